//! What the searches for knot lines share: quick fits, scores, limits and the account of effort.

mod amplification;
mod costs;
mod wide_gaps;

use crate::error::Number;
use crate::memory::{collected, filled, zeros};
use crate::spline::knots;
use crate::spline::surface::{Axis, Surface};
use crate::surface::data::observations::{Cloud, Observations};
use crate::surface::data::sites::distinct;
use crate::surface::grid::collocation::{amplifications, undetermined};
use crate::surface::grid::model::grid_line_model;
use crate::surface::grid::solve::fit_grid;
use crate::surface::layout::BandLayout;
use crate::surface::lines::{
    LineSet, Lines, copy_of, is_curved, knot_vectors, parameter_count, stored_count,
};
use crate::surface::problem::SurfaceProblem;
use crate::surface::scattered::holes::{KnownErrors, tolerated_magnification};
use crate::surface::scattered::normal::{cloud_line_model, quick_fit};
use crate::surface::sensitivity::LineModel;
use crate::surface::solution::Fit;
use crate::{Result, Shortfall};
use amplification::{AMPLIFICATION, AmplificationLimits};
use costs::Costs;
use std::cell::Cell;
use wide_gaps::WideGaps;

/// The most values in the band of a search that does not separate.
const LARGEST_BAND: usize = 30_000_000;

/// The second differences that the penalty of quick fits expects, as a share of the data's range.
/// It is generous, since that penalty applies everywhere.
const EXPECTED: f64 = 0.1;

/// The least and the most that the penalty of quick fits weighs, against a light point.
const WEAKEST_FILL: f64 = 1e-6;
const STRONGEST_FILL: f64 = 0.1;

/// The factor by which that penalty is lightened if it keeps a fit from the target.
const LIGHTER_FILL: f64 = 0.2;

/// Up to a step, a fit extrapolates from one side, and may magnify the variance this much more.
const STEP_ALLOWANCE: f64 = 10.0;

/// Lines that gain this many variances for each coefficient, and this share of the residual sum,
/// are needed even if they magnify errors in a wide gap.
const PROVEN_GAIN: f64 = 10.0;
const PROVEN_SHARE: f64 = 0.05;

/// The target is lowered by this share, so that rounding cannot lift a reported sum above N.
const TARGET_MARGIN: f64 = 1e-12;

/// Lines may have two parameters for each point, and this many more, so that small data get any.
const SPARE_PARAMETERS: usize = 64;

/// Whether limits allow a variance in the interval after a site.
type Allowance = fn(&AmplificationLimits, usize, f64) -> bool;

pub(crate) struct KnotLineSearch<'a> {
    pub problem: SurfaceProblem<'a>,
    /// The distinct sites of each direction, increasing.
    pub sites: [Vec<f64>; 2],
    /// Where among them each row and column of a grid is, or else each point.
    ranks: [Vec<u32>; 2],
    pub wide_gaps: [WideGaps; 2],
    /// On a grid, the magnification of the variance that is allowed in each direction.
    amplifications: [AmplificationLimits; 2],
    /// Whether straight lines move under the grading's penalty.
    pub is_graded: bool,
    /// The weight of the second differences in holes, and that everywhere in quick fits.
    pub fill: f64,
    quick_fill: Cell<f64>,
    /// The residual sum to reach: that of N errors of one standard error each.
    pub target: f64,
    /// Roughly the arithmetic done so far. It stands in for time, which would not repeat.
    effort: Cell<f64>,
    pub costs: Costs,
    is_cancelled: Cell<bool>,
    /// Whether a limit has ruled out any lines.
    pub is_limited: Cell<bool>,
    done: Cell<f64>,
    /// The share of the whole search at which this stage starts, and its own share.
    pub stage: Cell<(f64, f64)>,
    pub steps: Cell<usize>,
}

impl<'a> KnotLineSearch<'a> {
    pub fn new(mut problem: SurfaceProblem<'a>) -> Result<Self> {
        let (mut sites, mut ranks): ([Vec<f64>; 2], [Vec<u32>; 2]) = Default::default();
        let (unit, mut fill) = (problem.scaling.unit, 0.0);
        if let Observations::Cloud(cloud) = &mut problem.data {
            cloud.index()?;
            let light = cloud.light_weight()?;
            fill = (unit / (EXPECTED * problem.scaling.range))
                .clamp(WEAKEST_FILL * light, STRONGEST_FILL * light);
        }
        for d in 0..2 {
            let (all, order) = match &problem.data {
                Observations::Grid(grid) => (&grid.sites[d], None),
                Observations::Cloud(cloud) => (&cloud.sites[d], Some(&cloud.sorted[d])),
            };
            let index = |i: usize| order.map_or(i, |order| order[i] as usize);
            sites[d] =
                distinct(collected((0..all.len()).map(|i| all[index(i)]))?, problem.period(d))?;
            ranks[d] = filled(all.len(), 0)?;
            let mut rank = 0;
            for i in (0..all.len()).map(index) {
                rank += usize::from(sites[d].get(rank + 1) == Some(&all[i]));
                ranks[d][i] = rank as u32;
            }
        }
        let target = (problem.count() as f64 * unit * unit * (1.0 - TARGET_MARGIN)).min(f64::MAX);
        let (effort, is_cancelled, is_limited, done, steps) = Default::default();
        let (amplifications, stage) = (Default::default(), Cell::new((0.0, 1.0)));
        let wide_gaps = |d: usize| WideGaps::new(&sites[d], problem.period(d));
        let mut search = Self {
            wide_gaps: [wide_gaps(0)?, wide_gaps(1)?],
            is_graded: false,
            costs: Costs::new(&problem, &sites),
            problem,
            sites,
            ranks,
            amplifications,
            fill,
            quick_fill: Cell::new(fill),
            target,
            effort,
            is_cancelled,
            is_limited,
            done,
            stage,
            steps,
        };
        search.limit_amplification(false)?;
        Ok(search)
    }

    /// Lets a fit on a grid magnify the variance a few times as much as interpolation does, or if
    /// `is_lenient` at will, but no more than would count as a hole.
    pub fn limit_amplification(&mut self, is_lenient: bool) -> Result<()> {
        let times = if is_lenient { f64::INFINITY } else { AMPLIFICATION };
        let SurfaceProblem { degrees, domain, scaling, options, .. } = &self.problem;
        let tolerated = tolerated_magnification(scaling.unit, scaling.range).powi(2);
        for d in 0..2 {
            let is_short = self.sites[d].len() <= degrees[d] && !self.problem.periodicity.wraps(d);
            if !self.is_grid() || is_short {
                continue;
            }
            let of = |interior: &[f64]| self.variances(d, &self.problem.knot_vector(d, interior)?);
            let is_valid =
                knots::check_interior("", options.knots[d], degrees[d], domain[d]).is_ok();
            let first = of(if is_valid { options.knots[d] } else { &[] })?;
            let variances = [&first[..], &of(&self.interpolation_knots(d)?)?];
            self.amplifications[d] =
                AmplificationLimits::new(&self.wide_gaps[d], variances, times, tolerated)?;
        }
        Ok(())
    }

    fn variances(&self, d: usize, knot_vector: &[f64]) -> Result<Vec<f64>> {
        let axis = Axis::new(knot_vector, self.problem.degrees[d]);
        amplifications(axis, self.problem.periodicity.wraps(d), &self.sites[d])
    }

    /// Allows what interpolation needs, in the wide gaps or everywhere. Says whether that is more.
    pub fn lift_limits(&self, is_everywhere: bool) -> bool {
        let [x, y] = &self.amplifications;
        !self.is_cancelled() && (x.lift(is_everywhere) | y.lift(is_everywhere))
    }

    /// Allows in the wide gaps what these lines need.
    pub fn admit(&self, lines: &Lines) -> Result<()> {
        for d in (0..2).filter(|&d| self.is_grid() && !self.wide_gaps[d].all.is_empty()) {
            self.amplifications[d].admit(&self.variances(d, &knot_vectors(lines)?[d])?);
        }
        Ok(())
    }

    /// The squared weighted residual of one standard error. The scaled values lie within [-1, 1],
    /// so a larger one than 1 says no more.
    pub fn variance(&self) -> f64 {
        self.problem.scaling.unit.min(1.0).powi(2)
    }

    /// A search on a grid's cells as scattered points, whose progress starts from this one's.
    pub fn on_points(&self, cells: Cloud) -> Result<Self> {
        let (done, stage) = (self.done.clone(), self.stage.clone());
        Ok(Self { done, stage, ..Self::new(self.problem.on_points(cells)?)? })
    }

    /// The same search on scattered points, with the account of effort started afresh.
    pub fn scattered(mut self) -> Result<Self> {
        self.problem.scatter()?;
        let search = Self::new(self.problem)?;
        Ok(Self { is_cancelled: self.is_cancelled, done: self.done, steps: self.steps, ..search })
    }

    pub fn is_grid(&self) -> bool {
        matches!(self.problem.data, Observations::Grid(_))
    }

    /// The interior knots with which a direction has one B-spline for each site.
    pub fn interpolation_knots(&self, d: usize) -> Result<Vec<f64>> {
        let (sites, degree) = (&self.sites[d], self.problem.degrees[d]);
        if self.problem.periodicity.wraps(d) {
            let knot = |pair: &[f64]| pair[degree % 2].midpoint(pair[1]);
            return collected(sites.windows(2).map(knot));
        }
        let knot = |i: usize| sites[i + degree.div_ceil(2)].midpoint(sites[i + degree / 2 + 1]);
        collected((0..sites.len().saturating_sub(degree + 1)).map(knot))
    }

    /// Up to `count` of those knots, evenly spread among them.
    pub fn spread_knots(&self, d: usize, count: usize) -> Result<Vec<f64>> {
        let all = self.interpolation_knots(d)?;
        let count = count.min(all.len());
        collected((1..=count).map(|i| all[i * (all.len() + 1) / (count + 1) - 1]))
    }

    /// The distance between the sites on either side of `x`.
    pub fn spacing(&self, d: usize, x: f64) -> f64 {
        let sites = &self.sites[d];
        let after = sites.partition_point(|&site| site <= x).max(1).min(sites.len() - 1);
        sites[after] - sites[after.saturating_sub(1)]
    }

    /// The fit on the options' knots.
    pub fn first_fit(&self) -> Result<Fit> {
        let lines = self.problem.given(self.problem.options.knots)?;
        self.problem.check_lines(&lines)?;
        let (count, most) = (stored_count(&lines), self.most_parameters());
        ensure!(count <= most, BadOption, "max_parameters = {most}, but the first fit has {count}");
        self.solve(lines)
    }

    fn most_parameters(&self) -> usize {
        self.problem.options.max_parameters.unwrap_or(usize::MAX)
    }

    /// Whether lines are within the caller's limit, and that on the size of a band.
    pub fn is_within_limits(&self, lines: &Lines) -> bool {
        let layout = BandLayout::new(lines);
        stored_count(lines) <= self.most_parameters()
            && (self.is_grid() || layout.size().saturating_mul(layout.width) <= LARGEST_BAND)
    }

    /// The same, for lines that the target may need: a refusal is remembered.
    pub fn can_afford(&self, lines: &Lines) -> bool {
        let is_within = self.is_within_limits(lines);
        self.is_limited.set(self.is_limited.get() || !is_within);
        is_within
    }

    /// Whether the data could determine a surface on the lines of direction `d`, if they are straight.
    pub fn is_supported(&self, lines: &Lines, d: usize) -> Result<bool> {
        let knots = knot_vectors(lines)?;
        let is_open = lines[d].line_count() > 0
            && !is_curved(&lines[d])
            && undetermined(
                Axis::new(&knots[d], lines[d].degree),
                lines[d].is_periodic,
                &self.sites[d],
            )
            .next()
            .is_some();
        Ok(!is_open && parameter_count(lines) <= 2 * self.problem.count() + SPARE_PARAMETERS)
    }

    /// Where along direction `d` straight lines leave the surface open, or on a grid could let it
    /// oscillate between the sites.
    pub fn unstable_places(&self, d: usize, knot_vector: &[f64]) -> Result<Vec<f64>> {
        self.places_beyond(d, knot_vector, AmplificationLimits::allows)
    }

    fn places_beyond(&self, d: usize, knot_vector: &[f64], allows: Allowance) -> Result<Vec<f64>> {
        let (axis, sites) = (Axis::new(knot_vector, self.problem.degrees[d]), &self.sites[d]);
        let open = undetermined(axis, self.problem.periodicity.wraps(d), sites);
        let open = collected(open.map(|(from, to)| from.midpoint(to)))?;
        if !open.is_empty() || !self.is_grid() {
            return Ok(open);
        }
        let all = self.variances(d, knot_vector)?.into_iter().enumerate();
        let has_step = |i: usize| {
            let after = &knot_vector[knot_vector.partition_point(|&knot| knot <= sites[i])..];
            let next = sites.get(i + 1).copied().unwrap_or(axis.domain().1);
            after.get(axis.degree).is_some_and(|&last| last == after[0] && last < next)
        };
        let allows = |i: usize, variance: f64| allows(&self.amplifications[d], i, variance);
        let beyond = all.filter(|&(i, own)| {
            !(allows(i, own) || has_step(i) && allows(i, own / STEP_ALLOWANCE))
        });
        collected(beyond.map(|(i, _)| sites[i]))
    }

    fn is_stable(&self, lines: &Lines, allows: Allowance) -> Result<bool> {
        if self.is_grid() {
            for (d, knots) in knot_vectors(lines)?.iter().enumerate() {
                if !self.places_beyond(d, knots, allows)?.is_empty() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// A quick fit, unless the surface could oscillate between the sites of a grid, or the search
    /// is cancelled. Every trial comes through here, so a cancel waits for one solve at most.
    pub fn stable_fit(&self, lines: Lines) -> Result<Option<Fit>> {
        if self.is_told_to_stop() || !self.is_stable(&lines, AmplificationLimits::allows)? {
            return Ok(None);
        }
        Ok(Some(self.solve(lines)?).filter(|fit| fit.sum.is_finite()))
    }

    /// As [`Self::stable_fit`], on more lines than `fit` has. The limits in wide gaps give way if
    /// the gain proves that the lines are needed.
    pub fn finer_fit(&self, fit: &Fit, lines: Lines) -> Result<Option<Fit>> {
        let is_in_doubt = self.has_wide_gaps()
            && !self.is_stable(&lines, AmplificationLimits::allows)?
            && self.is_stable(&lines, AmplificationLimits::could_allow)?;
        if !is_in_doubt || self.is_told_to_stop() {
            return self.stable_fit(lines);
        }
        let more = self.solve(lines)?;
        let added = (more.parameter_count() - fit.parameter_count()) as f64;
        let least_gain = (PROVEN_GAIN * self.variance() * added).max(PROVEN_SHARE * fit.sum);
        if fit.sum - more.sum <= least_gain {
            return Ok(None);
        }
        self.admit(&more.lines)?;
        Ok(Some(more))
    }

    /// A quick fit.
    pub fn solve(&self, lines: Lines) -> Result<Fit> {
        self.spend(self.costs.of_fit(&lines));
        match &self.problem.data {
            Observations::Grid(grid) => fit_grid(grid, lines),
            Observations::Cloud(cloud) => quick_fit(cloud, lines, self.quick_fill.get()),
        }
    }

    /// A quick fit, with the penalty lightened for good if that makes most of its excess over the
    /// target. Across a wide gap it can, however many lines there are. Since it also keeps the surface
    /// from overshooting, lines are tried first, up to a coefficient for every two points.
    pub fn unburdened(&self, fit: Fit) -> Result<Fit> {
        let (fill, has_gaps) = (self.quick_fill.get(), self.has_wide_gaps());
        let is_lightest = fill <= WEAKEST_FILL.sqrt() * self.fill;
        let is_early = 2 * fit.parameter_count() < self.problem.count();
        if !has_gaps || is_early || is_lightest || fit.sum <= self.target || self.is_told_to_stop()
        {
            return Ok(fit);
        }
        self.quick_fill.set(LIGHTER_FILL * fill);
        let lighter = self.solve(copy_of(&fit.lines)?)?;
        if lighter.sum < fit.sum.midpoint(self.target) {
            return Ok(lighter);
        }
        self.quick_fill.set(fill);
        Ok(fit)
    }

    fn has_wide_gaps(&self) -> bool {
        self.wide_gaps.iter().any(|gaps| !gaps.all.is_empty())
    }

    pub fn line_model(&self, fit: &Fit) -> Result<LineModel> {
        let passes = (2.0 * self.costs.of_fit(&fit.lines)).max(self.costs.of_bending(&fit.lines));
        self.spend(self.costs.of_model(&fit.lines).max(passes));
        match &self.problem.data {
            Observations::Grid(grid) => grid_line_model(grid, fit),
            Observations::Cloud(cloud) => cloud_line_model(cloud, fit),
        }
    }

    fn spend(&self, effort: f64) {
        self.effort.set(self.effort.get() + effort);
    }

    /// Counts the effort as beyond this limit.
    pub fn exhaust(&self, limit: f64) {
        self.effort.set(self.effort.get().max(limit.next_up()));
    }

    pub fn effort(&self) -> f64 {
        self.effort.get()
    }

    /// Counts a step and reports the share of this stage that is done; says whether to stop.
    pub fn cancels(&self, done: f64) -> bool {
        if !self.is_cancelled() {
            let (start, share) = self.stage.get();
            self.steps.set(self.steps.get() + 1);
            self.done.set(self.done.get().max(start + share * done.min(1.0)));
        }
        self.is_told_to_stop()
    }

    /// Asks the caller whether to stop, within a step.
    pub fn is_told_to_stop(&self) -> bool {
        if !self.is_cancelled() {
            self.is_cancelled.set(self.problem.options.progress.cancels(self.done.get()));
        }
        self.is_cancelled()
    }

    pub fn cancel(&self) {
        self.is_cancelled.set(true);
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.get()
    }

    /// For each distinct site of each direction, a score of the residuals that share it: the
    /// square of their sum over their number if `is_signed`, and else the sum of their squares.
    pub fn profiles(&self, fit: &Fit, is_signed: bool) -> Result<[Vec<f64>; 2]> {
        let (residuals, dim) = (self.problem.residuals(fit)?, self.problem.dim());
        let row_len = if self.is_grid() { self.ranks[1].len() } else { self.ranks[0].len() };
        let profile = |d: usize| {
            let (mut sums, mut counts) =
                (zeros(self.sites[d].len() * dim)?, zeros(self.sites[d].len())?);
            for (i, row) in residuals.chunks_exact(row_len * dim).enumerate() {
                for (j, point) in row.chunks_exact(dim).enumerate() {
                    let rank = self.ranks[d][if d == 0 && self.is_grid() { i } else { j }] as usize;
                    counts[rank] += 1.0;
                    for (sum, r) in sums[rank * dim..].iter_mut().zip(point) {
                        *sum += if is_signed { *r } else { r * r };
                    }
                }
            }
            let score = |(sums, count): (&[f64], &f64)| -> f64 {
                sums.iter().map(|&sum| if is_signed { sum * sum / count } else { sum }).sum()
            };
            collected(sums.chunks_exact(dim).zip(&counts).map(score))
        };
        Ok([profile(0)?, profile(1)?])
    }

    /// The sites of each span between these knots, as a range of [`Self::sites`], and its ends.
    pub fn span(
        &self,
        d: usize,
        knots: &[f64],
        span: usize,
    ) -> (std::ops::Range<usize>, (f64, f64)) {
        let ((start, end), sites) = (self.problem.domain[d], &self.sites[d]);
        let left = if span > 0 { knots[span - 1] } else { start };
        let before = |knot: f64| sites.partition_point(|&site| site < knot);
        let (right, to) = knots.get(span).map_or((end, sites.len()), |&knot| (knot, before(knot)));
        (before(left)..to, (left, right))
    }

    /// A fit's lines, with those of one direction replaced.
    pub fn replaced(&self, fit: &Fit, d: usize, lines: LineSet) -> Result<Lines> {
        let other = fit.lines[1 - d].try_clone()?;
        Ok(if d == 0 { [lines, other] } else { [other, lines] })
    }

    /// A quick fit, solved again as a result.
    pub fn exact(&self, fit: &Fit) -> Result<Fit> {
        self.exact_on(copy_of(&fit.lines)?)
    }

    /// The result on these lines.
    pub fn exact_on(&self, lines: Lines) -> Result<Fit> {
        self.filled_in(lines, self.fill, false)
    }

    /// The same, with this weight for the second differences in holes, and as [`KnownErrors`] has it.
    pub fn filled_in(&self, lines: Lines, fill: f64, overshoots: bool) -> Result<Fit> {
        self.problem
            .exact(lines, Some(KnownErrors { unit: self.problem.scaling.unit, fill, overshoots }))
    }

    /// Why an exact fit misses the target, if it does.
    pub fn shortfall(&self, fit: &Fit) -> Option<Shortfall> {
        if fit.sum <= self.target {
            return None;
        }
        let (sum, count) = (Number(self.problem.report(fit).residual_sum), fit.parameter_count());
        let points = self.problem.count();
        Some(if self.is_limited.get() {
            shortfall!(
                LimitReached,
                "the residual sum is {sum}, above {points}, at the limit of {count} parameters"
            )
        } else {
            shortfall!(
                TargetNotReached,
                "the residual sum is {sum}, above {points}, and the data allow no more than {count} parameters"
            )
        })
    }

    /// The surface of an exact fit. Cancellation comes before `shortfall`, and that before holes.
    pub fn finish(&self, fit: Fit, shortfall: Option<Shortfall>) -> Result<Surface> {
        let mut surface = self.problem.surface(&fit)?;
        surface.shortfall = shortfall.or(surface.shortfall.take());
        Ok(self.with_cancellation(surface))
    }

    /// A result, with the steps so far, and marked if the search was cancelled.
    pub fn with_cancellation(&self, mut surface: Surface) -> Surface {
        surface.report.iterations = self.steps.get();
        if self.is_cancelled() {
            let count = surface.parameter_count();
            surface.shortfall = Some(shortfall!(Cancelled, "cancelled at {count} parameters"));
        }
        surface
    }
}
