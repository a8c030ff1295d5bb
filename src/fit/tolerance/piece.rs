//! The fit of one smooth piece: least squares, then thinning, and again while flaws remain.

use super::outline::{Flaws, Outline};
use super::projection::{MOST_COUPLED_DIM, Vector, dot};
use super::removal::Pace;
use super::thinning::Thinning;

use crate::data::polygon_lengths;
use crate::error::Number;
use crate::fit::effort::Effort;
use crate::fit::near_ties::is_plain_gap;
use crate::fit::options::FitOptions;
use crate::fit::overshoot::{Anchored, Corridor, CorridorWidth, Overshoot};
use crate::fit::search::{
    Criterion, GrowthTarget, KnotLayout, KnotSearch, WorkingSpline, find_misses, grow_anchored,
    prune_where,
};
use crate::least_squares::{Points, Space};
use crate::memory::{TryGrow, collected, copied};
use crate::{ErrorKind, Result, Shortfall};

/// The shares of the tolerance to which least squares is fitted again, until the thinned curve is
/// fair.
const RESTARTS: [f64; 3] = [0.25, 0.06, 0.015];

/// Beyond this many spans, a spline with one for every few points is following their noise.
const MANY_SPANS: usize = 200;
const POINTS_PER_SPAN: usize = 3;

/// A turn this many times as sharp as is allowed is reported as a cusp.
const CUSP: f64 = 10.0;

/// Says that the curve has a flaw that no refit removed.
pub fn unfair(flaw: &str, at: f64) -> Shortfall {
    shortfall!(
        TargetNotReached,
        "the curve is within the tolerance, but {flaw} near the parameter {}: mark a corner there, or change the tolerance",
        Number(at)
    )
}

/// A smooth piece through points with distinct sites. A point's own tolerance is the common one
/// over its weight.
pub struct Piece<'a> {
    pub points: Points<'a>,
    pub space: Space<'a>,
    pub tolerance: f64,
    /// Whether the parameters are free.
    pub has_outline: bool,
    pub options: &'a FitOptions<'a>,
    pub effort: &'a Effort<'a>,
    pub pace: Pace,
}

impl Piece<'_> {
    /// The spline and the corrected parameters. One that overshoots, has a flaw or is a polygon
    /// says so in `caveat`.
    pub fn fit(&self, caveat: &mut Option<Shortfall>) -> Result<(WorkingSpline, Vec<f64>)> {
        let Self { points, space, tolerance, effort, .. } = *self;
        let corridor = self.corridor(points, space.is_periodic.then_some(space.domain.1))?;
        let (start, mut sites) = (self.least_squares(&corridor, tolerance), copied(points.x)?);
        // Sites a few roundings apart leave no room for anchors, and then only the polygon is
        // sound.
        let has_failed = match &start {
            Ok((_, shortfall)) => shortfall.is_some() && !effort.is_cancelled(),
            Err(error) => error.kind() == ErrorKind::Undetermined,
        };
        if has_failed && !space.is_periodic && space.pins.iter().all(|pin| pin.tangent.is_none()) {
            if points.x.len() > 2 {
                *caveat = Some(shortfall!(
                    Regularized,
                    "no smooth curve of degree {} stays near the points from {} to {}: it is their polygon there",
                    space.degree,
                    Number(space.domain.0),
                    Number(space.domain.1)
                ));
            }
            return Ok((WorkingSpline::polygon(&points, space.degree)?, sites));
        }
        let (mut spline, shortfall) = start?;
        *caveat = caveat.take().or(shortfall);
        if self.has_outline {
            let flaws = self.thin_fairly(&corridor, &mut spline, &mut sites)?;
            let cusp = (flaws.sharpness > CUSP).then(|| unfair("has a cusp", flaws.sharpest));
            let tangle = flaws.tangle.map(|at| unfair("has a hook or crosses itself", at));
            *caveat = caveat.take().or(tangle).or(cusp);
        } else if points.dim <= MOST_COUPLED_DIM {
            let (widths, outline, directions) = (corridor.widths()?, None, [None; 2]);
            Thinning {
                points,
                widths,
                space,
                tolerance,
                outline,
                directions,
                effort,
                pace: self.pace,
            }
            .run(&mut spline, &mut sites)?;
        }
        Ok((spline, sites))
    }

    fn corridor<'c>(&'c self, points: Points<'c>, period_end: Option<f64>) -> Result<Corridor<'c>> {
        let width_rule = CorridorWidth { share: CorridorWidth::TOLERANCE, error: self.tolerance };
        Corridor::new(points, self.space.degree, period_end, width_rule, self.effort)
    }

    /// A spline within `tolerance` at the given parameters, and whether it overshoots.
    fn least_squares(
        &self,
        corridor: &Corridor,
        tolerance: f64,
    ) -> Result<(WorkingSpline, Option<Shortfall>)> {
        let (space, (start, end)) = (self.space, self.space.domain);
        let mut anchored = Anchored::new(corridor);
        let padding = padding(corridor, space.least_sites(space.least_knots()))?;
        if !padding.is_empty() {
            anchored.add(&padding, tolerance / 4.0)?;
        }
        let mut first = collected(
            self.options.knots.iter().copied().filter(|&knot| start < knot && knot < end),
        )?;
        if first.len() < space.least_knots() {
            first = space.even_knots(space.least_knots())?;
        }
        let layout = grow_anchored(
            &mut anchored,
            space,
            self.effort,
            &first,
            GrowthTarget::Within(tolerance),
            &mut |search, layout| prune_within(search, layout, tolerance),
        )?;
        Ok((WorkingSpline::of(layout.view())?, anchored.shortfall(layout.view())?))
    }

    /// Thins a parametric `spline`. While flaws remain, it starts again from nearer the points.
    fn thin_fairly(
        &self,
        corridor: &Corridor,
        spline: &mut WorkingSpline,
        sites: &mut Vec<f64>,
    ) -> Result<Flaws> {
        let Self { points, mut space, tolerance, effort, .. } = *self;
        let outline = Outline::new(points, &space, tolerance)?;
        // The given parameters need not measure length, but a corridor in space must.
        let (n, lengths) =
            (points.x.len(), polygon_lengths(points.y, points.dim, space.is_periodic)?);
        let spatial =
            self.corridor(Points { x: &lengths[..n], ..points }, lengths.get(n).copied())?;
        let slopes = [self.options.start_slope, self.options.end_slope];
        let directions = [0, 1].map(|end| {
            let tangent = space.pins[end].tangent.take_if(|_| slopes[end].is_none())?;
            let (mut direction, length) = (Vector::default(), dot(tangent, tangent).sqrt());
            direction.iter_mut().zip(tangent).for_each(|(unit, part)| *unit = part / length);
            (length > 0.0).then_some(direction)
        });
        let widths = spatial.widths()?;
        let thinning = Thinning {
            points,
            widths,
            space,
            tolerance,
            outline: Some(&outline),
            directions,
            effort,
            pace: self.pace,
        };
        let mut spans = spline.view().span_count();
        thinning.run(spline, sites)?;
        let mut flaws = outline.flaws(spline.view(), sites, &outline.radii)?;
        for share in RESTARTS {
            let is_noise = spans > MANY_SPANS.max(n / POINTS_PER_SPAN);
            if !flaws.are_clear() || is_noise || effort.is_spent() {
                break;
            }
            let mut other = match self.least_squares(corridor, share * tolerance) {
                Ok((other, None)) => other,
                Err(error) if error.kind() != ErrorKind::Undetermined => return Err(error),
                _ => break,
            };
            let mut other_sites = copied(points.x)?;
            spans = other.view().span_count();
            thinning.run(&mut other, &mut other_sites)?;
            let other_flaws = outline.flaws(other.view(), &other_sites, &outline.radii)?;
            if other_flaws.is_better_than(&flaws) && !effort.is_spent() {
                (*spline, *sites, flaws) = (other, other_sites, other_flaws);
            } else if flaws.tangle.is_none() {
                break;
            }
        }
        Ok(flaws)
    }
}

/// Places for anchors, evenly in each gap that has room, if there are fewer than `least` sites.
fn padding(corridor: &Corridor, least: usize) -> Result<Vec<Overshoot>> {
    let (x, mut places) = (corridor.points.x, Vec::new());
    let ends = |gap: usize| Some((gap, x[gap], corridor.gap_end(gap)?.0));
    let gaps =
        (0..x.len()).filter_map(ends).filter(|(_, start, end)| is_plain_gap(corridor, end - start));
    let sites = gaps.clone().take(least).count() + usize::from(corridor.period_end.is_none());
    let Some(missing @ 1..) = least.checked_sub(sites) else { return Ok(places) };
    let has_room = |&(_, start, end): &(usize, f64, f64)| {
        end - start
            > 2.0 * (missing + 1) as f64 * (start.next_up() - start).max(end - end.next_down())
    };
    let each = missing.div_ceil(gaps.clone().filter(has_room).count().max(1));
    for (gap, start, end) in gaps.filter(has_room) {
        let (width, at) = (corridor.widths()?[gap], |i: usize| i as f64 / (each + 1) as f64);
        places.try_extend((1..=each).map(|i| Overshoot {
            x: start + (end - start) * at(i),
            gap,
            width,
            ratio: 1.0,
        }))?;
    }
    Ok(places)
}

/// Removes the knots that least squares does not need to keep the points within the tolerance.
fn prune_within(search: &KnotSearch, mut layout: KnotLayout, tolerance: f64) -> Result<KnotLayout> {
    let criterion = Criterion::Sum(search.points.x.len() as f64 * tolerance * tolerance);
    prune_where(search, &mut layout, criterion, &mut |fit, places| {
        find_misses(search, fit.view(), tolerance, places)
    })?;
    Ok(layout)
}
