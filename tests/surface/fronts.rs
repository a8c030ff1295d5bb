//! Finding curved knot lines. `cargo test --test surface fronts -- --nocapture` prints the figures.

use crate::common::*;
use crate::{at_points, grid, on_grid, points, shortfall, sum_of_squares, tabulate};
use shinai::spline::surface::{Form, Surface};
use shinai::surface::{fit, fit_curved};

const NOISE: f64 = 0.01;

fn step(distance: f64, width: f64) -> f64 {
    (1.0 + (distance / width).tanh()) / 2.0
}

fn parabola(x: f64, y: f64) -> f64 {
    step(x - 0.25 - 0.5 * y * y, 0.015) + 0.3 * x * y
}

/// The curved fit to a noisy grid, the plain fit, and their rms errors against the noiseless
/// values; in one orientation or the other.
fn fits(name: &str, shape: fn(f64, f64) -> f64, is_turned: bool) -> [(Surface, f64); 2] {
    let (mut x, mut y, mut random) = (linspace(0.0, 1.0, 156), linspace(0.0, 1.0, 61), Random(17));
    if is_turned {
        std::mem::swap(&mut x, &mut y);
    }
    let truth = tabulate(&x, &y, |x, y| if is_turned { shape(y, x) } else { shape(x, y) });
    let z: Vec<f64> = truth.iter().map(|z| z + NOISE * random.gaussian()).collect();
    let results = [fit_curved, fit].map(|method| {
        let surface = method(&grid(&x, &y, &z, NOISE), [3, 3], &Default::default()).unwrap();
        let fitted = on_grid(&surface, &x, &y, [0, 0]);
        assert!(sum_of_squares(&fitted, &z) <= NOISE * NOISE * z.len() as f64);
        assert_eq!(shortfall(&surface), None);
        (surface, (sum_of_squares(&fitted, &truth) / z.len() as f64).sqrt())
    });
    let shown = results
        .each_ref()
        .map(|(s, error)| format!("{} parameters, rms {error:.4}", s.parameter_count()));
    println!(
        "{name}{}: curved {}; plain {}",
        if is_turned { ", turned" } else { "" },
        shown[0],
        shown[1]
    );
    results
}

fn assert_followed(name: &str, shape: fn(f64, f64) -> f64, most: usize) {
    for is_turned in [false, true] {
        let [(curved, error), (plain, _)] = fits(name, shape, is_turned);
        assert!(curved.parameter_count() <= most && error <= 0.003);
        assert!(3 * curved.parameter_count() < plain.parameter_count());
    }
}

#[test]
fn a_parabolic_front() {
    assert_followed("parabola", parabola, 200);
}

#[test]
fn a_wavy_front() {
    assert_followed(
        "wave",
        |x, y| step(x - 0.5 - 0.15 * (7.0 * y).sin(), 0.02) + 0.2 * x - 0.3 * y * y,
        200,
    );
}

#[test]
fn a_ridge() {
    let ridge = |x: f64, y: f64| {
        (1.0 - 0.4 * y) * (-((x - 0.3 - 1.6 * y * (1.0 - y)) / 0.03).powi(2)).exp() + 0.2 * x
    };
    assert_followed("ridge", ridge, 200);
}

#[test]
fn a_front_that_leaves_by_the_sides() {
    assert_followed(
        "diagonal",
        |x, y| step(x + 0.3 - 1.5 * y, 0.025) + 0.3 * (2.0 * x + y).sin(),
        200,
    );
}

#[test]
fn a_fault() {
    assert_followed(
        "fault",
        |x, y| f64::from(x > 0.3 + 0.3 * y + 0.2 * y * y * y) + 0.3 * x * y,
        200,
    );
}

#[test]
fn two_fronts() {
    let both = |x: f64, y: f64| {
        step(x - 0.15 - 0.25 * y * y, 0.015) - 0.7 * step(x - 0.85 + 0.25 * y, 0.02)
    };
    assert_followed("two fronts", both, 250);
}

#[test]
fn smooth_data_come_out_no_worse_than_the_plain_fit() {
    let shapes: [fn(f64, f64) -> f64; 3] = [
        |x, y| x * x * y,
        |x, y| (5.0 * x).sin() * (4.0 * y).cos(),
        |x, y| (-30.0 * ((x - 0.4).powi(2) + (y - 0.5).powi(2))).exp(),
    ];
    for shape in shapes {
        let [(curved, _), (plain, _)] = fits("smooth", shape, false);
        match curved.form() {
            Form::Curved(_) => assert!(curved.parameter_count() < plain.parameter_count()),
            _ => assert_eq!(curved.coefficients(), plain.coefficients()),
        }
    }
}

#[test]
fn a_front_is_found_in_scattered_points() {
    let mut random = Random(18);
    let mut draw = || (0..6000).map(|_| random.uniform()).collect::<Vec<_>>();
    let (x, y) = (draw(), draw());
    let truth: Vec<f64> = x.iter().zip(&y).map(|(&x, &y)| parabola(y, x)).collect();
    let z: Vec<f64> = truth.iter().map(|z| z + NOISE * random.gaussian()).collect();
    let surface =
        fit_curved(&points(&x, &y, &z, Some(&[NOISE; 6000])), [3, 3], &Default::default()).unwrap();
    let error = (sum_of_squares(&at_points(&surface, &x, &y), &truth) / 6000.0).sqrt();
    println!("scattered: {} parameters, rms {error:.4}", surface.parameter_count());
    assert!(surface.parameter_count() <= 200 && error <= 0.003);
}
