//! Rational splines (NURBS): control points with positive weights, and their evaluation.

mod bernstein;
mod curve;
mod expansion;
mod surface;
mod weights;

pub(crate) use bernstein::binomials;
pub(crate) use curve::RationalSpline;
pub(crate) use expansion::check_derivative;
pub use surface::Rational;
pub(crate) use surface::expand;
pub(crate) use weights::Weights;
