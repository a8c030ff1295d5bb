//! The residual sums that rounding allows.

use super::near_ties::is_plain_gap;
use crate::fit::overshoot::Corridor;
use crate::fit::search::KnotLayout;
use crate::least_squares::Points;

/// The least and the largest share by which a target is lowered.
const MARGINS: (f64, f64) = (1e-10, 0.1);

/// A sum within this many times the rounding of the values is exact.
const EXACT: f64 = 64.0;

/// The target, a hair lower so that rounding does not break it, or else what rounding allows.
pub fn reachable(points: &Points, target: f64) -> f64 {
    let rounding = points.rounding() * points.x.len() as f64;
    if target > rounding {
        target * (1.0 - (rounding / target).sqrt().clamp(MARGINS.0, MARGINS.1))
    } else {
        EXACT * rounding
    }
}

/// A polynomial that is exact with sites to spare is right, however it overshoots.
/// A cluster counts as one site: any polynomial through one of its points may fit the others.
pub fn is_exact_polynomial(layout: &KnotLayout, corridor: &Corridor) -> bool {
    let points = &corridor.points;
    let mut gaps = points.x.windows(2).filter(|pair| is_plain_gap(corridor, pair[1] - pair[0]));
    layout.count() == 0
        && layout.sum <= reachable(points, 0.0)
        && gaps.nth(layout.view().degree + 1).is_some()
}
