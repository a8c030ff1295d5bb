//! The inner routines that programs call directly.

mod basis;
mod conditions;
mod curve;

pub(super) use conditions::{KnotCondition, check_open_knots, fpchec};
