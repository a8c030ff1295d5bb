#![allow(unsafe_code)]

use crate::common::assert_status;
use crate::shapes::{grid, shell};
use shinai::capi::patch::fit::*;
use shinai::capi::patch::options::shinai_patch_options;
use shinai::capi::status::*;
use shinai::capi::surface::handle::*;
use std::ptr::{null, null_mut};

#[test]
fn options_are_checked_and_reach_the_fit() {
    let points = grid(shell, [9, 5]);
    let defaults = shinai_patch_options {
        size: size_of::<shinai_patch_options>(),
        ..unsafe { std::mem::zeroed() }
    };
    let fit = |options: shinai_patch_options| {
        let mut out = null_mut();
        (
            unsafe {
                shinai_surface_fit_to_tolerance(9, 5, points.as_ptr(), 3, 0.1, &options, &mut out)
            },
            out,
        )
    };
    let (status, surface) = fit(shinai_patch_options { v_degree: 2, ..defaults });
    assert_eq!((status, unsafe { shinai_surface_degree(surface, SHINAI_AXIS_Y) }), (SHINAI_OK, 2));
    for (options, status, text) in [
        (
            shinai_patch_options { u_periodic: 2, ..defaults },
            SHINAI_ERROR_BAD_OPTION,
            "u_periodic = 2",
        ),
        (
            shinai_patch_options { v_degree: -1, ..defaults },
            SHINAI_ERROR_BAD_DEGREE,
            "v_degree = -1",
        ),
        (
            shinai_patch_options { v_end_neighbour: surface, ..defaults },
            SHINAI_ERROR_BAD_OPTION,
            "without v_end_edge",
        ),
    ] {
        let (actual, out) = fit(options);
        assert_status(actual, status, text);
        assert!(out.is_null());
    }
    let mut out = null_mut();
    unsafe {
        assert_status(
            shinai_surface_fit_cloud(45, null(), 3, 0.1, null(), &mut out),
            SHINAI_ERROR_NULL_POINTER,
            "points",
        );
        shinai_surface_free(surface);
    }
}
