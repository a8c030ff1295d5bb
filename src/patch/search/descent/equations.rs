//! The normal equations of one step, for the control points of a net.
//!
//! A term asks that a point or a derivative of the surface be near a target, in a metric of its
//! own. Terms are summed by pairs of B-splines in u and pairs in v, which uses the symmetry of both.

use super::fairness::{Fairness, reach};
use crate::Result;
use crate::linalg::band_lu::folded;
use crate::linalg::symmetric::Symmetric;
use crate::memory::{collected, filled, zeros};
use crate::patch::edges::Boundary;
use crate::patch::net::{Axis, CUBIC, MAX_PATCH_ORDER, Net, Vector};
use crate::patch::options::SPACE;
use crate::simd::{LANES, Lanes, Simd};

/// Where a [`Metric`] keeps each entry of its matrix.
const ENTRIES: [[usize; SPACE]; SPACE] = [[0, 1, 2], [1, 3, 4], [2, 4, 5]];

/// A symmetric matrix on space.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Metric([f64; LANES]);

impl Metric {
    /// The identity times `everywhere`, plus `extra` times the projection on a unit vector.
    #[inline(always)]
    pub fn new(everywhere: f64, extra: f64, direction: Vector) -> Self {
        let ([x, y, z], [a, b, c]) = (direction.coordinates(), (direction * extra).coordinates());
        Self([
            everywhere + a * x,
            a * y,
            a * z,
            everywhere + b * y,
            b * z,
            everywhere + c * z,
            0.0,
            0.0,
        ])
    }

    #[inline(always)]
    fn times(&self, vector: Vector) -> Vector {
        let ([x, y, z], m) = (vector.coordinates(), self.0);
        Vector::new([
            m[0] * x + m[1] * y + m[2] * z,
            m[1] * x + m[3] * y + m[4] * z,
            m[2] * x + m[4] * y + m[5] * z,
        ])
    }
}

pub struct Term {
    pub at: [f64; 2],
    /// The direction of the derivative that is meant; `None` for the point.
    pub derivative: Option<usize>,
    pub metric: Metric,
    pub target: Vector,
}

/// An order of the control points that keeps the band narrow.
pub struct Numbering {
    /// For each direction, what each control point adds to the number of its unknown.
    offsets: [Vec<usize>; 2],
    pub unknowns: usize,
    /// How far apart the numbers of two coupled unknowns can be, plus 1.
    pub width: usize,
}

impl Numbering {
    pub fn new(axes: &[Axis; 2], boundary: &Boundary) -> Result<Self> {
        let is_ring = |d: usize| axes[d].is_closed || boundary.is_joined[d];
        let sizes = [0, 1].map(|d| axes[d].distinct_count() - usize::from(boundary.is_joined[d]));
        // A ring is numbered from both sides of its seam in turn, which only doubles the band.
        let reaches =
            [0, 1].map(|d| (reach(&axes[d]) << usize::from(is_ring(d))).min(sizes[d] - 1));
        let width = |slow: usize| reaches[slow] * sizes[1 - slow] + reaches[1 - slow] + 1;
        let slow = usize::from(width(1) < width(0));
        let offsets = |d: usize| {
            let (size, stride) = (sizes[d], if d == slow { sizes[1 - d] } else { 1 });
            collected(
                (0..axes[d].count() + reach(&axes[d]))
                    .map(|i| i % size)
                    .map(|i| stride * if is_ring(d) { folded(i, size) } else { i }),
            )
        };
        Ok(Self {
            offsets: [offsets(0)?, offsets(1)?],
            unknowns: sizes[0] * sizes[1],
            width: width(slow),
        })
    }

    /// The multiplications of a factorisation that couples the coordinates.
    pub fn coupled_work(&self) -> f64 {
        0.5 * (SPACE * self.unknowns) as f64 * ((SPACE * self.width) as f64).powi(2)
    }

    #[inline(always)]
    fn of(&self, i: usize, j: usize) -> usize {
        self.offsets[0][i] + self.offsets[1][j]
    }
}

pub struct Equations {
    pub numbering: Numbering,
    /// For each unknown, whether an edge fixes it.
    is_fixed: Vec<bool>,
    /// For each pair in u and each in v. A pair is a control point, and the step to a later one.
    sums: Vec<Metric>,
    /// For each control point.
    right: Vec<Vector>,
}

impl Equations {
    /// Also sets the control points of `net` that the edges fix.
    pub fn new(net: &mut Net, boundary: &Boundary) -> Result<Self> {
        let (numbering, columns) = (Numbering::new(&net.axes, boundary)?, net.axes[1].count());
        let mut is_fixed = filled(numbering.unknowns, false)?;
        for (i, is_on_edge) in boundary.fix(net)?.into_iter().enumerate() {
            is_fixed[numbering.of(i / columns, i % columns)] |= is_on_edge;
        }
        let pairs = net.points.len() * (reach(&net.axes[0]) + 1) * (reach(&net.axes[1]) + 1);
        let (sums, right) =
            (filled(pairs, Metric::default())?, filled(net.points.len(), Vector::ZERO)?);
        Ok(Self { numbering, is_fixed, sums, right })
    }

    /// Starts again, with these terms.
    pub fn set_terms(&mut self, net: &Net, terms: &[Term]) {
        self.sums.fill(Metric::default());
        self.right.fill(Vector::ZERO);
        if net.is_bicubic() {
            dispatch!(|simd| self.add_terms::<_, CUBIC>(simd, &net.axes, terms))
        } else {
            dispatch!(|simd| self.add_terms::<_, MAX_PATCH_ORDER>(simd, &net.axes, terms))
        }
    }

    #[inline(always)]
    fn add_terms<S: Simd, const N: usize>(&mut self, simd: S, axes: &[Axis; 2], terms: &[Term]) {
        let (u_order, v_order) = (axes[0].order::<N>(), axes[1].order::<N>());
        let (u_pairs, v_pairs) =
            if N == CUBIC { (N, N) } else { (reach(&axes[0]) + 1, reach(&axes[1]) + 1) };
        let columns = axes[1].count();
        for term in terms {
            let (u, v) = (axes[0].basis::<N>(term.at[0]), axes[1].basis::<N>(term.at[1]));
            let u_weights = if term.derivative == Some(0) { u.slopes } else { u.values };
            let v_weights = if term.derivative == Some(1) { v.slopes } else { v.values };
            let (metric, pull) = (simd.load(&term.metric.0), term.metric.times(term.target));
            for a in 0..u_order {
                let right = &mut self.right[(u.first + a) * columns + v.first..][..v_order];
                for b in 0..v_order {
                    right[b] += pull * (u_weights[a] * v_weights[b]);
                }
                for step in 0..u_order - a {
                    let start = (((u.first + a) * u_pairs + step) * columns + v.first) * v_pairs;
                    let sums = &mut self.sums[start..][..v_order * v_pairs];
                    let scaled = metric * simd.splat(u_weights[a] * u_weights[a + step]);
                    for b in 0..v_order {
                        for other in b..v_order {
                            let sum = &mut sums[b * v_pairs + other - b].0;
                            let product = simd.splat(v_weights[b] * v_weights[other]);
                            (simd.load(sum) + scaled * product).store(sum);
                        }
                    }
                }
            }
        }
    }

    /// Moves the free control points to the least sum of the terms and the penalty. Unless
    /// `is_coupled`, every metric is a multiple of the identity, and the coordinates part.
    pub fn solve(&self, net: &mut Net, fairness: &Fairness, is_coupled: bool) -> Result<()> {
        let (unknowns, [rows, columns]) = (self.numbering.unknowns, net.counts());
        let (mut points, mut right) =
            (filled(unknowns, Vector::ZERO)?, filled(unknowns, Vector::ZERO)?);
        for i in 0..rows {
            for j in 0..columns {
                points[self.numbering.of(i, j)] = net.points[i * columns + j];
                right[self.numbering.of(i, j)] += self.right[i * columns + j];
            }
        }
        let mut matrix = self.matrix(&net.axes, fairness, is_coupled, &points, &mut right)?;
        matrix.factor();
        let place = |unknown: usize, c: usize| {
            if is_coupled { unknown * SPACE + c } else { c * unknowns + unknown }
        };
        let mut steps = zeros(unknowns * SPACE)?;
        for (unknown, right) in right.iter().enumerate() {
            (0..SPACE).for_each(|c| steps[place(unknown, c)] = right.coordinates()[c]);
        }
        steps.chunks_exact_mut(matrix.size).for_each(|side| matrix.solve(side));
        for i in 0..rows {
            for j in 0..columns {
                let unknown = self.numbering.of(i, j);
                let step = Vector::new([0, 1, 2].map(|c| steps[place(unknown, c)]));
                net.points[i * columns + j] = points[unknown] + step;
            }
        }
        Ok(())
    }

    /// The matrix, whose product with `points` is taken from `right`. A fixed unknown has a row of
    /// zeros, which a solve leaves alone.
    fn matrix(
        &self,
        axes: &[Axis; 2],
        fairness: &Fairness,
        is_coupled: bool,
        points: &[Vector],
        right: &mut [Vector],
    ) -> Result<Symmetric> {
        let block = if is_coupled { SPACE } else { 1 };
        let mut matrix = Symmetric::zeros(block * points.len(), block * self.numbering.width)?;
        let mut couple = |a: usize, b: usize, metric: &Metric, is_diagonal: bool| {
            let (a, b) = (a.min(b), a.max(b));
            right[a] -= metric.times(points[b]);
            if !is_diagonal {
                right[b] -= metric.times(points[a]);
            }
            if self.is_fixed[a] || self.is_fixed[b] {
                return;
            }
            // Around a small ring, two control points can be one unknown.
            let times = if a == b && !is_diagonal { 2.0 } else { 1.0 };
            for row in 0..block {
                for column in if a == b { row } else { 0 }..block {
                    matrix.add(
                        block * a + row,
                        block * b + column,
                        times * metric.0[ENTRIES[row][column]],
                    );
                }
            }
        };
        let pairs = |d: usize| {
            let (axis, steps) = (&axes[d], reach(&axes[d]) + 1);
            let all = (0..axis.count() * steps)
                .map(|pair| (pair, pair / steps, pair / steps + pair % steps));
            collected(all.filter(|&(_, _, other)| axis.is_closed || other < axis.count()))
        };
        let (v_pairs, stride) = (pairs(1)?, axes[1].count() * (reach(&axes[1]) + 1));
        for (u_pair, i, other_i) in pairs(0)? {
            for &(v_pair, j, other_j) in &v_pairs {
                let (mut metric, penalty) =
                    (self.sums[u_pair * stride + v_pair], fairness.entry(u_pair, v_pair));
                (0..SPACE).for_each(|c| metric.0[ENTRIES[c][c]] += penalty);
                let of = |i, j| self.numbering.of(i, j);
                couple(of(i, j), of(other_i, other_j), &metric, i == other_i && j == other_j);
                if i != other_i && j != other_j {
                    couple(of(i, other_j), of(other_i, j), &metric, false);
                }
            }
        }
        Ok(matrix)
    }
}
