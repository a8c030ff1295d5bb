//! Wide gaps, far rows and few points; and reports that describe the surface despite rounding.

use crate::common::*;
use crate::methods::{Kind::*, *};
use crate::{at_points, grid, on_grid, points, shortfall, sum_of_squares, tabulate};
use shinai::ShortfallKind;
use shinai::surface::{fit, fit_by_insertion, fit_curved, fit_with_knots};

/// Asserts that the searches meet their targets, and stay within `bound` where the data are within 1.
#[track_caller]
fn assert_met_within(u: &[f64], shape: impl FnMut(f64, f64) -> f64, bound: f64) {
    let case = Case::new(u, &linspace(0.0, 1.0, 12), 0.01, shape).with_noise(0.031);
    let fine = linspace(u[0], u[u.len() - 1], 200);
    each(&[Fit, Insertion], bound, |method| {
        let surface = method.made(&case);
        let sum = sum_of_squares(&method.eval(&surface, u, &case.v, 0), &case.z) / 1e-4;
        assert!(
            matches!(shortfall(&surface), None | Some(ShortfallKind::Regularized)),
            "{method:?}"
        );
        assert!(method.kind == Insertion || sum <= case.z.len() as f64, "{method:?}: {sum}");
        assert_near(surface.report().residual_sum, sum, 1e-8 * sum);
        method.eval(&surface, &fine, &case.v, 0).iter().fold(0.0, |most, z| z.abs().max(most))
    });
}

#[test]
fn a_wide_gap_is_crossed_without_overshoot() {
    for (jump, rate) in [(6.0, 6.0), (3.0, 7.0)] {
        let u = [linspace(0.0, 1.0, 15), linspace(jump, jump + 1.0, 15)].concat();
        assert_met_within(&u, |u, v| (rate * u).sin() * (3.0 * v).cos(), 4.0);
    }
}

/// Both edges rise steeply into the gap, and the interpolant arches to 12.
#[test]
fn an_arch_across_a_gap_is_no_higher_than_the_interpolant_s() {
    let (u, v) =
        ([linspace(0.0, 1.0, 15), linspace(10.0, 11.0, 15)].concat(), linspace(0.0, 1.0, 12));
    let shape = |u: f64, v: f64| (6.0 * u).sin() * (3.0 * v).cos();
    let case = Case::new(&u, &v, 0.01, shape).with_noise(0.031);
    let through =
        methods(&[Interpolate]).next().unwrap().values(&case, &linspace(0.0, 11.0, 200), &v);
    assert_met_within(&u, shape, through.iter().fold(0.0, |most, z| z.abs().max(most)));
}

#[test]
fn a_far_row_does_not_keep_a_search_from_its_target() {
    for (far, steepness) in [(5.0, 10.0), (-4.0, 20.0), (50.0, 8.0)] {
        let mut u = [linspace(0.0, 1.0, 20), vec![far]].concat();
        u.sort_by(f64::total_cmp);
        assert_met_within(&u, |u, v| (steepness * (u - 0.5)).tanh() * (3.0 * v).cos(), 4.0);
    }
}

#[test]
fn few_scattered_points_meet_the_target() {
    for (n, sigma) in [(12, 0.003), (20, 0.01), (30, 0.003), (60, 0.001)] {
        let [x, y] = [0, 400].map(|i| (i..i + n).map(|i| noise(i) + 0.5).collect::<Vec<_>>());
        let z: Vec<f64> =
            x.iter().zip(&y).map(|(x, y)| (5.0 * x).sin() * (4.0 * y).cos()).collect();
        let (errors, fine) = (vec![sigma; n], linspace(0.1, 0.9, 30));
        for search in [fit, fit_by_insertion, fit_curved] {
            let surface = search(&points(&x, &y, &z, Some(&errors)), [3, 3], &Default::default());
            let surface = surface.unwrap();
            let sum = sum_of_squares(&at_points(&surface, &x, &y), &z) / (sigma * sigma);
            assert_ne!(shortfall(&surface), Some(ShortfallKind::TargetNotReached));
            assert!(sum <= n as f64 || !surface.steps().is_empty(), "{n}: {sum}");
            assert!(on_grid(&surface, &fine, &fine, [0, 0]).iter().all(|z| z.abs() < 2.0), "{n}");
        }
    }
}

#[test]
fn a_target_below_the_rounding_of_the_values_is_not_claimed() {
    let x = linspace(0.0, 1.0, 12);
    let z = tabulate(&x, &x, |x, y| 1e9 + (5.0 * x + y).sin());
    for search in [fit, fit_by_insertion] {
        let surface = search(&grid(&x, &x, &z, 1e-9), [3, 3], &Default::default()).unwrap();
        let sum = sum_of_squares(&on_grid(&surface, &x, &x, [0, 0]), &z) / 1e-18;
        assert_near(surface.report().residual_sum, sum, 1e-6 * sum);
        assert_eq!(shortfall(&surface).is_some(), sum > 144.0);
    }
}

/// Knots on the sites, less two at one end, give a recurrence that grows by 3.7 at each site.
#[test]
fn ill_conditioned_knots_report_the_true_sum() {
    let (x, y, mut random) = (linspace(0.0, 59.0, 60), linspace(0.0, 1.0, 5), Random(31));
    let z = random.values(300);
    let data = grid(&x, &y, &z, 1.0);
    let surface = fit_with_knots(&data, [3, 3], [&x[1..57], &[0.5]], &Default::default()).unwrap();
    let sum = sum_of_squares(&on_grid(&surface, &x, &y, [0, 0]), &z);
    assert_near(surface.report().residual_sum, sum, 1e-6 * sum);
    assert!(sum > 1.0 && shortfall(&surface) == Some(ShortfallKind::TargetNotReached), "{sum}");
}
