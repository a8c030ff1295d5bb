//! What SciPy's editions of 1.11 to 1.15 change: the argument `nc`, and a code for each way in
//! which given knots can fail.

use crate::Result;
use crate::legacy::fitpack::constrained::convex;
use crate::legacy::fitpack::curves::{self, CurveCall, CurveKind, MAX_DIM, chord_lengths};
use crate::legacy::fitpack::fitting::{KnotArguments, Task, WorkArrays, check_sites};
use crate::legacy::fitpack::grids::{parametric, polar};
use crate::legacy::fitpack::inner::{KnotCondition, check_open_knots};
use crate::legacy::fitpack::{BAD_INPUT, calculus, evaluate, scipy, zeros};
use crate::legacy::support::arguments::{In, Int, Logical, Out};
use crate::legacy::support::guard::{lightly_guarded, report};
use crate::legacy::support::real::RealKind;
use crate::memory::collected;
use std::f64::consts::PI;
use std::iter::repeat_n;

/// If a call was refused, and `failed` finds a condition that its knots do not meet, puts that
/// condition's code in `ier`. Any other refusal keeps its code and its message.
fn name_condition(ier: Out<Int>, failed: impl FnOnce() -> Result<Option<KnotCondition>>) {
    if ier.int() == BAD_INPUT
        && let Some(Ok(Some(condition))) = lightly_guarded(|| Ok(failed()))
    {
        report(condition.refusal());
        ier.put(BAD_INPUT * condition as Int);
    }
}

/// The first condition that the caller's interior knots fail, once they are clamped to `domain`.
unsafe fn failed_by<R: RealKind>(
    iopt: In<Int>,
    knots: KnotArguments<R>,
    sites: &[f64],
    domain: (f64, f64),
) -> Result<Option<KnotCondition>> {
    if Task::new(iopt)? != Task::GivenKnots {
        return Ok(None);
    }
    check_sites("x", sites, domain, true)?;
    let (order, interior) = (knots.degree + 1, knots.given(Task::GivenKnots)?);
    let all =
        collected(repeat_n(domain.0, order).chain(interior).chain(repeat_n(domain.1, order)))?;
    Ok(check_open_knots(sites, &all, knots.degree).err())
}

/// One direction's arguments: its sites and their number, then `k`, `nest`, `n` and `t`.
unsafe fn failed_in_direction<R: RealKind>(
    iopt: In<Int>,
    (x, m): (In<R>, In<Int>),
    [start, end]: [In<R>; 2],
    (k, nest, n, t): (In<Int>, In<Int>, Out<Int>, Out<R>),
) -> Result<Option<KnotCondition>> {
    let knots = KnotArguments::new(["k", "nest"], k, nest, n, t)?;
    let sites = x.array(m.at_least("m", knots.degree + 1)?).doubles()?;
    failed_by(iopt, knots, &sites, (start.get(), end.get()))
}

/// Along u of a polar grid, the first pole is a site, and so is the far end if `is_closed`. A smooth
/// pole adds another, halfway to the nearest site or knot.
unsafe fn failed_between_poles<R: RealKind>(
    iopt: In<Int>,
    (u, mu): (In<R>, In<Int>),
    (nuest, nu, tu): (In<Int>, Out<Int>, Out<R>),
    radius: f64,
    [is_closed, is_far_smooth]: [bool; 2],
) -> Result<Option<KnotCondition>> {
    let (knots, u) =
        (KnotArguments::cubic("nuest", nuest, nu, tu)?, u.array(mu.at_least("mu", 1)?));
    let inner = knots.given(Task::new(iopt)?)?;
    let first = u.get(0).min(*inner.first().unwrap_or(&radius));
    let last = u.get(u.len() - 1).max(*inner.last().unwrap_or(&0.0));
    let near = [Some(0.0), (iopt.element(1).int() == 1).then_some(first / 2.0)];
    let far = [is_far_smooth.then_some((last + radius) / 2.0), is_closed.then_some(radius)];
    let sites =
        collected(near.into_iter().flatten().chain(u.iter()).chain(far.into_iter().flatten()))?;
    failed_by(iopt, knots, &sites, (0.0, radius))
}

unsafe fn failed_as_given<R: RealKind>(
    (x, m): (In<R>, In<Int>),
    (t, n): (In<R>, In<Int>),
    degree: usize,
) -> Result<Option<KnotCondition>> {
    let (sites, knots) = (x.array(m.count()).doubles()?, t.array(n.count()).doubles()?);
    Ok(check_open_knots(&sites, &knots, degree).err())
}

classic!(
    /// As the earlier splev, with nc, the length of c, which is not read.
    #[export(fitpack_scipy111, double)]
    unsafe fn splev<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        _nc: In<Int>,
        k: In<Int>,
        x: In<R>,
        y: Out<R>,
        m: In<Int>,
        e: In<Int>,
        ier: Out<Int>,
    ) {
        scipy::splev(t, n, c, k, x, y, m, e, ier);
    }
);

classic!(
    /// As the earlier splder, with nc, the length of c, which is not read.
    #[export(fitpack_scipy111, double)]
    unsafe fn splder<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        _nc: In<Int>,
        k: In<Int>,
        nu: In<Int>,
        x: In<R>,
        y: Out<R>,
        m: In<Int>,
        e: In<Int>,
        wrk: Out<R>,
        ier: Out<Int>,
    ) {
        scipy::splder(t, n, c, k, nu, x, y, m, e, wrk, ier);
    }
);

classic!(
    /// As the earlier spalde, with nc, the length of c, which is not read.
    #[export(fitpack_scipy111, double)]
    unsafe fn spalde<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        _nc: In<Int>,
        k1: In<Int>,
        x: In<R>,
        d: Out<R>,
        ier: Out<Int>,
    ) {
        evaluate::spalde(t, n, c, k1, x, d, ier);
    }
);

classic!(
    /// As the earlier splint, with nc, the length of c, which is not read.
    #[export(fitpack_scipy111, double)]
    unsafe fn splint<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        _nc: In<Int>,
        k: In<Int>,
        a: In<R>,
        b: In<R>,
        wrk: Out<R>,
    ) -> R {
        calculus::splint(t, n, c, k, a, b, wrk)
    }
);

classic!(
    /// As the earlier sproot, with nc, the length of c, which is not read.
    #[export(fitpack_scipy111, double)]
    unsafe fn sproot<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        _nc: In<Int>,
        zero: Out<R>,
        mest: In<Int>,
        m: Out<Int>,
        ier: Out<Int>,
    ) {
        zeros::sproot(t, n, c, zero, mest, m, ier);
    }
);

classic!(
    /// ier is 0, or 10 times the first condition that fails: 1, the number of knots; 2, the order
    /// of those at the ends; 3, of the rest; 4, sites within the domain; 5, a site for each B-spline.
    #[export(fitpack_scipy111, double)]
    unsafe fn fpchec<R: RealKind>(
        x: In<R>,
        m: In<Int>,
        t: In<R>,
        n: In<Int>,
        k: In<Int>,
        ier: Out<Int>,
    ) {
        crate::legacy::fitpack::inner::fpchec(x, m, t, n, k, ier);
        name_condition(ier, || failed_as_given((x, m), (t, n), k.at_least("k", 0)?));
    }
);

classic!(
    /// As the earlier curfit, with fpchec's codes for given knots.
    /// iopt = 1 resumes with a batch of one knot. If it adds none, a sound result has ier = 10.
    #[export(fitpack_scipy111, double)]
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
        let resumed_from = (iopt.int() == 1).then(|| n.int());
        let call = CurveCall { iopt, m, x, y, w, ends, k, s, nest, n, t, c, fp, work, lwrk };
        ier.put(call.run(CurveKind::LaterFunction));
        if ier.int() == 0 && resumed_from == Some(n.int()) && n.count() > 2 * k.count() + 2 {
            report(error!(BadValue, "the result is sound: ier = 10 says that no knot was added"));
            return ier.put(BAD_INPUT);
        }
        name_condition(ier, || failed_in_direction(iopt, (x, m), [xb, xe], (k, nest, n, t)));
    }
);

classic!(
    /// As the earlier parcur, with fpchec's codes for given knots.
    #[export(fitpack_scipy111, double)]
    unsafe fn parcur<R: RealKind>(
        iopt: In<Int>,
        ipar: In<Int>,
        idim: In<Int>,
        m: In<Int>,
        u: Out<R>,
        mx: In<Int>,
        x: In<R>,
        w: In<R>,
        ub: Out<R>,
        ue: Out<R>,
        k: In<Int>,
        s: In<R>,
        nest: In<Int>,
        n: Out<Int>,
        t: Out<R>,
        nc: In<Int>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        ier: Out<Int>,
    ) {
        curves::parcur(
            iopt, ipar, idim, m, u, mx, x, w, ub, ue, k, s, nest, n, t, nc, c, fp, wrk, lwrk, iwrk,
            ier,
        );
        name_condition(ier, || {
            if ipar.int() != 0 {
                return failed_in_direction(iopt, (*u, m), [*ub, *ue], (k, nest, n, t));
            }
            let knots = KnotArguments::new(["k", "nest"], k, nest, n, t)?;
            let (dim, m) = (idim.at_least("idim", 1)?, m.at_least("m", knots.degree + 1)?);
            if dim > MAX_DIM || mx.count() < m * dim {
                return Ok(None);
            }
            failed_by(
                iopt,
                knots,
                &chord_lengths::<R>(&x.array(m * dim).doubles()?, dim)?,
                (0.0, 1.0),
            )
        });
    }
);

classic!(
    /// As the earlier regrid, with fpchec's codes for given knots.
    #[export(fitpack_scipy111, double)]
    unsafe fn regrid<R: RealKind>(
        iopt: In<Int>,
        mx: In<Int>,
        x: In<R>,
        my: In<Int>,
        y: In<R>,
        z: In<R>,
        xb: In<R>,
        xe: In<R>,
        yb: In<R>,
        ye: In<R>,
        kx: In<Int>,
        ky: In<Int>,
        s: In<R>,
        nxest: In<Int>,
        nyest: In<Int>,
        nx: Out<Int>,
        tx: Out<R>,
        ny: Out<Int>,
        ty: Out<R>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        crate::legacy::fitpack::regrid::regrid(
            iopt, mx, x, my, y, z, xb, xe, yb, ye, kx, ky, s, nxest, nyest, nx, tx, ny, ty, c, fp,
            wrk, lwrk, iwrk, kwrk, ier,
        );
        name_condition(ier, || {
            let along_x = failed_in_direction(iopt, (x, mx), [xb, xe], (kx, nxest, nx, tx))?;
            Ok(along_x.or(failed_in_direction(iopt, (y, my), [yb, ye], (ky, nyest, ny, ty))?))
        });
    }
);

classic!(
    /// As the earlier parsur, with fpchec's codes for given knots.
    #[export(fitpack_scipy111, double)]
    unsafe fn parsur<R: RealKind>(
        iopt: In<Int>,
        ipar: In<Int>,
        idim: In<Int>,
        mu: In<Int>,
        u: In<R>,
        mv: In<Int>,
        v: In<R>,
        f: In<R>,
        s: In<R>,
        nuest: In<Int>,
        nvest: In<Int>,
        nu: Out<Int>,
        tu: Out<R>,
        nv: Out<Int>,
        tv: Out<R>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        parametric::parsur(
            iopt, ipar, idim, mu, u, mv, v, f, s, nuest, nvest, nu, tu, nv, tv, c, fp, wrk, lwrk,
            iwrk, kwrk, ier,
        );
        name_condition(ier, || {
            let failed = |i: usize, sites: In<R>, count: In<Int>, (nest, n, t)| {
                if ipar.element(i).int() != 0 {
                    return Ok(None);
                }
                let sites = sites.array(count.at_least("mu", 4)?).doubles()?;
                failed_by(
                    iopt,
                    KnotArguments::cubic("nuest", nest, n, t)?,
                    &sites,
                    (sites[0], sites[sites.len() - 1]),
                )
            };
            Ok(failed(0, u, mu, (nuest, nu, tu))?.or(failed(1, v, mv, (nvest, nv, tv))?))
        });
    }
);

classic!(
    /// As the earlier spgrid, with fpchec's codes for given knots.
    #[export(fitpack_scipy111, double)]
    unsafe fn spgrid<R: RealKind>(
        iopt: In<Int>,
        ider: In<Int>,
        mu: In<Int>,
        u: In<R>,
        mv: In<Int>,
        v: In<R>,
        r: In<R>,
        r0: In<R>,
        r1: In<R>,
        s: In<R>,
        nuest: In<Int>,
        nvest: In<Int>,
        nu: Out<Int>,
        tu: Out<R>,
        nv: Out<Int>,
        tv: Out<R>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        polar::spgrid(
            iopt, ider, mu, u, mv, v, r, r0, r1, s, nuest, nvest, nu, tu, nv, tv, c, fp, wrk, lwrk,
            iwrk, kwrk, ier,
        );
        name_condition(ier, || {
            failed_between_poles(
                iopt,
                (u, mu),
                (nuest, nu, tu),
                PI,
                [true, iopt.element(2).int() == 1],
            )
        });
    }
);

classic!(
    /// As the earlier pogrid, with fpchec's codes for given knots.
    #[export(fitpack_scipy111, double)]
    unsafe fn pogrid<R: RealKind>(
        iopt: In<Int>,
        ider: In<Int>,
        mu: In<Int>,
        u: In<R>,
        mv: In<Int>,
        v: In<R>,
        z: In<R>,
        z0: In<R>,
        r: In<R>,
        s: In<R>,
        nuest: In<Int>,
        nvest: In<Int>,
        nu: Out<Int>,
        tu: Out<R>,
        nv: Out<Int>,
        tv: Out<R>,
        c: Out<R>,
        fp: Out<R>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        polar::pogrid(
            iopt, ider, mu, u, mv, v, z, z0, r, s, nuest, nvest, nu, tu, nv, tv, c, fp, wrk, lwrk,
            iwrk, kwrk, ier,
        );
        name_condition(ier, || {
            failed_between_poles(
                iopt,
                (u, mu),
                (nuest, nu, tu),
                r.get(),
                [iopt.element(2).int() == 1, false],
            )
        });
    }
);

classic!(
    /// As the earlier cocosp, with fpchec's codes for given knots.
    #[export(fitpack_scipy111, double)]
    unsafe fn cocosp<R: RealKind>(
        m: In<Int>,
        x: In<R>,
        y: In<R>,
        w: In<R>,
        n: In<Int>,
        t: In<R>,
        e: Out<R>,
        maxtr: In<Int>,
        maxbin: In<Int>,
        c: Out<R>,
        sq: Out<R>,
        sx: Out<R>,
        bind: Out<Logical>,
        wrk: Out<R>,
        lwrk: In<Int>,
        iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        convex::cocosp(
            m, x, y, w, n, t, e, maxtr, maxbin, c, sq, sx, bind, wrk, lwrk, iwrk, kwrk, ier,
        );
        name_condition(ier, || {
            m.at_least("m", 4)?;
            failed_as_given((x, m), (t, n), 3)
        });
    }
);
