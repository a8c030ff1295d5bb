//! Points and derivatives of a plane curve, from the second derivatives that the caller has kept.

use super::piece::PairedSpan;
use super::sites::{span_at, wrapped};
use super::{screened_sigma, tension};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::interval::Hint;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::screen::{Screen, screened};
use crate::simd::Pair;

const OPEN: bool = false;
const CLOSED: bool = true;

/// The point at the share `t` of the curve's length, then its derivatives by `t`, to `N` values.
#[inline(always)]
unsafe fn point<R: RealKind, const N: usize>(
    n: In<Int>,
    [t, x, y, xp, yp, s, sigma]: [In<R>; 7],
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
        let across = |array: InArray<R>| Pair::new(array.get(last), array.get(0));
        screen.pairs([Pair::new(0.0, closing), across(x), across(y), across(xp), across(yp)])?
    } else {
        span_at([sums, x, y, xp, yp], place, &Hint::pair_for(sums)[0], screen)?.1
    };
    let spans = last + usize::from(is_closed);
    let tension = if sigma == 0.0 { 0.0 } else { tension(sigma, spans, screen.divisor(length)?) };
    let piece = PairedSpan { sites: sites.to_array(), values: [x, y], seconds: [xp, yp], tension };
    let all = piece.at(place, screen)?;
    let mut results = [0.0; N];
    for i in 0..N {
        results[i] = all[i % 2][i / 2] * [1.0, length, length * length][i / 2];
    }
    Some(results)
}

#[inline(always)]
unsafe fn put_point<R: RealKind, const IS_CLOSED: bool, const N: usize>(
    places: [Out<R>; N],
    n: In<Int>,
    curve: [In<R>; 7],
) {
    let values: [R; N] = screened(
        "the point",
        #[inline(always)]
        move |screen| point(n, curve, IS_CLOSED, screen),
    );
    for i in 0..N {
        places[i].put(values[i]);
    }
}

classic!(
    /// The point (xs, ys) of kurv1's curve at the share t of its chord length.
    #[export(cline)]
    #[inline(always)]
    unsafe fn kurv2<R: RealKind>(
        t: In<R>,
        xs: Out<R>,
        ys: Out<R>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        xp: In<R>,
        yp: In<R>,
        s: In<R>,
        sigma: In<R>,
    ) {
        put_point::<R, OPEN, _>([xs, ys], n, [t, x, y, xp, yp, s, sigma]);
    }
);

classic!(
    /// As kurv2, with the first and second derivatives by t.
    #[export(cline)]
    #[inline(always)]
    unsafe fn kurvd<R: RealKind>(
        t: In<R>,
        xs: Out<R>,
        ys: Out<R>,
        xst: Out<R>,
        yst: Out<R>,
        xstt: Out<R>,
        ystt: Out<R>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        xp: In<R>,
        yp: In<R>,
        s: In<R>,
        sigma: In<R>,
    ) {
        put_point::<R, OPEN, _>([xs, ys, xst, yst, xstt, ystt], n, [t, x, y, xp, yp, s, sigma]);
    }
);

classic!(
    /// The point (xs, ys) of kurvp1's curve at the share t of its perimeter, from the first point.
    /// t has period 1.
    #[export(cline)]
    #[inline(always)]
    unsafe fn kurvp2<R: RealKind>(
        t: In<R>,
        xs: Out<R>,
        ys: Out<R>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        xp: In<R>,
        yp: In<R>,
        s: In<R>,
        sigma: In<R>,
    ) {
        put_point::<R, CLOSED, _>([xs, ys], n, [t, x, y, xp, yp, s, sigma]);
    }
);

classic!(
    /// As kurvp2, with the first and second derivatives by t.
    #[export(cline)]
    #[inline(always)]
    unsafe fn kurvpd<R: RealKind>(
        t: In<R>,
        xs: Out<R>,
        ys: Out<R>,
        xst: Out<R>,
        yst: Out<R>,
        xstt: Out<R>,
        ystt: Out<R>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        xp: In<R>,
        yp: In<R>,
        s: In<R>,
        sigma: In<R>,
    ) {
        put_point::<R, CLOSED, _>([xs, ys, xst, yst, xstt, ystt], n, [t, x, y, xp, yp, s, sigma]);
    }
);
