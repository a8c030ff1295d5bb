//! Wide gaps between the sites of one direction, which searches keep their knots out of.
//!
//! One cubic across a gap is fixed by the values and slopes at the gap's edges. A knot inside lets
//! the second derivatives at the edges run on too, and they grow with the square of the gap.

use crate::Result;
use crate::memory::{TryGrow, collected};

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
    /// The index of the site at which it starts.
    pub site: usize,
    pub from: f64,
    pub to: f64,
    /// The spacing of the sites beside it, which is its width once it is closed.
    pub spacing: f64,
}

#[derive(Default)]
pub(crate) struct WideGaps {
    pub all: Vec<WideGap>,
    /// The first site and the last.
    ends: (f64, f64),
}

impl WideGaps {
    /// The wide gaps between distinct, increasing sites.
    pub fn new(sites: &[f64]) -> Result<Self> {
        let (ends, mut found) = ((sites[0], sites[sites.len() - 1]), Vec::new());
        let widest = |near: &[f64]| match NEAREST.contains(&(near.len() - 1)) {
            true => near.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max),
            false => f64::INFINITY,
        };
        for (site, pair) in sites.windows(2).enumerate() {
            let (from, to, reach) = (pair[0], pair[1], *NEAREST.end());
            if to - from > LEAST_SHARE * (ends.1 - ends.0) {
                let spacing = widest(&sites[site.saturating_sub(reach)..=site])
                    .min(widest(&sites[site + 1..sites.len().min(site + reach + 2)]));
                let gap = WideGap { site, from, to, spacing };
                found.try_extend((to - from > WIDE * spacing).then_some(gap))?;
            }
        }
        let is_kept = |&(i, gap): &(usize, &WideGap)| {
            let before = gap.from - found.get(i.wrapping_sub(1)).map_or(ends.0, |gap| gap.to);
            let after = found.get(i + 1).map_or(ends.1, |gap| gap.from) - gap.to;
            found.len() <= FEW || before.max(after) > JITTER * (gap.to - gap.from)
        };
        let all = collected(found.iter().enumerate().filter(is_kept).map(|(_, gap)| *gap))?;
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
