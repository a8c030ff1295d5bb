use crate::common::*;
use crate::{largest, points_in, random_spline, through};
use shinai::interpolate::from_power_form;
use shinai::spline::basis;
use shinai::{BSpline, Curve, ErrorKind};

#[test]
fn the_power_form_holds_the_derivatives_and_round_trips() {
    let mut random = Random(1);
    for case in 0..160 {
        let degree = case % 8;
        let curve = Curve::new(random_spline(&mut random, degree, 2, degree + 1));
        let spline = curve.bspline().unwrap();
        let (breaks, powers) = (spline.breaks().unwrap(), spline.power_coefficients().unwrap());
        for (&start, piece) in breaks.iter().zip(powers.chunks(2 * (degree + 1))) {
            for (j, power) in piece.chunks(2).enumerate() {
                let factorial: f64 = (1..=j).map(|i| i as f64).product();
                let expected = eval(&curve, &[start], j);
                assert_near(power[1] * factorial, expected[1], 1e-12 * largest(&expected));
            }
        }
        let back = from_power_form(degree, 2, &breaks, &powers).unwrap();
        assert_eq!(back.interior_knots(), spline.interior_knots());
        let x = points_in(&mut random, curve.domain(), 50);
        assert_all_near(&eval(&Curve::new(back), &x, 0), &eval(&curve, &x, 0), 1e-12);
    }
}

#[test]
fn the_power_form_round_trips_far_from_the_origin_and_at_high_degree() {
    for (origin, degree) in [(1.7e9, 3), (0.0, 15), (1.7e9, 21)] {
        let x = linspace(origin, origin + 60.0, 61);
        let curve = through(&x, |x| ((x - origin) / 3.0).sin(), degree);
        let spline = curve.bspline().unwrap();
        let back = from_power_form(
            degree,
            1,
            &spline.breaks().unwrap(),
            &spline.power_coefficients().unwrap(),
        );
        assert_all_near(&eval(&Curve::new(back.unwrap()), &x, 0), &eval(&curve, &x, 0), 1e-12);
    }
}

#[test]
fn bezier_segments_trace_the_curve_and_round_trip() {
    let mut random = Random(2);
    for degree in 0..=25 {
        let curve = Curve::new(random_spline(&mut random, degree, 3, degree + 1));
        let spline = curve.bspline().unwrap();
        let knots = spline.breaks().unwrap().iter().flat_map(|&x| vec![x; degree + 1]).collect();
        let segments = BSpline::new(degree, 3, knots, spline.bezier_points().unwrap()).unwrap();
        let x = points_in(&mut random, curve.domain(), 50);
        assert_all_near(&eval(&Curve::new(segments), &x, 0), &eval(&curve, &x, 0), 1e-13);
    }
}

#[test]
fn distinct_knots_round_trip() {
    let spline = random_spline(&mut Random(3), 4, 1, 5);
    let (knots, repeats) = spline.distinct_knots().unwrap();
    assert!(knots.is_sorted_by(|a, b| a < b));
    let whole: Vec<f64> =
        knots.iter().zip(repeats).flat_map(|(&knot, count)| vec![knot; count]).collect();
    assert_eq!(whole, spline.knot_vector());
}

#[test]
fn basis_functions_follow_the_definition() {
    let mut random = Random(4);
    for degree in 0..8 {
        let spline = random_spline(&mut random, degree, 1, degree + 1);
        let (knots, x) = (spline.knot_vector(), points_in(&mut random, spline.domain(), 20));
        for order in 0..=degree + 1 {
            let (firsts, values) = basis::at_points(knots, degree, &x, order).unwrap();
            let live = x
                .iter()
                .zip(firsts)
                .flat_map(|(&x, first)| (first..=first + degree).map(move |i| (i, x)));
            let expected: Vec<f64> =
                live.map(|(i, x)| slow_basis(knots, degree, i, x, order)).collect();
            assert_all_near(&values, &expected, 1e-13 * largest(&expected));
        }
        assert_refused(
            basis::at_points(knots, degree, &[0.5, 9.0], 0),
            ErrorKind::OutOfDomain,
            "x[1] = 9",
        );
    }
}

#[test]
fn bad_pieces_are_named() {
    assert_refused(
        from_power_form(0, 1, &[0.0, 1.0, 1.0], &[1.0, 2.0]),
        ErrorKind::BadKnots,
        "breaks[2] = 1",
    );
    assert_refused(from_power_form(0, 1, &[0.0], &[]), ErrorKind::BadSize, "piece_count = 0");
    assert_refused(from_power_form(1, 1, &[0.0, 1e300], &[1.0, 1e300]), ErrorKind::Overflow, "");
}
