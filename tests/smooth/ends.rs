//! Every kind of end against the dense solution.

use crate::cases::{Case, KINDS, PERIODIC};
use crate::common::{Random, assert_all_near, assert_near, at, eval, largest_difference, linspace};
use crate::dense::{Dense, Ends};
use crate::{distances, residual_sum};
use shinai::data::Closure;
use shinai::smooth::{FreeSmoother, SmoothOptions, Smoothing, smooth};
use shinai::{Data, Extrapolation};

/// The largest difference, over the largest value or 1.
fn error(ours: &[f64], exact: &[f64]) -> f64 {
    largest_difference(ours, exact) / exact.iter().fold(1.0, |most, value| value.abs().max(most))
}

/// The worst error of the curve, its smoothed values and its leverages.
pub fn worst_error(case: &Case, lambda: f64) -> f64 {
    let curve = case.smooth(Smoothing::Lambda(lambda));
    assert!(curve.shortfall().is_none());
    let places = [linspace(curve.domain().0, curve.domain().1, 40), case.x.clone()].concat();
    let errors = curve.details().standard_errors.iter().zip(&case.sigma);
    let leverages: Vec<f64> = errors.map(|(error, sigma)| (error / sigma).powi(2)).collect();
    let mut worst = 0.0f64;
    for d in 0..case.dim {
        let dense = case.dense(lambda, d);
        worst = worst
            .max(error(&case.coordinate(&eval(&curve, &places, 0), d), &dense.eval(&places, 0)))
            .max(error(&case.coordinate(&curve.details().smoothed, d), &dense.eval(&case.x, 0)))
            .max(error(&leverages, &dense.leverages))
            .max(error(&[curve.report().degrees_of_freedom], &[dense.leverages.iter().sum()]));
    }
    worst
}

#[test]
fn every_kind_of_end_agrees_with_the_dense_solution() {
    let (mut random, mut worst) = (Random(1), 0.0f64);
    for kind in KINDS {
        for (n, dim) in [(2, 1), (3, 2), (7, 3), (30, 1), (70, 2)] {
            let case = Case::new(&mut random, n, dim, kind, 5, 1.0);
            for lambda in [1e-7, 1e-2, 10.0, 1e7] {
                worst = worst.max(worst_error(&case, lambda));
                assert!(worst < 1e-11, "kind {kind}, n = {n}, lambda = {lambda}: {worst:e}");
            }
        }
    }
    println!("worst error {worst:e}");
}

#[test]
fn sigmas_over_sixteen_decades_cost_no_accuracy() {
    let (mut random, mut worst) = (Random(2), 0.0f64);
    for kind in KINDS {
        for n in [3, 6, 12, 25] {
            let case = Case::new(&mut random, n, 1, kind, usize::MAX, 8.0);
            for lambda in [1e-3, 1.0, 1e3] {
                worst = worst.max(worst_error(&case, lambda));
                assert!(worst < 1e-10, "kind {kind}, n = {n}, lambda = {lambda}: {worst:e}");
            }
        }
    }
    println!("worst error {worst:e}");
}

#[test]
fn clusters_of_nearly_tied_sites_cost_no_accuracy() {
    let (mut random, mut worst) = (Random(3), 0.0f64);
    for kind in KINDS {
        for gap in [1e-5, 1e-9, 1e-15] {
            let mut case = Case::new(&mut random, 20, 1, kind, usize::MAX, 1.0);
            // Four clusters of five, which meet across the seam of a periodic curve.
            let site =
                |i: usize| (i / 5) as f64 + gap * (i % 5) as f64 * if i < 15 { 1.0 } else { -1.0 };
            case.x = (0..20).map(site).map(|x| x.min(3.0 - 5.0 * gap)).collect();
            for lambda in [1e-3, 1.0, 1e3] {
                worst = worst.max(worst_error(&case, lambda));
                assert!(worst < 1e-10, "kind {kind}, gap {gap}, lambda = {lambda}: {worst:e}");
            }
        }
    }
    println!("worst error {worst:e}");
}

#[test]
fn the_report_describes_the_curve() {
    let mut random = Random(4);
    for kind in KINDS {
        let case = Case::new(&mut random, 40, 2, kind, 4, 0.5);
        let curve = case.smooth(Smoothing::P(0.25));
        let (report, sum) = (curve.report(), residual_sum(&curve, &case.data()));
        let spare = 40.0 - case.dense(3.0, 0).leverages.iter().sum::<f64>();
        assert_eq!((report.points, report.lambda, report.p), (40, 3.0, 0.25));
        assert_near(report.residual_sum / sum, 1.0, 1e-12);
        assert_near(report.variance * spare / sum, 1.0, 1e-12);
        assert_near(report.gcv * spare * spare / (40.0 * sum), 1.0, 1e-12);
        let farthest = distances(&curve, &case.data()).into_iter().fold(0.0, f64::max);
        assert_near(report.largest_deviation, farthest, 1e-13);
    }
}

#[test]
fn the_limit_is_one_polynomial_that_meets_the_conditions() {
    let mut random = Random(5);
    for kind in KINDS {
        let case = Case::new(&mut random, 25, 1, kind, 5, 1.0);
        let dense = case.dense(1e20, 0);
        for smoothing in [
            Smoothing::Lambda(f64::INFINITY),
            Smoothing::P(0.0),
            Smoothing::ResidualSum(1e300),
            Smoothing::Tolerance(100.0),
            Smoothing::MeanDeviation(1e200),
            Smoothing::DegreesOfFreedom(dense.leverages.iter().sum::<f64>().round().abs()),
        ] {
            let curve = case.smooth(smoothing);
            assert!(curve.shortfall().is_none(), "kind {kind}, {smoothing:?}");
            assert!(
                curve.bspline().unwrap().interior_knots().is_empty(),
                "kind {kind}, {smoothing:?}"
            );
            assert_eq!((curve.report().lambda, curve.report().p), (f64::INFINITY, 0.0));
            assert_all_near(&eval(&curve, &case.x, 0), &dense.eval(&case.x, 0), 1e-14);
        }
    }
}

#[test]
fn the_limits_have_their_closed_forms() {
    let mut case = Case::new(&mut Random(6), 30, 1, PERIODIC, 5, 1.0);
    let mean = |case: &Case, shape: &dyn Fn(f64) -> f64| {
        let weighted = |i: usize| (case.y[i] - shape(case.x[i])) / case.sigma[i].powi(2);
        (0..30).map(weighted).sum::<f64>() / case.sigma.iter().map(|s| s.powi(-2)).sum::<f64>()
    };
    let constant = case.smooth(Smoothing::P(0.0));
    assert_all_near(&eval(&constant, &[-7.0, 0.4, 2.9], 0), &[mean(&case, &|_| 0.0); 3], 1e-15);

    case.kind = 0b1010;
    let parabola = case.smooth(Smoothing::P(0.0));
    let (first, last, length) = (case.given[1][0], case.given[3][0], parabola.domain().1);
    let shape = |x: f64| first * x + (last - first) * x * x / (2.0 * length);
    for x in [0.0, 0.7, length] {
        assert_near(at(&parabola, x, 0), shape(x) + mean(&case, &shape), 1e-15);
    }
}

#[test]
fn lambda_zero_interpolates_and_keeps_the_conditions() {
    let mut random = Random(7);
    for kind in KINDS {
        let mut case = Case::new(&mut random, 60, 2, kind, usize::MAX, 8.0);
        case.x = random.sites(60);
        (case.given[0], case.given[2]) = (case.y[..2].to_vec(), case.y[118..].to_vec());
        for smoothing in [Smoothing::P(1.0), Smoothing::ResidualSum(0.0), Smoothing::Tolerance(0.0)]
        {
            let curve = case.smooth(smoothing);
            assert!(curve.shortfall().is_none(), "kind {kind}, {smoothing:?}");
            assert_eq!((curve.report().lambda, curve.report().residual_sum), (0.0, 0.0));
            assert_all_near(&eval(&curve, &case.x, 0), &case.y, 1e-13);
            let (options, (start, end)) = (case.options(), curve.domain());
            for (given, x) in [(options.start, start), (options.end, end)] {
                match given.slope {
                    _ if kind == PERIODIC => {
                        assert_all_near(&eval(&curve, &[x], 2), &eval(&curve, &[start], 2), 1e-8)
                    }
                    Some(slope) => assert_all_near(&eval(&curve, &[x], 1), slope, 1e-12),
                    None => assert_all_near(&eval(&curve, &[x], 2), &[0.0; 2], 1e-9),
                }
            }
        }
    }
}

#[test]
fn pinned_ends_are_exact_and_the_default_rule_follows_the_ends() {
    let mut random = Random(8);
    for (kind, rule) in [(0b0101, Extrapolation::Linear), (0b1111, Extrapolation::Extend)] {
        let case = Case::new(&mut random, 20, 3, kind, 5, 1.0);
        let curve = case.smooth(Smoothing::Automatic);
        let points = curve.bspline().unwrap().coefficients();
        assert_eq!((&points[..3], &points[points.len() - 3..]), (&*case.given[0], &*case.given[2]));
        assert_eq!((curve.extrapolation(), curve.details().standard_errors[0]), (rule, 0.0));
    }
}

#[test]
fn both_observations_count_where_the_period_closes() {
    let (x, y) = ([1.0, 1.5, 2.5, 3.0, 4.0], [0.0, 2.0, -1.0, 1.0, 0.6]);
    let options = SmoothOptions { closure: Closure::Closed, ..Default::default() };
    let curve = smooth(&Data::function(&x, &y), Smoothing::Lambda(0.1), &options).unwrap();
    let dense = Dense::new(&x, &y, &[1.0; 5], 0.1, Ends::Periodic(4.0));
    assert_all_near(&curve.details().smoothed, &dense.eval(&x, 0), 1e-14);
    assert_near(at(&curve, 8.2, 1), dense.eval(&[2.2], 1)[0], 1e-13);
}

#[test]
fn a_closed_curve_is_the_same_whichever_point_comes_first() {
    let mut random = Random(9);
    let on_circle = |t: &f64| [t.cos(), t.sin(), 0.0].map(|c| c + 0.02 * random.gaussian());
    let mut y: Vec<f64> = linspace(0.0, 6.2, 60).iter().flat_map(on_circle).collect();
    let options = SmoothOptions { closure: Closure::Closed, ..Default::default() };
    let first = smooth(&Data::points(&y, 3), Smoothing::Automatic, &options).unwrap();
    y.rotate_left(3 * 17);
    let second = smooth(&Data::points(&y, 3), Smoothing::Automatic, &options).unwrap();
    let mut smoothed = second.details().smoothed.to_vec();
    smoothed.rotate_right(3 * 17);
    assert_all_near(&smoothed, &first.details().smoothed, 1e-10);
    assert_all_near(&eval(&first, &first.details().parameters, 0), &smoothed, 1e-10);
    assert_near(first.report().noise, 0.02, 0.003);
}

#[test]
fn the_free_smoother_gives_every_derivative_at_nearly_tied_sites() {
    let mut case = Case::new(&mut Random(10), 60, 1, 0, 6, 1.0);
    (case.x[7], case.x[9]) = (case.x[8] + 1e-13, 1e-14);
    let smoother = FreeSmoother::new(&case.x, &case.y, &case.sigma).unwrap();
    for lambda in [1e-3, 5.0, f64::INFINITY] {
        let (dense, mut ours) = (case.dense(lambda.min(1e22), 0), [[f64::NAN; 60]; 4]);
        let sum = smoother.derivatives(lambda, &mut |i, f| (0..4).for_each(|k| ours[k][i] = f[k]));
        for k in 0..4 {
            assert!(error(&ours[k], &dense.eval(&case.x, k)) < 1e-12, "derivative {k} at {lambda}");
        }
        let expected = residual_sum(&case.smooth(Smoothing::Lambda(lambda)), &case.data());
        assert_near(sum.unwrap() / expected, 1.0, 1e-12);
        let found = smoother.lambda_for(expected * (1.0 + 1e-12)).unwrap();
        assert!(found == lambda || (found / lambda - 1.0).abs() < 1e-6, "{found} for {lambda}");
    }
    assert_eq!(smoother.lambda_for(0.0).unwrap(), 0.0);
}
