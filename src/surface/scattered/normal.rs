//! Quick fits to scattered points, on straight or curved lines, and their model for moving lines.
//!
//! They use the normal equations, which a light penalty on second differences keeps regular.
//!
//! The model is from L. Kaufman, "A variable projection method for solving separable nonlinear
//! least squares problems", 1975.

use super::panels::{Pass, add_products, group_points, run_pass};
use crate::Result;
use crate::linalg::symmetric::Symmetric;
use crate::linalg::vector::dot;
use crate::memory::{copied, zeros};
use crate::surface::data::observations::Cloud;
use crate::surface::layout::BandLayout;
use crate::surface::lines::{Lines, own_axis};
use crate::surface::penalty::second_differences;
use crate::surface::sensitivity::LineModel;
use crate::surface::solution::Fit;

/// With fewer spans than this, second differences grow as the square of a span's width, and their
/// penalty is lighter in proportion.
const FINE_SPANS: f64 = 8.0;

/// The fit whose second differences have the weight `fill`.
pub(crate) fn quick_fit(cloud: &Cloud, lines: Lines, fill: f64) -> Result<Fit> {
    let (layout, dim, mut design) =
        (BandLayout::new(&lines), cloud.dim, group_points(cloud, &lines)?);
    let (size, mut right) = (layout.size(), zeros(layout.size() * dim)?);
    let mut normal = Symmetric::zeros(size, layout.width)?;
    run_pass(cloud, &lines, &design, Pass::Normal(&mut normal, &mut right))?;
    let masses = layout.in_surface_order(1, |unknown, _| normal.at(unknown, unknown))?;
    let differences = [second_differences(&lines[0])?, second_differences(&lines[1])?];
    let fills = lines
        .each_ref()
        .map(|lines| fill * ((lines.line_count() + 1) as f64 / FINE_SPANS).min(1.0).powi(2));
    let penalty = || {
        (0..2).flat_map(|d| (0..size).map(move |unknown| (d, unknown))).filter_map(
            |(d, unknown)| {
                let indices = layout.indices(unknown);
                let entries = differences[d].get(indices[d])?;
                Some((layout.triple(indices, d), entries.map(|entry| entry * fills[d])))
            },
        )
    };
    for (unknowns, entries) in penalty() {
        for i in 0..3 {
            add_products(&mut normal, &unknowns[..=i], &entries.map(|entry| entry * entries[i]));
        }
    }
    normal.factor();
    for side in right.chunks_exact_mut(size) {
        // The second solve is penalised for its distance from the first. That takes back most
        // of the penalty's pull on what the data determine, and leaves holes as they are.
        let mut smooth = copied(side)?;
        normal.solve(&mut smooth);
        for (unknowns, entries) in penalty() {
            let difference: f64 = (0..3).map(|i| entries[i] * smooth[unknowns[i]]).sum();
            (0..3).for_each(|i| side[unknowns[i]] += entries[i] * difference);
        }
        normal.solve(side);
    }
    let coefficients = layout.in_surface_order(dim, |unknown, d| right[d * size + unknown])?;
    let mut residuals = zeros(cloud.values.len())?;
    run_pass(cloud, &lines, &design, Pass::Residuals(&coefficients, &mut residuals))?;
    design.factor = normal;
    let sum = dot(&residuals, &residuals);
    Ok(Fit { residuals, masses, design, ..Fit::new(lines, coefficients, sum) })
}

/// Kaufman's model of a quick fit's residual sum: that of Gauss and Newton in the coefficients
/// and the lines together, with the coefficients eliminated.
pub(crate) fn cloud_line_model(cloud: &Cloud, fit: &Fit) -> Result<LineModel> {
    let total = fit.lines.iter().map(|l| l.line_count() * own_axis(l).count()).sum();
    let mut model = LineModel { hessian: Symmetric::zeros(total, total)?, gradient: zeros(total)? };
    let factor = &fit.design.factor;
    for coordinate in 0..cloud.dim {
        let mut mixed = zeros(total * factor.size)?;
        run_pass(
            cloud,
            &fit.lines,
            &fit.design,
            Pass::Model(fit, coordinate, &mut model, &mut mixed),
        )?;
        mixed.chunks_exact_mut(factor.size).for_each(|column| factor.forward(column));
        dispatch!(|_simd| for (i, column) in mixed.chunks_exact(factor.size).enumerate() {
            for j in i..total {
                model.hessian.add(i, j, -dot(column, &mixed[j * factor.size..]));
            }
        });
    }
    Ok(model)
}
