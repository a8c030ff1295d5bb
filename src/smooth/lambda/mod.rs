//! Choosing lambda, by searches over its logarithm that try eight values in each sweep.
//!
//! The target for the residual sum is that of Reinsch, "Smoothing by spline functions" (1967).
//! Generalised cross-validation is from Craven and Wahba, "Smoothing noisy data with spline
//! functions" (1979).

mod automatic;
pub(super) mod choice;
pub(super) mod cost_series;
mod crossing;
mod forecast;
pub(super) mod interpolant;
pub(super) mod least_cost;
mod likelihood;
mod minimum;
pub(super) mod survey;
