//! How a cloud scatters about a surface: what no surface without ripples can take away.

use super::descent::Fit;
use super::problem::PatchProblem;
use crate::Result;
use crate::memory::{collected, filled};

/// The most points that are measured.
const MOST_POINTS: usize = 4000;

/// The points in a bin within which the surface's own error hardly changes.
const PER_BIN: usize = 2;

/// No height counts as more than this many times their median, so that strays do not decide.
const STRAY: f64 = 5.0;

/// The heights are noise if their root mean square is at most this multiple of that within bins.
const WHITE: f64 = 1.15;

/// Of any noise with one peak, at least 17% is within 0.3 of its root mean square. Between two
/// sheets there is less than this share.
const NEAR: f64 = 0.3;
const HOLLOW: f64 = 0.06;

#[derive(Clone, Copy)]
pub struct Scatter {
    /// The root mean square of the points' heights above the surface, raised by the share that its
    /// control points have absorbed.
    pub height: f64,
    /// Whether they lie to either side of it, and hardly any on it.
    pub is_hollow: bool,
}

/// The scatter about a fit, if neighbouring points differ as much as any do. The fit has fewer
/// control points than there are points.
pub fn scatter_about(problem: &PatchProblem, fit: &Fit) -> Result<Option<Scatter>> {
    let count = problem.data().len();
    let samples = (0..count)
        .step_by(count.div_ceil(MOST_POINTS))
        .map(|i| fit.set.sample_of(i, problem, &fit.net));
    let heights = collected(samples.map(|sample| (sample.at, sample.offset.dot(sample.normal))))?;
    let mut sizes = collected(heights.iter().map(|(_, height)| height.abs()))?;
    let (total, middle) = (sizes.len() as f64, sizes.len() / 2);
    let bound = STRAY * *sizes.select_nth_unstable_by(middle, f64::total_cmp).1;

    // For each bin: its points, and the sum of their heights.
    let side = (heights.len() / PER_BIN).isqrt().max(1);
    let (mut bins, mut squares) = (filled(side * side, (0.0, 0.0))?, 0.0);
    for &(at, height) in &heights {
        let ([i, j], height) =
            (at.map(|x| ((x * side as f64) as usize).min(side - 1)), height.max(-bound).min(bound));
        let (count, sum) = bins[i * side + j];
        (bins[i * side + j], squares) = ((count + 1.0, sum + height), squares + height * height);
    }
    let filled = || bins.iter().filter(|(count, _)| *count > 0.0);
    let within = squares - filled().map(|(count, sum)| sum * sum / count).sum::<f64>();
    let (height, freedom) = ((squares / total).sqrt(), total - filled().count() as f64);
    let near = sizes.iter().filter(|&&size| size < NEAR * height).count() as f64;
    let is_white = freedom * height * height < WHITE * WHITE * within;
    let left = 1.0 - fit.net.points.len() as f64 / count as f64;
    Ok(is_white
        .then_some(Scatter { height: height / left.sqrt(), is_hollow: near < HOLLOW * total }))
}
