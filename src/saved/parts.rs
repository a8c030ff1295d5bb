//! What curves, surfaces and tables save alike.

use super::section::{Sections, Tag};
use super::words::{Reader, Writer};
use crate::limits::check_rank;
use crate::memory::{TryGrow, reserved};
use crate::spline::Step;
use crate::{BSpline, Extrapolation, Report, Result};

/// A tensor product of B-splines, as yet unchecked.
pub(super) struct Product {
    pub dim: usize,
    /// The degree and the knot vector of each.
    pub axes: Vec<(usize, Vec<f64>)>,
    pub coefficients: Vec<f64>,
}

impl Product {
    pub fn write<'a>(
        writer: &mut Writer,
        dim: usize,
        axes: impl ExactSizeIterator<Item = (usize, &'a [f64])>,
        coefficients: &[f64],
    ) {
        writer.integer(axes.len());
        writer.integer(dim);
        for (degree, knots) in axes {
            writer.integer(degree);
            writer.array(knots);
        }
        writer.array(coefficients);
    }

    pub fn read(reader: &mut Reader) -> Result<Self> {
        let (rank, dim) = (reader.integer()?, reader.integer()?);
        check_rank(rank)?;
        let mut axes = reserved(rank)?;
        for _ in 0..rank {
            axes.try_push((reader.integer()?, reader.array()?))?;
        }
        Ok(Self { dim, axes, coefficients: reader.array()? })
    }

    /// The axes of a product that must have this rank.
    pub fn take_axes<const RANK: usize>(&mut self) -> Result<[(usize, Vec<f64>); RANK]> {
        let (rank, axes) = (self.axes.len(), std::mem::take(&mut self.axes));
        axes.try_into().map_err(|_| error!(BadSize, "the rank is {rank}, not {RANK}"))
    }
}

pub(super) fn write_bspline(writer: &mut Writer, spline: &BSpline) {
    let axes = [(spline.degree(), spline.knot_vector())];
    Product::write(writer, spline.dim(), axes.into_iter(), spline.coefficients());
}

pub(super) fn read_bspline(reader: &mut Reader) -> Result<BSpline> {
    let mut product = Product::read(reader)?;
    let [(degree, knots)] = product.take_axes()?;
    BSpline::new(degree, product.dim, knots, product.coefficients)
}

pub(super) fn write_rules(writer: &mut Writer, rules: impl IntoIterator<Item = Extrapolation>) {
    writer.section(Tag::Rules, |writer| {
        for rule in rules {
            writer.integer(rule.number());
        }
    });
}

pub(super) fn read_rule(reader: &mut Reader) -> Result<Extrapolation> {
    let number = reader.integer()?;
    Extrapolation::NUMBERED.get(number.wrapping_sub(1)).copied().ok_or_else(|| {
        error!(
            Unsupported,
            "bytes have a rule outside the domain, number {number}, that only a later release can \
             load"
        )
    })
}

/// The report's counts and its reals, each in their saved order. New ones go last.
fn report_fields(report: &mut Report) -> ([&mut usize; 4], [&mut f64; 14]) {
    let Report {
        points,
        coefficients,
        iterations,
        undetermined,
        residual_sum,
        variance,
        aic,
        largest_deviation,
        noise,
        lambda,
        p,
        degrees_of_freedom,
        gcv,
        energy,
        cubic_energy,
        scale,
        length_cost,
        overruled_degrees_of_freedom,
    } = report;
    let reals = [
        residual_sum,
        variance,
        aic,
        largest_deviation,
        noise,
        lambda,
        p,
        degrees_of_freedom,
        gcv,
        energy,
        cubic_energy,
        scale,
        length_cost,
        overruled_degrees_of_freedom,
    ];
    ([points, coefficients, iterations, undetermined], reals)
}

pub(super) fn write_report(writer: &mut Writer, mut report: Report) {
    let (counts, reals) = report_fields(&mut report);
    writer.section(Tag::Report, |writer| {
        writer.counted(|writer| counts.into_iter().for_each(|count| writer.integer(*count)));
        writer.counted(|writer| reals.into_iter().for_each(|real| writer.real(*real)));
    });
}

/// Sets the fields that were saved, and passes over those of a later release.
pub(super) fn read_report(sections: &mut Sections, report: &mut Report) -> Result<()> {
    let Some(section) = sections.find(Tag::Report) else { return Ok(()) };
    let (mut saved_counts, mut saved_reals) =
        section.whole(|reader| Ok((reader.counted()?, reader.counted()?)))?;
    let (counts, reals) = report_fields(report);
    for count in counts.into_iter().take(saved_counts.0.len()) {
        *count = saved_counts.integer()?;
    }
    for real in reals.into_iter().take(saved_reals.0.len()) {
        *real = saved_reals.real()?;
    }
    Ok(())
}

pub(super) fn write_step(writer: &mut Writer, step: &Step) {
    let Step { knot, residual_sum, variance, aic } = *step;
    writer.reals(&[knot, residual_sum, variance, aic]);
}

pub(super) fn read_step(reader: &mut Reader) -> Result<Step> {
    let mut real = || reader.real();
    Ok(Step { knot: real()?, residual_sum: real()?, variance: real()?, aic: real()? })
}

/// The items that fill a section.
pub(super) fn read_list<T>(
    mut reader: Reader,
    item: impl Fn(&mut Reader) -> Result<T>,
) -> Result<Vec<T>> {
    let mut items = Vec::new();
    while !reader.is_empty() {
        items.try_push(item(&mut reader)?)?;
    }
    Ok(items)
}
