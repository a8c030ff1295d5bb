//! What the searches for knot lines share: quick fits, scores, limits and the account of effort.

use crate::error::Number;
use crate::memory::{collected, filled, zeros};
use crate::spline::knots;
use crate::spline::surface::{Axis, KnotLines, Surface};
use crate::surface::grid::collocation::{amplifications, undetermined};
use crate::surface::grid::model::{BLOCK, grid_line_model};
use crate::surface::grid::solve::fit_grid;
use crate::surface::layout::BandLayout;
use crate::surface::lines::{
    Lines, control_points, copy_of, is_curved, knot_vectors, parameter_count,
};
use crate::surface::observations::Observations;
use crate::surface::problem::SurfaceProblem;
use crate::surface::scattered::holes::{ErrorModel, tolerated_magnification};
use crate::surface::scattered::normal::{cloud_line_model, quick_fit};
use crate::surface::sensitivity::LineModel;
use crate::surface::sites::distinct;
use crate::surface::solution::Fit;
use crate::{Result, Shortfall};
use std::cell::Cell;

/// The most values in the band of a search that does not separate.
const LARGEST_BAND: usize = 30_000_000;

/// The second differences that the penalty of quick fits expects, as a share of the data's range.
/// It is generous, since that penalty applies everywhere.
const EXPECTED: f64 = 0.1;

/// The least and the most that the penalty of quick fits weighs, against a light point.
const WEAKEST_FILL: f64 = 1e-6;
const STRONGEST_FILL: f64 = 0.1;

/// On a grid, a fit may magnify the variance between two sites this many times as much as
/// interpolation does.
const AMPLIFICATION: f64 = 4.0;

/// The target is lowered by this share, so that rounding cannot lift a reported sum above N.
const TARGET_MARGIN: f64 = 1e-12;

/// Beyond this, the magnification of the variance by interpolation is too large to go by.
const MAX_AMPLIFICATION: f64 = 1e12;

/// Lines may have two parameters for each point, and this many more, so that small data get any.
const SPARE_PARAMETERS: usize = 64;

pub(crate) struct KnotLineSearch<'a> {
    pub problem: SurfaceProblem<'a>,
    /// The distinct sites of each direction, increasing.
    pub sites: [Vec<f64>; 2],
    /// Where among them each row and column of a grid is, or else each point.
    ranks: [Vec<u32>; 2],
    /// On a grid, the largest magnification of the variance that is allowed in each direction.
    amplifications: [f64; 2],
    /// The weight of the second differences in quick fits.
    fill: f64,
    /// The residual sum to reach: that of N errors of one standard error each.
    pub target: f64,
    /// Roughly the arithmetic done so far. It stands in for time, which would not repeat.
    effort: Cell<f64>,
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
            sites[d] = distinct(collected((0..all.len()).map(|i| all[index(i)]))?)?;
            ranks[d] = filled(all.len(), 0)?;
            let mut rank = 0;
            for i in (0..all.len()).map(index) {
                rank += usize::from(sites[d].get(rank + 1) == Some(&all[i]));
                ranks[d][i] = rank as u32;
            }
        }
        let target = (problem.count() as f64 * unit * unit * (1.0 - TARGET_MARGIN)).min(f64::MAX);
        let (effort, is_cancelled, is_limited, done, steps) = Default::default();
        let (amplifications, stage) = ([f64::INFINITY; 2], Cell::new((0.0, 1.0)));
        let mut search = Self {
            problem,
            sites,
            ranks,
            amplifications,
            fill,
            target,
            effort,
            is_cancelled,
            is_limited,
            done,
            stage,
            steps,
        };
        search.limit_amplification(AMPLIFICATION)?;
        Ok(search)
    }

    /// Lets a fit on a grid magnify the variance `times` as much as interpolation does, but no
    /// more than would count as a hole, unless the first fit already does.
    pub fn limit_amplification(&mut self, times: f64) -> Result<()> {
        let SurfaceProblem { degrees, domain, scaling, options, .. } = &self.problem;
        let tolerated = tolerated_magnification(scaling.unit, scaling.range).powi(2);
        for d in 0..2 {
            if !self.is_grid() || self.sites[d].len() <= degrees[d] {
                continue;
            }
            let of = |interior: &[f64]| -> Result<f64> {
                let knots = knots::clamped(degrees[d], domain[d], interior)?;
                let all = amplifications(Axis::new(&knots, degrees[d]), &self.sites[d])?;
                Ok(all.into_iter().fold(0.0, f64::max))
            };
            let is_valid =
                knots::check_interior("", options.knots[d], degrees[d], domain[d]).is_ok();
            let first = AMPLIFICATION * of(if is_valid { options.knots[d] } else { &[] })?;
            let interpolating = of(&self.interpolation_knots(d)?)?.clamp(1.0, MAX_AMPLIFICATION);
            self.amplifications[d] = (times * interpolating).min(tolerated).max(first);
        }
        Ok(())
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
        let knot = |i: usize| sites[i + degree.div_ceil(2)].midpoint(sites[i + degree / 2 + 1]);
        collected((0..sites.len().saturating_sub(degree + 1)).map(knot))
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
        let (count, most) = (parameter_count(&lines), self.most_parameters());
        ensure!(count <= most, BadOption, "max_parameters = {most}, but the first fit has {count}");
        self.solve(lines)
    }

    fn most_parameters(&self) -> usize {
        self.problem.options.max_parameters.unwrap_or(usize::MAX)
    }

    /// Whether lines are within the caller's limit, and that on the size of a band.
    pub fn can_afford(&self, lines: &Lines) -> bool {
        let layout = BandLayout::new(lines);
        let is_within = parameter_count(lines) <= self.most_parameters()
            && (self.is_grid() || layout.size().saturating_mul(layout.width) <= LARGEST_BAND);
        self.is_limited.set(self.is_limited.get() || !is_within);
        is_within
    }

    /// Whether the data could determine a surface on those of these lines that are straight.
    pub fn is_supported(&self, lines: &Lines) -> Result<bool> {
        let knots = knot_vectors(lines)?;
        let is_open = |d: usize| {
            lines[d].line_count() > 0
                && !is_curved(&lines[d])
                && undetermined(Axis::new(&knots[d], lines[d].degree), &self.sites[d])
                    .next()
                    .is_some()
        };
        Ok(!is_open(0)
            && !is_open(1)
            && parameter_count(lines) <= 2 * self.problem.count() + SPARE_PARAMETERS)
    }

    /// Where along direction `d` straight lines leave the surface open, or on a grid could let it
    /// oscillate between the sites.
    pub fn unstable_places(&self, d: usize, knot_vector: &[f64]) -> Result<Vec<f64>> {
        let (axis, sites) = (Axis::new(knot_vector, self.problem.degrees[d]), &self.sites[d]);
        let open = collected(undetermined(axis, sites).map(|(from, to)| from.midpoint(to)))?;
        if !open.is_empty() || !self.is_grid() {
            return Ok(open);
        }
        let all = sites.iter().zip(amplifications(axis, sites)?);
        collected(all.filter(|&(_, own)| own > self.amplifications[d]).map(|(&site, _)| site))
    }

    /// A quick fit, unless the surface could oscillate between the sites of a grid.
    pub fn stable_fit(&self, lines: Lines) -> Result<Option<Fit>> {
        if self.is_grid() {
            for (d, knots) in knot_vectors(&lines)?.iter().enumerate() {
                if !self.unstable_places(d, knots)?.is_empty() {
                    return Ok(None);
                }
            }
        }
        Ok(Some(self.solve(lines)?).filter(|fit| fit.sum.is_finite()))
    }

    /// A quick fit.
    pub fn solve(&self, lines: Lines) -> Result<Fit> {
        self.spend(self.cost(&lines));
        match &self.problem.data {
            Observations::Grid(grid) => fit_grid(grid, lines),
            Observations::Cloud(cloud) => quick_fit(cloud, lines, self.fill),
        }
    }

    pub fn line_model(&self, fit: &Fit) -> Result<LineModel> {
        self.spend(self.model_cost(&fit.lines).max(2.0 * self.cost(&fit.lines)));
        match &self.problem.data {
            Observations::Grid(grid) => grid_line_model(grid, fit),
            Observations::Cloud(cloud) => cloud_line_model(cloud, fit),
        }
    }

    /// The effort of one quick fit, in which a unit is about a nanosecond.
    pub fn cost(&self, lines: &Lines) -> f64 {
        let (layout, count) = (BandLayout::new(lines), self.problem.count() as f64);
        let (patch, dim) =
            ((layout.orders[0] * layout.orders[1]) as f64, self.problem.dim() as f64);
        if self.is_grid() {
            let sites = (self.sites[0].len() + self.sites[1].len()) as f64;
            return count * dim * patch.sqrt() + sites * patch * 20.0;
        }
        let band = layout.size() as f64 * layout.width as f64;
        count * patch * (patch + 8.0 * dim) / 6.0 + band * (layout.width as f64 / 12.0 + dim)
    }

    /// The part of the effort of a line model that grows with the number of lines.
    pub fn model_cost(&self, lines: &Lines) -> f64 {
        if self.is_grid() {
            let probes = |d: usize| self.sites[d].len() * lines[d].line_count().min(2 * BLOCK);
            return 10.0 * (probes(0) + probes(1)) as f64;
        }
        let moved = (control_points(&lines[0]).len() + control_points(&lines[1]).len()) as f64;
        let layout = BandLayout::new(lines);
        moved * (layout.size() * self.problem.dim()) as f64 * (layout.width as f64 + moved) / 12.0
    }

    fn spend(&self, effort: f64) {
        self.effort.set(self.effort.get() + effort);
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
            self.is_cancelled.set(self.problem.options.progress.cancels(self.done.get()));
        }
        self.is_cancelled()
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
    pub fn replaced(&self, fit: &Fit, d: usize, lines: KnotLines) -> Result<Lines> {
        let other = fit.lines[1 - d].try_clone()?;
        Ok(if d == 0 { [lines, other] } else { [other, lines] })
    }

    /// A quick fit, solved again as a result.
    pub fn exact(&self, fit: &Fit) -> Result<Fit> {
        self.problem.exact(
            copy_of(&fit.lines)?,
            Some(ErrorModel { unit: self.problem.scaling.unit, fill: self.fill }),
        )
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
        let mut surface = self.problem.surface(fit)?;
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
