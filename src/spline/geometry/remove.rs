//! Removing knots within a tolerance.
//!
//! To try a knot, the control points that it affects are fitted again, by least squares, to the
//! original's. The trial is written on the original knots, where the largest gap between control
//! points bounds the distance between the curves; so errors never accumulate. Sweeps run from a
//! tight tolerance to the full one, so that the cheapest knots go first.

use super::refine::{accumulate, refinement_weights};
use crate::Result;
use crate::linalg::band_qr::BandQr;
use crate::linalg::scale::{distance, largest_magnitude};
use crate::memory::{TryGrow, copied, reserved, zeros};
use crate::spline::BSpline;

const SHARES_OF_TOLERANCE: [f64; 7] = [1e-6, 1e-3, 1.0 / 64.0, 1.0 / 16.0, 0.25, 0.5, 1.0];

/// A gap of this share of the largest coordinate is rounding.
const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// A sweep can halve the knots, so this many at one tolerance are enough for any curve.
const SWEEP_LIMIT: usize = 64;

/// Trials of a knot's copies differ only in which neighbours may move, and at a high degree each
/// is slow. So once this many have stayed, the rest do.
const COPIES_TRIED: usize = 6;

/// What stays at the ends of a spline that is simplified.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Held {
    /// The end points.
    Points,
    /// The knots beside the seam too, so that it is exactly as smooth.
    Seam,
    /// Of those, the ones that matter by more than rounding.
    SeamToRounding,
}

impl BSpline {
    /// A clamped spline on some of this clamped one's knots, nowhere further than `tolerance`
    /// from it, with the same ends. Its coordinates are a row of points of `width` each, and the
    /// tolerance holds for every one.
    pub(super) fn simplified(&self, tolerance: f64, held: Held, width: usize) -> Result<Self> {
        let mut search = KnotRemoval {
            original: self,
            held: 1,
            width,
            knots: copied(self.knot_vector())?,
            points: copied(self.coefficients())?,
            system: BandQr::default(),
            trial: Vec::new(),
            value: zeros(self.dim())?,
            firsts: Vec::new(),
            weights: Vec::new(),
            least_gap: 0.0,
        };
        if held == Held::SeamToRounding {
            search.exhaust(tolerance.min(ROUNDING * largest_magnitude(self.coefficients())))?;
        }
        if held != Held::Points {
            search.held = self.degree().max(1);
        }
        SHARES_OF_TOLERANCE.iter().try_for_each(|share| search.exhaust(share * tolerance))?;
        Self::from_solution(self.degree(), self.dim(), search.knots, search.points)
    }
}

struct KnotRemoval<'a> {
    original: &'a BSpline,
    /// The control points at each end that stay, and with them one knot fewer.
    held: usize,
    width: usize,
    /// The simplified spline; during a sweep, as much of it as has been reached.
    knots: Vec<f64>,
    points: Vec<f64>,
    system: BandQr,
    trial: Vec<f64>,
    value: Vec<f64>,
    /// For each of the original's control points under a trial: the first of the trial's that it
    /// is made from, and their weights.
    firsts: Vec<usize>,
    weights: Vec<f64>,
    /// The least gap of the last sweep's trials. Below it, another sweep would remove nothing.
    least_gap: f64,
}

impl KnotRemoval<'_> {
    /// Sweeps until no more knots can go at this tolerance.
    fn exhaust(&mut self, tolerance: f64) -> Result<()> {
        for _ in 0..SWEEP_LIMIT {
            if self.least_gap > tolerance || self.sweep(tolerance)? == 0 {
                break;
            }
        }
        Ok(())
    }

    /// Tries the knots from left to right, and returns how many went. The arrays are rebuilt as
    /// it goes, so that a removal is always near their end.
    fn sweep(&mut self, tolerance: f64) -> Result<usize> {
        let (order, dim) = (self.original.degree() + 1, self.original.dim());
        let (knots, points) = (std::mem::take(&mut self.knots), std::mem::take(&mut self.points));
        (self.knots, self.points) = (reserved(knots.len())?, reserved(points.len())?);
        let (mut removed, mut candidate) = (0, order + self.held - 1);
        let (mut last_knot, mut refusals) = (f64::NAN, 0);
        self.least_gap = f64::INFINITY;
        loop {
            let reached = knots.len().min(candidate + removed + 3 * order + 2);
            self.knots.try_extend(knots[self.knots.len() + removed..reached].iter().copied())?;
            let fresh = &points[self.points.len() + removed * dim..(reached - order) * dim];
            self.points.try_extend(fresh.iter().copied())?;
            if candidate + removed + self.held > knots.len() - order {
                return Ok(removed);
            }
            // After a removal the next knot is passed over, which keeps the spans even.
            if self.knots[candidate] != last_knot {
                (last_knot, refusals) = (self.knots[candidate], 0);
            }
            if refusals < COPIES_TRIED {
                let gap = self.try_removal(candidate, tolerance)?;
                self.least_gap = self.least_gap.min(gap);
                removed += usize::from(gap <= tolerance);
                refusals = if gap <= tolerance { 0 } else { refusals + 1 };
            }
            candidate += 1;
        }
    }

    /// Returns the gap from the original without the knot, which goes if that is within `tolerance`.
    fn try_removal(&mut self, index: usize, tolerance: f64) -> Result<f64> {
        let (degree, dim) = (self.original.degree(), self.original.dim());
        let knot = self.knots.remove(index);
        let count = self.knots.len() - degree - 1;
        // The control points that bear on those that change, as they would be afterwards.
        let (low, high) = (index.saturating_sub(2 * degree + 1), count.min(index + 2 * degree + 1));
        let free = (index - degree - 1).max(self.held)..index.min(count - self.held);
        self.trial.clear();
        let kept = self.points[low * dim..(index - 1) * dim].iter();
        self.trial.try_extend(kept.chain(&self.points[index * dim..(high + 1) * dim]).copied())?;
        if index == 1 + degree {
            self.trial[..dim].copy_from_slice(&self.points[..dim]);
        }

        let fine = self.original.knot_vector();
        let first_row = fine.partition_point(|&t| t < self.knots[index - degree - 1]);
        let end_row = fine.partition_point(|&t| t <= self.knots[index + degree]) - degree - 1;
        self.firsts.clear();
        self.weights.try_resize(end_row.saturating_sub(first_row) * (degree + 1), 0.0)?;
        for (i, weights) in (first_row..).zip(self.weights.chunks_exact_mut(degree + 1)) {
            let inner = fine[i + 1..=i + degree].iter().copied();
            self.firsts.try_push(refinement_weights(&self.knots, fine[i], inner, weights))?;
        }
        let targets = self.original.coefficients()[first_row * dim..].chunks_exact(dim);
        let rows = self.firsts.iter().zip(self.weights.chunks_exact(degree + 1)).zip(targets);
        let refine = |first: usize, weights: &[f64], trial: &[f64], value: &mut [f64]| {
            value.fill(0.0);
            accumulate(weights, &trial[(first - low) * dim..], value);
        };
        if !free.is_empty() {
            let unknowns = (free.start - low) * dim..(free.end - low) * dim;
            self.trial[unknowns.clone()].fill(0.0);
            self.system.reshape(free.len(), free.len(), 0, dim)?;
            for ((&first, weights), target) in rows.clone() {
                let (from, to) = (first.max(free.start), free.end.min(first + degree + 1));
                if from < to {
                    refine(first, weights, &self.trial, &mut self.value);
                    self.value
                        .iter_mut()
                        .zip(target)
                        .for_each(|(value, target)| *value = target - *value);
                    let entries = &weights[from - first..to - first];
                    self.system.add_row(from - free.start, entries, &self.value);
                }
            }
            self.system.solve(&mut self.trial[unknowns]);
        }
        let mut largest = 0.0;
        for ((&first, weights), target) in rows {
            refine(first, weights, &self.trial, &mut self.value);
            for (a, b) in self.value.chunks_exact(self.width).zip(target.chunks_exact(self.width)) {
                let gap = distance(a, b);
                largest = if gap.is_nan() { f64::INFINITY } else { gap.max(largest) };
            }
        }
        if largest <= tolerance {
            self.points.drain((index - 1) * dim..index * dim);
            self.points[low * dim..high * dim].copy_from_slice(&self.trial);
        } else {
            self.knots.try_insert(index, knot)?;
        }
        Ok(largest)
    }
}
