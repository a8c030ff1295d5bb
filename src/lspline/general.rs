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
use super::site_data::{LSplineOptions, SiteData, interpolate_with};
use super::tension::compressed_weights;
use crate::data::breaks_of;
use crate::memory::collected;
use crate::spline::Shape;
use crate::{Curve, Data, Result};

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
    interpolate_with(data, operator.order(), options, &|data| solve(data, operator))
}

fn solve(data: &SiteData, operator: &Operator) -> Result<Curve> {
    let SiteData { ref samples, ends, .. } = *data;
    let breaks = breaks_of(samples)?;
    let compressed = match operator.single_frequency() {
        Some(frequency) if !data.is_hermite() => {
            compressed_weights(samples, &breaks, frequency, ends)?
        }
        _ => None,
    };
    let mut layout = Clusters::new(breaks, 2 * operator.order())?;
    for span in 0..layout.span_count() {
        operator.check_span(layout.breaks[span], layout.breaks[span + 1])?;
        layout.add_span_of(operator.roots())?;
    }
    let (dim, is_periodic) = (samples.dim, samples.is_periodic);
    let weights = match compressed {
        Some(weights) => weights,
        None => {
            let sites = &collected((0..samples.count()).map(|i| data.given(i)))?;
            SiteConditions { operator, layout: &layout, dim, is_periodic, sites, ends }.solve()?
        }
    };
    Ok(Curve::new(Shape::other(ExponentialPieces::new(layout, dim, weights)?)?))
}
