//! The options of the patches, and what their entry points share.

use crate::capi::choices::{check_reserved, flag_from, progress_from, shinai_progress};
use crate::capi::curve::{curve_from, shinai_curve};
use crate::capi::pointers::{SizedStruct, degree_from, deliver, read_options};
use crate::capi::status::shinai_status;
use crate::capi::surface::handle::{shinai_surface, surface_from};
use crate::patch::{EDGES, PatchOptions, PinnedEdge};
use crate::spline::surface::Surface;
use crate::{Error, Progress, Result};
use libc::{c_int, c_void};

/// The options of a patch: a surface in space, on the unit square, whose first variable is u and
/// whose second is v. Zero the struct, then set `size`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_patch_options {
    /// The size of this struct, set by the caller.
    pub size: usize,
    /// 1 for a surface that is periodic in u, and as smooth at the seam as at any knot.
    pub u_periodic: i32,
    /// As `u_periodic`, in v.
    pub v_periodic: i32,
    /// The degree in v; 0 for that in u.
    pub v_degree: i32,
    /// Must be 0.
    pub reserved: i32,
    /// The most control points, those that a closed direction repeats included; 0 for no limit.
    pub max_coefficients: usize,
    /// The curve that the edge u = 0 must be, to rounding; NULL leaves the edge free. It is a
    /// polynomial B-spline in space, on any domain and in either sense.
    pub u_start_edge: *const shinai_curve,
    /// As `u_start_edge`, at u = 1.
    pub u_end_edge: *const shinai_curve,
    /// As `u_start_edge`, at v = 0.
    pub v_start_edge: *const shinai_curve,
    /// As `u_start_edge`, at v = 1.
    pub v_end_edge: *const shinai_curve,
    /// A surface on which `u_start_edge` lies, whose tangent planes the patch shares along that
    /// edge; NULL leaves them free.
    pub u_start_neighbour: *const shinai_surface,
    /// As `u_start_neighbour`, for `u_end_edge`.
    pub u_end_neighbour: *const shinai_surface,
    /// As `u_start_neighbour`, for `v_start_edge`.
    pub v_start_neighbour: *const shinai_surface,
    /// As `u_start_neighbour`, for `v_end_edge`.
    pub v_end_neighbour: *const shinai_surface,
    /// Told of the search's progress, and may cancel it; or NULL.
    pub progress: shinai_progress,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
}

unsafe impl SizedStruct for shinai_patch_options {}

/// The edge of the options `<name>_edge` and `<name>_neighbour`.
unsafe fn edge_from<'a>(
    name: &str,
    curve: *const shinai_curve,
    neighbour: *const shinai_surface,
) -> Result<Option<PinnedEdge<'a>>> {
    if curve.is_null() {
        ensure!(neighbour.is_null(), BadOption, "{name}_neighbour is given without {name}_edge");
        return Ok(None);
    }
    let named =
        |part, error: Error| Error::new(error.kind(), format_args!("{name}_{part}: {error}"));
    let edge = PinnedEdge::new(unsafe { curve_from(curve) }.map_err(|error| named("edge", error))?);
    if neighbour.is_null() {
        return Ok(Some(edge));
    }
    let neighbour =
        unsafe { surface_from(neighbour) }.map_err(|error| named("neighbour", error))?;
    Ok(Some(edge.tangent_to(neighbour)))
}

/// Reads the degree and the options, and delivers the result of `method`.
pub(super) unsafe fn run(
    degree: c_int,
    options: *const shinai_patch_options,
    out: *mut *mut shinai_surface,
    method: &dyn Fn(usize, &PatchOptions) -> Result<Surface>,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let given = read_options(options)?;
            check_reserved(given.reserved)?;
            let progress = progress_from(given.progress, given.progress_context);
            let v_degree =
                degree_from(given.v_degree).map_err(|error| error!(BadDegree, "v_{error}"))?;
            let options = PatchOptions {
                periodic: [
                    flag_from("u_periodic", given.u_periodic)?,
                    flag_from("v_periodic", given.v_periodic)?,
                ],
                v_degree: (v_degree > 0).then_some(v_degree),
                edges: [
                    [
                        edge_from(EDGES[0][0], given.u_start_edge, given.u_start_neighbour)?,
                        edge_from(EDGES[0][1], given.u_end_edge, given.u_end_neighbour)?,
                    ],
                    [
                        edge_from(EDGES[1][0], given.v_start_edge, given.v_start_neighbour)?,
                        edge_from(EDGES[1][1], given.v_end_edge, given.v_end_neighbour)?,
                    ],
                ],
                max_coefficients: Some(given.max_coefficients).filter(|&most| most > 0),
                progress: Progress::new(&progress),
            };
            method(degree_from(degree)?, &options)
        })
    }
}
