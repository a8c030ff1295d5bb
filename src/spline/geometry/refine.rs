//! The same curve on more knots, or at a higher degree, by the Oslo algorithm.
//! Each new coefficient is a convex combination of old ones, so no accuracy is lost.
//!
//! See Cohen, Lyche and Riesenfeld, "Discrete B-splines and subdivision techniques in
//! computer-aided geometric design and computer graphics" (1980).

use crate::Result;
use crate::error::Number;
use crate::limits::{MAX_ORDER, check_finite};
use crate::memory::{collected, filled, zeros};
use crate::spline::{BSpline, basis, knots};
use std::iter::repeat_n;

/// The weights, on the coefficients from the returned index on, that give the coefficient of a
/// finer B-spline: the one that starts at `first` and whose inner knots are `inner`.
pub(super) fn refinement_weights(
    coarse: &[f64],
    first: f64,
    inner: impl Iterator<Item = f64>,
    weights: &mut [f64],
) -> usize {
    let degree = weights.len() - 1;
    let span = knots::find_span(coarse, degree, first);
    weights[0] = 1.0;
    for (done, knot) in inner.enumerate() {
        basis::raise(coarse, done + 1, span, knot, weights);
    }
    span - degree
}

/// Adds the weighted control points, from the start of `points`, to `sum`.
pub(super) fn accumulate(weights: &[f64], points: &[f64], sum: &mut [f64]) {
    for (weight, point) in weights.iter().zip(points.chunks_exact(sum.len())) {
        sum.iter_mut().zip(point).for_each(|(sum, value)| *sum += weight * value);
    }
}

impl BSpline {
    /// The same function, clamped, with a caller's knots added.
    pub(super) fn with_knots(&self, added: &[f64]) -> Result<Self> {
        let spline = self.clamped()?;
        check_finite("knots", added)?;
        knots::check_strictly_inside("knots", added, spline.domain())?;
        let mut fine = collected(spline.knot_vector().iter().chain(added).copied())?;
        fine.sort_unstable_by(f64::total_cmp);
        let most = spline.degree() + 1;
        if let Some(run) = fine.chunk_by(|a, b| a == b).find(|run| run.len() > most) {
            let (i, knot) = (added.iter().rposition(|&t| t == run[0]).unwrap_or(0), Number(run[0]));
            return Err(error!(BadKnots, "knots[{i}] = {knot} would occur more than {most} times"));
        }
        spline.refined(fine)
    }

    /// The same clamped spline on a knot vector that holds all its own knots.
    pub(super) fn refined(&self, fine: Vec<f64>) -> Result<Self> {
        let (degree, dim) = (self.degree(), self.dim());
        let mut coefficients = zeros((fine.len() - degree - 1).saturating_mul(dim))?;
        let weights = &mut [0.0; MAX_ORDER][..=degree];
        for (window, point) in fine.windows(degree + 1).zip(coefficients.chunks_exact_mut(dim)) {
            let inner = window[1..].iter().copied();
            let first = refinement_weights(self.knot_vector(), window[0], inner, weights);
            accumulate(weights, &self.coefficients()[first * dim..], point);
        }
        Self::from_solution(degree, dim, fine, coefficients)
    }

    /// The same clamped spline at a higher degree. A coefficient is the mean of the old degree's
    /// over the ways of leaving out as many inner knots as the degree rises. Those means follow a
    /// recurrence on the numbers of knots kept and left out, so no way is visited on its own.
    pub(super) fn elevated(&self, degree: usize) -> Result<Self> {
        let (old, dim, coarse) = (self.degree(), self.dim(), self.knot_vector());
        let runs = coarse.chunk_by(|a, b| a == b);
        let rise = degree - old;
        let fine = collected(runs.flat_map(|run| repeat_n(run[0], run.len() + rise)))?;
        let mut coefficients = zeros((fine.len() - degree - 1).saturating_mul(dim))?;
        // Row j holds the mean weights for the knots so far, j of them being left out.
        let mut means = filled(rise + 1, [0.0; MAX_ORDER])?;
        for (window, point) in fine.windows(degree + 1).zip(coefficients.chunks_exact_mut(dim)) {
            let span = knots::find_span(coarse, old, window[0]);
            means.iter_mut().for_each(|weights| weights[0] = 1.0);
            for kept in 1..=old {
                basis::raise(coarse, kept, span, window[kept], &mut means[0]);
                for omitted in 1..=rise {
                    let (earlier, rest) = means.split_at_mut(omitted);
                    let (without, with) = (&earlier[omitted - 1], &mut rest[0][..=kept]);
                    basis::raise(coarse, kept, span, window[kept + omitted], with);
                    let share = omitted as f64 / (kept + omitted) as f64;
                    for (with, without) in with.iter_mut().zip(without) {
                        *with += share * (without - *with);
                    }
                }
            }
            accumulate(&means[rise][..=old], &self.coefficients()[(span - old) * dim..], point);
        }
        Self::from_solution(degree, dim, fine, coefficients)
    }
}
