//! The global moves: removing knots while their neighbours move, and carrying the least useful
//! knot to where one is worth most.

use super::changes::{Change, try_change};
use super::descent::Convergence;
use super::pruning::Criterion;
use crate::Result;
use crate::fit::search::knot_search::KnotSearch;
use crate::fit::search::layout::{KnotLayout, Patch};
use crate::fit::search::working_spline::splice;
use crate::least_squares::removal_cost;
use crate::memory::{TryGrow, copied, filled};

/// Where in its span a knot is inserted, in successive passes.
const PLACES: [f64; 5] = [0.5, 0.1, 0.9, 0.3, 0.7];

/// With its neighbours moving, a knot seldom costs less than this share of its cost without.
const OPTIMISM: f64 = 0.05;

/// With up to this many knots, the cost of each is measured and none is guessed.
const ALL_MEASURED: usize = 64;

/// A new knot is carried no further if it gains less than this share of the cheapest one's worth.
const LEAST_GAIN: f64 = 0.15;

/// The same for graded knots, which drift to where they are needed without being carried.
const LEAST_GRADED_GAIN: f64 = 0.75;

const MOST_PASSES: usize = 40;

/// A pass matters if it gains this share of what another removal lacks, of a knot's price, or of
/// the sum. The last share falls in proportion beyond so many points.
const SHARE_OF_LACK: f64 = 0.3;
const SHARE_OF_PRICE: f64 = 0.5;
const SHARE_OF_SUM: f64 = 2e-3;
const FEW_POINTS: f64 = 50.0;

/// A carried knot that raises the sum by less than this share of it is a near miss.
const NEAR_MISS: f64 = 0.3;

/// The rise of the residual sum if a knot is removed.
#[derive(Clone, Copy, Debug)]
struct Cost {
    rise: f64,
    /// Whether a trial has measured it since the knots nearby last moved.
    is_measured: bool,
}

/// A layout, and the cost of each of its knots.
struct Priced {
    layout: KnotLayout,
    costs: Vec<Cost>,
}

impl Priced {
    fn try_clone(&self) -> Result<Self> {
        Ok(Self { layout: self.layout.try_clone()?, costs: copied(&self.costs)? })
    }

    fn cheapest(&self) -> f64 {
        let measured = self.costs.iter().filter(|cost| cost.is_measured).map(|cost| cost.rise);
        measured.reduce(f64::min).unwrap_or(0.0)
    }

    fn apply(&mut self, patch: &Patch) -> Result<()> {
        let old_end = patch.moved.end + patch.spans.len() - patch.piece.sums.len();
        let unknown = filled(patch.moved.len(), Cost { rise: f64::MIN, is_measured: false })?;
        splice(&mut self.costs, patch.moved.start..old_end, &unknown)?;
        self.layout.apply(patch)
    }
}

/// Improves a layout by global moves, until `patience` passes over all spans in a row bring
/// nothing that matters. With no patience, knots are only removed.
pub fn exchange(
    search: &KnotSearch,
    layout: KnotLayout,
    criterion: Criterion,
    convergence: Convergence,
    patience: usize,
) -> Result<KnotLayout> {
    let mut best = priced(search, layout)?;
    shed(search, &mut best, criterion, convergence, None)?;
    let mut idle = 0;
    let least_gain = if search.grading.is_active() { LEAST_GRADED_GAIN } else { LEAST_GAIN };
    for pass in 0..MOST_PASSES {
        let rounding = 4.0 * search.rounding * search.points.x.len() as f64;
        let is_perfect = match criterion {
            Criterion::Sum(_) => best.layout.count() <= search.space.least_knots(),
            _ => best.layout.sum <= rounding,
        };
        if idle >= patience || is_perfect || search.effort.is_spent() {
            break;
        }
        let (count, sum) = (best.layout.count(), search.objective(&best.layout));
        for (rise, x) in insertions(search, &best.layout, PLACES[pass % PLACES.len()])? {
            let worth = match criterion {
                Criterion::Price(price) => best.cheapest().min(price),
                _ => best.cheapest(),
            };
            let is_hopeless =
                (patience == 1 || search.grading.is_active()) && -rise < least_gain * worth;
            if is_hopeless || search.effort.is_spent() {
                break;
            }
            // Every other pass brings two knots, which can open a way that one cannot.
            let extra = if patience > 2 && pass % 2 == 1 { 2 } else { 1 };
            if let Some(better) = carry(search, &best, x, extra, criterion, convergence)? {
                best = better;
            }
        }
        let gain = sum - search.objective(&best.layout);
        let matters = match criterion {
            Criterion::Sum(target) => {
                best.layout.count() < count
                    || gain > SHARE_OF_LACK * (best.layout.sum + best.cheapest() - target).abs()
            }
            Criterion::Price(price) => {
                best.layout.count() != count || gain > SHARE_OF_PRICE * price
            }
            Criterion::Count(_) => {
                gain > SHARE_OF_SUM * sum * (FEW_POINTS / search.points.x.len() as f64).min(1.0)
            }
        };
        idle = if matters { 0 } else { idle + 1 };
    }
    Ok(best.layout)
}

fn priced(search: &KnotSearch, layout: KnotLayout) -> Result<Priced> {
    let mut costs = filled(layout.count(), Cost { rise: 0.0, is_measured: false })?;
    let (mut fit, mut work) = (search.whole()?, Vec::new());
    if layout.count() > ALL_MEASURED && search.solve(&mut fit, layout.interior())?.is_some() {
        for (knot, cost) in costs.iter_mut().enumerate() {
            cost.rise = OPTIMISM * removal_cost(&fit, knot, &mut work)?;
        }
    }
    Ok(Priced { layout, costs })
}

/// Removes the cheapest knot for as long as the criterion affords it, but not the one at `spared`.
fn shed(
    search: &KnotSearch,
    state: &mut Priced,
    criterion: Criterion,
    convergence: Convergence,
    spared: Option<usize>,
) -> Result<()> {
    let (mut spared, mut latest) = (spared, None::<(usize, Patch)>);
    while state.layout.count() > search.space.least_knots() && !search.effort.is_spent() {
        search.effort.charge(state.costs.len() as f64 / 200.0);
        let others = state.costs.iter().enumerate().filter(|&(knot, _)| Some(knot) != spared);
        let Some((knot, &cost)) = others.min_by(|a, b| a.1.rise.total_cmp(&b.1.rise)) else {
            break;
        };
        if cost.rise == f64::MAX || !criterion.affords(&state.layout, 1, cost.rise) {
            break;
        }
        let patch = match latest.take_if(|(tried, _)| *tried == knot) {
            Some((_, patch)) => Some(patch),
            None => try_change(search, &state.layout, Change::Remove(knot), convergence)?,
        };
        let rise = patch.as_ref().map_or(f64::MAX, |patch| criterion.rise_of(patch));
        state.costs[knot] = Cost { rise, is_measured: true };
        let Some(patch) = patch else { continue };
        if cost.is_measured && criterion.affords(&state.layout, 1, rise) {
            state.apply(&patch)?;
            (spared, latest) = (None, None);
        } else if latest.as_ref().is_none_or(|(_, other)| rise < criterion.rise_of(other)) {
            latest = Some((knot, patch));
        }
    }
    Ok(())
}

/// A place in each span, with the change of the sum if a knot goes there; the best first.
fn insertions(search: &KnotSearch, layout: &KnotLayout, share: f64) -> Result<Vec<(f64, f64)>> {
    let mut places = Vec::new();
    for span in (0..=layout.count()).take_while(|_| !search.effort.is_spent()) {
        let (start, end) = layout.view().span_ends(span);
        if start == end && search.grading.is_active() {
            continue;
        }
        let x = start + share * (end - start);
        let rough = Convergence { steps: 2, ..Convergence::QUICK };
        if let Some(patch) = try_change(search, layout, Change::Insert(x), rough)? {
            places.try_push((patch.cost(), x))?;
        }
    }
    places.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    Ok(places)
}

/// Inserts `extra` knots at `x` and sheds the cheapest; the result, if it is better.
fn carry(
    search: &KnotSearch,
    from: &Priced,
    x: f64,
    extra: usize,
    criterion: Criterion,
    convergence: Convergence,
) -> Result<Option<Priced>> {
    let (mut state, mut spared) = (from.try_clone()?, 0);
    search.effort.charge(state.costs.len() as f64 / 100.0);
    for _ in 0..extra {
        spared = state.layout.interior().partition_point(|&knot| knot <= x);
        let Some(patch) = try_change(search, &state.layout, Change::Insert(x), Convergence::QUICK)?
        else {
            return Ok(None);
        };
        state.apply(&patch)?;
    }
    shed(search, &mut state, criterion, Convergence::QUICK, Some(spared))?;
    let (count, rise) = (state.layout.count(), state.layout.sum - from.layout.sum);
    // In a thorough search, a near miss is followed to its minimum.
    if convergence.steps > Convergence::QUICK.steps
        && count == from.layout.count()
        && rise < NEAR_MISS * from.layout.sum
        && let Some(patch) = try_change(search, &state.layout, Change::Move(0..count), convergence)?
    {
        state.apply(&patch)?;
    }
    let (old, new) = (&from.layout, &state.layout);
    let rise = search.objective(new) - search.objective(old);
    let is_better = match criterion {
        Criterion::Sum(target) => {
            new.sum <= target.max(old.sum) && (new.count(), rise) < (old.count(), 0.0)
        }
        Criterion::Price(price) => rise < price * (old.count() as f64 - new.count() as f64),
        Criterion::Count(_) => new.count() == old.count() && rise < 0.0,
    };
    Ok(is_better.then_some(state))
}
