//! The nonlinear spline as a function of x.

use crate::common::*;
use crate::{X, Y, free, measured, outcome};
use shinai::interpolate::{End, InterpolateOptions, interpolate};
use shinai::nonlinear::{NonlinearOptions, interpolate_nonlinear};
use shinai::{BSpline, Curve, Data, Progress, ShortfallKind::*};

#[test]
fn right_values() {
    let uneven = ([0.0, 1.0, 2.5, 3.0, 5.0], [0.0, 0.6, 0.2, 0.5, 0.0]);
    for (curve, energies, x, values) in [
        (free(&X, &Y), [2.6962516, 2.5262826], [0.5, 2.5, 5.5], [1.081459, 2.746426, 0.891898]),
        (
            free(&uneven.0, &uneven.1),
            [3.3782870, 3.2732399],
            [0.5, 2.0, 4.0],
            [0.449136, 0.224135, 0.575952],
        ),
    ] {
        let report = curve.report();
        assert_eq!((outcome(&curve), report.scale), (None, 1.0));
        assert_near(report.cubic_energy, energies[0], 5e-8);
        assert_near(report.energy, energies[1], 1e-6 * energies[1]);
        assert_near(report.energy, measured(&curve).0, 1e-10);
        assert_all_near(&eval(&curve, &x, 0), &values, 1e-6);
        assert_eq!(report.iterations, 3);
    }
}

#[test]
fn the_accuracy_that_is_asked_for_is_met() {
    let at = |accuracy| {
        interpolate_nonlinear(
            &X,
            &Y,
            &NonlinearOptions { accuracy: Some(accuracy), ..Default::default() },
        )
        .unwrap()
    };
    let least = measured(&at(1e-12)).0;
    assert_near(least, 2.5262826, 5e-8);
    let counts = [1e-3, 1e-6, 1e-9].map(|accuracy| {
        let curve = at(accuracy);
        assert_eq!(outcome(&curve), None);
        assert_near(measured(&curve).0, least, accuracy * least);
        curve.report().coefficients
    });
    assert_eq!(counts, [30, 99, 315]);
}

#[test]
fn a_clamped_spline_has_its_slopes_and_a_local_minimum() {
    // Between clamped ends, any nearby function that meets the same conditions has more energy.
    let options = NonlinearOptions {
        start_slope: Some(1.0),
        end_slope: Some(-0.5),
        accuracy: Some(1e-10),
        ..Default::default()
    };
    let (curve, mut random) = (interpolate_nonlinear(&X, &Y, &options).unwrap(), Random(1));
    assert_eq!(outcome(&curve), None);
    assert_all_near(&eval(&curve, &[0.0, 6.0], 1), &[1.0, -0.5], 1e-13);
    let (spline, least) = (curve.bspline().unwrap(), measured(&curve).0);
    let knots = spline.knot_vector();
    for _ in 0..10 {
        let is_free = |i: usize| !knots[i + 1..i + 6].iter().any(|knot| X.contains(knot));
        let moved = spline
            .coefficients()
            .iter()
            .enumerate()
            .map(|(i, c)| c + if is_free(i) { 1e-6 * random.gaussian() } else { 0.0 });
        let other = Curve::new(BSpline::new(5, 1, knots.to_vec(), moved.collect()).unwrap());
        assert_all_near(&eval(&other, &X, 0), &Y, 1e-14);
        assert!(measured(&other).0 > least);
    }
}

#[test]
fn a_step_is_solved_at_the_least_scale() {
    let y = [0.0, 0.0, 0.0, 5.0, 5.0, 5.0];
    let stretched = |scale: f64| free(&X.map(|x| x * scale)[..6], &y);
    let curve = stretched(1.0);
    let scale = curve.report().scale;
    assert!(outcome(&curve) == Some(Scaled) && scale > 2.0 && scale <= 4.0);
    assert_near(measured(&curve).0, curve.report().energy, 1e-8);
    assert_all_near(
        &[scale, curve.report().energy, curve.report().cubic_energy],
        &[2.18, 5.354, 17.88],
        5e-3,
    );
    assert_eq!([4.0, scale].map(|scale| outcome(&stretched(scale))), [None, None]);
    assert!([2.0, scale / 1.0906].into_iter().all(|scale| stretched(scale).report().scale > 1.0));
    assert_near(at(&curve, 2.3, 0), at(&stretched(scale), 2.3 * scale, 0), 1e-9);
}

#[test]
fn the_hard_family_always_gives_a_curve() {
    let x = linspace(0.0, 100.0, 11);
    for a in [1.0, 1.1, 1.5, 2.0, 3.0, 4.0, 6.0, 10.0, 100.0, 1e6] {
        let y: Vec<f64> = x
            .iter()
            .map(|x| 50.0 + 50.0 * (x / 50.0 - 1.0f64).abs().powf(1.0 / a).copysign(x - 50.0))
            .collect();
        let (curve, report) = (free(&x, &y), free(&x, &y).report());
        assert_all_near(&eval(&curve, &x, 0), &y, 1e-12);
        assert!(report.energy <= report.cubic_energy && (report.scale == 1.0) == (a <= 4.0));
        assert_eq!(outcome(&curve).is_none(), report.scale == 1.0);
    }
}

#[test]
fn random_data_of_any_steepness_never_have_more_energy_than_the_cubic() {
    let (mut random, natural) = (
        Random(2),
        InterpolateOptions {
            start: End::Natural,
            end: End::Natural,
            ..InterpolateOptions::default()
        },
    );
    for height in [1e-12, 1e-3, 0.1, 0.3, 1.0, 3.0, 10.0, 1e3, 1e8, 1e100] {
        for n in 2..if height < 1e4 { 22 } else { 10 } {
            let x: Vec<f64> = random.sites(n).iter().map(|x| x * n as f64).collect();
            let mut y: Vec<f64> = random.values(n).iter().map(|y| y * height).collect();
            if random.below(2) == 0 {
                y.sort_by(f64::total_cmp);
            }
            let (curve, cubic) =
                (free(&x, &y), interpolate(&Data::function(&x, &y), 3, &natural).unwrap());
            let report = curve.report();
            assert_all_near(&eval(&curve, &x, 0), &y, 1e-13 * height);
            assert!(
                report.energy <= report.cubic_energy && report.scale >= 1.0,
                "{x:?} {y:?} {report:?}"
            );
            assert_eq!(
                outcome(&curve).is_none(),
                report.scale == 1.0,
                "{:?} {x:?} {y:?}",
                curve.shortfall()
            );
            if n > 2 && (1e-3..=10.0).contains(&height) {
                assert_near(measured(&curve).0, report.energy, 1e-3 * report.energy);
                assert_near(measured(&cubic).0, report.cubic_energy, 1e-3 * report.energy);
            }
        }
    }
}

#[test]
fn a_narrow_turn_is_measured() {
    // These data give the parabola y = a x^2, whose whole energy is 8 a / 3.
    for a in [1e3, 1e9, 1e40] {
        let options = NonlinearOptions {
            start_slope: Some(-2.0 * a),
            end_slope: Some(4.0 * a),
            ..Default::default()
        };
        let report = interpolate_nonlinear(&[-1.0, 2.0], &[a, 4.0 * a], &options).unwrap().report();
        assert_near(report.cubic_energy / a, 8.0 / 3.0, 1e-10);
    }
}

#[test]
fn units_origin_and_order_change_nothing() {
    let expected = free(&X, &Y);
    for (origin, unit) in [(1.7e9, 1.0), (0.0, 1e-150), (0.0, 1e150)] {
        let (mut x, mut y) = (X.map(|x| origin + unit * x), Y.map(|y| unit * y));
        x.swap(1, 5);
        y.swap(1, 5);
        let curve = free(&x, &y);
        assert_eq!(outcome(&curve), None);
        assert_near(curve.report().energy * unit, expected.report().energy, 1e-9);
        assert_near(at(&curve, origin + unit * 2.25, 0) / unit, at(&expected, 2.25, 0), 1e-9);
    }
}

#[test]
fn straight_data_give_their_line() {
    for (origin, slope) in [(0.0, 0.0), (3.0, 0.0), (0.1, 0.7), (0.0, 1e9)] {
        let curve = free(&X, &X.map(|x| origin + slope * x));
        assert_eq!(outcome(&curve), None);
        assert_near(at(&curve, 7.5, 1), slope, 1e-13 * (1.0 + slope));
    }
}

#[test]
fn very_uneven_sites_are_solved() {
    for gap in [1e-3, 1e-6, 1e-9, 1e-12] {
        let (x, y) = ([0.0, 1.0, 1.0 + gap, 2.0, 4.0], [0.0, 0.5, 0.5 + 0.2 * gap, 0.3, 0.6]);
        let curve = free(&x, &y);
        assert_all_near(&eval(&curve, &x, 0), &y, 1e-14);
        assert!(
            curve.report().energy <= curve.report().cubic_energy && curve.report().scale == 1.0
        );
        assert!(gap < 1e-6 || outcome(&curve).is_none());
    }
}

#[test]
fn extreme_data_give_a_curve_or_a_refusal() {
    let (mut random, sizes) = (Random(3), [0.0, 5e-324, 1e-300, 1e-20, 0.5, 1.0, 3.0, 1e20, 1e300]);
    let mut counts = [0; 2];
    for _ in 0..200 {
        let n = 1 + random.below(4);
        let mut pick = || sizes[random.below(sizes.len())] * [1.0, -1.0][random.below(2)];
        let values: Vec<f64> = (0..2 * n).map(|_| pick()).collect();
        let function = NonlinearOptions {
            start_slope: Some(pick()).filter(|&slope| slope > 0.0),
            ..Default::default()
        };
        let plane =
            shinai::nonlinear::PlaneOptions { periodic: pick() > 0.0, ..Default::default() };
        let results = [
            interpolate_nonlinear(&values[..n], &values[n..], &function),
            shinai::nonlinear::interpolate_nonlinear_plane(&values, &plane),
        ];
        for (result, count) in results.iter().zip(&mut counts) {
            *count += usize::from(is_result(result));
        }
        for report in results.iter().flatten().map(Curve::report) {
            assert!(
                report.energy <= report.cubic_energy && report.scale + report.length_cost >= 0.0,
                "{values:?} {report:?}"
            );
        }
    }
    assert!(counts.iter().all(|&count| count >= 60), "too few results: {counts:?}");
}

#[test]
fn a_cancelled_search_gives_the_cubic() {
    let options =
        NonlinearOptions { progress: Progress::new(&|done| done > 0.0), ..Default::default() };
    let curve = interpolate_nonlinear(&X, &Y, &options).unwrap();
    assert_eq!((outcome(&curve), curve.report().iterations), (Some(Cancelled), 1));
    assert_near(measured(&curve).0, 2.6962516, 5e-8);
}
