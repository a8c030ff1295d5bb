//! Giving the search's curve a shape.
//!
//! The knots that suit the plain fit may be too few for the conditions on the coefficients, which
//! ask more than the shape does. Spans in which the shape costs much are therefore halved, for as
//! long as that pays.

use super::known_noise::Found;
use crate::fit::effort::Effort;
use crate::fit::problem::FitProblem;
use crate::fit::rounding::reachable;
use crate::fit::search::KnotLayout;
use crate::fit::shape::CheckedShape;
use crate::least_squares::{Points, Space, SpanFit};
use crate::linalg::scale::largest_magnitude;
use crate::memory::{TryGrow, collected, copied, reserved};
use crate::{ErrorKind, Result};

/// What a further knot must gain, in variances: Akaike's price for its coefficient.
const KNOT_PRICE: f64 = 2.0;

/// A round halves the spans whose claim is at least this share of the largest.
const CLAIM_SHARE: f64 = 0.4;

/// Halving a span can gain nothing until its neighbour is halved too, so this many rounds in a row
/// may fail to pay.
const PATIENCE: usize = 3;
const MOST_ROUNDS: usize = 40;

/// To meet a target, the knots may grow to twice as many and this many more.
const SPARE_KNOTS: usize = 8;

/// A knot for a steep pinned slope comes this many halvings closer to its end, at most.
const MOST_HALVINGS: i32 = 50;

/// The slope must still move the curve by this much before that knot, where the values are about 1.
/// Any nearer, and a conflict with the shape would pass for rounding.
const LEAST_RISE: f64 = 1e-8;

/// Coefficients that the shape moves by less than this share of the largest are as they were.
const ROUNDING: f64 = 1e-13;

/// A fit of the shape, and what the shape costs in each span.
struct Shaped {
    layout: KnotLayout,
    costs: Vec<f64>,
    is_binding: bool,
}

struct Shaping<'a> {
    shape: &'a CheckedShape,
    points: Points<'a>,
    space: Space<'a>,
    effort: &'a Effort<'a>,
    most_knots: usize,
}

/// The search's result with the shape, and with a residual sum within `target` if that takes only a
/// few more knots.
pub fn with_shape(
    problem: &FitProblem,
    shape: &CheckedShape,
    effort: &Effort,
    mut found: Found,
    target: Option<f64>,
) -> Result<Found> {
    let most_knots = problem.options.max_knots.unwrap_or(usize::MAX);
    let points = found.points(problem.scaled.points());
    let shaping = Shaping { shape, points, space: problem.space(), effort, most_knots };
    let mut best = shaping.first_fit(found.layout.interior())?;
    if best.is_binding {
        best = shaping.refined_while_it_pays(best)?;
    }
    let layout = match target.filter(|&target| best.is_binding && best.layout.sum > target) {
        Some(target) => shaping.refined_to(&best, target)?.unwrap_or(best.layout),
        None => best.layout,
    };
    found.layout = layout;
    Ok(found)
}

impl Shaping<'_> {
    /// The fit on these knots, unless the data do not determine it or the pins forbid it.
    fn solve(&self, knots: &[f64]) -> Result<Option<Shaped>> {
        let Some(mut fit) = SpanFit::if_determined(self.points, self.space, knots)? else {
            return Ok(None);
        };
        let plain = KnotLayout::of(&fit)?;
        match self.shape.impose(&mut fit) {
            Ok(true) => {}
            Err(error) if error.kind() != ErrorKind::Undetermined => return Err(error),
            _ => return Ok(None),
        }
        let (layout, before) = (KnotLayout::of(&fit)?, plain.view().coefficients);
        let slight = ROUNDING * largest_magnitude(before);
        let is_binding = before.iter().zip(fit.coefficients()).any(|(a, b)| (a - b).abs() > slight);
        let costs = collected(layout.sums.iter().zip(&plain.sums).map(|(now, was)| now - was))?;
        Ok(Some(Shaped { layout, costs, is_binding }))
    }

    /// The fit on the search's knots, or on ever fewer of them if those allow none.
    fn first_fit(&self, interior: &[f64]) -> Result<Shaped> {
        let mut knots = copied(interior)?;
        loop {
            if let Some(shaped) = self.solve_with_room_for_pins(&knots)? {
                return Ok(shaped);
            }
            if knots.is_empty() || knots.len() / 2 < self.space.least_knots() {
                break;
            }
            knots = collected(knots.iter().copied().skip(1).step_by(2))?;
        }
        let is_pinned = self.space.pins.iter().any(|pin| pin.count() > 0);
        ensure!(
            is_pinned,
            Undetermined,
            "x is too uneven for a shape at degree {}",
            self.space.degree
        );
        Err(CheckedShape::conflict())
    }

    /// The fit on these knots, and on one more near each end if the pins need that.
    fn solve_with_room_for_pins(&self, interior: &[f64]) -> Result<Option<Shaped>> {
        if let Some(shaped) = self.solve(interior)? {
            return Ok(Some(shaped));
        }
        let ((start, end), pins) = (self.space.domain, self.space.pins);
        let middle = start.midpoint(end);
        let [first, last] =
            [interior.first(), interior.last()].map(|knot| *knot.unwrap_or(&middle));
        let [least_first, least_last] = pins.map(|pin| {
            let steepness = |slope| largest_magnitude(slope).max((end - start).recip());
            pin.tangent.map(|slope| LEAST_RISE / steepness(slope))
        });
        for share in (1..=MOST_HALVINGS).map(|halvings| 0.5f64.powi(halvings)) {
            let early = least_first.map(|least| start + least.max((first - start) * share));
            let late = least_last.map(|least| end - least.max((end - last) * share));
            let mut knots = collected(early.filter(|&knot| start < knot && knot < first))?;
            knots.try_extend(interior.iter().copied())?;
            knots.try_extend(late.filter(|&knot| last < knot && knot < end))?;
            if knots.len() == interior.len() || knots.len() > self.most_knots {
                break;
            }
            if let Some(shaped) = self.solve(&knots)? {
                return Ok(Some(shaped));
            }
        }
        Ok(None)
    }

    fn refined_while_it_pays(&self, mut best: Shaped) -> Result<Shaped> {
        let (n, least) = (self.points.x.len() as f64, reachable(&self.points, 0.0));
        let (mut trial, mut failures) = (None::<Shaped>, 0);
        for _ in 0..MOST_ROUNDS {
            // What a shape that the data lack leaves over counts as noise.
            let price = KNOT_PRICE * best.layout.sum.max(least) / n;
            let last = trial.as_ref().unwrap_or(&best);
            if failures == PATIENCE || last.costs.iter().sum::<f64>() < price {
                break;
            }
            let Some(finer) = self.halved(&last.layout, &last.costs)? else { break };
            let added = (finer.layout.count() - best.layout.count()) as f64;
            if best.layout.sum - finer.layout.sum > price * added {
                (best, trial, failures) = (finer, None, 0);
            } else {
                (trial, failures) = (Some(finer), failures + 1);
            }
        }
        Ok(best)
    }

    fn refined_to(&self, from: &Shaped, target: f64) -> Result<Option<KnotLayout>> {
        let (mut layout, most) = (from.layout.try_clone()?, 2 * from.layout.count() + SPARE_KNOTS);
        for _ in 0..MOST_ROUNDS {
            // Squaring singles out the few worst spans, so that the target is not passed by far.
            let worst = largest_magnitude(&layout.sums);
            let claims = collected(layout.sums.iter().map(|sum| (sum / worst).powi(2)))?;
            match self.halved(&layout, &claims)? {
                Some(finer) if finer.layout.count() <= most => layout = finer.layout,
                _ => break,
            }
            if layout.sum <= target {
                return Ok(Some(layout));
            }
        }
        Ok(None)
    }

    /// The fit with the spans of the largest claims halved, of those with points in both halves.
    fn halved(&self, layout: &KnotLayout, claims: &[f64]) -> Result<Option<Shaped>> {
        let (x, breaks, mut claims) = (self.points.x, layout.view().breaks(), copied(claims)?);
        let middle = |span: usize| breaks[span].midpoint(breaks[span + 1]);
        let holds_point = |from: f64, to: f64| {
            x.get(x.partition_point(|&site| site <= from)).is_some_and(|&site| site < to)
        };
        for (span, claim) in claims.iter_mut().enumerate() {
            if !(holds_point(breaks[span], middle(span))
                && holds_point(middle(span), breaks[span + 1]))
            {
                *claim = 0.0;
            }
        }
        let least = CLAIM_SHARE * claims.iter().copied().fold(0.0, f64::max);
        let mut knots = reserved(layout.count() + 1)?;
        let mut room = self.most_knots.saturating_sub(layout.count());
        for (span, &claim) in claims.iter().enumerate() {
            knots.try_extend((span > 0).then_some(breaks[span]))?;
            if claim > least && room > 0 {
                knots.try_push(middle(span))?;
                room -= 1;
            }
        }
        if knots.len() == layout.count() || self.effort.cancels() {
            return Ok(None);
        }
        self.solve(&knots)
    }
}
