//! What CAD code asks of a surface.

use super::handle::{direction_from, shinai_surface, surface_from};
use crate::capi::guard::guard;
use crate::capi::pointers::{deliver, deliver_parts, input, output, write_all};
use crate::capi::status::shinai_status;
use crate::limits::array_len;
use crate::memory::collected;

/// The same surface with `knot_count` more knots along a SHINAI_AXIS_ constant, strictly inside the
/// domain and in any order. This and the other edits clamp the ends of the directions that they
/// change, and need straight knot lines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_insert_knots(
    surface: *const shinai_surface,
    axis: i32,
    knot_count: usize,
    knots: *const f64,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let added = input("knots", knots, array_len("knot_count", knot_count, 1)?)?;
            surface_from(surface)?.insert_knots(direction_from(axis)?, added)
        })
    }
}

/// A surface on as few of the knots of both axes as could be found, with the same corners. At
/// every (x, y) its point is within `tolerance` of the original's; the bound is proved, not sampled.
/// A periodic direction stays as smooth at its seam.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_remove_knots(
    surface: *const shinai_surface,
    tolerance: f64,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe { deliver(out, || surface_from(surface)?.remove_knots(tolerance)) }
}

/// The part of the surface on `x_from < x_to` and `y_from < y_to`, within the domain. In a periodic
/// direction the limits may lie anywhere, across the seam too, up to a period apart. Only a whole
/// period still wraps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_trim(
    surface: *const shinai_surface,
    x_from: f64,
    x_to: f64,
    y_from: f64,
    y_to: f64,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe { deliver(out, || surface_from(surface)?.trim((x_from, x_to), (y_from, y_to))) }
}

/// The parts of the surface before and after `at`, which is strictly inside the domain of a
/// SHINAI_AXIS_ constant. After a failure both are NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_split(
    surface: *const shinai_surface,
    axis: i32,
    at: f64,
    before: *mut *mut shinai_surface,
    after: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        deliver_parts(before, after, || surface_from(surface)?.split(direction_from(axis)?, at))
    }
}

/// For each of `m` points, writes the closest place in the domain to `x` and `y`, and the distance
/// to `distances` unless it is NULL. The search is global, and needs straight knot lines. Here and
/// in the measures below, a surface of one coordinate is its graph (x, y, f(x, y)). A point has
/// `dim` coordinates, or 3 for a graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_closest(
    surface: *const shinai_surface,
    m: usize,
    points: *const f64,
    x: *mut f64,
    y: *mut f64,
    distances: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let surface = surface_from(surface)?;
        let points = input("points", points, array_len("m", m, surface.space_dim())?)?;
        let found = surface.closest(points)?;
        let all =
            collected((0..3).flat_map(|i| found.iter().map(move |p| [p.x, p.y, p.distance][i])))?;
        output("y", y, m)?;
        let part = |i: usize| &all[i * m..][..m];
        write_all(&[("x", part(0), x), ("y", part(1), y), ("distances", part(2), distances)])
    })
}

/// Writes the unit normal at each of the `m` places `(x[i], y[i])` to `normals[i*3 + d]`: the
/// derivative in x crossed with that in y, so that a graph's points up. At a pole or a degenerate
/// edge it is the limit from inside. `dim` is 3 or 1. Where the surface is only a curve or a point,
/// the status is SHINAI_ERROR_UNDETERMINED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_normals(
    surface: *const shinai_surface,
    m: usize,
    x: *const f64,
    y: *const f64,
    normals: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        array_len("m", m, 3)?;
        let found = surface_from(surface)?.normals(input("x", x, m)?, input("y", y, m)?)?;
        write_all(&[("normals", found.as_flattened(), normals)])
    })
}

/// As `shinai_surface_normals`, for the principal curvatures: the greater to `curvatures[2*i]`, and
/// the lesser after it. They are positive where the surface bends towards its normal, and infinite
/// where they grow without bound, as at a cone's apex. Their product is Gauss's curvature. The unit
/// tangent along the greater goes to `directions[i*3 + d]`, unless that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_curvatures(
    surface: *const shinai_surface,
    m: usize,
    x: *const f64,
    y: *const f64,
    curvatures: *mut f64,
    directions: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        array_len("m", m, 3)?;
        let found = surface_from(surface)?.curvatures(input("x", x, m)?, input("y", y, m)?)?;
        let principal = collected(found.iter().flat_map(|at| at.principal))?;
        let tangents = collected(found.iter().flat_map(|at| at.direction))?;
        write_all(&[("curvatures", &principal, curvatures), ("directions", &tangents, directions)])
    })
}
