#![allow(unsafe_code)]

use crate::common::*;
use shinai::capi::dierckx::*;
use shinai::capi::status::*;
use shinai::capi::surface::handle::shinai_surface_free;
use std::ptr::{null, null_mut};

const X: [f64; 6] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0];

#[test]
fn a_curve_names_what_it_refuses() {
    let fit = |n, y: [f64; 6], degree, s, least_squares| unsafe {
        let size = size_of::<shinai_dierckx_options>();
        let options = shinai_dierckx_options { size, least_squares, ..std::mem::zeroed() };
        let mut out = null_mut();
        shinai_fit_dierckx(n, 1, X.as_ptr(), y.as_ptr(), null(), degree, s, &options, &mut out)
    };
    assert_status(fit(6, X, 6, 1.0, 0), SHINAI_ERROR_BAD_DEGREE, "degree = 6");
    assert_status(fit(6, X, 0, 1.0, 0), SHINAI_ERROR_BAD_DEGREE, "degree = 0");
    assert_status(fit(6, X, 3, -1.0, 0), SHINAI_ERROR_BAD_VALUE, "s = -1");
    assert_status(fit(6, X, 3, f64::NAN, 0), SHINAI_ERROR_NOT_FINITE, "s = NaN");
    assert_status(fit(6, X, 3, 1.0, 2), SHINAI_ERROR_BAD_OPTION, "least_squares = 2");
    assert_status(fit(3, X, 3, 1.0, 0), SHINAI_ERROR_TOO_FEW_POINTS, "at least 4");
    assert_status(fit(6, X.map(|x| 1.0 / x), 3, 1.0, 0), SHINAI_ERROR_NOT_FINITE, "y[0]");
}

#[test]
fn a_surface_names_what_it_refuses_and_where_it_stopped() {
    let z: Vec<f64> = (0..36).map(noise).collect();
    let fit = |y: [f64; 6], z: *const f64, sigma, y_degree| unsafe {
        let size = size_of::<shinai_surface_dierckx_options>();
        let options =
            shinai_surface_dierckx_options { size, y_degree, x_max_knots: 1, ..std::mem::zeroed() };
        let mut out = null_mut();
        let status = shinai_surface_fit_dierckx(
            6,
            X.as_ptr(),
            6,
            y.as_ptr(),
            z,
            sigma,
            1,
            1e-3,
            &options,
            &mut out,
        );
        assert_eq!(out.is_null(), status < 0);
        let message = last_error();
        shinai_surface_free(out);
        (status, message)
    };
    let tied = [1.0; 6];
    for ((status, message), expected, text) in [
        (fit(X, z.as_ptr(), 1.0, 0), SHINAI_LIMIT_REACHED, "max_knots"),
        (fit(X, null(), 1.0, 0), SHINAI_ERROR_NULL_POINTER, "z is NULL"),
        (fit(X, z.as_ptr(), 0.0, 0), SHINAI_ERROR_BAD_VALUE, "sigma = 0"),
        (fit(X, z.as_ptr(), 1.0, 6), SHINAI_ERROR_BAD_DEGREE, "y_degree = 6"),
        (fit(tied, z.as_ptr(), 1.0, 0), SHINAI_ERROR_TOO_FEW_POINTS, "y has 1 distinct"),
    ] {
        assert!(status == expected && message.contains(text), "{status}: {message}");
    }
}
