//! What the three scattered fits share: their checks, their state and their flags.

use crate::dierckx::DierckxGoal;
use crate::dierckx::scattered::{
    Region, Resumption, ScatteredEnding, ScatteredFit, ScatteredProblem, SystemSize, fit_scattered,
};
use crate::error::Number;
use crate::legacy::fitpack::fitting::{
    INTERPOLANT, KnotArguments, NEST_REACHED, POLYNOMIAL, STALLED, TOO_MANY_ITERATIONS, Task,
    check_range,
};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::real::RealKind;
use crate::{ErrorKind, Progress, Result};

// The values of `ier` that only these routines have.
const TOO_MANY_UNKNOWNS: i32 = 4;
const NO_CANDIDATE: i32 = 5;

/// An argument's name and its values.
pub(super) type Named<'a> = (&'static str, &'a [f64]);

/// A knot as the caller will hold it.
pub(super) fn round<R: RealKind>(knot: f64) -> f64 {
    R::narrow(knot).into()
}

/// Checks the length of a work array. Its bound is a product of three of the caller's integers.
pub(super) fn check_work(name: &'static str, len: In<Int>, least: i128) -> Result<()> {
    len.at_least(name, least.clamp(0, isize::MAX as i128) as usize).map(drop)
}

/// The arguments that all three have.
pub(super) struct ScatteredCall<'a, R> {
    pub task: Task,
    pub knots: [KnotArguments<R>; 2],
    /// The names of the knot vectors, and the fewest interior knots that a caller may give.
    pub knot_names: [&'static str; 2],
    pub least_given: [usize; 2],
    pub s: In<R>,
    pub eps: In<R>,
    pub c: Out<R>,
    pub fp: Out<R>,
    pub wrk1: Out<R>,
    pub lwrk2: In<Int>,
    /// The width of the original's band, from which it sizes `wrk2`.
    pub band: &'a dyn Fn(SystemSize) -> usize,
}

impl<R: RealKind> ScatteredCall<'_, R> {
    /// Checks and fits, and writes nothing.
    pub unsafe fn fit(
        &self,
        region: Region,
        sites: [Named; 2],
        values: Named,
        weights: &[f64],
    ) -> Result<ScatteredFit> {
        let eps = self.eps.get();
        ensure!(0.0 < eps && eps < 1.0, BadValue, "eps = {} is not between 0 and 1", Number(eps));
        check_points(&region, sites, values, weights)?;
        let interior = self.interior_knots()?;
        let knots = interior.as_ref().map(|[first, second]| [&first[..], &second[..]]);
        let (goal, earlier) = match knots {
            Some(knots) if self.task == Task::GivenKnots => {
                for d in 0..2 {
                    let least = self.least_given[d];
                    check_given((self.knot_names[d], knots[d]), least, &region, d)?;
                }
                (DierckxGoal::Knots(knots), None)
            }
            _ => (
                self.task.goal(self.s, &[], [&[], &[]])?,
                knots.map(|knots| Resumption { knots, polynomial_sum: self.wrk1.get() }),
            ),
        };
        // Callers size wrk2 by trial, and read the answer from `ier`.
        let missing_room = |size: SystemSize| {
            let band = (self.band)(size);
            Some(size.unknowns * band + size.unknowns + band).filter(|&n| n > self.lwrk2.count())
        };
        let problem = ScatteredProblem {
            region,
            sites: sites.map(|(_, all)| all),
            values: values.1,
            weights,
            max_knots: self.knots.map(|knots| knots.nest - 2 * knots.degree - 2),
            spare_knots: 0,
            rank_tolerance: eps.sqrt(),
            missing_room: Some(&missing_room),
        };
        let fit = fit_scattered(&problem, goal, earlier, Progress::default())?;
        check_range::<R>("c", &fit.coefficients)?;
        Ok(fit)
    }

    /// The caller's interior knots, if the task reads them. A continued call can do without.
    unsafe fn interior_knots(&self) -> Result<Option<[Vec<f64>; 2]>> {
        if self.task == Task::Start {
            return Ok(None);
        }
        let read = |d: usize| self.knots[d].given(Task::GivenKnots);
        match read(0).and_then(|first| Ok([first, read(1)?])) {
            Err(error) if self.task == Task::Continue && error.kind() == ErrorKind::BadSize => {
                Ok(None)
            }
            knots => knots.map(Some),
        }
    }

    /// Writes the results and returns `ier`. `flags_exact` allows the flag for an interpolant.
    pub unsafe fn conclude(&self, fit: &ScatteredFit, flags_exact: bool) -> i32 {
        self.knots.iter().zip(&fit.knots).for_each(|(arguments, knots)| arguments.store(knots));
        if self.task != Task::GivenKnots {
            self.wrk1.set(fit.polynomial_sum.min(R::MAX));
        }
        let is_met = matches!(fit.ending, ScatteredEnding::Met | ScatteredEnding::MetAtStart);
        let ier = match fit.ending {
            ScatteredEnding::MissingRoom(len) => return len.min(i32::MAX as usize) as i32,
            _ if is_met && fit.rank < fit.distances.len() => -(fit.rank as i32),
            _ if is_met && fit.is_exact && flags_exact => INTERPOLANT,
            ScatteredEnding::Met => 0,
            ScatteredEnding::MetAtStart | ScatteredEnding::Polynomial => POLYNOMIAL,
            ScatteredEnding::KnotLimit | ScatteredEnding::Cancelled => NEST_REACHED,
            ScatteredEnding::Stalled => STALLED,
            ScatteredEnding::TrialLimit => TOO_MANY_ITERATIONS,
            ScatteredEnding::TooManyUnknowns => TOO_MANY_UNKNOWNS,
            ScatteredEnding::NoCandidate => NO_CANDIDATE,
        };
        self.c.array(fit.coefficients.len()).store(0, &fit.coefficients);
        self.wrk1.array(1 + fit.distances.len()).store(1, &fit.distances);
        self.fp.set(fit.sum.min(R::MAX));
        ier
    }
}

fn check_points(region: &Region, sites: [Named; 2], values: Named, weights: &[f64]) -> Result<()> {
    let first_outside = |all: &[f64], (start, end): (f64, f64)| {
        all.iter().position(|value| !(start..=end).contains(value)).map(|i| (i + 1, Number(all[i])))
    };
    for ((name, all), (start, end)) in sites.into_iter().zip(region.domain) {
        let (from, to) = (Number(start), Number(end));
        let is_range = start < end && (end - start).is_finite();
        ensure!(is_range, BadValue, "the range of {name}, {from} to {to}, is empty or not finite");
        if let Some((i, site)) = first_outside(all, (start, end)) {
            return Err(error!(OutOfDomain, "{name}({i}) = {site} is outside {from} to {to}"));
        }
    }
    if let Some((i, value)) = first_outside(values.1, (f64::MIN, f64::MAX)) {
        return Err(error!(NotFinite, "{}({i}) = {value} is not finite", values.0));
    }
    match first_outside(weights, (0.0_f64.next_up(), f64::MAX)) {
        Some((i, w)) => Err(error!(BadValue, "w({i}) = {w} is not positive and finite")),
        None => Ok(()),
    }
}

fn check_given(
    (name, knots): Named,
    least: usize,
    region: &Region,
    direction: usize,
) -> Result<()> {
    let (count, (start, end)) = (knots.len(), region.domain[direction]);
    ensure!(count >= least, BadSize, "{name} has {count} interior knots, fewer than {least}");
    let mut before = start;
    for (i, &knot) in (region.degrees[direction] + 2..).zip(knots) {
        let [shown, from, to] = [knot, before, end].map(Number);
        ensure!(
            before < knot && knot < end,
            BadKnots,
            "{name}({i}) = {shown} is not strictly between {from} and {to}"
        );
        before = knot;
    }
    Ok(())
}
