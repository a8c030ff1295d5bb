//! The same curve on more knots, or at a higher degree, by the Oslo algorithm.
//! Each new coefficient is a convex combination of old ones, so no accuracy is lost.
//!
//! See Cohen, Lyche and Riesenfeld, "Discrete B-splines and subdivision techniques in
//! computer-aided geometric design and computer graphics" (1980).

use crate::Result;
use crate::limits::MAX_ORDER;
use crate::memory::{collected, zeros};
use crate::spline::{BSpline, basis, knots};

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

    /// The same clamped spline, one degree higher. A coefficient is the mean of the old degree's
    /// over the ways of leaving one inner knot out.
    pub(super) fn elevated(&self) -> Result<Self> {
        let (degree, dim) = (self.degree() + 1, self.dim());
        let runs = self.knot_vector().chunk_by(|a, b| a == b);
        let fine = collected(runs.flat_map(|run| run.iter().chain(&run[..1]).copied()))?;
        let mut coefficients = zeros((fine.len() - degree - 1).saturating_mul(dim))?;
        let weights = &mut [0.0; MAX_ORDER][..degree];
        for (window, point) in fine.windows(degree + 1).zip(coefficients.chunks_exact_mut(dim)) {
            for omitted in 1..=degree {
                let inner = window[1..omitted].iter().chain(&window[omitted + 1..]).copied();
                let first = refinement_weights(self.knot_vector(), window[0], inner, weights);
                accumulate(weights, &self.coefficients()[first * dim..], point);
            }
            point.iter_mut().for_each(|sum| *sum /= degree as f64);
        }
        Self::from_solution(degree, dim, fine, coefficients)
    }
}
