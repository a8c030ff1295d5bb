//! Finding curved knot lines. `cargo test --test surface fronts -- --nocapture` prints the figures.

use crate::common::*;
use crate::searches::Method;
use crate::shapes::*;
use crate::{at_points, grid, on_grid, points, shortfall, sum_of_squares, tabulate};
use shinai::spline::surface::{Form, Surface};
use shinai::surface::{fit, fit_curved};

const NOISE: f64 = 0.01;

/// A fit to a noisy grid, in one orientation or the other, and its rms error against the
/// noiseless values.
fn fitted(method: Method, shape: Shape, is_turned: bool) -> (Surface, f64) {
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

fn assert_followed(name: &str, shape: Shape) {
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
    assert_followed("wave", wave);
}

#[test]
fn a_ridge() {
    assert_followed("ridge", ridge);
}

#[test]
fn a_front_that_leaves_by_the_sides() {
    assert_followed("diagonal", diagonal);
}

#[test]
fn a_fault() {
    assert_followed("fault", fault);
}

#[test]
fn two_fronts_side_by_side() {
    assert_followed("two fronts", two_fronts);
}

/// The parameters of a fit to a noisy square grid, and its rms and largest errors on a finer one.
fn on_square(method: Method, shape: Shape, side: usize, seed: u64) -> (usize, f64, f64) {
    let (x, fine, mut random) = (linspace(0.0, 1.0, side), linspace(0.0, 1.0, 301), Random(seed));
    let (z, sigma) = (tabulate(&x, &x, |x, y| shape(x, y) + NOISE * random.gaussian()), 0.0102);
    let surface = method(&grid(&x, &x, &z, sigma), [3, 3], &Default::default()).unwrap();
    let sum = sum_of_squares(&on_grid(&surface, &x, &x, [0, 0]), &z);
    assert!(sum <= sigma * sigma * z.len() as f64);
    let (values, truth) = (on_grid(&surface, &fine, &fine, [0, 0]), tabulate(&fine, &fine, shape));
    let largest = values.iter().zip(&truth).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    let error = (sum_of_squares(&values, &truth) / truth.len() as f64).sqrt();
    (surface.parameter_count(), error, largest)
}

#[test]
fn fronts_that_cross_bend_the_lines_of_both_directions() {
    let (count, error, largest) = on_square(fit_curved, crossing, 100, 3);
    assert!(count <= 170 && error <= 0.002 && largest <= 0.03, "{count}, {error}, {largest}");
}

#[test]
fn large_data_are_searched_on_a_sample_first() {
    let (count, error, _) = on_square(fit_curved, parabola, 205, 1);
    assert!(count <= 100 && error <= 0.0007, "{count}, {error}");
}

#[test]
#[ignore = "takes a minute"]
fn reference_crossing_fronts() {
    let own: [(&str, Shape); 2] = [("crossing", crossing), ("ring", ring)];
    for (name, shape) in own.into_iter().chain(PAIRS) {
        for seed in 1..=3 {
            let [plain, curved] = [fit, fit_curved].map(|way| on_square(way, shape, 100, seed));
            println!("{name}: parameters, rms and largest error: {plain:.4?}, curved {curved:.4?}");
            let (most, worst) = match name {
                "crossing" => (170, 0.002),
                "ring" => (310, 0.0029),
                _ => (plain.0 / 3, plain.1 / 2.0),
            };
            assert!(curved.0 <= most && curved.1 <= worst && curved.2 <= 5.0 * NOISE);
        }
    }
}

#[test]
fn smooth_data_come_out_no_worse_than_the_plain_fit() {
    let shapes: [Shape; 3] = [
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
