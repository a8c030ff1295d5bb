//! Making and moving knots: `l2knts`, `newnot` and `splopt`.

use super::flag;
use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::OutArray;
use crate::legacy::support::checks::{TieRule, check_result, load_sorted, mark_spoiled};
use crate::legacy::support::guard::{guarded, lightly_guarded, report};
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::linalg::band_lu::{BandMatrix, Pivoting};
use crate::spline::basis;

const NEWTON_STEPS: usize = 30;
const HALVINGS: usize = 60;

/// Newton's method has converged after a step this small, relative to the B-splines' supports.
const LAST_STEP: f64 = 1e-9;

classic!(
    /// t(n+k): the breaks as simple knots, with k-fold ends. n returns l + k - 1.
    #[export(pppack)]
    unsafe fn l2knts<R: RealKind>(breaks: In<R>, l: In<Int>, k: In<Int>, t: Out<R>, n: Out<Int>) {
        let count = lightly_guarded(|| {
            let (l, k) = (l.at_least("l", 1)?, k.at_least("k", 1)?);
            let (breaks, t) = (breaks.array(l + 1), t.array(l + 2 * k - 1));
            // Downwards, so that t may be the same array as the breaks.
            for i in (0..t.len()).rev() {
                t.set(i, breaks.get(i.saturating_sub(k - 1).min(l)));
            }
            mark_spoiled("t", t).unwrap_or_else(report);
            Ok(l + k - 1)
        });
        n.put(count.unwrap_or(0) as i32);
    }
);

classic!(
    /// brknew(lnew+1): breaks that share out the k-th root of the pp-form's k-th derivative, as its
    /// jumps estimate it. coefg(2,l) returns the pp-form of that root's integral.
    #[export(pppack)]
    unsafe fn newnot<R: RealKind>(
        breaks: In<R>,
        coef: In<R>,
        l: In<Int>,
        k: In<Int>,
        brknew: Out<R>,
        lnew: In<Int>,
        coefg: Out<R>,
    ) {
        let new_count = if lnew.count() > 0 { lnew.count() + 1 } else { 0 };
        let (brknew, coefg) = (brknew.array(new_count), coefg.array(2 * l.count()));
        let done = guarded(|| {
            let (l, k) = (l.at_least("l", 1)?, k.at_least("k", 1)?);
            lnew.at_least("lnew", 1)?;
            with_scratch([l + 1, l + 1, l], |[old, heights, slopes]| {
                load_sorted("break", breaks.array(l + 1), old, TieRule::Allowed)?;
                let highest = |piece: usize| coef.array(k * l).get(piece * k + k - 1);
                // The next derivative, estimated at a break from the jump in the highest.
                let next_derivative = |i: usize| {
                    let i = i.clamp(1, l - 1);
                    (highest(i) - highest(i - 1)).abs() / (old[i + 1] - old[i - 1])
                };
                for i in 0..if l > 1 { l } else { 0 } {
                    slopes[i] = (next_derivative(i) + next_derivative(i + 1)).powf(1.0 / k as f64);
                    heights[i + 1] = heights[i] + slopes[i] * (old[i + 1] - old[i]);
                }
                (0..l).for_each(|i| coefg.store(2 * i, &[heights[i], slopes[i]]));
                check_result("coefg", coefg.iter())?;
                equidistribute(old, heights, slopes, brknew);
                check_result("brknew", brknew.iter())
            })
        });
        if done.is_none() {
            brknew.fill_nan();
            coefg.fill_nan();
        }
    }
);

/// Places the `new` breaks so that a piecewise linear function rises equally between them.
fn equidistribute<R: RealKind>(old: &[f64], heights: &[f64], slopes: &[f64], new: OutArray<R>) {
    let (l, spans) = (slopes.len(), new.len() - 1);
    let (rise, even) = (heights[l] / spans as f64, (old[l] - old[0]) / spans as f64);
    let mut piece = 0;
    for j in 1..spans {
        let height = j as f64 * rise;
        while piece + 1 < l && heights[piece + 1] < height {
            piece += 1;
        }
        let place = old[piece] + (height - heights[piece]) / slopes[piece];
        new.set(j, if rise == 0.0 { old[0] + j as f64 * even } else { place });
    }
    new.set(0, old[0]);
    new.set(spans, old[l]);
}

classic!(
    /// t(n+k): the knots for optimal recovery from values at tau(n). It needs n >= k, and k >= 3
    /// unless n = k. scrtch((n-k)(2k+3)+5k+3) is work.
    #[export(pppack)]
    unsafe fn splopt<R: RealKind>(
        tau: In<R>,
        n: In<Int>,
        k: In<Int>,
        _scrtch: Out<R>,
        t: Out<R>,
        iflag: Out<Int>,
    ) {
        iflag.put(flag(guarded(|| {
            let k = k.at_least("k", if n.int() == k.int() { 1 } else { 3 })?;
            let n = n.at_least("n", k)?;
            with_scratch([n + 2 * k, n, n, k + 1], |[padded, knots, steps, values]| {
                load_sorted("tau", tau.array(n), &mut padded[k..k + n], TieRule::Allowed)?;
                let (first, last) = (padded[k], padded[k + n - 1]);
                padded[..k].fill(first);
                padded[k + n..].fill(last);
                padded.iter_mut().for_each(|site| *site -= first);
                let recovery = OptimalRecovery { padded, k };
                if recovery.start_from_averages(&mut knots[..n - k], steps, values).is_err() {
                    recovery.raise_order(knots, steps, values)?;
                }
                let t = t.array(n + k);
                t.part(0, k).fill(first);
                (0..n - k).for_each(|j| t.set(k + j, first + knots[j]));
                t.part(n, k).fill(last);
                check_result("t", t.iter())
            })
        })));
    }
);

/// The equations of optimal recovery: a function of values +1 and -1, which changes sign at the
/// knots, is orthogonal to each B-spline of order `k` on the sites (Micchelli, Rivlin and
/// Winograd, "The optimal recovery of smooth functions", 1976).
struct OptimalRecovery<'a> {
    /// The sites, with `k` more copies of each end.
    padded: &'a [f64],
    k: usize,
}

impl OptimalRecovery<'_> {
    /// The support of B-spline `j`, inside which knot `j` lies.
    fn support(&self, j: usize) -> (f64, f64) {
        (self.padded[j + self.k], self.padded[j + 2 * self.k])
    }

    fn are_interlaced(&self, knots: impl Iterator<Item = f64>) -> bool {
        let mut previous = f64::NEG_INFINITY;
        knots.enumerate().all(|(j, knot)| {
            let (low, high) = self.support(j);
            std::mem::replace(&mut previous, knot).max(low) < knot && knot < high
        })
    }

    fn start_from_averages(
        &self,
        knots: &mut [f64],
        steps: &mut [f64],
        values: &mut [f64],
    ) -> Result<()> {
        let k = self.k;
        for (j, knot) in knots.iter_mut().enumerate() {
            *knot = self.padded[j + k + 1..j + 2 * k].iter().sum::<f64>() / (k - 1) as f64;
        }
        self.solve(knots, steps, values)
    }

    /// At high orders the averages are too far off. But the knots of each order lie between those
    /// of the order below, whose midpoints are then a close start. `knots` has room for the sites.
    fn raise_order(&self, knots: &mut [f64], steps: &mut [f64], values: &mut [f64]) -> Result<()> {
        let n = knots.len();
        knots.copy_from_slice(&self.padded[self.k..][..n]);
        (1..=self.k).try_for_each(|k| {
            (0..n - k).for_each(|j| knots[j] = 0.5 * (knots[j] + knots[j + 1]));
            let lower = OptimalRecovery { padded: &self.padded[self.k - k..][..n + 2 * k], k };
            lower.solve(&mut knots[..n - k], steps, values)
        })
    }

    fn solve(&self, knots: &mut [f64], steps: &mut [f64], values: &mut [f64]) -> Result<()> {
        let steps = &mut steps[..knots.len()];
        ensure!(self.are_interlaced(knots.iter().copied()), BadValue, "tau has too many ties");
        for _ in 0..NEWTON_STEPS {
            self.newton_step(knots, steps, values)?;
            let moved = |share: f64| knots.iter().zip(&*steps).map(move |(x, dx)| x + share * dx);
            let mut shares = (0..HALVINGS).map(|halvings| 0.5f64.powi(halvings as i32));
            let Some(share) = shares.find(|&share| self.are_interlaced(moved(share))) else {
                break;
            };
            let mut has_converged = true;
            for (j, (knot, step)) in knots.iter_mut().zip(&*steps).enumerate() {
                let (low, high) = self.support(j);
                *knot += share * step;
                has_converged &= step.abs() <= LAST_STEP * (high - low) + 4.0 * f64::EPSILON * high;
            }
            if has_converged {
                return Ok(());
            }
        }
        Err(error!(Undetermined, "Newton's method did not converge to the knots"))
    }

    /// The B-splines are scaled to integral 1. Such an integral up to a knot is then a sum of
    /// B-splines of the next order, and its derivative by that knot is the B-spline itself.
    fn newton_step(&self, knots: &[f64], steps: &mut [f64], values: &mut [f64]) -> Result<()> {
        let (k, count) = (self.k, knots.len());
        let sign = |j: usize| if j.is_multiple_of(2) { 1.0 } else { -1.0 };
        let mut matrix = BandMatrix::new(count, k - 1, k - 1, Pivoting::None)?;
        // The knots beyond a B-spline's support see its whole integral, with alternating signs.
        (0..count).for_each(|i| steps[i] = -0.5 * sign(count.min(i + k)));
        let mut span = 0;
        for (j, &knot) in knots.iter().enumerate() {
            while self.padded[span + k + 1] <= knot {
                span += 1;
            }
            basis::values(self.padded, k - 1, span + k, knot, values);
            for i in (span + 1).saturating_sub(k)..count.min(span + 1) {
                let (low, high) = self.support(i);
                *matrix.entry(i, j) = values[i + k - 1 - span] * k as f64 / (high - low);
            }
            basis::raise(self.padded, k, span + k, knot, values);
            let mut integral = 0.0;
            for i in ((j + 1).saturating_sub(k)..=span).rev() {
                integral = if i + k > span { integral + values[i + k - span] } else { 1.0 };
                if i < count {
                    steps[i] -= sign(j) * integral;
                }
            }
        }
        let singular = |j| error!(Undetermined, "tau does not determine interior knot {}", j + 1);
        matrix.factor().map_err(singular)?.solve(steps, 1);
        (0..count).for_each(|j| steps[j] *= sign(j));
        Ok(())
    }
}
