//! Least-squares curves, on given knots or on knots that the method chooses.

// What the methods share.
mod effort;
mod near_ties;
mod options;
mod overshoot;
mod problem;
mod rounding;
mod search;
mod shape;

// The methods.
mod approximate;
mod free_knots;
mod given_knots;
mod insertion;
mod phi;
mod recommended;
mod tolerance;

pub use crate::least_squares::Pin;
pub(crate) use approximate::{Trace, Tracing, evaluate_curve, reachable, sample};
pub use approximate::{approximate, fit_to_tolerance_with_settings, refit};
pub use free_knots::fit_free_knots;
pub use given_knots::{fit_with_knots, fit_with_knots_and_settings};
pub use insertion::fit_by_insertion;
pub use options::{FitOptions, FitSettings, ShapeRules};
pub(crate) use phi::PhiRule;
pub use recommended::{fit, fit_with_settings};
pub use tolerance::fit_to_tolerance;
pub(crate) use tolerance::{Crossings, Plane, Projector, turn_between};
