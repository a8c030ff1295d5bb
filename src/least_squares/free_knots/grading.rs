//! The penalty that keeps knots graded: the sum of squares of the changes in log width from each
//! span to the next.
//!
//! Knots that move freely to lower a residual sum run together on the noise, and leave kinks that
//! the truth lacks. Under this penalty the widths change gradually. A repeated knot is a corner or
//! a jump: the spans on its two sides are not compared, and each repeat has a price instead.
//!
//! `breaks` is always the interior knots with the two ends of the domain.

use crate::Result;
use crate::least_squares::space::Space;
use crate::linalg::damped::Damped;
use crate::memory::zeros;
use std::ops::Range;

/// What a change of width by a factor of e costs, in variances. Over a range of smooth signals,
/// the errors in value, slope and curvature are least near this.
const WEIGHT: f64 = 9.0;

/// An outermost span is best this much wider than the next: it has data on one side only.
const END_WIDENING: f64 = 1.2;

/// The weights of the penalty, in the units of the residual sum.
#[derive(Clone, Copy, Debug, Default)]
pub struct Grading {
    /// What a change of width by a factor of e costs. 0 leaves the knots free.
    pub weight: f64,
    /// What each knot that repeats another costs.
    pub repeat_price: f64,
}

impl Grading {
    /// The grading for `count` points, each coordinate of which has this variance. A repeat costs
    /// what Schwarz's criterion asks of a parameter.
    pub fn for_noise(variance: f64, count: usize) -> Self {
        Self { weight: WEIGHT * variance, repeat_price: (count as f64).ln() * variance }
    }

    /// Whether the knots are graded at all.
    pub fn is_active(&self) -> bool {
        self.weight > 0.0
    }

    /// The part of the penalty that is for repeated knots.
    pub fn for_repeats(&self, breaks: &[f64]) -> f64 {
        self.repeat_price * breaks.windows(2).filter(|span| span[0] == span[1]).count() as f64
    }

    /// The whole penalty.
    pub fn penalty(&self, space: &Space, breaks: &[f64]) -> f64 {
        if !self.is_active() {
            return 0.0;
        }
        let squares = log_ratios(space, breaks).map(|(_, _, ratio)| ratio * ratio);
        self.weight * squares.sum::<f64>() + self.for_repeats(breaks)
    }

    /// Adds the penalty to a model in the logarithms of the widths of `spans`, whose sum is fixed.
    pub fn add_to_model(
        &self,
        space: &Space,
        breaks: &[f64],
        spans: Range<usize>,
        model: &mut Damped,
    ) -> Result<()> {
        let (count, length) = (spans.len(), breaks[spans.end] - breaks[spans.start]);
        let mut row = zeros(count)?;
        for (before, after, ratio) in log_ratios(space, breaks) {
            let signs = [(before, -1.0), (after, 1.0)];
            let moving = signs.iter().filter(|(span, _)| spans.contains(span));
            // Widening one span narrows all the others in proportion.
            let net: f64 = moving.clone().map(|(_, sign)| sign).sum();
            for (entry, span) in row.iter_mut().zip(spans.clone()) {
                *entry = -net * ((breaks[span + 1] - breaks[span]) / length);
            }
            moving.for_each(|(span, sign)| row[span - spans.start] += sign);
            for (i, entry) in row.iter().enumerate().filter(|(_, entry)| **entry != 0.0) {
                model.gradient[i] += self.weight * ratio * entry;
                for (sum, other) in model.hessian[i * count..].iter_mut().zip(&row) {
                    *sum += self.weight * entry * other;
                }
            }
        }
        Ok(())
    }
}

/// Each pair of neighbouring spans that are not empty, and the logarithm of their widths' ratio.
pub fn log_ratios<'a>(
    space: &'a Space,
    breaks: &'a [f64],
) -> impl Iterator<Item = (usize, usize, f64)> + 'a {
    let last = breaks.len() - 2;
    let width = move |span: usize| {
        let is_end = |end: usize| !space.is_periodic && space.held[end].is_none();
        let is_outermost = (span == 0 && is_end(0)) || (span == last && is_end(1));
        (breaks[span + 1] - breaks[span]) / if is_outermost { END_WIDENING } else { 1.0 }
    };
    let pairs =
        (0..last).map(|span| (span, span + 1)).chain(space.is_periodic.then_some((last, 0)));
    pairs.filter_map(move |(before, after)| {
        let (from, to) = (width(before), width(after));
        (from > 0.0 && to > 0.0).then(|| (before, after, (to / from).clamp(1e-300, 1e300).ln()))
    })
}
