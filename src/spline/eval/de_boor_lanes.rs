//! The evaluator for high degrees: de Boor's algorithm on eight points at once, each on its own
//! span. It rounds exactly as the scalar form in `de_boor` does.

use super::de_boor;
use crate::limits::MAX_ORDER;
use crate::linalg::scale::unit_scale;
use crate::simd::{LANES, Lanes, Simd};
use crate::spline::BSpline;

/// Fewer points than this are quicker one at a time.
const WORTH_A_VECTOR: usize = 3;

/// [`de_boor::between`] in each lane.
#[inline(always)]
pub(super) fn between<S: Simd>(simd: S, a: S::Vector, b: S::Vector, share: S::Vector) -> S::Vector {
    let half = simd.splat(0.5);
    share.if_less(half, a, b) + share.if_less(half, share, share - simd.splat(1.0)) * (b - a)
}

impl BSpline {
    /// Evaluates points of the domain.
    pub(crate) fn eval_by_de_boor(&self, x: &[f64], derivative: usize, y: &mut [f64]) {
        let left_over = x.len() % LANES;
        let in_vectors = match left_over {
            _ if derivative > self.degree() => 0,
            ..WORTH_A_VECTOR => x.len() - left_over,
            _ => x.len(),
        };
        let (vector_values, other_values) = y.split_at_mut(in_vectors * self.dim());
        if in_vectors > 0 {
            dispatch!(|simd| self.eval_in_lanes(simd, &x[..in_vectors], derivative, vector_values));
        }
        for (&x, point) in x[in_vectors..].iter().zip(other_values.chunks_exact_mut(self.dim())) {
            let span = self.span_of(x);
            for (d, value) in point.iter_mut().enumerate() {
                *value = self.eval_on(span, x, derivative, d);
            }
        }
    }

    #[inline(always)]
    fn eval_in_lanes<S: Simd>(&self, simd: S, x: &[f64], derivative: usize, y: &mut [f64]) {
        let (degree, dim, knots) = (self.degree(), self.dim(), self.knot_vector());
        let one = simd.splat(1.0);
        let (mut window, mut work) = ([one; 2 * MAX_ORDER], [one; MAX_ORDER]);
        let mut span = self.span_of(x[0]);
        for (block, y) in x.chunks(LANES).zip(y.chunks_mut(LANES * dim)) {
            let (mut places, mut spans, mut scales) = ([0.0; LANES], [0; LANES], [0.0; LANES]);
            for lane in 0..LANES {
                places[lane] = block[lane.min(block.len() - 1)];
                if !(knots[span]..knots[span + 1]).contains(&places[lane]) {
                    span = self.span_of(places[lane]);
                }
                (spans[lane], scales[lane]) = (span, unit_scale(knots[span + 1] - knots[span]));
            }
            let (place, scale) = (simd.load(&places), simd.load(&scales));
            for i in 0..2 * degree {
                window[i] = simd.load(&spans.map(|span| de_boor::window(knots, degree, span)[i]));
            }
            for d in 0..dim {
                for i in 0..=degree {
                    work[i] = simd.load(
                        &spans.map(|span| self.coefficients()[(span - degree + i) * dim + d]),
                    );
                }
                for level in 0..degree {
                    let factor = simd.splat((degree - level) as f64);
                    for i in 0..degree - level {
                        let (left, rise) = (window[i + level], work[i + 1] - work[i]);
                        let width = window[i + degree] - left;
                        work[i] = if level < derivative {
                            rise * (factor / (width * scale))
                        } else {
                            between(simd, work[i], work[i + 1], (place - left) / width)
                        };
                    }
                }
                for _ in 0..derivative {
                    work[0] = work[0] * scale;
                }
                for (lane, value) in work[0].to_array().into_iter().enumerate().take(block.len()) {
                    y[lane * dim + d] = if value.is_finite() {
                        value
                    } else {
                        self.eval_on(spans[lane], places[lane], derivative, d)
                    };
                }
            }
        }
    }
}
