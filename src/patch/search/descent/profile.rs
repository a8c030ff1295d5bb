//! Which spans of which direction the errors of a fit are due to.
//!
//! An error that more knots in u would mend swings along u within each cell of the knots, and
//! changes slowly along v. So the largest error of each cell is shared between the directions as
//! the main effects of an analysis of variance are.

use super::working_set::WorkingSet;
use crate::Result;
use crate::memory::{collected, filled, zeros};
use crate::patch::net::{Axis, Freedom};

/// The parts of a span whose mean errors are compared.
const PARTS: usize = 6;

/// The share of an angle's error that is put down to the knots. Weights mend the rest.
const ANGLE_SHARE: f64 = 0.5;

/// Main effects below this share of a cell's error say nothing of its direction.
const SILENT: f64 = 1e-3;

#[derive(Clone, Copy, Default)]
struct Cell {
    counts: [[f64; PARTS]; 2],
    sums: [[f64; PARTS]; 2],
    /// The same sums, less the other direction's means.
    own_sums: [[f64; PARTS]; 2],
    squares: f64,
    largest: f64,
}

/// The part of the sum of squares that the means of some groups explain.
fn explained(sums: &[f64; PARTS], counts: &[f64; PARTS]) -> f64 {
    let (sum, count) = (sums.iter().sum::<f64>(), counts.iter().sum::<f64>());
    let groups = sums.iter().zip(counts).map(|(sum, count)| sum * sum / count.max(1.0));
    groups.sum::<f64>() - sum * sum / count.max(1.0)
}

impl Cell {
    /// The share of u in the error.
    fn share(&self) -> f64 {
        let (sum, count) = (self.sums[0].iter().sum::<f64>(), self.counts[0].iter().sum::<f64>());
        let plain = [0, 1].map(|d| explained(&self.sums[d], &self.counts[d]));
        let own = [0, 1].map(|d| explained(&self.own_sums[d], &self.counts[d]).min(plain[d]));
        let groups =
            self.counts.map(|counts| counts.iter().filter(|&&n| n > 0.0).count() as f64 - 1.0);
        let unexplained =
            self.squares - sum * sum / count.max(1.0) - (plain[0] + own[1]).max(plain[1] + own[0]);
        let noise = unexplained.max(0.0) / (count - 1.0 - groups[0] - groups[1]).max(1.0);
        let [u, v] = [0, 1].map(|d| (own[d] - groups[d] * noise).max(0.0).sqrt());
        if u + v > SILENT * self.largest { u / (u + v) } else { 0.5 }
    }
}

/// For each direction and span, its part of the largest error, as a share of what is allowed.
pub struct Profile(pub [Vec<f64>; 2]);

impl Profile {
    pub fn new(axes: &[Axis; 2], set: &WorkingSet, tolerance: f64) -> Result<Self> {
        let spans = axes.each_ref().map(Axis::span_count);
        let mut errors = [zeros(spans[0])?, zeros(spans[1])?];
        let mut blame =
            |d: usize, span: usize, error: f64| errors[d][span] = error.max(errors[d][span]);
        let mut cells = filled(spans[0] * spans[1], Cell::default())?;
        let entries = collected(set.samples.iter().map(|sample| {
            let [u, v] = [0, 1].map(|d| axes[d].part_of(sample.at[d], PARTS));
            let (scale, height) =
                (1.0 / (tolerance + sample.site.slack), sample.offset.dot(sample.normal));
            // What is left lies in the surface: the edge itself misses the point.
            let aside = || sample.offset.across(sample.normal).length() * scale;
            match sample.freedom {
                Freedom::Anywhere => {}
                Freedom::Along(d, _) => blame(d, [u.0, v.0][d], aside()),
                Freedom::Nowhere => (0..2).for_each(|d| blame(d, [u.0, v.0][d], 0.5 * aside())),
            }
            (u.0 * spans[1] + v.0, [u.1, v.1], height * scale)
        }))?;
        for &(cell, parts, error) in &entries {
            let cell = &mut cells[cell];
            for d in 0..2 {
                cell.counts[d][parts[d]] += 1.0;
                cell.sums[d][parts[d]] += error;
            }
            (cell.squares, cell.largest) =
                (cell.squares + error * error, cell.largest.max(error.abs()));
        }
        for &(cell, parts, error) in &entries {
            let cell = &mut cells[cell];
            for (d, other) in [(0, 1), (1, 0)] {
                let mean = cell.sums[other][parts[other]] / cell.counts[other][parts[other]];
                cell.own_sums[d][parts[d]] += error - mean;
            }
        }
        for (i, cell) in cells.iter().enumerate() {
            let share = cell.share();
            blame(0, i / spans[1], cell.largest * share);
            blame(1, i % spans[1], cell.largest * (1.0 - share));
        }
        for station in &set.stations {
            let along = 1 - station.across;
            blame(along, axes[along].span_of(station.at[along]), ANGLE_SHARE * station.error);
        }
        Ok(Self(errors))
    }

    pub fn largest(&self, d: usize) -> f64 {
        self.0[d].iter().copied().fold(0.0, f64::max)
    }
}
