//! PPPACK, from de Boor, A Practical Guide to Splines (1978). `k` is the order throughout.

mod band;
mod basis;
mod collocate;
mod convert;
mod cubic;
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
use unrolled_if_cubic;
