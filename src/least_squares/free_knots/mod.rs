//! What moving the knots takes: their variables, the derivatives by them, and their grading.

pub mod gaps;
pub mod grading;
pub mod knot_derivatives;
