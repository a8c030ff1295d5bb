//! Nonlinear splines: the shape of a real batten, with locally least integral of curvature^2.
//!
//! Both forms solve for the batten's angle along its length, which is smooth even where the batten
//! is vertical. So whether a minimum exists does not depend on a mesh: the descent either comes to
//! rest or slides out. The batten is then traced by a quintic B-spline, whose energy is measured
//! and never exceeds that of the cubic spline through the same points.
//!
//! For the problem, see Lee and Forsythe, "Variational study of nonlinear spline curves" (1973),
//! and Malcolm, "On the computation of nonlinear spline functions" (1977).

mod batten;
mod curve;
mod energy;
mod function;
mod lanes;
mod mesh;
mod plane;
mod search;
mod segment;
mod start;

pub use curve::{PlaneOptions, interpolate_nonlinear_plane};
pub use function::{NonlinearOptions, interpolate_nonlinear};
