//! Matching the features of each section with those before it.
//!
//! A track has a place on every section: a feature, or where it has none the place that keeps its
//! share of the way between the neighbouring tracks. Features are paired in order, by dynamic
//! programming, for the greatest likeness in place, direction and turn.

use super::alignment::Alignment;
use super::features::{Feature, TOGETHER, offset};
use crate::Result;
use crate::linalg::space::dot;
use crate::memory::{TryGrow, collected, filled};
use crate::patch::polygon::{locate, look_up};

/// Features this share of the length apart are half as alike.
const NEAR: f64 = 0.15;

/// Only corners are matched from farther apart than this.
const FAR: f64 = 0.25;

/// Or with directions that differ by more than this share of the lesser turn. That would twist the
/// surface for a slight bend, which may be another one altogether.
const ASKEW: f64 = 0.4;

/// Two corners are more alike by this turn, since a crease that fades out costs control points.
const CREASE: f64 = 1.0;

pub struct Track {
    /// The share on each section. On closed ones it may lie laps away.
    pub shares: Vec<f64>,
    /// Its last feature, turned into the plane of the last section.
    last: Feature,
    /// Whether any of its features is a corner.
    pub is_crease: bool,
    /// The sums over its bends of 1, of the turn, and of the logarithm of the radius.
    bends: [f64; 3],
}

impl Track {
    pub fn featureless(shares: Vec<f64>) -> Self {
        Self { shares, last: Feature::default(), is_crease: false, bends: [0.0; 3] }
    }

    fn pass(&mut self, feature: Feature) {
        self.last = feature;
        self.is_crease |= feature.is_corner();
        if !feature.is_corner() {
            let terms = [1.0, feature.turn, feature.radius.ln()];
            self.bends = [0, 1, 2].map(|i| self.bends[i] + terms[i]);
        }
    }

    /// The mean turn over all sections and the mean radius, if it has bends.
    pub fn bend(&self) -> Option<(f64, f64)> {
        let [count, turns, logarithms] = self.bends;
        (count > 0.0).then(|| (turns / self.shares.len() as f64, (logarithms / count).exp()))
    }
}

/// Tracks in order, all within one lap of the first. On open sections that is their start.
pub struct Tracks {
    pub all: Vec<Track>,
    /// The share on each section that the alignments alone lay on the first one's start.
    pub starts: Vec<f64>,
    pub is_closed: bool,
}

impl Tracks {
    /// The shares of all tracks on a section, and of the first one a lap later.
    pub fn lap(&self, section: usize) -> Result<Vec<f64>> {
        let shares = self.all.iter().map(|track| track.shares[section]);
        collected(shares.chain([self.all[0].shares[section] + 1.0]))
    }

    /// Continues the tracks on one more section.
    pub fn extend(&mut self, mut features: Vec<Feature>, alignment: Alignment) -> Result<()> {
        let section = self.starts.len();
        let start = self.starts.last().map_or(0.0, |start| start + alignment.shift);
        self.starts.try_push(start)?;
        for track in &mut self.all {
            track.shares.try_push(track.shares[section - 1] + alignment.shift)?;
            track.last.inward = alignment.rotation.apply(track.last.inward);
        }
        let Some(&first) = features.first() else { return Ok(()) };
        let anchor = if self.all.is_empty() {
            let shares = collected(self.starts.iter().map(|other| first.share + (other - start)))?;
            self.all.try_push(Track::featureless(shares))?;
            Some(0)
        } else if self.is_closed {
            self.lead_with_likest(&features)
        } else {
            Some(0)
        };
        // From here on the features too are in order within one lap of the first track.
        let foreseen = self.lap(section)?;
        let origin = anchor.map_or(foreseen[0], |i| features[i].share);
        let first = foreseen[0] + offset(origin - foreseen[0]);
        features.iter_mut().for_each(|it| it.share = first + (it.share - origin).rem_euclid(1.0));
        features.sort_unstable_by(|a, b| a.share.total_cmp(&b.share));
        let mut pairs = Vec::new();
        if anchor.is_some() {
            pairs = self.pair(&features)?;
        }
        self.place(&mut features, &pairs, &foreseen)?;
        self.begin_tracks(&features)
    }

    fn likeness(&self, track: usize, feature: &Feature) -> f64 {
        let Track { shares, last, .. } = &self.all[track];
        let apart = feature.share - shares[shares.len() - 1];
        let apart = if self.is_closed { offset(apart) } else { apart };
        let are_corners = last.is_corner() && feature.is_corner();
        let cosine = dot(last.inward, feature.inward);
        let turn = last.turn.min(feature.turn);
        if (apart.abs() > FAR || cosine < (ASKEW * turn).cos()) && !are_corners {
            return 0.0;
        }
        let turn = turn + if are_corners { CREASE } else { 0.0 };
        turn * cosine / (1.0 + (apart / NEAR).powi(2))
    }

    /// Makes the track of the likest pair the first, and returns its feature.
    fn lead_with_likest(&mut self, features: &[Feature]) -> Option<usize> {
        let mut best = (0.0, None);
        for track in 0..self.all.len() {
            for (i, feature) in features.iter().enumerate() {
                let likeness = self.likeness(track, feature);
                best = if likeness > best.0 { (likeness, Some((track, i))) } else { best };
            }
        }
        let (track, feature) = best.1?;
        self.lead_with(track);
        Some(feature)
    }

    /// Makes a track of closed sections the first.
    pub fn lead_with(&mut self, track: usize) {
        self.all[..track].iter_mut().flat_map(|it| &mut it.shares).for_each(|share| *share += 1.0);
        self.all.rotate_left(track);
    }

    /// The pairs of a track and a feature, in order, that are likest. The first ones are a pair.
    fn pair(&self, features: &[Feature]) -> Result<Vec<(usize, usize)>> {
        let (rows, columns) = (self.all.len(), features.len());
        let mut sums = filled(rows.saturating_mul(columns), 0.0f64)?;
        let at = |track: usize, i: usize| track * columns + i;
        for track in 1..rows {
            for i in 1..columns {
                let paired = sums[at(track - 1, i - 1)] + self.likeness(track, &features[i]);
                sums[at(track, i)] = paired.max(sums[at(track - 1, i)]).max(sums[at(track, i - 1)]);
            }
        }
        let (mut pairs, mut track, mut i) = (Vec::new(), rows - 1, columns - 1);
        while track > 0 && i > 0 {
            if sums[at(track, i)] == sums[at(track - 1, i)] {
                track -= 1;
            } else if sums[at(track, i)] == sums[at(track, i - 1)] {
                i -= 1;
            } else {
                pairs.try_push((track, i))?;
                (track, i) = (track - 1, i - 1);
            }
        }
        pairs.try_push((0, 0))?;
        pairs.reverse();
        Ok(pairs)
    }

    /// Puts each track on its feature, or between those beside it. The `features` keep those that
    /// got no track.
    fn place(
        &mut self,
        features: &mut Vec<Feature>,
        pairs: &[(usize, usize)],
        foreseen: &[f64],
    ) -> Result<()> {
        let (section, count) = (self.starts.len() - 1, self.all.len());
        let (mut is_placed, mut is_free) = (filled(count, false)?, filled(features.len(), true)?);
        if !pairs.is_empty() {
            let from =
                collected(pairs.iter().map(|pair| foreseen[pair.0]).chain([foreseen[count]]))?;
            let to = pairs.iter().map(|pair| features[pair.1].share);
            let to = collected(to.chain([features[0].share + 1.0]))?;
            for (track, &share) in self.all.iter_mut().zip(foreseen) {
                track.shares[section] = look_up(&from, &to, share);
            }
        }
        for &(track, i) in pairs {
            self.all[track].pass(features[i]);
            (is_placed[track], is_free[i]) = (true, false);
        }
        // A track that all but meets a feature takes it, or a sliver would lie between them.
        let lap = self.lap(section)?;
        for (feature, is_free) in features.iter().zip(&mut is_free).filter(|(_, is)| **is) {
            let (gap, along) = locate(&lap, feature.share);
            let nearest = gap + usize::from(along > 0.5);
            let (track, apart) = (nearest % count, feature.share - lap[nearest]);
            if !is_placed[track] && apart.abs() <= TOGETHER {
                self.all[track].shares[section] += apart;
                self.all[track].pass(*feature);
                (is_placed[track], *is_free) = (true, false);
            }
        }
        let mut is_free = is_free.into_iter();
        features.retain(|_| is_free.next() == Some(true));
        Ok(())
    }

    /// Begins a track at each of these features of the last section.
    fn begin_tracks(&mut self, features: &[Feature]) -> Result<()> {
        let section = self.starts.len() - 1;
        let laps = (0..=section).filter(|_| !features.is_empty()).map(|k| self.lap(k));
        let mut all_laps = Vec::new();
        for lap in laps {
            all_laps.try_push(lap?)?;
        }
        for feature in features {
            let last = &all_laps[section];
            let share = last[0] + (feature.share - last[0]).rem_euclid(1.0);
            let shares = collected(all_laps.iter().map(|lap| look_up(last, lap, share)))?;
            let place = self.all.partition_point(|track| track.shares[section] <= share);
            self.all.try_insert(place, Track::featureless(shares))?;
            self.all[place].pass(*feature);
        }
        Ok(())
    }
}
