//! Least squares that does not separate, by rotations, with a penalty where the data leave holes.
//!
//! A hole is where the fitted surface would magnify the data's errors many times. The variance of
//! the surface is read from the band of the inverse, on a lattice. If there is a hole, the poorly
//! determined coefficients are penalised. Otherwise the result is the plain least-squares fit.

use super::strips::{PointBasis, data_triangle};
use crate::Result;
use crate::linalg::band_qr::BandQr;
use crate::linalg::symmetric::Symmetric;
use crate::memory::{TryGrow, collected, zeros};
use crate::surface::data::observations::Cloud;
use crate::surface::layout::BandLayout;
use crate::surface::lines::Lines;
use crate::surface::penalty::{FAINTEST, mean_knots, second_differences};
use crate::surface::solution::Fit;

/// The weight, against a light point's, of the second differences that make any system regular.
const FAINT: f64 = 1e-5;

/// A diagonal entry below this, against a light point's weight, is rounding.
const SINGULAR: f64 = 1e-11;

/// Errors magnified less than the first are never a hole, and more than the second always.
const MAGNIFICATIONS: (f64, f64) = (30.0, 1e3);

/// In between, it is one if the surface's standard error exceeds this share of the data's range.
const TOLERATED: f64 = 0.1;

/// Where there is a hole, coefficients that magnify errors more than this are penalised.
const WEAK: f64 = 5.0;

/// The second differences that the penalty expects in a hole, as a share of the data's range.
const EXPECTED: f64 = 0.02;

/// The lattice has this many places to a span where lines curve, and no more where they do not.
const FINEST_LATTICE: usize = 8;

/// What a search, which trusts the standard errors, knows better than the residuals do.
#[derive(Clone, Copy)]
pub(crate) struct KnownErrors {
    /// A weighted residual of one standard error.
    pub unit: f64,
    /// The weight of the second differences in a hole.
    pub fill: f64,
    /// Whether the surface is known to overshoot, so that any weak coefficients make a hole.
    pub overshoots: bool,
}

/// The most that a surface may magnify errors of this size in values of this range.
pub(crate) fn tolerated_magnification(error: f64, range: f64) -> f64 {
    (TOLERATED * range / error).max(MAGNIFICATIONS.0)
}

/// The least-squares fit. `range` is that of the values.
pub(crate) fn exact_fit(
    cloud: &Cloud,
    lines: Lines,
    range: f64,
    errors: Option<KnownErrors>,
) -> Result<Fit> {
    let (layout, dim, light) = (BandLayout::new(&lines), cloud.dim, cloud.light_weight()?);
    let mut basis = PointBasis::new(&lines)?;
    let plain = data_triangle(cloud, &mut basis, layout)?;
    let penalised =
        |weight: &dyn Fn(usize) -> f64| with_penalty(&plain, &lines, dim, weight, FAINTEST * light);
    let faint = penalised(&|_| FAINT * light)?;
    let spare = cloud.weights.len().saturating_sub(layout.size()).max(1);
    let noise = (plain.residual_sum() / spare as f64).sqrt();
    // A fit that nearly interpolates has small residuals whatever the noise.
    let error = errors.filter(|_| spare < layout.size()).map_or(noise, |e| e.unit.max(noise));
    let limit = tolerated_magnification(error / light, range).min(MAGNIFICATIONS.1);
    let limit = if errors.is_some_and(|errors| errors.overshoots) { WEAK } else { limit };
    let is_weak = weak_unknowns(&faint, &mut basis, layout, limit / light, light)?;
    // One open coefficient unsettles its neighbours too; the diagonal counts only the first.
    let is_open = |&u: &usize| is_weak[u] && plain.diagonal(u) * MAGNIFICATIONS.0 < light;
    let in_holes = (0..layout.size()).filter(is_open).count().max(is_weak.contains(&true).into());
    // At a high degree, a coefficient can be open and yet move the surface too little for a hole.
    let is_straight = basis.straight.iter().all(Option::is_some);
    let is_singular = |&u: &usize| is_straight && plain.diagonal(u) < SINGULAR * light;
    let undetermined = in_holes.max((0..layout.size()).filter(is_singular).count());
    let system = if in_holes > 0 {
        drop(faint);
        let by_residuals = (noise / (EXPECTED * range)).min(light);
        let fill = errors.map_or(by_residuals, |errors| errors.fill).max(FAINT * light);
        penalised(&|unknown| if is_weak[unknown] { fill } else { FAINT * light })?
    } else if (0..layout.size()).all(|unknown| plain.diagonal(unknown) > FAINT * light) {
        plain
    } else {
        // Such as the coefficients between curved lines that lie outside the domain.
        faint
    };
    let mut solution = zeros(layout.size() * dim)?;
    system.solve(&mut solution);
    let coefficients = layout.in_surface_order(dim, |unknown, d| solution[unknown * dim + d])?;
    let mut residuals = zeros(cloud.values.len())?;
    for (i, point) in residuals.chunks_exact_mut(dim).enumerate() {
        basis.move_to(cloud.site(i));
        let ([a, b], [wx, wy]) = (basis.firsts, &basis.values);
        for (d, residual) in point.iter_mut().enumerate() {
            let along_row = |r: usize| -> f64 {
                let row = &coefficients[((a + r) * layout.counts[1] + b) * dim + d..];
                (0..layout.orders[1]).map(|j| wy[j] * row[j * dim]).sum()
            };
            let fitted: f64 = (0..layout.orders[0]).map(|r| wx[r] * along_row(r)).sum();
            *residual = cloud.weights[i] * (cloud.values[i * dim + d] - fitted);
        }
    }
    let sum = residuals.iter().map(|r| r * r).sum();
    Ok(Fit { residuals, undetermined, ..Fit::new(lines, coefficients, sum) })
}

/// A triangle, with second differences weighted by the largest `weight` of their unknowns, and
/// first differences weighted by `slope`.
fn with_penalty(
    plain: &BandQr,
    lines: &Lines,
    dim: usize,
    weight: &dyn Fn(usize) -> f64,
    slope: f64,
) -> Result<BandQr> {
    let layout = BandLayout::new(lines);
    let differences = [second_differences(&lines[0])?, second_differences(&lines[1])?];
    let mut system = BandQr::new(layout.size(), layout.width, dim)?;
    let (mut row, nothing) = (zeros(layout.width)?, zeros(dim)?);
    for unknown in 0..layout.size() {
        let ((band, _, right), indices) = (plain.row(unknown), layout.indices(unknown));
        system.add_row(unknown, band, right);
        for d in 0..2 {
            let mut add = |unknowns: &[usize], entries: &[f64], weight: f64| {
                let row = &mut row[..=unknowns.iter().fold(0, |most, u| most.max(u - unknown))];
                row.fill(0.0);
                unknowns
                    .iter()
                    .zip(entries)
                    .for_each(|(u, entry)| row[u - unknown] += weight * entry);
                system.add_row(unknown, row, &nothing);
            };
            // Each difference comes with its least unknown, which across a seam is not its first.
            let count = layout.distinct[d];
            for back in 0..if layout.is_periodic[d] { count.min(3) } else { 1 } {
                let mut first = indices;
                first[d] = (indices[d] + count - back) % count;
                let Some(entries) = differences[d].get(first[d]) else { continue };
                let unknowns = layout.triple(first, d);
                if unknowns.iter().all(|&other| other >= unknown) {
                    add(&unknowns, entries, unknowns.into_iter().map(weight).fold(0.0, f64::max));
                }
            }
            if indices[d] == 0 && count > 1 && !layout.is_periodic[d] {
                add(&[unknown, unknown + layout.steps[d]], &[-1.0, 1.0], slope);
            }
        }
    }
    Ok(system)
}

/// The poorly determined unknowns, if anywhere the surface's standard error is above `limit` for
/// weighted errors of 1.
fn weak_unknowns(
    system: &BandQr,
    basis: &mut PointBasis,
    layout: BandLayout,
    limit: f64,
    light: f64,
) -> Result<Vec<bool>> {
    let inverse = Symmetric::from_triangle(system, layout.width)?.inverse()?;
    let lattice = |d: usize| {
        let (lines, mut places) = (&basis.lines[d], Vec::new());
        let is_curved = basis.straight.iter().any(Option::is_none);
        // A few long spans of high degree need more places each than many do.
        let least = (2 * lines.count() / (lines.line_count() + 1)).min(FINEST_LATTICE);
        let parts = least.max(if is_curved {
            FINEST_LATTICE
        } else {
            lines.degree.div_ceil(2).clamp(2, 4)
        });
        let knots = mean_knots(lines)?;
        let inside = |knot: f64| knot.clamp(lines.domain.0, lines.domain.1);
        for (from, to) in knots.windows(2).map(|pair| (inside(pair[0]), inside(pair[1]))) {
            let steps = 0..if from < to { parts } else { 0 };
            places.try_extend(steps.map(|i| from + (to - from) * (i as f64 / parts as f64)))?;
        }
        places.try_push(lines.domain.1)?;
        Ok(places)
    };
    let lattice = [lattice(0)?, lattice(1)?];
    let is_within = |variance: f64, limit: f64| variance.abs().sqrt() <= limit;
    let own = |unknown: usize| inverse.at(unknown, unknown);
    let mut points = lattice[0].iter().flat_map(|&x| lattice[1].iter().map(move |&y| [x, y]));
    let has_hole = points.any(|point| {
        basis.move_to(point);
        // The surface is a mean of its coefficients, so it is no less certain than all of them.
        !basis.terms(layout).all(|(unknown, _)| is_within(own(unknown), limit))
            && !is_within(inverse.form(basis.terms(layout)), limit)
    });
    collected((0..layout.size()).map(|unknown| has_hole && !is_within(own(unknown), WEAK / light)))
}
