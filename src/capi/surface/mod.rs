//! Surfaces: the handle, and the methods that make one from data.

pub mod handle;

pub mod query;
