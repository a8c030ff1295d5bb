//! Banded least squares under banded linear inequalities.
//!
//! The method is a primal-dual interior-point one, with the predictor and corrector of Mehrotra,
//! "On the implementation of a primal-dual interior point method" (1992). Each step is a weighted
//! least-squares problem on the band, solved by rotations, so it takes linear time, and a few dozen
//! steps suffice at any size. It never chooses a set of active inequalities, so they may repeat,
//! imply each other, or together force an equality.
//!
//! The inequalities hold to rounding and not exactly: a caller who needs an exact sign clamps.

use super::band_qr::BandQr;
use crate::Result;
use crate::linalg::scale::{largest_magnitude, norm};
use crate::linalg::vector::add_multiple;
use crate::memory::{TryGrow, collected, copied, filled, zeros};
use std::ops::Range;

/// Problems take 10 to 60 steps, and degenerate ones of 30,000 unknowns up to 200.
const MAX_STEPS: usize = 300;

/// Mehrotra's steps can go round in a circle. A search that has used them up goes on with plain
/// ones, which aim at this share of the gap and keep further from the boundary.
const PLAIN_STEPS: usize = 100;
const PLAIN_CENTRE: f64 = 0.2;
const PLAIN_SHARE: f64 = 0.9;

/// A search ends once its steps are within this many times the rounding of the unknowns. Going on
/// would only sort out which of many equivalent inequalities the rounding has made the tightest.
const SETTLED: f64 = 100.0;

/// The mean product of slack and multiplier, the gap, is never aimed below this.
const LEAST_GAP: f64 = 1e-40;

/// The relative error of an inequality's value that is put down to rounding.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// Added to the inverse weight of each inequality. It bounds the weights, so that the rounding left
/// by rows that depend on each other stays far lighter than the data.
const SOFTNESS: f64 = 1e-20;

/// The share of the way to the boundary that a step goes.
const STEP_SHARE: f64 = 0.995;

/// Below this gap the iterate's errors are carried along and not measured, since rounding would
/// swamp the small slacks of the last steps.
const LEAST_MEASURED_GAP: f64 = 1e-6;

/// The inequalities conflict once a step is this small beside the violation that it leaves,
/// although no multiplier bars this share of it.
const STUCK: f64 = 1e-4;
const STUCK_REACH: f64 = 0.5;

/// A larger slack counts as this, so that its square is in range.
const MOST_SLACK: f64 = 1e100;

/// A search that began this many times further out than it ended has lost digits, and is repeated.
const FAR_START: f64 = 100.0;
const MAX_SEARCHES: usize = 4;

/// Conditions of the form `sum(entries[i] * unknown[first + i]) >= bound`, in any order.
#[derive(Debug, Default)]
pub struct Inequalities {
    rows: Vec<Inequality>,
    entries: Vec<f64>,
}

#[derive(Debug)]
struct Inequality {
    first: usize,
    entries: Range<usize>,
    bound: f64,
}

/// The least-squares solution among those that meet the inequalities.
#[derive(Debug)]
#[non_exhaustive]
pub struct ConstrainedSolution {
    /// The unknowns.
    pub unknowns: Vec<f64>,
    /// The sum of squares of all the system's rows.
    pub residual_sum: f64,
    /// For each inequality as it was added, whether it is active with a positive multiplier.
    /// Active inequalities that depend on each other share the load, and all count.
    pub is_binding: Vec<bool>,
    /// The steps taken; 0 if the plain solution meets the inequalities.
    pub steps: usize,
}

impl Inequalities {
    /// Adds `sum(entries[i] * unknown[first + i]) >= bound`. The entries are finite. If the system
    /// has a border, indices are modulo the number of unknowns, as for its own rows.
    pub fn at_least(&mut self, first: usize, entries: &[f64], bound: f64) -> Result<()> {
        self.add(first, entries.iter().copied(), bound)
    }

    /// As [`Self::at_least`], for `<= bound`.
    pub fn at_most(&mut self, first: usize, entries: &[f64], bound: f64) -> Result<()> {
        self.add(first, entries.iter().map(|entry| -entry), -bound)
    }

    fn add(&mut self, first: usize, entries: impl Iterator<Item = f64>, bound: f64) -> Result<()> {
        let start = self.entries.len();
        self.entries.try_extend(entries)?;
        self.rows.try_push(Inequality { first, entries: start..self.entries.len(), bound })
    }

    /// Minimises the sum of squares of `system`, which has one right side and full rank.
    /// Gives `None` if no point meets all the inequalities.
    pub fn minimize(&self, system: &BandQr) -> Result<Option<ConstrainedSolution>> {
        let count = system.unknowns();
        if let Some(i) = (0..count).find(|&i| system.diagonal(i) == 0.0) {
            return Err(error!(Undetermined, "the data do not determine coefficient {i}"));
        }
        let Some(mut program) = BandProgram::new(system, self)? else { return Ok(None) };
        let (mut unknowns, mut is_binding) = (zeros(count)?, filled(self.rows.len(), false)?);
        system.solve(&mut unknowns);
        let mut steps = 0;
        for _ in 0..MAX_SEARCHES {
            let start = program.size_of(&unknowns);
            ensure!(start.is_finite(), Overflow, "the least-squares solution overflows");
            let Some(mut path) = CentralPath::new(&program, &unknowns)? else { break };
            let is_feasible = path.follow(&mut program, &mut steps)?;
            unknowns.iter_mut().zip(&path.shift).for_each(|(x, shift)| *x += shift * path.unit);
            if !is_feasible {
                return Ok(None);
            }
            for (row, pair) in program.rows.iter().zip(&path.pairs) {
                is_binding[row.origin] = pair.multiplier > pair.slack.max(SETTLED * path.tolerance);
            }
            if start <= FAR_START * program.size_of(&unknowns).max(program.data_size) {
                break;
            }
        }
        let excess: f64 = (0..count).map(|i| misfit(system, i, &unknowns).powi(2)).sum();
        let residual_sum = system.residual_sum() + excess;
        Ok(Some(ConstrainedSolution { unknowns, residual_sum, is_binding, steps }))
    }
}

/// Row `i` of the triangle times `x`.
fn triangle_times(system: &BandQr, i: usize, x: &[f64]) -> f64 {
    let (band, border, _) = system.row(i);
    band.iter().zip(&x[i..]).chain(border.iter().zip(x)).map(|(entry, x)| entry * x).sum()
}

/// What row `i` of the triangle lacks at `x`.
fn misfit(system: &BandQr, i: usize, x: &[f64]) -> f64 {
    system.row(i).2[0] - triangle_times(system, i, x)
}

/// An inequality scaled so that its slack and its multiplier are in the units of a residual.
struct ScaledInequality {
    /// Its place in the caller's order.
    origin: usize,
    first: usize,
    entries: Range<usize>,
    bound: f64,
}

/// The problem, with its inequalities in order of their first unknown.
struct BandProgram<'a> {
    system: &'a BandQr,
    /// The length of each column of the system.
    columns: Vec<f64>,
    /// The largest right side.
    data_size: f64,
    rows: Vec<ScaledInequality>,
    entries: Vec<f64>,
    /// The factor of a step's problem.
    factor: BandQr,
    /// The row being added to it.
    weighted: Vec<f64>,
}

impl<'a> BandProgram<'a> {
    /// Gives `None` if one inequality alone cannot be met.
    fn new(system: &'a BandQr, given: &Inequalities) -> Result<Option<Self>> {
        let (count, mut width, mut border, mut data_size) = (system.unknowns(), 1, 0, 0.0);
        let mut columns = zeros(count)?;
        for i in 0..count {
            let (band, edge, right) = system.row(i);
            (width, border) = (width.max(band.len()), edge.len());
            data_size = right[0].abs().max(data_size);
            for (column, entry) in (i..).zip(band).chain((0..).zip(edge)) {
                columns[column] = norm(&[columns[column], *entry]);
            }
        }
        let (mut rows, mut entries) = (Vec::new(), Vec::new());
        for (origin, row) in given.rows.iter().enumerate() {
            let (own, first, start) =
                (&given.entries[row.entries.clone()], row.first, entries.len());
            let fits = first + own.len() <= count + border;
            ensure!(fits, Internal, "inequality {origin} does not suit its system");
            ensure!(!row.bound.is_nan(), Overflow, "the bound of an inequality overflows");
            let largest = largest_magnitude(own);
            let relative = |(i, entry): (usize, &f64)| entry / largest / columns[i % count];
            let length = (first..).zip(own).map(relative).fold(0.0, |sum, x| norm(&[sum, x]));
            let bound = row.bound / largest / length;
            if largest == 0.0 || bound.is_infinite() {
                if row.bound > 0.0 {
                    return Ok(None);
                }
                continue;
            }
            entries.try_extend(own.iter().map(|entry| entry / largest / length))?;
            rows.try_push(ScaledInequality {
                origin,
                first,
                entries: start..entries.len(),
                bound,
            })?;
            width = width.max(own.len());
        }
        rows.sort_unstable_by_key(|row| (row.first, row.origin));
        let factor = BandQr::with_border(count, width, border, 1)?;
        Ok(Some(Self { system, columns, data_size, rows, entries, factor, weighted: Vec::new() }))
    }

    /// The largest unknown, in the units of a residual. NaN if any is.
    fn size_of(&self, x: &[f64]) -> f64 {
        let sizes = x.iter().zip(&self.columns).map(|(x, column)| (x * column).abs());
        sizes.max_by(f64::total_cmp).unwrap_or(0.0)
    }

    /// The terms of an inequality's left side at `x`.
    fn terms(&self, row: &ScaledInequality, x: &[f64]) -> impl Iterator<Item = f64> {
        let wrapped = x[row.first.min(x.len())..].iter().chain(x.iter().cycle());
        self.entries[row.entries.clone()].iter().zip(wrapped).map(|(entry, x)| entry * x)
    }

    /// Solves the triangle with the right sides `misfits`, together with each inequality as an
    /// equation, for which `equation` gives a weight and a right side.
    fn solve_weighted(
        &mut self,
        misfits: &[f64],
        equation: impl Fn(usize) -> (f64, f64),
        solution: &mut [f64],
    ) -> Result<()> {
        self.factor.reset();
        let (mut next, weighted) = (0, &mut self.weighted);
        for (i, misfit) in misfits.iter().enumerate() {
            let (band, border, _) = self.system.row(i);
            self.factor.add_bordered_row(i, band, border, &[*misfit]);
            while let Some(row) = self.rows.get(next).filter(|row| row.first <= i) {
                let (weight, right) = equation(next);
                weighted.clear();
                weighted
                    .try_extend(self.entries[row.entries.clone()].iter().map(|e| e * weight))?;
                self.factor.add_row(row.first, weighted, &[right * weight]);
                next += 1;
            }
        }
        self.factor.solve(solution);
        Ok(())
    }
}

/// An inequality's part of the iterate.
#[derive(Clone, Copy, Default)]
struct Complementary {
    slack: f64,
    multiplier: f64,
    /// The true slack at the starting point.
    first_slack: f64,
    /// The slack less the true one.
    shortfall: f64,
    /// The error of the true slack.
    rounding: f64,
    /// The multiplier's part in the forces that are out of balance.
    force: f64,
    slack_step: f64,
    multiplier_step: f64,
    /// What the step is to make of the product of slack and multiplier.
    target: f64,
}

impl Complementary {
    fn compliance(&self) -> f64 {
        self.slack / self.multiplier + SOFTNESS
    }

    /// The change in the left side that would leave the multiplier as it is.
    fn neutral_change(&self) -> f64 {
        self.shortfall + self.target / self.multiplier - self.slack
    }

    /// By how much the inequality fails after a whole step, beyond rounding.
    fn violation(&self) -> f64 {
        SOFTNESS * self.multiplier_step - (self.slack + self.slack_step) - self.rounding
    }

    fn holds(&self) -> bool {
        self.shortfall - self.slack <= self.rounding
    }

    fn product_after(&self, length: f64) -> f64 {
        (self.slack + length * self.slack_step) * (self.multiplier + length * self.multiplier_step)
    }
}

/// One search, measured from its starting point and in `unit`, the size of what is wrong there.
struct CentralPath {
    unit: f64,
    /// The size of a step, and of a gap, that ends the search.
    tolerance: f64,
    shift: Vec<f64>,
    step: Vec<f64>,
    /// What each row of the triangle lacks: its part in the forces that are out of balance.
    misfits: Vec<f64>,
    first_misfits: Vec<f64>,
    pairs: Vec<Complementary>,
}

impl CentralPath {
    /// Gives `None` if `start` is the solution.
    fn new(program: &BandProgram, start: &[f64]) -> Result<Option<Self>> {
        let mut pairs = collected(program.rows.iter().map(|row| {
            let size: f64 = program.terms(row, start).map(f64::abs).sum();
            let slack = program.terms(row, start).sum::<f64>() - row.bound;
            Complementary { slack, rounding: ROUNDING * size, ..Complementary::default() }
        }))?;
        let mut misfits = collected((0..start.len()).map(|i| misfit(program.system, i, start)))?;
        let (misfit, noise) = (largest_magnitude(&misfits), ROUNDING * program.size_of(start));
        if pairs.is_empty() || (misfit <= noise && pairs.iter().all(|p| p.slack >= -p.rounding)) {
            return Ok(None);
        }
        let unit = pairs.iter().fold(misfit, |most, pair| most.max(-pair.slack));
        ensure!(unit.is_finite(), Overflow, "an inequality overflows");
        misfits.iter_mut().for_each(|misfit| *misfit /= unit);
        // Steps are short unless the multipliers start above their final values, and those of a run
        // of second differences grow as the square of its length.
        let first_gap = (start.len() as f64).powi(2);
        for pair in &mut pairs {
            let slack = (pair.slack / unit).min(MOST_SLACK);
            (pair.slack, pair.rounding) = (slack.max(1.0), pair.rounding / unit + ROUNDING);
            (pair.multiplier, pair.shortfall) = (first_gap / pair.slack, pair.slack - slack);
            (pair.force, pair.first_slack) = (pair.multiplier, slack);
        }
        let (shift, step) = (zeros(start.len())?, zeros(start.len())?);
        let tolerance = SETTLED * (ROUNDING + noise / unit);
        Ok(Some(Self {
            unit,
            tolerance,
            shift,
            step,
            first_misfits: copied(&misfits)?,
            misfits,
            pairs,
        }))
    }

    /// Goes to the solution, or says that there is none.
    fn follow(&mut self, program: &mut BandProgram, steps: &mut usize) -> Result<bool> {
        let mut is_measured = true;
        for taken in 0..MAX_STEPS + PLAIN_STEPS {
            *steps += 1;
            let gap = self.gap_after(0.0);
            self.pairs.iter_mut().for_each(|pair| pair.target = 0.0);
            let reach = self.find_step(program)?.min(1.0);
            let (size, tolerance) = (program.size_of(&self.step), self.tolerance);
            if size <= tolerance && gap <= tolerance && self.pairs.iter().all(Complementary::holds)
            {
                self.advance(reach);
                return Ok(true);
            }
            let violation = self.pairs.iter().map(Complementary::violation).fold(0.0, f64::max);
            if reach >= STUCK_REACH && size < STUCK * violation {
                return Ok(false);
            }
            let (fall, correction, share) = match taken < MAX_STEPS {
                true => ((self.gap_after(reach) / gap).powi(3), reach, STEP_SHARE),
                false => (PLAIN_CENTRE, 0.0, PLAIN_SHARE),
            };
            let centre = (gap * fall).max(LEAST_GAP);
            for pair in &mut self.pairs {
                pair.target = centre - correction * pair.slack_step * pair.multiplier_step;
            }
            let length = (share * self.find_step(program)?).min(1.0);
            self.advance(length);
            is_measured &= gap > LEAST_MEASURED_GAP;
            if is_measured {
                self.measure(program);
            }
        }
        Err(error!(Undetermined, "the inequalities are too near a conflict to be solved"))
    }

    fn gap_after(&self, length: f64) -> f64 {
        let products = self.pairs.iter().map(|pair| pair.product_after(length));
        products.sum::<f64>() / self.pairs.len() as f64
    }

    /// Finds Newton's step towards the targets, and returns the multiple of it that ends on the
    /// boundary.
    fn find_step(&mut self, program: &mut BandProgram) -> Result<f64> {
        let equation = |i: usize| {
            let (pair, compliance) = (&self.pairs[i], self.pairs[i].compliance());
            (1.0 / compliance.sqrt(), pair.neutral_change() + pair.force * compliance)
        };
        program.solve_weighted(&self.misfits, equation, &mut self.step)?;
        let mut fastest_fall: f64 = 0.0;
        for (pair, row) in self.pairs.iter_mut().zip(&program.rows) {
            let change: f64 = program.terms(row, &self.step).sum();
            pair.multiplier_step = (pair.neutral_change() - change) / pair.compliance();
            pair.slack_step =
                (pair.target - pair.slack * pair.multiplier_step) / pair.multiplier - pair.slack;
            let falls = [-pair.slack_step / pair.slack, -pair.multiplier_step / pair.multiplier];
            fastest_fall = fastest_fall.max(falls[0]).max(falls[1]);
        }
        Ok(1.0 / fastest_fall)
    }

    /// Takes a multiple of the step, which removes that share of every error.
    fn advance(&mut self, length: f64) {
        add_multiple(&mut self.shift, length, &self.step);
        self.misfits.iter_mut().for_each(|misfit| *misfit *= 1.0 - length);
        for pair in &mut self.pairs {
            pair.slack += length * pair.slack_step;
            pair.multiplier += length * pair.multiplier_step;
            pair.force *= 1.0 - length;
            pair.shortfall += length * (SOFTNESS * pair.multiplier_step - pair.shortfall);
        }
    }

    /// Finds the errors afresh, so that the rounding of the first long steps does not stay.
    fn measure(&mut self, program: &BandProgram) {
        for (i, misfit) in self.misfits.iter_mut().enumerate() {
            *misfit = self.first_misfits[i] - triangle_times(program.system, i, &self.shift);
        }
        for (pair, row) in self.pairs.iter_mut().zip(&program.rows) {
            let change: f64 = program.terms(row, &self.shift).sum();
            (pair.force, pair.shortfall) =
                (pair.multiplier, pair.slack - pair.first_slack - change);
        }
    }
}
