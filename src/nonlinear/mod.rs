//! Splines of least bending energy.
