//! The fit to a tolerance with its settings: corners that it finds, and the polygon as the curve
//! to follow.

use super::follow::follow;
use super::trace::{Trace, Tracing};
use crate::data::Samples;
use crate::fit::options::{FitOptions, FitSettings};
use crate::fit::tolerance::{
    MOST_COUPLED_DIM, Pace, check_corner_angle, find_corners, fit_to_tolerance, turn,
};
use crate::limits::{check_degree, check_positive};
use crate::linalg::scale::distance;
use crate::memory::{TryGrow, collected, copied, filled, zeros};
use crate::{Curve, Data, Parameterization, Report, Result};

/// Beside a vertex, samples are this many tolerances apart for each unit of its change of slope.
const FIRST_GAP: f64 = 0.5;

/// Farther on, a gap is longer by this share of its distance from the vertex.
const GROWTH: f64 = 0.08;

/// The same share of a side that ends in a corner, or runs on straight.
const WIDEST_GAP: f64 = 0.125;

/// A side needs no samples if its length times the change of slope is this share of the tolerance.
const FLAT: f64 = 0.1;

/// As [`fit_to_tolerance`], with the settings' `corner_angle` and `follows_polygon`.
pub fn fit_to_tolerance_with_settings(
    data: &Data,
    degree: usize,
    tolerance: f64,
    settings: &FitSettings,
) -> Result<Curve> {
    settings.refuse_shape_and_robust()?;
    let options = &settings.options;
    if settings.corner_angle.is_none() && !settings.follows_polygon {
        return fit_to_tolerance(data, degree, tolerance, options);
    }
    check_degree(degree, 1)?;
    ensure!(data.sigma.is_none(), BadOption, "a fit to a tolerance takes no sigma");
    let samples = Samples::new(data, Parameterization::ChordLength, options.closure)?;
    check_positive("tolerance", tolerance)?;
    check_corner_angle(settings.corner_angle, data.x.is_none())?;
    samples.require_distinct(2, format_args!("a curve"))?;
    let (mut vertices, places) = vertices(&samples, options.corners)?;
    if let Some(angle) = settings.corner_angle {
        let count = vertices.x.len() - usize::from(samples.is_periodic);
        let points = (&vertices.y[..count * data.dim], data.dim);
        find_corners(points, samples.is_periodic, angle, tolerance, &mut vertices.corners)?;
    }
    if !settings.follows_polygon {
        let is_corner = |&i: &usize| vertices.corners.binary_search(&places[i]).is_ok();
        let corners = &collected((0..places.len()).filter(is_corner))?;
        return fit_to_tolerance(data, degree, tolerance, &FitOptions { corners, ..*options });
    }
    let (is_closed, is_geometric) =
        (samples.is_periodic, data.x.is_none() && data.dim <= MOST_COUPLED_DIM);
    if data.x.is_some() {
        samples.without_repeats()?;
    }
    let tracing = Tracing {
        name: format_args!("the polygon"),
        evaluate: &|x, value| {
            polygon_value(&vertices, x, value);
            Ok(())
        },
        dim: data.dim,
        degree,
        tolerance,
        is_geometric,
        is_closed,
        corner_angle: None,
    };
    let mut trace = along_sides(&tracing, &vertices)?;
    let mut curve = follow(&tracing, &mut trace, options, Pace::Thorough)?;
    let mut sites = collected(places.iter().map(|&place| vertices.x[place]))?;
    for site in sites.iter_mut().filter(|_| is_geometric) {
        *site = curve.details.parameters[trace.x.partition_point(|x| x < site)];
    }
    let (mut foot, mut sum, (start, end)) = (zeros(data.dim)?, 0.0, curve.domain());
    for (&site, point) in sites.iter().zip(data.y.chunks_exact(data.dim)) {
        curve.pieces().eval_inside(
            &[if site < start { site + (end - start) } else { site }.min(end)],
            0,
            &mut foot,
        );
        sum = (sum + distance(&foot, point).powi(2)).min(f64::MAX);
    }
    let Report { coefficients, largest_deviation, iterations, .. } = curve.report;
    curve.report =
        Report { largest_deviation, iterations, ..Report::of_fit(sites.len(), coefficients, sum) };
    curve.details.parameters = copied(if data.x.is_none() { &sites } else { &[][..] })?.into();
    Ok(curve)
}

/// The distinct points with the marked `corners`, and the vertex of each of the caller's points.
fn vertices(samples: &Samples, corners: &[usize]) -> Result<(Trace, Vec<usize>)> {
    let (n, mut vertices) = (samples.count(), Trace::new(samples.dim));
    let mut places = filled(n, 0)?;
    for (i, &x) in samples.x.iter().enumerate() {
        if vertices.x.last() != Some(&x) {
            vertices.push(x, samples.point(i))?;
        }
        places[samples.origin(i)] = vertices.x.len() - 1;
    }
    if samples.is_periodic {
        vertices.push(samples.domain.1, samples.point(0))?;
    }
    for (i, &corner) in corners.iter().enumerate() {
        ensure!(corner < n, BadValue, "corners[{i}] = {corner} is not below n = {n}");
        vertices.corners.try_push(places[corner])?;
    }
    vertices.corners.sort_unstable();
    vertices.corners.dedup();
    Ok((vertices, places))
}

fn polygon_value(vertices: &Trace, x: f64, value: &mut [f64]) {
    let side = vertices.x[1..vertices.x.len() - 1].partition_point(|&site| site <= x);
    let share = (x - vertices.x[side]) / (vertices.x[side + 1] - vertices.x[side]);
    let ends = vertices.point(side).iter().zip(vertices.point(side + 1));
    value.iter_mut().zip(ends).for_each(|(value, (from, to))| *value = from + share * (to - from));
}

/// The vertices, with samples along the sides that crowd where a smooth curve must turn.
fn along_sides(tracing: &Tracing, vertices: &Trace) -> Result<Trace> {
    let (x, last) = (&vertices.x, vertices.x.len() - 1);
    let (tolerance, mut trace) = (vertices.reachable(tracing.tolerance), Trace::new(tracing.dim));
    // How far the other side at a vertex, continued, would miss the far end of this side.
    let swerve = |side: usize, vertex: usize| {
        let is_end = vertex == 0 || vertex == last;
        let (before, after) = if is_end { (last - 1, 0) } else { (vertex - 1, vertex) };
        if (is_end && !tracing.is_closed) || vertices.corners.binary_search(&after).is_ok() {
            return 0.0;
        }
        let [a, b, c] = [before, after, after + 1].map(|i| vertices.point(i));
        if tracing.is_geometric {
            return turn(a, b, c) * distance(vertices.point(side), vertices.point(side + 1));
        }
        let ratio = |other: usize| (x[side + 1] - x[side]) / (x[other + 1] - x[other]);
        let change = |d: usize| (c[d] - b[d]) * ratio(after) - (b[d] - a[d]) * ratio(before);
        (0..tracing.dim).map(change).fold(0.0, f64::hypot)
    };
    let width = |side: usize| x[side + 1] - x[side];
    for side in 0..=last {
        trace
            .corners
            .try_extend(vertices.corners.binary_search(&side).ok().map(|_| trace.x.len()))?;
        trace.push(x[side], vertices.point(side))?;
        if side == last {
            break;
        }
        let swerves = [swerve(side, side), swerve(side, side + 1)];
        let is_long = width(side) > WIDEST_GAP * WIDEST_GAP * (x[last] - x[0]);
        if !is_long && swerves.iter().all(|&swerve| swerve <= FLAT * tolerance) {
            continue;
        }
        // The gaps at the two ends, as shares of the side.
        let first = swerves.map(|swerve| {
            let linear = FIRST_GAP * tolerance / swerve;
            linear.min((FLAT * tolerance / swerve).sqrt()).max(f64::EPSILON)
        });
        let widest = if is_long { WIDEST_GAP } else { 0.5 };
        let mut share = 0.0;
        loop {
            let gap =
                (first[0] + GROWTH * share).min(first[1] + GROWTH * (1.0 - share)).min(widest);
            share += gap;
            if share + 0.5 * gap > 1.0 {
                break;
            }
            let site = x[side] + share * width(side);
            if trace.x[trace.x.len() - 1] < site && site < x[side + 1] {
                trace.extend_to(site, tracing)?;
            }
        }
    }
    Ok(trace)
}
