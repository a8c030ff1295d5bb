//! A surface as Bezier patches in its space, each made when it is needed.

use crate::limits::MAX_ORDER;
use crate::spline::de_boor;
use crate::spline::rational::Weights;
use crate::spline::surface::TensorView;
use std::ops::Range;

/// The order for which the inner loops are compiled apart. `ORDER` is this or [`ANY_ORDER`].
pub(super) const CUBIC: usize = 4;
pub(super) const ANY_ORDER: usize = MAX_ORDER;

/// A patch is a plane of coefficients for each coordinate, y's index running fastest. If it is
/// rational they are multiplied by the weights, whose plane follows.
#[derive(Clone, Copy)]
pub(super) struct Patches<'a> {
    pub view: TensorView<'a>,
    /// A graph has none, and has no degree 0.
    pub weights: Option<&'a Weights>,
    /// The coordinates of the space.
    pub dim: usize,
}

impl Patches<'_> {
    #[inline(always)]
    pub fn orders<const ORDER: usize>(&self) -> [usize; 2] {
        if ORDER == CUBIC { [CUBIC; 2] } else { self.view.axes.map(|axis| axis.degree + 1) }
    }

    pub fn is_bicubic(&self) -> bool {
        self.orders::<ANY_ORDER>() == [CUBIC; 2]
    }

    /// The numbers of a patch.
    pub fn patch_len(&self) -> usize {
        let [p, q] = self.orders::<ANY_ORDER>();
        p * q * (self.dim + usize::from(self.weights.is_some()))
    }

    /// The spans of a direction. Some may be empty.
    pub fn spans(&self, d: usize) -> Range<usize> {
        self.view.axes[d].degree..self.view.axes[d].count()
    }

    /// The patches, the empty ones included.
    pub fn count(&self) -> usize {
        self.spans(0).len() * self.spans(1).len()
    }

    pub fn ends(&self, d: usize, span: usize) -> [f64; 2] {
        [self.view.axes[d].knots[span], self.view.axes[d].knots[span + 1]]
    }

    pub fn is_empty(&self, spans: [usize; 2]) -> bool {
        (0..2).any(|d| self.ends(d, spans[d])[0] == self.ends(d, spans[d])[1])
    }

    /// The range of one coordinate of the control points of some patches.
    pub fn side(&self, spans: &[Range<usize>; 2], d: usize) -> [f64; 2] {
        let TensorView { axes: [x, y], dim, coefficients } = self.view;
        let Some(own) = (d + dim).checked_sub(self.dim) else {
            return [spans[d].start, spans[d].end].map(|i| self.view.axes[d].knots[i]);
        };
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        for a in spans[0].start - x.degree..spans[0].end {
            for b in spans[1].start - y.degree..spans[1].end {
                let value = coefficients[(a * y.count() + b) * dim + own];
                low = if value < low { value } else { low };
                high = if value > high { value } else { high };
            }
        }
        [low, high]
    }

    /// Writes the patch of the surface times `scale`, less `origin`.
    pub fn bezier(&self, spans: [usize; 2], origin: &[f64], scale: f64, patch: &mut [f64]) {
        match self.is_bicubic() {
            true => self.bezier_of::<CUBIC>(spans, origin, scale, patch),
            false => self.bezier_of::<ANY_ORDER>(spans, origin, scale, patch),
        }
    }

    fn bezier_of<const ORDER: usize>(
        &self,
        spans: [usize; 2],
        origin: &[f64],
        scale: f64,
        patch: &mut [f64],
    ) {
        let (TensorView { axes, dim, coefficients }, [p, q]) = (self.view, self.orders::<ORDER>());
        let (ends, columns) = ([0, 1].map(|d| self.ends(d, spans[d])), axes[1].count());
        let (abscissae, planes) = patch.split_at_mut((self.dim - dim) * p * q);
        for (d, plane) in abscissae.chunks_exact_mut(p * q).enumerate() {
            let [from, to] = ends[d].map(|x| x * scale - origin[d]);
            for (i, value) in plane.iter_mut().enumerate() {
                let share = [i / q, i % q][d] as f64 / ([p, q][d] - 1) as f64;
                *value = de_boor::between(from, to, share);
            }
        }
        let first = (spans[0] + 1 - p) * columns + spans[1] + 1 - q;
        for (d, plane) in planes.chunks_exact_mut(p * q).enumerate() {
            for (a, row) in plane.chunks_exact_mut(q).enumerate() {
                for (i, value) in (first + a * columns..).zip(row) {
                    let weight = self.weights.map_or(1.0, |weights| weights.scaled(i));
                    let offset = || coefficients[i * dim + d] * scale - origin[self.dim - dim + d];
                    *value = if d < dim { weight * offset() } else { weight };
                }
            }
        }
        let along_y = de_boor::window(axes[1].knots, q - 1, spans[1]);
        convert_lines(along_y, planes, (q, 1), (p, q));
        let along_x = de_boor::window(axes[0].knots, p - 1, spans[0]);
        convert_lines(along_x, planes, (p, q), (q, 1));
    }
}

/// [`de_boor::bezier`] over the whole span, for all lines of all planes at once, so that they share
/// each division. Each pair is a count and a stride: along a line, and across them.
#[inline(always)]
fn convert_lines(knots: &[f64], planes: &mut [f64], along: (usize, usize), across: (usize, usize)) {
    let ((order, step), degree) = (along, along.0 - 1);
    // Entry `to` of each line becomes a point between entry `left` and the next.
    let mut blend = |to: usize, left: usize, share: f64| {
        let (base, share) = if share < 0.5 { (left, share) } else { (left + 1, share - 1.0) };
        for plane in planes.chunks_exact_mut(order * across.0) {
            for start in (0..across.0).map(|line| line * across.1) {
                let rise = plane[start + (left + 1) * step] - plane[start + left * step];
                plane[start + to * step] = plane[start + base * step] + share * rise;
            }
        }
    };
    for level in 1..degree {
        for i in 0..degree - level {
            let low = knots[i + level - 1];
            blend(i, i, (knots[degree - 1] - low) / (knots[i + degree] - low));
        }
    }
    for level in 1..degree {
        for i in (level + 1..order).rev() {
            let from = knots[degree - 1];
            blend(i, i - 1, (knots[degree] - from) / (knots[degree + i - level] - from));
        }
    }
}
