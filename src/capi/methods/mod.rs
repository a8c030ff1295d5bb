//! The methods that make a curve from data, in the header's order.

pub mod interpolate;

pub mod local;

pub mod smooth;

pub mod approximate;

pub mod fit;

pub mod lspline;

pub mod nonlinear;
