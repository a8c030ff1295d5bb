//! Degrees other than 3.

use crate::cases::{Case, KINDS, PERIODIC};
use crate::common::{Random, assert_all_near, assert_near, at, eval, largest_difference, linspace};
use crate::double_double::{Wide, wide};
use crate::ends::worst_error;
use crate::{distances, residual_sum};
use shinai::data::Closure;
use shinai::smooth::{SmoothOptions, Smoothing, smooth_of_degree};
use shinai::{Curve, Data};

/// The kinds of end that give a slope.
const SLOPES: usize = 0b1010;

/// Each degree with each kind of end that it can have.
fn kinds(degrees: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    let all = degrees.iter().flat_map(|&degree| KINDS.map(move |kind| (degree, kind)));
    all.filter(|&(degree, kind)| degree > 1 || kind & SLOPES == 0)
}

fn free(data: &Data, degree: usize, smoothing: Smoothing) -> Curve {
    smooth_of_degree(data, degree, smoothing, &SmoothOptions::default()).unwrap()
}

fn random_sites(random: &mut Random, n: usize) -> Vec<f64> {
    let mut x: Vec<f64> = (0..n).map(|_| random.uniform()).collect();
    x.sort_by(f64::total_cmp);
    x
}

#[test]
fn every_kind_of_end_agrees_with_the_dense_solution() {
    let (mut random, mut worst) = (Random(51), 0.0f64);
    for (degree, kind) in kinds(&[1, 5, 7, 9]) {
        for (n, dim, tie_every) in [(degree / 2 + 2, 2, usize::MAX), (20, 2, 5), (45, 1, 9)] {
            let case = Case { degree, ..Case::new(&mut random, n, dim, kind, tie_every, 1.0) };
            for lambda in [1e-6, 1e-2, 1e7] {
                worst = worst.max(worst_error(&case, lambda));
                assert!(worst < 1e-11, "degree {degree}, kind {kind}, {n}, {lambda}: {worst:e}");
            }
        }
    }
    println!("degrees 1 to 9: worst error {worst:e}");
}

#[test]
fn a_given_slope_stands_for_a_site() {
    let mut random = Random(61);
    for (degree, kind) in kinds(&[5, 7, 9]).filter(|(_, kind)| kind & SLOPES != 0) {
        let n = (degree.div_ceil(2) - (kind & SLOPES).count_ones() as usize).max(2);
        let case = Case { degree, ..Case::new(&mut random, n, 2, kind, usize::MAX, 1.0) };
        for lambda in [1e-6, 1e-2, 1e7] {
            let error = worst_error(&case, lambda);
            assert!(error < 1e-11, "degree {degree}, kind {kind}, {lambda}: {error:e}");
        }
        assert_eq!(case.smooth(Smoothing::Automatic).shortfall(), None);
    }
}

#[test]
fn clusters_and_uneven_sigmas_cost_no_accuracy() {
    let (mut random, mut worst) = (Random(52), [0.0f64; 2]);
    for (degree, kind) in kinds(&[1, 5, 7]) {
        let mut case = Case { degree, ..Case::new(&mut random, 24, 1, kind, usize::MAX, 6.0) };
        worst[0] = worst[0].max(worst_error(&case, 1e-3));
        case.sigma.fill(0.1);
        for gap in [1e-5, 1e-9, 1e-15] {
            case.x = (0..24).map(|i| 0.55 * (i / 4) as f64 + gap * (i % 4) as f64).collect();
            worst[1] = worst[1].max(worst_error(&case, 1e-3));
        }
        assert!(worst[0].max(worst[1]) < 1e-10, "degree {degree}, kind {kind}: {worst:?}");
    }
    println!("degrees 1 to 7: worst error {:e} with sigmas, {:e} in clusters", worst[0], worst[1]);
}

#[test]
fn every_choice_of_lambda_meets_its_target_and_reports_the_truth() {
    let mut random = Random(53);
    for (degree, kind) in kinds(&[1, 5, 7]) {
        let mut case = Case { degree, ..Case::new(&mut random, 30, 2, kind, usize::MAX, 0.2) };
        case.x = linspace(0.0, 2.9, 30);
        let points = case.x.iter().flat_map(|x| [(2.1 * x).sin(), (2.1 * x).cos()]);
        case.y = points.map(|value| value + 0.1 * random.gaussian()).collect();
        (case.given[0], case.given[2]) = (case.y[..2].to_vec(), case.y[58..].to_vec());
        let data = case.data();

        let curve = case.smooth(Smoothing::ResidualSum(50.0));
        assert_near(residual_sum(&curve, &data), 50.0, 5e-7);
        let again = case.smooth(Smoothing::P(curve.report().p.max(f64::MIN_POSITIVE)));
        assert_near(residual_sum(&again, &data), 50.0, 1e-4);
        let curve = case.smooth(Smoothing::Tolerance(0.15));
        let farthest = distances(&curve, &data).into_iter().fold(0.0, f64::max);
        assert!((0.1499..=0.15).contains(&farthest), "degree {degree}, kind {kind}: {farthest}");
        assert_near(curve.report().largest_deviation, farthest, 1e-12);
        let curve = case.smooth(Smoothing::DegreesOfFreedom(9.0));
        assert_near(case.dense(curve.report().lambda, 0).leverages.iter().sum(), 9.0, 1e-7);
        assert!(residual_sum(&case.smooth(Smoothing::Lambda(0.0)), &data) < 1e-20);

        // An end that is pinned to its point lets interpolation score 0.
        (case.given[0][0], case.given[2][0]) = (0.1, -0.3);
        let curve = case.smooth(Smoothing::Automatic);
        let report = curve.report();
        if curve.shortfall().is_some() {
            assert!(
                degree == 1 && report.degrees_of_freedom > 27.0,
                "degree {degree}, kind {kind}"
            );
            continue;
        }
        let score =
            30.0 * residual_sum(&curve, &case.data()) / (30.0 - report.degrees_of_freedom).powi(2);
        assert_near(report.gcv, score, 1e-9 * score);
        assert_eq!(curve.bspline().unwrap().degree(), degree);
        assert_eq!(report.coefficients, if kind == PERIODIC { 30 } else { 29 + degree });
        for factor in
            [1e-3, 0.9, 1.1, 1e3].into_iter().filter(|_| report.overruled_degrees_of_freedom == 0.0)
        {
            let other = case.smooth(Smoothing::Lambda(factor * report.lambda));
            assert!(
                other.report().gcv >= report.gcv,
                "{degree}, {kind}: {report:?}, {:?}",
                other.report()
            );
        }
    }
}

#[test]
fn the_limit_is_one_polynomial_piece() {
    let mut random = Random(54);
    for (degree, kind) in kinds(&[1, 5, 7]) {
        let case = Case { degree, ..Case::new(&mut random, 15, 1, kind, 7, 0.5) };
        let (curve, dense) = (case.smooth(Smoothing::P(0.0)), case.dense(1e18, 0));
        assert!(curve.bspline().unwrap().interior_knots().is_empty());
        assert_all_near(&eval(&curve, &case.x, 0), &dense.eval(&case.x, 0), 1e-12);
        assert_near(curve.report().degrees_of_freedom, dense.leverages.iter().sum(), 1e-9);
    }
}

#[test]
fn the_automatic_choice_knows_an_exact_polynomial() {
    let mut random = Random(55);
    for (degree, n) in [(5, 3), (5, 9), (5, 2000), (7, 4), (7, 60)] {
        let x = random_sites(&mut random, n);
        let y: Vec<f64> = x.iter().map(|x| 1.0 + 2.0 * x - 4.9 * x * x).collect();
        let curve = free(&Data::function(&x, &y), degree, Smoothing::Automatic);
        assert!(curve.shortfall().is_none() && curve.report().lambda.is_infinite());
        assert_near(at(&curve, x[0], 2), -9.8, 1e-9);
    }
}

#[test]
fn an_automatic_curve_that_swings_across_a_gap_says_so() {
    let (mut random, mut counts) = (Random(58), [0; 2]);
    for draw in 0..400 {
        let (degree, n) = ([3, 5, 7][draw % 3], 4 + draw % 8);
        let x: Vec<f64> = (0..n).map(|_| 1e-3f64.powf(random.uniform())).collect();
        let y: Vec<f64> = x.iter().map(|x| (4.0 * x).sin() + 0.1 * random.gaussian()).collect();
        let curve = free(&Data::function(&x, &y), degree, Smoothing::Automatic);
        let (low, high) = y.iter().fold((y[0], y[0]), |(a, b), &y| (y.min(a), y.max(b)));
        let values = eval(&curve, &linspace(curve.domain().0, curve.domain().1, 500), 0);
        let beyond = values.iter().map(|v| (low - v).max(v - high)).fold(0.0, f64::max);
        let message = curve.shortfall().map(|shortfall| shortfall.to_string());
        if message.is_none() {
            assert!(beyond < 4.0 * (high - low), "draw {draw}");
            counts[0] += 1;
        } else if message.is_some_and(|text| text.contains("far beyond")) {
            assert!(beyond > 2.9 * (high - low), "draw {draw}");
            counts[1] += 1;
        }
    }
    assert!(counts[0] > 200 && counts[1] > 20, "{counts:?}");
}

#[test]
fn a_quintic_finds_the_second_derivative_at_the_ends() {
    let (mut random, x) = (Random(56), linspace(0.0, 1.0, 200));
    let wave = |x: &f64| (std::f64::consts::TAU * x).cos();
    let y: Vec<f64> = x.iter().map(|x| wave(x) + 0.01 * random.gaussian()).collect();
    let exact: Vec<f64> = x.iter().map(|x| -std::f64::consts::TAU.powi(2) * wave(x)).collect();
    let [cubic, quintic] = [3, 5].map(|degree| {
        let curve = free(&Data::function(&x, &y), degree, Smoothing::Automatic);
        largest_difference(&eval(&curve, &x, 2), &exact)
    });
    assert!(quintic < cubic / 4.0, "{quintic} against {cubic}");
}

#[test]
fn a_closed_outline_is_smooth_across_its_start() {
    let mut random = Random(57);
    let angles = linspace(0.0, 6.2, 90).into_iter();
    let points = angles.flat_map(|angle| [2.0 * angle.cos(), angle.sin()]);
    let y: Vec<f64> = points.map(|value| value + 0.005 * random.gaussian()).collect();
    let data = Data { x: None, y: &y, dim: 2, sigma: None };
    let options = SmoothOptions { closure: Closure::Closed, ..Default::default() };
    let curve = smooth_of_degree(&data, 5, Smoothing::MeanDeviation(0.01), &options).unwrap();
    assert_near(residual_sum(&curve, &data), 90.0 * 1e-4, 1e-10);
    for order in 0..5 {
        let (start, end) = (eval(&curve, &[0.0], order), eval(&curve, &[1.0], order));
        assert_all_near(&start, &end, 1e-13 * 200f64.powi(order as i32));
    }
}

#[test]
fn s_is_met_at_1e5_random_sites_in_as_few_sweeps_as_at_1e3() {
    let mut random = Random(58);
    for (degree, n) in [(5, 1000), (5, 100_000), (7, 1000), (7, 100_000)] {
        let x = random_sites(&mut random, n);
        let y: Vec<f64> = x.iter().map(|x| (12.0 * x).sin() + 0.1 * random.gaussian()).collect();
        let s = x.iter().zip(&y).map(|(x, y)| (y - (12.0 * x).sin()).powi(2)).sum();
        let data = Data::function(&x, &y);
        let curve = free(&data, degree, Smoothing::ResidualSum(s));
        let (miss, sweeps) =
            ((residual_sum(&curve, &data) / s - 1.0).abs(), curve.report().iterations);
        println!("degree {degree}, {n} sites: S is off by {miss:e} after {sweeps} sweeps");
        assert!(curve.shortfall().is_none() && miss < 1e-8 && sweeps <= 5);
    }
}

/// Random jumps that are orthogonal to the polynomials with this many coefficients.
fn natural_jumps(random: &mut Random, x: &[f64], count: usize) -> Vec<Wide> {
    let dot = |a: &[Wide], b: &[Wide]| a.iter().zip(b).fold(wide(0.0), |s, (&a, &b)| s + a * b);
    let power = |k: usize| x.iter().map(|&x| (0..k).fold(wide(1.0), |p, _| p * wide(x))).collect();
    let mut columns: Vec<Vec<Wide>> = (0..count).map(power).collect();
    columns.push(x.iter().map(|_| wide(random.gaussian())).collect());
    for k in 0..count {
        let (own, later) = columns[k..].split_first_mut().unwrap();
        for other in later {
            let share = dot(own, other) / dot(own, own);
            other.iter_mut().zip(&*own).for_each(|(a, &b)| *a = *a - share * b);
        }
    }
    columns.pop().unwrap()
}

/// A natural spline is the solution for the data that exceed it by lambda times its jumps.
#[test]
fn a_known_spline_on_1e5_random_sites_is_recovered() {
    let (mut random, mut worst) = (Random(59), 0.0f64);
    for degree in [5usize, 7] {
        let x = random_sites(&mut random, 100_000);
        let jumps = natural_jumps(&mut random, &x, degree.div_ceil(2));
        let (mut taylor, mut exact) = (vec![wide(0.0); degree + 1], Vec::new());
        for i in 0..x.len() {
            let gap = wide(x[i]) - wide(x[i.saturating_sub(1)]);
            for k in (0..degree).flat_map(|low| (low..degree).rev()) {
                taylor[k] = taylor[k] + gap * taylor[k + 1];
            }
            taylor[degree] = taylor[degree] + jumps[i];
            exact.push(taylor[0].0);
        }
        let size = exact.iter().fold(0.0, |most, f| f.abs().max(most));
        let factor = (1..=degree).product::<usize>() as f64 * if degree == 5 { -1.0 } else { 1.0 };
        for lambda in [1e-20, 1e-12, 1e-6] {
            let y: Vec<f64> =
                exact.iter().zip(&jumps).map(|(f, j)| f + lambda * factor * j.0).collect();
            let curve = free(&Data::function(&x, &y), degree, Smoothing::Lambda(lambda));
            worst = worst.max(largest_difference(&eval(&curve, &x, 0), &exact) / size);
        }
    }
    println!("degrees 5 and 7 at 1e5 sites: worst error {worst:e}");
    assert!(worst < 1e-11);
}

#[test]
fn a_curve_that_misses_its_smoothed_values_says_so() {
    let mut random = Random(60);
    for degree in [5, 7, 15, 31] {
        for gap in [1e-3, 1e-6, 1e-12] {
            let x: Vec<f64> = (0..48).map(|i| (i / 3) as f64 + gap * (i % 3) as f64).collect();
            let y = random.values(48);
            for lambda in [0.0, 1e-30, 1e-15, 1e-5] {
                let curve = free(&Data::function(&x, &y), degree, Smoothing::Lambda(lambda));
                let miss = largest_difference(&eval(&curve, &x, 0), &curve.details().smoothed);
                assert!(miss < 3e-9 || curve.shortfall().is_some(), "{degree}, {gap}, {lambda}");
            }
        }
    }
}
