//! Adding straight knot lines where the residuals are largest.

use super::state::KnotLineSearch;
use crate::Result;
use crate::memory::{TryGrow, collected, copied};
use crate::surface::lines::control_points;
use crate::surface::solution::Fit;

/// From this many new lines on, some place is likely to be unsuitable. Halving the batch until it
/// passed would then add so few at a time that the work grew as the square of the lines.
const LARGE_BATCH: usize = 64;

/// The best places that are tried singly before a direction is given up.
const SINGLE_TRIES: usize = 4;

/// A new line keeps this share of its span from each end, so that neither part is a sliver.
const SPAN_MARGIN: f64 = 0.3;

/// Adds about `share` more lines, up to `limits`, in the direction in which they gain more.
pub(crate) fn with_more_lines(
    search: &KnotLineSearch,
    fit: &Fit,
    share: f64,
    limits: [usize; 2],
) -> Result<Option<Fit>> {
    if search.is_cancelled() {
        return Ok(None);
    }
    let (profiles, mut best) = (search.profiles(fit, false)?, None);
    let gain =
        |more: &Fit| (fit.sum - more.sum) / (more.parameter_count() - fit.parameter_count()) as f64;
    for d in 0..2 {
        let old = control_points(&fit.lines[d]);
        if old.len() >= limits[d] {
            continue;
        }
        let mut places = insertion_places(search, d, old, &profiles[d])?;
        let mut count = ((share * old.len() as f64) as usize).max(1).min(limits[d] - old.len());
        if count >= LARGE_BATCH {
            count = stable_batch(search, d, old, &mut places, count)?;
        }
        let mut skipped = 0;
        while count > 0 && skipped < places.len().min(SINGLE_TRIES) {
            let mut knots = copied(old)?;
            knots.try_extend(places[skipped..].iter().take(count).map(|place| place.1))?;
            knots.sort_unstable_by(f64::total_cmp);
            let lines = search.replaced(fit, d, search.problem.straight(d, &knots)?)?;
            if search.is_supported(&lines, d)?
                && search.can_afford(&lines)
                && let Some(more) = search.finer_fit(fit, lines)?
            {
                best = best.filter(|best| gain(best) >= gain(&more)).or(Some(more));
                break;
            }
            (count, skipped) = if count > 1 { (count / 2, skipped) } else { (1, skipped + 1) };
        }
    }
    Ok(best)
}

/// Drops those of the first `count` places that are nearest to where the surface could
/// oscillate, and returns how many to try.
fn stable_batch(
    search: &KnotLineSearch,
    d: usize,
    old: &[f64],
    places: &mut Vec<(f64, f64)>,
    mut count: usize,
) -> Result<usize> {
    const REFILLS: usize = 4;
    for round in 0..3 * REFILLS {
        count = count.min(places.len());
        let mut batch = collected(0..count)?;
        batch.sort_unstable_by(|&a, &b| places[a].1.total_cmp(&places[b].1));
        let new = collected(batch.iter().map(|&i| places[i].1))?;
        let mut knots = collected(old.iter().chain(&new).copied())?;
        knots.sort_unstable_by(f64::total_cmp);
        let knots = search.problem.knot_vector(d, &knots)?;
        let unstable = search.unstable_places(d, &knots)?;
        if unstable.is_empty() || count == 0 {
            break;
        }
        for at in unstable {
            let after = new.partition_point(|&place| place < at).min(count - 1);
            let is_before = after > 0 && at - new[after - 1] < new[after] - at;
            places[batch[after - usize::from(is_before)]].1 = f64::NAN;
        }
        let before = places.len();
        places.retain(|place| !place.1.is_nan());
        count -= if round < REFILLS { 0 } else { before - places.len() };
    }
    Ok(count.max(1))
}

/// For each span that has room, its residual sum and the place that halves it; largest first.
pub(crate) fn insertion_places(
    search: &KnotLineSearch,
    d: usize,
    knots: &[f64],
    profile: &[f64],
) -> Result<Vec<(f64, f64)>> {
    let mut places = Vec::new();
    for span in 0..=knots.len() {
        let (range, (left, right)) = search.span(d, knots, span);
        let (sites, scores) = (&search.sites[d][range.clone()], &profile[range]);
        let (total, mut sum) = (scores.iter().sum::<f64>(), 0.0);
        let median = scores.iter().position(|score| {
            sum += score;
            sum >= total / 2.0
        });
        if let Some(median) = median.filter(|_| sites.len() > 1) {
            let gaps = &search.wide_gaps[d];
            let [from, median, to] = [left, sites[median], right].map(|x| gaps.closed(x));
            let margin = SPAN_MARGIN * (to - from);
            let place = gaps.opened(median.max(from + margin).min(to - margin));
            if left < place && place < right {
                places.try_push((total, place))?;
            }
        }
    }
    places.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.total_cmp(&b.1)));
    Ok(places)
}

/// The better fit that has one B-spline for each site in one more direction.
pub(super) fn interpolating(search: &KnotLineSearch, fit: &Fit) -> Result<Option<Fit>> {
    let mut best: Option<Fit> = None;
    for d in 0..2 {
        let knots = search.interpolation_knots(d)?;
        let lines = search.replaced(fit, d, search.problem.straight(d, &knots)?)?;
        if knots.len() > fit.lines[d].line_count()
            && search.is_supported(&lines, d)?
            && search.can_afford(&lines)
            && let Some(full) = search.stable_fit(lines)?
        {
            best = best.filter(|best| best.sum <= full.sum).or(Some(full));
        }
    }
    Ok(best)
}
