//! Splines as objects: their representation, evaluation and calculus.

pub mod basis;
mod bspline;
mod convert;
mod curve;
mod de_boor;
mod extrapolation;
mod horner;
pub mod knots;
mod locator;
mod piecewise;
mod report;

pub use bspline::BSpline;
pub use curve::Curve;
pub use extrapolation::Extrapolation;
pub use locator::{Locator, LocatorView};
pub use piecewise::Piecewise;
pub use report::{Details, Report, Step};
