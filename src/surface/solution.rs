//! A least-squares solution on given lines, before it becomes a surface.

use super::lines::{Lines, parameter_count};
use crate::linalg::symmetric::Symmetric;
use crate::simd::LANES;

/// A solution, in scaled values and weights.
pub(super) struct Fit {
    pub lines: Lines,
    pub coefficients: Vec<f64>,
    /// The sum of the squares of the weighted residuals; infinite if the solve broke down.
    pub sum: f64,
    /// The part of the sum that is due to rounding, where that was measured.
    pub lost: f64,
    /// The coefficients that a penalty filled in.
    pub undetermined: usize,
    /// The weighted residuals; for a grid, only once they have been measured.
    pub residuals: Vec<f64>,
    /// For searches: each product of B-splines' weighted sum of squares.
    pub masses: Vec<f64>,
    pub design: Design,
}

impl Fit {
    pub fn new(lines: Lines, coefficients: Vec<f64>, sum: f64) -> Self {
        let (residuals, masses, design) = Default::default();
        let sum = if sum.is_nan() { f64::INFINITY } else { sum };
        Self { lines, coefficients, sum, lost: 0.0, undetermined: 0, residuals, masses, design }
    }

    pub fn parameter_count(&self) -> usize {
        parameter_count(&self.lines)
    }

    pub fn line_counts(&self) -> [usize; 2] {
        [self.lines[0].line_count(), self.lines[1].line_count()]
    }
}

/// The fit with fewer parameters, or else with the smaller sum.
pub(super) fn better(a: Fit, b: Fit) -> Fit {
    if (b.parameter_count(), b.sum) < (a.parameter_count(), a.sum) { b } else { a }
}

/// What a quick fit to scattered points keeps for its model.
#[derive(Default)]
pub(super) struct Design {
    pub cells: Vec<PanelCell>,
    pub points: Vec<[u32; LANES]>,
    pub weights: Vec<[f64; LANES]>,
    pub factor: Symmetric,
}

/// A few blocks of points that share, in each direction, the first B-spline of the
/// surface and the first of the lines. A block is filled up with repeats that weigh nothing.
pub(super) struct PanelCell {
    pub firsts: [usize; 2],
    pub line_firsts: [usize; 2],
    pub blocks: std::ops::Range<usize>,
}
