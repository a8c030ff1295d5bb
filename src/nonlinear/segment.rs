//! The batten between two neighbouring points.
//!
//! Its shape is the angle phi(t) that it makes with its chord, at the share t of its length: a
//! polynomial, since the true angle is analytic. It must end on the chord's line, so the integral
//! of sin phi is 0. With C the integral of cos phi and Q that of phi'^2, its length is 1 / C
//! chords and its energy is Q C over the chord.

use super::lanes::{add_multiple, combination, dot, headings};
use super::plane::PlaneVector;
use crate::linalg::quadrature::{COARSE, FINE};
use crate::simd::{LANES, Lanes, Numbers, Scalars, Simd, Vectors};
use std::array::from_fn;

/// The weights of a shape: the angles at the two ends, then those of integrated Legendre
/// polynomials, which are zero at the ends and whose derivatives are orthonormal.
pub const TERMS: usize = 16;

/// The weight that is not free: it brings the segment back to its chord.
const CLOSING: usize = 2;

/// After a Newton step this small, the error is its square: rounding.
const FINAL_CHANGE: f64 = 1e-8;

/// A pivot below this share of its usual size counts as not positive.
const LEAST_PIVOT: f64 = 1e-3;

/// Such a pivot is raised to at least this share, so that the step still descends.
const REPLACED_PIVOT: f64 = 0.2;

const CLOSING_STEP_LIMIT: usize = 12;

const PLACES: usize = FINE.places.len();

type Weights = [f64; TERMS];

/// A change of the weights. Newton's method needs only its leading digits.
pub type WeightStep = [f32; TERMS];

/// The basis, and its values at the places of [`FINE`].
pub struct AngleBasis {
    /// For each degree n: sqrt(2n + 1), its reciprocal over 2, and n / (n + 1).
    factors: [[f64; 3]; TERMS],
    by_place: [Weights; PLACES],
    by_term: [[f64; PLACES]; TERMS],
}

impl AngleBasis {
    pub fn new() -> Self {
        let factors = from_fn(|n| {
            let norm = ((2 * n + 1) as f64).sqrt();
            [norm, 0.5 / norm, n as f64 / (n + 1) as f64]
        });
        let mut basis =
            Self { factors, by_place: [[0.0; TERMS]; PLACES], by_term: [[0.0; PLACES]; TERMS] };
        basis.by_place = FINE.places.map(|t| basis.at(Scalars, t).0);
        basis.by_term = from_fn(|term| basis.by_place.map(|row| row[term]));
        basis
    }

    /// The functions and their derivatives.
    #[inline(always)]
    fn at<N: Numbers>(&self, n: N, t: N::Value) -> ([N::Value; TERMS], [N::Value; TERMS]) {
        let one = n.splat(1.0);
        let (mut values, mut rates, z) = ([one - t; TERMS], [n.splat(-1.0); TERMS], t + t - one);
        (values[1], rates[1]) = (t, one);
        let (mut before, mut legendre) = (one, z);
        for degree in 1..TERMS - 1 {
            let [norm, inverse, ratio] = self.factors[degree];
            let next = n.mul_add(n.splat(1.0 + ratio) * z, legendre, n.splat(-ratio) * before);
            values[degree + 1] = (next - before) * n.splat(inverse);
            rates[degree + 1] = n.splat(norm) * legendre;
            (before, legendre) = (legendre, next);
        }
        (values, rates)
    }

    /// cos phi and sin phi at each place, times the place's weight.
    #[inline(always)]
    fn headings<S: Simd>(&self, simd: S, weights: &Weights) -> [[f64; PLACES]; 2] {
        let (angles, mut parts) = (combination(simd, weights, &self.by_term), [[0.0; PLACES]; 2]);
        for vector in 0..PLACES / LANES {
            let i = vector * LANES;
            let [cos, sin] = headings(simd, simd.load_from(&angles[i..]));
            (cos * simd.load_from(&FINE.weights[i..])).store(&mut parts[0][i..]);
            (sin * simd.load_from(&FINE.weights[i..])).store(&mut parts[1][i..]);
        }
        parts
    }
}

/// A shape that ends on its chord.
#[derive(Clone, Copy)]
pub struct Segment {
    weights: Weights,
    /// C, the chord over the length.
    pub straightness: f64,
}

/// What it takes to close a shape: its closing weight, and then its straightness.
#[derive(Clone, Copy)]
pub struct Closing {
    weight: f64,
    pub straightness: f64,
}

/// A segment's quadratic model, with all but its end angles eliminated.
pub struct QuadraticModel {
    /// The first two entries are the end angles'.
    pub gradient: Weights,
    /// The leading two by two entries are the end angles'. Below are the eliminated rows.
    pub hessian: [Weights; TERMS],
    /// Whether the eliminated part was positive definite as it stood.
    pub is_definite: bool,
    /// A step in weight i takes -ratios[i] of the closing weight with it.
    ratios: Weights,
}

impl QuadraticModel {
    /// The best step in every weight that goes with these steps in the end angles.
    #[inline]
    pub fn step(&self, ends: [f64; 2]) -> WeightStep {
        let mut step = [0.0; TERMS];
        step[..2].copy_from_slice(&ends);
        let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        for k in CLOSING + 1..TERMS {
            let row = &self.hessian[k];
            step[k] = (self.gradient[k] + product(&row[..k], &step)) * (-1.0 / row[k]);
        }
        step[CLOSING] = -product(&self.ratios, &step);
        step.map(|change| change as f32)
    }
}

impl Segment {
    /// The spiral with these end angles, if one is near.
    pub fn spiral(basis: &AngleBasis, [first, last]: [f64; 2]) -> Option<Self> {
        let mut spiral = Self { weights: [0.0; TERMS], straightness: 1.0 };
        spiral.weights[..=CLOSING].copy_from_slice(&[first, last, 3f64.sqrt() * (first + last)]);
        let closing = spiral.closing(basis, 0.0, &[0.0; TERMS])?;
        Some(spiral.moved(0.0, &[0.0; TERMS], closing))
    }

    #[inline]
    fn weights_after(&self, share: f64, step: &WeightStep) -> Weights {
        from_fn(|i| self.weights[i] + share * f64::from(step[i]))
    }

    /// The shape that is `share` of `step` away, given [`Self::closing`] for them.
    #[inline]
    pub fn moved(&self, share: f64, step: &WeightStep, closing: Closing) -> Self {
        let mut weights = self.weights_after(share, step);
        weights[CLOSING] = closing.weight;
        Self { weights, straightness: closing.straightness }
    }

    /// How the shape that is `share` of `step` away returns to its chord, if it can.
    pub fn closing(&self, basis: &AngleBasis, share: f64, step: &WeightStep) -> Option<Closing> {
        let weights = self.weights_after(share, step);
        dispatch!(|simd| Self::close(simd, basis, weights))
    }

    #[inline(always)]
    fn close<S: Simd>(simd: S, basis: &AngleBasis, mut weights: Weights) -> Option<Closing> {
        let (ones, closing) = (&[1.0; PLACES], &basis.by_term[CLOSING]);
        for _ in 0..CLOSING_STEP_LIMIT {
            let [cos, sin] = &basis.headings(simd, &weights);
            let across_rate = dot(simd, cos, closing);
            let change = -dot(simd, sin, ones) / across_rate;
            weights[CLOSING] += change.clamp(-1.0, 1.0);
            if change.abs() < FINAL_CHANGE {
                let straightness = dot(simd, cos, ones) - dot(simd, sin, closing) * change;
                return (across_rate < 0.0 && straightness > 0.0)
                    .then_some(Closing { weight: weights[CLOSING], straightness });
            }
        }
        None
    }

    /// phi and phi' at `t`.
    pub fn angle(&self, basis: &AngleBasis, t: f64) -> (f64, f64) {
        self.angles(Scalars, basis, t)
    }

    #[inline(always)]
    fn angles<N: Numbers>(&self, n: N, basis: &AngleBasis, t: N::Value) -> (N::Value, N::Value) {
        let ((values, rates), mut angle, mut rate) = (basis.at(n, t), n.splat(0.0), n.splat(0.0));
        for term in 0..TERMS {
            angle = n.mul_add(values[term], n.splat(self.weights[term]), angle);
            rate = n.mul_add(rates[term], n.splat(self.weights[term]), rate);
        }
        (angle, rate)
    }

    /// The displacement and the energy between two shares of the length, on a chord of (1, 0).
    pub fn stretch(&self, basis: &AngleBasis, from: f64, to: f64) -> (PlaneVector, f64) {
        let [along, across, bending] = dispatch!(|simd| {
            let mut sums = [simd.splat(0.0); 3];
            for vector in 0..COARSE.places.len() / LANES {
                let place = simd.load_from(&COARSE.places[vector * LANES..]);
                let weight = simd.load_from(&COARSE.weights[vector * LANES..]);
                let t = place.mul_add(simd.splat(to - from), simd.splat(from));
                let (angle, rate) = self.angles(Vectors(simd), basis, t);
                let [cos, sin] = headings(simd, angle);
                sums = [
                    sums[0] + weight * cos,
                    sums[1] + weight * sin,
                    sums[2] + weight * rate * rate,
                ];
            }
            [sums[0].sum(), sums[1].sum(), sums[2].sum()]
        });
        let length = (to - from) / self.straightness;
        ([along * length, across * length], bending * (to - from) * self.straightness)
    }

    /// About the largest angle.
    pub fn amplitude(&self) -> f64 {
        self.weights[..=CLOSING].iter().fold(0.0, |most, weight| weight.abs().max(most))
    }

    /// No angle is larger.
    pub fn angle_bound(&self) -> f64 {
        self.weights[0].abs().max(self.weights[1].abs()) + 0.5 * self.bending(CLOSING).sqrt()
    }

    #[inline]
    fn bending(&self, from: usize) -> f64 {
        self.weights[from..].iter().map(|weight| weight * weight).sum()
    }

    /// The energy plus `cost` times the length, on a chord of 1.
    #[inline]
    pub fn energy(&self, cost: f64) -> f64 {
        let bending = (self.weights[1] - self.weights[0]).powi(2) + self.bending(CLOSING);
        bending * self.straightness + cost / self.straightness
    }

    /// The energy in the last two terms, which is more than those left out would save.
    pub fn tail(&self) -> f64 {
        self.bending(TERMS - 2) * self.straightness
    }

    /// The model of [`Self::energy`] among the shapes that end on the chord.
    pub fn model(&self, basis: &AngleBasis, cost: f64) -> QuadraticModel {
        dispatch!(|simd| {
            let mut model = self.derivatives(simd, basis, cost);
            self.eliminate(simd, &mut model);
            model
        })
    }

    #[inline(always)]
    fn eliminate<S: Simd>(&self, simd: S, model: &mut QuadraticModel) {
        let QuadraticModel { gradient, hessian, is_definite, ratios } = model;
        let (closing, closing_rate) = (hessian[CLOSING], gradient[CLOSING]);
        for i in 0..TERMS {
            add_multiple(simd, &mut hessian[i], -ratios[i], &closing);
            add_multiple(simd, &mut hessian[i], ratios[i] * closing[CLOSING] - closing[i], ratios);
        }
        let mut rest = *gradient;
        add_multiple(simd, &mut rest, -closing_rate, ratios);
        for k in (CLOSING + 1..TERMS).rev() {
            if hessian[k][k] < LEAST_PIVOT * self.straightness {
                hessian[k][k] = hessian[k][k].abs().max(REPLACED_PIVOT * self.straightness);
                *is_definite = false;
            }
            let (pivot_row, reciprocal) = (hessian[k], -1.0 / hessian[k][k]);
            for i in (0..k).rev() {
                add_multiple(simd, &mut hessian[i], pivot_row[i] * reciprocal, &pivot_row);
            }
            gradient[k] = rest[k];
            add_multiple(simd, &mut rest, gradient[k] * reciprocal, &pivot_row);
        }
        gradient[..2].copy_from_slice(&rest[..2]);
    }

    /// The energy's gradient and the Hessian of its Lagrangian, with nothing yet eliminated.
    #[inline(always)]
    fn derivatives<S: Simd>(&self, simd: S, basis: &AngleBasis, cost: f64) -> QuadraticModel {
        let [cos, sin] = &basis.headings(simd, &self.weights);
        // The gradients of -C and of the constraint.
        let shrinking = combination(simd, sin, &basis.by_place);
        let across = combination(simd, cos, &basis.by_place);
        let (c, turn) = (self.straightness, self.weights[1] - self.weights[0]);
        let (mut bending, mut gradient, mut ratios) = ([0.0; TERMS], [0.0; TERMS], [0.0; TERMS]);
        add_multiple(simd, &mut bending, 2.0, &self.weights);
        (bending[0], bending[1]) = (-2.0 * turn, 2.0 * turn);
        let pull = self.energy(-cost) / c;
        add_multiple(simd, &mut gradient, c, &bending);
        add_multiple(simd, &mut gradient, -pull, &shrinking);
        add_multiple(simd, &mut ratios, 1.0 / across[CLOSING], &across);

        let (mut loads, mut hessian) = ([0.0; PLACES], [[0.0; TERMS]; TERMS]);
        add_multiple(simd, &mut loads, gradient[CLOSING] / across[CLOSING], sin);
        add_multiple(simd, &mut loads, -pull, cos);
        let mut loaded = basis.by_place;
        for place in 0..PLACES {
            loaded[place] = [0.0; TERMS];
            add_multiple(simd, &mut loaded[place], loads[place], &basis.by_place[place]);
        }
        let stiffening = 2.0 * cost / (c * c * c);
        for i in 0..TERMS {
            let mut row = combination(simd, &basis.by_term[i], &loaded);
            add_multiple(simd, &mut row, stiffening * shrinking[i] - bending[i], &shrinking);
            add_multiple(simd, &mut row, -shrinking[i], &bending);
            hessian[i] = row;
        }
        for i in 0..TERMS {
            hessian[i][i] += 2.0 * c;
        }
        hessian[0][1] -= 2.0 * c;
        hessian[1][0] -= 2.0 * c;
        QuadraticModel { gradient, hessian, is_definite: true, ratios }
    }
}
