//! How a spline depends on its knots.
//!
//! The recurrence is from C. de Boor, "On calculating with B-splines", 1972.

use crate::linalg::symmetric::Symmetric;
use crate::spline::basis::Arithmetic;

/// The model `-2 gradient . s + s . hessian s` of the residual sum, for a step `s` in the control
/// points of all the lines, x's first, each in units of its domain's width.
pub(super) struct LineModel {
    pub hessian: Symmetric,
    pub gradient: Vec<f64>,
}

/// The scratch values that [`knot_derivatives`] needs.
pub(super) fn tape_len(degree: usize) -> usize {
    degree * (degree + 1)
}

/// Writes the derivative of a spline's value at `x` with respect to each of the `2 * degree`
/// knots of the span's window, in units of `length`: de Boor's algorithm, differentiated in
/// reverse. `work` holds the span's coefficients, and is used up.
#[inline(always)]
pub(super) fn knot_derivatives<T: Arithmetic>(
    window: &[T],
    work: &mut [T],
    x: T,
    [zero, one, length]: [T; 3],
    tape: &mut [T],
    derivatives: &mut [T],
) {
    let (degree, mut top) = (work.len() - 1, 0);
    for level in 0..degree {
        for i in 0..degree - level {
            let (left, width) = (window[i + level], window[i + degree] - window[i + level]);
            let (share, rise) = ((x - left) / width, work[i + 1] - work[i]);
            (tape[top], tape[top + 1]) = (share, rise * (length / width));
            work[i] = work[i] + share * rise;
            top += 2;
        }
    }
    derivatives[..2 * degree].fill(zero);
    work[0] = one;
    for level in (0..degree).rev() {
        work[degree - level] = zero;
        for i in (0..degree - level).rev() {
            top -= 2;
            let (share, pull) = (tape[top], work[i] * tape[top + 1]);
            derivatives[i + level] = derivatives[i + level] - pull * (one - share);
            derivatives[i + degree] = derivatives[i + degree] - pull * share;
            work[i + 1] = work[i + 1] + work[i] * share;
            work[i] = work[i] * (one - share);
        }
    }
}
