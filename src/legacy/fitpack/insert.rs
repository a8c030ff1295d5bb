//! A new knot in a curve: `insert`. See Boehm, "Inserting new knots into B-spline curves" (1980).
//!
//! It needs no guard. It refuses numbers near overflow by their bits, and then only averages.

use super::flag;
use super::spline::{CallerKnots, order_of};
use crate::Result;
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::guard::report;
use crate::legacy::support::real::RealKind;
use crate::limits::MAX_ORDER;
use crate::simd::Pair;
use crate::spline::de_boor::between;
use std::sync::atomic::{Ordering, compiler_fence};

/// Numbers this many powers of two below overflow can be added a few at a time.
const HEADROOM_BITS: i16 = 4;

/// From this many knots on, checking and copying them repays a call to vector code.
const MANY_KNOTS: Int = 48;

classic!(
    /// The same spline with one more knot, at x; nest > n. iopt other than 0 keeps it periodic.
    /// tt may be t, nn may be n, and cc may be c.
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn insert<R: RealKind>(
        iopt: In<Int>,
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        k: In<Int>,
        x: In<R>,
        tt: Out<R>,
        nn: Out<Int>,
        cc: Out<R>,
        nest: In<Int>,
        ier: Out<Int>,
    ) {
        let (is_periodic, count) = (iopt.int() != 0, n.int());
        let outcome = match k.int() {
            _ if count >= MANY_KNOTS => add_to_many(is_periodic, [t, c, x], [n, k, nest], [tt, cc]),
            3 => add_knot::<R, 4, false>(is_periodic, [t, c, x], [n, k, nest], [tt, cc]),
            _ => add_knot::<R, MAX_ORDER, false>(is_periodic, [t, c, x], [n, k, nest], [tt, cc]),
        };
        ier.put(flag(outcome.map(|()| nn.put(count + 1)).map_err(report).ok()));
    }
);

#[inline(never)]
unsafe fn add_to_many<R: RealKind>(
    is_periodic: bool,
    reals: [In<R>; 3],
    counts: [In<Int>; 3],
    results: [Out<R>; 2],
) -> Result<()> {
    match counts[1].int() {
        3 => add_knot::<R, 4, true>(is_periodic, reals, counts, results),
        _ => add_knot::<R, MAX_ORDER, true>(is_periodic, reals, counts, results),
    }
}

/// Each check returns from here, so that the compiler keeps what it proves.
#[inline(always)]
unsafe fn add_knot<R: RealKind, const CAPACITY: usize, const IS_LONG: bool>(
    is_periodic: bool,
    [t, c, x]: [In<R>; 3],
    [n, k, nest]: [In<Int>; 3],
    [tt, cc]: [Out<R>; 2],
) -> Result<()> {
    let (len, degree) = (n.count(), order_of::<CAPACITY>(k.int() as u32 as usize) - 1);
    let has_domain = degree < MAX_ORDER && len >= 2 * degree + 2;
    ensure!(has_domain, BadKnots, "{} knots of degree {} have no domain", n.int(), k.int());
    ensure!(nest.count() > len, BadSize, "nest = {} is less than {}", nest.int(), len + 1);
    let (t, c) = (t.array(len), c.array(len - degree - 1));
    let is_usable =
        if IS_LONG { long_has_headroom(t, c, x.get()) } else { has_headroom(t, c, x.get()) };
    ensure!(is_usable, NotFinite, "t, c or x has a value that is not finite, or nearly overflows");
    // No comparison may be moved ahead of that check.
    compiler_fence(Ordering::SeqCst);

    let (x, start, end) = (x.get(), t.get(degree), t.get(c.len()));
    let is_inside = start <= x && x <= end && start < end;
    ensure!(
        is_inside,
        OutOfDomain,
        "x = {} is outside {} to {}",
        Number(x),
        Number(start),
        Number(end)
    );
    let knots = CallerKnots { t, degree, start, end };
    let span = knots.span(x);
    let (is_near_start, is_near_end) = (span < 2 * degree, span + 1 + 2 * degree >= len);
    let has_room = !(is_periodic && is_near_start && is_near_end);
    ensure!(has_room, BadKnots, "x is within k spans of both ends of a periodic spline");
    let (first, mut changed) = (span + 1 - degree, [0.0; CAPACITY]);
    let (window, points) = (t.part(first, 2 * degree), c.part(first - 1, degree + 1));
    for i in 0..degree {
        let (offset, width) = (x - window.get(i), window.get(i + degree) - window.get(i));
        let is_around = 0.0 <= offset && offset <= width && width >= f64::MIN_POSITIVE;
        ensure!(is_around, BadKnots, "the knots in t are out of order around x");
        let [offset, width] = Pair::new(offset, width).held_back().to_array();
        changed[i] = between(points.get(i), points.get(i + 1), offset / width);
    }

    let (tt, cc) = (tt.array(len + 1), cc.array(c.len() + 1));
    if IS_LONG {
        for (to, from) in [(cc, c), (tt, t)] {
            to.part(span + 1, from.len() - span).copy_from(from.part(span, from.len() - span));
            to.part(0, span + 1).copy_from(from.part(0, span + 1));
        }
    } else {
        cc.copy_repeating(c, span);
        tt.copy_repeating(t, span);
    }
    cc.store(first, &changed[..degree]);
    tt.set(span + 1, x);
    if is_periodic && (is_near_start || is_near_end) {
        repeat_across_seam(tt, cc, is_near_start);
    }
    Ok(())
}

/// Whether sums of a few of these numbers are finite in the caller's precision.
#[inline(always)]
fn has_headroom<R: RealKind>(t: InArray<R>, c: InArray<R>, x: f64) -> bool {
    let lasts = Pair::new(t.get(t.len() - 1), c.get(c.len() - 1));
    let mut bound = lasts.abs().widest(Pair::splat(x));
    for pair in t.part(c.len() - 1, t.len() - c.len() + 1).pairs() {
        bound = bound.widest(pair);
    }
    for (knots, points) in t.pairs().zip(c.pairs()) {
        // Holding back keeps this short loop from being unrolled.
        bound = bound.widest(knots).widest(points).held_back();
    }
    bound.is_below(safe_power::<R>())
}

/// As [`has_headroom`]. Magnitudes order as their bits do, and an integer maximum vectorises.
#[inline(always)]
fn long_has_headroom<R: RealKind>(t: InArray<R>, c: InArray<R>, x: f64) -> bool {
    #[inline(always)]
    fn largest<R: RealKind>(array: InArray<R>) -> f64 {
        let mut most = 0;
        for i in 0..array.len() {
            most = array.get(i).abs().to_bits().max(most);
        }
        f64::from_bits(most)
    }
    let (knot, point) = dispatch!(|_simd| (largest(t), largest(c)));
    Pair::new(knot, point).widest(Pair::splat(x)).is_below(safe_power::<R>())
}

const fn safe_power<R: RealKind>() -> i16 {
    (if R::IS_DOUBLE { f64::MAX_EXP } else { f32::MAX_EXP }) as i16 - HEADROOM_BITS
}

/// Carries a change near one end of a periodic spline to the other.
#[inline(never)]
fn repeat_across_seam<R: RealKind>(t: OutArray<R>, c: OutArray<R>, is_near_start: bool) {
    let degree = t.len() - c.len() - 1;
    let (spans, period) = (c.len() - degree, t.get(c.len()) - t.get(degree));
    for i in 0..degree {
        if is_near_start {
            c.set(i + spans, c.get(i));
            t.set(degree + spans + 1 + i, t.get(degree + 1 + i) + period);
        } else {
            c.set(degree - 1 - i, c.get(degree - 1 - i + spans));
            t.set(degree - 1 - i, t.get(degree - 1 - i + spans) - period);
        }
    }
}
