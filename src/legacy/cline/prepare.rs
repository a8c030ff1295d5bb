//! The routines that solve for the second derivatives: `curv1`, `curvp1`, `kurv1` and `kurvp1`.
//!
//! They read their inputs in place, and so write nothing of the caller's until they have finished.

use super::tension;
use crate::Result;
use crate::error::Number;
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::checks::{check_result, finite, increasing};
use crate::legacy::guard::lightly_guarded;
use crate::legacy::scratch::with_scratch;
use crate::limits::check_finite_value;
use crate::lspline::tension::hyperbolic::{Numbers, SERIES_LIMIT, Scalars};
use crate::lspline::tension::{System, Tension};

/// Runs `body` on the number of points. `ierr` is 1 if there are too few, and `code` if it fails.
#[inline(always)]
fn with_points(n: Int, ierr: Int, code: i32, body: impl FnOnce(usize) -> Result<()>) {
    let code = if n.int() < 2 { 1 } else { code };
    ierr.put(lightly_guarded(|| body(n.at_least("n", 2)?)).map_or(code, |()| 0));
}

/// Which of the two ends `islpsw` gives.
fn given_ends(islpsw: Int) -> [bool; 2] {
    [islpsw.int() < 2, !matches!(islpsw.int(), 1 | 3)]
}

#[inline(always)]
fn checked_tension<R: Real>(sigma: Arg<R>, spans: usize, length: f64) -> Result<f64> {
    check_finite_value("sigma", sigma.get())?;
    Ok(tension(sigma.get(), spans, length))
}

/// For each set of values, the slope at one end (0 or 1) of the combination of 1, x and
/// cosh(t (x - end)) through the three points there.
#[inline(always)]
fn estimated_slopes<const K: usize>(
    x: &[f64],
    values: [&[f64]; K],
    t: f64,
    end: usize,
) -> [f64; K] {
    let last = x.len() - 1;
    let site = |i: usize| if end == 0 { i } else { last - i };
    let distance = |i| x[site(i)] - x[site(0)];
    let chord = |y: &[f64], i| (y[site(i)] - y[site(0)]) / distance(i);
    let mut slopes = [0.0; K];
    (0..K).for_each(|k| slopes[k] = chord(values[k], 1));
    if last == 1 {
        return slopes;
    }
    // The ratio of (cosh(t d) - 1) / d at the two distances, in a form that cannot overflow.
    let (near, far) = (distance(1).abs(), distance(2).abs());
    let ratio = if t == 0.0 {
        near / far
    } else if t * far <= SERIES_LIMIT {
        let lift = |d: f64| d * Scalars.series(2, (t * d) * (t * d));
        lift(near) / lift(far)
    } else {
        let (first, second) = (Scalars.decay(t * near), Scalars.decay(t * (far - near)));
        let rises = (1.0 - first) / (1.0 - first * second);
        far / near * rises * rises * second
    };
    (0..K).for_each(|k| slopes[k] += (slopes[k] - chord(values[k], 2)) * (ratio / (1.0 - ratio)));
    slopes
}

#[inline(always)]
fn store<R: Real>(name: &str, array: Array<R>, values: &[f64]) -> Result<()> {
    array.store(0, values);
    check_result(name, array)
}

#[inline(always)]
unsafe fn curv1<R: Real>(
    n: Int,
    x: Arg<R>,
    y: Arg<R>,
    slp1: Arg<R>,
    slpn: Arg<R>,
    islpsw: Int,
    yp: Arg<R>,
    _temp: Arg<R>,
    sigma: Arg<R>,
    ierr: Int,
) {
    with_points(n, ierr, 2, |n| {
        with_scratch([n; 4], |[sites, values, seconds, work]| {
            let sites = increasing("x", x.array(n), sites)?;
            let values = finite("y", y.array(n), values)?;
            let t = checked_tension(sigma, n - 1, sites[n - 1] - sites[0])?;
            let mut ends = [Some([slp1.get()]), Some([slpn.get()])];
            for end in 0..2 {
                if !given_ends(islpsw)[end] {
                    ends[end] = Some(estimated_slopes(sites, [values], t, end));
                }
            }
            System::new(sites, Tension::Uniform(t)).solve([values], ends, [seconds], work);
            store("yp", yp.array(n), seconds)
        })
    });
}
export!(cline: curv1(n, x, y, slp1, slpn, islpsw, yp, temp, sigma, ierr));

#[inline(always)]
unsafe fn curvp1<R: Real>(
    n: Int,
    x: Arg<R>,
    y: Arg<R>,
    p: Arg<R>,
    yp: Arg<R>,
    _temp: Arg<R>,
    sigma: Arg<R>,
    ierr: Int,
) {
    let mut has_bad_period = false;
    with_points(n, ierr, 3, |n| {
        let (x, period) = (x.array(n), p.get());
        let length = x.get(n - 1) - x.get(0);
        has_bad_period = period <= length || !period.is_finite();
        let (shown, least) = (Number(period), Number(length));
        ensure!(
            !has_bad_period,
            BadValue,
            "p = {shown} is not a period above x(n) - x(1) = {least}"
        );
        with_scratch([n, n, n, 2 * n], |[sites, values, seconds, work]| {
            let sites = increasing("x", x, sites)?;
            let values = finite("y", y.array(n), values)?;
            let system = System::new(sites, Tension::Uniform(checked_tension(sigma, n, period)?));
            system.solve_periodic(period - length, [values], [seconds], work);
            store("yp", yp.array(n), seconds)
        })
    });
    if has_bad_period {
        ierr.put(2);
    }
}
export!(cline: curvp1(n, x, y, p, yp, temp, sigma, ierr));

#[inline(always)]
fn length([dx, dy]: [f64; 2]) -> f64 {
    let square = dx * dx + dy * dy;
    if (1e-290..1e290).contains(&square) { square.sqrt() } else { dx.hypot(dy) }
}

/// The chord lengths, summed from `start`. They are rounded to `R` as the caller will keep them,
/// so that the curve is smooth against the sums that it is evaluated with.
#[inline(always)]
fn sum_chords<R: Real>(x: &[f64], y: &[f64], start: f64, sums: &mut [f64]) -> Result<()> {
    let mut total = start;
    sums[0] = R::narrow(total).into();
    for i in 1..sums.len() {
        total += length([x[i] - x[i - 1], y[i] - y[i - 1]]);
        sums[i] = R::narrow(total).into();
        ensure!(sums[i] > sums[i - 1], TiedSites, "point {} repeats point {i}", i + 1);
    }
    Ok(())
}

#[inline(always)]
unsafe fn kurv1<R: Real>(
    n: Int,
    x: Arg<R>,
    y: Arg<R>,
    slp1: Arg<R>,
    slpn: Arg<R>,
    islpsw: Int,
    xp: Arg<R>,
    yp: Arg<R>,
    _temp: Arg<R>,
    s: Arg<R>,
    sigma: Arg<R>,
    ierr: Int,
) {
    with_points(n, ierr, 2, |n| {
        with_scratch([n; 6], |[xs, ys, sums, x_seconds, y_seconds, work]| {
            let xs = finite("x", x.array(n), xs)?;
            let ys = finite("y", y.array(n), ys)?;
            sum_chords::<R>(xs, ys, 0.0, sums)?;
            let t = checked_tension(sigma, n - 1, sums[n - 1])?;
            let mut ends = [None; 2];
            for (end, angle) in [slp1, slpn].into_iter().enumerate() {
                ends[end] = Some(if given_ends(islpsw)[end] {
                    [angle.get().cos(), angle.get().sin()]
                } else {
                    // The end chord outweighs the correction, so the estimate is never zero.
                    let tangent = estimated_slopes(sums, [xs, ys], t, end);
                    [tangent[0] / length(tangent), tangent[1] / length(tangent)]
                });
            }
            let system = System::new(sums, Tension::Uniform(t));
            system.solve([xs, ys], ends, [x_seconds, y_seconds], work);
            store("xp", xp.array(n), x_seconds)?;
            store("yp", yp.array(n), y_seconds)?;
            store("s", s.array(n), sums)
        })
    });
}
export!(cline: kurv1(n, x, y, slp1, slpn, islpsw, xp, yp, temp, s, sigma, ierr));

#[inline(always)]
unsafe fn kurvp1<R: Real>(
    n: Int,
    x: Arg<R>,
    y: Arg<R>,
    xp: Arg<R>,
    yp: Arg<R>,
    _temp: Arg<R>,
    s: Arg<R>,
    sigma: Arg<R>,
    ierr: Int,
) {
    with_points(n, ierr, 2, |n| {
        with_scratch([n, n, n, n, n, 2 * n], |[xs, ys, sums, x_seconds, y_seconds, work]| {
            let xs = finite("x", x.array(n), xs)?;
            let ys = finite("y", y.array(n), ys)?;
            sum_chords::<R>(xs, ys, length([xs[0] - xs[n - 1], ys[0] - ys[n - 1]]), sums)?;
            ensure!(sums[0] > 0.0, TiedSites, "point {n} repeats point 1");
            let system =
                System::new(sums, Tension::Uniform(checked_tension(sigma, n, sums[n - 1])?));
            system.solve_periodic(sums[0], [xs, ys], [x_seconds, y_seconds], work);
            store("xp", xp.array(n), x_seconds)?;
            store("yp", yp.array(n), y_seconds)?;
            store("s", s.array(n), sums)
        })
    });
}
export!(cline: kurvp1(n, x, y, xp, yp, temp, s, sigma, ierr));
