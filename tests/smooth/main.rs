//! Smoothing splines.

#[path = "../common/mod.rs"]
mod common;

mod automatic;
mod c_api;
mod cases;
mod degrees;
mod dense;
mod double_double;
mod ends;
mod hard_inputs;
mod large;
mod reference;
mod searches;

use shinai::smooth::{SmoothOptions, Smoothing, smooth};
use shinai::{Curve, Data};

/// With free ends.
fn free(data: &Data, smoothing: Smoothing) -> Curve {
    smooth(data, smoothing, &SmoothOptions::default()).unwrap()
}

/// Each point's distance from the curve as it evaluates.
fn distances(curve: &Curve, data: &Data) -> Vec<f64> {
    let f = common::eval(curve, data.x.unwrap_or(&curve.details().parameters), 0);
    let pairs = f.chunks(data.dim).zip(data.y.chunks(data.dim));
    pairs.map(|(f, y)| f.iter().zip(y).fold(0.0, |sum, (f, y)| (f - y).hypot(sum))).collect()
}

/// S of the curve as it evaluates.
fn residual_sum(curve: &Curve, data: &Data) -> f64 {
    let scaled = |(i, r): (usize, f64)| r / data.sigma.map_or(1.0, |sigma| sigma[i]);
    distances(curve, data).into_iter().enumerate().map(scaled).map(|r| r * r).sum()
}
