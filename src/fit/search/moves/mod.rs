//! The changes of knots that the searches are made of.

pub mod changes;
pub mod crowds;
pub mod descent;
pub mod exchange;
pub mod growth;
pub mod pruning;
