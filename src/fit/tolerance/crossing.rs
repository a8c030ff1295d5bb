//! Whether a plane curve crosses itself.
//!
//! The curve is sampled as a polyline, whose sides are compared through a tree of bounding boxes.

use super::projection::{Projector, Vector, dot};
use crate::Result;
use crate::least_squares::{Points, SplineView};
use crate::linalg::plane::{Flat as Point, cross, minus};
use crate::memory::{TryGrow, collected, filled};

/// A curve is sampled at about this many places, and at least this often in a span for each unit
/// of its order.
const SAMPLES: usize = 512;
const SAMPLES_PER_ORDER: usize = 4;

/// The first and last sides are halved this often, for the two ends may meet at a fine angle.
const END_HALVINGS: i32 = 6;

/// Sides that meet within this share of their ends only touch.
const TOUCH: f64 = 1e-9;

/// The search gives up after this many pairs of boxes for each side. Only hatching needs more.
const PAIRS_PER_SIDE: usize = 200;

/// The least and the greatest corner.
type Bounds = [Point; 2];

/// The plane of some points.
pub struct Plane {
    origin: Vector,
    axes: [Vector; 2],
}

impl Plane {
    /// The plane that holds the points to within `tolerance`, unless there is none or they are in
    /// line.
    pub fn of(points: &Points, tolerance: f64) -> Option<Self> {
        let mut plane = Self { origin: Vector::default(), axes: Default::default() };
        plane.origin[..points.dim].copy_from_slice(points.value(0));
        for axis in 0..3 {
            let (mut farthest, mut most, mut rest) = (Vector::default(), 0.0, Vector::default());
            for point in points.y.chunks_exact(points.dim) {
                point.iter().enumerate().for_each(|(d, value)| rest[d] = value - plane.origin[d]);
                let [a, b] = plane.place(&rest[..points.dim]);
                (0..points.dim)
                    .for_each(|d| rest[d] -= a * plane.axes[0][d] + b * plane.axes[1][d]);
                let square = dot(&rest[..points.dim], &rest);
                if square > most {
                    (farthest, most) = (rest, square);
                }
            }
            if (most.sqrt() <= tolerance) != (axis == 2) {
                return None;
            } else if axis < 2 {
                plane.axes[axis] = farthest.map(|part| part / most.sqrt());
            }
        }
        Some(plane)
    }

    fn place(&self, offset: &[f64]) -> Point {
        [dot(offset, &self.axes[0]), dot(offset, &self.axes[1])]
    }

    /// A parameter at which a curve crosses itself, if it does.
    pub fn curve_crossing(&self, curve: SplineView) -> Result<Option<f64>> {
        let (spans, (start, end)) = (curve.span_count(), curve.domain());
        let each = (SAMPLES / spans).max(SAMPLES_PER_ORDER * (curve.degree + 1));
        let mut sites = collected((1..spans * each).map(|i| {
            let (from, to) = curve.span_ends(i / each);
            from + (to - from) * ((i % each) as f64 / each as f64)
        }))?;
        for (end, next) in [(start, sites[0]), (end, sites[sites.len() - 1])] {
            sites.try_extend((1..=END_HALVINGS).map(|i| end + (next - end) * 0.5f64.powi(i)))?;
            sites.try_push(end)?;
        }
        sites.sort_unstable_by(f64::total_cmp);
        sites.dedup();
        let mut projector = Projector::default();
        projector.load(curve)?;
        let vertices = collected(sites.iter().map(|&at| {
            projector.measure(at, &self.origin[..curve.dim]);
            self.place(&projector.residual[..curve.dim])
        }))?;
        // Ends that are meant to meet may overlap by rounding.
        let outer = (0, vertices.len() - 2);
        Ok(find_crossing(&vertices, -TOUCH, &|i, j| (i, j) != outer)?.map(|side| sites[side]))
    }

    /// Whether the polygon through the points meets itself, in a loop that is longer than `noise`
    /// and stops short of the ends by as much.
    pub fn polygon_crosses(&self, points: &Points, is_closed: bool, noise: f64) -> Result<bool> {
        let (n, mut offset) = (points.x.len(), Vector::default());
        let vertices = collected((0..n + usize::from(is_closed)).map(|i| {
            (0..points.dim).for_each(|d| offset[d] = points.value(i % n)[d] - self.origin[d]);
            self.place(&offset[..points.dim])
        }))?;
        let apart = |i: usize, j: usize| {
            (vertices[i][0] - vertices[j][0]).hypot(vertices[i][1] - vertices[j][1]) > noise
        };
        let last = vertices.len() - 1;
        // Noise adds to a polygon's length, so a loop's size is judged at its middle.
        let is_loop = |i: usize, j: usize| {
            let rest = (j + (last + 1 + i - j) / 2) % (last + 1);
            (i, j) != (0, last - 1)
                && apart(i, (i + j).div_ceil(2))
                && (apart(i, rest) || !is_closed)
        };
        Ok(find_crossing(&vertices, TOUCH, &is_loop)?.is_some())
    }
}

/// The first of two sides that are no neighbours, that cross once each is longer by the share
/// `margin`, and that `counts`.
fn find_crossing(
    vertices: &[Point],
    margin: f64,
    counts: &dyn Fn(usize, usize) -> bool,
) -> Result<Option<usize>> {
    let sides = vertices.len() - 1;
    let leaves = sides.next_power_of_two();
    let join = |a: Bounds, b: Bounds| {
        [[0, 1].map(|d| a[0][d].min(b[0][d])), [0, 1].map(|d| a[1][d].max(b[1][d]))]
    };
    let mut boxes = filled(2 * leaves, [[f64::MAX; 2], [f64::MIN; 2]])?;
    (0..sides).for_each(|i| boxes[leaves + i] = join([vertices[i]; 2], [vertices[i + 1]; 2]));
    (1..leaves).rev().for_each(|i| boxes[i] = join(boxes[2 * i], boxes[2 * i + 1]));
    let overlap = |&(a, b): &(usize, usize)| {
        (0..2).all(|d| boxes[a][0][d] <= boxes[b][1][d] && boxes[b][0][d] <= boxes[a][1][d])
    };
    let mut pairs = collected((1..leaves).map(|i| (2 * i, 2 * i + 1)).filter(overlap))?;
    for _ in 0..PAIRS_PER_SIDE.saturating_mul(sides) {
        let Some((a, b)) = pairs.pop() else { break };
        if a < leaves {
            for pair in [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| (2 * a + i, 2 * b + j)) {
                if overlap(&pair) {
                    pairs.try_push(pair)?;
                }
            }
        } else if let (i, j) = (a - leaves, b - leaves)
            && j > i + 1
            && sides_cross(&vertices[i..], &vertices[j..], margin)
            && counts(i, j)
        {
            return Ok(Some(i));
        }
    }
    Ok(None)
}

/// Whether the first sides of two polylines cross.
fn sides_cross(a: &[Point], b: &[Point], margin: f64) -> bool {
    let (u, v, between) = (minus(a[1], a[0]), minus(b[1], b[0]), minus(b[0], a[0]));
    [v, u].iter().all(|&other| (cross(between, other) / cross(u, v) - 0.5).abs() < 0.5 + margin)
}
