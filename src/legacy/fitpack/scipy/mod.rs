//! What SciPy's edition changes and adds, in double precision.

mod scipy111;

use super::curves::{CurveCall, CurveKind};
use super::evaluate::{differentiate, evaluate, point_by_point};
use super::fitting::WorkArrays;
use super::spline::{CallerKnots, CallerSpline};
use super::surfaces::CallerSurface;
use super::{BAD_INPUT, flag};
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::RealKind;
use crate::{ErrorKind, Extrapolation, Result};

// The values of `e`. Any other extends the end piece.
const ZERO_OUTSIDE: i32 = 1;
const REFUSE_OUTSIDE: i32 = 2;
const HOLD_OUTSIDE: i32 = 3;

classic!(
    /// As in the netlib edition, and x may have ties and w zeros if s is not 0.
    #[export(fitpack_scipy, double)]
    unsafe fn curfit<R: RealKind>(
        iopt: In<Int>,
        m: In<Int>,
        x: In<R>,
        y: In<R>,
        w: In<R>,
        xb: In<R>,
        xe: In<R>,
        k: In<Int>,
        s: In<R>,
        nest: In<Int>,
        n: Out<Int>,
        t: Out<R>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        ier: Out<Int>,
    ) {
        let (ends, work) = (Some([xb, xe]), WorkArrays { wrk, iwrk });
        ier.put(
            CurveCall { iopt, m, x, y, w, ends, k, s, nest, n, t, c, fp, work, lwrk }
                .run(CurveKind::LenientFunction),
        );
    }
);

/// A list of points in any order, none of them outside the domain if `e` is 2, and whether any is NaN.
#[inline(always)]
unsafe fn points<'a, R: RealKind>(
    knots: CallerKnots<R>,
    x: In<R>,
    m: In<Int>,
    e: In<Int>,
) -> Result<(InArray<'a, R>, bool)> {
    let x = x.array(m.at_least("m", 1)?);
    let (low, high) = if e.int() == REFUSE_OUTSIDE {
        (knots.start, knots.end)
    } else {
        (-f64::INFINITY, f64::INFINITY)
    };
    let is_allowed = |x: f64| (low <= x) & (x <= high);
    if x.iter().fold(true, |all, x| all & is_allowed(x)) {
        return Ok((x, false));
    }
    match x.iter().position(|x| x < low || x > high) {
        Some(i) => {
            Err(error!(OutOfDomain, "x({}) = {} is outside the domain", i + 1, Number(x.get(i))))
        }
        None => Ok((x, true)),
    }
}

/// Writes the values at such a list.
#[inline(always)]
unsafe fn evaluate_any<R: RealKind>(
    spline: CallerSpline<R>,
    (x, has_nan): (InArray<R>, bool),
    y: OutArray<R>,
    outside: Extrapolation,
) -> Result<()> {
    if has_nan { point_by_point(&spline, x, y, outside) } else { evaluate(spline, x, y, outside) }
}

/// The flag of an evaluation, which is 1 for a point outside the domain.
#[inline(always)]
fn flag_of(body: impl FnOnce() -> Result<()>) -> i32 {
    let mut failure = BAD_INPUT;
    let outcome = lightly_guarded(|| {
        body().inspect_err(|error| {
            failure = if error.kind() == ErrorKind::OutOfDomain { 1 } else { BAD_INPUT };
        })
    });
    outcome.map_or(failure, |()| 0)
}

classic!(
    /// The values at m points in any order. Outside the domain, e = 0 extends the end piece, 1
    /// gives 0, 2 gives ier = 1, and 3 gives the end value.
    #[export(fitpack_scipy, double)]
    #[inline(always)]
    unsafe fn splev<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        k: In<Int>,
        x: In<R>,
        y: Out<R>,
        m: In<Int>,
        e: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag_of(|| {
            let knots = CallerKnots::new(t, n, k.int())?;
            let outside = match e.int() {
                ZERO_OUTSIDE => Extrapolation::Zero,
                HOLD_OUTSIDE => Extrapolation::Hold,
                _ => Extrapolation::Extend,
            };
            let x = points(knots, x, m, e)?;
            evaluate_any(CallerSpline::new(knots, c, 1)?, x, y.array(x.0.len()), outside)
        }));
    }
);

classic!(
    /// As splev, for derivative nu, from 0 to k; e = 3 acts as 0. wrk(n) gets its coefficients.
    #[export(fitpack_scipy, double)]
    #[inline(always)]
    unsafe fn splder<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        k: In<Int>,
        nu: In<Int>,
        x: In<R>,
        y: Out<R>,
        m: In<Int>,
        e: In<Int>,
        wrk: Out<R>,
        ier: Out<Int>,
    ) {
        ier.put(flag_of(|| {
            let knots = CallerKnots::new(t, n, k.int())?;
            ensure!(
                (0..=k.int()).contains(&nu.int()),
                BadValue,
                "nu = {} is outside 0 to k",
                nu.int()
            );
            let outside =
                if e.int() == ZERO_OUTSIDE { Extrapolation::Zero } else { Extrapolation::Extend };
            let x = points(knots, x, m, e)?;
            evaluate_any(
                differentiate(CallerSpline::new(knots, c, 1)?, nu, wrk)?,
                x,
                y.array(x.0.len()),
                outside,
            )
        }));
    }
);

classic!(
    /// The values at m scattered points, moved into the domain. lwrk >= kx + ky + 2.
    #[export(fitpack_scipy, double)]
    #[inline(always)]
    unsafe fn bispeu<R: RealKind>(
        tx: In<R>,
        nx: In<Int>,
        ty: In<R>,
        ny: In<Int>,
        c: In<R>,
        kx: In<Int>,
        ky: In<Int>,
        x: In<R>,
        y: In<R>,
        z: Out<R>,
        m: In<Int>,
        _wrk: Out<R>,
        lwrk: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let (surface, m) =
                (CallerSurface::new((tx, nx, kx), (ty, ny, ky), c)?, m.at_least("m", 1)?);
            lwrk.at_least("lwrk", kx.count() + ky.count() + 2)?;
            surface.at_points([x.array(m), y.array(m)], [0, 0], z.array(m))
        })));
    }
);

classic!(
    /// As bispeu, for a derivative. The work arrays are those of parder with mx = my = m.
    #[export(fitpack_scipy, double)]
    #[inline(always)]
    unsafe fn pardeu<R: RealKind>(
        tx: In<R>,
        nx: In<Int>,
        ty: In<R>,
        ny: In<Int>,
        c: In<R>,
        kx: In<Int>,
        ky: In<Int>,
        nux: In<Int>,
        nuy: In<Int>,
        x: In<R>,
        y: In<R>,
        z: Out<R>,
        m: In<Int>,
        _wrk: Out<R>,
        lwrk: In<Int>,
        _iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let (surface, m) =
                (CallerSurface::new((tx, nx, kx), (ty, ny, ky), c)?, m.at_least("m", 1)?);
            let orders = surface.check_derivative([nux, nuy], [m, m], lwrk, kwrk)?;
            surface.at_points([x.array(m), y.array(m)], orders, z.array(m))
        })));
    }
);
