//! Values and derivatives of curves: `splev`, `splder`, `curev`, `spalde` and `cualde`.

use super::flag;
use super::spline::{Knots, Spline, deliver, order_of, ordered};
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::guard::{guarded, lightly_guarded};
use crate::limits::array_len;
use crate::memory::zeros;
use crate::spline::de_boor;
use crate::{Curve, Extrapolation, Result};

/// A list goes to the core's evaluator if it has this many points, and a few for each knot.
const LONG_LIST: usize = 96;
const POINTS_PER_KNOT: usize = 3;

/// The values that are converted at a time.
const BLOCK: usize = 1024;

/// Writes the values at `x`, which has no NaN if it is long. `outside` is to hold, extend or zero.
#[inline(always)]
pub(super) unsafe fn evaluate<R: Real>(
    spline: Spline<R>,
    x: Array<R>,
    y: Array<R>,
    outside: Extrapolation,
) -> Result<()> {
    if x.len() >= LONG_LIST
        && x.len() >= POINTS_PER_KNOT * spline.knots.t.len()
        && guarded(|| through_core(spline, x, y, outside)).is_some()
    {
        return Ok(());
    }
    // The core also refuses splines that are usable where they are asked for.
    scratch!(values, y.len());
    with_capacity!(spline.knots.degree, CAPACITY => by_basis::<R, CAPACITY>(spline, x, outside, values));
    deliver(values, y)
}

#[inline(always)]
fn by_basis<R: Real, const CAPACITY: usize>(
    spline: Spline<R>,
    x: Array<R>,
    outside: Extrapolation,
    values: &mut [f64],
) {
    let (knots, order) = (spline.knots, order_of::<CAPACITY>(spline.knots.degree));
    for (i, x) in x.iter().enumerate() {
        if outside == Extrapolation::Zero && (x < knots.start || x > knots.end) {
            continue;
        }
        let x = if outside == Extrapolation::Hold { knots.clamp(x) } else { x };
        let span = knots.span(x);
        let basis = knots.basis::<CAPACITY>(knots.degree, span, x, 0);
        for d in 0..spline.dim {
            let local = spline.local(span, order, d);
            let value =
                (1..order).fold(basis[0] * local.get(0), |sum, j| sum + basis[j] * local.get(j));
            values[i * spline.dim + d] = if order == 1 && x.is_nan() { x } else { value };
        }
    }
}

#[inline(never)]
unsafe fn through_core<R: Real>(
    spline: Spline<R>,
    x: Array<R>,
    y: Array<R>,
    outside: Extrapolation,
) -> Result<()> {
    let (curve, dim) = (Curve::new(spline.to_bspline()?).with_extrapolation(outside), spline.dim);
    if !x.overlaps(y)
        && let Some(y) = y.doubles_mut()
    {
        return curve.eval(&x.doubles()?, 0, y);
    }
    let run = BLOCK.div_ceil(dim).min(x.len());
    let (mut sites, mut values) = (zeros(run)?, zeros(run * dim)?);
    dispatch!(|_simd| for first in (0..x.len()).step_by(run) {
        let count = run.min(x.len() - first);
        x.load(first, &mut sites[..count]);
        curve.eval_checked(&sites[..count], 0, &mut values[..count * dim]);
        y.store(first * dim, &values[..count * dim]);
    });
    Ok(())
}

/// Writes the coefficients of derivative `nu` to `wrk`, which may be `c`, and returns that spline.
#[inline(always)]
pub(super) unsafe fn differentiate<'a, R: Real>(
    spline: Spline<'a, R>,
    nu: Int,
    wrk: Arg<R>,
) -> Result<Spline<'a, R>> {
    let (Spline { knots, c, .. }, nu) = (spline, nu.at_least("nu", 0)?);
    let (degree, out) = (knots.degree, wrk.array(c.len().saturating_sub(nu)));
    ensure!(nu <= degree, BadValue, "nu = {nu} is above k = {degree}");
    // The last value at each level of differences, so that one pass does all levels in double.
    scratch!(last, nu);
    for (i, mut value) in c.iter().enumerate() {
        for level in 0..nu.min(i + 1) {
            let before = std::mem::replace(&mut last[level], value);
            let width = knots.t.get(i + degree - level) - knots.t.get(i);
            // A B-spline of no width is never evaluated.
            let slope = (value - before) * (degree - level) as f64;
            value = if width > 0.0 { slope / width } else { before };
        }
        if i >= nu {
            out.set(i - nu, value);
        }
    }
    Ok(Spline { knots: knots.of_derivative(nu), c: out, dim: 1 })
}

unsafe fn splev<R: Real>(
    t: Arg<R>,
    n: Int,
    c: Arg<R>,
    k: Int,
    x: Arg<R>,
    y: Arg<R>,
    m: Int,
    ier: Int,
) {
    ier.put(flag(lightly_guarded(|| {
        let (spline, x) =
            (Spline::new(Knots::new(t, n, k.int())?, c, 1)?, ordered(["x", "m"], x, m)?);
        evaluate(spline, x, y.array(x.len()), Extrapolation::Hold)
    })));
}
export!(fitpack: splev(t, n, c, k, x, y, m, ier));

unsafe fn splder<R: Real>(
    t: Arg<R>,
    n: Int,
    c: Arg<R>,
    k: Int,
    nu: Int,
    x: Arg<R>,
    y: Arg<R>,
    m: Int,
    wrk: Arg<R>,
    ier: Int,
) {
    ier.put(flag(lightly_guarded(|| {
        let (spline, x) =
            (Spline::new(Knots::new(t, n, k.int())?, c, 1)?, ordered(["x", "m"], x, m)?);
        evaluate(differentiate(spline, nu, wrk)?, x, y.array(x.len()), Extrapolation::Hold)
    })));
}
export!(fitpack: splder(t, n, c, k, nu, x, y, m, wrk, ier));

unsafe fn curev<R: Real>(
    idim: Int,
    t: Arg<R>,
    n: Int,
    c: Arg<R>,
    _nc: Int,
    k: Int,
    u: Arg<R>,
    m: Int,
    x: Arg<R>,
    mx: Int,
    ier: Int,
) {
    ier.put(flag(lightly_guarded(|| {
        let (dim, u) = (idim.at_least("idim", 1)?, ordered(["u", "m"], u, m)?);
        mx.at_least("mx", u.len() * dim)?;
        let spline = Spline::new(Knots::new(t, n, k.int())?, c, dim)?;
        evaluate(spline, u, x.array(u.len() * dim), Extrapolation::Hold)
    })));
}
export!(fitpack: curev(idim, t, n, c, nc, k, u, m, x, mx, ier));

/// Writes every derivative at `x`, the coordinates running fastest.
#[inline(always)]
unsafe fn all_derivatives<R: Real>(spline: Spline<R>, x: f64, d: Arg<R>) -> Result<()> {
    let (knots, dim) = (spline.knots, spline.dim);
    let span = knots.span(x);
    scratch!(values, array_len("idim", dim, knots.degree + 1)?);
    with_capacity!(knots.degree, CAPACITY => {
        let order = order_of::<CAPACITY>(knots.degree);
        let window = knots.window::<CAPACITY>(order - 1, span);
        for coordinate in 0..dim {
            let (mut work, mut powers, mut factorial) = ([0.0; CAPACITY], [0.0; CAPACITY], 1.0);
            spline.local(span, order, coordinate).load(0, &mut work[..order]);
            de_boor::taylor::<CAPACITY>(window.as_flattened(), &mut work[..order], x, 1.0, &mut powers);
            for j in 0..order {
                values[j * dim + coordinate] = powers[j] * factorial;
                factorial *= (j + 1) as f64;
            }
        }
    });
    deliver(values, d.array(values.len()))
}

unsafe fn spalde<R: Real>(t: Arg<R>, n: Int, c: Arg<R>, k1: Int, x: Arg<R>, d: Arg<R>, ier: Int) {
    ier.put(flag(lightly_guarded(|| {
        let knots = Knots::new(t, n, k1.int().saturating_sub(1))?;
        all_derivatives(Spline::new(knots, c, 1)?, knots.check_inside("x", x.get())?, d)
    })));
}
export!(fitpack: spalde(t, n, c, k1, x, d, ier));

unsafe fn cualde<R: Real>(
    idim: Int,
    t: Arg<R>,
    n: Int,
    c: Arg<R>,
    _nc: Int,
    k1: Int,
    u: Arg<R>,
    d: Arg<R>,
    nd: Int,
    ier: Int,
) {
    ier.put(flag(lightly_guarded(|| {
        let (dim, knots) =
            (idim.at_least("idim", 1)?, Knots::new(t, n, k1.int().saturating_sub(1))?);
        nd.at_least("nd", dim * (knots.degree + 1))?;
        all_derivatives(Spline::new(knots, c, dim)?, knots.check_inside("u", u.get())?, d)
    })));
}
export!(fitpack: cualde(idim, t, n, c, nc, k1, u, d, nd, ier));
