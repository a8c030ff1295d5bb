//! Splines as objects: their representation, evaluation and calculus.

pub mod basis;
mod bspline;
mod calculus;
mod convert;
mod curve;
pub(crate) mod de_boor;
mod de_boor_lanes;
pub(crate) mod extrapolation;
mod geometry;
mod horner;
pub mod knots;
mod locator;
mod monotone;
mod outside;
pub(crate) mod packed;
mod piecewise;
mod report;
mod roots;
pub mod surface;

pub use bspline::BSpline;
pub use curve::Curve;
pub use extrapolation::Extrapolation;
pub use geometry::ClosestPoint;
pub use locator::{Locator, LocatorView};
pub use packed::{Array, BoxedPieces};
pub use piecewise::{Node, Piecewise, Shape};
pub use report::{Details, Report, Step};
pub use roots::Extremum;
