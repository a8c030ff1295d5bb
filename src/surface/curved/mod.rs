//! The search for knot lines that curve to follow a front.
//!
//! Knots that are splines in the other variable are from K. Hatano, "Curve and surface fitting by
//! splines" (in Japanese).

mod changes;
mod fronts;
mod refining;
mod starts;
mod stepwise;

pub use stepwise::fit_curved;
