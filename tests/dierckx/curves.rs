use crate::common::*;
use shinai::data::Closure;
use shinai::dierckx::{DierckxOptions, fit_dierckx};
use shinai::{Curve, Data, Progress, ShortfallKind};
use std::f64::consts::TAU;

/// Sites, noisy periodic values and their standard errors.
fn wave(seed: u64, n: usize, dim: usize) -> (Vec<f64>, Vec<f64>, Vec<f64>) {
    let mut random = Random(seed);
    let (x, sigma): (_, Vec<_>) =
        (random.sites(n), (0..n).map(|_| random.between(0.03, 0.1)).collect());
    let value = |i: usize| {
        (3.0 * TAU * x[i / dim] + (i % dim) as f64).sin() + sigma[i / dim] * random.gaussian()
    };
    let y = (0..n * dim).map(value).collect();
    (x, y, sigma)
}

fn periodic() -> DierckxOptions<'static> {
    DierckxOptions { closure: Closure::Period(1.0), ..Default::default() }
}

fn shortfall(curve: &Curve) -> Option<ShortfallKind> {
    curve.shortfall().map(|shortfall| shortfall.kind())
}

/// The result minimises the sum of squares plus a multiple of the squared jumps if the gradients
/// of the two are opposed. Both come from the recursive definition of B-splines.
#[test]
fn the_result_meets_s_with_the_least_jumps() {
    let mut compared = 0;
    for seed in 0..40 {
        let (degree, dim, n) = (1 + seed % 5, 1 + seed / 5 % 2, 60 + 10 * seed);
        let ((x, y, sigma), s) = (wave(seed as u64, n, dim), 1.2 * (n * dim) as f64);
        let options = if seed >= 20 { periodic() } else { Default::default() };
        let data = Data { x: Some(&x), y: &y, dim, sigma: Some(&sigma) };
        let curve = fit_dierckx(&data, degree, s, &options).unwrap();
        let (spline, fitted) = (curve.bspline().unwrap(), eval(&curve, &x, 0));
        let pulls: Vec<f64> = (0..n * dim).map(|i| (y[i] - fitted[i]) / sigma[i / dim]).collect();
        let sum: f64 = pulls.iter().map(|pull| pull * pull).sum();
        assert_near(sum, s, 0.001 * s);
        assert_near(curve.report().residual_sum, sum, 1e-9 * s);
        assert!(spline.interior_knots().iter().all(|knot| x.contains(knot)));

        let (knots, unknowns) = (spline.knot_vector(), curve.report().coefficients);
        let basis = |i: usize, x: f64, order| {
            slow_basis(knots, degree, i, x.min(spline.domain().1.next_down()), order)
        };
        let (mut of_sum, mut of_jumps) = (vec![0.0; unknowns], vec![0.0; unknowns]);
        for i in 0..spline.coefficient_count() {
            of_sum[i % unknowns] +=
                (0..n).map(|j| pulls[j * dim] / sigma[j] * basis(i, x[j], 0)).sum::<f64>();
            for &knot in spline.interior_knots() {
                let jump = |f: &dyn Fn(f64) -> f64| f(knot) - f(knot.next_down());
                of_jumps[i % unknowns] +=
                    jump(&|x| at(&curve, x, degree)) * jump(&|x| basis(i, x, degree));
            }
        }
        let unit = |v: &[f64]| -> Vec<f64> {
            let length = v.iter().map(|v| v * v).sum::<f64>().sqrt();
            v.iter().map(|v| v / length).collect()
        };
        let unsmoothed =
            fit_dierckx(&data, degree, s, &DierckxOptions { least_squares: true, ..options });
        if unsmoothed.unwrap().report().residual_sum < 0.999 * s {
            assert_all_near(&unit(&of_sum), &unit(&of_jumps), 1e-6);
            compared += 1;
        }
    }
    assert!(compared >= 30, "only {compared} fits were smoothed");
}

#[test]
fn least_squares_on_the_chosen_knots_is_the_dense_solution() {
    for degree in 1..=5 {
        let (x, y, sigma) = wave(degree as u64, 300, 1);
        let options = DierckxOptions { least_squares: true, ..Default::default() };
        let curve =
            fit_dierckx(&Data::function(&x, &y).with_sigma(&sigma), degree, 330.0, &options)
                .unwrap();
        let spline = curve.bspline().unwrap();
        let basis = |i, j: usize| {
            slow_basis(spline.knot_vector(), degree, i, x[j].min(x[299].next_down()), 0)
        };
        let row =
            |j: usize| (0..spline.coefficient_count()).map(|i| basis(i, j) / sigma[j]).collect();
        let right: Vec<f64> = y.iter().zip(&sigma).map(|(y, sigma)| y / sigma).collect();
        assert_all_near(
            spline.coefficients(),
            &dense_solve(&(0..300).map(row).collect::<Vec<_>>(), &right),
            1e-9,
        );
        assert!(curve.report().residual_sum < 330.4);
    }
}

/// Rows that are carried along hundreds of spans decay until their weights would underflow.
#[test]
fn long_interpolants_pass_through_their_points() {
    for (degree, options) in (1..=5).flat_map(|k| [(k, periodic()), (k, Default::default())]) {
        for (n, s) in [(7, 0.0), (200, 0.0), (3000, 0.0), (700, 1e-18)] {
            let (x, y, _) = wave(n as u64, n, 1);
            let curve = fit_dierckx(&Data::function(&x, &y), degree, s, &options).unwrap();
            assert_all_near(&eval(&curve, &x, 0), &y, 2e-9);
            assert_eq!(curve.report().coefficients, n);
        }
    }
}

#[test]
fn units_origin_and_order_do_not_matter() {
    let (x, y): (Vec<f64>, Vec<f64>) =
        (0..200).map(|i| (i as f64, (i as f64 / 9.0).sin() + 0.2 * noise(i))).unzip();
    let plain = fit_dierckx(&Data::function(&x, &y), 3, 0.7, &Default::default()).unwrap();
    for (origin, x_unit, y_unit) in [(1.7e9, 1.0, 1.0), (0.0, 1e-200, 1e250), (0.0, 1e200, 1e-250)]
    {
        let x: Vec<f64> = x.iter().rev().map(|x| origin + x * x_unit).collect();
        let (y, sigma): (Vec<f64>, _) =
            (y.iter().rev().map(|y| y * y_unit).collect(), [y_unit; 200]);
        let curve =
            fit_dierckx(&Data::function(&x, &y).with_sigma(&sigma), 3, 0.7, &Default::default())
                .unwrap();
        let coefficients: Vec<f64> =
            curve.bspline().unwrap().coefficients().iter().map(|c| c / y_unit).collect();
        assert_all_near(&coefficients, plain.bspline().unwrap().coefficients(), 1e-9);
    }
}

#[test]
fn tied_sites_meet_s_or_report_their_floor() {
    let data = Data::function(&[0., 1., 2., 3., 3., 4., 5.], &[0., 1., 0., 1., 3., 0., 1.]);
    let met = fit_dierckx(&data, 3, 2.5, &Default::default()).unwrap();
    assert_near(met.report().residual_sum, 2.5, 0.0025);
    assert_eq!(shortfall(&met), None);
    for s in [0.0, 1.0] {
        let closest = fit_dierckx(&data, 3, s, &Default::default()).unwrap();
        assert_eq!(shortfall(&closest), Some(ShortfallKind::TargetNotReached));
        assert_near(closest.report().residual_sum, 2.0, 1e-12);
        assert_near(at(&closest, 3.0, 0), 2.0, 1e-12);
    }
}

#[test]
fn a_search_ends_at_the_polynomial_the_limit_or_a_cancellation() {
    let (x, y, _) = wave(1, 200, 1);
    let fit =
        |s, options: DierckxOptions| fit_dierckx(&Data::function(&x, &y), 3, s, &options).unwrap();
    assert_eq!(fit(f64::INFINITY, Default::default()).report().coefficients, 4);
    assert_near(at(&fit(1e9, periodic()), 7.3, 0), y.iter().sum::<f64>() / 200.0, 1e-14);
    for s in [0.0, 0.1] {
        let limited = fit(s, DierckxOptions { max_knots: Some(5), ..Default::default() });
        assert_eq!(
            (shortfall(&limited), limited.report().coefficients),
            (Some(ShortfallKind::LimitReached), 9)
        );
    }
    let cancelled = fit(
        0.1,
        DierckxOptions { progress: Progress::new(&|done| done > 0.5), ..Default::default() },
    );
    assert_eq!(shortfall(&cancelled), Some(ShortfallKind::Cancelled));
    assert!(cancelled.report().coefficients > 4);
}
