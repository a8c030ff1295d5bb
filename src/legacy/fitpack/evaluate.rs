//! Values and derivatives of curves: `splev`, `splder`, `curev`, `spalde` and `cualde`.

use super::flag;
use super::spline::{Knots, Spline, check_results, deliver, order_of, ordered};
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::guard::lightly_guarded;
use crate::limits::array_len;
use crate::memory::zeros;
use crate::spline::de_boor;
use crate::{Curve, Extrapolation, Result};

/// A list goes to the core's evaluator if it has this many points, and a few for each knot.
const LONG_LIST: usize = 96;
const POINTS_PER_KNOT: usize = 3;

/// One point with no more coordinates than this needs no work space.
const FEW_COORDINATES: usize = 3;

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
    let (knots, first) = (spline.knots, x.get(0));
    if x.len() > 1 || spline.dim > FEW_COORDINATES || !(knots.start <= first && first <= knots.end)
    {
        return evaluate_list(&spline, x, y, outside);
    }
    let (span, mut point, mut has_nan) = (knots.span(first), [0.0; FEW_COORDINATES], false);
    with_capacity!(knots.degree, CAPACITY => for d in 0..spline.dim {
        point[d] = spline.value::<CAPACITY>(span, first, d);
        has_nan |= point[d].is_nan();
    });
    if has_nan {
        return check_results(&point);
    }
    (0..FEW_COORDINATES).filter(|&d| d < spline.dim).for_each(|d| y.set(d, point[d]));
    Ok(())
}

#[inline(never)]
unsafe fn evaluate_list<R: Real>(
    spline: &Spline<R>,
    x: Array<R>,
    y: Array<R>,
    outside: Extrapolation,
) -> Result<()> {
    let (Spline { knots, dim, .. }, mut span) = (*spline, spline.knots.degree);
    let is_long = x.len() >= LONG_LIST && x.len() >= POINTS_PER_KNOT * knots.t.len();
    // The core refuses some splines that are usable where they are asked for.
    if is_long && through_core(*spline, x, y, outside).is_ok() {
        return Ok(());
    }
    deliver(y, |values| {
        with_capacity!(knots.degree, CAPACITY => for (i, x) in x.iter().enumerate() {
            if outside == Extrapolation::Zero && (x < knots.start || x > knots.end) {
                continue;
            }
            let x = if outside == Extrapolation::Hold { knots.clamp(x) } else { x };
            span = knots.span_after(span, x);
            (0..dim).for_each(|d| values[i * dim + d] = spline.value::<CAPACITY>(span, x, d));
        });
        Ok(())
    })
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
    let (degree, out, mut from) = (knots.degree, wrk.array(c.len() - nu.min(1)), c);
    ensure!(nu <= degree, BadValue, "nu = {nu} is above k = {degree}");
    if nu == 0 {
        out.copy_from(c);
    }
    for level in 1..nu + 1 {
        let (len, factor, mut before) = (c.len() - level, (degree + 1 - level) as f64, from.get(0));
        let (starts, ends, values) =
            (knots.t.part(level, len), knots.t.part(degree + 1, len), from.part(1, len));
        from = out.part(0, len);
        for i in 0..len {
            let (value, width) = (values.get(i), ends.get(i) - starts.get(i));
            // A B-spline of no width is never evaluated.
            from.set(i, if width > 0.0 { (value - before) * factor / width } else { before });
            before = value;
        }
    }
    Ok(Spline { knots: knots.of_derivative(nu), c: from, dim: 1 })
}

#[inline(always)]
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

#[inline(always)]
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

#[inline(always)]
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
#[inline(never)]
unsafe fn all_derivatives<R: Real>(spline: Spline<R>, x: f64, d: Arg<R>) -> Result<()> {
    let (Spline { knots, dim, .. }, span) = (spline, spline.knots.span(x));
    deliver(d.array(array_len("idim", dim, knots.degree + 1)?), |values| {
        with_capacity!(knots.degree, CAPACITY => for coordinate in 0..dim {
            let (window, mut work) = spline.piece::<CAPACITY>(span, coordinate);
            let (order, mut powers, mut factorial) = (order_of::<CAPACITY>(knots.degree), [0.0; CAPACITY], 1.0);
            de_boor::taylor::<CAPACITY>(window.as_flattened(), &mut work[..order], x, 1.0, &mut powers);
            for j in 0..order {
                values[j * dim + coordinate] = powers[j] * factorial;
                factorial *= (j + 1) as f64;
            }
        });
        Ok(())
    })
}

#[inline(always)]
unsafe fn spalde<R: Real>(t: Arg<R>, n: Int, c: Arg<R>, k1: Int, x: Arg<R>, d: Arg<R>, ier: Int) {
    ier.put(flag(lightly_guarded(|| {
        let knots = Knots::new(t, n, k1.int().saturating_sub(1))?;
        all_derivatives(Spline::new(knots, c, 1)?, knots.check_inside("x", x.get())?, d)
    })));
}
export!(fitpack: spalde(t, n, c, k1, x, d, ier));

#[inline(always)]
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
