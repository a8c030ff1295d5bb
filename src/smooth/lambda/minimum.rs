//! The global minimum of a statistic over lambda.
//!
//! Each component of the data fades from the curve as 1 / (1 + lambda k), which takes several
//! units of log lambda. So a scan in steps of a half sees every dip, and each dip that could be
//! the lowest is then narrowed down. The scan starts coarse, and halves only those steps in which
//! a lower bound leaves room for the minimum.

use super::interpolant::Interpolant;
use super::survey::{LogLambdas, Surveyor, spread_inside};
use crate::Result;
use crate::linalg::root::{Trial, find_root};
use crate::memory::{TryGrow, collected};
use crate::simd::LANES;
use crate::smooth::result::statistics::Statistics;

/// The steps of the scan, at first and at last.
const FIRST_STEP: f64 = 4.0;

/// The width in log lambda to which the interpolant's minimum is found.
const ROOT_WIDTH: f64 = 1e-12;

/// The rounds that narrow a dip of the GCV score, which a polynomial follows closely.
const SMOOTH_ROUNDS: usize = 2;

/// The rounds for the largest deviation, whose minimum may be a kink.
const KINKED_ROUNDS: usize = 12;
const STEP: f64 = 0.5;

/// This far above the logarithm of the total weight, the curve is within 0.1% of its limit.
const HEADROOM: f64 = 5.0;

/// With so few degrees of freedom left to gain, the curve is as near to interpolating.
const LEAST_SPARE: f64 = 1e-3;

/// Values closer than this, relatively, are equal, and the smoother curve wins.
const ROUNDING: f64 = 1e-12;

/// The most dips that are narrowed down.
const DIP_LIMIT: usize = 8;

/// A statistic to minimise.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Objective {
    /// It is analytic, so a polynomial can finish the search.
    Gcv,
    LargestDeviation,
}

/// A value of log lambda at which the objective has been evaluated.
#[derive(Clone, Copy)]
pub(super) struct ScanPoint {
    pub log_lambda: f64,
    value: f64,
    pub statistics: Statistics,
}

impl Objective {
    fn survey(
        self,
        surveyor: &mut Surveyor,
        log_lambdas: &LogLambdas,
    ) -> Result<[ScanPoint; LANES]> {
        let all = surveyor.survey(log_lambdas)?;
        let value = |statistics: &Statistics| match self {
            Self::Gcv => surveyor.problem.gcv(statistics, surveyor.repeats),
            Self::LargestDeviation => statistics.largest_deviation,
        };
        Ok(std::array::from_fn(|i| ScanPoint {
            log_lambda: log_lambdas[i],
            value: value(&all[i]),
            statistics: all[i],
        }))
    }

    /// No value between two points of the scan is below this.
    fn floor(self, surveyor: &Surveyor, high: &ScanPoint, low: &ScanPoint) -> f64 {
        if self != Self::Gcv {
            return 0.0;
        }
        // S and the spare both grow with lambda, and the score's logarithm curves by at most 3/2.
        let least = Statistics { spare: high.statistics.spare, ..low.statistics };
        let by_growth = surveyor.problem.gcv(&least, surveyor.repeats);
        let sag = 1.5 * (high.log_lambda - low.log_lambda).powi(2) / 8.0;
        by_growth.max(high.value.min(low.value) * (-sag).exp())
    }
}

/// Returns the logarithm of the best lambda with the value there, and the scan from the top of the
/// range to its bottom.
pub(crate) fn find_minimum(
    surveyor: &mut Surveyor,
    objective: Objective,
) -> Result<(Trial, Vec<ScanPoint>)> {
    let mut scanned = scan(surveyor, objective)?;
    fill_in(surveyor, objective, &mut scanned)?;
    let (mut best, mut dips) = (lowest(&scanned), Vec::new());
    for around in scanned.windows(3) {
        let (value, sides) = (around[1].value, [around[0].value, around[2].value]);
        let depth = sides[0].max(sides[1]) - value;
        let floor = |i: usize| objective.floor(surveyor, &around[i], &around[i + 1]);
        if value <= sides[0].min(sides[1])
            && depth > ROUNDING * value
            && floor(0).min(floor(1)) <= best.1
        {
            // Between its neighbours, a convex dip falls by no more than its depth again.
            dips.try_push((value - depth, around[1].log_lambda))?;
        }
    }
    dips.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    for &(floor, log_lambda) in dips.iter().take(DIP_LIMIT) {
        if floor <= best.1 && !surveyor.is_cancelled {
            let narrowed = narrow(surveyor, objective, log_lambda)?;
            best = if best.0 == log_lambda { narrowed } else { better(best, narrowed) };
        }
    }
    Ok((best, scanned))
}

fn better(best: Trial, other: Trial) -> Trial {
    let margin = if other.0 < best.0 { -ROUNDING } else { ROUNDING };
    if other.1 < best.1 * (1.0 + margin) { other } else { best }
}

fn lowest(scanned: &[ScanPoint]) -> Trial {
    scanned.iter().map(|point| (point.log_lambda, point.value)).reduce(better).unwrap_or_default()
}

/// A coarse scan from the top of the range to its bottom.
fn scan(surveyor: &mut Surveyor, objective: Objective) -> Result<Vec<ScanPoint>> {
    let problem = surveyor.problem;
    let ((bottom, top), start) = (problem.range, problem.total_weight.ln() + HEADROOM);
    let mut log_lambdas: LogLambdas =
        std::array::from_fn(|i| start - FIRST_STEP * (i as f64 - 2.0));
    (log_lambdas[0], log_lambdas[1]) = (bottom, top);
    let [closest, first @ ..] = objective.survey(surveyor, &log_lambdas)?;
    let is_last = |point: &ScanPoint| {
        point.statistics.spare - closest.statistics.spare < LEAST_SPARE
            || point.log_lambda - FIRST_STEP <= bottom
    };
    let mut scanned = collected(first)?;
    // Each round steps down, and the range is a few hundred wide at most.
    while !scanned[1..].iter().any(is_last) && !surveyor.is_cancelled {
        let last = scanned[scanned.len() - 1].log_lambda;
        let log_lambdas = std::array::from_fn(|i| (last - FIRST_STEP * (i + 1) as f64).max(bottom));
        scanned.try_extend(objective.survey(surveyor, &log_lambdas)?)?;
    }
    scanned.truncate(scanned[1..].iter().position(is_last).map_or(scanned.len(), |i| i + 2));
    scanned.try_push(closest)?;
    Ok(scanned)
}

/// Halves the steps that could hold the minimum, down to [`STEP`], eight at a time.
fn fill_in(
    surveyor: &mut Surveyor,
    objective: Objective,
    scanned: &mut Vec<ScanPoint>,
) -> Result<()> {
    while !surveyor.is_cancelled {
        let best = lowest(scanned).1;
        let is_open = |pair: &&[ScanPoint]| {
            pair[0].log_lambda - pair[1].log_lambda > 1.5 * STEP
                && objective.floor(surveyor, &pair[0], &pair[1]) < best
        };
        let (mut log_lambdas, mut count) = ([scanned[0].log_lambda; LANES], 0);
        for pair in scanned[1..scanned.len() - 1].windows(2).filter(is_open).take(LANES) {
            (log_lambdas[count], count) =
                ((pair[0].log_lambda + pair[1].log_lambda) / 2.0, count + 1);
        }
        if count == 0 {
            break;
        }
        scanned.try_extend(objective.survey(surveyor, &log_lambdas)?.into_iter().take(count))?;
        scanned.sort_unstable_by(|a, b| b.log_lambda.total_cmp(&a.log_lambda));
    }
    Ok(())
}

/// The lowest point within a step of `centre`.
fn narrow(surveyor: &mut Surveyor, objective: Objective, centre: f64) -> Result<Trial> {
    let rounds = if objective == Objective::Gcv { SMOOTH_ROUNDS } else { KINKED_ROUNDS };
    let (mut best, mut radius) = ((centre, f64::INFINITY), STEP);
    for round in 1..=rounds {
        let log_lambdas = spread_inside(best.0 - radius, best.0 + radius);
        let values = objective.survey(surveyor, &log_lambdas)?.map(|point| point.value);
        let lowest = (0..LANES).fold(0, |a, b| if values[b] < values[a] { b } else { a });
        (best, radius) = ((log_lambdas[lowest], values[lowest]), log_lambdas[1] - log_lambdas[0]);
        if objective == Objective::Gcv && (round == rounds || surveyor.is_cancelled) {
            let curve = Interpolant::new(&log_lambdas, &values);
            let ends = [best.0 - radius, best.0 + radius]
                .map(|log_lambda| (log_lambda, curve.at(log_lambda).1));
            if ends[0].1 < 0.0 && ends[1].1 > 0.0 {
                let [(log_lambda, _), _] =
                    find_root(|log_lambda| Ok(curve.at(log_lambda).1), ends, ROOT_WIDTH, 0.0)?;
                best = (log_lambda, curve.at(log_lambda).0);
            }
        }
        if surveyor.is_cancelled {
            break;
        }
    }
    Ok(best)
}
