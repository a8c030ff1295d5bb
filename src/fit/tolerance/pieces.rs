//! Cutting the points into smooth pieces at their corners, and joining the fits of the pieces.

use crate::Result;
use crate::fit::problem::FitProblem;
use crate::fit::search::WorkingSpline;
use crate::least_squares::{Points, Space};
use crate::linalg::scale::distance;
use crate::memory::{TryGrow, collected, filled, reserved};

/// Fits a piece, and returns its points' parameters too.
type PieceFit<'a> = dyn FnMut(Points, Space) -> Result<(WorkingSpline, Vec<f64>)> + 'a;

/// One point for each distinct site. A closed curve with corners is cut open at the first.
pub struct SmoothPieces<'a> {
    space: Space<'a>,
    dim: usize,
    x: Vec<f64>,
    y: Vec<f64>,
    /// Tied points are replaced by their centre, whose tolerance is less by their spread.
    weights: Vec<f64>,
    /// The point that stands for each sample.
    places: Vec<usize>,
    /// The points at which pieces end, the first and the last included.
    cuts: Vec<usize>,
    /// Whether the curve passes through its first point, and its last.
    pins_ends: [bool; 2],
}

impl<'a> SmoothPieces<'a> {
    pub fn new(problem: &'a FitProblem, tolerance: f64) -> Result<Self> {
        let (samples, points) = (problem.scaled.samples, problem.scaled.points());
        let (n, dim, mut space) = (samples.count(), samples.dim, problem.space());
        let mut is_corner = filled(n, false)?;
        for (i, &corner) in problem.options.corners.iter().enumerate() {
            ensure!(corner < n, BadValue, "corners[{i}] = {corner} is not below n = {n}");
            is_corner[corner] = true;
        }
        let (mut x, mut y, mut weights) =
            (reserved(n + 1)?, reserved((n + 1) * dim)?, reserved(n + 1)?);
        let (mut places, mut cuts) = (reserved(n)?, Vec::new());
        for tie in points.x.chunk_by(|a, b| a == b) {
            let (tied, place) = (places.len()..places.len() + tie.len(), x.len());
            y.try_extend((0..dim).map(|d| {
                let values = || tied.clone().map(|i| points.value(i)[d]);
                values().fold(f64::MAX, f64::min).midpoint(values().fold(f64::MIN, f64::max))
            }))?;
            let spread = tied
                .clone()
                .map(|i| distance(points.value(i), &y[place * dim..]))
                .fold(0.0, f64::max);
            weights.try_push(if spread < tolerance {
                (tolerance / (tolerance - spread)).min(1e6)
            } else {
                1.0
            })?;
            cuts.try_extend(tied.clone().any(|i| is_corner[samples.origin(i)]).then_some(place))?;
            places.try_extend(tied.map(|_| place))?;
            x.try_push(tie[0])?;
        }
        let is_cut_open = space.is_periodic && !cuts.is_empty();
        if is_cut_open {
            let (first, count, period) = (cuts[0], x.len(), space.domain.1 - space.domain.0);
            x.rotate_left(first);
            y.rotate_left(first * dim);
            weights.rotate_left(first);
            x.try_push(x[0])?;
            (0..dim).try_for_each(|d| y.try_push(y[d]))?;
            weights.try_push(weights[0])?;
            x[count - first..].iter_mut().for_each(|site| *site += period);
            if !samples.parameters.is_empty() {
                let origin = x[0];
                x.iter_mut().for_each(|site| *site = (*site - origin).min(1.0));
                x[count] = 1.0;
            }
            cuts.iter_mut().for_each(|cut| *cut -= first);
            places.iter_mut().for_each(|place| *place = (*place + count - first) % count);
            space = Space::new(space.degree, (x[0], x[count]), false);
        }
        let is_end_marked = [cuts.first() == Some(&0), cuts.last() == Some(&(x.len() - 1))];
        cuts.try_insert(0, 0)?;
        cuts.try_push(x.len() - 1)?;
        cuts.dedup_by(|a, b| x[*a] == x[*b]);
        let last = cuts.len() - 1;
        cuts[last] = x.len() - 1;
        for (pin, place) in space.pins.iter().zip([0, x.len() - 1]) {
            if let Some(value) = pin.value {
                y[place * dim..][..dim].copy_from_slice(value);
            }
        }
        let pins_ends = is_end_marked.map(|is| is || is_cut_open || !problem.options.has_free_ends);
        Ok(Self { space, dim, x, y, weights, places, cuts, pins_ends })
    }

    /// The joined fits of the pieces, and the parameter of each sample.
    pub fn fit(&self, fit_piece: &mut PieceFit) -> Result<(WorkingSpline, Vec<f64>)> {
        let weights = self.weights.iter().any(|&weight| weight != 1.0).then_some(&self.weights[..]);
        let all = Points { x: &self.x, y: &self.y, dim: self.dim, weights };
        let mut piece = |cut: &[usize]| {
            let mut space = self.space;
            for (side, is_outer) in [cut[0] == 0, cut[1] + 1 == all.x.len()].into_iter().enumerate()
            {
                if !space.is_periodic && (self.pins_ends[side] || !is_outer) {
                    space.pins[side].value = Some(all.value(cut[side]));
                    space.pins[side].tangent = space.pins[side].tangent.filter(|_| is_outer);
                }
            }
            if !space.is_periodic {
                space.domain = (all.x[cut[0]], all.x[cut[1]]);
            }
            fit_piece(all.part(cut[0]..cut[1] + 1), space)
        };
        let (mut spline, mut sites) = piece(&self.cuts[..2])?;
        for cut in self.cuts[1..].windows(2) {
            let (next, next_sites) = piece(cut)?;
            spline.append(&next)?;
            sites.try_extend(next_sites[1..].iter().copied())?;
        }
        Ok((spline, collected(self.places.iter().map(|&place| sites[place]))?))
    }
}
