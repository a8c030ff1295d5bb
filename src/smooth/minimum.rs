//! The global minimum of a statistic over lambda.
//!
//! Each component of the data fades from the curve as 1 / (1 + lambda k), which takes several
//! units of log lambda. So a scan in steps of a half sees every dip, and each dip that could be
//! the lowest is then narrowed down.

use super::interpolant::Interpolant;
use super::survey::{Places, Statistics, Surveyor, spread_inside};
use crate::Result;
use crate::linalg::root::{Trial, find_root};
use crate::memory::TryGrow;
use crate::simd::LANES;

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
pub(super) struct Objective<'a> {
    pub value: &'a dyn Fn(&Statistics) -> f64,
    /// Whether it is analytic, so that a polynomial can finish the search.
    pub is_smooth: bool,
}

/// Returns the logarithm of the best lambda, and the value there.
pub(super) fn find_minimum(surveyor: &mut Surveyor, objective: &Objective) -> Result<Trial> {
    let scan = scan(surveyor, objective)?;
    let mut best = scan.iter().fold(scan[0], |best, &trial| better(best, trial));
    let mut dips = Vec::new();
    for around in scan.windows(3) {
        let (value, sides) = (around[1].1, [around[0].1, around[2].1]);
        let depth = sides[0].max(sides[1]) - value;
        if value <= sides[0].min(sides[1]) && depth > ROUNDING * value {
            // Between its neighbours, a convex dip falls by no more than this again.
            dips.try_push((value - depth, around[1].0))?;
        }
    }
    dips.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    for &(floor, place) in dips.iter().take(DIP_LIMIT) {
        if floor <= best.1 && !surveyor.is_cancelled {
            let narrowed = narrow(surveyor, objective, place)?;
            best = if best.0 == place { narrowed } else { better(best, narrowed) };
        }
    }
    Ok(best)
}

fn better(best: Trial, other: Trial) -> Trial {
    let margin = if other.0 < best.0 { -ROUNDING } else { ROUNDING };
    if other.1 < best.1 * (1.0 + margin) { other } else { best }
}

/// The values from the top of the range to its bottom.
fn scan(surveyor: &mut Surveyor, objective: &Objective) -> Result<Vec<Trial>> {
    let problem = surveyor.problem;
    let ((bottom, top), start) = (problem.range, problem.total_weight.ln() + HEADROOM);
    let mut places: Places = std::array::from_fn(|i| start - STEP * (i as f64 - 2.0));
    (places[0], places[1]) = (bottom, top);
    let mut statistics = surveyor.survey(&places)?;
    let closest = statistics[0];
    let (mut trials, mut skipped) = (Vec::new(), 1);
    // Each round steps down, and the range is a few hundred wide at most.
    loop {
        let round = places.iter().zip(&statistics).skip(skipped);
        trials
            .try_extend(round.map(|(&place, statistics)| (place, (objective.value)(statistics))))?;
        let (last, to_gain) = (places[LANES - 1], statistics[LANES - 1].spare - closest.spare);
        if to_gain < LEAST_SPARE
            || last - STEP * (LANES + 1) as f64 <= bottom
            || surveyor.is_cancelled
        {
            break;
        }
        places = std::array::from_fn(|i| last - STEP * (i + 1) as f64);
        (statistics, skipped) = (surveyor.survey(&places)?, 0);
    }
    trials.try_push((bottom, (objective.value)(&closest)))?;
    Ok(trials)
}

/// The lowest point within a step of `centre`.
fn narrow(surveyor: &mut Surveyor, objective: &Objective, centre: f64) -> Result<Trial> {
    let rounds = if objective.is_smooth { 2 } else { 12 };
    let (mut best, mut radius) = ((centre, f64::INFINITY), STEP);
    for round in 1..=rounds {
        let places = spread_inside(best.0 - radius, best.0 + radius);
        let values = surveyor.survey(&places)?.map(|statistics| (objective.value)(&statistics));
        let lowest = (0..LANES).fold(0, |a, b| if values[b] < values[a] { b } else { a });
        (best, radius) = ((places[lowest], values[lowest]), places[1] - places[0]);
        if objective.is_smooth && (round == rounds || surveyor.is_cancelled) {
            let curve = Interpolant::new(&places, &values);
            let ends = [best.0 - radius, best.0 + radius].map(|place| (place, curve.at(place).1));
            if ends[0].1 < 0.0 && ends[1].1 > 0.0 {
                let [(place, _), _] = find_root(|place| Ok(curve.at(place).1), ends, 1e-12, 0.0)?;
                best = (place, curve.at(place).0);
            }
        }
        if surveyor.is_cancelled {
            break;
        }
    }
    Ok(best)
}
