//! Interpolation on given knots: `splint` and `spli2d`.

use super::band::BandStorage;
use super::{flag, unrolled_if_cubic};
use crate::Result;
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::OutArray;
use crate::legacy::support::checks::{TieRule, check_result, load_finite, load_sorted};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::{RealKind, rounded};
use crate::legacy::support::scratch::{in_double, with_scratch};
use crate::spline::basis;

classic!(
    /// The B-form on the knots t that takes the values gtau(n) at tau(n). q(2k-1,n) returns the
    /// factors as banfac leaves them, with k-1 bands on each side, for banslv to use on other
    /// values.
    #[export(pppack)]
    unsafe fn splint<R: RealKind>(
        tau: In<R>,
        gtau: In<R>,
        t: In<R>,
        n: In<Int>,
        k: In<Int>,
        q: Out<R>,
        bcoef: Out<R>,
        iflag: Out<Int>,
    ) {
        iflag.put(flag(guarded(|| interpolate([tau, gtau, t], n, k, 1, q, bcoef))));
    }
);

classic!(
    /// As splint, for the columns of gtau(n,m). The result is transposed: bcoef(m,n). work(n) is
    /// work.
    #[export(pppack)]
    unsafe fn spli2d<R: RealKind>(
        tau: In<R>,
        gtau: In<R>,
        t: In<R>,
        n: In<Int>,
        k: In<Int>,
        m: In<Int>,
        _work: Out<R>,
        q: Out<R>,
        bcoef: Out<R>,
        iflag: Out<Int>,
    ) {
        iflag.put(flag(guarded(|| {
            interpolate([tau, gtau, t], n, k, m.at_least("m", 1)?, q, bcoef)
        })));
    }
);

#[inline(always)]
unsafe fn interpolate<R: RealKind>(
    [tau, gtau, t]: [In<R>; 3],
    n: In<Int>,
    k: In<Int>,
    m: usize,
    q: Out<R>,
    bcoef: Out<R>,
) -> Result<()> {
    let k = k.at_least("k", 1)?;
    let n = n.at_least("n", k)?;
    let band = BandStorage { size: n, stride: 2 * k - 1, lower: k - 1, upper: k - 1 };
    let (gtau, q, bcoef) = (gtau.array(n * m), q.array(band.stride * n), bcoef.array(n * m));
    with_scratch([n, n + k, n * m, k], |[sites, knots, sides, row]| {
        load_finite("tau", tau.array(n), sites)?;
        load_sorted("t", t.array(n + k), knots, TieRule::Allowed)?;
        load_finite("gtau", gtau, sides)?;
        if m > 1 {
            for (i, values) in sides.chunks_exact_mut(m).enumerate() {
                (0..m).for_each(|side| values[side] = gtau.get(side * n + i));
            }
        }
        in_double(q, |matrix| {
            collocate(sites, knots, band, matrix, row)?;
            band.factor(matrix)?;
            band.solve(*matrix, OutArray::of(sides), m);
            Ok(())
        })?;
        check_result("bcoef", rounded::<R>(sides)).map(|()| bcoef.store(0, sides))
    })
}

/// Fills in the B-splines at the sites. Site `i` must be in the support of B-spline `i`.
fn collocate(
    sites: &[f64],
    knots: &[f64],
    band: BandStorage,
    matrix: OutArray<f64>,
    row: &mut [f64],
) -> Result<()> {
    let (n, k) = (sites.len(), row.len());
    matrix.fill(0.0);
    let mut span = k - 1;
    for (i, &site) in sites.iter().enumerate() {
        span = span.max(i);
        while span + 1 < n.min(i + k) && knots[span + 1] <= site {
            span += 1;
        }
        ensure!(
            knots[span] <= site && site <= knots[span + 1] && knots[span] < knots[span + 1],
            Undetermined,
            "tau({0}) = {1} is out of order, or outside the support of B-spline {0}",
            i + 1,
            Number(site)
        );
        unrolled_if_cubic!(k, {
            basis::values(knots, k - 1, span, site, row);
            (0..k).for_each(|j| matrix.set(band.index(i, span + 1 - k + j), row[j]));
        });
    }
    Ok(())
}
