//! The closest point of a curve: the global one, with no starting guess.
//!
//! A tree of enclosures rules most spans out. On each of the rest the squared distance is a
//! polynomial, which is no less than its least Bezier coefficient. The span is halved until each
//! part is ruled out by that, or has at most one turning point to compare. For a rational curve it
//! is a ratio of polynomials, and the same holds of the ratios of their coefficients.

use super::enclosures::{Enclosures, LARGEST_LEAF, square_to_box};
use super::segments::{bezier_in_space, order_in_space, rational_bezier};
use crate::Result;
use crate::limits::{MAX_ORDER, check_finite};
use crate::linalg::root::find_root;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::{TryGrow, filled, reserved, zeros};
use crate::spline::rational::{RationalSpline, binomials};
use crate::spline::roots::monotone::{bezier_value, sign_changes, turning_points};
use crate::spline::{BSpline, Curve, de_boor};

/// The share of a remote point's size that counts towards the scale: its square stays in range.
const REMOTE_SHARE: f64 = 1e-100;

/// For each point of a batch, this many spans keep their Bezier form for the points that follow.
const KEPT_PER_POINT: usize = 8;

/// The scale of a search from `point`, on a spline whose largest coordinate is given.
pub(super) fn scale_for(largest: f64, point: &[f64]) -> f64 {
    // The floor serves a spline that is the origin, and a point whose share underflows.
    unit_scale(largest.max(REMOTE_SHARE * largest_magnitude(point)).max(f64::MIN_POSITIVE))
}

/// Where a curve comes closest to a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClosestPoint {
    /// The place in the domain.
    pub x: f64,
    /// The distance from there.
    pub distance: f64,
}

impl Curve {
    /// The closest place in the domain to each point, of [`Self::space_dim`] coordinates.
    pub fn closest(&self, points: &[f64]) -> Result<Vec<ClosestPoint>> {
        let dim = self.space_dim();
        ensure!(
            points.len().is_multiple_of(dim),
            BadSize,
            "points does not have {dim} values each"
        );
        check_finite("points", points)?;
        if let Some(graph) = self.rational_graph()? {
            return graph.closest(points);
        }
        let (spline, count) = (self.unweighted()?, points.len() / dim);
        let mut tree = Enclosures::of(spline, count)?;
        let (mut search, largest) =
            (ClosestSearch::new(spline, self.rational(), dim, count)?, tree.largest());
        let mut all = reserved(count)?;
        for point in points.chunks_exact(dim) {
            let scale = scale_for(largest, point);
            all.try_push(search.run(&mut tree, point, scale)?)?;
        }
        Ok(all)
    }
}

/// The search for one point at a time, and the room that it needs.
struct ClosestSearch<'a> {
    spline: &'a BSpline,
    rational: Option<&'a RationalSpline>,
    order: usize,
    /// The numbers of a span's Bezier form, in which any weights follow the coordinates.
    width: usize,
    /// The binomial coefficients of the degree, and of twice the degree.
    binomials: [[f64; 2 * MAX_ORDER]; 2],
    /// The span whose Bezier form is in each slot of `kept`.
    kept_spans: Vec<usize>,
    kept: Vec<f64>,
    /// The parts of a span that wait, as shares of it.
    parts: Vec<(f64, f64)>,
    /// Their control points less the point, one coordinate after another, and times any weights.
    offsets: Vec<f64>,
    /// The point, and all distances, are multiplied by this.
    scale: f64,
    point: Vec<f64>,
    /// The closest place so far, and its squared distance.
    best: (f64, f64),
}

impl<'a> ClosestSearch<'a> {
    fn new(
        spline: &'a BSpline,
        rational: Option<&'a RationalSpline>,
        dim: usize,
        count: usize,
    ) -> Result<Self> {
        let order = order_in_space(spline);
        let width = order * (dim + usize::from(rational.is_some()));
        let binomials = [order, 2 * order - 1].map(|len| {
            let mut row = [1.0; 2 * MAX_ORDER];
            binomials(&mut row[..len]);
            row
        });
        let spans = spline.coefficient_count() - spline.degree();
        let slots = (count.saturating_sub(1).saturating_mul(KEPT_PER_POINT)).clamp(1, spans);
        Ok(Self {
            spline,
            rational,
            order,
            width,
            binomials,
            kept_spans: filled(slots, usize::MAX)?,
            kept: zeros(slots.saturating_mul(width))?,
            parts: Vec::new(),
            offsets: Vec::new(),
            scale: 1.0,
            point: zeros(dim)?,
            best: (0.0, 0.0),
        })
    }

    fn run(&mut self, tree: &mut Enclosures, point: &[f64], scale: f64) -> Result<ClosestPoint> {
        self.point.iter_mut().zip(point).for_each(|(to, from)| *to = from * scale);
        (self.scale, self.best) = (scale, (self.spline.domain().0, f64::INFINITY));
        // One waiting sibling for each level of the tree.
        let (mut pending, mut len) = ([(1usize, 0.0); usize::BITS as usize], 1);
        while len > 0 {
            len -= 1;
            let (node, bound) = pending[len];
            if bound >= self.best.1 {
                continue;
            }
            if let Some(spans) = tree.leaf(node) {
                self.try_leaf(tree, spans)?;
                continue;
            }
            let [a, b] = [2 * node, 2 * node + 1]
                .map(|child| (child, tree.square_to_node(child, &self.point, scale)));
            pending[len..len + 2].copy_from_slice(&if a.1 <= b.1 { [b, a] } else { [a, b] });
            len += 2;
        }
        Ok(ClosestPoint { x: self.best.0, distance: self.best.1.sqrt() / scale })
    }

    /// Tries the spans, the likeliest first.
    fn try_leaf(&mut self, tree: &Enclosures, spans: std::ops::Range<usize>) -> Result<()> {
        let (knots, mut ranked, mut len) = (self.spline.knot_vector(), [(0.0, 0); LARGEST_LEAF], 0);
        for span in spans.filter(|&span| knots[span] < knots[span + 1]) {
            ranked[len] = (tree.square_to_span(span, &self.point, self.scale), span);
            len += usize::from(ranked[len].0 < self.best.1);
        }
        ranked[..len].sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for &(bound, span) in &ranked[..len] {
            if bound < self.best.1 {
                self.try_span(span)?;
            }
        }
        Ok(())
    }

    fn try_span(&mut self, span: usize) -> Result<()> {
        let (order, slot) = (self.order, span % self.kept_spans.len());
        let width = self.width;
        let (controls, weights) =
            self.kept[slot * width..][..width].split_at_mut(order * self.point.len());
        if std::mem::replace(&mut self.kept_spans[slot], span) != span {
            match self.rational {
                Some(rational) => rational_bezier(rational, span, controls, weights),
                None => bezier_in_space(self.spline, span, controls),
            }
        }
        let side = |d: usize| range_of(&controls[d * order..][..order]);
        if square_to_box(&self.point, self.scale, side) >= self.best.1 {
            return Ok(());
        }
        self.offsets.try_resize(width, 0.0)?;
        let pairs = self.offsets.chunks_exact_mut(order).zip(controls.chunks_exact(order));
        for ((offsets, controls), value) in pairs.zip(&self.point) {
            offsets.iter_mut().zip(controls).for_each(|(to, from)| *to = from * self.scale - value);
        }
        let (offsets, denominator) = self.offsets.split_at_mut(controls.len());
        let [low, high] = range_of(offsets);
        denominator.copy_from_slice(weights);
        offsets.iter_mut().zip(weights.iter().cycle()).for_each(|(offset, w)| *offset *= w);
        let rounding = f64::EPSILON / 4.0 * high.max(-low);
        self.parts.try_push((0.0, 1.0))?;
        while let Some(part) = self.parts.pop() {
            if self.settle(span, part, rounding)? {
                self.offsets.truncate(self.parts.len() * width);
            } else {
                self.halve(part)?;
            }
        }
        Ok(())
    }

    /// Takes what it can from the last part, and says whether that is all. A distance that is
    /// shorter by no more than `rounding` is not worth a search.
    fn settle(&mut self, span: usize, (from, to): (f64, f64), rounding: f64) -> Result<bool> {
        let (order, [single, double]) = (self.order, &self.binomials);
        let part = &self.offsets[self.offsets.len() - self.width..];
        let (offsets, weights) = part.split_at(order * self.point.len());
        let squares = &mut [0.0; 2 * MAX_ORDER][..2 * order - 1];
        add_squares(offsets, &single[..order], squares);
        if weights.is_empty() {
            squares.iter_mut().zip(double).for_each(|(square, binomial)| *square /= binomial);
        } else {
            let below = &mut [0.0; 2 * MAX_ORDER];
            add_squares(weights, &single[..order], below);
            squares.iter_mut().zip(below).for_each(|(square, below)| *square /= *below);
        }
        let [least, most] = range_of(squares);
        // Subnormal squares round by a fixed amount, and halving would never smooth that away.
        let noise = (order + self.point.len()) as f64 * f64::EPSILON * most + f64::MIN_POSITIVE;

        let ends = &self.spline.knot_vector()[span..];
        let offer = |best: &mut (f64, f64), u: f64, square: f64| {
            if square < best.1 {
                *best = (de_boor::between(ends[0], ends[1], de_boor::between(from, to, u)), square);
            }
        };
        offer(&mut self.best, 0.0, squares[0]);
        offer(&mut self.best, 1.0, squares[2 * order - 2]);
        if (least - noise).max(0.0).sqrt() + rounding >= self.best.1.sqrt() {
            return Ok(true);
        }
        let turns = &mut [0.0; 2 * MAX_ORDER];
        (1..squares.len()).for_each(|i| turns[i - 1] = squares[i] - squares[i - 1]);
        if sign_changes(&turns[..squares.len() - 1]) > 1 {
            return Ok(most - least <= 2.0 * noise || to - from <= f64::EPSILON);
        }
        let count = if weights.is_empty() {
            turning_points(squares, turns)?
        } else if least < squares[0].min(squares[2 * order - 2]) {
            turns[0] = rational_minimum(offsets, weights)?;
            1
        } else {
            0
        };
        for &u in &turns[..count] {
            let at = |run: &[f64]| bezier_value::<MAX_ORDER>(run, u);
            let weight = if weights.is_empty() { 1.0 } else { at(weights) };
            let gaps = offsets.chunks_exact(order).map(|run| at(run) / weight);
            offer(&mut self.best, u, gaps.map(|gap| gap * gap).sum());
        }
        Ok(true)
    }

    /// Replaces the last part by its halves, by de Casteljau's algorithm.
    fn halve(&mut self, (from, to): (f64, f64)) -> Result<()> {
        let (order, width, len) = (self.order, self.width, self.offsets.len());
        self.offsets.try_resize(len + width, 0.0)?;
        let (late, early) = self.offsets[len - width..].split_at_mut(width);
        for (late, early) in late.chunks_exact_mut(order).zip(early.chunks_exact_mut(order)) {
            for (level, first) in early.iter_mut().enumerate() {
                *first = late[0];
                (1..order - level).for_each(|i| late[i - 1] = 0.5 * (late[i - 1] + late[i]));
            }
        }
        let middle = from.midpoint(to);
        self.parts.try_extend([(middle, to), (from, middle)])
    }
}

/// Adds the Bezier coefficients of each run's square, times their own binomial coefficients.
#[inline(always)]
fn add_squares(runs: &[f64], binomials: &[f64], squares: &mut [f64]) {
    let weighted = &mut [0.0; MAX_ORDER][..binomials.len()];
    for run in runs.chunks_exact(binomials.len()) {
        (0..run.len()).for_each(|i| weighted[i] = binomials[i] * run[i]);
        for (i, a) in weighted.iter().enumerate() {
            squares[i..].iter_mut().zip(&*weighted).for_each(|(sum, b)| *sum += a * b);
        }
    }
}

/// The minimum of a rational part's distance, which falls and then rises.
fn rational_minimum(offsets: &[f64], weights: &[f64]) -> Result<f64> {
    let slope = |u: f64| {
        let ends = |run: &[f64]| {
            [&run[..run.len() - 1], &run[1..]].map(|run| bezier_value::<MAX_ORDER>(run, u))
        };
        let [first, last] = ends(weights);
        let term = |[a, b]: [f64; 2]| de_boor::between(a, b, u) * (b * first - a * last);
        offsets.chunks_exact(weights.len()).map(ends).map(term).sum::<f64>()
    };
    // The slope at an end may be zero, so only its sign is taken from there.
    let size = slope(0.0).abs().max(slope(1.0).abs()).max(f64::MIN_POSITIVE);
    Ok(find_root(|u| Ok(slope(u)), [(0.0, -size), (1.0, size)], f64::EPSILON, 0.0)?[0].0)
}

fn range_of(values: &[f64]) -> [f64; 2] {
    let empty = [f64::INFINITY, f64::NEG_INFINITY];
    values.iter().fold(empty, |[low, high], &value| [low.min(value), high.max(value)])
}
