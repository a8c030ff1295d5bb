//! Any curve as a B-spline, within a tolerance.
//!
//! The knots start as the curve's breaks, each repeated as often as the smoothness there requires.
//! The spline interpolates the curve at the averages of the knots, and spans that are too far off
//! are split until none is. The distance is measured at sample points, with a margin for what lies
//! between them; it is not a proven bound.
//!
//! A span whose error is only the rounding of the curve's values is not split. Unless the caller
//! sets a limit, refinement also ends early if the tolerance is below rounding, or if the errors
//! steadily forecast more knots than the default limit.

use crate::error::Number;
use crate::limits::{MAX_ORDER, check_positive};
use crate::linalg::band_lu::{BandMatrix, Pivoting, folded};
use crate::linalg::scale::{distance, largest_magnitude};
use crate::memory::{TryGrow, collected, reserved, zeros};
use crate::spline::{Piecewise, basis, de_boor, knots};
use crate::{BSpline, Curve, Extrapolation, Result, Shortfall};
use std::f64::consts::PI;
use std::iter::repeat_n;

/// Above this, interpolation on graded knots amplifies errors faster than refinement removes them.
const HIGHEST_DEGREE: usize = 9;

/// The share of the tolerance that the sample points must meet.
const MARGIN: f64 = 0.9;

/// The least distance that is aimed for, against the size of the curve.
const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// A span that has been halved this often is as short as the doubles allow.
const ROUND_LIMIT: usize = 100;

/// A span is split only if its error is at least this share of its neighbours', from which a
/// smaller one may merely have leaked.
const LEAK: f64 = 0.2;

/// Refinement gives up on a tolerance only at this many knots, and 32 for each that it began with.
const PATIENCE: usize = 4096;

/// A span is not measured again if the spline on it has moved by less than this share of the goal.
const UNMOVED: f64 = 1e-3;

/// Without a limit from the caller, the knots may be this many times those at the curve's breaks.
const DEFAULT_KNOTS_PER_BREAK: usize = 16;

/// The knots allowed beyond those, which bounds the time and the memory.
const DEFAULT_SPARE_KNOTS: usize = 1_000_000;

/// Each round that nearly meets the goal aims lower by this factor.
const AIM_FACTOR: f64 = 0.85;

/// The lowest aim, as a share of the goal; lower would waste knots.
const LEAST_AIM: f64 = 0.25;

/// A jump in a derivative below this share of its size is put down to rounding.
const JUMP_NOISE: f64 = 1e-10;

/// The gap between two probes, as a share of a span: about the square root of rounding.
const PROBE_STEP: f64 = 3e-8;

/// The choices of a conversion.
#[derive(Clone, Copy, Debug, Default)]
pub struct ConversionOptions {
    /// The degree, from 1 to 9; 3 if none.
    pub degree: Option<usize>,
    /// The most interior knots that refinement may reach; if none, 16 times those that it starts
    /// with and a million more, and it gives up as soon as it sees that they will not do.
    pub max_knots: Option<usize>,
}

/// A B-spline no farther than `tolerance` from the curve at any x of its domain, with the same rule
/// outside. A curve that is already a B-spline is copied.
pub fn to_bspline(curve: &Curve, tolerance: f64, options: &ConversionOptions) -> Result<Curve> {
    check_positive("tolerance", tolerance)?;
    let degree = options.degree.unwrap_or(3);
    let is_allowed = (1..=HIGHEST_DEGREE).contains(&degree);
    ensure!(is_allowed, BadDegree, "degree = {degree} is outside 1 to {HIGHEST_DEGREE}");
    if curve.bspline().is_ok() {
        return curve.try_clone();
    }
    let (pieces, breaks) = (curve.pieces(), curve.pieces().breaks()?);
    let mut problem = Conversion { pieces, breaks: &breaks, degree, is_periodic: false };
    let (last, mut interior) = (breaks.len() - 1, reserved(breaks.len())?);
    problem.is_periodic =
        curve.extrapolation() == Extrapolation::Wrap && problem.multiplicity(last, 0) == 1;
    for i in 1..last {
        interior.try_extend(repeat_n(breaks[i], problem.multiplicity(i, i)))?;
    }
    let (spline, deviation, rounds, shortfall) =
        problem.refine(interior, tolerance, options.max_knots)?;

    let mut result = curve.reshaped(spline);
    (result.report.largest_deviation, result.report.iterations) = (deviation, rounds);
    (result.report.points, result.shortfall) = (curve.report.points, shortfall);
    result.details = curve.details.try_clone()?;
    Ok(result)
}

/// A spline, with its largest distance from the curve on each span.
struct Measured {
    spline: BSpline,
    errors: Vec<f64>,
}

struct Conversion<'a> {
    pieces: &'a dyn Piecewise,
    breaks: &'a [f64],
    degree: usize,
    is_periodic: bool,
}

impl Conversion<'_> {
    /// The knots needed where the span that ends at break `left` meets the one that starts at
    /// break `right`. A change within a rounding of the break counts as a jump.
    fn multiplicity(&self, left: usize, right: usize) -> usize {
        let sides = [(left, left - 1), (right, right + 1)].map(|(at, other)| {
            let (x, width) = (self.breaks[at], self.breaks[other] - self.breaks[at]);
            (
                x,
                (4.0 * f64::EPSILON * width.abs().max(x.abs()))
                    .min(0.5 * width.abs())
                    .copysign(width),
                width,
            )
        });
        let widest = sides[0].2.abs().max(sides[1].2.abs());
        let jumps = |order: usize, d: usize| {
            let at = |x: f64, order: usize| self.pieces.eval_extended(x, order, d);
            let (mut gap, mut allowed) = (0.0, 0.0);
            for (x, step, width) in sides {
                gap = at(x + step, order) - gap;
                let lower =
                    (0..=order).fold(0.0, |size, j| size / widest + at(x + 0.5 * width, j).abs());
                allowed +=
                    JUMP_NOISE * (lower + gap.abs()) + 4.0 * (at(x + step, order + 1) * step).abs();
            }
            gap.abs() > allowed
        };
        let first_jump =
            (0..self.degree).find(|&order| (0..self.pieces.dim()).any(|d| jumps(order, d)));
        first_jump.map_or(1, |order| self.degree + 1 - order)
    }

    /// Returns the spline, its measured distance, the number of rounds and how it falls short.
    fn refine(
        &self,
        mut interior: Vec<f64>,
        tolerance: f64,
        max_knots: Option<usize>,
    ) -> Result<(BSpline, f64, usize, Option<Shortfall>)> {
        let least = interior.len();
        let most = max_knots.unwrap_or(DEFAULT_KNOTS_PER_BREAK * least + DEFAULT_SPARE_KNOTS);
        let (mut round, mut share, mut earlier, mut forecasts) = (0, 1.0f64, None, [f64::MAX; 3]);
        loop {
            round += 1;
            let spline = self.interpolate(&interior)?;
            let floor = ROUNDING * largest_magnitude(spline.coefficients()).max(f64::MIN_POSITIVE);
            let goal = (MARGIN * tolerance).max(floor);
            let measured = self.measure(spline, earlier.take(), UNMOVED * goal)?;
            let worst = largest_magnitude(&measured.errors);
            ensure!(worst.is_finite(), Overflow, "curve overflows within its domain");
            let (added, forecast) = if worst > goal {
                self.splits(&measured, share * goal)?
            } else {
                (Vec::new(), 0.0)
            };
            // A split can tip its neighbour over, and so on down the line; aiming lower ends that.
            if worst < 2.0 * goal {
                share = (AIM_FACTOR * share).max(LEAST_AIM);
            }
            // At a corner the forecast is too high, but by then falls by a fifth in three rounds.
            let needs_too_many = forecast > (most as f64).max(0.9 * largest_magnitude(&forecasts));
            let is_hopeless = max_knots.is_none()
                && interior.len() + added.len() > 32 * least + PATIENCE
                && (tolerance < floor || needs_too_many);
            let is_full = interior.len() + added.len() > most || round == ROUND_LIMIT;
            if added.is_empty() || is_full || is_hopeless {
                let (asked, reached, count) = (Number(tolerance), Number(worst), interior.len());
                let shortfall = (worst > tolerance).then(|| match added.is_empty() || tolerance < floor {
                    true => shortfall!(
                        TargetNotReached,
                        "tolerance = {asked} is below rounding; the distance is {reached}"
                    ),
                    false => shortfall!(
                        LimitReached,
                        "{count} knots leave a distance of {reached}; tolerance = {asked} needs \
                         about {:.0} at degree = {}, and max_knots is {most}",
                        forecast.max((count + added.len()) as f64),
                        self.degree
                    ),
                });
                return Ok((measured.spline, worst, round, shortfall));
            }
            interior.try_extend(added)?;
            interior.sort_unstable_by(f64::total_cmp);
            (earlier, forecasts[round % 3]) = (Some(measured), forecast);
        }
    }

    /// The knots to add, and a forecast of how many there will be in the end.
    fn splits(&self, Measured { spline, errors }: &Measured, goal: f64) -> Result<(Vec<f64>, f64)> {
        let (knots, mut added, mut values) = (spline.knot_vector(), Vec::new(), Vec::new());
        let mut forecast = spline.interior_knots().len() as f64;
        for (i, (span, &error)) in spline.spans().zip(errors).enumerate() {
            let (start, width) = (knots[span], knots[span + 1] - knots[span]);
            let nearby = errors[i.saturating_sub(1)..errors.len().min(i + 2)]
                .iter()
                .fold(0.0f64, |a, &b| a.max(b));
            let shortest =
                16.0 * self.degree as f64 * (f64::EPSILON * start.abs()).max(f64::MIN_POSITIVE);
            if error <= goal || error < LEAK * nearby || width <= shortest {
                continue;
            }
            // Interpolation amplifies the noise, and more so at a higher degree.
            if error <= 4.0 * (self.degree + 1) as f64 * self.noise(spline, span, &mut values)? {
                continue;
            }
            let needed = (error / goal).powf(1.0 / (self.degree + 1) as f64);
            // Thirds, where they will do, spare the quarters that halving twice would give.
            let parts = if needed.ceil() == 3.0 { 3 } else { 2 };
            added.try_extend(
                (1..parts).map(|part| start + width * f64::from(part) / f64::from(parts)),
            )?;
            forecast += needed.max(2.0) - 1.0;
        }
        Ok((added, forecast))
    }

    /// How much the error changes over a step so short that only rounding can change it.
    fn noise(&self, spline: &BSpline, span: usize, values: &mut Vec<f64>) -> Result<f64> {
        let (start, end, dim) =
            (spline.knot_vector()[span], spline.knot_vector()[span + 1], spline.dim());
        let middle = start.midpoint(end);
        let x = [middle, (middle + PROBE_STEP * (end - start)).max(middle.next_up())];
        values.try_resize(2 * dim, 0.0)?;
        self.pieces.eval_inside(&x, 0, values);
        for (i, value) in values.iter_mut().enumerate() {
            *value -= spline.eval_on(span, x[i / dim], 0, i % dim);
        }
        Ok(distance(&values[..dim], &values[dim..]))
    }

    /// A span on which the spline is within `slack` of the `earlier` one keeps its error, and
    /// gains the difference.
    fn measure(&self, spline: BSpline, earlier: Option<Measured>, slack: f64) -> Result<Measured> {
        let (dim, count, knots) = (self.pieces.dim(), 4 * self.degree + 4, spline.knot_vector());
        let shares = collected(
            (0..count).map(|i| 0.5 - 0.5 * (PI * (i as f64 + 0.5) / count as f64).cos()),
        )?;
        let (mut x, mut exact, mut near) = (Vec::new(), Vec::new(), Vec::new());
        let (mut errors, mut next_break) = (reserved(knots.len())?, 1);
        let mut former = earlier
            .iter()
            .flat_map(|old| old.spline.spans().zip(&old.errors).map(|(at, e)| (&old.spline, at, e)))
            .peekable();
        for span in spline.spans() {
            let (start, end, width) = (knots[span], knots[span + 1], knots[span + 1] - knots[span]);
            let is_at_break =
                [start == self.breaks[next_break - 1], end == self.breaks[next_break]];
            next_break += usize::from(is_at_break[1]);
            let kept = former.next_if(|(old, at, _)| old.knot_vector()[*at] == start).and_then(
                |(old, at, error)| Some(error + movement((old, at), (&spline, span), slack)?),
            );
            if let Some(error) = kept {
                errors.try_push(error)?;
                continue;
            }
            x.clear();
            x.try_extend(shares.iter().map(|share| start + width * share))?;
            // A stiff piece turns in a thin layer beside its break.
            let layer = (2..10).map(|k| width * 0.125f64.powi(k));
            if is_at_break[0] {
                x.try_extend(layer.clone().map(|depth| start + depth).chain([start]))?;
            }
            if is_at_break[1] {
                x.try_extend(layer.map(|depth| end - depth).chain([end]))?;
            }
            if end < self.pieces.domain().1 {
                x.iter_mut().for_each(|x| *x = x.min(end.next_down()));
            }
            exact.try_resize(x.len() * dim, 0.0)?;
            near.try_resize(x.len() * dim, 0.0)?;
            self.pieces.eval_inside(&x, 0, &mut exact);
            spline.eval_inside(&x, 0, &mut near);
            errors.try_push(largest_distance(&exact, &near, dim))?;
        }
        // The copy leaves behind the table that evaluation built.
        Ok(Measured { spline: spline.try_clone()?, errors })
    }

    /// The spline on these knots that agrees with the curve at their averages.
    fn interpolate(&self, interior: &[f64]) -> Result<BSpline> {
        let (degree, dim, (start, end)) = (self.degree, self.pieces.dim(), self.pieces.domain());
        let make = if self.is_periodic { knots::periodic } else { knots::clamped };
        let knots = make(degree, (start, end), interior)?;
        let count = knots.len() - degree - 1;
        let (size, reach) =
            if self.is_periodic { (count - degree, 2 * degree) } else { (count, degree) };
        let position = |i: usize| if self.is_periodic { folded(i % size, size) } else { i };
        let mut matrix = BandMatrix::new(size, reach, reach, Pivoting::Partial)?;
        let (mut sites, mut weights, mut span) = (zeros(size)?, [0.0; MAX_ORDER], degree);
        for row in 0..size {
            let inner = &knots[row + 1..=row + degree];
            let mut x =
                inner[0] + inner.iter().map(|knot| (knot - inner[0]) / degree as f64).sum::<f64>();
            if x < start {
                x = (end - (start - x).rem_euclid(end - start)).max(start);
            } else if x == knots[row + degree + 1] && x < end {
                // This B-spline ends in a jump, and takes its left side.
                x = x.next_down();
            }
            let x = x.min(end);
            let is_in = |span: &usize| knots[*span] <= x && x < knots[span + 1];
            span = (span..count.min(span + 2))
                .find(is_in)
                .unwrap_or_else(|| knots::find_span(&knots, degree, x));
            basis::values(&knots, degree, span, x, &mut weights);
            for (j, &weight) in
                weights[..=degree].iter().enumerate().filter(|(_, weight)| **weight != 0.0)
            {
                *matrix.entry(position(row), position(span - degree + j)) += weight;
            }
            sites[position(row)] = x;
        }
        let mut right = zeros(size.saturating_mul(dim))?;
        self.pieces.eval_inside(&sites, 0, &mut right);
        let too_close =
            |_| error!(Undetermined, "the breaks of curve are too close for degree = {degree}");
        matrix.factor().map_err(too_close)?.solve(&mut right, dim);
        let coefficients =
            collected((0..count * dim).map(|i| right[position(i / dim) * dim + i % dim]))?;
        BSpline::from_solution(degree, dim, knots, coefficients)
    }
}

/// A bound on the distance between two splines, each on one span, if they have the same knots
/// around it and the bound is within `slack`.
fn movement(old: (&BSpline, usize), new: (&BSpline, usize), slack: f64) -> Option<f64> {
    let (degree, dim) = (new.0.degree(), new.0.dim());
    let windows =
        [old, new].map(|(spline, span)| de_boor::window(spline.knot_vector(), degree, span));
    if windows[0] != windows[1] {
        return None;
    }
    let [before, after] = [old, new]
        .map(|(spline, span)| &spline.coefficients()[(span - degree) * dim..(span + 1) * dim]);
    Some(largest_distance(before, after, dim)).filter(|&bound| bound <= slack)
}

/// The largest distance between two lists of points, pair by pair.
fn largest_distance(a: &[f64], b: &[f64], dim: usize) -> f64 {
    let larger = |most: f64, next: f64| if next > most { next } else { most };
    match dim {
        1 => a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, larger),
        _ => a
            .chunks_exact(dim)
            .zip(b.chunks_exact(dim))
            .map(|(a, b)| distance(a, b))
            .fold(0.0, larger),
    }
}
