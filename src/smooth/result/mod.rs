//! From the sweeps at one lambda to the curve, its report and its standard errors.

pub mod error_model;
pub mod knot_sites;
pub mod outcome;
pub mod solution;
pub mod statistics;
