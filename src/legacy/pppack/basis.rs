//! The B-splines of one span: `bsplvb` and `bsplvd`.
//!
//! They use the recurrence of de Boor, "On calculating with B-splines" (1972).

use super::cubic_span::CubicSpan;
use super::unrolled_if_cubic;
use crate::Result;
use crate::capi::thread_word::ThreadWord;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::{conclude_marked, mark_spoiled};
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::spline::basis;

/// The order that this thread's last `bsplvb` reached, or 0 before its first.
static LAST_ORDER: ThreadWord = ThreadWord::new();

/// The `2 (k - 1)` knots around span `left`. The span is number `k - 2` among them.
#[inline(always)]
pub unsafe fn window<'a, R: RealKind>(t: In<R>, k: usize, left: In<Int>) -> Result<InArray<'a, R>> {
    if k == 1 {
        return Ok(t.array(0));
    }
    let left = left.at_least("left", k - 1)?;
    Ok(t.array(left + k - 1).part(left + 1 - k, 2 * (k - 1)))
}

classic!(
    /// biatx(jhigh): the B-splines of order jhigh that live on [t(left), t(left+1)], at x.
    /// index = 1 starts afresh. index = 2 continues from this thread's last call, with the same t,
    /// x, left and biatx, to order max(jhigh, the last order + 1).
    #[export(pppack)]
    #[inline(always)]
    unsafe fn bsplvb<R: RealKind>(
        t: In<R>,
        jhigh: In<Int>,
        index: In<Int>,
        x: In<R>,
        left: In<Int>,
        biatx: Out<R>,
    ) {
        if index.int() != 2
            && let Some(span) = cubic_span(t, jhigh, x, left)
        {
            biatx.array(4).store(0, &span.derivatives()[0]);
            // Reading the word is quicker than writing it.
            if LAST_ORDER.get() != 4 {
                LAST_ORDER.set(4);
            }
            return;
        }
        guarded_bsplvb(t, jhigh, index, x, left, biatx);
    }
);

#[inline(always)]
unsafe fn cubic_span<R: RealKind>(
    t: In<R>,
    k: In<Int>,
    x: In<R>,
    left: In<Int>,
) -> Option<CubicSpan> {
    if k.int() != 4 || left.int() < 3 {
        return None;
    }
    CubicSpan::new(t.array(left.count() + 3).part(left.count() - 3, 6), x.get())
}

#[inline(never)]
unsafe fn guarded_bsplvb<R: RealKind>(
    t: In<R>,
    jhigh: In<Int>,
    index: In<Int>,
    x: In<R>,
    left: In<Int>,
    biatx: Out<R>,
) {
    let (is_continued, last) = (index.int() == 2, LAST_ORDER.get());
    let known = if is_continued { last } else { 0 };
    let k = jhigh.count().max(known.max(usize::from(is_continued)) + 1);
    LAST_ORDER.set(k);
    let biatx = biatx.array(k);
    conclude_marked(
        lightly_guarded(|| raise_to(window(t, k, left)?, x.get(), known, biatx)),
        &[biatx],
    );
}

/// Fills `biatx`, which starts with the B-splines of order `known`.
#[inline(always)]
pub fn raise_to<R: RealKind>(
    window: InArray<R>,
    x: f64,
    known: usize,
    biatx: OutArray<R>,
) -> Result<Result<()>> {
    let k = biatx.len();
    with_scratch(
        [window.len(), k],
        #[inline(always)]
        |[knots, values]| {
            window.load(0, knots);
            values[0] = 1.0;
            biatx.load(0, &mut values[..known]);
            for degree in known.max(1)..k {
                basis::raise(knots, degree, k - 2, x, values);
            }
            biatx.store(0, values);
            Ok(mark_spoiled("biatx", biatx))
        },
    )
}

classic!(
    /// dbiatx(k,nderiv): those B-splines of order k and their derivatives up to nderiv - 1.
    /// nderiv counts as at least 1 and at most k. a(k,k) is work.
    #[export(pppack)]
    #[inline(always)]
    unsafe fn bsplvd<R: RealKind>(
        t: In<R>,
        k: In<Int>,
        x: In<R>,
        left: In<Int>,
        _a: Out<R>,
        dbiatx: Out<R>,
        nderiv: In<Int>,
    ) {
        let Some(span) = cubic_span(t, k, x, left) else {
            return guarded_bsplvd(t, k, x, left, dbiatx, nderiv);
        };
        let (count, derivatives) = (nderiv.count().max(1), span.derivatives());
        for order in 0..4 {
            if order == count {
                break;
            }
            dbiatx.array(4 * order + 4).store(4 * order, &derivatives[order]);
        }
    }
);

#[inline(never)]
unsafe fn guarded_bsplvd<R: RealKind>(
    t: In<R>,
    k: In<Int>,
    x: In<R>,
    left: In<Int>,
    dbiatx: Out<R>,
    nderiv: In<Int>,
) {
    let table = dbiatx.array(k.count() * nderiv.count().max(1).min(k.count()));
    let done = lightly_guarded(|| {
        let k = k.at_least("k", 1)?;
        unrolled_if_cubic!(k, tabulate(window(t, k, left)?, k, x.get(), table))
    });
    conclude_marked(done, &[table]);
}

/// Derivative `k - order` comes from the B-splines of that order, so one pass serves all.
#[inline(always)]
fn tabulate<R: RealKind>(
    window: InArray<R>,
    k: usize,
    x: f64,
    table: OutArray<R>,
) -> Result<Result<()>> {
    with_scratch(
        [window.len(), k, k],
        #[inline(always)]
        |[knots, values, column]| {
            window.load(0, knots);
            values[0] = 1.0;
            for order in 1..=k {
                if order > 1 {
                    basis::raise(knots, order - 1, k - 2, x, values);
                }
                if (k - order) * k < table.len() {
                    column.copy_from_slice(values);
                    for degree in order..k {
                        basis::differentiate(
                            knots,
                            degree,
                            k - 1 - degree,
                            1.0,
                            &mut column[..=degree],
                        );
                    }
                    table.store((k - order) * k, column);
                }
            }
            Ok(mark_spoiled("dbiatx", table))
        },
    )
}
