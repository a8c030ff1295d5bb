//! The curve handle and its queries, in the header's order.

pub mod curve;

pub mod calculus;

pub mod convert;

pub mod geometry;

pub mod uncertainty;
