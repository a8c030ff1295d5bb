//! The knots of a smoothing spline, and the site that each control point comes from.

use crate::Result;
use crate::smooth::problem::SmoothingProblem;
use crate::smooth::solver::chain::CUBIC_ORDER;
use crate::spline::knots;
use std::iter::repeat;
use std::ops::Range;

/// A knot is merged with an end only if it is this much nearer to it than the next knot is.
const NEAR_END: f64 = 1e-4;

/// Which sites are knots.
pub(crate) struct KnotSites {
    pub knots: Vec<f64>,
    /// The sites that are interior knots.
    pub inner: Range<usize>,
    /// The last site, unless the curve is periodic.
    last: Option<usize>,
    /// Half of the B-splines' order.
    order: usize,
}

impl KnotSites {
    pub fn new(problem: &SmoothingProblem, log_lambda: f64) -> Result<Self> {
        let sites = &*problem.chain.sites;
        let last = (!problem.chain.is_periodic).then_some(sites.len() - 1);
        let inner = match last {
            _ if log_lambda >= problem.range.1 => 1..1,
            Some(last) => {
                let first = 1 + merged_with_end(problem, log_lambda, 0..=last);
                first..(last - merged_with_end(problem, log_lambda, (0..=last).rev())).max(first)
            }
            None => 1..sites.len(),
        };
        let complete = if last.is_some() { knots::clamped } else { knots::periodic };
        let knots =
            complete(problem.chain.degree(), problem.samples.domain, &sites[inner.clone()])?;
        Ok(Self { knots, inner, last, order: problem.chain.order })
    }

    /// The control points whose middle knot is this site.
    #[inline(always)]
    pub fn control_points(&self, site: usize) -> Range<usize> {
        let (first, count) = match site {
            _ if self.inner.contains(&site) => (site - self.inner.start + self.order, 1),
            0 if self.last.is_none() => (self.order - 1, 1),
            0 => (0, self.order),
            _ if self.last == Some(site) => (self.inner.len() + self.order, self.order),
            _ => (0, 0),
        };
        first..first + count
    }

    /// The knots inside the support of a control point's B-spline.
    #[inline(always)]
    pub fn knots_of(&self, index: usize) -> &[f64] {
        &self.knots[index + 1..index + 2 * self.order]
    }

    /// Repeats the control points that wrap around, or makes pinned ends exact.
    pub fn finish(
        &self,
        problem: &SmoothingProblem,
        coefficients: &mut [f64],
        smoothed: &mut [f64],
    ) {
        let (dim, spans) = (problem.chain.dim, self.inner.len() + 1);
        if self.last.is_none() {
            let first = self.order - 1;
            for to in (0..first).chain(first + spans..coefficients.len() / dim) {
                let from = first + (to + first * spans - first) % spans;
                coefficients.copy_within(from * dim..(from + 1) * dim, to * dim);
            }
        }
        for list in [coefficients, smoothed] {
            for (end, at) in problem.ends.iter().zip([0, list.len() - dim]) {
                if let Some(value) = end.value {
                    list[at..at + dim].copy_from_slice(value);
                }
            }
        }
    }
}

/// How many sites after the first in `order` need not be knots. A sliver of a span at an end would
/// leave the slope there to the rounding of two control points. Its knot goes if the jump in the
/// highest derivative there, which is weight times residual over lambda, cannot move the curve by a
/// rounding error. A broken line keeps every knot, since its slope jumps there.
fn merged_with_end(
    problem: &SmoothingProblem,
    log_lambda: f64,
    mut order: impl Iterator<Item = usize> + Clone,
) -> usize {
    let sites = &*problem.chain.sites;
    let Some(end) = order.next().filter(|_| problem.chain.order > 1) else { return 0 };
    let distance = |site: usize| problem.chain.units.gap((sites[site] - sites[end]).abs());
    let (mut merged, mut reach, mut weight) = (0, 0.0, 0.0);
    let (inverse_lambda, mean_gap) = ((-log_lambda).exp(), 1.0 / sites.len() as f64);
    for passed in 0.. {
        let Some(site) = order.next() else { break };
        let next = distance(site);
        // Each further order adds a knot at the end to the control points that move, and one beyond.
        let beyond = order.clone().map(distance).chain(repeat(1.0));
        let further = beyond.take(problem.chain.order - CUBIC_ORDER).map(|far| reach * far);
        let moved = inverse_lambda * weight * reach * reach * next * further.product::<f64>();
        if reach <= NEAR_END * next && moved <= f64::EPSILON {
            merged = passed;
        }
        if next > NEAR_END * mean_gap {
            break;
        }
        (reach, weight) = (next, weight + problem.chain.weight(site));
    }
    merged
}
