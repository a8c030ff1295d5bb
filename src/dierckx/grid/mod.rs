//! A surface by Dierckx's method, from a checked grid.
//!
//! The grid is first projected along one direction, which leaves a few lines along the other.
//! While only that other direction gains knots, its fits and its residuals come from those few
//! lines. Smoothing works on the grid's components in both directions, and never reads it.
//!
//! The method is from P. Dierckx, "A fast algorithm for smoothing data on a rectangular grid while
//! using spline functions", 1982.

pub(super) mod matrix;
pub(super) mod projection;

use super::axis::{AxisKnots, AxisSites, KnotRule, SpanResidual};
use super::outcome::DierckxOutcome;
use super::search::{DierckxGoal, History, SmoothingModel, search};
use super::soundness::{Fitting, fit_soundly, midpoints};
use super::units::{Rescaled, check_solution};
use crate::data::Deviations;
use crate::memory::{collected, copied};
use crate::spline::surface::{Surface, Tensor};
use crate::{Progress, Result};
use matrix::{Matrix, MatrixView};
use projection::{Projected, Projection};

const X: usize = 0;
const Y: usize = 1;

/// Values on a grid.
#[derive(Clone, Copy, Debug)]
pub struct GridProblem<'a> {
    /// Two open directions.
    pub directions: [AxisSites<'a>; 2],
    /// The distinct sites of each, more of them than its degree.
    pub distinct: [&'a [f64]; 2],
    /// The values, the second direction running fastest.
    pub values: &'a [f64],
    /// What each residual is divided by before it is squared.
    pub sigma: f64,
}

/// A surface in B-spline form.
#[derive(Debug)]
pub struct GridFit {
    /// The whole knot vector of each direction.
    pub knots: [Vec<f64>; 2],
    /// The coefficients, the second direction running fastest.
    pub coefficients: Vec<f64>,
    /// How the search ended.
    pub outcome: DierckxOutcome,
}

impl GridProblem<'_> {
    /// Fits, going on from `history` if that applies, and leaves there where it stopped.
    pub fn fit(
        &self,
        goal: DierckxGoal,
        history: &mut History,
        progress: Progress,
    ) -> Result<GridFit> {
        fit_soundly(self, goal, KnotRule::OnSites, history, progress)
    }

    fn surface(&self, knots: &[Vec<f64>], coefficients: Vec<f64>) -> Result<Surface> {
        let (degrees, knots) =
            (self.directions.map(|d| d.degree), [copied(&knots[X])?, copied(&knots[Y])?]);
        Tensor::from_solution(degrees, 1, knots, coefficients).map(Surface::new)
    }
}

impl Fitting for GridProblem<'_> {
    type Fit = GridFit;

    fn attempt(
        &self,
        goal: DierckxGoal,
        rule: KnotRule,
        history: &mut History,
        progress: Progress,
    ) -> Result<GridFit> {
        let values = Rescaled::values(self.values)?;
        let (scales, [rows, columns]) =
            ([values.scale, self.sigma], self.directions.map(|d| d.sites.len()));
        let grid = MatrixView { values: &values.values, rows, columns, stride: columns };
        let mut model = GridModel::new(grid);
        let mut axes =
            [X, Y].map(|axis| AxisKnots::new(self.directions[axis], self.distinct[axis], rule));
        let mut outcome = search(&mut model, &mut axes, goal.scaled(scales), history, progress)?;
        let mut coefficients = model.into_coefficients()?;
        check_solution(&mut coefficients, &mut outcome, scales)?;
        Ok(GridFit { knots: axes.map(|axis| axis.knots), coefficients, outcome })
    }

    fn directions(&self) -> &[AxisSites<'_>] {
        &self.directions
    }

    fn values(&self) -> (&[f64], usize) {
        (self.values, 1)
    }

    fn parts(fit: &mut GridFit) -> (&[Vec<f64>], &[f64], &mut DierckxOutcome) {
        (&fit.knots, &fit.coefficients, &mut fit.outcome)
    }

    fn measured_sum(&self, knots: &[Vec<f64>], coefficients: Vec<f64>) -> Result<f64> {
        let (surface, sites) =
            (self.surface(knots, coefficients)?, self.directions.map(|d| d.sites));
        Ok(Deviations::of_grid(&surface, sites, self.values, self.sigma)?.sum)
    }

    fn sum_at(&self, distance: f64) -> f64 {
        self.values.len() as f64 * (distance / self.sigma).powi(2)
    }

    fn excursion(&self, fit: &GridFit) -> Result<f64> {
        let surface = self.surface(&fit.knots, copied(&fit.coefficients)?)?;
        let ([x, y], z) = (self.directions.map(|d| d.sites), self.values);
        let farthest = |sites: [&[f64]; 2], polygon: Vec<f64>| {
            Deviations::of_grid(&surface, sites, &polygon, 1.0).map(|found| found.largest)
        };
        let along_x = farthest([&midpoints(x, 1, x.len())?, y], midpoints(z, y.len(), z.len())?)?;
        let along_y = farthest([x, &midpoints(y, 1, y.len())?], midpoints(z, 1, y.len())?)?;
        Ok(along_x.max(along_y))
    }
}

#[derive(Default)]
pub(super) struct GridModel<'a> {
    grid: MatrixView<'a>,
    pub projections: [Projection; 2],
    /// The grid projected along each direction, if it has been on that direction's present knots.
    projected: [Option<Projected>; 2],
    /// The grid projected along both directions, with a row for each B-spline of y.
    pub components: Matrix,
    jumps: [Vec<f64>; 2],
    /// The last smoothed solution, with a row for each B-spline of x.
    smoothed: Option<Matrix>,
}

impl<'a> GridModel<'a> {
    pub fn new(grid: MatrixView<'a>) -> Self {
        Self { grid, ..Self::default() }
    }

    /// The squared residuals at each site of `axis`, summed over the other direction. The columns of
    /// `coefficients` are the splines along `axis` that stand for that direction's components.
    pub fn site_squares(&mut self, axis: usize, coefficients: &Matrix) -> Result<Vec<f64>> {
        let (lines, projection) = self.lines_along(axis)?;
        let mut squares =
            projection.site_residuals(lines.components.view(), coefficients.view())?;
        squares.iter_mut().zip(&lines.left_out).for_each(|(square, more)| *square += more);
        Ok(squares)
    }

    /// What a surface, with a row for each B-spline of x, adds to the least sum of squares.
    pub fn misfit(&self, coefficients: &Matrix) -> Result<f64> {
        let along_x = self.projections[X].components_of(coefficients)?;
        let fitted = self.projections[Y].components_of(&along_x.transposed()?)?;
        Ok(fitted.values.iter().zip(&self.components.values).map(|(a, b)| (a - b) * (a - b)).sum())
    }

    /// The grid projected along the direction that is not `axis`, and the projection of `axis`.
    fn lines_along(&mut self, axis: usize) -> Result<(&Projected, &Projection)> {
        let other = 1 - axis;
        let lines = match &mut self.projected[other] {
            Some(lines) => lines,
            none => none.insert(self.projections[other].project(self.grid, other == Y)?),
        };
        Ok((lines, &self.projections[axis]))
    }

    fn solve(&self, p: f64) -> Result<Matrix> {
        let along_y = self.projections[Y].solve(&self.components, &self.jumps[Y], p)?;
        self.projections[X].solve(&along_y.transposed()?, &self.jumps[X], p)
    }

    fn into_coefficients(mut self) -> Result<Vec<f64>> {
        self.projected = [None, None];
        let Matrix { mut values, rows, columns, stride } =
            self.smoothed.take().map_or_else(|| self.solve(f64::INFINITY), Ok)?;
        (1..rows).for_each(|row| {
            values.copy_within(row * stride..row * stride + columns, row * columns)
        });
        values.truncate(rows * columns);
        Ok(values)
    }
}

impl SmoothingModel for GridModel<'_> {
    fn least_squares(&mut self, axes: &[AxisKnots], _: bool) -> Result<f64> {
        for (i, axis) in axes.iter().enumerate() {
            if self.projections[i].unknowns() != axis.count() + axis.direction.degree + 1 {
                (self.projections[i], self.projected[i]) = (Projection::new(axis)?, None);
            }
        }
        let axis = if self.projected[Y].is_some() { X } else { Y };
        let (lines, projection) = self.lines_along(axis)?;
        let both = projection.project(lines.components.view(), true)?;
        let sum = lines.left_out.iter().chain(&both.left_out).sum();
        self.components = if axis == Y { both.components } else { both.components.transposed()? };
        Ok(sum)
    }

    fn residuals(&mut self, axes: &[AxisKnots], axis: usize) -> Result<Vec<SpanResidual>> {
        let turned = (axis == X).then(|| self.components.transposed()).transpose()?;
        let components = turned.as_ref().unwrap_or(&self.components);
        let coefficients = self.projections[axis].solve(components, &[], f64::INFINITY)?;
        let squares = self.site_squares(axis, &coefficients)?;
        let on_knots = axes[axis].placement.sites.iter().copied();
        let spans = [0].into_iter().chain(on_knots.clone()).zip(on_knots.chain([squares.len()]));
        collected(spans.map(|(start, end)| SpanResidual {
            total: squares[start..end].iter().sum(),
            first: squares[start],
        }))
    }

    fn prepare(&mut self, axes: &[AxisKnots]) -> Result<f64> {
        self.jumps = [axes[X].jumps()?, axes[Y].jumps()?];
        Ok(1.0)
    }

    fn smooth(&mut self, p: f64) -> Result<f64> {
        let solution = self.solve(p)?;
        let misfit = self.misfit(&solution);
        self.smoothed = Some(solution);
        misfit
    }
}
