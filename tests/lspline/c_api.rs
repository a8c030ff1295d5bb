//! What the C entry points refuse.

use crate::common::*;
use crate::{X, Y};
use shinai::capi::curve::shinai_curve_free;
use shinai::capi::lspline::*;
use shinai::capi::status::*;
use std::ptr::{dangling_mut, null, null_mut};

#[test]
fn bad_tensions_are_named() {
    let none = shinai_tension_options {
        size: size_of::<shinai_tension_options>(),
        ..unsafe { std::mem::zeroed() }
    };
    let (list, nan) = ([1.0, 1.0, -2.0, 1.0, 1.0, 1.0], [f64::NAN]);
    let listing =
        |tension_count| shinai_tension_options { tension_count, tensions: list.as_ptr(), ..none };
    for (n, tension, options, expected, text) in [
        (7, -1.0, none, SHINAI_ERROR_BAD_VALUE, "tension = -1 is negative"),
        (7, f64::NAN, none, SHINAI_ERROR_NOT_FINITE, "tension = NaN"),
        (7, 1e300, none, SHINAI_ERROR_BAD_VALUE, "tension = 1e300 is too large"),
        (1, 1.0, none, SHINAI_ERROR_TOO_FEW_POINTS, "at least 2"),
        (7, 0.0, listing(6), SHINAI_ERROR_BAD_VALUE, "tensions[2] = -2"),
        (7, 0.0, listing(5), SHINAI_ERROR_BAD_SIZE, "there are 6 spans"),
        (7, 1.0, listing(6), SHINAI_ERROR_BAD_OPTION, "tension must be 0"),
        (
            7,
            0.0,
            shinai_tension_options { tension_count: 6, ..none },
            SHINAI_ERROR_NULL_POINTER,
            "tensions",
        ),
        (7, 1.0, shinai_tension_options { keep: 4, ..none }, SHINAI_ERROR_BAD_OPTION, "keep = 4"),
        (7, 1.0, shinai_tension_options { periodic: 1, ..none }, SHINAI_ERROR_TIED_SITES, "x[6]"),
        (
            7,
            1.0,
            shinai_tension_options { period: 4.5, ..none },
            SHINAI_ERROR_BAD_VALUE,
            "period = 4.5",
        ),
        (
            7,
            1.0,
            shinai_tension_options { end_slope: nan.as_ptr(), ..none },
            SHINAI_ERROR_NOT_FINITE,
            "end_slope[0]",
        ),
        (
            7,
            1.0,
            shinai_tension_options { period: 7.0, start_slope: X.as_ptr(), ..none },
            SHINAI_ERROR_BAD_OPTION,
            "no ends",
        ),
    ] {
        let mut out = dangling_mut();
        let status = unsafe {
            shinai_interpolate_tension(n, 1, X.as_ptr(), Y.as_ptr(), tension, &options, &mut out)
        };
        assert_status(status, expected, text);
        assert!(out.is_null());
    }
}

#[test]
fn bad_operators_and_conditions_are_named() {
    let none = shinai_lspline_options {
        size: size_of::<shinai_lspline_options>(),
        ..unsafe { std::mem::zeroed() }
    };
    let (counts, mut out) = ([1, 3, 1], null_mut());
    let short =
        shinai_lspline_options { start_derivative_count: 1, start_derivatives: X.as_ptr(), ..none };
    for (order, roots, options, expected, text) in [
        (0, [0.0; 8], none, SHINAI_ERROR_BAD_DEGREE, "order = 0"),
        (i32::MAX, [0.0; 8], none, SHINAI_ERROR_BAD_DEGREE, "outside 1 to 16"),
        (2, [1.0; 8], none, SHINAI_ERROR_BAD_VALUE, "(1, 1), has no conjugate"),
        (2, [f64::NAN; 8], none, SHINAI_ERROR_NOT_FINITE, "roots[0]"),
        (
            1,
            [1e9, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
            none,
            SHINAI_ERROR_BAD_VALUE,
            "too long for the roots",
        ),
        (4, [0.0; 8], none, SHINAI_ERROR_TOO_FEW_POINTS, "at least 4"),
        (3, [0.0; 8], short, SHINAI_ERROR_BAD_SIZE, "start_derivatives has 1 values where 2"),
        (
            2,
            [0.0; 8],
            shinai_lspline_options { counts: counts.as_ptr(), ..none },
            SHINAI_ERROR_BAD_VALUE,
            "counts[1] = 3",
        ),
        (
            2,
            [0.0; 8],
            shinai_lspline_options { reserved: 1, ..none },
            SHINAI_ERROR_BAD_OPTION,
            "reserved",
        ),
    ] {
        let status = unsafe {
            shinai_interpolate_lspline(
                3,
                1,
                X.as_ptr(),
                Y.as_ptr(),
                order,
                roots.as_ptr(),
                &options,
                &mut out,
            )
        };
        assert_status(status, expected, text);
    }
    for (order, frequency, expected, text) in [
        (16, 1.0, SHINAI_ERROR_BAD_DEGREE, "outside 1 to 15"),
        (1, 0.0, SHINAI_ERROR_BAD_VALUE, "frequency = 0"),
    ] {
        let status = unsafe {
            shinai_interpolate_trigonometric(
                7,
                1,
                X.as_ptr(),
                Y.as_ptr(),
                order,
                frequency,
                null(),
                &mut out,
            )
        };
        assert_status(status, expected, text);
    }
    let (tied, options) =
        ([0.0, 1.0, 1.0], shinai_lspline_options { counts: [1, 1, 1].as_ptr(), ..none });
    let status = unsafe {
        shinai_interpolate_lspline(
            3,
            1,
            tied.as_ptr(),
            tied.as_ptr(),
            2,
            null(),
            &options,
            &mut out,
        )
    };
    assert_status(status, SHINAI_ERROR_TIED_SITES, "x[2] = 1 is a repeat");
}

#[test]
fn bad_conversions_are_named() {
    let (mut curve, mut out) = (null_mut(), null_mut());
    let high = shinai_conversion_options {
        size: size_of::<shinai_conversion_options>(),
        degree: 10,
        reserved: 0,
        max_knots: 0,
    };
    unsafe {
        assert_eq!(
            shinai_interpolate_tension(7, 1, X.as_ptr(), Y.as_ptr(), 1.0, null(), &mut curve),
            SHINAI_OK
        );
        assert_status(
            shinai_curve_to_bspline(null(), 1.0, null(), &mut out),
            SHINAI_ERROR_NULL_POINTER,
            "curve",
        );
        assert_status(
            shinai_curve_to_bspline(curve, 0.0, null(), &mut out),
            SHINAI_ERROR_BAD_VALUE,
            "tolerance = 0",
        );
        assert_status(
            shinai_curve_to_bspline(curve, 1.0, &high, &mut out),
            SHINAI_ERROR_BAD_DEGREE,
            "degree = 10",
        );
        shinai_curve_free(curve);
    }
}
