//! Splines under tension, trigonometric splines and general L-splines.

#![allow(unsafe_code)]

#[path = "../common/mod.rs"]
mod common;

mod c_api;
mod calculus;
mod conversion;
mod general;
mod hard_inputs;
mod shape;
mod spans;
mod tension;
mod varying;

use shinai::lspline::tension::{Tension, TensionOptions};
use shinai::lspline::{self, Operator};
use shinai::{Curve, Data};

const X: [f64; 7] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
const Y: [f64; 7] = [0.0, 1.9, 2.7, 2.6, 1.6, 0.8, 1.2];

fn under_tension(x: &[f64], y: &[f64], tension: f64, options: &TensionOptions) -> Curve {
    lspline::interpolate_tension(&Data::function(x, y), Tension::Uniform(tension), options).unwrap()
}

fn with_roots(
    x: &[f64],
    y: &[f64],
    roots: &[[f64; 2]],
    options: &lspline::LSplineOptions,
) -> Curve {
    let operator = Operator::from_roots(roots).unwrap();
    lspline::interpolate_lspline(&Data::function(x, y), &operator, options).unwrap()
}

/// One curve of every kind of piece, through `X` and `Y`.
fn specimens() -> Vec<Curve> {
    let mut curves = Vec::from(
        [0.0, 0.7, 3.0, 9.0, 60.0].map(|t| under_tension(&X, &Y, t, &TensionOptions::default())),
    );
    let options = lspline::LSplineOptions::default();
    curves.push(
        lspline::interpolate_trigonometric(&Data::function(&X, &Y), 2, 0.6, &options).unwrap(),
    );
    curves.push(with_roots(&X, &Y, &[[-0.5, 14.0], [-0.5, -14.0]], &options));
    curves.push(with_roots(&X, &Y, &[[0.0, 0.0], [20.0, 0.0], [21.0, 0.0]], &options));
    curves
}

/// The integral over each of `parts` equal parts, by Gauss's rule of three points.
fn quadrature(f: impl Fn(f64) -> f64, from: f64, to: f64, parts: usize) -> f64 {
    let (half, offset) = ((to - from) / (2 * parts) as f64, 0.6f64.sqrt());
    let part = |x: f64| 5.0 * f(x - offset * half) + 8.0 * f(x) + 5.0 * f(x + offset * half);
    (0..parts).map(|i| part(from + (2 * i + 1) as f64 * half) * half / 9.0).sum()
}
