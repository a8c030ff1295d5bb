//! Interpolation on a rectilinear grid of any rank.
//!
//! The problem separates: the curve method runs along each axis in turn, in place in one array.
//! Derivatives given on a face wait in the slots that the extra B-splines of its axis will fill.
//!
//! For the separation, see C. de Boor, "Bicubic spline interpolation", 1962.

mod conditions;
mod layout;
mod solve;

pub use crate::spline::table::{Table, TableAxis};
pub use conditions::{AxisConditions, TableData};
pub use solve::interpolate;
