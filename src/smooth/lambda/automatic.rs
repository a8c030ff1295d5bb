//! The automatic choice: cross-validation, guarded by the restricted likelihood.
//!
//! On small or uneven samples the score's global minimum is often at or near the interpolant, which
//! swings widely between close sites. The likelihood rarely errs that way, but cross-validation is
//! the better judge of a sharp feature, so it is overruled only where the two differ widely.

use super::likelihood::Likelihood;
use super::minimum::{Objective, find_minimum};
use super::survey::Surveyor;
use crate::least_squares::{Scaled, estimate_noise};
use crate::linalg::scale::{extent, largest_magnitude};
use crate::smooth::problem::SmoothingProblem;
use crate::smooth::result::solution::Solution;
use crate::smooth::solver::chain::CUBIC_ORDER;
use crate::{Result, Shortfall};

/// Cross-validation may have this many times the likelihood's degrees of freedom, and one more.
const LEEWAY: f64 = 1.5;

/// A curve interpolates if it leaves less than one degree of freedom, or this share of them.
const LEAST_FREEDOM: f64 = 0.05;

/// Below this share of the sites, the coarse scan is enough to clear cross-validation's choice.
const MODEST_TRACE: f64 = 0.25;

/// Above this share of the observations, it has no leeway but the one degree of freedom.
const ROUGH_TRACE: f64 = 0.8;

/// Detail is signal if it cuts the errors of predicting sites from the others to this share. A
/// season of four points cuts them to 0.42.
const PREDICTION_GAIN: f64 = 0.65;

/// It is also signal if higher degrees lower the local estimate of the variance this many times.
const WAVE_GAIN: f64 = 8.0;

/// Detail is borne out if it is at most this many times as large between the sites as at them.
const SWING: f64 = 2.0;

/// A curve that leaves the data by this many times their range is reported. A polynomial through a
/// few sites of even spacing stays well within it.
const LARGEST_OVERSHOOT: f64 = 3.0;

/// The rounding errors of values below 1.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

pub(super) fn automatic(surveyor: &mut Surveyor) -> Result<(Solution, Option<Shortfall>)> {
    let problem = surveyor.problem;
    // If the limit curve leaves only rounding errors, the score would be chosen among those.
    if is_limit_exact(problem)? {
        let solution = problem.solve(problem.range.1)?;
        // Only a site to spare shows that the data are a polynomial.
        let is_proved = problem.chain.len() > problem.chain.order;
        let shortfall = if is_proved { None } else { overshoot(problem, &solution) };
        return Ok((solution, shortfall));
    }
    surveyor.repeats = problem.count_repeats()?;
    let ((log_lambda, _), scanned) = find_minimum(surveyor, Objective::Gcv)?;
    let mut solution = problem.solve(log_lambda)?;

    let pinned = problem.ends.iter().filter(|end| end.value.is_some()).count();
    let count = (problem.samples.count() - surveyor.repeats) as f64 - pinned as f64;
    let interpolates = |solution: &Solution| {
        solution.log_lambda < problem.range.1
            && problem.chain.len() > problem.chain.order.max(2)
            && count - solution.trace < (LEAST_FREEDOM * count).max(1.0)
    };
    let likelihood = Likelihood::new(surveyor, &scanned[0].statistics);
    let leeway = if solution.trace > ROUGH_TRACE * count { 1.0 } else { LEEWAY };
    let overruling = (solution.trace - 1.0) / leeway;
    let is_modest = solution.trace < MODEST_TRACE * problem.chain.len() as f64;
    if likelihood.may_dip_below(overruling, is_modest.then_some(&scanned))
        && let Some(dip) = likelihood.best_dip(surveyor, &scanned)?
        && dip.trace < overruling
        && !surveyor.is_cancelled
    {
        let rival = problem.solve(dip.log_lambda)?;
        // The likelihood takes a season of a few points for noise.
        let is_signal = is_borne_out(problem, &solution, &rival)
            && (prediction_error(problem, &solution)?
                < PREDICTION_GAIN * prediction_error(problem, &rival)?
                || has_short_wave(problem)?);
        if !is_signal {
            solution = Solution { overruled_trace: solution.trace, ..rival };
        }
    }

    if !interpolates(&solution) {
        let shortfall = overshoot(problem, &solution);
        return Ok((solution, shortfall));
    }
    let (noise, is_smooth) = problem.noise_of_differences()?;
    solution.unseen_noise = noise;
    let shortfall = (!is_smooth && !has_short_wave(problem)?).then(|| {
        shortfall!(
            TargetNotReached,
            "the curve all but interpolates: the points are too few to tell the signal from noise, \
             which may be {noise:.1e}; choose s or the degrees of freedom"
        )
    });
    let shortfall = shortfall.or_else(|| overshoot(problem, &solution));
    Ok((solution, shortfall))
}

/// The places at which the curve is examined between two sites.
fn quarters(from: f64, to: f64) -> [f64; 3] {
    [0.25, 0.5, 0.75].map(|t| from + t * (to - from))
}

/// Says so if the curve swings far beyond the data between two sites. The scores see only the
/// sites, so nothing else keeps a high degree from carrying a cluster's noise across a wide gap.
fn overshoot(problem: &SmoothingProblem, solution: &Solution) -> Option<Shortfall> {
    let (chain, spline, dim) = (&problem.chain, &solution.spline, problem.chain.dim);
    // A given end may lead anywhere.
    if problem.ends.iter().any(|end| end.value.or(end.slope).is_some()) {
        return None;
    }
    let extent_of = |points: &[f64], d: usize| extent(points.iter().skip(d).step_by(dim).copied());
    let extents = (0..dim).map(|d| extent_of(&problem.samples.y, d));
    let range = extents.clone().map(|(low, high)| high - low).fold(0.0, f64::max);
    for (d, (low, high)) in extents.enumerate() {
        let allowed = LARGEST_OVERSHOOT * range + ROUNDING.sqrt() * high.abs();
        let beyond = |value: f64| (low - value).max(value - high);
        let (least, greatest) = extent_of(spline.coefficients(), d);
        if beyond(least).max(beyond(greatest)) <= allowed {
            continue;
        }
        for (site, &from) in chain.sites.iter().enumerate() {
            let to = chain.sites.get(site + 1).copied().unwrap_or(chain.end);
            let values = quarters(from, to).map(|x| spline.eval_on(spline.span_of(x), x, 0, d));
            if let Some(value) = values.into_iter().find(|&value| beyond(value) > allowed) {
                return Some(shortfall!(
                    TargetNotReached,
                    "the curve swings to {value:.1e}, far beyond the data, in the gap after point {}: \
                     lower the degree, or choose s or the degrees of freedom",
                    problem.samples.origin(problem.points_at(site).start)
                ));
            }
        }
    }
    None
}

/// Whether the limit curve meets the values at the sites, to rounding.
fn is_limit_exact(problem: &SmoothingProblem) -> Result<bool> {
    let chain = &problem.chain;
    if chain.order <= CUBIC_ORDER {
        return Ok(largest_magnitude(&chain.values) <= ROUNDING);
    }
    // The baseline is not all of the limit curve, and the sweep's rounding is a random walk.
    let mut largest = 0.0;
    problem.read_rows(problem.range.1, &mut |block, _, [residuals, ..]| {
        largest = largest_magnitude(&residuals[..chain.block(block).len()]).max(largest);
    })?;
    Ok(largest <= ROUNDING * (chain.len() as f64).sqrt())
}

/// Whether polynomials of high degree follow the points far better than cubics do, as they follow
/// a wave of few points a period and never noise.
fn has_short_wave(problem: &SmoothingProblem) -> Result<bool> {
    let estimate = estimate_noise(&Scaled::new(&problem.samples)?.points())?;
    Ok(WAVE_GAIN * estimate.variance < estimate.about_cubics)
}

/// The sum of the errors with which each inner site is predicted from the others.
fn prediction_error(problem: &SmoothingProblem, solution: &Solution) -> Result<f64> {
    let (chain, mut sum) = (&problem.chain, 0.0);
    problem.read_rows(solution.log_lambda, &mut |block, _, [residuals, spares, ..]| {
        for (i, link) in chain.block(block).enumerate() {
            if 0 < link && link + 1 < chain.len() && spares[i] > 0.0 {
                sum += chain.weight(link).sqrt() * (residuals[i] / spares[i]).abs();
            }
        }
    })?;
    Ok(sum)
}

/// Whether what `rough` adds to `smooth` is in the data, and no swing between the sites.
fn is_borne_out(problem: &SmoothingProblem, rough: &Solution, smooth: &Solution) -> bool {
    let gaps = rough.smoothed.iter().zip(&smooth.smoothed).map(|(a, b)| (a - b).abs());
    let allowed = SWING * gaps.fold(0.0, f64::max);
    problem.chain.sites.windows(2).flat_map(|pair| quarters(pair[0], pair[1])).all(|x| {
        (0..problem.chain.dim).all(|d| {
            let [a, b] = [rough, smooth].map(|of| of.spline.eval_on(of.spline.span_of(x), x, 0, d));
            (a - b).abs() <= allowed
        })
    })
}
