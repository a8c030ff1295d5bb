//! Rational curves and surfaces, the geometry of surfaces, and the forms for kernels.

#[path = "../common/mod.rs"]
mod common;

mod curves;
mod forged;
mod kernels;
mod measures;
mod packed;
mod shapes;
mod surfaces;
