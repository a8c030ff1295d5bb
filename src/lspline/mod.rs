//! Splines whose pieces solve a linear differential equation with constant coefficients.
//!
//! [`tension`] has a tridiagonal system and a vector evaluator of its own. The others share one
//! solver, and pieces that are sums of exponentials.

mod approximation;
mod conditions;
pub(crate) mod exponential;
mod general;
mod operator;
pub mod tension;

pub use approximation::{ConversionOptions, to_bspline};
pub(crate) use general::condition_total;
pub use general::{LSplineOptions, interpolate_lspline, interpolate_trigonometric};
pub use operator::{MAX_OPERATOR_ORDER, Operator};
pub use tension::interpolate_tension;
