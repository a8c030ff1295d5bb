//! Values and slopes at points: `pchfe`, `pchfd`, `chfev` and `chfdv`.

use super::curve::{BAD_ARGUMENT, HermiteCurve, HermitePiece, SPOILED, set_skip};
use crate::Result;
use crate::legacy::slatec::flag::{WithCode, lightly_flagged};
use crate::legacy::support::arguments::{In, Int, Logical, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::interval::{Hint, piece_near, piece_of};
use crate::legacy::support::one_point::{divisor, moderate, narrowed};
use crate::legacy::support::real::RealKind;
use crate::simd::Pair;

/// The codes of `chfev` and `chfdv`.
const NO_POINTS: Int = -1;
const EMPTY_SPAN: Int = -2;

classic!(
    /// fe(ne): the values at xe(ne), in any order. The end pieces extend, and ierr counts the points
    /// outside. ierr = -4 for ne < 1.
    #[export(slatec, single = pchfe)]
    #[inline(always)]
    unsafe fn dpchfe<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        f: In<R>,
        d: In<R>,
        incfd: In<Int>,
        skip: Out<Logical>,
        ne: In<Int>,
        xe: In<R>,
        fe: Out<R>,
        ierr: Out<Int>,
    ) {
        if let Some([value, _]) = at_one_point(n, [x, f, d], incfd, *skip, ne, xe)
            && let Some(value) = narrowed(value)
        {
            fe.put(value);
            return ierr.put(0);
        }
        at_points(n, x, f, d, incfd, skip, ne, xe, fe, None, ierr);
    }
);

classic!(
    /// As pchfe, with the slopes in de(ne).
    #[export(slatec, single = pchfd)]
    #[inline(always)]
    unsafe fn dpchfd<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        f: In<R>,
        d: In<R>,
        incfd: In<Int>,
        skip: Out<Logical>,
        ne: In<Int>,
        xe: In<R>,
        fe: Out<R>,
        de: Out<R>,
        ierr: Out<Int>,
    ) {
        if let Some([value, slope]) = at_one_point(n, [x, f, d], incfd, *skip, ne, xe)
            && let (Some(value), Some(slope)) = (narrowed(value), narrowed(slope))
        {
            fe.put(value);
            de.put(slope);
            return ierr.put(0);
        }
        at_points(n, x, f, d, incfd, skip, ne, xe, fe, Some(de), ierr);
    }
);

/// The value and the slope without a guard, for one point inside a curve that has been checked.
#[inline(always)]
unsafe fn at_one_point<R: RealKind>(
    n: In<Int>,
    [x, f, d]: [In<R>; 3],
    incfd: In<Int>,
    skip: In<Logical>,
    ne: In<Int>,
    xe: In<R>,
) -> Option<[f64; 2]> {
    if ne.int() != 1 || !skip.read().is_true() || n.int() < 2 || incfd.int() < 1 {
        return None;
    }
    let (stride, span) = (incfd.count(), piece_of(x.array(n.count()), n.count() - 1, xe.get()));
    let ends = |array: In<R>, stride: usize| {
        let first = array.element(span * stride);
        Pair::new(first.get(), first.element(stride).get())
    };
    let [sites, values, slopes, point] =
        moderate([ends(x, 1), ends(f, stride), ends(d, stride), Pair::splat(xe.get())])?;
    let ([start, end], [point, _]) = (sites.to_array(), point.to_array());
    if point < start || point > end {
        return None;
    }
    let (values, slopes) = (values.to_array(), slopes.to_array());
    let piece = HermitePiece { sites: [start, end], values, slopes };
    Some(piece.with_gap_at(divisor(end - start)?, point))
}

#[inline(never)]
unsafe fn at_points<R: RealKind>(
    n: In<Int>,
    x: In<R>,
    f: In<R>,
    d: In<R>,
    incfd: In<Int>,
    skip: Out<Logical>,
    ne: In<Int>,
    xe: In<R>,
    fe: Out<R>,
    de: Option<Out<R>>,
    ierr: Out<Int>,
) {
    ierr.put(lightly_flagged(SPOILED, || {
        let curve = HermiteCurve::checked(n, [x, f, d], incfd, skip.read())?;
        let points = xe.array(ne.at_least("ne", 1).with_code(BAD_ARGUMENT)?);
        set_skip(skip);
        let (sites, hint) = (curve.sites, &Hint::pair_for(curve.sites)[0]);
        let (mut span, mut outside) = (hint.get().min(curve.len() - 2), 0);
        tabulate(points, fe, de, |point| {
            // Sorted points that leave a span mostly enter the next.
            let guess = span + usize::from(point >= sites.get(span + 1));
            span = piece_near(sites, sites.len() - 1, point, guess, drop);
            outside += Int::from(curve.is_outside(point));
            curve.piece(span).at(point)
        })?;
        hint.set(span);
        Ok(outside)
    }));
}

/// Stores each point's value, and its slope if that is wanted. They may overflow, but NaN fails.
#[inline(always)]
unsafe fn tabulate<R: RealKind>(
    points: InArray<R>,
    fe: Out<R>,
    de: Option<Out<R>>,
    mut at: impl FnMut(f64) -> [f64; 2],
) -> Result<()> {
    let mut spoiled = None;
    for (i, point) in points.iter().enumerate() {
        let [value, slope] = at(point);
        fe.element(i).set(value);
        de.inspect(|de| de.element(i).set(slope));
        if value.is_nan() || (de.is_some() && slope.is_nan()) {
            spoiled.get_or_insert(i + 1);
        }
    }
    let Some(i) = spoiled else { return Ok(()) };
    Err(error!(NotFinite, "the result at xe({i}) is NaN: it or the data around it are not finite"))
}

classic!(
    /// fe(ne): the values at xe(ne) of the cubic with the values f1, f2 and the slopes d1, d2 at x1,
    /// x2. next(1) and next(2) count the points below and above that interval.
    /// ierr = -1 for ne < 1, and -2 for x1 = x2.
    #[export(slatec, single = chfev)]
    unsafe fn dchfev<R: RealKind>(
        x1: In<R>,
        x2: In<R>,
        f1: In<R>,
        f2: In<R>,
        d1: In<R>,
        d2: In<R>,
        ne: In<Int>,
        xe: In<R>,
        fe: Out<R>,
        next: Out<Int>,
        ierr: Out<Int>,
    ) {
        ierr.put(on_one_piece([[x1, x2], [f1, f2], [d1, d2]], ne, xe, fe, None, next));
    }
);

classic!(
    /// As chfev, with the slopes in de(ne).
    #[export(slatec, single = chfdv)]
    unsafe fn dchfdv<R: RealKind>(
        x1: In<R>,
        x2: In<R>,
        f1: In<R>,
        f2: In<R>,
        d1: In<R>,
        d2: In<R>,
        ne: In<Int>,
        xe: In<R>,
        fe: Out<R>,
        de: Out<R>,
        next: Out<Int>,
        ierr: Out<Int>,
    ) {
        ierr.put(on_one_piece([[x1, x2], [f1, f2], [d1, d2]], ne, xe, fe, Some(de), next));
    }
);

unsafe fn on_one_piece<R: RealKind>(
    ends: [[In<R>; 2]; 3],
    ne: In<Int>,
    xe: In<R>,
    fe: Out<R>,
    de: Option<Out<R>>,
    next: Out<Int>,
) -> Int {
    lightly_flagged(SPOILED, || {
        let points = xe.array(ne.at_least("ne", 1).with_code(NO_POINTS)?);
        let [sites, values, slopes] = ends.map(|pair| pair.map(In::get));
        if sites[0] == sites[1] {
            return Err(error!(BadValue, "x1 equals x2")).with_code(EMPTY_SPAN);
        }
        let (low, high, mut counts) = (sites[0].min(sites[1]), sites[0].max(sites[1]), [0; 2]);
        let verdict = tabulate(points, fe, de, |point| {
            counts = [counts[0] + Int::from(point < low), counts[1] + Int::from(point > high)];
            HermitePiece { sites, values, slopes }.at(point)
        });
        (0..2).for_each(|side| next.element(side).put(counts[side]));
        verdict?;
        Ok(0)
    })
}
