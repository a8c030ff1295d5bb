//! Small inputs on which spline libraries have been known to fail.

use crate::common::*;
use crate::*;
use shinai::interpolate::interpolate_hermite;
use shinai::{ErrorKind, Extrapolation};

#[test]
fn a_tie_with_two_values_is_named() {
    let data =
        Data::function(&[0.0, 1.0, 2.0, 3.0, 3.0, 4.0, 5.0], &[0.0, 1.0, 0.0, 1.0, 3.0, 0.0, 1.0]);
    assert_refused(
        interpolate(&data, 3, &InterpolateOptions::default()),
        ErrorKind::TiedSites,
        "x[4] = 3 repeats x[3]",
    );
}

#[test]
fn unsorted_sites_give_the_same_curve() {
    let sorted = open(&[0.0, 1.0, 2.0, 3.0, 5.0], &[1.0, 4.0, 2.0, 8.0, 5.0], 3);
    let shuffled = open(&[3.0, 0.0, 5.0, 1.0, 2.0, 3.0], &[8.0, 1.0, 5.0, 4.0, 2.0, 8.0], 3);
    assert_eq!(
        sorted.bspline().unwrap().coefficients(),
        shuffled.bspline().unwrap().coefficients()
    );
}

#[test]
fn a_repeated_point_counts_once() {
    let through = |points: &[f64]| {
        interpolate(&Data::points(points, 2), 3, &InterpolateOptions::default()).unwrap()
    };
    let repeated = through(&[0.0, 0.0, 1.0, 1.0, 1.0, 1.0, 2.0, 0.0, 3.0, 1.0, 4.0, 0.0]);
    let distinct = through(&[0.0, 0.0, 1.0, 1.0, 2.0, 0.0, 3.0, 1.0, 4.0, 0.0]);
    let t = linspace(0.0, 1.0, 21);
    assert_eq!(eval(&repeated, &t, 0), eval(&distinct, &t, 0));
    assert_eq!(repeated.details().parameters.len(), 6);
}

#[test]
fn a_closed_square_has_one_curvature_whichever_point_comes_first() {
    let corners = [1.0, 0.0, 0.0, 1.0, -1.0, 0.0, 0.0, -1.0].repeat(3);
    for first in 0..4 {
        for count in [4, 5] {
            let data = Data::points(&corners[2 * first..][..2 * count], 2);
            let curve =
                interpolate_periodic(&data, 0.0, 3, &InterpolateOptions::default()).unwrap();
            for t in [0.0, 0.25, 0.5, 0.75, 1.0] {
                let (v, a) = (eval(&curve, &[t], 1), eval(&curve, &[t], 2));
                assert_near(
                    (v[0] * a[1] - v[1] * a[0]) / v[0].hypot(v[1]).powi(3),
                    4.0 / 3.0,
                    1e-13,
                );
            }
        }
    }
}

#[test]
fn uneven_and_linear_periodic_data() {
    let cubic = periodic(&[0.0, 1.0, 3.0, 4.0, 7.0], &[0.0, 2.0, -1.0, 1.0, 0.0], 7.0, 3);
    assert_near(at(&cubic, 2.0, 0), 0.5, 1e-14);
    assert_all_near(&eval(&cubic, &[0.0, 7.0], 2), &[4.0526315789; 2], 1e-10);
    let linear = periodic(&[0.0, 1.0, 2.0, 4.0], &[0.0, 2.0, 1.0, 0.0], 4.0, 1);
    assert_near(at(&linear, 4.5, 0), 1.0, 1e-15);
}

#[test]
fn periodic_data_that_do_not_close_are_refused() {
    let data = Data::function(&[0.0, 1.0, 2.0, 4.0], &[0.0, 2.0, 1.0, 0.5]);
    let with_period =
        |period| interpolate_periodic(&data, period, 3, &InterpolateOptions::default());
    assert_refused(with_period(4.0), ErrorKind::TiedSites, "x[3]");
    assert_refused(with_period(3.5), ErrorKind::BadValue, "x[3] = 4 is more than period = 3.5");
    assert_refused(with_period(0.0), ErrorKind::BadValue, "period = 0");
    assert_refused(with_period(f64::NAN), ErrorKind::NotFinite, "period");
}

#[test]
fn natural_ends_continue_as_a_line() {
    let data = Data::function(&[0.0, 1.0, 2.0, 3.0, 4.0], &[0.0, 1.0, 0.0, 1.0, 0.0]);
    let curve = interpolate(&data, 3, &ends(End::Natural, End::Natural)).unwrap();
    assert_all_near(&eval(&curve, &[-2.0, 6.0], 0), &[-24.0 / 7.0; 2], 1e-14);
}

#[test]
fn rounding_at_an_end_is_inside() {
    for rule in [Extrapolation::Error, Extrapolation::Zero, Extrapolation::Extend] {
        let curve = open(&[0.0, 0.1, 0.2, 0.3], &[0.0, 1.0, 2.0, 3.0], 3).with_extrapolation(rule);
        assert_eq!(at(&curve, 0.1 + 0.2, 0), 3.0);
    }
}

#[test]
fn missing_conditions_are_named() {
    let (x, y) = ([0.0, 1.0, 2.0], [1.0, 0.0, 2.0]);
    let attempt =
        |degree, start, end| interpolate(&Data::function(&x, &y), degree, &ends(start, end));
    let (none, natural) = (End::NotAKnot, End::Natural);
    assert_refused(attempt(3, none, none), ErrorKind::TooFewPoints, "needs 1 more");
    assert_refused(attempt(9, natural, natural), ErrorKind::TooFewPoints, "needs 2 more");
    assert_refused(attempt(2, none, natural), ErrorKind::BadDegree, "no conditions at the end");
    let text = "derivative 2 is missing from start_derivatives";
    assert_refused(attempt(5, End::Clamped(&[1.0]), natural), ErrorKind::Undetermined, text);
    let text = "derivative 3 is missing from end_derivatives";
    assert_refused(attempt(5, natural, End::HighDerivatives(&[])), ErrorKind::Undetermined, text);
    let hermite = |counts| {
        interpolate_hermite(&Data::function(&x, &y), counts, 3, &InterpolateOptions::default())
    };
    assert_refused(hermite(&[1, 3, 1]), ErrorKind::BadValue, "counts[1] = 3");
}

#[test]
fn knots_that_miss_the_sites_are_named() {
    let (x, y) = (linspace(0.0, 5.0, 6), [0.0, 1.0, 0.0, 1.0, 0.0, 1.0]);
    let data = Data::function(&x, &y);
    let given = |knots| InterpolateOptions { knots: Some(knots), ..InterpolateOptions::default() };
    let text = "B-spline 1, between the knots 0 and 0.4, has no site";
    assert_refused(interpolate(&data, 3, &given(&[0.2, 0.4])), ErrorKind::Undetermined, text);
    assert_refused(
        interpolate(&data, 3, &given(&[2.0])),
        ErrorKind::BadKnots,
        "need 2 interior knots",
    );
    assert_refused(interpolate(&data, 3, &given(&[2.0, 5.0])), ErrorKind::BadKnots, "knots[1] = 5");
    // An even degree with a knot at each of an even number of even sites.
    let result = interpolate_periodic(&data, 6.0, 2, &given(&x[1..]));
    assert_refused(result, ErrorKind::Undetermined, "");
    let result = interpolate_periodic(&data, 6.0, 1, &given(&[0.1, 0.2, 0.3, 0.4, 0.5]));
    assert_refused(result, ErrorKind::Undetermined, "B-spline 1");
}

#[test]
fn the_highest_degree_works() {
    let x = linspace(0.0, 1.0, 200);
    let y = mapped(&x, |x| (std::f64::consts::TAU * x).cos());
    assert_near(at(&periodic(&x, &y, 1.0, 63), 0.5, 0), -1.0, 1e-12);
    let natural =
        interpolate(&Data::function(&x, &y), 25, &ends(End::Natural, End::Natural)).unwrap();
    assert_near(at(&natural, 0.5, 0), -1.0, 1e-13);
}
