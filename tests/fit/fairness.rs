//! The shape of a fit to a tolerance: no hook, cusp or crossing.

use crate::common::*;
use crate::*;
use shinai::data::Closure;
use shinai::fit::{FitOptions, Pin, fit_to_tolerance};
use shinai::linalg::scale::distance;
use std::f64::consts::TAU;

type Point = [f64; 2];

fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

fn norm(a: Point) -> f64 {
    a[0].hypot(a[1])
}

/// A NACA four-digit section of `sides` sides, from the trailing edge over the top.
fn naca(sides: usize, camber: f64, crest: f64, thickness: f64) -> Vec<Point> {
    let point = |i: usize| {
        let x = (1.0 + (TAU * i as f64 / sides as f64).cos()) / 2.0;
        let mean =
            camber * (1.0 - ((x - crest) / if x < crest { crest } else { 1.0 - crest }).powi(2));
        let half = 0.2969 * x.sqrt() - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x)));
        [x, mean + half * thickness * if 2 * i < sides { 5.0 } else { -5.0 }]
    };
    (0..=sides).map(point).collect()
}

/// A derivative at `each` places in every span and at the end, in the first two coordinates.
fn samples(curve: &Curve, each: usize, derivative: usize) -> Vec<Point> {
    let breaks = [&[0.0][..], knots(curve), &[1.0]].concat();
    let mut sites: Vec<f64> = breaks
        .windows(2)
        .flat_map(|span| linspace(span[0], span[1], each + 1)[..each].to_vec())
        .collect();
    sites.push(1.0);
    let values = eval(curve, &sites, derivative);
    values.chunks(values.len() / sites.len()).map(|value| [value[0], value[1]]).collect()
}

fn curvatures(curve: &Curve) -> Vec<f64> {
    let motion = samples(curve, 200, 1).into_iter().zip(samples(curve, 200, 2));
    motion.map(|(v, a)| cross(v, a) / norm(v).powi(3)).collect()
}

fn crosses_itself(curve: &Curve) -> bool {
    let vertices = samples(curve, 30, 0);
    let sides: Vec<&[Point]> = vertices.windows(2).collect();
    let parts = |a: &[Point], b: &[Point]| {
        let offset = |p: Point| cross(minus(a[1], a[0]), minus(p, a[0]));
        offset(b[0]) * offset(b[1]) < 0.0
    };
    let mut pairs = (0..sides.len()).flat_map(|i| (i + 2..sides.len()).map(move |j| (i, j)));
    pairs.any(|(i, j)| {
        j - i + 1 < sides.len() && parts(sides[i], sides[j]) && parts(sides[j], sides[i])
    })
}

/// Fits, and checks the distances, the crossings, the curvature and, if open, the ends.
#[track_caller]
fn fair_fit(points: &[Point], degree: usize, tolerance: f64, options: &FitOptions) -> Curve {
    let curve =
        fit_to_tolerance(&Data::points(points.as_flattened(), 2), degree, tolerance, options)
            .unwrap();
    assert_eq!(shortfall(&curve), None);
    let feet = eval(&curve, &curve.details().parameters, 0);
    assert!(
        points.iter().zip(feet.chunks(2)).all(|(point, foot)| distance(point, foot) <= tolerance)
    );
    assert!(!crosses_itself(&curve));
    let circle = |p: &[Point]| {
        let (a, b) = (minus(p[1], p[0]), minus(p[2], p[1]));
        2.0 * cross(a, b).abs() / (norm(a) * norm(b) * norm(minus(p[2], p[0])))
    };
    let sharpest = points.windows(3).map(circle).fold(0.0, f64::max);
    assert!(curvatures(&curve).iter().all(|curvature| curvature.abs() <= 5.0 * sharpest));
    if options.closure == Closure::Open {
        for (at, ends) in [(0.0, points), (1.0, &points[points.len() - 2..])] {
            let (velocity, chord) = (eval(&curve, &[at], 1), minus(ends[1], ends[0]));
            assert!(velocity[0] * chord[0] + velocity[1] * chord[1] > 0.0, "a hook at {at}");
        }
    }
    curve
}

#[test]
fn naca_2306_leaves_its_trailing_edge_forwards() {
    let curve = fair_fit(&naca(34, 0.02, 0.3, 0.06), 3, 1e-4, &FitOptions::default());
    assert!(curvatures(&curve)[0].abs() < 2.0);
}

#[test]
fn naca_sections_are_fair_at_any_degree_and_tolerance() {
    let mut random = Random(15);
    for case in 0..24 {
        let (camber, crest) = (random.between(0.0, 0.08), random.between(0.2, 0.6));
        let section = naca(30 + 2 * case, camber, crest, random.between(0.03, 0.2));
        fair_fit(&section, 2 + case % 4, [3e-3, 1e-3, 1e-4][case % 3], &FitOptions::default());
    }
}

#[test]
fn a_thin_section_in_space_does_not_cross_itself() {
    for thickness in [0.01, 0.02, 0.04] {
        let tilted: Vec<f64> =
            naca(60, 0.06, 0.6, thickness).iter().flat_map(|&[x, y]| [x, y, x - y]).collect();
        let curve =
            fit_to_tolerance(&Data::points(&tilted, 3), 3, 3e-3, &FitOptions::default()).unwrap();
        assert!(shortfall(&curve).is_none() && !crosses_itself(&curve));
    }
}

#[test]
fn a_direction_leaves_the_speed_free() {
    let section = naca(60, 0.04, 0.4, 0.09);
    let free = fair_fit(&section, 3, 1e-4, &FitOptions::default());
    let tangents = [eval(&free, &[0.0], 1), eval(&free, &[1.0], 1)];
    let [start, end] = [0, 1].map(|end| Pin { value: None, tangent: Some(&tangents[end]) });
    for has_free_ends in [false, true] {
        let options = FitOptions { start, end, has_free_ends, ..Default::default() };
        let pinned = fair_fit(&section, 3, 1e-4, &options);
        assert!(knots(&pinned).len() <= knots(&free).len() + 2);
        for (at, tangent) in [0.0, 1.0].into_iter().zip(&tangents) {
            let unit = |v: &[f64]| [v[0], v[1]].map(|part| part / v[0].hypot(v[1]));
            assert_all_near(&unit(&eval(&pinned, &[at], 1)), &unit(tangent), 1e-12);
        }
    }
}

#[test]
fn unmarked_corners_of_a_closed_outline_get_no_loops() {
    let corners =
        [[0.0, 0.0], [9.0, 0.0], [9.0, 3.0], [3.0, 2.0], [4.0, 8.0], [0.0, 7.0], [0.0, 0.0]];
    let along = |side: &[Point], i: usize| {
        [0, 1].map(|d| side[0][d] + (side[1][d] - side[0][d]) * i as f64 / 25.0)
    };
    let outline: Vec<Point> =
        corners.windows(2).flat_map(|side| (0..25).map(move |i| along(side, i))).collect();
    for tolerance in [0.1, 0.01] {
        fair_fit(
            &outline,
            3,
            tolerance,
            &FitOptions { closure: Closure::Closed, ..Default::default() },
        );
    }
}

#[test]
fn a_crossing_of_the_points_is_kept_and_a_forced_one_is_reported() {
    let eight: Vec<f64> =
        linspace(0.0, 6.0, 100).iter().flat_map(|t| [t.cos(), (2.0 * t).sin()]).collect();
    let curve =
        fit_to_tolerance(&Data::points(&eight, 2), 3, 1e-3, &FitOptions::default()).unwrap();
    assert!(shortfall(&curve).is_none() && crosses_itself(&curve));
    // The top leaves the trailing edge below where the bottom arrives.
    let [start, end] =
        [&[-1.0, -0.2], &[1.0, -0.2]].map(|tangent| Pin { value: None, tangent: Some(tangent) });
    let (section, options) =
        (naca(40, 0.0, 0.3, 0.12), FitOptions { start, end, ..Default::default() });
    let curve =
        fit_to_tolerance(&Data::points(section.as_flattened(), 2), 3, 1e-3, &options).unwrap();
    assert_eq!(shortfall(&curve), Some(ShortfallKind::TargetNotReached));
    assert!(curve.report().largest_deviation <= 1e-3);
}
