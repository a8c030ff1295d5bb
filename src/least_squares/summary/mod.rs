//! Summaries of spans: what least squares needs of their points, whatever the knots.

mod parts;
mod pyramid;
mod reduce;
mod reflections;
mod summaries;

pub use parts::Summary;
pub use pyramid::Pyramid;
pub use reduce::Reducer;
pub use reflections::{Cell, Reflection, factor as factor_block};
pub use summaries::{MANY_SPANS, Summaries, first_at_or_after, refit_work};
