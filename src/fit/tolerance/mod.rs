//! As few control points as can be found with every point within a tolerance.
//!
//! The points are cut into pieces at the corners. Each piece first gets a least-squares spline
//! that is within the tolerance at the given parameters. Knots are then removed one at a time;
//! after each, the control points, the knots and the parameters move together to bring the largest
//! distance back within the tolerance. A removal that would leave a hook, a cusp or a crossing is
//! refused, and the slack that remains at the end is spent on the variation of curvature.

mod corners;
mod crossing;
mod method;
mod minimax;
mod outline;
mod piece;
mod pieces;
mod projection;
mod removal;
mod thinning;

pub use corners::{check_corner_angle, find_corners, turn, turn_between};
pub use crossing::Plane;
pub use method::{fit_at_pace, fit_to_tolerance};
pub use outline::Crossings;
pub use projection::{MOST_COUPLED_DIM, Projector};
pub use removal::Pace;
