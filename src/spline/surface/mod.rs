//! Surfaces as objects: tensor products, and their generalisation to curved knot lines.

mod axis;
mod curved;
mod jet;
mod lines;
mod object;
mod tensor;
mod tiles;
mod view;

pub(crate) use axis::NAMES;
pub use axis::{Axis, Direction};
pub use curved::Curved;
pub use lines::KnotLines;
pub use object::{Form, Surface, SurfaceStep};
pub use tensor::Tensor;
pub use view::TensorView;
