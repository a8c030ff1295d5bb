//! Bicubic surfaces on grids that wrap round.

mod call;
pub(super) mod parametric;
pub(super) mod polar;
