//! The band system for an open spline: a row for each value, derivative and end condition.

use super::ends::{Edge, End, Side};
use crate::Result;
use crate::error::Number;
use crate::limits::MAX_ORDER;
use crate::linalg::band_lu::{BandLu, BandMatrix, Pivoting};
use crate::linalg::scale::unit_scale;
use crate::memory::{TryGrow, reserved};
use crate::spline::{basis, knots};
use std::iter::repeat_n;

/// Conditions on a spline, at sites that do not decrease. Each repeat of a site stands for the
/// next derivative there.
#[derive(Clone, Copy)]
pub(super) struct CollocationSystem<'a> {
    pub sites: &'a [f64],
    pub values: &'a [f64],
    pub dim: usize,
    pub degree: usize,
    pub ends: [End<'a>; 2],
}

impl CollocationSystem<'_> {
    pub fn domain(&self) -> (f64, f64) {
        (self.sites[0], self.sites[self.sites.len() - 1])
    }

    /// How many values the data give at each end.
    pub fn given(&self) -> [usize; 2] {
        let (start, end) = self.domain();
        let from_end = self.sites.iter().rev().take_while(|&&site| site == end).count();
        [self.sites.iter().take_while(|&&site| site == start).count(), from_end]
    }

    /// How many conditions each end adds.
    pub fn added(&self) -> [usize; 2] {
        let given = self.given();
        [0, 1].map(|side| self.ends[side].orders(self.degree, given[side]).len())
    }

    /// The number of conditions, and so of coefficients.
    pub fn count(&self) -> usize {
        self.sites.len() + self.added().iter().sum::<usize>()
    }

    /// The knot vector that the sites and ends imply, for a count above the degree.
    pub fn implied_knots(&self) -> Result<Vec<f64>> {
        let (degree, (start, end)) = (self.degree, self.domain());
        let ([before, after], half) = (self.added(), degree.div_ceil(2));
        let sites = &self.sites[half - before..self.sites.len() + after - half];
        if degree % 2 == 1 {
            return knots::clamped(degree, (start, end), sites);
        }
        let mut knots = reserved(self.count() + degree + 1)?;
        knots.try_extend(repeat_n(start, degree + 1))?;
        knots.try_extend(sites.windows(2).map(|pair| pair[0].midpoint(pair[1])))?;
        knots.try_extend(repeat_n(end, degree + 1))?;
        Ok(knots)
    }

    /// The sites strictly inside the domain, as (row, index, order of the derivative).
    fn inner_rows(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let ([first, last], shift) = (self.given(), self.added()[0]);
        (first..self.sites.len() - last).scan(0, move |order, i| {
            *order = if self.sites[i] == self.sites[i - 1] { *order + 1 } else { 0 };
            Some((i + shift, i, *order))
        })
    }

    /// The condition of Schoenberg and Whitney: each row's site lies under its own B-spline.
    fn check_supports(&self, knots: &[f64]) -> Result<()> {
        for (row, i, order) in self.inner_rows() {
            let (site, low, high) = (self.sites[i], knots[row], knots[row + self.degree + 1]);
            // A B-spline that starts with a jump is not zero at its first knot.
            let starts_there = site == low && knots[row + self.degree - order] == low;
            ensure!(
                (low < site || starts_there) && site < high,
                Undetermined,
                "B-spline {row}, between the knots {} and {}, has no site of its own",
                Number(low),
                Number(high)
            );
        }
        Ok(())
    }

    /// The coefficients on a clamped knot vector that has [`Self::count`] B-splines.
    pub fn solve(&self, knots: &[f64]) -> Result<Vec<f64>> {
        self.check_supports(knots)?;
        let (degree, dim, count) = (self.degree, self.dim, self.count());
        let (given, added) = (self.given(), self.added());
        // Values alone give a totally positive matrix.
        let is_plain = self.ends.iter().all(|end| matches!(end, End::NotAKnot | End::Clamped(_)))
            && self.inner_rows().all(|(.., order)| order == 0);
        let pivoting = if is_plain { Pivoting::None } else { Pivoting::Partial };
        let mut matrix = BandMatrix::new(count, degree, degree, pivoting)?;

        let mut right = reserved(count * dim)?;
        right.try_resize((given[0] + added[0]) * dim, 0.0)?;
        let inner = &self.values[given[0] * dim..self.values.len() - given[1] * dim];
        right.try_extend(inner.iter().copied())?;
        right.try_resize(count * dim, 0.0)?;

        let (mut span, weights) = (degree, &mut [0.0; MAX_ORDER][..=degree]);
        for (row, i, order) in self.inner_rows() {
            let site = self.sites[i];
            while knots[span + 1] <= site {
                span += 1;
            }
            if order == 0 {
                basis::values(knots, degree, span, site, weights);
            } else {
                let unit = 1.0 / unit_scale(knots[span + 1] - knots[span]);
                basis::derivatives(knots, degree, span, site, order, unit, weights);
                let norm = normalize(weights);
                for value in &mut right[row * dim..][..dim] {
                    *value = (0..order).fold(*value, |value, _| value * unit) / norm;
                }
            }
            matrix.set_row(row, span - degree, weights);
        }
        for (index, side) in [Side::Start, Side::End].into_iter().enumerate() {
            let edge = Edge { knots, degree, side };
            self.impose_end(&edge, self.ends[index], given[index], &mut matrix, &mut right);
        }
        factor(matrix, |column| knots[column + degree.div_ceil(2)])?.solve(&mut right, dim);
        Ok(right)
    }

    /// Fills the rows at one end: first the low derivatives', then the high ones'.
    fn impose_end(
        &self,
        edge: &Edge,
        end: End,
        given: usize,
        matrix: &mut BandMatrix,
        right: &mut [f64],
    ) {
        let (dim, orders) = (self.dim, end.orders(self.degree, given));
        let first_site = if edge.side == Side::Start { 0 } else { self.sites.len() - given };
        let data = &self.values[first_site * dim..][..given * dim];
        let (low, high): (&[f64], &[f64]) = match end {
            End::Clamped(values) => (values, &[]),
            End::HighDerivatives(values) => (&[], values),
            End::NotAKnot | End::Natural => (&[], &[]),
        };
        let low_count = given + low.len() / dim;
        let high_count = given + orders.len() - low_count;

        let mut impose = |order: usize, count: usize, inset: usize, parts: [&[f64]; 2]| {
            let rows = right.len() / dim;
            let (mut weights, mut norms) = ([0.0; MAX_ORDER], [0.0; MAX_ORDER / 2]);
            for i in 0..count {
                let first = edge.weights(order, i, &mut weights);
                norms[i] = normalize(&mut weights[..=order]);
                matrix.set_row(edge.inward(inset + i, rows), first, &weights[..=order]);
            }
            for d in 0..dim {
                let values = &mut weights[..count];
                values.fill(0.0);
                let known = parts.iter().flat_map(|part| part.iter().skip(d).step_by(dim));
                values.iter_mut().zip(known).for_each(|(value, known)| *value = *known);
                edge.to_coefficients(order, values);
                for i in 0..count {
                    right[edge.inward(inset + i, rows) * dim + d] = values[i] / norms[i];
                }
            }
        };
        impose(0, low_count, 0, [data, low]);
        impose(orders.start, high_count, low_count, [high, &[]]);
    }
}

/// Scales a row to a 1-norm of one, and returns the norm that it had.
fn normalize(weights: &mut [f64]) -> f64 {
    let norm: f64 = weights.iter().map(|weight| weight.abs()).sum();
    weights.iter_mut().for_each(|weight| *weight /= norm);
    norm
}

/// Factors a system; `place_of` gives the x near a column, for the message.
pub(super) fn factor(matrix: BandMatrix, place_of: impl Fn(usize) -> f64) -> Result<BandLu> {
    matrix.factor().map_err(|column| {
        error!(
            Undetermined,
            "the conditions near x = {} do not determine a spline in double precision: \
             the sites there are too close, or a spline on these knots vanishes at all of them",
            Number(place_of(column))
        )
    })
}
