//! Fits that keep within a tolerance of a whole curve, and not only of some points.
//!
//! The curve is sampled as closely as its shape needs, and its kinks are located. The samples get
//! a fit to slightly less than the tolerance. The distance is then searched between them, and if
//! it is too large the places that were missed join the samples of another fit.

mod distance;
mod follow;
mod kinks;
mod method;
mod polygon;
mod sampling;
mod trace;

pub use method::{approximate, refit};
pub use polygon::fit_to_tolerance_with_settings;
pub(crate) use sampling::sample;
pub(crate) use trace::{Trace, Tracing, evaluate_curve, reachable};
