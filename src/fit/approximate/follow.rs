//! Fitting the samples of a curve until the whole curve is within the tolerance.

use super::distance::{Probe, largest_distance};
use super::trace::{Trace, Tracing};
use crate::data::Closure;
use crate::error::Number;
use crate::fit::options::FitOptions;
use crate::fit::tolerance::{Pace, fit_at_pace};
use crate::least_squares::SplineView;
use crate::memory::{TryGrow, collected};
use crate::{Curve, Data, Parameterization, Result, ShortfallKind};

/// The share of the tolerance that the samples must meet, which leaves room for the peaks between.
const FIRST_AIM: f64 = 0.975;

/// After a miss the aim falls by this factor, and after each further one by its next power.
const AIM_FACTOR: f64 = 0.96;

const ATTEMPTS: i32 = 6;

/// The fit, with the largest distance anywhere in its report. Its parameters, if it has any, are
/// those of the samples, which may have become more.
pub fn follow(
    tracing: &Tracing,
    trace: &mut Trace,
    options: &FitOptions,
    pace: Pace,
) -> Result<Curve> {
    let (reachable, dim) = (trace.reachable(tracing.tolerance), trace.dim);
    let closure = if tracing.is_closed { Closure::Closed } else { Closure::Open };
    if tracing.is_closed {
        let last = trace.y.len() - dim;
        trace.y.copy_within(..dim, last);
    }
    let (mut aim, mut attempt) = (FIRST_AIM * reachable, 0);
    loop {
        attempt += 1;
        let x = (!tracing.is_geometric).then_some(&trace.x[..]);
        let (corners, parameterization) = (&trace.corners[..], Parameterization::ChordLength);
        let options = FitOptions { closure, corners, parameterization, ..*options };
        let data = Data { x, y: &trace.y, dim, sigma: None };
        let mut curve = fit_at_pace(&data, (tracing.degree, aim), &options, pace)?;
        let sites = x.unwrap_or(&curve.details.parameters);
        let peaks = tracing.peaks(trace, SplineView::of(curve.bspline()?), sites)?;
        let largest = largest_distance(&peaks);
        let is_cancelled =
            curve.shortfall().is_some_and(|it| it.kind() == ShortfallKind::Cancelled);
        let has_missed = curve.report.largest_deviation > aim;
        if largest > reachable
            && trace.is_resolved
            && !(is_cancelled || has_missed || attempt == ATTEMPTS)
        {
            *trace = with_peaks(tracing, trace, &peaks, aim)?;
            aim *= AIM_FACTOR.powi(attempt);
            continue;
        }
        (curve.report.largest_deviation, curve.report.iterations) = (largest, attempt as usize);
        let (name, largest, asked) = (tracing.name, Number(largest), Number(tracing.tolerance));
        curve.shortfall = match curve.shortfall.take() {
            _ if is_cancelled => {
                Some(shortfall!(Cancelled, "cancelled with the curve up to {largest} from {name}"))
            }
            caveat if largest.0 <= asked.0 => caveat.filter(|_| !has_missed),
            Some(limit) if limit.kind() == ShortfallKind::LimitReached => Some(shortfall!(
                LimitReached,
                "max_knots = {} leaves the curve {largest} from {name}",
                options.max_knots.unwrap_or(0)
            )),
            _ if !trace.is_resolved => Some(shortfall!(
                LimitReached,
                "{} samples are too few for tolerance = {asked} at degree = {}, or {name} is noisy: \
                 the curve is {largest} from it",
                trace.x.len(),
                tracing.degree
            )),
            _ => Some(shortfall!(
                TargetNotReached,
                "tolerance = {asked} is out of reach, for rounding, noise or pins: the curve is \
                 {largest} from {name}"
            )),
        };
        return Ok(curve);
    }
}

/// The samples with the peaks that are above the `aim`.
fn with_peaks(tracing: &Tracing, trace: &Trace, peaks: &[Probe], aim: f64) -> Result<Trace> {
    let mut added = collected(peaks.iter().filter(|peak| peak.distance > aim).map(|peak| peak.x))?;
    added.sort_unstable_by(f64::total_cmp);
    let (mut finer, mut added) = (Trace::new(trace.dim), added.into_iter().peekable());
    let mut corners = trace.corners.iter().peekable();
    for (i, &x) in trace.x.iter().enumerate() {
        while let Some(peak) = added.next_if(|&peak| peak < x) {
            if finer.x.last().is_some_and(|&last| last < peak) {
                finer.extend_to(peak, tracing)?;
            }
        }
        finer.corners.try_extend(corners.next_if_eq(&&i).map(|_| finer.x.len()))?;
        finer.push(x, trace.point(i))?;
    }
    Ok(finer)
}
