//! The statistics of eight values of lambda from one sweep.

use crate::memory::filled;
use crate::simd::{LANES, Lanes, Simd, Vectors};
use crate::smooth::any_degree::sweep::sweep;
use crate::smooth::problem::SmoothingProblem;
use crate::smooth::result::statistics::Statistics;
use crate::smooth::solver::chain::BLOCK;
use crate::smooth::solver::filter::SolutionRows;
use crate::smooth::solver::sweep::RowVisitor;
use crate::{Progress, Result};

/// Logarithms of lambda, in the solver's units.
pub(crate) type LogLambdas = [f64; LANES];

impl SmoothingProblem<'_> {
    pub fn survey(
        &self,
        log_lambdas: &LogLambdas,
        wants_deviation: bool,
    ) -> Result<[Statistics; LANES]> {
        let [sums, costs, spares, squares] = if self.chain.is_cubic() {
            let inverse_lambda = log_lambdas.map(|log_lambda| (-log_lambda).exp());
            dispatch!(|simd| {
                let mut totals = Totals::new(simd, self, wants_deviation)?;
                self.chain.sweep(Vectors(simd), simd.load(&inverse_lambda), &mut totals)?;
                Ok(totals.to_arrays())
            })
        } else {
            let lambda = log_lambdas.map(f64::exp);
            dispatch!(|simd| {
                let mut totals = Totals::new(simd, self, wants_deviation)?;
                sweep(&self.chain, Vectors(simd), simd.load(&lambda), &mut totals, None)?;
                Ok(totals.to_arrays())
            })
        }?;
        Ok(std::array::from_fn(|lane| Statistics {
            residual_sum: self.scatter + sums[lane],
            cost: self.scatter + costs[lane],
            spare: spares[lane],
            largest_deviation: squares[lane].sqrt(),
        }))
    }
}

struct Totals<'a, S: Simd> {
    simd: S,
    problem: &'a SmoothingProblem<'a>,
    sum: S::Vector,
    /// The weighted products of the values and the residuals, which add up to the least cost.
    cost: S::Vector,
    spare: S::Vector,
    /// The largest squared distance.
    farthest: S::Vector,
    /// The block's residuals in every coordinate; empty unless distances are wanted.
    residuals: Vec<S::Vector>,
}

impl<'a, S: Simd> Totals<'a, S> {
    #[inline(always)]
    fn new(simd: S, problem: &'a SmoothingProblem<'a>, wants_deviation: bool) -> Result<Self> {
        let (zero, chain) = (simd.splat(0.0), &problem.chain);
        let kept = if wants_deviation { chain.len().min(BLOCK) * chain.dim } else { 0 };
        let residuals = filled(kept, zero)?;
        Ok(Self { simd, problem, sum: zero, cost: zero, spare: zero, farthest: zero, residuals })
    }

    #[inline(always)]
    fn to_arrays(&self) -> [[f64; LANES]; 4] {
        [self.sum.to_array(), self.cost.to_array(), self.spare.to_array(), self.farthest.to_array()]
    }

    #[inline(always)]
    fn measure_distances(&mut self, first: usize, len: usize) {
        let (problem, dim) = (self.problem, self.problem.chain.dim);
        for (i, residuals) in self.residuals.chunks_exact(dim).take(len).enumerate() {
            for point in problem.points_at(problem.chain.site_of(first + i)) {
                let mut square = self.simd.splat(0.0);
                for (d, &residual) in residuals.iter().enumerate() {
                    let gap = match &problem.ties {
                        Some(ties) => residual + self.simd.splat(ties.offsets[point * dim + d]),
                        None => residual,
                    };
                    square = gap.mul_add(gap, square);
                }
                self.farthest = self.farthest.max(square);
            }
        }
    }
}

impl<S: Simd> RowVisitor<S::Vector> for Totals<'_, S> {
    #[inline(always)]
    fn visit(
        &mut self,
        block: usize,
        coordinate: usize,
        [residuals, spares, ..]: &SolutionRows<S::Vector>,
    ) {
        let (chain, links) = (&self.problem.chain, self.problem.chain.block(block));
        let (mut sum, mut spare) = (self.simd.splat(0.0), self.simd.splat(0.0));
        let (values, mut cost) = (chain.values(coordinate, links.clone()), self.simd.splat(0.0));
        for (i, (&weight, &y)) in (0..BLOCK).zip(chain.weights(links.clone()).iter().zip(values)) {
            let pull = residuals[i] * self.simd.splat(weight);
            sum = sum + pull * residuals[i];
            cost = pull.mul_add(self.simd.splat(y), cost);
            spare = spare + spares[i];
        }
        (self.sum, self.cost) = (self.sum + sum, self.cost + cost);
        if coordinate == 0 {
            self.spare = self.spare + spare;
        }
        if !self.residuals.is_empty() {
            for i in 0..links.len() {
                self.residuals[i * chain.dim + coordinate] = residuals[i];
            }
            if coordinate + 1 == chain.dim {
                self.measure_distances(links.start, links.len());
            }
        }
    }
}

/// Runs a search's surveys, counts its sweeps, and lets the caller cancel between them.
pub(crate) struct Surveyor<'a> {
    pub problem: &'a SmoothingProblem<'a>,
    pub wants_deviation: bool,
    /// The points that only repeat others, and do not count in choosing lambda.
    pub repeats: usize,
    pub sweeps: usize,
    pub is_cancelled: bool,
    progress: Progress<'a>,
}

impl<'a> Surveyor<'a> {
    pub fn new(problem: &'a SmoothingProblem<'a>, progress: Progress<'a>) -> Self {
        Self {
            problem,
            wants_deviation: false,
            repeats: 0,
            sweeps: 0,
            is_cancelled: false,
            progress,
        }
    }

    pub fn survey(&mut self, log_lambdas: &LogLambdas) -> Result<[Statistics; LANES]> {
        let statistics = self.problem.survey(log_lambdas, self.wants_deviation)?;
        self.count_sweep();
        Ok(statistics)
    }

    pub fn count_sweep(&mut self) {
        self.sweeps += 1;
        // How many there will be is not known, so the share only approaches 1.
        self.is_cancelled = self.is_cancelled
            || self.progress.cancels(self.sweeps as f64 / (self.sweeps + 4) as f64);
    }
}

/// Values of log lambda that divide an interval evenly, and leave out its ends.
pub(crate) fn spread_inside(low: f64, high: f64) -> LogLambdas {
    std::array::from_fn(|i| low + (high - low) * (i + 1) as f64 / (LANES + 1) as f64)
}
