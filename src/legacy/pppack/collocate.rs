//! Interpolation on given knots: `splint` and `spli2d`.

use super::band::Band;
use super::{flag, unrolled_if_cubic};
use crate::Result;
use crate::error::Number;
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::checks::{Ties, check_storable, load_finite, load_sorted};
use crate::legacy::guard::guarded;
use crate::legacy::scratch::{in_double, with_scratch};
use crate::spline::basis;

unsafe fn splint<R: Real>(
    tau: Arg<R>,
    gtau: Arg<R>,
    t: Arg<R>,
    n: Int,
    k: Int,
    q: Arg<R>,
    bcoef: Arg<R>,
    iflag: Int,
) {
    iflag.put(flag(guarded(|| interpolate([tau, gtau, t], n, k, 1, q, bcoef))));
}
export!(pppack: splint(tau, gtau, t, n, k, q, bcoef, iflag));

unsafe fn spli2d<R: Real>(
    tau: Arg<R>,
    gtau: Arg<R>,
    t: Arg<R>,
    n: Int,
    k: Int,
    m: Int,
    _work: Arg<R>,
    q: Arg<R>,
    bcoef: Arg<R>,
    iflag: Int,
) {
    iflag.put(flag(guarded(|| interpolate([tau, gtau, t], n, k, m.at_least("m", 1)?, q, bcoef))));
}
export!(pppack: spli2d(tau, gtau, t, n, k, m, work, q, bcoef, iflag));

#[inline(always)]
unsafe fn interpolate<R: Real>(
    [tau, gtau, t]: [Arg<R>; 3],
    n: Int,
    k: Int,
    m: usize,
    q: Arg<R>,
    bcoef: Arg<R>,
) -> Result<()> {
    let k = k.at_least("k", 1)?;
    let n = n.at_least("n", k)?;
    let band = Band { size: n, stride: 2 * k - 1, lower: k - 1, upper: k - 1 };
    let (gtau, q, bcoef) = (gtau.array(n * m), q.array(band.stride * n), bcoef.array(n * m));
    with_scratch([n, n + k, n * m, k], |[sites, knots, sides, row]| {
        load_finite("tau", tau.array(n), sites)?;
        load_sorted("t", t.array(n + k), knots, Ties::Allowed)?;
        load_finite("gtau", gtau, sides)?;
        if m > 1 {
            for (i, values) in sides.chunks_exact_mut(m).enumerate() {
                (0..m).for_each(|side| values[side] = gtau.get(side * n + i));
            }
        }
        in_double(q, |matrix| {
            collocate(sites, knots, band, matrix, row)?;
            band.factor(matrix)?;
            band.solve(matrix, Array::of(sides), m);
            Ok(())
        })?;
        check_storable::<R>("bcoef", sides).map(|()| bcoef.store(0, sides))
    })
}

/// Fills in the B-splines at the sites. Site `i` must be in the support of B-spline `i`.
fn collocate(
    sites: &[f64],
    knots: &[f64],
    band: Band,
    matrix: Array<f64>,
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
