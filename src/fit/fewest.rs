//! The recommended fit: as few knots as can be found for a residual sum. Insert, remove, move.

use super::anchors::Anchored;
use super::corridor::Leeway;
use super::growth::Aim;
use super::layout::Layout;
use super::moving::Care;
use super::noise::estimate_variance;
use super::problem::Problem;
use super::pruning::Goal;
use super::search::{Effort, Search};
use super::{FitOptions, Points};
use crate::data::Samples;
use crate::error::Number;

use crate::{Curve, Data, Result};

/// The corridor's share of the neighbours' distance from a chord.
pub(super) const TAME: f64 = 0.5;

/// Fits with as few coefficients as it can find for a sum of (residual / sigma)^2 of at most N.
/// Without standard errors, it estimates the noise and keeps the knots that stand out from it.
pub fn fit(data: &Data, degree: usize, options: &FitOptions) -> Result<Curve> {
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    let problem = Problem::new(&samples, degree, options)?;
    let (points, n) = (problem.scaled.points(), samples.count());
    let effort = Effort::for_points(&points, options.progress);
    let first = Layout::of(&problem.first_fit()?)?;
    let target = (n as f64 * problem.scaled.unit * problem.scaled.unit).min(f64::MAX);
    let (layout, is_limited) = match samples.sigma {
        Some(_) => fewest(&problem, &effort, first, reachable(&points, target), None, true)?,
        None => fewest_for_unknown_noise(&problem, &effort, first)?,
    };
    let mut curve = problem.curve(layout.view())?;
    let (count, sum) = (layout.count(), Number(curve.report.residual_sum));
    if samples.sigma.is_none() {
        let spare = n.saturating_sub(curve.report.coefficients).max(1);
        curve.report.noise = (layout.sum / spare as f64).sqrt() / problem.scaled.value_scale;
    }
    let is_short = samples.sigma.is_some() && sum.0 > n as f64;
    curve.shortfall = if effort.is_cancelled() {
        Some(shortfall!(Cancelled, "cancelled at {count} knots, with a residual sum of {sum}"))
    } else if is_limited && (is_short || samples.sigma.is_none()) {
        Some(shortfall!(LimitReached, "max_knots = {count} is too few: the residual sum is {sum}"))
    } else {
        is_short.then(|| {
            shortfall!(
                TargetNotReached,
                "sigma is too small for these data: the least residual sum is {sum}, not {n}"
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

/// A polynomial that is exact with points to spare is right, however it bulges.
pub(super) fn is_exact_polynomial(layout: &Layout, points: &Points) -> bool {
    layout.count() == 0
        && points.x.len() > layout.view().degree + 2
        && layout.sum <= reachable(points, 0.0)
}

/// Grows from `first` to the `target`, then gives up the knots that it does not need, or with a
/// `price` those that gain less. Also says whether the knot limit took more.
pub(super) fn fewest(
    problem: &Problem,
    effort: &Effort,
    first: Layout,
    target: f64,
    price: Option<f64>,
    may_anchor: bool,
) -> Result<(Layout, bool)> {
    let (points, space) = (problem.scaled.points(), problem.space());
    let most = problem.options.max_knots.unwrap_or(usize::MAX);
    let error = (target / points.x.len() as f64).sqrt();
    let corridor = problem.corridor(Leeway { share: TAME, error: 2.0 * error })?;
    if is_exact_polynomial(&first, &points) {
        return Ok((first, false));
    }
    let aim = Aim::Sum { target, enough: most.saturating_mul(4).saturating_add(16) };
    let mut anchored =
        if may_anchor { Anchored::new(&corridor) } else { Anchored::never(&corridor) };
    let (mut layout, is_limited) =
        anchored.grow(space, effort, first.interior(), aim, &mut |search, grown| {
            // Ties or pins may keep the target out of reach.
            let goal = price.map_or(Goal::Sum(target.max(grown.sum * (1.0 + 1e-9))), Goal::Price);
            let layout = search.economize(grown, goal)?;
            if layout.count() <= most {
                return Ok((layout, false));
            }
            Ok((search.reduce_to(layout, most)?, true))
        })?;
    if is_limited {
        anchored.hold(space, effort, &mut layout)?;
    }
    Ok((layout, is_limited))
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
fn fewest_for_unknown_noise(
    problem: &Problem,
    effort: &Effort,
    first: Layout,
) -> Result<(Layout, bool)> {
    let points = problem.scaled.points();
    let (n, dim) = (points.x.len() as f64, points.dim as f64);
    let least = reachable(&points, 0.0) / n;
    let (mut variance, mut result) = (estimate_variance(&points)?.max(least), (first, false));
    for _ in 0..4 {
        // Growing past the estimate's own error leaves no feature unseen.
        let target = n * least.max(variance * (1.0 - 5.0 / (n * dim).sqrt()).max(0.6));
        let price = variance * (2.0 + 1.25 * n.ln() / dim);
        result = fewest(problem, effort, result.0, target, Some(price), true)?;
        let count = result.0.count();
        let spare = n - problem.space().free(count).len() as f64 - count as f64 / dim;
        let seen = (result.0.sum / spare).max(least);
        if spare < n / 4.0
            || (0.7..1.4).contains(&(seen / variance))
            || result.1
            || effort.is_spent()
        {
            break;
        }
        variance = seen;
    }
    Ok(result)
}
