//! `Curve::value`, against closed forms and the batch evaluator.

use crate::common::Random;
use crate::{random_spline, through};
use shinai::lspline::interpolate_tension;
use shinai::lspline::tension::Tension;
use shinai::{Curve, Data, Extrapolation};

const RULES: [Extrapolation; 6] = [
    Extrapolation::Extend,
    Extrapolation::Linear,
    Extrapolation::Hold,
    Extrapolation::Zero,
    Extrapolation::Error,
    Extrapolation::Wrap,
];

#[test]
fn a_cubic_is_reproduced() {
    let cubic = |x: f64| x * x * x - 2.0 * x;
    let curve = through(&[0.0, 0.5, 1.5, 2.0, 3.0], cubic, 3);
    for x in [-1.0, 0.0, 0.7, 3.0, 4.0] {
        assert!((curve.value(x) - cubic(x)).abs() < 1e-12, "{x}");
    }
}

/// Compares under every rule, inside, outside, at the ends and at queries that are not finite.
fn check_against_batch(curve: &Curve) {
    let (start, end) = curve.domain();
    let inner = (-7..17).map(|i| start + (end - start) * (f64::from(i) + 0.3) / 10.0);
    let special = [start, end, end.next_up(), f64::NAN, f64::INFINITY, f64::NEG_INFINITY];
    for rule in RULES {
        let plain = curve.clone().with_extrapolation(rule);
        for curve in [plain.antiderivative().unwrap(), plain] {
            for x in inner.clone().chain(special) {
                let mut point = vec![0.0; curve.dim()];
                let expected = curve.eval(&[x], 0, &mut point).map_or(f64::NAN, |()| point[0]);
                let allowed = if curve.dim() > 8 { 1e-12 * expected.abs().max(1.0) } else { 0.0 };
                let value = curve.value(x);
                assert!(
                    value == expected
                        || value.is_nan() && expected.is_nan()
                        || expected.is_finite() && (value - expected).abs() <= allowed,
                    "{rule:?} at {x}: {value}, not {expected}"
                );
            }
        }
    }
}

#[test]
fn it_is_the_first_coordinate_of_a_batch_or_nan() {
    let mut random = Random(14);
    for dim in [1, 3, 8, 9, 40] {
        for degree in [0, 1, 3, 7] {
            check_against_batch(&Curve::new(random_spline(&mut random, degree, dim, 1)));
        }
        let (x, y) = (random.sites(6), random.values(6 * dim));
        let data = Data { x: Some(&x), y: &y, dim, sigma: None };
        let taut = interpolate_tension(&data, Tension::Uniform(3.0), &Default::default());
        check_against_batch(&taut.unwrap());
    }
}
