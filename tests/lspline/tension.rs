//! The values of splines under tension.

use crate::common::*;
use crate::{X, Y, under_tension};
use shinai::data::Closure;
use shinai::interpolate::{self, End};
use shinai::lspline::interpolate_tension;
use shinai::lspline::tension::{Tension, TensionOptions};
use shinai::{Data, Extrapolation};

/// t, then f(1/4); f, f' and f'' at 3/2 + 2^-20; and the integral from 1/4 to 15/4. They come from
/// a dense solve for the weights of 1, x, exp(t x) and exp(-t x), in 120-digit arithmetic.
#[rustfmt::skip]
const EXACT: [(f64, [f64; 5]); 14] = [
    (1e-12, [0.0444972826086957, 2.74999985487185, -0.15218187414607, -8.34781613557235, 2.80708644701087]),
    (1e-06, [0.0444972826087029, 2.74999985487185, -0.152181874146095, -8.34781613557275, 2.80708644701087]),
    (0.001, [0.0444972898511433, 2.74999985487183, -0.152181899420551, -8.34781653594771, 2.80708644644326]),
    (0.1, [0.0445696927007634, 2.74999985463106, -0.152434360767988, -8.35181799650687, 2.80708088742138]),
    (1.0, [0.0515954496049999, 2.7499998329755, -0.17514204651857, -8.7309206097956, 2.80752345672979]),
    (1.3, [0.0563256215842891, 2.74999982001784, -0.188729257091521, -8.97789397967634, 2.80873495078424]),
    (1.4, [0.0581398360328986, 2.74999981533738, -0.19363712139573, -9.07126007509826, 2.80935793818647]),
    (2.0, [0.0712054540600455, 2.74999978540813, -0.225020526365763, -9.72842958409671, 2.81581986765806]),
    (4.1, [0.133429075449666, 2.74999969118161, -0.323825675950053, -12.8411328112237, 2.86668514394604]),
    (30.0, [0.424292376344156, 2.74999953802112, -0.484450127346874, -63.2598048541449, 3.07118087205324]),
    (345.0, [0.493638611569912, 2.74999952401081, -0.49944126782289, -692.869941207147, 3.10617139603721]),
    (750.0, [0.497078937905392, 2.74999952301168, -0.500874886946488, -1502.01532575798, 3.10790399775909]),
    (10000.0, [0.499781225309745, 2.74999951413509, -0.518944071586956, -19813.2263119615, 3.10926483110485]),
    (1000000.0, [0.499997812497531, 2.74999884516832, -1.72935623460884, -770646.432061435, 3.10937389843624]),
];

#[test]
fn every_tension_is_accurate() {
    let (x, y, layer) =
        ([0.0, 1.0, 1.5, 3.0, 4.0], [0.0, 2.0, 2.75, -1.0, 0.5], 1.5 + 0.5f64.powi(20));
    let options = TensionOptions { start_slope: Some(&[-1.0]), ..TensionOptions::default() };
    for (t, exact) in EXACT.into_iter().chain([(0.0, EXACT[0].1)]) {
        let (curve, mut integral) = (under_tension(&x, &y, t, &options), [0.0]);
        curve.integral(0.25, 3.75, &mut integral).unwrap();
        let [value, slope, second] = [0, 1, 2].map(|order| at(&curve, layer, order));
        for (actual, exact) in
            [at(&curve, 0.25, 0), value, slope, second, integral[0]].into_iter().zip(exact)
        {
            assert_near(actual, exact, 2e-14 * exact.abs().max(1.0));
        }
        assert_eq!(eval(&curve, &x, 0), y);
    }
}

#[test]
fn right_values() {
    for (t, expected) in [
        (1e-6, [1.042596153846, 2.768557692308, 0.8900961538462]),
        (1.0, [1.039299731642, 2.766233268554, 0.8940052385012]),
        (10.0, [0.9789371497012, 2.695472961580, 0.9673927102894]),
    ] {
        let curve = under_tension(&X, &Y, t, &TensionOptions::default());
        assert_all_near(&eval(&curve, &[0.5, 2.5, 5.5], 0), &expected, 6e-13);
        assert_eq!(curve.extrapolation(), Extrapolation::Linear);
    }
}

#[test]
fn no_tension_gives_the_cubic_with_every_kind_of_end() {
    let mut random = Random(2);
    let (x, y, slope) = (random.sites(30), random.values(60), [3.0, -1.0]);
    let (function, points) = (Data { dim: 2, ..Data::function(&x, &y) }, Data::points(&y, 2));
    let queries = linspace(-0.01, 1.01, 301);
    for data in [function, points] {
        let ends = interpolate::InterpolateOptions {
            start: End::Natural,
            end: End::Clamped(&slope),
            ..Default::default()
        };
        let open = TensionOptions { end_slope: Some(&slope), ..TensionOptions::default() };
        let closed = TensionOptions { closure: Closure::Period(1.0), ..TensionOptions::default() };
        for (options, cubic) in [
            (open, interpolate::interpolate(&data, 3, &ends).unwrap()),
            (
                closed,
                interpolate::interpolate_periodic(&data, 1.0, 3, &Default::default()).unwrap(),
            ),
        ] {
            let curve = interpolate_tension(&data, Tension::Uniform(0.0), &options).unwrap();
            for order in 0..5 {
                let tolerance = 1e-12 * 300f64.powi(order as i32);
                assert_all_near(
                    &eval(&curve, &queries, order),
                    &eval(&cubic, &queries, order),
                    tolerance,
                );
            }
            assert_eq!(curve.details().parameters, cubic.details().parameters);
        }
    }
}

#[test]
fn each_span_obeys_its_own_tension() {
    let tensions = [0.0, 50.0, 1.0, 2.5, 0.01, 7.0];
    let curve = interpolate_tension(
        &Data::function(&X, &Y),
        Tension::PerSpan(&tensions),
        &TensionOptions::default(),
    )
    .unwrap();
    assert_eq!(curve.details().tensions, tensions);
    for (i, t) in tensions.into_iter().enumerate() {
        let second = |offset: f64| at(&curve, X[i] + offset, 2);
        assert_near(second(0.01) + second(0.09), 2.0 * (0.04 * t).cosh() * second(0.05), 1e-12);
        for order in (0..3).filter(|_| i > 0) {
            assert_near(at(&curve, X[i].next_down(), order), at(&curve, X[i], order), 1e-11);
        }
    }
}

#[test]
fn a_value_does_not_depend_on_its_batch() {
    let mut random = Random(3);
    let (x, y) = (random.sites(200), random.values(200));
    let curve = under_tension(&x, &y, 400.0, &TensionOptions::default());
    let mut queries: Vec<f64> = (0..3001).map(|_| random.between(-0.01, 1.01)).collect();
    for _ in 0..2 {
        for order in 0..3 {
            let singly: Vec<f64> = queries.iter().map(|&x| at(&curve, x, order)).collect();
            assert_eq!(eval(&curve, &queries, order), singly);
            assert_eq!(eval(&curve.try_clone().unwrap(), &queries, order), singly);
        }
        queries.sort_by(f64::total_cmp);
    }
}
