//! Adding knots in batches until a target is met.
//!
//! They are taken from the knots of the spline that interpolates the points. The data determine a
//! spline on any subset of those, and with all of them nothing more can be gained.

use crate::Result;
use crate::fit::search::candidates::{candidates, snapped};
use crate::fit::search::knot_search::KnotSearch;
use crate::fit::search::layout::KnotLayout;
use crate::least_squares::{SpanFit, SplineView, first_at_or_after, visit_squares};
use crate::memory::{TryGrow, collected, filled, reserved};

/// After this many rounds of picking spans, every span is split, which ends in O(log n) more.
const SELECTIVE_ROUNDS: usize = 80;

/// A span stands out if its excess is above this many times the root of its points, in one point's
/// share of the target, and above this share of the mean span's sum.
const OUTSTANDING: f64 = 6.0;
const SHARE_OF_MEAN: f64 = 0.02;

/// When a layout has grown enough.
#[derive(Clone, Copy, Debug)]
pub enum GrowthTarget {
    /// Its residual sum is at most `target`, or it has `enough` knots.
    Sum { target: f64, enough: usize },
    /// No weighted residual is above this.
    Within(f64),
}

/// Adds to `places` the site of each point whose weighted residual is above the tolerance.
pub fn find_misses(
    search: &KnotSearch,
    curve: SplineView,
    tolerance: f64,
    places: &mut Vec<f64>,
) -> Result<()> {
    let points = &search.points;
    visit_squares(curve, points, &mut |first, squares| {
        let is_missed = |&(i, square): &(usize, &f64)| {
            square * points.weight(i).powi(2) > tolerance * tolerance
        };
        places.try_extend((first..).zip(squares).filter(is_missed).map(|(i, _)| points.x[i]))
    })
}

/// Adds to `knots` until the aim is met or none is left to add.
/// `None` if no spline on them is determined.
pub fn grow(
    search: &KnotSearch,
    mut knots: Vec<f64>,
    aim: GrowthTarget,
) -> Result<Option<KnotLayout>> {
    let (mut fit, mut best) = (search.whole()?, None::<KnotLayout>);
    let (mut known, mut is_snapped) = (None, false);
    for round in 0..SELECTIVE_ROUNDS + 2 * usize::BITS as usize {
        let mut choices = Vec::new();
        let is_solved = search.solve(&mut fit, &knots)?.is_some();
        if is_solved {
            drop(best.take());
            fit.shrink();
            let layout = best.insert(KnotLayout::of(&fit)?);
            choices = spans_to_split(search, &fit, layout, aim)?;
            if choices.is_empty() || search.effort.cancels() {
                break;
            }
        }
        let candidates = match &known {
            Some(candidates) => candidates,
            None => &*known.insert(candidates(search)?),
        };
        let Some(layout) = best.as_ref().filter(|_| is_solved) else {
            knots = snapped(&knots, candidates)?;
            if std::mem::replace(&mut is_snapped, true) || knots.len() < search.space.least_knots()
            {
                break;
            }
            continue;
        };
        let (mut middles, reach) =
            (middle_candidates(layout, candidates)?, search.space.degree + 1);
        for choice in choices.iter().filter(|_| round < SELECTIVE_ROUNDS) {
            // A span that cannot be split gets help from its neighbours.
            let mut is_wanted = filled(middles.len(), false)?;
            for &span in choice {
                let reach = if middles[span].is_nan() { reach } else { 0 };
                is_wanted[span.saturating_sub(reach)..middles.len().min(span + reach + 1)]
                    .fill(true);
            }
            if middles.iter().zip(&is_wanted).any(|(middle, &is)| is && !middle.is_nan()) {
                middles
                    .iter_mut()
                    .zip(is_wanted)
                    .filter(|(_, is)| !is)
                    .for_each(|(middle, _)| *middle = f64::NAN);
                break;
            }
        }
        knots = reserved(layout.count() + middles.iter().filter(|knot| !knot.is_nan()).count())?;
        for (span, &middle) in middles.iter().enumerate() {
            knots.try_extend(Some(middle).filter(|knot| !knot.is_nan()))?;
            knots.try_extend(layout.interior().get(span).copied())?;
        }
        if knots.len() == layout.count() {
            break;
        }
    }
    Ok(best)
}

/// Lists of spans, of which the first that can be split should be; none if the aim is met.
/// For a sum: those whose residuals stand out from noise, if they account for most of the
/// excess, and else all but those that are clearly good.
fn spans_to_split(
    search: &KnotSearch,
    fit: &SpanFit,
    layout: &KnotLayout,
    aim: GrowthTarget,
) -> Result<Vec<Vec<usize>>> {
    let (sums, mut choices) = (&layout.sums, Vec::new());
    match aim {
        GrowthTarget::Within(tolerance) => {
            let mut places = Vec::new();
            find_misses(search, layout.view(), tolerance, &mut places)?;
            let mut spans = collected(places.iter().map(|&x| layout.view().span_of(x)))?;
            spans.dedup();
            choices.try_extend((!spans.is_empty()).then_some(spans))?;
        }
        GrowthTarget::Sum { target, enough } if layout.sum > target && layout.count() < enough => {
            let (share, mean) =
                (target / search.points.x.len() as f64, layout.sum / sums.len() as f64);
            let count = |span: usize| fit.span_points(span).len() as f64;
            let excess = |span: usize| sums[span] - share * count(span);
            let stands_out = |&span: &usize| {
                excess(span) > (OUTSTANDING * share * count(span).sqrt()).max(SHARE_OF_MEAN * mean)
            };
            let outstanding = collected((0..sums.len()).filter(stands_out))?;
            if outstanding.iter().map(|&span| excess(span)).sum::<f64>()
                >= 0.5 * (layout.sum - target)
            {
                choices.try_push(outstanding)?;
            }
            choices.try_push(collected(
                (0..sums.len()).filter(|&span| sums[span] > 0.5 * share * count(span)),
            )?)?;
        }
        GrowthTarget::Sum { .. } => {}
    }
    Ok(choices)
}

/// For each span, the median of the candidates strictly inside it, or NaN if there are none.
fn middle_candidates(layout: &KnotLayout, candidates: &[f64]) -> Result<Vec<f64>> {
    let mut to = 0;
    collected((0..=layout.count()).map(|span| {
        let (start, end) = layout.view().span_ends(span);
        let from = to + usize::from(candidates.get(to) == Some(&start));
        to = first_at_or_after(candidates, to, to, end);
        if from < to { candidates[(from + to - 1) / 2] } else { f64::NAN }
    }))
}
