//! Least-squares curves.

#[path = "../common/mod.rs"]
mod common;

mod band_qr;
mod c_api;
mod fairness;
mod free_knots;
mod given_knots;
mod hard_inputs;
mod inequalities;
mod insertion;
mod memory;
mod recommended;
mod robust;
mod shape;
mod tolerance;
mod truth;
mod uncertainty;

use common::eval;
use shinai::{Curve, Data, ShortfallKind};

fn knots(curve: &Curve) -> &[f64] {
    curve.bspline().unwrap().interior_knots()
}

fn shortfall(curve: &Curve) -> Option<ShortfallKind> {
    curve.shortfall().map(|shortfall| shortfall.kind())
}

/// The sum of (residual / sigma)^2, by evaluation.
fn measured_sum(curve: &Curve, data: &Data) -> f64 {
    let fitted = eval(curve, data.x.unwrap_or(&curve.details().parameters), 0);
    let sigma = |i: usize| data.sigma.map_or(1.0, |sigma| sigma[i / data.dim]);
    (0..fitted.len()).map(|i| ((fitted[i] - data.y[i]) / sigma(i)).powi(2)).sum()
}

fn peak(x: f64) -> f64 {
    (12.0 * x).sin() + 2.0 * (-2000.0 * (x - 0.4) * (x - 0.4)).exp()
}

/// Sites, and the peak with Gaussian noise of 0.05.
fn noisy_peak(n: usize, seed: u64) -> (Vec<f64>, Vec<f64>) {
    let mut random = common::Random(seed);
    let x = random.sites(n);
    let y = x.iter().map(|&x| peak(x) + 0.05 * random.gaussian()).collect();
    (x, y)
}

/// A value or a bound of one coordinate.
fn pin(value: &[f64; 1]) -> Option<&[f64]> {
    Some(value)
}
