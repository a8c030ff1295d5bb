#![allow(unsafe_code)]

use crate::common::*;
use shinai::capi::curve::shinai_curve_free;
use shinai::capi::fit::*;
use shinai::capi::status::*;
use std::ptr::{null, null_mut};

const X: [f64; 8] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0];
const Y: [f64; 8] = [0.0, 1.0, 0.0, 2.0, 0.0, 1.0, 3.0, 1.0];

/// The status of one of the five fits.
fn call(
    method: usize,
    n: usize,
    y: *const f64,
    degree: i32,
    set: fn(&mut shinai_fit_options),
) -> i32 {
    let (x, mut out) = (X.as_ptr(), null_mut());
    unsafe {
        let mut options =
            shinai_fit_options { size: size_of::<shinai_fit_options>(), ..std::mem::zeroed() };
        set(&mut options);
        let status = match method {
            0 => shinai_fit(n, 1, x, y, null(), degree, &options, &mut out),
            1 => shinai_fit_by_insertion(n, 1, x, y, null(), degree, &options, &mut out),
            2 => shinai_fit_with_knots(n, 1, x, y, null(), degree, 1, &3.5, &options, &mut out),
            3 => shinai_fit_free_knots(n, 1, x, y, null(), degree, 1, &options, &mut out),
            _ => shinai_fit_to_tolerance(n, 1, x, y, degree, 0.1, &options, &mut out),
        };
        assert_eq!(out.is_null(), status < 0);
        shinai_curve_free(out);
        status
    }
}

#[test]
fn every_fit_refuses_bad_input_by_name() {
    let (y, mut holed) = (Y.as_ptr(), Y);
    holed[5] = f64::NAN;
    for method in 0..5 {
        let plain = |n, y, degree| call(method, n, y, degree, |_| ());
        assert_status(plain(8, y, 3), SHINAI_OK, "");
        assert_status(plain(8, holed.as_ptr(), 3), SHINAI_ERROR_NOT_FINITE, "y[5]");
        assert_status(plain(8, null(), 3), SHINAI_ERROR_NULL_POINTER, "y is NULL");
        assert_status(plain(0, y, 3), SHINAI_ERROR_TOO_FEW_POINTS, "n = 0");
        assert_status(plain(1, y, 3), SHINAI_ERROR_TOO_FEW_POINTS, "1 distinct");
        assert_status(plain(usize::MAX, y, 3), SHINAI_ERROR_BAD_SIZE, "n = ");
        assert_status(plain(8, y, -1), SHINAI_ERROR_BAD_DEGREE, "degree = -1");
        let with = |set| call(method, 8, y, 3, set);
        assert_status(with(|o| o.knot_count = 2), SHINAI_ERROR_NULL_POINTER, "knots");
        assert_status(
            with(|o| o.end_value = &f64::INFINITY),
            SHINAI_ERROR_NOT_FINITE,
            "end_value[0]",
        );
        assert_status(
            with(|o| (o.periodic, o.start_value) = (1, &1.0)),
            SHINAI_ERROR_BAD_OPTION,
            "start_value",
        );
    }
}

#[test]
fn each_fit_refuses_its_own_bad_options() {
    let with = |method, set| call(method, 8, Y.as_ptr(), 3, set);
    assert_status(
        with(0, |o| (o.knot_count, o.knots) = (1, &9.0)),
        SHINAI_ERROR_BAD_KNOTS,
        "knots[0] = 9",
    );
    assert_status(
        with(0, |o| (o.corner_count, o.corners) = (1, &2)),
        SHINAI_ERROR_BAD_OPTION,
        "corners",
    );
    assert_status(
        with(1, |o| (o.phi_count, o.phi) = (1, &68.0)),
        SHINAI_ERROR_BAD_VALUE,
        "phi[0] = 68",
    );
    assert_status(with(1, |o| o.move_below = -1.0), SHINAI_ERROR_BAD_VALUE, "move_below = -1");
    assert_status(
        with(4, |o| (o.corner_count, o.corners) = (1, &8)),
        SHINAI_ERROR_BAD_VALUE,
        "corners[0] = 8",
    );
    let (x, y, mut out) = (X.as_ptr(), Y.as_ptr(), null_mut());
    unsafe {
        let status = shinai_fit_to_tolerance(8, 1, x, y, 3, 0.0, null(), &mut out);
        assert_status(status, SHINAI_ERROR_BAD_VALUE, "tolerance = 0");
        let status = shinai_fit_free_knots(8, 1, x, y, null(), 3, 5, null(), &mut out);
        assert_status(status, SHINAI_ERROR_TOO_FEW_POINTS, "knot_count = 5");
    }
}

#[test]
fn a_shape_or_robust_is_honoured_or_refused() {
    type Change = fn(&mut shinai_fit_options);
    let changes: [(Change, &str); 4] = [
        (|it| it.shape = SHINAI_SHAPE_CONVEX, "shape is set"),
        (|it| it.robust = 1, "robust is set"),
        (|it| it.lower_bound = &0.0, "lower_bound is set"),
        (|it| it.upper_bound = &0.0, "upper_bound is set"),
    ];
    for (method, (change, text)) in (0..5).flat_map(|method| changes.map(|it| (method, it))) {
        match (method, call(method, 8, Y.as_ptr(), 3, change)) {
            (0 | 2, status) => assert_eq!(status, SHINAI_OK),
            (_, status) => assert_status(status, SHINAI_ERROR_BAD_OPTION, text),
        }
    }
    let status = call(0, 8, Y.as_ptr(), 3, |it| it.shape = 32);
    assert_status(status, SHINAI_ERROR_BAD_OPTION, "shape = 32");
    let status = call(2, 8, Y.as_ptr(), 3, |it| it.lower_bound = &f64::NAN);
    assert_status(status, SHINAI_ERROR_NOT_FINITE, "lower_bound[0] = NaN");
}
