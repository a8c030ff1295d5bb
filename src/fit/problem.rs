//! What every fit does first and last: checking its request, and reporting its result.

use super::effort::Effort;
use super::near_ties::TIED;
use super::options::{FitOptions, FitSettings};
use crate::data::{Deviations, Samples, check_has_ends, default_extrapolation};
use crate::error::Number;
use crate::fit::overshoot::{Corridor, CorridorWidth};
use crate::least_squares::{Pin, Points, Scaled, Space, SpanFit, SplineView, visit_squares};
use crate::limits::{check_degree, check_finite, check_len};
use crate::linalg::scale::{distance, largest_magnitude};
use crate::memory::{collected, copied};
use crate::robust::{Sigmas, find_outliers, weights_of_kept};
use crate::spline::knots::check_interior;
use crate::uncertainty::on_chosen_knots;
use crate::{Curve, Data, Error, ErrorKind, Report, Result};

/// The curve that `method` makes of the samples, less their outliers if the settings ask for that.
pub(super) fn without_outliers(
    data: &Data,
    mut samples: Samples,
    settings: &FitSettings,
    method: &dyn Fn(&Samples) -> Result<Curve>,
) -> Result<Curve> {
    if !settings.is_robust {
        return method(&samples);
    }
    let is_outlier = find_outliers(&samples, Sigmas::Absolute)?;
    let weights = weights_of_kept(&samples, &is_outlier, data.y.len() / data.dim)?;
    samples.leave_out(&is_outlier)?;
    let count = is_outlier.len() - samples.count();
    let mut curve = method(&samples).map_err(|error| match error.kind() {
        kind @ (ErrorKind::Undetermined | ErrorKind::TooFewPoints) if count > 0 => {
            Error::new(kind, format_args!("with {count} outliers left out, {error}"))
        }
        _ => error,
    })?;
    curve.details.robust_weights = weights.into();
    Ok(curve)
}

/// Checked samples and conditions, in the units of [`Scaled`].
#[derive(Debug)]
pub(super) struct FitProblem<'a> {
    pub scaled: Scaled<'a>,
    pub options: &'a FitOptions<'a>,
    degree: usize,
    /// The value and the tangent at the start, then those at the end.
    pinned: [Option<Vec<f64>>; 4],
}

impl<'a> FitProblem<'a> {
    pub fn new(samples: &'a Samples<'a>, degree: usize, options: &'a FitOptions) -> Result<Self> {
        let problem = Self::with_corners(samples, degree, options)?;
        ensure!(
            options.corners.is_empty(),
            BadOption,
            "corners is set, but only a fit to a tolerance takes it"
        );
        let space = problem.space();
        let least = space.least_sites(space.least_knots());
        samples.require_distinct(least, format_args!("a fit of degree {degree}"))?;
        Ok(problem)
    }

    /// As [`Self::new`], for a method that takes corners and any number of points.
    pub fn with_corners(
        samples: &'a Samples<'a>,
        degree: usize,
        options: &'a FitOptions,
    ) -> Result<Self> {
        check_degree(degree, 0)?;
        let scaled = Scaled::new(samples)?;
        let pin = |name: &str, values: Option<&[f64]>, order: usize, is_direction: bool| {
            let Some(values) = values else { return Ok(None) };
            check_has_ends(samples.is_periodic, format_args!("{name} is set"))?;
            ensure!(degree >= order, BadDegree, "{name} is set, but degree = {degree}");
            check_len(name, values.len(), samples.dim)?;
            check_finite(name, values)?;
            let (mut unit, mut size) = (1.0, scaled.value_scale);
            if is_direction {
                unit = values.iter().fold(0.0, |length: f64, value| length.hypot(*value));
                ensure!(unit > 0.0, BadValue, "{name} is zero, and so gives no direction");
                let points = scaled.points();
                size = (1..samples.count())
                    .map(|i| distance(points.value(i - 1), points.value(i)))
                    .sum();
            }
            collected(values.iter().map(|value| value / unit * size)).map(Some)
        };
        let first_derivative =
            |[slope_name, tangent_name]: [&str; 2], slope, tangent: Option<&[f64]>| {
                if let Some(slope) = pin(slope_name, slope, 1, false)? {
                    ensure!(
                        tangent.is_none(),
                        BadOption,
                        "both {slope_name} and {tangent_name} are set"
                    );
                    return Ok(Some(slope));
                }
                pin(tangent_name, tangent, 1, !samples.parameters.is_empty())
            };
        let FitOptions { start, end, start_slope, end_slope, .. } = *options;
        let pinned = [
            pin("start_value", start.value, 0, false)?,
            first_derivative(["start_slope", "start_tangent"], start_slope, start.tangent)?,
            pin("end_value", end.value, 0, false)?,
            first_derivative(["end_slope", "end_tangent"], end_slope, end.tangent)?,
        ];
        Ok(Self { scaled, options, degree, pinned })
    }

    pub fn space(&self) -> Space<'_> {
        let pin = |i: usize| Pin {
            value: self.pinned[i].as_deref(),
            tangent: self.pinned[i + 1].as_deref(),
        };
        let samples = self.scaled.samples;
        Space {
            pins: [pin(0), pin(2)],
            ..Space::new(self.degree, samples.domain, samples.is_periodic)
        }
    }

    pub fn corridor<'c>(
        &'c self,
        width_rule: CorridorWidth,
        effort: &'c Effort,
    ) -> Result<Corridor<'c>> {
        let samples = self.scaled.samples;
        Corridor::new(
            self.scaled.points(),
            self.degree,
            samples.is_periodic.then_some(samples.domain.1),
            width_rule,
            effort,
        )
    }

    pub fn check_count(&self, count: usize) -> Result<()> {
        let least = self.space().least_knots();
        ensure!(
            count >= least,
            BadKnots,
            "knot_count = {count}, but the pinned ends need {least} or more"
        );
        Ok(())
    }

    /// The fit on a caller's knots, or the reason why there is none.
    pub fn fit_on(&self, knots: &[f64]) -> Result<SpanFit<'_>> {
        let space = self.space();
        check_interior("knots", knots, self.degree, space.domain)?;
        self.check_count(knots.len())?;
        let mut fit = SpanFit::new(self.scaled.points(), space)?;
        fit.set_knots(knots)?;
        if let Some((from, to)) = fit.undetermined() {
            let is_within = |(start, end): (f64, f64)| {
                start < end
                    && if from < to {
                        from <= start && end <= to
                    } else {
                        from <= start || end <= to
                    }
            };
            let spans = (0..fit.span_count()).filter(|&span| is_within(fit.span_ends(span)));
            let span = spans.min_by_key(|&span| fit.span_points(span).len()).unwrap_or(0);
            let ((start, end), held) = (fit.span_ends(span), fit.span_points(span).len());
            return Err(error!(
                Undetermined,
                "too few distinct x lie between {} and {} for the knots there: span {span}, [{}, {}), {}",
                Number(from),
                Number(to),
                Number(start),
                Number(end),
                if held == 0 { "is empty" } else { "has the fewest" }
            ));
        }
        fit.solve()?;
        ensure!(
            !fit.is_singular(),
            Undetermined,
            "x does not determine a spline on these knots: move one"
        );
        Ok(fit)
    }

    /// The fit that a search starts from: on the caller's knots, or on as few as possible.
    pub fn first_fit(&self) -> Result<SpanFit<'_>> {
        let (space, given) = (self.space(), self.options.knots);
        let count = space.least_knots();
        let (least, most) = (given.len().max(count), self.options.max_knots.unwrap_or(usize::MAX));
        ensure!(
            least <= most,
            BadOption,
            "max_knots = {most}, but the search starts with {least} knots"
        );
        if !given.is_empty() {
            return self.fit_on(given);
        }
        self.fit_on(&space.even_knots(count)?).map_err(|error| match error.kind() {
            ErrorKind::Undetermined if count == 0 => error!(
                Undetermined,
                "degree = {} is too high for these x, since {TIED} count as one site", self.degree
            ),
            _ => error,
        })
    }

    /// The statistics of a fit with `count` interior knots and this weighted sum of squares.
    pub fn report(&self, count: usize, sum: f64) -> Report {
        let (points, free) = (self.scaled.samples.count(), self.space().free(count).len());
        Report::of_fit(points, free, self.scaled.in_sigmas(sum))
    }

    /// The curve of a spline in scaled units, with a report measured at the points.
    pub fn curve(&self, spline: SplineView) -> Result<Curve> {
        self.curve_at(spline, &self.scaled.samples.x)
    }

    /// As [`Self::curve`], with the errors of a spline whose knots were chosen for `points`, on
    /// which it leaves this weighted sum.
    pub fn searched_curve(&self, spline: SplineView, sum: f64, points: Points) -> Result<Curve> {
        let noise = self.scaled.samples.sigma.is_some().then_some(self.scaled.unit);
        let errors =
            on_chosen_knots(&self.scaled, (points, self.space()), (spline, sum), noise, 1)?;
        let mut curve = self.curve(spline)?;
        curve.details.error_model = errors;
        Ok(curve)
    }

    /// As [`Self::curve`], with the samples at other sites.
    pub fn curve_at(&self, spline: SplineView, x: &[f64]) -> Result<Curve> {
        let (samples, points) = (self.scaled.samples, Points { x, ..self.scaled.points() });
        let natural = default_extrapolation(samples.is_periodic, false);
        let mut curve = Curve::new(spline.spline(self.scaled.value_scale)?)
            .with_extrapolation(self.options.extrapolation.unwrap_or(natural));
        let (mut largest, mut sum) = (0.0f64, 0.0);
        visit_squares(spline, &points, &mut |first, squares| {
            largest = largest.max(largest_magnitude(squares));
            sum += (first..)
                .zip(squares)
                .map(|(i, square)| square * points.weight(i).powi(2))
                .sum::<f64>();
            Ok(())
        })?;
        let largest_deviation = largest.sqrt() / self.scaled.value_scale;
        curve.report = Report { largest_deviation, ..self.report(spline.span_count() - 1, sum) };
        if !(largest.is_normal() && sum.is_finite()) {
            // Pins or swings of another size than the values take the squares out of range.
            let found =
                Deviations::of_curve(&curve, x, &samples.y, |i, gap| samples.weighted(i, gap))?;
            let Report { points, coefficients, .. } = curve.report;
            let report = Report::of_fit(points, coefficients, found.sum);
            curve.report = Report { largest_deviation: found.largest, ..report };
        }
        curve.details.parameters = copied(&samples.parameters)?.into();
        Ok(curve)
    }
}
