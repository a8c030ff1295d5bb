//! The recommended fit: as few knots as can be found for a residual sum. Insert, remove, move.

use super::effort::Effort;
use super::near_ties::TIED;
use super::noise::estimate_variance;
use super::options::FitOptions;
use super::problem::FitProblem;
use super::rounding::{is_exact_polynomial, reachable};
use crate::data::Samples;
use crate::error::Number;
use crate::fit::overshoot::{Anchored, CorridorWidth};
use crate::fit::search::{
    Criterion, GrowthTarget, KnotLayout, economize, grow_anchored, hold, reduce_to,
};
use crate::{Curve, Data, Result, Shortfall};

/// Fits with as few coefficients as it can find for a sum of (residual / sigma)^2 of at most N.
/// Without standard errors, it estimates the noise and keeps the knots that stand out from it.
pub fn fit(data: &Data, degree: usize, options: &FitOptions) -> Result<Curve> {
    let count = (data.y.len() / data.dim.max(1)) as f64;
    let slack = data.sigma.map_or(f64::INFINITY, |_| data.slack_for(count));
    let samples = Samples::for_smoothing(data, options.parameterization, options.closure, slack)?;
    let problem = FitProblem::new(&samples, degree, options)?;
    let (points, n) = (problem.scaled.points(), samples.count());
    let effort = Effort::for_points(&points, options.progress);
    let first = KnotLayout::of(&problem.first_fit()?)?;
    let target = (n as f64 * problem.scaled.unit * problem.scaled.unit).min(f64::MAX);
    let Found { layout, is_limited, overshoot } = match samples.sigma {
        Some(_) => fewest(&problem, &effort, first, reachable(&points, target), None)?,
        None => fewest_for_unknown_noise(&problem, &effort, first)?,
    };
    let mut curve = problem.curve(layout.view())?;
    let (count, sum) = (layout.count(), Number(curve.report.residual_sum));
    if samples.sigma.is_none() {
        let spare = n.saturating_sub(curve.report.coefficients).max(1);
        curve.report.noise = (layout.sum / spare as f64).sqrt() / problem.scaled.value_scale;
    }
    let most = options.max_knots.unwrap_or(count);
    let is_short = samples.sigma.is_some() && sum.0 > n as f64;
    curve.shortfall = if effort.is_cancelled() {
        Some(shortfall!(Cancelled, "cancelled at {count} knots, with a residual sum of {sum}"))
    } else if is_limited && (is_short || samples.sigma.is_none()) {
        Some(shortfall!(LimitReached, "max_knots = {most} is too few: the residual sum is {sum}"))
    } else if overshoot.is_some() {
        overshoot
    } else {
        is_short.then(|| {
            shortfall!(
                TargetNotReached,
                "sigma is too small for these data: {TIED}, pins or rounding leave a residual sum of {sum}, not {n}"
            )
        })
    };
    Ok(curve)
}

/// The result of a search.
struct Found {
    layout: KnotLayout,
    /// Whether the knot limit took knots that the target needs.
    is_limited: bool,
    overshoot: Option<Shortfall>,
}

impl From<KnotLayout> for Found {
    fn from(layout: KnotLayout) -> Self {
        Self { layout, is_limited: false, overshoot: None }
    }
}

/// Grows from `first` to the `target`, then gives up the knots that it does not need, or with a
/// `price` those that gain less.
fn fewest(
    problem: &FitProblem,
    effort: &Effort,
    first: KnotLayout,
    target: f64,
    price: Option<f64>,
) -> Result<Found> {
    let (points, space) = (problem.scaled.points(), problem.space());
    let most = problem.options.max_knots.unwrap_or(usize::MAX);
    let error = (target / points.x.len() as f64).sqrt();
    let corridor = problem.corridor(
        CorridorWidth { share: CorridorWidth::RECOMMENDED, error: 2.0 * error },
        effort,
    )?;
    if is_exact_polynomial(&first, &corridor) {
        return Ok(first.into());
    }
    let enough = most.saturating_mul(4).saturating_add(16);
    let aim = GrowthTarget::Sum { target, enough };
    let mut anchored = Anchored::new(&corridor);
    let (mut layout, is_limited) = grow_anchored(
        &mut anchored,
        space,
        effort,
        first.interior(),
        aim,
        &mut |search, grown| {
            // Ties or pins may keep the target out of reach.
            let criterion = price
                .map_or(Criterion::Sum(target.max(grown.sum * (1.0 + 1e-9))), Criterion::Price);
            let is_stopped = price.is_none() && grown.count() >= enough && grown.sum > target;
            let layout = economize(search, grown, criterion)?;
            if layout.count() <= most {
                return Ok((layout, is_stopped));
            }
            Ok((reduce_to(search, layout, most)?, true))
        },
    )?;
    if is_limited {
        hold(&mut anchored, space, effort, &mut layout)?;
    }
    Ok(Found { overshoot: anchored.shortfall(layout.view())?, layout, is_limited })
}

/// A knot stays if it lowers the residual sum by more than noise would. The noise is estimated
/// first from neighbouring points and then from the fit, until the two agree.
fn fewest_for_unknown_noise(
    problem: &FitProblem,
    effort: &Effort,
    first: KnotLayout,
) -> Result<Found> {
    let points = problem.scaled.points();
    let (n, dim) = (points.x.len() as f64, points.dim as f64);
    let least = reachable(&points, 0.0) / n;
    let (mut variance, mut result) = (estimate_variance(&points)?.max(least), Found::from(first));
    for _ in 0..4 {
        // Growing past the estimate's own error leaves no feature unseen.
        let target = n * least.max(variance * (1.0 - 5.0 / (n * dim).sqrt()).max(0.6));
        let price = variance * (2.0 + 1.25 * n.ln() / dim);
        result = fewest(problem, effort, result.layout, target, Some(price))?;
        let count = result.layout.count();
        let spare = n - problem.space().free(count).len() as f64 - count as f64 / dim;
        let seen = (result.layout.sum / spare).max(least);
        if spare < n / 4.0
            || (0.7..1.4).contains(&(seen / variance))
            || result.is_limited
            || effort.is_spent()
        {
            break;
        }
        variance = seen;
    }
    Ok(result)
}
