//! Copies of curves.

use shinai::lspline::interpolate_tension;
use shinai::lspline::tension::Tension;
use shinai::smooth::{Smoothing, smooth};
use shinai::{Data, Extrapolation};

const Y: [f64; 5] = [1.0, 3.0, 2.0, 5.0, 4.0];

#[test]
fn a_clone_keeps_everything_and_outlives_its_original() {
    // Tied sites that differ put a residual sum of 0 out of reach.
    let data = Data::function(&[0.0, 1.0, 1.0, 2.0, 3.0], &Y);
    let curve = smooth(&data, Smoothing::ResidualSum(0.0), &Default::default()).unwrap();
    let copy = curve.clone();
    assert!(curve.shortfall().is_some());
    assert_eq!(copy.shortfall(), curve.shortfall());
    assert_eq!(curve.try_clone().unwrap().shortfall(), None);
    assert_eq!((copy.report(), copy.extrapolation()), (curve.report(), Extrapolation::Linear));
    assert_eq!(copy.details().smoothed, curve.details().smoothed);
    let spline = curve.bspline().unwrap().clone();
    drop(curve);
    assert_eq!(copy.bspline().unwrap().coefficients(), spline.coefficients());
    assert!((copy.value(1.0) - 2.5).abs() < 1e-9);
}

#[test]
fn pieces_that_are_not_polynomials_are_cloned() {
    let data = Data::function(&[0.0, 1.0, 2.0, 3.0, 4.0], &Y);
    let curve = interpolate_tension(&data, Tension::Uniform(2.0), &Default::default()).unwrap();
    // An antiderivative continues as the integral of its curve, which the copy must remember.
    for curve in [curve.antiderivative().unwrap(), curve] {
        let copy = curve.clone();
        for x in [-2.0, 0.0, 1.7, 4.0, 9.0] {
            assert_eq!(copy.value(x), curve.value(x));
        }
    }
}
