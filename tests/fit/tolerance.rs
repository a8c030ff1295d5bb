use crate::common::*;
use crate::*;
use shinai::data::Closure;
use shinai::fit::{FitOptions, Pin, fit_to_tolerance};
use shinai::linalg::scale::distance;
use std::f64::consts::{PI, TAU};

/// The distance from `point` to the polygon through `vertices`.
fn distance_to_polygon(point: &[f64], vertices: &[f64]) -> f64 {
    let dim = point.len();
    let square = |side: &[f64]| {
        let sum = |term: &dyn Fn(f64, f64) -> f64| {
            (0..dim).map(|d| term(point[d] - side[d], side[dim + d] - side[d])).sum::<f64>()
        };
        let share = (sum(&|p, s| p * s) / sum(&|_, s| s * s).max(1e-300)).clamp(0.0, 1.0);
        sum(&|p, s| (p - share * s).powi(2))
    };
    vertices.windows(2 * dim).step_by(dim).map(square).fold(f64::MAX, f64::min).sqrt()
}

fn length(vertices: &[f64], dim: usize) -> f64 {
    vertices.windows(2 * dim).step_by(dim).map(|side| distance(&side[..dim], &side[dim..])).sum()
}

/// Fits, and checks by a dense search that every point is within the tolerance and that the curve
/// is nowhere farther than `bulge` from the polygon, nor much longer.
#[track_caller]
fn checked_fit(
    y: &[f64],
    dim: usize,
    (tolerance, bulge): (f64, f64),
    options: &FitOptions,
) -> Curve {
    let curve = fit_to_tolerance(&Data::points(y, dim), 3, tolerance, options).unwrap();
    assert_eq!(shortfall(&curve), None);
    let dense = eval(&curve, &linspace(0.0, 1.0, 20_001), 0);
    let feet = eval(&curve, &curve.details().parameters, 0);
    for (point, foot) in y.chunks(dim).zip(feet.chunks(dim)) {
        assert!(distance(point, foot) <= tolerance);
        assert!(distance_to_polygon(point, &dense) <= tolerance + 1e-7);
    }
    let polygon = [y, &y[..if options.closure == Closure::Open { 0 } else { dim }]].concat();
    assert!(dense.chunks(dim).step_by(20).all(|p| distance_to_polygon(p, &polygon) <= bulge));
    assert!(length(&dense, dim) < 1.01 * length(&polygon, dim));
    curve
}

fn check_airfoil(name: &str, y: &[f64], most: [usize; 3]) {
    for (tolerance, most) in [1e-3, 1e-4, 1e-5].into_iter().zip(most) {
        let curve = checked_fit(y, 2, (tolerance, tolerance + 2e-4), &FitOptions::default());
        let count = curve.bspline().unwrap().coefficient_count();
        println!("{name} to {tolerance:e}: {count} control points");
        assert!(count <= most);
        assert_all_near(
            &eval(&curve, &[0.0, 1.0], 0),
            &[&y[..2], &y[y.len() - 2..]].concat(),
            1e-15,
        );
    }
}

#[test]
fn naca_0012_takes_few_control_points() {
    let point = |i: usize| {
        let angle = TAU * i as f64 / 200.0;
        let x = (1.0 + angle.cos()) / 2.0;
        let y = 0.6 * (0.2969 * x.sqrt() - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x))));
        [x, if angle > PI { -y } else { y }]
    };
    check_airfoil("NACA 0012", &(0..=200).flat_map(point).collect::<Vec<_>>(), [7, 9, 17]);
}

#[test]
fn rae_2822_takes_few_control_points() {
    let columns = data_columns("airfoil_rae2822.csv");
    let y: Vec<f64> = columns[0].iter().zip(&columns[1]).flat_map(|(&x, &y)| [x, y]).collect();
    check_airfoil("RAE 2822", &y, [8, 10, 18]);
}

#[test]
fn a_closed_noisy_space_curve_is_followed() {
    let mut random = Random(10);
    let point = |t: f64| [t.cos(), t.sin(), 0.3 * (5.0 * t).sin()];
    let clean = (0..300).flat_map(|i| point(TAU * i as f64 / 300.0));
    let y: Vec<f64> = clean.map(|v| v + random.between(-1e-3, 1e-3)).collect();
    let options = FitOptions { closure: Closure::Closed, ..Default::default() };
    let curve = checked_fit(&y, 3, (3e-3, 5e-3), &options);
    assert!(curve.report().coefficients <= 25);
    assert_all_near(&eval(&curve, &[0.0], 2), &eval(&curve, &[1.0], 2), 1e-7);
}

#[test]
fn marked_corners_are_sharp_and_straight_sides_stay_straight() {
    let y = [0.5, 0.0, 1.0, 0.0, 1.0, 0.3, 1.0, 1.0, 1.0, 1.0, 0.0, 1.0, 0.0, 0.0, 0.2, 0.0];
    for (closure, count) in [(Closure::Open, 16), (Closure::Closed, 13)] {
        let options = FitOptions { closure, corners: &[6, 1, 3, 5], ..Default::default() };
        let curve = checked_fit(&y, 2, (1e-3, 1e-12), &options);
        assert_eq!(curve.bspline().unwrap().coefficient_count(), count);
    }
}

#[test]
fn tangents_give_directions_and_ends_can_be_free() {
    let y: Vec<f64> =
        linspace(0.0, 3.0, 60).iter().flat_map(|t| [50.0 * t.cos(), 50.0 * t.sin()]).collect();
    let start = Pin { value: None, tangent: Some(&[0.0, 1.0]) };
    let curve = checked_fit(&y, 2, (0.01, 0.04), &FitOptions { start, ..Default::default() });
    let velocity = eval(&curve, &[0.0], 1);
    assert!(velocity[1] > 0.0 && velocity[0].abs() < 1e-12 * velocity[1]);
    let curve =
        checked_fit(&y, 2, (1.0, 1.1), &FitOptions { has_free_ends: true, ..Default::default() });
    assert!(distance(&eval(&curve, &[0.0], 0), &y[..2]) > 1e-3);
    let limited = FitOptions { max_knots: Some(2), ..Default::default() };
    let curve = fit_to_tolerance(&Data::points(&y, 2), 3, 1e-7, &limited).unwrap();
    assert_eq!(shortfall(&curve), Some(ShortfallKind::LimitReached));
    assert!(knots(&curve).len() <= 2 && curve.report().largest_deviation < 0.2);
}

#[test]
fn a_slope_keeps_its_length_and_excludes_a_tangent() {
    let y: Vec<f64> =
        linspace(0.0, 3.0, 60).iter().flat_map(|t| [50.0 * t.cos(), 50.0 * t.sin()]).collect();
    let (data, slopes) = (Data::points(&y, 2), [[0.0, 140.0], [-20.0, -160.0]]);
    let mut options = FitOptions {
        start_slope: Some(&slopes[0]),
        end_slope: Some(&slopes[1]),
        ..Default::default()
    };
    let on_knots = shinai::fit::fit_with_knots(&data, 3, &[0.3, 0.6], &options).unwrap();
    for curve in [on_knots, fit_to_tolerance(&data, 3, 0.01, &options).unwrap()] {
        assert_all_near(&eval(&curve, &[0.0, 1.0], 1), slopes.as_flattened(), 1e-9);
    }
    options.end.tangent = Some(&slopes[1]);
    let refusal = fit_to_tolerance(&data, 3, 0.01, &options).unwrap_err();
    assert_eq!(refusal.message(), "both end_slope and end_tangent are set");
}

#[test]
fn a_function_stays_near_the_truth_between_its_points() {
    let (x, dense) = (linspace(0.0, 10.0, 30), linspace(0.0, 10.0, 2000));
    let y: Vec<f64> = (0..30).map(|i| x[i].sin() + 0.1 * noise(i)).collect();
    let curve = fit_to_tolerance(&Data::function(&x, &y), 3, 0.01, &FitOptions::default()).unwrap();
    assert_all_near(&eval(&curve, &x, 0), &y, 0.01);
    assert_all_near(
        &eval(&curve, &dense, 0),
        &dense.iter().map(|x| x.sin()).collect::<Vec<_>>(),
        0.15,
    );
}

#[test]
fn ties_are_met_while_their_spread_allows() {
    let (x, y) = ([0.0, 1.0, 2.0, 2.0, 2.0, 3.0, 4.0], [0.0, 1.0, 0.0, 0.0, 1.0, 1.0, 0.0]);
    let fit = |tolerance| {
        fit_to_tolerance(&Data::function(&x, &y), 3, tolerance, &FitOptions::default()).unwrap()
    };
    assert_all_near(&eval(&fit(0.51), &x, 0), &y, 0.51);
    assert_eq!(shortfall(&fit(0.49)), Some(ShortfallKind::TargetNotReached));
}

#[test]
fn a_corner_at_one_end_leaves_the_other_free() {
    let x = linspace(0.0, 1.0, 21);
    let y: Vec<f64> = (0..21).map(|i| if i == 20 { 0.09 } else { 0.0 }).collect();
    let options = FitOptions { has_free_ends: true, corners: &[0], ..Default::default() };
    let curve = fit_to_tolerance(&Data::function(&x, &y), 1, 0.1, &options).unwrap();
    assert!(at(&curve, 0.0, 0) == 0.0 && at(&curve, 1.0, 0) < 0.05);
}
