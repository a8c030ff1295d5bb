//! What CAD code asks of a curve or a surface: edits of its form, and measures of its shape.
//!
//! For the measures, a curve of one coordinate is its graph, the plane curve (x, f(x)).

mod closest;
mod curvature;
mod edit;
mod enclosures;
mod length;
mod net;
mod polyline;
mod refine;
mod remove;
mod segments;
mod space;
mod surface;

pub use closest::ClosestPoint;
pub use net::{KernelAxis, KernelForm};
pub use surface::{Curvatures, SurfacePoint};
