//! Patches: surfaces in space, on the unit square, that keep within a distance of their data.
//!
//! `grid` and `cloud` give each point its first parameters, and `search` finds the knots and the
//! control points of a `net` while it corrects them.

mod cloud;
mod edges;
mod frame;
mod grid;
mod loft;
mod net;
mod options;
mod polygon;
mod search;

pub use cloud::fit_cloud;
pub use grid::fit_to_tolerance;
pub use loft::loft;
pub(crate) use options::{EDGES, SPACE};
pub use options::{PatchOptions, PinnedEdge};
