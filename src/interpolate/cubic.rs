//! The cubic function through a moderate number of points, which is the commonest call of all.
//!
//! At a knot only three B-splines are not zero, so the system is tridiagonal, and its elimination
//! waits on one division a row. It therefore runs from both ends at once, one in each half of a
//! [`Pair`], and meets in the middle. The rows for values are totally positive and a row for a
//! second derivative is diagonally dominant, so there is no need to pivot.

use super::collocation::CollocationSystem;
use super::ends::End;
use crate::Result;
use crate::limits::first_beyond;
use crate::memory::{filled, zeros};
use crate::simd::Pair;
use crate::spline::basis;

/// With fewer sites the two ends would share rows, and with more the vector tiles are quicker.
const SITES: std::ops::Range<usize> = 8..2048;

/// An eliminated row. Counting from its own end: c[j] + `upper` c[j + 1] = `right`.
#[derive(Clone, Copy)]
struct Row {
    upper: Pair,
    right: Pair,
}

/// The coefficients, for distinct sites and the knots that they imply. `None` if this is not such
/// a cubic, or if anything overflowed.
pub(super) fn solve_cubic(
    conditions: &CollocationSystem,
    knots: &[f64],
) -> Result<Option<Vec<f64>>> {
    let CollocationSystem { sites, values, dim, degree, .. } = *conditions;
    if (degree, dim) != (3, 1) || !SITES.contains(&sites.len()) {
        return Ok(None);
    }
    let (count, [before, after]) = (knots.len() - 4, conditions.added());
    let (half, last) = (count / 2, values.len() - 1);
    let (start, end) = (second_row(conditions, knots, 0), second_row(conditions, knots, 1));
    let both = |i: usize| Pair::new(start[i], end[i]);
    let (upper, beyond, right) = (both(0), both(1), both(2));
    let mut rows = filled(half, Row { upper, right })?;
    let (mut above, mut reach) = (rows[1], beyond);
    for j in 2..half {
        let [lower, diagonal, upper] = at_knot(knots, j);
        let value = Pair::new(values[j - before], values[last + after - j]);
        let pivot = diagonal - lower * above.upper;
        above = Row {
            upper: (upper - lower * reach) / pivot,
            right: (value - lower * above.right) / pivot,
        };
        (rows[j], reach) = (above, Pair::splat(0.0));
    }

    let (mut coefficients, one) = (zeros(count)?, Pair::splat(1.0));
    let mut known = if count % 2 == 1 {
        let [lower, diagonal, upper] = at_knot(knots, half);
        let [lower, diagonal, upper] =
            [lower.to_array()[0], diagonal.to_array()[0], upper.to_array()[0]];
        let sides = Pair::new(lower, upper);
        coefficients[half] = (values[half - before] - (sides * above.right).sum())
            / (diagonal - (sides * above.upper).sum());
        Pair::splat(coefficients[half])
    } else {
        let Row { upper, right } = above;
        ((right - upper * right.swapped()) / (one - upper * upper.swapped())).swapped()
    };
    for j in (1..half).rev() {
        if j == 1 {
            rows[1].right = right - beyond * Pair::new(coefficients[3], coefficients[count - 4]);
        }
        known = rows[j].right - rows[j].upper * known;
        [coefficients[j], coefficients[count - 1 - j]] = known.to_array();
    }
    (coefficients[0], coefficients[count - 1]) = (values[0], values[last]);
    Ok(first_beyond(&coefficients, f64::MAX).is_none().then_some(coefficients))
}

/// Row `j` from each end: the three B-splines at knot `j + 2`, outermost first.
#[inline(always)]
fn at_knot(knots: &[f64], j: usize) -> [Pair; 3] {
    let (low, high) = (&knots[j..j + 5], &knots[knots.len() - j - 5..][..5]);
    let knot = |i: usize| Pair::new(low[i], high[4 - i]);
    let (first, before, site, after, last) = (knot(0), knot(1), knot(2), knot(3), knot(4));
    let (behind, ahead, inner) = (site - before, after - site, Pair::splat(1.0) / (after - before));
    let (early, late) = (ahead * inner / (after - first), behind * inner / (last - before));
    [ahead * early, (site - first) * early + (last - site) * late, behind * late]
}

/// The second row from the start (side 0) or the end, as [u, v, r]: c[1] + u c[2] + v c[3] = r.
fn second_row(conditions: &CollocationSystem, knots: &[f64], side: usize) -> [f64; 3] {
    let inward = |all: &[f64], i: usize| all[if side == 0 { i } else { all.len() - 1 - i }];
    let (value, end) = (inward(conditions.values, 0), conditions.ends[side]);
    let (near, far) = (inward(knots, 4) - inward(knots, 0), inward(knots, 5) - inward(knots, 0));
    let given = end.given().first().copied().unwrap_or(0.0);
    match end {
        End::Clamped(_) => [0.0, 0.0, value + given * near / 3.0],
        End::HighDerivatives(_) | End::Natural => {
            let (ratio, bend) = (near / far, given * near * near / 6.0);
            [-ratio / (1.0 + ratio), 0.0, (value - bend) / (1.0 + ratio)]
        }
        End::NotAKnot => {
            let (span, mut weights) = (if side == 0 { 3 } else { knots.len() - 5 }, [0.0; 4]);
            basis::values(knots, 3, span, inward(conditions.sites, 1), &mut weights);
            let rest = inward(conditions.values, 1) - inward(&weights, 0) * value;
            [inward(&weights, 2), inward(&weights, 3), rest]
                .map(|entry| entry / inward(&weights, 1))
        }
    }
}
