//! The linear-time solver for any odd degree 2m - 1: a two-filter smoother on the state
//! (f, f', ..., f^(m-1)), in factored form.
//!
//! The cubic's homogeneous coordinates would number C(2m, m), so the covariance is held as
//! U D U' instead, as in Bierman, "Factorization methods for discrete sequential estimation" (1977).
//! With the highest derivative last, every entry of U is a positive power of a distance, and so
//! nothing is divided by a gap. The roughness has weight 1: lambda multiplies the sites' variances.

pub(super) mod blossom;
mod filter;
mod meeting;
pub(super) mod sweep;
mod term;

/// The highest degree. There the B-spline form of a curve close to its data has few digits left.
pub(crate) const MAX_SMOOTHING_DEGREE: usize = 31;
