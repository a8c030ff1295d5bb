//! The nearest place on a curve to a point, from a parameter that is already close.
//!
//! Whatever parameter is found, the distance there bounds the true one from above.

use crate::Result;
use crate::least_squares::SplineView;
use crate::limits::MAX_ORDER;
use crate::memory::TryGrow;
use crate::spline::de_boor;

/// Above this, the model of all coordinates together is too large, and least squares must do.
pub const MOST_COUPLED_DIM: usize = 16;

const MOST_STEPS: usize = 8;

/// A foot is found once the squared cosine between the residual and the tangent is below this.
const PERPENDICULAR: f64 = 1e-4;

/// The factor on the steps after one that went too far.
const BACKING_OFF: f64 = 0.3;

/// A point or a direction.
pub type Vector = [f64; MOST_COUPLED_DIM];

#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

/// Writes each coordinate of a span as a polynomial, in the form that [`Projector`] keeps.
pub fn span_powers(curve: SplineView, span: usize, powers: &mut [f64]) {
    match curve.degree {
        3 => write_powers::<4>(SplineView { degree: 3, ..curve }, span, powers),
        _ => write_powers::<MAX_ORDER>(curve, span, powers),
    }
}

#[inline(always)]
fn write_powers<const ORDER: usize>(curve: SplineView, span: usize, powers: &mut [f64]) {
    let (degree, (start, end)) = (curve.degree, curve.span_ends(span));
    let (mut work, mut window) = ([0.0; ORDER], [[0.0; ORDER]; 2]);
    let window = window.as_flattened_mut();
    (0..2 * degree).for_each(|i| window[i] = (curve.knots[span + 1 + i] - start) / (end - start));
    for (d, powers) in powers.chunks_exact_mut(degree + 1).enumerate() {
        (0..=degree).for_each(|i| work[i] = curve.coefficients[(span + i) * curve.dim + d]);
        de_boor::taylor::<ORDER>(window, &mut work[..=degree], 0.5, 1.0, powers);
    }
}

/// A curve as a polynomial on each span, in powers of the distance from its middle over its width.
#[derive(Debug, Default)]
pub struct Projector {
    order: usize,
    dim: usize,
    breaks: Vec<f64>,
    powers: Vec<f64>,
    /// The span of the last evaluation.
    pub span: usize,
    /// The curve less the point there.
    pub residual: Vector,
    /// The derivative there, times the span's width.
    pub tangent: Vector,
}

impl Projector {
    /// Takes a curve of at most [`MOST_COUPLED_DIM`] coordinates.
    pub fn load(&mut self, curve: SplineView) -> Result<()> {
        let (degree, dim, spans) = (curve.degree, curve.dim, curve.span_count());
        (self.order, self.dim, self.span) = (degree + 1, dim, 0);
        self.breaks.clear();
        self.breaks.try_extend(curve.knots[degree..=degree + spans].iter().copied())?;
        self.powers.try_resize(spans * dim * self.order, 0.0)?;
        for (span, powers) in self.powers.chunks_exact_mut(dim * self.order).enumerate() {
            span_powers(curve, span, powers);
        }
        Ok(())
    }

    /// Evaluates at `at`, and returns the squared distance from `point`.
    #[inline]
    pub fn measure(&mut self, at: f64, point: &[f64]) -> f64 {
        let (breaks, mut span) = (&self.breaks, self.span);
        while span > 0 && (at < breaks[span] || breaks[span] == breaks[breaks.len() - 1]) {
            span -= 1;
        }
        while at >= breaks[span + 1] && breaks[span + 1] < breaks[breaks.len() - 1] {
            span += 1;
        }
        self.span = span;
        let u = (at - breaks[span]) / (breaks[span + 1] - breaks[span]) - 0.5;
        match (self.order, point.len()) {
            (4, 2) => self.evaluate(u, 4, &point[..2]),
            (order, _) => self.evaluate(u, order, point),
        }
    }

    #[inline(always)]
    fn evaluate(&mut self, u: f64, order: usize, point: &[f64]) -> f64 {
        let (mut square, len) = (0.0, point.len() * order);
        let powers = &self.powers[self.span * len..][..len];
        for (d, target) in point.iter().enumerate() {
            let powers = &powers[d * order..][..order];
            let (mut value, mut slope) = (0.0, 0.0);
            for power in powers.iter().rev() {
                (value, slope) = (value * u + power, slope * u + value);
            }
            (self.residual[d], self.tangent[d]) = (value - target, slope);
            square += (value - target) * (value - target);
        }
        square
    }

    /// The products v.v, v.a and a.a of the first two derivatives, a `share` of the way along a
    /// span whose width is taken as 1.
    pub fn motion(&self, span: usize, share: f64) -> [f64; 3] {
        let (u, len) = (share - 0.5, self.dim * self.order);
        self.powers[span * len..][..len].chunks_exact(self.order).fold([0.0; 3], |sums, powers| {
            let (mut v, mut a) = (0.0, 0.0);
            for (k, power) in powers.iter().enumerate().skip(1).rev() {
                (v, a) = (v * u + k as f64 * power, a * u + v);
            }
            [sums[0] + v * v, sums[1] + v * a, sums[2] + a * a]
        })
    }

    /// Slides `at` within the domain towards the nearest place, and measures there.
    #[inline]
    pub fn project(&mut self, at: &mut f64, point: &[f64]) -> f64 {
        let (start, end) = (self.breaks[0], self.breaks[self.breaks.len() - 1]);
        let (mut square, mut reach) = (self.measure(*at, point), 1.0);
        for _ in 0..MOST_STEPS {
            let tangent = &self.tangent[..self.dim];
            let (along, speed) = (dot(&self.residual, tangent), dot(tangent, tangent));
            if along * along <= PERPENDICULAR * square * speed {
                break;
            }
            let width = self.breaks[self.span + 1] - self.breaks[self.span];
            let next = (*at - reach * (along / speed).clamp(-1.0, 1.0) * width).clamp(start, end);
            if next == *at || next.is_nan() {
                break;
            }
            let next_square = self.measure(next, point);
            if next_square < square {
                (*at, square) = (next, next_square);
            } else {
                reach *= BACKING_OFF;
                self.measure(*at, point);
            }
        }
        square
    }
}
