//! The L-spline of any operator with constant coefficients.
//!
//! Of all the functions that meet the conditions, it has the least integral of (L f)^2. Its pieces
//! solve L* L f = 0 and it is C^(2m - 2), or C^(2m - 1 - k) at a site with k given values. Time and
//! memory are linear in the number of sites.
//!
//! See Schultz and Varga, "L-splines" (1967).

use super::Operator;
use super::conditions::SiteConditions;
use super::exponential::{Clusters, ExponentialPieces};
use super::tension::compressed_weights;
use crate::data::{
    Closure, Samples, breaks_of, check_end, check_interpolant, distinct_samples, finish_interpolant,
};
use crate::error::Number;
use crate::limits::{array_len, check_dim, check_finite, check_len};
use crate::memory::{collected, filled};
use crate::spline::Shape;
use crate::{Curve, Data, Extrapolation, Parameterization, Result};

/// The choices of an L-spline of order m. Derivatives come lowest first, `dim` values each.
#[derive(Clone, Copy, Debug, Default)]
pub struct LSplineOptions<'a> {
    /// For Hermite data, how many values each site has, from 1 to m. `y` then holds them site by
    /// site, the value first.
    pub counts: Option<&'a [usize]>,
    /// Derivatives k to m - 1 at the first site, which has k values. Without them it is natural.
    pub start_derivatives: Option<&'a [f64]>,
    /// The same at the last site.
    pub end_derivatives: Option<&'a [f64]>,
    /// Whether the curve is periodic.
    pub closure: Closure,
    /// How points without sites get them.
    pub parameterization: Parameterization,
    /// The rule outside the domain, in place of the one that the ends imply.
    pub extrapolation: Option<Extrapolation>,
}

/// The L-spline of [`Operator::trigonometric`].
pub fn interpolate_trigonometric(
    data: &Data,
    order: usize,
    frequency: f64,
    options: &LSplineOptions,
) -> Result<Curve> {
    interpolate_lspline(data, &Operator::trigonometric(order, frequency)?, options)
}

/// The L-spline through the points.
pub fn interpolate_lspline(
    data: &Data,
    operator: &Operator,
    options: &LSplineOptions,
) -> Result<Curve> {
    let (dim, m) = (data.dim, operator.order());
    let groups = options.counts.map(|counts| by_site(data, counts, m)).transpose()?;
    let values = collected(groups.iter().flatten().flat_map(|group| &group[..dim]).copied())?;
    let points = Data { y: if groups.is_some() { &values } else { data.y }, ..*data };
    let samples = distinct_samples(&points, options.parameterization, options.closure)?;
    if let Some(groups) = &groups {
        check_no_repeats(&samples, data.x.unwrap_or(&samples.parameters), groups.len())?;
    }
    let given = |i| groups.as_ref().map_or(samples.point(i), |groups| groups[samples.origin(i)]);
    let ends = [options.start_derivatives, options.end_derivatives];
    check_end("start_derivatives", ends[0], m * dim - given(0).len(), samples.is_periodic)?;
    check_end(
        "end_derivatives",
        ends[1],
        m * dim - given(samples.count() - 1).len(),
        samples.is_periodic,
    )?;
    let count = (0..samples.count()).map(|i| given(i).len() / dim).sum::<usize>();
    ensure!(
        count >= m || samples.is_periodic || ends != [None, None],
        TooFewPoints,
        "n gives {count} distinct values, but natural ends need at least {m} with these pieces"
    );

    let breaks = breaks_of(&samples)?;
    let compressed = match operator.single_frequency() {
        Some(frequency) if groups.is_none() => {
            compressed_weights(&samples, &breaks, frequency, ends)?
        }
        _ => None,
    };
    let mut layout = Clusters::new(breaks, 2 * m)?;
    for span in 0..layout.span_count() {
        operator.check_span(layout.breaks[span], layout.breaks[span + 1])?;
        layout.add_span_of(operator.roots())?;
    }
    let is_periodic = samples.is_periodic;
    let weights = match compressed {
        Some(weights) => weights,
        None => {
            let sites = &collected((0..samples.count()).map(given))?;
            SiteConditions { operator, layout: &layout, dim, is_periodic, sites, ends }.solve()?
        }
    };
    let mut curve = Curve::new(Shape::other(ExponentialPieces::new(layout, dim, weights)?)?);
    let at_sites = groups.iter().flatten().map(|group| (1, &group[dim..]));
    let at_ends = ends.into_iter().flatten().map(|values| (m - values.len() / dim, values));
    check_interpolant(&mut curve, &samples, at_sites.chain(at_ends))?;
    Ok(finish_interpolant(curve, samples, ends == [None, None], options.extrapolation))
}

/// Checks the counts of Hermite data for an operator of order `m`, and returns their sum.
pub(crate) fn condition_total(counts: &[usize], m: usize) -> Result<usize> {
    match counts.iter().position(|count| !(1..=m).contains(count)) {
        None => Ok(counts.iter().sum()),
        Some(i) => Err(error!(BadValue, "counts[{i}] = {} is outside 1 to {m}", counts[i])),
    }
}

/// The values and derivatives of each of the caller's sites.
fn by_site<'a>(data: &Data<'a>, counts: &[usize], m: usize) -> Result<Vec<&'a [f64]>> {
    check_dim(data.dim)?;
    check_len(
        "y",
        data.y.len(),
        array_len("the sum of counts", condition_total(counts, m)?, data.dim)?,
    )?;
    check_finite("y", data.y)?;
    let mut rest = data.y;
    collected(counts.iter().map(|count| rest.split_off(..count * data.dim).unwrap_or_default()))
}

/// Hermite data may repeat no site, except to close a period.
fn check_no_repeats(samples: &Samples, x: &[f64], n: usize) -> Result<()> {
    let mut is_kept = filled(n, false)?;
    (0..samples.count()).for_each(|i| is_kept[samples.origin(i)] = true);
    match (0..n).find(|&i| !is_kept[i] && x[i] <= samples.x[samples.count() - 1]) {
        None => Ok(()),
        Some(i) => Err(error!(
            TiedSites,
            "x[{i}] = {} is a repeat: give each site once, with its count",
            Number(x[i])
        )),
    }
}
