//! Kinds of input on which spline libraries have been known to fail, applied to every method
//! that makes a curve. The right values of single cases are with each method's own tests.

#![allow(unsafe_code)]

mod common;
#[path = "common/work.rs"]
mod work;

use common::{last_error, linspace, noise};
use shinai::capi::calculus::*;
use shinai::capi::choices::*;
use shinai::capi::curve::*;
use shinai::capi::dierckx::*;
use shinai::capi::fit::*;
use shinai::capi::interpolate::*;
use shinai::capi::lspline::*;
use shinai::capi::nonlinear::*;
use shinai::capi::smooth::*;
use shinai::capi::status::*;
use std::f64::consts::TAU;
use std::ptr::{null, null_mut};

const SIGMA: f64 = 0.12;

/// The first `INTERPOLATORS` pass through their points.
const METHODS: [&str; 15] = [
    "cubic",
    "quartic",
    "tension",
    "trigonometric",
    "lspline",
    "smooth",
    "smooth_auto",
    "smooth_to_tolerance",
    "with_knots",
    "by_insertion",
    "fit",
    "fit, unknown noise",
    "free_knots",
    "to_tolerance",
    "dierckx",
];
const INTERPOLATORS: usize = 5;

struct Curve(*mut shinai_curve);

impl Drop for Curve {
    fn drop(&mut self) {
        unsafe { shinai_curve_free(self.0) }
    }
}

impl Curve {
    fn eval(&self, x: &[f64], derivative: i32) -> Vec<f64> {
        let mut y = vec![0.0; x.len() * unsafe { shinai_curve_dim(self.0) }];
        let status =
            unsafe { shinai_curve_eval(self.0, x.len(), x.as_ptr(), derivative, y.as_mut_ptr()) };
        assert_eq!(status, SHINAI_OK, "{}", last_error());
        y
    }

    fn under(&self, extrapolation: i32) -> Self {
        let mut out = null_mut();
        assert_eq!(unsafe { shinai_curve_copy(self.0, extrapolation, &mut out) }, SHINAI_OK);
        Self(out)
    }
}

/// Runs a method on a function, or on plane points if `x` is empty. Its settings follow the range.
fn attempt(method: &str, x: &[f64], y: &[f64]) -> Result<Curve, (i32, String)> {
    let (start, end) = x.iter().fold((f64::MAX, f64::MIN), |(a, b), &x| (a.min(x), b.max(x)));
    let (dim, sites, start, width) =
        if x.is_empty() { (2, null(), 0.0, 1.0) } else { (1, x.as_ptr(), start, end - start) };
    let (n, y, x) = (y.len() / dim, y.as_ptr(), sites);
    let (errors, knots) = (vec![SIGMA; n], [start + 0.3 * width, start + 0.7 * width]);
    let (sigma, s, roots) = (errors.as_ptr(), n as f64, [0.0, 0.0, -2.0 / width, 0.0]);
    let mut curve = null_mut();
    let out = &raw mut curve;
    let status = unsafe {
        match method {
            "cubic" => shinai_interpolate(n, dim, x, y, 3, null(), out),
            "quartic" => shinai_interpolate(n, dim, x, y, 4, null(), out),
            "tension" => shinai_interpolate_tension(n, dim, x, y, 30.0 / width, null(), out),
            "trigonometric" => {
                shinai_interpolate_trigonometric(n, dim, x, y, 1, 3.0 / width, null(), out)
            }
            "lspline" => shinai_interpolate_lspline(n, dim, x, y, 2, roots.as_ptr(), null(), out),
            "nonlinear" if dim == 1 => shinai_interpolate_nonlinear(n, x, y, null(), out),
            "nonlinear" => shinai_interpolate_nonlinear_plane(n, y, null(), out),
            "smooth" => shinai_smooth(n, dim, x, y, sigma, s, null(), out),
            "smooth_auto" => shinai_smooth_auto(n, dim, x, y, null(), null(), out),
            "smooth_to_tolerance" => {
                shinai_smooth_to_tolerance(n, dim, x, y, null(), 0.25, null(), out)
            }
            "with_knots" => {
                shinai_fit_with_knots(n, dim, x, y, null(), 3, 2, knots.as_ptr(), null(), out)
            }
            "by_insertion" => shinai_fit_by_insertion(n, dim, x, y, sigma, 3, null(), out),
            "fit" => shinai_fit(n, dim, x, y, sigma, 3, null(), out),
            "fit, unknown noise" => shinai_fit(n, dim, x, y, null(), 3, null(), out),
            "free_knots" => shinai_fit_free_knots(n, dim, x, y, null(), 3, 1, null(), out),
            "to_tolerance" => shinai_fit_to_tolerance(n, dim, x, y, 3, 0.25, null(), out),
            _ => shinai_fit_dierckx(n, dim, x, y, sigma, 3, s, null(), out),
        }
    };
    if status >= 0 { Ok(Curve(curve)) } else { Err((status, last_error())) }
}

fn made(method: &str, x: &[f64], y: &[f64]) -> Curve {
    attempt(method, x, y).unwrap_or_else(|error| panic!("{method}: {error:?}"))
}

/// Collects every method's failure, so that one does not hide another.
#[track_caller]
fn each(
    methods: impl IntoIterator<Item = &'static str>,
    tolerance: f64,
    error: impl Fn(&str) -> f64,
) {
    let errors = methods.into_iter().map(|method| (method, error(method)));
    let failures: Vec<_> =
        errors.filter(|(_, error)| error.is_nan() || *error > tolerance).collect();
    assert!(failures.is_empty(), "{failures:?}");
}

fn with_nonlinear(methods: &[&'static str]) -> Vec<&'static str> {
    [methods, &["nonlinear"]].concat()
}

/// Many curves keep within a tolerance, and rounding may decide which one the search ends on.
fn with_one_answer(methods: &[&'static str]) -> impl Iterator<Item = &'static str> {
    methods.iter().copied().filter(|&method| method != "to_tolerance")
}

fn assert_fits_to_tolerance_alike(x: &[f64], other_x: &[f64], y: &[f64]) {
    let counts = [x, other_x].map(|x| {
        let curve = made("to_tolerance", x, y);
        common::assert_all_near(&curve.eval(x, 0), y, 0.25);
        unsafe { shinai_curve_coefficient_count(curve.0) }
    });
    assert_eq!(counts[0], counts[1]);
}

fn wave() -> (Vec<f64>, Vec<f64>) {
    (
        linspace(0.0, 99.0, 100),
        (0..100).map(|i| (TAU * i as f64 / 99.0).sin() + 0.4 * noise(i)).collect(),
    )
}

fn moved_difference(method: &str, place: impl Fn(f64) -> f64) -> f64 {
    let ((x, y), queries) = (wave(), linspace(0.0, 99.0, 397));
    let moved = |x: &[f64]| x.iter().map(|&x| place(x)).collect::<Vec<_>>();
    let values = made(method, &moved(&x), &y).eval(&moved(&queries), 0);
    common::largest_difference(&values, &made(method, &x, &y).eval(&queries, 0))
}

#[test]
fn units_change_nothing() {
    for unit in [1e-6, 1e6] {
        each(with_one_answer(&METHODS), 1e-6, |method| moved_difference(method, |x| unit * x));
        let (x, y) = wave();
        assert_fits_to_tolerance_alike(&x, &x.iter().map(|x| unit * x).collect::<Vec<_>>(), &y);
    }
}

/// Knots there are rounded to 2.4e-7 of the spacing.
#[test]
fn a_far_origin_changes_nothing() {
    let methods = with_nonlinear(&METHODS);
    each(with_one_answer(&methods), 1e-5, |method| moved_difference(method, |x| 1.7e9 + x));
    let (x, y) = wave();
    assert_fits_to_tolerance_alike(&x, &x.iter().map(|x| 1.7e9 + x).collect::<Vec<_>>(), &y);
}

#[test]
fn the_order_of_the_points_changes_nothing() {
    let (x, y) = wave();
    let shuffled = |values: &[f64]| (0..100).map(|i| values[i * 37 % 100]).collect::<Vec<_>>();
    each(with_nonlinear(&METHODS), 0.0, |method| {
        let values = made(method, &shuffled(&x), &shuffled(&y)).eval(&x, 1);
        common::largest_difference(&values, &made(method, &x, &y).eval(&x, 1))
    });
}

#[test]
fn a_tie_is_named_or_fitted_and_a_near_tie_fits_alike() {
    let (mut x, y) = wave();
    x[41] = x[40];
    for method in with_nonlinear(&METHODS[..INTERPOLATORS]) {
        let (status, message) = attempt(method, &x, &y).err().unwrap();
        assert!(
            status == SHINAI_ERROR_TIED_SITES && message.contains("x[41]"),
            "{method}: {message}"
        );
    }
    let mut near = x.clone();
    near[41] += 1e-12;
    // Dierckx's rule counts distinct sites, so it may choose other knots.
    let fits = with_one_answer(&METHODS[INTERPOLATORS..]).filter(|&method| method != "dierckx");
    each(fits, 1e-6, |method| {
        common::largest_difference(
            &made(method, &near, &y).eval(&x, 1),
            &made(method, &x, &y).eval(&x, 1),
        )
    });
    assert_fits_to_tolerance_alike(&x, &near, &y);
    assert!(made("dierckx", &near, &y).eval(&x, 1).iter().all(|slope| slope.abs() < 0.2));
}

#[test]
fn a_repeated_point_of_a_curve_is_accepted() {
    let distinct = [0.0, 0.0, 1.0, 1.0, 2.0, 0.0, 3.0, 1.0, 4.0, 0.0, 5.0, 0.5];
    let (repeated, t) = ([&distinct[..4], &distinct[2..]].concat(), linspace(0.0, 1.0, 50));
    each(with_nonlinear(&METHODS[..INTERPOLATORS]), 1e-12, |method| {
        common::largest_difference(
            &made(method, &[], &repeated).eval(&t, 0),
            &made(method, &[], &distinct).eval(&t, 0),
        )
    });
    each(METHODS, 6.0, |method| {
        common::largest_difference(&made(method, &[], &repeated).eval(&t, 0), &[0.0; 100])
    });
}

#[test]
fn a_missing_value_is_named() {
    let (x, mut y) = wave();
    y[77] = f64::NAN;
    for method in with_nonlinear(&METHODS) {
        let (status, message) = attempt(method, &x, &y).err().unwrap();
        assert!(
            status == SHINAI_ERROR_NOT_FINITE && message.contains("y[77]"),
            "{method}: {message}"
        );
    }
}

#[test]
fn a_line_has_one_root_on_its_knot_and_holds_its_ends() {
    let x: Vec<f64> = (0..10).map(|i| f64::from(i) / 10.0).collect();
    let y: Vec<f64> = x.iter().map(|x| x - 0.4).collect();
    // These two are not made of straight lines.
    let methods =
        METHODS.into_iter().filter(|method| !["trigonometric", "lspline"].contains(method));
    each(methods.chain(["nonlinear"]), 1e-9, |method| {
        let held = made(method, &x, &y).under(SHINAI_EXTRAPOLATE_HOLD);
        let (mut root, mut count, mut integral) = (0.0, 0, 0.0);
        unsafe {
            assert_eq!(
                shinai_curve_roots(held.0, 0, 0.0, 1, &mut root, &mut count),
                SHINAI_OK,
                "{method}"
            );
            assert_eq!(shinai_curve_integral(held.0, -1.0, 1.9, &mut integral), SHINAI_OK);
        }
        let found = [count as f64, root, integral, held.eval(&[6.0], 1)[0]];
        common::largest_difference(&found, &[1.0, 0.4, -0.4 + 0.045 + 0.5, 0.0])
    });
}

#[test]
fn rounding_at_an_end_is_inside() {
    let (x, y) = (linspace(0.0, 0.3, 100), wave().1);
    each(with_nonlinear(&METHODS), 0.0, |method| {
        let strict = made(method, &x, &y).under(SHINAI_EXTRAPOLATE_ERROR);
        common::largest_difference(&strict.eval(&[0.1 + 0.2], 0), &strict.eval(&[0.3], 0))
    });
}

#[test]
fn a_wide_gap_leaves_a_chosen_curve_tame() {
    let x = [linspace(0.0, 1.0, 10), linspace(9.0, 10.0, 10)].concat();
    let y: Vec<f64> = x.iter().enumerate().map(|(i, x)| x + 0.4 * noise(i)).collect();
    let (queries, methods) = (linspace(0.0, 10.0, 500), METHODS[INTERPOLATORS..].iter().copied());
    each(methods.filter(|&method| method != "with_knots"), 2.0, |method| {
        common::largest_difference(&made(method, &x, &y).eval(&queries, 0), &queries)
    });
}

/// The noise is above SIGMA, so a search needs knots in proportion to the points.
#[test]
fn work_grows_with_the_points_and_not_their_square() {
    for method in METHODS {
        let [small, large] = [1500, 6000].map(|n| {
            let x = linspace(0.0, 99.0, n);
            let y: Vec<f64> = (0..n).map(|i| (x[i] / 16.5).sin() + 0.6 * noise(i)).collect();
            work::measured(|| made(method, &x, &y)).1
        });
        assert!(large <= 8 * small, "{method}: {small} bytes, then {large}");
    }
}
