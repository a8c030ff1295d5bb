//! Hatano's surface with curved knot lines:
//! S(x, y) = sum of c_ab N_a(x; knots X(y)) N_b(y; knots Y(x)).
//!
//! The B-spline recurrence runs on numbers that carry their derivatives, the knots among them,
//! so the lines' own slopes enter exactly.

use super::KnotLines;
use super::axis::{Answer, answer};
use super::jet::{Jet, Scalar};
use super::tensor::{check_coefficients, checked_magnitude};
use crate::limits::MAX_ORDER;
use crate::memory::copied;
use crate::spline::storage::{Array, packable};
use crate::{Extrapolation, Result};

/// The knot lines of x and of y, and the control points, laid out as those of a tensor product.
#[derive(Debug)]
pub struct Curved {
    pub(super) lines: [KnotLines; 2],
    pub(super) dim: usize,
    pub(super) coefficients: Array<f64>,
}

packable!(Curved { lines, coefficients });

impl Curved {
    /// Checks and takes the lines, x's first, and the control points.
    pub fn new(lines: [KnotLines; 2], dim: usize, coefficients: Vec<f64>) -> Result<Self> {
        lines[0].check(0, lines[1].domain)?;
        lines[1].check(1, lines[0].domain)?;
        check_coefficients([lines[0].count(), lines[1].count()], dim, &coefficients)?;
        Self::from_solution(lines, dim, coefficients)
    }

    /// Takes what a method computed on valid lines; coefficients that overflowed give an error.
    pub(crate) fn from_solution(
        lines: [KnotLines; 2],
        dim: usize,
        coefficients: Vec<f64>,
    ) -> Result<Self> {
        checked_magnitude(&coefficients)?;
        Ok(Self { lines, dim, coefficients: coefficients.into() })
    }

    /// A copy.
    pub fn try_clone(&self) -> Result<Self> {
        let lines = [self.lines[0].try_clone()?, self.lines[1].try_clone()?];
        Ok(Self { lines, dim: self.dim, coefficients: copied(&self.coefficients)?.into() })
    }

    /// The knot lines, x's first.
    pub(crate) fn lines(&self) -> &[KnotLines; 2] {
        &self.lines
    }

    /// Writes a derivative, of orders 0 or 1, at each point that `site` gives.
    pub(super) fn eval(
        &self,
        rules: [Extrapolation; 2],
        orders: [usize; 2],
        site: &dyn Fn(usize) -> [f64; 2],
        z: &mut [f64],
    ) {
        let mut plain = [[0.0; 2 * MAX_ORDER]; 2];
        let mut jets = None;
        for (i, out) in z.chunks_mut(self.dim).enumerate() {
            let (mut point, mut distances, mut constant) = (site(i), [0.0; 2], None);
            for d in 0..2 {
                match answer(Some(rules[d]), self.lines[d].domain, point[d], orders[d]) {
                    Answer::At(x) => point[d] = x,
                    Answer::Tangent { end, distance } => (point[d], distances[d]) = (end, distance),
                    Answer::Constant(value) => constant = Some(value + constant.unwrap_or(0.0)),
                }
            }
            if let Some(value) = constant {
                out.fill(value);
            } else if orders == [0, 0] && distances == [0.0; 2] {
                self.eval_at(point, &mut plain, |sum| sum, out);
            } else {
                let jets = jets.get_or_insert_with(|| [[Jet::constant(0.0); 2 * MAX_ORDER]; 2]);
                let continued = |d: usize, part: &dyn Fn(usize) -> f64| {
                    let rise = if distances[d] == 0.0 { 0.0 } else { distances[d] * part(1) };
                    part(orders[d]) + rise
                };
                let read = |sum: Jet| continued(0, &|dx| continued(1, &|dy| sum.part([dx, dy])));
                self.eval_at(point, jets, read, out);
            }
        }
    }

    fn eval_at<T: Scalar>(
        &self,
        point: [f64; 2],
        [window, values]: &mut [[T; 2 * MAX_ORDER]; 2],
        read: impl Fn(T) -> f64,
        out: &mut [f64],
    ) {
        let ([along_x, along_y], dim) = (&self.lines, self.dim);
        let (wx, wy) = values.split_at_mut(MAX_ORDER);
        let (a, b) = (along_x.basis(0, point, window, wx), along_y.basis(1, point, window, wy));
        for (d, value) in out.iter_mut().enumerate() {
            let mut sum = T::constant(0.0);
            for i in 0..=along_x.degree {
                let row = &self.coefficients[((a + i) * along_y.count() + b) * dim + d..];
                let terms = (0..=along_y.degree).map(|j| wy[j] * T::constant(row[j * dim]));
                sum = sum + wx[i] * terms.fold(T::constant(0.0), |sum, term| sum + term);
            }
            // Only overflow, far from the domain, can make a NaN.
            *value = Some(read(sum)).filter(|value| !value.is_nan()).unwrap_or(f64::INFINITY);
        }
    }
}
