//! What an L-spline is to meet: the values and derivatives at each site, and at the ends.

use crate::data::{
    Closure, Samples, check_end, check_interpolant, distinct_samples, finish_interpolant,
};
use crate::error::Number;
use crate::limits::{array_len, check_dim, check_finite, check_len};
use crate::memory::{collected, filled};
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

/// The checked conditions, in order of increasing x.
pub(super) struct SiteData<'a> {
    pub samples: Samples<'a>,
    /// For Hermite data, the numbers of each of the caller's sites.
    groups: Option<Vec<&'a [f64]>>,
    /// The further derivatives at each end, unless it is natural.
    pub ends: [Option<&'a [f64]>; 2],
}

impl SiteData<'_> {
    /// The value and any derivatives at site `i`, `dim` numbers each.
    pub fn given(&self, i: usize) -> &[f64] {
        self.groups.as_ref().map_or(self.samples.point(i), |groups| groups[self.samples.origin(i)])
    }

    pub fn is_hermite(&self) -> bool {
        self.groups.is_some()
    }
}

/// Checks the data for an operator of order `m`, has `solve` make the curve, and checks that.
pub(super) fn interpolate_with(
    data: &Data,
    m: usize,
    options: &LSplineOptions,
    solve: &dyn Fn(&SiteData) -> Result<Curve>,
) -> Result<Curve> {
    let dim = data.dim;
    let groups = options.counts.map(|counts| by_site(data, counts, m)).transpose()?;
    let values = collected(groups.iter().flatten().flat_map(|group| &group[..dim]).copied())?;
    let points = Data { y: if groups.is_some() { &values } else { data.y }, ..*data };
    let samples = distinct_samples(&points, options.parameterization, options.closure)?;
    if let Some(groups) = &groups {
        check_no_repeats(&samples, data.x.unwrap_or(&samples.parameters), groups.len())?;
    }
    let (n, is_periodic) = (samples.count(), samples.is_periodic);
    let ends = [options.start_derivatives, options.end_derivatives];
    let sites = SiteData { samples, groups, ends };
    check_end("start_derivatives", ends[0], m * dim - sites.given(0).len(), is_periodic)?;
    check_end("end_derivatives", ends[1], m * dim - sites.given(n - 1).len(), is_periodic)?;
    let count = (0..n).map(|i| sites.given(i).len() / dim).sum::<usize>();
    ensure!(
        count >= m || is_periodic || ends != [None, None],
        TooFewPoints,
        "n gives {count} distinct values, but natural ends need at least {m} with these pieces"
    );

    let mut curve = solve(&sites)?;
    let at_sites = sites.groups.iter().flatten().map(|group| (1, &group[dim..]));
    let at_ends = ends.into_iter().flatten().map(|values| (m - values.len() / dim, values));
    check_interpolant(&mut curve, &sites.samples, at_sites.chain(at_ends))?;
    Ok(finish_interpolant(curve, sites.samples, ends == [None, None], options.extrapolation))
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
