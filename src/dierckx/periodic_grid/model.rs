//! The linear algebra of a grid that wraps round, for each of its coordinates.

use super::lines::{LineEnds, LineSystem};
use super::poles::PoleRows;
use crate::Result;
use crate::dierckx::axis::{AxisKnots, AxisSites, KnotRule, SpanResidual};
use crate::dierckx::grid::GridModel;
use crate::dierckx::grid::matrix::{Matrix, MatrixView};
use crate::dierckx::search::SmoothingModel;
use crate::memory::{TryGrow, collected, copied, reserved};
use crate::spline::knots::breaks;

const U: usize = 0;
const V: usize = 1;

/// One coordinate.
struct Layer<'a> {
    /// Its projections, which take both directions to be open.
    open: GridModel<'a>,
    /// The last solution, with a row for each B-spline of u.
    coefficients: Matrix,
}

pub(super) struct PeriodicGridModel<'a> {
    /// The grid's own sites. Those of the search's axes are the ones that may take a knot.
    directions: [AxisSites<'a>; 2],
    layers: Vec<Layer<'a>>,
    pub poles: Option<PoleRows>,
    jumps: [Vec<f64>; 2],
    /// What the last least-squares fit added to the sum that the projections leave out.
    least_misfit: f64,
    /// Whether the sites determined the last solution.
    pub is_determined: bool,
}

impl<'a> PeriodicGridModel<'a> {
    pub fn new(
        directions: [AxisSites<'a>; 2],
        grids: impl Iterator<Item = MatrixView<'a>>,
        poles: Option<PoleRows>,
    ) -> Result<Self> {
        let layer = |grid| Layer { open: GridModel::new(grid), coefficients: Matrix::default() };
        let (layers, jumps) = (collected(grids.map(layer))?, Default::default());
        Ok(Self { directions, layers, poles, jumps, least_misfit: 0.0, is_determined: true })
    }

    /// The coefficients of each coordinate in turn, v running fastest.
    pub fn coefficients(&self) -> Result<Vec<f64>> {
        let first = &self.layers[0].coefficients;
        let mut all = reserved(self.layers.len() * first.rows * first.columns)?;
        for matrix in self.layers.iter().map(|layer| layer.coefficients.view()) {
            for i in 0..matrix.rows {
                all.try_extend(matrix.row(i)[..matrix.columns].iter().copied())?;
            }
        }
        Ok(all)
    }

    fn line_system(&self, axis: usize, p: f64) -> Result<LineSystem> {
        let ends = match &self.poles {
            _ if self.directions[axis].is_periodic => LineEnds::Periodic,
            Some(poles) => poles.line_ends(),
            None => LineEnds::Fixed([0, 0]),
        };
        let jumps = if p.is_finite() { &self.jumps[axis][..] } else { &[] };
        LineSystem::new(&self.layers[0].open.projections[axis], jumps, p, ends)
    }

    /// Solves with the jumps weighted by 1/p, and returns what the solution adds to the sum that
    /// the projections leave out.
    fn solve(&mut self, p: f64) -> Result<f64> {
        let (systems, mut misfit) = ([self.line_system(U, p)?, self.line_system(V, p)?], 0.0);
        for Layer { open, coefficients } in &mut self.layers {
            let components = &open.components;
            let mut along_v = Matrix::zeros(components.rows, components.columns)?;
            self.is_determined = systems[V].fit(components, &mut along_v)?;
            *coefficients = Matrix::zeros(components.columns, components.rows)?;
            if let Some(poles) = &mut self.poles {
                let unknowns = poles.minimizer(&systems, &open.projections[V], components)?;
                poles.write(&unknowns, coefficients);
                misfit += poles.ends.reported_square(unknowns[0]);
                if p.is_infinite() {
                    poles.unknowns = unknowns;
                }
            }
            self.is_determined &= systems[U].fit(&along_v.transposed()?, coefficients)?;
            misfit += open.misfit(coefficients)?;
        }
        Ok(misfit)
    }
}

impl SmoothingModel for PeriodicGridModel<'_> {
    fn least_squares(&mut self, axes: &[AxisKnots], is_only: bool) -> Result<f64> {
        let mut on_grid = self.directions.map(|d| AxisKnots::new(d, d.sites, KnotRule::OnSites));
        for (own, axis) in on_grid.iter_mut().zip(axes) {
            own.knots = copied(&axis.knots)?;
        }
        let mut left_out = 0.0;
        for layer in &mut self.layers {
            left_out += layer.open.least_squares(&on_grid, is_only)?;
        }
        if let Some(poles) = &mut self.poles {
            poles.set_knots([&axes[U].knots, &axes[V].knots])?;
        }
        self.least_misfit = self.solve(f64::INFINITY)?;
        Ok(left_out + self.least_misfit)
    }

    fn residuals(&mut self, axes: &[AxisKnots], axis: usize) -> Result<Vec<SpanResidual>> {
        let AxisSites { sites, degree, .. } = self.directions[axis];
        let breaks = breaks(&axes[axis].knots, degree)?;
        let starts = breaks[..breaks.len() - 1].iter().map(|&t| sites.partition_point(|&x| x < t));
        let starts = collected(starts.chain([sites.len()]))?;
        let mut spans =
            collected(starts[1..].iter().map(|_| SpanResidual { total: 0.0, first: 0.0 }))?;
        for Layer { open, coefficients } in &mut self.layers {
            let turned = (axis == U).then(|| coefficients.transposed()).transpose()?;
            let across = turned.as_ref().unwrap_or(coefficients);
            let lines = open.projections[1 - axis].components_of(across)?.transposed()?;
            let squares = open.site_squares(axis, &lines)?;
            for (span, ends) in spans.iter_mut().zip(starts.windows(2)) {
                span.total += squares[ends[0]..ends[1]].iter().sum::<f64>();
                span.first += squares[ends[0]..ends[1]].first().unwrap_or(&0.0);
            }
        }
        if let (U, Some(poles)) = (axis, &self.poles) {
            spans[0].total += poles.square_at(0);
            spans[starts.len() - 2].total += poles.square_at(1);
        }
        Ok(spans)
    }

    fn prepare(&mut self, axes: &[AxisKnots]) -> Result<f64> {
        self.jumps = [axes[U].jumps()?, axes[V].jumps()?];
        Ok(1.0)
    }

    fn smooth(&mut self, p: f64) -> Result<f64> {
        Ok(self.solve(p)? - self.least_misfit)
    }
}
