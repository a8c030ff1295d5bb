//! Periodic ends. The chain is cut at its heaviest site and solved with value and slope held at
//! zero on both sides of the cut. Two more columns give the shapes that a unit value and a unit
//! slope there would add, and a 2 by 2 system gives how much of each.

use super::arithmetic::{Arithmetic, Real};
use super::filter::Row;
use super::sweep::BLOCK;

/// The shapes.
pub(super) const COLUMNS: usize = 2;

/// Their data. Lowering the data by 1 has the residuals and derivatives of raising the seam by 1,
/// and unlike that it does not cancel when lambda is large.
pub(super) static VALUES: [[f64; BLOCK]; COLUMNS] = [[-1.0; BLOCK], [0.0; BLOCK]];

/// Their slopes at the seam.
pub(super) const SLOPES: [f64; COLUMNS] = [0.0, 1.0];

/// The system for the value and slope at the seam, factored.
pub(super) struct Seam<N> {
    /// The slope that best goes with a unit value, negated.
    coupling: N,
    /// The variance of the value, and that of the slope once the value is known.
    variances: [N; 2],
    /// [`Row::spare`] of the site on the seam.
    spare: N,
    /// For the shapes and then for each coordinate.
    gradients: Vec<[N; 2]>,
}

impl<N: Real> Seam<N> {
    /// `weight` is that of the site on the seam, which the gradients leave out.
    #[inline(always)]
    pub fn new(ops: impl Arithmetic<Number = N>, gradients: Vec<[N; 2]>, weight: N) -> Self {
        let ([of_value, mixed], [_, of_slope]) = (gradients[0], gradients[1]);
        let (one, coupling) = (ops.splat(1.0), mixed / of_slope);
        let others = ops.max(of_value - coupling * mixed, ops.splat(0.0));
        let variances = [one / (others + weight), one / of_slope];
        Self { coupling, variances, spare: others * variances[0], gradients }
    }

    /// Lets go of the seam in one block of a coordinate's rows. `shapes` has both shapes' rows.
    #[inline(always)]
    pub fn release<A: Arithmetic<Number = N>>(
        &self,
        ops: A,
        softness: N,
        coordinate: usize,
        is_first_block: bool,
        weights: &[f64],
        shapes: &[Row<N>],
        rows: &mut [Row<N>],
    ) {
        let [by_value, by_slope] = self.gradients[COLUMNS + coordinate];
        let value = (self.coupling * by_slope - by_value) * self.variances[0];
        let slope = -(by_slope * self.variances[1] + self.coupling * value);
        let (raised, tilted) = shapes.split_at(shapes.len() / 2);
        for (((row, &weight), raised), tilted) in
            rows.iter_mut().zip(weights).zip(raised).zip(tilted)
        {
            let shift = value * raised.residual + slope * tilted.residual;
            let (level, tilt) =
                (raised.residual - self.coupling * tilted.residual, tilted.residual);
            let variance = level * level * self.variances[0] + tilt * tilt * self.variances[1];
            let leverage = softness * ops.splat(weight) * variance;
            row.residual = row.residual + shift;
            row.spare = ops.max(row.spare - leverage, ops.splat(0.0));
            if A::GIVES_CURVE {
                row.leverage = row.leverage + leverage;
                row.derivatives[0] = row.derivatives[0] - shift;
                for k in 1..4 {
                    let added = value * raised.derivatives[k] + slope * tilted.derivatives[k];
                    row.derivatives[k] = row.derivatives[k] + added;
                }
            }
        }
        if is_first_block {
            rows[0].spare = self.spare;
        }
    }
}
