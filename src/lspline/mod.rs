//! Splines whose pieces solve a linear differential equation with constant coefficients.

pub mod tension;
