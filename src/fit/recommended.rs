//! The recommended fit: graded knots, as many as stand out from the noise.

use super::effort::Effort;
use super::near_ties::TIED;
use super::noise::{variance_of_coarse_rounding, varying_noise};
use super::options::{FitOptions, FitSettings};
use super::problem::FitProblem;
use super::rounding::{is_exact_polynomial, reachable};
use super::seam;
use crate::data::Samples;
use crate::error::Number;
use crate::fit::overshoot::{Anchored, Corridor, CorridorWidth, GROSS_OVERSHOOT};
use crate::fit::search::{
    GrowthTarget, KnotLayout, NoiseLevel, graded, graded_within, grow_anchored, hold, polish,
    reduce_to, set_grading,
};
use crate::least_squares::{Points, copies_of_each_row, estimate_noise, visit_squares};
use crate::{Curve, Data, ErrorKind, Result, Shortfall};

/// With chance allowed for, the residual sum may be this many standard deviations above N.
const CHANCE_DEVIATIONS: f64 = 3.0;

/// Without sigma, knots are first added until the residual sum is this far below the noise's, in
/// units of its square root, but not below the given share of it.
const BELOW_NOISE_DEVIATIONS: f64 = 3.0;
const LEAST_FINE_SHARE: f64 = 0.6;

/// A jump inflates the first estimate of the noise, which on exact data then falls some twentyfold
/// in each round.
const NOISE_ROUNDS: usize = 10;

/// The first fit follows some of the loudest noise, so the second shows its level better.
const WEIGHTING_ROUNDS: usize = 2;

/// A wide gap may hide a whole crest of a wave, which needs this much more room in the corridor.
const WIDE_GAP_FACTOR: f64 = 2.5;

/// Noise whose level merely varies leaves its mean variance below this many times the median.
const JUMP_INFLATION: f64 = 12.0;

/// The estimate stands if the residuals' variance is within these multiples of it.
const AGREEMENT: std::ops::Range<f64> = 0.7..1.4;

/// The share of the usual work that the search gets: graded knots have few minima to choose from.
const EFFORT_SHARE: f64 = 0.4;

/// Fits on graded knots, with a sum of (residual / sigma)^2 of at most N. Without standard errors,
/// it estimates the noise. Knots repeat only where the data prove a corner or a jump.
pub fn fit(data: &Data, degree: usize, options: &FitOptions) -> Result<Curve> {
    fit_with_settings(data, degree, &FitSettings::from(*options))
}

/// As [`fit`], with further settings.
pub fn fit_with_settings(data: &Data, degree: usize, settings: &FitSettings) -> Result<Curve> {
    let options = &settings.options;
    let count = (data.y.len() / data.dim.max(1)) as f64;
    let slack = data.sigma.map_or(f64::INFINITY, |_| data.slack_for(count));
    let samples = Samples::for_smoothing(data, options.parameterization, options.closure, slack)?;
    let effort =
        Effort::with_base_share(EFFORT_SHARE, samples.count(), samples.dim, options.progress);
    let (curve, swings) = fit_at_degree(&samples, degree, settings, &effort)?;
    // No anchors hold a high degree on very uneven sites, but a lower one is also of that degree.
    for lower in
        [3, 1].into_iter().filter(|&lower| swings && lower < degree && !effort.is_cancelled())
    {
        let Ok((lower_curve, false)) = fit_at_degree(&samples, lower, settings, &effort) else {
            continue;
        };
        let mut raised = lower_curve.elevate(degree)?;
        if raised.bspline()?.interior_knots().len() <= options.max_knots.unwrap_or(usize::MAX) {
            (raised.report, raised.details) = (lower_curve.report, lower_curve.details);
            raised.shortfall = lower_curve.shortfall.or(Some(shortfall!(
                Fallback,
                "x is too uneven for degree = {degree}: this is the fit of degree {lower}, elevated"
            )));
            return Ok(raised);
        }
    }
    Ok(curve)
}

/// The fit, and whether it swings far from the points.
fn fit_at_degree(
    samples: &Samples,
    degree: usize,
    settings: &FitSettings,
    effort: &Effort,
) -> Result<(Curve, bool)> {
    let options = &settings.options;
    let problem = FitProblem::new(samples, degree, options)?;
    let (points, n) = (problem.scaled.points(), samples.count());
    let copies = copies_of_each_row(&points)?;
    let by_chance = (2.0 * (n * copies) as f64 / points.dim as f64).sqrt();
    let allowed =
        n as f64 + if settings.allows_chance { CHANCE_DEVIATIONS * by_chance } else { 0.0 };
    let search = |problem: &FitProblem| {
        let (points, first) = (problem.scaled.points(), KnotLayout::of(&problem.first_fit()?)?);
        if samples.sigma.is_none() {
            return search_with_unknown_noise(problem, effort, first, copies);
        }
        let target = (allowed * problem.scaled.unit * problem.scaled.unit).min(f64::MAX);
        let target = reachable(&points, target);
        let noise = NoiseLevel { variance: target / allowed * copies as f64, count: n / copies };
        search_knots(problem, points, effort, first, noise, Some(target))
    };
    let Found { mut layout, is_limited, overshoot } = search(&problem)?;
    let may_move_seam = samples.is_periodic
        && degree >= 2
        && options.knots.is_empty()
        && !is_limited
        && overshoot.is_none();
    if may_move_seam
        && !effort.is_spent()
        && let Some(sites) = seam::sites_from_widest_span(samples, layout.view())?
    {
        let moved = seam::samples_at(samples, &sites)
            .and_then(|moved| search(&FitProblem::new(&moved, degree, options)?));
        match moved {
            Ok(found)
                if found.overshoot.is_none()
                    && !found.is_limited
                    && found.layout.count() + 1 < layout.count() =>
            {
                if let Some(other) = seam::rewritten(found.layout.view(), problem.space())?
                    && (samples.sigma.is_none()
                        || problem.curve(other.view())?.report.residual_sum <= allowed)
                {
                    layout = other;
                }
            }
            Err(error) if error.kind() == ErrorKind::OutOfMemory => return Err(error),
            // Where the shift of the sites rounds badly, the first fit stands.
            _ => {}
        }
    }
    let mut curve = problem.curve(layout.view())?;
    let (count, sum) = (layout.count(), Number(curve.report.residual_sum));
    if samples.sigma.is_none() {
        let spare = n.saturating_sub(curve.report.coefficients).max(1);
        let mut scaled_sum = 0.0;
        visit_squares(layout.view(), &points, &mut |_, squares| {
            scaled_sum += squares.iter().sum::<f64>();
            Ok(())
        })?;
        curve.report.noise = (scaled_sum / spare as f64).sqrt() / problem.scaled.value_scale;
    }
    let most = options.max_knots.unwrap_or(count);
    let is_short = samples.sigma.is_some() && sum.0 > allowed;
    let swings = overshoot.is_some();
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
                "sigma is too small for these data: {TIED}, pins or rounding leave a residual sum of {sum}, not {allowed:.0}"
            )
        })
    };
    Ok((curve, swings))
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

/// Grows from `first` until nothing but noise is left, then grades the knots and gives up those
/// that gain too little. The residual sum stays within a `target`, if one is given and can be
/// reached.
fn search_knots(
    problem: &FitProblem,
    points: Points,
    effort: &Effort,
    first: KnotLayout,
    noise: NoiseLevel,
    target: Option<f64>,
) -> Result<Found> {
    let space = problem.space();
    let most = problem.options.max_knots.unwrap_or(usize::MAX);
    // Growing past the noise's own uncertainty leaves no feature unseen.
    let (n, values) = (noise.count as f64, (noise.count * points.dim) as f64);
    let below_noise =
        n * noise.variance * (1.0 - BELOW_NOISE_DEVIATIONS / values.sqrt()).max(LEAST_FINE_SHARE);
    let fine_sum = target.unwrap_or(below_noise.max(reachable(&points, 0.0)));
    let error = (fine_sum / points.x.len() as f64).sqrt();
    let width = CorridorWidth { share: CorridorWidth::RECOMMENDED, error: 2.0 * error };
    let period_end = space.is_periodic.then_some(space.domain.1);
    let mut corridor = Corridor::new(points, space.degree, period_end, width, effort)?;
    corridor.wide_gap_factor = WIDE_GAP_FACTOR;
    if is_exact_polynomial(&first, &corridor) {
        return Ok(first.into());
    }
    let enough = most.saturating_mul(4).saturating_add(16);
    let aim = GrowthTarget::Sum { target: fine_sum, enough };
    let mut anchored = Anchored::new(&corridor);
    let (mut layout, is_limited) = grow_anchored(
        &mut anchored,
        space,
        effort,
        first.interior(),
        aim,
        &mut |search, grown| {
            let is_stopped =
                target.is_some_and(|target| grown.count() >= enough && grown.sum > target);
            let layout = match target {
                _ if search.corridor.overshoot(grown.view())? > GROSS_OVERSHOOT => grown,
                // Ties or pins may keep the target out of reach.
                Some(target) => {
                    let target = target.max(grown.sum * (1.0 + 1e-9));
                    graded_within(search, grown, noise, target)?
                }
                None => graded(search, grown, noise)?,
            };
            if layout.count() <= most {
                return Ok((layout, is_stopped));
            }
            search.ceiling = f64::INFINITY;
            let mut layout = reduce_to(search, layout, most)?;
            // What too few knots leave must not pull them together, any more than noise does.
            set_grading(
                search,
                NoiseLevel { variance: noise.variance.max(layout.sum / n), ..noise },
            );
            search.ceiling = target.filter(|&target| layout.sum <= target).unwrap_or(f64::INFINITY);
            polish(search, &mut layout)?;
            Ok((layout, true))
        },
    )?;
    if is_limited {
        hold(&mut anchored, space, effort, &mut layout)?;
    }
    Ok(Found { overshoot: anchored.shortfall(layout.view())?, layout, is_limited })
}

/// A search with one level of noise, and again with weights while its residuals show that it
/// varies.
fn search_with_unknown_noise(
    problem: &FitProblem,
    effort: &Effort,
    first: KnotLayout,
    copies: usize,
) -> Result<Found> {
    let points = problem.scaled.points();
    let least =
        (reachable(&points, 0.0) / points.x.len() as f64).max(variance_of_coarse_rounding(&points));
    let mut found =
        search_with_one_level(problem, points, effort, first.try_clone()?, copies, least)?;
    for _ in 0..WEIGHTING_ROUNDS {
        let is_settled = found.is_limited
            || found.overshoot.is_some()
            || effort.is_spent()
            || found.layout.sum <= 2.0 * least * points.x.len() as f64;
        if is_settled {
            break;
        }
        let Some(mut weights) = varying_noise(&points, found.layout.view(), copies)? else { break };
        let quietest = weights.iter().copied().fold(1.0, f64::min);
        weights.iter_mut().for_each(|level| *level = quietest / *level);
        let weighted = Points { weights: Some(&weights), ..points };
        let again =
            search_with_one_level(problem, weighted, effort, first.try_clone()?, copies, least)?;
        if !effort.is_cancelled() {
            found = again;
        }
    }
    Ok(found)
}

/// A search from the estimate of the noise, whose variance is at least `least`. Many jumps inflate
/// that until they pass for noise, so a far lower typical level is tried first, and kept if it
/// shows a jump.
fn search_with_one_level(
    problem: &FitProblem,
    points: Points,
    effort: &Effort,
    first: KnotLayout,
    copies: usize,
    least: f64,
) -> Result<Found> {
    let estimate = estimate_noise(&points)?;
    let search = |first, variance: f64| {
        let levels = [variance.max(least), least].map(|level| level * copies as f64);
        search_until_agreed(problem, points, effort, first, copies, levels)
    };
    if estimate.variance > JUMP_INFLATION * estimate.typical.max(least) {
        let found = search(first.try_clone()?, estimate.typical)?;
        let view = found.layout.view();
        if effort.is_cancelled()
            || (0..found.layout.count()).any(|knot| view.multiplicity(knot) > view.degree)
        {
            return Ok(found);
        }
    }
    search(first, estimate.variance)
}

/// Searches, and estimates the variance again from the fit, until the two agree.
fn search_until_agreed(
    problem: &FitProblem,
    points: Points,
    effort: &Effort,
    first: KnotLayout,
    copies: usize,
    [mut variance, least]: [f64; 2],
) -> Result<Found> {
    let distinct = points.x.len() / copies;
    let (n, dim) = (distinct as f64, points.dim as f64);
    let mut result = Found::from(first);
    for _ in 0..NOISE_ROUNDS {
        let noise = NoiseLevel { variance, count: distinct };
        result = search_knots(problem, points, effort, result.layout, noise, None)?;
        let count = result.layout.count();
        let spare = n - problem.space().free(count).len() as f64 - count as f64 / dim;
        let seen = (result.layout.sum / spare).max(least);
        if spare < n / 4.0
            || AGREEMENT.contains(&(seen / variance))
            || result.is_limited
            || effort.is_spent()
        {
            break;
        }
        variance = seen;
    }
    Ok(result)
}
