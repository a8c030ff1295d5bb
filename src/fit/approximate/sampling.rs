//! Sampling a curve as closely as a fit to a tolerance needs.
//!
//! The samples form panels of four even gaps, which are halved until their differences are small.
//! The limits leave some twenty samples to a span of the spline that the curve will get.

use super::kinks::mark_corners;
use super::trace::{Trace, Tracing};
use crate::fit::tolerance::turn;
use crate::linalg::scale::{distance, norm};
use crate::linalg::vector::subtract_multiple;
use crate::memory::{TryGrow, filled, zeros};
use crate::{Progress, Result};

/// The gaps of a panel.
const GAPS: usize = 4;

/// The fewest panels of a curve, and of each of its pieces.
const LEAST_PANELS: usize = 32;
const LEAST_PANELS_OF_PIECE: usize = 2;

/// The first panels are uneven by this share of their width, so that no period hides between them.
const UNEVENNESS: f64 = 0.3;
const GOLDEN_RATIO: f64 = 1.618033988749895;

/// The largest difference, in tolerances, of the order that governs the spline's error.
const DIFFERENCE: f64 = 1.0 / 16.0;

/// The same for the third difference, by which a cubic that bends quickly shows.
const THIRD_DIFFERENCE: f64 = 2.0;

/// A difference within the tolerance is noise if halving leaves more than this share of it.
const STALLED: f64 = 1.0 / 3.0;

/// The largest turn at a sample, in radians, between chords longer than [`SHORT_CHORD`] tolerances.
const TURN: f64 = 0.25;
const SHORT_CHORD: f64 = 1.0 / 16.0;

/// Even samples can take a quick wave for a slow one. So a panel that passes is probed this many gaps
/// from its start, where no whole number of waves to a gap agrees with them.
const PROBE: f64 = GOLDEN_RATIO;

/// Samples cannot be followed more closely than this share of their largest difference: in noise
/// that is about the height.
const FOLLOWED: f64 = 1.0 / 8.0;

/// By then a panel is as short as the doubles allow.
const MOST_HALVINGS: usize = 50;

/// The most samples that halving may add, which bounds the time and the memory.
const MOST_ADDED: usize = 1 << 18;

/// Samples a curve whose pieces end at `breaks`, and marks its corners. If the progress callback
/// cancels, the samples so far are returned.
pub fn sample(tracing: &Tracing, breaks: &[f64], progress: Progress) -> Result<Trace> {
    let mut trace = first_samples(tracing, breaks)?;
    let tracing = &Tracing { tolerance: trace.reachable(tracing.tolerance), ..*tracing };
    let (most, mut work) = (trace.x.len() + MOST_ADDED, zeros(tracing.dim)?);
    // The excess of each open panel's parent.
    let mut panels = filled(trace.x.len() / GAPS, Some(f64::INFINITY))?;
    for _ in 0..MOST_HALVINGS {
        for (panel, state) in panels.iter_mut().enumerate() {
            let Some(before) = *state else { continue };
            let (first, x) = (panel * GAPS, &trace.x[panel * GAPS..][..=GAPS]);
            let excess = excess(tracing, &trace, first, &mut work);
            let is_noise = excess * DIFFERENCE <= 1.0 && excess > STALLED * before;
            let is_coarse = (excess > 1.0 && !is_noise) || turns_sharply(tracing, &trace, first);
            let has_room = x.windows(2).all(|gap| gap[0].next_up() < gap[1].next_down());
            *state = match has_room && !is_coarse {
                true => {
                    let miss = miss_at_probe(tracing, &trace, first, &mut work)?;
                    (miss > 1.0).then_some(miss / DIFFERENCE)
                }
                false => has_room.then_some(excess),
            };
        }
        let open = panels.iter().flatten().count();
        if open == 0 {
            break;
        } else if progress.cancels(0.0) {
            return Ok(Trace { is_resolved: false, ..trace });
        } else if trace.x.len() + open * GAPS > most {
            let sharp = (0..panels.len()).filter(|i| turns_sharply(tracing, &trace, i * GAPS));
            if 2 * sharp.count() > open {
                return sample_scribble(tracing, breaks, progress);
            }
            let worst = panels.iter().flatten().copied().fold(0.0, f64::max);
            let resolution = FOLLOWED * DIFFERENCE * worst * tracing.tolerance;
            return Ok(Trace { is_resolved: false, resolution, ..trace });
        }
        (trace, panels) = halved(tracing, &trace, &panels)?;
    }
    mark_corners(tracing, &mut trace)?;
    Ok(trace)
}

/// Close samples of a noisy shape turn everywhere, and their polygon cannot be followed. So it is
/// sampled by its differences alone. If the noise is within the tolerance but its differences are
/// not, they take the tolerance's place, so that the samples stay far apart.
fn sample_scribble(tracing: &Tracing, breaks: &[f64], progress: Progress) -> Result<Trace> {
    let mut plain = Tracing { is_geometric: false, corner_angle: None, ..*tracing };
    let mut trace = sample(&plain, breaks, progress)?;
    // The resolution is the noise's height, and a curve along its middle is half of that from it.
    if trace.resolution > 2.0 * tracing.tolerance {
        return Ok(trace);
    } else if trace.resolution / FOLLOWED > tracing.tolerance {
        plain.tolerance = trace.resolution / FOLLOWED;
        trace = sample(&plain, breaks, progress)?;
    }
    Ok(Trace { resolution: trace.resolution / FOLLOWED, ..trace })
}

fn first_samples(tracing: &Tracing, breaks: &[f64]) -> Result<Trace> {
    let each = LEAST_PANELS.div_ceil(breaks.len() - 1).max(LEAST_PANELS_OF_PIECE);
    let mut trace = Trace::new(tracing.dim);
    trace.extend_to(breaks[0], tracing)?;
    for piece in breaks.windows(2) {
        for panel in 1..=each {
            let shift = UNEVENNESS * ((panel as f64 * GOLDEN_RATIO).fract() - 0.5);
            let inner = piece[0] + (piece[1] - piece[0]) * ((panel as f64 + shift) / each as f64);
            let (from, to) =
                (trace.x[trace.x.len() - 1], if panel < each { inner } else { piece[1] });
            let x: [f64; GAPS + 1] = std::array::from_fn(|i| match i {
                GAPS => to,
                _ => from + (to - from) * (i as f64 / GAPS as f64),
            });
            // A panel of a few roundings is left to the next.
            if x.is_sorted_by(|a, b| a < b) {
                x[1..].iter().try_for_each(|&x| trace.extend_to(x, tracing))?;
            }
        }
    }
    let end = breaks[breaks.len() - 1];
    if trace.x[trace.x.len() - 1] < end {
        trace.extend_to(end, tracing)?;
    }
    Ok(trace)
}

/// The largest of a panel's differences over its limit.
fn excess(tracing: &Tracing, trace: &Trace, first: usize, work: &mut [f64]) -> f64 {
    const WEIGHTS: [&[f64]; 3] =
        [&[1.0, -2.0, 1.0], &[1.0, -3.0, 3.0, -1.0], &[1.0, -4.0, 6.0, -4.0, 1.0]];
    let mut largest = |order: usize| {
        (first..=first + GAPS - order).fold(0.0, |most: f64, from| {
            for (d, sum) in work.iter_mut().enumerate() {
                let terms = WEIGHTS[order - 2].iter().zip(from..);
                *sum = terms.map(|(weight, i)| weight * trace.point(i)[d]).sum();
            }
            most.max(norm(work) / tracing.tolerance)
        })
    };
    (largest(GAPS.min(tracing.degree + 1)) / DIFFERENCE).max(largest(3) / THIRD_DIFFERENCE)
}

/// How far the curve is at [`PROBE`] from the polynomial through a panel's samples, in tolerances.
fn miss_at_probe(tracing: &Tracing, trace: &Trace, first: usize, work: &mut [f64]) -> Result<f64> {
    let x = &trace.x[first..][..=GAPS];
    let probe = x[0] + (x[GAPS] - x[0]) * (PROBE / GAPS as f64);
    (tracing.evaluate)(probe, work)?;
    for i in 0..=GAPS {
        let factors = (0..=GAPS).filter(|&j| j != i).map(|j| (probe - x[j]) / (x[i] - x[j]));
        subtract_multiple(work, factors.product(), trace.point(first + i));
    }
    Ok(norm(work) / tracing.tolerance)
}

/// Whether the shape turns sharply at a sample of the panel, as it does where the speed is low.
fn turns_sharply(tracing: &Tracing, trace: &Trace, first: usize) -> bool {
    let is_long =
        |i: usize| distance(trace.point(i), trace.point(i + 1)) > SHORT_CHORD * tracing.tolerance;
    tracing.is_geometric
        && (first..first + GAPS).any(is_long)
        && (first.max(1)..=(first + GAPS).min(trace.x.len() - 2))
            .any(|i| turn(trace.point(i - 1), trace.point(i), trace.point(i + 1)) > TURN)
}

type Panels = Vec<Option<f64>>;

/// The samples and the panels, once those that are open have been halved.
fn halved(tracing: &Tracing, trace: &Trace, panels: &[Option<f64>]) -> Result<(Trace, Panels)> {
    let (mut finer, mut halves) = (Trace::new(trace.dim), Vec::new());
    for (i, &x) in trace.x.iter().enumerate() {
        finer.push(x, trace.point(i))?;
        if let Some(Some(_)) = panels.get(i / GAPS) {
            finer.extend_to(x.midpoint(trace.x[i + 1]), tracing)?;
        }
    }
    for &panel in panels {
        halves.try_extend(std::iter::repeat_n(panel, 1 + usize::from(panel.is_some())))?;
    }
    Ok((finer, halves))
}
