//! Splines under tension.

mod hyperbolic;
mod span;
mod system;

pub use span::Span;
pub use system::{System, Tension};
