//! `cubspl`: the cubic interpolant, solved for its second derivatives, which are the pp-form's own.
//!
//! The problem is that of de Boor, A Practical Guide to Splines (1978), chapter IV.

use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::{TieRule, check_result, load_finite, load_sorted};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::{RealKind, are_finite};
use crate::legacy::support::scratch::with_scratch;
use crate::simd::Pair;

#[derive(Clone, Copy, PartialEq)]
enum CubicEnd {
    NotAKnot,
    Slope(f64),
    Second(f64),
    /// The end piece is a parabola, which stands in for not-a-knot on too few points.
    Parabola,
}

impl CubicEnd {
    fn new(name: &str, code: In<Int>, value: f64) -> Result<Self> {
        match code.int() {
            0 => Ok(Self::NotAKnot),
            1 => Ok(Self::Slope(value)),
            2 => Ok(Self::Second(value)),
            code => Err(error!(BadOption, "{name} = {code} is not 0, 1 or 2")),
        }
    }

    /// The end's equation: the factors of its own unknown and of the next, and the right side.
    /// `inward` is 1 at the start and -1 at the end. Not-a-knot is left to [`NotAKnotEnd`].
    fn equation(self, gap: f64, slope: f64, inward: f64) -> [f64; 3] {
        match self {
            Self::NotAKnot => [1.0, 0.0, 0.0],
            Self::Slope(given) => [2.0 * gap, gap, 6.0 * inward * (slope - given)],
            Self::Second(given) => [1.0, 0.0, given],
            Self::Parabola => [1.0, -1.0, 0.0],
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

classic!(
    /// The cubic through (tau(i), c(1,i)), as the pp-form c(4,n); c(2,n) is the last slope.
    /// ibcbeg, ibcend: 0 not-a-knot, 1 a slope, 2 a second derivative, given in c(2,1) and c(2,n).
    /// With too few points for not-a-knot, the result has the lowest degree that fits.
    #[export(pppack)]
    unsafe fn cubspl<R: RealKind>(
        tau: In<R>,
        c: Out<R>,
        n: In<Int>,
        ibcbeg: In<Int>,
        ibcend: In<Int>,
    ) {
        let c = c.array(4 * n.count());
        let done = guarded(|| {
            let n = n.at_least("n", 2)?;
            let start = CubicEnd::new("ibcbeg", ibcbeg, c.get(1))?;
            let end = CubicEnd::new("ibcend", ibcend, c.get(4 * n - 3))?;
            interpolate(tau.array(n), c, [start, end])
        });
        if done.is_none() {
            // The data, in the first row, are kept.
            (0..n.count()).for_each(|i| c.part(4 * i + 1, 3).fill_nan());
        }
    }
);

fn interpolate<R: RealKind>(tau: InArray<R>, c: OutArray<R>, ends: [CubicEnd; 2]) -> Result<()> {
    let (n, last) = (tau.len(), tau.len() - 1);
    with_scratch([last, last, n, n], |[gaps, slopes, seconds, work]| {
        let mut before = c.get(0);
        for i in 0..last {
            let value = c.get(4 * i + 4);
            (gaps[i], slopes[i], before) = (tau.get(i + 1) - tau.get(i), value - before, value);
        }
        // Loops on our own arrays alone vectorise. A gap of 0 or less sets the top bit.
        let mut signs = 0;
        for i in 0..last {
            signs |= gaps[i].to_bits() | gaps[i].to_bits().wrapping_sub(1);
            slopes[i] /= gaps[i];
        }
        if signs >> 63 != 0 {
            load_sorted("tau", tau, work, TieRule::Refused)?;
        }
        second_derivatives(gaps, slopes, ends, work, seconds);
        let last_slope = slopes[last - 1];
        for i in 0..last {
            slopes[i] -= gaps[i] * (2.0 * seconds[i] + seconds[i + 1]) * (1.0 / 6.0);
            work[i] = (seconds[i + 1] - seconds[i]) / gaps[i];
        }
        (0..last).for_each(|i| c.store(4 * i + 1, &[slopes[i], seconds[i], work[i]]));
        let slope_change = gaps[last - 1] * (seconds[last - 1] + 2.0 * seconds[last]) * (1.0 / 6.0);
        c.store(4 * last + 1, &[last_slope + slope_change, seconds[last], work[last - 1]]);
        for (end, site) in ends.into_iter().zip([0, last]) {
            if let CubicEnd::Slope(given) = end {
                c.set(4 * site + 1, given);
            }
        }
        // In double, finite slopes imply that the sites, the values and the seconds are finite.
        let are_pieces_finite = R::IS_DOUBLE
            && are_finite(slopes.iter().copied())
            && are_finite(work[..last].iter().copied());
        let first = if are_pieces_finite { 4 * last } else { 0 };
        check_result("c", c.part(first, c.len() - first).iter())
            .or_else(|failure| load_finite("tau", tau, work).and(Err(failure)))
    })
}

fn second_derivatives(
    gaps: &[f64],
    slopes: &[f64],
    ends: [CubicEnd; 2],
    work: &mut [f64],
    seconds: &mut [f64],
) {
    let last = slopes.len();
    let [start, end] = match (last, ends) {
        (1, [CubicEnd::NotAKnot, CubicEnd::NotAKnot]) => [CubicEnd::Second(0.0); 2],
        (2, [CubicEnd::NotAKnot, CubicEnd::NotAKnot]) => [CubicEnd::Parabola; 2],
        (1, _) => ends.map(|end| if end == CubicEnd::NotAKnot { CubicEnd::Parabola } else { end }),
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
