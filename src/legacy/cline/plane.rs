//! Points and derivatives of a plane curve, from the second derivatives that the caller has kept.

use super::piece::Piece;
use super::sites::{span_at, wrapped};
use super::{screened_sigma, tension};
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::interval::Hint;
use crate::legacy::screen::{Screen, screened};
use crate::simd::Pair;

/// The point at the share `t` of the curve's length, then its derivatives by `t`, to `N` values.
#[inline(always)]
unsafe fn point<R: Real, const N: usize>(
    n: Int,
    [t, x, y, xp, yp, s, sigma]: [Arg<R>; 7],
    is_closed: bool,
    screen: Screen,
) -> Option<[f64; N]> {
    let (n, sigma) = (screen.count("n", n, 2)?, screened_sigma(sigma, screen)?);
    let (sums, last) = (s.array(n), n - 1);
    // The closing chord comes first in `s`, and the first point after it.
    let closing = if is_closed { screen.one(sums.get(0))? } else { 0.0 };
    let [t, length] = screen.two(t.get(), sums.get(last))?;
    let mut place = length * t;
    if is_closed {
        place = length * wrapped(t, 0.0, 1.0, screen)? + closing;
        place = if place >= length { place - length } else { place };
    }
    let [x, y, xp, yp] = [x.array(n), y.array(n), xp.array(n), yp.array(n)];
    let [sites, x, y, xp, yp] = if is_closed && place < closing {
        screen.require(place >= 0.0)?;
        let across = |array: Array<R>| Pair::new(array.get(last), array.get(0));
        screen.pairs([Pair::new(0.0, closing), across(x), across(y), across(xp), across(yp)])?
    } else {
        span_at([sums, x, y, xp, yp], place, &Hint::pair_for(sums)[0], screen)?.1
    };
    let spans = last + usize::from(is_closed);
    let tension = if sigma == 0.0 { 0.0 } else { tension(sigma, spans, screen.divisor(length)?) };
    let piece = Piece { sites: sites.to_array(), values: [x, y], seconds: [xp, yp], tension };
    let all = piece.at(place, screen)?;
    let mut results = [0.0; N];
    for i in 0..N {
        results[i] = all[i % 2][i / 2] * [1.0, length, length * length][i / 2];
    }
    Some(results)
}

#[inline(always)]
fn put_each<R: Real, const N: usize>(places: [Arg<R>; N], values: [R; N]) {
    for i in 0..N {
        places[i].put(values[i]);
    }
}

/// Defines the routine for a point and the one for its derivatives too, open or closed.
macro_rules! plane_routines {
    ($is_closed:literal: $($name:ident($($result:ident),+)),+) => {$(
        #[inline(always)]
        unsafe fn $name<R: Real>(
            t: Arg<R>,
            $($result: Arg<R>,)+
            n: Int,
            x: Arg<R>,
            y: Arg<R>,
            xp: Arg<R>,
            yp: Arg<R>,
            s: Arg<R>,
            sigma: Arg<R>,
        ) {
            let results = screened(
                "the point",
                #[inline(always)]
                move |screen| point(n, [t, x, y, xp, yp, s, sigma], $is_closed, screen),
            );
            put_each([$($result),+], results);
        }
        export!(cline: $name(t, $($result,)+ n, x, y, xp, yp, s, sigma));
    )+};
}

plane_routines!(false: kurv2(xs, ys), kurvd(xs, ys, xst, yst, xstt, ystt));
plane_routines!(true: kurvp2(xs, ys), kurvpd(xs, ys, xst, yst, xstt, ystt));
