//! Finding spans: by walking while queries are in order, and by a table once that pays.

use super::locator::Locator;
use crate::memory::copied;
use crate::spline::storage::{Lazy, packable};

/// A binary search costs about as much as tabulating this many spans.
const SPANS_PER_SEARCH: usize = 8;

/// The demand that pays for the fixed cost of a table, in searches.
const SEARCHES_PER_TABLE: usize = 8;

/// The breaks after a guess that are searched before all the others.
const NEARBY_BREAKS: usize = 16;

/// The span that holds `x`; the first or last one at and beyond the ends.
#[inline]
pub fn search(breaks: &[f64], x: f64) -> usize {
    breaks[1..breaks.len() - 1].partition_point(|&start| start <= x)
}

/// Each span that `from < to` meets, with the limits on it. The end spans extend.
pub fn overlaps(breaks: &[f64], from: f64, to: f64) -> impl Iterator<Item = (usize, f64, f64)> {
    let (first, last) = (search(breaks, from), search(breaks, to));
    (first..=last).map(move |span| {
        let low = if span == first { from } else { breaks[span] };
        (span, low, if span == last { to } else { breaks[span + 1] })
    })
}

/// The table over one curve's breaks.
#[derive(Debug, Default)]
pub struct SpanFinder {
    table: Lazy<Locator>,
}

packable!(SpanFinder { table });

impl SpanFinder {
    /// Makes the table now, and says whether it could.
    #[inline]
    pub fn tabulate(&self, breaks: &[f64]) -> bool {
        self.table.demand(0, 0, || Locator::new(copied(breaks)?)).is_some()
    }

    #[inline(always)]
    pub fn table(&self) -> Option<&Locator> {
        self.table.get()
    }

    /// [`search`] for an `x` of the domain that is likely to be on span `guess` or soon after.
    #[inline(always)]
    pub fn near(&self, breaks: &[f64], guess: usize, x: f64) -> usize {
        if let Some(&[start, second, third, end]) = breaks.get(guess..guess + 4)
            && (start <= x) & (x < end)
        {
            return guess + usize::from(x >= second) + usize::from(x >= third);
        }
        self.anywhere(breaks, guess, x)
    }

    #[inline(never)]
    fn anywhere(&self, breaks: &[f64], guess: usize, x: f64) -> usize {
        if let Some(table) = self.table() {
            return table.view().piece(x).min(breaks.len() - 2);
        }
        let nearby = &breaks[guess..breaks.len().min(guess + NEARBY_BREAKS)];
        if (nearby[0]..nearby[nearby.len() - 1]).contains(&x) {
            return guess + search(nearby, x);
        }
        let price = breaks.len() / SPANS_PER_SEARCH + SEARCHES_PER_TABLE;
        self.table.demand(1, price, || Locator::new(copied(breaks)?));
        search(breaks, x)
    }
}
