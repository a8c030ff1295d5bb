//! A rational tensor product, and the derivatives at a point of any tensor product.

use super::curve::RationalSpline;
use super::expansion::{
    Expansion, FEW_TERMS, LOW_ORDER, MOST_TERMS, Variable, divided, infinite_if_nan,
};
use super::weights::Weights;
use crate::error::Number;
use crate::limits::MAX_ORDER;
use crate::memory::{copied, zeros};
use crate::spline::Shape;
use crate::spline::storage::packable;
use crate::spline::surface::{Answer, Axis, Tensor, TensorView, answer};
use crate::{BSpline, Error, ErrorKind, Extrapolation, Result};

/// A value by itself costs about as much as weighting this many control points.
const POINTS_PER_VALUE: usize = 16;

/// The rows of a grid that are evaluated together.
const BLOCK_ROWS: usize = 32;

/// A tensor product whose control points have weights.
#[derive(Debug)]
pub struct Rational {
    /// The knots and the control points. It is another surface, which has the same hulls.
    pub(crate) unweighted: Tensor,
    pub(crate) weights: Weights,
}

packable!(Rational { unweighted, weights });

impl Rational {
    /// A copy.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { unweighted: self.unweighted.try_clone()?, weights: self.weights.try_clone()? })
    }

    /// Writes a derivative at each point that `site` gives. For one point, `z` may leave out
    /// coordinates.
    pub(crate) fn eval(
        &self,
        rules: [Extrapolation; 2],
        orders: [usize; 2],
        site: &dyn Fn(usize) -> [f64; 2],
        z: &mut [f64],
    ) {
        let view = self.unweighted.view();
        for (i, out) in z.chunks_mut(view.dim).enumerate() {
            let (mut point, mut distances, mut constant) = (site(i), [0.0; 2], None);
            for d in 0..2 {
                match answer(Some(rules[d]), view.axes[d].domain(), point[d], orders[d]) {
                    Answer::At(x) => point[d] = x,
                    Answer::Tangent { end, distance } => (point[d], distances[d]) = (end, distance),
                    Answer::Constant(value) => constant = Some(value + constant.unwrap_or(0.0)),
                }
            }
            if let Some(value) = constant {
                out.fill(value);
                continue;
            }
            let highest = [0, 1].map(|d| orders[d] + usize::from(distances[d] != 0.0));
            let continued = |d: usize, part: &dyn Fn(usize) -> f64| {
                let slope = if distances[d] == 0.0 { 0.0 } else { part(1) };
                part(orders[d]) + if slope == 0.0 { 0.0 } else { distances[d] * slope }
            };
            expand(view, Some(&self.weights), point, highest, 0.0, &mut |d, series| {
                if let Some(value) = out.get_mut(d) {
                    *value = infinite_if_nan(match highest == orders {
                        true => series.derivative(orders),
                        false => {
                            continued(0, &|dx| continued(1, &|dy| series.derivative([dx, dy])))
                        }
                    });
                }
            });
        }
    }

    /// Writes the values on a grid by the polynomial's quick way, if that pays and the grid is
    /// within the domain; and says whether it did.
    pub(crate) fn eval_grid(&self, x: &[f64], y: &[f64], z: &mut [f64]) -> Result<bool> {
        let view = self.unweighted.view();
        let is_inside = |(axis, sites): (&Axis, &[f64])| {
            let (start, end) = axis.domain();
            sites.iter().all(|site| (start..=end).contains(site))
        };
        let pays = x.len() * y.len() > self.weights.values().len() / POINTS_PER_VALUE;
        if !pays || !view.axes.iter().zip([x, y]).all(is_inside) {
            return Ok(false);
        }
        let (dim, coefficients) = (view.dim, &self.weights.homogeneous(view.coefficients)?);
        let mut block = zeros(x.len().min(BLOCK_ROWS) * y.len() * (dim + 1))?;
        for (x, z) in x.chunks(BLOCK_ROWS).zip(z.chunks_mut(BLOCK_ROWS * y.len() * dim)) {
            let block = &mut block[..x.len() * y.len() * (dim + 1)];
            // Only a span of subnormal width magnifies the coefficients inside the domain.
            let gain =
                TensorView { dim: dim + 1, coefficients, ..view }.eval_grid(x, y, [0, 0], block);
            if !gain.is_finite() {
                return Ok(false);
            }
            for (point, weighted) in z.chunks_exact_mut(dim).zip(block.chunks_exact(dim + 1)) {
                point.iter_mut().zip(weighted).for_each(|(to, from)| *to = from / weighted[dim]);
            }
        }
        Ok(true)
    }

    /// Writes the derivatives up to a total order, at a point of the domain.
    pub(crate) fn up_to(&self, point: [f64; 2], order: usize, out: &mut [f64]) {
        let view = self.unweighted.view();
        expand(view, Some(&self.weights), point, [order; 2], 0.0, &mut |d, series| {
            let terms =
                (0..order + 1).flat_map(|total| (0..total + 1).map(move |dy| [total - dy, dy]));
            terms
                .enumerate()
                .for_each(|(i, orders)| out[i * view.dim + d] = series.derivative(orders));
        });
    }

    /// The curve along which the variable of direction `d`, which has this rule, is `at`.
    pub(crate) fn section(&self, d: usize, rule: Extrapolation, at: f64) -> Result<Shape> {
        let TensorView { axes, dim, coefficients } = self.unweighted.view();
        let (fixed, along, mut shares) = (axes[d], axes[1 - d], [0.0; MAX_ORDER]);
        let (knots, mut points) = (copied(along.knots)?, zeros(along.count() * dim)?);
        let refusal = |kind| {
            let at = Number(at);
            let text = "is outside the domain, where the section has no positive weights: sample it \
                        with shinai_surface_eval_grid, and convert that with shinai_interpolate";
            Error::new(kind, format_args!("surface is rational, and at = {at} {text}"))
        };
        let first = match answer(Some(rule), fixed.domain(), at, 0) {
            Answer::At(_) => Axis { rule: Some(rule), ..fixed }.weights(at, 0, 0, &mut shares),
            Answer::Tangent { .. } => return Err(refusal(ErrorKind::Unsupported)),
            Answer::Constant(_) => {
                return Ok(BSpline::from_solution(along.degree, dim, knots, points)?.into());
            }
        };
        let (steps, mut weights) = ([axes[1].count(), 1], zeros(along.count())?);
        for (b, (point, weight)) in points.chunks_exact_mut(dim).zip(&mut weights).enumerate() {
            let index = |a: usize| (first + a) * steps[d] + b * steps[1 - d];
            let share = |a: usize| shares[a] * self.weights.scaled(index(a));
            let sum: f64 = (0..=fixed.degree).map(share).sum();
            if !(sum > 0.0 && sum.is_finite()) {
                return Err(refusal(ErrorKind::OutOfDomain));
            }
            for a in 0..=fixed.degree {
                let given = &coefficients[index(a) * dim..];
                point.iter_mut().zip(given).for_each(|(to, from)| *to += share(a) / sum * from);
            }
            *weight = sum / self.weights.scale();
        }
        RationalSpline::shape(BSpline::from_solution(along.degree, dim, knots, points)?, weights)
    }
}

/// The Taylor series of one coordinate.
pub(crate) struct Series<'a> {
    origin: f64,
    terms: &'a [f64],
    stride: usize,
    variables: [Variable; 2],
}

impl Series<'_> {
    /// A term other than the first, in variables that change by about 1 across the spans.
    pub fn term(&self, [dx, dy]: [usize; 2]) -> f64 {
        self.terms[dx * self.stride + dy]
    }

    /// It is infinite at a pole, and never NaN.
    pub fn derivative(&self, orders: [usize; 2]) -> f64 {
        let by_x = self.variables[0].derivative(self.term(orders), orders[0]);
        let value = self.variables[1].derivative(by_x, orders[1]);
        infinite_if_nan(if orders == [0, 0] { self.origin + value } else { value })
    }
}

/// Visits each coordinate's series up to the `highest` orders, at a point that is not NaN. The edge
/// pieces are extended. A coordinate within `rounding` of the nearest control point's counts as equal.
pub(crate) fn expand(
    view: TensorView,
    weights: Option<&Weights>,
    point: [f64; 2],
    highest: [usize; 2],
    rounding: f64,
    visit: &mut dyn FnMut(usize, &Series),
) {
    let is_small = (0..2).all(|d| view.axes[d].degree < LOW_ORDER && highest[d] < FEW_TERMS);
    let within = match is_small {
        true => expand_within::<LOW_ORDER, FEW_TERMS>,
        false => expand_within::<MAX_ORDER, MOST_TERMS>,
    };
    within(view, weights, point, highest, rounding, visit);
}

#[inline(never)]
fn expand_within<const ORDER: usize, const TERMS: usize>(
    view: TensorView,
    weights: Option<&Weights>,
    point: [f64; 2],
    highest: [usize; 2],
    rounding: f64,
    visit: &mut dyn FnMut(usize, &Series),
) {
    let along = |d: usize| {
        let (axis, x) = (view.axes[d], point[d]);
        Expansion::<ORDER, TERMS>::new(axis.knots, axis.degree, axis.span_of(x), x, highest[d])
    };
    let (x, y, columns) = (&along(0), &along(1), view.axes[1].count());
    let index = |a: usize, b: usize| (x.first + a) * columns + y.first + b;
    let weight = |i: usize| weights.map_or(1.0, |weights| weights.scaled(i));
    let (mut below, mut terms) = ([[0.0; TERMS]; TERMS], [[0.0; TERMS]; TERMS]);
    tensor_terms([x, y], highest, |a, b| weight(index(a, b)), &mut below);
    for d in 0..view.dim {
        let at = |i: usize| view.coefficients[i * view.dim + d];
        let origin = at(index(x.anchor, y.anchor));
        let weighted = |a: usize, b: usize| {
            let offset = at(index(a, b)) - origin;
            if offset.abs() > rounding { weight(index(a, b)) * offset } else { 0.0 }
        };
        tensor_terms([x, y], highest, weighted, &mut terms);
        for i in 0..highest[0] + 1 {
            for j in 0..highest[1] + 1 {
                let mut rest = std::mem::take(&mut terms[i][j]);
                for a in 0..i + 1 {
                    rest -= (0..j + 1).map(|b| terms[a][b] * below[i - a][j - b]).sum::<f64>();
                }
                terms[i][j] = divided(rest, below[0][0]);
            }
        }
        let variables = [x.variable, y.variable];
        visit(d, &Series { origin, terms: terms.as_flattened(), stride: TERMS, variables });
    }
}

/// The series of the polynomial patch with these coefficients.
#[inline(always)]
fn tensor_terms<const ORDER: usize, const TERMS: usize>(
    [x, y]: [&Expansion<ORDER, TERMS>; 2],
    highest: [usize; 2],
    coefficient: impl Fn(usize, usize) -> f64,
    terms: &mut [[f64; TERMS]; TERMS],
) {
    let (mut row, mut columns) = ([0.0; ORDER], [[0.0; ORDER]; TERMS]);
    for a in 0..x.order {
        (0..y.order).for_each(|b| row[b] = coefficient(a, b));
        (0..highest[1] + 1).for_each(|j| columns[j][a] = y.term(j, &row));
    }
    for i in 0..highest[0] + 1 {
        (0..highest[1] + 1).for_each(|j| terms[i][j] = x.term(i, &columns[j]));
    }
}
