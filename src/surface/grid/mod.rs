//! Least squares on a complete grid with straight lines, which separates by direction.

pub(super) mod collocation;
pub(super) mod model;
pub(super) mod solve;
