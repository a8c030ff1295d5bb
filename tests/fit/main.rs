//! Least-squares curves.

#[path = "../common/mod.rs"]
mod common;

mod band_qr;
mod given_knots;
mod insertion;
