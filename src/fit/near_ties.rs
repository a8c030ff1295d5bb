//! The sites that a fit does not tell apart.

use crate::fit::overshoot::Corridor;

/// No knot is added to tell sites apart that are this close, against the gaps around them.
const NEAR_TIE: f64 = 1e-8;

/// A cluster with more gaps than this, of about one size, is data in its own right and no tie.
const LARGEST_TIE: usize = 16;

/// The gaps around a near tie are looked for among this many on each side.
const TIE_REACH: usize = 64;

/// Gaps within this factor of each other are taken to grow gradually.
const GRADUAL: f64 = 1e4;

/// What a message calls the sites that count as one.
pub const TIED: &str = "tied x (or x within 1e-8 of the gaps around them)";

/// A gap is of a cluster's size from this share of its width on.
const ALIKE: f64 = 1.0 / 16.0;

/// Whether a gap is more than a near tie against the widest.
pub fn is_plain_gap(corridor: &Corridor, width: f64) -> bool {
    width > NEAR_TIE * corridor.widest_gap
}

/// Whether `site` is as good as tied with the one before it. An anchor never is.
pub fn is_near_tie(corridor: &Corridor, site: f64) -> bool {
    let x = corridor.points.x;
    let i = x.partition_point(|&other| other < site);
    if i == 0 || x.get(i) != Some(&site) {
        return false;
    }
    let width = site - x[i - 1];
    let (mut alike, gap) = (0, |j: usize| x[j + 1] - x[j]);
    // Gaps that grow gradually, as on a logarithmic scale, are no ties.
    let mut is_beyond = |&gap: &f64| {
        alike += usize::from(gap > ALIKE * width && gap <= GRADUAL * width);
        gap > GRADUAL * width
    };
    let left = (i.saturating_sub(TIE_REACH)..i).rev().map(gap).find(&mut is_beyond);
    let right = (i..(x.len() - 1).min(i + TIE_REACH)).map(gap).find(&mut is_beyond);
    let around = left.into_iter().chain(right).reduce(f64::min);
    alike <= LARGEST_TIE && around.is_some_and(|around| width < NEAR_TIE * around)
}
