//! Splines under tension.
//!
//! On each span f'''' = t^2 f'', and f'' is continuous. The spline is the cubic at t = 0 and tends
//! to the polygon as t grows. Building it takes one tridiagonal solve. Values are accurate to a few
//! roundings of the data at every t h.
//!
//! See Schweikert, "An interpolation curve using a spline in tension" (1966), and Cline, "Scalar-
//! and planar-valued curve fitting using splines under tension" (1974).

mod checks;
mod compression;
pub(crate) mod hyperbolic;
mod lines;
mod pieces;
mod shape;
mod span;
mod system;

pub(super) use compression::compressed_weights;
pub(crate) use lines::LineSolver;
pub(crate) use pieces::TensionPieces;
pub use shape::Keep;
#[doc(hidden)]
pub use span::Span;
#[doc(hidden)]
pub use system::System;
pub use system::Tension;

use crate::data::{
    Closure, Samples, breaks_of, check_closing_point, check_end, distinct_samples,
    finish_interpolant,
};
use crate::memory::{collected, copied};
use crate::spline::Shape;
use crate::{Curve, Data, Extrapolation, Parameterization, Result};
use checks::check_tension;

/// The choices of a spline under tension.
#[derive(Clone, Copy, Debug, Default)]
pub struct TensionOptions<'a> {
    /// The slope of each coordinate at the first site, in place of f'' = 0.
    pub start_slope: Option<&'a [f64]>,
    /// The slope of each coordinate at the last site, in place of f'' = 0.
    pub end_slope: Option<&'a [f64]>,
    /// Whether the curve is periodic.
    pub closure: Closure,
    /// The features of the data for which tensions are raised, as little as will do.
    pub keep: Keep,
    /// How points without sites get them.
    pub parameterization: Parameterization,
    /// The rule outside the domain, in place of the one that the ends imply.
    pub extrapolation: Option<Extrapolation>,
}

/// The spline under tension through the points. Tensions that may differ from span to span are
/// listed in the curve's details.
pub fn interpolate_tension(
    data: &Data,
    tension: Tension,
    options: &TensionOptions,
) -> Result<Curve> {
    let samples = distinct_samples(data, options.parameterization, options.closure)?;
    check_end("start_slope", options.start_slope, data.dim, samples.is_periodic)?;
    check_end("end_slope", options.end_slope, data.dim, samples.is_periodic)?;
    let (breaks, slopes) = (breaks_of(&samples)?, [options.start_slope, options.end_slope]);
    check_tension(tension, &breaks)?;
    let mut pieces =
        TensionPieces::new(breaks, by_coordinate(&samples)?, tension, samples.is_periodic)?;
    let (iterations, shortfall) = match options.keep {
        Keep::Nothing => pieces.solve(slopes).map(|()| (0, None))?,
        keep => shape::tighten(&mut pieces, slopes, keep)?,
    };
    let tensions = copied(&pieces.tensions)?;
    let mut curve = Curve::new(Shape::other(pieces)?);
    (curve.report.iterations, curve.shortfall) = (iterations, shortfall);
    curve.details.tensions = tensions.into();
    // The pieces hold the values themselves, so they cannot miss the other points.
    check_closing_point(&mut curve, &samples)?;
    Ok(finish_interpolant(curve, samples, slopes == [None, None], options.extrapolation))
}

/// The values at the breaks, one coordinate after another.
fn by_coordinate(samples: &Samples) -> Result<Vec<f64>> {
    let (y, dim, count) = (&samples.y, samples.dim, samples.count());
    let len = count + usize::from(samples.is_periodic);
    if dim == 1 {
        return collected(y.iter().copied().chain(y[..len - count].iter().copied()));
    }
    collected((0..dim * len).map(|i| y[i % len % count * dim + i / len]))
}
