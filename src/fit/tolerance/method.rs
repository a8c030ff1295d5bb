//! The fit to a tolerance, from its checks to its report.

use super::pieces::SmoothPieces;
use super::projection::MOST_COUPLED_DIM;
use super::thinning::Thinning;
use super::working_spline::WorkingSpline;
use crate::data::Samples;
use crate::error::Number;
use crate::fit::effort::Effort;
use crate::fit::near_ties::{TIED, is_plain_gap};
use crate::fit::options::FitOptions;
use crate::fit::overshoot::{Anchored, Corridor, CorridorWidth, Overshoot};
use crate::fit::problem::FitProblem;
use crate::fit::search::{
    Criterion, GrowthTarget, KnotLayout, KnotSearch, find_misses, grow_anchored, prune_where,
};
use crate::least_squares::{Points, Space};
use crate::limits::{check_degree, check_positive};
use crate::linalg::scale::distance;
use crate::memory::{TryGrow, collected, copied};
use crate::{Curve, Data, ErrorKind, Report, Result, Shortfall};

/// Fits with every point within `tolerance`: of the curve if there are no sites, else of its value.
pub fn fit_to_tolerance(
    data: &Data,
    degree: usize,
    tolerance: f64,
    options: &FitOptions,
) -> Result<Curve> {
    check_degree(degree, 1)?;
    ensure!(data.sigma.is_none(), BadOption, "a fit to a tolerance takes no sigma");
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    check_positive("tolerance", tolerance)?;
    let problem = FitProblem::with_corners(&samples, degree, options)?;
    samples.require_distinct(2, format_args!("a curve"))?;
    crate::spline::knots::check_interior("knots", options.knots, degree, samples.domain)?;
    let (scaled, most) = (&problem.scaled, options.max_knots.unwrap_or(usize::MAX));
    let effort = Effort::for_points(&scaled.points(), options.progress)
        .scaled(if options.max_knots.is_some() { 4.0 } else { 2.0 });
    let rounding = 8.0 * f64::EPSILON * scaled.magnitude;
    let aim =
        (tolerance * scaled.value_scale).min(1e6 * scaled.magnitude) * (1.0 - 1e-9) - rounding;
    let attempt = |aim: f64| {
        let mut caveat = None;
        let (shape, sites) = SmoothPieces::new(&problem, aim)?.fit(&mut |points, space| {
            fit_piece(points, space, (aim, data.x.is_none()), options.knots, &effort, &mut caveat)
        })?;
        Ok::<_, crate::Error>((shape, sites, caveat))
    };
    let aim = aim.max(4.0 * rounding).max(1e-100);
    let (mut shape, mut sites, mut caveat) = attempt(aim)?;
    let is_limited = shape.view().interior().len() > most;
    if is_limited {
        // Bisection finds a tolerance that the limit allows.
        let (mut low, mut high) = (aim, aim.max(1e3 * scaled.magnitude));
        (shape, sites, caveat) = attempt(high)?;
        let least = shape.view().interior().len();
        ensure!(
            least <= most || effort.is_cancelled(),
            BadOption,
            "max_knots = {most}, but the corners and pins need {least}"
        );
        while high > 1.2 * low && !effort.cancels() {
            let middle = low.sqrt() * high.sqrt();
            match attempt(middle)? {
                (other, ..) if other.view().interior().len() > most => low = middle,
                found => ((shape, sites, caveat), high) = (found, middle),
            }
        }
    }
    let mut curve = problem.curve_at(shape.view(), &sites)?;
    if !options.corners.is_empty() && samples.is_periodic {
        let Report { points, residual_sum, largest_deviation, .. } = curve.report;
        let distinct = shape.view().span_count() + degree - 1;
        curve.report =
            Report { largest_deviation, ..Report::of_fit(points, distinct, residual_sum) };
    }
    for i in (0..sites.len()).filter(|_| data.x.is_none()) {
        curve.details.parameters[samples.origin(i)] = sites[i];
    }
    let (largest, tolerance) = (Number(curve.report.largest_deviation), Number(tolerance));
    curve.shortfall = if effort.is_cancelled() {
        Some(shortfall!(Cancelled, "cancelled with the points up to {largest} from the curve"))
    } else if largest.0 <= tolerance.0 {
        caveat
    } else if is_limited {
        Some(shortfall!(LimitReached, "max_knots = {most} leaves a point {largest} from the curve"))
    } else {
        Some(shortfall!(
            TargetNotReached,
            "tolerance = {tolerance} is out of reach, for {TIED}, pins or rounding: a point is {largest} from the curve"
        ))
    };
    Ok(curve)
}

/// A smooth piece through points with distinct sites, and their corrected parameters.
/// A point's own tolerance is the common one over its weight. A piece that overshoots, or is a
/// polygon, says so in `caveat`.
fn fit_piece(
    points: Points,
    space: Space,
    (tolerance, is_parametric): (f64, bool),
    knots: &[f64],
    effort: &Effort,
    caveat: &mut Option<Shortfall>,
) -> Result<(WorkingSpline, Vec<f64>)> {
    let (degree, (start, end)) = (space.degree, space.domain);
    let width_rule = CorridorWidth { share: CorridorWidth::TOLERANCE, error: tolerance };
    let corridor =
        Corridor::new(points, degree, space.is_periodic.then_some(end), width_rule, effort)?;
    let mut anchored = Anchored::new(&corridor);
    let padding = padding(&corridor, space.least_sites(space.least_knots()))?;
    if !padding.is_empty() {
        anchored.add(&padding, tolerance / 4.0)?;
    }
    let mut first = collected(knots.iter().copied().filter(|&knot| start < knot && knot < end))?;
    if first.len() < space.least_knots() {
        first = space.even_knots(space.least_knots())?;
    }
    let grown = grow_anchored(
        &mut anchored,
        space,
        effort,
        &first,
        GrowthTarget::Within(tolerance),
        &mut |search, layout| prune_within(search, layout, tolerance),
    );
    // Sites a few roundings apart leave no room for anchors, and then only the polygon is sound.
    let (has_failed, shortfall) = match &grown {
        Ok(layout) => {
            let shortfall = anchored.shortfall(layout.view())?;
            (shortfall.is_some() && !effort.is_cancelled(), shortfall)
        }
        Err(error) => (error.kind() == ErrorKind::Undetermined, None),
    };
    drop(anchored);
    if has_failed && !space.is_periodic && space.pins.iter().all(|pin| pin.tangent.is_none()) {
        if points.x.len() > 2 {
            *caveat = Some(shortfall!(
                Regularized,
                "no smooth curve of degree {degree} stays near the points from {} to {}: it is their polygon there",
                Number(start),
                Number(end)
            ));
        }
        return Ok((WorkingSpline::polygon(&points, degree)?, copied(points.x)?));
    }
    *caveat = caveat.take().or(shortfall);
    let (mut shape, mut sites) = (WorkingSpline::of(grown?.view())?, copied(points.x)?);
    if points.dim <= MOST_COUPLED_DIM {
        // The given parameters need not measure length, but a corridor in space must.
        let lengths =
            if is_parametric { polygon_lengths(&points, space.is_periodic)? } else { Vec::new() };
        let spatial;
        let widths = if is_parametric {
            let along = Points { x: &lengths[..points.x.len()], ..points };
            spatial = Corridor::new(
                along,
                degree,
                lengths.get(points.x.len()).copied(),
                width_rule,
                effort,
            )?;
            spatial.widths()?
        } else {
            corridor.widths()?
        };
        Thinning { points, widths, space, tolerance, is_parametric, effort }
            .run(&mut shape, &mut sites)?;
    }
    Ok((shape, sites))
}

/// Places for anchors, evenly in each gap that has room, if there are fewer than `least` sites.
fn padding(corridor: &Corridor, least: usize) -> Result<Vec<Overshoot>> {
    let (x, mut places) = (corridor.points.x, Vec::new());
    let ends = |gap: usize| Some((gap, x[gap], corridor.gap_end(gap)?.0));
    let gaps =
        (0..x.len()).filter_map(ends).filter(|(_, start, end)| is_plain_gap(corridor, end - start));
    let sites = gaps.clone().take(least).count() + usize::from(corridor.period_end.is_none());
    let Some(missing @ 1..) = least.checked_sub(sites) else { return Ok(places) };
    let has_room = |&(_, start, end): &(usize, f64, f64)| {
        end - start
            > 2.0 * (missing + 1) as f64 * (start.next_up() - start).max(end - end.next_down())
    };
    let each = missing.div_ceil(gaps.clone().filter(has_room).count().max(1));
    for (gap, start, end) in gaps.filter(has_room) {
        let (width, at) = (corridor.widths()?[gap], |i: usize| i as f64 / (each + 1) as f64);
        places.try_extend((1..=each).map(|i| Overshoot {
            x: start + (end - start) * at(i),
            gap,
            width,
            ratio: 1.0,
        }))?;
    }
    Ok(places)
}

/// The length of the polygon up to each point, and round to the first if it is closed.
fn polygon_lengths(points: &Points, is_closed: bool) -> Result<Vec<f64>> {
    let (n, mut length) = (points.x.len(), 0.0);
    collected((0..n + usize::from(is_closed)).map(|i| {
        length += distance(points.value(i.max(1) - 1), points.value(i % n));
        length
    }))
}

/// Removes the knots that least squares does not need to keep the points within the tolerance.
fn prune_within(search: &KnotSearch, mut layout: KnotLayout, tolerance: f64) -> Result<KnotLayout> {
    let criterion = Criterion::Sum(search.points.x.len() as f64 * tolerance * tolerance);
    prune_where(search, &mut layout, criterion, &mut |fit, places| {
        find_misses(search, fit.view(), tolerance, places)
    })?;
    Ok(layout)
}
