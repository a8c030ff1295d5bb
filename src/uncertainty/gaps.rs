//! Holding the richer fit in wide gaps between the sites.
//!
//! Its further degrees can be all but free there, and its errors thousands of times the curve's.
//! It is then told that it lies within a few of the curve's own standard errors of the curve.

use super::factor::{Factor, Row, store_triangle};
use crate::least_squares::{OwnedPoints, Points, SpanFit, SplineView};
use crate::limits::MAX_ORDER;
use crate::memory::{TryGrow, collected};
use crate::{Extrapolation, Result};

/// That many standard errors. With fewer, a band on sparse sites misses the curve's bias.
const LEEWAY: f64 = 3.0;

/// A gap is wide if its span would hold fewer than this many such for each unit of the order.
const GAPS_PER_ORDER: usize = 3;

/// The middle of a gap, and the richer fit's variance there.
pub struct Gap {
    middle: f64,
    variance: f64,
}

/// The wide gaps in which the richer fit is less certain than a point of weight 1. If the points do
/// not determine that fit, these are all the wide ones.
pub fn loose_gaps(points: Points, curve: SplineView, richer: Option<&SpanFit>) -> Result<Vec<Gap>> {
    let ((mut from, end), most) = (curve.domain(), (GAPS_PER_ORDER * (curve.degree + 1)) as f64);
    let (mut gaps, mut span) = (Vec::new(), 0);
    for &to in points.x.iter().chain([&end]) {
        let middle = from.midpoint(to);
        while span + 1 < curve.span_count() && curve.span_ends(span).1 <= middle {
            span += 1;
        }
        let (left, right) = curve.span_ends(span);
        if to - from > (right - left) / most && from < middle && middle < to {
            gaps.try_push(Gap { middle, variance: f64::INFINITY })?;
        }
        from = to;
    }
    if let Some(richer) = richer {
        let variances = variances_in(&gaps, richer)?;
        gaps.iter_mut().zip(variances).for_each(|(gap, variance)| gap.variance = variance);
        gaps.retain(|gap| gap.variance > 1.0);
    }
    Ok(gaps)
}

/// The points of `own`, a fit of the curve's degree, with an anchor on the curve in each gap that
/// needs one. `None` if none does.
pub fn with_anchors(own: &SpanFit, curve: SplineView, gaps: &[Gap]) -> Result<Option<OwnedPoints>> {
    let allowed = variances_in(gaps, own)?.into_iter().map(|variance| LEEWAY * LEEWAY * variance);
    let is_needed = |(gap, allowed): &(&Gap, f64)| 0.0 < *allowed && *allowed < gap.variance;
    let anchors = collected(gaps.iter().zip(allowed).filter(is_needed))?;
    let anchor = |i: usize, value: &mut [f64]| {
        let (gap, variance) = anchors[i];
        curve.value(gap.middle, &mut [0.0; MAX_ORDER], value);
        variance.sqrt().recip()
    };
    let sites = anchors.iter().map(|(gap, _)| gap.middle);
    (!anchors.is_empty()).then(|| OwnedPoints::merged(own.points, sites, anchor)).transpose()
}

fn variances_in(gaps: &[Gap], fit: &SpanFit) -> Result<Vec<f64>> {
    let (space, mut triangle) = (fit.space, Vec::new());
    store_triangle(fit.system(), space.degree + 1, &mut triangle)?;
    let factor = Factor { space, knot_count: fit.span_count() - 1, triangle: &triangle };
    let row = |x: f64| Row::at(fit.knot_vector(), space.degree, x, 0, Extrapolation::Extend);
    collected(gaps.iter().map(|gap| factor.variance(&row(gap.middle))))
}
