//! What CAD code asks of a curve: edits of its form, and measures of its shape.
//!
//! For the measures, a curve of one coordinate is its graph, the plane curve (x, f(x)).

mod closest;
mod curvature;
mod edit;
mod enclosures;
mod length;
mod polyline;
mod refine;
mod remove;
mod segments;
mod space;

pub use closest::ClosestPoint;
