//! `smooth`: de Boor's search for the smoothing parameter, on the stable solver.
//!
//! The original stops anywhere within 1% of `s`, so only its own sequence of trials prints its
//! numbers. Where that sequence breaks down, the handle API's bracketed search takes over. The
//! trials are first made with quick forecasts of S, and the last is checked on the solver. The
//! problem is that of Reinsch, "Smoothing by spline functions" (1967).

use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::OutArray;
use crate::legacy::support::checks::{
    TieRule, check_result, function_value, load_finite, load_sorted,
};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::smooth::FreeSmoother;

const TOLERANCE: f64 = 0.01;
const SECANT_STEPS: usize = 100;

/// Forecasts are trusted if the last is this near the solver's S.
const FORECAST_TOLERANCE: f64 = 1e-10;

/// Residuals whose squares are less than this share of the values' have lost too many digits to
/// be found by a plain subtraction.
const LEAST_PLAIN_SHARE: f64 = 1e-10;

/// `dy = 0` pins the curve to a point; it stands for this share of the least other `dy`.
const PINNED: f64 = 1e-9;

classic!(
    /// The smoothest cubic spline with S = sum ((y(i) - f(x(i))) / dy(i))^2 within 1% of s, or the
    /// least-squares line if its S is at most s. s <= 0 interpolates. Returns S. a(npoint,4)
    /// returns f, f', f'' and f''' at each site. v(npoint,7) is work.
    #[export(pppack)]
    unsafe fn smooth<R: RealKind>(
        x: In<R>,
        y: In<R>,
        dy: In<R>,
        npoint: In<Int>,
        s: In<R>,
        _v: Out<R>,
        a: Out<R>,
    ) -> R {
        let a = a.array(4 * npoint.count());
        let sum = guarded(|| {
            let (n, s) = (npoint.at_least("npoint", 2)?, s.get());
            ensure!(!s.is_nan(), NotFinite, "s is NaN");
            with_scratch([n; 4], |[sites, values, sigma, forces]| {
                load_sorted("x", x.array(n), sites, TieRule::Allowed)?;
                load_finite("y", y.array(n), values)?;
                load_finite("dy", dy.array(n), sigma)?;
                let s = if make_positive(sigma) { s } else { 0.0 };
                let sum = search([sites, values, sigma], s, forces, a)?;
                check_result("a", a.iter())?;
                function_value("smooth", sum)
            })
        });
        sum.unwrap_or_else(|| {
            a.fill_nan();
            R::NAN
        })
    }
);

/// Only the square of `dy` matters. Returns whether any point is free to move.
fn make_positive(sigma: &mut [f64]) -> bool {
    // Positive doubles order as their bits do, and 0 wraps to the end.
    let bits =
        sigma.iter().fold(u64::MAX, |least, dy| least.min(dy.abs().to_bits().wrapping_sub(1)));
    let least = bits.checked_add(1).map(f64::from_bits);
    let pinned = least.map_or(1.0, |least| least * PINNED);
    sigma.iter_mut().for_each(|dy| *dy = dy.abs().max(pinned));
    least.is_some()
}

/// Leaves the last trial's curve in `a`, and returns its S.
fn search<R: RealKind>(
    [x, y, dy]: [&[f64]; 3],
    s: f64,
    forces: &mut [f64],
    a: OutArray<R>,
) -> Result<f64> {
    let smoother = FreeSmoother::new(x, y, dy)?;
    // Adding 0 clears the sign of a zero, which would print.
    let store = |i, derivatives: [f64; 4]| {
        (0..4).for_each(|j| a.set(j * x.len() + i, derivatives[j] + 0.0))
    };
    let trial = |lambda| smoother.each_point(lambda, store);
    if s <= 0.0 {
        return trial(0.0);
    }
    if let Some(line_sum) =
        plain_line([x, y, dy], forces).filter(|&sum| sum > (1.0 + TOLERANCE) * s)
    {
        let (fall, mut forecast_sum) = (bending_energy(x, forces), smoother.forecaster());
        if let Some((q, forecast)) = secant_steps(s, line_sum, fall, |q| Ok(forecast_sum(1.0 / q)))?
        {
            let sum = trial(1.0 / q)?;
            if (sum - forecast).abs() <= FORECAST_TOLERANCE * s {
                return Ok(sum);
            }
        }
    }
    let line_sum = smoother.derivatives(f64::INFINITY, &mut |i, derivatives| {
        forces[i] = (y[i] - derivatives[0]) / dy[i] / dy[i];
        store(i, derivatives);
    })?;
    if line_sum <= s {
        return Ok(line_sum);
    }
    balance(x, dy, forces);
    match secant_steps(s, line_sum, bending_energy(x, forces), |q| trial(1.0 / q))? {
        Some((_, sum)) => Ok(sum),
        None => trial(smoother.lambda_for(s)?),
    }
}

/// The original's last trial of q = 1 / lambda and its S, unless its sequence breaks down. `fall`
/// is `-S'(0) / 2`.
fn secant_steps(
    s: f64,
    line_sum: f64,
    fall: f64,
    mut sum_at: impl FnMut(f64) -> Result<f64>,
) -> Result<Option<(f64, f64)>> {
    // The miss is nearly linear in q.
    let miss = |sum: f64| 1.0 / sum.sqrt() - 1.0 / s.sqrt();
    let (mut q, mut previous) = (0.0, miss(line_sum));
    let mut step = -2.0 * previous / (fall / line_sum / line_sum.sqrt());
    for _ in 0..SECANT_STEPS {
        q += step;
        if !(q > 0.0 && q.is_finite()) {
            break;
        }
        let sum = sum_at(q)?;
        if (sum - s).abs() <= TOLERANCE * s {
            return Ok(Some((q, sum)));
        }
        step *= miss(sum) / (previous - miss(sum));
        previous = miss(sum);
    }
    Ok(None)
}

/// The least-squares line's S by the textbook's sums, unless they lose too many digits. `forces`
/// gets its residuals over `dy` squared.
fn plain_line([x, y, dy]: [&[f64]; 3], forces: &mut [f64]) -> Option<f64> {
    forces.iter_mut().zip(dy).for_each(|(weight, dy)| *weight = 1.0 / (dy * dy));
    let points = || x.iter().zip(y).map(|(site, &value)| (site - x[0], value));
    let (mut total, mut centre, mut mean, mut size) = (0.0, 0.0, 0.0, 0.0);
    for ((site, value), weight) in points().zip(&*forces) {
        (total, size) = (total + weight, size + weight * value * value);
        (centre, mean) = (centre + weight * site, mean + weight * value);
    }
    let (centre, mean) = (centre / total, mean / total);
    let centred = || points().map(|(site, value)| (site - centre, value - mean));
    let (mut spread, mut moment, mut sum) = (0.0, 0.0, 0.0);
    for ((site, value), weight) in centred().zip(&*forces) {
        (spread, moment) = (spread + weight * site * site, moment + weight * site * value);
    }
    let slope = moment / spread;
    for ((site, value), force) in centred().zip(forces) {
        let residual = value - slope * site;
        *force *= residual;
        sum += *force * residual;
    }
    (spread.is_normal() && sum > LEAST_PLAIN_SHARE * size).then_some(sum)
}

/// The line's weighted residuals have no sum and no moment. That gives those of the two heaviest
/// sites, which rounding would swamp where the curve is pinned.
fn balance(x: &[f64], dy: &[f64], forces: &mut [f64]) {
    let heaviest = |a: &usize, b: &usize| dy[*a].total_cmp(&dy[*b]);
    let Some(first) = (0..x.len()).min_by(heaviest) else { return };
    let farthest =
        |a: &usize, b: &usize| (x[*b] - x[first]).abs().total_cmp(&(x[*a] - x[first]).abs());
    let others = (0..x.len()).filter(|&i| x[i] != x[first]);
    let Some(second) = others.min_by(|a, b| heaviest(a, b).then_with(|| farthest(a, b))) else {
        return;
    };
    (forces[first], forces[second]) = (0.0, 0.0);
    let moment: f64 = x.iter().zip(&*forces).map(|(site, force)| (site - x[first]) * force).sum();
    forces[second] = -moment / (x[second] - x[first]);
    forces[first] = -forces.iter().sum::<f64>();
}

/// The integral of the squared bending moment of a beam under these forces: `-S'(0) / 2`.
fn bending_energy(x: &[f64], forces: &[f64]) -> f64 {
    let (mut shear, mut moment, mut energy) = (0.0, 0.0, 0.0);
    for (pair, force) in x.windows(2).zip(forces) {
        shear += force;
        let gap = pair[1] - pair[0];
        let next = moment + gap * shear;
        energy += gap * (moment * moment + moment * next + next * next);
        moment = next;
    }
    energy / 3.0
}
