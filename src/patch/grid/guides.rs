//! Guides: points between those of a grid, near which a surface without ripples must pass.
//!
//! The circle through a step's ends and the point before, and that through its ends and the point
//! after, each put the middle of the step somewhere. The guide leans to the flatter of the two, and
//! its slack covers their difference: it is tight on a smooth shape, and loose at a crease.

use super::lattice::Lattice;
use crate::Result;
use crate::memory::{TryGrow, filled, zeros};
use crate::patch::net::{Site, Vector};

/// The slack of every guide, in tolerances: the points themselves may be that far off.
const NOISE_SLACK: f64 = 1.0;

/// The share of its sagitta that a guide adds to its slack, if two circles vouch for it, or one.
const SAGITTA_SLACK: [f64; 2] = [0.25, 0.75];

/// A step has at least this share of the slack of those around it: its circles may agree by chance.
const SHARED_SLACK: f64 = 0.7;

/// A point beyond a step is passed over if it is nearer than this share of the step.
const TOO_NEAR: f64 = 0.01;

/// Steps of the parameter below this get no guide: no net that can be solved for is that fine.
const FINEST_GAP: f32 = 1.0 / 1024.0;

/// The sagitta: from the middle of a chord to that of its arc, on the circle through `beyond`.
fn sagitta_from(from: Vector, to: Vector, beyond: Vector) -> Vector {
    let (a, b, chord) = (from - beyond, to - beyond, to - from);
    let (length, away) = (chord.length(), a.across(chord.unit()));
    // The half angle at `beyond` has the tangent |a x b| / (|a| |b| + a . b); a half circle is the most.
    let sum = (a.square() * b.square()).sqrt() + a.dot(b);
    away * (0.5 * length * length / sum.max(length * away.length()).max(f64::MIN_POSITIVE))
}

/// The sagitta of step `i` along line `j` of direction `d`, and its slack.
fn sagitta(lattice: &Lattice, d: usize, i: usize, j: usize) -> (Vector, f64) {
    let (count, next) = (lattice.counts[d], lattice.next(d, i));
    let (from, to) = (lattice.point(d, i, j), lattice.point(d, next, j));
    let least = TOO_NEAR * TOO_NEAR * (to - from).square();
    if least == 0.0 {
        return (Vector::ZERO, 0.0);
    }
    let beyond = |numbers: &mut dyn Iterator<Item = usize>| {
        let mut points = numbers.map(|k| lattice.point(d, k % count, j));
        let point =
            points.find(|&point| (point - from).square().min((point - to).square()) > least)?;
        Some(sagitta_from(from, to, point))
    };
    let (before, after) =
        if lattice.closed[d] { (i + 2..i + count, i + 2..i + count) } else { (0..i, i + 2..count) };
    match [beyond(&mut before.rev()), beyond(&mut after.into_iter())] {
        [Some(a), Some(b)] => {
            // The harmonic mean, which is zero for arcs to opposite sides.
            let (a_size, b_size) = (a.length(), b.length());
            let sagitta =
                (a * b_size + b * a_size) * (1.0 / (a_size + b_size).max(f64::MIN_POSITIVE));
            (sagitta, (a - b).length() + SAGITTA_SLACK[0] * sagitta.length())
        }
        [Some(only), None] | [None, Some(only)] => (only, SAGITTA_SLACK[1] * only.length()),
        [None, None] => (Vector::ZERO, 0.0),
    }
}

/// The site halfway between two, with the gap between them in direction `d`.
fn between(a: &Site, b: &Site, d: usize, closed: [bool; 2]) -> Site {
    let steps = [0, 1].map(|d| b.start[d] - a.start[d]);
    let steps = [0, 1].map(|d| {
        if closed[d] && steps[d].abs() > 0.5 { steps[d] - steps[d].signum() } else { steps[d] }
    });
    let start = [0, 1]
        .map(|d| a.start[d] + 0.5 * steps[d])
        .map(|x| x + f64::from(x < 0.0) - f64::from(x > 1.0));
    let mut gap = a.gap;
    gap[d] = (steps[d].abs() as f32).max(f32::MIN_POSITIVE);
    let mut is_held = [0, 1].map(|d| a.is_held[d] && b.is_held[d]);
    is_held[d] = false;
    Site { point: (a.point + b.point) * 0.5, start, gap, is_held, ..*a }
}

/// The sagitta and the slack of each step of direction `d`, indexed as the site that it leaves.
fn sagittas(lattice: &Lattice, d: usize, degree: usize) -> Result<Vec<(Vector, f64)>> {
    let (steps, lines) = (lattice.steps(d), lattice.counts[1 - d]);
    let mut all = filled(lattice.sites.len(), (Vector::ZERO, 0.0))?;
    // Slack grows as the square of a step, so it is compared over that.
    let (mut squares, mut doubts) = (zeros(all.len())?, zeros(all.len())?);
    let each = || (0..steps).flat_map(|i| (0..lines).map(move |j| (i, j, lattice.index(d, i, j))));
    for (i, j, index) in each() {
        (all[index], squares[index]) = (sagitta(lattice, d, i, j), lattice.chord(d, i, j).powi(2));
        doubts[index] = all[index].1;
    }
    for (i, j, index) in each() {
        let around = [(i.wrapping_sub(1), j), (i + 1, j), (i, j.wrapping_sub(1)), (i, j + 1)];
        for other in around
            .into_iter()
            .filter(|&(i, j)| i < steps && j < lines)
            .map(|(i, j)| lattice.index(d, i, j))
        {
            let share =
                if squares[index] < squares[other] { squares[index] / squares[other] } else { 1.0 };
            all[index].1 = all[index].1.max(SHARED_SLACK * share * doubts[other]);
        }
    }
    if degree == 1 {
        // Straight steps are what was asked for, and their corners are not to be rounded.
        all.iter_mut().for_each(|step| *step = (Vector::ZERO, step.1 + step.0.length()));
    }
    Ok(all)
}

/// The guides at the middles of the steps and of the cells.
pub fn guides(lattice: &Lattice, degrees: [usize; 2], tolerance: f64) -> Result<Vec<Site>> {
    let ([rows, columns], closed) = (lattice.counts, lattice.closed);
    let (down, along, mut all) =
        (sagittas(lattice, 0, degrees[0])?, sagittas(lattice, 1, degrees[1])?, Vec::new());
    let mut keep = |mut guide: Site, (sagitta, slack): (Vector, f64)| {
        (guide.point, guide.slack) = (guide.point + sagitta, slack + NOISE_SLACK * tolerance);
        let is_needed = guide.gap.iter().all(|&gap| gap == 0.0 || gap >= FINEST_GAP);
        if is_needed { all.try_push(guide) } else { Ok(()) }
    };
    for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
        let (next_i, next_j) = (lattice.next(0, i), lattice.next(1, j));
        let [here, below, beside] =
            [(i, j), (next_i, j), (i, next_j)].map(|(i, j)| lattice.index(0, i, j));
        let middle =
            |j: usize| between(lattice.site(0, i, j), lattice.site(0, next_i, j), 0, closed);
        let (has_below, has_beside) = (i < lattice.steps(0), j < lattice.steps(1));
        if has_below {
            keep(middle(j), down[here])?;
        }
        if has_beside {
            keep(between(&lattice.sites[here], &lattice.sites[beside], 1, closed), along[here])?;
        }
        if has_below && has_beside {
            // The middle of the Coons patch on the cell's four sides.
            let sides = [down[here], down[beside], along[here], along[below]];
            let sum = sides
                .iter()
                .fold((Vector::ZERO, 0.0), |sum, side| (sum.0 + side.0, sum.1 + side.1));
            keep(between(&middle(j), &middle(next_j), 1, closed), (sum.0 * 0.5, 0.5 * sum.1))?;
        }
    }
    Ok(all)
}
