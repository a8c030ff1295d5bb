//! Splines through given points, at any degree.
//!
//! The unknowns are B-spline coefficients and the equations form a band, so time and memory are
//! linear. All coordinates share one factorisation.
//!
//! See de Boor, "A Practical Guide to Splines" (1978), chapter XIII.

mod collocation;
mod cubic;
mod ends;
mod hermite;
mod local;
mod open;
mod options;
mod periodic;
mod pieces;
pub(crate) mod slopes;
mod tiles;

pub use ends::End;
pub(crate) use hermite::hermite_total;
pub use hermite::interpolate_hermite;
pub use local::{LocalOptions, SlopeRule, interpolate_local};
pub use open::interpolate;
pub use options::InterpolateOptions;
pub use periodic::interpolate_periodic;
pub use pieces::from_power_form;
