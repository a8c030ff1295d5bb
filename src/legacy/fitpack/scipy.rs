//! What SciPy's edition changes and adds, in double precision.

use super::curves::{Call, Kind, define_curfit};
use super::evaluate::{differentiate, evaluate};
use super::fitting::WorkArrays;
use super::spline::{Knots, Spline};
use super::surfaces::Patch;
use super::{BAD_INPUT, flag};
use crate::error::Number;
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::guard::lightly_guarded;
use crate::{ErrorKind, Extrapolation, Result};

define_curfit!(Kind::LenientFunction);
export!(double fitpack_scipy: curfit(
    iopt, m, x, y, w, xb, xe, k, s, nest, n, t, c, fp, wrk, lwrk, iwrk, ier
));

/// A list of points in any order, all of them in the domain if `e` is 2.
#[inline(always)]
unsafe fn points<'a, R: Real>(knots: Knots<R>, x: Arg<R>, m: Int, e: Int) -> Result<Array<'a, R>> {
    let x = x.array(m.at_least("m", 1)?);
    let (low, high) =
        if e.int() == 2 { (knots.start, knots.end) } else { (-f64::INFINITY, f64::INFINITY) };
    let is_allowed = |x: f64| (low <= x) & (x <= high);
    if x.iter().fold(true, |all, x| all & is_allowed(x)) {
        return Ok(x);
    }
    let i = x.iter().take_while(|&x| is_allowed(x)).count();
    ensure!(!x.get(i).is_nan(), NotFinite, "x({}) is NaN", i + 1);
    Err(error!(OutOfDomain, "x({}) = {} is outside the domain", i + 1, Number(x.get(i))))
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

#[inline(always)]
unsafe fn splev<R: Real>(
    t: Arg<R>,
    n: Int,
    c: Arg<R>,
    k: Int,
    x: Arg<R>,
    y: Arg<R>,
    m: Int,
    e: Int,
    ier: Int,
) {
    ier.put(flag_of(|| {
        let knots = Knots::new(t, n, k.int())?;
        let outside = match e.int() {
            1 => Extrapolation::Zero,
            3 => Extrapolation::Hold,
            _ => Extrapolation::Extend,
        };
        let x = points(knots, x, m, e)?;
        evaluate(Spline::new(knots, c, 1)?, x, y.array(x.len()), outside)
    }));
}
export!(double fitpack_scipy: splev(t, n, c, k, x, y, m, e, ier));

#[inline(always)]
unsafe fn splder<R: Real>(
    t: Arg<R>,
    n: Int,
    c: Arg<R>,
    k: Int,
    nu: Int,
    x: Arg<R>,
    y: Arg<R>,
    m: Int,
    e: Int,
    wrk: Arg<R>,
    ier: Int,
) {
    ier.put(flag_of(|| {
        let knots = Knots::new(t, n, k.int())?;
        ensure!((0..=k.int()).contains(&nu.int()), BadValue, "nu = {} is outside 0 to k", nu.int());
        let outside = if e.int() == 1 { Extrapolation::Zero } else { Extrapolation::Extend };
        let x = points(knots, x, m, e)?;
        evaluate(differentiate(Spline::new(knots, c, 1)?, nu, wrk)?, x, y.array(x.len()), outside)
    }));
}
export!(double fitpack_scipy: splder(t, n, c, k, nu, x, y, m, e, wrk, ier));

#[inline(always)]
unsafe fn bispeu<R: Real>(
    tx: Arg<R>,
    nx: Int,
    ty: Arg<R>,
    ny: Int,
    c: Arg<R>,
    kx: Int,
    ky: Int,
    x: Arg<R>,
    y: Arg<R>,
    z: Arg<R>,
    m: Int,
    _wrk: Arg<R>,
    lwrk: Int,
    ier: Int,
) {
    ier.put(flag(lightly_guarded(|| {
        let (patch, m) = (Patch::new((tx, nx, kx), (ty, ny, ky), c)?, m.at_least("m", 1)?);
        lwrk.at_least("lwrk", kx.count() + ky.count() + 2)?;
        patch.at_points([x.array(m), y.array(m)], [0, 0], z.array(m))
    })));
}
export!(double fitpack_scipy: bispeu(tx, nx, ty, ny, c, kx, ky, x, y, z, m, wrk, lwrk, ier));

#[inline(always)]
unsafe fn pardeu<R: Real>(
    tx: Arg<R>,
    nx: Int,
    ty: Arg<R>,
    ny: Int,
    c: Arg<R>,
    kx: Int,
    ky: Int,
    nux: Int,
    nuy: Int,
    x: Arg<R>,
    y: Arg<R>,
    z: Arg<R>,
    m: Int,
    _wrk: Arg<R>,
    lwrk: Int,
    _iwrk: Int,
    kwrk: Int,
    ier: Int,
) {
    ier.put(flag(lightly_guarded(|| {
        let (patch, m) = (Patch::new((tx, nx, kx), (ty, ny, ky), c)?, m.at_least("m", 1)?);
        let orders = patch.check_derivative([nux, nuy], [m, m], lwrk, kwrk)?;
        patch.at_points([x.array(m), y.array(m)], orders, z.array(m))
    })));
}
export!(double fitpack_scipy: pardeu(
    tx, nx, ty, ny, c, kx, ky, nux, nuy, x, y, z, m, wrk, lwrk, iwrk, kwrk, ier
));
