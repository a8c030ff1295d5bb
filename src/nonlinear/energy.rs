//! The bending energy of a polynomial curve, however sharply it turns.
//!
//! A steep curve has nearly all its energy in a narrow turn, which sampling could miss. So each
//! piece is halved until the control points of its velocity lie close together, which proves that
//! the integrand is smooth there, and Gauss's rule is then right to about 1e-11.

use super::plane::PlaneVector;
use crate::linalg::quadrature::COARSE;
use crate::memory::TryGrow;
use crate::simd::{LANES, Lanes, Simd};
use crate::spline::de_boor;
use crate::{BSpline, Result};

/// A turn that is narrower than this share of its piece is a cusp, of infinite energy.
const NARROWEST: f64 = 1e-150;

/// The most halvings of one piece: enough to close in on four turns from each side.
const SPLIT_LIMIT: usize = 8192;

/// How far the velocity may stray on a part, against its size.
const STRAY: f64 = 0.3;

/// The control points of the velocity of a piece of degree up to 5.
type Velocities = [PlaneVector; 5];

/// Measures pieces, and keeps its work space between them.
#[derive(Default)]
pub struct Meter(Vec<(Velocities, f64)>);

impl Meter {
    /// The energy of a piece, from the two to five Bezier points of its derivative with respect to
    /// a parameter that advances by 1.
    pub fn energy(&mut self, velocities: &[PlaneVector]) -> Result<f64> {
        let (len, mut first, mut sum) = (velocities.len(), [[0.0; 2]; 5], 0.0);
        first[..len].copy_from_slice(velocities);
        self.0.clear();
        self.0.try_push((first, 1.0))?;
        for _ in 0..SPLIT_LIMIT {
            let Some((part, share)) = self.0.pop() else { return Ok(sum) };
            if let Some(energy) = smooth_energy(&part[..len]) {
                sum += energy / share;
            } else if share < NARROWEST {
                break;
            } else {
                self.0.try_extend(halves(part, len).map(|half| (half, 0.5 * share)))?;
            }
        }
        Ok(f64::INFINITY)
    }
}

fn smooth_energy(velocities: &[PlaneVector]) -> Option<f64> {
    let middle = velocities[velocities.len() / 2];
    let size = middle[0].abs().max(middle[1].abs());
    let is_close = |v: &PlaneVector| (0..2).all(|d| (v[d] - middle[d]).abs() < STRAY * size);
    if !velocities.iter().all(is_close) {
        return None;
    }
    let mut scaled: Velocities = [[0.0; 2]; 5];
    scaled.iter_mut().zip(velocities).for_each(|(scaled, v)| *scaled = v.map(|v| v / size));
    Some(dispatch!(|simd| by_gauss(simd, &scaled[..velocities.len()])) / size)
}

#[inline(always)]
fn by_gauss<S: Simd>(simd: S, velocities: &[PlaneVector]) -> f64 {
    let (len, mut sum) = (velocities.len(), simd.splat(0.0));
    for vector in 0..COARSE.places.len() / LANES {
        let u = simd.load_from(&COARSE.places[vector * LANES..]);
        let (mut v, mut change) = ([u; 2], [u; 2]);
        for d in 0..2 {
            let mut work = [u; 5];
            for i in 0..len {
                work[i] = simd.splat(velocities[i][d]);
            }
            for last in (2..len).rev() {
                for i in 0..last {
                    work[i] = u.mul_add(work[i + 1] - work[i], work[i]);
                }
            }
            change[d] = work[1] - work[0];
            v[d] = u.mul_add(change[d], work[0]);
        }
        let (turning, square) = (v[0] * change[1] - v[1] * change[0], v[0] * v[0] + v[1] * v[1]);
        let weight = simd.load_from(&COARSE.weights[vector * LANES..]);
        sum = sum + weight * turning * turning / (square * square * square.sqrt());
    }
    sum.sum() * ((len - 1) * (len - 1)) as f64
}

fn halves(mut right: Velocities, len: usize) -> [Velocities; 2] {
    let mut left = right;
    for pass in 1..len {
        (0..len - pass)
            .for_each(|i| right[i] = [0, 1].map(|d| right[i][d].midpoint(right[i + 1][d])));
        left[pass] = right[0];
    }
    [left, right]
}

/// The integral of curvature^2 along a plane curve, or along the graph of a function; the degree
/// is from 2 to 5.
pub fn bending_energy(spline: &BSpline) -> Result<f64> {
    let (len, dim) = (spline.degree(), spline.dim());
    let (derivative, mut meter, mut sum) = (spline.derivative(1)?, Meter::default(), 0.0);
    let knots = derivative.knot_vector();
    for span in derivative.spans() {
        let (start, end, work) = (knots[span], knots[span + 1], &mut [0.0; 5][..len]);
        let mut velocities: Velocities = [[1.0; 2]; 5];
        for d in 0..dim {
            derivative.gather(span, d, work);
            de_boor::bezier(de_boor::window(knots, len - 1, span), work, start, end);
            (0..len).for_each(|i| velocities[i][2 - dim + d] = work[i]);
        }
        sum += meter.energy(&velocities[..len])? / (end - start);
    }
    Ok(sum)
}
