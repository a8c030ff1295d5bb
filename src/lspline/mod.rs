//! Splines whose pieces solve a linear differential equation.
//!
//! [`tension`] has a tridiagonal system and a vector evaluator of its own. The others with
//! constant coefficients share one solver, and pieces that are sums of exponentials. With varying
//! coefficients the result is a B-spline.

mod approximation;
mod conditions;
pub(crate) mod exponential;
mod general;
mod operator;
mod site_data;
pub mod tension;
mod varying;

pub use approximation::{ConversionOptions, to_bspline};
pub use general::{interpolate_lspline, interpolate_trigonometric};
pub use operator::{MAX_OPERATOR_ORDER, Operator};
pub use site_data::LSplineOptions;
pub(crate) use site_data::condition_total;
pub use tension::interpolate_tension;
pub use varying::{MAX_VARYING_ORDER, VaryingOptions, interpolate_lspline_varying};
