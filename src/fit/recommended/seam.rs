//! Moving the seam of periodic data away from a corner or a jump.
//!
//! A search keeps a simple knot at the seam, so it cannot repeat one there. It can with the seam
//! elsewhere, and its spline is then written on the caller's period.

use crate::data::{Closure, Samples};
use crate::fit::rounding::reachable;
use crate::fit::search::KnotLayout;
use crate::least_squares::{Points, Space, SpanFit, SplineView, sites_within, unweighted_sum};
use crate::linalg::scale::distance;
use crate::memory::collected;
use crate::{Data, Parameterization, Result};

/// Knots crowd at the seam if the widest span is this many times as wide as one there.
const CROWDING: f64 = 2.5;

/// The values jump at the seam if their step there is this many times each of so many beside it.
const JUMP: f64 = 4.0;
const STEPS_BESIDE: usize = 3;

/// The share of a residual sum that is far below it.
const FAR_CLOSER: f64 = 0.5;

/// The sites of periodic samples over a period that starts in the widest span of their fit, if its
/// knots crowd at the seam or the values jump there.
pub fn sites_from_widest_span(samples: &Samples, fit: SplineView) -> Result<Option<Vec<f64>>> {
    let (breaks, period) = (fit.breaks(), samples.domain.1 - samples.domain.0);
    let width = |span: usize| breaks[span + 1] - breaks[span];
    let widest = (0..fit.span_count()).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0);
    let is_crowded = CROWDING * width(0).max(width(fit.span_count() - 1)) < width(widest);
    let start = breaks[widest].midpoint(breaks[widest + 1]);
    let sites = samples.x.iter().map(|&x| if x < start { x + period } else { x });
    (samples.is_periodic && (is_crowded || jumps_at_seam(samples)))
        .then(|| collected(sites))
        .transpose()
}

/// Whether the step from the last value to the first stands out from those beside it.
pub fn jumps_at_seam(samples: &Samples) -> bool {
    let n = samples.count();
    let step = |i: usize| distance(samples.point((i + n - 1) % n), samples.point(i % n));
    let beside = (1..=STEPS_BESIDE).flat_map(|i| [step(i), step(n * STEPS_BESIDE - i)]);
    step(0) > JUMP * beside.fold(0.0, f64::max)
}

/// Whether a fit from a moved seam is so much closer that the first must have taken a jump for
/// noise. Schwarz's criterion charges it two parameters for each further knot.
pub fn is_far_closer(points: &Points, [first, moved]: [&KnotLayout; 2]) -> Result<bool> {
    let sum_of = |layout: &KnotLayout| {
        unweighted_sum(layout.view(), points).map(|sum| sum.max(reachable(points, 0.0)))
    };
    let (ratio, n) = (sum_of(moved)? / sum_of(first)?, points.x.len() as f64);
    let further = moved.count() as f64 - first.count() as f64;
    Ok(ratio < FAR_CLOSER && n * ratio.ln() + 2.0 * further * n.ln() < 0.0)
}

/// The same samples at those sites.
pub fn samples_at<'a>(samples: &'a Samples, sites: &'a [f64]) -> Result<Samples<'a>> {
    let data =
        Data { x: Some(sites), y: &samples.y, dim: samples.dim, sigma: samples.sigma.as_deref() };
    Samples::new(
        &data,
        Parameterization::default(),
        Closure::Period(samples.domain.1 - samples.domain.0),
    )
}

/// A periodic spline in a space whose period starts earlier, unless rounding forbids it.
pub fn rewritten(spline: SplineView, space: Space) -> Result<Option<KnotLayout>> {
    let ((start, end), order, dim) = (space.domain, space.degree + 1, spline.dim);
    let (period, own) = (end - start, &spline.breaks()[..spline.span_count()]);
    let mut knots =
        collected(own.iter().map(|&knot| if knot < end { knot } else { knot - period }))?;
    knots.sort_unstable_by(f64::total_cmp);
    if knots[0] <= start {
        return Ok(None);
    }
    // Least squares through `order` samples of each span gives the spline back.
    let mut breaks = collected([start].into_iter().chain(knots.iter().copied()).chain([end]))?;
    breaks.dedup();
    let x = collected(sites_within(&breaks, order).filter(|&x| x < end))?;
    let y = spline.values(x.iter().map(|&x| if x < own[0] { x + period } else { x }))?;
    let fit = SpanFit::if_determined(Points { x: &x, y: &y, dim, weights: None }, space, &knots)?;
    fit.as_ref().map(KnotLayout::of).transpose()
}
