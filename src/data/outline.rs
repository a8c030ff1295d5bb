//! Chord lengths for points whose noise is comparable to their spacing.
//!
//! The chords of such a polygon follow the noise, and a curve on those parameters has to follow it
//! too. Here each step counts only by its component along a chord that spans enough points to stand
//! clear of the noise. The parameters are then nearly the arc lengths of the points' feet on the
//! true curve, and only the noise across the curve is left to smooth.

use super::deviations::range_of;
use crate::Result;
use crate::linalg::quantile::quantile;
use crate::linalg::scale::{distance, largest_magnitude, unit_scale};
use crate::memory::{TryGrow, collected, reserved};

/// Fewer points cannot tell noise from shape.
const LEAST_POINTS: usize = 16;

/// Noise counts if the polygon is this many times as long as that through every other point. That
/// takes a standard error of about a sixth of the spacing.
const ZIGZAG: f64 = 1.02;

/// The upper quartile of the distances of points from the lines through their neighbours, in
/// standard errors of a coordinate.
const QUARTILE: f64 = 1.4;

/// A chord of this many times the noise has its direction to about a tenth of a radian.
const CLEAR_CHORD: f64 = 12.0;

/// A chord reaches at most one in this many of the points to either side.
const WIDEST_REACH: usize = 16;

/// A step is at least this share of the mean step around it, so that no parameters nearly tie.
const LEAST_STEP: f64 = 0.25;

/// Replaces the chord-length `parameters`, if the points are noisy and `slack` covers the noise.
/// Says whether it did.
pub(super) fn steady_parameters(
    y: &[f64],
    dim: usize,
    is_kept: &dyn Fn(usize) -> bool,
    is_closed: bool,
    slack: f64,
    parameters: &mut [f64],
) -> Result<bool> {
    // A point that repeats the one before it, or closes the curve, keeps its tie.
    let mut members: Vec<usize> = collected((0..parameters.len()).filter(|&i| is_kept(i)))?;
    members.dedup_by_key(|i| parameters[*i]);
    members.retain(|&i| !is_closed || parameters[i] < 1.0 - f64::EPSILON * parameters.len() as f64);
    if members.len() < LEAST_POINTS || dim == 1 {
        return Ok(false);
    }
    let mut points = collected(members.iter().flat_map(|&i| &y[i * dim..][..dim]).copied())?;
    let scale = unit_scale(largest_magnitude(&points));
    points.iter_mut().for_each(|value| *value *= scale);
    let outline = Outline { points, dim, count: members.len(), is_closed };
    let Some(noise) = outline.noise()?.filter(|&noise| slack * scale >= noise / 2.0) else {
        return Ok(false);
    };
    let lengths = outline.arc_lengths(CLEAR_CHORD * noise)?;
    let (total, mut member) = (lengths[lengths.len() - 1], 0);
    let closing = parameters[members[members.len() - 1]];
    for (i, parameter) in parameters.iter_mut().enumerate().filter(|_| total > 0.0) {
        member += usize::from(members.get(member + 1) == Some(&i));
        *parameter = if *parameter > closing { 1.0 } else { lengths[member] / total };
    }
    Ok(total > 0.0)
}

/// Distinct points in order, scaled below 1.
struct Outline {
    points: Vec<f64>,
    dim: usize,
    count: usize,
    is_closed: bool,
}

impl Outline {
    /// Point `i`, counting on around the curve.
    fn point(&self, i: usize) -> &[f64] {
        &self.points[if i < self.count { i } else { i % self.count } * self.dim..][..self.dim]
    }

    fn chord(&self, from: usize, to: usize) -> f64 {
        distance(self.point(from), self.point(to))
    }

    /// The component of the step from `i` to the next point along a chord that has this length.
    fn step_along(&self, i: usize, (from, to): (usize, usize), length: f64) -> f64 {
        let [a, b, from, to] = [i, i + 1, from, to].map(|i| self.point(i));
        let product: f64 = (0..self.dim).map(|d| (b[d] - a[d]) * (to[d] - from[d])).sum();
        if length > 0.0 { product / length } else { 0.0 }
    }

    /// The standard error of a coordinate, if it lengthens the polygon and is small beside the curve.
    fn noise(&self) -> Result<Option<f64>> {
        let (mut heights, mut around, mut across) = (reserved(self.count)?, 0.0, 0.0);
        for i in 0..self.count - if self.is_closed { 0 } else { 2 } {
            let (step, base) = (self.chord(i, i + 1), self.chord(i, i + 2));
            let along = self.step_along(i, (i, i + 2), base);
            heights.try_push(((step - along) * (step + along)).max(0.0).sqrt())?;
            (around, across) = (around + step + self.chord(i + 1, i + 2), across + base);
        }
        if around <= ZIGZAG * across {
            return Ok(None);
        }
        // Points on a lattice can leave the median at 0, and corners inflate the mean.
        let noise = quantile(&mut heights, 0.75) / QUARTILE;
        Ok((noise > 0.0 && CLEAR_CHORD * noise < range_of(&self.points, self.dim)).then_some(noise))
    }

    /// The length of the curve up to each point, and up to the first again if it is closed.
    fn arc_lengths(&self, clear: f64) -> Result<Vec<f64>> {
        let steps = self.count - usize::from(!self.is_closed);
        let (mut floors, mut excesses) = (reserved(steps + 1)?, reserved(steps + 1)?);
        let (mut floor, mut length) = (0.0, 0.0);
        for i in 0..steps {
            floors.try_push(floor)?;
            excesses.try_push(length - floor)?;
            let (mut ends, mut chord, mut reach) = ((i, i + 1), self.chord(i, i + 1), 1);
            while chord < clear && reach <= self.count / WIDEST_REACH {
                ends = match self.is_closed {
                    true => (i + self.count - reach, i + self.count + 1 + reach),
                    false => (i.saturating_sub(reach), steps.min(i + 1 + reach)),
                };
                (chord, reach) = (self.chord(ends.0, ends.1), reach + reach.div_ceil(2));
            }
            floor += LEAST_STEP * chord / (ends.1 - ends.0) as f64;
            length += self.step_along(i, ends, chord);
        }
        floors.try_push(floor)?;
        excesses.try_push(length - floor)?;
        make_monotone(&mut excesses)?;
        collected(
            floors.iter().zip(&excesses).map(|(floor, excess)| floor + (excess - excesses[0])),
        )
    }
}

/// The closest sequence that does not decrease, by pooling adjacent violators.
fn make_monotone(values: &mut [f64]) -> Result<()> {
    let mut pools: Vec<(usize, f64)> = reserved(values.len())?;
    for &value in &*values {
        let (mut count, mut mean) = (1, value);
        while let Some((more, other)) = pools.pop_if(|pool| pool.1 > mean) {
            count += more;
            mean += (other - mean) * more as f64 / count as f64;
        }
        pools.try_push((count, mean))?;
    }
    let means = pools.iter().flat_map(|&(count, mean)| std::iter::repeat_n(mean, count));
    values.iter_mut().zip(means).for_each(|(value, mean)| *value = mean);
    Ok(())
}
