//! Curves as objects: evaluation, calculus and conversion.

#![allow(unsafe_code)]

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/work.rs"]
mod work;

mod c_api;
mod calculus;
mod conversion;
mod copies;
mod edits;
mod evaluation;
mod measures;
mod roots;
mod single_values;
mod small_queries;

use common::Random;
use shinai::BSpline;

/// A spline on about [0, 1] with uneven knots, some repeated up to `most_repeats` times.
fn random_spline(random: &mut Random, degree: usize, dim: usize, most_repeats: usize) -> BSpline {
    let sites = 2 + random.below(12);
    let mut knots = Vec::new();
    for site in random.sites(sites) {
        let repeats = if random.below(3) == 0 { 1 + random.below(most_repeats) } else { 1 };
        knots.extend(std::iter::repeat_n(site, repeats));
    }
    let is_clamped = random.below(2) == 0;
    let (start, end) = (knots[0] - 0.1, knots[knots.len() - 1] + 0.1);
    for i in 0..=degree {
        let step = if is_clamped { 0.0 } else { 0.1 * i as f64 };
        knots.insert(0, start - step);
        knots.push(end + step);
    }
    let coefficients = random.values((knots.len() - degree - 1) * dim);
    BSpline::new(degree, dim, knots, coefficients).unwrap()
}

/// Random points of the domain.
fn points_in(random: &mut Random, (start, end): (f64, f64), count: usize) -> Vec<f64> {
    (0..count).map(|_| random.between(start, end)).collect()
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(1.0, |most, value| value.abs().max(most))
}

fn through(x: &[f64], f: impl Fn(f64) -> f64, degree: usize) -> shinai::Curve {
    let y: Vec<f64> = x.iter().map(|&x| f(x)).collect();
    shinai::interpolate::interpolate(&shinai::Data::function(x, &y), degree, &Default::default())
        .unwrap()
}
