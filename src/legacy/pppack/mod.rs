//! PPPACK, from de Boor, A Practical Guide to Splines (1978). `k` is the order throughout.

use crate::Result;
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::checks::{TieRule, check_finite, check_order};
use crate::legacy::support::real::RealKind;

pub(super) mod band;
pub(super) mod basis;
pub(super) mod collocate;
pub(super) mod convert;
mod cubic;
pub(super) mod cubic_span;
mod evaluate;
mod knots;
mod smooth;
mod taut;

const SUCCESS: i32 = 1;
const FAILURE: i32 = 2;

/// The `iflag` of a guarded body's outcome.
fn flag(outcome: Option<()>) -> i32 {
    if outcome.is_some() { SUCCESS } else { FAILURE }
}

/// Copies and checks the knots of a B-form. Unless `k` is 1, nothing on its domain depends on the first or the
/// last, which old programs leave unset; each is given its neighbour's value.
fn load_knots<R: RealKind>(t: InArray<R>, k: usize, knots: &mut [f64]) -> Result<()> {
    t.load(0, knots);
    if k > 1 {
        let last = knots.len() - 1;
        // A stand-in must not take the blame for its neighbour.
        (knots[0], knots[last]) =
            (if knots[1].is_finite() { knots[1] } else { 0.0 }, knots[last - 1]);
    }
    check_finite("t", knots)?;
    check_order("t", knots, TieRule::Allowed)
}

/// Evaluates an expression with the order `$k` as a constant if it is cubic, so that loops unroll.
macro_rules! unrolled_if_cubic {
    ($k:ident, $body:expr) => {
        if $k == 4 {
            let $k = 4;
            $body
        } else {
            $body
        }
    };
}
pub(super) use unrolled_if_cubic;
