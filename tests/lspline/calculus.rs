//! Derivatives, integrals, roots and extrema of pieces that are not polynomials.

use crate::common::*;
use crate::{X, Y, quadrature, specimens, under_tension, with_roots};
use shinai::lspline::{LSplineOptions, interpolate_trigonometric, tension};
use shinai::{Data, ErrorKind, Extrapolation};

#[test]
fn each_derivative_integrates_to_the_one_before() {
    for curve in specimens() {
        let curve = curve.with_extrapolation(Extrapolation::Extend);
        for order in 0..7 {
            let derivative = curve.derivative(order + 1).unwrap();
            for (from, to) in [(2.0, 2.9), (-0.1, 0.5)] {
                let (ends, mut integral) = (eval(&curve, &[from, to], order), [0.0]);
                let tolerance = 1e-10 * (1.0 + ends[0].abs() + ends[1].abs());
                assert_near(
                    quadrature(|x| at(&curve, x, order + 1), from, to, 400),
                    ends[1] - ends[0],
                    tolerance,
                );
                derivative.integral(from, to, &mut integral).unwrap();
                assert_near(integral[0], ends[1] - ends[0], 1e-3 * tolerance);
            }
        }
    }
}

#[test]
fn repeated_antiderivatives_follow_cauchys_formula() {
    for curve in specimens() {
        let (mut repeated, mut factorial, mut integral) =
            (curve.antiderivative().unwrap(), 1.0, [0.0]);
        curve.integral(0.0, 4.5, &mut integral).unwrap();
        assert_near(at(&repeated, 4.5, 0), integral[0], 1e-13);
        for k in 0..5 {
            let expected =
                quadrature(|x| (4.5 - x).powi(k) * at(&curve, x, 0), 0.0, 4.5, 1800) / factorial;
            assert_near(at(&repeated, 4.5, 0), expected, 1e-10);
            assert_near(at(&repeated, 3.3, k as usize + 1), at(&curve, 3.3, 0), 1e-13);
            (repeated, factorial) =
                (repeated.antiderivative().unwrap(), factorial * f64::from(k + 1));
        }
    }
    let curve = under_tension(&X, &Y, 1.0, &tension::TensionOptions::default());
    assert_refused(
        (0..70).try_fold(curve, |curve, _| curve.antiderivative()),
        ErrorKind::BadDegree,
        "integrated",
    );
}

#[test]
fn a_sine_is_right_far_away_and_at_any_derivative() {
    let options = LSplineOptions {
        start_derivatives: Some(&[1.0]),
        end_derivatives: Some(&[6f64.cos()]),
        ..LSplineOptions::default()
    };
    let sine =
        interpolate_trigonometric(&Data::function(&X, &X.map(f64::sin)), 1, 1.0, &options).unwrap();
    for x in [-1000.0, -7.0, 9.0, 50.0] {
        assert_near(at(&sine, x, 0), x.sin(), 1e-13 * x.abs());
    }
    for order in [5, 65, 1001, 1_000_001] {
        assert_near(at(&sine, 2.2, order), 2.2f64.cos(), 1e-9);
    }
}

/// Where sampled values change sign.
fn crossings(x: &[f64], values: &[f64], level: f64) -> Vec<f64> {
    (1..x.len()).filter(|&i| (values[i - 1] < level) != (values[i] < level)).map(|i| x[i]).collect()
}

#[test]
fn every_root_and_extremum_is_found() {
    let x = linspace(0.0, 6.0, 12001);
    for curve in specimens() {
        for level in [0.85, 1.0, 2.65] {
            let roots = curve.roots(0, level).unwrap();
            assert_all_near(&roots, &crossings(&x, &eval(&curve, &x, 0), level), 6e-4);
            roots.iter().for_each(|&root| {
                assert_near(at(&curve, root, 0), level, 1e-14 * (10.0 + at(&curve, root, 1).abs()))
            });
        }
        let turns: Vec<f64> = curve.extrema(0).unwrap().iter().map(|extremum| extremum.x).collect();
        assert_all_near(&turns, &crossings(&x, &eval(&curve, &x, 1), 0.0), 6e-4);
    }
}

#[test]
fn roots_on_sites_touches_and_flats_count_once() {
    for t in [0.0, 1.0, 5.0, 1e6, 1e30] {
        let curve = |y: [f64; 7]| under_tension(&X, &y, t, &tension::TensionOptions::default());
        assert_eq!(curve(X).roots(0, 4.0).unwrap(), [4.0]);
        assert_eq!(curve([2.0; 7]).roots(0, 2.0).unwrap(), [0.0, 6.0]);
        let valley = curve(X.map(|x| (x - 3.0) * (x - 3.0)));
        assert_all_near(&valley.roots(0, 0.0).unwrap(), &[3.0], 1e-14);
        assert_eq!(valley.extrema(0).unwrap().len(), 1);
    }
    let line = with_roots(&X, &X, &[[0.0; 2]; 3], &LSplineOptions::default());
    assert_eq!(line.roots(0, 4.0).unwrap(), [4.0]);
}
