//! Evaluating splines: finding the span, the kernels on it, and the continuation past the ends.

pub(crate) mod basis_table;
mod cubic_rows;
pub(crate) mod de_boor;
mod de_boor_lanes;
pub(crate) mod finder;
mod horner;
pub(super) mod locator;
mod one_point;
mod outside;
pub(crate) mod product;
mod queries;
mod short_integral;
pub(super) mod table;
