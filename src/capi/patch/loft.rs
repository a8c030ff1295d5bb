//! The surface through section curves.

use super::options::{run, shinai_patch_options};
use crate::Error;
use crate::capi::curve::{curve_from, shinai_curve};
use crate::capi::pointers::input;
use crate::capi::status::shinai_status;
use crate::capi::surface::handle::shinai_surface;
use crate::limits::array_len;
use crate::memory::{TryGrow, reserved};
use libc::c_int;

/// Makes a surface on the unit square that is within `tolerance` of each of `count` sections, in
/// their order along v. They are curves in space of any kind and in either sense, and one may be a
/// point. Their corners and bends are matched, so that each runs along one value of u. If the ends
/// of every section meet, they may start anywhere and the surface is periodic in u; `u_periodic`
/// insists on that. `degree` is at most 15, and that in v is below `count` unless `v_periodic` is set.
/// The options' edges do not apply.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_loft(
    count: usize,
    sections: *const *const shinai_curve,
    degree: c_int,
    tolerance: f64,
    options: *const shinai_patch_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        run(degree, options, out, &|degree, options| {
            let handles = input("sections", sections, array_len("count", count, 1)?)?;
            let mut curves = reserved(count)?;
            for (i, &handle) in handles.iter().enumerate() {
                let named =
                    |error: Error| Error::new(error.kind(), format_args!("sections[{i}]: {error}"));
                curves.try_push(curve_from(handle).map_err(named)?)?;
            }
            crate::patch::loft(&curves, degree, tolerance, options)
        })
    }
}
