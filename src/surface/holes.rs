//! Least squares that does not separate, by rotations, with a penalty where the data leave holes.
//!
//! The points of one strip of patches are first reduced in a narrow band of their own, so a point
//! costs the same however many patches there are. The strips' triangles then enter the whole band.
//!
//! A hole is where the fitted surface would magnify the data's errors many times. The variance of
//! the surface is read from the band of the inverse, on a lattice. Only the coefficients that
//! cause it are penalised, so data that determine the surface get the plain least-squares fit.

use super::cloud::Cloud;
use super::penalty::{Layout, mean_knots, second_differences};
use super::problem::{Fit, Lines};
use super::symmetric::Symmetric;
use crate::Result;
use crate::limits::MAX_ORDER;
use crate::linalg::band_qr::BandQr;
use crate::memory::{TryGrow, collected, filled, zeros};
use crate::spline::surface::Axis;

/// The weights, against a light point's, of the second differences that make any system regular,
/// and of the first differences that settle what even those leave open.
const FAINT: f64 = 1e-5;
const FAINTEST: f64 = 1e-8;

/// Errors magnified less than the first are never a hole, and more than the second always.
const MAGNIFICATIONS: (f64, f64) = (30.0, 1e3);

/// In between, it is one if the surface's standard error exceeds this share of the data's range.
const TOLERATED: f64 = 0.1;

/// The second differences that the penalty expects in a hole, as a share of the data's range.
const EXPECTED: f64 = 0.02;

/// The B-splines of both directions at any point.
struct Basis<'a> {
    lines: &'a Lines,
    /// The knot vector of each direction whose lines are straight.
    straight: [Option<Vec<f64>>; 2],
    firsts: [usize; 2],
    values: [[f64; MAX_ORDER]; 2],
    window: [f64; 2 * MAX_ORDER],
}

impl<'a> Basis<'a> {
    fn new(lines: &'a Lines) -> Result<Self> {
        let knots = |d: usize| {
            let is_straight = lines[d].parameter_count() == 0;
            is_straight.then(|| lines[d].knot_vector(lines[1 - d].domain.0)).transpose()
        };
        let straight = [knots(0)?, knots(1)?];
        Ok(Self { lines, straight, firsts: [0; 2], values: [[0.0; _]; 2], window: [0.0; _] })
    }

    #[inline]
    fn move_to(&mut self, point: [f64; 2]) {
        for d in 0..2 {
            let (lines, values) = (&self.lines[d], &mut self.values[d]);
            self.firsts[d] = match &self.straight[d] {
                Some(knots) => {
                    Axis::new(knots, lines.degree).weights(point[d], 0, self.firsts[d], values)
                }
                None => lines.values(d, point, &mut self.window, values),
            };
        }
    }

    /// The unknowns that live at the point, and their values.
    fn terms(&self, layout: Layout) -> impl Iterator<Item = (usize, f64)> + Clone {
        let ([a, b], [wx, wy]) = (self.firsts, &self.values);
        (0..layout.orders[0]).flat_map(move |i| {
            (0..layout.orders[1]).map(move |j| (layout.unknown([a + i, b + j]), wx[i] * wy[j]))
        })
    }
}

/// The indices of `keys`, which are below `bound`, in order of their keys; and where each key's
/// run starts, with the total last.
pub(super) fn grouped(keys: &[u32], bound: usize) -> Result<(Vec<u32>, Vec<u32>)> {
    let (mut order, mut starts) = (filled(keys.len(), 0u32)?, filled(bound + 1, 0u32)?);
    keys.iter().for_each(|&key| starts[key as usize] += 1);
    (1..=bound).for_each(|key| starts[key] += starts[key - 1]);
    for (i, &key) in keys.iter().enumerate().rev() {
        starts[key as usize] -= 1;
        order[starts[key as usize] as usize] = i as u32;
    }
    Ok((order, starts))
}

impl Cloud {
    /// The least-squares fit. `range` is that of the values, and `fill` the weight of the second
    /// differences in a hole; by default the residuals decide it.
    pub fn exact(&self, lines: Lines, range: f64, fill: Option<f64>) -> Result<Fit> {
        let (layout, dim, light) = (Layout::new(&lines), self.dim, self.weight_at(0.1)?);
        let mut basis = Basis::new(&lines)?;
        let plain = self.triangle(&mut basis, layout)?;
        let penalised = |weight: &dyn Fn(usize) -> f64| {
            with_penalty(&plain, &lines, dim, weight, FAINTEST * light)
        };
        let faint = penalised(&|_| FAINT * light)?;
        let spare = self.weights.len().saturating_sub(layout.size()).max(1);
        let noise = (plain.residual_sum() / spare as f64).sqrt();
        let limit = (TOLERATED * range * light / noise).clamp(MAGNIFICATIONS.0, MAGNIFICATIONS.1);
        let is_weak = weak_unknowns(&faint, &mut basis, layout, limit / light, light)?;
        // One open coefficient unsettles its neighbours too; the diagonal counts only the first.
        let is_open = |&u: &usize| is_weak[u] && plain.diagonal(u) * MAGNIFICATIONS.0 < light;
        let undetermined =
            (0..layout.size()).filter(is_open).count().max(is_weak.contains(&true).into());
        let system = if undetermined > 0 {
            drop(faint);
            let fill = fill.unwrap_or((noise / (EXPECTED * range)).min(light)).max(FAINT * light);
            penalised(&|unknown| if is_weak[unknown] { fill } else { FAINT * light })?
        } else if (0..layout.size()).all(|unknown| plain.diagonal(unknown) > FAINT * light) {
            plain
        } else {
            // Such as the coefficients between curved lines that lie outside the domain.
            faint
        };
        let mut solution = zeros(layout.size() * dim)?;
        system.solve(&mut solution);
        let mut residuals = zeros(self.values.len())?;
        for (i, point) in residuals.chunks_exact_mut(dim).enumerate() {
            basis.move_to(self.site(i));
            for (d, residual) in point.iter_mut().enumerate() {
                let fitted: f64 = basis.terms(layout).map(|(u, b)| b * solution[u * dim + d]).sum();
                *residual = self.weights[i] * (self.values[i * dim + d] - fitted);
            }
        }
        let coefficients =
            layout.in_surface_order(dim, |unknown, d| solution[unknown * dim + d])?;
        let sum = residuals.iter().map(|r| r * r).sum();
        Ok(Fit { residuals, undetermined, ..Fit::new(lines, coefficients, sum) })
    }

    /// The triangle of the data alone.
    fn triangle(&self, basis: &mut Basis, layout: Layout) -> Result<BandQr> {
        let (slow, fast, dim) = (layout.slow, 1 - layout.slow, self.dim);
        let (depth, length) = (layout.orders[slow], layout.counts[fast]);
        let keys = collected((0..self.weights.len()).map(|i| {
            basis.move_to(self.site(i));
            layout.unknown(basis.firsts) as u32
        }))?;
        let (order, starts) = grouped(&keys, layout.size())?;
        let mut whole = BandQr::new(layout.size(), layout.width, dim)?;
        let mut strip = BandQr::new(depth * length, depth * layout.orders[fast], dim)?;
        let (mut narrow, mut wide) = (zeros(depth * layout.orders[fast])?, zeros(layout.width)?);
        let (mut right, mut sum) = (zeros(dim)?, 0.0);
        for first in (0..layout.size()).step_by(length) {
            strip.reset();
            for &i in &order[starts[first] as usize..starts[first + length] as usize] {
                let (i, weight) = (i as usize, self.weights[i as usize]);
                basis.move_to(self.site(i));
                for (entries, along) in narrow.chunks_exact_mut(depth).zip(&basis.values[fast]) {
                    let across = &basis.values[slow];
                    entries
                        .iter_mut()
                        .zip(across)
                        .for_each(|(e, across)| *e = weight * along * across);
                }
                right.iter_mut().zip(&self.values[i * dim..]).for_each(|(r, z)| *r = weight * z);
                strip.add_row(basis.firsts[fast] * depth, &narrow, &right);
            }
            sum += strip.residual_sum();
            for unknown in (0..depth * length).filter(|&unknown| strip.diagonal(unknown) != 0.0) {
                let ((band, _, right), start) = (strip.row(unknown), unknown / depth);
                let reach = layout.orders[fast].min(length - start);
                let wide = &mut wide[..(depth - 1) * length + reach];
                wide.fill(0.0);
                for (at, &entry) in (unknown % depth..depth * reach).zip(band) {
                    wide[at % depth * length + at / depth] = entry;
                }
                whole.add_row(first + start, wide, right);
            }
        }
        // A row with no entries carries the strips' residual sum.
        right.fill(0.0);
        right[0] = sum.sqrt();
        whole.add_row(layout.size() - 1, &[], &right);
        Ok(whole)
    }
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
    let layout = Layout::new(lines);
    let differences = [second_differences(&lines[0])?, second_differences(&lines[1])?];
    let mut system = BandQr::new(layout.size(), layout.width, dim)?;
    let (mut row, nothing) = (zeros(layout.width)?, zeros(dim)?);
    for unknown in 0..layout.size() {
        let ((band, _, right), indices) = (plain.row(unknown), layout.indices(unknown));
        system.add_row(unknown, band, right);
        for d in 0..2 {
            let step = layout.steps[d];
            let mut add = |entries: &[f64], weight: f64| {
                let row = &mut row[..=(entries.len() - 1) * step];
                row.fill(0.0);
                entries.iter().enumerate().for_each(|(i, entry)| row[i * step] = weight * entry);
                system.add_row(unknown, row, &nothing);
            };
            if let Some(entries) = differences[d].get(indices[d]) {
                add(entries, (0..3).map(|i| weight(unknown + i * step)).fold(0.0, f64::max));
            }
            if indices[d] == 0 && layout.counts[d] > 1 {
                add(&[-1.0, 1.0], slope);
            }
        }
    }
    Ok(system)
}

/// The poorly determined unknowns that live where the surface's standard error is above `limit`,
/// for weighted errors of 1.
fn weak_unknowns(
    system: &BandQr,
    basis: &mut Basis,
    layout: Layout,
    limit: f64,
    light: f64,
) -> Result<Vec<bool>> {
    let inverse = Symmetric::from_triangle(system, layout.width)?.inverse()?;
    let lattice = |d: usize| {
        let (lines, mut places) = (&basis.lines[d], Vec::new());
        let is_curved = basis.straight.iter().any(Option::is_none);
        let parts = if is_curved { 8 } else { lines.degree.div_ceil(2).clamp(2, 4) };
        let knots = mean_knots(lines)?;
        let inside = |knot: f64| knot.clamp(lines.domain.0, lines.domain.1);
        for (from, to) in knots.windows(2).map(|pair| (inside(pair[0]), inside(pair[1]))) {
            let steps = 0..if from < to { parts } else { 0 };
            places.try_extend(steps.map(|i| from + (to - from) * (i as f64 / parts as f64)))?;
        }
        places.try_push(lines.domain.1)?;
        Ok(places)
    };
    let (lattice, mut is_weak) = ([lattice(0)?, lattice(1)?], filled(layout.size(), false)?);
    let is_within = |variance: f64, limit: f64| variance.abs().sqrt() <= limit;
    for point in lattice[0].iter().flat_map(|&x| lattice[1].iter().map(move |&y| [x, y])) {
        basis.move_to(point);
        let own = |unknown: usize| inverse.at(unknown, unknown);
        // The surface is a mean of its coefficients, so it is no less certain than all of them.
        if !basis.terms(layout).all(|(unknown, _)| is_within(own(unknown), limit))
            && !is_within(inverse.form(basis.terms(layout)), limit)
        {
            for (unknown, _) in basis.terms(layout) {
                is_weak[unknown] |= !is_within(own(unknown), MAGNIFICATIONS.0 / light);
            }
        }
    }
    Ok(is_weak)
}
