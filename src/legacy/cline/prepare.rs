//! The routines that solve for the second derivatives: `curv1`, `curvp1`, `kurv1` and `kurvp1`.
//!
//! They read their inputs in place, and so write nothing of the caller's until they have finished.

use super::tension;
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::checks::{TieRule, check_order, check_result, name_non_finite};
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::{RealKind, rounded};
use crate::legacy::support::scratch::with_scratch;
use crate::limits::check_finite_value;
use crate::lspline::tension::{System, Tension};
use crate::simd::{Numbers, Pair, Pairs, SERIES_LIMIT, Scalars};
use crate::{Error, Result};
use std::cmp::Ordering;
use std::ops::Range;

/// A sum of squares in this range has neither overflowed nor lost digits to underflow.
const SAFE_SQUARES: Range<f64> = 1e-290..1e290;

/// Runs `body` on the number of points. `ierr` is 1 if there are too few, and `code` if it fails.
#[inline(always)]
fn with_points(n: In<Int>, ierr: Out<Int>, code: i32, body: impl FnOnce(usize) -> Result<()>) {
    let code = if n.int() < 2 { 1 } else { code };
    ierr.put(lightly_guarded(|| body(n.at_least("n", 2)?)).map_or(code, |()| 0));
}

/// Which of the two ends `islpsw` gives.
fn given_ends(islpsw: In<Int>) -> [bool; 2] {
    [islpsw.int() < 2, !matches!(islpsw.int(), 1 | 3)]
}

#[inline(always)]
pub(super) fn checked_tension<R: RealKind>(sigma: In<R>, spans: usize, length: f64) -> Result<f64> {
    check_finite_value("sigma", sigma.get())?;
    Ok(tension(sigma.get(), spans, length))
}

#[inline(always)]
pub(super) fn checked_period<R: RealKind>(p: In<R>, x: InArray<R>) -> Result<f64> {
    let (period, length) = (p.get(), x.get(x.len() - 1) - x.get(0));
    let (is_bad, shown, least) =
        (period <= length || !period.is_finite(), Number(period), Number(length));
    ensure!(!is_bad, BadValue, "p = {shown} is not a period above x(n) - x(1) = {least}");
    Ok(period)
}

/// The slope at one end of the combination of 1, x and cosh(t (x - end)) through the three points there.
#[derive(Clone, Copy)]
pub(super) struct SlopeEstimate {
    /// The sites from the end inwards. If there are only two, the second repeats.
    sites: [usize; 3],
    distances: [f64; 2],
    weight: f64,
}

impl SlopeEstimate {
    /// `end` is 0 or 1.
    #[inline(always)]
    pub fn new(x: &[f64], t: f64, end: usize) -> Self {
        let (last, reach) = (x.len() - 1, (x.len() - 1).min(2));
        let sites = if end == 0 { [0, 1, reach] } else { [last, last - 1, last - reach] };
        let [near, far] = [x[sites[1]] - x[sites[0]], x[sites[2]] - x[sites[0]]];
        let weight = if last == 1 { 0.0 } else { correction_weight(t, near.abs(), far.abs()) };
        Self { sites, distances: [near, far], weight }
    }

    #[inline(always)]
    pub fn of(self, value: impl Fn(usize) -> f64) -> f64 {
        let (Self { sites: [tip, near, far], distances, weight }, pair) = (self, Pair::new);
        let rises = pair(value(near), value(far)) - Pair::splat(value(tip));
        let [first, second] = (rises / pair(distances[0], distances[1])).to_array();
        first + (first - second) * weight
    }
}

/// For each set of values, the estimated slope at one end.
#[inline(always)]
fn estimated_slopes<const K: usize>(
    x: &[f64],
    values: [&[f64]; K],
    t: f64,
    end: usize,
) -> [f64; K] {
    let (estimate, mut slopes) = (SlopeEstimate::new(x, t, end), [0.0; K]);
    for k in 0..K {
        slopes[k] = estimate.of(|i| values[k][i]);
    }
    slopes
}

/// g(near) / (g(far) - g(near)) for g(d) = (cosh(t d) - 1) / d, in a form that cannot overflow.
#[inline(always)]
fn correction_weight(t: f64, near: f64, far: f64) -> f64 {
    let [low, high] = if t == 0.0 {
        [near, far]
    } else if t * far <= SERIES_LIMIT {
        let (distances, scaled_distances) = (Pair::new(near, far), Pair::new(t * near, t * far));
        (distances * Pairs.series(2, scaled_distances * scaled_distances)).to_array()
    } else {
        let (first, second) = (Scalars.decay(t * near), Scalars.decay(t * (far - near)));
        let rises = (1.0 - first) / (1.0 - first * second);
        [far * rises * rises * second, near]
    };
    low / (high - low)
}

/// The room that a copy of `n` values needs: doubles are read in place.
#[inline(always)]
pub(super) fn copy_len<R: RealKind>(n: usize) -> usize {
    if R::IS_DOUBLE { 0 } else { n }
}

classic!(
    /// Solves for yp(n), for the function through (x(i), y(i)). islpsw: 0, both end slopes are
    /// given; 1, only slp1; 2, only slpn; 3, neither. A missing one comes from the three points at
    /// that end.
    /// ierr: 1, n < 2; 2, x is not increasing. temp(n) is work.
    #[export(cline)]
    #[inline(always)]
    unsafe fn curv1<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        slp1: In<R>,
        slpn: In<R>,
        islpsw: In<Int>,
        yp: Out<R>,
        _temp: Out<R>,
        sigma: In<R>,
        ierr: Out<Int>,
    ) {
        with_points(n, ierr, 2, |n| {
            let copy = copy_len::<R>(n);
            with_scratch([copy, copy, n, n], |[xs, ys, seconds, work]| {
                let (xs, ys) =
                    (x.array(n).borrowed_or_loaded(xs), y.array(n).borrowed_or_loaded(ys));
                let mut solve = || {
                    check_order("x", xs, TieRule::Refused)?;
                    let t = checked_tension(sigma, n - 1, xs[n - 1] - xs[0])?;
                    let [has_first, has_last] = given_ends(islpsw);
                    let first =
                        if has_first { [slp1.get()] } else { estimated_slopes(xs, [ys], t, 0) };
                    let last =
                        if has_last { [slpn.get()] } else { estimated_slopes(xs, [ys], t, 1) };
                    let system = System::new(xs, Tension::Uniform(t));
                    system.solve([ys], [Some(first), Some(last)], [seconds], work);
                    check_result("yp", rounded::<R>(seconds))
                };
                solve().map_err(|failure| name_non_finite(&[("x", xs), ("y", ys)], failure))?;
                yp.array(n).store(0, seconds);
                Ok(())
            })
        });
    }
);

classic!(
    /// Solves for yp(n), for the function of period p > x(n) - x(1).
    /// ierr: 1, n < 2; 2, p is too small; 3, x is not increasing. temp(2n) is work.
    #[export(cline)]
    #[inline(always)]
    unsafe fn curvp1<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        p: In<R>,
        yp: Out<R>,
        _temp: Out<R>,
        sigma: In<R>,
        ierr: Out<Int>,
    ) {
        let mut has_bad_period = false;
        with_points(n, ierr, 3, |n| {
            let x = x.array(n);
            let period = checked_period(p, x).inspect_err(|_| has_bad_period = true)?;
            let length = x.get(n - 1) - x.get(0);
            let copy = copy_len::<R>(n);
            with_scratch([copy, copy, n, 2 * n], |[xs, ys, seconds, work]| {
                let (xs, ys) = (x.borrowed_or_loaded(xs), y.array(n).borrowed_or_loaded(ys));
                let mut solve = || {
                    check_order("x", xs, TieRule::Refused)?;
                    let system =
                        System::new(xs, Tension::Uniform(checked_tension(sigma, n, period)?));
                    system.solve_periodic(period - length, [ys], [seconds], work);
                    check_result("yp", rounded::<R>(seconds))
                };
                solve().map_err(|failure| name_non_finite(&[("x", xs), ("y", ys)], failure))?;
                yp.array(n).store(0, seconds);
                Ok(())
            })
        });
        if has_bad_period {
            ierr.put(2);
        }
    }
);

#[inline(always)]
fn length([dx, dy]: [f64; 2]) -> f64 {
    let square = dx * dx + dy * dy;
    if SAFE_SQUARES.contains(&square) { square.sqrt() } else { dx.hypot(dy) }
}

/// The chord lengths, summed from `start`. They are rounded to `R` as the caller will keep them,
/// so that the curve is smooth against the sums that it is evaluated with.
#[inline(always)]
pub(super) fn sum_chords<R: RealKind>(
    x: &[f64],
    y: &[f64],
    start: f64,
    sums: &mut [f64],
) -> Result<()> {
    let (x, y, mut total) = (&x[..sums.len()], &y[..sums.len()], start);
    let mut before = R::narrow(total).into();
    sums[0] = before;
    for i in 1..sums.len() {
        total += length([x[i] - x[i - 1], y[i] - y[i - 1]]);
        sums[i] = R::narrow(total).into();
        if sums[i].partial_cmp(&before) != Some(Ordering::Greater) {
            return Err(repeated(i + 1, i, sums[i]));
        }
        before = sums[i];
    }
    Ok(())
}

#[cold]
fn repeated(point: usize, earlier: usize, sum: f64) -> Error {
    match sum.is_finite() {
        true => error!(TiedSites, "point {point} repeats point {earlier}"),
        false => error!(Overflow, "the length of the curve overflows"),
    }
}

/// Checks and stores what `solve` writes, given the points: the sums of the chords, and the second
/// derivatives of x and y. Its last argument is `2 * n` of work space.
#[inline(always)]
unsafe fn plane_curve<R: RealKind>(
    n: usize,
    [x, y]: [In<R>; 2],
    [s, xp, yp]: [Out<R>; 3],
    solve: impl FnOnce([&[f64]; 2], &mut [f64], [&mut [f64]; 2], &mut [f64]) -> Result<()>,
) -> Result<()> {
    let copy = copy_len::<R>(n);
    with_scratch(
        [copy, copy, n, 2 * n, 2 * n],
        #[inline(always)]
        |[xs, ys, sums, seconds, work]| {
            let (xs, ys) = (x.array(n).borrowed_or_loaded(xs), y.array(n).borrowed_or_loaded(ys));
            solve([xs, ys], sums, seconds.split_at_mut(n).into(), work)
                .and_then(|()| check_result("xp or yp", rounded::<R>(seconds)))
                .map_err(|failure| name_non_finite(&[("x", xs), ("y", ys)], failure))?;
            xp.array(n).store(0, &seconds[..n]);
            yp.array(n).store(0, &seconds[n..]);
            s.array(n).store(0, sums);
            Ok(())
        },
    )
}

#[inline(always)]
fn unit_vector_at<R: RealKind>(angle: In<R>) -> [f64; 2] {
    [angle.get().cos(), angle.get().sin()]
}

/// The end chord outweighs the correction, so an estimated tangent is never zero.
#[inline(always)]
fn unit(tangent: [f64; 2]) -> [f64; 2] {
    (Pair::new(tangent[0], tangent[1]) / Pair::splat(length(tangent))).to_array()
}

classic!(
    /// Solves for xp(n) and yp(n), for the plane curve through (x(i), y(i)). s(n) returns the chord
    /// lengths, summed from s(1) = 0. slp1 and slpn are angles in radians, and islpsw is as in
    /// curv1.
    /// ierr: 1, n < 2; 2, a point repeats the one before. temp(n) is work.
    #[export(cline)]
    #[inline(always)]
    unsafe fn kurv1<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        slp1: In<R>,
        slpn: In<R>,
        islpsw: In<Int>,
        xp: Out<R>,
        yp: Out<R>,
        _temp: Out<R>,
        s: Out<R>,
        sigma: In<R>,
        ierr: Out<Int>,
    ) {
        with_points(n, ierr, 2, |n| {
            plane_curve(n, [x, y], [s, xp, yp], |points, sums, seconds, work| {
                sum_chords::<R>(points[0], points[1], 0.0, sums)?;
                let t = checked_tension(sigma, n - 1, sums[n - 1])?;
                let [has_first, has_last] = given_ends(islpsw);
                let first = if has_first {
                    unit_vector_at(slp1)
                } else {
                    unit(estimated_slopes(sums, points, t, 0))
                };
                let last = if has_last {
                    unit_vector_at(slpn)
                } else {
                    unit(estimated_slopes(sums, points, t, 1))
                };
                System::new(sums, Tension::Uniform(t)).solve(
                    points,
                    [Some(first), Some(last)],
                    seconds,
                    work,
                );
                Ok(())
            })
        });
    }
);

classic!(
    /// As kurv1, for a closed curve whose first point is not repeated. s(1) returns the closing
    /// chord, and so s(n) the perimeter. temp(2n) is work.
    #[export(cline)]
    #[inline(always)]
    unsafe fn kurvp1<R: RealKind>(
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        xp: Out<R>,
        yp: Out<R>,
        _temp: Out<R>,
        s: Out<R>,
        sigma: In<R>,
        ierr: Out<Int>,
    ) {
        with_points(n, ierr, 2, |n| {
            plane_curve(n, [x, y], [s, xp, yp], |points @ [xs, ys], sums, seconds, work| {
                sum_chords::<R>(xs, ys, length([xs[0] - xs[n - 1], ys[0] - ys[n - 1]]), sums)?;
                ensure!(sums[0] > 0.0, TiedSites, "point {n} repeats point 1");
                let tension = Tension::Uniform(checked_tension(sigma, n, sums[n - 1])?);
                System::new(sums, tension).solve_periodic(sums[0], points, seconds, work);
                Ok(())
            })
        });
    }
);
