//! The outermost rows of a grid, and the edges of the patch that they belong to.

use super::lattice::Lattice;
use crate::Result;
use crate::error::Number;
use crate::memory::{TryGrow, collected, reserved};
use crate::patch::edges::{Boundary, Mark, Pin, Traces};
use crate::patch::frame::Frame;
use crate::patch::net::Vector;
use crate::patch::options::{EACH_EDGE, EDGES, PatchOptions, SPACE};
use crate::patch::polygon::look_up;

/// Points within this share of the tolerance, and of the next row's distance, are one.
const COINCIDENT: f64 = 0.1;

/// The least number of chords by which a pinned curve is measured.
const CHORDS: usize = 512;

/// A pinned curve may be this share of the data's size from its row, or two of the grid's steps.
const WIDEST_GAP: f64 = 0.1;

/// A point within this share of a step from a pinned curve leaves the surface no room to turn.
const NO_ROOM: f64 = 0.1;

/// Finds the poles and the joined edges, and keeps the rows of the other free edges on them.
pub fn hold_rims(lattice: &mut Lattice, boundary: &mut Boundary, tolerance: f64) {
    for (d, side) in EACH_EDGE {
        if lattice.closed[d] || boundary.pins[d][side].is_some() {
            continue;
        }
        let (rim, lines) = (lattice.rim(d, side), 0..lattice.counts[1 - d]);
        let near = COINCIDENT * tolerance.min(lattice.rim_step(d, side));
        let centre = Vector::mean(lines.clone().map(|j| lattice.point(d, rim, j)));
        let is_pole = lines.clone().all(|j| (lattice.point(d, rim, j) - centre).length() < near);
        boundary.poles[d][side] = is_pole.then_some(centre);
        if side == 1 && !is_pole && boundary.pins[d][0].is_none() {
            let meets = |j| (lattice.point(d, rim, j) - lattice.point(d, 0, j)).length() < near;
            boundary.is_joined[d] = lines.clone().all(meets);
        }
        for j in lines {
            let index = lattice.index(d, rim, j);
            lattice.sites[index].is_held[d] = true;
        }
    }
}

/// The shares of a polygon's length at which its corners lie.
fn shares(points: &[Vector]) -> Result<Vec<f64>> {
    let (mut shares, mut sum) = (reserved(points.len())?, 0.0);
    shares.try_push(0.0)?;
    for pair in points.windows(2) {
        sum += (pair[1] - pair[0]).length();
        shares.try_push(sum)?;
    }
    let last = (points.len() - 1) as f64;
    for (i, share) in shares.iter_mut().enumerate() {
        *share = if sum > 0.0 { *share / sum } else { i as f64 / last };
    }
    Ok(shares)
}

/// For each point of a row, the parameter of the curve's point at the same share of its length, and
/// the distance to that. A closed curve is measured from where it passes the row's first point.
fn matched(pin: &Pin, row: &[Vector], is_closed: bool) -> Result<Vec<(f64, f64)>> {
    let stations = pin.stations(CHORDS)?;
    let points = collected(stations.iter().map(|&t| pin.point(t)))?;
    let lengths = shares(&points)?;
    let distance = |i: usize| (points[i] - row[0]).square();
    let nearest = (0..points.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
    let start = nearest.filter(|_| is_closed).map_or(0.0, |i| lengths[i]);
    collected(shares(row)?.into_iter().zip(row).map(|(share, &point)| {
        let turns = f64::from(start + share > 1.0);
        let t = look_up(&lengths, &stations, start + share - turns);
        (t + turns, (pin.point(t) - point).length())
    }))
}

/// Turns each pinned curve to run the way of its row, and marks where the row lies along it.
pub fn trace_pins(lattice: &mut Lattice, boundary: &mut Boundary, frame: &Frame) -> Result<Traces> {
    let mut traces = Traces::default();
    for (d, side) in EACH_EDGE {
        let Some(pin) = &mut boundary.pins[d][side] else { continue };
        let (rim, lines, is_closed) =
            (lattice.rim(d, side), lattice.counts[1 - d], lattice.closed[1 - d]);
        let row = collected((0..=lattice.steps(1 - d)).map(|j| lattice.point(d, rim, j % lines)))?;
        let mean_gap =
            |matches: &[(f64, f64)]| matches.iter().map(|m| m.1).sum::<f64>() / row.len() as f64;
        let mut matches = matched(pin, &row, is_closed)?;
        pin.reverse();
        let backward = matched(pin, &row, is_closed)?;
        if mean_gap(&backward) < mean_gap(&matches) {
            matches = backward
        } else {
            pin.reverse()
        }

        let step = lattice.rim_step(d, side);
        let (name, widest) = (pin.name, matches.iter().map(|m| m.1).fold(0.0, f64::max));
        ensure!(
            widest <= WIDEST_GAP.max(2.0 * step).min(0.5),
            BadValue,
            "{name}_edge does not follow the {} row of points from end to end: they part by {}",
            ["first", "last"][side],
            frame.shown(widest)
        );
        // The row may stop short of the curve, by a distance that is measured in its last step.
        let gap = collected(matches.iter().zip(&row).enumerate().map(|(j, (&(t, _), &point))| {
            let outward = point - lattice.point(d, rim + 1 - 2 * side, j % lines);
            (pin.point(t - f64::from(t > 1.0)) - point).dot(outward.unit())
        }))?;
        let inner = lattice.mean_parameter(d, rim + 1 - 2 * side);
        let steps =
            (gap.iter().sum::<f64>() / (gap.len() as f64 * step.max(f64::EPSILON))).max(0.0);
        let across = side as f64 + steps * (side as f64 - inner);
        traces[d][side] = collected(matches.iter().enumerate().map(|(j, &(t, _))| {
            let mut at = [if j < lines { lattice.site(d, rim, j).start[1 - d] } else { 1.0 }; 2];
            at[d] = across;
            Mark { at, t }
        }))?;
        // The corners are the curve's, so the row's ends need not be on the edges beside it.
        for j in [0, lines - 1] {
            let index = lattice.index(d, rim, j);
            lattice.sites[index].is_held = [false; 2];
        }
    }
    Ok(traces)
}

/// Refuses a pinned curve that passes just above or below a point of its row, beyond the caller's
/// `tolerance`: only a surface with a sharp lip could hold both.
pub fn refuse_lips(
    lattice: &Lattice,
    options: &PatchOptions,
    frame: &Frame,
    tolerance: f64,
) -> Result<()> {
    for (d, side) in EACH_EDGE {
        let Some(edge) = options.edges[d][side] else { continue };
        let (rim, lines) = (lattice.rim(d, side), lattice.counts[1 - d]);
        let row = |j: usize| lattice.point(d, rim, j.min(lines - 1));
        let points = collected((0..lines).flat_map(|j| frame.outward(row(j))))?;
        for (j, closest) in edge.curve.closest(&points)?.into_iter().enumerate() {
            let mut foot = [0.0; SPACE];
            edge.curve.eval(&[closest.x], 0, &mut foot)?;
            let offset = frame.inward(foot) - row(j);
            let step = row(j) - lattice.point(d, rim + 1 - 2 * side, j);
            let normal = step.cross(row(j + 1) - row(j.saturating_sub(1))).unit();
            let height = offset.dot(normal).abs();
            let is_lip =
                height > offset.across(normal).length() && height < NO_ROOM * step.length();
            let height = frame.shown(height);
            ensure!(
                !is_lip || height.0 <= tolerance + frame.shown(frame.rounding).0,
                BadValue,
                "{}_edge passes {height} from the point at points[{}], beyond tolerance = {}",
                EDGES[d][side],
                SPACE * lattice.index(d, rim, j),
                Number(tolerance)
            );
        }
    }
    Ok(())
}
