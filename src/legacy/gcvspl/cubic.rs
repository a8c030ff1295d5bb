//! `cubgcv`: the cubic smoothing spline, in pieces, with standard errors.

use super::flag::{positive, with_flag};
use super::search::{Bounded, Scores};
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{TieRule, check_finite, check_order, check_result};
use crate::legacy::support::real::RealKind;
use crate::linalg::scale::norm;
use crate::memory::{collected, filled, zeros};
use crate::smooth::NaturalSmoother;
use crate::{Data, Result};

const BAD_IC: Int = 129;
const BAD_N: Int = 130;
const BAD_SITES: Int = 131;
const BAD_DATA: Int = 132;
const BAD_JOB: Int = 133;

/// From this rho on, 1 + rho rounds to rho; from its reciprocal down, to 1.
const RHO_RANGE: f64 = 2.0 / f64::EPSILON;

classic!(
    /// The cubic smoothing spline of f(n) at the sites x(n), whose errors are in proportion to df(n).
    /// On span i it is y(i) + c(i,1) u + c(i,2) u^2 + c(i,3) u^3, with u the distance from x(i) and
    /// c(ic,3). var > 0 is the variance where df = 1, and 0 interpolates; var < 0 cross-validates, and
    /// returns its estimate. job = 1 also gives the standard errors se(n). wk(1..7) returns
    /// rho / (1 + rho), n - trace H, the GCV score, the mean square residual, estimates of the true
    /// mean square error and the variance, and the mean of df^2.
    /// ier: 129, ic < n - 1; 130, n < 3; 131, x does not increase; 132, a df is not positive, or
    /// another number is not finite; 133, job is not 0 or 1.
    #[export(gcvspl, double)]
    unsafe fn cubgcv<R: RealKind>(
        x: In<R>,
        f: In<R>,
        df: In<R>,
        n: In<Int>,
        y: Out<R>,
        c: Out<R>,
        ic: In<Int>,
        var: Out<R>,
        job: In<Int>,
        se: Out<R>,
        wk: Out<R>,
        ier: Out<Int>,
    ) {
        with_flag(ier, |code| {
            *code = BAD_JOB;
            let job = job.int();
            ensure!(job == 0 || job == 1, BadOption, "job = {job} is not 0 or 1");
            *code = BAD_N;
            let n = n.at_least("n", 3)?;
            *code = BAD_IC;
            let rows = ic.at_least("ic", n - 1)?;
            *code = BAD_SITES;
            let sites = x.array(n).copied()?;
            check_finite("x", &sites)?;
            check_order("x", &sites, TieRule::Refused)?;
            *code = BAD_DATA;
            let (errors, values, given) =
                (positive("df", df.array(n))?, f.array(n).copied()?, var.get());
            check_finite("f", &values)?;
            ensure!(given < f64::INFINITY, NotFinite, "var = {} is not finite", Number(given));

            let found = solve(&sites, &values, &errors, given, job == 1)?;
            let (y, c) = (y.array(n), c.array(2 * rows + n - 1));
            for (i, piece) in found.pieces.iter().enumerate() {
                y.set(i, piece[0]);
                (0..3).filter(|_| i + 1 < n).for_each(|k| c.set(k * rows + i, piece[k + 1]));
            }
            se.array(found.errors.len()).store(0, &found.errors);
            wk.array(found.figures.len()).store(0, &found.figures);
            if given < 0.0 {
                var.set(found.figures[5]);
            }
            Ok(())
        });
    }
);

struct Smoothed {
    /// The Taylor coefficients at each site.
    pieces: Vec<[f64; 4]>,
    /// The standard errors, if they are wanted.
    errors: Vec<f64>,
    /// The start of `wk`.
    figures: [f64; 7],
}

fn solve(x: &[f64], y: &[f64], df: &[f64], var: f64, wants_errors: bool) -> Result<Smoothed> {
    let (n, mean_df) = (x.len(), norm(df) / (x.len() as f64).sqrt());
    let sigma = collected(df.iter().map(|df| df / mean_df))?;
    let unit = 0.5 * ((x[n - 1] - x[0]) / (n - 1) as f64).powi(3);
    ensure!(
        unit.is_normal(),
        Overflow,
        "the cube of the mean span is beyond the doubles: rescale x"
    );
    let smoother = NaturalSmoother::new(&Data::function(x, y).with_sigma(&sigma), 2)?;
    let bounded = Bounded { smoother, least: 2.0 * unit / RHO_RANGE, most: unit * RHO_RANGE };
    let variance = (var >= 0.0).then_some(var * mean_df * mean_df);
    let error = |found: Scores| found.error(variance).max(0.0);
    let lambda = match variance {
        None => bounded.minimise(unit, &|found| Scores::new(found, n, 1).gcv())?,
        Some(_) if var == 0.0 => 0.0,
        Some(_) => bounded.minimise(unit, &|found| error(Scores::new(found, n, 1)))?,
    };

    let near = Scores::new(bounded.smoother.at(lambda)?, n, 1);
    let found = if lambda == 0.0 { near.interpolating() } else { near };
    let (share, estimate) = (1.0 / (1.0 + unit / lambda), found.variance() / mean_df / mean_df);
    let figures = [
        share,
        found.spare,
        near.gcv(),
        found.mean_square,
        error(found),
        estimate,
        mean_df * mean_df,
    ];
    let mut pieces = filled(n, [0.0; 4])?;
    bounded.smoother.derivatives(lambda, &mut |site, _, f| {
        pieces[site] = [f[0], f[1], f[2] / 2.0, f[3] / 6.0];
    })?;
    let mut errors = zeros(if wants_errors { n } else { 0 })?;
    if wants_errors {
        bounded.smoother.leverages(lambda, &mut errors)?;
        let var = if var < 0.0 { estimate } else { var };
        errors.iter_mut().zip(df).for_each(|(error, df)| *error = df * (var * *error).sqrt());
    }
    check_result("wk", figures.into_iter())?;
    check_result("c", pieces.as_flattened().iter().copied())?;
    check_result("se", errors.iter().copied())?;
    Ok(Smoothed { pieces, errors, figures })
}
