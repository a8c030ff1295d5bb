//! `cubspl`: the cubic interpolant, solved for its second derivatives, which are the pp-form's own.

use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::{TieRule, check_result, load_finite, load_sorted};
use crate::legacy::support::cubic::{CubicEnd, second_derivatives};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::{RealKind, are_finite};
use crate::legacy::support::scratch::with_scratch;

fn end_of(name: &str, code: In<Int>, value: f64) -> Result<CubicEnd> {
    match code.int() {
        0 => Ok(CubicEnd::NotAKnot),
        1 => Ok(CubicEnd::Slope(value)),
        2 => Ok(CubicEnd::Second(value)),
        code => Err(error!(BadOption, "{name} = {code} is not 0, 1 or 2")),
    }
}

classic!(
    /// The cubic through (tau(i), c(1,i)), as the pp-form c(4,n); c(2,n) is the last slope.
    /// ibcbeg, ibcend: 0 not-a-knot, 1 a slope, 2 a second derivative, given in c(2,1) and c(2,n).
    /// With too few points for not-a-knot, the result has the lowest degree that fits.
    #[export(pppack)]
    unsafe fn cubspl<R: RealKind>(
        tau: In<R>,
        c: Out<R>,
        n: In<Int>,
        ibcbeg: In<Int>,
        ibcend: In<Int>,
    ) {
        let c = c.array(4 * n.count());
        let done = guarded(|| {
            let n = n.at_least("n", 2)?;
            let start = end_of("ibcbeg", ibcbeg, c.get(1))?;
            let end = end_of("ibcend", ibcend, c.get(4 * n - 3))?;
            interpolate(tau.array(n), c, [start, end])
        });
        if done.is_none() {
            // The data, in the first row, are kept.
            (0..n.count()).for_each(|i| c.part(4 * i + 1, 3).fill_nan());
        }
    }
);

fn interpolate<R: RealKind>(tau: InArray<R>, c: OutArray<R>, ends: [CubicEnd; 2]) -> Result<()> {
    let (n, last) = (tau.len(), tau.len() - 1);
    with_scratch([last, last, n, n], |[gaps, slopes, seconds, work]| {
        let mut before = c.get(0);
        for i in 0..last {
            let value = c.get(4 * i + 4);
            (gaps[i], slopes[i], before) = (tau.get(i + 1) - tau.get(i), value - before, value);
        }
        if !divide_by_gaps(gaps, slopes) {
            load_sorted("tau", tau, work, TieRule::Refused)?;
        }
        second_derivatives(gaps, slopes, ends, work, seconds);
        let last_slope = slopes[last - 1];
        let are_pieces_finite = finish_pieces(gaps, seconds, slopes, work) && R::IS_DOUBLE;
        (0..last).for_each(|i| c.store(4 * i + 1, &[slopes[i], seconds[i], work[i]]));
        let slope_change = gaps[last - 1] * (seconds[last - 1] + 2.0 * seconds[last]) * (1.0 / 6.0);
        c.store(4 * last + 1, &[last_slope + slope_change, seconds[last], work[last - 1]]);
        for (end, site) in ends.into_iter().zip([0, last]) {
            if let CubicEnd::Slope(given) = end {
                c.set(4 * site + 1, given);
            }
        }
        // In double, finite slopes imply that the sites, the values and the seconds are finite.
        let first = if are_pieces_finite { 4 * last } else { 0 };
        check_result("c", c.part(first, c.len() - first).iter())
            .or_else(|failure| load_finite("tau", tau, work).and(Err(failure)))
    })
}

/// Turns rises into slopes, and says whether no gap is 0 or less.
fn divide_by_gaps(gaps: &[f64], rises: &mut [f64]) -> bool {
    dispatch!(|_simd| {
        // A gap of 0 or less sets the top bit.
        let mut signs = 0;
        for (rise, gap) in rises.iter_mut().zip(gaps) {
            signs |= gap.to_bits() | gap.to_bits().wrapping_sub(1);
            *rise /= gap;
        }
        signs >> 63 == 0
    })
}

/// Turns the chords' slopes into those at the pieces' starts, and writes the third derivatives.
/// Says whether they are all finite.
fn finish_pieces(gaps: &[f64], seconds: &[f64], slopes: &mut [f64], thirds: &mut [f64]) -> bool {
    dispatch!(|_simd| {
        let len = gaps.len();
        let (starts, ends) = (&seconds[..len], &seconds[1..][..len]);
        let (slopes, thirds) = (&mut slopes[..len], &mut thirds[..len]);
        for i in 0..len {
            slopes[i] -= gaps[i] * (2.0 * starts[i] + ends[i]) * (1.0 / 6.0);
            thirds[i] = (ends[i] - starts[i]) / gaps[i];
        }
        are_finite(slopes.iter().copied()) & are_finite(thirds.iter().copied())
    })
}
