//! Many splines under tension on the same sites, as the lines of a grid are, with given end slopes.
//!
//! This is the elimination of [`super::System`], with all that does not depend on the values kept.

use super::hyperbolic::{CUBIC_TILTS, tilts};
use crate::simd::{Arithmetic, Pair};

/// The factors for two or more increasing sites and one tension.
#[derive(Clone, Copy)]
pub(crate) struct LineSolver<'a> {
    /// For each span, the reciprocals of its width and of its first site's pivot, and the multiplier.
    spans: &'a [[f64; 3]],
    per_last_pivot: f64,
}

impl<'a> LineSolver<'a> {
    /// `room` has three values for each site.
    #[inline(always)]
    pub fn new(sites: &[f64], tension: f64, room: &'a mut [f64]) -> Self {
        let (spans, mut carried) = (&mut room.as_chunks_mut().0[..sites.len() - 1], 0.0);
        for (span, ends) in spans.iter_mut().zip(sites.windows(2)) {
            let width = ends[1] - ends[0];
            let [near, far] = if tension == 0.0 { CUBIC_TILTS } else { tilts(tension * width) };
            let (diagonal, coupling) = (near * width, far * width);
            let multiplier = coupling / (carried + diagonal);
            *span = [1.0 / width, 1.0 / (carried + diagonal), multiplier];
            carried = diagonal - coupling * multiplier;
        }
        Self { spans, per_last_pivot: 1.0 / carried }
    }

    /// Writes f'' at each site of two or more lines that follow each other. `slopes` has all those
    /// of the start and then all those of the end.
    #[inline(always)]
    pub fn solve_runs(self, values: &[f64], slopes: &[f64], seconds: &mut [f64]) {
        // Each step of a line waits for the last, so several lines are taken at once.
        match slopes.len() / 2 {
            ..3 => self.solve_in_groups::<2>(values, slopes, seconds),
            3..5 => self.solve_in_groups::<3>(values, slopes, seconds),
            _ => self.solve_in_groups::<5>(values, slopes, seconds),
        }
    }

    /// The last group of `K` lines overlaps the one before it.
    #[inline(always)]
    fn solve_in_groups<const K: usize>(self, values: &[f64], slopes: &[f64], seconds: &mut [f64]) {
        let (lines, last, len) = (slopes.len() / 2, self.spans.len(), self.spans.len() + 1);
        for first in (0..lines).step_by(K).map(|first| first.min(lines - K)) {
            let (mut rest, mut known) = (&mut seconds[first * len..], [0.0; K]);
            let mut given: [&[f64]; K] = [&[]; K];
            let mut found: [&mut [f64]; K] = std::array::from_fn(|_| Default::default());
            for k in 0..K {
                (given[k], known[k]) = (&values[(first + k) * len..][..len], slopes[first + k]);
                (found[k], rest) = rest.split_at_mut(len);
            }
            for (i, &span) in self.spans.iter().enumerate() {
                for k in 0..K {
                    found[k][i] = eliminate(span, given[k][i + 1] - given[k][i], &mut known[k]);
                }
            }
            let mut next = [0.0; K];
            for k in 0..K {
                next[k] = (slopes[lines + first + k] - known[k]) * self.per_last_pivot;
                found[k][last] = next[k];
            }
            for (i, [.., multiplier]) in self.spans.iter().enumerate().rev() {
                for k in 0..K {
                    next[k] = found[k][i] - multiplier * next[k];
                    found[k][i] = next[k];
                }
            }
        }
    }

    /// As [`Self::solve_runs`], for lines side by side: each site has a row, with a value for each.
    /// Rows are often short, and pairs then serve better than the compiler's own vector loops.
    #[inline(always)]
    pub fn solve_rows(self, values: &[f64], slopes: &[f64], seconds: &mut [f64]) {
        let (lines, pair) = (slopes.len() / 2, |&[a, b]: &[f64; 2]| Pair::new(a, b));
        let (odd, has_odd) = (lines - 1, lines % 2 == 1);
        // The last row carries the known slopes until its turn comes.
        let (rows, known) = seconds.split_at_mut(self.spans.len() * lines);
        let (known, (starts, ends)) = (&mut known[..lines], slopes.split_at(lines));
        known.copy_from_slice(starts);
        for (site, &span) in self.spans.iter().enumerate() {
            let (from, to) =
                (&values[site * lines..][..lines], &values[(site + 1) * lines..][..lines]);
            let row = &mut rows[site * lines..][..lines];
            let factors = [Pair::splat(span[0]), Pair::splat(span[1]), Pair::splat(span[2])];
            let rises = to.as_chunks::<2>().0.iter().zip(from.as_chunks::<2>().0);
            let places = row.as_chunks_mut().0.iter_mut().zip(known.as_chunks_mut().0);
            for ((to, from), (right, known)) in rises.zip(places) {
                let mut carried = pair(known);
                *right = eliminate(factors, pair(to) - pair(from), &mut carried).to_array();
                *known = carried.to_array();
            }
            if has_odd {
                row[odd] = eliminate(span, to[odd] - from[odd], &mut known[odd]);
            }
        }
        for (known, end) in known.iter_mut().zip(ends) {
            *known = (end - *known) * self.per_last_pivot;
        }
        for (site, &[.., multiplier]) in self.spans.iter().enumerate().rev() {
            let (row, next) = seconds[site * lines..][..2 * lines].split_at_mut(lines);
            for (second, next) in row.as_chunks_mut().0.iter_mut().zip(next.as_chunks().0) {
                *second = (pair(second) - Pair::splat(multiplier) * pair(next)).to_array();
            }
            if has_odd {
                row[odd] -= multiplier * next[odd];
            }
        }
    }
}

/// Carries the `known` part of the slope across a span, and returns its first site's right side.
#[inline(always)]
fn eliminate<N: Arithmetic>(
    [per_width, per_pivot, multiplier]: [N; 3],
    rise: N,
    known: &mut N,
) -> N {
    let slope = rise * per_width;
    let right = slope - *known;
    *known = slope + multiplier * right;
    right * per_pivot
}
