//! Nothing of its own: the benchmarks link the archive that the dependency builds.
