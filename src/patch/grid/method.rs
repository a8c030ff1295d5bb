//! The fit to a grid, step by step.

use super::guides::guides;
use super::lattice::Lattice;
use super::parameters::{interpolating_knots, set_parameters};
use super::rims::{hold_rims, refuse_lips, trace_pins};
use crate::Result;
use crate::limits::{array_len, check_len};
use crate::memory::{TryGrow, collected};
use crate::patch::edges::{Boundary, follow_pins};
use crate::patch::frame::Frame;
use crate::patch::net::Site;
use crate::patch::options::{DIRECTIONS, PatchOptions, SPACE};
use crate::patch::search::{PatchProblem, Source, solve};
use crate::spline::surface::Surface;

/// Cells whose areas sum to less than this, in the frame, span no surface.
const NO_AREA: f64 = 1e-10;

/// A surface with few control points, and every point of a grid within `tolerance` of it.
///
/// `points[(i * counts[1] + j) * 3 + d]` is coordinate `d` of the point that is number `i` along u
/// and `j` along v. The outermost rows lie along the surface's edges. A closed direction may repeat
/// its first row or not. Without a shortfall, the surface has no fold and follows the grid between
/// its points.
pub fn fit_to_tolerance(
    counts: [usize; 2],
    points: &[f64],
    degree: usize,
    tolerance: f64,
    options: &PatchOptions,
) -> Result<Surface> {
    let degrees = options.check(degree, tolerance)?;
    check_len(
        "points",
        points.len(),
        array_len("nu", counts[0], array_len("nv", counts[1], SPACE)?)?,
    )?;
    for (d, name) in DIRECTIONS.into_iter().enumerate() {
        let (count, (least, kind)) =
            (counts[d], if options.periodic[d] { (3, "a closed") } else { (2, "each") });
        ensure!(
            count >= least,
            TooFewPoints,
            "n{name} = {count}, but {kind} direction needs {least} rows"
        );
    }
    let frame = Frame::around(points)?;
    let (aim, mut boundary) =
        (frame.tolerance(tolerance), Boundary::new(degrees, options, &frame)?);
    let sites = points.as_chunks().0.iter().zip(0..).map(|(&point, beside)| Site {
        point: frame.inward(point),
        beside,
        ..Site::default()
    });
    let mut lattice = Lattice { counts, closed: options.periodic, sites: collected(sites)? };
    let has_area = area(&lattice) > NO_AREA.max(frame.rounding);
    ensure!(has_area, BadValue, "the points lie along a line or a curve, and span no surface");

    set_parameters(&mut lattice, 0)?;
    set_parameters(&mut lattice, 1)?;
    hold_rims(&mut lattice, &mut boundary, aim);
    let traces = trace_pins(&mut lattice, &mut boundary, &frame)?;
    boundary.reconcile(&frame)?;
    refuse_lips(&lattice, options, &frame, tolerance)?;
    follow_pins(&mut lattice.sites, traces, options.periodic);

    let knots = [
        interpolating_knots(&lattice, 0, degrees[0])?,
        interpolating_knots(&lattice, 1, degrees[1])?,
    ];
    let guides = guides(&lattice, degrees, aim)?;
    lattice.sites.try_extend(guides)?;
    let PatchOptions { max_coefficients, progress, .. } = *options;
    let (source, sites) = (Source::Grid(knots), lattice.sites);
    let problem =
        PatchProblem { frame, boundary, source, sites, tolerance: aim, max_coefficients, progress };
    solve(&problem, points, tolerance)
}

/// The sum of the areas of the cells.
fn area(lattice: &Lattice) -> f64 {
    let cell = |i: usize, j: usize| {
        let point = |i, j| lattice.point(0, i, j);
        0.5 * (point(i, j) - point(i - 1, j - 1)).cross(point(i, j - 1) - point(i - 1, j)).length()
    };
    (1..lattice.counts[0]).map(|i| (1..lattice.counts[1]).map(|j| cell(i, j)).sum::<f64>()).sum()
}
