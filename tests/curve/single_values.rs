//! `Curve::value`, against closed forms and the batch evaluator.

use crate::common::Random;
use crate::{random_spline, through};
use shinai::capi::one_point::shinai_curve_value;
use shinai::lspline::interpolate_tension;
use shinai::lspline::tension::Tension;
use shinai::{BSpline, Curve, Data, Extrapolation};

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

/// Steps whose breaks lie within a few doubles of the edges of the span table's buckets.
#[test]
fn the_span_is_right_however_the_host_rounds() {
    unsafe extern "C" {
        safe fn fesetround(mode: i32) -> i32;
    }
    // Those of x86 and of ARM. A system refuses the other's.
    const MODES: [i32; 7] = [0, 0x400, 0x800, 0xc00, 0x40_0000, 0x80_0000, 0xc0_0000];
    let mut random = Random(3);
    for degree in [0, 3].repeat(20) {
        let mut interior: Vec<f64> = (0..20)
            .map(|_| ((random.below(66) as f64 + 0.5) / 66.0).to_bits() + random.below(9) as u64)
            .map(|bits| f64::from_bits(bits - 4))
            .collect();
        interior.sort_by(f64::total_cmp);
        interior.dedup();
        let repeated = |value: f64| vec![value; degree + 1];
        let knots = [&[0.0], &interior[..], &[1.0]].concat().into_iter().flat_map(repeated);
        let levels = (0..=interior.len()).flat_map(|i| repeated(i as f64));
        let curve = Curve::new(BSpline::new(degree, 1, knots.collect(), levels.collect()).unwrap());
        let x: Vec<f64> = interior.iter().flat_map(|x| [x.next_down(), *x, x.next_up()]).collect();
        let level = |x: &f64| interior.partition_point(|knot| knot <= x) as f64;
        let (expected, mut found) = (x.iter().map(level).collect::<Vec<_>>(), vec![0.0; x.len()]);
        curve.eval(&x, 0, &mut found).unwrap();
        assert_eq!(found, expected);
        for mode in MODES {
            fesetround(mode);
            for (found, &x) in found.iter_mut().zip(&x) {
                *found = unsafe { shinai_curve_value((&raw const curve).cast(), x) };
            }
            fesetround(0);
            assert_eq!(found, expected, "mode {mode}");
        }
    }
}
