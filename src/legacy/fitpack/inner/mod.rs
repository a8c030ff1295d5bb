//! The inner routines that programs call directly.

mod basis;
mod conditions;
mod curve;

pub(super) use conditions::check_open_knots;
