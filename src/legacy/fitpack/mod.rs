//! Dierckx's FITPACK: the netlib edition in both precisions, and SciPy's two in double. See
//! Dierckx, Curve and Surface Fitting with Splines (1993).
//!
//! `k` is the degree. `t(n)` holds all knots and `c` the `n - k - 1` coefficients, those of each
//! further coordinate starting `n` later. Every routine checks, computes, and only then writes.

/// Evaluates an expression with a constant that is the order of a degree from 1 to 5, so that
/// loops unroll, or else the highest order. See [`spline::order_of`].
macro_rules! with_capacity {
    ($degree:expr, $capacity:ident => $body:expr) => {
        with_order!($degree + 1, $capacity in 2..=6 => $body, else => {
            const $capacity: usize = $crate::limits::MAX_ORDER;
            $crate::legacy::fitpack::out_of_line(|| $body)
        })
    };
}

mod calculus;
mod constrained;
mod curves;
mod evaluate;
mod fitting;
mod fourier;
mod grids;
mod inner;
mod insert;
mod regrid;
mod scattered;
mod scipy;
mod spline;
mod surfaces;
mod zeros;

/// The value of `ier` for bad input.
const BAD_INPUT: i32 = 10;

/// Keeps a rare case's large arrays out of the caller's frame.
#[cold]
#[inline(never)]
fn out_of_line<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// The flag of a routine that succeeds or is refused.
#[inline(always)]
fn flag(outcome: Option<()>) -> i32 {
    outcome.map_or(BAD_INPUT, |()| 0)
}
