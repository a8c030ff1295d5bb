//! What the C entry points refuse.

use crate::common::*;
use crate::{X, Y};
use shinai::capi::nonlinear::*;
use shinai::capi::status::*;
use std::ptr::{dangling_mut, null};

#[test]
fn bad_functions_are_named() {
    let none = shinai_nonlinear_options {
        size: size_of::<shinai_nonlinear_options>(),
        ..unsafe { std::mem::zeroed() }
    };
    let (x, nan, tied) = (X.as_ptr(), [0.0, f64::NAN, 2.0], [0.0, 1.0, 1.0]);
    for (n, x, options, expected, text) in [
        (7, null(), none, SHINAI_ERROR_NULL_POINTER, "shinai_interpolate_nonlinear_plane"),
        (0, x, none, SHINAI_ERROR_TOO_FEW_POINTS, "n = 0"),
        (1, x, none, SHINAI_ERROR_TOO_FEW_POINTS, "at least 2"),
        (usize::MAX, x, none, SHINAI_ERROR_BAD_SIZE, "too large"),
        (3, nan.as_ptr(), none, SHINAI_ERROR_NOT_FINITE, "x[1] = NaN"),
        (3, tied.as_ptr(), none, SHINAI_ERROR_TIED_SITES, "x[2] = 1"),
        (
            7,
            x,
            shinai_nonlinear_options { accuracy: 1e-20, ..none },
            SHINAI_ERROR_BAD_VALUE,
            "accuracy = 1e-20",
        ),
        (
            7,
            x,
            shinai_nonlinear_options { end_slope: &nan[1], ..none },
            SHINAI_ERROR_NOT_FINITE,
            "end_slope = NaN",
        ),
    ] {
        let mut out = dangling_mut();
        assert_status(
            unsafe { shinai_interpolate_nonlinear(n, x, Y.as_ptr(), &options, &mut out) },
            expected,
            text,
        );
        assert!(out.is_null());
    }
}

#[test]
fn bad_plane_curves_are_named() {
    type Options = shinai_nonlinear_plane_options;
    let (none, zero) =
        (Options { size: size_of::<Options>(), ..unsafe { std::mem::zeroed() } }, [0.0; 2]);
    for (n, options, expected, text) in [
        (1, none, SHINAI_ERROR_TOO_FEW_POINTS, "at least 2"),
        (2, Options { periodic: 1, ..none }, SHINAI_ERROR_TOO_FEW_POINTS, "at least 3"),
        (3, Options { periodic: 2, ..none }, SHINAI_ERROR_BAD_OPTION, "periodic = 2"),
        (
            3,
            Options { start_direction: zero.as_ptr(), ..none },
            SHINAI_ERROR_BAD_VALUE,
            "not a direction",
        ),
        (
            3,
            Options { periodic: 1, end_direction: X.as_ptr(), ..none },
            SHINAI_ERROR_BAD_OPTION,
            "no ends",
        ),
    ] {
        let mut out = dangling_mut();
        assert_status(
            unsafe { shinai_interpolate_nonlinear_plane(n, Y.as_ptr(), &options, &mut out) },
            expected,
            text,
        );
        assert!(out.is_null());
    }
}
