//! The solver of any degree with free ends, for callers that choose lambda by S and the trace.

use super::any_degree::sweep::sweep_once;
use super::ends::End;
use super::lambda::interpolant::{Interpolant, cluster};
use super::problem::SmoothingProblem;
use super::solver::filter::SolutionRows;
use crate::data::{Closure, Samples};
use crate::simd::LANES;
use crate::{Data, Parameterization, Result};

/// How closely the curve at one lambda follows the data.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Closeness {
    /// S. At lambda = 0 both are tiny, and their ratios are those of the limit.
    pub residual_sum: f64,
    /// The sites less the trace of the hat matrix.
    pub spare: f64,
}

/// Data that are ready to smooth at any lambda from 0 to infinity, in the caller's units.
pub(crate) struct NaturalSmoother<'a>(SmoothingProblem<'a>);

impl<'a> NaturalSmoother<'a> {
    /// Over this ratio of lambdas, [`Self::between`] is exact to rounding.
    pub const NARROW_RATIO: f64 = 1.2;

    /// The sites increase, no sigma is infinite, and the degree is `2 * order - 1`.
    pub fn new(data: &Data<'a>, order: usize) -> Result<Self> {
        let samples = Samples::new(data, Parameterization::default(), Closure::Open)?;
        SmoothingProblem::new(samples, [End::default(); 2], order).map(Self)
    }

    /// The spare of the limit curve.
    pub fn largest_spare(&self) -> f64 {
        (self.0.chain.len() - self.0.chain.order) as f64
    }

    /// Eight lambdas, for the time of one.
    pub fn survey(&self, lambdas: [f64; LANES]) -> Result<[Closeness; LANES]> {
        let all = self.0.survey(&lambdas.map(|lambda| self.0.log_lambda_of(lambda)), false)?;
        Ok(all.map(|statistics| Closeness {
            residual_sum: self.0.chain.units.sum_out(statistics.residual_sum),
            spare: statistics.spare,
        }))
    }

    /// One lambda.
    pub fn at(&self, lambda: f64) -> Result<Closeness> {
        Ok(self.survey([lambda; LANES])?[0])
    }

    /// Every lambda in a narrow range, from one survey.
    pub fn between(&self, low: f64, high: f64) -> Result<impl Fn(f64) -> Closeness + use<>> {
        let nodes = cluster(0.0, (high / low).ln());
        let all = self.survey(nodes.map(|node| low * node.exp()))?;
        let sums = Interpolant::new(&nodes, &all.map(|found| found.residual_sum));
        let spares = Interpolant::new(&nodes, &all.map(|found| found.spare));
        Ok(move |lambda: f64| {
            let place = (lambda / low).ln();
            Closeness { residual_sum: sums.at(place).0, spare: spares.at(place).0 }
        })
    }

    /// Writes the diagonal of the hat matrix.
    pub fn leverages(&self, lambda: f64, leverages: &mut [f64]) -> Result<()> {
        self.0.read_rows(self.0.log_lambda_of(lambda), &mut |block, _, rows| {
            let sites = self.0.chain.block(block);
            leverages[sites.clone()].copy_from_slice(&rows[2][..sites.len()]);
        })
    }

    /// Gives `take` each site and coordinate, with f and all its derivatives there from the right.
    pub fn derivatives(
        &self,
        lambda: f64,
        take: &mut dyn FnMut(usize, usize, &[f64]),
    ) -> Result<()> {
        let (problem, chain, log_lambda) = (&self.0, &self.0.chain, self.0.log_lambda_of(lambda));
        let mut convert = |site: usize, d: usize, derivatives: &mut [f64]| {
            let (baseline, mut unit) = (problem.baselines[d], 1.0 / chain.units.y_scale);
            baseline.add_rise(chain.order, chain.units.position(chain.sites[site]), derivatives);
            derivatives[0] += baseline.start();
            if log_lambda >= problem.range.1 {
                derivatives[chain.order..].fill(0.0);
            }
            for derivative in derivatives.iter_mut() {
                (*derivative, unit) = (*derivative * unit, chain.units.gap(unit));
            }
            take(site, d, derivatives);
        };
        if !chain.is_cubic() {
            let ignore = &mut |_, _, _: &SolutionRows<f64>| ();
            return sweep_once(chain, log_lambda.exp(), ignore, Some(&mut convert));
        }
        problem.read_rows(log_lambda, &mut |block, d, [_, _, _, f @ ..]| {
            for (i, site) in chain.block(block).enumerate() {
                convert(site, d, &mut f.each_ref().map(|row| row[i]));
            }
        })
    }
}
