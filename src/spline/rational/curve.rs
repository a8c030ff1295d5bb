//! The pieces of a rational curve.

use super::bernstein::Bernstein;
use super::expansion::{Expansion, FEW_TERMS, LOW_ORDER, MOST_TERMS, divided, infinite_if_nan};
use super::weights::Weights;
use crate::Result;
use crate::limits::{MAX_DEGREE, MAX_ORDER};
use crate::linalg::scale::largest_magnitude;
use crate::memory::{TryGrow, collected};
use crate::spline::storage::packable;
use crate::spline::{BSpline, Node, Piecewise, Shape, de_boor};
use std::any::Any;
use std::iter::repeat_n;

/// The sum of w_i P_i B_i over the sum of w_i B_i.
#[derive(Debug)]
pub(crate) struct RationalSpline {
    /// The knots and the control points P_i. It is another curve, which has the same hulls.
    pub unweighted: BSpline,
    pub weights: Weights,
}

packable!(RationalSpline { unweighted, weights });

impl RationalSpline {
    /// Checks the weights. If they are all equal, the pieces are polynomials.
    pub fn shape(unweighted: BSpline, weights: Vec<f64>) -> Result<Shape> {
        match Weights::new(weights, unweighted.coefficient_count())? {
            Some(weights) => Shape::other(Self { unweighted, weights }),
            None => Ok(unweighted.into()),
        }
    }

    /// The rational pieces, if that is what these are.
    pub fn of(shape: &Shape) -> Option<&Self> {
        shape.pieces().as_any()?.downcast_ref()
    }

    /// One coordinate of the first control point of a span.
    pub fn origin(&self, span: usize, d: usize) -> f64 {
        let spline = &self.unweighted;
        spline.coefficients()[(span - spline.degree()) * spline.dim() + d]
    }

    /// Writes a span's Bezier coefficients of the denominator.
    pub fn denominator(&self, span: usize, bezier: &mut [f64]) {
        self.weighted_bezier(span, &|_| 1.0, bezier);
    }

    /// Writes a span's Bezier coefficients of the numerator of one coordinate less `origin`.
    pub fn numerator(&self, span: usize, d: usize, origin: f64, bezier: &mut [f64]) {
        let (points, dim) = (self.unweighted.coefficients(), self.unweighted.dim());
        self.weighted_bezier(span, &|i| points[i * dim + d] - origin, bezier);
    }

    fn weighted_bezier(&self, span: usize, value: &dyn Fn(usize) -> f64, bezier: &mut [f64]) {
        let (knots, degree) = (self.unweighted.knot_vector(), self.unweighted.degree());
        let work = &mut bezier[..=degree];
        (span - degree..)
            .zip(&mut *work)
            .for_each(|(i, to)| *to = self.weights.scaled(i) * value(i));
        de_boor::bezier(de_boor::window(knots, degree, span), work, knots[span], knots[span + 1]);
    }

    /// A derivative of one coordinate less `origin`, by the share of a span: its numerator and its
    /// denominator.
    fn fraction(&self, span: usize, d: usize, origin: f64, derivative: usize) -> [Bernstein; 2] {
        let (order, mut work) = (self.unweighted.degree() + 1, [0.0; MAX_ORDER]);
        self.denominator(span, &mut work);
        let base = Bernstein::from_fn(order, |i| work[i]);
        self.numerator(span, d, origin, &mut work);
        let start = [Bernstein::from_fn(order, |i| work[i]), base];
        (1..=derivative).fold(start, |[above, below], power| {
            [above.quotient_slope(&base, power), below.times(&base)]
        })
    }

    /// The derivative as a rational spline, on Bezier pieces.
    fn differentiated(&self, derivative: usize) -> Result<Shape> {
        let (spline, dim) = (&self.unweighted, self.unweighted.dim());
        let degree = derivative.saturating_add(1).saturating_mul(spline.degree());
        if degree == 0 {
            return Ok(spline.derivative(derivative)?.into());
        }
        ensure!(
            degree <= MAX_DEGREE,
            BadDegree,
            "derivative = {derivative} of this rational curve has a degree above {MAX_DEGREE}: \
             evaluate it with shinai_curve_eval, or convert the curve with shinai_curve_to_bspline"
        );
        let (mut points, mut weights, old) = (Vec::new(), Vec::new(), spline.knot_vector());
        for span in spline.spans() {
            let (done, width) = (points.len(), old[span + 1] - old[span]);
            points.try_resize(done + (degree + 1) * dim, 0.0)?;
            for d in 0..dim {
                let [above, below] = self.fraction(span, d, self.origin(span, d), derivative);
                for (i, (above, below)) in above.values().iter().zip(below.values()).enumerate() {
                    let by_x = (0..derivative).fold(above / below, |value, _| value / width);
                    points[done + i * dim + d] = by_x;
                }
                if d == 0 {
                    weights.try_extend(below.values().iter().copied())?;
                }
            }
        }
        let knots = collected(spline.breaks()?.into_iter().flat_map(|x| repeat_n(x, degree + 1)))?;
        let unweighted = BSpline::from_solution(degree, dim, knots, points)?;
        Self::shape(unweighted, weights).map_err(|error| match error.kind() {
            crate::ErrorKind::OutOfMemory => error,
            _ => error!(
                Overflow,
                "the weights of derivative = {derivative} are too far apart: evaluate it with \
                 shinai_curve_eval, or convert the curve with shinai_curve_to_bspline"
            ),
        })
    }

    /// Writes a derivative at each `x` to `y`, which has equally many coordinates for each, from
    /// coordinate `from` on.
    fn eval(&self, x: &[f64], derivative: usize, from: usize, y: &mut [f64]) {
        match (self.unweighted.degree(), derivative) {
            (2, ..FEW_TERMS) => self.eval_within::<3, FEW_TERMS>(2, x, derivative, from, y),
            (degree @ ..LOW_ORDER, ..FEW_TERMS) => {
                self.eval_within::<LOW_ORDER, FEW_TERMS>(degree, x, derivative, from, y)
            }
            (degree, _) => {
                self.eval_within::<MAX_ORDER, MOST_TERMS>(degree, x, derivative, from, y)
            }
        }
    }

    #[inline(always)]
    fn eval_within<const ORDER: usize, const TERMS: usize>(
        &self,
        degree: usize,
        x: &[f64],
        derivative: usize,
        from: usize,
        y: &mut [f64],
    ) {
        let (spline, width) = (&self.unweighted, y.len() / x.len());
        let (knots, points, dim) = (spline.knot_vector(), spline.coefficients(), spline.dim());
        let (mut span, mut weights, mut offsets) = (degree, [0.0; ORDER], [0.0; ORDER]);
        let (mut below, mut terms) = ([0.0; TERMS], [0.0; TERMS]);
        for (&x, point) in x.iter().zip(y.chunks_exact_mut(width)) {
            if !(knots[span] <= x && x < knots[span + 1]) {
                span = spline.span_of(x);
            }
            let series = Expansion::<ORDER, TERMS>::new(knots, degree, span, x, derivative);
            (0..degree + 1).for_each(|i| weights[i] = self.weights.scaled(series.first + i));
            (0..derivative + 1).for_each(|j| below[j] = series.term(j, &weights));
            for (d, value) in (from..).zip(point) {
                // Offsets from the nearest control point keep the digits far from the origin.
                let at = |i: usize| points[(series.first + i) * dim + d];
                let origin = at(series.anchor);
                (0..degree + 1).for_each(|i| offsets[i] = weights[i] * (at(i) - origin));
                for j in 0..derivative + 1 {
                    let known: f64 = (0..j).map(|i| terms[i] * below[j - i]).sum();
                    terms[j] = divided(series.term(j, &offsets) - known, below[0]);
                }
                *value = infinite_if_nan(match derivative {
                    0 => origin + terms[0],
                    _ => series.variable.derivative(terms[derivative], derivative),
                });
            }
        }
    }
}

impl Piecewise for RationalSpline {
    fn dim(&self) -> usize {
        self.unweighted.dim()
    }

    fn domain(&self) -> (f64, f64) {
        self.unweighted.domain()
    }

    fn breaks(&self) -> Result<Vec<f64>> {
        self.unweighted.breaks()
    }

    fn breaks_around(&self, from: f64, to: f64) -> Result<Vec<f64>> {
        self.unweighted.breaks_around(from, to)
    }

    fn break_list(&self) -> &[f64] {
        self.unweighted.break_list()
    }

    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }

    fn summarise(&self) -> Result<()> {
        self.unweighted.enclose()
    }

    fn eval_inside(&self, x: &[f64], derivative: usize, y: &mut [f64]) -> usize {
        let (start, end) = self.domain();
        let count = x.iter().take_while(|x| (start..=end).contains(x)).count();
        if count > 0 {
            self.eval(&x[..count], derivative, 0, &mut y[..count * self.dim()]);
        }
        count
    }

    fn tabulate(&self) -> bool {
        true
    }

    fn eval_extended(&self, x: f64, derivative: usize, coordinate: usize) -> f64 {
        let mut value = [0.0];
        self.eval(&[x], derivative, coordinate, &mut value);
        value[0]
    }

    /// There is none: a curve refuses before it asks.
    fn integral(&self, _: f64, _: f64, _: usize) -> f64 {
        f64::NAN
    }

    /// The denominator is positive, so the numerator has the signs. The sizes are only near.
    fn scan(
        &self,
        derivative: usize,
        coordinate: usize,
        level: f64,
        visit: &mut dyn FnMut(Node) -> Result<()>,
    ) -> Result<()> {
        let (spline, knots) = (&self.unweighted, self.unweighted.knot_vector());
        let order = (derivative + 1) * spline.degree() + 1;
        let excess_on = |span: usize, bezier: &mut [f64]| {
            let points = &mut [0.0; MAX_ORDER][..=spline.degree()];
            spline.gather(span, coordinate, points);
            let size = largest_magnitude(points);
            let width = if derivative == 0 { 1.0 } else { knots[span + 1] - knots[span] };
            let [above, below] = self.fraction(span, coordinate, points[0], derivative);
            let level = if derivative == 0 { level - points[0] } else { level * width };
            let least = below.values().iter().copied().fold(f64::INFINITY, f64::min);
            for i in 0..order {
                bezier[i] = above.values()[i] - level.clamp(f64::MIN, f64::MAX) * below.values()[i];
            }
            let gain = (4 * order * (1 + 2 * derivative * spline.degree())) as f64;
            (gain * f64::EPSILON * size * least, (1.0 / least / width).min(f64::MAX))
        };
        spline.scan_by::<{ 2 * MAX_ORDER }>(derivative, order, excess_on, visit)
    }

    fn derivative(&self, order: usize) -> Result<Shape> {
        if order > 0 {
            return self.differentiated(order);
        }
        let (unweighted, weights) = (self.unweighted.try_clone()?, self.weights.try_clone()?);
        Shape::other(Self { unweighted, weights })
    }

    fn antiderivative(&self) -> Result<Shape> {
        Err(error!(
            Unsupported,
            "curve is rational, and its antiderivative is not: convert it with \
             shinai_curve_to_bspline"
        ))
    }
}
