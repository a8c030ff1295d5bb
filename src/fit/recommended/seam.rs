//! Moving the seam of periodic data away from a corner or a jump.
//!
//! A search keeps a simple knot at the seam, so it cannot repeat one there. It can with the seam
//! elsewhere, and its spline is then written on the caller's period.

use crate::data::{Closure, Samples};
use crate::fit::search::KnotLayout;
use crate::least_squares::{Points, Space, SpanFit, SplineView, sites_within};

use crate::memory::collected;
use crate::{Data, Parameterization, Result};

/// Knots crowd at the seam if the widest span is this many times as wide as one there.
const CROWDING: f64 = 2.5;

/// The sites of periodic samples over a period that starts in the widest span of their fit, if its
/// knots crowd at the seam.
pub fn sites_from_widest_span(samples: &Samples, fit: SplineView) -> Result<Option<Vec<f64>>> {
    let (breaks, period) = (fit.breaks(), samples.domain.1 - samples.domain.0);
    let width = |span: usize| breaks[span + 1] - breaks[span];
    let widest = (0..fit.span_count()).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0);
    let is_crowded = CROWDING * width(0).max(width(fit.span_count() - 1)) < width(widest);
    let start = breaks[widest].midpoint(breaks[widest + 1]);
    let sites = samples.x.iter().map(|&x| if x < start { x + period } else { x });
    (samples.is_periodic && is_crowded).then(|| collected(sites)).transpose()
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
