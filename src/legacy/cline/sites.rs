//! Placing a query among a caller's sites.

use crate::legacy::arguments::{Array, Real};
use crate::legacy::interval::Hint;
use crate::legacy::screen::Screen;
use crate::simd::Pair;

/// The span that holds `x`, and its two elements of each array, the first of which has the sites.
/// Only the guard allows an `x` beyond the ends.
#[inline(always)]
pub(super) fn span_at<R: Real, const N: usize>(
    arrays: [Array<R>; N],
    x: f64,
    hint: &Hint,
    screen: Screen,
) -> Option<(usize, [Pair; N])> {
    let (sites, mut span) = (arrays[0], hint.get());
    for is_next in [false, true] {
        if span + 2 > sites.len() {
            break;
        }
        // A wrong guess must not decide which attempt gives the result.
        let Some(pairs) = pairs_at(arrays, span, screen) else { break };
        let [start, end] = pairs[0].to_array();
        if start <= x && x < end {
            if is_next {
                hint.set(span);
            }
            return Some((span, pairs));
        }
        span += 1;
    }
    screen.not_plain()?;
    let span = hint.search(sites, x).min(sites.len() - 2);
    let pairs = pairs_at(arrays, span, screen)?;
    let [start, end] = pairs[0].to_array();
    screen.require(start <= x && x <= end)?;
    Some((span, pairs))
}

#[inline(always)]
fn pairs_at<R: Real, const N: usize>(
    arrays: [Array<R>; N],
    span: usize,
    screen: Screen,
) -> Option<[Pair; N]> {
    let mut pairs = [Pair::splat(0.0); N];
    (0..N).for_each(|i| pairs[i] = arrays[i].pair(span));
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
    let turns = offset / period;
    let rest = if turns.abs() < 1e9 {
        offset - f64::from(turns as i32) * period
    } else {
        screen.not_plain()?;
        offset % period
    };
    Some(start + if rest < 0.0 { rest + period } else { rest })
}
