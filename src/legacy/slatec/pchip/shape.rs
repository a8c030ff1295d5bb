//! Other views of a curve: `pchcm` tests its monotonicity, and `pchbs` gives its B-form.

use super::curve::{BAD_SITES, HermiteCurve, SPOILED, set_skip};
use crate::legacy::slatec::flag::{WithCode, flagged};
use crate::legacy::support::arguments::{In, Int, Logical, Out};
use crate::legacy::support::arrays::OutArray;
use crate::legacy::support::checks::mark_spoiled;
use crate::legacy::support::real::{RealKind, are_finite};
use crate::legacy::support::scratch::with_scratch;

/// The sizes of `ismon`, whose sign is the direction.
const CONSTANT: Int = 0;
const MONOTONE: Int = 1;
const NOT_MONOTONE: Int = 2;
const TOO_CLOSE: Int = 3;

/// A span is too close to call within this many of the precision's epsilons.
const MARGIN: f64 = 10.0;

/// The codes of `pchbs`.
const BAD_KNOT_TYPE: Int = -1;
const BAD_KNOT_COUNT: Int = -2;

classic!(
    /// ismon(i), for span i: 0 constant, 1 rising, -1 falling, 2 not monotone, and 3 or -3 too close
    /// to call. ismon(n) says the same of the whole curve.
    #[export(slatec, single = pchcm)]
    unsafe fn dpchcm<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        f: In<R>,
        d: In<R>,
        incfd: In<Int>,
        skip: Out<Logical>,
        ismon: Out<Int>,
        ierr: Out<Int>,
    ) {
        ierr.put(flagged(SPOILED, || {
            let curve = HermiteCurve::checked(n, [x, f, d], incfd, skip.read())?;
            set_skip(skip);
            let margin = MARGIN * if R::IS_DOUBLE { f64::EPSILON } else { f32::EPSILON.into() };
            let (ismon, mut whole, mut verdict) = (ismon.cells(curve.len()), CONSTANT, Ok(0));
            for span in 0..curve.len() - 1 {
                let (chord, slopes) = (curve.chord(span).1, curve.piece(span).slopes);
                let mut own = monotonicity(chord, slopes, margin);
                if !are_finite(slopes.into_iter().chain([chord])) {
                    own = NOT_MONOTONE;
                    verdict = Err(error!(NotFinite, "f or d is not finite on span {}", span + 1));
                }
                ismon[span].set(own);
                if own == NOT_MONOTONE || own * whole < 0 {
                    whole = NOT_MONOTONE;
                } else if whole != NOT_MONOTONE && own.abs() > whole.abs() {
                    whole = own;
                }
            }
            ismon[curve.len() - 1].set(whole);
            Ok(verdict?)
        }));
    }
);

/// The region of Fritsch and Carlson: a square, and an ellipse through its far corner.
fn monotonicity(chord: f64, slopes: [f64; 2], margin: f64) -> Int {
    if chord == 0.0 {
        return if slopes == [0.0; 2] { CONSTANT } else { NOT_MONOTONE };
    }
    let ([a, b], sign) = (slopes.map(|slope| slope / chord), chord.signum() as Int);
    let ellipse = (a - 2.0) * (a - 2.0) + (a - 2.0) * (b - 2.0) + (b - 2.0) * (b - 2.0) - 3.0;
    if a < 0.0 || b < 0.0 {
        NOT_MONOTONE
    } else if a.max(b) <= 3.0 - margin || ellipse < -margin {
        sign * MONOTONE
    } else if ellipse <= margin {
        sign * TOO_CLOSE
    } else {
        NOT_MONOTONE
    }
}

classic!(
    /// The B-form bcoef(ndim) on the double knots t(nknots), where ndim = 2n, kord = 4 and nknots =
    /// 2n+4. The outer knots are at the end sites for knotyp = 0, one end span beyond for 1, and the
    /// other end's span beyond for 2. For knotyp < 0, t and nknots are given. ierr = -1 for
    /// knotyp > 2, -2 for a wrong nknots, and -3 for n < 2 or incfd < 1. x is not checked.
    #[export(slatec, single = pchbs)]
    unsafe fn dpchbs<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        f: In<R>,
        d: In<R>,
        incfd: In<Int>,
        knotyp: In<Int>,
        nknots: Out<Int>,
        t: Out<R>,
        bcoef: Out<R>,
        ndim: Out<Int>,
        kord: Out<Int>,
        ierr: Out<Int>,
    ) {
        let (kind, count) = (knotyp.int(), n.int().saturating_mul(2));
        ndim.put(count);
        kord.put(4);
        ierr.put(flagged(SPOILED, || {
            let needed = count.saturating_add(4);
            if kind > 2 {
                return Err(error!(BadOption, "knotyp = {kind} is above 2"))
                    .with_code(BAD_KNOT_TYPE);
            }
            if kind < 0 && nknots.int() != needed {
                return Err(error!(BadSize, "nknots = {} is not {needed}", nknots.int()))
                    .with_code(BAD_KNOT_COUNT);
            }
            let n = n.at_least("n", 2).with_code(BAD_SITES)?;
            let stride = incfd.at_least("incfd", 1).with_code(BAD_SITES)?;
            let curve = HermiteCurve::new(n, [x, f, d], stride);
            let (t, bcoef, mut verdict) = (t.array(2 * n + 4), bcoef.array(2 * n), Ok(()));
            with_scratch([n, n], |[values, slopes]| {
                (0..n).for_each(|i| (values[i], slopes[i]) = (curve.value(i), curve.slope(i)));
                if kind >= 0 {
                    double_knots(curve, kind, t);
                    nknots.put(needed);
                    verdict = mark_spoiled("t", t);
                }
                for i in 0..n {
                    let [before, site, after] = [0, 2, 4].map(|j| t.get(2 * i + j));
                    bcoef.set(2 * i, values[i] - slopes[i] * (site - before) / 3.0);
                    bcoef.set(2 * i + 1, values[i] + slopes[i] * (after - site) / 3.0);
                }
                verdict.and(mark_spoiled("bcoef", bcoef))
            })?;
            Ok(0)
        }));
    }
);

/// It works from the end, so that `t` may start where the sites do.
fn double_knots<R: RealKind>(curve: HermiteCurve<R>, kind: Int, t: OutArray<R>) {
    let (sites, n) = (curve.sites, curve.len());
    let (first, last) = (sites.get(1) - sites.get(0), sites.get(n - 1) - sites.get(n - 2));
    let [before, after] = [[0.0; 2], [first, last], [last, first]][kind as usize];
    t.store(2 * n + 2, &[sites.get(n - 1) + after; 2]);
    (0..n).rev().for_each(|i| t.store(2 * i + 2, &[sites.get(i); 2]));
    t.store(0, &[sites.get(0) - before; 2]);
}
