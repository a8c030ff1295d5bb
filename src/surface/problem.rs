//! Checked data with a degree and a domain: solving on given lines, and making the result.

use super::data::observations::{Cloud, Observations};
use super::data::periodic::fold;
use super::data::{Scaling, SurfaceData};
use super::grid::collocation::{is_singular, undetermined};
use super::grid::solve::{fit_grid, grid_residuals};
use super::layout::{BandLayout, MAX_BAND};
use super::lines::{LineSet, Lines, control_points, copy_of, knot_vectors};
use super::options::{Periodicity, SurfaceOptions};
use super::scattered::holes::{KnownErrors, exact_fit};
use super::solution::Fit;
use crate::data::Closure;
use crate::error::Number;
use crate::limits::{MAX_ORDER, array_len, check_degree, check_finite};
use crate::linalg::scale::norm;
use crate::memory::{copied, zeros};
use crate::spline::knots;
use crate::spline::surface::{Axis, Curved, KnotLines, NAMES, Surface, Tensor};
use crate::{Extrapolation, Report, Result};
use std::borrow::Cow;

/// The highest degree of a fit that does not separate, whose work grows as its sixth power.
pub(super) const MAX_JOINT_DEGREE: usize = 31;

/// Where the rounding of a coefficient is above this share of a typical residual, the residuals are
/// measured on the surface itself.
const ROUNDING_SHARE: f64 = 1e-9;

/// A fit is spoilt if rounding makes this share of its sum, and typical errors above this share of
/// the data's range.
const SPOILT_SHARE: f64 = 1e-3;
const HARMLESS_LOSS: f64 = 1e-6;

pub(super) struct SurfaceProblem<'a> {
    pub data: Observations,
    pub scaling: Scaling,
    pub degrees: [usize; 2],
    pub domain: [(f64, f64); 2],
    pub periodicity: Periodicity,
    pub options: &'a SurfaceOptions<'a>,
}

impl<'a> SurfaceProblem<'a> {
    pub fn new(
        data: &SurfaceData,
        degrees: [usize; 2],
        least_degree: usize,
        options: &'a SurfaceOptions,
    ) -> Result<Self> {
        Self::periodic(data, degrees, least_degree, Periodicity::default(), options)
    }

    pub fn periodic(
        data: &SurfaceData,
        degrees: [usize; 2],
        least_degree: usize,
        periodicity: Periodicity,
        options: &'a SurfaceOptions,
    ) -> Result<Self> {
        degrees.iter().try_for_each(|&degree| check_degree(degree, least_degree))?;
        let (mut data, extents, scaling) = data.prepare()?;
        let mut domain = options.domain.unwrap_or(extents);
        check_finite("domain", &[domain[0].0, domain[0].1, domain[1].0, domain[1].1])?;
        for (d, name) in NAMES.into_iter().enumerate() {
            let ((start, end), (low, high)) = (domain[d], extents[d]);
            let shown = [start, end, low, high].map(Number);
            ensure!(
                start <= low && high <= end
                    || matches!(periodicity.closures[d], Closure::Period(_)),
                BadValue,
                "domain has {name} from {} to {}, but the data run from {} to {}",
                shown[0],
                shown[1],
                shown[2],
                shown[3]
            );
            if periodicity.wraps(d) {
                let extent = (domain[d], options.domain.is_some());
                domain[d] = fold((&mut data, &scaling), d, periodicity.closures[d], extent)?;
            }
            let (start, end) = domain[d];
            ensure!(start < end, TooFewPoints, "every {name} is {}: a surface needs two", shown[0]);
            // The knots of a periodic direction run on for up to `degree` periods.
            let beyond = if periodicity.wraps(d) { degrees[d] as f64 * (end - start) } else { 0.0 };
            let range = (end + beyond) - (start - beyond);
            ensure!(range.is_finite(), Overflow, "the range of {name} overflows");
        }
        Ok(Self { data, scaling, degrees, domain, periodicity, options })
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.data.values().len() / self.dim()
    }

    pub fn dim(&self) -> usize {
        self.scaling.offsets.len()
    }

    /// The domain of direction `d`, if that is periodic.
    pub fn period(&self, d: usize) -> Option<(f64, f64)> {
        self.periodicity.wraps(d).then_some(self.domain[d])
    }

    /// Treats a grid as scattered points from now on, as curved lines need.
    pub fn scatter(&mut self) -> Result<()> {
        if let Observations::Grid(grid) = &self.data {
            self.data = Observations::Cloud(grid.scattered()?);
        }
        Ok(())
    }

    /// The same problem on a grid's cells as scattered points.
    pub fn on_points(&self, cells: Cloud) -> Result<Self> {
        let scaling = Scaling { offsets: copied(&self.scaling.offsets)?, ..self.scaling };
        Ok(Self { data: Observations::Cloud(cells), scaling, ..*self })
    }

    /// Straight lines at knots that are known to be valid.
    pub fn straight(&self, d: usize, knots: &[f64]) -> Result<LineSet> {
        let inner =
            KnotLines::straight(self.degrees[d], self.domain[d], knots, self.domain[1 - d])?;
        Ok(LineSet { inner, is_periodic: self.periodicity.wraps(d) })
    }

    /// The whole knot vector of direction `d`.
    pub fn knot_vector(&self, d: usize, interior: &[f64]) -> Result<Vec<f64>> {
        let build = if self.periodicity.wraps(d) { knots::periodic } else { knots::clamped };
        build(self.degrees[d], self.domain[d], interior)
    }

    /// Straight lines at a caller's knots.
    pub fn given(&self, knots: [&[f64]; 2]) -> Result<Lines> {
        knots::check_interior("x_knots", knots[0], self.degrees[0], self.domain[0])?;
        knots::check_interior("y_knots", knots[1], self.degrees[1], self.domain[1])?;
        Ok([self.straight(0, knots[0])?, self.straight(1, knots[1])?])
    }

    /// Refuses lines whose coefficients are too many, or that a complete grid does not determine.
    pub fn check_lines(&self, lines: &Lines) -> Result<()> {
        let row = array_len("the B-splines of y", lines[1].count(), self.dim())?;
        array_len("the B-splines of x", lines[0].count(), row)?;
        let Observations::Grid(grid) = &self.data else {
            for (name, degree) in ["degree", "y_degree"].into_iter().zip(self.degrees) {
                ensure!(
                    degree <= MAX_JOINT_DEGREE,
                    BadDegree,
                    "{name} = {degree} is above {MAX_JOINT_DEGREE}, which only a complete grid allows"
                );
            }
            let BandLayout { counts: [a, b], width, .. } = BandLayout::new(lines);
            ensure!(
                (a * b).saturating_mul(width) <= MAX_BAND,
                BadSize,
                "the knots give {a} by {b} coefficients, which only a complete grid allows: \
                 their band would hold more than {MAX_BAND} values"
            );
            return Ok(());
        };
        for (d, knots) in knot_vectors(lines)?.iter().enumerate() {
            let (name, degree) = (NAMES[d], self.degrees[d]);
            let distinct = grid.sites[d].chunk_by(|a, b| a == b).count();
            ensure!(
                distinct > degree || lines[d].is_periodic,
                TooFewPoints,
                "n{name} gives {distinct} distinct sites, but degree {degree} needs {}",
                degree + 1
            );
            let (axis, sites) = (Axis::new(knots, degree), &grid.sites[d]);
            let mut open = undetermined(axis, lines[d].is_periodic, sites).next();
            if open.is_none() && lines[d].is_periodic && is_singular(axis, sites)? {
                open = Some(self.domain[d]);
            }
            if let Some((from, to)) = open {
                let (from, to) = (Number(from), Number(to));
                return Err(error!(
                    Undetermined,
                    "the span of {name} from {from} to {to} has too few sites for its {name}_knots"
                ));
            }
        }
        Ok(())
    }

    /// The fit that is returned. A search passes what it assumes of the errors.
    pub fn exact(&self, lines: Lines, errors: Option<KnownErrors>) -> Result<Fit> {
        self.check_lines(&lines)?;
        let mut fit = match &self.data {
            Observations::Grid(grid) => fit_grid(grid, lines)?,
            Observations::Cloud(cloud) => exact_fit(cloud, lines, self.scaling.range, errors)?,
        };
        let largest = fit.coefficients.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        let size = largest + self.scaling.largest_offset();
        if f64::EPSILON * size > ROUNDING_SHARE * (fit.sum / self.count() as f64).sqrt() {
            self.measure(&mut fit)?;
        }
        Ok(fit)
    }

    /// Replaces the residuals of the algebra by those that a caller would find.
    fn measure(&self, fit: &mut Fit) -> Result<()> {
        let (surface, dim) = (self.bare_surface(fit)?, self.dim());
        let mut residuals = zeros(self.count() * dim)?;
        let values = match &self.data {
            Observations::Grid(grid) => {
                surface.values_on_grid(&grid.sites[0], &grid.sites[1], &mut residuals)?;
                &grid.values
            }
            Observations::Cloud(cloud) => {
                surface.eval(&cloud.sites[0], &cloud.sites[1], [0, 0], &mut residuals)?;
                &cloud.values
            }
        };
        for (i, (residual, value)) in residuals.iter_mut().zip(values).enumerate() {
            *residual = self.weight(i / dim) * (value - self.scaled(*residual, i % dim));
        }
        let sum: f64 = residuals.iter().map(|r| r * r).sum();
        fit.lost = if sum.is_nan() { f64::INFINITY } else { (sum - fit.sum).max(0.0) };
        (fit.sum, fit.residuals) = (if sum.is_nan() { f64::INFINITY } else { sum }, residuals);
        Ok(())
    }

    fn scaled(&self, value: f64, coordinate: usize) -> f64 {
        (value - self.scaling.offsets[coordinate]) * self.scaling.factor
    }

    fn weight(&self, point: usize) -> f64 {
        match &self.data {
            Observations::Grid(grid) => grid.weight(point),
            Observations::Cloud(cloud) => cloud.weights[point],
        }
    }

    /// How far a fit leaves the range of the data on a grid of places, as a share of that range.
    pub fn overshoot(&self, fit: &Fit, [x, y]: [&[f64]; 2]) -> Result<f64> {
        let mut values = zeros(x.len() * y.len() * self.dim())?;
        self.bare_surface(fit)?.values_on_grid(x, y, &mut values)?;
        let reaches = values.iter().enumerate().map(|(i, &z)| self.scaled(z, i % self.dim()).abs());
        Ok((reaches.fold(0.0, f64::max) / self.scaling.range - 0.5).max(0.0))
    }

    /// The weighted residuals, `dim` to a point.
    pub fn residuals<'f>(&self, fit: &'f Fit) -> Result<Cow<'f, [f64]>> {
        match &self.data {
            Observations::Grid(grid) if fit.residuals.is_empty() => {
                Ok(grid_residuals(grid, fit)?.into())
            }
            _ => Ok(fit.residuals[..].into()),
        }
    }

    /// The statistics of a fit, but for its largest deviation.
    pub fn report(&self, fit: &Fit) -> Report {
        let (free, unit) = (fit.parameter_count(), self.scaling.unit);
        let mut sum = fit.sum / unit / unit;
        if fit.sum.is_infinite() && !fit.residuals.is_empty() {
            // The rounding of a huge offset overflows when squared, though it may be few sigmas.
            sum = sum.min(fit.residuals.iter().map(|r| (r / unit).powi(2)).sum());
        }
        Report { undetermined: fit.undetermined, ..Report::of_fit(self.count(), free, sum) }
    }

    /// Whether rounding, beyond that of the values themselves, has taken a fit from its minimum.
    fn is_spoilt(&self, fit: &Fit) -> bool {
        let (range, offset) = (self.scaling.range, self.scaling.largest_offset());
        let harmless = HARMLESS_LOSS * range + MAX_ORDER as f64 * f64::EPSILON * offset;
        fit.lost > SPOILT_SHARE * fit.sum + self.count() as f64 * harmless * harmless
    }

    /// The surface of a fit, with no report.
    fn bare_surface(&self, fit: &Fit) -> Result<Surface> {
        let dim = self.dim();
        let mut coefficients = copied(&fit.coefficients)?;
        for (value, offset) in coefficients.iter_mut().zip(self.scaling.offsets.iter().cycle()) {
            *value = *value / self.scaling.factor + offset;
        }
        let is_plain = |lines: &LineSet| {
            lines.lines().is_none_or(|l| l.coefficient_count() == 1)
                && lines.ends == lines.domain
                && knots::check_interior("", control_points(lines), lines.degree, lines.domain)
                    .is_ok()
        };
        Ok(if fit.lines.iter().all(is_plain) {
            let knots = knot_vectors(&fit.lines)?;
            Surface::new(Tensor::from_solution(self.degrees, dim, knots, coefficients)?)
        } else {
            let lines = copy_of(&fit.lines)?.map(|lines| lines.inner);
            Surface::new(Curved::from_solution(lines, dim, coefficients)?)
        })
    }

    /// The surface of an exact fit.
    pub fn surface(&self, fit: &Fit) -> Result<Surface> {
        let (dim, mut report, mut largest) = (self.dim(), self.report(fit), 0.0f64);
        for (i, point) in self.residuals(fit)?.chunks_exact(dim).enumerate() {
            largest = largest.max(norm(point) / self.weight(i));
        }
        report.largest_deviation = largest / self.scaling.factor;
        let mut surface = self.bare_surface(fit)?;
        surface.report = report;
        surface.shortfall = (fit.undetermined > 0).then(|| {
            let count = fit.undetermined;
            shortfall!(
                Regularized,
                "a penalty filled in what the data leave open: {count} of the coefficients"
            )
        });
        if self.is_spoilt(fit) {
            let sum = Number(report.residual_sum);
            surface.shortfall = Some(shortfall!(
                TargetNotReached,
                "the knots are so ill conditioned that rounding lifts the residual sum to {sum}"
            ));
        }
        let rule = |d: usize| {
            let wraps = self.periodicity.wraps(d).then_some(Extrapolation::Wrap);
            self.periodicity.extrapolation[d].or(wraps).unwrap_or(self.options.extrapolation[d])
        };
        Ok(surface.with_extrapolation([rule(0), rule(1)]))
    }
}
