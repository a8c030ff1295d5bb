//! Scattered points on a rectangle: `surfit`.

use super::call::{ScatteredCall, check_work, round};
use crate::dierckx::scattered::{Region, SystemSize};
use crate::legacy::fitpack::BAD_INPUT;
use crate::legacy::fitpack::fitting::{KnotArguments, Task};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;

classic!(
    /// A smoothing surface for m points in any order, m >= (kx + 1) (ky + 1). tx and ty have
    /// nmax >= nxest, nyest entries. With u = nxest - kx - 1 and v = nyest - ky - 1, c has u v
    /// entries and kwrk >= m + (u - kx) (v - ky). With k = max(kx, ky) + 1, e = max(nxest, nyest),
    /// and b1, b2 = kx v + ky + 1, (kx + 1) v + 1 or, if that b1 is smaller, ky u + kx + 1,
    /// (ky + 1) u + 1: lwrk1 >= u v (2 + b1 + b2) + 2 (u + v - kx - ky + k (m + e) + e) + b2.
    /// wrk1(2..) returns the last triangle's diagonal over its largest entry; one whose square is
    /// at most eps, which is between 0 and 1, lowers the rank.
    /// ier may also be minus the rank, if that is not full; 4 or 5 if no more knots can be placed;
    /// or above 10, the lwrk2 with which to continue.
    #[export(fitpack)]
    unsafe fn surfit<R: RealKind>(
        iopt: In<Int>,
        m: In<Int>,
        x: In<R>,
        y: In<R>,
        z: In<R>,
        w: In<R>,
        xb: In<R>,
        xe: In<R>,
        yb: In<R>,
        ye: In<R>,
        kx: In<Int>,
        ky: In<Int>,
        s: In<R>,
        nxest: In<Int>,
        nyest: In<Int>,
        nmax: In<Int>,
        eps: In<R>,
        nx: Out<Int>,
        tx: Out<R>,
        ny: Out<Int>,
        ty: Out<R>,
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
            let task = Task::new(iopt)?;
            let knots = [
                KnotArguments::new(["kx", "nxest"], kx, nxest, nx, tx)?,
                KnotArguments::new(["ky", "nyest"], ky, nyest, ny, ty)?,
            ];
            let (degrees, nests) = (knots.map(|k| k.degree), knots.map(|k| k.nest));
            let m = m.at_least("m", (degrees[0] + 1) * (degrees[1] + 1))?;
            nmax.at_least("nmax", nests[0].max(nests[1]))?;
            let [reals, integers] = work_lengths(m, degrees, nests);
            check_work("lwrk1", lwrk1, reals)?;
            check_work("kwrk", kwrk, integers)?;

            let band = &|size| band(degrees, size);
            let (knot_names, least_given) = (["tx", "ty"], [0, 0]);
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
            let domain = [(xb.get(), xe.get()), (yb.get(), ye.get())];
            let read = |all: In<R>| all.array(m).doubles();
            let fit = call.fit(
                Region::rectangle(degrees, domain, round::<R>),
                [("x", &read(x)?), ("y", &read(y)?)],
                ("z", &read(z)?),
                &read(w)?,
            )?;
            Ok(call.conclude(&fit, task != Task::GivenKnots))
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);

/// The least `lwrk1` and `kwrk`.
fn work_lengths(m: usize, degrees: [usize; 2], nests: [usize; 2]) -> [i128; 2] {
    let [m, kx, ky, nxest, nyest] =
        [m, degrees[0], degrees[1], nests[0], nests[1]].map(|n| n as i128);
    let (u, v, k, e) = (nxest - kx - 1, nyest - ky - 1, kx.max(ky) + 1, nxest.max(nyest));
    let (b1, b2) = if kx * v + ky <= ky * u + kx {
        (kx * v + ky + 1, (kx + 1) * v + 1)
    } else {
        (ky * u + kx + 1, (ky + 1) * u + 1)
    };
    let reals = u * v * (2 + b1 + b2) + 2 * (u + v - kx - ky + k * (m + e) + e) + b2;
    [reals, m + (u - kx) * (v - ky)]
}

fn band(degrees: [usize; 2], size: SystemSize) -> usize {
    let (slow, fast) = (degrees[size.slow], degrees[1 - size.slow]);
    let columns = size.knots[1 - size.slow] - fast - 1;
    if size.is_smoothing { (slow + 1) * columns + 1 } else { slow * columns + fast + 1 }
}
