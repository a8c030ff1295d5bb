//! Hatano's stopping rule: the residuals must be distributed no more widely than Phi says.

use crate::Result;
use crate::error::Number;
use crate::least_squares::{Scaled, SplineView, visit_squares};
use crate::memory::filled;

/// The levels of the rule: 1 to 10 standard errors.
pub const LEVELS: usize = 10;

const DEFAULT: [f64; LEVELS] = [0.68, 0.95, 0.99, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0];

/// The chance that a Gaussian error exceeds each level.
const GAUSSIAN_TAILS: [f64; LEVELS] =
    [0.31731, 0.0455, 2.6998e-3, 6.3342e-5, 5.733e-7, 1.9732e-9, 2.56e-12, 0.0, 0.0, 0.0];

/// From this many points up, the default allows for chance.
const LARGE_SAMPLE: usize = 1000;

/// How many more residuals may exceed each level. Copy it, and count one fit's residuals off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PhiRule {
    allowed: [usize; LEVELS],
}

impl PhiRule {
    /// The rule for `count` points. `phi[i]` is the least share of them within `i + 1` standard
    /// errors, and is taken literally; levels that it does not reach have 1.
    pub fn new(phi: Option<&[f64]>, count: usize) -> Result<Self> {
        let (shares, n) = (phi.unwrap_or(&DEFAULT), count as f64);
        let len = shares.len();
        ensure!(len <= LEVELS, BadSize, "phi has {len} values; the most is {LEVELS}");
        let mut allowed = [0; LEVELS];
        for (i, &share) in shares.iter().enumerate() {
            let shown = Number(share);
            ensure!(share.is_finite(), NotFinite, "phi[{i}] = {shown} is not finite");
            ensure!((0.0..=1.0).contains(&share), BadValue, "phi[{i}] = {shown} is outside 0 to 1");
            // 0.68 of 25 points is 17, although the product rounds to more.
            allowed[i] = count - (share * n * (1.0 - 4.0 * f64::EPSILON)).ceil() as usize;
        }
        if phi.is_none() && count >= LARGE_SAMPLE {
            for (allowed, tail) in allowed.iter_mut().zip(GAUSSIAN_TAILS) {
                // Three standard deviations, and a term for the skew of a rare event's count.
                let deviation = (n * tail * (1.0 - tail)).sqrt();
                let by_chance = n * tail + 3.0 * deviation + (10.0 * deviation).min(1.0);
                *allowed = (*allowed).max(by_chance as usize);
            }
        }
        Ok(Self { allowed })
    }

    /// Counts these values of (residual / sigma)^2, and says whether the rule can still hold.
    /// After `false` the rule is spent.
    pub fn admits(&mut self, squares: &[f64]) -> bool {
        for (level, allowed) in self.allowed.iter_mut().enumerate() {
            let bound = ((level + 1) * (level + 1)) as f64;
            let beyond = squares.len() - squares.iter().filter(|&&square| square <= bound).count();
            match allowed.checked_sub(beyond) {
                None => return false,
                Some(_) if beyond == 0 => break,
                Some(left) => *allowed = left,
            }
        }
        true
    }

    /// The largest sum of (residual / sigma)^2 with which `count` points can meet the rule.
    /// A fit with a larger one fails without a look at its residuals.
    pub fn largest_sum(&self, count: usize) -> f64 {
        let (mut sum, mut beyond) = (0.0, count);
        for (level, &allowed) in self.allowed.iter().enumerate() {
            sum += (2 * level + 1) as f64 * beyond as f64;
            beyond = beyond.min(allowed);
        }
        if beyond == 0 { sum } else { f64::INFINITY }
    }
}

/// How many levels each point's residual exceeds, kept up to date as parts of a curve change.
#[derive(Debug)]
pub(super) struct LevelCounts {
    levels: Vec<u8>,
    /// The points that exceed exactly 0, 1, ... levels.
    counts: [usize; LEVELS + 1],
}

impl LevelCounts {
    pub fn new(scaled: &Scaled, curve: SplineView) -> Result<Self> {
        let mut all = Self { levels: filled(scaled.samples.count(), 0)?, counts: [0; LEVELS + 1] };
        all.counts[0] = all.levels.len();
        all.update(scaled, curve)?;
        Ok(all)
    }

    /// Counts again the points under a part of the curve.
    pub fn update(&mut self, scaled: &Scaled, part: SplineView) -> Result<()> {
        let (points, (start, end)) = (scaled.points(), part.domain());
        let is_last = end == scaled.samples.domain.1;
        let from = points.x.partition_point(|&x| x < start);
        let points = points.part(from..points.x.partition_point(|&x| x < end || is_last));
        let (levels, per_sigma) = (&mut self.levels[from..], 1.0 / scaled.unit);
        visit_squares(part, &points, &mut |first, squares| {
            for (i, square) in (first..).zip(squares) {
                let sigmas = square.sqrt() * points.weight(i) * per_sigma;
                let level = (sigmas.next_down() as u8).min(LEVELS as u8);
                if level != levels[i] {
                    self.counts[levels[i] as usize] -= 1;
                    self.counts[level as usize] += 1;
                    levels[i] = level;
                }
            }
            Ok(())
        })
    }

    pub fn meets(&self, rule: &PhiRule) -> bool {
        (0..LEVELS)
            .all(|level| self.counts[level + 1..].iter().sum::<usize>() <= rule.allowed[level])
    }
}
