//! `smooth`: de Boor's search for the smoothing parameter, on the stable solver.
//!
//! The original stops anywhere within 1% of `s`, so only its own sequence of trials prints its
//! numbers. Where that sequence breaks down, the handle API's bracketed search takes over. The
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
    let least = sigma.iter().map(|dy| dy.abs()).filter(|&dy| dy > 0.0).reduce(f64::min);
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
    let store =
        |i, derivatives: [f64; 4]| (0..4).for_each(|j| a.set(j * x.len() + i, derivatives[j]));
    let trial = |lambda| smoother.derivatives(lambda, &mut |i, derivatives| store(i, derivatives));
    if s <= 0.0 {
        return trial(0.0);
    }
    let line_sum = smoother.derivatives(f64::INFINITY, &mut |i, derivatives| {
        forces[i] = (y[i] - derivatives[0]) / dy[i] / dy[i];
        store(i, derivatives);
    })?;
    if line_sum <= s {
        return Ok(line_sum);
    }

    // With q = 1 / lambda, the miss is nearly linear in q, and its slope at 0 is known.
    let miss = |sum: f64| 1.0 / sum.sqrt() - 1.0 / s.sqrt();
    balance(x, dy, forces);
    let slope = bending_energy(x, forces) / line_sum / line_sum.sqrt();
    let mut previous = miss(line_sum);
    let mut step = -2.0 * previous / slope;
    let mut q = 0.0;
    for _ in 0..SECANT_STEPS {
        q += step;
        if !(q > 0.0 && q.is_finite()) {
            break;
        }
        let sum = trial(1.0 / q)?;
        if (sum - s).abs() <= TOLERANCE * s {
            return Ok(sum);
        }
        step *= miss(sum) / (previous - miss(sum));
        previous = miss(sum);
    }
    trial(smoother.lambda_for(s)?)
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
