//! Finding curved knot lines from the data.
//!
//! Residuals show where fronts run, and a bundle of parallel lines is laid along each; or a few
//! straight lines of both directions are left free to bend (`starts`). From there the model grows
//! and is pruned by single changes in either direction (`refining`). The most promising start goes
//! first, and a later one is given up when it falls behind.

use super::changes::{CurvedSearch, lower};
use super::refining::{is_better, refined};
use super::starts::{handicap, starts};
use crate::Result;
use crate::spline::surface::Surface;
use crate::surface::data::SurfaceData;
use crate::surface::options::SurfaceOptions;
use crate::surface::problem::{MAX_JOINT_DEGREE, SurfaceProblem};
use crate::surface::search::recommended::recommended;
use crate::surface::search::settling::overshoot_in_gaps;
use crate::surface::search::state::KnotLineSearch;
use crate::surface::solution::Fit;

/// Once the target is met, a start is passed over if its handicap is this far above the first's.
const LARGEST_HANDICAP: f64 = 2.0;

/// The most parameters of a surface with curved lines, whose model is dense in the lines.
const MOST_PARAMETERS: usize = 2000;

/// Curved lines are not graded, which alone saves parameters at the cost of the shape. So they must
/// need less than this share of the straight fit's.
const LARGEST_SHARE: f64 = 0.75;

/// In a wide gap they may overshoot by this share of the data's range more than the straight fit.
const MORE_OVERSHOOT: f64 = 0.1;

/// The share of the progress that the straight search takes, and each of the four starts.
const STAGE_SHARE: f64 = 0.2;

/// Few parameters with a residual sum of at most N, on knot lines that curve in one direction or in
/// both; or the result of [`fit`](crate::surface::fit), if that is not much larger.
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
    // One bundle has a line more than the order, and so takes this many coefficients.
    let order = degrees[0].min(degrees[1]) + 1;
    let is_small = most(to_beat) < (2 * order + 1) * order;
    if is_small || search.is_told_to_stop() || degrees[0].max(degrees[1]) > MAX_JOINT_DEGREE {
        return Ok(search.with_cancellation(plain));
    }
    let search = search.scattered()?;
    let whole = CurvedSearch::new(&search, ceiling);
    let starts = starts(&whole)?;
    let last_handicap = starts.first().map_or(0.0, handicap) + LARGEST_HANDICAP;
    for (turn, start) in starts.into_iter().enumerate() {
        let is_met = best.as_ref().is_some_and(|best: &Fit| best.sum <= target);
        let is_needless = is_met && (whole.is_late() || handicap(&start) > last_handicap);
        if is_needless || whole.is_spent() || search.is_cancelled() {
            break;
        }
        search.stage.set((STAGE_SHARE + STAGE_SHARE * turn as f64, STAGE_SHARE));
        let curved = CurvedSearch::new(&search, most(best.as_ref().map_or(to_beat, rank)));
        let found = refined(&curved, start, &mut earlier)?;
        let wins = |fit: &Fit| {
            rank(fit) < to_beat && best.as_ref().is_none_or(|best| is_better(&search, fit, best))
        };
        if wins(&found) {
            let exact = exact_on_target(&curved, found)?;
            if wins(&exact) && overshoot_in_gaps(&search, &exact)? <= most_overshoot {
                best = Some(exact);
            }
        }
    }
    let Some(best) = best else { return Ok(search.with_cancellation(plain)) };
    // Lines that the method itself drew between the sites, or out of the domain, are no holes.
    let undetermined = if has_holes { best.undetermined } else { 0 };
    let shortfall = search.shortfall(&best);
    search.finish(Fit { undetermined, ..best }, shortfall)
}

/// The exact fit, with lines added if it misses a target that the quick one met.
fn exact_on_target(curved: &CurvedSearch, mut fit: Fit) -> Result<Fit> {
    let mut exact = curved.search.exact(&fit)?;
    for _ in 0..2 {
        if exact.sum <= curved.search.target || fit.sum > curved.search.target {
            break;
        }
        let Some(more) = lower(curved.with_line(&fit, 0)?, curved.with_line(&fit, 1)?) else {
            break;
        };
        (exact, fit) = (curved.search.exact(&more)?, more);
    }
    Ok(exact)
}
