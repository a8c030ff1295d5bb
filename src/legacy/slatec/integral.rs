//! An integral as a sum over pieces.

use crate::Result;
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::interval::piece_near;
use crate::legacy::support::real::RealKind;

/// The integral from `a` to `b`, the end pieces being extended. `on_piece` gives a piece's integral
/// between two increasing limits.
#[inline(always)]
pub fn integral_by_pieces<R: RealKind>(
    breaks: InArray<R>,
    [a, b]: [f64; 2],
    mut on_piece: impl FnMut(usize, [f64; 2]) -> f64,
) -> Result<f64> {
    ensure!(!a.is_nan() && !b.is_nan(), NotFinite, "a limit of the integral is NaN");
    let (from, to) = (a.min(b), a.max(b));
    let locate = |x, guess| piece_near(breaks, breaks.len() - 1, x, guess, drop);
    let first = locate(from, 0);
    let (last, mut sum) = (locate(to, first).max(first), 0.0);
    for piece in first..=last {
        let low = if piece == first { from } else { breaks.get(piece) };
        let high = if piece == last { to } else { breaks.get(piece + 1) };
        ensure!(low <= high, BadValue, "piece {} ends before it starts, or at NaN", piece + 1);
        if low < high {
            sum += on_piece(piece, [low, high]);
        }
    }
    Ok(if b < a { -sum } else { sum })
}
