//! Finding curved knot lines. `cargo test --test surface fronts -- --nocapture` prints the figures.

use crate::common::*;
use crate::searches::Method;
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

/// A fit to a noisy grid, in one orientation or the other, and its rms error against the
/// noiseless values.
fn fitted(method: Method, shape: fn(f64, f64) -> f64, is_turned: bool) -> (Surface, f64) {
    let (mut x, mut y, mut random) = (linspace(0.0, 1.0, 156), linspace(0.0, 1.0, 61), Random(17));
    if is_turned {
        std::mem::swap(&mut x, &mut y);
    }
    let truth = tabulate(&x, &y, |x, y| if is_turned { shape(y, x) } else { shape(x, y) });
    let z: Vec<f64> = truth.iter().map(|z| z + NOISE * random.gaussian()).collect();
    let surface = method(&grid(&x, &y, &z, NOISE), [3, 3], &Default::default()).unwrap();
    let values = on_grid(&surface, &x, &y, [0, 0]);
    assert!(sum_of_squares(&values, &z) <= NOISE * NOISE * z.len() as f64);
    assert_eq!(shortfall(&surface), None);
    (surface, (sum_of_squares(&values, &truth) / z.len() as f64).sqrt())
}

fn assert_followed(name: &str, shape: fn(f64, f64) -> f64) {
    let methods: [(Method, _); 3] = [(fit, false), (fit_curved, false), (fit_curved, true)];
    let [plain, curved, turned] = methods.map(|(method, is_turned)| {
        let (surface, error) = fitted(method, shape, is_turned);
        (surface.parameter_count(), error)
    });
    println!(
        "{name}: parameters and rms error: plain {plain:.4?}, curved {curved:.4?}, turned {turned:.4?}"
    );
    for (count, error) in [curved, turned] {
        assert!(count <= 200 && error <= 0.003 && 3 * count < plain.0);
    }
}

#[test]
fn a_parabolic_front() {
    assert_followed("parabola", parabola);
}

#[test]
fn a_wavy_front() {
    assert_followed("wave", |x, y| {
        step(x - 0.5 - 0.15 * (7.0 * y).sin(), 0.02) + 0.2 * x - 0.3 * y * y
    });
}

#[test]
fn a_ridge() {
    let ridge = |x: f64, y: f64| {
        (1.0 - 0.4 * y) * (-((x - 0.3 - 1.6 * y * (1.0 - y)) / 0.03).powi(2)).exp() + 0.2 * x
    };
    assert_followed("ridge", ridge);
}

#[test]
fn a_front_that_leaves_by_the_sides() {
    assert_followed("diagonal", |x, y| step(x + 0.3 - 1.5 * y, 0.025) + 0.3 * (2.0 * x + y).sin());
}

#[test]
fn a_fault() {
    assert_followed("fault", |x, y| f64::from(x > 0.3 + 0.3 * y + 0.2 * y * y * y) + 0.3 * x * y);
}

#[test]
fn two_fronts() {
    let both = |x: f64, y: f64| {
        step(x - 0.15 - 0.25 * y * y, 0.015) - 0.7 * step(x - 0.85 + 0.25 * y, 0.02)
    };
    assert_followed("two fronts", both);
}

#[test]
fn smooth_data_come_out_no_worse_than_the_plain_fit() {
    let shapes: [fn(f64, f64) -> f64; 3] = [
        |x, y| x * x * y,
        |x, y| (5.0 * x).sin() * (4.0 * y).cos(),
        |x, y| (-30.0 * ((x - 0.4).powi(2) + (y - 0.5).powi(2))).exp(),
    ];
    for shape in shapes {
        let [curved, plain] = [fit_curved, fit].map(|method| fitted(method, shape, false).0);
        println!("smooth: plain {}, curved {}", plain.parameter_count(), curved.parameter_count());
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
