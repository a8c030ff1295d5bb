//! A curve by Dierckx's method, from checked points.
//!
//! See P. Dierckx, "Algorithms for smoothing data with periodic and parametric splines", 1982.

use super::axis::{AxisKnots, AxisSites, KnotRule};
use super::outcome::{DierckxOutcome, Ending};
use super::search::{DierckxGoal, History, search};
use super::soundness::{Fitting, fit_soundly, midpoints};
use super::spans::CurveModel;
use super::units::{Rescaled, check_solution};
use crate::data::Deviations;
use crate::interpolate::interpolate;
use crate::least_squares::Points;
use crate::memory::{collected, copied};
use crate::spline::knots::clamped;
use crate::surface::SINGULAR;
use crate::{BSpline, Curve, Data, Progress, Result};

/// From this many points on, `interpolate` is the faster way to the interpolant.
const MANY_POINTS: usize = 256;

/// Finite points along a direction.
#[derive(Clone, Copy, Debug)]
pub struct CurveProblem<'a> {
    /// The sites and the splines to choose from.
    pub direction: AxisSites<'a>,
    /// The values, `dim` to a site.
    pub values: &'a [f64],
    /// The coordinates of a value.
    pub dim: usize,
    /// What each residual is multiplied by before it is squared, not negative; `None` for all 1.
    pub weights: Option<&'a [f64]>,
    /// Whether no two sites are equal and no weight is 0.
    pub is_strict: bool,
    /// The coefficients at each end of an open curve that are held at 0, and with them its value
    /// and derivatives there: at most half the order, at an odd degree.
    pub held: [usize; 2],
}

/// A curve in B-spline form.
#[derive(Debug)]
pub struct CurveFit {
    /// The whole knot vector.
    pub knots: Vec<f64>,
    /// A control point for each B-spline.
    pub coefficients: Vec<f64>,
    /// How the search ended.
    pub outcome: DierckxOutcome,
}

impl CurveProblem<'_> {
    /// Fits, going on from `history` if that applies, and leaves there where it stopped.
    pub fn fit(
        &self,
        goal: DierckxGoal,
        history: &mut History,
        progress: Progress,
    ) -> Result<CurveFit> {
        fit_soundly(self, goal, KnotRule::OnSites, history, progress)
    }

    fn weight(&self, i: usize) -> f64 {
        self.weights.map_or(1.0, |weights| weights[i])
    }

    fn curve(&self, knots: &[f64], coefficients: Vec<f64>) -> Result<Curve> {
        BSpline::from_solution(self.direction.degree, self.dim, copied(knots)?, coefficients)
            .map(Curve::new)
    }

    fn distinct_sites(&self) -> Result<Vec<f64>> {
        let sites = self.direction.sites.iter().enumerate();
        let counted = sites.filter(|&(i, _)| self.weights.is_none_or(|weights| weights[i] > 0.0));
        let mut sites = collected(counted.map(|(_, &site)| site))?;
        sites.dedup();
        Ok(sites)
    }

    /// Whether the interpolant is large or a polygon, and is the usual one without end conditions.
    fn suits_interpolate(&self) -> bool {
        let AxisSites { sites, degree, domain, is_periodic, round, max_knots } = self.direction;
        let is_polygon = degree == 1 && (2..=max_knots.saturating_add(2)).contains(&sites.len());
        let is_stored =
            |pair: &[f64]| round(pair[0].midpoint(pair[1])) == pair[0].midpoint(pair[1]);
        (self.is_strict && !is_periodic && self.held == [0; 2])
            && (is_polygon || sites.len() >= MANY_POINTS)
            && domain == (sites[0], sites[sites.len() - 1])
            && (degree % 2 == 1 || sites.windows(2).all(is_stored))
    }

    fn interpolate(&self) -> Result<CurveFit> {
        let AxisSites { sites, degree, domain, .. } = self.direction;
        let mut outcome = DierckxOutcome { ending: Ending::Interpolant, sum: 0.0, steps: 1 };
        if degree == 1 {
            let mut coefficients = copied(self.values)?;
            check_solution(&mut coefficients, &mut outcome, [1.0; 2])?;
            let knots = clamped(degree, domain, &sites[1..sites.len() - 1])?;
            return Ok(CurveFit { knots, coefficients, outcome });
        }
        let data = Data { x: Some(sites), y: self.values, dim: self.dim, sigma: None };
        let curve = interpolate(&data, degree, &Default::default())?;
        Ok(CurveFit {
            knots: copied(curve.bspline()?.knot_vector())?,
            coefficients: copied(curve.bspline()?.coefficients())?,
            outcome,
        })
    }
}

impl Fitting for CurveProblem<'_> {
    type Fit = CurveFit;

    fn attempt(
        &self,
        goal: DierckxGoal,
        rule: KnotRule,
        history: &mut History,
        progress: Progress,
    ) -> Result<CurveFit> {
        let (direction, dim) = (self.direction, self.dim);
        if matches!(goal, DierckxGoal::Sum(0.0)) && self.suits_interpolate() {
            *history = History::default();
            if let Ok(fit) = self.interpolate() {
                return Ok(fit);
            }
        }
        let merged = (!self.is_strict).then(|| self.distinct_sites()).transpose()?;
        let distinct = merged.as_deref().unwrap_or(direction.sites);
        let mut axis = AxisKnots::new(direction, distinct, rule);
        axis.end_derivatives = self.held.map(|held| held.saturating_sub(1));
        let (count, given) = (distinct.len(), axis.end_derivatives.iter().sum::<usize>());
        let least = direction.least_unknowns() - given;
        ensure!(
            count >= least,
            TooFewPoints,
            "{count} distinct sites count, but degree {} needs {least}",
            direction.degree
        );
        let values = Rescaled::values(self.values)?;
        let weights = self.weights.map(Rescaled::weights).transpose()?;
        let scales = [values.scale, weights.as_ref().map_or(1.0, |weights| weights.scale)];
        let weights = weights.as_ref().map(|weights| &weights.values[..]);
        let points = Points { x: direction.sites, y: &values.values, dim, weights };
        let job = ScaledCurveProblem { axis, held: self.held, points, goal: goal.scaled(scales) };
        let mut fit = with_order!(direction.degree + 1, ORDER in 2..=6 => if dim == 1 && !direction.is_periodic && self.held == [0; 2] {
            job.run::<ORDER, { ORDER + 1 }, true>(history, progress)
        } else {
            job.run::<ORDER, { ORDER + 1 }, false>(history, progress)
        })?;
        check_solution(&mut fit.coefficients, &mut fit.outcome, scales)?;
        Ok(fit)
    }

    fn directions(&self) -> &[AxisSites<'_>] {
        std::slice::from_ref(&self.direction)
    }

    fn values(&self) -> (&[f64], usize) {
        (self.values, self.dim)
    }

    fn parts(fit: &mut CurveFit) -> (&[Vec<f64>], &[f64], &mut DierckxOutcome) {
        (std::slice::from_ref(&fit.knots), &fit.coefficients, &mut fit.outcome)
    }

    fn measured_sum(&self, knots: &[Vec<f64>], coefficients: Vec<f64>) -> Result<f64> {
        let curve = self.curve(&knots[0], coefficients)?;
        let weighted = |i, gap| self.weight(i) * gap;
        Ok(Deviations::of_curve(&curve, self.direction.sites, self.values, weighted)?.sum)
    }

    fn sum_at(&self, distance: f64) -> f64 {
        (0..self.direction.sites.len()).map(|i| (self.weight(i) * distance).powi(2)).sum()
    }

    fn excursion(&self, fit: &CurveFit) -> Result<f64> {
        let (sites, curve) =
            (self.direction.sites, self.curve(&fit.knots, copied(&fit.coefficients)?)?);
        let polygon = midpoints(self.values, self.dim, self.values.len())?;
        Ok(Deviations::of_curve(&curve, &midpoints(sites, 1, sites.len())?, &polygon, |_, gap| {
            gap
        })?
        .largest)
    }
}

/// A problem in safe units.
struct ScaledCurveProblem<'a> {
    axis: AxisKnots<'a>,
    held: [usize; 2],
    points: Points<'a>,
    goal: DierckxGoal<'a>,
}

impl ScaledCurveProblem<'_> {
    fn run<const ORDER: usize, const WIDE: usize, const PLAIN: bool>(
        self,
        history: &mut History,
        progress: Progress,
    ) -> Result<CurveFit> {
        let (mut model, mut axes) =
            (CurveModel::<ORDER, WIDE, PLAIN>::new(self.points, self.held), [self.axis]);
        let outcome = search(&mut model, &mut axes, self.goal, history, progress)?;
        let [AxisKnots { knots, direction, .. }] = axes;
        if direction.is_periodic && matches!(self.goal, DierckxGoal::Knots(_)) {
            let weights = (0..self.points.x.len()).map(|i| self.points.weight(i));
            let least = SINGULAR * weights.fold(f64::MAX, f64::min);
            let is_regular = model.factor.diagonal().all(|entry| entry > least);
            ensure!(is_regular, Undetermined, "the sites do not determine a spline on these knots");
        }
        let mut coefficients = model.coefficients;
        coefficients.truncate((knots.len() - ORDER) * self.points.dim);
        Ok(CurveFit { knots, coefficients, outcome })
    }
}
