//! Least-squares fitting.
