//! Dierckx's smoothing splines for scattered points on a rectangle, a sphere or a disc: the method
//! of `surfit`, `sphere` and `polar`.
//!
//! The three differ in their `region`, and so in how a spline's coefficients follow from its
//! `unknowns`. The rest is shared.
//!
//! 1. The knots cut the points into `panels`. Each panel's points are reduced to a few rows on its
//!    own Bernstein basis (`panel_basis`), which serve until a knot cuts that panel.
//! 2. Those rows give the least-squares spline (`system`), and each panel's sum of squares.
//! 3. While the sum is above s, the span with the largest sum takes one knot (`placement`).
//! 4. Smoothing then raises the sum to s (`search`), without reading a point.
//!
//! So a knot costs about two passes over the points of one span, and not over all of them.
//!
//! See P. Dierckx, "An algorithm for surface-fitting with spline functions", 1981, and "Algorithms
//! for smoothing data on the sphere with tensor product splines", 1984.

mod handles;
mod panel_basis;
mod panels;
mod placement;
mod problem;
mod region;
mod search;
mod system;
pub(super) mod unknowns;

pub use handles::{ScatteredDierckxOptions, SphereOptions, fit_scattered_dierckx, fit_sphere};
pub(crate) use {
    problem::{Resumption, ScatteredEnding, ScatteredFit, ScatteredProblem, SystemSize},
    region::{Disc, Region},
    search::fit_scattered,
};
