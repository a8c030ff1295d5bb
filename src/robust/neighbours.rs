//! The verdict on each point: whether polynomials through its trusted neighbours predict it.
//!
//! Where the neighbours themselves miss their polynomial, the signal is sharp or the noise loud,
//! and the limit widens to match. Beside a jump or a corner, those on one side judge alone.

use super::runs::LONGEST_BURST;
use super::series::{ROUNDING, Series};
use crate::Result;
use crate::least_squares::Points;
use crate::linalg::band_qr::BandQr;
use crate::linalg::quantile::median;
use crate::memory::{TryGrow, filled};
use std::ops::RangeInclusive;

/// The neighbours around a point, and those on one side of it.
const AROUND: usize = 10;
const ONE_SIDE: usize = 7;

/// Fewer neighbours than these predict nothing.
const LEAST_AROUND: usize = 4;
const LEAST_ONE_SIDE: usize = 5;

/// The order of a polynomial that interpolates, and of one that extrapolates.
const INNER_ORDER: usize = 4;
const OUTER_ORDER: usize = 3;

/// A wave of few points a period needs this order. It is taken if it lowers the noise this many times.
const WAVE_ORDER: usize = 6;
const WAVE_GAIN: f64 = 2.0;

/// An end that rises this many times as steeply as its flank is a root's or a decay's.
const END_STEEPENING: RangeInclusive<f64> = 1.5..=3.0;

/// A point must be within this many places of a trusted one to be trusted again.
const REACH: usize = 3;

/// Neighbours whose variance exceeds the noise's this many times miss their polynomial. The excess
/// counts several times over, since a polynomial misses a point that it has not seen by more.
const MISFIT: f64 = 2.0;
const MISFIT_WEIGHT: f64 = 4.0;

/// A prediction counts if its error is within these multiples of the best one's.
const AROUND_LEEWAY: f64 = 3.0;
const ONE_SIDE_LEEWAY: f64 = 1.5;

/// A point on the flanks of a feature may be off by this many times the limit.
const FLANK_LEEWAY: f64 = 3.0;

/// This keeps the powers determined where neighbours share a site.
const RIDGE: f64 = 1e-7;

/// The noise is measured at about this many points.
const NOISE_SAMPLES: usize = 1000;

/// A sweep climbs one flank of every peak, so a few settle all but a verdict that keeps changing.
const MOST_SWEEPS: usize = 12;

/// What some neighbours say of a point, in its own weight.
#[derive(Clone, Copy)]
struct Prediction {
    miss: f64,
    /// The standard deviation of the miss, where the noise's is 1.
    spread: f64,
    /// The neighbours' own variance about the polynomial, and its degrees of freedom.
    variance: f64,
    freedom: usize,
}

/// The noise's standard deviation, and how many of those a point may be off.
#[derive(Clone, Copy)]
pub struct Limit {
    pub noise: f64,
    pub cutoff: f64,
}

pub struct Neighbours<'a> {
    points: Points<'a>,
    is_trusted: &'a mut [bool],
    inner_order: usize,
    system: BandQr,
    /// The trusted points on each side of the one being judged, nearest first.
    sides: [Vec<usize>; 2],
}

impl<'a> Neighbours<'a> {
    pub fn new(series: &'a Series, is_trusted: &'a mut [bool]) -> Self {
        let (system, sides) = Default::default();
        Self { points: series.points(), is_trusted, inner_order: INNER_ORDER, system, sides }
    }

    /// Chooses the polynomials' order, and returns the noise's standard deviation about them.
    pub fn measure_noise(&mut self) -> Result<f64> {
        let usual = self.noise()?;
        self.inner_order = WAVE_ORDER;
        let of_waves = self.noise()?;
        if WAVE_GAIN * of_waves < usual {
            return Ok(of_waves);
        }
        self.inner_order = INNER_ORDER;
        Ok(usual)
    }

    /// The root of the median of the local variances.
    fn noise(&mut self) -> Result<f64> {
        let (n, mut variances) = (self.points.x.len(), Vec::new());
        for i in (0..n).step_by(n.div_ceil(NOISE_SAMPLES)) {
            self.gather(i)?;
            if let Some(Prediction { variance, freedom, .. }) = self.around(i, OUTER_ORDER)? {
                // Wilson and Hilferty's median of a chi-squared variable, over its mean.
                variances.try_push(variance / (1.0 - 2.0 / (9 * freedom) as f64).powi(3))?;
            }
        }
        Ok(median(&mut variances).sqrt())
    }

    /// Judges the points, in each direction in turn, until no verdict changes.
    pub fn settle(&mut self, limit: Limit) -> Result<()> {
        let n = self.points.x.len();
        let mut is_due = filled(n, true)?;
        for sweep in 0..MOST_SWEEPS {
            for i in (0..n).map(|i| if sweep % 2 == 0 { i } else { n - 1 - i }) {
                if !std::mem::take(&mut is_due[i]) {
                    continue;
                }
                let verdict = self.verdict(i, limit)?.unwrap_or(self.is_trusted[i]);
                if verdict != std::mem::replace(&mut self.is_trusted[i], verdict) {
                    let [first, last] =
                        self.sides.each_ref().map(|side| *side.last().unwrap_or(&i));
                    is_due[first.saturating_sub(REACH)..n.min(last + REACH + 1)].fill(true);
                }
            }
        }
        Ok(())
    }

    /// Whether to trust a point, unless its neighbours cannot say.
    fn verdict(&mut self, i: usize, Limit { noise, cutoff }: Limit) -> Result<Option<bool>> {
        self.gather(i)?;
        let is_near =
            self.sides.each_ref().map(|side| side.first().is_some_and(|j| j.abs_diff(i) <= REACH));
        let Some(mut around) = self.around(i, OUTER_ORDER)?.filter(|_| is_near != [false; 2])
        else {
            return Ok(None);
        };
        let noise = noise.max(ROUNDING * (1.0 + self.points.y[i].abs()) * self.points.weight(i));
        let excess = |of: &Prediction| (of.variance - MISFIT * noise * noise).max(0.0);
        let error =
            |of: &Prediction| of.spread * (noise * noise + MISFIT_WEIGHT * excess(of)).sqrt();
        let agrees = |of: &Prediction| of.miss <= cutoff * error(of);
        let is_at_end = self.sides.iter().any(|side| side.len() < 2);
        if is_at_end && excess(&around) > 0.0 {
            if self.steepening_at_end(i).is_some_and(|ratio| END_STEEPENING.contains(&ratio)) {
                return Ok(Some(true));
            }
            // A signal far above its noise is worth a higher order even at an end.
            let higher = self.around(i, self.inner_order + 1)?;
            around = higher.filter(|higher| error(higher) < error(&around)).unwrap_or(around);
        }
        if is_at_end {
            around.spread *= self.widening_at_end(i);
        }
        if excess(&around) == 0.0 {
            return Ok(Some(agrees(&around)));
        }
        let mut sides = [None; 2];
        for side in 0..2 {
            let mut counts = [0; 2];
            counts[side] = self.sides[side].len().min(ONE_SIDE);
            if is_near[side] && counts[side] >= LEAST_ONE_SIDE {
                sides[side] = Some(self.predict(i, counts, OUTER_ORDER)?);
            }
        }
        let best = sides.iter().flatten().map(error).fold(error(&around), f64::min);
        let continues_a_side = sides
            .iter()
            .flatten()
            .any(|side| error(side) <= ONE_SIDE_LEEWAY * best && agrees(side));
        Ok(Some(
            continues_a_side
                || around.miss <= FLANK_LEEWAY * cutoff * error(&around) && self.is_on_flanks(i)
                || error(&around) <= AROUND_LEEWAY * best && agrees(&around),
        ))
    }

    /// Whether a point lies between its neighbours, or beyond them where their flanks point. That
    /// keeps the foot and the top of a peak, which no polynomial predicts.
    fn is_on_flanks(&self, i: usize) -> bool {
        let [Some((left, up)), Some((right, down))] = self.flanks(i) else {
            return self
                .steepening_at_end(i)
                .is_some_and(|it| (0.0..*END_STEEPENING.end()).contains(&it));
        };
        let (first, second) = (left + up, right + down);
        let (low, high) = (left.min(right), left.max(right));
        (low.min(first.max(second))..=high.max(first.min(second))).contains(&self.points.y[i])
    }

    /// For a point with neighbours on one side only: its rise over the one that their line gives.
    fn steepening_at_end(&self, i: usize) -> Option<f64> {
        let [left, right] = self.flanks(i);
        left.xor(right).map(|(near, rise)| (self.points.y[i] - near) / rise)
    }

    /// How many times as wide the gaps towards a point at an end are as those among its neighbours,
    /// or 1. A polynomial's bias there grows beyond what their own misfit shows.
    fn widening_at_end(&self, i: usize) -> f64 {
        let (x, [before, after]) = (self.points.x, &self.sides);
        let [near, .., far] = if before.len() > after.len() { before } else { after }[..] else {
            return 1.0;
        };
        let gap = |a: usize, b: usize| (x[a] - x[b]).abs() / a.abs_diff(b) as f64;
        if x[near] == x[far] { 1.0 } else { (gap(i, near) / gap(near, far)).max(1.0) }
    }

    /// Each side's nearest value, and how far its line rises from there to the point.
    fn flanks(&self, i: usize) -> [Option<(f64, f64)>; 2] {
        let Points { x, y, .. } = self.points;
        self.sides.each_ref().map(|side| match side[..] {
            [a, b, ..] if x[a] != x[b] => {
                Some((y[a], (y[a] - y[b]) * ((x[i] - x[a]) / (x[a] - x[b]))))
            }
            [a, ..] => Some((y[a], 0.0)),
            [] => None,
        })
    }

    fn gather(&mut self, i: usize) -> Result<()> {
        let (n, farthest) = (self.points.x.len(), LONGEST_BURST + 2 * AROUND);
        let ([before, after], is_trusted) = (&mut self.sides, |j: &usize| self.is_trusted[*j]);
        before.clear();
        after.clear();
        before.try_extend((0..i).rev().take(farthest).filter(is_trusted).take(AROUND))?;
        after.try_extend((i + 1..n).take(farthest).filter(is_trusted).take(AROUND))
    }

    /// The prediction from both sides, as evenly as there are points. At an end it is of `outer_order`.
    fn around(&mut self, i: usize, outer_order: usize) -> Result<Option<Prediction>> {
        let [before, after] = self.sides.each_ref().map(Vec::len);
        let before = before.min(AROUND - after.min(AROUND / 2));
        let after = after.min(AROUND - before);
        let order = if before.min(after) > 1 { self.inner_order } else { outer_order };
        (before + after >= LEAST_AROUND)
            .then(|| self.predict(i, [before, after], order))
            .transpose()
    }

    fn predict(&mut self, i: usize, counts: [usize; 2], highest: usize) -> Result<Prediction> {
        let (points @ Points { x, y, .. }, count) = (self.points, counts[0] + counts[1]);
        let order = highest.min(count.div_ceil(2) + usize::from(count == AROUND));
        let members = || self.sides[0][..counts[0]].iter().chain(&self.sides[1][..counts[1]]);
        let width = members().map(|&j| (x[j] - x[i]).abs()).fold(f64::MIN_POSITIVE, f64::max);
        let level = members().next().map_or(0.0, |&j| y[j]);
        // The constant comes last, so that the last row of the triangle gives it and its variance.
        self.system.reshape(order, order, 0, 1)?;
        for power in 0..order - 1 {
            let mut row = [0.0; WAVE_ORDER];
            row[power] = RIDGE * points.weight(i);
            self.system.add_row(0, &row[..order], &[0.0]);
        }
        for &j in members() {
            let (t, weight) = ((x[j] - x[i]) / width, points.weight(j));
            let mut row = [weight; WAVE_ORDER];
            (1..order).rev().for_each(|term| row[term - 1] = row[term] * t);
            self.system.add_row(0, &row[..order], &[(y[j] - level) * weight]);
        }
        let (pivot, freedom) = (self.system.diagonal(order - 1), count - order);
        let predicted = self.system.row(order - 1).2[0] / pivot;
        Ok(Prediction {
            miss: (y[i] - level - predicted).abs() * points.weight(i),
            spread: (points.weight(i) / pivot).hypot(1.0),
            variance: self.system.residual_sum() / freedom as f64,
            freedom,
        })
    }
}
