//! The loft, from its checks to its report.

use super::knot_search::RibKnotSearch;
use super::ribbing::Ribbing;
use super::skin::Skin;
use crate::error::Number;
use crate::patch::options::{EDGES, PatchOptions, SPACE};
use crate::spline::surface::{Surface, Tensor};
use crate::{Curve, Extrapolation, Progress, Result};
use std::cell::Cell;

/// Above this degree the normal equations of a section lose the digits that a tolerance needs.
const HIGHEST_DEGREE: usize = 15;

/// The share of the tolerance that the sections' samples must meet, if the surface passes through
/// every section's fit, and if there are so many sections that it should only pass near them.
const AIMS: [f64; 2] = [0.97, 0.7];

/// The factor on the aim after the peaks between samples were too high, and after a crossing.
const AFTER_MISS: f64 = 0.95;
const AFTER_CROSSING: f64 = 0.3;

/// The share of what the samples leave of the tolerance that the fit in v may use.
const SLACK: f64 = 0.6;

/// A miss of this many tolerances is the search's, and another attempt would not mend it.
const HOPELESS: f64 = 2.0;

const ATTEMPTS: usize = 4;

/// Under a limit on control points, the tolerance is sought up to this many times the largest
/// coordinate, and to within this factor.
const LOOSEST: f64 = 1e3;
const NEAR_ENOUGH: f64 = 1.2;

/// A surface on the unit square that is within `tolerance` of every section, each at one value of
/// v. The sections are curves in space of any kind, in either sense; some may be points. Their
/// corners and bends are matched. If all are closed, they may start anywhere, and so is the surface.
pub fn loft(
    sections: &[&Curve],
    degree: usize,
    tolerance: f64,
    options: &PatchOptions,
) -> Result<Surface> {
    let degrees = check(sections, degree, tolerance, options)?;
    // One refusal ends every search after it.
    let is_cancelled = Cell::new(false);
    let cancels = |done: f64| {
        is_cancelled.set(is_cancelled.get() || options.progress.cancels(done));
        is_cancelled.get()
    };
    let progress = Progress::new(&cancels);
    let ribbing = Ribbing::new(sections, degree, tolerance, options.periodic, progress)?;
    let most = options.max_coefficients.unwrap_or(usize::MAX);
    // The search may pass the limit on its way, but from twice as many it does not come back.
    let too_many_spans = (most / sections.len().min(degrees[1] + 1)).saturating_mul(2);
    let search = RibKnotSearch {
        ribs: &ribbing.ribs,
        creases: &ribbing.creases,
        degree,
        too_many_spans,
        is_limited: false,
        progress,
    };
    let share = AIMS[usize::from(sections.len() > 2 * (degrees[1] + 1))];
    let attempt = |tolerance: f64, is_limited: bool| {
        let net = RibKnotSearch { is_limited, ..search }.run(share * tolerance)?;
        let slack = SLACK * (tolerance - net.miss.min(share * tolerance));
        Skin::new(&ribbing, &net, (degrees[1], options.periodic[1]), slack)
    };
    let (mut aim, mut result) = (ribbing.tolerance, attempt(ribbing.tolerance, false)?);
    for _ in 1..ATTEMPTS {
        let excess = result.distance / ribbing.tolerance;
        aim *= match excess {
            _ if is_cancelled.get() || result.count() > most => break,
            ..=1.0 if result.crossing.is_some() => AFTER_CROSSING,
            ..=1.0 | HOPELESS.. => break,
            _ => AFTER_MISS / excess,
        };
        let other = attempt(aim, false)?;
        if other.distance <= ribbing.tolerance && (excess > 1.0 || other.crossing.is_none()) {
            result = other;
        }
    }
    let is_limited = result.count() > most;
    if is_limited {
        // Bisection finds a tolerance that the limit allows.
        let (mut low, mut high) = (aim, aim.max(LOOSEST * ribbing.magnitude));
        result = attempt(high, true)?;
        let least = result.count();
        ensure!(
            least <= most || is_cancelled.get(),
            BadOption,
            "max_coefficients = {most}, but the degrees and the corners need {least}"
        );
        while high > NEAR_ENOUGH * low && !is_cancelled.get() {
            let middle = low.sqrt() * high.sqrt();
            match attempt(middle, true)? {
                other if other.count() > most => low = middle,
                // A loose fit can be far closer than it was asked to be.
                found if found.distance > result.distance => high = middle,
                found => (result, high) = (found, middle),
            }
        }
    }
    let (largest, asked) = (Number(result.distance / ribbing.scale), Number(tolerance));
    let shortfall = if is_cancelled.get() {
        Some(shortfall!(Cancelled, "cancelled with the sections up to {largest} from the surface"))
    } else if largest.0 > tolerance && is_limited {
        Some(shortfall!(
            LimitReached,
            "max_coefficients = {most} leaves a section {largest} from the surface"
        ))
    } else if largest.0 > tolerance {
        Some(shortfall!(
            TargetNotReached,
            "tolerance = {asked} is out of reach at degree = {degree}: a section is {largest} from the surface"
        ))
    } else if let Some((index, u)) = result.crossing {
        Some(shortfall!(
            TargetNotReached,
            "the surface is within the tolerance, but crosses itself on sections[{index}] near u = {}",
            Number(u)
        ))
    } else if ribbing.is_twisted {
        Some(shortfall!(
            TargetNotReached,
            "the surface is within the tolerance, but the ring comes back reversed or turned, and \
             twists between sections[{}] and sections[0]",
            sections.len() - 1
        ))
    } else {
        result.caveat.take()
    };
    let Skin { degrees, knots, mut coefficients, .. } = result;
    coefficients.iter_mut().for_each(|part| *part /= ribbing.scale);
    let rule = |is_closed| if is_closed { Extrapolation::Wrap } else { Extrapolation::Extend };
    let mut surface = Surface::new(Tensor::from_solution(degrees, SPACE, knots, coefficients)?)
        .with_extrapolation([ribbing.is_closed, options.periodic[1]].map(rule));
    surface.report.points = ribbing.ribs.iter().map(|rib| rib.trace.x.len()).sum();
    (surface.report.largest_deviation, surface.shortfall) = (largest.0, shortfall);
    Ok(surface)
}

fn check(
    sections: &[&Curve],
    degree: usize,
    tolerance: f64,
    options: &PatchOptions,
) -> Result<[usize; 2]> {
    for (edge, name) in options.edges.as_flattened().iter().zip(EDGES.as_flattened()) {
        ensure!(
            edge.is_none(),
            BadOption,
            "{name}_edge is given, but a loft's sections make its edges"
        );
    }
    let degrees = options.check(degree, tolerance)?;
    ensure!(
        degree <= HIGHEST_DEGREE,
        BadDegree,
        "degree = {degree} is outside 1 to {HIGHEST_DEGREE}"
    );
    let (count, least) = (sections.len(), 2 + usize::from(options.periodic[1]));
    ensure!(
        count >= least,
        TooFewPoints,
        "count = {count}, but this loft needs {least} sections or more"
    );
    for (i, section) in sections.iter().enumerate() {
        let dim = section.dim();
        ensure!(dim == SPACE, BadSize, "sections[{i}] has dim = {dim}, not {SPACE}");
    }
    Ok(degrees)
}
