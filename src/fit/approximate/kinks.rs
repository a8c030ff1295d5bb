//! Locating the kinks of a sampled curve, and choosing those that become corners.
//!
//! Where the second differences have a spike, a bracket closes in on it. The change of slope across
//! the bracket halves with its width where the curve is smooth, and stays at a kink.

use super::trace::{Trace, Tracing};
use crate::Result;
use crate::error::Number;
use crate::fit::tolerance::{find_corners, turn_between};
use crate::linalg::scale::{distance, norm};
use crate::memory::{TryGrow, collected, copied, zeros};

/// A second difference is a spike if those two samples away are less than this share of it.
const SPIKE: f64 = 0.7;

/// The curve is smooth where the change of slope falls to this share of the first.
const FADED: f64 = 1.0 / 8.0;

/// The least and the most halvings of a bracket.
const HALVINGS: (usize, usize) = (6, 64);

/// A kink is located when the second difference is this share of the tolerance.
const LOCATED: f64 = 1e-4;

/// A smooth curve misses a polygon by about this share of a side times the change of slope.
const SAGITTA: f64 = 1.0 / 8.0;

/// Kinks are vertices of one polygon if the weaker has this share of the other's strength.
const COMPARABLE: f64 = 0.25;

/// A turn above this within the tolerance is a corner, even where the derivative is continuous: at
/// a cusp, or where the speed falls to 0 on repeated control points. The sampling leaves half of it
/// at a sample only between chords far shorter than the tolerance.
const SUDDEN_TURN: f64 = 0.5;

struct Kink {
    sample: usize,
    /// The turn of a shape, or else the change of slope.
    strength: f64,
}

/// Moves a sample to each kink, and marks those that a smooth curve could not pass cheaply.
/// A jump of more than the tolerance is an error.
pub fn mark_corners(tracing: &Tracing, trace: &mut Trace) -> Result<()> {
    let (last, mut kinks) = (trace.x.len() - 1, Vec::new());
    if tracing.is_closed {
        kinks.try_extend(
            seam_strength(tracing, trace)?.map(|strength| Kink { sample: 0, strength }),
        )?;
    }
    for i in spikes(trace)? {
        let Some((x, strength)) = locate(tracing, trace.x[i - 1], trace.x[i + 1])? else {
            continue;
        };
        if trace.x[i - 1] < x && x < trace.x[i + 1] {
            trace.x[i] = x;
            (tracing.evaluate)(x, &mut trace.y[i * trace.dim..][..trace.dim])?;
            kinks.try_push(Kink { sample: i, strength })?;
        }
    }
    let places = if tracing.is_geometric { trace.lengths()? } else { copied(&trace.x)? };
    // Where the speed is 0 at an end, rounding can leave a hook far smaller than the tolerance.
    let is_hook = |place: f64| place.min(places[last] - place) <= tracing.tolerance;
    kinks.retain(|it| it.sample == 0 || !(tracing.is_geometric && is_hook(places[it.sample])));
    let is_corner = |&k: &usize| {
        let Kink { sample, strength } = kinks[k];
        if let Some(angle) = tracing.corner_angle {
            return strength > angle;
        }
        let side = tracing.tolerance / (SAGITTA * strength);
        let is_near = |other: &&Kink| (places[other.sample] - places[sample]).abs() < side;
        let before = kinks[..k].iter().rev().take_while(is_near);
        let mut near = before.chain(kinks[k + 1..].iter().take_while(is_near));
        side < places[last] - places[0] && !near.any(|other| other.strength > COMPARABLE * strength)
    };
    let mut corners = collected((0..kinks.len()).filter(is_corner).map(|k| kinks[k].sample))?;
    if tracing.is_geometric {
        let (angle, count) = (SUDDEN_TURN.max(tracing.corner_angle.unwrap_or(0.0)), last + 1);
        let points = &trace.y[..(count - usize::from(tracing.is_closed)) * trace.dim];
        find_corners(
            (points, trace.dim),
            tracing.is_closed,
            angle,
            tracing.tolerance,
            &mut corners,
        )?;
    }
    trace.corners = corners;
    Ok(())
}

/// The samples at which the second divided difference stands out.
fn spikes(trace: &Trace) -> Result<Vec<usize>> {
    let (x, mut change) = (&trace.x, zeros(trace.dim)?);
    let width = x[x.len() - 1] - x[0];
    let bends = collected((1..x.len() - 1).map(|i| {
        let [before, after] = [(x[i] - x[i - 1]) / width, (x[i + 1] - x[i]) / width];
        let [a, b, c] = [i - 1, i, i + 1].map(|i| trace.point(i));
        (0..trace.dim).for_each(|d| change[d] = (c[d] - b[d]) / after - (b[d] - a[d]) / before);
        norm(&change) / (before + after)
    }))?;
    let beside = |i: usize, step: isize| *bends.get(i.wrapping_add_signed(step)).unwrap_or(&0.0);
    let is_spike = |&i: &usize| {
        bends[i] > beside(i, -1)
            && bends[i] >= beside(i, 1)
            && beside(i, -2).min(beside(i, 2)) < SPIKE * bends[i]
    };
    collected((0..bends.len()).filter(is_spike).map(|i| i + 1))
}

/// The strength of the kink between two chords, each given by its ends and the width of its gap.
fn strength(tracing: &Tracing, chords: [(&[f64], &[f64], f64); 2]) -> f64 {
    let [(a, b, before), (c, d, after)] = chords;
    if tracing.is_geometric {
        return turn_between([a, b], [c, d]);
    }
    let change = |k: usize| (d[k] - c[k]) / after - (b[k] - a[k]) / before;
    (0..tracing.dim).map(change).fold(0.0, f64::hypot)
}

/// The place and the strength of a kink between two parameters, if there is one.
fn locate(tracing: &Tracing, from: f64, to: f64) -> Result<Option<(f64, f64)>> {
    let dim = tracing.dim;
    let (mut x, mut values) = ([from, 0.0, from.midpoint(to), 0.0, to], zeros(6 * dim)?);
    for i in [0, 2, 4] {
        (tracing.evaluate)(x[i], &mut values[i * dim..][..dim])?;
    }
    let (mut first, mut least, mut difference) = (0.0, f64::INFINITY, 0.0);
    for halving in 0..HALVINGS.1 {
        (x[1], x[3]) = (x[0].midpoint(x[2]), x[2].midpoint(x[4]));
        if !x.is_sorted_by(|a, b| a < b) {
            break;
        }
        for i in [1, 3] {
            (tracing.evaluate)(x[i], &mut values[i * dim..][..dim])?;
        }
        let (points, work) = values.split_at_mut(5 * dim);
        let point = |i: usize| &points[i * dim..][..dim];
        // From the second bracket on, the kink lies between the outer chords.
        if halving > 0 {
            let chords = [0, 3].map(|i| (point(i), point(i + 1), x[i + 1] - x[i]));
            least = least.min(strength(tracing, chords));
            first = if halving == 1 { least } else { first };
        }
        let mut centre = 2;
        difference = 0.0;
        for i in [2, 1, 3] {
            (0..dim).for_each(|d| work[d] = point(i - 1)[d] - 2.0 * point(i)[d] + point(i + 1)[d]);
            if norm(work) > difference {
                (centre, difference) = (i, norm(work));
            }
        }
        let kept = x;
        // In this order no value is overwritten before it has moved.
        for (to, from) in [(0, centre - 1), (4, centre + 1), (2, centre)] {
            x[to] = kept[from];
            points.copy_within(from * dim..(from + 1) * dim, to * dim);
        }
        let is_small = difference <= tracing.tolerance;
        if (is_small && halving > 0 && least <= FADED * first)
            || (halving >= HALVINGS.0 && difference <= LOCATED * tracing.tolerance)
        {
            break;
        }
    }
    let jump = distance(&values[..dim], &values[4 * dim..5 * dim]).min(difference);
    ensure!(
        jump <= tracing.tolerance,
        BadValue,
        "{} jumps by {} at x = {}, which is more than the tolerance",
        tracing.name,
        Number(jump),
        Number(x[2])
    );
    Ok((least.is_finite() && least > FADED * first).then_some((x[2], least)))
}

/// The strength of the kink at which a closed curve ends and starts, if there is one.
fn seam_strength(tracing: &Tracing, trace: &Trace) -> Result<Option<f64>> {
    let (x, last) = (&trace.x, trace.x.len() - 1);
    let (mut before, mut after) = (zeros(trace.dim)?, zeros(trace.dim)?);
    let mut across = |share: f64| {
        let (from, to) = (x[last] - share * (x[last] - x[last - 1]), x[0] + share * (x[1] - x[0]));
        (tracing.evaluate)(from, &mut before)?;
        (tracing.evaluate)(to, &mut after)?;
        let leaving = (trace.point(0), &after[..], to - x[0]);
        Ok::<_, crate::Error>(strength(
            tracing,
            [(&before, trace.point(last), x[last] - from), leaving],
        ))
    };
    let (wide, narrow) = (across(1.0)?, across(0.5f64.powi(HALVINGS.0 as i32))?);
    Ok((narrow.is_finite() && narrow > FADED * wide).then_some(narrow))
}
