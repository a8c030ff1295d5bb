//! Smoothing splines: the curve of degree 2m - 1, usually cubic, with knots at the sites that minimises
//!
//! ```text
//! S(f) + lambda * integral |f^(m)|^2,      S(f) = sum (|y_i - f(x_i)| / sigma_i)^2.
//! ```
//!
//! A state-space sweep from each end solves it in linear time, for every kind of end. Nothing is
//! divided by a gap, so ties, near ties and a million random sites cost no accuracy: the values
//! are good to about 1e-12 of the data's size. The searches try eight values of lambda at once.
//!
//! ```
//! use shinai::Data;
//! use shinai::smooth::{SmoothOptions, Smoothing, smooth};
//!
//! let (x, y) = ([0.0, 1.0, 2.0, 3.0], [0.0, 1.0, 0.0, 1.0]);
//! let data = Data::function(&x, &y);
//! let curve = smooth(&data, Smoothing::ResidualSum(0.5), &SmoothOptions::default())?;
//! assert!((curve.report().residual_sum - 0.5).abs() < 1e-8);
//! # Ok::<(), shinai::Error>(())
//! ```

mod any_degree;
mod baseline;
mod ends;
mod free_ends;
mod lambda;
mod natural;
mod noise;
mod outliers;
mod problem;
mod result;
mod solver;

pub(crate) use any_degree::{MAX_SMOOTHING_DEGREE, blossom::blossom};
pub use ends::End;
#[doc(hidden)]
pub use free_ends::FreeSmoother;
pub use lambda::choice::Smoothing;
pub(crate) use natural::{Closeness, NaturalSmoother};

use crate::data::{Closure, Samples, check_end};
use crate::{Curve, Data, Extrapolation, Parameterization, Progress, Result};
use lambda::survey::Surveyor;
use problem::SmoothingProblem;

/// The options of [`smooth`].
#[derive(Clone, Copy, Debug, Default)]
pub struct SmoothOptions<'a> {
    /// The conditions at the first site.
    pub start: End<'a>,
    /// The conditions at the last site.
    pub end: End<'a>,
    /// Whether the curve is periodic, which leaves no ends to give conditions at.
    pub closure: Closure,
    /// The parameters of points that come without sites.
    pub parameterization: Parameterization,
    /// The rule outside the domain. By default a periodic curve wraps, one with a given slope
    /// extends its end pieces, and any other continues as a line.
    pub extrapolation: Option<Extrapolation>,
    /// Called between the sweeps of a search.
    pub progress: Progress<'a>,
}

/// The options of [`smooth_with_settings`]. Start from [`Default`] or [`From`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SmoothSettings<'a> {
    /// The options that [`smooth`] takes too.
    pub options: SmoothOptions<'a>,
    /// As for [`smooth_of_degree`]; by default 3.
    pub degree: usize,
    /// Whether outliers are found and left out.
    /// [`Details::robust_weights`](crate::spline::Details::robust_weights) then says which.
    pub is_robust: bool,
}

impl<'a> From<SmoothOptions<'a>> for SmoothSettings<'a> {
    fn from(options: SmoothOptions<'a>) -> Self {
        Self { options, degree: 3, is_robust: false }
    }
}

impl Default for SmoothSettings<'_> {
    fn default() -> Self {
        SmoothOptions::default().into()
    }
}

impl SmoothOptions<'_> {
    fn check(&self, dim: usize, degree: usize) -> Result<()> {
        for (end, name) in [self.start, self.end].iter().zip(End::NAMES) {
            ensure!(
                degree > 1 || end.slope.is_none(),
                BadOption,
                "{name}_slope is given, but a smoothing spline of degree 1 cannot hold a slope"
            );
        }
        for (name, given) in [
            ("start_value", self.start.value),
            ("start_slope", self.start.slope),
            ("end_value", self.end.value),
            ("end_slope", self.end.slope),
        ] {
            check_end(name, given, dim, self.closure != Closure::Open)?;
        }
        Ok(())
    }
}

/// The cubic smoothing spline of the data, with its smoothed values and their standard errors in
/// [`Curve::details`]. A target that is out of reach gives the closest curve and a shortfall.
pub fn smooth(data: &Data, smoothing: Smoothing, options: &SmoothOptions) -> Result<Curve> {
    smooth_of_degree(data, 3, smoothing, options)
}

/// As [`smooth`], for any odd degree 2m - 1 up to 31. The roughness is that of the derivative of
/// order m, so a quintic has a smooth second derivative that is free at the ends.
pub fn smooth_of_degree(
    data: &Data,
    degree: usize,
    smoothing: Smoothing,
    options: &SmoothOptions,
) -> Result<Curve> {
    smooth_with_settings(
        data,
        smoothing,
        &SmoothSettings { degree, ..SmoothSettings::from(*options) },
    )
}

/// As [`smooth`], with further settings.
pub fn smooth_with_settings(
    data: &Data,
    smoothing: Smoothing,
    settings: &SmoothSettings,
) -> Result<Curve> {
    let SmoothSettings { options, degree, is_robust } = *settings;
    ensure!(
        degree % 2 == 1 && degree <= MAX_SMOOTHING_DEGREE,
        BadDegree,
        "degree = {degree} is not an odd number from 1 to {MAX_SMOOTHING_DEGREE}"
    );
    smoothing.check()?;
    let mut samples = Samples::for_smoothing(
        data,
        options.parameterization,
        options.closure,
        smoothing.slack(data),
    )?;
    options.check(data.dim, degree)?;
    let weights =
        is_robust.then(|| outliers::leave_out(&mut samples, data, smoothing)).transpose()?;
    let problem = SmoothingProblem::new(samples, [options.start, options.end], degree.div_ceil(2))?;

    let mut surveyor = Surveyor::new(&problem, options.progress);
    let (solution, shortfall) = smoothing.solve(&mut surveyor)?;
    let Surveyor { sweeps, is_cancelled, .. } = surveyor;

    let shortfall = problem.lost_digits(&solution).or(shortfall);
    let mut curve = problem.into_curve(solution, data, smoothing.promise())?;
    if let Some(weights) = weights {
        outliers::record(&mut curve, data, weights)?;
    }
    curve.report.iterations = sweeps;
    if let Some(lambda) = smoothing.given_lambda() {
        (curve.report.lambda, curve.report.p) = (lambda, 1.0 / (1.0 + lambda));
    }
    curve.extrapolation = options.extrapolation.unwrap_or(curve.extrapolation);
    curve.shortfall = match is_cancelled {
        true => Some(shortfall!(Cancelled, "the progress callback ended the search for lambda")),
        false => shortfall.or(curve.shortfall),
    };
    Ok(curve)
}
