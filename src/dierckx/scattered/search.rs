//! The steps of a scattered fit: add knots one at a time, then find the p at which the sum of
//! squares is s.

use super::panel_basis::Point;
use super::panels::Panels;
use super::placement::Residuals;
use super::problem::{Resumption, ScatteredEnding, ScatteredFit, ScatteredProblem, SystemSize};
use super::region::Shape;
use super::system::{Jumps, data_triangle};
use super::unknowns::Unknowns;
use crate::dierckx::outcome::Ending;
use crate::dierckx::root::{MAX_TRIALS, bracket_p, find_p};
use crate::dierckx::search::{DierckxGoal, TOLERANCE};
use crate::dierckx::soundness::SINGLE_MISS;
use crate::limits::{MAX_MAGNITUDE, first_beyond};
use crate::linalg::band_qr::BandQr;
use crate::linalg::deficient::{RankedSolution, solve_ranked};
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::collected;
use crate::{Progress, Result};

/// Residuals and distances between columns are rounding below this share of their scale.
const ROUNDING: f64 = 1e-14;

/// A spline with a column for each point interpolates, unless it is so ill conditioned that its
/// residuals are above this share of the values.
const INTERPOLATION: f64 = 1e-8;

/// Fits, going on from `earlier` if that applies. Given knots must increase strictly inside the
/// domain, with at least one in an angle; on a disc, in both directions.
pub fn fit_scattered(
    problem: &ScatteredProblem,
    goal: DierckxGoal,
    earlier: Option<Resumption>,
    progress: Progress,
) -> Result<ScatteredFit> {
    // Powers of two keep the squares in range, and change neither the knots nor the trials of p.
    let scales = [problem.values, problem.weights].map(|all| unit_scale(largest_magnitude(all)));
    let unit = (scales[0] * scales[1]).clamp(f64::MIN_POSITIVE, f64::MAX);
    let mut search = ScatteredSearch::new(problem, scales)?;
    let (mut trial, mut ending) = match goal.scaled([unit, 1.0]) {
        DierckxGoal::Knots(knots) => {
            (0..2).try_for_each(|d| search.panels.cut(d, knots[d]))?;
            (search.least_squares()?.1, ScatteredEnding::Met)
        }
        DierckxGoal::Sum(s) | DierckxGoal::SumWithin { s, .. } | DierckxGoal::KnotsForSum(s) => {
            if let Some(Resumption { knots, polynomial_sum }) = earlier {
                search.resume(knots, polynomial_sum * unit * unit, s)?;
            }
            search.meet(s, matches!(goal, DierckxGoal::Sum(_)), progress)?
        }
    };
    // The search's sum may lack the last column's term. Only `polar`'s recorded results keep that.
    if trial.sum != 0.0 && !matches!(problem.region.shape, Shape::Disc(_)) {
        trial.sum = trial.panel_sums.iter().sum();
    }
    if let Some(sum) = search.sum_if_spoiled(&trial, scales[0])? {
        let claims_target = matches!(ending, ScatteredEnding::Met | ScatteredEnding::MetAtStart);
        if claims_target && !matches!(goal, DierckxGoal::Knots(_)) {
            ending = ScatteredEnding::Stalled;
        }
        trial.sum = sum;
    }
    trial.coefficients.iter_mut().for_each(|c| *c /= scales[0]);
    ensure!(
        first_beyond(&trial.coefficients, MAX_MAGNITUDE).is_none(),
        Overflow,
        "the spline overflows: the values are too large, or the points too close for them"
    );
    let in_given_units = |sum: f64| (sum / unit / unit).min(f64::MAX);
    Ok(ScatteredFit {
        knots: search.panels.knots,
        coefficients: trial.coefficients,
        ending: trial.missing_room.map_or(ending, ScatteredEnding::MissingRoom),
        sum: in_given_units(trial.sum),
        is_exact: trial.sum == 0.0,
        polynomial_sum: in_given_units(search.polynomial_sum),
        steps: search.steps,
        rank: trial.solution.rank,
        distances: trial.solution.distances,
    })
}

/// The least-squares problem on the present knots.
struct Factored {
    unknowns: Unknowns,
    triangle: BandQr,
}

/// One spline on the present knots.
struct ScatteredTrial {
    solution: RankedSolution,
    coefficients: Vec<f64>,
    panel_sums: Vec<f64>,
    sum: f64,
    missing_room: Option<usize>,
}

struct ScatteredSearch<'a> {
    problem: &'a ScatteredProblem<'a>,
    panels: Panels,
    slow: usize,
    /// The sums of squares of the zero spline and of the starting polynomial.
    total: f64,
    polynomial_sum: f64,
    is_resumed: bool,
    /// Whether a sum below the target leads on to smoothing.
    would_smooth: bool,
    steps: usize,
}

impl<'a> ScatteredSearch<'a> {
    fn new(problem: &'a ScatteredProblem<'a>, [of_values, of_weights]: [f64; 2]) -> Result<Self> {
        let points = collected((0..problem.values.len()).map(|i| {
            let (site, weight) = (problem.sites.map(|all| all[i]), problem.weights[i] * of_weights);
            Point { site, weight, weighted_value: weight * (problem.values[i] * of_values) }
        }))?;
        let total = points.iter().map(|point| point.weighted_value.powi(2)).sum();
        let panels = Panels::new(&problem.region, points)?;
        Ok(Self {
            problem,
            panels,
            slow: 0,
            total,
            polynomial_sum: 0.0,
            is_resumed: false,
            would_smooth: false,
            steps: 0,
        })
    }

    /// Takes an earlier search's knots, unless its polynomial will do or they are not a search's.
    fn resume(&mut self, knots: [&[f64]; 2], polynomial_sum: f64, s: f64) -> Result<()> {
        if s < polynomial_sum && polynomial_sum.is_finite() && self.problem.region.admits(knots) {
            (self.polynomial_sum, self.is_resumed) = (polynomial_sum, true);
            (0..2).try_for_each(|d| self.panels.cut(d, knots[d]))?;
        }
        Ok(())
    }

    /// Adds knots until the least sum of squares is below s, or within its tolerance, and then
    /// smooths if it is asked to.
    fn meet(
        &mut self,
        s: f64,
        smooths: bool,
        progress: Progress,
    ) -> Result<(ScatteredTrial, ScatteredEnding)> {
        let ScatteredProblem { region, max_knots, mut spare_knots, .. } = *self.problem;
        let (tolerance, mut done) = (TOLERANCE * s, 0.0);
        self.would_smooth = smooths && s > ROUNDING * ROUNDING * self.total;
        if self.is_polar_polynomial() {
            let (_, trial) = self.least_squares()?;
            if trial.sum - s < if self.is_resumed { 0.0 } else { tolerance } {
                return Ok((trial, ScatteredEnding::Polynomial));
            }
            if (0..2).any(|d| region.first_counts()[d] > max_knots[d]) {
                return Ok((trial, ScatteredEnding::KnotLimit));
            }
            (0..2).try_for_each(|d| self.panels.cut(d, &region.first_knots(d)?))?;
        }
        loop {
            let (factored, mut trial) = self.least_squares()?;
            let (sum, is_start) = (trial.sum, self.panels.is_uncut());
            let met = match is_start && !self.is_resumed {
                true => ScatteredEnding::MetAtStart,
                false => ScatteredEnding::Met,
            };
            if sum - s <= tolerance && !is_start && spare_knots > 0 {
                spare_knots -= 1;
                if self.add_knot(&trial)?.is_none() {
                    continue;
                }
            }
            if trial.missing_room.is_some() || (sum - s).abs() <= tolerance {
                return Ok((trial, met));
            }
            if sum < s && is_start {
                return Ok((trial, ScatteredEnding::Polynomial));
            }
            // Neither knots nor smoothing can steer a sum that is rounding.
            if sum.max(s) <= ROUNDING * ROUNDING * self.total {
                trial.sum = 0.0;
                return Ok((trial, met));
            }
            if sum < s {
                return if smooths { self.smooth(&factored, trial, s) } else { Ok((trial, met)) };
            }
            if factored.unknowns.count > self.problem.values.len() {
                return Ok((trial, ScatteredEnding::TooManyUnknowns));
            }
            done = f64::max(done, (self.polynomial_sum - sum) / (self.polynomial_sum - s));
            if progress.cancels(done) {
                return Ok((trial, ScatteredEnding::Cancelled));
            }
            if let Some(ending) = self.add_knot(&trial)? {
                return Ok((trial, ending));
            }
        }
    }

    /// Whether the spline is the polynomial that starts a fit about a pole.
    fn is_polar_polynomial(&self) -> bool {
        self.panels.is_uncut() && self.problem.region.is_angle(1)
    }

    /// Adds a knot or an opposite pair, or says why there can be none.
    fn add_knot(&mut self, trial: &ScatteredTrial) -> Result<Option<ScatteredEnding>> {
        let (ScatteredProblem { region, max_knots, .. }, panels) = (self.problem, &self.panels);
        let has_room =
            |&d: &usize| panels.spans()[d] + usize::from(region.is_angle(d)) <= max_knots[d];
        let open = collected([self.slow, 1 - self.slow].into_iter().filter(has_room))?;
        if open.is_empty() {
            return Ok(Some(ScatteredEnding::KnotLimit));
        }
        let (coefficients, sums) = (&trial.coefficients, &trial.panel_sums);
        match (Residuals { region, panels, coefficients, sums }).next_knots(&open)? {
            Some((direction, knots)) => self.panels.cut(direction, &knots).map(|()| None),
            None => Ok(Some(ScatteredEnding::NoCandidate)),
        }
    }

    fn least_squares(&mut self) -> Result<(Factored, ScatteredTrial)> {
        let region = &self.problem.region;
        self.slow = region.slow_direction(self.panels.spans().map(|spans| spans - 1), self.slow);
        self.panels.refresh(region)?;
        let unknowns = Unknowns::new(region, &self.panels.knots, self.slow)?;
        let triangle = data_triangle(region, &self.panels, &unknowns)?;
        let mut trial = self.solve(&triangle, &unknowns, false)?;
        let RankedSolution { rank, largest_change, last_gain, .. } = trial.solution;
        if rank == self.problem.values.len()
            && largest_change <= ROUNDING
            && trial.sum <= INTERPOLATION * INTERPOLATION * self.total
        {
            trial.sum = 0.0;
        } else if self.problem.missing_room.is_some() {
            // FITPACK's sum is as if it had kept the last column, and its knots depend on that.
            // Even a negative sum steers its smoothing, but none may become a result.
            if last_gain < trial.sum || (self.would_smooth && !self.panels.is_uncut()) {
                trial.sum -= last_gain;
            }
        }
        if self.panels.is_uncut() && trial.missing_room.is_none() {
            self.polynomial_sum = trial.sum;
        }
        Ok((Factored { unknowns, triangle }, trial))
    }

    fn solve(
        &mut self,
        triangle: &BandQr,
        unknowns: &Unknowns,
        is_smoothing: bool,
    ) -> Result<ScatteredTrial> {
        // The caller's rules for the rank do not apply to the polynomial about a pole.
        let follows_rules = !self.is_polar_polynomial();
        let tolerance = if follows_rules { self.problem.rank_tolerance } else { ROUNDING };
        let solution = solve_ranked(triangle, tolerance)?;
        let coefficients = unknowns.coefficients(&solution.values)?;
        let panel_sums = self.panels.sums(&coefficients)?;
        let sum: f64 = panel_sums.iter().sum();
        ensure!(
            sum.is_finite() && first_beyond(&solution.distances, f64::MAX).is_none(),
            Overflow,
            "the fit overflows: the points or the knots are too close"
        );
        let knots = self.panels.knots.each_ref().map(Vec::len);
        let size = SystemSize { knots, slow: self.slow, unknowns: unknowns.count, is_smoothing };
        let needs_room = follows_rules && solution.rank < unknowns.count;
        let missing_room = self.problem.missing_room.filter(|_| needs_room).and_then(|of| of(size));
        self.steps += 1;
        Ok(ScatteredTrial { solution, coefficients, panel_sums, sum, missing_room })
    }

    /// The sum of a spline as the caller will store it, if rounding its coefficients loses the fit.
    fn sum_if_spoiled(&self, trial: &ScatteredTrial, value_scale: f64) -> Result<Option<f64>> {
        let round = |c: &f64| (self.problem.region.round)(c / value_scale) * value_scale;
        let stored = collected(trial.coefficients.iter().map(round))?;
        if stored == trial.coefficients {
            return Ok(None);
        }
        let before: f64 = trial.panel_sums.iter().sum();
        let after: f64 = self.panels.sums(&stored)?.iter().sum();
        let allowed = TOLERANCE * before + SINGLE_MISS * SINGLE_MISS * self.total;
        Ok((after - before > allowed).then_some(after))
    }

    /// Spends the slack of the least-squares spline `trial` on smoothness.
    fn smooth(
        &mut self,
        Factored { unknowns, triangle }: &Factored,
        mut trial: ScatteredTrial,
        s: f64,
    ) -> Result<(ScatteredTrial, ScatteredEnding)> {
        let jumps = Jumps::new(&self.problem.region, &self.panels.knots, self.slow)?;
        let diagonal_sum: f64 = (0..unknowns.count).map(|j| triangle.diagonal(j)).sum();
        let ends = (self.polynomial_sum - s, trial.sum - s);
        let is_fitpack = self.problem.missing_room.is_some();
        let mut excess = |p: f64| {
            trial = self.solve(&jumps.triangle(triangle, unknowns, p)?, unknowns, true)?;
            // An excess of 0 ends the search.
            Ok(if trial.missing_room.is_some() { 0.0 } else { trial.sum - s })
        };
        let first = unknowns.count as f64 / diagonal_sum;
        let mut found = find_p(&mut excess, ends, first, TOLERANCE * s, MAX_TRIALS)?;
        if found != Ending::Met && !is_fitpack {
            found = bracket_p(&mut excess, first, TOLERANCE * s)?;
        }
        let ending = match found {
            Ending::Met => ScatteredEnding::Met,
            Ending::TrialLimit => ScatteredEnding::TrialLimit,
            _ => ScatteredEnding::Stalled,
        };
        Ok((trial, ending))
    }
}
