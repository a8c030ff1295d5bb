//! Patches: surfaces in space, on the unit square, that keep within a distance of their data.

mod loft;
mod options;

pub use loft::loft;
pub(crate) use options::EDGES;
pub use options::{PatchOptions, PinnedEdge};
