//! The parameter u of each place on each section.
//!
//! A section's share of its length is first mapped to a common one, by a monotone cubic that takes
//! each track to its mean. That is then stretched at the tightest bends, so that u moves through
//! each as a parabola's own parameter does, and few knots are needed there.

use super::features::offset;
use super::tracks::{Track, Tracks};
use crate::Result;
use crate::memory::{TryGrow, collected, copied, zeros};
use crate::patch::polygon::locate;
use std::f64::consts::PI;

/// The most bends that stretch u. More would only cancel each other.
const MOST_BENDS: usize = 8;

/// The weight of the length itself, beside 2 for a bend of half a turn.
const LENGTH_WEIGHT: f64 = 1.0;

/// A crease this share of the length before the start is at it, but for rounding.
const AT_START: f64 = 1e-9;

pub struct Warp {
    tracks: Tracks,
    /// The common share of each track, and of the first one a lap later.
    means: Vec<f64>,
    /// The common share, the mean turn and the radius of some bends.
    bends: Vec<(f64, f64, f64)>,
    /// The stretched share at u = 0, and its gain in a lap.
    origin: f64,
    lap: f64,
}

impl Warp {
    /// Closed sections get u = 0 at the first crease, or else where the first section starts.
    pub fn new(mut tracks: Tracks) -> Result<Self> {
        if tracks.all.is_empty() {
            tracks.all.try_push(Track::featureless(copied(&tracks.starts)?))?;
        }
        let place = |track: usize| (tracks.all[track].shares[0] + AT_START).rem_euclid(1.0);
        let creases = (0..tracks.all.len()).filter(|&track| tracks.all[track].is_crease);
        let seam = creases.min_by(|&a, &b| place(a).total_cmp(&place(b)));
        if let Some(seam) = seam.filter(|_| tracks.is_closed) {
            tracks.lead_with(seam);
        }
        let (count, sections) = (tracks.all.len(), tracks.starts.len());
        let mut means = zeros(count + 1)?;
        for section in 0..sections {
            let lap = tracks.lap(section)?;
            (0..count).for_each(|i| means[i] += (lap[i] - lap[0]) / sections as f64);
        }
        means[count] = 1.0;
        let bends = tracks.all.iter().zip(&means).filter(|(track, _)| !track.is_crease);
        let mut bends =
            collected(bends.filter_map(|(track, &mean)| {
                track.bend().map(|(turn, radius)| (mean, turn, radius))
            }))?;
        bends.sort_unstable_by(|a, b| (a.2 / a.1).total_cmp(&(b.2 / b.1)));
        bends.truncate(MOST_BENDS);
        let mut warp = Self { tracks, means, bends, origin: 0.0, lap: 1.0 };
        (warp.origin, warp.lap) = (warp.stretched(0.0), warp.stretched(1.0) - warp.stretched(0.0));
        if seam.is_none() {
            warp.origin += warp.lap * warp.parameters(0, &[0.0])?[0];
        }
        Ok(warp)
    }

    /// The values of u at which the surface has a crease, with 0 and 1; none if it is periodic.
    pub fn creases(&self) -> Result<Vec<f64>> {
        let tracks = self.tracks.all.iter().zip(&self.means).filter(|(track, _)| track.is_crease);
        let mut creases = collected(tracks.map(|(_, &mean)| self.parameter(mean)))?;
        creases.retain(|&u| u < 1.0);
        creases.dedup_by(|later, earlier| later <= earlier);
        if !creases.is_empty() {
            creases.try_push(1.0)?;
        }
        Ok(creases)
    }

    /// The values of u at some shares of a section. They increase, and may lie laps away.
    pub fn parameters(&self, section: usize, shares: &[f64]) -> Result<Vec<f64>> {
        let (lap, count) = (self.tracks.lap(section)?, self.tracks.all.len());
        let secant =
            |gap: usize| (self.means[gap + 1] - self.means[gap]) / (lap[gap + 1] - lap[gap]);
        // The slope at a track over the secant of a gap beside it. The harmonic mean is monotone.
        let slope = |track: usize, gap: usize, other: usize| {
            let ratio = 2.0 / (1.0 + secant(gap) / secant(other));
            if self.tracks.all[track].is_crease || ratio.is_nan() { 1.0 } else { ratio }
        };
        collected(shares.iter().map(|&share| {
            let laps = if self.tracks.is_closed { (share - lap[0]).floor() } else { 0.0 };
            let (gap, t) = locate(&lap, share - laps);
            let (before, after) = ((gap + count - 1) % count, (gap + 1) % count);
            let (start, end) = (slope(gap, gap, before) - 1.0, slope(after, gap, after) - 1.0);
            let along = t + t * (1.0 - t) * (start * (1.0 - t) - end * t);
            laps + self.parameter(self.means[gap] + along * (self.means[gap + 1] - self.means[gap]))
        }))
    }

    fn parameter(&self, share: f64) -> f64 {
        (self.stretched(share) - self.origin) / self.lap
    }

    fn stretched(&self, share: f64) -> f64 {
        let bends = self.bends.iter().map(|&(place, turn, radius)| {
            let parabola = |way: f64| way / (radius * radius + 0.25 * way * way).sqrt().sqrt();
            let way = if self.tracks.is_closed { offset(share - place) } else { share - place };
            turn / PI * (parabola(way) + (share - place - way) * 2.0 * parabola(0.5))
        });
        LENGTH_WEIGHT * share + bends.sum::<f64>()
    }
}
