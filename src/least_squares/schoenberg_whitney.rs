//! Whether sites determine a spline: the conditions of Schoenberg and Whitney ("On Pólya frequency
//! functions III", 1953).
//!
//! Each free B-spline needs a site of its own at which it is not zero. Giving each in turn the
//! first site that is left finds such an assignment if there is one.

use super::summary::first_at_or_after;
use std::ops::Range;

/// Sites in order, perhaps tied. An index beyond the last runs on through the following periods.
#[derive(Clone, Copy)]
pub struct SortedSites<'a>(pub &'a [f64]);

/// Where a B-spline is not zero.
pub struct Support {
    /// Its first and last knots.
    pub interval: (f64, f64),
    /// The indices of the sites there.
    pub sites: Range<usize>,
}

/// The whole periods in an index, and what is left of it.
#[inline(always)]
pub fn unwound(index: usize, period: usize) -> (usize, usize) {
    if index < period { (0, index) } else { (index / period, index % period) }
}

/// The sites given out so far.
#[derive(Default)]
struct Assignment {
    next_site: usize,
    /// The start of the last B-spline that got the first site of its support.
    run_start: f64,
}

impl Assignment {
    /// Gives a B-spline the next site, or returns the interval that has run out of them.
    #[inline(always)]
    fn give(&mut self, sites: SortedSites, support: Support) -> Option<(f64, f64)> {
        if support.sites.start >= self.next_site {
            (self.next_site, self.run_start) = (support.sites.start, support.interval.0);
        }
        if self.next_site >= support.sites.end {
            return Some((self.run_start, support.interval.1));
        }
        self.next_site = sites.after(self.next_site);
        None
    }
}

impl SortedSites<'_> {
    /// The index of the first site that is greater than site `i`.
    #[inline(always)]
    pub fn after(self, i: usize) -> usize {
        let from = &self.0[unwound(i, self.0.len()).1..];
        let is_tied = from.get(1) == Some(&from[0]);
        i + if is_tied { from.partition_point(|&other| other == from[0]) } else { 1 }
    }

    /// The intervals with too few distinct sites for the B-splines of an open spline within them.
    #[inline(always)]
    pub fn shortages(
        self,
        supports: impl Iterator<Item = Support>,
    ) -> impl Iterator<Item = (f64, f64)> {
        let mut assignment = Assignment::default();
        supports.filter_map(move |support| assignment.give(self, support))
    }

    /// As [`Self::shortages`], for all the B-splines of a clamped knot vector.
    pub fn shortages_on(self, knots: &[f64], degree: usize) -> impl Iterator<Item = (f64, f64)> {
        let (sites, count, mut from) = (self.0, knots.len() - degree - 1, 0);
        self.shortages(knots.windows(degree + 2).enumerate().map(move |(i, knots)| {
            let (start, end) = (knots[0], knots[degree + 1]);
            from = first_at_or_after(sites, from, from, start);
            let is_excluded = start < knots[degree] && sites.get(from) == Some(&start);
            let to = if i + 1 == count {
                sites.len()
            } else {
                first_at_or_after(sites, from, from, end)
            };
            Support {
                interval: (start, end),
                sites: if is_excluded { self.after(from) } else { from }..to,
            }
        }))
    }

    /// The first such interval of a spline that has `count` B-splines in a period, `domain`.
    /// `support` numbers them on through a second period, which must need no more sites than one.
    #[inline(always)]
    pub fn periodic_shortage(
        self,
        domain: (f64, f64),
        count: usize,
        support: impl Fn(usize) -> Support,
    ) -> Option<(f64, f64)> {
        let (mut assignment, mut ends) = (Assignment::default(), [0; 2]);
        for i in 0..2 * count {
            if let Some(interval) = assignment.give(self, support(i)) {
                return Some(interval);
            }
            ends[usize::from(i >= count)] = assignment.next_site;
        }
        (ends[1] > ends[0] + self.0.len()).then_some(domain)
    }
}
