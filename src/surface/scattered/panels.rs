//! The passes over scattered points that quick fits make.
//!
//! Points are grouped into cells, within which they share their B-splines and those of the lines.
//! A cell's points go through the recurrences eight at a time, and its products are summed before
//! they enter the normal equations.

use super::products::{PANEL, Products};
use super::strips::grouped;
use crate::Result;
use crate::linalg::symmetric::Symmetric;
use crate::memory::{TryGrow, collected, filled, reserved};
use crate::simd::{LANES, Lanes, Simd};
use crate::spline::basis;
use crate::spline::surface::Axis;
use crate::surface::data::observations::Cloud;
use crate::surface::layout::BandLayout;
use crate::surface::lines::{LineSet, Lines, control_points, own_axis};
use crate::surface::sensitivity::{LineModel, knot_derivatives, tape_len};
use crate::surface::solution::{Design, Fit, PanelCell};

/// One direction's B-splines on a block of points.
struct BlockBasis<V> {
    sites: V,
    /// The knot vector, if the direction is periodic.
    periodic_knots: Option<Vec<f64>>,
    /// The lines' own knots and B-splines, then the knots that they give and the B-splines on those.
    own_window: Vec<V>,
    own_values: Vec<V>,
    window: Vec<V>,
    values: Vec<V>,
}

impl<V: Lanes> BlockBasis<V> {
    fn new(lines: &LineSet, zero: V) -> Result<Self> {
        let (own, degree) = (own_axis(lines).degree, lines.degree);
        Ok(Self {
            sites: zero,
            periodic_knots: lines.is_periodic.then(|| lines.knot_vector(0.0)).transpose()?,
            own_window: filled(2 * own, zero)?,
            own_values: filled(own + 1, zero)?,
            window: filled(2 * degree, zero)?,
            values: filled(degree + 1, zero)?,
        })
    }

    #[inline(always)]
    fn load<S: Simd<Vector = V>>(
        &mut self,
        simd: S,
        lines: &LineSet,
        cell: &PanelCell,
        d: usize,
        sites: [V; 2],
    ) {
        let (own, first, degree) = (own_axis(lines), cell.line_firsts[d], lines.degree);
        for (i, knot) in self.own_window.iter_mut().enumerate() {
            *knot = simd.splat(own.knots[first + 1 + i]);
        }
        self.own_values[0] = simd.splat(1.0);
        for step in 1..=own.degree {
            basis::raise(
                &self.own_window,
                step,
                own.degree - 1,
                sites[1 - d],
                &mut self.own_values,
            );
        }
        let (count, points) = (lines.line_count(), control_points(lines));
        for (i, knot) in self.window.iter_mut().enumerate() {
            if let Some(knots) = &self.periodic_knots {
                *knot = simd.splat(knots[cell.firsts[d] + 1 + i]);
                continue;
            }
            *knot = match (cell.firsts[d] + i).checked_sub(degree) {
                None => simd.splat(lines.ends.0),
                Some(line) if line >= count => simd.splat(lines.ends.1),
                Some(line) => {
                    let points = &points[first * count + line..];
                    let mut offset = simd.splat(0.0);
                    for l in 1..=own.degree {
                        offset =
                            offset + self.own_values[l] * simd.splat(points[l * count] - points[0]);
                    }
                    simd.splat(points[0]) + offset
                }
            };
        }
        (self.sites, self.values[0]) = (sites[d], simd.splat(1.0));
        for step in 1..=degree {
            basis::raise(&self.window, step, degree - 1, sites[d], &mut self.values);
        }
    }
}

#[inline(always)]
fn gathered<S: Simd>(simd: S, values: &[f64], step: usize, points: &[u32; LANES]) -> S::Vector {
    let mut lanes = [0.0; LANES];
    for lane in 0..LANES {
        lanes[lane] = values[points[lane] as usize * step];
    }
    simd.load(&lanes)
}

/// What one pass over the points computes.
pub(super) enum Pass<'a> {
    /// The normal equations, with the right sides coordinate by coordinate.
    Normal(&'a mut Symmetric, &'a mut [f64]),
    /// The weighted residuals of these coefficients.
    Residuals(&'a [f64], &'a mut [f64]),
    /// For one coordinate of a fit, the products of the derivatives with respect to the lines:
    /// with each other and the residuals, and with the B-splines.
    Model(&'a Fit, usize, &'a mut LineModel, &'a mut [f64]),
}

pub(super) fn group_points(cloud: &Cloud, lines: &Lines) -> Result<Design> {
    let bounds = [0, 1].map(|d| [lines[d].line_count() + 1, own_axis(&lines[d]).count()]);
    let mut keys = filled(cloud.weights.len(), 0u32)?;
    for d in 0..2 {
        let (own, degree, is_curved) = (own_axis(&lines[d]), lines[d].degree, bounds[d][1] > 1);
        let (mut across, mut own_first, mut span) = (f64::NAN, 0, degree);
        let mut knots = lines[d].knot_vector(lines[1 - d].domain.0)?;
        for &i in &cloud.sorted[if is_curved { 1 - d } else { d }] {
            let (site, i) = (cloud.site(i as usize), i as usize);
            if is_curved && site[1 - d] != across {
                across = site[1 - d];
                own_first = own.span_of(across) - own.degree;
                lines[d].write_knot_vector(across, &mut knots);
            }
            if !(knots[span] <= site[d] && site[d] < knots[span + 1]) {
                span = Axis::new(&knots, degree).span_of(site[d]);
            }
            let key = (keys[i] as usize * bounds[d][0] + span - degree) * bounds[d][1] + own_first;
            keys[i] = key as u32;
        }
    }
    let (order, starts) = grouped(&keys, bounds.as_flattened().iter().product())?;
    let mut design = Design { points: reserved(order.len() / LANES)?, ..Design::default() };
    for (key, ends) in starts.windows(2).enumerate() {
        let parts = [key / (bounds[1][0] * bounds[1][1]), key % (bounds[1][0] * bounds[1][1])];
        for panel in order[ends[0] as usize..ends[1] as usize].chunks(PANEL * LANES) {
            let start = design.points.len();
            for block in panel.chunks(LANES) {
                let weight = |&i: &u32| cloud.weights[i as usize].min(cloud.heaviest);
                design.points.try_push(std::array::from_fn(|l| block[l.min(block.len() - 1)]))?;
                design
                    .weights
                    .try_push(std::array::from_fn(|l| block.get(l).map_or(0.0, weight)))?;
            }
            design.cells.try_push(PanelCell {
                firsts: [0, 1].map(|d| parts[d] / bounds[d][1]),
                line_firsts: [0, 1].map(|d| parts[d] % bounds[d][1]),
                blocks: start..design.points.len(),
            })?;
        }
    }
    Ok(design)
}

pub(super) fn run_pass(
    cloud: &Cloud,
    lines: &Lines,
    design: &Design,
    mut pass: Pass,
) -> Result<()> {
    dispatch!(|simd| run_pass_with(cloud, simd, lines, design, &mut pass))
}

/// A panel's features are the weighted B-splines, then the right sides or the residual, then
/// the derivatives with respect to the lines.
#[inline(always)]
fn run_pass_with<S: Simd>(
    cloud: &Cloud,
    simd: S,
    lines: &Lines,
    design: &Design,
    pass: &mut Pass,
) -> Result<()> {
    let (layout, dim, zero) = (BandLayout::new(lines), cloud.dim, simd.splat(0.0));
    let ([kx, ky], size) = (layout.orders, layout.size());
    let mut blocks = [BlockBasis::new(&lines[0], zero)?, BlockBasis::new(&lines[1], zero)?];
    let movable: usize = blocks.iter().map(|b| b.window.len() * b.own_values.len()).sum();
    let mut panel = filled(kx * ky + dim + movable, [zero; PANEL])?;
    let mut products = Products::new(match pass {
        Pass::Normal(..) => kx * ky + dim,
        Pass::Residuals(..) => 0,
        Pass::Model(..) => kx * ky + 1 + movable,
    })?;
    let (mut work, mut derivatives) = (filled(kx.max(ky), zero)?, filled(2 * kx.max(ky), zero)?);
    let (mut tape, mut moved) = (filled(tape_len(kx.max(ky)), zero)?, filled(movable, 0)?);
    let mut unknowns = filled(kx * ky, 0)?;
    let places = collected((0..kx * ky).map(|f| (f / ky * layout.counts[1] + f % ky) * dim))?;
    for cell in &design.cells {
        let (len, [a, b], mut moved_count) = (cell.blocks.len(), cell.firsts, 0);
        for (i, row) in unknowns.chunks_exact_mut(ky).enumerate() {
            row.iter_mut().enumerate().for_each(|(j, own)| *own = layout.unknown([a + i, b + j]));
        }
        let corner = (cell.firsts[0] * layout.counts[1] + cell.firsts[1]) * dim;
        for (slot, block) in cell.blocks.clone().enumerate() {
            let (points, weight) = (&design.points[block], simd.load(&design.weights[block]));
            let sites = [
                gathered(simd, &cloud.sites[0], 1, points),
                gathered(simd, &cloud.sites[1], 1, points),
            ];
            for d in 0..2 {
                blocks[d].load(simd, &lines[d], cell, d, sites);
            }
            for (i, features) in panel.chunks_exact_mut(ky).take(kx).enumerate() {
                let along = weight * blocks[0].values[i];
                for (feature, &across) in features.iter_mut().zip(&blocks[1].values) {
                    feature[slot] = along * across;
                }
            }
            match pass {
                Pass::Normal(..) => {
                    for d in 0..dim {
                        panel[kx * ky + d][slot] =
                            weight * gathered(simd, &cloud.values[d..], dim, points);
                    }
                }
                Pass::Residuals(coefficients, residuals) => {
                    for d in 0..dim {
                        let mut left = weight * gathered(simd, &cloud.values[d..], dim, points);
                        for (feature, place) in panel.iter().zip(&places) {
                            left =
                                left - feature[slot] * simd.splat(coefficients[corner + place + d]);
                        }
                        // Backwards, so that a point overwrites its repeats.
                        for (&i, value) in points.iter().zip(left.to_array()).rev() {
                            residuals[i as usize * dim + d] = value;
                        }
                    }
                }
                Pass::Model(fit, coordinate, ..) => {
                    let residual = gathered(simd, &fit.residuals[*coordinate..], dim, points);
                    panel[kx * ky][slot] = residual;
                    let (patch, mut offset) = (&fit.coefficients[corner + *coordinate..], 0);
                    moved_count = 0;
                    for d in 0..2 {
                        let (own, count, degree) =
                            (&blocks[d], lines[d].line_count(), lines[d].degree);
                        for i in 0..=degree {
                            let mut sum = zero;
                            for (j, &value) in blocks[1 - d].values.iter().enumerate() {
                                let place = places[if d == 0 { i * ky + j } else { j * ky + i }];
                                sum = value.mul_add(simd.splat(patch[place]), sum);
                            }
                            work[i] = weight * sum;
                        }
                        let length = simd.splat(lines[d].domain.1 - lines[d].domain.0);
                        let (work, units) = (&mut work[..=degree], [zero, simd.splat(1.0), length]);
                        knot_derivatives(
                            &own.window,
                            work,
                            own.sites,
                            units,
                            &mut tape,
                            &mut derivatives,
                        );
                        for (i, &derivative) in derivatives[..2 * degree].iter().enumerate() {
                            let Some(line) = lines[d].line_at(cell.firsts[d] + 1 + i) else {
                                continue;
                            };
                            for (l, &value) in own.own_values.iter().enumerate() {
                                panel[kx * ky + 1 + moved_count][slot] = value * derivative;
                                moved[moved_count] =
                                    offset + (cell.line_firsts[d] + l) * count + line;
                                moved_count += 1;
                            }
                        }
                        offset += count * own_axis(&lines[d]).count();
                    }
                }
            }
        }
        match pass {
            Pass::Normal(normal, right) => {
                products.load(simd, &panel[..kx * ky + dim], len);
                for i in 0..kx * ky {
                    add_products(normal, &unknowns[..=i], products.row(simd, i));
                }
                for (d, side) in right.chunks_exact_mut(size).enumerate() {
                    for (&row, sum) in unknowns.iter().zip(products.row(simd, kx * ky + d)) {
                        side[row] += sum;
                    }
                }
            }
            Pass::Residuals(..) => {}
            Pass::Model(_, _, model, mixed) => {
                products.load(simd, &panel[..kx * ky + 1 + moved_count], len);
                for (i, &row) in moved[..moved_count].iter().enumerate() {
                    let sums = products.row(simd, kx * ky + 1 + i);
                    for (&unknown, sum) in unknowns.iter().zip(sums) {
                        mixed[row * size + unknown] += sum;
                    }
                    model.gradient[row] += sums[kx * ky];
                    add_products(&mut model.hessian, &moved[..=i], &sums[kx * ky + 1..]);
                }
            }
        }
    }
    Ok(())
}

/// Adds the products of the last of these unknowns with each of them. A short period can make two
/// of them the same, and then their product stands on both sides of the diagonal.
#[inline(always)]
pub(super) fn add_products(matrix: &mut Symmetric, unknowns: &[usize], products: &[f64]) {
    let (others, row) = (&unknowns[..unknowns.len() - 1], unknowns[unknowns.len() - 1]);
    for (&column, &product) in others.iter().zip(products) {
        matrix.add(row, column, if column == row { 2.0 * product } else { product });
    }
    matrix.add(row, row, products[others.len()]);
}
