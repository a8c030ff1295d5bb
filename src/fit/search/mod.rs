//! The search for knots: adding, removing, moving and exchanging them.

mod anchoring;
mod candidates;
mod changes;
mod descent;
mod exchange;
mod growth;
mod knot_search;
mod layout;
mod pruning;
mod schedules;

pub use anchoring::{grow_anchored, hold};
pub use candidates::{candidates, quantile_knots};
pub use changes::{Change, sweep, try_change};
pub use descent::Convergence;
pub use growth::{GrowthTarget, find_misses, grow};
pub use knot_search::KnotSearch;
pub use layout::{KnotLayout, Patch, splice};
pub use pruning::{Criterion, prune_where};
pub use schedules::{economize, improve, reduce_to};
