//! A tree of boxes, each of which holds a rectangle of a surface's patches.
//!
//! A surface in space of moderate size has a leaf for each patch, and boxes turned to lie along it,
//! whose thickness falls as the square of their size. Any other has upright boxes round blocks of
//! control points, which are looser but cost little beside the surface. Every packed surface
//! carries a tree, searched or not, so only a small one gets turned boxes for that.

use super::patches::{ANY_ORDER, Patches};
use crate::Result;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::linalg::space::{Vector, cross, dot, normalised, plus};
use crate::memory::zeros;
use crate::spline::geometry::enclosures::square_to_box;
use crate::spline::storage::Summary;
use std::borrow::Cow;
use std::ops::Range;

/// The most patches that get turned boxes.
const MOST_TURNED: usize = 4096;

/// Packing makes turned boxes if the patches have this many numbers at most, as 128 rational
/// bicubic ones do. They take ten times the room of the control points.
const MOST_PACKED_NUMBERS: usize = 128 * 64;

/// With turned boxes a search saves about the time that it takes to make this many.
const BOXES_PER_SEARCH: usize = 32;

/// The spans along each side of an upright leaf.
const BLOCK: usize = 8;

/// The numbers of a turned box: for each axis its direction, then the middle and half the width.
const TURNED_LEN: usize = 15;

/// What rounding may take from a turned box, whose coordinates are within 1.
const ROUNDING: f64 = 32.0 * f64::EPSILON;

const UPRIGHT: [Vector; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

/// A node: its place in the tree, which is stored parents first, and its leaves along each direction.
#[derive(Clone, Copy)]
pub(super) struct Node {
    index: usize,
    first: [u32; 2],
    counts: [u32; 2],
}

impl Node {
    fn leaves(self) -> usize {
        self.counts[0] as usize * self.counts[1] as usize
    }

    /// The direction along which it is halved.
    fn longer(self) -> usize {
        usize::from(self.counts[1] > self.counts[0])
    }

    pub fn children(self) -> Option<[Self; 2]> {
        let (d, mut early, mut late) = (self.longer(), self, self);
        early.counts[d] /= 2;
        late.counts[d] -= early.counts[d];
        late.first[d] += early.counts[d];
        (early.index, late.index) = (self.index + 1, self.index + 2 * early.leaves());
        (self.leaves() > 1).then_some([early, late])
    }
}

/// The tree of a surface, which is made once and stays with it.
pub(super) struct Boxes<'a> {
    patches: Patches<'a>,
    is_turned: bool,
    /// The nodes; then 1 if they are turned; and last a bound on the surface's coordinates.
    numbers: Cow<'a, [f64]>,
}

impl<'a> Boxes<'a> {
    /// The tree for this many searches. If that pays, it is a better one than packing left.
    pub fn for_searches(patches: Patches<'a>, kept: &'a Summary, searches: usize) -> Result<Self> {
        let can_turn = Self::can_turn(patches);
        let own = Self::kept(patches, kept, can_turn)?;
        if can_turn && !own.is_turned && searches >= patches.count() / BOXES_PER_SEARCH {
            return Ok(Self::read(patches, Self::layout(patches, true).nodes()?.into()));
        }
        Ok(own)
    }

    /// The tree for a surface that may never be searched.
    pub fn for_packing(patches: Patches<'a>, kept: &'a Summary) -> Result<Self> {
        let is_small = patches.count() <= MOST_PACKED_NUMBERS / patches.patch_len();
        Self::kept(patches, kept, is_small && Self::can_turn(patches))
    }

    fn can_turn(patches: Patches) -> bool {
        patches.view.dim == 3 && patches.count() <= MOST_TURNED
    }

    /// The tree that the surface has, or else a new one of this kind.
    fn kept(patches: Patches<'a>, kept: &'a Summary, is_turned: bool) -> Result<Self> {
        Ok(Self::read(patches, kept.get_or_make(|| Self::layout(patches, is_turned).nodes())?))
    }

    fn layout(patches: Patches<'a>, is_turned: bool) -> Self {
        Self { patches, is_turned, numbers: Cow::Borrowed(&[]) }
    }

    fn read(patches: Patches<'a>, numbers: Cow<'a, [f64]>) -> Self {
        Self { patches, is_turned: numbers[numbers.len() - 2] != 0.0, numbers }
    }

    fn stride(&self) -> usize {
        if self.is_turned { TURNED_LEN } else { 2 * self.patches.dim }
    }

    fn block(&self) -> usize {
        if self.is_turned { 1 } else { BLOCK }
    }

    pub fn root(&self) -> Node {
        let counts = [0, 1].map(|d| self.patches.spans(d).len().div_ceil(self.block()) as u32);
        Node { index: 0, first: [0; 2], counts }
    }

    /// The spans of a leaf. Some may be empty.
    pub fn spans_of(&self, leaf: Node) -> [Range<usize>; 2] {
        [0, 1].map(|d| {
            let all = self.patches.spans(d);
            let start = all.start + leaf.first[d] as usize * self.block();
            start..all.end.min(start + self.block())
        })
    }

    /// A bound on the surface's coordinates.
    pub fn largest(&self) -> f64 {
        self.numbers[self.numbers.len() - 1]
    }

    /// A lower bound on the squared distance from a point to a node's patches. The point has been
    /// multiplied by `scale`, which brings the surface within 1.
    pub fn square_to(&self, node: Node, point: &[f64], scale: f64) -> f64 {
        let numbers = &self.numbers[node.index * self.stride()..][..self.stride()];
        let (true, &[x, y, z]) = (self.is_turned, point) else {
            return square_to_box(point, scale, |d| [numbers[2 * d], numbers[2 * d + 1]]);
        };
        let factor = scale / unit_scale(self.largest());
        let square = |axis: &[f64]| {
            let along = dot([axis[0], axis[1], axis[2]], [x, y, z]) - axis[3] * factor;
            (along.abs() - axis[4] * factor).max(0.0).powi(2)
        };
        let is_empty = numbers[4] < 0.0;
        if is_empty { f64::INFINITY } else { numbers.chunks_exact(5).map(square).sum() }
    }

    fn nodes(&self) -> Result<Vec<f64>> {
        let (root, stride) = (self.root(), self.stride());
        let len = (2 * root.leaves() - 1).saturating_mul(stride);
        let mut numbers = zeros(len.saturating_add(2))?;
        let largest = if self.is_turned {
            let largest = largest_magnitude(self.patches.view.coefficients);
            let mut patch = zeros(self.patches.patch_len())?;
            self.turned(root, unit_scale(largest), &mut patch, &mut numbers);
            largest
        } else {
            self.upright(root, &mut numbers);
            largest_magnitude(&numbers[..stride])
        };
        numbers[len..].copy_from_slice(&[f64::from(self.is_turned), largest]);
        Ok(numbers)
    }

    /// Writes the boxes of a node and all below it. The depth is the logarithm of the leaves.
    fn upright(&self, node: Node, numbers: &mut [f64]) {
        let (stride, children) = (self.stride(), node.children());
        children.into_iter().flatten().for_each(|child| self.upright(child, numbers));
        for d in 0..self.patches.dim {
            let of = |node: Node, end: usize| numbers[node.index * stride + 2 * d + end];
            let side = match children {
                Some([a, b]) => [of(a, 0).min(of(b, 0)), of(a, 1).max(of(b, 1))],
                None => self.patches.side(&self.spans_of(node), d),
            };
            numbers[node.index * stride + 2 * d..][..2].copy_from_slice(&side);
        }
    }

    /// As [`Self::upright`]; it returns the node's box unless its patches are all empty.
    fn turned(
        &self,
        node: Node,
        scale: f64,
        patch: &mut [f64],
        numbers: &mut [f64],
    ) -> Option<Turned> {
        let found = match node.children() {
            Some(children) => match children.map(|child| self.turned(child, scale, patch, numbers))
            {
                [Some(early), Some(late)] => Some(Turned::joined(node.longer(), [early, late])),
                [early, late] => early.or(late),
            },
            None => self.turned_leaf(self.spans_of(node).map(|spans| spans.start), scale, patch),
        };
        let record = numbers[node.index * TURNED_LEN..][..TURNED_LEN].chunks_exact_mut(5);
        for (d, axis) in record.enumerate() {
            let Some(Turned { axes, middles, halves, .. }) = found else {
                axis.fill(-1.0);
                continue;
            };
            axis.copy_from_slice(&[axes[d][0], axes[d][1], axes[d][2], middles[d], halves[d]]);
        }
        found
    }

    fn turned_leaf(&self, spans: [usize; 2], scale: f64, patch: &mut [f64]) -> Option<Turned> {
        if self.patches.is_empty(spans) {
            return None;
        }
        self.patches.bezier(spans, &[0.0; 3], scale, patch);
        Some(Turned::around_patch(&self.patches, patch))
    }
}

/// A lower bound on the squared distance from the origin to a patch, by its first three coordinates.
pub(super) fn square_to_patch(patches: &Patches, patch: &[f64]) -> f64 {
    let Turned { middles, halves, .. } = Turned::around_patch(patches, patch);
    let rounding = ROUNDING * largest_magnitude(&middles);
    (0..3).map(|d| (middles[d].abs() - halves[d] - rounding).max(0.0).powi(2)).sum()
}

/// A turned box, and the surface's points at the corners of its node, y changing first.
#[derive(Clone, Copy)]
struct Turned {
    axes: [Vector; 3],
    middles: Vector,
    halves: Vector,
    corners: [Vector; 4],
}

impl Turned {
    fn around_patch(patches: &Patches, patch: &[f64]) -> Self {
        let ([p, q], dim) = (patches.orders::<ANY_ORDER>(), patches.dim);
        let point = |i: usize| {
            let weight = patch.get(dim * p * q + i).copied().unwrap_or(1.0);
            [0, 1, 2].map(|d| if d < dim { patch[d * p * q + i] / weight } else { 0.0 })
        };
        let corners = [0, q - 1, (p - 1) * q, p * q - 1].map(point);
        let points = (0..p * q).map(|i| (point(i), [[0.0; 3]; 3]));
        Self::around(corners, frame_of(corners).unwrap_or(UPRIGHT), points)
    }

    /// The box round some others, each given as its centre and its half edges.
    fn around(
        corners: [Vector; 4],
        axes: [Vector; 3],
        parts: impl Iterator<Item = (Vector, [Vector; 3])>,
    ) -> Self {
        let (mut low, mut high) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
        for (centre, edges) in parts {
            for d in 0..3 {
                let reach: f64 = edges.iter().map(|&edge| dot(axes[d], edge).abs()).sum();
                let along = dot(axes[d], centre);
                (low[d], high[d]) = (low[d].min(along - reach), high[d].max(along + reach));
            }
        }
        let middles = [0, 1, 2].map(|d| low[d].midpoint(high[d]));
        let halves = [0, 1, 2].map(|d| (high[d] - low[d]) / 2.0 + ROUNDING);
        Self { axes, middles, halves, corners }
    }

    /// The box round two that follow each other along direction `d`.
    fn joined(d: usize, children: [Self; 2]) -> Self {
        let corners = [0, 1, 2, 3].map(|i| children[[i / 2, i % 2][d]].corners[i]);
        let parts = children.map(|Self { axes, middles, halves, .. }| {
            let centre = (0..3).fold([0.0; 3], |sum, d| plus(sum, middles[d], axes[d]));
            (centre, [0, 1, 2].map(|d| axes[d].map(|value| value * halves[d])))
        });
        // Round a closed direction the corners coincide, and say nothing of the shape.
        let [along, inherited] = [frame_of(corners).unwrap_or(UPRIGHT), children[0].axes]
            .map(|axes| Self::around(corners, axes, parts.into_iter()));
        let area = |[a, b, c]: Vector| a * b + b * c + c * a;
        if area(along.halves) <= area(inherited.halves) { along } else { inherited }
    }
}

/// Orthonormal axes along the longer side of a quadrilateral, and along its normal.
fn frame_of([a, b, c, d]: [Vector; 4]) -> Option<[Vector; 3]> {
    let side = |p: Vector, q, r: Vector, s| plus(plus(p, 1.0, q), -1.0, plus(r, 1.0, s));
    let (x, y) = (side(c, d, a, b), side(b, d, a, c));
    let (long, short) = if dot(x, x) > dot(y, y) { (x, y) } else { (y, x) };
    let first = normalised(long)?;
    // A second product makes the axes orthogonal even if the sides are parallel to rounding.
    let across = |other: Vector| {
        let second = cross(normalised(cross(first, normalised(other)?))?, first);
        normalised(second).filter(|_| dot(second, second) > 0.5)
    };
    let second = [short, UPRIGHT[0], UPRIGHT[1]].into_iter().find_map(across)?;
    Some([first, second, cross(first, second)])
}
