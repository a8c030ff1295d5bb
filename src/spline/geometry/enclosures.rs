//! A tree of regions, each of which holds a run of a curve's spans.
//!
//! A run lies in the hull of its control points, and so both in their box and in a capsule: the
//! points within some radius of the chord from the first control point to the last. The box suits
//! a ragged run. The capsule suits a smooth one, since its radius falls as the square of the
//! length; with boxes alone, a search among n spans would visit about sqrt(n).

use crate::Result;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::{filled, zeros};
use crate::spline::BSpline;
use std::borrow::Cow;
use std::ops::Range;

/// The spans in a leaf of a short curve, whose searches should be quick.
const SMALLEST_LEAF: usize = 4;

/// The spans in a leaf of a long curve, whose tree should be small.
pub(super) const LARGEST_LEAF: usize = 32;

/// Between those sizes, the tree has about this many leaves.
const LEAVES: usize = 1024;

/// A tree that is made for a single call has capsules if that call has this many points.
const POINTS_FOR_CAPSULES: usize = 16;

/// What rounding may add to a distance from a chord, against the sizes involved.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// The control points of a spline in its space, and how its spans are dealt to the nodes.
/// Node i has children 2i and 2i + 1, and leaf j is node `leaves + j`.
struct Polygon<'a> {
    spline: &'a BSpline,
    dim: usize,
    spans: Range<usize>,
    /// A power of two.
    leaves: usize,
}

impl<'a> Polygon<'a> {
    fn new(spline: &'a BSpline) -> Self {
        let (start, end) = spline.domain();
        let spans = spline.span_of(start)..spline.span_of(end) + 1;
        let size = (spans.len() / LEAVES).clamp(SMALLEST_LEAF, LARGEST_LEAF);
        let leaves = spans.len().div_ceil(size).next_power_of_two();
        Self { spline, dim: spline.dim().max(2), spans, leaves }
    }

    /// A node's numbers: the least and the greatest of each coordinate, then the radius.
    fn stride(&self) -> usize {
        2 * self.dim + 1
    }

    fn spans_of(&self, node: usize) -> Range<usize> {
        let level = node.ilog2();
        let cut =
            |j: usize| self.spans.start + ((j as u64 * self.spans.len() as u64) >> level) as usize;
        cut(node - (1 << level))..cut(node + 1 - (1 << level))
    }

    /// The first and the last control point of a node.
    fn ends_of(&self, node: usize) -> [usize; 2] {
        let spans = self.spans_of(node);
        [spans.start - self.spline.degree(), spans.end - 1]
    }

    /// Writes a control point, times `scale`. A graph's abscissa is the mean of its inner knots.
    #[inline(always)]
    fn control_point(&self, i: usize, scale: f64, point: &mut [f64]) {
        let (spline, degree) = (self.spline, self.spline.degree());
        if spline.dim() == 1 {
            let mut sum = 0.0;
            for knot in &spline.knot_vector()[i + 1..i + 1 + degree] {
                sum += knot * scale;
            }
            point[0] = sum / degree.max(1) as f64;
            point[1] = spline.coefficients()[i] * scale;
        } else {
            let given = &spline.coefficients()[i * self.dim..];
            point.iter_mut().zip(given).for_each(|(to, from)| *to = from * scale);
        }
    }

    /// The range of one coordinate on some spans.
    #[inline(always)]
    fn side(&self, spans: &Range<usize>, d: usize) -> [f64; 2] {
        let (spline, dim) = (self.spline, self.spline.dim());
        let Some(d) = (d + dim).checked_sub(self.dim) else {
            return [spans.start, spans.end].map(|i| spline.knot_vector()[i]);
        };
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        for i in spans.start - spline.degree()..spans.end {
            let value = spline.coefficients()[i * dim + d];
            low = if value < low { value } else { low };
            high = if value > high { value } else { high };
        }
        [low, high]
    }

    /// The nodes with their boxes, and capsules that rule nothing out.
    fn boxes(&self) -> Result<Vec<f64>> {
        let stride = self.stride();
        let mut nodes = filled((2 * self.leaves).saturating_mul(stride), f64::INFINITY)?;
        for node in (1..2 * self.leaves).rev() {
            for d in 0..self.dim {
                let of = |node: usize, end: usize| nodes[node * stride + 2 * d + end];
                let side = if node >= self.leaves {
                    self.side(&self.spans_of(node), d)
                } else {
                    let (left, right) = (2 * node, 2 * node + 1);
                    [of(left, 0).min(of(right, 0)), of(left, 1).max(of(right, 1))]
                };
                nodes[node * stride + 2 * d..][..2].copy_from_slice(&side);
            }
        }
        Ok(nodes)
    }

    fn nodes(&self) -> Result<Vec<f64>> {
        let (stride, mut nodes) = (self.stride(), self.boxes()?);
        // The steps of a graph of degree 0 are not within the hull of one point each.
        if self.spline.dim() == 1 && self.spline.degree() == 0 {
            return Ok(nodes);
        }
        let scale = unit_scale(largest_magnitude(&nodes[stride..][..2 * self.dim]));
        let (mut chord, mut point) = (Chord::new(self.dim)?, zeros(self.dim)?);
        for node in (1..2 * self.leaves).rev() {
            chord.join(self, node, scale);
            let mut distance_to = |i: usize| {
                self.control_point(i, scale, &mut point);
                chord.square_to(&point).sqrt() / scale
            };
            let radius = if node < self.leaves {
                let reaches = [2 * node, 2 * node + 1].map(|child| {
                    let [first, last] = self.ends_of(child).map(&mut distance_to);
                    greater(first, last) + nodes[(child + 1) * stride - 1]
                });
                greater(reaches[0], reaches[1])
            } else if self.dim == 2 {
                self.plane_radius(node, &chord, scale)
            } else {
                let [first, last] = self.ends_of(node);
                (first..last).map(distance_to).fold(0.0, greater)
            };
            nodes[(node + 1) * stride - 1] = radius;
        }
        Ok(nodes)
    }

    /// The radius of a leaf in the plane, which is most of the cost of packing a long curve.
    fn plane_radius(&self, node: usize, chord: &Chord, scale: f64) -> f64 {
        let ([first, last], mut point, mut most) = (self.ends_of(node), [0.0; 2], 0.0);
        let (x0, y0, dx, dy) = (chord.start[0], chord.start[1], chord.step[0], chord.step[1]);
        // Any share of the chord gives an upper bound.
        let inverse = if chord.square.is_normal() { chord.square.recip() } else { 0.0 };
        for i in first..last {
            self.control_point(i, scale, &mut point);
            let (x, y) = (point[0] - x0, point[1] - y0);
            let share = ((x * dx + y * dy) * inverse).clamp(0.0, 1.0);
            let (x, y) = (x - share * dx, y - share * dy);
            most = greater(most, x * x + y * y);
        }
        most.sqrt() / scale
    }
}

/// The greater of two distances, or NaN if either is: a radius of NaN rules nothing out.
#[inline(always)]
fn greater(a: f64, b: f64) -> f64 {
    if b > a || b.is_nan() { b } else { a }
}

/// The axis of a capsule.
struct Chord {
    start: Vec<f64>,
    step: Vec<f64>,
    square: f64,
}

impl Chord {
    fn new(dim: usize) -> Result<Self> {
        Ok(Self { start: zeros(dim)?, step: zeros(dim)?, square: 0.0 })
    }

    fn join(&mut self, polygon: &Polygon, node: usize, scale: f64) {
        let [first, last] = polygon.ends_of(node);
        polygon.control_point(first, scale, &mut self.start);
        polygon.control_point(last, scale, &mut self.step);
        self.step.iter_mut().zip(&self.start).for_each(|(end, start)| *end -= start);
        self.square = self.step.iter().map(|step| step * step).sum();
    }

    #[inline(always)]
    fn square_to(&self, point: &[f64]) -> f64 {
        let terms = || point.iter().zip(&self.start).map(|(p, start)| p - start).zip(&self.step);
        let along: f64 = terms().map(|(offset, step)| offset * step).sum();
        let share = if self.square > 0.0 { (along / self.square).clamp(0.0, 1.0) } else { 0.0 };
        terms().map(|(offset, step)| (offset - share * step).powi(2)).sum()
    }
}

/// The tree of a spline, which is made once and stays with it. The root is node 1.
pub(super) struct Enclosures<'a> {
    polygon: Polygon<'a>,
    nodes: Cow<'a, [f64]>,
    chord: Chord,
}

impl<'a> Enclosures<'a> {
    /// The tree for a search from this many points.
    pub fn of(spline: &'a BSpline, points: usize) -> Result<Self> {
        let polygon = Polygon::new(spline);
        let nodes = if spline.enclosures.is_left_out() && points < POINTS_FOR_CAPSULES {
            Cow::Owned(polygon.boxes()?)
        } else {
            spline.enclosures.get_or_make(|| polygon.nodes())?
        };
        Ok(Self { chord: Chord::new(polygon.dim)?, polygon, nodes })
    }

    /// A bound on the curve's coordinates.
    pub fn largest(&self) -> f64 {
        largest_magnitude(&self.nodes[self.polygon.stride()..][..2 * self.polygon.dim])
    }

    /// The spans of a node, if it is a leaf. Some may be empty.
    pub fn leaf(&self, node: usize) -> Option<Range<usize>> {
        (node >= self.polygon.leaves).then(|| self.polygon.spans_of(node))
    }

    /// A lower bound on the squared distance from a point to a node's spans. The point has been
    /// multiplied by `scale`, which brings the curve within 1.
    pub fn square_to_node(&mut self, node: usize, point: &[f64], scale: f64) -> f64 {
        let stride = self.polygon.stride();
        let numbers = &self.nodes[node * stride..][..stride];
        let to_box = square_to_box(point, scale, |d| [numbers[2 * d], numbers[2 * d + 1]]);
        self.chord.join(&self.polygon, node, scale);
        let (to_chord, radius) = (self.chord.square_to(point).sqrt(), numbers[stride - 1] * scale);
        let gap = to_chord - radius - ROUNDING * (1.0 + to_chord + self.chord.square.sqrt());
        if gap > 0.0 { to_box.max(gap * gap) } else { to_box }
    }

    /// As [`Self::square_to_node`], for one span.
    pub fn square_to_span(&self, span: usize, point: &[f64], scale: f64) -> f64 {
        square_to_box(point, scale, |d| self.polygon.side(&(span..span + 1), d))
    }
}

/// The squared distance from a scaled point to the box with these unscaled sides.
#[inline(always)]
pub(super) fn square_to_box(point: &[f64], scale: f64, side: impl Fn(usize) -> [f64; 2]) -> f64 {
    let square = |(d, value): (usize, &f64)| {
        let [low, high] = side(d);
        (low * scale - value).max(value - high * scale).max(0.0).powi(2)
    };
    point.iter().enumerate().map(square).sum()
}

impl BSpline {
    /// Makes now the tree that the first search would, if a block takes it along.
    pub(crate) fn enclose(&self) -> Result<()> {
        if self.enclosures.stays_behind() { Ok(()) } else { Enclosures::of(self, 0).map(drop) }
    }
}
