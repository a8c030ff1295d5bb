//! The pp-form: `bsppp`, `ppval` and `ppqad`.

use super::knots::{hinted_piece, within_order};
use crate::Result;
use crate::legacy::pppack::convert::convert;
use crate::legacy::slatec::integral::integral_by_pieces;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::one_point::{guarded_value, moderate, narrowed};
use crate::legacy::support::real::RealKind;
use crate::simd::Pair;

classic!(
    /// From B-form to pp-form. xi returns the distinct knots of the domain.
    #[export(slatec, single = bsppp)]
    unsafe fn dbsppp<R: RealKind>(
        t: In<R>,
        a: In<R>,
        n: In<Int>,
        k: In<Int>,
        ldc: In<Int>,
        c: Out<R>,
        xi: Out<R>,
        lxi: Out<Int>,
        _work: Out<R>,
    ) {
        lxi.put(convert(t, a, n, k, |k| Ok((1, ldc.at_least("ldc", k)?)), xi, c) as Int);
    }
);

#[derive(Clone, Copy)]
struct PpForm<'a, R> {
    breaks: InArray<'a, R>,
    c: InArray<'a, R>,
    stride: usize,
    k: usize,
}

impl<'a, R: RealKind> PpForm<'a, R> {
    #[inline(always)]
    unsafe fn new(ldc: In<Int>, c: In<R>, xi: In<R>, lxi: In<Int>, k: In<Int>) -> Result<Self> {
        let (k, pieces) = (k.at_least("k", 1)?, lxi.at_least("lxi", 1)?);
        let stride = ldc.at_least("ldc", k)?;
        Ok(Self { breaks: xi.array(pieces + 1), c: c.array((pieces - 1) * stride + k), stride, k })
    }

    /// A piece's derivatives from `order` on.
    #[inline(always)]
    fn derivatives(self, piece: usize, order: usize) -> InArray<'a, R> {
        self.c.part(piece * self.stride + order, self.k - order)
    }
}

/// The sum of derivative j times `step`^j `shift`! / (j + `shift`)!. A shift of 0 gives the value,
/// and 1 the mean since the piece's start.
#[inline(always)]
fn taylor_sum<R: RealKind>(derivatives: InArray<R>, step: f64, shift: usize) -> f64 {
    let last = derivatives.len() - 1;
    let term = |sum: f64, j: usize| derivatives.get(j) + sum * (step / (j + 1 + shift) as f64);
    (0..last).rev().fold(derivatives.get(last), term)
}

classic!(
    /// Derivative ideriv, from 0 to k-1, of a pp-form at x, from the right. The end pieces extend.
    #[export(slatec, single = ppval)]
    #[inline(always)]
    unsafe fn dppval<R: RealKind>(
        ldc: In<Int>,
        c: In<R>,
        xi: In<R>,
        lxi: In<Int>,
        k: In<Int>,
        ideriv: In<Int>,
        x: In<R>,
        inppv: Out<Int>,
    ) -> R {
        if k.int() == 4 && ideriv.int() == 0 && ldc.int() >= 4 && lxi.int() >= 1 {
            let piece = hinted_piece(xi.array(lxi.count() + 1), lxi.count(), x.get(), inppv);
            let own = c.element(piece * ldc.count()).array(4);
            if let Some([place, ..]) =
                moderate([Pair::new(x.get(), xi.element(piece).get()), own.pair(0), own.pair(2)])
                && let [x, start] = place.to_array()
                && let Some(value) = narrowed(taylor_sum(own, x - start, 0))
            {
                return value;
            }
        }
        guarded_value("ppval", || {
            let (form, x) = (PpForm::new(ldc, c, xi, lxi, k)?, x.get());
            let order = within_order("ideriv", ideriv, 0, form.k)?;
            ensure!(!x.is_nan(), NotFinite, "x is NaN");
            let piece = hinted_piece(form.breaks, lxi.count(), x, inppv);
            Ok(taylor_sum(form.derivatives(piece, order), x - form.breaks.get(piece), 0))
        })
    }
);

classic!(
    /// pquad: the integral of a pp-form from x1 to x2, in either order. The end pieces extend.
    #[export(slatec, single = ppqad)]
    unsafe fn dppqad<R: RealKind>(
        ldc: In<Int>,
        c: In<R>,
        xi: In<R>,
        lxi: In<Int>,
        k: In<Int>,
        x1: In<R>,
        x2: In<R>,
        pquad: Out<R>,
    ) {
        pquad.put(guarded_value("pquad", || {
            let form = PpForm::new(ldc, c, xi, lxi, k)?;
            integral_by_pieces(form.breaks, [x1.get(), x2.get()], |piece, limits| {
                let [low, high] = limits.map(|limit| {
                    let step = limit - form.breaks.get(piece);
                    step * taylor_sum(form.derivatives(piece, 0), step, 1)
                });
                high - low
            })
        }));
    }
);
