//! Surfaces: the handle, and the methods that make one from data.

pub mod handle;

pub mod query;

pub mod geometry;

pub mod interpolate;

pub mod options;

pub mod grid;

pub mod scattered;

pub mod dierckx;
