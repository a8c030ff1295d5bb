//! From B-form to pp-form: `bsplpp` and `bspp2d`.

use super::{load_knots, unrolled_if_cubic};
use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{conclude_marked, mark_each_spoiled, mark_spoiled};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::spline::{basis, de_boor};

classic!(
    /// From B-form to pp-form, on [t(k), t(n+1)]. scrtch(k,k) is work.
    #[export(pppack)]
    unsafe fn bsplpp<R: RealKind>(
        t: In<R>,
        bcoef: In<R>,
        n: In<Int>,
        k: In<Int>,
        _scrtch: Out<R>,
        breaks: Out<R>,
        coef: Out<R>,
        l: Out<Int>,
    ) {
        l.put(convert(t, bcoef, n, k, |k| Ok((1, k)), breaks, coef) as i32);
    }
);

classic!(
    /// As bsplpp, for m splines: from bcoef(n,m) to coef(m,k,l). scrtch(k,k,m) is work.
    #[export(pppack)]
    unsafe fn bspp2d<R: RealKind>(
        t: In<R>,
        bcoef: In<R>,
        n: In<Int>,
        k: In<Int>,
        m: In<Int>,
        _scrtch: Out<R>,
        breaks: Out<R>,
        coef: Out<R>,
    ) {
        convert(t, bcoef, n, k, |k| Ok((m.at_least("m", 1)?, k)), breaks, coef);
    }
);

/// Returns the number of pieces, which is 0 if the sizes are wrong. `layout` takes the order, and
/// gives the number of splines and the rows that `coef` has for each piece of each.
#[inline(always)]
pub unsafe fn convert<R: RealKind>(
    t: In<R>,
    bcoef: In<R>,
    n: In<Int>,
    k: In<Int>,
    layout: impl FnOnce(usize) -> Result<(usize, usize)>,
    breaks: Out<R>,
    coef: Out<R>,
) -> usize {
    let (mut pieces, mut results) = (0, [breaks.array(0), coef.array(0)]);
    let done = guarded(|| {
        let k = k.at_least("k", 1)?;
        let (n, (m, rows)) = (n.at_least("n", k)?, layout(k)?);
        let t = t.array(n + k);
        pieces = (k - 1..n).filter(|&span| t.get(span) < t.get(span + 1)).count();
        let len = (m * rows).saturating_mul(pieces).saturating_sub(m * (rows - k));
        results = [breaks.array(pieces + 1), coef.array(len)];
        let [breaks, coef] = results;
        with_scratch([n + k, n * m, k * k, k], |[knots, coefficients, triangle, work]| {
            let verdict = load_knots(t, k, knots);
            bcoef.array(n * m).load(0, coefficients);
            let spans = (k - 1..n).filter(|&span| knots[span] < knots[span + 1]);
            for (piece, span) in spans.enumerate() {
                breaks.set(piece, knots[span]);
                unrolled_if_cubic!(k, {
                    let window = de_boor::window(knots, k - 1, span);
                    let is_sound = verdict.is_ok() || window.is_sorted();
                    tabulate_basis(window, k, knots[span], triangle);
                    for (spline, column) in coefficients.chunks_exact(n).enumerate() {
                        work[..k].copy_from_slice(&column[span + 1 - k..=span]);
                        let put = |j, value| {
                            coef.set(
                                (piece * rows + j) * m + spline,
                                if is_sound { value } else { f64::NAN },
                            )
                        };
                        derivatives(window, triangle, &mut work[..k], put);
                    }
                });
            }
            breaks.set(pieces, knots[n]);
            if rows == k {
                return Ok(verdict.and(mark_spoiled("coef", coef)));
            }
            let columns = (0..pieces).map(|piece| coef.part(piece * rows * m, k * m));
            Ok(verdict.and(mark_each_spoiled("coef", columns)))
        })
    });
    conclude_marked(done, &results);
    pieces
}

/// Row `d` of `triangle`, which is `k` wide, gets the B-splines of degree `d` at `x`.
#[inline(always)]
fn tabulate_basis(window: &[f64], k: usize, x: f64, triangle: &mut [f64]) {
    triangle[0] = 1.0;
    for degree in 1..k {
        triangle.copy_within((degree - 1) * k..degree * k, degree * k);
        basis::raise(window, degree, k - 2, x, &mut triangle[degree * k..]);
    }
}

/// Gives `put` each derivative of the span whose coefficients are in `work`.
#[inline(always)]
fn derivatives(window: &[f64], triangle: &[f64], work: &mut [f64], put: impl Fn(usize, f64)) {
    let k = work.len();
    for j in 0..k {
        let degree = k - 1 - j;
        let work = &mut work[..=degree];
        put(j, work.iter().zip(&triangle[degree * k..]).fold(0.0, |sum, (c, b)| sum + c * b));
        de_boor::difference(&window[j..], work, 1.0, degree as f64);
    }
}
