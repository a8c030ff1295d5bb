use crate::common::*;
use shinai::capi::curve::shinai_curve_free;
use shinai::capi::interpolate::*;
use shinai::capi::status::*;
use std::ptr::{null, null_mut};

const X: [f64; 5] = [0.0, 1.0, 2.0, 3.0, 4.0];

#[test]
fn bad_arguments_are_named() {
    let (good, nan, infinite) =
        (X.as_ptr(), [0.0, 1.0, f64::NAN, 3.0, 4.0], [0.0, f64::INFINITY, 2.0, 3.0, 4.0]);
    for (n, dim, x, y, degree, expected, text) in [
        (5, 1, nan.as_ptr(), good, 3, SHINAI_ERROR_NOT_FINITE, "x[2] = NaN"),
        (5, 1, good, infinite.as_ptr(), 3, SHINAI_ERROR_NOT_FINITE, "y[1] = inf"),
        (5, 1, good, null(), 3, SHINAI_ERROR_NULL_POINTER, "y is NULL"),
        (0, 1, good, good, 3, SHINAI_ERROR_TOO_FEW_POINTS, "n = 0"),
        (5, 0, good, good, 3, SHINAI_ERROR_BAD_SIZE, "dim = 0"),
        (usize::MAX, 1, good, good, 3, SHINAI_ERROR_BAD_SIZE, "n = 1844"),
        (5, usize::MAX / 2, good, good, 3, SHINAI_ERROR_BAD_SIZE, "dim = 9223"),
        (5, 1, good, good, 0, SHINAI_ERROR_BAD_DEGREE, "degree = 0"),
        (5, 1, good, good, i32::MAX, SHINAI_ERROR_BAD_DEGREE, "degree = 2147483647"),
    ] {
        let mut out = std::ptr::dangling_mut();
        assert_status(
            unsafe { shinai_interpolate(n, dim, x, y, degree, null(), &mut out) },
            expected,
            text,
        );
        assert!(out.is_null());
        let status =
            unsafe { shinai_interpolate_periodic(n, dim, x, y, 5.0, degree, null(), &mut out) };
        assert_status(status, expected, text);
    }
}

#[test]
fn options_of_any_release_are_read_by_their_size() {
    let words = size_of::<shinai_interpolate_options>() / 8;
    let attempt = |size: usize, word: usize, value: usize| {
        let (mut memory, mut out) = (vec![0; words + 2], null_mut());
        (memory[0], memory[word]) = (size, value);
        let options = memory.as_ptr().cast();
        let status =
            unsafe { shinai_interpolate(5, 1, X.as_ptr(), X.as_ptr(), 3, options, &mut out) };
        unsafe { shinai_curve_free(out) };
        status
    };
    assert_eq!(attempt(8, 1, 99), SHINAI_OK);
    assert_status(attempt(16, 1, 99), SHINAI_ERROR_BAD_OPTION, "extrapolation = 99");
    assert_eq!(attempt(8 * words + 16, words, 0), SHINAI_OK);
    assert_status(attempt(8 * words + 16, words, 1), SHINAI_ERROR_BAD_OPTION, "later release");
    assert_status(attempt(0, 1, 0), SHINAI_ERROR_BAD_SIZE, "options->size = 0");
    assert_status(attempt(8 * words, 2, 1), SHINAI_ERROR_UNDETERMINED, "derivative 1 is missing");
    assert_status(attempt(8 * words, 3, 1), SHINAI_ERROR_NULL_POINTER, "start_derivatives");
}
