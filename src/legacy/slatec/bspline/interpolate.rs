//! Interpolation: `bint4`, and `bintk` with its band solver.

use super::knots::KnotVector;
use crate::Result;
use crate::legacy::pppack::band::{banfac, banslv};
use crate::legacy::pppack::collocate;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{
    TieRule, check_finite, check_increasing, check_order, check_result, load_finite,
};
use crate::legacy::support::cubic::{
    CubicEnd, load_chords, load_gaps, second_derivatives, slope_at,
};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::{RealKind, rounded};
use crate::legacy::support::scratch::with_scratch;

classic!(
    /// The cubic B-form through (x(i), y(i)), with n = ndata + 2 and k = 4. Its derivative of order
    /// ibcl, 1 or 2, is fbcl at x(1), and likewise at the right. The three outer knots at each end:
    /// kntopt = 1 repeats the end site, 2 mirrors the next three sites, and 3 reads them from w(1:3)
    /// and w(4:6).
    #[export(slatec, single = bint4)]
    unsafe fn dbint4<R: RealKind>(
        x: In<R>,
        y: In<R>,
        ndata: In<Int>,
        ibcl: In<Int>,
        ibcr: In<Int>,
        fbcl: In<R>,
        fbcr: In<R>,
        kntopt: In<Int>,
        t: Out<R>,
        a: Out<R>,
        n: Out<Int>,
        k: Out<Int>,
        w: Out<R>,
    ) {
        let count = ndata.count();
        let done = guarded(|| {
            let spans = ndata.at_least("ndata", 2)? - 1;
            let ends = [end_of("ibcl", ibcl, fbcl.get())?, end_of("ibcr", ibcr, fbcr.get())?];
            let sites = x.array(count);
            check_increasing("x", sites)?;
            let lengths = [count + 6, count, spans, spans, count + 2, count];
            with_scratch(lengths, |[knots, values, gaps, chords, coefficients, seconds]| {
                sites.load(0, &mut knots[3..count + 3]);
                add_outer_knots(knots, kntopt.int(), *w)?;
                load_finite("y", y.array(count), values)?;
                load_gaps("x", sites, gaps)?;
                load_chords(|i| values[i], gaps, chords);
                second_derivatives(gaps, chords, ends, coefficients, seconds);
                // A coefficient is the blossom at three knots. With one of them at a site, that
                // needs no third derivative.
                for (j, coefficient) in coefficients.iter_mut().enumerate() {
                    let i = j.saturating_sub(1).min(spans);
                    let [a, b, c] = [1, 2, 3].map(|next| knots[j + next] - knots[i + 3]);
                    let bend = (seconds[i] * a * (b + c) + seconds[i] * b * c) / 6.0;
                    let slope = slope_at(gaps, chords, seconds, i);
                    *coefficient = values[i] + slope * (a + b + c) / 3.0 + bend;
                }
                check_result("a", rounded::<R>(coefficients))?;
                t.array(count + 6).store(0, knots);
                a.array(count + 2).store(0, coefficients);
                Ok(())
            })
        });
        if done.is_none() && count > 0 {
            t.array(count + 6).fill_nan();
            a.array(count + 2).fill_nan();
        }
        n.put((count as Int).saturating_add(2));
        k.put(4);
    }
);

fn end_of(name: &str, code: In<Int>, value: f64) -> Result<CubicEnd> {
    match code.int() {
        1 => Ok(CubicEnd::Slope(value)),
        2 => Ok(CubicEnd::Second(value)),
        code => Err(error!(BadOption, "{name} = {code} is not 1 or 2")),
    }
}

/// Fills the three knots at each end, as the caller's precision will hold them.
unsafe fn add_outer_knots<R: RealKind>(knots: &mut [f64], rule: Int, given: In<R>) -> Result<()> {
    let (first, last) = (3, knots.len() - 4);
    let (start, end) = (knots[first], knots[last]);
    for i in 1..=3 {
        let even_step = i as f64 * ((end - start) / 3.0);
        let pair = match rule {
            1 => [start, end],
            2 if last - first < 3 => [start - even_step, end + even_step],
            2 => [start - (knots[first + i] - start), end + (end - knots[last - i])],
            3 => [given.array(6).get(3 - i), given.array(6).get(2 + i)],
            _ => return Err(error!(BadOption, "kntopt = {rule} is not 1, 2 or 3")),
        };
        [knots[first - i], knots[last + i]] = pair.map(|knot| R::narrow(knot).into());
    }
    check_finite("t", knots)?;
    check_order("t", knots, TieRule::Allowed)
}

classic!(
    /// The B-form on the knots t that takes the values y(n) at x(n). q(2k-1,n) returns the factors as
    /// bnfac leaves them, with k-1 bands on each side, for bnslv to use on other values.
    #[export(slatec, single = bintk)]
    unsafe fn dbintk<R: RealKind>(
        x: In<R>,
        y: In<R>,
        t: In<R>,
        n: In<Int>,
        k: In<Int>,
        a: Out<R>,
        q: Out<R>,
        _work: Out<R>,
    ) {
        let done = guarded(|| {
            let knots = KnotVector::new(t, n, k, ["n", "k"])?;
            check_increasing("x", x.array(knots.n))?;
            collocate::interpolate([x, y, t], ["x", "y", "a"], n, k, 1, q, a)
        });
        if done.is_none() {
            a.array(n.count()).fill_nan();
        }
    }
);

classic!(
    /// L U of a band matrix, in place and without pivoting. w is w(nroww,nrow), and A(i,j) is
    /// w(nbandu+1+i-j, j). iflag returns 1 for success and 2 for failure.
    #[export(slatec, single = bnfac)]
    unsafe fn dbnfac<R: RealKind>(
        w: Out<R>,
        nroww: In<Int>,
        nrow: In<Int>,
        nbandl: In<Int>,
        nbandu: In<Int>,
        iflag: Out<Int>,
    ) {
        banfac(w, nroww, nrow, nbandl, nbandu, iflag);
    }
);

classic!(
    /// Solves for b(nrow) in place, with the factors from bnfac or bintk.
    #[export(slatec, single = bnslv)]
    unsafe fn dbnslv<R: RealKind>(
        w: In<R>,
        nroww: In<Int>,
        nrow: In<Int>,
        nbandl: In<Int>,
        nbandu: In<Int>,
        b: Out<R>,
    ) {
        banslv(w, nroww, nrow, nbandl, nbandu, b);
    }
);
