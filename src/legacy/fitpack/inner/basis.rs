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
use crate::simd::Pair;

/// A difference of numbers below 2 to this power stays finite when it is twice divided by a support
/// of at least this length.
const SAFE_POWER: i16 = 500;
const LEAST_SUPPORT: f64 = 1e-70;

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

/// Whether the knots give factors of differences that are positive and far from overflow.
#[inline(always)]
fn has_plain_factors<R: RealKind>(knots: &CallerKnots<R>) -> bool {
    for i in 1..knots.count() {
        let support = knots.t.get(i + knots.degree) - knots.t.get(i);
        if !(LEAST_SUPPORT..f64::INFINITY).contains(&support) {
            return false;
        }
    }
    true
}

/// Differentiates once in each direction whose step is 1, unless a result might be NaN: then it
/// writes nothing. `to` may be `from`. `factors` is as long as a row.
#[inline(always)]
fn difference_once<R: RealKind, From: RealKind, To: RealKind>(
    [x, y]: &[CallerKnots<R>; 2],
    [x_step, y_step]: [usize; 2],
    (from, to): (InArray<From>, OutArray<To>),
    factors: &mut [f64],
) -> Option<()> {
    let bound = from.pairs().fold(Pair::splat(from.get(from.len() - 1)).abs(), Pair::widest);
    let is_plain = bound.is_below(SAFE_POWER)
        && (x_step == 0 || has_plain_factors(x))
        && (y_step == 0 || has_plain_factors(y));
    is_plain.then_some(())?;
    let (width, new_width) = (y.count(), y.count() - y_step);
    let factors = &mut factors[..new_width];
    for j in 0..y_step * new_width {
        factors[j] = difference_factor(y, 0, j);
    }
    for i in 0..x.count() - x_step {
        let (row, next) = (from.part(i * width, width), from.part((i + x_step) * width, width));
        let out = to.part(i * new_width, new_width);
        if x_step == 0 {
            write_row(row.iter(), y_step, factors, out);
        } else {
            let factor = difference_factor(x, 0, i);
            let slopes = row.iter().zip(next.iter()).map(|(from, to)| (to - from) * factor);
            write_row(slopes, y_step, factors, out);
        }
    }
    Some(())
}

/// Writes the values, or if `step` is 1 their differences times `factors`.
#[inline(always)]
fn write_row<R: RealKind>(
    mut values: impl Iterator<Item = f64>,
    step: usize,
    factors: &[f64],
    out: OutArray<R>,
) {
    if step == 0 {
        return (0..out.len()).zip(values).for_each(|(j, value)| out.set(j, value));
    }
    let mut last = values.next().unwrap_or(0.0);
    for ((j, factor), value) in (0..out.len()).zip(factors).zip(values) {
        // Holding back keeps this short loop from being unrolled.
        out.set(j, Pair::splat((value - last) * factor).held_back().to_array()[0]);
        last = value;
    }
}

/// Writes the coefficients of a derivative straight to `newc`, if its numbers show beforehand
/// that none is NaN.
#[inline(always)]
unsafe fn plain_derivative<R: RealKind>(
    CallerSurface { mut knots, c }: CallerSurface<R>,
    mut orders: [usize; 2],
    newc: Out<R>,
) -> Result<Option<()>> {
    let [x, y] = knots;
    let out = newc.array((x.count() - orders[0]) * (y.count() - orders[1]));
    if out.overlaps(c) || out.overlaps(x.t) || out.overlaps(y.t) {
        return Ok(None);
    }
    if orders[0] <= 1 && orders[1] <= 1 {
        return with_scratch(
            [y.count()],
            #[inline(always)]
            |[factors]| Ok(difference_once(&knots, orders, (c, out), factors)),
        );
    }
    with_scratch([y.count(), c.len()], |[factors, work]| {
        c.load(0, work);
        let work = OutArray::of(work);
        loop {
            let steps = orders.map(|order| order.min(1));
            let from = *work.part(0, knots[0].count() * knots[1].count());
            if steps == orders {
                return Ok(difference_once(&knots, steps, (from, out), factors));
            }
            if difference_once(&knots, steps, (from, work), factors).is_none() {
                return Ok(None);
            }
            for d in 0..2 {
                (knots[d], orders[d]) = (knots[d].of_derivative(steps[d]), orders[d] - steps[d]);
            }
        }
    })
}

/// As [`plain_derivative`], for any numbers. The results are checked before one is written.
#[inline(never)]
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
            let orders = surface.check_orders([nux, nuy])?;
            plain_derivative(surface, orders, newc)?
                .map_or_else(|| derivative(surface, orders, newc), Ok)
        })));
    }
);
