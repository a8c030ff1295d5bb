//! Bicubic surfaces on grids that wrap round.

mod call;
mod parametric;
mod polar;
