//! Dierckx's search for the p at which the sum of squares is s.
//!
//! The sum falls as p grows, from the polynomial's at 0 to the least-squares spline's at infinity.
//! The search stops at the first trial within the tolerance, so the result depends on the very
//! trials: they are his, and not those of `linalg::root`.

use super::outcome::Ending;
use crate::Result;
use crate::linalg::root::find_root;

/// FITPACK's limit.
pub(super) const MAX_TRIALS: usize = 20;

/// The factor by which p retreats from an end that a trial cannot be told from.
const RETREAT: f64 = 0.04;

/// A retreat that would pass the other end of the bracket stops near it: these weigh that end and
/// p.
const NEAR: f64 = 0.9;
const FAR: f64 = 0.1;

/// The steps in log p, and the most of them, by which [`bracket_p`] looks for a change of sign.
const STRIDE: f64 = 4.0;
const MAX_STRIDES: usize = 30;

/// The width in log p at which it gives up.
const LEAST_WIDTH: f64 = 1e-6;

/// A value of p, and the excess of the sum of squares over s there.
#[derive(Clone, Copy)]
struct SmoothingTrial {
    p: f64,
    excess: f64,
}

/// `ends` has the excess at 0 and at infinity. The last call of `excess_at` is the result.
pub(super) fn find_p(
    excess_at: &mut dyn FnMut(f64) -> Result<f64>,
    ends: (f64, f64),
    mut p: f64,
    tolerance: f64,
    trials: usize,
) -> Result<Ending> {
    let mut lower = SmoothingTrial { p: 0.0, excess: ends.0 };
    let mut upper = SmoothingTrial { p: f64::INFINITY, excess: ends.1 };
    let (mut lower_is_confirmed, mut upper_is_confirmed) = (false, false);
    for count in 1..=trials {
        let trial = SmoothingTrial { p, excess: excess_at(p)? };
        if trial.excess.abs() < tolerance {
            return Ok(Ending::Met);
        }
        if count == trials {
            break;
        }
        if !upper_is_confirmed && trial.excess - upper.excess <= tolerance {
            upper = trial;
            p = if p * RETREAT > lower.p { p * RETREAT } else { NEAR * lower.p + FAR * p };
            continue;
        }
        upper_is_confirmed |= trial.excess < 0.0;
        if !lower_is_confirmed && lower.excess - trial.excess <= tolerance {
            lower = trial;
            p = if p / RETREAT < upper.p { p / RETREAT } else { FAR * p + NEAR * upper.p };
            continue;
        }
        lower_is_confirmed |= trial.excess > 0.0;
        if !(upper.excess < trial.excess && trial.excess < lower.excess) {
            return Ok(Ending::Stalled);
        }
        p = rational_zero(lower, trial, upper);
        *(if trial.excess < 0.0 { &mut upper } else { &mut lower }) = trial;
    }
    Ok(Ending::TrialLimit)
}

/// A slower search that keeps a bracket in log p. It meets the very small targets for which
/// Dierckx's runs out of trials. The last call of `excess_at` is the result.
pub(super) fn bracket_p(
    excess_at: &mut dyn FnMut(f64) -> Result<f64>,
    first: f64,
    tolerance: f64,
) -> Result<Ending> {
    let mut near = (first.ln(), excess_at(first)?);
    let stride = STRIDE.copysign(near.1);
    for _ in 0..MAX_STRIDES {
        let far = (near.0 + stride, excess_at((near.0 + stride).exp())?);
        if (far.1 > 0.0) != (near.1 > 0.0) {
            let [(best, _), _] = find_root(
                |log_p| excess_at(log_p.exp()),
                [near, far],
                LEAST_WIDTH,
                tolerance / 2.0,
            )?;
            near = (best, excess_at(best.exp())?);
            break;
        }
        near = far;
    }
    Ok(if near.1.abs() < tolerance { Ending::Met } else { Ending::Stalled })
}

/// The zero of `(u p + v) / (p + w)` through three trials. Such a map keeps cross-ratios, so the
/// zero divides the trials' p as 0 divides their excesses.
fn rational_zero(lower: SmoothingTrial, middle: SmoothingTrial, upper: SmoothingTrial) -> f64 {
    let cross = -(lower.excess / (lower.excess - middle.excess))
        * ((middle.excess - upper.excess) / upper.excess);
    let step = cross * (middle.p - lower.p);
    if upper.p.is_infinite() {
        return lower.p + step;
    }
    lower.p + (upper.p - lower.p) * (step / (step + (upper.p - middle.p)))
}
