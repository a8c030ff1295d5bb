//! The penalty that keeps curved lines from pinching: the sum of squares of the changes in the
//! width of each gap, from one row of control points to the next.
//!
//! Where the data do not hold them, free lines run together to a point on the noise, and leave a
//! spike between the sites. Lines that are close all along, as at a fault, cost nothing.

use crate::spline::surface::KnotLines;
use crate::surface::lines::{Lines, control_points};
use crate::surface::search::state::KnotLineSearch;
use crate::surface::sensitivity::LineModel;

/// The weight of a squared change, in variances.
const WEIGHT: f64 = 0.3;

/// Every gap counts as wider by this share of the points' mean spacing, so that none is 0.
const PADDING: f64 = 0.3;

/// For each gap in each row but the last: the control point before it, its width, and its width in
/// the next row, as shares of the domain.
fn widths(search: &KnotLineSearch, lines: &KnotLines) -> impl Iterator<Item = (usize, [f64; 2])> {
    let (points, count, (start, end)) = (control_points(lines), lines.line_count(), lines.domain);
    let padding = PADDING / (search.problem.count() as f64).sqrt();
    let width = move |i: usize| (points[i + 1] - points[i]).max(0.0) / (end - start) + padding;
    let gaps = (0..points.len() - count).filter(move |i| (i + 1) % count != 0);
    gaps.map(move |i| (i, [width(i), width(i + count)]))
}

/// The hyperbolic sine of the log ratio of two widths, and its derivative by that logarithm. So a
/// gentle taper is nearly free, and one to a point is dear.
fn change(from: f64, to: f64) -> (f64, f64) {
    ((to / from - from / to) / 2.0, (to / from).midpoint(from / to))
}

fn weight(search: &KnotLineSearch) -> f64 {
    WEIGHT * search.variance() / search.problem.dim() as f64
}

pub(super) fn pinching_penalty(search: &KnotLineSearch, lines: &Lines) -> f64 {
    let all = lines.iter().flat_map(|lines| widths(search, lines));
    weight(search) * all.map(|(_, [from, to])| change(from, to).0.powi(2)).sum::<f64>()
}

/// Adds the penalty to a model of the residual sum.
pub(super) fn add_pinching(search: &KnotLineSearch, lines: &Lines, model: &mut LineModel) {
    let weight = weight(search);
    for d in 0..2 {
        let (offset, count) = (d * control_points(&lines[0]).len(), lines[d].line_count());
        for (i, [from, to]) in widths(search, &lines[d]) {
            let places = [i, i + 1, i + count, i + count + 1].map(|i| offset + i);
            let (change, slope) = change(from, to);
            let slopes = [slope / from, -slope / from, -slope / to, slope / to];
            for a in 0..places.len() {
                model.gradient[places[a]] -= weight * change * slopes[a];
                for b in 0..=a {
                    model.hessian.add(places[a], places[b], weight * slopes[a] * slopes[b]);
                }
            }
        }
    }
}
