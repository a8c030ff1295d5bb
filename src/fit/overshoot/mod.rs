//! Keeping a fit from overshooting between its points.

mod anchors;
mod corridor;

pub use anchors::{Anchored, GROSS_OVERSHOOT};
pub use corridor::{Corridor, CorridorWidth, Overshoot, off_chord, samples_in_span};
