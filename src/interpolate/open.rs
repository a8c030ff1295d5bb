//! Interpolation with two ends.

use super::collocation::CollocationSystem;
use super::cubic::solve_cubic;
use super::ends::{End, Side};
use super::options::{InterpolateOptions, into_curve};
use super::tiles::{self, InteriorRows};
use crate::data::{Closure, Samples};
use crate::limits::check_degree;
use crate::memory::{TryGrow, reserved};
use crate::spline::knots;
use crate::{BSpline, Curve, Data, Result};

/// The spline of the given degree through the points. A point given twice counts once.
pub fn interpolate(data: &Data, degree: usize, options: &InterpolateOptions) -> Result<Curve> {
    check_degree(degree, 1)?;
    let samples = Samples::new(data, options.parameterization, Closure::Open)?.without_repeats()?;
    samples.require_distinct(2, format_args!("a curve"))?;
    let conditions = CollocationSystem {
        sites: &samples.x,
        values: &samples.y,
        dim: samples.dim,
        degree,
        ends: [options.start, options.end],
    };
    let knots = checked_knots(&conditions, options.knots)?;
    let mut quick = None;
    for solve in [solve_cubic, solve_in_tiles] {
        if quick.is_none() && options.knots.is_none() {
            quick = solve(&conditions, &knots)?;
        }
    }
    let coefficients = quick.map_or_else(|| conditions.solve(&knots), Ok)?;
    let spline = BSpline::from_solution(degree, samples.dim, knots, coefficients)?;
    into_curve(spline, samples, &[], options)
}

/// Checks that the conditions are enough for a spline, and returns its knot vector.
pub(super) fn checked_knots(
    conditions: &CollocationSystem,
    given: Option<&[f64]>,
) -> Result<Vec<f64>> {
    let CollocationSystem { degree, dim, ends, sites, .. } = *conditions;
    let at_ends = conditions.given();
    ends[0].check(Side::Start, degree, at_ends[0], dim)?;
    ends[1].check(Side::End, degree, at_ends[1], dim)?;

    let count = conditions.count();
    // Where only high derivatives are set, the data alone must fix the low ones' polynomial.
    let is_clamped = ends.iter().any(|end| matches!(end, End::Clamped(_)));
    let unanchored = if is_clamped { 0 } else { degree.div_ceil(2).saturating_sub(sites.len()) };
    let missing = (degree + 1).saturating_sub(count).max(unanchored);
    ensure!(
        missing == 0,
        TooFewPoints,
        "n gives {} distinct values, but degree {degree} with these ends needs {missing} more",
        sites.len()
    );
    let Some(interior) = given else { return conditions.implied_knots() };
    let needed = count - degree - 1;
    ensure!(
        interior.len() == needed,
        BadKnots,
        "knot_count = {}, but {count} conditions at degree {degree} need {needed} interior knots",
        interior.len()
    );
    knots::check_interior("knots", interior, degree, conditions.domain())?;
    knots::clamped(degree, conditions.domain(), interior)
}

/// The fast route for many points: the middle in vector tiles, and each end as a short problem
/// of its own. `None` if there are too few points, or the parts do not join to rounding.
fn solve_in_tiles(conditions: &CollocationSystem, knots: &[f64]) -> Result<Option<Vec<f64>>> {
    let CollocationSystem { sites, values, dim, degree, ends } = *conditions;
    if !tiles::is_worthwhile(sites.len(), degree, dim) {
        return Ok(None);
    }
    let (count, margin) = (conditions.count(), tiles::overlap(degree) + 2 * degree);
    let window = |first: usize, ends| {
        let sites = &sites[first..][..2 * margin];
        let part = CollocationSystem {
            sites,
            values: &values[first * dim..][..2 * margin * dim],
            ends,
            ..*conditions
        };
        part.solve(&part.implied_knots()?)
    };
    let head = window(0, [ends[0], End::NotAKnot])?;
    let tail = window(sites.len() - 2 * margin, [End::NotAKnot, ends[1]])?;
    let tail = &tail[tail.len() - (margin + degree) * dim..];

    let mut coefficients = reserved(count * dim)?;
    coefficients.try_extend(head[..margin * dim].iter().copied())?;
    let rows = InteriorRows { knots, sites, values, dim, degree, shift: conditions.added()[0] };
    Ok(rows.bridge(&mut coefficients, count - margin, tail)?.then_some(coefficients))
}
