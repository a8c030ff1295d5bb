//! A patch near a grid of points in space.

mod guides;
mod lattice;
mod method;
mod parameters;
mod rims;

pub use method::fit_to_tolerance;
