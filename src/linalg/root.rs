//! The bracketed search for a zero of a function of one variable.
//!
//! See Chandrupatla, "A new hybrid quadratic/bisection algorithm for finding the zero of a
//! nonlinear function without using derivatives" (1997).

use crate::Result;

/// A place and the function's value there.
pub type Trial = (f64, f64);

/// Enough to close any bracket: at least every fourth step halves the doubles that it holds.
const STEP_LIMIT: usize = 4 * 66;

/// Closes a bracket whose ends' values differ in sign, by Chandrupatla's rule: inverse quadratic
/// interpolation where the last three values allow it, and bisection elsewhere.
///
/// It stops when `|f| <= value_tolerance`, or the bracket is no wider than `width_tolerance`, or
/// no double lies inside it. Returns the two ends, the one with the smaller `|f|` first.
pub fn find_root(
    mut f: impl FnMut(f64) -> Result<f64>,
    [mut newest, mut opposite]: [Trial; 2],
    width_tolerance: f64,
    value_tolerance: f64,
) -> Result<[Trial; 2]> {
    let mut share = newest.1 / (newest.1 - opposite.1);
    let mut doubles_before = doubles_between(newest.0, opposite.0);
    for step in 1..=STEP_LIMIT {
        let (low, high) = (newest.0.min(opposite.0), newest.0.max(opposite.0));
        let doubles = doubles_between(low, high);
        let is_close = newest.1.abs().min(opposite.1.abs()) <= value_tolerance;
        if is_close || high - low <= width_tolerance || doubles <= 1 {
            break;
        }
        let mut x = newest.0 + (opposite.0 - newest.0) * if share.is_nan() { 0.5 } else { share };
        if step % 4 == 0 {
            if doubles > doubles_before / 2 {
                x = from_rank(rank(low) + (doubles / 2) as i64);
            }
            doubles_before = doubles;
        }
        // Stepping at least this far from an end closes the bracket from the far side too.
        let margin = width_tolerance / 2.0;
        x = x.max((low + margin).max(low.next_up())).min((high - margin).min(high.next_down()));

        let trial = (x, f(x)?);
        let dropped = if (trial.1 < 0.0) == (newest.1 < 0.0) {
            newest
        } else {
            std::mem::replace(&mut opposite, newest)
        };
        newest = trial;
        share = next_share(newest, opposite, dropped);
    }
    Ok(if newest.1.abs() <= opposite.1.abs() { [newest, opposite] } else { [opposite, newest] })
}

/// How far from `a` towards `b` to try next; `c` lies beyond `a`.
fn next_share((a, fa): Trial, (b, fb): Trial, (c, fc): Trial) -> f64 {
    let (place, rise) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
    if rise * rise < place && (1.0 - rise) * (1.0 - rise) < 1.0 - place {
        fa / (fb - fa) * (fc / (fb - fc)) + (c - a) / (b - a) * (fa / (fc - fa)) * (fb / (fc - fb))
    } else {
        0.5
    }
}

/// A double's place in the order of all doubles. It reads bits, so not even a NaN can trap.
#[inline(always)]
pub fn rank(x: f64) -> i64 {
    let bits = x.to_bits() as i64;
    if bits < 0 { i64::MIN - bits } else { bits }
}

fn from_rank(rank: i64) -> f64 {
    f64::from_bits(rank.unsigned_abs()).copysign(rank as f64)
}

fn doubles_between(a: f64, b: f64) -> u64 {
    rank(a).abs_diff(rank(b))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn solve(f: impl Fn(f64) -> f64, low: f64, high: f64) -> (f64, usize) {
        let mut calls = 0;
        let counted = |x| {
            calls += 1;
            Ok(f(x))
        };
        let [best, _] = find_root(counted, [(low, f(low)), (high, f(high))], 0.0, 0.0).unwrap();
        (best.0, calls)
    }

    #[test]
    fn a_smooth_root_takes_few_steps() {
        let (root, calls) = solve(|x| x * x - 2.0, 1.0, 2.0);
        assert!((root - 2f64.sqrt()).abs() < 3e-16 && calls < 12, "{root} after {calls}");
    }

    #[test]
    fn a_jump_is_found_in_the_widest_bracket() {
        let (root, _) = solve(|x| if x < 1e-200 { -1.0 } else { 2.0 }, -1e300, 1e300);
        assert_eq!(root, 1e-200f64.next_down());
    }
}
