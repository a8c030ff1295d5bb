//! Least-squares cubics that are convex or concave where asked, on given knots or chosen ones.
//!
//! A cubic's second derivative is linear between knots, so its signs at the knots settle the shape.
//!
//! See P. Dierckx, "An algorithm for cubic spline fitting with convexity constraints", 1980. His
//! search through the sets of active constraints takes exponential time; `linalg::active_set`
//! finds the same minimum on few knots, and `linalg::inequalities` on any.

use super::outcome::{DierckxOutcome, Ending};
use super::spans::SpanRows;
use super::units::{Rescaled, check_solution};
use crate::Result;
use crate::least_squares::{Points, first_at_or_after};
use crate::linalg::active_set::{MAX_UNKNOWNS, SmallSystem};
use crate::linalg::band_qr::BandQr;
use crate::linalg::inequalities::Inequalities;
use crate::linalg::scale::unit_scale;
use crate::memory::{TryGrow, collected, filled, reserved, zeros};
use crate::spline::{de_boor, knots};
use std::ops::Range;

const DEGREE: usize = 3;
const ORDER: usize = DEGREE + 1;

/// A search deletes knots too, so it could go round. It ends after this many fits for each site.
const FITS_PER_SITE: usize = 4;

/// At least four points, on increasing sites and with positive weights.
#[derive(Clone, Copy, Debug)]
pub struct ConvexProblem<'a> {
    pub sites: &'a [f64],
    pub values: &'a [f64],
    pub weights: &'a [f64],
    /// Rounds a coefficient to one that the caller can store.
    pub round: fn(f64) -> f64,
}

/// A cubic in B-spline form.
#[derive(Debug)]
pub struct ConvexFit {
    /// The whole knot vector.
    pub knots: Vec<f64>,
    pub coefficients: Vec<f64>,
    /// The weighted sum of squares, by evaluation.
    pub sum: f64,
    /// The values at the sites.
    pub fitted: Vec<f64>,
    /// For each knot of the domain, whether its constraint binds.
    pub is_bound: Vec<bool>,
}

/// Why a search for knots ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ConvexEnding {
    Met,
    /// No span would gain from a knot.
    NoGain,
    /// There are as many coefficients as sites.
    SiteLimit,
    KnotLimit,
    /// More constraints bind than are allowed.
    BoundLimit,
}

impl ConvexFit {
    /// The number of constraints that bind.
    pub fn bound_count(&self) -> usize {
        self.is_bound.iter().filter(|&&is_bound| is_bound).count()
    }
}

/// The coefficients, and for each knot of the domain whether its constraint binds.
type Solved = (Vec<f64>, Vec<bool>);

/// The factors of coefficients `j` to `j + 2` in a positive multiple of `-sign` times the second
/// derivative at knot `j` of the domain.
#[inline(always)]
fn bend(knots: &[f64], j: usize, sign: f64) -> [f64; DEGREE] {
    let near = &knots[j + 1..][..ORDER + 1];
    let (left, right) = (near[DEGREE] - near[0], near[ORDER] - near[1]);
    let scale = sign * unit_scale(if left > right { left } else { right });
    [-right * scale, left * scale + right * scale, -left * scale]
}

impl ConvexProblem<'_> {
    /// Fits on a knot vector that the sites determine. For each knot of the domain, `signs` is
    /// 1 to ask for concave, -1 for convex, and else 0.
    pub fn fit(&self, knots: Vec<f64>, signs: &[f64]) -> Result<ConvexFit> {
        let (data, weights) = (Rescaled::values(self.values)?, Rescaled::weights(self.weights)?);
        let sites = self.sites;
        let points = Points { x: sites, y: &data.values, dim: 1, weights: Some(&weights.values) };
        let (mut coefficients, is_bound) = match self.solve_small(points, &knots, signs)? {
            Some(solution) => solution,
            None => self.solve_any(points, &knots, signs)?,
        };
        let mut outcome = DierckxOutcome { ending: Ending::Met, sum: 0.0, steps: 1 };
        check_solution(&mut coefficients, &mut outcome, [data.scale, weights.scale])?;
        let mut fitted = reserved(sites.len())?;
        for (window, first, span) in self.spans(&knots) {
            let mut stored: [f64; ORDER] =
                std::array::from_fn(|i| (self.round)(coefficients[first + i]));
            let (start, width, mut powers) =
                (window[DEGREE - 1], window[DEGREE] - window[DEGREE - 1], [0.0; ORDER]);
            de_boor::taylor::<ORDER>(window, &mut stored, start, 1.0 / width, &mut powers);
            let cubic = |u: f64| powers[0] + u * (powers[1] + u * (powers[2] + u * powers[3]));
            fitted.try_extend(sites[span].iter().map(|x| cubic((x - start) / width)))?;
        }
        let sum = (0..sites.len()).map(|i| self.square(&fitted, i)).sum::<f64>().min(f64::MAX);
        Ok(ConvexFit { knots, coefficients, sum, fitted, is_bound })
    }

    /// Gives `None` for a problem that is large or ill conditioned.
    fn solve_small(&self, points: Points, knots: &[f64], signs: &[f64]) -> Result<Option<Solved>> {
        let count = knots.len() - ORDER;
        if count > MAX_UNKNOWNS {
            return Ok(None);
        }
        let (mut system, mut rows) = (SmallSystem::new(count)?, SpanRows::new(points));
        for (window, first, span) in self.spans(knots) {
            rows.visit_once::<ORDER>(span, (window, 1), |weight, row, right| {
                system.add_row(first, weight, row, right[0]);
            })?;
        }
        let solution = system.minimize(|j| bend(knots, j, signs[j]));
        let Some(solution) = solution else { return Ok(None) };
        let is_bound = collected((0..signs.len()).map(|j| solution.binding >> j & 1 == 1))?;
        Ok(Some((solution.unknowns, is_bound)))
    }

    #[inline(never)]
    fn solve_any(&self, points: Points, knots: &[f64], signs: &[f64]) -> Result<Solved> {
        let count = knots.len() - ORDER;
        let (mut system, mut rows) = (BandQr::new(count, ORDER, 1)?, SpanRows::new(points));
        for (window, first, span) in self.spans(knots) {
            rows.visit_once::<ORDER>(span, (window, 1), |weight, row, right| {
                let root = weight.sqrt();
                system.add_row(first, &row.map(|b| b * root), &[right[0] * root]);
            })?;
        }
        let (mut shape, mut constrained) = (Inequalities::default(), Vec::new());
        for (j, &sign) in signs.iter().enumerate().filter(|(_, sign)| **sign != 0.0) {
            // Rows as wide as the band are the quickest to add.
            let (first, mut row) = (j.min(count - ORDER), [0.0; ORDER]);
            row[j - first..][..DEGREE].copy_from_slice(&bend(knots, j, sign));
            shape.at_least(first, &row, 0.0)?;
            constrained.try_push(j)?;
        }
        let solution = shape.minimize(&system)?.filter(|best| best.residual_sum.is_finite());
        let solution = solution.ok_or_else(|| error!(Overflow, "rounding hides the best shape"))?;
        let mut is_bound = filled(signs.len(), false)?;
        constrained.iter().zip(solution.is_binding).for_each(|(&j, binds)| is_bound[j] = binds);
        Ok((solution.unknowns, is_bound))
    }

    /// For each span, the knots around it, its first B-spline, and its points.
    fn spans<'k>(
        &self,
        knots: &'k [f64],
    ) -> impl Iterator<Item = (&'k [f64], usize, Range<usize>)> {
        let (windows, sites) = (knots[1..knots.len() - 1].windows(2 * DEGREE), self.sites);
        let last = windows.len() - 1;
        windows.enumerate().scan(0, move |start, (first, window)| {
            let end = match first == last {
                true => sites.len(),
                false => first_at_or_after(sites, *start, *start, window[DEGREE]),
            };
            Some((window, first, std::mem::replace(start, end)..end))
        })
    }

    fn square(&self, fitted: &[f64], i: usize) -> f64 {
        (self.weights[i] * (fitted[i] - self.values[i])).powi(2)
    }

    /// The sites that a search starts with as knots: the ends, and those where a sign that is not 0
    /// differs from a neighbour's. `signs` has one for each site.
    pub fn first_breaks(signs: &[f64]) -> Result<Vec<usize>> {
        let last = signs.len() - 1;
        let turns =
            |&i: &usize| signs[i] != 0.0 && (signs[i - 1] != signs[i] || signs[i + 1] != signs[i]);
        collected([0].into_iter().chain((1..last).filter(turns)).chain([last]))
    }

    /// Adds one knot at a time to those on the sites `breaks`, until the sum of squares is at most
    /// `s`. A search that resumes tries to add one whatever the sum.
    pub fn search(
        &self,
        signs: &[f64],
        mut breaks: Vec<usize>,
        s: f64,
        [max_knots, max_bound]: [usize; 2],
        resumes: bool,
    ) -> Result<(ConvexFit, ConvexEnding)> {
        let (sites, mut fits) = (self.sites, 0);
        loop {
            let interior = collected(breaks[1..breaks.len() - 1].iter().map(|&i| sites[i]))?;
            let knots = knots::clamped(DEGREE, (sites[0], sites[sites.len() - 1]), &interior)?;
            let fit = self.fit(knots, &collected(breaks.iter().map(|&i| signs[i]))?)?;
            fits += 1;
            if fit.bound_count() > max_bound {
                return Ok((fit, ConvexEnding::BoundLimit));
            }
            if fit.sum <= s && !(resumes && fits == 1) {
                return Ok((fit, ConvexEnding::Met));
            }
            let chosen =
                self.worst_span(&fit, &breaks)?.filter(|_| fits <= FITS_PER_SITE * sites.len());
            let Some(span) = chosen else { return Ok((fit, ConvexEnding::NoGain)) };
            let added = breaks[span].midpoint(breaks[span + 1]);
            // Where three knots in a row are bound the spline is a line, which needs no knot.
            let is_idle = |j: usize| j > 0 && fit.is_bound.get(j - 1..j + 2) == Some(&[true; 3]);
            breaks = collected((0..breaks.len()).filter(|&j| !is_idle(j)).map(|j| breaks[j]))?;
            if breaks.len() + 2 * DEGREE >= sites.len() + ORDER {
                return Ok((fit, ConvexEnding::SiteLimit));
            }
            if breaks.len() + 2 * DEGREE >= max_knots {
                return Ok((fit, ConvexEnding::KnotLimit));
            }
            breaks.try_insert(breaks.partition_point(|&i| i < added), added)?;
        }
    }

    /// The first span with the highest positive score, among those that have a site inside and are
    /// not bound at both ends. A point on an interior knot gives half to each side.
    fn worst_span(&self, fit: &ConvexFit, breaks: &[usize]) -> Result<Option<usize>> {
        let mut squares = zeros(self.sites.len())?;
        (0..squares.len()).for_each(|i| squares[i] = self.square(&fit.fitted, i));
        breaks[1..breaks.len() - 1].iter().for_each(|&i| squares[i] /= 2.0);
        let (mut worst, mut highest) = (None, 0.0);
        for (span, ends) in breaks.windows(2).enumerate() {
            let score: f64 = squares[ends[0]..=ends[1]].iter().sum();
            let is_open = ends[1] > ends[0] + 1 && !(fit.is_bound[span] && fit.is_bound[span + 1]);
            if is_open && score > highest {
                (worst, highest) = (Some(span), score);
            }
        }
        Ok(worst)
    }
}
