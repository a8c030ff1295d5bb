//! End conditions, as equations that stay well conditioned at any degree.
//!
//! Rows for successive derivatives at one point are almost dependent. But those derivatives, from
//! order r up, fix the outermost B-spline coefficients of the r-th derivative through a small
//! triangular recurrence. So the equations impose these coefficients, which are r-th differences.

use crate::Result;
use crate::limits::check_finite;
use crate::linalg::scale::unit_scale;
use crate::spline::basis;
use std::ops::Range;

/// The conditions at one end of a spline of degree 2m - 1. Derivatives come lowest first, `dim`
/// values each. If Hermite data give k values at that end, only the m - k that remain are needed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum End<'a> {
    /// Type III: none; the m - 1 sites next to the end are not knots. Even degrees have only this.
    #[default]
    NotAKnot,
    /// Type I: derivatives 1 to m - 1.
    Clamped(&'a [f64]),
    /// Type II: derivatives m to 2m - 2.
    HighDerivatives(&'a [f64]),
    /// Type II': derivatives m to 2m - 2 are zero.
    Natural,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Start,
    End,
}

impl<'a> End<'a> {
    /// The derivatives that the caller gave.
    pub(crate) fn given(self) -> &'a [f64] {
        match self {
            Self::Clamped(values) | Self::HighDerivatives(values) => values,
            Self::NotAKnot | Self::Natural => &[],
        }
    }

    /// An end of the same type with other derivatives.
    pub(crate) fn with_values(self, values: &[f64]) -> End<'_> {
        match self {
            Self::Clamped(_) => End::Clamped(values),
            Self::HighDerivatives(_) => End::HighDerivatives(values),
            Self::NotAKnot => End::NotAKnot,
            Self::Natural => End::Natural,
        }
    }

    /// The orders of the derivatives that it sets, beside `given` values from the data.
    #[inline]
    pub(super) fn orders(self, degree: usize, given: usize) -> Range<usize> {
        let m = degree.div_ceil(2);
        match self {
            Self::NotAKnot => 0..0,
            Self::Clamped(_) => given..m,
            Self::HighDerivatives(_) | Self::Natural => m..2 * m - given,
        }
    }

    pub(super) fn check(self, side: Side, degree: usize, given: usize, dim: usize) -> Result<()> {
        let (place, name) = match side {
            Side::Start => ("start", "start_derivatives"),
            Side::End => ("end", "end_derivatives"),
        };
        ensure!(
            degree % 2 == 1 || self == Self::NotAKnot,
            BadDegree,
            "degree = {degree} is even, so it takes no conditions at the {place}"
        );
        let (Self::Clamped(values) | Self::HighDerivatives(values)) = self else { return Ok(()) };
        let orders = self.orders(degree, given);
        let (count, needed) = (values.len() / dim, orders.len());
        ensure!(
            count >= needed,
            Undetermined,
            "derivative {} is missing from {name}: degree {degree} needs derivatives {} to {}",
            orders.start + count,
            orders.start,
            orders.end - 1
        );
        ensure!(
            values.len() == needed * dim,
            BadSize,
            "{name} has {} values, but degree {degree} takes {needed} derivatives of {dim} each",
            values.len()
        );
        check_finite(name, values)
    }
}

/// One end of a clamped knot vector. Indices count inwards from that end.
pub(super) struct Edge<'a> {
    pub knots: &'a [f64],
    pub degree: usize,
    pub side: Side,
}

impl Edge<'_> {
    /// The index, from the start, of item `i` of `len`.
    #[inline]
    pub fn inward(&self, i: usize, len: usize) -> usize {
        if self.side == Side::Start { i } else { len - 1 - i }
    }

    #[inline]
    fn knot(&self, i: usize) -> f64 {
        self.knots[self.inward(i, self.knots.len())]
    }

    /// The length against which derivatives are taken, to keep their powers in range.
    #[inline]
    fn unit(&self) -> f64 {
        let reach = (self.degree + self.degree.div_ceil(2)).min(self.knots.len() - 1);
        1.0 / unit_scale(self.knot(reach) - self.knot(0))
    }

    /// Turns `values`, the derivatives at the end from `order` up, into the outermost
    /// coefficients of the derivative of that order.
    #[inline]
    pub fn to_coefficients(&self, order: usize, values: &mut [f64]) {
        let unit = self.unit();
        for (j, value) in values.iter_mut().enumerate() {
            *value = (0..order + j).fold(*value, |value, _| value * unit);
        }
        // After pass i, `values[i + j]` is coefficient i of derivative `order + j`.
        for i in 1..values.len() {
            let width = (self.knot(self.degree + i) - self.knot(0)) / unit;
            for j in (0..values.len() - i).rev() {
                let step = width / (self.degree - order - j) as f64;
                values[i + j] = values[i + j - 1] + values[i + j] * step;
            }
        }
    }

    /// Writes coefficient `i` of the derivative of the given order as `order + 1` weights on the
    /// spline's coefficients, in their own order, and returns the first of those.
    #[inline]
    pub fn weights(&self, order: usize, i: usize, weights: &mut [f64]) -> usize {
        let count = self.knots.len() - self.degree - 1;
        let first = self.inward(i, count - order);
        weights[0] = 1.0;
        for done in 0..order {
            let degree = self.degree - order + done + 1;
            basis::differentiate(
                self.knots,
                degree,
                first + order - done,
                self.unit(),
                &mut weights[..done + 2],
            );
        }
        first
    }
}
