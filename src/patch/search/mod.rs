//! The search for a small, fair net that keeps every site within its tolerance.
//!
//! On given knots, `descent` lowers the distances. `profile` tells which spans of which direction
//! the rest is due to, `placement` turns that into the next knots, and `stages` goes from a single
//! polynomial up to a net that holds the tolerance, and then down again while it still holds.

mod braces;
mod course;
mod descent;
mod equations;
mod fairness;
mod outcome;
mod placement;
mod problem;
mod profile;
mod scatter;
mod stages;
mod working_set;

pub(super) use outcome::solve;
pub(super) use problem::{Problem, Source};
