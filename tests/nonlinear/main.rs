//! Nonlinear splines.

#![allow(unsafe_code)]

#[path = "../common/mod.rs"]
mod common;

mod c_api;
mod function;
mod plane;

use common::eval;
use shinai::nonlinear::{NonlinearOptions, interpolate_nonlinear};
use shinai::{Curve, ShortfallKind};

/// Woodford's points.
const X: [f64; 7] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
const Y: [f64; 7] = [0.0, 1.9, 2.7, 2.6, 1.6, 0.8, 1.2];

fn free(x: &[f64], y: &[f64]) -> Curve {
    interpolate_nonlinear(x, y, &NonlinearOptions::default()).unwrap()
}

fn outcome(curve: &Curve) -> Option<ShortfallKind> {
    curve.shortfall().map(|shortfall| shortfall.kind())
}

/// The energy and the length, by Gauss's rule of two points on 200 parts of each piece.
fn measured(curve: &Curve) -> (f64, f64) {
    let (mut energy, mut length) = (0.0, 0.0);
    for span in curve.bspline().unwrap().breaks().unwrap().windows(2) {
        let half = (span[1] - span[0]) / 400.0;
        let place = |i: usize| span[0] + half * ((i | 1) as f64 + [-1.0, 1.0][i % 2] / 3f64.sqrt());
        let x: Vec<f64> = (0..400).map(place).collect();
        let (first, second) = (eval(curve, &x, 1), eval(curve, &x, 2));
        for (v, a) in first.chunks(curve.dim()).zip(second.chunks(curve.dim())) {
            let (cross, speed) = match (v, a) {
                ([slope], [bend]) => (*bend, slope.hypot(1.0)),
                _ => (v[0] * a[1] - v[1] * a[0], v[0].hypot(v[1])),
            };
            (energy, length) =
                (energy + half * cross * cross / speed.powi(5), length + half * speed);
        }
    }
    (energy, length)
}
