//! Surfaces as objects: tensor products, and their generalisation to curved knot lines.

mod axis;
mod curved;
mod jet;
mod lines;
mod object;
mod tensor;
mod tiles;
mod view;

#[doc(hidden)]
pub use axis::Axis;
pub use axis::Direction;
pub(crate) use axis::NAMES;
pub use curved::Curved;
pub use lines::KnotLines;
pub use object::{Form, Surface, SurfaceStep};
pub use tensor::Tensor;
#[doc(hidden)]
pub use view::TensorView;
