use crate::common::*;
use crate::{largest, points_in, random_spline, through};
use shinai::Extrapolation::{self, *};
use shinai::{Curve, ErrorKind};

const RULES: [Extrapolation; 5] = [Extend, Linear, Hold, Zero, Wrap];

fn integral(curve: &Curve, from: f64, to: f64) -> Vec<f64> {
    let mut integrals = vec![0.0; curve.dim()];
    curve.integral(from, to, &mut integrals).unwrap();
    integrals
}

/// The first coordinate, by five-point Gauss rules between all breaks and their periodic images.
fn quadrature(curve: &Curve, from: f64, to: f64) -> f64 {
    let (breaks, (start, end)) = (curve.bspline().unwrap().breaks().unwrap(), curve.domain());
    let images =
        (-20..20).flat_map(|p| breaks.iter().map(move |x| x + f64::from(p) * (end - start)));
    let mut cuts: Vec<f64> = images.filter(|&x| from < x && x < to).chain([from, to]).collect();
    cuts.sort_by(f64::total_cmp);
    let (root, shift) = (2.0 * (10f64 / 7.0).sqrt(), 13.0 * 70f64.sqrt());
    let inner = ((5.0 - root).sqrt() / 3.0, (322.0 + shift) / 900.0);
    let outer = ((5.0 + root).sqrt() / 3.0, (322.0 - shift) / 900.0);
    let rule = |low: f64, high: f64| {
        let pair = |(node, weight): (f64, f64)| {
            let at_node = |node: f64| at(curve, (low + high + node * (high - low)) / 2.0, 0);
            weight * (at_node(node) + at_node(-node))
        };
        (pair((0.0, 64.0 / 225.0)) + pair(inner) + pair(outer)) * (high - low) / 2.0
    };
    cuts.windows(2).map(|cut| rule(cut[0], cut[1])).sum()
}

#[test]
fn integrals_agree_with_quadrature_under_every_rule() {
    let mut random = Random(1);
    for case in 0..210 {
        let degree = case % 7;
        let spline = random_spline(&mut random, degree, 2, degree + 1);
        let mut curve = Curve::new(spline).with_extrapolation(RULES[case % 5]);
        // Antiderivatives carry the rule along.
        for integrations in 0..3 {
            // An end piece magnifies its coefficients' rounding without bound, so stay near it.
            let reach = if curve.extrapolation() == Extend { 0.1 } else { 3.0 };
            let from = random.between(curve.domain().0 - reach, curve.domain().1 + reach);
            let to = random.between(from, curve.domain().1 + reach);
            let expected = quadrature(&curve, from, to);
            let size = largest(&eval(
                &curve,
                &linspace(from.min(curve.domain().0), to.max(curve.domain().1), 9),
                0,
            ));
            assert_near(integral(&curve, from, to)[0], expected, 1e-12 * size);
            assert_eq!(integral(&curve, to, from)[1], -integral(&curve, from, to)[1]);
            curve = curve.antiderivative().unwrap();
            // Each integration continues one more end derivative, got by differencing on a span of 0.1.
            let rounding = 1e-12 * 20f64.powi(integrations);
            assert_eq!(at(&curve, curve.domain().0, 0), 0.0);
            assert_near(at(&curve, to, 0) - at(&curve, from, 0), expected, rounding * size);
        }
    }
}

#[test]
fn derivative_curves_agree_with_evaluation_under_every_rule() {
    let mut random = Random(2);
    for case in 0..140 {
        let degree = case % 7;
        let curve = Curve::new(random_spline(&mut random, degree, 2, degree + 1));
        let curve = curve.with_extrapolation(RULES[case % 5]);
        let twice = curve.antiderivative().unwrap().antiderivative().unwrap();
        let x = points_in(&mut random, (-0.6, 1.6), 60);
        for order in 0..=degree + 1 {
            let expected = eval(&curve, &x, order);
            let size = largest(&expected);
            assert_all_near(
                &eval(&curve.derivative(order).unwrap(), &x, 0),
                &expected,
                1e-11 * size,
            );
            assert_all_near(
                &eval(&twice.derivative(order + 1).unwrap(), &x, 1),
                &expected,
                1e-8 * size,
            );
        }
    }
}

#[test]
fn holding_the_end_value() {
    let x = linspace(0.0, 4.0, 5);
    assert_near(
        integral(&through(&x, |_| 2.0, 3).with_extrapolation(Hold), -1.0, 6.0)[0],
        14.0,
        1e-14,
    );
    assert_eq!(at(&through(&x, |x| x, 3).with_extrapolation(Hold), 6.0, 1), 0.0);
}

#[test]
fn each_rule_has_its_value_outside() {
    for (rule, expected) in [(Extend, 25.0), (Linear, 21.0), (Hold, 9.0), (Zero, 0.0), (Wrap, 4.0)]
    {
        let curve = through(&[0.0, 1.0, 2.0, 3.0], |x| x * x, 3).with_extrapolation(rule);
        assert_near(at(&curve, 5.0, 0), expected, 1e-13);
    }
}

#[test]
fn a_short_integral_keeps_its_relative_accuracy() {
    let curve = through(&linspace(0.0, 1000.0, 1001), |x| 1e6 + x, 3);
    let (from, to) = (999.5, 999.5 + 2f64.powi(-30));
    assert_near(integral(&curve, from, to)[0] / (to - from), 1e6 + (from + to) / 2.0, 1e-9);
}

#[test]
fn impossible_integrals_are_refused() {
    let (curve, mut value) = (through(&[0.0, 1.0, 2.0, 3.0], |x| x * x * x, 3), [7.0]);
    assert_refused(curve.integral(0.0, f64::NAN, &mut value), ErrorKind::NotFinite, "to = NaN");
    assert_refused(curve.integral(0.0, 1e200, &mut value), ErrorKind::Overflow, "overflows");
    let strict = curve.with_extrapolation(Error);
    assert_refused(strict.integral(-1.0, 1.0, &mut value), ErrorKind::OutOfDomain, "from = -1");
    assert_eq!(value, [7.0]);
}
