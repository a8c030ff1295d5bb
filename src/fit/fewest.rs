//! The recommended fit: as few knots as can be found for a residual sum. Insert, remove, move.

use super::anchors::Anchored;
use super::candidates::TIED;
use super::corridor::{Corridor, Leeway};
use super::effort::Effort;
use super::growth::Aim;
use super::layout::Layout;
use super::moving::Care;
use super::noise::estimate_variance;
use super::problem::Problem;
use super::pruning::Goal;
use super::search::Search;
use super::{FitOptions, Points};
use crate::data::Samples;
use crate::error::Number;
use crate::{Curve, Data, Result, Shortfall};

/// The corridor's share of the neighbours' distance from a chord.
const TAME: f64 = 0.5;

/// Fits with as few coefficients as it can find for a sum of (residual / sigma)^2 of at most N.
/// Without standard errors, it estimates the noise and keeps the knots that stand out from it.
pub fn fit(data: &Data, degree: usize, options: &FitOptions) -> Result<Curve> {
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    let problem = Problem::new(&samples, degree, options)?;
    let (points, n) = (problem.scaled.points(), samples.count());
    let effort = Effort::for_points(&points, options.progress);
    let first = Layout::of(&problem.first_fit()?)?;
    let target = (n as f64 * problem.scaled.unit * problem.scaled.unit).min(f64::MAX);
    let Found { layout, is_limited, wildness } = match samples.sigma {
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
    } else if wildness.is_some() {
        wildness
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

/// The target, a hair lower so that rounding does not break it, or else what rounding allows.
pub(super) fn reachable(points: &Points, target: f64) -> f64 {
    let rounding = points.rounding() * points.x.len() as f64;
    if target > rounding {
        target * (1.0 - (rounding / target).sqrt().clamp(1e-10, 0.1))
    } else {
        64.0 * rounding
    }
}

/// A polynomial that is exact with sites to spare is right, however it bulges.
/// A cluster counts as one site: any polynomial through one of its points may fit the others.
pub(super) fn is_exact_polynomial(layout: &Layout, corridor: &Corridor) -> bool {
    let points = &corridor.points;
    let mut gaps = points.x.windows(2).filter(|pair| corridor.is_plain_gap(pair[1] - pair[0]));
    layout.count() == 0
        && layout.sum <= reachable(points, 0.0)
        && gaps.nth(layout.view().degree + 1).is_some()
}

/// The result of a search.
struct Found {
    layout: Layout,
    /// Whether the knot limit took knots that the target needs.
    is_limited: bool,
    wildness: Option<Shortfall>,
}

impl From<Layout> for Found {
    fn from(layout: Layout) -> Self {
        Self { layout, is_limited: false, wildness: None }
    }
}

/// Grows from `first` to the `target`, then gives up the knots that it does not need, or with a
/// `price` those that gain less.
fn fewest(
    problem: &Problem,
    effort: &Effort,
    first: Layout,
    target: f64,
    price: Option<f64>,
) -> Result<Found> {
    let (points, space) = (problem.scaled.points(), problem.space());
    let most = problem.options.max_knots.unwrap_or(usize::MAX);
    let error = (target / points.x.len() as f64).sqrt();
    let corridor = problem.corridor(Leeway { share: TAME, error: 2.0 * error }, effort)?;
    if is_exact_polynomial(&first, &corridor) {
        return Ok(first.into());
    }
    let enough = most.saturating_mul(4).saturating_add(16);
    let aim = Aim::Sum { target, enough };
    let mut anchored = Anchored::new(&corridor);
    let (mut layout, is_limited) =
        anchored.grow(space, effort, first.interior(), aim, &mut |search, grown| {
            // Ties or pins may keep the target out of reach.
            let goal = price.map_or(Goal::Sum(target.max(grown.sum * (1.0 + 1e-9))), Goal::Price);
            let is_stopped = price.is_none() && grown.count() >= enough && grown.sum > target;
            let layout = search.economize(grown, goal)?;
            if layout.count() <= most {
                return Ok((layout, is_stopped));
            }
            Ok((search.reduce_to(layout, most)?, true))
        })?;
    if is_limited {
        anchored.hold(space, effort, &mut layout)?;
    }
    Ok(Found { wildness: anchored.shortfall(layout.view())?, layout, is_limited })
}

impl Search<'_> {
    /// Gives up as many knots as the goal affords, moving the others.
    pub(super) fn economize(&self, mut layout: Layout, goal: Goal) -> Result<Layout> {
        self.prune(&mut layout, goal)?;
        for round in 0..12 {
            let count = layout.count();
            self.sweep(&mut layout, round, Care::QUICK)?;
            self.prune(&mut layout, goal)?;
            if (count - layout.count()) * 50 <= count || self.effort.is_spent() {
                break;
            }
        }
        let is_small = self.points.y.len() <= 1000 && layout.count() <= 12;
        let (care, patience) = if is_small { (Care::THOROUGH, 2) } else { (Care::QUICK, 1) };
        layout = self.exchange(layout, goal, care, patience)?;
        for _ in 0..4 {
            if self.effort.is_spent() {
                break;
            }
            let count = layout.count();
            self.polish(&mut layout)?;
            layout = self.exchange(layout, goal, care, 0)?;
            if layout.count() == count {
                break;
            }
        }
        self.settle(&mut layout)?;
        Ok(layout)
    }
}

/// A knot stays if it lowers the residual sum by more than noise would. The noise is estimated
/// first from neighbouring points and then from the fit, until the two agree.
fn fewest_for_unknown_noise(problem: &Problem, effort: &Effort, first: Layout) -> Result<Found> {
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
