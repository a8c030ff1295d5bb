//! The standard error of a curve's value or of any derivative, at any x.
//!
//! A value or a derivative is a short row `b` times the coefficients. If `R` is the triangular
//! factor of the problem that gave them, its variance is the squared length of `R'^-1 b`. That is a
//! sum of squares, so nothing cancels, and its terms die away along the band.

mod factor;
mod fitted;
mod gaps;
mod query;
mod smoothed;

pub use factor::{space_of, triangle_len};
pub use fitted::{on_chosen_knots, on_given_knots};
