//! Patches: surfaces in space, on the unit square, that keep within a distance of their data.

mod options;

pub(crate) use options::EDGES;
pub use options::{PatchOptions, PinnedEdge};
