//! Linear algebra and scalar searches. Nothing here knows of splines.

#![doc(hidden)]

mod banded;
pub mod damped;
pub(crate) mod golden;
pub(crate) mod plane;
pub(crate) mod quadrature;
pub(crate) mod quantile;
pub mod root;
pub mod scale;
pub(crate) mod semidefinite;
pub(crate) mod space;
pub mod sum;
pub mod vector;

pub(crate) use banded::{active_set, deficient, triangle};
pub use banded::{band_lanes, band_lu, band_qr, inequalities, symmetric};
