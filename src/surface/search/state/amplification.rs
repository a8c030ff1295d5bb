//! How much a fit may magnify the variance of the data between the sites of a grid.
//!
//! Each wide gap has a limit of its own, since any fit magnifies errors there. A limit gives way,
//! as far as interpolation would need, where the data prove that it must.

use super::wide_gaps::WideGaps;
use crate::Result;
use crate::memory::collected;
use std::cell::Cell;

/// A fit may magnify the variance this many times as much as interpolation does.
pub(super) const AMPLIFICATION: f64 = 4.0;

/// Beyond this, the magnification of the variance by interpolation is too large to go by.
const MAX_AMPLIFICATION: f64 = 1e12;

/// A limit that gives way leaves this factor to spare, so that the knots can still move.
const SLACK: f64 = 1.5;

struct Limit {
    current: Cell<f64>,
    /// How far it can give way.
    most: f64,
}

/// The limits of one direction. Variances come one for each interval between two sites.
#[derive(Default)]
pub(super) struct AmplificationLimits {
    /// The interval of each wide gap, in order.
    gaps: Vec<usize>,
    /// The limit of each wide gap, and then that of all other intervals.
    limits: Vec<Limit>,
}

impl AmplificationLimits {
    /// Allows `times` the variances of interpolation, but no more than `tolerated`, unless the first
    /// fit already has more.
    pub fn new(
        gaps: &WideGaps,
        [first, interpolating]: [&[f64]; 2],
        times: f64,
        tolerated: f64,
    ) -> Result<Self> {
        let mut gaps = collected(gaps.all.iter().map(|gap| gap.site))?;
        gaps.sort_unstable();
        gaps.dedup();
        let mut new = Self { gaps, limits: Vec::new() };
        new.limits = collected((0..=new.gaps.len()).map(|limit| {
            let largest = |variances: &[f64]| {
                let own = variances.iter().enumerate().filter(|(i, _)| new.index(*i) == limit);
                own.fold(0.0, |most, (_, variance)| variance.max(most))
            };
            let interpolating = largest(interpolating).clamp(1.0, MAX_AMPLIFICATION);
            let least = AMPLIFICATION * largest(first);
            let current = Cell::new((times * interpolating).min(tolerated).max(least));
            Limit { most: (AMPLIFICATION * interpolating).max(current.get()), current }
        }))?;
        Ok(new)
    }

    fn index(&self, interval: usize) -> usize {
        self.gaps.binary_search(&interval).unwrap_or(self.gaps.len())
    }

    pub fn allows(&self, interval: usize, variance: f64) -> bool {
        self.limits.get(self.index(interval)).is_none_or(|limit| variance <= limit.current.get())
    }

    /// Whether the limit is kept, or is that of a wide gap and could give way enough.
    pub fn could_allow(&self, interval: usize, variance: f64) -> bool {
        self.allows(interval, variance)
            || self.gaps.binary_search(&interval).is_ok_and(|i| variance <= self.limits[i].most)
    }

    /// Makes the limits of the wide gaps give way to these variances.
    pub fn admit(&self, variances: &[f64]) {
        for (&gap, Limit { current, most }) in self.gaps.iter().zip(&self.limits) {
            if variances[gap] > current.get() {
                current.set((SLACK * variances[gap]).min(*most));
            }
        }
    }

    /// Makes the limits of the wide gaps, or all of them, give way fully. Says whether any did.
    pub fn lift(&self, is_everywhere: bool) -> bool {
        let limits = self.limits.iter().take(self.gaps.len() + usize::from(is_everywhere));
        limits.filter(|limit| limit.current.replace(limit.most) < limit.most).count() > 0
    }
}
