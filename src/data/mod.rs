//! The caller's points, checked, weighted, given parameters and sorted: once, for every method.

mod deviations;
mod ends;
mod interpolation;
mod outline;
mod parameters;
mod points;
mod samples;

pub(crate) use deviations::{Deviations, allowed_miss, is_tame, range_of};
pub(crate) use ends::{check_end, check_has_ends, default_extrapolation};
pub(crate) use interpolation::{
    breaks_of, check_closing_point, check_interpolant, distinct_samples, finish_interpolant,
};
pub use parameters::Parameterization;
pub(crate) use parameters::{agree_to_rounding, polygon_lengths};
pub use points::Data;
pub use samples::Closure;
#[doc(hidden)]
pub use samples::Samples;
