//! A B-form's derivatives and integrals: `bvalu`, `bsqad`, `bspdr` and `bspev`.

use super::knots::{KnotVector, hinted_piece, within_order};
use crate::legacy::pppack::cubic_span::CubicSpan;
use crate::legacy::pppack::unrolled_if_cubic;
use crate::legacy::slatec::integral::integral_by_pieces;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{conclude_marked, mark_spoiled};
use crate::legacy::support::guard::{guarded, lightly_guarded};
use crate::legacy::support::one_point::{guarded_value, narrowed};
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::spline::de_boor;

const SIZES: [&str; 2] = ["n", "k"];

classic!(
    /// Derivative ideriv, from 0 to k-1, of a B-form at an x in its domain.
    #[export(slatec, single = bvalu)]
    #[inline(always)]
    unsafe fn dbvalu<R: RealKind>(
        t: In<R>,
        a: In<R>,
        n: In<Int>,
        k: In<Int>,
        ideriv: In<Int>,
        x: In<R>,
        inbv: Out<Int>,
        _work: Out<R>,
    ) -> R {
        if k.int() == 4
            && ideriv.int() == 0
            && n.int() >= 4
            && let Some(value) = moderate_cubic(t, a, n.count(), x.get(), inbv)
        {
            return value;
        }
        guarded_bvalu(t, a, n, k, ideriv, x)
    }
);

#[inline(always)]
unsafe fn moderate_cubic<R: RealKind>(
    t: In<R>,
    a: In<R>,
    n: usize,
    x: f64,
    hint: Out<Int>,
) -> Option<R> {
    let piece = hinted_piece(t.element(3).array(n - 2), n - 3, x, hint);
    let span = CubicSpan::new(t.element(piece + 1).array(6), x)?;
    narrowed(span.value_inside(a.element(piece).array(4))?)
}

#[inline(never)]
unsafe fn guarded_bvalu<R: RealKind>(
    t: In<R>,
    a: In<R>,
    n: In<Int>,
    k: In<Int>,
    ideriv: In<Int>,
    x: In<R>,
) -> R {
    guarded_value("bvalu", || {
        let (knots, x) = (KnotVector::new(t, n, k, SIZES)?, x.get());
        let (k, order) = (knots.k, within_order("ideriv", ideriv, 0, knots.k)?);
        let piece = knots.piece("x", x)?;
        unrolled_if_cubic!(k, {
            with_scratch(
                [2 * (k - 1), k],
                #[inline(always)]
                |[window, work]| {
                    knots.load_window(piece, window);
                    a.array(knots.n).load(piece, work);
                    Ok(de_boor::derivative(window, work, x, order, 1.0))
                },
            )
        })
    })
}

classic!(
    /// bquad: the integral of a B-form from x1 to x2, which are in its domain, in either order.
    #[export(slatec, single = bsqad)]
    unsafe fn dbsqad<R: RealKind>(
        t: In<R>,
        a: In<R>,
        n: In<Int>,
        k: In<Int>,
        x1: In<R>,
        x2: In<R>,
        bquad: Out<R>,
        _work: Out<R>,
    ) {
        bquad.put(guarded_value("bquad", || {
            let knots = KnotVector::new(t, n, k, SIZES)?;
            knots.check_inside("x1", x1.get())?;
            knots.check_inside("x2", x2.get())?;
            with_scratch([2 * (knots.k - 1), knots.k], |[window, work]| {
                integral_by_pieces(knots.breaks(), [x1.get(), x2.get()], |piece, [low, high]| {
                    knots.load_window(piece, window);
                    a.array(knots.n).load(piece, work);
                    de_boor::bezier(window, work, low, high);
                    work.iter().sum::<f64>() / knots.k as f64 * (high - low)
                })
            })
        }));
    }
);

/// Where derivative `order` starts in the table of `bspdr`.
fn table_start(n: usize, order: usize) -> usize {
    order * n - order * order.saturating_sub(1) / 2
}

classic!(
    /// ad: for j from 0 to nderiv-1, end to end, the n-j coefficients of derivative j on the knots
    /// from t(1+j). nderiv is from 1 to k. A B-spline that has no width gets 0.
    #[export(slatec, single = bspdr)]
    unsafe fn dbspdr<R: RealKind>(
        t: In<R>,
        a: In<R>,
        n: In<Int>,
        k: In<Int>,
        nderiv: In<Int>,
        ad: Out<R>,
    ) {
        let orders = nderiv.count().min(k.count()).max(1).min(n.count());
        let table = ad.array(table_start(n.count(), orders));
        let done = guarded(|| {
            let KnotVector { t, n, k } = KnotVector::new(t, n, k, SIZES)?;
            within_order("nderiv", nderiv, 1, k)?;
            with_scratch([n], |[work]| {
                a.array(n).load(0, work);
                table.store(0, work);
                for order in 1..orders {
                    for i in 0..n - order {
                        let width = t.get(i + k) - t.get(i + order);
                        let change = (work[i + 1] - work[i]) * (k - order) as f64;
                        work[i] = if width == 0.0 { 0.0 } else { change / width };
                    }
                    table.store(table_start(n, order), &work[..n - order]);
                }
                Ok(mark_spoiled("ad", table))
            })
        });
        conclude_marked(done, &[table]);
    }
);

classic!(
    /// svalue(nderiv): the derivatives 0 to nderiv-1 at an x in the domain, from the table of bspdr.
    #[export(slatec, single = bspev)]
    unsafe fn dbspev<R: RealKind>(
        t: In<R>,
        ad: In<R>,
        n: In<Int>,
        k: In<Int>,
        nderiv: In<Int>,
        x: In<R>,
        _inev: Out<Int>,
        svalue: Out<R>,
        _work: Out<R>,
    ) {
        let results = svalue.array(nderiv.count().min(k.count()).max(1));
        let done = lightly_guarded(|| {
            let (knots, x) = (KnotVector::new(t, n, k, SIZES)?, x.get());
            let (n, k, orders) = (knots.n, knots.k, within_order("nderiv", nderiv, 1, knots.k)?);
            let (piece, table) = (knots.piece("x", x)?, ad.array(table_start(n, orders)));
            with_scratch([2 * (k - 1), k], |[window, work]| {
                knots.load_window(piece, window);
                for order in 0..orders {
                    let work = &mut work[..k - order];
                    table.load(table_start(n, order) + piece, work);
                    results.set(order, de_boor::value(&window[order..], work, x));
                }
                Ok(mark_spoiled("svalue", results))
            })
        });
        conclude_marked(done, &[results]);
    }
);
