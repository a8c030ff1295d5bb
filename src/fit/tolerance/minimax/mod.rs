//! Lowering the largest distance from a curve: the unknowns, the model and its penalties.

pub mod curvature;
pub mod penalty;
pub mod solver;
pub mod unknowns;
pub mod variation;
