//! The batten between two neighbouring points.
//!
//! Its shape is the angle phi(t) that it makes with its chord, at the share t of its length: a
//! polynomial, since the true angle is analytic. It must end on the chord's line, so the integral
//! of sin phi is 0. With C the integral of cos phi and Q that of phi'^2, its length is 1 / C
//! chords and its energy is Q C over the chord.

use super::quadrature::FINE;
use std::array::from_fn;

/// The weights of a shape: the angles at the two ends, then those of integrated Legendre
/// polynomials, which are zero at the ends and whose derivatives are orthonormal.
pub const TERMS: usize = 16;

/// The weight that is not free: it brings the segment back to its chord.
const CLOSING: usize = 2;

const CLOSING_STEP_LIMIT: usize = 12;

type Weights = [f64; TERMS];

/// The basis, and its values at the places of [`FINE`].
pub struct Basis {
    /// For each degree n: sqrt(2n + 1), its reciprocal over 2, and n / (n + 1).
    factors: [[f64; 3]; TERMS],
    rows: [Weights; FINE.len()],
}

impl Basis {
    pub fn new() -> Self {
        let factors = from_fn(|n| {
            let norm = ((2 * n + 1) as f64).sqrt();
            [norm, 0.5 / norm, n as f64 / (n + 1) as f64]
        });
        let mut basis = Self { factors, rows: [[0.0; TERMS]; FINE.len()] };
        basis.rows = FINE.map(|(t, _)| basis.at(t).0);
        basis
    }

    /// The functions and their derivatives.
    #[inline]
    fn at(&self, t: f64) -> (Weights, Weights) {
        let (mut values, mut rates, z) = ([1.0 - t; TERMS], [-1.0; TERMS], 2.0 * t - 1.0);
        (values[1], rates[1]) = (t, 1.0);
        let (mut before, mut legendre) = (1.0, z);
        for n in 1..TERMS - 1 {
            let [norm, inverse, ratio] = self.factors[n];
            let next = (1.0 + ratio) * z * legendre - ratio * before;
            (values[n + 1], rates[n + 1]) = ((next - before) * inverse, norm * legendre);
            (before, legendre) = (legendre, next);
        }
        (values, rates)
    }
}

#[inline]
fn dot(a: &Weights, b: &Weights) -> f64 {
    let sums: [f64; 4] = from_fn(|i| (0..TERMS / 4).map(|j| a[4 * j + i] * b[4 * j + i]).sum());
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

#[inline]
fn add_multiple(target: &mut Weights, factor: f64, source: &Weights) {
    (0..TERMS).for_each(|i| target[i] += factor * source[i]);
}

/// A shape that ends on its chord.
#[derive(Clone, Copy)]
pub struct Segment {
    weights: Weights,
    /// C, the chord over the length.
    pub straightness: f64,
}

/// A segment's quadratic model, with all but its end angles eliminated.
#[derive(Clone, Copy)]
pub struct Model {
    pub gradient: [f64; 2],
    /// The second derivatives in the first angle, in both, and in the last.
    pub hessian: [f64; 3],
    /// Whether the eliminated part was positive definite as it stood.
    pub is_definite: bool,
    /// The best step in the weights: for each unit of the two angles' steps, and for none.
    responses: [Weights; 3],
}

impl Model {
    /// The step in every weight that goes with these steps in the end angles.
    pub fn step(&self, ends: [f64; 2]) -> Weights {
        from_fn(|i| {
            ends[0] * self.responses[0][i] + ends[1] * self.responses[1][i] + self.responses[2][i]
        })
    }
}

impl Segment {
    /// The spiral with these end angles, if one is near.
    pub fn spiral(basis: &Basis, [first, last]: [f64; 2]) -> Option<Self> {
        let mut weights = [0.0; TERMS];
        weights[..=CLOSING].copy_from_slice(&[first, last, 3f64.sqrt() * (first + last)]);
        Self::closed(basis, weights)
    }

    /// The shape that is `share` of `step` away.
    pub fn moved(&self, basis: &Basis, share: f64, step: &Weights) -> Option<Self> {
        Self::closed(basis, from_fn(|i| self.weights[i] + share * step[i]))
    }

    fn closed(basis: &Basis, mut weights: Weights) -> Option<Self> {
        for _ in 0..CLOSING_STEP_LIMIT {
            let (mut across, mut along, mut across_rate, mut along_rate) = (0.0, 0.0, 0.0, 0.0);
            for (row, (_, weight)) in basis.rows.iter().zip(FINE) {
                let (sin, cos) = dot(row, &weights).sin_cos();
                (across, along) = (across + weight * sin, along + weight * cos);
                across_rate += weight * cos * row[CLOSING];
                along_rate -= weight * sin * row[CLOSING];
            }
            let change = -across / across_rate;
            weights[CLOSING] += change.clamp(-1.0, 1.0);
            if change.abs() < 1e-8 {
                let straightness = along + along_rate * change;
                return (across_rate < 0.0 && straightness > 0.0)
                    .then_some(Self { weights, straightness });
            }
        }
        None
    }

    /// phi and phi' at `t`.
    #[inline]
    pub fn angle(&self, basis: &Basis, t: f64) -> (f64, f64) {
        let (values, rates) = basis.at(t);
        (dot(&values, &self.weights), dot(&rates, &self.weights))
    }

    /// About the largest angle.
    pub fn amplitude(&self) -> f64 {
        self.weights[..=CLOSING].iter().fold(0.0, |most, weight| weight.abs().max(most))
    }

    fn bending(&self, from: usize) -> f64 {
        self.weights[from..].iter().map(|weight| weight * weight).sum()
    }

    /// The energy plus `cost` times the length, on a chord of 1.
    pub fn energy(&self, cost: f64) -> f64 {
        let bending = (self.weights[1] - self.weights[0]).powi(2) + self.bending(CLOSING);
        bending * self.straightness + cost / self.straightness
    }

    /// The energy in the last two terms, which is more than those left out would save.
    pub fn tail(&self) -> f64 {
        self.bending(TERMS - 2) * self.straightness
    }

    /// The model of [`Self::energy`] among the shapes that end on the chord.
    pub fn model(&self, basis: &Basis, cost: f64) -> Model {
        let (mut gradient, mut hessian, ratios) = self.derivatives(basis, cost);
        // A step in weight i takes -ratios[i] of the closing weight with it.
        let closing = hessian[CLOSING];
        for (i, row) in hessian.iter_mut().enumerate() {
            add_multiple(row, -ratios[i], &closing);
            add_multiple(row, -row[CLOSING], &ratios);
        }
        let closing_rate = gradient[CLOSING];
        add_multiple(&mut gradient, -closing_rate, &ratios);

        let mut is_definite = true;
        for k in (CLOSING + 1..TERMS).rev() {
            if hessian[k][k] < 1e-3 * self.straightness {
                (hessian[k][k], is_definite) =
                    (hessian[k][k].abs().max(0.2 * self.straightness), false);
            }
            let pivot_row = hessian[k];
            for i in 0..k {
                let factor = pivot_row[i] / pivot_row[k];
                add_multiple(&mut hessian[i], -factor, &pivot_row);
                gradient[i] -= factor * gradient[k];
            }
        }
        let responses = from_fn(|cause| {
            let mut step: Weights = from_fn(|i| f64::from(i == cause && cause < 2));
            for k in CLOSING + 1..TERMS {
                step[k] = -(dot(&hessian[k], &step) + if cause == 2 { gradient[k] } else { 0.0 })
                    / hessian[k][k];
            }
            step[CLOSING] = -dot(&ratios, &step);
            step
        });
        let hessian = [hessian[0][0], hessian[0][1], hessian[1][1]];
        Model { gradient: [gradient[0], gradient[1]], hessian, is_definite, responses }
    }

    /// The energy's gradient, the Hessian of its Lagrangian, and the constraint's gradient over
    /// its closing entry.
    fn derivatives(&self, basis: &Basis, cost: f64) -> (Weights, [Weights; TERMS], Weights) {
        let turns = basis.rows.each_ref().map(|row| dot(row, &self.weights).sin_cos());
        let (mut along, mut across) = ([0.0; TERMS], [0.0; TERMS]);
        for ((row, (sin, cos)), (_, weight)) in basis.rows.iter().zip(turns).zip(FINE) {
            add_multiple(&mut along, -weight * sin, row);
            add_multiple(&mut across, weight * cos, row);
        }
        let (c, turn) = (self.straightness, self.weights[1] - self.weights[0]);
        let mut bending = self.weights.map(|weight| 2.0 * weight);
        (bending[0], bending[1]) = (-2.0 * turn, 2.0 * turn);
        let pull = self.energy(-cost) / c;
        let gradient: Weights = from_fn(|i| c * bending[i] + pull * along[i]);
        let force = gradient[CLOSING] / across[CLOSING];

        let mut hessian = [[0.0; TERMS]; TERMS];
        for (i, out) in hessian.iter_mut().enumerate() {
            for ((row, (sin, cos)), (_, weight)) in basis.rows.iter().zip(turns).zip(FINE) {
                add_multiple(out, weight * (force * sin - pull * cos) * row[i], row);
            }
            add_multiple(out, bending[i] + 2.0 * cost / (c * c * c) * along[i], &along);
            add_multiple(out, along[i], &bending);
            out[i] += 2.0 * c;
        }
        hessian[0][1] -= 2.0 * c;
        hessian[1][0] -= 2.0 * c;
        (gradient, hessian, across.map(|rate| rate / across[CLOSING]))
    }
}
