//! The sequence of knots that a search tries.

use super::course::{Course, GROWING_SHARE, Stop};
use super::descent::equations::Numbering;
use super::descent::{Fit, Start, descend};
use super::placement::{Demand, add_knot, first_axis, halved};
use super::problem::{PatchProblem, Source};
use crate::Result;
use crate::memory::{TryGrow, collected, copied};
use crate::patch::net::Axis;
use crate::patch::options::SPACE;

/// The most sets of knots on the way down.
const SHRINKING_STAGES: usize = 8;

/// After this many steps on the way down, it goes on only while each net saves `LARGE_SAVING`.
const SHRINKING_STEPS: usize = 20;
const LARGE_SAVING: f64 = 0.15;

/// The most entries of a band matrix.
const LARGEST_BAND: usize = 1 << 25;

/// A direction with this share of the knots that interpolate a grid takes them all.
const NEARLY_ALL: f64 = 0.75;

/// The share of its profile's error that a fit reaches once Lawson's weights have evened it out,
/// and the least error that is put down to one that failed.
const REACHABLE: f64 = 0.45;
const JUST_SHORT: f64 = 1.1;

/// The error to aim at on the way up. It is low, since the way down is the cheaper.
const GOAL: f64 = 0.7;

/// While that is far off, the aim is this multiple of the least error in reach.
const STRIDE: f64 = 1.5;

/// The greatest expected error for which a smaller net is tried.
const RISKY: f64 = 1.5;

/// The most numbers of spans that are weighed for a direction.
const MOST_CHOICES: usize = 64;

/// The share of the control points that a smaller net must save, after each number of failures.
const SAVINGS: [f64; 3] = [0.03, 0.03, LARGE_SAVING];

/// Where the knots stay, the spans with this share of the largest error are halved.
const WORST_SPANS: f64 = 0.4;

pub struct NetSearch<'a> {
    problem: &'a PatchProblem<'a>,
    needed: [Vec<f64>; 2],
    /// The numbers of spans that fell short.
    failures: Vec<[usize; 2]>,
    pub steps: usize,
}

/// Numbers of spans, with their control points and the error to expect of them.
struct Choice {
    spans: [usize; 2],
    size: usize,
    error: f64,
}

impl Choice {
    fn knots(&self, demands: &[Demand; 2]) -> Result<[Vec<f64>; 2]> {
        Ok([demands[0].knots(self.spans[0])?, demands[1].knots(self.spans[1])?])
    }
}

fn smallest_within(choices: &[Choice], error: f64) -> Option<&Choice> {
    let enough = choices.iter().filter(|choice| choice.error <= error);
    enough.min_by(|a, b| a.size.cmp(&b.size).then(a.error.total_cmp(&b.error)))
}

fn spans_of(fit: &Fit) -> [usize; 2] {
    fit.net.axes.each_ref().map(Axis::span_count)
}

impl<'a> NetSearch<'a> {
    pub fn new(problem: &'a PatchProblem) -> Result<Self> {
        let needed = [problem.boundary.needed_knots(0)?, problem.boundary.needed_knots(1)?];
        Ok(Self { problem, needed, failures: Vec::new(), steps: 0 })
    }

    /// The best fit, and why the search ended if that does not hold the tolerance or was cancelled.
    pub fn run(&mut self) -> Result<(Fit, Option<Stop>)> {
        match self.grow()? {
            (fit, None) => self.shrink(fit),
            stopped => Ok(stopped),
        }
    }

    fn fit(&mut self, axes: [Axis; 2], last: Option<&Fit>, start: Start) -> Result<Fit> {
        let fit = descend(self.problem, axes, last, start)?;
        self.steps += fit.steps;
        if !fit.succeeds() {
            self.failures.try_push(spans_of(&fit))?;
        }
        Ok(fit)
    }

    fn axes(&self, knots: &[Vec<f64>; 2]) -> Result<[Axis; 2]> {
        let boundary = &self.problem.boundary;
        let axis = |d: usize| Axis::new(boundary.degrees[d], boundary.closed[d], &knots[d]);
        Ok([axis(0)?, axis(1)?])
    }

    fn first_fit(&mut self) -> Result<Fit> {
        let boundary = &self.problem.boundary;
        let axis = |d: usize| {
            first_axis(
                boundary.degrees[d],
                boundary.closed[d],
                boundary.is_joined[d],
                &self.needed[d],
            )
        };
        let axes = [axis(0)?, axis(1)?];
        let (least, most) = (axes[0].count() * axes[1].count(), self.most_control_points());
        ensure!(
            least <= most,
            BadOption,
            "max_coefficients = {most}, but the degrees and the edges need {least}"
        );
        ensure!(
            self.is_affordable(&axes)?,
            BadSize,
            "the edges' knots need {least} control points, which is too many"
        );
        self.fit(axes, None, Start::Cold)
    }

    fn most_control_points(&self) -> usize {
        self.problem.max_coefficients.unwrap_or(usize::MAX)
    }

    fn is_affordable(&self, axes: &[Axis; 2]) -> Result<bool> {
        let (boundary, numbering) =
            (&self.problem.boundary, Numbering::new(axes, &self.problem.boundary)?);
        let is_coupled =
            boundary.pins.iter().flatten().flatten().any(|pin| pin.neighbour.is_some());
        let band = numbering.unknowns.saturating_mul(numbering.width);
        Ok(band <= LARGEST_BAND / if is_coupled { SPACE * SPACE } else { 1 })
    }

    /// Adds knots until a fit holds the tolerance. Failing that, gives the closest that has no fold.
    fn grow(&mut self) -> Result<(Fit, Option<Stop>)> {
        let mut fit = self.first_fit()?;
        let mut course = Course::new(self.problem, &fit);
        // The closest fit so far, if that is not `fit`.
        let mut closest: Option<Fit> = None;
        let stop = loop {
            if fit.succeeds() {
                return Ok((fit, None));
            }
            if let Some(stop) = course.reason_to_stop(&fit)? {
                break stop;
            }
            let Some(mut knots) = self.more_knots(&fit, course.has_stalled())? else {
                break Stop::Limit;
            };
            let start = course.start_after(&fit, self.take_all_rows(&fit, &mut knots)?);
            let axes = self.axes(&knots)?;
            if !self.is_affordable(&axes)? {
                break Stop::TooLarge;
            }
            let next = self.fit(axes, Some(&fit), start)?;
            let is_closest = course.record(&next, &fit, closest.as_ref().unwrap_or(&fit));
            let last = std::mem::replace(&mut fit, next);
            closest = if is_closest { None } else { closest.or(Some(last)) };
        };
        // A net that can grow no more may still do without its fold.
        if fit.fold.is_some() && matches!(stop, Stop::Limit | Stop::TooLarge) {
            let axes = [fit.net.axes[0].try_clone()?, fit.net.axes[1].try_clone()?];
            let wary = self.fit(axes, Some(&fit), Start::Wary)?;
            if course.record(&wary, &fit, closest.as_ref().unwrap_or(&fit)) {
                closest = Some(wary);
            }
        }
        Ok((closest.unwrap_or(fit), Some(stop)))
    }

    /// The demands of a fit, scaled to the error that its knots could reach.
    fn demands<'b>(&'b self, fit: &'b Fit) -> Result<[Demand<'b>; 2]> {
        let sum = (fit.profile.largest(0) + fit.profile.largest(1)).max(f64::EPSILON);
        let reachable = REACHABLE * sum;
        let scale =
            if fit.is_verified { reachable.min(1.0) } else { reachable.max(JUST_SHORT) } / sum;
        let demand = |d: usize| {
            Demand::new(
                &fit.net.axes[d],
                &fit.profile.0[d],
                scale,
                self.problem.boundary.is_joined[d],
                &self.needed[d],
            )
        };
        Ok([demand(0)?, demand(1)?])
    }

    /// Each pair of numbers of spans within these ranges that is allowed and has not failed.
    fn choices(&self, demands: &[Demand; 2], ranges: [(usize, usize); 2]) -> Result<Vec<Choice>> {
        let errors = |d: usize| -> Result<Vec<(usize, f64)>> {
            let (least, most) = (ranges[d].0.max(demands[d].least_spans()), ranges[d].1);
            let mut errors = Vec::new();
            for spans in (least..=most).step_by(1 + most / MOST_CHOICES) {
                errors.try_push((spans, demands[d].error(spans)?))?;
            }
            Ok(errors)
        };
        let (us, vs) = (errors(0)?, errors(1)?);
        let pairs = us.iter().flat_map(|u| vs.iter().map(move |v| ([u.0, v.0], u.1 + v.1)));
        let untried = pairs.filter(|(spans, _)| {
            !self.failures.iter().any(|failed| spans[0] <= failed[0] && spans[1] <= failed[1])
        });
        let sized = untried.map(|(spans, error)| Choice {
            spans,
            size: demands[0].control_points(spans[0]) * demands[1].control_points(spans[1]),
            error,
        });
        collected(sized.filter(|choice| choice.size <= self.most_control_points()))
    }

    /// The next knots on the way up; `None` if the caller's limit allows no more. Where moving the
    /// knots has stopped helping, they stay and the worst spans are halved.
    fn more_knots(&self, fit: &Fit, keeps_knots: bool) -> Result<Option<[Vec<f64>; 2]>> {
        let axes = &fit.net.axes;
        if keeps_knots {
            let limit = WORST_SPANS * fit.profile.largest(0).max(fit.profile.largest(1));
            let mut knots = [
                halved(&axes[0], &fit.profile.0[0], limit)?,
                halved(&axes[1], &fit.profile.0[1], limit)?,
            ];
            if let Some(at) = fit.fold.filter(|_| fit.is_verified) {
                for (d, axis) in axes.iter().enumerate() {
                    let span = axis.span_of(at[d]);
                    add_knot(&mut knots[d], axis.breaks[span] + 0.5 * axis.width(span))?;
                }
            }
            if self.size_of(&knots) <= self.most_control_points() {
                return Ok(Some(knots));
            }
        }
        let (demands, spans) = (self.demands(fit)?, spans_of(fit));
        let choices = self.choices(&demands, spans.map(|spans| (spans, 2 * spans + 1)))?;
        let least = choices.iter().map(|choice| choice.error).fold(f64::INFINITY, f64::min);
        smallest_within(&choices, GOAL.max(STRIDE * least))
            .map(|choice| choice.knots(&demands))
            .transpose()
    }

    fn size_of(&self, knots: &[Vec<f64>; 2]) -> usize {
        (0..2).map(|d| knots[d].len() + self.problem.boundary.degrees[d] + 1).product()
    }

    /// Gives a direction the knots that interpolate a grid, when it first comes near their number.
    fn take_all_rows(&self, fit: &Fit, knots: &mut [Vec<f64>; 2]) -> Result<bool> {
        let Source::Grid(all) = &self.problem.source else { return Ok(false) };
        let mut has_taken = false;
        for d in 0..2 {
            let (before, count) = (fit.net.axes[d].interior().len(), all[d].len());
            if self.needed[d].is_empty()
                && before < count
                && knots[d].len() as f64 >= NEARLY_ALL * count as f64
            {
                let fewer = std::mem::replace(&mut knots[d], copied(&all[d])?);
                if self.size_of(knots) > self.most_control_points() {
                    knots[d] = fewer;
                } else {
                    has_taken = true;
                }
            }
        }
        // Until both have them, the errors that are left are the other direction's.
        for d in 0..2 {
            let counts = [d, 1 - d].map(|d| (fit.net.axes[d].interior().len(), all[d].len()));
            let other_grows = knots[1 - d].len() > counts[1].0 && counts[1].0 < counts[1].1;
            if counts[0].0 == counts[0].1 && other_grows && self.needed[d].is_empty() {
                knots[d] = copied(fit.net.axes[d].interior())?;
            }
        }
        Ok(has_taken)
    }

    /// Tries smaller nets for as long as some are likely to hold the tolerance.
    fn shrink(&mut self, mut best: Fit) -> Result<(Fit, Option<Stop>)> {
        let (mut failures, mut fewest, patience) = (0, [1; 2], self.steps + SHRINKING_STEPS);
        // What failed with knots placed from afar may succeed from here.
        self.failures.clear();
        for stage in 0..SHRINKING_STAGES {
            let done =
                GROWING_SHARE + (1.0 - GROWING_SHARE) * stage as f64 / SHRINKING_STAGES as f64;
            if self.problem.progress.cancels(done) {
                return Ok((best, Some(Stop::Cancelled)));
            }
            let Some(&saving) = SAVINGS.get(failures) else { break };
            let saving = if self.steps < patience { saving } else { LARGE_SAVING };
            let (demands, spans) = (self.demands(&best)?, spans_of(&best));
            let mut choices = self
                .choices(&demands, [0, 1].map(|d| (fewest[d].max(spans[d] / 2), spans[d] + 1)))?;
            let largest = (1.0 - saving) * best.net.points.len() as f64;
            choices.retain(|choice| (choice.size as f64) < largest && choice.error <= RISKY);
            let safest = choices.iter().min_by(|a, b| a.error.total_cmp(&b.error));
            let Some(choice) = smallest_within(&choices, 1.0).or(safest) else { break };
            let axes = self.axes(&choice.knots(&demands)?)?;
            let trial = self.fit(axes, Some(&best), Start::Warm)?;
            if trial.succeeds() {
                best = trial;
                continue;
            }
            failures += 1;
            let d = usize::from(trial.profile.largest(1) > trial.profile.largest(0));
            fewest[d] = fewest[d].max(spans[d].min(choice.spans[d] + 1));
        }
        Ok((best, None))
    }
}
