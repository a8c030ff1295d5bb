//! Dierckx's method in the handle API. tests/legacy compares its knots with FITPACK's.

#[path = "../common/mod.rs"]
mod common;

mod c_api;
mod curves;
mod scattered;
mod soundness;
mod surfaces;
