//! The recommended fit against the truth. `cargo test --test surface graded -- --nocapture` prints
//! the figures.

use crate::common::*;
use crate::{grid, on_grid, points, shortfall, sum_of_squares, tabulate};
use shinai::dierckx::fit_surface_dierckx;
use shinai::spline::surface::{Direction, Surface};
use shinai::surface::fit;

type Shape = fn(f64, f64) -> f64;

const SHAPES: [(&str, Shape); 4] = [
    ("wave", |x, y| (6.0 * x).sin() * (4.0 * y).cos()),
    ("peak", |x, y| (-150.0 * ((x - 0.4).powi(2) + (y - 0.6).powi(2))).exp() + x * y),
    ("slope", |x, y| (15.0 * (x - 0.5)).tanh() * (3.0 * y).cos()),
    ("ripples", |x, y| (10.0 * x * x + 6.0 * y).sin()),
];

/// The rms errors of the values, the slopes and the second derivatives, and the count.
fn errors(surface: &Surface, shape: Shape) -> [f64; 4] {
    const H: f64 = 1e-4;
    let fine = linspace(0.0, 1.0, 81);
    let squares = |order: usize, d: usize| {
        let weights = [[0.0, 1.0, 0.0], [-0.5, 0.0, 0.5], [1.0, -2.0, 1.0]][order];
        let truth = tabulate(&fine, &fine, |x, y| {
            let at = |h: f64| if d == 0 { shape(x + h, y) } else { shape(x, y + h) };
            (weights[0] * at(-H) + weights[1] * at(0.0) + weights[2] * at(H)) / H.powi(order as i32)
        });
        let orders = if d == 0 { [order, 0] } else { [0, order] };
        sum_of_squares(&on_grid(surface, &fine, &fine, orders), &truth) / truth.len() as f64
    };
    let [slope, second] = [1, 2].map(|order| (squares(order, 0) + squares(order, 1)).sqrt());
    [squares(0, 0).sqrt(), slope, second, surface.coefficient_count() as f64]
}

#[test]
fn values_and_derivatives_are_nearer_the_truth_than_dierckx_s() {
    const DRAWS: u64 = 4;
    let (x, y, sigma) = (linspace(0.0, 1.0, 60), linspace(0.0, 1.0, 50), 0.02);
    for (name, shape) in SHAPES {
        let mut means = [[1.0; 4]; 2];
        for mut random in (1..=DRAWS).map(Random) {
            let z = tabulate(&x, &y, |x, y| shape(x, y) + sigma * random.gaussian());
            let ours = fit(&grid(&x, &y, &z, sigma), [3, 3], &Default::default()).unwrap();
            assert!(shortfall(&ours).is_none() && ours.report().residual_sum <= 3000.0);
            let other = fit_surface_dierckx([&x, &y], &z, sigma, 3, 3000.0, &Default::default());
            for (means, surface) in means.iter_mut().zip([ours, other.unwrap()]) {
                for (mean, error) in means.iter_mut().zip(errors(&surface, shape)) {
                    *mean *= error.powf(1.0 / DRAWS as f64);
                }
            }
        }
        println!(
            "{name}: value, slope, second derivative, count: {:.4?}, Dierckx {:.4?}",
            means[0], means[1]
        );
        assert!((0..4).all(|i| means[0][i] < means[1][i]), "{name}: {means:?}");
    }
}

#[test]
fn lines_do_not_run_together_on_noise_above_sigma() {
    let x = linspace(0.0, 1.0, 50);
    for mut random in (1..=4).map(Random) {
        let mut noise: Vec<f64> = (0..2500).map(|_| random.gaussian()).collect();
        // Two standard deviations above N.
        let scale = 0.02 * (2640.0 / noise.iter().map(|e| e * e).sum::<f64>()).sqrt();
        let z = tabulate(&x, &x, |x, y| SHAPES[0].1(x, y) + scale * noise.pop().unwrap());
        let surface = fit(&grid(&x, &x, &z, 0.02), [3, 3], &Default::default()).unwrap();
        assert_eq!(shortfall(&surface), None);
        for direction in [Direction::X, Direction::Y] {
            let breaks = [vec![0.0], surface.knots(direction).unwrap(), vec![1.0]].concat();
            let ratio = |three: &[f64]| (three[2] - three[1]) / (three[1] - three[0]);
            assert!(breaks.windows(3).all(|three| ratio(three).ln().abs() < 1.0), "{breaks:?}");
        }
    }
}

#[test]
fn creases_and_steps_along_an_axis_get_repeated_lines() {
    let (x, y, mut random) = (linspace(0.0, 1.0, 60), linspace(0.0, 1.0, 40), Random(30));
    let [px, py] = [(); 2].map(|()| (0..1200).map(|_| random.uniform()).collect::<Vec<_>>());
    let cases: [(Shape, Direction, f64, usize); 3] = [
        (|x, y| (x - 0.43).abs() * (1.0 + y) + (3.0 * y).sin(), Direction::X, 0.43, 3),
        (|x, y| f64::from(y > 0.6) * (1.0 + x) + (4.0 * x + y).sin(), Direction::Y, 0.6, 4),
        (|x, y| f64::from(x > 0.3) + 2.0 * (y - 0.7).abs(), Direction::X, 0.3, 4),
    ];
    for (shape, direction, place, repeats) in cases {
        let z = tabulate(&x, &y, |x, y| shape(x, y) + 0.01 * random.gaussian());
        let pz: Vec<f64> =
            px.iter().zip(&py).map(|(&x, &y)| shape(x, y) + 0.01 * random.gaussian()).collect();
        for data in [grid(&x, &y, &z, 0.0102), points(&px, &py, &pz, Some(&[0.0102; 1200]))] {
            let knots = fit(&data, [3, 3], &Default::default()).unwrap().knots(direction).unwrap();
            let near: Vec<_> = knots.iter().filter(|knot| (*knot - place).abs() < 0.01).collect();
            assert!(near.len() == repeats && near[0] == near[repeats - 1], "{place}: {knots:?}");
        }
    }
}
