//! Tables as objects: tensor products of any rank.

mod calculus;
mod grid;
mod object;
pub(crate) mod odometer;
mod points;

pub use object::{Table, TableAxis};
