//! Linear algebra and scalar searches. Nothing here knows of splines.

#![doc(hidden)]

pub mod band_lanes;
pub mod band_lu;
pub mod band_qr;
pub mod damped;
pub(crate) mod deficient;
pub mod inequalities;
pub(crate) mod plane;
pub(crate) mod quadrature;
pub mod root;
pub mod scale;
pub mod semidefinite;
pub(crate) mod space;
pub mod sum;
pub mod symmetric;
pub(crate) mod triangle;
pub mod vector;
