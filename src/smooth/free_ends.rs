//! The solver for one function with free ends, for callers that run their own search for lambda.

use super::ends::End;
use super::lambda::choice::to_residual_sum;
use super::lambda::cost_series::CostSeries;
use super::lambda::survey::Surveyor;
use super::problem::SmoothingProblem;
use super::solver::chain::CUBIC_ORDER;
use crate::data::{Closure, Samples};
use crate::{Data, Parameterization, Progress, Result};

/// Data that are ready to smooth at any lambda from 0 to infinity, both included.
/// Everything is in the caller's units.
#[derive(Debug)]
pub struct FreeSmoother<'a>(SmoothingProblem<'a>);

impl<'a> FreeSmoother<'a> {
    /// Checks the data, which may be in any order and have ties.
    pub fn new(x: &'a [f64], y: &'a [f64], sigma: &'a [f64]) -> Result<Self> {
        let data = Data::function(x, y).with_sigma(sigma);
        let samples = Samples::new(&data, Parameterization::default(), Closure::Open)?;
        SmoothingProblem::new(samples, [End::default(); 2], CUBIC_ORDER).map(Self)
    }

    /// S at `lambda`, which is not negative or NaN.
    pub fn residual_sum(&self, lambda: f64) -> Result<f64> {
        self.derivatives(lambda, &mut |_, _| ())
    }

    /// A function that gives S at a positive and finite lambda, several times sooner. It usually has
    /// 11 digits, but fewer if S is tiny or sites are nearly tied, so the caller must check it.
    pub(crate) fn forecaster(&self) -> impl FnMut(f64) -> f64 {
        let (problem, mut series) = (&self.0, CostSeries::default());
        move |lambda| {
            let sum = series.residual_sum(&problem.chain, problem.log_lambda_of(lambda));
            problem.chain.units.sum_out(problem.scatter + sum)
        }
    }

    /// Gives `take` the index of each point that counts, with f, f', f'' and f''' at its site.
    /// f''' is from the right, and so 0 at the last site. Returns S.
    pub fn derivatives(&self, lambda: f64, take: &mut dyn FnMut(usize, [f64; 4])) -> Result<f64> {
        self.each_point(lambda, take)
    }

    /// As [`Self::derivatives`], with `take` inlined.
    pub(crate) fn each_point(
        &self,
        lambda: f64,
        mut take: impl FnMut(usize, [f64; 4]),
    ) -> Result<f64> {
        let problem = &self.0;
        let (units, baseline, log_lambda) =
            (problem.chain.units, problem.baselines[0], problem.log_lambda_of(lambda));
        let (per_y, mut sum) = (1.0 / units.y_scale, problem.scatter);
        let bends = if log_lambda < problem.range.1 { per_y } else { 0.0 };
        problem.read_rows(log_lambda, &mut |block, _, [residuals, _, _, f @ ..]| {
            for (i, site) in problem.chain.block(block).enumerate() {
                sum += residuals[i] * problem.chain.weight(site) * residuals[i];
                let t = units.position(problem.chain.sites[site]);
                let [rise, slope, second, third] =
                    baseline.added_to(t, [f[0][i], f[1][i], f[2][i], f[3][i]]);
                let derivatives = [
                    (baseline.start() + rise) * per_y,
                    units.gap(slope * per_y),
                    units.gap(units.gap(second * bends)),
                    units.gap(units.gap(units.gap(third * bends))),
                ];
                for point in problem.points_at(site) {
                    take(problem.samples.origin(point), derivatives);
                }
            }
        })?;
        Ok(if sum <= problem.negligible_sum() { 0.0 } else { units.sum_out(sum) })
    }

    /// The lambda at which S is `s` to 1e-8, by the bracketed search: infinity if the
    /// least-squares line meets `s`, and 0 if nothing does.
    pub fn lambda_for(&self, s: f64) -> Result<f64> {
        let mut surveyor = Surveyor::new(&self.0, Progress::default());
        let (solution, _) = to_residual_sum(&mut surveyor, self.0.chain.units.sum_in(s))?;
        Ok(self.0.lambda_at(solution.log_lambda))
    }
}
