//! Choosing the slopes: `pchim`, `pchic` and `pchsp`.

use super::curve::{BAD_ARGUMENT, HermiteCurve, SPOILED};
use super::turns::{round_turns, sign};
use crate::Result;
use crate::interpolate::slopes::{pchip, pchip_end};
use crate::legacy::slatec::flag::{Coded, WithCode, flagged};
use crate::legacy::support::arguments::{In, Int, Logical, Out};
use crate::legacy::support::checks::check_result;
use crate::legacy::support::cubic::{CubicEnd, second_derivatives, slope_at};
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use std::ops::RangeInclusive;

const SHORT_WORK: Int = -7;

/// The end conditions. 3 and 4 take the slope of the polynomial through that many points.
const DEFAULT_END: usize = 0;
const GIVEN_SLOPE: usize = 1;
const GIVEN_SECOND: usize = 2;
const SMOOTH_AT_NEXT: usize = 5;

classic!(
    /// The slopes d that keep the curve monotone wherever the data are. ierr counts their turns.
    #[export(slatec, single = pchim)]
    unsafe fn dpchim<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        f: In<R>,
        d: Out<R>,
        incfd: In<Int>,
        ierr: Out<Int>,
    ) {
        ierr.put(flagged(SPOILED, || {
            let curve = HermiteCurve::checked(n, [x, f, *d], incfd, Logical::FALSE)?;
            let mut output = SlopeOutput::new(curve, d);
            let turns =
                monotone_slopes(curve.len(), |i| curve.chord(i), |i, slope| output.put(i, slope));
            output.verdict()?;
            Ok(turns)
        }));
    }
);

/// The caller's `d`, in which a slope that is not finite becomes NaN.
struct SlopeOutput<R> {
    d: Out<R>,
    stride: usize,
    first_spoiled: Option<usize>,
}

impl<R: RealKind> SlopeOutput<R> {
    fn new(curve: HermiteCurve<R>, d: Out<R>) -> Self {
        Self { d, stride: curve.stride, first_spoiled: None }
    }

    #[inline(always)]
    unsafe fn put(&mut self, i: usize, slope: f64) {
        let (entry, slope) = (self.d.element(i * self.stride), R::narrow(slope));
        entry.put(slope);
        if !slope.into().is_finite() {
            entry.put(R::NAN);
            self.first_spoiled.get_or_insert(i + 1);
        }
    }

    fn verdict(self) -> Result<()> {
        let Some(i) = self.first_spoiled else { return Ok(()) };
        Err(error!(
            NotFinite,
            "the slope at x({i}) is not finite: an input is not, or it overflows"
        ))
    }
}

/// Gives `put` each site's slope once its spans have been read, and counts the data's turns.
/// `span` gives a span's length and its chord's slope.
#[inline(always)]
fn monotone_slopes(
    n: usize,
    span: impl Fn(usize) -> (f64, f64),
    mut put: impl FnMut(usize, f64),
) -> Int {
    let (mut gap, mut chord) = span(0);
    if n == 2 {
        (0..2).for_each(|i| put(i, chord));
    }
    let (mut direction, mut turns) = (sign(chord), 0);
    for i in 1..n - 1 {
        let (next_gap, next) = span(i);
        // The rules would give 0 beside a bad number.
        let is_sound = chord.is_finite() & next.is_finite();
        let mut put = |i, slope| put(i, if is_sound { slope } else { f64::NAN });
        if i == 1 {
            put(0, pchip_end([gap, next_gap], [chord, next]));
        }
        put(i, pchip([gap, next_gap], [chord, next]));
        if i == n - 2 {
            put(n - 1, pchip_end([next_gap, gap], [next, chord]));
        }
        turns += Int::from(direction * sign(next) < 0);
        direction = if next == 0.0 { direction } else { sign(next) };
        (gap, chord) = (next_gap, next);
    }
    turns
}

/// Checks the two end codes and the size of the work array. A code above `n` becomes 0.
unsafe fn end_codes(
    ic: In<Int>,
    allowed: RangeInclusive<Int>,
    n: usize,
    (nwk, needed): (In<Int>, usize),
) -> Coded<[usize; 2]> {
    let codes = ic.ints::<2>();
    let [first, last] = codes.map(|code| Int::from(!allowed.contains(&code)));
    if first + last > 0 {
        let (low, high) = (allowed.start(), allowed.end());
        return Err(error!(BadOption, "ic = {codes:?} has a code outside {low} to {high}"))
            .with_code(BAD_ARGUMENT + 1 - first - 2 * last);
    }
    nwk.at_least("nwk", needed).with_code(SHORT_WORK)?;
    let sizes = codes.map(|code| code.unsigned_abs() as usize);
    Ok(sizes.map(|size| if size > n { DEFAULT_END } else { size }))
}

/// Entry `i` from the start (side 0) or the end.
fn inward(all: &[f64], side: usize, i: usize) -> f64 {
    all[if side == 0 { i } else { all.len() - 1 - i }]
}

/// The slope at an end of the polynomial through its three or four points.
fn polynomial_slope(gaps: &[f64], chords: &[f64], side: usize, points: usize) -> f64 {
    let (gap, chord) = (|i| inward(gaps, side, i), |i| inward(chords, side, i));
    let (two, turn) = (gap(0) + gap(1), chord(1) - chord(0));
    let parabola = chord(0) - turn * (gap(0) / two);
    if points == 3 {
        return parabola;
    }
    let next_turn = (chord(2) - chord(1)) * (two / (gap(1) + gap(2)));
    parabola + (next_turn - turn) * (gap(0) / (two + gap(2)))
}

classic!(
    /// As pchim, with a choice of ends and of turns. Unless swtch is 0 the curve may pass beyond an
    /// extreme of the data; if it is positive, by at most that share of the changes nearby.
    /// ic(2), at each end: 0 as pchim, 1 the slope vc, 2 the second derivative vc, 3 or 4 the slope of
    /// the polynomial through that many points, 5 a continuous second derivative at the next site.
    /// A code above n counts as 0. A negative one also keeps the end span monotone, and if that
    /// changes the slope ierr gains 1 at the first end and 2 at the last. ierr = -4, -5 or -6 for a bad
    /// code at the first end, the last or both, and -7 for nwk < 2(n-1). wk returns the spans' lengths,
    /// then their chords' slopes.
    #[export(slatec, single = pchic)]
    unsafe fn dpchic<R: RealKind>(
        ic: In<Int>,
        vc: In<R>,
        swtch: In<R>,
        n: In<Int>,
        x: In<R>,
        f: In<R>,
        d: Out<R>,
        incfd: In<Int>,
        wk: Out<R>,
        nwk: In<Int>,
        ierr: Out<Int>,
    ) {
        ierr.put(flagged(SPOILED, || {
            let curve = HermiteCurve::checked(n, [x, f, *d], incfd, Logical::FALSE)?;
            let (n, spans) = (curve.len(), curve.len() - 1);
            let codes = end_codes(ic, -5..=5, n, (nwk, 2 * spans))?;
            Ok(with_scratch([spans, spans, n], |[gaps, chords, slopes]| {
                (0..spans).for_each(|i| (gaps[i], chords[i]) = curve.chord(i));
                monotone_slopes(n, |i| (gaps[i], chords[i]), |i, slope| slopes[i] = slope);
                let (limit, mut clamped) = (swtch.get(), 0);
                let turned =
                    if limit == 0.0 { Ok(()) } else { round_turns(gaps, chords, limit, slopes) };
                for side in (0..2).filter(|&side| codes[side] != DEFAULT_END) {
                    let given = || vc.element(side).get();
                    let mut slope = end_slope([gaps, chords, slopes], side, codes[side], given);
                    let steepest = 3.0 * inward(chords, side, 0);
                    let kept = slope.clamp(steepest.min(0.0), steepest.max(0.0));
                    if ic.element(side).int() < 0 && kept != slope {
                        (slope, clamped) = (kept, clamped + (1 << side));
                    }
                    slopes[side * spans] = slope;
                }
                let (wk, mut output) = (wk.array(2 * spans), SlopeOutput::new(curve, d));
                wk.store(0, gaps);
                wk.store(spans, chords);
                (0..n).for_each(|i| output.put(i, slopes[i]));
                output.verdict().and(turned)?;
                check_result("a chord's slope", chords.iter().copied()).map(|()| clamped)
            })?)
        }));
    }
);

/// The slope that one of `pchic`'s codes gives an end.
fn end_slope(
    [gaps, chords, slopes]: [&[f64]; 3],
    side: usize,
    code: usize,
    given: impl FnOnce() -> f64,
) -> f64 {
    let (gap, chord, next) =
        (inward(gaps, side, 0), inward(chords, side, 0), inward(slopes, side, 1));
    match code {
        GIVEN_SLOPE => given(),
        GIVEN_SECOND => 0.5 * (3.0 * chord - next + [-0.5, 0.5][side] * gap * given()),
        SMOOTH_AT_NEXT => {
            let beyond = 3.0 * inward(chords, side, 1) - 2.0 * next - inward(slopes, side, 2);
            3.0 * chord - 2.0 * next + beyond * (gap / inward(gaps, side, 1))
        }
        points => polynomial_slope(gaps, chords, side, points),
    }
}

classic!(
    /// The slopes d of the spline with a continuous second derivative. ic(2), at each end:
    /// 0 not-a-knot, and 1 to 4 as in pchic. A code above n counts as 0. ierr = -4, -5 or -6 for a bad
    /// code at the first end, the last or both, and -7 for nwk < 2n. wk is not used.
    #[export(slatec, single = pchsp)]
    unsafe fn dpchsp<R: RealKind>(
        ic: In<Int>,
        vc: In<R>,
        n: In<Int>,
        x: In<R>,
        f: In<R>,
        d: Out<R>,
        incfd: In<Int>,
        _wk: Out<R>,
        nwk: In<Int>,
        ierr: Out<Int>,
    ) {
        ierr.put(flagged(SPOILED, || {
            let curve = HermiteCurve::checked(n, [x, f, *d], incfd, Logical::FALSE)?;
            let (n, spans) = (curve.len(), curve.len() - 1);
            let codes = end_codes(ic, 0..=4, n, (nwk, 2 * n))?;
            with_scratch([spans, spans, n, n], |[gaps, chords, slopes, seconds]| {
                (0..spans).for_each(|i| (gaps[i], chords[i]) = curve.chord(i));
                let ends = [0, 1].map(|side| match codes[side] {
                    DEFAULT_END => CubicEnd::NotAKnot,
                    GIVEN_SLOPE => CubicEnd::Slope(vc.element(side).get()),
                    GIVEN_SECOND => CubicEnd::Second(vc.element(side).get()),
                    points => CubicEnd::Slope(polynomial_slope(gaps, chords, side, points)),
                });
                second_derivatives(gaps, chords, ends, slopes, seconds);
                (0..n).for_each(|i| slopes[i] = slope_at(gaps, chords, seconds, i));
                for (side, end) in ends.into_iter().enumerate() {
                    if let CubicEnd::Slope(given) = end {
                        slopes[side * spans] = given;
                    }
                }
                let mut output = SlopeOutput::new(curve, d);
                (0..n).for_each(|i| output.put(i, slopes[i]));
                output.verdict()
            })?;
            Ok(0)
        }));
    }
);
