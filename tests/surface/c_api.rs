//! The C entry points: their layouts and their refusals.

use crate::common::*;
use crate::tabulate;
use shinai::capi::choices::SHINAI_EXTRAPOLATE_HOLD;
use shinai::capi::curve::shinai_curve_free;
use shinai::capi::interpolate::SHINAI_END_CLAMPED;
use shinai::capi::status::*;
use shinai::capi::surface::{
    grid::*, handle::*, interpolate::*, options::*, query::*, scattered::*,
};
use std::ptr::{null, null_mut};

const X: [f64; 6] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0];

fn defaults() -> shinai_surface_options {
    shinai_surface_options {
        size: size_of::<shinai_surface_options>(),
        ..unsafe { std::mem::zeroed() }
    }
}

fn eval_at(surface: *const shinai_surface, x: f64, y: f64) -> f64 {
    let mut z = 0.0;
    assert_eq!(unsafe { shinai_surface_eval(surface, 1, &x, &y, 0, 0, &mut z) }, SHINAI_OK);
    z
}

#[test]
fn bad_arguments_are_named() {
    let (z, x, nan) = ([0.0; 36], X.as_ptr(), [0.0, 1.0, f64::NAN, 3.0, 4.0, 5.0]);
    let (z, good) = (z.as_ptr(), defaults());
    let small = [0.0, 5.0, 0.0, 4.0];
    let cases = [
        (6, nan.as_ptr(), z, 1.0, 3, good, SHINAI_ERROR_NOT_FINITE, "y[2] = NaN"),
        (6, x, null(), 1.0, 3, good, SHINAI_ERROR_NULL_POINTER, "z is NULL"),
        (0, x, z, 1.0, 3, good, SHINAI_ERROR_TOO_FEW_POINTS, "ny = 0"),
        (usize::MAX, x, z, 1.0, 3, good, SHINAI_ERROR_BAD_SIZE, "ny = 1844"),
        (3, x, z, 1.0, 3, good, SHINAI_ERROR_TOO_FEW_POINTS, "ny gives 3 distinct sites"),
        (6, x, z, 0.0, 3, good, SHINAI_ERROR_BAD_VALUE, "sigma = 0"),
        (6, x, z, 1.0, -1, good, SHINAI_ERROR_BAD_DEGREE, "degree = -1"),
        (
            6,
            x,
            z,
            1.0,
            3,
            shinai_surface_options { y_degree: 64, ..good },
            SHINAI_ERROR_BAD_DEGREE,
            "y_degree = 64",
        ),
        (
            6,
            x,
            z,
            1.0,
            3,
            shinai_surface_options { x_sigma: x, ..good },
            SHINAI_ERROR_BAD_VALUE,
            "x_sigma[0] = 0",
        ),
        (
            6,
            x,
            z,
            1.0,
            3,
            shinai_surface_options { span_score: 2, ..good },
            SHINAI_ERROR_BAD_OPTION,
            "span_score = 2",
        ),
        (
            6,
            x,
            z,
            1.0,
            3,
            shinai_surface_options { max_parameters: 9, ..good },
            SHINAI_ERROR_BAD_OPTION,
            "max_parameters = 9",
        ),
        (
            6,
            x,
            z,
            1.0,
            3,
            shinai_surface_options { domain: small.as_ptr(), ..good },
            SHINAI_ERROR_BAD_VALUE,
            "y from 0 to 4",
        ),
        (
            6,
            x,
            z,
            1.0,
            3,
            shinai_surface_options { x_knot_count: 1, x_knots: x, ..good },
            SHINAI_ERROR_BAD_KNOTS,
            "x_knots[0] = 0",
        ),
        (
            6,
            x,
            z,
            1.0,
            3,
            shinai_surface_options { y_extrapolation: 9, ..good },
            SHINAI_ERROR_BAD_OPTION,
            "y_extrapolation = 9",
        ),
    ];
    for (ny, y, z, sigma, degree, options, expected, text) in cases {
        for fit in [shinai_surface_fit, shinai_surface_fit_by_insertion, shinai_surface_fit_curved]
        {
            let mut out = std::ptr::dangling_mut();
            assert_status(
                unsafe { fit(6, x, ny, y, z, sigma, degree, &options, &mut out) },
                expected,
                text,
            );
            assert!(out.is_null());
        }
    }
    let (by_row, mut out) = (shinai_surface_options { x_sigma: x, ..good }, null_mut());
    let status = unsafe { shinai_surface_fit_scattered(6, x, x, x, null(), 1, &by_row, &mut out) };
    assert_status(status, SHINAI_ERROR_BAD_OPTION, "are for grids");
    let status =
        unsafe { shinai_surface_fit_scattered(6, x, x, nan.as_ptr(), null(), 1, null(), &mut out) };
    assert_status(status, SHINAI_ERROR_NOT_FINITE, "z[2] = NaN");
}

#[test]
fn edge_derivatives_are_laid_out_as_the_header_says() {
    let (y, f) = (&X[..4], |x: f64, y: f64| x.powi(3) * y * y);
    let (z, along_x, along_y) = (
        tabulate(&X, y, f),
        tabulate(&[5.0], y, |x, y| 3.0 * x * x * y * y),
        X.map(|x| x.powi(3) * 6.0),
    );
    let mut options = shinai_surface_interpolate_options {
        size: size_of::<shinai_surface_interpolate_options>(),
        x_end_type: SHINAI_END_CLAMPED,
        y_end_type: SHINAI_END_CLAMPED,
        x_end_derivatives: along_x.as_ptr(),
        ..unsafe { std::mem::zeroed() }
    };
    let mut out = null_mut();
    let mut make = |options: &shinai_surface_interpolate_options| unsafe {
        shinai_surface_interpolate(6, X.as_ptr(), 4, y.as_ptr(), z.as_ptr(), 3, options, &mut out)
    };
    assert_status(make(&options), SHINAI_ERROR_BAD_SIZE, "y_end_derivatives");
    options.y_end_derivatives = along_y.as_ptr();
    assert_eq!(make(&options), SHINAI_OK);
    assert_near(eval_at(out, 4.5, 2.5), f(4.5, 2.5), 1e-11);
    unsafe { shinai_surface_free(out) };
}

#[test]
fn a_surface_is_rebuilt_from_what_is_read_back() {
    let (z, x) = (Random(19).values(36), X.as_ptr());
    let (mut first, mut rebuilt, mut from_lines, mut lines) =
        (null_mut(), null_mut(), null_mut(), [null_mut(); 2]);
    let (mut knots, mut points, mut domain, mut count) = ([[0.0; 9]; 2], [0.0; 15], [0.0; 4], 0);
    let options = shinai_surface_options { y_degree: 2, ..defaults() };
    unsafe {
        let status = shinai_surface_fit_with_knots(
            6,
            x,
            6,
            x,
            z.as_ptr(),
            1.0,
            3,
            1,
            &2.5,
            0,
            null(),
            &options,
            &mut first,
        );
        assert_eq!(
            (status, shinai_surface_is_curved(first), shinai_surface_parameter_count(first)),
            (SHINAI_OK, 0, 15)
        );
        assert_eq!([0, 1, 2, -1].map(|axis| shinai_surface_degree(first, axis)), [3, 2, -1, -1]);
        for axis in [SHINAI_AXIS_X, SHINAI_AXIS_Y] {
            let knots = knots[axis as usize].as_mut_ptr();
            assert_eq!(shinai_surface_knot_vector(first, axis, 9, knots, &mut count), SHINAI_OK);
            assert_eq!(
                shinai_surface_knot_lines(first, axis, &mut lines[axis as usize]),
                SHINAI_OK
            );
        }
        assert!(lines[1].is_null());
        let status = shinai_surface_coefficients(first, 14, points.as_mut_ptr(), &mut count);
        assert_status(status, SHINAI_ERROR_BUFFER_TOO_SMALL, "needs 15");
        assert_eq!(
            shinai_surface_coefficients(first, 15, points.as_mut_ptr(), &mut count),
            SHINAI_OK
        );
        assert_eq!(shinai_surface_domain(first, domain.as_mut_ptr()), SHINAI_OK);

        let (tx, ty, points, hold) =
            (knots[0].as_ptr(), knots[1].as_ptr(), points.as_ptr(), SHINAI_EXTRAPOLATE_HOLD);
        assert_eq!(
            shinai_surface_from_bspline(5, 3, 1, tx, ty, points, 3, 2, hold, 0, &mut rebuilt),
            SHINAI_OK
        );
        let status = shinai_surface_from_lines(
            15,
            1,
            domain.as_ptr(),
            lines[0],
            lines[1],
            points,
            3,
            2,
            hold,
            0,
            &mut from_lines,
        );
        assert_eq!(status, SHINAI_OK);
        for other in [rebuilt, from_lines] {
            assert_near(eval_at(other, 1.3, 4.1), eval_at(first, 1.3, 4.1), 1e-15);
            assert_near(eval_at(other, 9.0, 4.1), eval_at(first, 5.0, 4.1), 1e-15);
        }

        let mut in_place = X;
        let place = in_place.as_mut_ptr();
        assert_eq!(shinai_surface_eval_grid(first, 2, place, 3, place, 0, 0, place), SHINAI_OK);
        assert_all_near(&in_place, &tabulate(&X[..2], &X[..3], |x, y| eval_at(first, x, y)), 1e-15);
        assert_status(
            shinai_surface_eval(first, 1, x, x, 0, -1, place),
            SHINAI_ERROR_BAD_VALUE,
            "dy = -1",
        );
        shinai_curve_free(lines[0]);
        [first, rebuilt, from_lines, null_mut()]
            .into_iter()
            .for_each(|surface| shinai_surface_free(surface));
    }
}

#[test]
fn straight_lines_can_be_periodic_and_curved_ones_cannot() {
    let (z, x, mut out) =
        (tabulate(&X, &X, |x, y| (x % 5.0 - 2.0).abs() * y), X.as_ptr(), null_mut());
    let (z, closed) = (z.as_ptr(), shinai_surface_options { x_periodic: 1, ..defaults() });
    let both = shinai_surface_options { y_period: 6.0, ..closed };
    unsafe {
        assert_eq!(shinai_surface_fit(6, x, 6, x, z, 1e-6, 3, &both, &mut out), SHINAI_OK);
        assert_near(eval_at(out, 4.0 - 5.0, 3.0 + 6.0), 6.0, 1e-5);
        shinai_surface_free(out);
        let status = shinai_surface_fit_curved(6, x, 6, x, z, 1.0, 3, &closed, &mut out);
        assert_status(status, SHINAI_ERROR_UNSUPPORTED, "cannot be periodic");
        let status =
            shinai_surface_fit_with_lines(6, x, 6, x, z, 1.0, 3, null(), null(), &closed, &mut out);
        assert_status(status, SHINAI_ERROR_UNSUPPORTED, "x_periodic or x_period is set");
        let neither = shinai_surface_options { y_periodic: 2, ..defaults() };
        let status = shinai_surface_fit(6, x, 6, x, z, 1.0, 3, &neither, &mut out);
        assert_status(status, SHINAI_ERROR_BAD_OPTION, "y_periodic = 2");
    }
}
