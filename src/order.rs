//! Turning a spline's order into a constant, so that the loops over it unroll.

/// Evaluates an expression with an order as a constant: `with_order!(k, K in 2..=6 => f::<K>())`.
///
/// The expression is compiled once for each order of the range, which is `1..=6` or `2..=6`. Any
/// other order takes the arm `else => ...`; without that arm, the caller has ruled it out.
macro_rules! with_order {
    ($order:expr, $name:ident in $first:tt..=6 => $body:expr) => {
        with_order!($order, $name in $first..=6 => $body, else => unreachable!("the degree was checked"))
    };
    ($order:expr, $name:ident in 1..=6 => $body:expr, else => $other:expr) => {
        with_order!(@ $order, $name, $body, $other, 1 2 3 4 5 6)
    };
    ($order:expr, $name:ident in 2..=6 => $body:expr, else => $other:expr) => {
        with_order!(@ $order, $name, $body, $other, 2 3 4 5 6)
    };
    (@ $order:expr, $name:ident, $body:expr, $other:expr, $($value:literal)+) => {
        match $order {
            $($value => {
                const $name: usize = $value;
                $body
            })+
            _ => $other,
        }
    };
}
