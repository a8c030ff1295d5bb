//! The search for knots: adding, removing, moving and exchanging them.

mod anchoring;
mod candidates;
mod changes;
mod crowds;
mod descent;
mod exchange;
mod graded;
mod growth;
mod knot_search;
mod layout;
mod pruning;
mod schedules;

pub use anchoring::{grow_anchored, hold};
pub use candidates::{candidates, quantile_knots};
pub use changes::{Change, polish, sweep, try_change};
pub use descent::Convergence;
pub use graded::{NoiseLevel, graded, graded_within, set_grading};
pub use growth::{GrowthTarget, find_misses, grow};
pub use knot_search::KnotSearch;
pub use layout::{KnotLayout, Patch, splice};
pub use pruning::{Criterion, prune_where};
pub use schedules::{improve, reduce_to};
