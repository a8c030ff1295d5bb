//! The C entry points: their options, their lists and their refusals.

#![allow(unsafe_code)]

use crate::common::{assert_all_near, assert_near, assert_status};
use shinai::capi::choices::*;
use shinai::capi::curve::*;
use shinai::capi::report::shinai_report;
use shinai::capi::smooth::*;
use shinai::capi::status::*;
use std::ffi::{c_int, c_void};
use std::ptr::{null, null_mut};

type Method = unsafe extern "C" fn(
    usize,
    usize,
    *const f64,
    *const f64,
    *const f64,
    f64,
    *const shinai_smooth_options,
    *mut *mut shinai_curve,
) -> i32;

const METHODS: [(Method, &str); 6] = [
    (shinai_smooth, "s"),
    (shinai_smooth_to_mean_deviation, "deviation"),
    (shinai_smooth_to_tolerance, "tolerance"),
    (shinai_smooth_with_lambda, "lambda"),
    (shinai_smooth_with_p, "p"),
    (shinai_smooth_with_degrees_of_freedom, "degrees_of_freedom"),
];

/// The arguments of a call.
#[derive(Clone, Copy)]
struct Call {
    n: usize,
    dim: usize,
    x: [f64; 5],
    y: [f64; 5],
    sigma: [f64; 5],
    options: shinai_smooth_options,
}

impl Call {
    fn new() -> Self {
        let options = shinai_smooth_options {
            size: size_of::<shinai_smooth_options>(),
            ..unsafe { std::mem::zeroed() }
        };
        let (x, y) = ([3.0, 0.0, 1.0, 4.0, 2.0], [0.0, 0.0, 1.0, 0.0, 2.0]);
        Self { n: 5, dim: 1, x, y, sigma: [1.0; 5], options }
    }

    fn run(&self, method: Method, target: f64) -> (i32, *mut shinai_curve) {
        let (x, y, sigma) = (self.x.as_ptr(), self.y.as_ptr(), self.sigma.as_ptr());
        let mut curve = std::ptr::dangling_mut();
        let status =
            unsafe { method(self.n, self.dim, x, y, sigma, target, &self.options, &mut curve) };
        assert_eq!(status < 0, curve.is_null());
        (status, curve)
    }
}

/// Frees the curve.
fn last_report(curve: *mut shinai_curve) -> shinai_report {
    let mut report = shinai_report { size: size_of::<shinai_report>(), ..Default::default() };
    assert_eq!(unsafe { shinai_curve_report(curve, &mut report) }, SHINAI_OK);
    unsafe { shinai_curve_free(curve) };
    report
}

#[test]
fn every_way_of_choosing_lambda_finds_the_same_one() {
    let call = Call::new();
    let known = last_report(call.run(shinai_smooth_with_lambda, 0.25).1);
    let s = known.residual_sum;
    let targets =
        [s, (s / 5.0).sqrt(), known.largest_deviation, 0.25, 0.8, known.degrees_of_freedom];
    for ((method, _), target) in METHODS.into_iter().zip(targets) {
        let (status, curve) = call.run(method, target);
        assert_eq!(status, SHINAI_OK);
        assert_near(last_report(curve).lambda, 0.25, 1e-7);
    }
}

#[test]
fn bad_targets_are_refused() {
    for (method, name) in METHODS {
        let run = |target: f64| Call::new().run(method, target).0;
        assert_status(run(-1.0), SHINAI_ERROR_BAD_VALUE, &format!("{name} = -1 is negative"));
        assert_status(run(f64::NAN), SHINAI_ERROR_NOT_FINITE, &format!("{name} = NaN"));
    }
    assert_status(Call::new().run(shinai_smooth_with_p, 1.5).0, SHINAI_ERROR_BAD_VALUE, "p = 1.5");
}

#[test]
fn bad_data_and_options_are_refused() {
    let refused = |change: &dyn Fn(&mut Call), status: i32, text: &str| {
        let mut call = Call::new();
        change(&mut call);
        assert_status(call.run(shinai_smooth, 1.0).0, status, text);
    };
    refused(&|c| c.n = 0, SHINAI_ERROR_TOO_FEW_POINTS, "n = 0");
    refused(&|c| c.n = 1, SHINAI_ERROR_TOO_FEW_POINTS, "at least 2");
    refused(&|c| c.x = [1.0; 5], SHINAI_ERROR_TOO_FEW_POINTS, "at least 2");
    refused(&|c| c.n = usize::MAX, SHINAI_ERROR_BAD_SIZE, "n = ");
    refused(&|c| c.dim = 0, SHINAI_ERROR_BAD_SIZE, "dim = 0");
    refused(&|c| c.x[2] = f64::NAN, SHINAI_ERROR_NOT_FINITE, "x[2] = NaN");
    refused(&|c| c.y[4] = f64::INFINITY, SHINAI_ERROR_NOT_FINITE, "y[4] = inf");
    refused(&|c| c.sigma[1] = 0.0, SHINAI_ERROR_BAD_VALUE, "sigma[1] = 0");
    refused(&|c| c.sigma[3] = 1e60, SHINAI_ERROR_BAD_VALUE, "sigma[3] = 1e60");
    refused(&|c| c.options.size = 3, SHINAI_ERROR_BAD_SIZE, "options->size = 3");
    refused(&|c| c.options.end_slope = &f64::NAN, SHINAI_ERROR_NOT_FINITE, "end_slope[0] = NaN");
    refused(&|c| c.options.start_slope = &1e308, SHINAI_ERROR_OVERFLOW, "start_slope");
    refused(&|c| c.options.period = -1.0, SHINAI_ERROR_BAD_VALUE, "period = -1");
    refused(&|c| c.options.periodic = 2, SHINAI_ERROR_BAD_OPTION, "periodic = 2");
    refused(&|c| c.options.extrapolation = 9, SHINAI_ERROR_BAD_OPTION, "extrapolation = 9");
    refused(&|c| c.options.parameterization = -1, SHINAI_ERROR_BAD_OPTION, "parameterization");
    refused(&|c| c.options.reserved = 1, SHINAI_ERROR_BAD_OPTION, "reserved = 1");
    refused(&|c| c.options.degree = 4, SHINAI_ERROR_BAD_DEGREE, "degree = 4");
    refused(&|c| c.options.degree = -1, SHINAI_ERROR_BAD_DEGREE, "degree = -1");
    refused(&|c| c.options.degree = 33, SHINAI_ERROR_BAD_DEGREE, "degree = 33");
    refused(&|c| c.options.degree = 11, SHINAI_ERROR_TOO_FEW_POINTS, "degree 11 needs at least 6");
    let broken_line = |c: &mut Call| (c.options.degree, c.options.end_slope) = (1, &0.0);
    refused(&broken_line, SHINAI_ERROR_BAD_OPTION, "end_slope");
    let conflict = |c: &mut Call| (c.options.periodic, c.options.start_value) = (1, &0.0);
    refused(&conflict, SHINAI_ERROR_BAD_OPTION, "start_value");

    let (x, mut curve) = (Call::new().x, null_mut());
    let auto = |y, out| unsafe { shinai_smooth_auto(5, 1, x.as_ptr(), y, null(), null(), out) };
    assert_status(auto(null(), &mut curve), SHINAI_ERROR_NULL_POINTER, "y is NULL");
    assert_status(auto(x.as_ptr(), null_mut()), SHINAI_ERROR_NULL_POINTER, "out is NULL");
}

#[test]
fn the_lists_come_in_the_callers_order() {
    let mut call = Call::new();
    (call.options.end_value, call.options.extrapolation) = (&7.0, SHINAI_EXTRAPOLATE_HOLD);
    let (_, curve) = call.run(shinai_smooth_with_lambda, 1.0);
    let (mut f, mut smoothed, mut errors, mut count) = ([0.0; 5], [-1.0; 5], [0.0; 5], 0);
    unsafe {
        assert_eq!(shinai_curve_extrapolation(curve), SHINAI_EXTRAPOLATE_HOLD);
        let status = shinai_curve_smoothed_values(curve, 4, smoothed.as_mut_ptr(), &mut count);
        assert_status(status, SHINAI_ERROR_BUFFER_TOO_SMALL, "values needs 5");
        assert_eq!((count, smoothed), (5, [-1.0; 5]));
        let status = shinai_curve_standard_errors(null(), 5, errors.as_mut_ptr(), null_mut());
        assert_status(status, SHINAI_ERROR_NULL_POINTER, "curve is NULL");
        shinai_curve_smoothed_values(curve, 5, smoothed.as_mut_ptr(), null_mut());
        shinai_curve_standard_errors(curve, 5, errors.as_mut_ptr(), null_mut());
        shinai_curve_eval(curve, 5, call.x.as_ptr(), 0, f.as_mut_ptr());
    }
    assert_all_near(&smoothed, &f, 1e-14);
    assert_eq!((smoothed[3], errors[3]), (7.0, 0.0));
    let trace = errors.iter().map(|error| error * error).sum();
    assert_near(last_report(curve).degrees_of_freedom, trace, 1e-14);
}

#[test]
fn shortfalls_are_positive_statuses_with_a_curve() {
    unsafe extern "C" fn cancel(_: f64, calls: *mut c_void) -> c_int {
        unsafe { *calls.cast::<i32>() += 1 };
        1
    }
    let (mut call, mut calls) = (Call::new(), 0);
    call.x[0] = 1.0;
    let (status, curve) = call.run(shinai_smooth, 0.1);
    assert_status(status, SHINAI_TARGET_NOT_REACHED, "residual sum of 0.5");
    assert_near(last_report(curve).residual_sum, 0.5, 1e-15);

    call.options.progress = Some(cancel);
    call.options.progress_context = (&raw mut calls).cast();
    let (status, curve) = call.run(shinai_smooth, 0.9);
    assert_status(status, SHINAI_CANCELLED, "callback");
    assert!(calls == 1 && last_report(curve).residual_sum <= 0.9);
}
