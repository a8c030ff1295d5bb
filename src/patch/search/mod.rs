//! The search for a small, fair net that keeps every site within its tolerance.
//!
//! On given knots, `descent` lowers the distances. `profile` tells which spans of which direction
//! the rest is due to, `placement` turns that into the next knots, and `stages` goes from a single
//! polynomial up to a net that holds the tolerance, and then down again while it still holds.

mod course;
mod descent;
mod outcome;
mod placement;
mod problem;
mod scatter;
mod stages;

pub(super) use outcome::solve;
pub(super) use problem::{PatchProblem, Source};
