//! The errors that Hatano and Ninomiya's test problems are known to have.

use crate::common::*;
use crate::*;
use std::f64::consts::TAU;

/// The largest error for sin x on 37 even sites, with the ends that `end` makes of derivatives.
fn sine_error(
    degree: usize,
    first_order: usize,
    end: impl for<'a> Fn(&'a [f64]) -> End<'a>,
) -> f64 {
    let orders = first_order..first_order + degree / 2;
    let derivatives: Vec<f64> = orders.map(|order| [0.0, 1.0, 0.0, -1.0][order % 4]).collect();
    let x = linspace(0.0, TAU, 37);
    let options = ends(end(&derivatives), end(&derivatives));
    error_from_sine(
        &interpolate(&Data::function(&x, &mapped(&x, f64::sin)), degree, &options).unwrap(),
    )
}

fn error_from_sine(curve: &Curve) -> f64 {
    let x = linspace(0.0, TAU, 36 * 32 + 1);
    largest_difference(&eval(curve, &x, 0), &mapped(&x, f64::sin))
}

/// `known` are the errors from degree 3 up; the degrees after them, to 21, stay below `bounds`.
#[track_caller]
fn check_column(error: impl Fn(usize) -> f64, known: &[f64], bounds: &[f64]) {
    for (i, degree) in (3..=21).step_by(2).enumerate() {
        let error = error(degree);
        match known.get(i) {
            Some(known) => assert_near(error, *known, 4e-3 * known + 3e-14),
            None => {
                let bound = bounds[(i - known.len()).min(bounds.len() - 1)];
                assert!(error < bound, "degree {degree}: {error:e}");
            }
        }
    }
}

#[test]
fn sine_with_clamped_ends() {
    let error = |degree| sine_error(degree, 1, |values| End::Clamped(values));
    check_column(error, &[2.426e-6, 1.863e-9, 1.45e-12], &[1e-14, 1e-10]);
}

#[test]
fn sine_with_high_derivatives() {
    let error = |degree: usize| {
        sine_error(degree, degree.div_ceil(2), |values| End::HighDerivatives(values))
    };
    check_column(error, &[2.426e-6, 1.864e-9, 8.00e-12, 1.0e-13], &[1e-12]);
}

#[test]
fn sine_with_natural_ends() {
    let known = [
        2.426e-6, 1.485e-4, 2.012e-6, 1.750e-6, 5.292e-8, 2.508e-8, 1.237e-9, 3.945e-10, 2.80e-11,
        6.5e-12,
    ];
    check_column(|degree| sine_error(degree, 0, |_| End::Natural), &known, &[]);
}

#[test]
fn sine_with_no_end_conditions() {
    let known = [4.690e-6, 1.206e-7, 3.074e-9, 7.74e-11];
    check_column(|degree| sine_error(degree, 0, |_| End::NotAKnot), &known, &[1e-10]);
}

#[test]
fn sine_as_periodic() {
    let x = linspace(0.0, TAU, 37);
    let error = |degree| error_from_sine(&periodic(&x, &mapped(&x, f64::sin), TAU, degree));
    check_column(error, &[2.426e-6, 1.863e-9, 1.45e-12], &[1e-14, 1e-13]);
}

#[test]
fn keplers_equation() {
    let cases = [
        (0.25, 15, 64),
        (0.5049, 13, 128),
        (0.7289, 11, 256),
        (0.8471, 13, 256),
        (0.9673, 13, 512),
    ];
    for (eccentricity, degree, n) in cases {
        let orbit = |n: usize| {
            let anomalies = linspace(0.0, TAU, n + 1);
            let offset = |anomaly: f64| eccentricity * anomaly.sin();
            (mapped(&anomalies, |anomaly| anomaly - offset(anomaly)), mapped(&anomalies, offset))
        };
        let ((x, y), (queries, expected)) = (orbit(n), orbit(8 * n));
        assert_all_near(&eval(&periodic(&x, &y, TAU, degree), &queries, 0), &expected, 1e-13);
    }
}
