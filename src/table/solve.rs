//! The solve along each axis, and the check of its result.

use super::conditions::{AxisConditions, TableData, along};
use super::layout::{DistinctSites, Source};
use crate::data::{allowed_miss, is_tame};
use crate::interpolate::End;
use crate::limits::MAX_RANK;
use crate::linalg::scale::{distance, largest_magnitude};
use crate::memory::{TryGrow, collected, reserved, zeros};
use crate::spline::table::odometer::{Odometer, strides};
use crate::spline::table::{Table, TableAxis};
use crate::{Extrapolation, Result, Shortfall};

/// The lines that are solved together: enough to share a factorisation, few enough for the cache.
const PANEL_LINES: usize = 128;

/// A panel has at most one line in this many, which bounds the memory when the lines are few...
const PANEL_SHARE: usize = 8;

/// ...unless it has no more values than this.
const SMALL_PANEL: usize = 4096;

/// The table through every value of a grid. A site given twice counts once.
///
/// ```
/// use shinai::table::{AxisConditions, TableData, interpolate};
///
/// let axes = [AxisConditions::new(&[0.0, 1.0], 1), AxisConditions::new(&[0.0, 2.0], 1)];
/// let table = interpolate(&TableData::new(&axes, &[0.0, 2.0, 10.0, 12.0]))?;
/// assert_eq!(table.value(&[0.5, 1.0]), 6.0);
/// # Ok::<(), shinai::Error>(())
/// ```
pub fn interpolate(data: &TableData) -> Result<Table> {
    data.check()?;
    if let [axis] = data.axes {
        return of_one_axis(axis, data);
    }
    let (mut distinct, mut bases) = (Vec::new(), Vec::new());
    for (a, axis) in data.axes.iter().enumerate() {
        distinct.try_push(DistinctSites::new(axis).map_err(|error| along(a, &error))?)?;
        bases.try_push(basis_of(axis, &distinct[a].sites).map_err(|error| along(a, &error))?)?;
    }
    let axis_of = |a: usize| TableAxis::new(&bases[a].0, data.axes[a].degree, bases[a].1);
    let axes = collected((0..bases.len()).map(axis_of))?;
    let extents = collected(axes.iter().map(|axis| axis.basis_count()))?;
    let mut coefficients = zeros(Table::grid_len(&extents, data.dim)?)?;
    let strides = strides(&extents, data.dim);
    let sources = Source::all(data, &distinct)?;
    for source in &sources {
        source.check_ties(data.axes, &distinct)?;
        source.copy_to(&distinct, &strides, &mut coefficients)?;
    }
    let (lines, mut may_miss) =
        (Lines { axes: data.axes, distinct: &distinct, extents: &extents, strides }, false);
    for a in 0..axes.len() {
        may_miss |= lines.solve(a, &mut coefficients).map_err(|error| along(a, &error))?;
    }
    may_miss |= !is_tame(&coefficients, data.values);
    let mut table = Table::from_solution(&axes, data.dim, coefficients)?;
    if may_miss {
        table.shortfall = miss_of(&table, data, &distinct, &sources[0])?;
    }
    Ok(table)
}

/// A table of rank 1 is the curve through its values.
fn of_one_axis(axis: &AxisConditions, data: &TableData) -> Result<Table> {
    let curve = axis.curve(axis.sites, data.values, axis.ends.map(End::given));
    let mut table = Table::of_curve(curve.map_err(|error| along(0, &error))?)?;
    // A table has other arithmetic than a curve, and may miss a value that the curve meets.
    if table.shortfall.is_none() && !is_tame(table.coefficients(), data.values) {
        let distinct = [DistinctSites::new(axis).map_err(|error| along(0, &error))?];
        table.shortfall = miss_of(&table, data, &distinct, &Source::all(data, &distinct)?[0])?;
    }
    Ok(table)
}

/// The knot vector and the rule that the curve method gives an axis, whatever the values.
fn basis_of(axis: &AxisConditions, sites: &[f64]) -> Result<(Vec<f64>, Extrapolation)> {
    let flat = zeros(sites.len().max(axis.degree))?;
    let curve = axis.curve(sites, &flat[..sites.len()], axis.given_counts().map(|n| &flat[..n]))?;
    let rule = curve.extrapolation();
    Ok((curve.into_bspline()?.into_parts().0, rule))
}

/// The lines of the array, whose extents are the numbers of B-splines.
struct Lines<'a> {
    axes: &'a [AxisConditions<'a>],
    distinct: &'a [DistinctSites],
    extents: &'a [usize],
    strides: [usize; MAX_RANK],
}

impl Lines<'_> {
    /// Turns each line along axis `a` into its coefficients, and says whether any fell short.
    fn solve(&self, a: usize, all: &mut [f64]) -> Result<bool> {
        let (axis, sites) = (&self.axes[a], &self.distinct[a].sites[..]);
        let (extent, stride, given) = (self.extents[a], self.strides[a], axis.given_counts());
        let (count, rows) = (all.len() / extent, sites.len() + given[0] + given[1]);
        let width =
            (count / PANEL_SHARE).min(PANEL_LINES).max(SMALL_PANEL / extent).clamp(1, count);
        let (mut starts, mut panel) = (reserved(width)?, zeros(rows * width)?);
        let mut falls_short = false;
        for first in (0..count).step_by(width) {
            let lines = first..count.min(first + width);
            starts.clear();
            starts.try_extend(lines.map(|line| line / stride * extent * stride + line % stride))?;
            let (width, panel) = (starts.len(), &mut panel[..rows * starts.len()]);
            for (i, row) in panel.chunks_exact_mut(width).enumerate() {
                let from = &all[i * stride..];
                row.iter_mut().zip(&starts).for_each(|(value, &start)| *value = from[start]);
            }
            let (values, derivatives) = panel.split_at_mut(sites.len() * width);
            if !derivatives.is_empty() {
                self.estimate_mixed(a, &starts, values, derivatives)?;
            }
            let curve = axis.curve(sites, values, derivatives.split_at(given[0] * width).into())?;
            falls_short |= curve.shortfall().is_some();
            for (i, row) in curve.bspline()?.coefficients().chunks_exact(width).enumerate() {
                let to = &mut all[i * stride..];
                row.iter().zip(&starts).for_each(|(&value, &start)| to[start] = value);
            }
        }
        Ok(falls_short)
    }

    /// A line that holds a later axis's derivatives ends in mixed ones, which nobody gave. They
    /// are taken from the not-a-knot spline through it.
    fn estimate_mixed(
        &self,
        a: usize,
        starts: &[usize],
        values: &[f64],
        derivatives: &mut [f64],
    ) -> Result<()> {
        let is_on_face = |start: usize| {
            (a + 1..self.axes.len()).any(|b| {
                self.axes[b].given_counts() != [0, 0]
                    && start / self.strides[b] % self.extents[b] >= self.distinct[b].sites.len()
            })
        };
        let mixed = collected((0..starts.len()).filter(|&line| is_on_face(starts[line])))?;
        if mixed.is_empty() {
            return Ok(());
        }
        let (axis, sites) = (&self.axes[a], &self.distinct[a].sites);
        let free = AxisConditions::new(sites, axis.degree.min(sites.len() - 1));
        let (curve, mut estimates) = (free.curve(sites, values, [&[]; 2])?, zeros(starts.len())?);
        let mut rows = derivatives.chunks_exact_mut(starts.len());
        for (side, count) in axis.given_counts().into_iter().enumerate() {
            let lowest = if matches!(axis.ends[side], End::Clamped(_)) { 1 } else { count + 1 };
            for (order, row) in (lowest..lowest + count).zip(&mut rows) {
                curve.eval(&[sites[side * (sites.len() - 1)]], order, &mut estimates)?;
                mixed.iter().for_each(|&line| row[line] = estimates[line]);
            }
        }
        Ok(())
    }
}

/// The shortfall of a table that, as it evaluates, misses one of its values.
fn miss_of(
    table: &Table,
    data: &TableData,
    distinct: &[DistinctSites],
    values: &Source,
) -> Result<Option<Shortfall>> {
    let (rank, dim) = (table.rank(), table.dim());
    let mut queries = collected(distinct.iter().map(|axis| &axis.sites[..]))?;
    let counts = collected(queries.iter().map(|sites| sites.len()))?;
    let mut slab = zeros(Table::grid_len(&counts[1..], dim)?)?;
    let (mut x, mut alone) = (zeros(rank)?, zeros(dim)?);
    let (mut cells, mut worst) = (Odometer::new(&counts), (0.0, 0));
    for site in distinct[0].sites.chunks(1) {
        queries[0] = site;
        table.eval_grid(&queries, &[0; MAX_RANK][..rank], &mut slab)?;
        for point in slab.chunks_exact(dim) {
            let cell = cells.advance().expect("a cell for each point");
            let at = values.offset(distinct, cell);
            // A single point has other arithmetic than a grid.
            (0..rank).for_each(|a| x[a] = distinct[a].sites[cell[a]]);
            table.eval(&x, &[0; MAX_RANK][..rank], &mut alone)?;
            let value = &values.values[at..][..dim];
            let gap = distance(point, value).max(distance(&alone, value));
            worst = if gap > worst.0 { (gap, at) } else { worst };
        }
    }
    let rise = |(axis, own): (&AxisConditions, &DistinctSites)| {
        let gap = (own.sites[own.sites.len() - 1] - own.sites[0]) / own.sites.len() as f64;
        axis.ends.iter().map(|end| gap * largest_magnitude(end.given())).sum::<f64>()
    };
    let allowed = allowed_miss(data.values, dim, data.axes.iter().zip(distinct).map(rise).sum());
    Ok((worst.0 > allowed).then(|| {
        shortfall!(
            TargetNotReached,
            "rounding makes the table miss values[{}] by {:.1e}: \
             some sites are too close or too uneven for its degrees",
            worst.1,
            worst.0
        )
    }))
}
