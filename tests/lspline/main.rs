//! Splines under tension, trigonometric splines and general L-splines.

#[path = "../common/mod.rs"]
mod common;

mod spans;
