//! What simulations ask of a spline: no overshoot, its inverse, and restart files.

#![allow(unsafe_code)]

#[path = "../hostile/allocator.rs"]
mod allocator;
#[path = "../common/mod.rs"]
mod common;

mod damage;
mod inverse;
mod local;
mod saving;
mod specimens;

use shinai::interpolate::{SlopeRule, interpolate_local};
use shinai::{Curve, Data};

fn through(x: &[f64], y: &[f64], rule: SlopeRule) -> Curve {
    interpolate_local(&Data::function(x, y), rule, &Default::default()).unwrap()
}

/// The numbers on the line that starts with `name`.
fn recorded(text: &str, name: &str) -> Vec<f64> {
    let line = text.lines().find(|line| line.split(' ').next() == Some(name)).expect(name);
    line.split(' ').skip(1).map(|word| word.parse().unwrap()).collect()
}
