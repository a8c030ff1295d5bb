//! Smoothing under tension: `curvs`, `curvps`, `curvs1`, and the forms with separate work arrays.
//!
//! They write nothing of the caller's until they have finished.

use super::prepare::{checked_period, checked_tension, copy_len, sum_chords};
use super::smoother::TensionSmoothing;
use crate::Result;
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{
    TieRule, check_finite, check_order, check_result, load_finite,
};
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::{RealKind, rounded};
use crate::legacy::support::scratch::with_scratch;
use std::cell::Cell;

// The values of `ierr`.
const TOO_FEW_POINTS: Int = 1;
const BAD_TARGET: Int = 2;
const BAD_TOLERANCE: Int = 3;
const BAD_SITES: Int = 4;
/// It also stands for any failure that has no code of its own.
const BAD_DEVIATION: Int = 5;
const BAD_PERIOD: Int = 6;

/// The arguments that all the routines have.
#[derive(Clone, Copy)]
struct SmoothingCall<R> {
    n: In<Int>,
    d: In<R>,
    isw: In<Int>,
    s: In<R>,
    eps: In<R>,
    sigma: In<R>,
}

impl<R: RealKind> SmoothingCall<R> {
    /// Makes the first checks, runs `body` on the number of points, and returns `ierr`. The body
    /// keeps in the cell the code that a failure would have.
    fn run(self, body: impl FnOnce(usize, &Cell<Int>) -> Result<()>) -> Int {
        let code = Cell::new(TOO_FEW_POINTS);
        let outcome = lightly_guarded(|| {
            let (n, s, eps) = (self.n.at_least("n", 2)?, self.s.get(), self.eps.get());
            code.set(BAD_TARGET);
            ensure!(s >= 0.0, BadValue, "s = {} is not 0 or more", Number(s));
            code.set(BAD_TOLERANCE);
            ensure!(
                (0.0..=1.0).contains(&eps),
                BadValue,
                "eps = {} is outside 0 to 1",
                Number(eps)
            );
            code.set(BAD_DEVIATION);
            body(n, &code)
        });
        outcome.map_or(code.get(), |()| 0)
    }

    /// Fills `results` with the smoothed values and then their second derivatives.
    unsafe fn smooth(
        self,
        sites: &[f64],
        period: Option<f64>,
        y: &[f64],
        results: &mut [f64],
    ) -> Result<()> {
        let (n, length) = (sites.len(), sites[sites.len() - 1] - sites[0]);
        let (values, seconds) = results.split_at_mut(n);
        if n == 2 && period.is_none() {
            values.copy_from_slice(y);
            return Ok(());
        }
        let deviations = self.d.array(if self.isw.int() == 1 { 1 } else { n }).doubles()?;
        if let Some(i) = deviations.iter().position(|&d| !(d > 0.0 && d.is_finite())) {
            let shown = Number(deviations[i]);
            return Err(error!(BadValue, "d({}) = {shown} is not positive and finite", i + 1));
        }
        let spans = n - usize::from(period.is_none());
        let problem = TensionSmoothing {
            sites,
            deviations: &deviations,
            closing: period.map(|period| period - length),
            tension: checked_tension(self.sigma, spans, period.unwrap_or(length))?,
            target: self.s.get(),
            tolerance: self.eps.get(),
        };
        problem.smooth(y, values, seconds)?;
        check_result("the smoothed curve", rounded::<R>(results))
    }

    #[inline(never)]
    unsafe fn function(self, [x, y]: [In<R>; 2], p: Option<In<R>>, [ys, ysp]: [Out<R>; 2]) -> Int {
        self.run(|n, code| {
            with_scratch([copy_len::<R>(n), copy_len::<R>(n), 2 * n], |[sites, values, results]| {
                let (sites, values) =
                    (x.array(n).borrowed_or_loaded(sites), y.array(n).borrowed_or_loaded(values));
                code.set(BAD_PERIOD);
                let period = p.map(|p| checked_period(p, x.array(n))).transpose()?;
                code.set(BAD_SITES);
                // The line through two points does not depend on their sites.
                if n > 2 || period.is_some() {
                    check_finite("x", sites)
                        .and_then(|()| check_order("x", sites, TieRule::Refused))?;
                }
                code.set(BAD_DEVIATION);
                check_finite("y", values)?;
                self.smooth(sites, period, values, results)?;
                ys.array(n).store(0, &results[..n]);
                ysp.array(n).store(0, &results[n..]);
                Ok(())
            })
        })
    }
}

classic!(
    /// Smooths (x(i), y(i)) until the sum of ((y(i) - ys(i)) / d(i))^2 is within s eps of s, or
    /// gives the least-squares line if that is close enough. ys(n) and ysp(n) are for curv2, curvd
    /// and curvi. With isw = 1, d is one number for all points.
    /// ierr: 1, n < 2; 2, s < 0; 3, eps is outside [0, 1]; 4, x is not increasing; 5, a d <= 0.
    /// temp(9n) is work.
    #[export(cline)]
    unsafe fn curvs<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        d: In<R>,
        isw: In<Int>,
        s: In<R>,
        eps: In<R>,
        ys: Out<R>,
        ysp: Out<R>,
        sigma: In<R>,
        _temp: Out<R>,
        ierr: Out<Int>,
    ) {
        let call = SmoothingCall { n, d, isw, s, eps, sigma };
        ierr.put(call.function([x, y], None, [ys, ysp]));
    }
);

classic!(
    /// As curvs, with nine work arrays of length n.
    #[export(cline)]
    unsafe fn curvss<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        d: In<R>,
        isw: In<Int>,
        s: In<R>,
        eps: In<R>,
        ys: Out<R>,
        ysp: Out<R>,
        sigma: In<R>,
        _work1: Out<R>,
        _work2: Out<R>,
        _work3: Out<R>,
        _work4: Out<R>,
        _work5: Out<R>,
        _work6: Out<R>,
        _work7: Out<R>,
        _work8: Out<R>,
        _work9: Out<R>,
        ierr: Out<Int>,
    ) {
        let call = SmoothingCall { n, d, isw, s, eps, sigma };
        ierr.put(call.function([x, y], None, [ys, ysp]));
    }
);

classic!(
    /// As curvs, with period p, for curvp2 and curvpi. ierr = 6: p is not above x(n) - x(1).
    /// temp(11n) is work.
    #[export(cline)]
    unsafe fn curvps<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        p: In<R>,
        d: In<R>,
        isw: In<Int>,
        s: In<R>,
        eps: In<R>,
        ys: Out<R>,
        ysp: Out<R>,
        sigma: In<R>,
        _temp: Out<R>,
        ierr: Out<Int>,
    ) {
        let call = SmoothingCall { n, d, isw, s, eps, sigma };
        ierr.put(call.function([x, y], Some(p), [ys, ysp]));
    }
);

classic!(
    /// As curvps, with eleven work arrays of length n.
    #[export(cline)]
    unsafe fn curvpp<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        p: In<R>,
        d: In<R>,
        isw: In<Int>,
        s: In<R>,
        eps: In<R>,
        ys: Out<R>,
        ysp: Out<R>,
        sigma: In<R>,
        _work1: Out<R>,
        _work2: Out<R>,
        _work3: Out<R>,
        _work4: Out<R>,
        _work5: Out<R>,
        _work6: Out<R>,
        _work7: Out<R>,
        _work8: Out<R>,
        _work9: Out<R>,
        _work10: Out<R>,
        _work11: Out<R>,
        ierr: Out<Int>,
    ) {
        let call = SmoothingCall { n, d, isw, s, eps, sigma };
        ierr.put(call.function([x, y], Some(p), [ys, ysp]));
    }
);

classic!(
    /// A smooth plane curve, for curvs2. param(n) returns the chord lengths, scaled to [0, 1]. x
    /// and y are each smoothed against it as by curvs, each with the whole of s. ierr = 4: a point
    /// repeats the one before. temp(19n) is work.
    #[export(cline)]
    unsafe fn curvs1<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        d: In<R>,
        isw: In<Int>,
        s: In<R>,
        eps: In<R>,
        param: Out<R>,
        xs: Out<R>,
        ys: Out<R>,
        xsp: Out<R>,
        ysp: Out<R>,
        sigma: In<R>,
        _temp: Out<R>,
        ierr: Out<Int>,
    ) {
        let call = SmoothingCall { n, d, isw, s, eps, sigma };
        ierr.put(call.run(|n, code| {
            with_scratch([n, n, n, 4 * n], |[given_x, given_y, sites, results]| {
                load_finite("x", x.array(n), given_x)?;
                load_finite("y", y.array(n), given_y)?;
                code.set(BAD_SITES);
                sum_chords::<f64>(given_x, given_y, 0.0, sites)?;
                let length = sites[n - 1];
                sites.iter_mut().for_each(|site| *site = R::narrow(*site / length).into());
                check_result("param", sites.iter().copied())?;
                check_order("param", sites, TieRule::Refused)?;
                code.set(BAD_DEVIATION);
                call.smooth(sites, None, given_x, &mut results[..2 * n])?;
                call.smooth(sites, None, given_y, &mut results[2 * n..])?;
                param.array(n).store(0, sites);
                for (array, result) in [xs, xsp, ys, ysp].iter().zip(results.chunks_exact(n)) {
                    array.array(n).store(0, result);
                }
                Ok(())
            })
        }));
    }
);
