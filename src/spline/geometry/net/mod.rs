//! Control nets in homogeneous form, on which an edit of a B-spline edits a rational curve, or a
//! surface along one direction.

mod homogeneous;
mod kernel;
mod periodic;

pub(super) use homogeneous::{Net, as_column};
pub use kernel::{KernelAxis, KernelForm};
