//! When a packed curve has its evaluation tables, and when a batch makes them.

use crate::Curve;
use crate::spline::storage::pack;

/// A curve of up to this many words takes its tables along, which make it up to five times as large.
pub(crate) const LARGEST_WITH_TABLES: usize = 1 << 18;

/// A batch pays for a copy and its tables if it has a point for this many words.
const WORDS_PER_POINT: usize = 16;

/// An ordinary copy of a curve that was packed without its tables, if `points` queries pay for it.
#[inline]
pub(crate) fn copy_for_batch(curve: &Curve, points: usize) -> Option<Curve> {
    let paid_for = points.saturating_mul(WORDS_PER_POINT);
    let is_worth_it = paid_for > LARGEST_WITH_TABLES
        && curve.is_packed()
        && (LARGEST_WITH_TABLES + 1..=paid_for).contains(&pack(curve, false, None));
    // Without memory for the copy, evaluation is slower and no less right.
    if is_worth_it { curve.try_clone().ok() } else { None }
}
