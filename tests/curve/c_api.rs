use crate::common::*;
use shinai::capi::choices::*;
use shinai::capi::curve::*;
use shinai::capi::report::shinai_report;
use shinai::capi::status::*;
use std::ptr::{null, null_mut};

/// The plane segment from (0, 10) to (2, 30), on [0, 2], with a knot at 1.
pub fn segment(extrapolation: i32) -> *mut shinai_curve {
    let (knots, points) = ([0.0, 0.0, 1.0, 2.0, 2.0], [0.0, 10.0, 1.0, 20.0, 2.0, 30.0]);
    let mut curve = null_mut();
    let status = unsafe {
        shinai_curve_from_bspline(
            3,
            2,
            knots.as_ptr(),
            points.as_ptr(),
            1,
            extrapolation,
            &mut curve,
        )
    };
    assert_eq!((status, last_error().as_str()), (SHINAI_OK, ""));
    curve
}

#[test]
fn bad_parts_are_named_and_leave_no_handle() {
    let (knots, values) = ([0.0, 0.0, 1.0, 1.0], [1.0, f64::INFINITY]);
    let (knots, values) = (knots.as_ptr(), values.as_ptr());
    let refuses = |count, dim, knots, degree, rule, expected, text| {
        let mut out = std::ptr::dangling_mut();
        let status =
            unsafe { shinai_curve_from_bspline(count, dim, knots, values, degree, rule, &mut out) };
        assert_status(status, expected, text);
        assert!(out.is_null());
    };
    refuses(2, 1, knots, 1, 0, SHINAI_ERROR_NOT_FINITE, "coefficients[1] = inf");
    refuses(2, 1, null(), 1, 0, SHINAI_ERROR_NULL_POINTER, "knot_vector is NULL");
    refuses(0, 1, knots, 1, 0, SHINAI_ERROR_BAD_SIZE, "coefficient_count = 0");
    refuses(usize::MAX, 1, knots, 1, 0, SHINAI_ERROR_BAD_SIZE, "coefficient_count = 1844");
    refuses(2, 0, knots, 1, 0, SHINAI_ERROR_BAD_SIZE, "dim = 0");
    refuses(2, 1, knots, -1, 0, SHINAI_ERROR_BAD_DEGREE, "degree = -1");
    refuses(2, 1, knots, 64, 0, SHINAI_ERROR_BAD_DEGREE, "degree = 64");
    refuses(2, 1, knots, 1, 7, SHINAI_ERROR_BAD_OPTION, "extrapolation = 7");
    let status = unsafe { shinai_curve_from_bspline(2, 1, knots, values, 1, 0, null_mut()) };
    assert_status(status, SHINAI_ERROR_NULL_POINTER, "out is NULL");
}

#[test]
fn evaluation_may_overlap_its_queries() {
    let (curve, x) = (segment(0), linspace(0.0, 2.0, 700));
    let expected: Vec<f64> = x.iter().flat_map(|x| [*x, 10.0 + 10.0 * x]).collect();
    for offset in [0, 5, 700] {
        let mut memory = vec![0.0; 1400];
        memory[offset..][..700].copy_from_slice(&x);
        let start = memory.as_mut_ptr();
        assert_eq!(
            unsafe { shinai_curve_eval(curve, 700, start.add(offset), 0, start) },
            SHINAI_OK
        );
        assert_all_near(&memory, &expected, 1e-14);
    }
    unsafe { shinai_curve_free(curve) };
}

#[test]
fn a_refused_evaluation_writes_nothing() {
    let (curve, mut memory) = (segment(SHINAI_EXTRAPOLATE_ERROR), [1.0, 2.5, 7.0, 7.0]);
    let x = memory.as_mut_ptr();
    unsafe {
        assert_status(
            shinai_curve_eval(curve, 2, x, 0, x),
            SHINAI_ERROR_OUT_OF_DOMAIN,
            "x[1] = 2.5",
        );
        assert_status(
            shinai_curve_eval(curve, 1, x, -1, x),
            SHINAI_ERROR_BAD_VALUE,
            "derivative = -1",
        );
        assert_status(shinai_curve_eval(curve, usize::MAX, x, 0, x), SHINAI_ERROR_BAD_SIZE, "m = ");
        assert_status(shinai_curve_eval(null(), 1, x, 0, x), SHINAI_ERROR_NULL_POINTER, "curve");
        assert_status(
            shinai_curve_eval(curve, 1, x, 0, null_mut()),
            SHINAI_ERROR_NULL_POINTER,
            "y",
        );
        assert_eq!(shinai_curve_eval(curve, 0, null(), 0, null_mut()), SHINAI_OK);
        shinai_curve_free(curve);
    }
    assert_eq!(memory, [1.0, 2.5, 7.0, 7.0]);
}

#[test]
fn lists_give_their_count_and_respect_capacity() {
    let (curve, mut count, mut values) = (segment(0), 0, [-1.0; 6]);
    unsafe {
        assert_eq!(shinai_curve_knot_vector(curve, 0, null_mut(), &mut count), SHINAI_OK);
        assert_eq!(count, 5);
        let status = shinai_curve_coefficients(curve, 2, values.as_mut_ptr(), &mut count);
        assert_status(
            status,
            SHINAI_ERROR_BUFFER_TOO_SMALL,
            "capacity = 2, but coefficients needs 3",
        );
        assert_eq!((count, values), (3, [-1.0; 6]));
        assert_eq!(shinai_curve_coefficients(curve, 3, values.as_mut_ptr(), null_mut()), SHINAI_OK);
        assert_eq!(values, [0.0, 10.0, 1.0, 20.0, 2.0, 30.0]);
        assert_status(
            shinai_curve_knots(curve, 4, null_mut(), &mut count),
            SHINAI_ERROR_NULL_POINTER,
            "knots",
        );
        shinai_curve_free(curve);
    }
}

#[test]
fn a_report_is_filled_to_the_size_that_it_states() {
    let (curve, words) = (segment(0), size_of::<shinai_report>() / 8);
    let report = |size: usize| {
        let mut memory = vec![usize::MAX; words + 3];
        memory[0] = size;
        (unsafe { shinai_curve_report(curve, memory.as_mut_ptr().cast()) }, memory)
    };
    assert_eq!(report(24).1[..4], [24, 0, 3, usize::MAX]);
    assert_eq!(report(8 * words + 16).1[words..], [0, 0, usize::MAX]);
    assert_status(report(0).0, SHINAI_ERROR_BAD_SIZE, "report->size = 0");
    unsafe { shinai_curve_free(curve) };
}
