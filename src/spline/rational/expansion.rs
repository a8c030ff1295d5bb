//! The Taylor series of a span's B-splines about a point.
//!
//! A rational spline's derivatives come from dividing the series of its numerator by that of its
//! denominator. Far outside the span, the series are in units of the distance and share a factor
//! that keeps them in range; it cancels in the quotient, which so reaches its limit at infinity.

use crate::Result;
use crate::linalg::scale::unit_scale;
use crate::spline::basis;

/// The terms of a series at the most. A rational spline's derivatives never vanish, so this bounds
/// the work and the stack.
pub(super) const MOST_TERMS: usize = 16;

/// The order and the terms of the small series, which serve nearly every call.
pub(super) const LOW_ORDER: usize = 6;
pub(super) const FEW_TERMS: usize = 3;

/// The farthest that a point or a knot counts as being, in widths of the span.
const FARTHEST: f64 = 1e300;

/// Refuses a derivative of a rational spline that is beyond the series.
pub(crate) fn check_derivative(name: &str, order: usize) -> Result<()> {
    let most = MOST_TERMS - 1;
    ensure!(
        order <= most,
        Unsupported,
        "{name} = {order}, but for a rational spline it is at most {most}"
    );
    Ok(())
}

/// The variable of a series: x times `scale`, over `reach`.
#[derive(Clone, Copy)]
pub(super) struct Variable {
    scale: f64,
    reach: f64,
}

impl Variable {
    /// The derivative by x that goes with a term of the series.
    #[inline(always)]
    pub fn derivative(self, term: f64, order: usize) -> f64 {
        (0..order).fold(term, |value, i| value * (i + 1) as f64 / self.reach * self.scale)
    }
}

pub(super) struct Expansion<const ORDER: usize, const TERMS: usize> {
    /// The first B-spline of the span.
    pub first: usize,
    pub order: usize,
    /// Which of the span's B-splines is the largest at the point.
    pub anchor: usize,
    pub variable: Variable,
    /// The shared factor, which is the sum of the B-splines.
    unity: f64,
    rows: [[f64; ORDER]; TERMS],
}

impl<const ORDER: usize, const TERMS: usize> Expansion<ORDER, TERMS> {
    /// The terms up to `highest` at any `x` but NaN.
    #[inline(always)]
    pub fn new(knots: &[f64], degree: usize, span: usize, x: f64, highest: usize) -> Self {
        let (start, end) = (knots[span], knots[span + 1]);
        let (scale, near) = (unit_scale(end - start), x.max(start).min(end));
        let local = |x: f64| ((x - near) * scale).clamp(-FARTHEST, FARTHEST);
        let mut window = [[0.0; ORDER]; 2];
        let window = &mut window.as_flattened_mut()[..2 * degree];
        window.iter_mut().zip(&knots[span + 1 - degree..]).for_each(|(to, &t)| *to = local(t));

        let (u, mut rows, mut unity) = (local(x), [[0.0; ORDER]; TERMS], 1.0);
        let reach = u.abs().max(1.0);
        rows[0][0] = 1.0;
        for step in 1..degree + 1 {
            if degree + 1 - step <= highest {
                rows[degree + 1 - step] = rows[0];
            }
            basis::raise(window, step, degree - 1, u, &mut rows[0]);
            if reach > 1.0 {
                rows[0].iter_mut().for_each(|value| *value /= reach);
                unity /= reach;
            }
        }
        for j in 1..highest.min(degree) + 1 {
            for done in 0..j {
                let (step, unit) = (degree - j + done + 1, 1.0 / (done + 1) as f64);
                basis::differentiate(window, step, degree - step, unit, &mut rows[j][..=step]);
            }
        }
        let larger = |a: usize, b: usize| if rows[0][b].abs() > rows[0][a].abs() { b } else { a };
        let (anchor, variable) = ((1..degree + 1).fold(0, larger), Variable { scale, reach });
        Self { first: span - degree, order: degree + 1, anchor, variable, unity, rows }
    }

    /// Term `j` of the spline with these coefficients. That of a constant is exact.
    #[inline(always)]
    pub fn term(&self, j: usize, coefficients: &[f64; ORDER]) -> f64 {
        let (base, mut sum) = (coefficients[self.anchor], 0.0);
        for i in 0..self.order {
            sum += self.rows[j][i] * (coefficients[i] - base);
        }
        if j == 0 { sum + self.unity * base } else { sum }
    }
}

/// A term of a quotient. What is zero stays so where the denominator vanishes.
#[inline(always)]
pub(super) fn divided(rest: f64, denominator: f64) -> f64 {
    if rest == 0.0 { 0.0 } else { rest / denominator }
}

/// Only a pole or an overflow can make a NaN.
#[inline(always)]
pub(super) fn infinite_if_nan(value: f64) -> f64 {
    if value.is_nan() { f64::INFINITY } else { value }
}
