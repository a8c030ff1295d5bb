//! Wide gaps between the sites of one direction, which searches keep their knots out of.
//!
//! One cubic across a gap is fixed by the values and slopes at the gap's edges. A knot inside lets
//! the second derivatives at the edges run on too, and they grow with the square of the gap.

use crate::Result;
use crate::memory::{TryGrow, collected};
use crate::surface::data::sites::next_around;

/// A gap is wide if it is this many times the widest of the nearest few on one side. Among random
/// sites, under one in sixty is.
const WIDE: f64 = 5.0;
const NEAREST: std::ops::RangeInclusive<usize> = 3..=4;

/// It must also be this share of the sites' extent, so there are never many.
const LEAST_SHARE: f64 = 0.05;

/// Among more gaps than this, a cluster narrower than this share of a gap is a site with jitter.
const FEW: usize = 3;
const JITTER: f64 = 0.1;

#[derive(Clone, Copy)]
pub(crate) struct WideGap {
    /// The index of the site at which it starts. A gap across a seam comes as two parts, which
    /// share the last site's.
    pub site: usize,
    pub from: f64,
    pub to: f64,
    /// The spacing of the sites beside it, which is its width once it is closed.
    pub spacing: f64,
}

#[derive(Default)]
pub(crate) struct WideGaps {
    pub all: Vec<WideGap>,
    /// The first site and the last, or the ends of the period.
    pub ends: (f64, f64),
}

impl WideGaps {
    /// The wide gaps between distinct, increasing sites, which may lie in a period.
    pub fn new(sites: &[f64], period: Option<(f64, f64)>) -> Result<Self> {
        let (first, last) = (sites[0], sites[sites.len() - 1]);
        let end = period.map_or(last, |period| next_around(first, period));
        let (count, mut found) = (sites.len() - usize::from(period.is_none()), Vec::new());
        let interval = |i: usize| (sites[i], sites.get(i + 1).copied().unwrap_or(end));
        let widest = |from: usize, len: usize| match NEAREST.contains(&len) {
            true => (from..from + len)
                .map(|i| interval(i % count))
                .fold(0.0, |most: f64, (from, to)| most.max(to - from)),
            false => f64::INFINITY,
        };
        for site in 0..count {
            let (from, to) = interval(site);
            if to - from > LEAST_SHARE * (end - first) {
                let sides = period.map_or([site, count - 1 - site], |_| [count - 1; 2]);
                let [before, after] = sides.map(|len| len.min(*NEAREST.end()));
                let spacing = widest(site + count - before, before).min(widest(site + 1, after));
                let gap = WideGap { site, from, to, spacing };
                found.try_extend((to - from > WIDE * spacing).then_some(gap))?;
            }
        }
        let is_kept = |&(i, gap): &(usize, &WideGap)| {
            let before = gap.from - found.get(i.wrapping_sub(1)).map_or(first, |gap| gap.to);
            let after = found.get(i + 1).map_or(end, |gap| gap.from) - gap.to;
            found.len() <= FEW || before.max(after) > JITTER * (gap.to - gap.from)
        };
        let mut all = collected(found.iter().enumerate().filter(is_kept).map(|(_, gap)| *gap))?;
        let ends = period.unwrap_or((first, last));
        if let Some(&whole) = all.last().filter(|gap| gap.to > ends.1) {
            let part = |from: f64, to: f64| {
                let spacing = whole.spacing * ((to - from) / (whole.to - whole.from));
                WideGap { from, to, spacing, ..whole }
            };
            all.pop();
            all.try_push(part(last, ends.1))?;
            all.try_insert(0, part(ends.0, first))?;
        }
        Ok(Self { all, ends })
    }

    /// The gap that `x` is strictly inside.
    pub fn around(&self, x: f64) -> Option<&WideGap> {
        self.all.iter().find(|gap| gap.from < x && x < gap.to)
    }

    /// Where `x` would be if every gap were closed to the spacing beside it.
    pub fn closed(&self, x: f64) -> f64 {
        self.all.iter().rev().fold(x, |x, gap| match x {
            x if x >= gap.to => gap.from + gap.spacing + (x - gap.to),
            x if x > gap.from => gap.from + gap.spacing * ((x - gap.from) / (gap.to - gap.from)),
            x => x,
        })
    }

    /// The place for a knot at the closed coordinate `x`.
    pub fn opened(&self, x: f64) -> f64 {
        self.outside(self.all.iter().fold(x, |x, gap| match x {
            x if x >= gap.from + gap.spacing => gap.to + (x - (gap.from + gap.spacing)),
            x if x > gap.from => gap.from + (gap.to - gap.from) * ((x - gap.from) / gap.spacing),
            x => x,
        }))
    }

    /// `x`, or the nearer edge of the gap that it is in. The outermost sites take no knot.
    pub fn outside(&self, x: f64) -> f64 {
        self.around(x).map_or(x, |gap| {
            let is_early = x - gap.from <= gap.to - x && gap.from > self.ends.0;
            if is_early || gap.to == self.ends.1 { gap.from } else { gap.to }
        })
    }

    /// The knot that halves a span, with its gaps closed.
    pub fn middle(&self, left: f64, right: f64) -> f64 {
        self.opened(self.closed(left).midpoint(self.closed(right)))
    }
}
