//! Finding curved knot lines from the data.
//!
//! There are two starts. The residuals of a coarse tensor product show where a front runs, and a
//! bundle of parallel lines is laid along it; or a few straight lines are left free to bend.
//! From there the model grows by whichever change gains most for each parameter: another line,
//! another bundle, more freedom for the lines, or straight lines across them. All lines move after
//! each change. Once the target is met, whatever can be spared is removed. Each start is tried in
//! both directions, the most promising first, and is given up when it falls behind an earlier one.

use super::changes::CurvedSearch;
use crate::Result;
use crate::memory::{TryGrow, collected};
use crate::spline::surface::Surface;
use crate::surface::data::SurfaceData;
use crate::surface::options::SurfaceOptions;
use crate::surface::problem::{MAX_JOINT_DEGREE, SurfaceProblem};
use crate::surface::search::descent::{NO_DESCENT, StoppingRule, descend};
use crate::surface::search::growth::Record;
use crate::surface::search::recommended::recommended;
use crate::surface::search::settling::overshoot_in_gaps;
use crate::surface::search::state::KnotLineSearch;
use crate::surface::solution::{Fit, better};

/// The spans, in each direction, of the fit whose residuals show the first front.
const COARSE_SPANS: usize = 6;

/// A start is given up after this many changes in a row that leave it behind an earlier fit.
const PATIENCE: usize = 4;

/// The effort that a start may take, and the quick fits that it may take in any case. All starts
/// together may take twice that.
const EFFORT: f64 = 3e9;
const LEAST_FITS: f64 = 300.0;

/// The most parameters of a surface with curved lines, whose model is dense in the lines.
const MOST_PARAMETERS: usize = 2000;

/// Every change gets a short descent on trial, and the chosen one a longer one.
const ON_TRIAL: StoppingRule = StoppingRule::new(4, 0.02);
const AFTER_CHANGE: StoppingRule = StoppingRule::new(6, 0.01);
const AFTER_LATE_CHANGE: StoppingRule = StoppingRule::new(1, 0.01);

/// Descents around a removal are longer, since they decide whether it stands.
const BEFORE_PRUNING: StoppingRule = StoppingRule::new(10, 1e-3);
const AFTER_REMOVAL: StoppingRule = StoppingRule::new(15, 0.03);

/// A change that gained less than this share of the best rate is passed over.
const POOR_RATE: f64 = 0.25;

/// Curved lines are not graded, which alone saves parameters at the cost of the shape. So they must
/// need less than this share of the straight fit's.
const LARGEST_SHARE: f64 = 0.75;

/// In a wide gap they may overshoot by this share of the data's range more than the straight fit.
const MORE_OVERSHOOT: f64 = 0.1;

/// The share of the progress that the straight search takes, and each of the four starts.
const STAGE_SHARE: f64 = 0.2;

/// As few parameters as it can find with a residual sum of at most N, on knot lines that curve in
/// one direction; or the result of [`fit`](crate::surface::fit), if that is not much larger.
pub fn fit_curved(
    data: &SurfaceData,
    degrees: [usize; 2],
    options: &SurfaceOptions,
) -> Result<Surface> {
    let (mut search, mut earlier) =
        (KnotLineSearch::new(SurfaceProblem::new(data, degrees, 1, options)?)?, Vec::new());
    search.stage.set((0.0, STAGE_SHARE));
    let (plain, shortfall) = recommended(&mut search, &mut earlier)?;
    // Of two fits that meet the target, the one with fewer parameters is the better.
    let (target, has_holes) = (search.target, plain.undetermined > 0);
    let rank = |fit: &Fit| (fit.sum.max(target), fit.parameter_count());
    let (mut to_beat, mut best) = (rank(&plain), None);
    if plain.sum <= target {
        to_beat.1 = (LARGEST_SHARE * to_beat.1 as f64) as usize;
    }
    let most_overshoot = overshoot_in_gaps(&search, &plain)? + MORE_OVERSHOOT;
    let plain = search.finish(plain, shortfall)?;
    // A start may overshoot, and win by what it then removes. Lines with nearly as many
    // parameters as there are points would follow nothing but noise.
    let ceiling = MOST_PARAMETERS.min(search.problem.count() / 3);
    let most = |(sum, count): (f64, usize)| {
        if sum <= target { ceiling.min(count + count / 4) } else { ceiling }
    };
    let is_small =
        most(to_beat) < (2 * degrees[0].min(degrees[1]) + 3) * (degrees[0].min(degrees[1]) + 1);
    if is_small || search.is_told_to_stop() || degrees[0].max(degrees[1]) > MAX_JOINT_DEGREE {
        return Ok(search.with_cancellation(plain));
    }
    let search = search.scattered()?;
    let coarse = coarse_fit(&search)?;
    let mut starts = Vec::new();
    for d in (0..2).take_while(|_| !search.is_cancelled()) {
        let curved =
            CurvedSearch { search: &search, d, deadline: 0.0, allowance: 0.0, most: ceiling };
        for start in [curved.traced(&coarse)?, curved.bent()?] {
            starts.try_extend(start.map(|fit| (d, fit)))?;
        }
    }
    starts.sort_unstable_by(|a, b| a.1.sum.total_cmp(&b.1.sum));
    let allowance = EFFORT.max(LEAST_FITS * search.cost(&coarse.lines));
    let last_deadline = search.effort() + 2.0 * allowance;
    for (turn, (d, start)) in starts.into_iter().enumerate() {
        if search.effort() > last_deadline || search.is_cancelled() {
            break;
        }
        search.stage.set((STAGE_SHARE + STAGE_SHARE * turn as f64, STAGE_SHARE));
        let deadline = last_deadline.min(search.effort() + allowance);
        let curved = CurvedSearch { search: &search, d, deadline, allowance, most: most(to_beat) };
        let found = search_from(&curved, start, &mut earlier)?;
        if rank(&found) < to_beat {
            let exact = exact_on_target(&curved, found)?;
            if rank(&exact) < to_beat && overshoot_in_gaps(&search, &exact)? <= most_overshoot {
                (to_beat, best) = (rank(&exact), Some(exact));
            }
        }
    }
    let Some(best) = best else { return Ok(search.with_cancellation(plain)) };
    // Lines that the method itself drew between the sites, or out of the domain, are no holes.
    let undetermined = if has_holes { best.undetermined } else { 0 };
    let shortfall = search.shortfall(&best);
    search.finish(Fit { undetermined, ..best }, shortfall)
}

fn coarse_fit(search: &KnotLineSearch) -> Result<Fit> {
    let lines = |d: usize| {
        let ((start, end), spans) =
            (search.problem.domain[d], COARSE_SPANS.min(search.sites[d].len() / 4));
        let place = |i: usize| start + (end - start) * (i as f64 / spans as f64);
        search.problem.straight(d, &collected((1..spans).map(place))?)
    };
    search.solve([lines(0)?, lines(1)?])
}

fn search_from(curved: &CurvedSearch, start: Fit, earlier: &mut Vec<Record>) -> Result<Fit> {
    let (search, mut history) = (curved.search, Vec::new());
    let mut best = grown(curved, start, earlier, &mut history)?;
    earlier.try_extend(history)?;
    if best.sum > search.target {
        return Ok(best);
    }
    best = pruned(curved, best)?;
    // One kind of part can often replace more of another.
    let (changes, mut idle) = (
        [CurvedSearch::with_line, CurvedSearch::with_freer_lines, CurvedSearch::with_cross_line],
        0,
    );
    for change in changes.iter().cycle() {
        if idle == changes.len() || curved.is_late() || search.cancels(0.9) {
            break;
        }
        let count = best.parameter_count();
        if let Some(more) = change(curved, &best)? {
            let more = descend(search, more, BEFORE_PRUNING)?;
            if more.sum <= search.target {
                best = better(best, pruned(curved, more)?);
            }
        }
        idle = if best.parameter_count() < count { 0 } else { idle + 1 };
    }
    earlier.try_push((best.parameter_count(), best.sum))?;
    Ok(best)
}

/// The exact fit, with straight lines added if it misses a target that the quick one met.
fn exact_on_target(curved: &CurvedSearch, mut fit: Fit) -> Result<Fit> {
    let mut exact = curved.search.exact(&fit)?;
    for _ in 0..2 {
        if exact.sum <= curved.search.target || fit.sum > curved.search.target {
            break;
        }
        let Some(more) = curved.with_cross_line(&fit)? else { break };
        (exact, fit) = (curved.search.exact(&more)?, more);
    }
    Ok(exact)
}

fn grown(
    curved: &CurvedSearch,
    mut fit: Fit,
    earlier: &[Record],
    history: &mut Vec<Record>,
) -> Result<Fit> {
    let changes = [
        CurvedSearch::with_cross_line,
        CurvedSearch::with_line,
        CurvedSearch::with_freer_lines,
        CurvedSearch::with_bundle,
    ];
    let (search, first_excess) = (curved.search, (fit.sum / curved.search.target).ln());
    // What each change gained for a parameter when it was last tried.
    let (mut rates, mut behind) = ([f64::INFINITY; 4], 0);
    loop {
        let count = fit.parameter_count();
        history.try_push((count, fit.sum))?;
        let is_behind = earlier.iter().any(|other| other.0 <= count && other.1 < fit.sum);
        behind = if is_behind { behind + 1 } else { 0 };
        let done = 0.6 * (1.0 - (fit.sum / search.target).ln() / first_excess).max(0.0);
        let is_spent = search.effort() > curved.deadline + curved.allowance;
        if fit.sum <= search.target || behind > PATIENCE || is_spent || search.cancels(done) {
            return Ok(fit);
        }
        let (mut best, mut best_rate) = (None, 0.0);
        let mut order = [0, 1, 2, 3];
        order.sort_unstable_by(|&a, &b| rates[b].total_cmp(&rates[a]).then(a.cmp(&b)));
        for i in order {
            if curved.is_late() && i > 1 {
                continue;
            }
            // A change that was far worse than the best is passed over, less often each time.
            if rates[i] < POOR_RATE * best_rate {
                rates[i] *= 2.0;
                continue;
            }
            rates[i] = 0.0;
            let Some(more) = changes[i](curved, &fit)? else { continue };
            let more = descend(search, more, if curved.is_late() { NO_DESCENT } else { ON_TRIAL })?;
            rates[i] = (fit.sum - more.sum).max(0.0)
                / more.parameter_count().saturating_sub(count).max(1) as f64;
            if rates[i] > best_rate && more.parameter_count() > count {
                (best, best_rate) = (Some(more), rates[i]);
            }
        }
        let Some(best) = best else { return Ok(fit) };
        fit =
            descend(search, best, if curved.is_late() { AFTER_LATE_CHANGE } else { AFTER_CHANGE })?;
    }
}

/// Removes parts of a fit that meets the target, for as long as it can be met again.
fn pruned(curved: &CurvedSearch, mut fit: Fit) -> Result<Fit> {
    'removed: while !curved.is_late() && !curved.search.cancels(0.6) {
        let mut trials = Vec::new();
        for d in 0..2 {
            trials.try_extend(curved.without_a_line(&fit, d)?.into_iter().flatten())?;
        }
        trials.try_extend(curved.with_stiffer_lines(&fit)?)?;
        trials.retain(|trial| trial.parameter_count() < fit.parameter_count());
        let cost = |trial: &Fit| {
            (trial.sum - fit.sum) / (fit.parameter_count() - trial.parameter_count()) as f64
        };
        trials.sort_unstable_by(|a, b| cost(a).total_cmp(&cost(b)));
        for trial in trials {
            let trial = descend(curved.search, trial, AFTER_REMOVAL)?;
            if trial.sum <= curved.search.target {
                fit = trial;
                continue 'removed;
            }
        }
        break;
    }
    Ok(fit)
}
