//! The [`Grading`] of straight knot lines: its weights for a surface, its penalty and its model.
//!
//! Widths are measured with the wide gaps closed, so that a gap draws no lines towards it.

use crate::Result;
use crate::least_squares::{Grading, Space, log_ratios};
use crate::memory::collected;
use crate::surface::lines::{Lines, control_points};
use crate::surface::search::state::KnotLineSearch;
use crate::surface::sensitivity::LineModel;
use crate::surface::solution::Fit;

/// A row of this many coefficients, which a cubic with no lines across has, is graded as a curve is.
const SHORTEST_ROW: f64 = 4.0;

/// A weight that holds a line in place, against the largest curvature of the model.
const HOLDING: f64 = 1e12;

/// The grading of direction `d`. Below degree 2 every line is a crease, and there is none.
///
/// A line carries a whole row of coefficients, and what it can gain from the noise by moving grows
/// as the square root of their number.
pub fn grading(search: &KnotLineSearch, lines: &Lines, d: usize) -> Grading {
    if !search.is_graded || lines[d].degree < 2 {
        return Grading::default();
    }
    let (dim, row) = (search.problem.dim() as f64, lines[1 - d].distinct_count() as f64);
    let scale = (row * dim / SHORTEST_ROW).sqrt();
    Grading::for_noise(search.variance() / dim * scale, search.problem.count())
}

/// The knots of direction `d` with the ends of the domain, in closed coordinates.
pub fn breaks(search: &KnotLineSearch, lines: &Lines, d: usize) -> Result<Vec<f64>> {
    let (start, end) = lines[d].domain;
    let all = [start].into_iter().chain(control_points(&lines[d]).iter().copied()).chain([end]);
    collected(all.map(|knot| search.wide_gaps[d].closed(knot)))
}

fn space(lines: &Lines, d: usize) -> Space<'static> {
    Space::new(lines[d].degree, lines[d].domain, lines[d].is_periodic)
}

/// The residual sum and the penalty.
pub fn penalised_sum(search: &KnotLineSearch, fit: &Fit) -> Result<f64> {
    let (lines, mut sum) = (&fit.lines, fit.sum);
    for d in (0..2).filter(|_| search.is_graded) {
        sum += grading(search, lines, d).penalty(&space(lines, d), &breaks(search, lines, d)?);
    }
    Ok(sum)
}

/// Whether a knot is one of several at a crease or a step.
pub fn is_repeated(knots: &[f64], i: usize) -> bool {
    [i.wrapping_sub(1), i + 1].iter().any(|&other| knots.get(other) == Some(&knots[i]))
}

/// Adds the penalty to a model of the residual sum, and holds the repeated lines in place.
pub fn add_grading(search: &KnotLineSearch, lines: &Lines, model: &mut LineModel) -> Result<()> {
    for d in (0..2).filter(|_| search.is_graded) {
        let (weight, breaks) = (grading(search, lines, d).weight, breaks(search, lines, d)?);
        let (knots, offset) = (control_points(&lines[d]), d * lines[0].line_count());
        let length = lines[d].domain.1 - lines[d].domain.0;
        for (before, after, ratio) in log_ratios(&space(lines, d), &breaks) {
            let [a, b] = [before, after].map(|span| length / (breaks[span + 1] - breaks[span]));
            if after == 0 {
                // Across the seam, the product of the two slopes may lie outside the model's band.
                // Twice their squares are never less.
                let ends = [(0, b), (before.wrapping_sub(1), a)];
                for (line, slope) in ends.into_iter().filter(|_| !knots.is_empty()) {
                    model.hessian.add(offset + line, offset + line, 2.0 * weight * slope * slope);
                    model.gradient[offset + line] -= weight * ratio * slope;
                }
                continue;
            }
            // The ratio's derivatives by the three breaks, less those that end the domain.
            let all = [a, -a - b, b].map(|slope| weight.sqrt() * slope);
            let slopes = &all[usize::from(before == 0)..3 - usize::from(after == knots.len())];
            let first = offset + before.saturating_sub(1);
            model.hessian.add_square(first, 1, slopes);
            for (gradient, slope) in model.gradient[first..].iter_mut().zip(slopes) {
                *gradient -= weight.sqrt() * ratio * slope;
            }
        }
        let own = (offset..offset + knots.len()).map(|i| model.hessian.at(i, i));
        let holding = HOLDING * own.fold(search.variance(), f64::max);
        for i in (0..knots.len()).filter(|&i| is_repeated(knots, i)) {
            model.hessian.add(offset + i, offset + i, holding);
        }
    }
    Ok(())
}
