//! Removing the straight knot lines that a fit misses least.

use super::state::KnotLineSearch;
use crate::Result;
use crate::least_squares::jump_weights;
use crate::limits::MAX_ORDER;
use crate::memory::{TryGrow, copied};
use crate::surface::lines::{control_points, knot_vectors};
use crate::surface::solution::Fit;

/// Keeps a B-spline without data from dividing by zero.
const LEAST_MASS: f64 = 1e-300;

pub(super) struct Removal {
    pub direction: usize,
    knot: usize,
    /// An estimate of the rise of the residual sum for each coefficient saved.
    cost: f64,
}

/// Every line, the cheapest to remove first. The estimate takes B-splines to be orthogonal.
pub(super) fn removals(search: &KnotLineSearch, fit: &Fit) -> Result<Vec<Removal>> {
    let (dim, counts, mut all) =
        (search.problem.dim(), [0, 1].map(|d| fit.lines[d].count()), Vec::new());
    let steps = [counts[1], 1];
    let rows = [1, 0].map(|across| fit.lines[across].distinct_count());
    for (d, knots) in knot_vectors(&fit.lines)?.iter().enumerate() {
        let degree = fit.lines[d].degree;
        let weights = &mut [0.0; MAX_ORDER + 1][..degree + 2];
        for knot in 0..fit.lines[d].line_count() {
            jump_weights(&knots[knot + 1..][..=2 * degree], weights);
            let mut cost = 0.0;
            for row in 0..rows[d] {
                let terms = || (knot..).map(|i| i * steps[d] + row * steps[1 - d]).zip(&*weights);
                let freedom: f64 =
                    terms().map(|(i, w)| w * w / fit.masses[i].max(LEAST_MASS)).sum();
                let jump =
                    |c: usize| terms().map(|(i, w)| w * fit.coefficients[i * dim + c]).sum::<f64>();
                cost += (0..dim).map(|c| jump(c).powi(2)).sum::<f64>() / freedom;
            }
            all.try_push(Removal { direction: d, knot, cost: cost / rows[d] as f64 })?;
        }
    }
    all.sort_unstable_by(|a, b| a.cost.total_cmp(&b.cost));
    Ok(all)
}

/// The fit without up to `count` of the first of these lines, no two of which are neighbours.
pub(super) fn without_lines(
    search: &KnotLineSearch,
    fit: &Fit,
    removals: &[Removal],
    count: usize,
) -> Result<Option<Fit>> {
    let mut knots =
        [copied(control_points(&fit.lines[0]))?, copied(control_points(&fit.lines[1]))?];
    let mut removed = 0;
    for &Removal { direction, knot, .. } in removals {
        let near = knot.saturating_sub(2)..knots[direction].len().min(knot + 3);
        if removed < count && !knots[direction][near].iter().any(|knot| knot.is_nan()) {
            knots[direction][knot] = f64::NAN;
            removed += 1;
        }
    }
    knots.iter_mut().for_each(|knots| knots.retain(|knot| !knot.is_nan()));
    search.stable_fit([
        search.problem.straight(0, &knots[0])?,
        search.problem.straight(1, &knots[1])?,
    ])
}
