//! What CAD code asks of a surface.
//!
//! For the measures, a surface of one coordinate is its graph (x, y, f(x, y)).

mod boxes;
mod closest;
mod curvature;
mod edit;
mod newton;
mod patches;
mod squares;

pub use closest::SurfacePoint;
pub use curvature::Curvatures;
