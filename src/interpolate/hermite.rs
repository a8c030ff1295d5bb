//! Interpolation of values and derivatives.

use super::collocation::CollocationSystem;
use super::open::checked_knots;
use super::options::{InterpolateOptions, into_curve};
use crate::data::{Closure, Samples};
use crate::error::Number;
use crate::limits::{array_len, check_degree, check_dim, check_finite, check_len};
use crate::memory::{TryGrow, collected, reserved};
use crate::{BSpline, Curve, Data, Result};
use std::iter::repeat_n;

/// The spline of odd degree 2m - 1 that has, at site `i`, a given value and `counts[i] - 1`
/// given derivatives, where `counts[i]` is from 1 to m. `data.y` holds them site by site, the
/// value first. The site's knot is repeated `counts[i]` times.
pub fn interpolate_hermite(
    data: &Data,
    counts: &[usize],
    degree: usize,
    options: &InterpolateOptions,
) -> Result<Curve> {
    let dim = data.dim;
    check_dim(dim)?;
    let total = hermite_total(counts, degree)?;
    check_len("y", data.y.len(), array_len("the sum of counts", total, dim)?)?;
    check_finite("y", data.y)?;
    let (mut offsets, mut points) = (reserved(counts.len())?, reserved(counts.len() * dim)?);
    let mut offset = 0;
    for count in counts {
        offsets.try_push(offset)?;
        points.try_extend(data.y[offset..][..dim].iter().copied())?;
        offset += count * dim;
    }
    let points = Data { y: &points, ..*data };
    let samples = Samples::new(&points, options.parameterization, Closure::Open)?;
    if let Some(i) = (1..samples.count()).find(|&i| samples.x[i] == samples.x[i - 1]) {
        let (later, site, earlier) =
            (samples.origin(i), Number(samples.x[i]), samples.origin(i - 1));
        return Err(error!(
            TiedSites,
            "x[{later}] = {site} repeats x[{earlier}]: give each site once, with its count"
        ));
    }
    samples.require_distinct(2, format_args!("a curve"))?;

    let (mut sites, mut values) = (reserved(total)?, reserved(total * dim)?);
    for (i, &site) in samples.x.iter().enumerate() {
        let (offset, count) = (offsets[samples.origin(i)], counts[samples.origin(i)]);
        sites.try_extend(repeat_n(site, count))?;
        values.try_extend(data.y[offset..][..count * dim].iter().copied())?;
    }
    let ends = [options.start, options.end];
    let conditions = CollocationSystem { sites: &sites, values: &values, dim, degree, ends };
    let knots = checked_knots(&conditions, options.knots)?;
    let coefficients = conditions.solve(&knots)?;
    let slopes = collected(
        offsets.iter().zip(counts).map(|(&offset, count)| &data.y[offset..][dim..count * dim]),
    )?;
    into_curve(BSpline::from_solution(degree, dim, knots, coefficients)?, samples, &slopes, options)
}

/// Checks the degree and the counts, and returns their sum.
pub(crate) fn hermite_total(counts: &[usize], degree: usize) -> Result<usize> {
    check_degree(degree, 1)?;
    ensure!(degree % 2 == 1, BadDegree, "degree = {degree} is even; Hermite data need an odd one");
    let most = degree.div_ceil(2);
    match counts.iter().position(|count| !(1..=most).contains(count)) {
        None => Ok(counts.iter().sum()),
        Some(i) => Err(error!(
            BadValue,
            "counts[{i}] = {} is outside 1 to {most}, the range for degree {degree}", counts[i]
        )),
    }
}
