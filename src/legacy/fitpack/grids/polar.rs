//! Grids on a sphere and on a disc: `spgrid` and `pogrid`.

use super::call::{GridCall, option};
use crate::Result;
use crate::dierckx::{Datum, FarEnd, POLE_UNKNOWNS, PeriodicGridProblem, PolarEnds, Pole};
use crate::error::Number;
use crate::legacy::fitpack::BAD_INPUT;
use crate::legacy::fitpack::fitting::{SUMS, Task, WorkArrays, check_sites};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;
use crate::limits::array_len;
use std::f64::consts::{PI, TAU};

/// The pole at one end of u. `name` is that of its datum.
unsafe fn pole<R: RealKind>(
    end: usize,
    iopt: In<Int>,
    ider: In<Int>,
    name: &str,
    datum: In<R>,
) -> Result<Pole> {
    let (is_smooth, level) = (option("iopt", iopt, 1 + end, 0)? == 1, 2 * end + 1);
    let is_level = option("ider", ider, level, 0)? == 1;
    ensure!(
        is_smooth || !is_level,
        BadOption,
        "ider({}) = 1, but iopt({}) = 0",
        level + 1,
        end + 2
    );
    let kind = option("ider", ider, 2 * end, -1)?;
    let value = if kind < 0 { 0.0 } else { datum.get() };
    ensure!(value.is_finite(), NotFinite, "{name} = {} is not finite", Number(value));
    let datum = [Datum::Absent, Datum::Observed(value), Datum::Exact(value)][(kind + 1) as usize];
    Ok(Pole { datum, is_smooth, is_level })
}

/// The grid of either routine, on which u runs from 0 to `radius`.
struct PolarCall<R> {
    call: GridCall<R>,
    near: Pole,
    far: FarEnd,
    radius: f64,
    u: (In<Int>, In<R>),
    v: (In<Int>, In<R>),
    values: (&'static str, In<R>),
    lwrk: In<Int>,
    kwrk: In<Int>,
}

impl<R: RealKind> PolarCall<R> {
    /// Checks the sizes, and returns `mu` and `mv`.
    fn sizes(&self, ends: &PolarEnds) -> Result<(usize, usize)> {
        let known = |(_, pole): (usize, Pole)| {
            usize::from(!matches!(pole.datum, Datum::Absent)) + usize::from(pole.is_level)
        };
        let known =
            ends.poles().map(known).sum::<usize>() + usize::from(matches!(self.far, FarEnd::Zero));
        let (mu, mv) = (self.u.0.at_least("mu", (4 - known).max(1))?, self.v.0.at_least("mv", 4)?);
        let (poles, [nuest, nvest]) =
            (ends.poles().count(), self.call.knots.map(|knots| knots.nest));
        let shared = nuest * (mv + nvest + 3) + 4 * mu + nuest.max(mv + nvest);
        let own = 4 + 18 * nvest + 4 * mv + poles * (4 + 3 * nvest + 2 * mv);
        self.lwrk.at_least("lwrk", (shared + own).min(u32::MAX as usize))?;
        self.kwrk.at_least("kwrk", 3 + poles + mu + mv + nuest + nvest).map(|_| (mu, mv))
    }

    /// Returns `ier`.
    unsafe fn fit(&self) -> Result<i32> {
        let (call, radius) = (&self.call, self.radius);
        let mut ends = PolarEnds { near: self.near, far: self.far, saved: None };
        let (mu, mv) = self.sizes(&ends)?;
        let (u, v) = (self.u.1.array(mu).doubles()?, self.v.1.array(mv).doubles()?);
        check_sites("u", &u, (0.0, radius), false)?;
        ensure!(u[0] > 0.0, OutOfDomain, "u(1) = 0 is on the pole");
        let is_clear = u[mu - 1] < radius || matches!(self.far, FarEnd::Free);
        ensure!(is_clear, OutOfDomain, "u({mu}) = {} is on the end of the domain", Number(radius));
        // In REAL*4 pi rounds up, and the period's end must stay beyond the last site.
        let (period, stored) = ((v[0], v[0] + TAU), |x: f64| R::narrow(x).into());
        let is_in_turn = (stored(-PI)..PI).contains(&v[0]);
        ensure!(is_in_turn, OutOfDomain, "v(1) = {} is outside -pi to pi", Number(v[0]));
        check_sites("v", &v, period, false)?;
        ensure!(v[mv - 1] < stored(period.1), OutOfDomain, "v({mv}) is not below v(1) + 2 pi");
        let has_knots = call.task != Task::GivenKnots || call.knots[1].given(call.task)?.len() >= 3;
        ensure!(has_knots, BadKnots, "nv is less than 11");

        let state = call.work.wrk.element(SUMS).array(POLE_UNKNOWNS);
        if call.task == Task::Continue && state.is_finite() {
            ends.saved = Some(std::array::from_fn(|i| state.get(i)));
        }
        let directions = call.directions([(&u, (0.0, radius), false), (&v, period, true)]);
        let values = &self.values.1.array(array_len("mu", mu, mv)?).doubles()?;
        let (ier, poles) =
            call.fit(self.values.0, PeriodicGridProblem { directions, values, polar: Some(ends) })?;
        state.store(0, &poles.map(|value| value.clamp(-R::MAX, R::MAX)));
        Ok(ier)
    }
}

classic!(
    /// A bicubic smoothing surface for r(mv, mu) on a sphere: u is in (0, pi), and v has the period 2 pi
    /// from v(1), which is in [-pi, pi). iopt(1) is as for regrid. For the pole at 0, ider(1) says that r0
    /// is absent (-1), observed (0) or exact (1), iopt(2) = 1 asks for a tangent plane, and ider(2) = 1
    /// for a level one; ider(3), r1, iopt(3) and ider(4) serve the pole at pi. fp leaves out the poles.
    /// lwrk >= 12 + nuest (mv + nvest + 3) + 24 nvest + 4 mu + 8 mv + max(nuest, mv + nvest), and
    /// kwrk >= 5 + mu + mv + nuest + nvest.
    #[export(fitpack)]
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
        let outcome = guarded(|| {
            let call = GridCall::new(
                iopt,
                s,
                [(nuest, nu, tu), (nvest, nv, tv)],
                c,
                fp,
                WorkArrays { wrk, iwrk },
            )?;
            let (near, far) =
                (pole(0, iopt, ider, "r0", r0)?, FarEnd::Pole(pole(1, iopt, ider, "r1", r1)?));
            PolarCall {
                call,
                near,
                far,
                radius: PI,
                u: (mu, u),
                v: (mv, v),
                values: ("r", r),
                lwrk,
                kwrk,
            }
            .fit()
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);

classic!(
    /// As spgrid for z(mv, mu) on a disc: u is in (0, r], z0 is the datum of the one pole, and
    /// iopt(3) = 1 makes the surface 0 at u = r. fp includes an observed pole's squared residual.
    /// lwrk >= 8 + nuest (mv + nvest + 3) + 21 nvest + 4 mu + 6 mv + max(nuest, mv + nvest), and
    /// kwrk >= 4 + mu + mv + nuest + nvest.
    #[export(fitpack)]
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
        let outcome = guarded(|| {
            let call = GridCall::new(
                iopt,
                s,
                [(nuest, nu, tu), (nvest, nv, tv)],
                c,
                fp,
                WorkArrays { wrk, iwrk },
            )?;
            let far = if option("iopt", iopt, 2, 0)? == 1 { FarEnd::Zero } else { FarEnd::Free };
            let (near, radius) = (pole(0, iopt, ider, "z0", z0)?, r.get());
            PolarCall {
                call,
                near,
                far,
                radius,
                u: (mu, u),
                v: (mv, v),
                values: ("z", z),
                lwrk,
                kwrk,
            }
            .fit()
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);
