//! Small targets, for which FITPACK's knots crowd together and its coefficients explode.

use crate::common::*;
use shinai::dierckx::{DierckxOptions, DierckxSurfaceOptions, fit_dierckx, fit_surface_dierckx};
use shinai::{Data, ShortfallKind};

fn sum_of_squares(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

fn steps(n: usize, each: usize) -> Vec<f64> {
    linspace(0.0, (n - 1) as f64, (n - 1) * each + 1)
}

#[test]
fn a_curve_meets_a_small_target_and_reports_its_own_sum() {
    for (n, s) in [(166, 0.2), (199, 0.2), (61, 1e-3), (1500, 0.05)] {
        let (x, y) = (steps(n, 1), (0..n).map(noise).collect::<Vec<_>>());
        for case in 2..12 {
            let options = DierckxOptions { least_squares: case % 2 == 1, ..Default::default() };
            let curve = fit_dierckx(&Data::function(&x, &y), case / 2, s, &options).unwrap();
            let sum = sum_of_squares(&eval(&curve, &x, 0), &y);
            assert!(curve.shortfall().is_none() && sum <= 1.001 * s, "{n}, case {case}: {sum}");
            assert_near(curve.report().residual_sum, sum, 1e-6 * s);
            let between = eval(&curve, &steps(n, 4), 0);
            assert!(between.iter().all(|value| value.abs() < 5.0), "{n}, case {case} swings");
        }
    }
}

#[test]
fn a_grid_meets_a_small_target_without_swinging() {
    for (nx, ny, share) in [(20, 30, 1e-5), (60, 60, 1e-5), (45, 17, 1e-4), (33, 52, 1e-7)] {
        let (x, y, s) = (steps(nx, 1), steps(ny, 1), share * (nx * ny) as f64);
        let height = |i: usize| (x[i / ny] / 4.0).sin() * (y[i % ny] / 5.0).cos() + 0.1 * noise(i);
        let z: Vec<f64> = (0..nx * ny).map(height).collect();
        for least_squares in [false, true] {
            let options = DierckxSurfaceOptions { least_squares, ..Default::default() };
            let surface = fit_surface_dierckx([&x, &y], &z, 1.0, 3, s, &options).unwrap();
            let on_grid = |x: &[f64], y: &[f64]| {
                let mut values = vec![0.0; x.len() * y.len()];
                surface.eval_grid(x, y, [0, 0], &mut values).unwrap();
                values
            };
            let sum = sum_of_squares(&on_grid(&x, &y), &z);
            assert!(surface.shortfall().is_none() && sum <= 1.001 * s, "{nx} by {ny}: {sum}");
            assert_near(surface.report().residual_sum, sum, 1e-6 * s);
            assert!(on_grid(&steps(nx, 4), &steps(ny, 4)).iter().all(|value| value.abs() < 1.2));
        }
    }
}

#[test]
fn an_interpolant_that_misses_its_points_says_so() {
    let x = [0.0, 0.1, 0.2, 0.3, 0.1 + 0.2, 0.4, 0.5, 0.6, 0.8];
    let y: Vec<f64> = (0..9).map(|i| f64::from(i % 2)).collect();
    let curve = fit_dierckx(&Data::function(&x, &y), 5, 0.0, &Default::default()).unwrap();
    assert_eq!(curve.shortfall().unwrap().kind(), ShortfallKind::TargetNotReached);
    assert_near(curve.report().residual_sum / sum_of_squares(&eval(&curve, &x, 0), &y), 1.0, 1e-9);
}
