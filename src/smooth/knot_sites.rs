//! The knots of a smoothing spline, and the site that each control point comes from.

use super::problem::SmoothingProblem;
use crate::Result;
use crate::spline::knots;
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
        let knots = complete(3, problem.samples.domain, &sites[inner.clone()])?;
        Ok(Self { knots, inner, last })
    }

    /// Gives each control point whose middle knot is this site, with the gaps to its other two.
    #[inline(always)]
    pub fn control_points(&self, site: usize, mut take: impl FnMut(usize, f64, f64)) {
        let indices = match site {
            _ if self.inner.contains(&site) => (site - self.inner.start + 2, 1),
            0 if self.last.is_none() => (1, 1),
            0 => (0, 2),
            _ if self.last == Some(site) => (self.inner.len() + 2, 2),
            _ => (0, 0),
        };
        for index in indices.0..indices.0 + indices.1 {
            let knots = &self.knots[index + 1..index + 4];
            take(index, knots[1] - knots[0], knots[2] - knots[1]);
        }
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
            for (from, to) in [(spans, 0), (1, spans + 1), (2, spans + 2)] {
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
/// leave the slope there to the rounding of two control points. Its knot goes if the jump in f'''
/// there, which is weight times residual over lambda, cannot move the curve by a rounding error.
fn merged_with_end(
    problem: &SmoothingProblem,
    log_lambda: f64,
    mut order: impl Iterator<Item = usize>,
) -> usize {
    let sites = &*problem.chain.sites;
    let Some(end) = order.next() else { return 0 };
    let (mut merged, mut reach, mut weight) = (0, 0.0, 0.0);
    let (inverse_lambda, mean_gap) = ((-log_lambda).exp(), 1.0 / sites.len() as f64);
    for (passed, site) in order.enumerate() {
        let next = problem.chain.units.gap((sites[site] - sites[end]).abs());
        if reach <= NEAR_END * next
            && inverse_lambda * weight * reach * reach * next <= f64::EPSILON
        {
            merged = passed;
        }
        if next > NEAR_END * mean_gap {
            break;
        }
        (reach, weight) = (next, weight + problem.chain.weight(site));
    }
    merged
}
