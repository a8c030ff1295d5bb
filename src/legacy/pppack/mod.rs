//! De Boor's PPPACK. `routines.txt` describes each routine; `k` is the order throughout.

mod band;
mod basis;
mod collocate;
mod convert;
mod cubic;
mod evaluate;
mod knots;
mod smooth;
mod taut;

/// The `iflag` of a guarded body's outcome.
fn flag(outcome: Option<()>) -> i32 {
    if outcome.is_some() { 1 } else { 2 }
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
