//! The cubic's linear-time solver for a given lambda: a two-filter smoother on the state (f, f').
//!
//! The state-space view of a smoothing spline is that of Wecker and Ansley, "The signal extraction
//! approach to nonlinear regression and spline smoothing" (1983).

pub(super) mod chain;
pub(super) mod filter;
pub(super) mod seam;
pub(super) mod sweep;
pub(super) mod units;
