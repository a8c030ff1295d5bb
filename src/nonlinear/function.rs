//! The nonlinear spline as a function of x.

use super::batten::{Batten, Chord, Solver, Supports};
use super::mesh::{TraceParameter, Tracing};
use super::plane::{heading, turned};
use super::search::{Equilibrium, LEVELS_PER_DOUBLING, batten_or_cubic, factor_at, least_level};
use super::segment::AngleBasis;
use super::start::{accuracy_from, cubic_through};
use crate::data::{Closure, check_interpolant, distinct_samples, finish_interpolant};
use crate::error::Number;
use crate::limits::check_finite_value;
use crate::memory::collected;
use crate::{Curve, Data, Extrapolation, Parameterization, Progress, Result};

/// The batten counts as vertical where it advances in x this many times more slowly than its chord.
const STEEPEST: f64 = 100.0;

/// The scale at which any slope has become gentle.
const HIGHEST_LEVEL: usize = 1020 * LEVELS_PER_DOUBLING;

/// The choices of a nonlinear spline.
#[derive(Clone, Copy, Debug, Default)]
pub struct NonlinearOptions<'a> {
    /// The slope at the first site; the end is free without one.
    pub start_slope: Option<f64>,
    /// The slope at the last site; the end is free without one.
    pub end_slope: Option<f64>,
    /// The relative error allowed in the energy; 1e-6 if none.
    pub accuracy: Option<f64>,
    /// The rule outside the domain, in place of the one that the ends imply.
    pub extrapolation: Option<Extrapolation>,
    /// Told of each step.
    pub progress: Progress<'a>,
}

/// The function through the points with locally least bending energy; x and y share one unit.
/// If the data are too steep for one to exist, it is solved with x stretched, and says so.
pub fn interpolate_nonlinear(x: &[f64], y: &[f64], options: &NonlinearOptions) -> Result<Curve> {
    let samples =
        distinct_samples(&Data::function(x, y), Parameterization::default(), Closure::Open)?;
    let (accuracy, ends) =
        (accuracy_from(options.accuracy)?, [options.start_slope, options.end_slope]);
    for (name, slope) in ["start_slope", "end_slope"].into_iter().zip(ends) {
        check_finite_value(name, slope.unwrap_or(0.0))?;
    }
    let (cubic, mut slopes) =
        cubic_through(&samples, [0, 1].map(|end| ends[end].as_ref().map(std::slice::from_ref)))?;
    let (x, y) = (&samples.x, &samples.y);
    slopes[0] = ends[0].unwrap_or(slopes[0]);
    slopes[x.len() - 1] = ends[1].unwrap_or(slopes[x.len() - 1]);

    let mut solver = Solver::new(options.progress);
    let outcome = least_level(&mut solver, HIGHEST_LEVEL, |solver, level| {
        let scale = factor_at(level);
        let chord = |i: usize| Chord::new([(x[i] - x[i - 1]) * scale, y[i] - y[i - 1]]);
        let supports = Supports {
            chords: collected((1..x.len()).map(chord))?,
            tangents: collected(slopes.iter().map(|&slope| Chord::new([scale, slope]).direction))?,
            is_clamped: ends.map(|slope| slope.is_some()),
            cost: 0.0,
        };
        Ok(solver.relax(supports)?.filter(|batten| is_graph(batten, &solver.basis)))
    })?;
    let scale = outcome.as_ref().map_or(0.0, |&(level, _)| factor_at(level));
    let found = outcome.as_ref().map(|(level, batten)| -> Result<Equilibrium> {
        let tracing = Tracing {
            batten,
            basis: &solver.basis,
            form: TraceParameter::Graph(scale),
            breaks: x,
            values: y,
            accuracy,
        };
        let regularization = || {
            shortfall!(
                Scaled,
                "the data are steep, so x was stretched by scale = {}",
                Number(scale)
            )
        };
        Ok(Equilibrium {
            batten,
            spline: tracing.spline()?,
            regularization: (*level > 0).then(regularization),
        })
    });
    let mut curve = batten_or_cubic(cubic, found.transpose()?, &solver, accuracy)?;
    curve.report.scale = scale;
    let given = ends.iter().flatten().map(|slope| (1, std::slice::from_ref(slope)));
    check_interpolant(&mut curve, &samples, given)?;
    Ok(finish_interpolant(curve, samples, ends == [None, None], options.extrapolation))
}

/// Whether the batten stays clear of the vertical.
fn is_graph(Batten { supports, segments }: &Batten, basis: &AngleBasis) -> bool {
    segments.iter().zip(&supports.chords).enumerate().all(|(i, (segment, chord))| {
        let is_held =
            [supports.is_clamped[0] && i == 0, supports.is_clamped[1] && i + 1 == segments.len()];
        let held = (0..2).filter(|&end| is_held[end]).map(|end| supports.tangents[i + end][0]);
        let usual = held.fold(chord.direction[0], f64::min);
        let stays_above = |least: f64, samples: u32| {
            let angles =
                (0..=samples).map(|k| segment.angle(basis, f64::from(k) / f64::from(samples)).0);
            angles.into_iter().all(|angle| turned(heading(angle), chord.direction)[0] > least)
        };
        // A turn takes at most its own size from the cosine.
        segment.angle_bound() < 0.5 * chord.direction[0]
            || stays_above(0.5 * chord.direction[0], 8)
            || stays_above(usual / STEEPEST, 128)
    })
}
