//! Tracing a front: the path along which a fit's residuals are largest.
//!
//! The residuals are binned into an image, and what is smooth across the path's direction is taken
//! out. Dynamic programming then finds the brightest path of bounded slope, which may start and end
//! anywhere. Turning has a cost, so that a path keeps to its own front where two cross.

use crate::BSpline;
use crate::Result;
use crate::least_squares::Space;
use crate::limits::{MAX_MAGNITUDE, MAX_ORDER};
use crate::linalg::band_qr::BandQr;
use crate::memory::{TryGrow, collected, filled, zeros};
use crate::spline::surface::Axis;
use crate::surface::data::observations::Cloud;
use crate::surface::lines::LineSet;
use crate::surface::penalty::second_differences;
use crate::surface::search::state::KnotLineSearch;
use crate::surface::solution::Fit;

/// The most rows of the image, which the path crosses one by one, and the most columns.
const ROWS: usize = 40;
const COLUMNS: usize = 128;

/// The steepest path, with the domain taken as a square.
const STEEPEST: f64 = 4.0;

/// The longest step from row to row, in columns, so that a byte can number the steps.
const LONGEST_STEP: usize = 100;

/// The most that a path's step changes from row to row, in columns, and what the square of that
/// change costs, as a share of the brightest pixel. A change by one is rounding, and nearly free.
const SHARPEST_TURN: usize = 3;
const TURN_COST: f64 = 0.15;
const FREE_TURN: f64 = 0.75;

/// The blur reaches over one column in this many.
const COLUMNS_PER_RADIUS: usize = 24;

/// A pixel adds to a path only what it has above this many times the mean.
const THRESHOLD: f64 = 1.5;

/// A line along a ridge has at most this many spans, with at least this many points to each.
const MOST_SPANS: usize = 16;
const POINTS_PER_SPAN: usize = 4;

/// Fewer spans will do if they stay within this factor of the distance that the most reach, or
/// within this share of the domain, which is half a column.
const DISTANCE_FACTOR: f64 = 1.5;
const CLOSE_ENOUGH: f64 = 0.004;

/// A place on a path, both coordinates as shares of the domain, and how prominent it is.
#[derive(Clone, Copy)]
pub(super) struct RidgePoint {
    across: f64,
    along: f64,
    weight: f64,
}

struct ResidualImage {
    rows: usize,
    columns: usize,
    /// The root mean square of the sharp part of the residuals near each pixel.
    pixels: Vec<f64>,
    /// The mean place of the points in each row, and in each column.
    centres: [Vec<f64>; 2],
}

impl ResidualImage {
    fn new(search: &KnotLineSearch, cloud: &Cloud, fit: &Fit, d: usize) -> Result<Self> {
        let (count, domain) = (cloud.weights.len(), search.problem.domain);
        let side = (count as f64).sqrt() as usize;
        let rows = ROWS
            .min(search.sites[1 - d].len())
            .min(if search.sites[1 - d].len() > 4 * side { side / 2 } else { ROWS })
            .max(1);
        let columns = COLUMNS.min(search.sites[d].len()).min(count / rows).max(1);
        let (mut sums, mut counts) = (zeros(rows * columns * cloud.dim)?, zeros(rows * columns)?);
        let (mut centres, mut members) =
            ([zeros(rows)?, zeros(columns)?], [zeros(rows)?, zeros(columns)?]);
        for (i, residual) in fit.residuals.chunks_exact(cloud.dim).enumerate() {
            let mut bins = [0; 2];
            for (side, axis) in [1 - d, d].into_iter().enumerate() {
                let place =
                    (cloud.sites[axis][i] - domain[axis].0) / (domain[axis].1 - domain[axis].0);
                bins[side] = (place * (centres[side].len() - 1) as f64 + 0.5) as usize;
                centres[side][bins[side]] += place;
                members[side][bins[side]] += 1.0;
            }
            let pixel = bins[0] * columns + bins[1];
            residual.iter().enumerate().for_each(|(c, r)| sums[c * counts.len() + pixel] += r);
            counts[pixel] += 1.0;
        }
        for (centres, members) in centres.iter_mut().zip(&members) {
            let last = (centres.len() - 1).max(1) as f64;
            for (bin, (centre, &members)) in centres.iter_mut().zip(members).enumerate() {
                *centre = if members > 0.0 { *centre / members } else { bin as f64 / last };
            }
        }
        let (radius, mut squares) = (Self::radius(columns), zeros(counts.len())?);
        let mean_near = |pixel: usize, radius: usize, of: &[f64]| {
            let (start, column) = (pixel - pixel % columns, pixel % columns);
            let near = || column.saturating_sub(radius)..columns.min(column + radius + 1);
            let blurred = |of: &[f64]| -> f64 {
                near().map(|j| (radius + 1 - j.abs_diff(column)) as f64 * of[start + j]).sum()
            };
            blurred(of) / blurred(&counts).max(1.0)
        };
        for sums in sums.chunks_exact(counts.len()) {
            for (pixel, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0.0) {
                // A window that is even about its pixel takes a slope for no front.
                let reach = (2 * radius).min(pixel % columns).min(columns - 1 - pixel % columns);
                let sharp = sums[pixel] / count - mean_near(pixel, reach, sums);
                squares[pixel] += count * sharp * sharp;
            }
        }
        let pixels = collected((0..counts.len()).map(|i| mean_near(i, radius, &squares).sqrt()))?;
        Ok(Self { rows, columns, pixels, centres })
    }

    /// Wide enough to merge the two lobes of residuals beside a step.
    fn radius(columns: usize) -> usize {
        (columns / COLUMNS_PER_RADIUS).max(1)
    }

    fn brightest(&self) -> f64 {
        self.pixels.iter().fold(0.0, |a, b| b.max(a))
    }

    /// The row and the column of each pixel of the brightest path, last first.
    fn brightest_path(&self) -> Result<Vec<(usize, usize)>> {
        let Self { rows, columns, pixels, .. } = self;
        let threshold = THRESHOLD * pixels.iter().sum::<f64>() / pixels.len() as f64;
        let reach = ((STEEPEST * *columns as f64 / *rows as f64).ceil() as usize).min(LONGEST_STEP);
        let brightest = self.brightest();
        let costs: [f64; SHARPEST_TURN + 1] = std::array::from_fn(|turn| {
            TURN_COST * brightest * (turn as f64 - FREE_TURN).max(0.0).powi(2)
        });
        // A state is a pixel, and the step that led to it, counted from the steepest to the left.
        let steps = 2 * reach + 1;
        let (mut above, mut scores) = (zeros(columns * steps)?, zeros(columns * steps)?);
        let (mut turns, mut end) = (filled(pixels.len() * steps, None)?, (f64::MIN, (0, 0, 0)));
        for (row, pixels) in pixels.chunks_exact(*columns).enumerate() {
            for (column, brightness) in pixels.iter().enumerate() {
                for step in 0..steps {
                    let (from, mut best) = ((column + reach).wrapping_sub(step), (0.0, None));
                    let near = step.saturating_sub(SHARPEST_TURN)..steps.min(step + costs.len());
                    for before in if from < *columns { near } else { 0..0 } {
                        let score = above[from * steps + before] - costs[before.abs_diff(step)];
                        if score > best.0 {
                            best = (score, Some(before as u8));
                        }
                    }
                    let score = best.0 + brightness - threshold;
                    scores[column * steps + step] = score;
                    turns[(row * columns + column) * steps + step] = best.1;
                    if score >= end.0 {
                        end = (score, (row, column, step));
                    }
                }
            }
            std::mem::swap(&mut above, &mut scores);
        }
        let path = std::iter::successors(Some(end.1), |&(row, column, step)| {
            let before = turns[(row * columns + column) * steps + step]?;
            Some((row - 1, column + reach - step, usize::from(before)))
        });
        collected(path.map(|(row, column, _)| (row, column)))
    }
}

/// The ridge in the residuals along the most prominent front that lines of direction `d` could
/// follow.
pub(super) fn trace(
    search: &KnotLineSearch,
    cloud: &Cloud,
    fit: &Fit,
    d: usize,
) -> Result<Vec<RidgePoint>> {
    let (image, mut ridge) = (ResidualImage::new(search, cloud, fit, d)?, Vec::new());
    let (radius, brightest) = (ResidualImage::radius(image.columns), image.brightest());
    for (row, column) in image.brightest_path()? {
        let pixels = &image.pixels[row * image.columns..][..image.columns];
        let (mut moment, mut mass) = (0.0, 0.0);
        for j in column.saturating_sub(2 * radius)..pixels.len().min(column + 2 * radius + 1) {
            let excess = (pixels[j] - 0.5 * pixels[column]).max(0.0) / brightest;
            (moment, mass) = (moment + excess * image.centres[1][j], mass + excess);
        }
        if mass > 0.0 {
            let (across, weight) = (image.centres[0][row], pixels[column] / brightest);
            ridge.try_push(RidgePoint { across, along: moment / mass, weight })?;
        }
    }
    ridge.reverse();
    Ok(ridge)
}

/// The control points, on `axis`, of the spline that passes closest to the ridge and runs on
/// straight beyond it, and its distance from it; all as shares of the domain.
pub(super) fn through(ridge: &[RidgePoint], axis: Axis) -> Result<(Vec<f64>, f64)> {
    const STIFFNESS: f64 = 0.02;
    let (mut system, (start, end)) = (BandQr::new(axis.count(), 4, 1)?, axis.domain());
    let row = &mut [0.0; MAX_ORDER][..=axis.degree];
    for point in ridge {
        let first = axis.weights(start + (end - start) * point.across, 0, 0, row);
        row.iter_mut().for_each(|entry| *entry *= point.weight);
        system.add_row(first, row, &[point.along * point.weight]);
    }
    let total: f64 = ridge.iter().map(|point| point.weight * point.weight).sum();
    let distance = (system.residual_sum() / total).sqrt();
    let shape = crate::spline::surface::KnotLines::straight(
        axis.degree,
        (start, end),
        axis.interior(),
        (0.0, 1.0),
    )?;
    for (first, entries) in second_differences(&LineSet::open(shape))?.iter().enumerate() {
        system.add_row(first, &entries.map(|entry| STIFFNESS * entry), &[0.0]);
    }
    let mut points = zeros(axis.count())?;
    system.solve(&mut points);
    Ok((points, distance))
}

/// The knot vector of this many even spans.
pub(super) fn even_knots(degree: usize, domain: (f64, f64), spans: usize) -> Result<Vec<f64>> {
    let space = Space::new(degree, domain, false);
    space.knot_vector(&space.even_knots(spans - 1)?)
}

/// The knot vector of the fewest even cubic spans on `across` that follow the ridge about as well
/// as any number does.
pub(super) fn knots_to_follow(ridge: &[RidgePoint], across: (f64, f64)) -> Result<Vec<f64>> {
    let even = |spans: usize| even_knots(3, across, spans);
    let distance = |spans: usize| Ok(through(ridge, Axis::new(&even(spans)?, 3))?.1);
    let most = (ridge.len() / POINTS_PER_SPAN).clamp(1, MOST_SPANS);
    let enough: f64 = (DISTANCE_FACTOR * distance(most)?).max(CLOSE_ENOUGH);
    for spans in 1..most {
        if distance(spans)? <= enough {
            return even(spans);
        }
    }
    even(most)
}

/// The lines that are closest to these on another knot vector, in order.
pub(super) fn respaced(lines: &BSpline, degree: usize, knots: Vec<f64>) -> Result<BSpline> {
    const SAMPLES: usize = 12;
    let (axis, dim) = (Axis::new(&knots, degree), lines.dim());
    let (mut system, mut right) = (BandQr::new(axis.count(), degree + 1, dim)?, zeros(dim)?);
    let row = &mut [0.0; MAX_ORDER][..=degree];
    for pair in knots.windows(2).filter(|pair| pair[0] < pair[1]) {
        for step in 0..SAMPLES {
            let at = pair[0] + (pair[1] - pair[0]) * ((step as f64 + 0.5) / SAMPLES as f64);
            (0..dim).for_each(|i| right[i] = lines.eval_on(lines.span_of(at), at, 0, i));
            system.add_row(axis.weights(at, 0, 0, row), row, &right);
        }
    }
    let mut points = zeros(axis.count() * dim)?;
    system.solve(&mut points);
    for point in &mut points {
        *point = if point.is_nan() { 0.0 } else { point.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE) };
    }
    points.chunks_exact_mut(dim).for_each(|row| row.sort_unstable_by(f64::total_cmp));
    BSpline::from_solution(degree, dim, knots, points)
}
