//! Rational curves.

use crate::common::*;
use crate::shapes::*;
use shinai::lspline::to_bspline;
use shinai::{BSpline, Curve, ErrorKind, Extrapolation};
use std::f64::consts::PI;

fn assorted(seed: u64) -> impl Iterator<Item = Curve> {
    let mut random = Random(seed);
    (0..42).map(move |i| random_curve(&mut random, 1 + i % 7, 1 + i % 3))
}

fn in_space(curve: &Curve, x: f64) -> Vec<f64> {
    let value = eval(curve, &[x], 0);
    if value.len() == 1 { vec![x, value[0]] } else { value }
}

#[test]
fn a_circle_has_its_closed_forms() {
    let circle = circle(50.0);
    assert_near(circle.length(0.0, 1.0).unwrap(), 100.0 * PI, 1e-11);
    assert_all_near(&circle.curvatures(&linspace(-1.0, 2.0, 37)).unwrap(), &[0.02; 37], 1e-15);
    let found = circle.closest(&[60.0, 20.0, 0.0, 0.0]).unwrap();
    assert_all_near(&eval(&circle, &[found[0].x], 0), &[47.434165, 15.811388], 1e-6);
    assert_all_near(&[found[0].distance, found[1].distance], &[4000f64.sqrt() - 50.0, 50.0], 1e-13);
    for (i, x) in circle.even_lengths(8).unwrap().into_iter().enumerate() {
        let (sine, cosine) = (2.0 * PI * i as f64 / 7.0).sin_cos();
        assert_all_near(&eval(&circle, &[x], 0), &[50.0 * cosine, 50.0 * sine], 1e-10);
    }
    let refined = circle.insert_knots(&[0.1, 0.2, 0.3, 0.7]).unwrap();
    assert_all_near(&refined.roots(1, 50.0).unwrap(), &[0.25], 1e-12);
    let turns: Vec<f64> = refined.extrema(0).unwrap().iter().map(|turn| turn.value).collect();
    assert_all_near(&turns, &[50.0, -50.0], 1e-12);
    assert_eq!(refined.remove_knots(1e-9).unwrap().nurbs().unwrap().coefficients.len(), 18);
    let mut x = [0.0];
    circle.trim(0.0, 0.5).unwrap().inverse(0, &[30.0], &mut x).unwrap();
    assert_all_near(&eval(&circle, &x, 0), &[30.0, 40.0], 1e-12);
}

#[test]
fn values_follow_the_definition_and_derivatives_the_values() {
    let mut random = Random(2);
    for curve in assorted(1) {
        let (parts, x, dim) = (curve.nurbs().unwrap(), random.uniform(), curve.dim());
        let basis = |i| slow_basis(parts.knot_vector, parts.degree, i, x, 0);
        let value = slow_mean(parts.coefficients, parts.weights.unwrap(), basis);
        assert_all_near(&eval(&curve, &[x], 0), &value, 1e-14);
        assert_near(curve.value(x), value[0], 1e-14);
        let mut all = vec![0.0; 5 * dim];
        curve.value_and_derivatives(x, 4, &mut all).unwrap();
        for order in 1..5 {
            let exact = &all[order * dim..][..dim];
            assert_relatively_near(exact, &slope(|h| eval(&curve, &[x + h], order - 1)), 1e-6);
            assert_relatively_near(&eval(&curve.derivative(order).unwrap(), &[x], 0), exact, 1e-8);
        }
    }
}

#[test]
fn every_rule_continues_the_curve_and_a_pole_is_infinite() {
    // 2x / (1 + x), whose pole is at -1.
    let under = |rule| {
        nurbs(1, 1, &[0.0, 0.0, 1.0, 1.0], &[0.0, 1.0], &[1.0, 2.0]).with_extrapolation(rule)
    };
    let extended = under(Extrapolation::Extend);
    assert_all_near(
        &eval(&extended, &[3.0, -2.0, 1e200, f64::INFINITY], 0),
        &[1.5, 4.0, 2.0, 2.0],
        1e-15,
    );
    assert_all_near(&eval(&extended, &[3.0, f64::INFINITY], 1), &[0.125, 0.0], 1e-15);
    assert!((0..16).all(|order| at(&extended, -1.0, order).is_infinite()));
    use Extrapolation::{Hold, Linear, Wrap, Zero};
    for (rule, value) in [(Linear, 1.75), (Hold, 1.0), (Zero, 0.0), (Wrap, 2.0 / 3.0)] {
        assert_near(at(&under(rule), 2.5, 0), value, 1e-15);
    }
    let open = circle(50.0).with_extrapolation(Extrapolation::Extend);
    for x in [-3.0, 1e9, 1e250] {
        assert_near(gap(&eval(&open, &[x], 0), &[0.0; 2]), 50.0, 1e-11);
    }
}

#[test]
fn edits_keep_the_curve() {
    let x = linspace(0.0, 1.0, 101);
    for curve in assorted(3) {
        let (values, dim) = (eval(&curve, &x, 0), curve.dim());
        let refined = curve.insert_knots(&[0.33, 0.05]).unwrap();
        let [before, after] = curve.split(x[40]).unwrap();
        let joined = [eval(&before, &x[..40], 0), eval(&after, &x[40..], 0)].concat();
        let mirrored: Vec<f64> = x.iter().map(|x| 1.0 - x).collect();
        let reversed = eval(&curve.reverse().unwrap(), &mirrored, 0);
        for same in
            [eval(&refined, &x, 0), eval(&curve.elevate(9).unwrap(), &x, 0), joined, reversed]
        {
            assert_all_near(&same, &values, 1e-12);
        }
        for tolerance in [1e-9, 0.3] {
            let fewer = refined.remove_knots(tolerance).unwrap();
            assert!(fewer.report().coefficients <= curve.report().coefficients);
            let moved = eval(&fewer, &x, 0);
            assert!(moved.chunks(dim).zip(values.chunks(dim)).all(|(a, b)| gap(a, b) <= tolerance));
        }
        let loaded = Curve::load(&curve.save().unwrap()).unwrap();
        assert!([loaded, curve.clone()].iter().all(|copy| copy.nurbs() == curve.nurbs()));
    }
}

#[test]
fn measures_agree_with_dense_samples() {
    let (mut random, x) = (Random(4), linspace(0.0, 1.0, 4001));
    for curve in assorted(5) {
        let samples: Vec<_> = x.iter().map(|&x| in_space(&curve, x)).collect();
        for _ in 0..5 {
            let point = random.values(curve.space_dim());
            let found = curve.closest(&point).unwrap()[0];
            assert_near(gap(&in_space(&curve, found.x), &point), found.distance, 1e-12);
            assert!(samples.iter().all(|sample| gap(sample, &point) >= found.distance - 1e-13));
        }
        for ends in curve.polyline(1e-2).unwrap().windows(2) {
            let [a, b, middle] =
                [ends[0], ends[1], ends[0].midpoint(ends[1])].map(|x| in_space(&curve, x));
            let chord = nurbs(1, a.len(), &[0.0, 0.0, 1.0, 1.0], &[a, b].concat(), &[1.0; 2]);
            assert!(chord.closest(&middle).unwrap()[0].distance <= 1e-2);
        }
        let first: Vec<f64> = x.iter().map(|&x| at(&curve, x, 0)).collect();
        let roots = curve.roots(0, 0.1).unwrap();
        assert_eq!(roots.len(), first.windows(2).filter(|y| (y[0] < 0.1) != (y[1] < 0.1)).count());
        roots.iter().for_each(|&x| assert_near(at(&curve, x, 0), 0.1, 1e-13));
        let turns = first.windows(3).filter(|y| (y[0] < y[1]) != (y[1] < y[2])).count();
        assert_eq!(curve.extrema(0).unwrap().len(), turns);
    }
}

#[test]
fn what_does_not_apply_names_the_conversion_which_works() {
    let (circle, name) = (circle(50.0), "shinai_curve_to_bspline");
    assert_refused(circle.bspline(), ErrorKind::Unsupported, name);
    assert_refused(circle.antiderivative(), ErrorKind::Unsupported, name);
    assert_refused(circle.integral(0.0, 1.0, &mut [0.0; 2]), ErrorKind::Unsupported, name);
    assert_refused(circle.derivative(40), ErrorKind::BadDegree, name);
    assert_refused(circle.eval(&[0.0], 16, &mut [0.0; 2]), ErrorKind::Unsupported, "at most 15");
    let x = linspace(0.0, 1.0, 1999);
    for curve in assorted(6).take(14).chain([circle]) {
        let plain = to_bspline(&curve, 1e-6, &Default::default()).unwrap();
        assert!(plain.bspline().is_ok() && plain.shortfall().is_none());
        assert_all_near(&eval(&plain, &x, 0), &eval(&curve, &x, 0), 1e-6);
    }
}

#[test]
fn weights_are_checked_and_equal_ones_cancel() {
    let line = BSpline::new(1, 1, vec![0.0, 0.0, 1.0, 1.0], vec![0.0, 1.0]).unwrap();
    let with = |weights: &[f64]| Curve::from_nurbs(line.clone(), weights.to_vec());
    assert_refused(with(&[1.0, 0.0]), ErrorKind::BadValue, "weights[1] = 0 is not positive");
    assert_refused(with(&[1e-13, 1.0]), ErrorKind::BadValue, "weights[0] = 1e-13");
    assert_refused(with(&[1.0, f64::NAN]), ErrorKind::NotFinite, "weights[1]");
    assert_refused(with(&[1.0]), ErrorKind::BadSize, "weights");
    // The weights are saved under a tag that an earlier release may not pass over.
    let section = [12, 2, 1f64.to_bits(), 3f64.to_bits()].map(u64::to_le_bytes).concat();
    assert!(with(&[1.0, 3.0]).unwrap().save().unwrap().windows(32).any(|bytes| bytes == section));
    assert!(with(&[3.0, 3.0]).unwrap().bspline().is_ok());
    for scale in [1e-300, 1e300] {
        assert_near(with(&[scale, 3.0 * scale]).unwrap().value(0.5), 0.75, 1e-15);
    }
}

#[test]
fn a_periodic_polynomial_keeps_the_knots_beside_its_seam() {
    let count = 1000;
    let interior = &linspace(0.0, 1.0, count + 1)[1..count];
    let knots = shinai::spline::knots::periodic(5, (0.0, 1.0), interior).unwrap();
    let wave = |i: usize| (std::f64::consts::TAU * (i % count) as f64 / count as f64).sin();
    let points: Vec<f64> = (0..count + 5).map(wave).collect();
    let curve = nurbs(5, 1, &knots, &points, &vec![1.0; count + 5]);
    let fewer = curve.with_extrapolation(shinai::Extrapolation::Wrap).remove_knots(1e-3).unwrap();
    let kept = fewer.bspline().unwrap().interior_knots();
    assert!(kept.len() < 20);
    assert_eq!([&kept[..4], &kept[kept.len() - 4..]], [&interior[..4], &interior[count - 5..]]);
}
