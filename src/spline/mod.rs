//! Splines as objects: their representation, evaluation and calculus.

pub mod basis;
mod bspline;
mod calculus;
mod convert;
mod curve;
pub(crate) mod error_model;
mod eval;
pub(crate) mod extrapolation;
mod geometry;
pub mod knots;
pub(crate) mod long_integral;
mod piecewise;
pub(crate) mod rational;
mod report;
mod roots;
pub(crate) mod storage;
pub mod surface;
pub mod table;

pub use bspline::BSpline;
pub use curve::{Curve, Nurbs};
#[doc(hidden)]
pub use eval::locator::{Locator, LocatorView};
pub(crate) use eval::product::{MAX_JET_ORDER, term_count};
pub(crate) use eval::{de_boor, finder};
pub use extrapolation::Extrapolation;
pub use geometry::{ClosestPoint, Curvatures, KernelAxis, KernelForm, SurfacePoint};
pub use piecewise::{BoxedPieces, Piecewise, Shape};
pub use report::{Details, Report, Step};
pub use roots::Extremum;
pub use roots::monotone::Node;
pub use storage::Array;
