//! The B-splines of one span: `bspvn` and `bspvd`.

use super::knots::{check_between, within_order};
use crate::Result;
use crate::legacy::pppack::basis::{raise_to, window};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::checks::{conclude_marked, mark_each_spoiled};
use crate::legacy::support::guard::{lightly_guarded, report};
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::spline::basis;

/// The knots around span `ileft`, which must hold `x`.
#[inline(always)]
unsafe fn checked_window<'a, R: RealKind>(
    t: In<R>,
    k: usize,
    ileft: In<Int>,
    x: f64,
) -> Result<InArray<'a, R>> {
    let left = ileft.at_least("ileft", (k - 1).max(1))?;
    let [start, end] = t.array(left + 1).pair(left - 1).to_array();
    // The one B-spline of order 1 divides by no width.
    if k > 1 || x != start || x != end {
        check_between("x", x, [start, end])?;
    }
    window(t, k, ileft)
}

classic!(
    /// vnikx(jhigh): the B-splines of order jhigh <= k that live on [t(ileft), t(ileft+1)], at an x
    /// there. index = 1 starts afresh. index = 2 continues from the last call on the same vnikx and
    /// iwork, to order max(jhigh, iwork + 1). iwork returns the order reached.
    #[export(slatec, single = bspvn)]
    unsafe fn dbspvn<R: RealKind>(
        t: In<R>,
        jhigh: In<Int>,
        k: In<Int>,
        index: In<Int>,
        x: In<R>,
        ileft: In<Int>,
        vnikx: Out<R>,
        _work: Out<R>,
        iwork: Out<Int>,
    ) {
        let known = if index.int() == 2 { iwork.count() } else { 0 };
        let values = vnikx.array(jhigh.count().max(known + 1).min(k.count()));
        let done = lightly_guarded(|| {
            let (k, index) = (k.at_least("k", 1)?, index.int());
            within_order("jhigh", jhigh, 1, k)?;
            ensure!(index == 1 || index == 2, BadOption, "index = {index} is not 1 or 2");
            ensure!(
                index == 1 || (1..k).contains(&known),
                BadValue,
                "index = 2 cannot continue from iwork = {} when k = {k}",
                iwork.int()
            );
            iwork.put(values.len() as Int);
            raise_to(checked_window(t, values.len(), ileft, x.get())?, x.get(), known, values)
        });
        conclude_marked(done, &[values]);
    }
);

classic!(
    /// vnikx(ldvnik,nderiv): those B-splines of order k, and their derivatives up to nderiv - 1.
    /// nderiv is from 1 to k.
    #[export(slatec, single = bspvd)]
    unsafe fn dbspvd<R: RealKind>(
        t: In<R>,
        k: In<Int>,
        nderiv: In<Int>,
        x: In<R>,
        ileft: In<Int>,
        ldvnik: In<Int>,
        vnikx: Out<R>,
        _work: Out<R>,
    ) {
        let (stride, orders) = (ldvnik.count(), nderiv.count().max(1).min(k.count()));
        let rows = k.count().min(stride);
        let columns = || (0..orders).map(|order| vnikx.element(order * stride).array(rows));
        let done = lightly_guarded(|| {
            let (k, x) = (k.at_least("k", 1)?, x.get());
            within_order("nderiv", nderiv, 1, k)?;
            ldvnik.at_least("ldvnik", k)?;
            let window = checked_window(t, k, ileft, x)?;
            with_scratch([window.len(), k], |[knots, values]| {
                window.load(0, knots);
                for (order, column) in columns().enumerate() {
                    basis::derivatives(knots, k - 1, k.saturating_sub(2), x, order, 1.0, values);
                    column.store(0, values);
                }
                Ok(mark_each_spoiled("vnikx", columns()))
            })
        });
        match done {
            Some(marked) => marked.unwrap_or_else(report),
            None => columns().for_each(|column| column.fill_nan()),
        }
    }
);
