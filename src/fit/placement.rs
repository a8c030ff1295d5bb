//! Knots alone, for methods that solve for themselves, such as surfaces along each direction.
//! The samples always determine a spline on the knots returned.

use super::FitOptions;
use super::corridor::Leeway;
use super::fewest::{TAME, fewest, reachable};
use super::layout::Layout;
use super::moving::Care;
use super::problem::Problem;
use super::search::{Effort, Search};
use crate::Result;
use crate::data::Samples;
use crate::memory::copied;

/// Interior knots, and the sum of (residual / sigma)^2 of the least-squares spline on them.
#[derive(Debug)]
pub struct Placement {
    /// The interior knots.
    pub knots: Vec<f64>,
    /// Their residual sum.
    pub residual_sum: f64,
    /// Whether the options' progress callback ended the search.
    pub is_cancelled: bool,
}

/// The placement of a search's result, or of its start if that result is undetermined.
fn placement(problem: &Problem, layout: &Layout, effort: &Effort) -> Result<Placement> {
    let fit = problem.fit_on(layout.interior()).or_else(|_| problem.first_fit())?;
    let residual_sum = problem.scaled.in_sigmas(fit.residual_sum());
    Ok(Placement {
        knots: copied(fit.interior())?,
        residual_sum,
        is_cancelled: effort.is_cancelled(),
    })
}

/// Moves `options.knots` towards a local minimum of the residual sum, in `sweeps` passes of a few
/// steps each. The sum does not rise.
pub fn move_knots(
    samples: &Samples,
    degree: usize,
    sweeps: usize,
    options: &FitOptions,
) -> Result<Placement> {
    let problem = Problem::new(samples, degree, options)?;
    let (points, mut layout) = (problem.scaled.points(), Layout::of(&problem.first_fit()?)?);
    let effort = Effort::for_points(&points, options.progress);
    let error = 2.0 * (layout.sum / samples.count() as f64).sqrt();
    let corridor = problem.corridor(Leeway { share: TAME, error })?;
    let search = Search::new(points, problem.space(), &corridor, &effort)?;
    (0..sweeps).try_for_each(|round| search.sweep(&mut layout, round, Care::QUICK))?;
    placement(&problem, &layout, &effort)
}

/// As few knots as can be found, from `options.knots` on, with a sum of (residual / sigma)^2 of
/// at most `target`; or the closest to it. `thoroughness` scales the work allowed for global
/// moves: 1 is that of [`super::fit`], and 0 only inserts, removes and moves once.
pub fn fewest_knots(
    samples: &Samples,
    degree: usize,
    target: f64,
    thoroughness: f64,
    options: &FitOptions,
) -> Result<Placement> {
    let problem = Problem::new(samples, degree, options)?;
    let (points, unit) = (problem.scaled.points(), problem.scaled.unit);
    let effort = Effort::for_points(&points, options.progress).scaled(thoroughness);
    let target = reachable(&points, (target * unit * unit).min(f64::MAX));
    let first = Layout::of(&problem.first_fit()?)?;
    placement(&problem, &fewest(&problem, &effort, first, target, None, false)?.0, &effort)
}
