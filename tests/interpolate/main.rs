//! Interpolation.

#![allow(unsafe_code)]

#[path = "../common/mod.rs"]
mod common;

mod c_api;
mod hard_inputs;
mod properties;
mod right_values;
mod soundness;

use shinai::interpolate::{End, InterpolateOptions, interpolate, interpolate_periodic};
use shinai::{Curve, Data};

fn ends<'a>(start: End<'a>, end: End<'a>) -> InterpolateOptions<'a> {
    InterpolateOptions { start, end, ..InterpolateOptions::default() }
}

fn open(x: &[f64], y: &[f64], degree: usize) -> Curve {
    interpolate(&Data::function(x, y), degree, &InterpolateOptions::default()).unwrap()
}

fn periodic(x: &[f64], y: &[f64], period: f64, degree: usize) -> Curve {
    interpolate_periodic(&Data::function(x, y), period, degree, &InterpolateOptions::default())
        .unwrap()
}

fn mapped(x: &[f64], f: impl Fn(f64) -> f64) -> Vec<f64> {
    x.iter().map(|&x| f(x)).collect()
}
