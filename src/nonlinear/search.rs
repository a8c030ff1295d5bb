//! The search for the least regularization (a stretch of x, or a cost of length) under which the
//! batten comes to rest, and the choice between that batten and the cubic spline.

use super::batten::{Batten, Solver};
use super::energy::bending_energy;
use crate::error::Number;
use crate::linalg::scale::largest_magnitude;
use crate::{BSpline, Curve, Result, Shortfall};

/// The levels of a regularization in each doubling of it, so that neighbours differ by 9%.
pub const LEVELS_PER_DOUBLING: usize = 8;

/// The factor that a level stands for; level 0 is no regularization.
pub fn factor_at(level: usize) -> f64 {
    (level as f64 / LEVELS_PER_DOUBLING as f64).exp2()
}

/// The least level up to `highest` at which `attempt` succeeds. The factor doubles until one does,
/// faster once it is large, and the last gap is bisected.
pub fn least_level(
    solver: &mut Solver,
    highest: usize,
    mut attempt: impl FnMut(&mut Solver, usize) -> Result<Option<Batten>>,
) -> Result<Option<(usize, Batten)>> {
    let (mut failed, mut level) = (0, 0);
    let mut best = loop {
        match attempt(solver, level)? {
            Some(batten) => break batten,
            None if level >= highest || solver.is_cancelled => return Ok(None),
            None => failed = level,
        }
        level =
            (level + LEVELS_PER_DOUBLING * (level / (3 * LEVELS_PER_DOUBLING)).max(1)).min(highest);
    };
    while level > failed + 1 && !solver.is_cancelled {
        let middle = failed.midpoint(level);
        match attempt(solver, middle)? {
            Some(batten) => (level, best) = (middle, batten),
            None => failed = middle,
        }
    }
    Ok(Some((level, best)))
}

/// A batten that came to rest.
pub struct Equilibrium<'a> {
    pub batten: &'a Batten,
    /// It as a spline, if the doubles can hold that.
    pub spline: Option<BSpline>,
    /// What it took, if anything.
    pub regularization: Option<Shortfall>,
}

/// The spline that was found or the cubic, whichever has less energy, with its energies and what
/// the caller should know of it.
pub fn batten_or_cubic(
    cubic: BSpline,
    found: Option<Equilibrium>,
    solver: &Solver,
    accuracy: f64,
) -> Result<Curve> {
    let cubic_energy = bending_energy(&cubic)?;
    let (spline, energy, shortfall) = match found {
        None => (
            cubic,
            cubic_energy,
            Some(shortfall!(Fallback, "the batten comes to no rest, so this is the cubic spline")),
        ),
        Some(Equilibrium { batten, spline, regularization }) => {
            let energy = spline.as_ref().map_or(Ok(f64::INFINITY), bending_energy)?;
            let (least, doubt) = batten.energy();
            let allowed = accuracy * least + energy_of_rounding(batten, &cubic);
            let is_accurate = |energy: f64| (energy - least).abs() + doubt <= allowed;
            let (shown, reached) = (Number(cubic_energy), Number(energy));
            match spline {
                Some(spline) if energy <= cubic_energy => {
                    let missed = (!is_accurate(energy)).then(|| shortfall!(
                        TargetNotReached,
                        "accuracy = {} is out of reach: the energy is {reached}, and the least about {}",
                        Number(accuracy), Number(least)
                    ));
                    (spline, energy, regularization.or(missed))
                }
                // On data that are nearly straight, the cubic is the answer.
                _ if regularization.is_none() && is_accurate(cubic_energy) => {
                    (cubic, cubic_energy, None)
                }
                _ => {
                    let cause =
                        regularization.as_ref().map_or("a minimum was found", Shortfall::message);
                    let note = shortfall!(
                        Fallback,
                        "this is the cubic spline, of energy {shown}: {cause}, but that curve has {reached}"
                    );
                    (cubic, cubic_energy, Some(note))
                }
            }
        }
    };
    let mut curve = Curve::new(spline);
    (curve.report.energy, curve.report.cubic_energy, curve.report.iterations) =
        (energy, cubic_energy, solver.steps);
    let cancelled = || shortfall!(Cancelled, "cancelled after {} steps", solver.steps);
    curve.shortfall = solver.is_cancelled.then(cancelled).or(shortfall);
    Ok(curve)
}

/// The energy that rounding alone gives a straight line through such points.
fn energy_of_rounding(batten: &Batten, cubic: &BSpline) -> f64 {
    let count = batten.segments.len() as f64;
    let chord = batten.supports.chords.iter().map(|chord| chord.length / count).sum::<f64>();
    count * (1e3 * f64::EPSILON * (1.0 + largest_magnitude(cubic.coefficients()) / chord)).powi(2)
        / chord
}
