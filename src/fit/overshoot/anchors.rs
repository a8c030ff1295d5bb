//! Extra points on the chords of the data, which hold a fit where it would otherwise overshoot.
//!
//! An anchor is added only where a fit has left its corridor. It starts light, and those of later
//! rounds are heavier. Anchors count in no reported statistic.

use super::corridor::{Corridor, Overshoot};
use crate::error::Number;
use crate::least_squares::{OwnedPoints, Points, SplineView};
use crate::memory::TryGrow;
use crate::{Result, Shortfall};

/// Each round brings an overshoot down about threefold, so this covers sites that differ by
/// rounding.
const MOST_ROUNDS: i32 = 60;

/// Anchors can double in each round where no number of them helps, so they have a limit too:
/// this many, and this many more for each point.
const BASE_ANCHORS: usize = 1000;
const ANCHORS_PER_POINT: usize = 16;

/// A round at a high degree is dear, so there is a limit on work as well: this much, and this much
/// more for each coordinate of a point and each unit of the order.
const BASE_WORK: f64 = 1e5;
const WORK_PER_VALUE: f64 = 300.0;

/// A curve that anchors have left this many widths from a chord is reported.
pub const GROSS_OVERSHOOT: f64 = 4.0;

/// The least weight of an anchor, where the heaviest point has 1.
const LEAST_WEIGHT: f64 = 1e-8;

/// The data and their anchors, in order.
#[derive(Debug)]
pub struct Anchored<'a> {
    pub corridor: &'a Corridor<'a>,
    /// Both together, once there are anchors.
    merged: Option<OwnedPoints>,
    rounds: i32,
    /// The work that had been done before.
    start: f64,
}

impl<'a> Anchored<'a> {
    pub fn new(corridor: &'a Corridor<'a>) -> Self {
        Self { corridor, merged: None, rounds: 0, start: corridor.effort.done() }
    }

    /// Data that never get an anchor.
    pub fn never(corridor: &'a Corridor<'a>) -> Self {
        Self { rounds: MOST_ROUNDS, ..Self::new(corridor) }
    }

    pub fn points(&self) -> Points<'_> {
        self.merged.as_ref().map_or(self.corridor.points, OwnedPoints::points)
    }

    /// The data and their anchors, if there are anchors.
    pub fn into_merged(self) -> Option<OwnedPoints> {
        self.merged
    }

    /// The number of anchors.
    pub fn count(&self) -> usize {
        self.points().x.len() - self.corridor.points.x.len()
    }

    fn can_add(&self, degree: usize) -> bool {
        let (data, work) = (self.corridor.points, self.corridor.effort.done() - self.start);
        let most_work = BASE_WORK + WORK_PER_VALUE * data.y.len() as f64 * (degree + 1) as f64;
        self.rounds < MOST_ROUNDS
            && self.count() < BASE_ANCHORS + ANCHORS_PER_POINT * data.x.len()
            && (work < most_work || self.rounds == 0)
    }

    /// Says so if the anchors ran out and left a gross overshoot.
    pub fn shortfall(&self, curve: SplineView) -> Result<Option<Shortfall>> {
        let mut worst = None::<Overshoot>;
        if self.count() > 0 {
            self.corridor.visit_overshoots(curve, &mut |overshoot| {
                if overshoot.ratio > worst.map_or(GROSS_OVERSHOOT, |worst| worst.ratio) {
                    worst = Some(overshoot);
                }
                Ok(())
            })?;
        }
        Ok(worst.map(|overshoot| {
            shortfall!(
                TargetNotReached,
                "the curve swings far from the points near x = {}: the sites are too uneven for degree {}",
                Number(overshoot.x),
                curve.degree
            )
        }))
    }

    /// The worst overshoot of `curve` in each gap between points and anchors; none after the last
    /// round.
    pub fn overshoots(&self, curve: SplineView) -> Result<Vec<Overshoot>> {
        let (x, mut worst) = (self.points().x, Vec::<Overshoot>::new());
        let mut next_site = f64::NEG_INFINITY;
        if self.can_add(curve.degree) {
            self.corridor.visit_overshoots(curve, &mut |overshoot| {
                if let Some(last) = worst.last_mut().filter(|_| overshoot.x < next_site) {
                    *last = if overshoot.ratio > last.ratio { overshoot } else { *last };
                    return Ok(());
                }
                let after = x.partition_point(|&site| site <= overshoot.x);
                next_site = x.get(after).copied().unwrap_or(f64::INFINITY);
                worst.try_push(overshoot)
            })?;
        }
        Ok(worst)
    }

    /// Adds an anchor for each overshoot. At first, missing one by the corridor's width counts as
    /// much as a weighted residual of twice `error`.
    pub fn add(&mut self, overshoots: &[Overshoot], error: f64) -> Result<()> {
        self.rounds += 1;
        let (data, sites) = (self.corridor.points, overshoots.iter().map(|overshoot| overshoot.x));
        self.merged = Some(OwnedPoints::merged(self.points(), sites, |i, value| {
            let Overshoot { x, gap, width, .. } = overshoots[i];
            let (end, next) = self.corridor.gap_end(gap).unwrap_or((data.x[gap], gap));
            let (share, ends) = (
                (x - data.x[gap]) / (end - data.x[gap]),
                data.value(gap).iter().zip(data.value(next)),
            );
            value.iter_mut().zip(ends).for_each(|(value, (a, b))| *value = a + share * (b - a));
            let weight = 2f64.powi(self.rounds) * error / width;
            weight.max(LEAST_WEIGHT).min(data.weight(gap).max(data.weight(next)))
        })?);
        Ok(())
    }
}
