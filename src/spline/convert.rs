//! A B-spline in other forms: cut to part of its domain, as Bezier segments, or in powers.

use super::{BSpline, de_boor, knots};
use crate::Result;
use crate::limits::{MAX_ORDER, first_beyond};
use crate::linalg::scale::unit_scale;
use crate::memory::{collected, copied, zeros};

/// A rounding error is trimmed off only beside a span this many times as long.
const SLIVER_RATIO: f64 = 1e3;

impl BSpline {
    /// The spans of the domain that are not empty.
    pub(crate) fn spans(&self) -> impl Iterator<Item = usize> {
        let knots = self.knot_vector();
        (self.degree()..self.coefficient_count()).filter(|&span| knots[span] < knots[span + 1])
    }

    /// The distinct knots of the domain, its ends included.
    pub fn breaks(&self) -> Result<Vec<f64>> {
        knots::breaks(self.knot_vector(), self.degree())
    }

    /// The distinct knots of the whole knot vector, and how often each occurs.
    pub fn distinct_knots(&self) -> Result<(Vec<f64>, Vec<usize>)> {
        let runs = || self.knot_vector().chunk_by(|a, b| a == b);
        Ok((collected(runs().map(|run| run[0]))?, collected(runs().map(<[f64]>::len))?))
    }

    /// The same function on `from < to` within the domain, with clamped ends.
    pub(crate) fn restricted(&self, from: f64, to: f64) -> Result<Self> {
        self.part((self.span_of(from), from), (self.span_of(to.next_down()), to))
    }

    /// As [`Self::restricted`], but a cut that misses a knot only by rounding leaves no sliver of
    /// a span, which CAD kernels refuse.
    pub(crate) fn trimmed(&self, from: f64, to: f64) -> Result<Self> {
        let (knots, (start, end)) = (self.knot_vector(), self.domain());
        let rounding = 8.0 * f64::EPSILON * start.abs().max(end.abs());
        let span_beside = |x: f64, inwards: f64, exact: usize| {
            let span = self.span_of(x + inwards * rounding);
            let is_sliver =
                (knots[span + 1] - knots[span]).min(to - from) > SLIVER_RATIO * rounding;
            (if is_sliver { span } else { exact }, x)
        };
        let exact = (self.span_of(from), self.span_of(to.next_down()));
        self.part(span_beside(from, 1.0, exact.0), span_beside(to, -1.0, exact.1))
    }

    /// Spans `first..=last`, the outer ones cut or continued to `from` and `to`.
    fn part(&self, (first, from): (usize, f64), (last, to): (usize, f64)) -> Result<Self> {
        let (degree, dim, old) = (self.degree(), self.dim(), self.knot_vector());
        let knots = knots::clamped(degree, (from, to), &old[first + 1..=last])?;
        let mut coefficients = copied(
            &self.coefficients()[(first - degree) * dim..][..(last - first + degree + 1) * dim],
        )?;
        let work = &mut [0.0; MAX_ORDER][..=degree];
        let mut update = |offset: usize, d: usize, change: &dyn Fn(&mut [f64])| {
            let values = &mut coefficients[offset * dim + d..];
            (0..=degree).for_each(|i| work[i] = values[i * dim]);
            change(work);
            (0..=degree).for_each(|i| values[i * dim] = work[i]);
        };
        let (head, tail) =
            (de_boor::window(old, degree, first), de_boor::window(old, degree, last));
        for d in 0..dim {
            update(0, d, &|work| de_boor::clamp_start(head, work, from));
            update(last - first, d, &|work| {
                de_boor::clamp_end(
                    |i| if tail[i] > old[first] { tail[i] } else { from },
                    tail,
                    work,
                    to,
                )
            });
        }
        Self::from_solution(degree, dim, knots, coefficients)
    }

    /// The same function with clamped ends.
    pub(crate) fn clamped(&self) -> Result<Self> {
        self.restricted(self.domain().0, self.domain().1)
    }

    /// The `degree + 1` Bezier control points of each piece between the [`Self::breaks`].
    pub fn bezier_points(&self) -> Result<Vec<f64>> {
        self.by_piece(|window, work, (start, end)| de_boor::bezier(window, work, start, end))
    }

    /// Each piece's coefficients in rising powers of the distance from its first break.
    pub fn power_coefficients(&self) -> Result<Vec<f64>> {
        let all = self.by_piece(|window, work, (start, end)| {
            let (scale, mut powers) = (unit_scale(end - start), [0.0; MAX_ORDER]);
            de_boor::taylor::<MAX_ORDER>(window, work, start, scale, &mut powers);
            for (j, value) in work.iter_mut().enumerate() {
                *value = (0..j).fold(powers[j], |power, _| power * scale);
            }
        })?;
        let fits = first_beyond(&all, f64::MAX).is_none();
        ensure!(
            fits,
            Overflow,
            "the power form overflows: the knots are too close for this degree"
        );
        Ok(all)
    }

    /// Converts the coefficients of each piece, one coordinate at a time.
    fn by_piece(&self, convert: impl Fn(&[f64], &mut [f64], (f64, f64))) -> Result<Vec<f64>> {
        let (degree, dim, knots) = (self.degree(), self.dim(), self.knot_vector());
        let width = (degree + 1) * dim;
        let mut all = zeros(self.spans().count().saturating_mul(width))?;
        let work = &mut [0.0; MAX_ORDER][..=degree];
        for (span, piece) in self.spans().zip(all.chunks_exact_mut(width)) {
            for d in 0..dim {
                self.gather(span, d, work);
                convert(de_boor::window(knots, degree, span), work, (knots[span], knots[span + 1]));
                (0..=degree).for_each(|j| piece[j * dim + d] = work[j]);
            }
        }
        Ok(all)
    }
}
