//! The search for graded knots: the least sum of the residuals, the grading's penalty, and a price
//! for each knot. A target for the residual sum is then met at the least cost to the shape.

use super::knot_search::KnotSearch;
use super::layout::KnotLayout;
use super::moves::changes::{Change, polish, sweep, try_change};
use super::moves::crowds::{find_corners, spread_crowds, try_zigzag};
use super::moves::descent::Convergence;
use super::moves::exchange::exchange;
use super::moves::pruning::{Criterion, prune};
use super::schedules::economize;
use crate::Result;
use crate::least_squares::Grading;
use crate::memory::{TryGrow, collected, copied, reserved};

/// The price of a knot's place, in variances: Akaike's for a graded knot. A free one, which can go
/// to any freak of the noise, pays its factor times ln N.
const GRADED_PLACE_PRICE: f64 = 2.0;
const FREE_PLACE_PRICE: f64 = 1.25;

/// The first pruning is at this many times the price. Until the knots are graded, chance alone
/// leaves crowds of them that are worth more than it.
const FIRST_MARKUP: f64 = 3.0;

/// Among this many knots, one goes that gains less than its price, if it saves less than so many
/// prices in the penalty.
const FEW_KNOTS: usize = 3;
const IDLE_PENALTY: f64 = 2.0;

/// Corners that lie close together show one at a time.
const CROWD_ROUNDS: usize = 4;

/// A knot that is added evenly and then moved lowers the residual sum by about this many variances.
const CHANCE_GAIN: f64 = 3.0;

/// A round of even refinement splits at most one span in this many.
const SPANS_PER_SPLIT: usize = 3;

/// At that rate, these rounds can multiply the knots by a million.
const REFINING_ROUNDS: usize = 50;

/// The noise, as a search sees it.
#[derive(Clone, Copy, Debug)]
pub struct NoiseLevel {
    /// The mean squared weighted distance of a point from the truth.
    pub variance: f64,
    /// The number of independent points.
    pub count: usize,
}

/// Below degree 2 every knot is a corner: there is nothing to grade, and each must prove itself.
pub fn set_grading(search: &mut KnotSearch, noise: NoiseLevel) {
    if search.space.degree >= 2 {
        search.grading = Grading::for_noise(noise.variance / search.points.dim as f64, noise.count);
    }
}

/// What a knot must gain to stay: Akaike's 2 for each coefficient, and more for its place.
fn knot_price(search: &KnotSearch, noise: NoiseLevel) -> f64 {
    let for_place = if search.grading.is_active() {
        GRADED_PLACE_PRICE
    } else {
        FREE_PLACE_PRICE * (noise.count as f64).ln()
    };
    noise.variance * (2.0 + for_place / search.points.dim as f64)
}

/// The knots of a fine layout that stand out from the noise, graded, and repeated at corners.
pub fn graded(
    search: &mut KnotSearch,
    mut fine: KnotLayout,
    noise: NoiseLevel,
) -> Result<KnotLayout> {
    set_grading(search, noise);
    let price = knot_price(search, noise);
    prune(search, &mut fine, Criterion::Price(FIRST_MARKUP * price))?;
    let mut layout = economize(search, fine, Criterion::Price(price))?;
    for round in (0..CROWD_ROUNDS).filter(|_| search.grading.is_active()) {
        let is_zigzag = round == 0 && try_zigzag(search, &mut layout, price)?;
        if !(is_zigzag
            | find_corners(search, &mut layout, price)?
            | spread_crowds(search, &mut layout, price)?)
        {
            break;
        }
        prune(search, &mut layout, Criterion::Price(price))?;
        layout = exchange(search, layout, Criterion::Price(price), Convergence::QUICK, 1)?;
        polish(search, &mut layout)?;
    }
    drop_idle_knots(search, &mut layout, price)?;
    Ok(layout)
}

/// Removes, of a few knots, those that the residuals do not want and that only even out the spans
/// a little. So few cannot crowd, and data from a spline of one knot get that knot alone.
fn drop_idle_knots(search: &KnotSearch, layout: &mut KnotLayout, price: f64) -> Result<()> {
    for knot in (0..layout.count()).rev() {
        let count = layout.count();
        if count > FEW_KNOTS || count <= search.space.least_knots() || search.effort.cancels() {
            break;
        }
        if let Some(patch) =
            try_change(search, layout, Change::Remove(knot), Convergence::THOROUGH)?
            && patch.rise < price
            && patch.penalty_rise < IDLE_PENALTY * price
        {
            layout.apply(&patch)?;
        }
    }
    Ok(())
}

/// As [`graded`], with a residual sum of at most `target`, which the fine layout meets.
///
/// A target well above what the noise leaves is a tolerance, and is spent on fewer knots.
pub fn graded_within(
    search: &mut KnotSearch,
    fine: KnotLayout,
    noise: NoiseLevel,
    target: f64,
) -> Result<KnotLayout> {
    let fine_knots = copied(fine.interior())?;
    let mut layout = graded(search, fine, noise)?;
    if layout.sum > target {
        let is_met = refine_evenly(search, &mut layout, noise, target)?;
        search.ceiling = target;
        if is_met {
            return exchange(search, layout, Criterion::Sum(target), Convergence::QUICK, 0);
        }
        let mut fit = search.whole()?;
        if search.solve(&mut fit, &fine_knots)?.is_some() {
            layout.assign(&fit)?;
        }
        drop((fit, fine_knots));
        return economize(search, layout, Criterion::Sum(target));
    }
    let surplus = target - layout.sum;
    let spent = (surplus_share(search, &layout, noise) * surplus)
        .max(large_sample_allowance(&layout, noise).min(surplus));
    if spent > 0.0 {
        search.ceiling = layout.sum + spent;
        layout = economize(search, layout, Criterion::Sum(search.ceiling))?;
    }
    Ok(layout)
}

/// On a large sample the errors are far below the noise and the count matters more, so what the
/// knots have gained from the noise by chance is spent on fewer of them.
fn large_sample_allowance(layout: &KnotLayout, noise: NoiseLevel) -> f64 {
    /// The points from which this starts, and is whole at ten times as many.
    const LARGE_SAMPLE: f64 = 1e4;
    let share = (noise.count as f64 / LARGE_SAMPLE).log10().clamp(0.0, 1.0);
    share * CHANCE_GAIN * noise.variance * layout.count() as f64
}

/// How sure it is, from 0 to 1, that the residuals are smaller than the stated noise.
fn surplus_share(search: &KnotSearch, layout: &KnotLayout, noise: NoiseLevel) -> f64 {
    /// The standard deviations of the residual sum between which doubt turns to certainty.
    const DOUBT: std::ops::Range<f64> = 2.0..5.0;
    let (n, dim) = (noise.count as f64, search.points.dim as f64);
    let expected = n - search.space.free(layout.count()).len() as f64 - layout.count() as f64 / dim;
    let deviations = (expected - layout.sum / noise.variance) / (2.0 * n / dim).sqrt();
    ((deviations - DOUBT.start) / (DOUBT.end - DOUBT.start)).clamp(0.0, 1.0)
}

/// Halves the spans with the largest sums, which on noise are those with the most points, and
/// grades the knots again, until the target is met. Says whether it was.
fn refine_evenly(
    search: &KnotSearch,
    layout: &mut KnotLayout,
    noise: NoiseLevel,
    target: f64,
) -> Result<bool> {
    for round in 0..REFINING_ROUNDS {
        let wanted = (layout.sum - target) / (CHANCE_GAIN * noise.variance);
        let splits = (wanted as usize).min(layout.sums.len() / SPANS_PER_SPLIT).max(1);
        let mut sums = collected(layout.sums.iter().copied())?;
        let least = *sums.select_nth_unstable_by(splits - 1, |a, b| b.total_cmp(a)).1;
        drop(sums);
        let mut knots = reserved(layout.count() + splits)?;
        for (span, ends) in layout.view().breaks().windows(2).enumerate() {
            knots.try_extend((span > 0).then_some(ends[0]))?;
            knots.try_extend((layout.sums[span] >= least).then(|| ends[0].midpoint(ends[1])))?;
        }
        if search.effort.cancels() || !search.adopt(layout, &knots)? {
            return Ok(false);
        }
        drop(knots);
        sweep(search, layout, round, Convergence::QUICK)?;
        if layout.sum <= target {
            return Ok(true);
        }
    }
    Ok(false)
}
