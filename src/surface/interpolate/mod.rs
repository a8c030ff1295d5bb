//! Interpolation on a grid, whose masked cells are filled in first.

mod filling;
mod tensor;

pub use tensor::{Edges, SurfaceInterpolateOptions, interpolate};
