//! Surfaces as objects: tensor products, and their generalisation to curved knot lines.

mod axis;
mod curved;
mod jet;
mod lines;
mod object;
mod one_point;
mod tensor;
mod tiles;
mod view;

pub use super::rational::Rational;
#[doc(hidden)]
pub use axis::Axis;
pub use axis::Direction;
pub(crate) use axis::{Answer, NAMES, answer};
pub use curved::Curved;
pub use lines::KnotLines;
pub use object::{Form, Surface, SurfaceStep};
pub use tensor::Tensor;
pub(crate) use tensor::checked_magnitude;
#[doc(hidden)]
pub use view::TensorView;
