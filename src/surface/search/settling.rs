//! From a search's lines to its result: as smooth in holes and wide gaps as the target allows.

use super::state::KnotLineSearch;
use crate::memory::collected;
use crate::surface::data::observations::Observations;
use crate::surface::lines::copy_of;
use crate::surface::problem::MAX_JOINT_DEGREE;
use crate::surface::solution::Fit;
use crate::{Result, Shortfall};

/// A surface that leaves the data's range by more than this share of it is not acceptable.
pub(super) const MOST_OVERSHOOT: f64 = 1.0;

/// A penalty is lightened by at most this factor, which is found by this many bisections.
const LIGHTEST_FILL: f64 = 1e-4;
const BISECTIONS: usize = 5;

/// The places, in each direction, at which a wide gap is inspected.
const PLACES: usize = 32;

/// An exact fit, why it misses its target if it does, and what else its search records.
type Outcome<T> = (Fit, Option<Shortfall>, T);

/// Whether a fit meets a search's target.
type Test<'a> = &'a dyn Fn(&Fit) -> Result<bool>;

/// The exact fit, or if only its penalty in holes keeps it from the target, the one with about the
/// heaviest penalty that does not.
pub(super) fn settled(search: &KnotLineSearch, fit: &Fit, meets: Test) -> Result<Fit> {
    let mut exact = search.exact(fit)?;
    let overshoots = !search.is_grid()
        && overshoot_in_gaps(search, &exact)? > MOST_OVERSHOOT
        && !search.is_told_to_stop();
    let filled = |fill: f64| search.filled_in(copy_of(&fit.lines)?, fill, overshoots);
    if overshoots {
        exact = filled(search.fill)?;
    }
    if exact.undetermined == 0 || meets(&exact)? || search.is_told_to_stop() {
        return Ok(exact);
    }
    let mut best = filled(0.0)?;
    if !meets(&best)? {
        return Ok(exact);
    }
    let (mut light, mut heavy) = (LIGHTEST_FILL * search.fill, search.fill);
    for _ in (0..BISECTIONS).take_while(|_| !search.is_told_to_stop()) {
        let fill = light.sqrt() * heavy.sqrt();
        let trial = filled(fill)?;
        if meets(&trial)? {
            (best, light) = (trial, fill);
        } else {
            heavy = fill;
        }
    }
    Ok(best)
}

/// Runs a search. If on a grid that meets its target but
/// overshoots in a wide gap, it runs again as on scattered points, where a penalty fills the gap.
pub(super) fn with_gaps_filled<T>(
    search: &mut KnotLineSearch,
    run: &mut dyn FnMut(&mut KnotLineSearch) -> Result<Outcome<T>>,
) -> Result<Outcome<T>> {
    let first = run(search)?;
    if first.1.is_some() || search.problem.degrees.iter().any(|&d| d > MAX_JOINT_DEGREE) {
        return Ok(first);
    }
    let (overshoot, Observations::Grid(grid)) =
        (overshoot_in_gaps(search, &first.0)?, &search.problem.data)
    else {
        return Ok(first);
    };
    if overshoot <= MOST_OVERSHOOT || search.is_told_to_stop() {
        return Ok(first);
    }
    let mut joint = search.on_points(grid.scattered()?)?;
    if !joint.is_within_limits(&first.0.lines) {
        return Ok(first);
    }
    let second = run(&mut joint)?;
    if joint.is_cancelled() {
        search.cancel();
        return Ok(first);
    }
    let is_better = second.1.is_none() && overshoot_in_gaps(search, &second.0)? < overshoot;
    Ok(if is_better { second } else { first })
}

/// How far a fit leaves the range of the data in the wide gaps, as a share of that range.
pub(crate) fn overshoot_in_gaps(search: &KnotLineSearch, fit: &Fit) -> Result<f64> {
    let inside = |from: f64, to: f64| {
        collected((0..=PLACES).map(|i| (from + (to - from) * (i as f64 / PLACES as f64)).min(to)))
    };
    let mut most = 0.0f64;
    for d in 0..2 {
        let (start, end) = search.wide_gaps[1 - d].ends;
        for gap in &search.wide_gaps[d].all {
            let (own, across) = (inside(gap.from, gap.to)?, inside(start, end)?);
            let places: [&[f64]; 2] = if d == 0 { [&own, &across] } else { [&across, &own] };
            most = most.max(search.problem.overshoot(fit, places)?);
        }
    }
    Ok(most)
}
