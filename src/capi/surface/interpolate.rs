//! Interpolation on a grid.

use super::handle::{rules_from, shinai_surface};
use super::options::{degrees_from, grid_from};
use crate::Result;
use crate::capi::interpolate::end_from;
use crate::capi::pointers::{SizedStruct, deliver, input, optional, read_options};
use crate::capi::status::shinai_status;
use crate::limits::array_len;
use crate::surface::{self, Edges, SurfaceInterpolateOptions};
use libc::c_int;

/// The options of `shinai_surface_interpolate`. Zero the struct, then set `size`. An end of a
/// direction of degree 2m - 1 whose type takes derivatives has m - 1 of them, lowest first, each
/// with `dim` values for every site of the other direction.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_surface_interpolate_options {
    /// The size of this struct, set by the caller.
    pub size: usize,
    /// The coordinates of a value; 0 for 1.
    pub dim: usize,
    /// The degree in y; 0 for that in x.
    pub y_degree: i32,
    /// Must be 0.
    pub reserved: i32,
    /// A SHINAI_EXTRAPOLATE_ constant for x.
    pub x_extrapolation: i32,
    /// A SHINAI_EXTRAPOLATE_ constant for y.
    pub y_extrapolation: i32,
    /// A SHINAI_END_ constant for the edge of least x.
    pub x_start_type: i32,
    /// A SHINAI_END_ constant for the edge of greatest x.
    pub x_end_type: i32,
    /// A SHINAI_END_ constant for the edge of least y.
    pub y_start_type: i32,
    /// A SHINAI_END_ constant for the edge of greatest y.
    pub y_end_type: i32,
    /// Derivative r in x, at the least x and `y[j]`: `x_start_derivatives[(r*ny + j)*dim + d]`.
    pub x_start_derivatives: *const f64,
    /// As `x_start_derivatives`, at the greatest x.
    pub x_end_derivatives: *const f64,
    /// Derivative s in y, at `x[i]` and the least y: `y_start_derivatives[(s*nx + i)*dim + d]`.
    pub y_start_derivatives: *const f64,
    /// As `y_start_derivatives`, at the greatest y.
    pub y_end_derivatives: *const f64,
    /// Where two edges with derivatives meet, the mixed ones: for each of the corners (least x,
    /// least y), (least x, greatest y), (greatest x, least y) and (greatest x, greatest y), for
    /// each r, for each s, `dim` values. For a bicubic with clamped ends these are the four
    /// twists. With NULL they are estimated from the derivatives in x.
    pub corner_derivatives: *const f64,
    /// Not 0 to make the surface periodic in x, as in `shinai_interpolate_periodic`.
    pub x_period: f64,
    /// As `x_period`, in y.
    pub y_period: f64,
    /// The number of `x_knots`, as in `shinai_interpolate_options`.
    pub x_knot_count: usize,
    /// Interior knots in x to use. By default the sites and the ends decide them.
    pub x_knots: *const f64,
    /// The number of `y_knots`.
    pub y_knot_count: usize,
    /// As `x_knots`, in y.
    pub y_knots: *const f64,
    /// `mask[i*ny + j]` is not 0 for each cell to leave out; or NULL. The surface is filled in
    /// smoothly there, with the status SHINAI_REGULARIZED. It still passes through every other cell.
    pub mask: *const u8,
}

unsafe impl SizedStruct for shinai_surface_interpolate_options {}

/// The conditions of direction `d`, whose ends take `count` derivatives of `width` values each.
unsafe fn edges_from<'a>(
    given: &shinai_surface_interpolate_options,
    d: usize,
    count: usize,
    width: usize,
) -> Result<Edges<'a>> {
    let ends = [
        (["x_start_type", "x_start_derivatives"], given.x_start_type, given.x_start_derivatives),
        (["x_end_type", "x_end_derivatives"], given.x_end_type, given.x_end_derivatives),
        (["y_start_type", "y_start_derivatives"], given.y_start_type, given.y_start_derivatives),
        (["y_end_type", "y_end_derivatives"], given.y_end_type, given.y_end_derivatives),
    ];
    let end = |side: usize| {
        let (names, kind, values) = ends[2 * d + side];
        let count = if values.is_null() { 0 } else { count };
        unsafe { end_from([names[0], "the degree", names[1]], (kind, count, values), width) }
    };
    let (names, knot_count, knots) = [
        (["x_knot_count", "x_knots"], given.x_knot_count, given.x_knots),
        (["y_knot_count", "y_knots"], given.y_knot_count, given.y_knots),
    ][d];
    let interior = unsafe { input(names[1], knots, array_len(names[0], knot_count, 1)?) }?;
    Ok(Edges {
        ends: [end(0)?, end(1)?],
        period: Some([given.x_period, given.y_period][d]).filter(|&period| period != 0.0),
        knots: (!knots.is_null()).then_some(interior),
        extrapolation: rules_from([given.x_extrapolation, given.y_extrapolation])?[d],
    })
}

/// The tensor-product spline, of any degree from 1 up, through `z[(i*ny + j)*dim + d]` at
/// `(x[i], y[j])`. The sites may come in any order. A value that is not finite is refused, and
/// the message names its cell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_interpolate(
    nx: usize,
    x: *const f64,
    ny: usize,
    y: *const f64,
    z: *const f64,
    degree: c_int,
    options: *const shinai_surface_interpolate_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let given = read_options(options)?;
            let grid = grid_from((nx, x, ny, y, z), given.dim, given.mask)?;
            ensure!(given.reserved == 0, BadOption, "reserved = {} is not 0", given.reserved);
            let (degrees, dim) = (degrees_from(degree, given.y_degree)?, grid.dim);
            let counts = degrees.map(|degree| degree / 2);
            let corners = array_len("dim", dim, 4 * counts[0] * counts[1])?;
            let options = SurfaceInterpolateOptions {
                edges: [
                    edges_from(&given, 0, counts[0], ny * dim)?,
                    edges_from(&given, 1, counts[1], nx * dim)?,
                ],
                corners: optional("corner_derivatives", given.corner_derivatives, corners)?,
            };
            surface::interpolate(&grid, degrees, &options)
        })
    }
}
