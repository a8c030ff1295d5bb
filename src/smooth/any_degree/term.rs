//! A random vector as a sum of terms, each a fixed direction times an independent variable.
//!
//! A term is a slice: the variable's variance, its mean in each coordinate of the data, and then
//! the entries of the direction.

use crate::simd::Numbers;

/// Rewrites the sum of two terms so that only `pivot` has a part in one row, in which its entry is
/// 1 and that of `term` is `lead`. The slices hold the other rows, and `dim` means.
///
/// This is the rotation without square roots of Gentleman, "Least squares computations by Givens
/// transformations without square roots" (1973). The pivot's variance must be positive.
#[inline(always)]
pub(super) fn rotate<A: Numbers>(
    ops: A,
    dim: usize,
    pivot: &mut [A::Value],
    term: &mut [A::Value],
    lead: A::Value,
) {
    let (own, other) = (pivot[0], term[0]);
    let total = ops.mul_add(other * lead, lead, own);
    // The quotient is exactly 1 for a negligible term, where a product would drift downwards.
    let (kept, per_total) = (own / total, ops.splat(1.0) / total);
    let gain = other * lead * per_total;
    // The ratio of two variances need not be a double.
    let left = least(ops, own, other) * (ops.max(own, other) * per_total);
    (pivot[0], term[0]) = (total, least(ops, left, other));
    for i in 1..1 + dim {
        let (a, b) = (pivot[i], term[i]);
        (pivot[i], term[i]) = (ops.mul_add(lead, b, a), ops.mul_add(-gain, a, kept * b));
    }
    for i in 1 + dim..term.len() {
        let (a, b) = (pivot[i], term[i]);
        (pivot[i], term[i]) = (ops.mul_add(gain, b, kept * a), ops.mul_add(-lead, a, b));
    }
}

/// Merges a term into `pivots`, which are as long as it is. The last `rows` entries of the pivots
/// are a unit upper triangle; those of the term are 0 after row `last`, and then all are.
#[inline(always)]
pub(super) fn absorb<A: Numbers>(
    ops: A,
    dim: usize,
    rows: usize,
    pivots: &mut [A::Value],
    term: &mut [A::Value],
    last: usize,
) {
    let width = term.len();
    for row in (0..last + 1).rev() {
        let at = width - rows + row;
        let lead = term[at];
        rotate(ops, dim, &mut pivots[row * width..][..at], &mut term[..at], lead);
    }
}

#[inline(always)]
fn least<A: Numbers>(ops: A, a: A::Value, b: A::Value) -> A::Value {
    -ops.max(-a, -b)
}
