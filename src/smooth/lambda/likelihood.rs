//! The local minima of the restricted likelihood criterion (REML, or Wahba's GML).
//!
//! With E = S + lambda * roughness, N observations and m degrees of freedom in the limit curve, the
//! criterion is `ln E - ln det+(I - H) / (N - m)`. Its slope in log lambda needs no determinant:
//!
//! ```text
//! (E - S) / E - (trace H - m) / (N - m)
//! ```
//!
//! So a survey gives the slope, and its integral ranks the minima.
//!
//! See Wahba, "A comparison of GCV and GML for choosing the smoothing parameter in the generalized
//! spline smoothing problem" (1985).

use super::minimum::ScanPoint;
use super::survey::{LogLambdas, Surveyor, spread_inside};
use crate::Result;
use crate::memory::TryGrow;
use crate::simd::LANES;
use crate::smooth::result::statistics::Statistics;

/// The step of the scan in log lambda. A component of the data takes several to fade.
const STEP: f64 = 1.0;

/// A minimum with more degrees of freedom than this share of the observations may be the noise's.
const TRUSTED_TRACE: f64 = 0.6;

/// The counts that the criterion depends on.
pub(super) struct Likelihood {
    sites: f64,
    observations: f64,
    limit_trace: f64,
}

/// A local minimum.
#[derive(Clone, Copy)]
pub(super) struct Dip {
    pub log_lambda: f64,
    pub trace: f64,
    /// The criterion, less its value for the limit curve.
    level: f64,
}

impl Likelihood {
    /// `limit` has the statistics of the limit curve.
    pub fn new(surveyor: &Surveyor, limit: &Statistics) -> Self {
        let (chain, count) = (&surveyor.problem.chain, surveyor.problem.samples.count());
        Self {
            sites: chain.len() as f64,
            observations: (count - surveyor.repeats) as f64,
            limit_trace: (chain.len() as f64 - limit.spare).round(),
        }
    }

    fn trace(&self, statistics: &Statistics) -> f64 {
        self.sites - statistics.spare
    }

    fn contrasts(&self) -> f64 {
        self.observations - self.limit_trace
    }

    fn slope(&self, statistics: &Statistics) -> f64 {
        let Statistics { residual_sum, cost, .. } = *statistics;
        let roughness = if cost > residual_sum { 1.0 - residual_sum / cost } else { 0.0 };
        roughness - (self.trace(statistics) - self.limit_trace) / self.contrasts()
    }

    /// Whether there may be a minimum below this trace, judging by a coarse scan if one is given.
    pub fn may_dip_below(&self, trace: f64, scanned: Option<&[ScanPoint]>) -> bool {
        let turns = |scanned: &[ScanPoint]| {
            let pairs =
                scanned.windows(2).take_while(|pair| self.trace(&pair[0].statistics) < trace);
            pairs.into_iter().any(|pair| self.slope(&pair[1].statistics) <= 0.0)
        };
        self.contrasts() > 1.0 && trace > self.limit_trace && scanned.is_none_or(turns)
    }

    /// The lowest trusted minimum within the range of `scanned`, the limit curve included, or
    /// failing that the smoothest of the others.
    pub fn best_dip(&self, surveyor: &mut Surveyor, scanned: &[ScanPoint]) -> Result<Option<Dip>> {
        let (top, bottom) = (scanned[1].log_lambda, scanned[scanned.len() - 2].log_lambda);
        let mut scan: Vec<Statistics> = Vec::new();
        let at = |i: usize| top - STEP * i as f64;
        while at(scan.len()) >= bottom && !surveyor.is_cancelled {
            let log_lambdas: LogLambdas = std::array::from_fn(|i| at(scan.len() + i).max(bottom));
            let inside = (0..LANES).take_while(|i| at(scan.len() + i) >= bottom).count();
            scan.try_extend(surveyor.survey(&log_lambdas)?.into_iter().take(inside))?;
        }
        let (mut best, mut level, mut before): (Option<Dip>, _, _) = (None, 0.0, 0.0);
        for (i, statistics) in scan.iter().enumerate() {
            let (slope, trace) = (self.slope(statistics), self.trace(statistics));
            level -= STEP * (before + slope) / 2.0;
            let is_trusted = trace < TRUSTED_TRACE * self.observations;
            let is_wanted = best.is_none_or(|best| is_trusted && level < best.level);
            if slope <= 0.0 && (i == 0 || before > 0.0) && is_wanted {
                best = Some(Dip { log_lambda: at(i), trace, level });
            }
            before = slope;
        }
        match best {
            Some(dip) if dip.log_lambda == top => {
                Ok(Some(Dip { log_lambda: scanned[0].log_lambda, trace: self.limit_trace, ..dip }))
            }
            Some(dip) if !surveyor.is_cancelled => self.narrow(surveyor, dip).map(Some),
            _ => Ok(None),
        }
    }

    /// Finds where the slope changes sign, within the step above `dip`.
    fn narrow(&self, surveyor: &mut Surveyor, dip: Dip) -> Result<Dip> {
        let margin = STEP / (LANES - 1) as f64;
        let log_lambdas = spread_inside(dip.log_lambda - margin, dip.log_lambda + STEP + margin);
        let all = surveyor.survey(&log_lambdas)?;
        let slopes = all.map(|statistics| self.slope(&statistics));
        let Some(i) = (1..LANES).find(|&i| slopes[i - 1] <= 0.0 && slopes[i] > 0.0) else {
            return Ok(dip);
        };
        let between = |a: f64, b: f64| a + (b - a) * slopes[i - 1] / (slopes[i - 1] - slopes[i]);
        Ok(Dip {
            log_lambda: between(log_lambdas[i - 1], log_lambdas[i]),
            trace: between(self.trace(&all[i - 1]), self.trace(&all[i])),
            ..dip
        })
    }
}
