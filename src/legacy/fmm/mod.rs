//! `spline` and `seval`, from Forsythe, Malcolm and Moler, Computer Methods for Mathematical
//! Computations (1977).

use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{conclude_marked, mark_each_spoiled};
use crate::legacy::support::cubic::{
    CubicEnd, load_chords, load_gaps, second_derivatives, slope_at,
};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::interval::piece_of;
use crate::legacy::support::one_point::{guarded_value, moderate, narrowed};
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::simd::Pair;

classic!(
    /// b(n), c(n) and d(n) of the cubic through (x(i), y(i)). Each end piece has the third
    /// derivative of the cubic through the four points at that end. Three points give a parabola,
    /// two a line, and with fewer nothing is written. Entry n is the last piece, about x(n).
    /// x may increase or decrease.
    #[export(fmm)]
    unsafe fn spline<R: RealKind>(n: In<Int>, x: In<R>, y: In<R>, b: Out<R>, c: Out<R>, d: Out<R>) {
        let n = n.count();
        if n < 2 {
            return;
        }
        let (y, results) = (y.array(n), [b, c, d].map(|result| result.array(n)));
        let done = guarded(|| {
            with_scratch([n - 1, n - 1, n, n], |[gaps, slopes, work, seconds]| {
                load_gaps("x", x.array(n), gaps)?;
                load_chords(|i| y.get(i), gaps, slopes);
                second_derivatives(gaps, slopes, ends(gaps, slopes), work, seconds);
                let [b, c, d] = results;
                for i in 0..n {
                    let span = i.min(n - 2);
                    b.set(i, slope_at(gaps, slopes, seconds, i));
                    c.set(i, 0.5 * seconds[i]);
                    d.set(i, (seconds[span + 1] - seconds[span]) / (6.0 * gaps[span]));
                }
                Ok(mark_each_spoiled("b, c or d", results.into_iter()))
            })
        });
        conclude_marked(done, &results);
    }
);

fn ends(gaps: &[f64], slopes: &[f64]) -> [CubicEnd; 2] {
    let second_difference = |i: usize| (slopes[i + 1] - slopes[i]) / (gaps[i] + gaps[i + 1]);
    match gaps.len() {
        1 => [CubicEnd::Second(0.0); 2],
        2 => [CubicEnd::Third(0.0); 2],
        spans => [0, spans - 3].map(|i| {
            let width = gaps[i] + gaps[i + 1] + gaps[i + 2];
            CubicEnd::Third(6.0 * (second_difference(i + 1) - second_difference(i)) / width)
        }),
    }
}

classic!(
    /// The value at u of entry i, for the largest i with x(i) <= u, or 1 if there is none.
    /// x must increase.
    #[export(fmm)]
    #[inline(always)]
    unsafe fn seval<R: RealKind>(
        n: In<Int>,
        u: In<R>,
        x: In<R>,
        y: In<R>,
        b: In<R>,
        c: In<R>,
        d: In<R>,
    ) -> R {
        if n.int() >= 1
            && let Some(piece) = moderate(piece_at(n.count(), u.get(), [x, y, b, c, d]))
            && let Some(value) = narrowed(horner(piece))
        {
            return value;
        }
        guarded_seval(n, u, x, y, b, c, d)
    }
);

#[cold]
#[inline(never)]
unsafe fn guarded_seval<R: RealKind>(
    n: In<Int>,
    u: In<R>,
    x: In<R>,
    y: In<R>,
    b: In<R>,
    c: In<R>,
    d: In<R>,
) -> R {
    guarded_value("seval", || Ok(horner(piece_at(n.at_least("n", 1)?, u.get(), [x, y, b, c, d]))))
}

/// The point and its piece's site, then the piece's even coefficients and its odd ones.
#[inline(always)]
unsafe fn piece_at<R: RealKind>(n: usize, u: f64, [x, y, b, c, d]: [In<R>; 5]) -> [Pair; 3] {
    let i = piece_of(x.array(n), n, u);
    let entry = |array: In<R>| array.element(i).get();
    [Pair::new(u, entry(x)), Pair::new(entry(y), entry(c)), Pair::new(entry(b), entry(d))]
}

#[inline(always)]
fn horner([place, even, odd]: [Pair; 3]) -> f64 {
    let [u, site] = place.to_array();
    let step = u - site;
    let [low, high] = (even + Pair::splat(step) * odd).to_array();
    low + step * (step * high)
}
