//! The closest point of a curve: the global one, with no starting guess.
//!
//! A tree of boxes rules most segments out. On each of the rest the squared distance is a
//! polynomial, and all its turning points are compared.

use super::segments::Segments;
use crate::Result;
use crate::limits::{MAX_ORDER, check_finite};
use crate::linalg::scale::largest_magnitude;
use crate::memory::{TryGrow, filled, reserved};
use crate::spline::monotone::{bezier_value, turning_points};
use crate::spline::{Curve, de_boor};

/// The share of the farthest query's size that counts towards the scale: its square stays in range.
const REMOTE_SHARE: f64 = 1e-100;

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
        // One remote point must not cost the others their digits to underflow.
        let tree = Tree::new(Segments::new(self, REMOTE_SHARE * largest_magnitude(points))?)?;
        let (mut all, mut scaled) = (reserved(points.len() / dim)?, filled(dim, 0.0)?);
        for point in points.chunks_exact(dim) {
            scaled.iter_mut().zip(point).for_each(|(to, from)| *to = from * tree.segments.scale);
            let (x, square) = tree.search(&scaled)?;
            all.try_push(ClosestPoint { x, distance: square.sqrt() / tree.segments.scale })?;
        }
        Ok(all)
    }
}

/// Node i has children 2i and 2i + 1, and segment j is node `count + j`.
struct Tree {
    segments: Segments,
    /// The range of each coordinate under each node.
    boxes: Vec<(f64, f64)>,
    /// The binomial coefficients of the degree, and of twice the degree.
    binomials: [[f64; 2 * MAX_ORDER]; 2],
}

impl Tree {
    fn new(segments: Segments) -> Result<Self> {
        let (count, dim) = (segments.count(), segments.dim);
        let empty = (f64::INFINITY, f64::NEG_INFINITY);
        let join = |a: (f64, f64), b: (f64, f64)| (a.0.min(b.0), a.1.max(b.1));
        let mut boxes = filled(2 * count * dim, empty)?;
        for node in (1..2 * count).rev() {
            for d in 0..dim {
                boxes[node * dim + d] = match node.checked_sub(count) {
                    Some(j) => {
                        segments.coordinate(j, d).iter().fold(empty, |all, &v| join(all, (v, v)))
                    }
                    None => join(boxes[2 * node * dim + d], boxes[(2 * node + 1) * dim + d]),
                };
            }
        }
        let binomials = [1, 2].map(|times| {
            let (degree, mut row) = (times * (segments.order - 1), [1.0; 2 * MAX_ORDER]);
            (1..=degree).for_each(|j| row[j] = row[j - 1] * (degree + 1 - j) as f64 / j as f64);
            row
        });
        Ok(Self { segments, boxes, binomials })
    }

    fn square_to_box(&self, node: usize, point: &[f64]) -> f64 {
        let sides = self.boxes[node * point.len()..].iter().zip(point);
        sides.map(|(&(low, high), &value)| (value - value.clamp(low, high)).powi(2)).sum()
    }

    /// The closest place and its squared distance.
    fn search(&self, point: &[f64]) -> Result<(f64, f64)> {
        let mut best = (self.segments.breaks[0], f64::INFINITY);
        // One waiting sibling for each level of the tree.
        let (mut pending, mut len) = ([(1usize, 0.0); usize::BITS as usize], 1);
        while len > 0 {
            len -= 1;
            let (node, bound) = pending[len];
            if bound >= best.1 {
                continue;
            }
            if let Some(segment) = node.checked_sub(self.segments.count()) {
                self.improve(segment, point, &mut best)?;
                continue;
            }
            let [a, b] =
                [2 * node, 2 * node + 1].map(|child| (child, self.square_to_box(child, point)));
            pending[len..len + 2].copy_from_slice(&if a.1 <= b.1 { [b, a] } else { [a, b] });
            len += 2;
        }
        Ok(best)
    }

    fn improve(&self, segment: usize, point: &[f64], best: &mut (f64, f64)) -> Result<()> {
        let (order, [single, double]) = (self.segments.order, &self.binomials);
        let squares = &mut [0.0; 2 * MAX_ORDER][..2 * order - 1];
        for (d, value) in point.iter().enumerate() {
            let controls = self.segments.coordinate(segment, d);
            for (i, a) in controls.iter().enumerate() {
                for (j, b) in controls.iter().enumerate() {
                    squares[i + j] +=
                        single[i] * single[j] / double[i + j] * (a - value) * (b - value);
                }
            }
        }
        let mut turns = [0.0; 2 * MAX_ORDER];
        let count = turning_points(squares, &mut turns)?;
        for &u in [0.0].iter().chain(&turns[..count]).chain(&[1.0]) {
            let gap =
                |d| bezier_value::<MAX_ORDER>(self.segments.coordinate(segment, d), u) - point[d];
            let square = (0..point.len()).map(|d| gap(d).powi(2)).sum();
            if square < best.1 {
                let ends = &self.segments.breaks[segment..];
                *best = (de_boor::between(ends[0], ends[1], u), square);
            }
        }
        Ok(())
    }
}
