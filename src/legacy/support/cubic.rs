//! The cubic interpolant, solved for its second derivatives at the sites.
//!
//! The problem is that of de Boor, A Practical Guide to Splines (1978), chapter IV. But for
//! not-a-knot ends, the sites may decrease, so that every gap is negative.

use super::arrays::InArray;
use super::real::RealKind;
use crate::error::Number;
use crate::simd::Pair;
use crate::{Error, Result};

/// The condition at one end.
#[derive(Clone, Copy, PartialEq)]
pub enum CubicEnd {
    NotAKnot,
    Slope(f64),
    Second(f64),
    /// The end piece's third derivative. 0 stands in for not-a-knot on too few points.
    Third(f64),
}

impl CubicEnd {
    /// The end's equation: the factors of its own unknown and of the next, and the right side.
    /// `inward` is 1 at the start and -1 at the end. Not-a-knot is left to [`NotAKnotEnd`].
    fn equation(self, gap: f64, slope: f64, inward: f64) -> [f64; 3] {
        match self {
            Self::NotAKnot => [1.0, 0.0, 0.0],
            Self::Slope(given) => [2.0 * gap, gap, 6.0 * inward * (slope - given)],
            Self::Second(given) => [1.0, 0.0, given],
            Self::Third(given) => [1.0, -1.0, 0.0 - inward * gap * given],
        }
    }
}

/// A not-a-knot end, whose unknown is eliminated from the next site's equation.
#[derive(Clone, Copy)]
struct NotAKnotEnd {
    outer: f64,
    inner: f64,
    /// The right side of the next site's equation.
    next_right_side: f64,
}

impl NotAKnotEnd {
    /// The factors of the next site's unknown and of the one after it.
    fn factors(self) -> [f64; 2] {
        [self.outer + 2.0 * self.inner, self.inner - self.outer]
    }

    fn right_side(self) -> f64 {
        self.next_right_side * (self.inner / (self.outer + self.inner))
    }

    /// The end's unknown, from whichever equation does not magnify the errors of the other two.
    fn recover(self, next: f64, after: f64) -> f64 {
        let Self { outer, inner, next_right_side } = self;
        if outer <= inner {
            next + outer / inner * (next - after)
        } else {
            (next_right_side - 2.0 * (outer + inner) * next - inner * after) / outer
        }
    }
}

/// The signed length of a span, which must be finite and not 0.
#[inline(always)]
pub fn gap_of<R: RealKind>(name: &str, sites: InArray<R>, span: usize) -> Result<f64> {
    #[cold]
    fn refusal(name: &str, span: usize, ends: [f64; 2]) -> Error {
        let ([start, end], i, j) = (ends.map(Number), span + 1, span + 2);
        error!(
            BadValue,
            "the span from {name}({i}) = {start} to {name}({j}) = {end} is empty or not finite"
        )
    }
    let [start, end] = sites.pair(span).to_array();
    let gap = end - start;
    if gap.is_finite() && gap != 0.0 { Ok(gap) } else { Err(refusal(name, span, [start, end])) }
}

pub fn load_gaps<R: RealKind>(name: &str, sites: InArray<R>, gaps: &mut [f64]) -> Result<()> {
    for (span, gap) in gaps.iter_mut().enumerate() {
        *gap = gap_of(name, sites, span)?;
    }
    Ok(())
}

/// Fills `slopes` with those of the chords between the sites' values.
#[inline(always)]
pub fn load_chords(value: impl Fn(usize) -> f64, gaps: &[f64], slopes: &mut [f64]) {
    for (i, (slope, gap)) in slopes.iter_mut().zip(gaps).enumerate() {
        *slope = (value(i + 1) - value(i)) / gap;
    }
}

/// The interpolant's slope at site `i`.
#[inline(always)]
pub fn slope_at(gaps: &[f64], slopes: &[f64], seconds: &[f64], i: usize) -> f64 {
    if i < gaps.len() {
        slopes[i] - gaps[i] * (2.0 * seconds[i] + seconds[i + 1]) * (1.0 / 6.0)
    } else {
        slopes[i - 1] + gaps[i - 1] * (seconds[i - 1] + 2.0 * seconds[i]) * (1.0 / 6.0)
    }
}

/// Fills `seconds` from the spans' lengths and chord slopes. `work` is as long as `seconds`.
#[inline]
pub fn second_derivatives(
    gaps: &[f64],
    slopes: &[f64],
    ends: [CubicEnd; 2],
    work: &mut [f64],
    seconds: &mut [f64],
) {
    let last = slopes.len();
    let [start, end] = match (last, ends) {
        (1, [CubicEnd::NotAKnot, CubicEnd::NotAKnot]) => [CubicEnd::Second(0.0); 2],
        (2, [CubicEnd::NotAKnot, CubicEnd::NotAKnot]) => [CubicEnd::Third(0.0); 2],
        (1, _) => {
            ends.map(|end| if end == CubicEnd::NotAKnot { CubicEnd::Third(0.0) } else { end })
        }
        _ => ends,
    };
    (1..last).for_each(|i| seconds[i] = 6.0 * (slopes[i] - slopes[i - 1]));
    let top = start.equation(gaps[0], slopes[0], 1.0);
    let bottom = end.equation(gaps[last - 1], slopes[last - 1], -1.0);
    (seconds[0], seconds[last]) = (top[2], bottom[2]);

    let mut eliminate = |site: usize, outer: usize, inner: usize| {
        let end =
            NotAKnotEnd { outer: gaps[outer], inner: gaps[inner], next_right_side: seconds[site] };
        seconds[site] = end.right_side();
        end
    };
    let head = (start == CubicEnd::NotAKnot).then(|| eliminate(1, 0, 1));
    let tail = (end == CubicEnd::NotAKnot).then(|| eliminate(last - 1, last - 1, last - 2));
    let row = |i| match (head.map(NotAKnotEnd::factors), tail.map(NotAKnotEnd::factors)) {
        _ if i == 0 => [0.0, top[0], top[1]],
        _ if i == last => [bottom[1], bottom[0], 0.0],
        (Some([own, after]), _) if i == 1 => [0.0, own, after],
        (_, Some([own, after])) if i == last - 1 => [after, own, 0.0],
        _ => [gaps[i - 1], 2.0 * (gaps[i - 1] + gaps[i]), gaps[i]],
    };
    solve_from_both_ends(row, gaps, work, seconds);
    if let Some(head) = head {
        seconds[0] = head.recover(seconds[1], seconds[2]);
    }
    if let Some(tail) = tail {
        seconds[last] = tail.recover(seconds[last - 1], seconds[last - 2]);
    }
}

/// Solves a diagonally dominant system in place. Each step waits for a division, so it works from
/// both ends at once. All but two rows at each end are those of interior sites with these `gaps`.
#[inline(always)]
fn solve_from_both_ends(
    row: impl Fn(usize) -> [f64; 3],
    gaps: &[f64],
    ratios: &mut [f64],
    side: &mut [f64],
) {
    let (last, half) = (side.len() - 1, side.len() / 2);
    let (gaps, ratios) = (&gaps[..last], &mut ratios[..=last]);
    let (mut ratio, mut carried) = (Pair::splat(0.0), Pair::splat(0.0));
    for i in 0..half {
        let [outer, diagonal, inner] = if i < 2 {
            let (top, bottom) = (row(i), row(last - i));
            [
                Pair::new(top[0], bottom[2]),
                Pair::new(top[1], bottom[1]),
                Pair::new(top[2], bottom[0]),
            ]
        } else {
            let (outer, inner) =
                (Pair::new(gaps[i - 1], gaps[last - i]), Pair::new(gaps[i], gaps[last - i - 1]));
            [outer, Pair::splat(2.0) * (outer + inner), inner]
        };
        let pivot = diagonal - outer * ratio;
        (ratio, carried) =
            (inner / pivot, (Pair::new(side[i], side[last - i]) - outer * carried) / pivot);
        [ratios[i], ratios[last - i]] = ratio.to_array();
        [side[i], side[last - i]] = carried.to_array();
    }
    let ([top_ratio, bottom_ratio], [top, bottom]) = (ratio.to_array(), carried.to_array());
    // The unknowns next inward from where each elimination has stopped.
    let mut known = if last == 2 * half {
        let [below, diagonal, above] = row(half);
        side[half] = (side[half] - below * top - above * bottom)
            / (diagonal - below * top_ratio - above * bottom_ratio);
        Pair::splat(side[half])
    } else {
        let lower = (bottom - bottom_ratio * top) / (1.0 - top_ratio * bottom_ratio);
        Pair::new(lower, top - top_ratio * lower)
    };
    for i in (0..half).rev() {
        known = Pair::new(side[i], side[last - i]) - Pair::new(ratios[i], ratios[last - i]) * known;
        [side[i], side[last - i]] = known.to_array();
    }
}
