//! The knots of one direction, and Dierckx's rules for adding to them.

use crate::Result;
use crate::least_squares::schoenberg_whitney::{SortedSites, Support};
use crate::memory::{TryGrow, collected, reserved};
use crate::spline::knots;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The highest degree.
pub const MAX_DEGREE: usize = 5;

/// The squared residuals of a span's points, the first of which may be on its first knot.
#[derive(Clone, Copy, Debug)]
pub(super) struct SpanResidual {
    pub total: f64,
    pub first: f64,
}

/// How far the knots of one direction have got. With the same data, a search can go on from it.
#[derive(Debug, Default)]
pub struct Placement {
    /// The index of the site under each interior knot, increasing. Once a curve has the
    /// interpolant's knots, only their number matters.
    pub sites: Vec<usize>,
    /// The size of the last batch.
    pub batch: usize,
    /// What the last batch took off the sum of squares.
    pub gain: f64,
}

/// One direction of a problem.
#[derive(Clone, Copy, Debug)]
pub struct AxisSites<'a> {
    /// The sites, not decreasing. If periodic, they lie before the domain's end.
    pub sites: &'a [f64],
    /// The degree, from 1 to [`MAX_DEGREE`].
    pub degree: usize,
    /// An interval that holds the sites; if periodic, one period from the first.
    pub domain: (f64, f64),
    /// Whether the domain is one period.
    pub is_periodic: bool,
    /// The most interior knots that a search may use.
    pub max_knots: usize,
    /// Rounds a knot that lies between sites to one that the caller can store.
    pub round: fn(f64) -> f64,
}

impl AxisSites<'_> {
    /// The whole knot vector.
    pub(super) fn knot_vector(&self, interior: &[f64]) -> Result<Vec<f64>> {
        let build = if self.is_periodic { knots::periodic } else { knots::clamped };
        build(self.degree, self.domain, interior)
    }

    /// The unknown coefficients of a spline with no interior knot.
    pub fn least_unknowns(&self) -> usize {
        if self.is_periodic { 1 } else { self.degree + 1 }
    }

    /// Site `i`, where a periodic direction has one more at the end of its period.
    #[inline]
    fn site(&self, i: usize) -> f64 {
        self.sites.get(i).copied().unwrap_or(self.domain.1)
    }

    fn last_site(&self) -> usize {
        self.sites.len() - usize::from(!self.is_periodic)
    }

    /// The site for a knot between the sites `low` and `high`: the middle one, or if that is tied
    /// with either, the nearest that is not.
    #[inline]
    fn middle(&self, low: usize, high: usize) -> Option<usize> {
        let (middle, start, end) = ((low + high).div_ceil(2), self.site(low), self.site(high));
        let place = match self.site(middle) {
            site if site == start => low + self.sites[low..high].partition_point(|&x| x == start),
            site if site == end => low + self.sites[low..high].partition_point(|&x| x < end) - 1,
            _ => middle,
        };
        (start < self.site(place) && self.site(place) < end).then_some(place)
    }
}

/// Where a search may put knots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum KnotRule {
    /// FITPACK's rule: on sites, except that a full curve takes the interpolant's knots.
    OnSites,
    /// On sites, except that any full direction takes the interpolant's knots.
    OnSitesUntilFull,
    /// Only where the interpolant has knots.
    OfInterpolant,
}

/// A direction with its knots so far.
#[derive(Debug)]
pub(super) struct AxisKnots<'a> {
    pub direction: AxisSites<'a>,
    /// The distinct sites that have weight.
    distinct: &'a [f64],
    pub rule: KnotRule,
    /// The derivatives that are given at each end besides the value. Each stands in for a site.
    pub end_derivatives: [usize; 2],
    /// The size of the first batch. A direction whose first is above 1 opens the search.
    pub first_batch: usize,
    pub placement: Placement,
    /// The whole knot vector.
    pub knots: Vec<f64>,
}

impl<'a> AxisKnots<'a> {
    /// No knots yet. `distinct` has a site for each of [`AxisSites::least_unknowns`].
    pub fn new(direction: AxisSites<'a>, distinct: &'a [f64], rule: KnotRule) -> Self {
        let (placement, knots) = Default::default();
        Self {
            direction,
            distinct,
            rule,
            end_derivatives: [0; 2],
            first_batch: 1,
            placement,
            knots,
        }
    }

    /// The number of interior knots.
    pub fn count(&self) -> usize {
        self.knots.len() - 2 * self.direction.degree - 2
    }

    /// The number of interior knots of the interpolant.
    pub fn interpolant_count(&self) -> usize {
        let [start, end] = self.end_derivatives;
        self.distinct.len() + start + end - self.direction.least_unknowns()
    }

    /// How many more knots there may be.
    pub fn room(&self) -> usize {
        self.interpolant_count().min(self.direction.max_knots).saturating_sub(self.count())
    }

    /// Whether a search on these sites could have made `placement`.
    pub fn admits(&self, placement: &Placement) -> bool {
        let (direction, sites) = (&self.direction, &placement.sites);
        let all = || [0].into_iter().chain(sites.iter().copied()).chain([direction.last_site()]);
        sites.len() <= self.interpolant_count().min(direction.max_knots)
            && all().is_sorted()
            && all().map(|i| direction.site(i)).is_sorted_by(|a, b| a < b)
    }

    /// Puts the knots on the sites of the placement, or as near as the rule allows.
    pub fn place(&mut self) -> Result<()> {
        if self.rule == KnotRule::OfInterpolant {
            let first = self.first_knot_site();
            let places = self.move_to_free_sites(first, first + self.interpolant_count())?;
            let interior = collected(places.iter().map(|&place| self.interpolant_knot(place)))?;
            return self.direction.knot_vector(&interior).map(|knots| self.knots = knots);
        }
        let AxisSites { sites, is_periodic, .. } = self.direction;
        let interior = collected(self.placement.sites.iter().map(|&i| sites[i]))?;
        self.knots = self.direction.knot_vector(&interior)?;
        if is_periodic || self.distinct.len() == sites.len() || self.undetermined().is_none() {
            return Ok(());
        }
        // Knots on sites of no weight have left a B-spline without data. On inner sites that have
        // weight they never do.
        let places = self.move_to_free_sites(1, self.distinct.len() - 1)?;
        let interior = collected(places.iter().map(|&place| self.distinct[place]))?;
        self.direction.knot_vector(&interior).map(|knots| self.knots = knots)
    }

    /// Moves each knot of the placement to the next free one of the distinct sites from `first` to
    /// before `end`, and returns their indices.
    fn move_to_free_sites(&mut self, mut first: usize, end: usize) -> Result<Vec<usize>> {
        let (sites, distinct, count) =
            (self.direction.sites, self.distinct, self.placement.sites.len());
        collected(self.placement.sites.iter_mut().enumerate().map(|(i, index)| {
            let next = distinct.partition_point(|&site| site < sites[*index]).max(first);
            let place = next.min(end - (count - i));
            (first, *index) = (place + 1, sites.partition_point(|&site| site < distinct[place]));
            place
        }))
    }

    /// The first distinct site that has a knot of the interpolant on it or just before it.
    fn first_knot_site(&self) -> usize {
        let skipped = if self.direction.is_periodic { 0 } else { self.direction.degree / 2 };
        1 + skipped - self.end_derivatives[0]
    }

    /// That knot for a distinct site: the site for an odd degree, a midpoint for an even one.
    fn interpolant_knot(&self, place: usize) -> f64 {
        let (AxisSites { degree, round, .. }, site) = (self.direction, self.distinct[place]);
        if degree % 2 == 1 { site } else { round(self.distinct[place - 1].midpoint(site)) }
    }

    /// Takes the interpolant's knots.
    pub fn interpolate(&mut self) -> Result<()> {
        let (first, count) = (self.first_knot_site(), self.interpolant_count());
        self.knots = if self.direction.degree % 2 == 1 {
            self.direction.knot_vector(&self.distinct[first..][..count])?
        } else {
            let midpoints = (first..first + count).map(|place| self.interpolant_knot(place));
            self.direction.knot_vector(&collected(midpoints)?)?
        };
        Ok(())
    }

    /// The size of the next batch, when the sum of squares is `excess` above its target.
    pub fn proposal(&self, excess: f64, tolerance: f64) -> usize {
        let Placement { batch, gain, .. } = self.placement;
        if self.count() == 0 {
            return self.first_batch;
        }
        let needed = if gain > tolerance { batch as f64 * excess / gain } else { f64::MAX };
        (needed as usize).max(batch / 2).min(2 * batch).max(1)
    }

    /// Adds a batch to the placement, each knot in the middle of the span that scores highest.
    /// A periodic curve has rules of its own, which a grid's periodic direction does not follow.
    pub fn add(&mut self, batch: usize, residuals: &[SpanResidual], is_curve: bool) -> Result<()> {
        let (direction, wanted) = (self.direction, batch.min(self.room()));
        let sites = &mut self.placement.sites;
        let (spans, last) = (residuals.len(), direction.last_site());
        self.placement.batch = batch;
        let is_closed_curve = is_curve && direction.is_periodic;
        if is_closed_curve && spans == 1 {
            let first = last / 2;
            let is_clear = direction.site(first) > direction.domain.0;
            return sites.try_extend(if is_clear {
                Some(first)
            } else {
                direction.middle(0, last)
            });
        }
        // A point on a knot gives half to each side. One on the seam counts in full on both.
        let passed_back = |span: usize| match span {
            _ if span > 0 && span < spans => residuals[span].first / 2.0,
            _ if span > 0 && is_closed_curve => residuals[0].first,
            _ => 0.0,
        };
        // Scores are not negative, so they order as their bits do. Of equal ones the first wins.
        let entry = |score: f64, low: usize, high: usize| {
            (high > low + 1).then(|| (score.max(0.0).to_bits(), Reverse((low as u32, high as u32))))
        };
        let mut entries = reserved(spans + wanted)?;
        entries.try_extend((0..spans).filter_map(|span| {
            let low = span.checked_sub(1).map_or(0, |knot| sites[knot]);
            let score = residuals[span].total - passed_back(span) + passed_back(span + 1);
            entry(score, low, sites.get(span).copied().unwrap_or(last))
        }))?;
        let (mut heap, mut added) = (BinaryHeap::from(entries), reserved(wanted)?);
        while added.len() < wanted
            && let Some((score, Reverse((low, high)))) = heap.pop()
        {
            let (low, high) = (low as usize, high as usize);
            let Some(middle) = direction.middle(low, high) else { continue };
            added.try_push(middle)?;
            for (from, to) in [(low, middle), (middle, high)] {
                let share =
                    f64::from_bits(score) * (to - from - 1) as f64 / (high - low - 1) as f64;
                entry(share, from, to).into_iter().for_each(|half| heap.push(half));
            }
        }
        added.sort_unstable();
        merge_into(sites, &added)
    }

    /// [`jumps`] on these knots.
    pub fn jumps(&self) -> Result<Vec<f64>> {
        jumps(&self.knots, self.direction.degree)
    }

    /// An interval with too few sites for the B-splines within it, if there is one.
    pub fn undetermined(&self) -> Option<(f64, f64)> {
        let AxisSites { degree, domain, is_periodic, .. } = self.direction;
        let (sites, spans) = (self.distinct, self.count() + 1);
        if !is_periodic {
            // The B-splines that an end's value and derivatives fix need no site.
            let [start, end] = self.end_derivatives.map(|count| count + usize::from(count > 0));
            let (sites, knots) =
                (&sites[..sites.len() - end.min(1)], &self.knots[start..self.knots.len() - end]);
            return SortedSites(sites).shortages_on(knots, degree).next();
        }
        let knot = |i: usize| (i / spans * sites.len(), self.knots[degree + i % spans]);
        SortedSites(sites).periodic_shortage(domain, spans, |i| {
            let ((before_start, start), (before_end, end)) = (knot(i), knot(i + degree + 1));
            let from = before_start + sites.partition_point(|&site| site <= start);
            let to = before_end + sites.partition_point(|&site| site < end);
            Support { interval: (start, end), sites: from..to }
        })
    }
}

/// For each interior knot, `degree + 2` entries: the jump there in the highest derivative of
/// each B-spline, times `h^degree / degree!`, where h is the mean length of a span.
pub(super) fn jumps(knots: &[f64], degree: usize) -> Result<Vec<f64>> {
    let (domain, count) = (knots::domain(knots, degree), knots.len() - 2 * degree - 2);
    let (order, mean) = (degree + 1, (domain.1 - domain.0) / (count + 1) as f64);
    let mut jumps = reserved(count * (order + 1))?;
    for window in knots.windows(2 * order + 1) {
        // The distances from the middle knot to the others.
        let mut gaps = [0.0; 2 * MAX_DEGREE + 2];
        for i in 0..2 * order {
            gaps[i] = (window[order] - window[i + usize::from(i >= order)]) / mean;
        }
        jumps.try_extend((0..=order).map(|i| {
            (window[i + order] - window[i]) / mean / gaps[i..][..order].iter().product::<f64>()
        }))?;
    }
    Ok(jumps)
}

/// Merges two increasing lists, from their ends.
fn merge_into(kept: &mut Vec<usize>, added: &[usize]) -> Result<()> {
    let mut end = kept.len();
    kept.try_resize(end + added.len(), 0)?;
    for (before, &item) in added.iter().enumerate().rev() {
        while end > 0 && kept[end - 1] > item {
            kept[end + before] = kept[end - 1];
            end -= 1;
        }
        kept[end + before] = item;
    }
    Ok(())
}
