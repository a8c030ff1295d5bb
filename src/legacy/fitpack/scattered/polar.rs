//! Scattered points on a disc: `polar`, and `evapol`, which evaluates its result.

use super::call::{ScatteredCall, check_work, round};
use crate::Result;
use crate::capi::panics::in_host;
use crate::dierckx::scattered::{Disc, Region, SystemSize};
use crate::error::Number;
use crate::legacy::fitpack::BAD_INPUT;
use crate::legacy::fitpack::fitting::{KnotArguments, Task};
use crate::legacy::fitpack::spline::CallerKnots;
use crate::legacy::support::arguments::{External, In, Int, Out};
use crate::legacy::support::checks::function_value;
use crate::legacy::support::guard::{guarded, lightly_guarded};
use crate::legacy::support::real::RealKind;
use crate::limits::array_len;
use crate::linalg::scale::norm;
use crate::memory::zeros;

/// A point that the caller computed on the rim may lie beyond it by this many units in the last place.
const RIM_ROUNDING: f64 = 4.0;

classic!(
    /// As surfit, for a bicubic surface in u = sqrt(x^2 + y^2) / rad(v) <= 1 and v = atan2(y, x). It
    /// returns those for each point, and a continued call reads them. iopt(2) = g is the order of
    /// continuity at the origin, 0 to 2, and iopt(3) = e is 1 to vanish on the rim, else 0.
    /// m >= 4 - g - e; nuest, nvest >= 8; and given knots need nu >= 9 and nv >= 9 + g (g + 1). c has
    /// (nuest - 4) (nvest - 4) entries. With p = nuest - 7, q = nvest - 7 and h = 1, 3 or 6 by g,
    /// lwrk1 >= 128 + h + 10 p + 21 q + p q + (h + q (p + 2 - g - e)) (1 + 8 q + h) + 8 m and
    /// kwrk >= m + p q.
    #[export(fitpack)]
    unsafe fn polar<R: RealKind>(
        iopt: In<Int>,
        m: In<Int>,
        x: In<R>,
        y: In<R>,
        z: In<R>,
        w: In<R>,
        rad: External<R>,
        s: In<R>,
        nuest: In<Int>,
        nvest: In<Int>,
        eps: In<R>,
        nu: Out<Int>,
        tu: Out<R>,
        nv: Out<Int>,
        tv: Out<R>,
        u: Out<R>,
        v: Out<R>,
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
            let (task, [_, g, e]) = (Task::new(iopt)?, iopt.ints());
            ensure!((0..=2).contains(&g), BadOption, "iopt(2) = {g} is not 0, 1 or 2");
            ensure!((0..=1).contains(&e), BadOption, "iopt(3) = {e} is not 0 or 1");
            let radius = &|angle: f64| in_host(|| rad(&R::narrow(angle))).into();
            let disc = Disc { radius, continuity: g as usize, is_zero_on_rim: e == 1 };
            let m = m.at_least("m", (4 - g - e) as usize)?;
            let knots = [
                KnotArguments::cubic("nuest", nuest, nu, tu)?,
                KnotArguments::cubic("nvest", nvest, nv, tv)?,
            ];
            let [reals, integers] = work_lengths(m, &disc, knots.map(|knots| knots.nest));
            check_work("lwrk1", lwrk1, reals)?;
            check_work("kwrk", kwrk, integers)?;

            let band = &|size| band(&disc, size);
            let (knot_names, least_given) = (["tu", "tv"], [1, (1 + g * (g + 1)) as usize]);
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
            let [shares, angles] = match task {
                Task::Continue => [u.array(m).copied()?, v.array(m).copied()?],
                _ => polar_sites::<R>(&read(x)?, &read(y)?, radius)?,
            };
            let sites = [("u", &shares[..]), ("v", &angles[..])];
            let fit =
                call.fit(Region::disc(disc, round::<R>), sites, ("z", &read(z)?), &read(w)?)?;
            u.array(m).store(0, &shares);
            v.array(m).store(0, &angles);
            Ok(call.conclude(&fit, true))
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);

/// The u and the v of each point, as the caller will hold them.
fn polar_sites<R: RealKind>(
    x: &[f64],
    y: &[f64],
    radius: &dyn Fn(f64) -> f64,
) -> Result<[Vec<f64>; 2]> {
    let rim = 1.0 + RIM_ROUNDING * if R::IS_DOUBLE { f64::EPSILON } else { f32::EPSILON.into() };
    let (mut shares, mut angles) = (zeros(x.len())?, zeros(x.len())?);
    for i in (0..x.len()).filter(|&i| x[i] != 0.0 || y[i] != 0.0) {
        let (distance, place) = (norm(&[x[i], y[i]]), i + 1);
        ensure!(distance.is_finite(), NotFinite, "x({place}) or y({place}) is not finite");
        angles[i] = round::<R>(y[i].atan2(x[i]));
        let radius = radius(angles[i]);
        ensure!(
            radius > 0.0 && distance / radius <= rim,
            OutOfDomain,
            "x({place}) and y({place}) lie {} from the origin, where rad is {}",
            Number(distance),
            Number(radius)
        );
        shares[i] = round::<R>((distance / radius).min(1.0));
    }
    Ok([shares, angles])
}

/// The unknowns at the origin, and the rows of coefficients beyond the first that are not free.
fn constraints(disc: &Disc) -> (usize, usize) {
    let order = disc.continuity;
    ((order + 1) * (order + 2) / 2, order + usize::from(disc.is_zero_on_rim))
}

/// The least `lwrk1` and `kwrk`.
fn work_lengths(m: usize, disc: &Disc, nests: [usize; 2]) -> [i128; 2] {
    let (at_origin, bound) = constraints(disc);
    let [m, h, bound, p, q] = [m, at_origin, bound, nests[0] - 7, nests[1] - 7].map(|n| n as i128);
    let for_bands = (h + q * (p + 2 - bound)) * (1 + 8 * q + h);
    [128 + h + 10 * p + 21 * q + p * q + for_bands + 8 * m, m + p * q]
}

fn band(disc: &Disc, size: SystemSize) -> usize {
    let ((at_origin, bound), [nu, nv]) = (constraints(disc), size.knots);
    let plain = if nu - bound <= 8 { size.unknowns } else { 4 * (nv - 7) };
    if size.is_smoothing { size.unknowns.min(plain + at_origin) } else { plain }
}

classic!(
    /// The surface of polar at (x, y). A point beyond the rim is moved to it, and where rad <= 0, to
    /// the origin.
    #[export(fitpack)]
    unsafe fn evapol<R: RealKind>(
        tu: In<R>,
        nu: In<Int>,
        tv: In<R>,
        nv: In<Int>,
        c: In<R>,
        rad: External<R>,
        x: In<R>,
        y: In<R>,
    ) -> R {
        let value = lightly_guarded(|| {
            let knots = [CallerKnots::new(tu, nu, 3)?, CallerKnots::new(tv, nv, 3)?];
            let (x, y, columns) = (x.get(), y.get(), knots[1].count());
            ensure!(!x.is_nan() && !y.is_nan(), NotFinite, "x or y is NaN");
            let mut site = [0.0; 2];
            if x != 0.0 || y != 0.0 {
                site[1] = y.atan2(x);
                let radius: f64 = in_host(|| rad(&R::narrow(site[1]))).into();
                site[0] =
                    if radius <= 0.0 { 0.0 } else { (norm(&[x, y]) / radius).clamp(0.0, 1.0) };
            }
            let spans = [0, 1].map(|d| knots[d].span(site[d]));
            let [along_u, along_v] =
                [0, 1].map(|d| knots[d].basis::<4>(3, spans[d], knots[d].clamp(site[d]), 0));
            let c = c.array(array_len("nu", knots[0].count(), columns)?);
            let in_row = |i: usize| -> f64 {
                let row = c.part((spans[0] - 3 + i) * columns + spans[1] - 3, 4);
                row.iter().zip(along_v).map(|(c, weight)| c * weight).sum()
            };
            function_value::<R>("evapol", (0..4).map(|i| along_u[i] * in_row(i)).sum())
        });
        value.unwrap_or(R::NAN)
    }
);
