//! Parametric surfaces: `parsur` and `surev`.

use super::call::{GridCall, option};
use crate::Result;
use crate::dierckx::PeriodicGridProblem;
use crate::legacy::fitpack::fitting::{WorkArrays, check_sites};
use crate::legacy::fitpack::spline::{CallerKnots, ordered};
use crate::legacy::fitpack::surfaces::CallerSurface;
use crate::legacy::fitpack::{BAD_INPUT, flag};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::guard::{guarded, lightly_guarded};
use crate::legacy::support::real::RealKind;
use crate::limits::array_len;
use crate::memory::{TryGrow, reserved};
use std::borrow::Cow;

const MAX_DIM: usize = 3;

/// The grids of `f`, each `mu` by `mv`, cut down to `rows` by `columns`.
unsafe fn used_values<'a, R: RealKind>(
    f: In<R>,
    dim: usize,
    [mu, mv]: [usize; 2],
    [rows, columns]: [usize; 2],
) -> Result<Cow<'a, [f64]>> {
    let len = array_len("idim", dim, array_len("mu", mu, mv)?)?;
    if [rows, columns] == [mu, mv] {
        return f.array(len).doubles();
    }
    let mut values = reserved(dim * rows * columns)?;
    for row in (0..dim * mu).filter(|row| row % mu < rows) {
        values.try_extend(f.element(row * mv).array(columns).iter())?;
    }
    Ok(Cow::Owned(values))
}

classic!(
    /// A bicubic regrid on [u(1), u(mu)] by [v(1), v(mv)] for f(mv, mu, idim), idim from 1 to 3. c has
    /// (nu - 4) (nv - 4) entries for each coordinate in turn. ipar(1) = 1 makes u periodic and ipar(2) = 1
    /// v; that direction's last line of f is not read. lwrk >= 4 + nuest (mv idim + 11 + 4 ipar(1)) +
    /// nvest (11 + 4 ipar(2)) + 4 (mu + mv) + idim max(nuest, mv); kwrk >= 3 + mu + mv + nuest + nvest.
    #[export(fitpack)]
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
        let outcome = guarded(|| {
            let call = GridCall::new(
                iopt,
                s,
                [(nuest, nu, tu), (nvest, nv, tv)],
                c,
                fp,
                WorkArrays { wrk, iwrk },
            )?;
            let (dim, [nuest, nvest]) =
                (idim.at_least("idim", 1)?, call.knots.map(|knots| knots.nest));
            ensure!(dim <= MAX_DIM, BadSize, "idim = {dim} is above {MAX_DIM}");
            let (closes_u, closes_v) =
                (option("ipar", ipar, 0, 0)? as usize, option("ipar", ipar, 1, 0)? as usize);
            let (mu, mv) =
                (mu.at_least("mu", 4 - 2 * closes_u)?, mv.at_least("mv", 4 - 2 * closes_v)?);
            let for_knots = nuest * (mv * dim + 11 + 4 * closes_u) + nvest * (11 + 4 * closes_v);
            let needed = 4 + for_knots + 4 * (mu + mv) + dim * nuest.max(mv);
            lwrk.at_least("lwrk", needed.min(u32::MAX as usize))?;
            kwrk.at_least("kwrk", 3 + mu + mv + nuest + nvest)?;
            let (u, v) = (u.array(mu).doubles()?, v.array(mv).doubles()?);
            let (along_u, along_v) = ((u[0], u[mu - 1]), (v[0], v[mv - 1]));
            check_sites("u", &u, along_u, false)?;
            check_sites("v", &v, along_v, false)?;

            let [rows, columns] = [mu - closes_u, mv - closes_v];
            let directions = call.directions([
                (&u[..rows], along_u, closes_u == 1),
                (&v[..columns], along_v, closes_v == 1),
            ]);
            let values = used_values(f, dim, [mu, mv], [rows, columns])?;
            Ok(call.fit("f", PeriodicGridProblem { directions, values: &values, polar: None })?.0)
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);

classic!(
    /// bispev for each coordinate of a surface from parsur, into f(mv, mu, idim).
    /// mf >= mu mv idim, lwrk >= 4 (mu + mv), and kwrk >= mu + mv.
    #[export(fitpack)]
    unsafe fn surev<R: RealKind>(
        idim: In<Int>,
        tu: In<R>,
        nu: In<Int>,
        tv: In<R>,
        nv: In<Int>,
        c: In<R>,
        u: In<R>,
        mu: In<Int>,
        v: In<R>,
        mv: In<Int>,
        f: Out<R>,
        mf: In<Int>,
        _wrk: Out<R>,
        lwrk: In<Int>,
        _iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let knots = [CallerKnots::new(tu, nu, 3)?, CallerKnots::new(tv, nv, 3)?];
            let (u, v) = (ordered(["u", "mu"], u, mu)?, ordered(["v", "mv"], v, mv)?);
            let (dim, points) = (idim.at_least("idim", 1)?, array_len("mu", u.len(), v.len())?);
            mf.at_least("mf", array_len("idim", dim, points)?)?;
            lwrk.at_least("lwrk", 4 * (u.len() + v.len()))?;
            kwrk.at_least("kwrk", u.len() + v.len())?;
            let len = array_len("nu", knots[0].count(), knots[1].count())?;
            let c = c.array(array_len("idim", dim, len)?);
            // A NaN in one coordinate does not stop the next.
            let mut verdict = Ok(());
            for d in 0..dim {
                let coordinate = CallerSurface { knots, c: c.part(d * len, len) };
                verdict = coordinate.on_grid([u, v], [0, 0], f.element(d * points)).and(verdict);
            }
            verdict
        })));
    }
);
