use crate::common::*;
use crate::{largest, points_in, random_spline};
use shinai::{BSpline, Curve, ErrorKind, Extrapolation};

fn by_definition(spline: &BSpline, x: &[f64], derivative: usize) -> Vec<f64> {
    let (knots, degree, dim) = (spline.knot_vector(), spline.degree(), spline.dim());
    let value = |x: f64, d: usize| -> f64 {
        let term =
            |i| spline.coefficients()[i * dim + d] * slow_basis(knots, degree, i, x, derivative);
        (0..spline.coefficient_count()).map(term).sum()
    };
    x.iter().flat_map(|&x| (0..dim).map(move |d| value(x, d))).collect()
}

#[test]
fn values_and_derivatives_follow_the_definition() {
    let mut random = Random(1);
    for case in 0..180 {
        let (degree, dim) = (case % 9, 1 + case % 4);
        let curve = Curve::new(random_spline(&mut random, degree, dim, degree + 1));
        let spline = curve.bspline().unwrap();
        let mut x = points_in(&mut random, curve.domain(), 150);
        x.extend(spline.interior_knots());
        if case % 2 == 0 {
            x.sort_by(f64::total_cmp);
        }
        for derivative in 0..=degree + 1 {
            let expected = by_definition(spline, &x, derivative);
            assert_all_near(&eval(&curve, &x, derivative), &expected, 1e-13 * largest(&expected));
        }
    }
}

#[test]
fn a_value_does_not_depend_on_its_batch_or_on_the_table() {
    let mut random = Random(2);
    for degree in 0..8 {
        let spline = random_spline(&mut random, degree, 1 + degree % 2, 1);
        let mut x = points_in(&mut random, spline.domain(), 600);
        x[..400].sort_by(f64::total_cmp);
        x.extend([spline.domain().1; 20]);
        for derivative in 0..3 {
            let fresh = || Curve::new(spline.try_clone().unwrap());
            let singly: Vec<_> = x.iter().flat_map(|&x| eval(&fresh(), &[x], derivative)).collect();
            assert_eq!(eval(&fresh(), &x, derivative), singly);
        }
    }
}

#[test]
fn clustered_knots_are_searched_exactly() {
    // A step function whose value is the number of its piece, on knots that crowd towards 0.
    let knots: Vec<f64> = (0..=100_000).map(|i| (-(100_000 - i) as f64 / 200.0).exp()).collect();
    let numbers: Vec<f64> = (0..100_000).map(f64::from).collect();
    let curve = Curve::new(BSpline::new(0, 1, knots.clone(), numbers).unwrap());
    let mut random = Random(3);
    let pieces: Vec<usize> = (0..100_000).map(|_| random.below(100_000)).collect();
    let expected: Vec<f64> = pieces.iter().map(|&i| i as f64).collect();
    let starts: Vec<f64> = pieces.iter().map(|&i| knots[i]).collect();
    let ends: Vec<f64> = pieces.iter().map(|&i| knots[i + 1].next_down()).collect();
    assert_eq!(eval(&curve, &starts, 0), expected);
    assert_eq!(eval(&curve, &ends, 0), expected);
}

#[test]
fn degree_25_with_unit_coefficients_is_one_everywhere() {
    let knots = [[0.0; 26], [1.0; 26]].concat();
    let curve = Curve::new(BSpline::new(25, 1, knots, vec![1.0; 26]).unwrap());
    let x = linspace(-2.0, 3.0, 51);
    assert_eq!(eval(&curve, &x, 0), [1.0; 51]);
    assert_eq!(eval(&curve, &x, 25), [0.0; 51]);
    assert_eq!(eval(&curve, &x, 26), [0.0; 51]);
}

#[test]
fn close_knots_are_compared_exactly() {
    let knots = vec![0.0, 0.0, 0.0, 0.0, 1e-5, 2e-5, 1.0, 1.0, 1.0, 1.0];
    let averages = knots[1..9].windows(3).map(|w| w.iter().sum::<f64>() / 3.0).collect();
    let line = Curve::new(BSpline::new(3, 1, knots, averages).unwrap());
    let x = [0.0, 5e-6, 1.5e-5, 0.5, 1.0];
    assert_all_near(&eval(&line, &x, 0), &x, 1e-15);
}

#[test]
fn extreme_units_and_queries_give_no_nan() {
    let mut random = Random(4);
    let queries = [-f64::INFINITY, -1e308, -1e100, 1e-320, 0.0, 1e100, 1e308, f64::INFINITY];
    for degree in [0, 1, 3, 5, 9] {
        let plain = random_spline(&mut random, degree, 1, 1);
        let x = points_in(&mut random, plain.domain(), 40);
        for (width, height) in [(1e-300, 1e300), (1e300, 1e-300), (1e-300, 1.0), (1e300, 1e301)] {
            let scaled =
                |values: &[f64], by: f64| values.iter().map(|v| v * by).collect::<Vec<_>>();
            let knots = scaled(plain.knot_vector(), width);
            let spline =
                BSpline::new(degree, 1, knots, scaled(plain.coefficients(), height)).unwrap();
            let mut curve = Curve::new(spline);
            let values = scaled(&eval(&curve, &scaled(&x, width), 0), 1.0 / height);
            assert_all_near(&values, &by_definition(&plain, &x, 0), 1e-12);
            for rule in [Extrapolation::Extend, Extrapolation::Linear, Extrapolation::Hold] {
                curve = curve.with_extrapolation(rule);
                for derivative in 0..=degree {
                    assert!(!eval(&curve, &queries, derivative).iter().any(|y| y.is_nan()));
                }
            }
        }
    }
}

#[test]
fn subnormal_spans_give_the_values_of_ordinary_ones() {
    for degree in [3, 63] {
        let coefficients: Vec<f64> =
            Random(7).values(degree + 1).iter().map(|c| c * 1e300).collect();
        let middle_of = |end: f64| {
            let knots = [vec![0.0; degree + 1], vec![end; degree + 1]].concat();
            let curve = Curve::new(BSpline::new(degree, 1, knots, coefficients.clone()).unwrap());
            assert!(at(&curve, 1e16, 0).is_infinite());
            at(&curve, end / 2.0, 0)
        };
        assert_near(middle_of(f64::from_bits(16)), middle_of(1.0), 1e286);
    }
}

#[test]
fn a_nan_query_spoils_only_its_own_value() {
    let curve = Curve::new(random_spline(&mut Random(5), 3, 1, 1));
    let mut x = linspace(0.2, 0.8, 100);
    let mut expected = eval(&curve, &x, 0);
    x[37] = f64::NAN;
    let mut values = eval(&curve, &x, 0);
    assert!(values.remove(37).is_nan());
    expected.remove(37);
    assert_eq!(values, expected);
}

#[test]
fn bad_knot_vectors_are_named() {
    let new = |knots: &[f64]| BSpline::new(1, 1, knots.to_vec(), vec![0.0; knots.len() - 2]);
    assert_refused(
        new(&[0.0, 0.0, 2.0, 1.0, 3.0]),
        ErrorKind::BadKnots,
        "knot_vector[3] = 1 is less",
    );
    assert_refused(new(&[0.0, 0.0, 0.0, 1.0, 1.0]), ErrorKind::BadKnots, "more than 2 times");
    assert_refused(new(&[0.0, 1.0, 1.0, 2.0]), ErrorKind::BadKnots, "domain is empty");
    assert_refused(new(&[0.0, 0.0, f64::NAN, 1.0]), ErrorKind::NotFinite, "knot_vector[2]");
}

#[test]
fn threads_that_share_a_new_curve_get_the_serial_values() {
    let mut random = Random(6);
    let spline = random_spline(&mut random, 3, 2, 2);
    let x = points_in(&mut random, spline.domain(), 3000);
    let serial = eval(&Curve::new(spline.try_clone().unwrap()), &x, 1);
    let shared = Curve::new(spline);
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                assert_eq!(
                    x.chunks(3).flat_map(|x| eval(&shared, x, 1)).collect::<Vec<_>>(),
                    serial
                )
            });
        }
    });
}
