//! The caller's points, checked, weighted, given parameters and sorted: once, for every method.

mod deviations;
mod ends;
mod interpolation;
mod parameters;
mod points;
mod samples;

pub(crate) use deviations::{Deviations, allowed_miss, is_tame};
pub(crate) use ends::{check_end, check_has_ends, default_extrapolation};
pub(crate) use interpolation::{breaks_of, distinct_samples, finish_interpolant};
pub use parameters::Parameterization;
pub(crate) use parameters::agree_to_rounding;
pub use points::Data;
pub use samples::Closure;
#[doc(hidden)]
pub use samples::Samples;
