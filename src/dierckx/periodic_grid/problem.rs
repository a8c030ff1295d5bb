//! The fit to a checked grid that wraps round: which sites may take knots, and the search.

use super::lines::ORDER;
use super::model::PeriodicGridModel;
use super::poles::{KNOTS_FOR_SLOPES, POLE_UNKNOWNS, PolarEnds, PoleRows};
use crate::dierckx::axis::{AxisKnots, AxisSites, KnotRule};
use crate::dierckx::grid::matrix::MatrixView;
use crate::dierckx::grid::{GridFit, GridProblem};
use crate::dierckx::outcome::{DierckxOutcome, Ending};
use crate::dierckx::search::{DierckxGoal, History, SmoothingModel, search};
use crate::dierckx::soundness::{Fitting, fit_soundly};
use crate::dierckx::units::{Rescaled, check_solution};
use crate::memory::{collected, copied};
use crate::{Progress, Result};

/// Values on a grid that has enough sites for its starting fit.
#[derive(Clone, Copy, Debug)]
pub struct PeriodicGridProblem<'a> {
    /// u and v, both cubic and without ties. Either may be periodic.
    pub directions: [AxisSites<'a>; 2],
    /// A whole grid for each coordinate in turn, v running fastest.
    pub values: &'a [f64],
    /// The ends of u if the grid is polar: it then has one coordinate, and only v is periodic.
    pub polar: Option<PolarEnds>,
}

/// A surface, each coordinate's coefficients after the last's.
#[derive(Debug)]
pub struct PeriodicGridFit {
    pub surface: GridFit,
    /// What a call that continues this one needs as [`PolarEnds::saved`].
    pub poles: [f64; POLE_UNKNOWNS],
}

/// The sites of u as the search sees them in a polar grid.
struct RadialSites {
    /// The grid's, and each end that has fixed rows.
    determining: Vec<f64>,
    /// The interpolant's knots, which alone may take one, and both ends.
    eligible: Vec<f64>,
    /// The smooth poles.
    slopes: [usize; 2],
}

impl RadialSites {
    fn new(u: &AxisSites, ends: &PolarEnds) -> Result<Self> {
        let (rows, (start, end)) = (ends.fixed_rows(), u.domain);
        let inner = [start].into_iter().chain(u.sites.iter().copied());
        let determining = collected(inner.chain((rows[1] > 0).then_some(end)))?;
        let slopes = rows.map(|rows| rows.saturating_sub(1));
        let knots = determining[2 - slopes[0]..determining.len() + slopes[1] - 2].iter().copied();
        let eligible = collected([start].into_iter().chain(knots).chain([end]))?;
        Ok(Self { determining, eligible, slopes })
    }
}

impl PeriodicGridProblem<'_> {
    /// Fits, going on from `history` if that applies, and leaves there where it stopped.
    pub fn fit(&self, goal: DierckxGoal, history: &mut History) -> Result<PeriodicGridFit> {
        fit_soundly(self, goal, KnotRule::OnSites, history, Progress::default())
    }

    /// Each coordinate as a problem of its own, to measure a surface against.
    fn coordinates(&self) -> impl Iterator<Item = GridProblem<'_>> {
        let (directions, distinct) = (self.directions, self.directions.map(|d| d.sites));
        let grids = self.values.chunks_exact(distinct[0].len() * distinct[1].len());
        grids.map(move |values| GridProblem { directions, distinct, values, sigma: 1.0 })
    }

    /// Finds the poles' unknowns, which an interpolant leaves open, from a fit with a knot on every
    /// other ring, and holds them.
    fn settle_poles(&self, model: &mut PeriodicGridModel, axes: &mut [AxisKnots; 2]) -> Result<()> {
        let u = self.directions[0];
        let rings = u.sites[..u.sites.len().saturating_sub(2)].iter().skip(2).step_by(2);
        axes[0].knots = u.knot_vector(&collected(rings.copied())?)?;
        axes[1].interpolate()?;
        model.least_squares(axes, true)?;
        model.poles.iter_mut().for_each(|poles| poles.is_held = true);
        Ok(())
    }
}

impl Fitting for PeriodicGridProblem<'_> {
    type Fit = PeriodicGridFit;

    fn attempt(
        &self,
        goal: DierckxGoal,
        rule: KnotRule,
        history: &mut History,
        progress: Progress,
    ) -> Result<PeriodicGridFit> {
        let ([u, v], values) = (self.directions, Rescaled::values(self.values)?);
        let (rows, columns, scales) = (u.sites.len(), v.sites.len(), [values.scale, 1.0]);
        let grids = values.values.chunks_exact(rows * columns);
        let grids = grids.map(|values| MatrixView { values, rows, columns, stride: columns });
        let mut goal = goal.scaled(scales);
        let interpolates = goal.target() == Some(0.0);
        let resumes = goal.target().is_some_and(|s| 0.0 < s && s < history.polynomial_sum);

        let radial = self.polar.map(|ends| RadialSites::new(&u, &ends)).transpose()?;
        let mut axes = self.directions.map(|d| AxisKnots::new(d, d.sites, rule));
        if let Some(RadialSites { determining, eligible, slopes }) = &radial {
            axes[0] = AxisKnots::new(AxisSites { sites: eligible, ..u }, determining, rule);
            (axes[0].end_derivatives, axes[1].first_batch) = (*slopes, KNOTS_FOR_SLOPES);
        }
        ensure!(
            !interpolates || axes.iter().all(|a| a.interpolant_count() <= a.direction.max_knots),
            BufferTooSmall,
            "s = 0, but there is no room for the interpolant's knots"
        );
        let poles = self.polar.zip(grids.clone().next()).map(|(ends, grid)| {
            let saved = ends.saved.filter(|_| resumes);
            PoleRows::new(PolarEnds { saved, ..ends }, grid, values.scale, interpolates)
        });
        let mut model = PeriodicGridModel::new(self.directions, grids.clone(), poles)?;
        if interpolates && self.polar.is_some() {
            self.settle_poles(&mut model, &mut axes)?;
            model = PeriodicGridModel::new(self.directions, grids, model.poles)?;
        } else if interpolates && axes[1].interpolant_count() == 0 {
            // FITPACK takes v's lack of knots for a fresh start, and chooses those of u in rounds.
            (goal, *history) = (DierckxGoal::KnotsForSum(f64::MIN_POSITIVE), History::default());
        }

        let mut outcome = search(&mut model, &mut axes, goal, history, progress)?;
        let is_given = goal.target().is_none();
        ensure!(
            model.is_determined || !is_given,
            Undetermined,
            "the sites do not determine a surface on these knots"
        );
        if interpolates {
            outcome.ending = Ending::Interpolant;
        } else if self.polar.is_some()
            && (is_given || resumes)
            && outcome.ending == Ending::Polynomial
        {
            outcome.ending = Ending::Met;
        }
        let mut coefficients = model.coefficients()?;
        check_solution(&mut coefficients, &mut outcome, scales)?;
        let poles = model.poles.map(|poles| poles.unknowns.map(|value| value / values.scale));
        let surface = GridFit { knots: axes.map(|axis| axis.knots), coefficients, outcome };
        Ok(PeriodicGridFit { surface, poles: poles.unwrap_or_default() })
    }

    fn directions(&self) -> &[AxisSites<'_>] {
        &self.directions
    }

    fn values(&self) -> (&[f64], usize) {
        (self.values, 1)
    }

    fn parts(fit: &mut PeriodicGridFit) -> (&[Vec<f64>], &[f64], &mut DierckxOutcome) {
        GridProblem::parts(&mut fit.surface)
    }

    fn measured_sum(&self, knots: &[Vec<f64>], coefficients: Vec<f64>) -> Result<f64> {
        let each = coefficients.chunks_exact((knots[0].len() - ORDER) * (knots[1].len() - ORDER));
        let mut sum = self.polar.map_or(0.0, |ends| ends.reported_square(coefficients[0]));
        for (coordinate, own) in self.coordinates().zip(each) {
            sum += coordinate.measured_sum(knots, copied(own)?)?;
        }
        Ok(sum)
    }

    fn sum_at(&self, distance: f64) -> f64 {
        self.values.len() as f64 * distance * distance
    }

    fn excursion(&self, _: &PeriodicGridFit) -> Result<f64> {
        Err(error!(Internal, "FITPACK's own rule for knots never compares excursions"))
    }
}
