//! B-splines at a point and a derivative's coefficients: `fpbspl` and `pardtc`.

use crate::Result;
use crate::legacy::fitpack::flag;
use crate::legacy::fitpack::spline::{CallerKnots, order_of};
use crate::legacy::fitpack::surfaces::CallerSurface;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::check_not_nan;
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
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

/// What the difference of coefficients `i + 1` and `i` is multiplied by, from one `order` of
/// derivative to the next. It is 0 for a B-spline on one point, which is 0 everywhere.
#[inline(always)]
fn difference_factor<R: RealKind>(knots: &CallerKnots<R>, order: usize, i: usize) -> f64 {
    let support = knots.t.get(i + knots.degree + 1) - knots.t.get(i + order + 1);
    if support == 0.0 { 0.0 } else { (knots.degree - order) as u32 as f64 / support }
}

#[inline(always)]
fn difference(from: f64, to: f64, factor: f64) -> f64 {
    if factor == 0.0 { 0.0 } else { (to - from) * factor }
}

/// Writes the coefficients of a derivative. They are made a row at a time, while it is in the cache.
#[inline(always)]
unsafe fn derivative<R: RealKind>(
    surface: CallerSurface<R>,
    [nux, nuy]: [usize; 2],
    newc: Out<R>,
) -> Result<()> {
    let CallerSurface { knots: [x, y], c } = surface;
    let (height, width, new_width) = (x.count(), y.count(), y.count() - nuy);
    let lengths = [nuy * width, nux * width, width, (height - nux) * new_width];
    with_scratch(
        lengths,
        #[inline(always)]
        |[factors, last_rows, row, results]| {
            for order in 0..nuy {
                (0..width - 1 - order)
                    .for_each(|j| factors[order * width + j] = difference_factor(&y, order, j));
            }
            for i in 0..height {
                c.load(i * width, row);
                for order in 0..nux.min(i + 1) {
                    let factor =
                        if i > order { difference_factor(&x, order, i - 1 - order) } else { 0.0 };
                    for (value, last) in row.iter_mut().zip(&mut last_rows[order * width..]) {
                        (*value, *last) = (difference(*last, *value, factor), *value);
                    }
                }
                let Some(place) = i.checked_sub(nux) else { continue };
                for order in 0..nuy {
                    let (row, factors) =
                        (&mut row[..width - order], &factors[order * width..][..width]);
                    (1..row.len())
                        .for_each(|j| row[j - 1] = difference(row[j - 1], row[j], factors[j - 1]));
                }
                results[place * new_width..][..new_width].copy_from_slice(&row[..new_width]);
            }
            check_not_nan(results).map(|()| newc.array(results.len()).store(0, results))
        },
    )
}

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
        ier.put(flag(lightly_guarded(|| {
            let surface = CallerSurface::new((tx, nx, kx), (ty, ny, ky), c)?;
            derivative(surface, surface.check_orders([nux, nuy])?, newc)
        })));
    }
);
