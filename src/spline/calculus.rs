//! Derivatives and integrals of a B-spline.

use super::long_integral::LongIntegral;
use super::{BSpline, de_boor, knots};
use crate::Result;
use crate::limits::{MAX_DEGREE, MAX_ORDER};
use crate::linalg::scale::unit_scale;
use crate::linalg::sum::Sum;
use crate::memory::{TryGrow, collected, reserved, zeros};

impl BSpline {
    /// The derivative of the given order. Beyond the degree it is zero, of degree 0.
    pub fn derivative(&self, order: usize) -> Result<Self> {
        if order > self.degree() {
            let knots = knots::clamped(0, self.domain(), &[])?;
            return Self::from_solution(0, self.dim(), knots, zeros(self.dim())?);
        }
        let first = if order == 0 { self.try_clone() } else { self.differenced() };
        (1..order).try_fold(first?, |spline, _| spline.differenced())
    }

    fn differenced(&self) -> Result<Self> {
        let (degree, dim, old) = (self.degree(), self.dim(), self.knot_vector());
        let (count, points) = (self.coefficient_count(), self.coefficients());
        let (mut knots, mut coefficients) = (reserved(old.len())?, reserved(points.len())?);
        // At a jump the derivative has a B-spline of no width, which is left out.
        for i in (1..count).filter(|&i| old[i] < old[i + degree]) {
            let width = (old[i + degree] - old[i]) / degree as f64;
            knots.try_push(old[i])?;
            coefficients.try_extend(
                (i * dim..(i + 1) * dim).map(|j| (points[j] - points[j - dim]) / width),
            )?;
        }
        knots.try_extend(old[count..count + degree].iter().copied())?;
        Self::from_solution(degree - 1, dim, knots, coefficients)
    }

    /// The antiderivative that is zero at the domain's start.
    pub fn antiderivative(&self) -> Result<Self> {
        let (degree, dim, (start, end)) = (self.degree() + 1, self.dim(), self.domain());
        ensure!(
            degree <= MAX_DEGREE,
            BadDegree,
            "the antiderivative's degree is above {MAX_DEGREE}"
        );
        let clamped = self.clamped()?;
        let (old, points) = (clamped.knot_vector(), clamped.coefficients());
        let mut coefficients = zeros(points.len() + dim)?;
        for d in 0..dim {
            let mut sum = Sum::default();
            for i in 0..clamped.coefficient_count() {
                sum += points[i * dim + d] * ((old[i + degree] - old[i]) / degree as f64);
                coefficients[(i + 1) * dim + d] = sum.total();
            }
        }
        let knots = collected([start].into_iter().chain(old.iter().copied()).chain([end]))?;
        Self::from_solution(degree, dim, knots, coefficients)
    }

    pub(super) fn long_integral(&self) -> LongIntegral<'_, impl Fn(f64, f64, usize) -> f64> {
        LongIntegral {
            breaks: &self.knot_vector()[self.degree()..=self.coefficient_count()],
            dim: self.dim(),
            sums: &self.integrals,
            by_pieces: |from, to, coordinate| self.integrate(from, to, coordinate),
        }
    }

    /// One coordinate's integral over `from < to`, the end pieces being extended. A B-spline that
    /// lies between the limits adds its known area. The others are integrated piece by piece, so
    /// a short interval keeps its relative accuracy.
    fn integrate(&self, from: f64, to: f64, coordinate: usize) -> f64 {
        let (degree, knots, (start, end)) = (self.degree(), self.knot_vector(), self.domain());
        let (mut sum, work) = (Sum::default(), &mut [0.0; MAX_ORDER][..=degree]);
        if from < start {
            sum += -self.integrate_outwards(to.min(start), from, coordinate);
        }
        let (first, last) = (self.span_of(from), self.span_of(to));
        let whole = first + 1..(last - degree).max(first + 1);
        let (points, dim, share) = (self.coefficients(), self.dim(), 1.0 / (degree + 1) as f64);
        for i in whole.clone() {
            sum += points[i * dim + coordinate] * share * (knots[i + degree + 1] - knots[i]);
        }
        let head = first..(whole.start + degree).min(whole.end);
        for span in head.chain(whole.end..=last) {
            let (low, high) = (knots[span].max(from), knots[span + 1].min(to));
            if low < high {
                self.gather(span, coordinate, work);
                for i in whole.start.max(span - degree)..whole.end.min(span + 1) {
                    work[i + degree - span] = 0.0;
                }
                de_boor::bezier(de_boor::window(knots, degree, span), work, low, high);
                sum += work.iter().sum::<f64>() / (degree + 1) as f64 * (high - low);
            }
        }
        if to > end {
            sum += self.integrate_outwards(from.max(end), to, coordinate);
        }
        sum.total()
    }

    /// The integral of an end piece from `near` to `far`, both on one side of the domain.
    fn integrate_outwards(&self, near: f64, far: f64, coordinate: usize) -> f64 {
        let (degree, knots, span) = (self.degree(), self.knot_vector(), self.span_of(near));
        let (work, mut powers) = (&mut [0.0; MAX_ORDER][..=degree], [0.0; MAX_ORDER]);
        let scale = unit_scale(knots[span + 1] - knots[span]);
        self.gather(span, coordinate, work);
        de_boor::taylor::<MAX_ORDER>(
            de_boor::window(knots, degree, span),
            work,
            near,
            scale,
            &mut powers,
        );
        let u = (far - near) * scale;
        (0..=degree).rev().fold(0.0, |sum, j| sum * u + powers[j] / (j + 1) as f64) * (far - near)
    }
}
