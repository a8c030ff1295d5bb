//! Convex and concave cubics: `cocosp` and `concon`.

use crate::Result;
use crate::dierckx::{ConvexEnding, ConvexFit, ConvexProblem};
use crate::error::Number;
use crate::legacy::fitpack::BAD_INPUT;
use crate::legacy::fitpack::curves::check_weights;
use crate::legacy::fitpack::fitting::{check_range, check_sites};
use crate::legacy::fitpack::inner::check_open_knots;
use crate::legacy::support::arguments::{In, Int, Logical, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::checks::{check_finite, check_result};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;
use crate::memory::collected;
use std::borrow::Cow;

// The values of `ier`, besides 0 and bad input.
const NEST_REACHED: i32 = -3;
const ALL_KNOTS: i32 = -2;
const NO_GAIN: i32 = -1;
const MAXBIN_PASSED: i32 = 1;
const NEST_TOO_SMALL: i32 = 4;
const TOO_MANY_KNOTS: i32 = 5;

/// The knots of a cubic that lie outside its domain.
const OUTER_KNOTS: usize = 6;

/// The checked points. Nothing of the caller's is written while they are still to be read.
struct ConvexPoints<'a>([Cow<'a, [f64]>; 3]);

impl ConvexPoints<'_> {
    unsafe fn new<R: RealKind>(m: usize, x: In<R>, y: In<R>, w: In<R>) -> Result<Self> {
        let (sites, values, weights) =
            (x.array(m).doubles()?, y.array(m).doubles()?, w.array(m).doubles()?);
        check_sites("x", &sites, (sites[0], sites[m - 1]), false)?;
        check_finite("y", &values)?;
        check_weights(&weights, false).map(|_| Self([sites, values, weights]))
    }

    fn problem<R: RealKind>(&self) -> ConvexProblem<'_> {
        let [sites, values, weights] = &self.0;
        ConvexProblem { sites, values, weights, round: |c| R::narrow(c).into() }
    }
}

/// Checks the sizes that both routines share, and returns `maxbin`. `own` is the part of `wrk` that
/// does not depend on it.
fn check_work([maxtr, maxbin, lwrk, kwrk]: [In<Int>; 4], n: usize, own: usize) -> Result<usize> {
    let (maxtr, maxbin) = (maxtr.at_least("maxtr", 1)?, maxbin.at_least("maxbin", 1)?);
    lwrk.at_least("lwrk", (own + maxbin * (maxbin + n + 1)).min(u32::MAX as usize))?;
    kwrk.at_least("kwrk", 4 * maxtr + 2 * (maxbin + 1)).map(|_| maxbin)
}

fn signs<R: RealKind>(name: &str, wishes: InArray<R>) -> Result<Vec<f64>> {
    if let Some(i) = wishes.iter().position(f64::is_nan) {
        return Err(error!(NotFinite, "{name}({}) is NaN", i + 1));
    }
    collected(wishes.iter().map(|wish| if wish == 0.0 { 0.0 } else { wish.signum() }))
}

/// Stores the results that both routines share, unless the caller's precision cannot hold them.
unsafe fn store<R: RealKind>(
    fit: &ConvexFit,
    [c, sq, sx]: [Out<R>; 3],
    bind: Out<Logical>,
) -> Result<()> {
    check_range::<R>("c", &fit.coefficients)?;
    check_result("sx", fit.fitted.iter().copied())?;
    c.array(fit.coefficients.len()).store(0, &fit.coefficients);
    sq.set(fit.sum.min(R::MAX));
    sx.array(fit.fitted.len()).store(0, &fit.fitted);
    for (cell, &is_bound) in bind.cells(fit.is_bound.len()).iter().zip(&fit.is_bound) {
        cell.set(if is_bound { Logical::TRUE } else { Logical::FALSE });
    }
    Ok(())
}

classic!(
    /// The least-squares cubic on all n knots with e(j) s''(t(j + 3)) <= 0, j = 1 .. n - 6; those e
    /// become their signs. sq is the sum of squares, sx(m) the values at the sites, and bind(j) says
    /// whether constraint j binds. ier = 1 if more than maxbin do.
    /// lwrk >= 4 m + 7 n + maxbin (maxbin + n + 1), and kwrk >= 4 maxtr + 2 (maxbin + 1).
    #[export(fitpack)]
    unsafe fn cocosp<R: RealKind>(
        m: In<Int>,
        x: In<R>,
        y: In<R>,
        w: In<R>,
        n: In<Int>,
        t: In<R>,
        e: Out<R>,
        maxtr: In<Int>,
        maxbin: In<Int>,
        c: Out<R>,
        sq: Out<R>,
        sx: Out<R>,
        bind: Out<Logical>,
        _wrk: Out<R>,
        lwrk: In<Int>,
        _iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        let outcome = guarded(|| {
            let (m, n) = (m.at_least("m", 4)?, n.at_least("n", 8)?);
            let maxbin = check_work([maxtr, maxbin, lwrk, kwrk], n, 4 * m + 7 * n)?;
            let (points, knots) = (ConvexPoints::new(m, x, y, w)?, t.array(n).copied()?);
            let (problem, e) = (points.problem::<R>(), e.array(n - OUTER_KNOTS));
            check_open_knots(problem.sites, &knots, 3).map_err(|failed| failed.refusal())?;
            check_result("the range of t", [knots[n - 2] - knots[1]].into_iter())?;
            let signs = signs("e", *e)?;
            let fit = problem.fit(knots, &signs)?;
            let is_allowed = fit.bound_count() <= maxbin;
            if is_allowed {
                store(&fit, [c, sq, sx], bind)?;
            }
            e.store(0, &signs);
            Ok(if is_allowed { 0 } else { MAXBIN_PASSED })
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);

/// The sites under the knots of the call that is continued, with both ends.
unsafe fn last_breaks<R: RealKind>(
    sites: &[f64],
    n: In<Int>,
    t: In<R>,
    nest: usize,
) -> Result<Vec<usize>> {
    let (n, most) = (n.at_least("n", 8)?, nest.min(sites.len() + 4));
    ensure!(n <= most, BadSize, "n = {n} is above {most}");
    let interior = t.array(n).part(4, n - 8).iter();
    let inner = interior.map(|knot| sites.partition_point(|&site| site < knot));
    let breaks = collected([0].into_iter().chain(inner).chain([sites.len() - 1]))?;
    ensure!(
        breaks.is_sorted_by(|a, b| a < b),
        BadKnots,
        "t is not from an earlier call on these sites"
    );
    Ok(breaks)
}

classic!(
    /// As cocosp with v(i) s''(x(i)) <= 0 at every site, adding knots until sq <= s; iopt = 1 continues
    /// from n and t. ier = -1 if no knot would help, -2 at n = m + 4 and -3 at n = nest, each with the
    /// last fit; 4 or 5 if the signs of v alone need more than nest or m + 4 knots.
    /// lwrk >= 4 m + 8 nest + maxbin (maxbin + nest + 1).
    #[export(fitpack)]
    unsafe fn concon<R: RealKind>(
        iopt: In<Int>,
        m: In<Int>,
        x: In<R>,
        y: In<R>,
        w: In<R>,
        v: Out<R>,
        s: In<R>,
        nest: In<Int>,
        maxtr: In<Int>,
        maxbin: In<Int>,
        n: Out<Int>,
        t: Out<R>,
        c: Out<R>,
        sq: Out<R>,
        sx: Out<R>,
        bind: Out<Logical>,
        _wrk: Out<R>,
        lwrk: In<Int>,
        _iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        let outcome = guarded(|| {
            let (code, m, nest, s) =
                (iopt.int(), m.at_least("m", 4)?, nest.at_least("nest", 8)?, s.get());
            ensure!(code == 0 || code == 1, BadOption, "iopt = {code} is neither 0 nor 1");
            ensure!(s >= 0.0, BadValue, "s = {} is not 0 or more", Number(s));
            let maxbin = check_work([maxtr, maxbin, lwrk, kwrk], nest, 4 * m + 8 * nest)?;
            let (points, resumes) = (ConvexPoints::new(m, x, y, w)?, code == 1);
            let (problem, signs) = (points.problem::<R>(), signs("v", *v.array(m))?);
            let breaks = match resumes {
                true => last_breaks(problem.sites, *n, *t, nest)?,
                false => ConvexProblem::first_breaks(&signs)?,
            };
            let count = breaks.len() + OUTER_KNOTS;
            let flag = if count > nest {
                NEST_TOO_SMALL
            } else if count > m + 4 {
                n.put(count as i32);
                TOO_MANY_KNOTS
            } else {
                let (fit, ending) = problem.search(&signs, breaks, s, [nest, maxbin], resumes)?;
                if ending != ConvexEnding::BoundLimit {
                    store(&fit, [c, sq, sx], bind)?;
                    t.array(fit.knots.len()).store(0, &fit.knots);
                    n.put(fit.knots.len() as i32);
                }
                match ending {
                    ConvexEnding::Met => 0,
                    ConvexEnding::NoGain => NO_GAIN,
                    ConvexEnding::SiteLimit => ALL_KNOTS,
                    ConvexEnding::KnotLimit => NEST_REACHED,
                    ConvexEnding::BoundLimit => MAXBIN_PASSED,
                }
            };
            if !resumes {
                v.array(m).store(0, &signs);
            }
            Ok(flag)
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);
