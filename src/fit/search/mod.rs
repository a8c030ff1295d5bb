//! The search for knots: adding, removing, moving and exchanging them.

mod anchoring;
mod candidates;
mod graded;
mod knot_search;
mod layout;
mod moves;
mod schedules;
mod working_spline;

pub use anchoring::{grow_anchored, hold};
pub use candidates::{candidates, quantile_knots};
pub use graded::{NoiseLevel, graded, graded_within, set_grading};
pub use knot_search::KnotSearch;
pub use layout::{KnotLayout, Patch};
pub use moves::changes::{Change, polish, sweep, try_change};
pub use moves::descent::Convergence;
pub use moves::growth::{GrowthTarget, find_misses, grow};
pub use moves::pruning::{Criterion, prune_where};
pub use schedules::{improve, knots_to_choose_from, reduce_to};
pub use working_spline::WorkingSpline;
