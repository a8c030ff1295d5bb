//! As few control points as can be found with every point within a tolerance.
//!
//! The points are cut into pieces at the corners. Each piece first gets a least-squares spline
//! that is within the tolerance at the given parameters. Knots are then removed one at a time;
//! after each, the control points, the knots and the parameters move together to bring the largest
//! distance back within the tolerance.

mod curvature;
mod method;
mod minimax;
mod pieces;
mod projection;
mod thinning;
mod unknowns;
mod working_spline;

pub use method::fit_to_tolerance;
