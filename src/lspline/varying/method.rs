//! The method: resolve the spans, solve, and check against a solution on halved elements.

use super::coefficients::{Coefficients, Values};
use super::element::Element;
use super::galerkin::{Mesh, Problem, Solution};
use super::mesh::{halved, resolved};
use crate::data::{breaks_of, range_of};
use crate::error::Number;
use crate::limits::{array_len, check_positive, first_beyond};
use crate::linalg::scale::{distance, largest_magnitude, unit_scale};
use crate::linalg::vector::add_multiple;
use crate::lspline::site_data::{LSplineOptions, SiteData, interpolate_with};
use crate::memory::{TryGrow, collected, reserved, zeros};
use crate::spline::knots;
use crate::{BSpline, Curve, Data, Function, Result};

/// The highest order of an operator with varying coefficients.
pub const MAX_VARYING_ORDER: usize = size_of::<Values>() / size_of::<f64>() - 1;

const DEFAULT_ACCURACY: f64 = 1e-8;

/// Spans are resolved at least this well, so that the check can be trusted, and at most this well.
const LOOSEST: f64 = 1e-4;
const TIGHTEST: f64 = 1e-13;

/// If the check fails, the spans are resolved better by this factor.
const TIGHTENING: f64 = 1e-3;

/// The share of the values that evaluation itself may round.
const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// The solution is unique if halving the elements changes its compliance by less than this share.
const SETTLED: f64 = 1e-2;

/// The places on each halved element at which two solutions are compared.
const COMPARED_AT: [f64; 4] = [0.0, 0.21, 0.5, 0.83];

/// The choices of an L-spline with varying coefficients.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct VaryingOptions<'a> {
    /// The ends, the period and any Hermite data.
    pub conditions: LSplineOptions<'a>,
    /// The distance allowed from the exact L-spline, as a share of the range of y: 1e-8 by default.
    pub accuracy: Option<f64>,
}

/// The function through the points with the least integral of (L f)^2, as a B-spline, where
/// L = a_0(x) + a_1(x) D + ... + a_order(x) D^order and `coefficients` gives the a_j.
pub fn interpolate_lspline_varying(
    data: &Data,
    order: usize,
    coefficients: Function,
    options: &VaryingOptions,
) -> Result<Curve> {
    let (most, accuracy) = (MAX_VARYING_ORDER, options.accuracy.unwrap_or(DEFAULT_ACCURACY));
    ensure!((1..=most).contains(&order), BadDegree, "order = {order} is outside 1 to {most}");
    check_positive("accuracy", accuracy)?;
    ensure!(accuracy < 1.0, BadValue, "accuracy = {} is not below 1", Number(accuracy));
    interpolate_with(data, order, &options.conditions, &|data| {
        let breaks = breaks_of(&data.samples)?;
        let coefficients = &Coefficients::new(coefficients, order, breaks[0])?;
        breaks.windows(2).try_for_each(|span| coefficients.check_ends(span[0], span[1]))?;
        let unit = (breaks[breaks.len() - 1] - breaks[0]) / (breaks.len() - 1) as f64;
        let (counts, mut given) = conditions_at_breaks(data, order, breaks.len(), unit)?;
        let scale = unit_scale(largest_magnitude(&given));
        given.iter_mut().for_each(|value| *value *= scale);
        let problem = Problem {
            element: &Element::new(order)?,
            coefficients,
            unit,
            sides: data.samples.dim,
            counts: &counts,
            given: &given,
            is_periodic: data.samples.is_periodic,
        };
        refine(&problem, &breaks, &data.samples.y, scale, accuracy)
    })
}

/// The `counts` and `given` of a [`Problem`].
fn conditions_at_breaks(
    data: &SiteData,
    m: usize,
    break_count: usize,
    unit: f64,
) -> Result<(Vec<usize>, Vec<f64>)> {
    let (n, dim) = (data.samples.count(), data.samples.dim);
    let (mut counts, mut all) =
        (reserved(break_count)?, zeros(array_len("n", break_count, m * dim)?)?);
    for (i, given) in all.chunks_exact_mut(m * dim).enumerate() {
        let end = [0, n - 1].iter().zip(data.ends).find_map(|(&at, end)| end.filter(|_| at == i));
        let (own, further) = (data.given(i % n), end.unwrap_or_default());
        for (j, (to, &value)) in given.iter_mut().zip(own.iter().chain(further)).enumerate() {
            *to = (0..j / dim).fold(value, |value, _| value * unit);
        }
        counts.try_push((own.len() + further.len()) / dim)?;
    }
    ensure!(first_beyond(&all, f64::MAX).is_none(), Overflow, "the derivatives are too large");
    Ok((counts, all))
}

fn refine(
    problem: &Problem,
    breaks: &[f64],
    y: &[f64],
    scale: f64,
    accuracy: f64,
) -> Result<Curve> {
    let (mut tolerance, mut rounds) = (accuracy.clamp(TIGHTEST, LOOSEST), 0);
    let mut closest: Option<(Curve, Comparison)> = None;
    let crowded = loop {
        rounds += 1;
        // A check may fail on a feature that lies between the places of a whole span, which no
        // tolerance would then find.
        let is_retry = rounds > 1;
        let (mesh, crowded) =
            resolved(problem.element, problem.coefficients, breaks, tolerance, is_retry)?;
        // Elements that run out only under a tightened tolerance were spent on rounding.
        if crowded.is_some() && is_retry {
            break None;
        }
        let finer = halved(&mesh)?;
        let (solution, check) = (problem.solve(&mesh)?, problem.solve(&finer)?);
        let (compliance, expected) = (problem.compliance(&solution)?, problem.compliance(&check)?);
        if crowded.is_some() || (compliance - expected).abs() <= SETTLED * compliance.min(expected)
        {
            let mut curve = curve_of(problem, &mesh, &solution, scale)?;
            curve.report.iterations = rounds;
            let found = compare(&curve, &curve_of(problem, &finer, &check, scale)?, &finer)?;
            if found.is_within(accuracy, y, problem.sides) && crowded.is_none() {
                return Ok(curve);
            }
            let stalls = closest.as_ref().is_some_and(|(_, best)| best.moved < found.moved);
            if stalls {
                break crowded;
            }
            closest = Some((curve, found));
        }
        if crowded.is_some() || is_retry && tolerance == TIGHTEST {
            break crowded;
        }
        tolerance = (tolerance * TIGHTENING).max(TIGHTEST);
    };
    let (mut curve, found) = closest.ok_or_else(|| {
        error!(
            Undetermined,
            "the solution is not unique, to rounding: some f with L f = 0 vanishes, or nearly, \
             wherever values and derivatives are given; add a site, or give end derivatives"
        )
    })?;
    let Comparison { moved, place, .. } = found;
    if let Some(span) = crowded {
        curve.shortfall = Some(shortfall!(
            LimitReached,
            "the coefficients are too rough or too large between x = {} and {} for the limit on \
             knots: halving the spans still moves the curve by {moved:.1e}",
            Number(breaks[span]),
            Number(breaks[span + 1])
        ));
    } else if moved > accuracy * found.range {
        curve.shortfall = Some(shortfall!(
            TargetNotReached,
            "rounding, or a very narrow feature of the coefficients, moves the curve by {moved:.1e} \
             near x = {}, more than the accuracy allows",
            Number(place)
        ));
    }
    Ok(curve)
}

fn curve_of(problem: &Problem, mesh: &Mesh, solution: &Solution, scale: f64) -> Result<Curve> {
    let (element, nodes, dim) = (problem.element, &mesh.nodes, problem.sides);
    let (m, stride, last) = (element.order, element.stride(), nodes.len() - 1);
    let mut coefficients = collected(solution.weights.iter().map(|weight| weight / scale))?;
    let mut shares = zeros(m)?;
    for (node, x) in nodes.iter().enumerate() {
        let widths = [x - nodes[node.saturating_sub(1)], nodes[last.min(node + 1)] - x];
        let derivatives = &solution.weights[node * stride * dim..][..m * dim];
        for (i, point) in coefficients[node * stride * dim..].chunks_mut(dim).take(m).enumerate() {
            element.node_shares(widths.map(|width| width / problem.unit), i, &mut shares);
            point.fill(0.0);
            for (derivative, &share) in derivatives.chunks_exact(dim).zip(&shares).rev() {
                add_multiple(point, share, derivative);
            }
            point.iter_mut().for_each(|value| *value /= scale);
        }
    }
    let inner = collected(nodes[1..last].iter().flat_map(|&x| std::iter::repeat_n(x, stride)))?;
    let knots = knots::clamped(element.degree, (nodes[0], nodes[last]), &inner)?;
    let mut curve = Curve::new(BSpline::from_solution(element.degree, dim, knots, coefficients)?);
    curve.report.energy = problem.energy(solution, scale);
    Ok(curve)
}

/// How far a solution is from that on halved elements.
struct Comparison {
    moved: f64,
    place: f64,
    /// The range of the curve itself, which is the measure where that of the data cannot be met.
    range: f64,
}

impl Comparison {
    fn is_within(&self, accuracy: f64, y: &[f64], dim: usize) -> bool {
        let range = Some(range_of(y, dim)).filter(|&range| range > 0.0).unwrap_or(self.range);
        self.moved <= (accuracy * range).max(ROUNDING * largest_magnitude(y))
    }
}

fn compare(curve: &Curve, check: &Curve, mesh: &Mesh) -> Result<Comparison> {
    let spans = mesh.nodes.windows(2);
    let inner = spans.flat_map(|span| COMPARED_AT.map(|at| span[0] + at * (span[1] - span[0])));
    let (x, dim) = (collected(inner.chain([curve.domain().1]))?, curve.dim());
    let len = array_len("n", x.len(), dim)?;
    let (mut values, mut expected) = (zeros(len)?, zeros(len)?);
    curve.eval_checked(&x, 0, &mut values);
    check.eval_checked(&x, 0, &mut expected);
    let moves =
        values.chunks_exact(dim).zip(expected.chunks_exact(dim)).map(|(a, b)| distance(a, b));
    let (moved, &place) = moves.zip(&x).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, &0.0));
    Ok(Comparison { moved, place, range: range_of(&expected, dim) })
}
