//! The changes that the search for curved lines tries on a fit.

use super::fronts::{even_knots, knots_to_follow, respaced, through, trace};
use crate::memory::{TryGrow, collected, copied};
use crate::spline::knots;
use crate::spline::surface::{Axis, KnotLines};
use crate::surface::data::observations::Observations;
use crate::surface::lines::{
    LineSet, Lines, control_points, is_curved, parameter_count, with_points,
};
use crate::surface::search::adding::{insertion_places, with_more_lines};
use crate::surface::search::descent::MARGIN;
use crate::surface::search::state::KnotLineSearch;
use crate::surface::solution::Fit;
use crate::{BSpline, Result};

/// The distances between the lines of a new bundle that are tried, as shares of the domain.
const BUNDLE_GAPS: [f64; 4] = [0.006, 0.013, 0.03, 0.07];

/// How far beside the outermost line a new one is tried, as shares of the domain.
const OUTER_GAPS: [f64; 3] = [0.03, 0.1, 0.3];

/// A bundle of more lines than this, which a cubic has, is packed into the same width.
const CUBIC_BUNDLE: usize = 5;

/// A ridge of fewer points does not determine a cubic.
const SHORTEST_RIDGE: usize = 4;

/// The shares by which straight lines grow, before the deadline and after it.
const STRAIGHT_BATCH: f64 = 0.15;
const LATE_STRAIGHT_BATCH: f64 = 0.3;

/// The effort that a start may take, and the quick fits that it may take in any case.
const EFFORT: f64 = 2e9;
const LEAST_FITS: f64 = 300.0;

/// The search for lines that curve.
pub(super) struct CurvedSearch<'a> {
    pub search: &'a KnotLineSearch<'a>,
    /// The effort at which it stops trying anything but the cheapest changes.
    deadline: f64,
    /// The further effort after which it stops altogether.
    allowance: f64,
    /// The most parameters worth trying.
    pub most: usize,
}

impl<'a> CurvedSearch<'a> {
    /// A search whose effort counts from now.
    pub fn new(search: &'a KnotLineSearch<'a>, most: usize) -> Self {
        let allowance = EFFORT.max(LEAST_FITS * search.costs.of_pass());
        Self { search, deadline: search.effort() + allowance, allowance, most }
    }

    pub fn is_late(&self) -> bool {
        self.search.effort() > self.deadline
    }

    pub fn is_spent(&self) -> bool {
        self.search.effort() > self.deadline + self.allowance
    }

    /// The quick fit on these lines, if they are within the limits.
    fn tried(&self, lines: Lines) -> Result<Option<Fit>> {
        let is_allowed = parameter_count(&lines) <= self.most && self.search.can_afford(&lines);
        if is_allowed { self.search.stable_fit(lines) } else { Ok(None) }
    }

    /// The quick fit with other curved lines in direction `d`.
    pub fn tried_with(&self, fit: &Fit, d: usize, spline: BSpline) -> Result<Option<Fit>> {
        let lines = KnotLines::new(fit.lines[d].degree, fit.lines[d].domain, Some(spline));
        self.tried(self.search.replaced(fit, d, LineSet::open(lines))?)
    }

    /// A fit's lines, and a bundle of direction `d` along the front that its residuals show.
    pub fn with_bundle(&self, fit: &Fit, d: usize) -> Result<Option<Fit>> {
        let (search, old) = (self.search, &fit.lines[d]);
        let Observations::Cloud(cloud) = &search.problem.data else { return Ok(None) };
        if search.is_told_to_stop() {
            return Ok(None);
        }
        let ridge = trace(search, cloud, fit, d)?;
        if ridge.len() < SHORTEST_RIDGE {
            return Ok(None);
        }
        let knots = knots_to_follow(&ridge, search.problem.domain[1 - d])?;
        let kept = match old.lines() {
            Some(lines) if lines.coefficient_count() + 4 < knots.len() => {
                Some(respaced(lines, 3, copied(&knots)?)?)
            }
            lines => lines.map(BSpline::try_clone).transpose()?,
        };
        let axis = kept
            .as_ref()
            .map_or(Axis::new(&knots, 3), |kept| Axis::new(kept.knot_vector(), kept.degree()));
        let (path, size, (start, end)) = (through(&ridge, axis)?.0, old.degree + 2, old.domain);
        let (old_points, count) =
            (kept.as_ref().map_or(&[][..], BSpline::coefficients), old.line_count());
        let mut best = None;
        for gap in BUNDLE_GAPS {
            let mut points = Vec::new();
            for (l, centre) in path.iter().enumerate() {
                let centre = centre.clamp(0.5 - MARGIN, 0.5 + MARGIN);
                let place = |i: usize| {
                    centre
                        + gap * (i as f64 - (size - 1) as f64 / 2.0) * CUBIC_BUNDLE as f64
                            / size.max(CUBIC_BUNDLE) as f64
                };
                points.try_extend(old_points[l * count..][..count].iter().copied())?;
                points.try_extend((0..size).map(|i| start + (end - start) * place(i)))?;
                points[l * (count + size)..].sort_unstable_by(f64::total_cmp);
            }
            let Ok(lines) =
                BSpline::from_solution(axis.degree, count + size, copied(axis.knots)?, points)
            else {
                continue;
            };
            best = lower(best, self.tried_with(fit, d, lines)?);
        }
        Ok(best)
    }

    /// The best fit with one more curved line: in the middle of a gap, or beside the outermost
    /// line. Straight lines come in batches.
    pub fn with_line(&self, fit: &Fit, d: usize) -> Result<Option<Fit>> {
        let (old, mut best) = (&fit.lines[d], None);
        if !is_curved(old) {
            let mut limits = [0; 2];
            limits[d] = usize::MAX;
            let share = if self.is_late() { LATE_STRAIGHT_BATCH } else { STRAIGHT_BATCH };
            let more = with_more_lines(self.search, fit, share, limits)?;
            return Ok(more.filter(|more| more.parameter_count() <= self.most));
        }
        let (count, (start, end)) = (old.line_count(), old.domain);
        let outside = OUTER_GAPS.into_iter().flat_map(|share| [(0, -share), (count, share)]);
        for (at, share) in (1..count).map(|at| (at, 0.0)).chain(outside) {
            let mut points = Vec::new();
            for row in control_points(old).chunks_exact(count) {
                let new =
                    row[at.max(1) - 1].midpoint(row[at.min(count - 1)]) + share * (end - start);
                points.try_extend(row[..at].iter().chain(&[new]).chain(&row[at..]).copied())?;
            }
            let Ok(lines) = with_points(old, count + 1, points) else { continue };
            best = lower(best, self.tried(self.search.replaced(fit, d, lines)?)?);
        }
        Ok(best)
    }

    /// The same lines with more coefficients: a higher degree, or a knot where the residuals are
    /// largest. Straight lines become parabolas, since a tilt alone gains nothing on an arch.
    pub fn with_freer_lines(&self, fit: &Fit, d: usize) -> Result<Option<Fit>> {
        let Some(lines) = fit.lines[d].lines() else { return Ok(None) };
        let (across, mut interior) = (1 - d, copied(lines.interior_knots())?);
        if lines.degree() == 3 {
            let profile = &self.search.profiles(fit, false)?[across];
            let Some(&(_, place)) =
                insertion_places(self.search, across, &interior, profile)?.first()
            else {
                return Ok(None);
            };
            interior.try_insert(interior.partition_point(|&knot| knot < place), place)?;
        }
        let degree = (lines.degree() + 1).clamp(2, 3);
        self.tried_with(
            fit,
            d,
            respaced(lines, degree, knots::clamped(degree, lines.domain(), &interior)?)?,
        )
    }

    /// Much the same lines on one more span, with all their spans even. It frees the knots that
    /// [`Self::with_freer_lines`] has placed.
    pub fn with_even_lines(&self, fit: &Fit, d: usize) -> Result<Option<Fit>> {
        let has_knots = |lines: &&BSpline| !lines.interior_knots().is_empty();
        let Some(lines) = fit.lines[d].lines().filter(has_knots) else { return Ok(None) };
        let knots = even_knots(3, lines.domain(), lines.interior_knots().len() + 2)?;
        self.tried_with(fit, d, respaced(lines, 3, knots)?)
    }

    /// The best two fits with one line fewer in direction `d`.
    pub fn without_a_line(&self, fit: &Fit, d: usize) -> Result<[Option<Fit>; 2]> {
        let (old, count, mut best) = (&fit.lines[d], fit.lines[d].line_count(), [None, None]);
        for line in 0..count {
            let kept = control_points(old).iter().enumerate().filter(|(i, _)| i % count != line);
            let lines = with_points(old, count - 1, collected(kept.map(|(_, &point)| point))?)?;
            best[1] = lower(best[1].take(), self.tried(self.search.replaced(fit, d, lines)?)?);
            if let [first, Some(second)] = &best
                && first.as_ref().is_none_or(|first: &Fit| second.sum < first.sum)
            {
                best.swap(0, 1);
            }
        }
        Ok(best)
    }

    /// The best fit whose lines have one coefficient fewer.
    pub fn with_stiffer_lines(&self, fit: &Fit, d: usize) -> Result<Option<Fit>> {
        let Some(lines) = fit.lines[d].lines().filter(|lines| lines.degree() > 0) else {
            return Ok(None);
        };
        let (interior, (start, end), mut best) = (lines.interior_knots(), lines.domain(), None);
        let degree = lines.degree() - usize::from(interior.is_empty());
        // Without each knot in turn, and then with all of them spread evenly.
        for dropped in 0..interior.len() + usize::from(interior.len() != 1) {
            let knot = |i: usize| match dropped < interior.len() {
                true => interior[i + usize::from(i >= dropped)],
                false => start + (end - start) * ((i + 1) as f64 / interior.len() as f64),
            };
            let kept = collected((0..interior.len().saturating_sub(1)).map(knot))?;
            let stiffer = respaced(lines, degree, knots::clamped(degree, (start, end), &kept)?)?;
            best = lower(best, self.tried_with(fit, d, stiffer)?);
        }
        Ok(best)
    }
}

/// The fit with the lower sum.
pub(super) fn lower(a: Option<Fit>, b: Option<Fit>) -> Option<Fit> {
    match (a, b) {
        (Some(a), Some(b)) => Some(if b.sum < a.sum { b } else { a }),
        (a, b) => a.or(b),
    }
}
