//! One direction of a grid: its B-splines at the sites, and how well the sites determine them.

use crate::Result;
use crate::least_squares::schoenberg_whitney::SortedSites;
use crate::linalg::band_qr::BandQr;
use crate::linalg::symmetric::Symmetric;
use crate::linalg::vector::add_multiple;
use crate::memory::{collected, filled, zeros};
use crate::spline::surface::Axis;
use std::ops::Range;

/// The weighted B-splines of one direction at its sites.
pub(super) struct Collocation {
    count: usize,
    order: usize,
    pub firsts: Vec<usize>,
    entries: Vec<f64>,
}

impl Collocation {
    pub fn new(axis: Axis, sites: &[f64], weight: impl Fn(usize) -> f64) -> Result<Self> {
        let (mut firsts, mut entries) =
            (filled(sites.len(), 0)?, zeros(sites.len() * (axis.degree + 1))?);
        for (i, row) in entries.chunks_exact_mut(axis.degree + 1).enumerate() {
            firsts[i] = axis.weights(sites[i], 0, firsts[i.saturating_sub(1)], row);
            row.iter_mut().for_each(|entry| *entry *= weight(i));
        }
        Ok(Self { count: axis.count(), order: axis.degree + 1, firsts, entries })
    }

    /// The sites at which any of these B-splines live, and those B-splines alone. There must be
    /// enough of them to fill a row.
    pub fn restricted(&self, kept: Range<usize>) -> Result<(Range<usize>, Self)> {
        let (order, count) = (self.order, kept.len());
        let sites = self.firsts.partition_point(|&first| first + order <= kept.start)
            ..self.firsts.partition_point(|&first| first < kept.end);
        let shifted = |&first: &usize| first.saturating_sub(kept.start).min(count - order);
        let firsts = collected(self.firsts[sites.clone()].iter().map(shifted))?;
        let mut entries = zeros(sites.len() * order)?;
        for ((row, new), site) in entries.chunks_exact_mut(order).zip(&firsts).zip(sites.clone()) {
            for (i, spline) in (self.firsts[site]..).take(order).enumerate() {
                if kept.contains(&spline) {
                    row[spline - kept.start - new] = self.entries[site * order + i];
                }
            }
        }
        Ok((sites, Self { count, order, firsts, entries }))
    }

    /// For each site, its first B-spline and the values from that one on.
    pub fn rows(&self) -> impl Iterator<Item = (usize, &[f64])> {
        self.firsts.iter().copied().zip(self.entries.chunks_exact(self.order))
    }

    /// The factored system for weighted right sides, a row of `sides` for each site.
    pub fn system(&self, right: &[f64], sides: usize) -> Result<BandQr> {
        let mut system = BandQr::new(self.count, self.order, sides)?;
        for (i, (first, entries)) in self.rows().enumerate() {
            system.add_row(first, entries, &right[i * sides..][..sides]);
        }
        Ok(system)
    }

    /// The weighted values at the sites, for a row of coefficients for each B-spline.
    pub fn apply(&self, coefficients: &[f64]) -> Result<Vec<f64>> {
        let sides = coefficients.len() / self.count;
        let mut values = zeros(self.firsts.len() * sides)?;
        dispatch!(|_simd| for (out, (first, entries)) in
            values.chunks_exact_mut(sides).zip(self.rows())
        {
            for (i, &entry) in entries.iter().enumerate() {
                add_multiple(out, entry, &coefficients[(first + i) * sides..]);
            }
        });
        Ok(values)
    }

    /// Each B-spline's sum of squares.
    pub fn masses(&self) -> Result<Vec<f64>> {
        let mut masses = zeros(self.count)?;
        for (first, entries) in self.rows() {
            masses[first..]
                .iter_mut()
                .zip(entries)
                .for_each(|(mass, entry)| *mass += entry * entry);
        }
        Ok(masses)
    }
}

pub(super) fn solution(system: &BandQr, sides: usize) -> Result<Vec<f64>> {
    let mut solution = zeros(system.unknowns() * sides)?;
    system.solve(&mut solution);
    Ok(solution)
}

/// The variance, midway between each two sites, of a fit to data of variance 1.
pub(crate) fn amplifications(axis: Axis, sites: &[f64]) -> Result<Vec<f64>> {
    let system = Collocation::new(axis, sites, |_| 1.0)?.system(&[], 0)?;
    let inverse = Symmetric::from_triangle(&system, axis.degree + 1)?.inverse()?;
    let middles = collected(sites.windows(2).map(|pair| pair[0].midpoint(pair[1])))?;
    let between = Collocation::new(axis, &middles, |_| 1.0)?;
    let variances =
        between.rows().map(|(first, row)| inverse.form((first..).zip(row.iter().copied())));
    collected(variances.map(|v| if v.is_nan() { f64::INFINITY } else { v.abs() }))
}

/// The intervals with too few of the sorted sites for the B-splines within them.
pub(crate) fn undetermined(axis: Axis, sites: &[f64]) -> impl Iterator<Item = (f64, f64)> {
    SortedSites(sites).shortages_on(axis.knots, axis.degree)
}
