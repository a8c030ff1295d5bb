//! The fit of one section on given knots.
//!
//! It is least squares at fixed values of u, in which a miss along the section counts for less than
//! one across it (the tangent distance of Blake and Isard, "Active Contours", 1998). The curve may
//! so slip along itself, which saves knots, but only so far that the surface between two sections
//! does not show it.

use super::rib::Rib;
use crate::Result;
use crate::fit::Projector;
use crate::least_squares::{Space, SplineView};
use crate::linalg::band_lu::folded;
use crate::linalg::scale::distance;
use crate::linalg::space::{Vector, dot, minus, plus, unit};
use crate::linalg::symmetric::Symmetric;
use crate::memory::{collected, zeros};
use crate::spline::basis;

/// The sites of a span, for each unit of the order.
const SITES: usize = 2;

/// A slip d on a curvature k leaves the curve by k d^2 / 2. It is held to the root of the error
/// over k, divided by this.
const FIRMNESS: f64 = 2.0;

/// It is also held to this share of its span.
const MOST_SLIP: f64 = 0.03;

/// The least weight of a miss along the section, which keeps the normal equations sound.
const LEAST_WEIGHT: f64 = 1e-3;

/// Knots, and the B-splines at the sites on them.
pub struct RibBasis<'a> {
    space: Space<'a>,
    pub knots: Vec<f64>,
    sites: Vec<f64>,
    basis: Vec<f64>,
}

impl<'a> RibBasis<'a> {
    pub fn new(space: Space<'a>, interior: &[f64]) -> Result<Self> {
        let (degree, knots) = (space.degree, space.knot_vector(interior)?);
        let each = SITES * (degree + 1);
        let sites = collected((0..(interior.len() + 1) * each).map(|i| {
            let (start, end) = (knots[degree + i / each], knots[degree + i / each + 1]);
            start + (end - start) * (((i % each) as f64 + 0.5) / each as f64)
        }))?;
        let mut basis = zeros(sites.len() * (degree + 1))?;
        for (i, values) in basis.chunks_exact_mut(degree + 1).enumerate() {
            basis::values(&knots, degree, degree + i / each, sites[i], values);
        }
        Ok(Self { space, knots, sites, basis })
    }

    pub fn span_count(&self) -> usize {
        self.knots.len() - 2 * self.space.degree - 1
    }

    pub fn site_count(&self) -> usize {
        self.sites.len()
    }

    pub fn breaks(&self) -> &[f64] {
        &self.knots[self.space.degree..][..=self.span_count()]
    }

    /// The control points of a section whose fit is expected to miss by `error`. Each span's entry
    /// in `misses` is raised to the distance there.
    pub fn fit(&self, rib: &Rib, error: f64, misses: &mut [f64]) -> Result<Vec<f64>> {
        let [points, tangents] = rib.motion(&self.sites)?;
        let coefficients = self.solve(rib, (&points, &tangents), error)?;
        let (degree, (start, end)) = (self.space.degree, self.space.domain);
        let mut projector = Projector::default();
        projector.load(SplineView {
            degree,
            dim: 3,
            knots: &self.knots,
            coefficients: &coefficients,
        })?;
        let (trace, breaks) = (&rib.trace, self.breaks());
        let inside =
            trace.x.partition_point(|&u| u < start)..trace.x.partition_point(|&u| u <= end);
        let mut measure = |span: usize, mut at: f64, point: &[f64]| {
            let miss = projector.project(&mut at, point).sqrt();
            misses[span] = misses[span].max(if miss.is_nan() { f64::MAX } else { miss });
        };
        let mut span = 0;
        for i in inside.clone() {
            span += breaks[span + 1..].iter().take_while(|&&knot| knot < trace.x[i]).count();
            measure(span, trace.x[i], trace.point(i));
        }
        // Another section may have asked for spans that hold few samples of this one.
        let each = SITES * (degree + 1);
        for (span, ends) in breaks.windows(2).enumerate() {
            let [from, to] = [0, 1].map(|end| trace.x.partition_point(|&u| u < ends[end]));
            for i in (span * each..(span + 1) * each).filter(|_| to - from < 2 * each) {
                measure(span, self.sites[i], &points[i]);
            }
        }
        Ok(coefficients)
    }

    /// The first unknown of a control point, unless it is an end and so on the section.
    fn unknown(&self, point: usize) -> Option<usize> {
        let spans = self.span_count();
        if self.space.is_periodic {
            return Some(3 * folded(point % spans, spans));
        }
        (1..spans + self.space.degree - 1).contains(&point).then(|| 3 * (point - 1))
    }

    fn solve(
        &self,
        rib: &Rib,
        (points, tangents): (&[Vector], &[Vector]),
        error: f64,
    ) -> Result<Vec<f64>> {
        let (order, spans, (start, end)) =
            (self.space.degree + 1, self.span_count(), self.space.domain);
        let (count, each, local) = (spans + order - 1, SITES * order, 3 * order);
        let (size, width) =
            if self.space.is_periodic { (3 * spans, 2 * local) } else { (3 * (count - 2), local) };
        let mut ends = [[0.0; 3]; 2];
        rib.evaluate(start, &mut ends[0])?;
        rib.evaluate(end, &mut ends[1])?;
        let (mut matrix, mut right) = (Symmetric::zeros(size, width)?, zeros(size)?);
        let mut block = zeros(order * order * 9)?;
        for span in 0..spans {
            let (first, last) = (span * each, (span + 1) * each - 1);
            let length: f64 = (first..last).map(|i| distance(&points[i], &points[i + 1])).sum();
            block.fill(0.0);
            for i in first..=last {
                let (before, after) = (i.max(first + 1) - 1, (i + 1).min(last));
                let turn = distance(&unit(tangents[before]), &unit(tangents[after]));
                let curvature = turn / distance(&points[before], &points[after]);
                let weight =
                    (FIRMNESS * (error * curvature).sqrt()).max(error / (MOST_SLIP * length));
                let (tangent, ease) =
                    (unit(tangents[i]), 1.0 - weight.clamp(LEAST_WEIGHT, 1.0).powi(2));
                let metric: [f64; 9] = std::array::from_fn(|k| {
                    f64::from(k / 3 == k % 3) - ease * tangent[k / 3] * tangent[k % 3]
                });
                let basis = &self.basis[i * order..][..order];
                let mut rest = minus(points[i], rib.centre);
                for a in [0, order - 1].into_iter().filter(|a| self.unknown(span + a).is_none()) {
                    rest = plus(rest, -basis[a], minus(ends[a.min(1)], rib.centre));
                }
                let force = plus(rest, -ease * dot(tangent, rest), tangent);
                for a in 0..order {
                    let Some(row) = self.unknown(span + a) else { continue };
                    (0..3).for_each(|d| right[row + d] += basis[a] * force[d]);
                    for b in 0..=a {
                        let entries = block[(a * order + b) * 9..][..9].iter_mut().zip(metric);
                        entries.for_each(|(entry, part)| *entry += basis[a] * basis[b] * part);
                    }
                }
            }
            for (a, b) in (0..order).flat_map(|a| (0..=a).map(move |b| (a, b))) {
                let Some((row, column)) = self.unknown(span + a).zip(self.unknown(span + b)) else {
                    continue;
                };
                for k in (0..9).filter(|k| a != b || k / 3 <= k % 3) {
                    matrix.add(row + k / 3, column + k % 3, block[(a * order + b) * 9 + k]);
                }
            }
        }
        matrix.factor();
        matrix.solve(&mut right);
        collected((0..3 * count).map(|i| match self.unknown(i / 3) {
            Some(first) => rib.centre[i % 3] + right[first + i % 3],
            None => ends[(i / 3).min(1)][i % 3],
        }))
    }
}
