//! Integrals: `pchia` and `pchid`.

use super::curve::{BAD_ARGUMENT, HermiteCurve, SPOILED, set_skip};
use crate::legacy::slatec::flag::{Coded, WithCode, lightly_flagged};
use crate::legacy::slatec::integral::integral_by_pieces;
use crate::legacy::support::arguments::{In, Int, Logical, Out};
use crate::legacy::support::checks::function_value;
use crate::legacy::support::real::RealKind;

classic!(
    /// The integral from a to b, in either order. The end pieces extend; ierr is 1 if a is outside,
    /// plus 2 if b is.
    #[export(slatec, single = pchia)]
    unsafe fn dpchia<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        f: In<R>,
        d: In<R>,
        incfd: In<Int>,
        skip: Out<Logical>,
        a: In<R>,
        b: In<R>,
        ierr: Out<Int>,
    ) -> R {
        integral(n, [x, f, d], incfd, skip, ierr, |_| Ok([a.get(), b.get()]))
    }
);

classic!(
    /// The integral from x(ia) to x(ib). ierr = -4 for an index outside 1 to n.
    #[export(slatec, single = pchid)]
    unsafe fn dpchid<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        f: In<R>,
        d: In<R>,
        incfd: In<Int>,
        skip: Out<Logical>,
        ia: In<Int>,
        ib: In<Int>,
        ierr: Out<Int>,
    ) -> R {
        integral(n, [x, f, d], incfd, skip, ierr, |curve| {
            let site = |name: &str, index: Int| {
                ensure!(
                    (1..=n.int()).contains(&index),
                    BadValue,
                    "{name} = {index} is not from 1 to n"
                );
                Ok(curve.sites.get(index as usize - 1))
            };
            let from = site("ia", ia.int()).with_code(BAD_ARGUMENT)?;
            Ok([from, site("ib", ib.int()).with_code(BAD_ARGUMENT)?])
        })
    }
);

/// A refusal gives 0, as in the original, and a spoiled result NaN.
#[inline(always)]
unsafe fn integral<R: RealKind>(
    n: In<Int>,
    arrays: [In<R>; 3],
    incfd: In<Int>,
    skip: Out<Logical>,
    ierr: Out<Int>,
    limits: impl FnOnce(HermiteCurve<R>) -> Coded<[f64; 2]>,
) -> R {
    let mut result = R::narrow(0.0);
    ierr.put(lightly_flagged(SPOILED, || {
        let curve = HermiteCurve::checked(n, arrays, incfd, skip.read())?;
        set_skip(skip);
        let [a, b] = limits(curve)?;
        result = R::NAN;
        let on_piece = |span, limits| curve.piece(span).between(limits).whole_integral();
        let sum = integral_by_pieces(curve.sites, [a, b], on_piece)?;
        result = function_value("the integral", sum)?;
        Ok(Int::from(curve.is_outside(a)) + 2 * Int::from(curve.is_outside(b)))
    }));
    result
}
