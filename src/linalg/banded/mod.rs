//! The solvers for band matrices.

pub mod active_set;
pub mod band_lanes;
pub mod band_lu;
pub mod band_qr;
pub mod deficient;
pub mod inequalities;
pub mod symmetric;
pub mod triangle;
