//! Periodic ends. The chain is cut at its heaviest site and solved with value and slope held at
//! zero on both sides of the cut. Two more columns give the shapes that a unit value and a unit
//! slope there would add, and a 2 by 2 system gives how much of each.

use super::chain::BLOCK;
use super::filter::SolutionRows;
use crate::simd::{Arithmetic, Numbers};
use std::ops::Neg;

/// The number of shapes.
pub(crate) const SHAPES: usize = 2;

/// Their data. Lowering the data by 1 has the residuals and derivatives of raising the seam by 1,
/// and unlike that it does not cancel when lambda is large.
pub(crate) static VALUES: [[f64; BLOCK]; SHAPES] = [[-1.0; BLOCK], [0.0; BLOCK]];

/// Their slopes at the seam.
pub(crate) const SLOPES: [f64; SHAPES] = [0.0, 1.0];

/// The system for the value and slope at the seam, factored.
pub(crate) struct Seam<N> {
    /// The slope that best goes with a unit value, negated.
    coupling: N,
    /// The variance of the value, and that of the slope once the value is known.
    variances: [N; 2],
    /// The spare of the site on the seam.
    spare: N,
    /// For the shapes and then for each coordinate.
    gradients: Vec<[N; 2]>,
}

impl<N: Arithmetic + Neg<Output = N>> Seam<N> {
    /// `weight` is that of the site on the seam, which the gradients leave out.
    #[inline(always)]
    pub fn new(ops: impl Numbers<Value = N>, gradients: Vec<[N; 2]>, weight: N) -> Self {
        let ([of_value, mixed], [_, of_slope]) = (gradients[0], gradients[1]);
        let (one, coupling) = (ops.splat(1.0), mixed / of_slope);
        let others = ops.max(of_value - coupling * mixed, ops.splat(0.0));
        let variances = [one / (others + weight), one / of_slope];
        Self { coupling, variances, spare: others * variances[0], gradients }
    }

    /// Lets go of the seam in one block of a coordinate's rows. `shapes` has both shapes' rows.
    #[inline(always)]
    pub fn release<A: Numbers<Value = N>>(
        &self,
        ops: A,
        inverse_lambda: N,
        coordinate: usize,
        is_first_block: bool,
        weights: &[f64],
        shapes: &[SolutionRows<N>],
        rows: &mut SolutionRows<N>,
    ) {
        let [by_value, by_slope] = self.gradients[SHAPES + coordinate];
        let value = (self.coupling * by_slope - by_value) * self.variances[0];
        let slope = -(by_slope * self.variances[1] + self.coupling * value);
        let [residual, spare, leverage, derivatives @ ..] = rows;
        let ([raised, _, _, by_raising @ ..], [tilted, _, _, by_tilting @ ..]) =
            (&shapes[0], &shapes[1]);
        for (i, &weight) in (0..BLOCK).zip(weights) {
            let shift = value * raised[i] + slope * tilted[i];
            let (level, tilt) = (raised[i] - self.coupling * tilted[i], tilted[i]);
            let variance = level * level * self.variances[0] + tilt * tilt * self.variances[1];
            let gained = inverse_lambda * ops.splat(weight) * variance;
            residual[i] = residual[i] + shift;
            spare[i] = ops.max(spare[i] - gained, ops.splat(0.0));
            // A search, with a lambda in each lane, needs no curve.
            if A::IS_SCALAR {
                leverage[i] = leverage[i] + gained;
                derivatives[0][i] = derivatives[0][i] - shift;
                for k in 1..4 {
                    let added = value * by_raising[k][i] + slope * by_tilting[k][i];
                    derivatives[k][i] = derivatives[k][i] + added;
                }
            }
        }
        if is_first_block {
            spare[0] = self.spare;
        }
    }
}
