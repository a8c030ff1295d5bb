//! Values and derivatives of curves: `splev`, `splder`, `curev`, `spalde` and `cualde`.

use super::flag;
use super::spline::{
    CallerKnots, CallerSpline, compute_then_store, order_of, ordered, store_usable,
};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::RealKind;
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
pub(super) unsafe fn evaluate<R: RealKind>(
    spline: CallerSpline<R>,
    x: InArray<R>,
    y: OutArray<R>,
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
        return point_by_point(&spline, x, y, outside);
    }
    (0..FEW_COORDINATES).filter(|&d| d < spline.dim).for_each(|d| y.set(d, point[d]));
    Ok(())
}

#[inline(never)]
unsafe fn evaluate_list<R: RealKind>(
    spline: &CallerSpline<R>,
    x: InArray<R>,
    y: OutArray<R>,
    outside: Extrapolation,
) -> Result<()> {
    let is_long = x.len() >= LONG_LIST && x.len() >= POINTS_PER_KNOT * spline.knots.t.len();
    // The core refuses some splines that are usable where they are asked for.
    if is_long && through_core(*spline, x, y, outside).is_ok() {
        return Ok(());
    }
    point_by_point(spline, x, y, outside)
}

/// As [`evaluate`], where a NaN in `x` or in the spline spoils only the values that use it.
#[inline(never)]
pub(super) fn point_by_point<R: RealKind>(
    spline: &CallerSpline<R>,
    x: InArray<R>,
    y: OutArray<R>,
    outside: Extrapolation,
) -> Result<()> {
    let (CallerSpline { knots, dim, .. }, mut span) = (*spline, spline.knots.degree);
    compute_then_store(y, |values| {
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
unsafe fn through_core<R: RealKind>(
    spline: CallerSpline<R>,
    x: InArray<R>,
    y: OutArray<R>,
    outside: Extrapolation,
) -> Result<()> {
    let (curve, dim) = (Curve::new(spline.to_bspline()?).with_extrapolation(outside), spline.dim);
    if !x.overlaps(*y)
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
pub(super) unsafe fn differentiate<'a, R: RealKind>(
    spline: CallerSpline<'a, R>,
    nu: In<Int>,
    wrk: Out<R>,
) -> Result<CallerSpline<'a, R>> {
    let (CallerSpline { knots, c, .. }, nu) = (spline, nu.at_least("nu", 0)?);
    let (degree, out, mut from) = (knots.degree, wrk.array(c.len() - nu.min(1)), c);
    ensure!(nu <= degree, BadValue, "nu = {nu} is above k = {degree}");
    if nu == 0 {
        out.copy_from(c);
    }
    for level in 1..nu + 1 {
        let (len, factor, mut before) = (c.len() - level, (degree + 1 - level) as f64, from.get(0));
        let (starts, ends, values) =
            (knots.t.part(level, len), knots.t.part(degree + 1, len), from.part(1, len));
        let to = out.part(0, len);
        from = *to;
        for i in 0..len {
            let (value, width) = (values.get(i), ends.get(i) - starts.get(i));
            // A B-spline of no width is never evaluated.
            to.set(i, if width > 0.0 { (value - before) * factor / width } else { before });
            before = value;
        }
    }
    Ok(CallerSpline { knots: knots.of_derivative(nu), c: from, dim: 1 })
}

classic!(
    /// The values at m points that do not decrease. Points outside the domain are moved to its
    /// edge.
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn splev<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        k: In<Int>,
        x: In<R>,
        y: Out<R>,
        m: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let (spline, x) = (
                CallerSpline::new(CallerKnots::new(t, n, k.int())?, c, 1)?,
                ordered(["x", "m"], x, m)?,
            );
            evaluate(spline, x, y.array(x.len()), Extrapolation::Hold)
        })));
    }
);

classic!(
    /// As splev, for derivative nu, from 0 to k. wrk(n) gets its n - k - 1 - nu coefficients.
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn splder<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        k: In<Int>,
        nu: In<Int>,
        x: In<R>,
        y: Out<R>,
        m: In<Int>,
        wrk: Out<R>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let (spline, x) = (
                CallerSpline::new(CallerKnots::new(t, n, k.int())?, c, 1)?,
                ordered(["x", "m"], x, m)?,
            );
            evaluate(differentiate(spline, nu, wrk)?, x, y.array(x.len()), Extrapolation::Hold)
        })));
    }
);

classic!(
    /// As splev, for a curve: x(idim, m), and mx >= m idim.
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn curev<R: RealKind>(
        idim: In<Int>,
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        _nc: In<Int>,
        k: In<Int>,
        u: In<R>,
        m: In<Int>,
        x: Out<R>,
        mx: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let (dim, u) = (idim.at_least("idim", 1)?, ordered(["u", "m"], u, m)?);
            mx.at_least("mx", u.len() * dim)?;
            let spline = CallerSpline::new(CallerKnots::new(t, n, k.int())?, c, dim)?;
            evaluate(spline, u, x.array(u.len() * dim), Extrapolation::Hold)
        })));
    }
);

/// Every derivative of one coordinate of a span's polynomial at `x`.
#[inline(always)]
fn derivatives_at<R: RealKind, const CAPACITY: usize>(
    spline: &CallerSpline<R>,
    (span, x): (usize, f64),
    coordinate: usize,
) -> [f64; CAPACITY] {
    let (window, mut work) = spline.piece::<CAPACITY>(span, coordinate);
    let order = order_of::<CAPACITY>(spline.knots.degree);
    let (mut powers, mut factorial) = ([0.0; CAPACITY], 1.0);
    de_boor::taylor::<CAPACITY>(window.as_flattened(), &mut work[..order], x, 1.0, &mut powers);
    for j in 0..order {
        powers[j] *= factorial;
        factorial *= (j + 1) as f64;
    }
    powers
}

/// Writes every derivative at `x`, the coordinates running fastest.
#[inline(never)]
unsafe fn all_derivatives<R: RealKind>(spline: CallerSpline<R>, x: f64, d: Out<R>) -> Result<()> {
    let (CallerSpline { knots, dim, .. }, place) = (spline, (spline.knots.span(x), x));
    if dim == 1 && knots.degree == 3 {
        // A plain cubic's results stay in registers.
        return store_usable(d.array(4), &derivatives_at::<R, 4>(&spline, place, 0));
    }
    compute_then_store(d.array(array_len("idim", dim, knots.degree + 1)?), |values| {
        with_capacity!(knots.degree, CAPACITY => for coordinate in 0..dim {
            let derivatives = derivatives_at::<R, CAPACITY>(&spline, place, coordinate);
            for j in 0..order_of::<CAPACITY>(knots.degree) {
                values[j * dim + coordinate] = derivatives[j];
            }
        });
        Ok(())
    })
}

classic!(
    /// The k1 = k + 1 derivatives, from the value on, at a point of the domain.
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn spalde<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        k1: In<Int>,
        x: In<R>,
        d: Out<R>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let knots = CallerKnots::new(t, n, k1.int().saturating_sub(1))?;
            all_derivatives(CallerSpline::new(knots, c, 1)?, knots.check_inside("x", x.get())?, d)
        })));
    }
);

classic!(
    /// As spalde, for a curve: d(idim, k1), and nd >= k1 idim.
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn cualde<R: RealKind>(
        idim: In<Int>,
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        _nc: In<Int>,
        k1: In<Int>,
        u: In<R>,
        d: Out<R>,
        nd: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let (dim, knots) =
                (idim.at_least("idim", 1)?, CallerKnots::new(t, n, k1.int().saturating_sub(1))?);
            nd.at_least("nd", dim * (knots.degree + 1))?;
            all_derivatives(CallerSpline::new(knots, c, dim)?, knots.check_inside("u", u.get())?, d)
        })));
    }
);
