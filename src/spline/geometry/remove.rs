//! Removing knots within a tolerance.
//!
//! To try a knot, the control points that it affects are fitted again, by least squares, to the
//! original's. The trial is written on the original knots, where the largest gap between control
//! points bounds the distance between the curves; so errors never accumulate. Sweeps run from a
//! tight tolerance to the full one, so that the cheapest knots go first.
//!
//! Such a trial costs the cube of the degree or more. So a large spline is first thinned by quick
//! trials, which are linear in the degree: they fit the spline as it was just before, and add up
//! the gaps, as in Tiller, "Knot-removal algorithms for NURBS curves and surfaces" (1992).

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

/// A sweep that removes one knot in this many, or fewer, is the last at its tolerance.
const NEGLIGIBLE: usize = 1024;

/// Thorough trials cost about (degree + 5)^3 for each control point. This much takes two seconds.
const THOROUGH_WORK: usize = 1 << 26;

/// They cost far less where few knots can go. So up to this many times that size they are begun,
/// and given up after this many products, which take a second or two.
const HOPEFUL_SIZE: usize = 4;
const HOPEFUL_PRODUCTS: u64 = 1 << 31;

/// While they would cost more, quick ones get these shares of what is left of the tolerance.
const QUICK_SHARES: [f64; 3] = [1e-3, 0.1, 1.0];

/// Up to this degree they get only the first, since thorough ones are cheap enough at any size.
const LOW_DEGREE: usize = 7;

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
        let affordable = THOROUGH_WORK / (self.degree() + 5).pow(3);
        let hopeful = affordable + 1..=HOPEFUL_SIZE * affordable;
        if self.degree() > LOW_DEGREE && hopeful.contains(&self.coefficient_count()) {
            let mut search = KnotRemoval::new(self, width, Trials::Thorough)?;
            search.products_left = HOPEFUL_PRODUCTS;
            search.remove(tolerance, held)?;
            if search.products_left > 0 {
                return search.into_spline();
            }
        }
        let (mut thinned, mut left) = (None, tolerance);
        for share in QUICK_SHARES {
            let spline = thinned.as_ref().unwrap_or(self);
            let is_affordable = spline.coefficient_count() <= affordable;
            if is_affordable || thinned.is_some() && self.degree() <= LOW_DEGREE {
                return Ok(KnotRemoval::new(spline, width, Trials::Thorough)?.run(left, held)?.0);
            }
            let (fewer, drift) =
                KnotRemoval::new(spline, width, Trials::Quick)?.run(share * left, held)?;
            (thinned, left) = (Some(fewer), left - drift);
        }
        thinned.ok_or_else(|| error!(Internal, "no knot was tried"))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Trials {
    Thorough,
    Quick,
}

struct KnotRemoval<'a> {
    original: &'a BSpline,
    trials: Trials,
    /// The control points at each end that stay, and with them one knot fewer.
    held: usize,
    width: usize,
    /// The simplified spline; during a sweep, as much of it as has been reached.
    knots: Vec<f64>,
    points: Vec<f64>,
    /// Under quick trials: the coefficients of a spline that bounds its distance from the original.
    drifts: Vec<f64>,
    system: BandQr,
    trial: Vec<f64>,
    value: Vec<f64>,
    /// For each control point that a trial is fitted to: the first of the trial's that it is made
    /// from, their weights, and its gap.
    firsts: Vec<usize>,
    weights: Vec<f64>,
    gaps: Vec<f64>,
    /// The least gap of the last sweep's trials. Below it, another sweep would remove nothing.
    least_gap: f64,
    /// When none are left, no more knots are tried.
    products_left: u64,
}

impl<'a> KnotRemoval<'a> {
    fn new(original: &'a BSpline, width: usize, trials: Trials) -> Result<Self> {
        Ok(Self {
            original,
            trials,
            held: 1,
            width,
            knots: copied(original.knot_vector())?,
            points: copied(original.coefficients())?,
            drifts: zeros(original.coefficient_count())?,
            system: BandQr::default(),
            trial: Vec::new(),
            value: zeros(original.dim())?,
            firsts: Vec::new(),
            weights: Vec::new(),
            gaps: Vec::new(),
            least_gap: 0.0,
            products_left: u64::MAX,
        })
    }

    /// The simplified spline, and how much of the tolerance quick trials used.
    fn run(mut self, tolerance: f64, held: Held) -> Result<(BSpline, f64)> {
        self.remove(tolerance, held)?;
        let drift = largest_magnitude(&self.drifts);
        Ok((self.into_spline()?, drift))
    }

    fn into_spline(self) -> Result<BSpline> {
        BSpline::from_solution(self.original.degree(), self.original.dim(), self.knots, self.points)
    }

    fn remove(&mut self, tolerance: f64, held: Held) -> Result<()> {
        if held == Held::SeamToRounding {
            self.exhaust(tolerance.min(ROUNDING * largest_magnitude(&self.points)))?;
        }
        if held != Held::Points {
            self.held = self.original.degree().max(1);
        }
        SHARES_OF_TOLERANCE.iter().try_for_each(|share| self.exhaust(share * tolerance))
    }

    /// Sweeps until no more knots can go at this tolerance.
    fn exhaust(&mut self, tolerance: f64) -> Result<()> {
        for _ in 0..SWEEP_LIMIT {
            let negligible = self.drifts.len() / NEGLIGIBLE;
            if self.least_gap > tolerance || self.sweep(tolerance)? <= negligible {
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
        let drifts = std::mem::replace(&mut self.drifts, reserved(knots.len())?);
        let (mut removed, mut candidate) = (0, order + self.held - 1);
        let (mut last_knot, mut refusals) = (f64::NAN, 0);
        self.least_gap = f64::INFINITY;
        loop {
            let reached = knots.len().min(candidate + removed + 3 * order + 2);
            self.knots.try_extend(knots[self.knots.len() + removed..reached].iter().copied())?;
            let fresh = &points[self.points.len() + removed * dim..(reached - order) * dim];
            self.points.try_extend(fresh.iter().copied())?;
            let fresh = &drifts[self.drifts.len() + removed..reached - order];
            self.drifts.try_extend(fresh.iter().copied())?;
            if candidate + removed + self.held > knots.len() - order {
                return Ok(removed);
            }
            // After a removal the next knot is passed over, which keeps the spans even.
            if self.knots[candidate] != last_knot {
                (last_knot, refusals) = (self.knots[candidate], 0);
            }
            if refusals < COPIES_TRIED && self.products_left > 0 {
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

        let is_quick = self.trials == Trials::Quick;
        let (first_row, reach, fitted) = match is_quick {
            true => (self.insertion_rows(index, knot)?, 2, &self.points[..]),
            false => (self.refinement_rows(index)?, degree + 1, self.original.coefficients()),
        };
        let products = self.weights.len() as u64 * (reach + dim) as u64;
        self.products_left = self.products_left.saturating_sub(products);
        let targets = fitted[first_row * dim..].chunks_exact(dim);
        let rows = self.firsts.iter().zip(self.weights.chunks_exact(reach)).zip(targets);
        let refine = |first: usize, weights: &[f64], trial: &[f64], value: &mut [f64]| {
            value.fill(0.0);
            accumulate(weights, &trial[(first - low) * dim..], value);
        };
        if !free.is_empty() {
            let unknowns = (free.start - low) * dim..(free.end - low) * dim;
            self.trial[unknowns.clone()].fill(0.0);
            self.system.reshape(free.len(), reach.min(free.len()), 0, dim)?;
            for ((&first, weights), target) in rows.clone() {
                let (from, to) = (first.max(free.start), free.end.min(first + reach));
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
        self.gaps.clear();
        for (((&first, weights), target), row) in rows.zip(first_row..) {
            refine(first, weights, &self.trial, &mut self.value);
            let mut largest = 0.0;
            for (a, b) in self.value.chunks_exact(self.width).zip(target.chunks_exact(self.width)) {
                let gap = distance(a, b);
                largest = if gap.is_nan() { f64::INFINITY } else { gap.max(largest) };
            }
            self.gaps.try_push(if is_quick { largest + self.drifts[row] } else { largest })?;
        }
        let largest = self.gaps.iter().copied().fold(0.0, f64::max);
        if largest <= tolerance {
            self.points.drain((index - 1) * dim..index * dim);
            self.points[low * dim..high * dim].copy_from_slice(&self.trial);
            self.drifts.remove(index);
            if is_quick {
                self.raise_drifts();
            }
        } else {
            self.knots.try_insert(index, knot)?;
        }
        Ok(largest)
    }

    /// Writes how the original's control points near a removed knot are made from the trial's, and
    /// returns the first of them.
    fn refinement_rows(&mut self, index: usize) -> Result<usize> {
        let (degree, fine) = (self.original.degree(), self.original.knot_vector());
        let first_row = fine.partition_point(|&t| t < self.knots[index - degree - 1]);
        let end_row = fine.partition_point(|&t| t <= self.knots[index + degree]) - degree - 1;
        self.firsts.clear();
        self.weights.try_resize(end_row.saturating_sub(first_row) * (degree + 1), 0.0)?;
        for (i, weights) in (first_row..).zip(self.weights.chunks_exact_mut(degree + 1)) {
            let inner = fine[i + 1..=i + degree].iter().copied();
            self.firsts.try_push(refinement_weights(&self.knots, fine[i], inner, weights))?;
        }
        Ok(first_row)
    }

    /// The same for the control points just before the removal, by Boehm's insertion.
    fn insertion_rows(&mut self, index: usize, knot: f64) -> Result<usize> {
        let (degree, knots) = (self.original.degree(), &self.knots);
        let first_row = index - degree - 1;
        let shares =
            (first_row + 1..index).map(|i| (knot - knots[i]) / (knots[i + degree] - knots[i]));
        self.firsts.clear();
        self.firsts.try_extend([first_row].into_iter().chain(first_row..index))?;
        self.weights.clear();
        self.weights.try_extend(
            [0.0].into_iter().chain(shares).chain([0.0]).flat_map(|share| [1.0 - share, share]),
        )?;
        Ok(first_row)
    }

    /// Raises each drift to the gaps that it has a share in, so that the bound still holds.
    fn raise_drifts(&mut self) {
        let rows = self.firsts.iter().zip(self.weights.chunks_exact(2)).zip(&self.gaps);
        self.drifts[self.firsts[0]..][..self.firsts.len() - 1].fill(0.0);
        for ((&first, weights), gap) in rows {
            for (drift, _) in
                self.drifts[first..].iter_mut().zip(weights).filter(|(_, w)| **w != 0.0)
            {
                *drift = gap.max(*drift);
            }
        }
    }
}
