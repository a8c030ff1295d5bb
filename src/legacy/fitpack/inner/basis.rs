//! B-splines at a point and a derivative's coefficients: `fpbspl` and `pardtc`.

use crate::Result;
use crate::legacy::fitpack::flag;
use crate::legacy::fitpack::spline::order_of;
use crate::legacy::fitpack::surfaces::CallerSurface;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::check_not_nan;
use crate::legacy::support::guard::{guarded, lightly_guarded};
use crate::legacy::support::real::RealKind;
use crate::limits::MAX_DEGREE;

/// The recurrence of Cox and de Boor on the `2 * degree` knots around a span. Unlike the core's, it
/// drops a term whose two knots coincide, so the span may be empty.
#[inline(always)]
fn basis_values<R: RealKind, const CAPACITY: usize>(
    window: InArray<R>,
    x: f64,
    out: OutArray<R>,
) -> Result<()> {
    let (degree, mut values) = (order_of::<CAPACITY>(out.len() - 1) - 1, [0.0; CAPACITY]);
    let window = window.part(0, 2 * degree);
    values[0] = 1.0;
    for step in 1..degree + 1 {
        let mut carried = 0.0;
        for i in 0..step {
            let (left, right) = (window.get(degree + i - step), window.get(degree + i));
            let share = if left == right { 0.0 } else { values[i] / (right - left) };
            (values[i], carried) = (carried + (right - x) * share, (x - left) * share);
        }
        values[step] = carried;
    }
    check_not_nan(&values[..=degree]).map(|()| out.store(0, &values[..=degree]))
}

classic!(
    /// The k + 1 B-splines that live on the span from t(l) to t(l + 1), at x, which may lie outside it.
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn fpbspl<R: RealKind>(
        t: In<R>,
        _n: In<Int>,
        k: In<Int>,
        x: In<R>,
        l: In<Int>,
        h: Out<R>,
    ) {
        let out = h.array(k.count() + 1);
        let outcome = lightly_guarded(|| {
            let degree = k.at_least("k", 0)?;
            ensure!(degree <= MAX_DEGREE, BadDegree, "k = {degree} is above {MAX_DEGREE}");
            let window = t.element(l.at_least("l", degree)? - degree).array(2 * degree);
            with_capacity!(degree, CAPACITY => basis_values::<R, CAPACITY>(window, x.get(), out))
        });
        if outcome.is_none() {
            out.fill_nan();
        }
    }
);

classic!(
    /// The (nx - kx - 1 - nux) (ny - ky - 1 - nuy) coefficients of a derivative with nux < kx and
    /// nuy < ky, y running fastest.
    #[export(fitpack)]
    unsafe fn pardtc<R: RealKind>(
        tx: In<R>,
        nx: In<Int>,
        ty: In<R>,
        ny: In<Int>,
        c: In<R>,
        kx: In<Int>,
        ky: In<Int>,
        nux: In<Int>,
        nuy: In<Int>,
        newc: Out<R>,
        ier: Out<Int>,
    ) {
        ier.put(flag(guarded(|| {
            let surface = CallerSurface::new((tx, nx, kx), (ty, ny, ky), c)?;
            let orders = surface.check_orders([nux, nuy])?;
            let (mut values, width) = (surface.c.copied()?, surface.knots[1].count());
            let mut counts = surface.knots.map(|knots| knots.count());
            for (axis, next) in [(0, width), (1, 1)] {
                for order in 0..orders[axis] {
                    let (t, degree) = (surface.knots[axis].t, surface.knots[axis].degree);
                    counts[axis] -= 1;
                    for (i, j) in (0..counts[0]).flat_map(|i| (0..counts[1]).map(move |j| (i, j))) {
                        let (own, place) = ([i, j][axis], i * width + j);
                        let support = t.get(own + degree + 1) - t.get(own + order + 1);
                        let rise = (degree - order) as f64 * (values[place + next] - values[place]);
                        // A B-spline on one point is 0 everywhere.
                        values[place] = if support == 0.0 { 0.0 } else { rise / support };
                    }
                }
            }
            let rows = || values.chunks_exact(width).take(counts[0]).map(|row| &row[..counts[1]]);
            rows().try_for_each(check_not_nan)?;
            let out = newc.array(counts[0] * counts[1]);
            rows().enumerate().for_each(|(i, row)| out.store(i * counts[1], row));
            Ok(())
        })));
    }
);
