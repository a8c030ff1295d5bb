//! Dierckx's rule for the next knot: in the span with the largest sum of squares, at the centre of
//! its squared residuals.

use super::panels::Panels;
use super::region::{Region, Shape};
use crate::Result;
use crate::memory::{TryGrow, collected};

/// A knot may not cut a span into parts more unequal than this.
const MOST_UNEQUAL: f64 = 10.0;

/// A least-squares spline, and its sum of squares on each panel.
pub(super) struct Residuals<'a> {
    pub region: &'a Region<'a>,
    pub panels: &'a Panels,
    pub coefficients: &'a [f64],
    pub sums: &'a [f64],
}

impl Residuals<'_> {
    /// The direction that takes knots, and one knot or an opposite pair; if any span can take one.
    /// Of spans with equal sums, the first of the first direction in `open` wins.
    pub fn next_knots(&self, open: &[usize]) -> Result<Option<(usize, Vec<f64>)>> {
        let (mut scores, length) = (Vec::new(), self.panels.spans()[1]);
        for (place, &direction) in open.iter().enumerate() {
            for span in 0..self.scored_spans(direction) {
                let sums = self.panels_of(direction, span).map(|[a, b]| self.sums[a * length + b]);
                scores.try_push((sums.sum::<f64>(), place, span))?;
            }
        }
        scores.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then((a.1, a.2).cmp(&(b.1, b.2))));
        for &(_, place, span) in scores.iter().take_while(|(score, ..)| *score > 0.0) {
            let direction = open[place];
            let Some(knot) = self.candidate(direction, span) else { continue };
            let opposite = self.region.is_angle(direction).then(|| self.region.opposite(knot));
            let mut knots = collected([knot].into_iter().chain(opposite))?;
            knots.sort_unstable_by(f64::total_cmp);
            // In a span of a few units in the last place, rounding can land on a knot.
            let breaks = &self.panels.breaks[direction];
            let is_new = |knot: &f64| {
                breaks[0] < *knot && *knot < breaks[breaks.len() - 1] && !breaks.contains(knot)
            };
            if knots.iter().all(is_new) {
                return Ok(Some((direction, knots)));
            }
        }
        Ok(None)
    }

    /// The spans that have a score. On a disc, opposite spans count as the first of them.
    fn scored_spans(&self, direction: usize) -> usize {
        let is_folded = direction == 1 && matches!(self.region.shape, Shape::Disc(_));
        self.panels.spans()[direction] / if is_folded { 2 } else { 1 }
    }

    fn panels_of(&self, direction: usize, span: usize) -> impl Iterator<Item = [usize; 2]> {
        let spans = self.panels.spans();
        (span..spans[direction]).step_by(self.scored_spans(direction)).flat_map(move |span| {
            let at = move |across| if direction == 0 { [span, across] } else { [across, span] };
            (0..spans[1 - direction]).map(at)
        })
    }

    fn candidate(&self, direction: usize, span: usize) -> Option<f64> {
        let [sum, moment] = self
            .panels_of(direction, span)
            .map(|at| self.panels.moments(at, self.coefficients, direction))
            .fold([0.0; 2], |a, b| [a[0] + b[0], a[1] + b[1]]);
        let (share, breaks) = (moment / sum, &self.panels.breaks[direction]);
        let is_central =
            share <= MOST_UNEQUAL * (1.0 - share) && 1.0 - share <= MOST_UNEQUAL * share;
        let knot = breaks[span] + share * (breaks[span + 1] - breaks[span]);
        is_central.then(|| (self.region.round)(knot))
    }
}
