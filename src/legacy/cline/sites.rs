//! Placing a query among a caller's sites.

use crate::legacy::support::arrays::InArray;
use crate::legacy::support::interval::{Hint, piece_near};
use crate::legacy::support::real::RealKind;
use crate::legacy::support::screen::Screen;
use crate::simd::Pair;

/// Fewer periods than this can be counted in an `i32`.
const MAX_WHOLE_PERIODS: f64 = 1e9;

/// The span that holds `x`, and its two elements of each array, the first of which has the sites.
/// Only the guard allows an `x` beyond the ends.
#[inline(always)]
pub(super) fn span_at<R: RealKind, const N: usize>(
    arrays: [InArray<R>; N],
    x: f64,
    hint: &Hint,
    screen: Screen,
) -> Option<(usize, [Pair; N])> {
    let (sites, guess) = (arrays[0], hint.get());
    if let Some(pairs) = around(arrays, guess, x, screen) {
        return Some((guess, pairs));
    }
    // A sweep goes on to the next span.
    let span = piece_near(sites, sites.len() - 1, x, guess + 1, |_| ());
    hint.set(span);
    let pairs = pairs_at(arrays, span, screen)?;
    let [start, end] = pairs[0].to_array();
    screen.require(start <= x && x <= end)?;
    Some((span, pairs))
}

/// A span's elements, if it exists, holds `x` and passes the screen.
#[inline(always)]
fn around<R: RealKind, const N: usize>(
    arrays: [InArray<R>; N],
    span: usize,
    x: f64,
    screen: Screen,
) -> Option<[Pair; N]> {
    if span + 2 > arrays[0].len() {
        return None;
    }
    let pairs = pairs_at(arrays, span, screen)?;
    let [start, end] = pairs[0].to_array();
    // Numbers that are not NaN take one branch: at random points the first of two is a toss-up.
    let holds = match screen {
        Screen::Guarded => start <= x && x < end,
        _ => (start <= x) != (end <= x),
    };
    holds.then_some(pairs)
}

#[inline(always)]
fn pairs_at<R: RealKind, const N: usize>(
    arrays: [InArray<R>; N],
    span: usize,
    screen: Screen,
) -> Option<[Pair; N]> {
    let mut pairs = [Pair::splat(0.0); N];
    for i in 0..N {
        pairs[i] = arrays[i].pair(span);
    }
    screen.pairs(pairs)
}

/// The place of `x` in the period that begins at `start`.
#[inline(always)]
pub(super) fn wrapped(x: f64, start: f64, period: f64, screen: Screen) -> Option<f64> {
    let offset = x - start;
    if offset >= 0.0 && offset < period {
        return Some(x);
    }
    // The exact remainder is a slow call, and adds nothing to the accuracy of a nearby `x`.
    let periods = offset / period;
    let rest = if periods.abs() < MAX_WHOLE_PERIODS {
        offset - f64::from(periods as i32) * period
    } else {
        screen.not_plain()?;
        offset % period
    };
    Some(start + if rest < 0.0 { rest + period } else { rest })
}
