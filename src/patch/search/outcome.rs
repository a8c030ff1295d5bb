//! From a problem to the caller's surface, with a report and a status that are measured on it.

use super::course::Stop;
use super::descent::Fit;
use super::problem::PatchProblem;
use super::stages::NetSearch;
use crate::error::Number;
use crate::linalg::scale::distance;
use crate::memory::{collected, copied};
use crate::patch::frame::Rounded;
use crate::patch::net::Sample;
use crate::patch::options::SPACE;
use crate::spline::surface::{Surface, Tensor};
use crate::{Extrapolation, Report, Result, Shortfall};

/// Points that scatter about any surface by this share of their extent fill a volume.
const VOLUME: f64 = 0.05;

/// So do those that scatter by this smaller share, if that is so many tolerances.
const THICK: (f64, f64) = (0.01, 10.0);

/// The points that are evaluated together.
const BATCH: usize = 256;

/// The distances of the caller's points from their feet.
#[derive(Default)]
struct Distances {
    largest: f64,
    /// The point that has the largest.
    worst: usize,
    squares: f64,
}

/// Fits the patch. `points` and `tolerance` are the caller's own.
pub fn solve(problem: &PatchProblem, points: &[f64], tolerance: f64) -> Result<Surface> {
    let mut search = NetSearch::new(problem)?;
    let (fit, stop) = search.run()?;
    if let Some(Stop::Noise(scatter)) = stop {
        let (height, gap) =
            (problem.frame.shown(scatter.height), problem.frame.shown(2.0 * scatter.height));
        ensure!(
            !scatter.is_hollow,
            BadValue,
            "the points are no single patch: they lie on two sheets about {gap} apart"
        );
        ensure!(
            scatter.height < VOLUME
                && (scatter.height < THICK.0 || scatter.height < THICK.1 * problem.tolerance),
            BadValue,
            "the points are no single patch: they fill a volume or several sheets, {height} to either side of any surface"
        );
    }
    let mut surface = surface_of(problem, &fit)?;
    let distances = measure(problem, &fit, &surface, points)?;
    let coefficients = fit.net.axes.iter().map(|axis| axis.distinct_count()).product();
    surface.report = Report {
        largest_deviation: distances.largest,
        iterations: search.steps,
        ..Report::of_fit(points.len() / SPACE, coefficients, distances.squares.min(f64::MAX))
    };
    surface.shortfall = shortfall_of(problem, &fit, stop, &distances, tolerance);
    Ok(surface)
}

fn surface_of(problem: &PatchProblem, fit: &Fit) -> Result<Surface> {
    let [u, v] = &fit.net.axes;
    let coefficients =
        collected(fit.net.points.iter().flat_map(|&point| problem.frame.outward(point)))?;
    let knots = [copied(&u.knots)?, copied(&v.knots)?];
    let tensor = Tensor::from_solution([u.degree, v.degree], SPACE, knots, coefficients)?;
    let rules =
        [u, v].map(|axis| if axis.is_closed { Extrapolation::Wrap } else { Extrapolation::Extend });
    Ok(Surface::new(tensor).with_extrapolation(rules))
}

fn measure(
    problem: &PatchProblem,
    fit: &Fit,
    surface: &Surface,
    points: &[f64],
) -> Result<Distances> {
    let mut all = Distances::default();
    let (mut u, mut v, mut feet) = ([0.0; BATCH], [0.0; BATCH], [0.0; BATCH * SPACE]);
    for (batch, points) in points.chunks(BATCH * SPACE).enumerate() {
        let (first, count) = (batch * BATCH, points.len() / SPACE);
        for i in 0..count {
            [u[i], v[i]] = fit.set.sample_of(first + i, problem, &fit.net).at;
        }
        surface.eval(&u[..count], &v[..count], [0, 0], &mut feet[..points.len()])?;
        for (i, (point, foot)) in
            points.chunks_exact(SPACE).zip(feet.chunks_exact(SPACE)).enumerate()
        {
            let distance = distance(point, foot);
            all.squares += distance * distance;
            if distance > all.largest {
                (all.largest, all.worst) = (distance, first + i);
            }
        }
    }
    Ok(all)
}

fn shortfall_of(
    problem: &PatchProblem,
    fit: &Fit,
    stop: Option<Stop>,
    distances: &Distances,
    tolerance: f64,
) -> Option<Shortfall> {
    let (worst, largest) = (SPACE * distances.worst, Rounded(distances.largest));
    let station = fit.set.stations.iter().max_by(|a, b| a.error.total_cmp(&b.error));
    let fault = if distances.largest > tolerance {
        let tolerance = Number(tolerance);
        Some(shortfall!(
            TargetNotReached,
            "the point at points[{worst}] is {largest} from the surface, beyond tolerance = {tolerance}"
        ))
    } else if let Some([u, v]) = fit.fold {
        Some(shortfall!(TargetNotReached, "the surface folds near u = {u:.3}, v = {v:.3}"))
    } else if let Some(station) = station.filter(|station| station.error > 1.0) {
        let (name, angle) = (station.name, Rounded(station.degrees()));
        Some(shortfall!(
            TargetNotReached,
            "the tangent planes differ from {name}_neighbour's by up to {angle} degrees"
        ))
    } else {
        // The points hold, so only a guide can have failed.
        let has_guides = problem.sites.len() > problem.data().len();
        let error = |sample: &&Sample| sample.error(problem.tolerance);
        let guides = fit.set.samples.iter().filter(|sample| sample.site.is_guide());
        let [u, v] =
            guides.max_by(|a, b| error(a).total_cmp(&error(b))).map_or([0.5; 2], |guide| guide.at);
        (has_guides && !fit.is_verified).then(|| {
            shortfall!(
                TargetNotReached,
                "the surface strays between the points near u = {u:.3}, v = {v:.3}"
            )
        })
    };
    match (stop, fault) {
        (Some(Stop::Cancelled), _) => Some(shortfall!(
            Cancelled,
            "the search was cancelled; the largest distance is {largest}"
        )),
        (_, None) => None,
        (Some(Stop::Limit), Some(fault)) => {
            Some(shortfall!(LimitReached, "{fault}: max_coefficients allows no more"))
        }
        (Some(Stop::TooLarge), Some(fault)) => {
            Some(shortfall!(LimitReached, "{fault}: a finer net is too large to solve for"))
        }
        (Some(Stop::Noise(scatter)), Some(fault)) => {
            let height = problem.frame.shown(scatter.height);
            Some(shortfall!(
                TargetNotReached,
                "{fault}: the points scatter by {height}, and a closer surface would ripple"
            ))
        }
        (_, fault) => fault,
    }
}
