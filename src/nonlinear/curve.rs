//! The nonlinear spline as a plane curve, which turns with its points.

use super::batten::{Batten, Chord, MAX_LENGTH_COST, Solver, Supports};
use super::mesh::{TraceParameter, Tracing};
use super::search::{Equilibrium, LEVELS_PER_DOUBLING, batten_or_cubic, factor_at, least_level};
use super::start::{accuracy_from, cubic_through};
use crate::data::{
    Closure, breaks_of, check_closing_point, check_end, distinct_samples, finish_interpolant,
};
use crate::error::Number;
use crate::memory::{collected, zeros};
use crate::{Curve, Data, Extrapolation, Parameterization, Progress, Result};

/// The least cost of length that is tried, times the square of the longest chord.
const LEAST_COST: f64 = 1.0 / 64.0;

/// A bound on the doublings of the factor, whose square must stay finite.
const MAX_DOUBLINGS: f64 = 500.0;

/// The choices of a nonlinear plane curve.
#[derive(Clone, Copy, Debug, Default)]
pub struct PlaneOptions<'a> {
    /// Whether the curve returns to its first point, which need not be repeated.
    pub periodic: bool,
    /// The direction of travel at the first point, of any length; the end is free without one.
    pub start_direction: Option<[f64; 2]>,
    /// The direction of travel at the last point, of any length; the end is free without one.
    pub end_direction: Option<[f64; 2]>,
    /// The relative error allowed in the energy; 1e-6 if none.
    pub accuracy: Option<f64>,
    /// The rule outside the domain, in place of the one that the ends imply.
    pub extrapolation: Option<Extrapolation>,
    /// Told of each step.
    pub progress: Progress<'a>,
}

/// The curve on [0, 1] with locally least bending energy through `points`, two coordinates each.
/// If the batten would slide out, length gets a cost, and it says so.
pub fn interpolate_nonlinear_plane(points: &[f64], options: &PlaneOptions) -> Result<Curve> {
    let closure = if options.periodic { Closure::Closed } else { Closure::Open };
    let mut samples =
        distinct_samples(&Data::points(points, 2), Parameterization::ChordLength, closure)?;
    if options.periodic {
        samples.require_distinct(3, format_args!("a closed curve"))?;
    }
    let (accuracy, mut ends) =
        (accuracy_from(options.accuracy)?, [options.start_direction, options.end_direction]);
    for (name, direction) in ["start_direction", "end_direction"].into_iter().zip(&mut ends) {
        check_end(
            name,
            direction.as_ref().map(|direction| &direction[..]),
            2,
            samples.is_periodic,
        )?;
        ensure!(*direction != Some([0.0; 2]), BadValue, "{name} = (0, 0) is not a direction");
        *direction = direction.map(|direction| {
            let size = direction[0].abs().max(direction[1].abs());
            Chord::new(direction.map(|v| v / size)).direction
        });
    }
    let (count, chord_breaks) = (samples.count(), breaks_of(&samples)?);
    let step = |i: usize| [0, 1].map(|d| samples.point(i % count)[d] - samples.point(i - 1)[d]);
    let chords = collected((1..chord_breaks.len()).map(|i| Chord::new(step(i))))?;
    let lengths = || chords.iter().map(|chord| chord.length);
    let (shortest, longest) = (lengths().fold(f64::MAX, f64::min), lengths().fold(0.0, f64::max));
    let perimeter: f64 = lengths().sum();
    let velocities =
        ends.map(|direction| direction.map(|direction| direction.map(|v| v * perimeter)));
    let (cubic, slopes) =
        cubic_through(&samples, [0, 1].map(|end| velocities[end].as_ref().map(|v| &v[..])))?;

    // A cost holds the batten to lengths of about its inverse square root.
    let cost_at =
        |level: usize| if level == 0 { 0.0 } else { LEAST_COST * factor_at(level).powi(2) };
    let doublings = ((MAX_LENGTH_COST / LEAST_COST).sqrt() * (longest / shortest))
        .log2()
        .min(MAX_DOUBLINGS) as usize
        + 1;
    let mut solver = Solver::new(options.progress);
    let outcome = least_level(&mut solver, doublings * LEVELS_PER_DOUBLING, |solver, level| {
        solver.relax(Supports {
            chords: collected(chords.iter().copied())?,
            tangents: collected(slopes.as_chunks().0.iter().copied())?,
            is_clamped: ends.map(|direction| direction.is_some()),
            cost: cost_at(level),
        })
    })?;
    let cost = outcome.as_ref().map_or(0.0, |&(level, _)| cost_at(level) / longest / longest);
    let breaks = outcome.as_ref().map_or(Ok(Vec::new()), |(_, batten)| shares_of_length(batten))?;
    let found = outcome.as_ref().map(|(level, batten)| -> Result<Equilibrium> {
        let tracing = Tracing {
            batten,
            basis: &solver.basis,
            form: TraceParameter::Plane,
            breaks: &breaks,
            values: &samples.y,
            accuracy,
        };
        let regularization = || {
            shortfall!(
                Regularized,
                "the batten would slide out, so length_cost = {} was added",
                Number(cost)
            )
        };
        Ok(Equilibrium {
            batten,
            spline: tracing.spline()?,
            regularization: (*level > 0).then(regularization),
        })
    });
    let mut curve = batten_or_cubic(cubic, found.transpose()?, &solver, accuracy)?;
    curve.report.length_cost = cost;
    if curve.bspline()?.degree() > 3 {
        for parameter in &mut samples.parameters {
            *parameter =
                breaks[chord_breaks.partition_point(|&at| at < *parameter).min(breaks.len() - 1)];
        }
    }
    check_closing_point(&mut curve, &samples)?;
    Ok(finish_interpolant(curve, samples, ends == [None, None], options.extrapolation))
}

/// The share of the batten's length that lies before each point.
fn shares_of_length(batten: &Batten) -> Result<Vec<f64>> {
    let (mut shares, longest) = (zeros(batten.segments.len() + 1)?, batten.supports.longest());
    for (i, (segment, chord)) in batten.segments.iter().zip(&batten.supports.chords).enumerate() {
        shares[i + 1] = shares[i] + chord.length / longest / segment.straightness;
    }
    let length = shares[shares.len() - 1];
    shares.iter_mut().for_each(|share| *share /= length);
    Ok(shares)
}
