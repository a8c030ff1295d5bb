//! Patches near grids and clouds, alone and pinned to one another.

use crate::arguments::as_read;
use crate::case::Case;
use crate::promises::probe::Handle;
use crate::promises::{Promise, array};
use crate::surfaces::exercise;
use shinai::capi::patch::fit::*;
use shinai::capi::patch::options::shinai_patch_options;
use shinai::capi::surface::handle::shinai_surface;
use shinai::capi::surface::query::shinai_surface_section;

/// A grid on a bent sheet, which is a tube if it turns far enough.
fn sheet(c: &Case, [nu, nv]: [usize; 2], turn: f64, from: f64) -> *const f64 {
    let point = |k: usize| {
        let (angle, z) =
            (turn * (k / nv) as f64 / nu as f64, from + (k % nv) as f64 / (nv.max(2) - 1) as f64);
        [angle.cos() * (1.0 + 0.1 * z * z), angle.sin(), z]
    };
    let count = crate::arguments::len(nu, nv);
    if nv == 0 || c.chance(c.hostility) {
        c.values(count, 3)
    } else {
        c.input(c.distort((0..count).flat_map(point).collect()))
    }
}

fn fit(
    c: &Case,
    counts: [usize; 2],
    points: *const f64,
    options: shinai_patch_options,
) -> Option<*mut shinai_surface> {
    let (degree, tolerance, out) =
        (c.integer(c.pick(&[1, 2, 3, 3, 3, 5])), c.magnitude(-2.5, -1.0), c.surface_out());
    let (progress, progress_context) = c.progress();
    let max_coefficients = c.sometimes(|| c.count(10, 60));
    let options =
        c.options(shinai_patch_options { max_coefficients, progress, progress_context, ..options });
    let ([nu, nv], is_grid) = (counts, c.chance(0.5));
    let is_made = match is_grid {
        true => call!(
            c,
            shinai_surface_fit_to_tolerance(nu, nv, points, degree, tolerance, options, out)
        ),
        false => call!(
            c,
            shinai_surface_fit_cloud(
                nu.saturating_mul(nv),
                points,
                degree,
                tolerance,
                options,
                out
            )
        ),
    };
    if let Some(surface) = c.promised_surface(out) {
        let promise = if is_grid { Promise::PatchTolerance } else { Promise::CloudTolerance };
        surface.passes(promise, array(points, 3 * nu * nv), tolerance);
        let edge = as_read(options).v_start_edge;
        if !edge.is_null() {
            surface.contains(&c.probe(Handle::Curve(edge)));
        }
    }
    is_made.then(|| unsafe { *out })
}

pub fn fitting(c: &Case) {
    let (counts, u_periodic) = ([c.count(3, 12), c.count(2, 8)], c.sometimes(|| c.choice(2)));
    let turn = if u_periodic == 1 { std::f64::consts::TAU } else { c.between(0.5, 3.0) };
    let options = shinai_patch_options {
        u_periodic,
        v_periodic: c.sometimes(|| c.sometimes(|| c.choice(2))),
        v_degree: c.sometimes(|| c.integer(2)),
        ..unsafe { std::mem::zeroed() }
    };
    let Some(first) = fit(c, counts, sheet(c, counts, turn, 0.0), options) else { return };
    let edge = c.curve_out();
    if call!(c, shinai_surface_section(first, 1, 1.0, edge)) {
        let mut options =
            shinai_patch_options { v_start_edge: c.handle(unsafe { *edge }), ..options };
        if c.chance(0.5) {
            options.v_start_neighbour = first;
        }
        if c.chance(c.hostility) {
            (options.u_end_edge, options.v_end_edge) =
                (options.v_start_edge, c.sometimes(|| options.v_start_edge));
        }
        fit(c, counts, sheet(c, counts, turn, 1.0), options);
    }
    exercise(c, first);
}
