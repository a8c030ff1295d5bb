//! Scattered points on a sphere: `sphere`.

use super::call::{ScatteredCall, check_work, round};
use crate::dierckx::scattered::{Region, SystemSize};
use crate::legacy::fitpack::BAD_INPUT;
use crate::legacy::fitpack::fitting::{KnotArguments, Task};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;

classic!(
    /// As surfit, for a bicubic surface on the sphere: m >= 2 values r at 0 <= teta <= pi and
    /// 0 <= phi <= 2 pi. It is periodic in phi, with one value and one tangent plane at each pole.
    /// ntest, npest >= 8, and given knots need np >= 9. c has (ntest - 4) (npest - 4) entries. With
    /// u = ntest - 7 and v = npest - 7, lwrk1 >= 185 + 52 v + 10 u + 14 u v + 8 (u - 1) v^2 + 8 m
    /// and kwrk >= m + u v.
    #[export(fitpack)]
    unsafe fn sphere<R: RealKind>(
        iopt: In<Int>,
        m: In<Int>,
        teta: In<R>,
        phi: In<R>,
        r: In<R>,
        w: In<R>,
        s: In<R>,
        ntest: In<Int>,
        npest: In<Int>,
        eps: In<R>,
        nt: Out<Int>,
        tt: Out<R>,
        np: Out<Int>,
        tp: Out<R>,
        c: Out<R>,
        fp: Out<R>,
        wrk1: Out<R>,
        lwrk1: In<Int>,
        _wrk2: Out<R>,
        lwrk2: In<Int>,
        _iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        let outcome = guarded(|| {
            let (task, m) = (Task::new(iopt)?, m.at_least("m", 2)?);
            let knots = [
                KnotArguments::cubic("ntest", ntest, nt, tt)?,
                KnotArguments::cubic("npest", npest, np, tp)?,
            ];
            let ([u, v], points) = (knots.map(|knots| knots.nest as i128 - 7), m as i128);
            let for_knots = 185 + 52 * v + 10 * u + 14 * u * v + 8 * (u - 1) * v * v;
            check_work("lwrk1", lwrk1, for_knots + 8 * points)?;
            check_work("kwrk", kwrk, points + u * v)?;

            let (knot_names, least_given, band) = (["tt", "tp"], [0, 1], &band);
            let call = ScatteredCall {
                task,
                knots,
                knot_names,
                least_given,
                s,
                eps,
                c,
                fp,
                wrk1,
                lwrk2,
                band,
            };
            let read = |all: In<R>| all.array(m).doubles();
            let fit = call.fit(
                Region::sphere(round::<R>),
                [("teta", &read(teta)?), ("phi", &read(phi)?)],
                ("r", &read(r)?),
                &read(w)?,
            )?;
            Ok(call.conclude(&fit, true))
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);

fn band(size: SystemSize) -> usize {
    let [nt, np] = size.knots;
    match (nt, size.is_smoothing) {
        (..=10, _) | (11, true) => size.unknowns,
        (11, false) => 3 * (np - 7) + 3,
        (_, false) => 4 * (np - 7),
        (_, true) => 4 * (np - 7) + 3,
    }
}
