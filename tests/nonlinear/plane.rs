//! Nonlinear plane curves.

use crate::common::*;
use crate::{X, Y, measured, outcome};
use shinai::nonlinear::{PlaneOptions, interpolate_nonlinear_plane};
use shinai::{Curve, ShortfallKind::*};
use std::f64::consts::TAU;

fn through(points: &[f64], periodic: bool) -> Curve {
    let curve =
        interpolate_nonlinear_plane(points, &PlaneOptions { periodic, ..Default::default() })
            .unwrap();
    assert_all_near(&eval(&curve, &curve.details().parameters, 0), points, 1e-12);
    curve
}

fn turned(points: &[f64], angle: f64) -> Vec<f64> {
    let (sin, cos) = angle.sin_cos();
    points.chunks(2).flat_map(|p| [cos * p[0] - sin * p[1], sin * p[0] + cos * p[1]]).collect()
}

#[test]
fn woodfords_points_have_one_energy_at_every_angle() {
    let points: Vec<f64> = X.into_iter().zip(Y).flat_map(|(x, y)| [x, y]).collect();
    let (upright, places) = (through(&points, false), linspace(0.0, 1.0, 50));
    for angle in linspace(0.0, TAU, 17) {
        let curve = through(&turned(&points, angle), false);
        assert_eq!((outcome(&curve), curve.report().length_cost), (None, 0.0));
        assert_near(curve.report().energy, 2.5262826, 2.6e-6);
        assert_near(curve.report().energy, measured(&curve).0, 1e-10);
        assert_all_near(
            &eval(&curve, &places, 0),
            &turned(&eval(&upright, &places, 0), angle),
            1e-12,
        );
    }
}

#[test]
fn a_regular_polygon_gives_a_closed_curve_below_its_circle() {
    for n in [3, 4, 5, 6, 12, 100] {
        let points: Vec<f64> =
            (0..n).flat_map(|i| turned(&[1.0, 0.0], TAU * f64::from(i) / f64::from(n))).collect();
        let curve = through(&points, true);
        assert!(curve.report().energy <= TAU * (1.0 + 1e-6));
        assert!(n < 100 || (curve.report().energy - TAU).abs() < 1e-5);
        (0..3).for_each(|order| {
            assert_all_near(&eval(&curve, &[0.0], order), &eval(&curve, &[1.0], order), 1e-8)
        });
    }
}

#[test]
fn a_closed_curve_does_not_depend_on_its_first_point() {
    let mut points =
        vec![2.0, 0.0, 1.5, 1.0, 0.0, 1.2, -1.8, 0.7, -2.0, -0.3, -0.5, -1.0, 1.0, -1.1];
    let energy = through(&points, true).report().energy;
    points.rotate_left(6);
    assert_near(through(&points, true).report().energy, energy, 1e-12);
    points.extend([points[0], points[1]]);
    assert_near(through(&points, true).report().energy, energy, 1e-12);
}

#[test]
fn given_directions_give_the_rectangular_elastica() {
    // Where curvature^2 is the cosine of the heading, a quarter turn rises by 2. Its width and its
    // energy are both the integral of sqrt(cos) from 0 to pi/2.
    let width = 1.198_140_234_735_592;
    let options = PlaneOptions {
        start_direction: Some([0.0, 3.0]),
        end_direction: Some([1e-9, 0.0]),
        accuracy: Some(1e-11),
        ..Default::default()
    };
    let curve = interpolate_nonlinear_plane(&[0.0, 0.0, width, 2.0], &options).unwrap();
    assert_eq!(outcome(&curve), None);
    assert_near(curve.report().energy, width, 1e-11);
    let velocities = eval(&curve, &[0.0, 1.0], 1);
    assert_all_near(&[velocities[0], velocities[3]], &[0.0; 2], 1e-12);
}

#[test]
fn a_batten_that_would_slide_is_held_by_a_cost() {
    let hairpin = [0.0, 0.0, 4.0, 0.0, 1.0, 0.5];
    let curve = through(&hairpin, false);
    let (report, turned_report) = (curve.report(), through(&turned(&hairpin, 1.0), false).report());
    assert!(outcome(&curve) == Some(Regularized) && report.length_cost > 0.0);
    assert!(report.energy < report.cubic_energy && measured(&curve).1 < 3.0 * 7.1);
    assert_all_near(
        &[report.energy, report.length_cost],
        &[turned_report.energy, turned_report.length_cost],
        1e-9,
    );
}

#[test]
fn random_points_never_have_more_energy_than_the_cubic() {
    let mut random = Random(4);
    for n in (3..13).cycle().take(60) {
        let (points, periodic) = (random.values(2 * n), random.below(2) == 0);
        let (curve, other) = (through(&points, periodic), through(&turned(&points, 2.0), periodic));
        let report = curve.report();
        assert!(report.energy <= report.cubic_energy);
        assert_near(other.report().energy, report.energy, 1e-6 * report.energy);
        assert!(
            outcome(&curve) == Some(Fallback)
                || outcome(&curve).is_none() == (report.length_cost == 0.0)
        );
    }
}

#[test]
fn repeats_count_once_and_a_reversal_gets_a_loop() {
    let curve = through(&[0.0, 0.0, 1.0, 1.0, 1.0, 1.0, 2.0, 0.0, 3.0, 1.0, 4.0, 0.0], false);
    assert_eq!(curve.report().points, 5);
    let reversal = through(&[0.0, 0.0, 2.0, 0.0, 1.0, 0.0], false).report();
    assert!(reversal.energy < 100.0 && reversal.cubic_energy == f64::INFINITY, "{reversal:?}");
}

#[test]
fn the_finest_accuracy_is_no_worse_than_a_coarser_one() {
    let zigzags: [&[f64]; 2] = [
        &[
            0.41, -2.95, 1.14, 7.92, 1.92, -6.01, 2.02, -6.79, 2.17, -4.69, 2.94, -7.46, 3.67,
            7.45, 3.87, 7.01, 4.72, 9.66,
        ],
        &[0.28, 0.3, 0.99, -1.33, 1.13, 0.23, 1.66, -1.94, 2.46, 1.35, 3.37, 0.41, 3.72, -1.77],
    ];
    for points in zigzags {
        let [coarser, finest] = [1e-8, 1e-12].map(|accuracy| {
            let options = PlaneOptions { accuracy: Some(accuracy), ..Default::default() };
            interpolate_nonlinear_plane(points, &options).unwrap().report().energy
        });
        assert_near(finest, coarser, 2e-8 * coarser);
    }
}
