//! Choosing knots to remove, and a first curve without them.

use super::minimax::unknowns::{Directions, align, movable};
use crate::Result;
use crate::fit::search::WorkingSpline;
use crate::least_squares::{
    Points, Space, SpanFit, SplineView, combination, gaps, jump_weights, sites_within,
};
use crate::limits::MAX_ORDER;
use crate::memory::{collected, copied};
use std::ops::Range;

/// The knots on each side that share a removed knot's gap.
const SHARING: usize = 3;

/// How knots are removed.
#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// One at a time, until several attempts in a row fail.
    Thorough,
    /// In batches, until one is hard to lose. It suits dense points of a smooth curve, whose knots
    /// should be evenly graded.
    Brisk,
}

/// The interior knots that may go.
pub fn removable(curve: SplineView, space: &Space) -> Range<usize> {
    let count = curve.span_count() - 1;
    if space.held.iter().any(Option::is_some) { movable(space, count) } else { 0..count }
}

/// The interior knots less a `batch`, the rest being distributed as they all were.
pub fn respaced_knots(curve: SplineView, space: &Space, batch: usize) -> Result<Option<Vec<f64>>> {
    let (moving, mut knots) = (removable(curve, space), copied(curve.interior())?);
    if batch > moving.len() || knots.len() < space.least_knots() + batch {
        return Ok(None);
    }
    knots.drain(moving.start..moving.start + batch);
    let around = &curve.breaks()[moving.start..moving.end + 2];
    gaps::respace(around, &mut knots[moving.start..moving.end - batch]);
    Ok(Some(knots))
}

/// The interior knots less one, for the attempt with this number: without the least useful, or
/// the next, and in turn with the gap left as it is or shared among the neighbours.
pub fn fewer_knots(curve: SplineView, space: &Space, attempt: usize) -> Result<Option<Vec<f64>>> {
    let (degree, count) = (curve.degree, curve.span_count() - 1);
    let moving = removable(curve, space);
    let mut weights = [0.0; MAX_ORDER + 1];
    let mut costs = collected(moving.clone().map(|knot| {
        let weights = &mut weights[..degree + 2];
        jump_weights(&curve.knots[knot + 1..][..2 * degree + 1], weights);
        let jump =
            |d: usize| combination(weights, &curve.coefficients[knot * curve.dim + d..], curve.dim);
        let size = (0..curve.dim).map(|d| jump(d).powi(2)).sum::<f64>().sqrt();
        (size / weights.iter().map(|weight| weight.abs()).sum::<f64>(), knot)
    }))?;
    costs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let Some(&(_, knot)) = costs.get(attempt / 2).filter(|_| count > space.least_knots()) else {
        return Ok(None);
    };
    let mut knots = copied(curve.interior())?;
    knots.remove(knot);
    if attempt % 2 == 1 {
        let near =
            knot.saturating_sub(SHARING).max(moving.start)..moving.end.min(knot + SHARING + 1);
        gaps::respace(
            &curve.knots[degree + near.start..][..near.len() + 2],
            &mut knots[near.start..near.end - 1],
        );
    }
    Ok(Some(knots))
}

/// The least-squares spline on other knots through samples of a curve.
pub fn refit(
    curve: SplineView,
    space: &Space,
    directions: &Directions,
    knots: &[f64],
) -> Result<Option<WorkingSpline>> {
    let reach = |end: usize| directions[end].map_or(space.pins[end].reach(), |_| 2);
    if knots.len() + curve.degree + 1 < reach(0) + reach(1) {
        return Ok(None);
    }
    let x = collected(sites_within(curve.breaks(), 2 * (curve.degree + 1)))?;
    let points =
        Points { x: &x, y: &curve.values(x.iter().copied())?, dim: curve.dim, weights: None };
    let fit = SpanFit::if_determined(points, *space, knots)?;
    let mut spline = fit.map(|fit| WorkingSpline::of(fit.view())).transpose()?;
    Ok(spline.take_if(|spline| align(spline, directions)))
}
