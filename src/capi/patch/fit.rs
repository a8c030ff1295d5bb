//! Patches near a grid or a cloud of points.

use super::options::{run, shinai_patch_options};
use crate::capi::pointers::input;
use crate::capi::status::shinai_status;
use crate::capi::surface::handle::shinai_surface;
use crate::limits::array_len;
use crate::patch::{self, SPACE};
use libc::c_int;

/// Fits a surface with few control points to a grid of points in space,
/// `points[(i*nv + j)*3 + d]`, so that each is within `tolerance` of it. The domain is the unit
/// square, u follows i, and the outermost rows lie along the edges. A closed direction may repeat
/// its first row or not. `degree` is 1 to 9. With SHINAI_OK the surface also has no fold, follows
/// the grid between its points, and is within 0.01 degrees of each neighbour's tangent planes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_to_tolerance(
    nu: usize,
    nv: usize,
    points: *const f64,
    degree: c_int,
    tolerance: f64,
    options: *const shinai_patch_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        run(degree, options, out, &|degree, options| {
            let len = array_len("nu", nu, array_len("nv", nv, SPACE)?)?;
            let points = input("points", points, len)?;
            patch::fit_to_tolerance([nu, nv], points, degree, tolerance, options)
        })
    }
}

/// As `shinai_surface_fit_to_tolerance`, for points in any order, `points[i*3 + d]`. They lie on
/// one sheet of any outline, or on a tube if one direction is closed, and the surface covers a
/// rectangle around them. Anything else, such as a whole sphere, two sheets, a volume or a line,
/// is SHINAI_ERROR_BAD_VALUE, with a message that says what was found.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_cloud(
    n: usize,
    points: *const f64,
    degree: c_int,
    tolerance: f64,
    options: *const shinai_patch_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        run(degree, options, out, &|degree, options| {
            let points = input("points", points, array_len("n", n, SPACE)?)?;
            patch::fit_cloud(points, degree, tolerance, options)
        })
    }
}
