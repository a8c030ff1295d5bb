//! The suspects: points far from stiff fits under the weights of Huber, "Robust estimation of a
//! location parameter" (1964).
//!
//! The first fit is too stiff to follow a burst of outliers. Each later one is finer, so that less
//! of the signal passes for noise, and sees only the points that are still trusted.

use super::series::{ROUNDING, Series};
use crate::Result;
use crate::least_squares::{Points, Space, SpanFit, visit_squares};
use crate::linalg::quantile::{NORMAL_MEDIAN_SIZE, median};
use crate::memory::{TryGrow, collected, copied};

/// The points in a span of the first fits are a fifth of all, within these limits. A fit resists
/// a burst of about half as many.
const FIRST_SPANS: usize = 5;
const MOST_SPAN_POINTS: usize = 64;
const LEAST_FIRST_SPAN_POINTS: usize = 14;

/// The finest fit has at least this many points in a span, and any fit this many sites.
const LEAST_SPAN_POINTS: usize = 4;
const LEAST_SPAN_SITES: usize = 3;

/// With fewer points in a span a fit takes up much of the noise. It then counts only if the
/// residuals fall this many times, which shows that they were signal.
const SAFE_SPAN_POINTS: usize = 10;
const LEAST_FALL: f64 = 2.0;

/// The degree of all but the first two fits. A high one follows a smooth signal on long spans.
const FINE_DEGREE: usize = 5;

/// A fit needs this many points for each coefficient of a span.
const POINTS_PER_TERM: usize = 3;

/// The rounds of reweighting for the first fit, which starts from a constant, and for the others.
const FIRST_ROUNDS: usize = 14;
const LATER_ROUNDS: usize = 6;

/// A residual pulls no harder beyond this many standard deviations. That is near the least
/// absolute values, which resist more outliers than Huber's usual 1.345.
const HUBER_CORNER: f64 = 0.5;

/// A point is suspect beyond this many.
const SUSPECT: f64 = 3.5;

/// A fit sees no larger value, which would cost the others their digits.
const LARGEST_VALUE: f64 = 1e6;

/// Clears the flags of the suspects.
pub fn distrust_suspects(series: &Series, is_trusted: &mut [bool]) -> Result<()> {
    let n = series.x.len();
    let mut span_points = (n / FIRST_SPANS).clamp(LEAST_FIRST_SPAN_POINTS, MOST_SPAN_POINTS);
    let points = series.points();
    let trusted = (0..n).filter(|&i| is_trusted[i]);
    let mut sizes = collected(trusted.map(|i| points.y[i].abs() * points.weight(i)))?;
    // The lower the degree, the harder a fit is to bend towards outliers at an end.
    for (degree, rounds) in [(1, FIRST_ROUNDS), (2, LATER_ROUNDS)] {
        if fit(points, is_trusted, (degree, span_points), rounds, &mut sizes)? {
            distrust_far_points(&mut sizes, is_trusted)?;
        }
    }
    while span_points >= LEAST_SPAN_POINTS {
        let before = standard_deviation(&sizes)?;
        if !fit(points, is_trusted, (FINE_DEGREE, span_points), LATER_ROUNDS, &mut sizes)?
            || span_points < SAFE_SPAN_POINTS && LEAST_FALL * standard_deviation(&sizes)? > before
        {
            break;
        }
        distrust_far_points(&mut sizes, is_trusted)?;
        span_points = span_points * 3 / 5;
    }
    Ok(())
}

/// One fit, if the trusted points allow it. `sizes` has their weighted residuals, before and after.
fn fit(
    all: Points,
    is_trusted: &[bool],
    (degree, span_points): (usize, usize),
    rounds: usize,
    sizes: &mut [f64],
) -> Result<bool> {
    let kept = || (0..all.x.len()).filter(|&i| is_trusted[i]);
    let x = collected(kept().map(|i| all.x[i]))?;
    if x.len() < POINTS_PER_TERM * (degree + 1) - 1 || x[0] == x[x.len() - 1] {
        return Ok(false);
    }
    let y = collected(kept().map(|i| all.y[i].clamp(-LARGEST_VALUE, LARGEST_VALUE)))?;
    let own = collected(kept().map(|i| all.weight(i)))?;
    let (knots, mut weights) = (knots_among(&x, span_points)?, copied(&own)?);
    let space = Space::new(degree, (x[0], x[x.len() - 1]), false);
    for _ in 0..rounds {
        let corner = HUBER_CORNER * standard_deviation(sizes)?;
        for ((weight, own), size) in weights.iter_mut().zip(&own).zip(&*sizes) {
            *weight = own * (corner / size.min(LARGEST_VALUE)).min(1.0).sqrt();
        }
        let points = Points { x: &x, y: &y, dim: 1, weights: Some(&weights) };
        let mut fit = SpanFit::new(points, space)?;
        fit.fit(&knots)?;
        let is_tame = fit.coefficients().iter().all(|c| c.abs() < LARGEST_VALUE / ROUNDING);
        if !is_tame || fit.undetermined().is_some() {
            return Ok(false);
        }
        visit_squares(fit.view(), &points, &mut |first, squares| {
            (first..).zip(squares).for_each(|(i, square)| sizes[i] = square.sqrt() * own[i]);
            Ok(())
        })?;
    }
    Ok(true)
}

fn distrust_far_points(sizes: &mut Vec<f64>, is_trusted: &mut [bool]) -> Result<()> {
    let limit = SUSPECT * standard_deviation(sizes)?;
    for (flag, &size) in is_trusted.iter_mut().filter(|flag| **flag).zip(&*sizes) {
        *flag = size <= limit;
    }
    sizes.retain(|&size| size <= limit);
    Ok(())
}

fn standard_deviation(sizes: &[f64]) -> Result<f64> {
    Ok((median(&mut copied(sizes)?) / NORMAL_MEDIAN_SIZE).max(ROUNDING))
}

/// Knots with about `span_points` points between them.
fn knots_among(x: &[f64], span_points: usize) -> Result<Vec<f64>> {
    let share = x.len() as f64 / (x.len() as f64 / span_points as f64).round().max(1.0);
    let (mut knots, mut sites, mut due) = (Vec::new(), 1, share);
    for i in (1..x.len()).filter(|&i| x[i] > x[i - 1]) {
        if i as f64 >= due && sites >= LEAST_SPAN_SITES {
            knots.try_push(x[i])?;
            (sites, due) = (0, (due + share).max(i as f64 + share / 2.0));
        }
        sites += 1;
    }
    if sites < LEAST_SPAN_SITES {
        knots.pop();
    }
    Ok(knots)
}
