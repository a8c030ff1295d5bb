//! The global moves: removing knots while their neighbours move, and carrying the least useful
//! knot to where one is worth most.

use super::layout::{Layout, Patch, splice};
use super::moving::Care;
use super::pruning::Goal;
use super::search::{Change, Search};
use crate::Result;
use crate::memory::{TryGrow, copied, filled};

/// Where in its span a knot is inserted, in successive passes.
const PLACES: [f64; 5] = [0.5, 0.1, 0.9, 0.3, 0.7];

/// With its neighbours moving, a knot seldom costs less than this share of its cost without.
const OPTIMISM: f64 = 0.05;

/// With up to this many knots, the cost of each is measured and none is guessed.
const ALL_MEASURED: usize = 64;

const MOST_PASSES: usize = 40;

/// The rise of the residual sum if a knot is removed.
#[derive(Clone, Copy, Debug)]
struct Cost {
    rise: f64,
    /// Whether a trial has measured it since the knots nearby last moved.
    is_measured: bool,
}

/// A layout, and the cost of each of its knots.
struct Priced {
    layout: Layout,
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

impl Search<'_> {
    /// Improves a layout by global moves, until `patience` passes over all spans in a row bring
    /// nothing that matters. With no patience, knots are only removed.
    pub fn exchange(
        &self,
        layout: Layout,
        goal: Goal,
        care: Care,
        patience: usize,
    ) -> Result<Layout> {
        let mut best = self.priced(layout)?;
        self.shed(&mut best, goal, care, None)?;
        let mut idle = 0;
        for pass in 0..MOST_PASSES {
            let rounding = 4.0 * self.rounding * self.points.x.len() as f64;
            let is_perfect = match goal {
                Goal::Sum(_) => best.layout.count() <= self.space.least_knots(),
                _ => best.layout.sum <= rounding,
            };
            if idle >= patience || is_perfect || self.effort.is_spent() {
                break;
            }
            let (count, sum) = (best.layout.count(), best.layout.sum);
            for (rise, x) in self.insertions(&best.layout, PLACES[pass % PLACES.len()])? {
                // A knot that gains far less than any other is worth seldom leads anywhere.
                let is_hopeless = patience == 1 && -rise < 0.15 * best.cheapest();
                if is_hopeless || self.effort.is_spent() {
                    break;
                }
                // Every other pass brings two knots, which can open a way that one cannot.
                let extra = if patience > 2 && pass % 2 == 1 { 2 } else { 1 };
                if let Some(better) = self.carry(&best, x, extra, goal, care)? {
                    best = better;
                }
            }
            let gain = sum - best.layout.sum;
            let matters = match goal {
                Goal::Sum(target) => {
                    best.layout.count() < count
                        || gain > 0.3 * (best.layout.sum + best.cheapest() - target).abs()
                }
                Goal::Price(price) => best.layout.count() != count || gain > 0.5 * price,
                Goal::Count(_) => gain > 2e-3 * sum * (50.0 / self.points.x.len() as f64).min(1.0),
            };
            idle = if matters { 0 } else { idle + 1 };
        }
        Ok(best.layout)
    }

    fn priced(&self, layout: Layout) -> Result<Priced> {
        let mut costs = filled(layout.count(), Cost { rise: 0.0, is_measured: false })?;
        let (mut fit, mut work) = (self.whole()?, Vec::new());
        if layout.count() > ALL_MEASURED && self.solve(&mut fit, layout.interior())?.is_some() {
            for (knot, cost) in costs.iter_mut().enumerate() {
                cost.rise = OPTIMISM * fit.removal_cost(knot, &mut work)?;
            }
        }
        Ok(Priced { layout, costs })
    }

    /// Removes the cheapest knot for as long as the goal affords it, but not the one at `spared`.
    fn shed(
        &self,
        state: &mut Priced,
        goal: Goal,
        care: Care,
        spared: Option<usize>,
    ) -> Result<()> {
        let (mut spared, mut latest) = (spared, None::<(usize, Patch)>);
        while state.layout.count() > self.space.least_knots() && !self.effort.is_spent() {
            self.effort.charge(state.costs.len() as f64 / 200.0);
            let others = state.costs.iter().enumerate().filter(|&(knot, _)| Some(knot) != spared);
            let Some((knot, &cost)) = others.min_by(|a, b| a.1.rise.total_cmp(&b.1.rise)) else {
                break;
            };
            if cost.rise == f64::MAX || !goal.affords(&state.layout, 1, cost.rise) {
                break;
            }
            let patch = match latest.take_if(|(tried, _)| *tried == knot) {
                Some((_, patch)) => Some(patch),
                None => self.try_change(&state.layout, Change::Remove(knot), care)?,
            };
            let rise = patch.as_ref().map_or(f64::MAX, |patch| patch.rise);
            state.costs[knot] = Cost { rise, is_measured: true };
            let Some(patch) = patch else { continue };
            if cost.is_measured && goal.affords(&state.layout, 1, rise) {
                state.apply(&patch)?;
                (spared, latest) = (None, None);
            } else if latest.as_ref().is_none_or(|(_, other)| rise < other.rise) {
                latest = Some((knot, patch));
            }
        }
        Ok(())
    }

    /// A place in each span, with the change of the sum if a knot goes there; the best first.
    fn insertions(&self, layout: &Layout, share: f64) -> Result<Vec<(f64, f64)>> {
        let mut places = Vec::new();
        for span in (0..=layout.count()).take_while(|_| !self.effort.is_spent()) {
            let (start, end) = layout.view().span_ends(span);
            let x = start + share * (end - start);
            let rough = Care { steps: 2, ..Care::QUICK };
            if let Some(patch) = self.try_change(layout, Change::Insert(x), rough)? {
                places.try_push((patch.rise, x))?;
            }
        }
        places.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        Ok(places)
    }

    /// Inserts `extra` knots at `x` and sheds the cheapest; the result, if it is better.
    fn carry(
        &self,
        from: &Priced,
        x: f64,
        extra: usize,
        goal: Goal,
        care: Care,
    ) -> Result<Option<Priced>> {
        let (mut state, mut spared) = (from.try_clone()?, 0);
        self.effort.charge(state.costs.len() as f64 / 100.0);
        for _ in 0..extra {
            spared = state.layout.interior().partition_point(|&knot| knot <= x);
            let Some(patch) = self.try_change(&state.layout, Change::Insert(x), Care::QUICK)?
            else {
                return Ok(None);
            };
            state.apply(&patch)?;
        }
        self.shed(&mut state, goal, Care::QUICK, Some(spared))?;
        let (count, rise) = (state.layout.count(), state.layout.sum - from.layout.sum);
        // With care, a near miss is followed to its minimum.
        if care.steps > Care::QUICK.steps
            && count == from.layout.count()
            && rise < 0.3 * from.layout.sum
            && let Some(patch) = self.try_change(&state.layout, Change::Move(0..count), care)?
        {
            state.apply(&patch)?;
        }
        let (old, new) = (&from.layout, &state.layout);
        let is_better = match goal {
            Goal::Sum(_) => (new.count(), new.sum) < (old.count(), old.sum),
            Goal::Price(price) => {
                new.sum - old.sum < price * (old.count() as f64 - new.count() as f64)
            }
            Goal::Count(_) => new.count() == old.count() && new.sum < old.sum,
        };
        Ok(is_better.then_some(state))
    }
}
