//! L-splines with varying coefficients.

use crate::common::*;
use crate::{X, Y, quadrature};
use shinai::data::Closure;
use shinai::lspline::{
    LSplineOptions, Operator, VaryingOptions, interpolate_lspline, interpolate_lspline_varying,
};
use shinai::{Curve, Data, ErrorKind, Function, Result, ShortfallKind};
use std::cell::Cell;
use std::f64::consts::PI;

fn solve<const N: usize>(
    data: &Data,
    coefficients: impl Fn(f64) -> [f64; N],
    conditions: LSplineOptions,
    accuracy: Option<f64>,
) -> Result<Curve> {
    let callback = |x: f64, values: &mut [f64]| {
        values.copy_from_slice(&coefficients(x));
        false
    };
    let mut options = VaryingOptions::default();
    (options.conditions, options.accuracy) = (conditions, accuracy);
    interpolate_lspline_varying(data, N - 1, Function::new(&callback), &options)
}

fn natural<const N: usize>(x: &[f64], y: &[f64], a: impl Fn(f64) -> [f64; N]) -> Result<Curve> {
    solve(&Data::function(x, y), a, LSplineOptions::default(), None)
}

#[track_caller]
fn sound(outcome: Result<Curve>) -> Curve {
    let curve = outcome.unwrap();
    assert_eq!(curve.shortfall(), None);
    curve
}

#[test]
fn first_order_operators_give_their_closed_forms() {
    let (x, y) = ([1.0, 2.0, 4.0], [0.0, 1.0, 3.0]);
    let logarithmic = sound(natural(&x, &y, |x| [0.0, x.sqrt()]));
    assert_all_near(&eval(&logarithmic, &[1.5, 3.0], 0), &[0.584962500721, 2.169925001442], 3e-8);
    assert_near(logarithmic.report().energy, 5.0 / 2f64.ln(), 1e-10);
    let powers = sound(natural(&x, &y, |x| [-2.0 / x, 1.0]));
    assert_all_near(&eval(&powers, &[1.5, 3.0], 0), &[0.452380952381, 1.797619047619], 3e-8);
}

#[test]
fn each_accuracy_is_met_over_nine_decades_of_x() {
    let (x, places) = ([1e-9, 1.0], linspace(-9.0, 0.0, 200));
    let queries: Vec<_> = places.iter().map(|&power| 10f64.powf(power).max(x[0])).collect();
    let exact: Vec<_> = places.iter().map(|power| 1.0 + power / 9.0).collect();
    for accuracy in [1e-2, 1e-5, 1e-8, 1e-12] {
        let data = Data::function(&x, &[0.0, 1.0]);
        let curve = sound(solve(&data, |x| [0.0, x.sqrt()], Default::default(), Some(accuracy)));
        assert_all_near(&eval(&curve, &queries, 0), &exact, accuracy);
    }
}

fn agrees_with_the_constant_case<const N: usize>(roots: &[[f64; 2]], coefficients: [f64; N]) {
    let (mut random, m) = (Random(N as u64), N - 1);
    let x: Vec<_> = random.sites(12).iter().map(|x| 10.0 * x).collect();
    let counts: Vec<_> = (0..12).map(|_| 1 + random.below(m)).collect();
    let (y, ends) = (random.values(24 * m), random.values(2 * (m - 1)));
    let plain = LSplineOptions::default();
    let periodic = LSplineOptions { closure: Closure::Period(10.5), ..plain };
    for conditions in [
        plain,
        LSplineOptions { start_derivatives: Some(&ends), ..plain },
        LSplineOptions { start_derivatives: Some(&ends), end_derivatives: Some(&ends), ..plain },
        periodic,
        LSplineOptions { counts: Some(&counts), ..plain },
        LSplineOptions { counts: Some(&counts), ..periodic },
    ] {
        let values = conditions.counts.map_or(12, |counts| counts.iter().sum());
        let data = Data { dim: 2, ..Data::function(&x, &y[..2 * values]) };
        let operator = Operator::from_roots(roots).unwrap();
        let expected = interpolate_lspline(&data, &operator, &conditions).unwrap();
        let curve = sound(solve(&data, |_| coefficients, conditions, None));
        assert_eq!(curve.extrapolation(), expected.extrapolation());
        let queries = linspace(curve.domain().0, curve.domain().1, 301);
        for (derivative, tolerance) in [(0, 1e-8), (1, 1e-6), (2, 1e-4)] {
            let expected = eval(&expected, &queries, derivative);
            let size = expected.iter().fold(1.0, |most, value| value.abs().max(most));
            assert_all_near(&eval(&curve, &queries, derivative), &expected, tolerance * size);
        }
    }
}

#[test]
fn constant_coefficients_give_the_ordinary_l_spline() {
    let zero = [0.0; 2];
    agrees_with_the_constant_case(&[[3.0, 0.0]], [3.0, -1.0]);
    agrees_with_the_constant_case(&[zero; 2], [0.0, 0.0, 1e-40]);
    agrees_with_the_constant_case(&[[-0.5, 2.0], [-0.5, -2.0]], [4.25, 1.0, 1.0]);
    agrees_with_the_constant_case(&[zero, [0.0, 1.0], [0.0, -1.0]], [0.0, 1.0, 0.0, 1.0]);
    agrees_with_the_constant_case(&[zero; 4], [0.0, 0.0, 0.0, 0.0, 1.0]);
}

/// The bending moment w^2 f'' of a batten is linear between the sites, and 0 at natural ends.
fn assert_moment_is_a_polygon(tolerance: f64, stiffness: impl Fn(f64) -> f64) -> Curve {
    let curve = sound(natural(&X, &Y, |x| [0.0, 0.0, stiffness(x)]));
    let moment = |x: f64| stiffness(x).powi(2) * at(&curve, x, 2);
    let at_sites: Vec<_> =
        X.iter().map(|&x| if x == 0.0 || x == 6.0 { 0.0 } else { moment(x) }).collect();
    for x in linspace(0.0, 5.9999, 500) {
        let (i, share) = (x as usize, x.fract());
        assert_near(moment(x), at_sites[i] * (1.0 - share) + at_sites[i + 1] * share, tolerance);
    }
    assert_all_near(&eval(&curve, &X, 0), &Y, 1e-14);
    curve
}

#[test]
fn a_tapered_batten_has_a_linear_moment_and_the_least_energy() {
    let stiffness = |x: f64| 2.0 - 0.3 * x;
    let curve = assert_moment_is_a_polygon(1e-5, stiffness);
    let energy = |bend: &dyn Fn(f64) -> f64| {
        quadrature(|x| (stiffness(x) * (at(&curve, x, 2) + bend(x))).powi(2), 0.0, 6.0, 600)
    };
    let least = energy(&|_| 0.0);
    assert_near(curve.report().energy, least, 1e-9 * least);
    // Any multiple of sin(k pi x) leaves the points met.
    for (k, size) in [(1.0, 1e-3), (1.0, -1e-3), (2.0, 1e-3), (2.0, -1e-3), (5.0, 1e-3)] {
        assert!(energy(&|x| size * (k * PI * x).sin()) > least + 1e-6);
    }
}

#[test]
fn steps_in_the_stiffness_are_found_wherever_they_are() {
    for step in [2.0, 2.0001, 2.37, 2.9999] {
        let curve = assert_moment_is_a_polygon(1e-5, |x| if x < step { 1.0 } else { 3.0 });
        assert!(curve.bspline().unwrap().coefficient_count() < 70);
    }
    // No knot falls on a kink, so f'' has half the digits of f beside it.
    assert_moment_is_a_polygon(1e-4, |x| 1.0 + (x - 2.37).abs());
    assert_moment_is_a_polygon(1e-5, |x| 1.0 + (3.3 * x).floor() % 2.0);
}

#[test]
fn a_feature_a_twentieth_of_its_span_wide_is_found_wherever_it_is() {
    const WIDTH: f64 = 0.05;
    let (data, queries) = (Data::function(&[0.0, 1.0], &[0.0, 1.0]), linspace(0.0, 1.0, 101));
    // Under L = w D, f' is in proportion to 1 / w^2. Each shape comes with its integral.
    type Shape = fn(f64) -> f64;
    let notch: [Shape; 2] = [|u| f64::from(0.0 < u && u < 1.0), |u| u];
    let dent: [Shape; 2] = [|u| 6.0 * u * (1.0 - u), |u| u * u * (3.0 - 2.0 * u)];
    for start in linspace(0.02, 0.92, 46) {
        let across = |x: f64| ((x - start) / WIDTH).clamp(0.0, 1.0);
        for ([shape, integral], accuracy) in [(notch, 1e-8), (notch, 1e-13), (dent, 1e-8)] {
            let a = |x: f64| [0.0, (1.0 + 3.0 * shape(across(x))).powf(-0.5)];
            let curve = sound(solve(&data, a, Default::default(), Some(accuracy)));
            let exact = |x: &f64| (x + 3.0 * WIDTH * integral(across(*x))) / (1.0 + 3.0 * WIDTH);
            let exact: Vec<_> = queries.iter().map(exact).collect();
            assert_all_near(&eval(&curve, &queries, 0), &exact, accuracy);
        }
        assert_moment_is_a_polygon(1e-5, |x| 1.0 - 0.8 * notch[0](across(x - 2.0)));
    }
}

#[test]
fn a_solution_of_the_equation_is_reproduced_in_any_units() {
    // cos(x^2) solves x f'' - f' + 4 x^3 f = 0.
    for (x_unit, y_unit) in [(1.0, 1.0), (1e-60, 1e200), (1e60, 1e-200)] {
        let x = linspace(x_unit, 5.0 * x_unit, 6);
        let exact = |x: &f64| y_unit * (x / x_unit).powi(2).cos();
        let y: Vec<_> = x.iter().map(exact).collect();
        let curve = sound(natural(&x, &y, |x| {
            let t = x / x_unit;
            [4.0 * t.powi(3), -x_unit, t * x_unit * x_unit]
        }));
        for x in linspace(x[0], x[5], 200) {
            assert_near(at(&curve, x, 0), exact(&x), 2e-8 * y_unit);
        }
    }
}

#[test]
fn nearly_tied_sites_and_a_large_offset_lose_nothing() {
    let x = [0.0, 1.0, 1.0 + 1e-9, 2.0, 2.5, 4.0];
    let y = x.map(|x: f64| 1e6 + x.sin());
    let (data, plain) = (Data::function(&x, &y), LSplineOptions::default());
    let queries = linspace(0.0, 4.0, 100);
    let curve = sound(natural(&x, &y, |_| [0.0, 0.0, 1.0]));
    let shifted = y.map(|y| y - 1e6);
    let data = Data { y: &shifted, ..data };
    let cubic = interpolate_lspline(&data, &Operator::polynomial(2).unwrap(), &plain).unwrap();
    let expected: Vec<_> = eval(&cubic, &queries, 0).iter().map(|y| y + 1e6).collect();
    assert_all_near(&eval(&curve, &queries, 0), &expected, 1e-6);
}

#[test]
fn work_is_linear_in_the_points() {
    let calls = [200, 2000].map(|n| {
        let (x, count) = (linspace(0.0, n as f64, n), Cell::new(0.0));
        sound(natural(&x, &Random(1).values(n), |x| {
            count.set(count.get() + 1.0);
            [0.1, 0.0, 2.0 + (0.3 * x).sin()]
        }));
        count.get() / n as f64
    });
    assert_near(calls[1], calls[0], 0.1 * calls[0]);
}

#[test]
fn a_leading_coefficient_that_reaches_zero_is_refused() {
    type Leading = fn(f64) -> f64;
    let cases: [(Leading, &str); 7] = [
        (|x| x, "reaches 0 at x = 0"),
        (|x| x - 2.3, "changes sign"),
        (|x| (x - 2.3).powi(2), "reaches 0 at x = 2."),
        (|x| (x - 2.3).abs().sqrt(), "reaches 0 at x = 2."),
        (|x| (x - 2.001).abs(), "reaches 0 at x = 2.00"),
        (|x| 1.0 + x.cos(), "reaches 0 at x = 3.14"),
        (|x| (PI * (x + 1.0) / 7.0).sin(), "reaches 0 at x = 6"),
    ];
    for (leading, text) in cases {
        assert_refused(natural(&X, &Y, |x| [0.0, 0.0, leading(x)]), ErrorKind::BadValue, text);
    }
    sound(natural(&X, &Y, |x| [0.0, 0.0, 1e-3 + (x - 2.3).powi(2)]));
}

#[test]
fn a_callback_that_fails_is_named() {
    let gap = |x: f64| [(2.5 - x).sqrt(), 1.0];
    assert_refused(natural(&X, &Y, gap), ErrorKind::NotFinite, "values[0] = NaN at x = 3");
    let (data, options) = (Data::function(&X, &Y), VaryingOptions::default());
    let call = |order, callback| interpolate_lspline_varying(&data, order, callback, &options);
    let (fails, forgets) = (|_: f64, _: &mut [f64]| true, |_: f64, _: &mut [f64]| false);
    assert_refused(call(2, Function::new(&fails)), ErrorKind::BadValue, "failed at x = 0");
    assert_refused(call(2, Function::new(&forgets)), ErrorKind::NotFinite, "values[0]");
    assert_refused(call(9, Function::new(&fails)), ErrorKind::BadDegree, "order = 9");
}

#[test]
fn a_solution_that_is_not_unique_is_refused() {
    // sin(x^2) vanishes at every site.
    let chirp = |x: f64| [4.0 * x.powi(3), -1.0, x];
    let x = [1.0, 2.0, 3.0, 5.0].map(|k: f64| (k * PI).sqrt());
    for y in [[0.0; 4], [1.0, 2.0, 0.5, 3.0], x.map(|x| (x * x).cos())] {
        assert_refused(natural(&x, &y, chirp), ErrorKind::Undetermined, "not unique");
    }
    let periodic = LSplineOptions { closure: Closure::Period(2.0 * PI), ..Default::default() };
    let data = Data::function(&[0.0, PI], &[1.0, 2.0]);
    let outcome = solve(&data, |x| [2.0 + x.sin(), 0.0, 2.0 + x.sin()], periodic, Some(0.1));
    assert_refused(outcome, ErrorKind::Undetermined, "not unique");
    sound(natural(&[x[0], x[1], x[2], x[3] + 1e-3], &[1.0, 2.0, 0.5, 3.0], chirp));
}

#[test]
fn coefficients_beyond_any_mesh_give_a_shortfall() {
    let curve = natural(&X[..3], &Y[..3], |x| [0.0, 2.0 + (1e7 * x).sin()]).unwrap();
    assert_eq!(curve.shortfall().unwrap().kind(), ShortfallKind::LimitReached);
}

#[test]
fn no_coefficient_is_asked_for_twice() {
    let (x, asked) = (linspace(1.0, 2.0, 30), std::cell::RefCell::new(Vec::new()));
    let airy = |x: f64| {
        asked.borrow_mut().push(x);
        [x, 0.0, 1.0]
    };
    sound(natural(&x, &Random(1).values(30), airy));
    let mut asked = asked.into_inner();
    asked.sort_by(f64::total_cmp);
    assert!(asked.is_sorted_by(|a, b| a < b) && asked.len() < 60 * x.len(), "{}", asked.len());
}

#[test]
fn solutions_too_quick_for_any_element_are_refused_at_the_first_span() {
    for (a, scale, cause) in
        [(-1e300, 1.0, "values[0] is -1.0e300"), (1.0, 1e30, "values[0] is 1.0e0")]
    {
        let calls = Cell::new(0);
        let counted = |_| {
            calls.set(calls.get() + 1);
            [a, 0.0, 1.0]
        };
        let outcome = natural(&[0.2 * scale, 0.6 * scale, scale], &[0.0, 1.0, 0.0], counted);
        assert_refused(outcome, ErrorKind::BadValue, cause);
        assert!(calls.get() < 40, "{}", calls.get());
    }
}
