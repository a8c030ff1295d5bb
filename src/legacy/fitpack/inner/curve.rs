//! The fit behind `curfit`, which SciPy's `UnivariateSpline` calls: `fpcurf`.

use crate::Progress;
use crate::dierckx::{CurveProblem, DierckxGoal};
use crate::error::Number;
use crate::legacy::fitpack::BAD_INPUT;
use crate::legacy::fitpack::curves::check_weights;
use crate::legacy::fitpack::fitting::{
    KnotArguments, Task, WorkArrays, check_range, check_sites, conclude, store_coordinates,
};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::name_non_finite;
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;

/// More trials of p than this cannot gain a digit, and would only keep the caller waiting.
const MOST_TRIALS: usize = 1000;

classic!(
    /// As curfit, with tied sites and zero weights allowed. fp is to be within tol s of s, after at
    /// most maxit trials. iopt = 1 continues from n and the first n entries of fpint and nrdata; if ier
    /// is then not 0, the first batch is one knot, and success without a new knot leaves ier as it is.
    #[export(fitpack)]
    unsafe fn fpcurf<R: RealKind>(
        iopt: In<Int>,
        x: In<R>,
        y: In<R>,
        w: In<R>,
        m: In<Int>,
        xb: In<R>,
        xe: In<R>,
        k: In<Int>,
        s: In<R>,
        nest: In<Int>,
        tol: In<R>,
        maxit: In<Int>,
        _k1: In<Int>,
        _k2: In<Int>,
        n: Out<Int>,
        t: Out<R>,
        c: Out<R>,
        fp: Out<R>,
        fpint: Out<R>,
        _z: Out<R>,
        _a: Out<R>,
        _b: Out<R>,
        _g: Out<R>,
        _q: Out<R>,
        nrdata: Out<Int>,
        ier: Out<Int>,
    ) {
        let outcome = guarded(|| {
            let (task, work) = (Task::new(iopt)?, WorkArrays { wrk: fpint, iwrk: nrdata });
            let knots = KnotArguments::new(["k", "nest"], k, nest, n, t)?;
            let (m, domain) = (m.at_least("m", knots.degree + 1)?, (xb.get(), xe.get()));
            let (sites, weights) = (x.array(m).doubles()?, w.array(m).doubles()?);
            let is_strict =
                check_sites("x", &sites, domain, true)? & check_weights(&weights, true)?;
            let direction = knots.direction(&sites, domain, false);
            let (given, mut history) = (knots.given(task)?, work.load(task, &[knots])?);
            let goal = match task.goal(s, &[], [&given, &[]])? {
                DierckxGoal::Sum(0.0) if is_strict && knots.nest > m + knots.degree => {
                    DierckxGoal::Sum(0.0)
                }
                // Where there is no interpolant, the search gets as near as it can.
                DierckxGoal::Sum(0.0) => DierckxGoal::KnotsForSum(f64::MIN_POSITIVE),
                DierckxGoal::Sum(s) => {
                    let (share, trials) = (tol.get(), maxit.at_least("maxit", 1)?.min(MOST_TRIALS));
                    ensure!(share >= 0.0, BadValue, "tol = {} is not 0 or more", Number(share));
                    DierckxGoal::SumWithin { s, share, trials }
                }
                given => given,
            };
            let (flag_before, old_knots) = (ier.int(), history.placements[0].sites.len());
            if flag_before != 0 {
                history.placements[0].batch = 0;
            }
            let (values, weights) = (&y.array(m).doubles()?, Some(&weights[..]));
            let problem =
                CurveProblem { direction, values, dim: 1, weights, is_strict, held: [0; 2] };
            let fit = problem.fit(goal, &mut history, Progress::default());
            let fit = fit.map_err(|failure| name_non_finite(&[("y", values)], failure))?;
            check_range::<R>("c", &fit.coefficients)?;

            store_coordinates(&fit, 1, c);
            knots.store(&fit.knots);
            work.store(&history);
            let is_unchanged = old_knots > 0 && history.placements[0].sites.len() == old_knots;
            Ok(match conclude(fit.outcome, is_strict, fp) {
                0 if is_unchanged => flag_before,
                flag => flag,
            })
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);
