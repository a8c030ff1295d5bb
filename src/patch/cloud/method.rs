//! The fit to a cloud, step by step.

use super::placing::{
    bending_direction, free_directions, order_traces, pinned_directions, to_square, tube_directions,
};
use super::skeleton::{Skeleton, principal_axes};
use super::tube::unrolled_tube;
use super::unrolling::{Unrolling, unrolled};
use crate::limits::array_len;
use crate::linalg::plane::Flat;
use crate::memory::{TryGrow, collected};
use crate::patch::edges::{Boundary, Mark, Traces, follow_pins};
use crate::patch::frame::Frame;
use crate::patch::net::{Site, Vector};
use crate::patch::options::{DIRECTIONS, EACH_EDGE, PatchOptions, SPACE};
use crate::patch::search::{PatchProblem, Source, solve};
use crate::spline::surface::Surface;
use crate::{Error, ErrorKind, Result};

/// The least number of points of a pinned curve that are laid flat with the cloud.
const MARKS: usize = 32;

/// The shares of the usual number of nodes that are tried when that number gives a refusal.
const COARSER: [f64; 2] = [0.5, 0.25];
const FINER: f64 = 2.0;

/// A surface with few control points, and every point of a cloud within `tolerance` of it.
///
/// `points[i * 3 + d]` is coordinate `d` of point `i`. The points lie on one sheet of any outline,
/// or on a tube if a direction is closed, and the surface covers a rectangle around them. Anything
/// else is an error that names what was found. Without a shortfall, the surface has no fold.
pub fn fit_cloud(
    points: &[f64],
    degree: usize,
    tolerance: f64,
    options: &PatchOptions,
) -> Result<Surface> {
    let (degrees, count) = (options.check(degree, tolerance)?, points.len() / SPACE);
    ensure!(
        array_len("n", count, SPACE)? == points.len(),
        BadSize,
        "points does not have {SPACE} values each"
    );
    ensure!(count >= 3, TooFewPoints, "n = {count}, but a surface needs 3 points");
    ensure!(
        options.periodic != [true; 2],
        Unsupported,
        "u_periodic and v_periodic are both set, but a cloud can be closed in only one direction"
    );
    let frame = Frame::around(points)?;
    let mut boundary = Boundary::new(degrees, options, &frame)?;
    let mut cloud = collected(points.as_chunks().0.iter().map(|&point| frame.inward(point)))?;
    let mut traces = Traces::default();
    for (d, side) in EACH_EDGE {
        let Some(pin) = &boundary.pins[d][side] else { continue };
        traces[d][side] =
            collected(pin.stations(MARKS)?.into_iter().map(|t| Mark { at: [0.0; 2], t }))?;
        cloud.try_extend(traces[d][side].iter().map(|mark| pin.point(mark.t)))?;
    }

    let closed = options.periodic.iter().position(|&is_closed| is_closed);
    let (mut places, free) = laid_flat(&cloud, closed)?;
    for (mark, &place) in traces.iter_mut().flatten().flatten().zip(&places[count..]) {
        mark.at = place;
    }
    places.truncate(count);
    let directions = match closed {
        Some(d) => tube_directions(&places, &traces, d),
        None => pinned_directions(&places, &traces).unwrap_or(free),
    };
    to_square(&mut places, &mut traces, directions, options.periodic);
    order_traces(&mut traces, &mut boundary)?;
    boundary.reconcile(&frame)?;
    let mut sites = collected(cloud.into_iter().zip(places).map(|(point, start)| Site {
        point,
        start,
        ..Site::default()
    }))?;
    follow_pins(&mut sites, traces, options.periodic);

    let PatchOptions { max_coefficients, progress, .. } = *options;
    let (source, aim) = (Source::Cloud, frame.tolerance(tolerance));
    let problem =
        PatchProblem { frame, boundary, source, sites, tolerance: aim, max_coefficients, progress };
    solve(&problem, points, tolerance)
}

/// Each point's place in the plane, and the directions there that u and v take if no edge is pinned.
fn laid_flat(cloud: &[Vector], closed: Option<usize>) -> Result<(Vec<Flat>, [Flat; 2])> {
    // A narrow strip is a curve to a coarse skeleton.
    let finer = || Ok(Skeleton::of(cloud, FINER)?.map(Some));
    let Some(skeleton) = retried(Skeleton::of(cloud, 1.0), finer)? else {
        ensure!(closed.is_none(), TooFewPoints, "the points are too few to show a tube");
        let (axes, _) = principal_axes(cloud.iter().copied());
        let places = collected(cloud.iter().map(|point| [point.dot(axes[0]), point.dot(axes[1])]))?;
        let directions = free_directions(&places, None);
        return Ok((places, directions));
    };
    let (skeleton, layout) = laid_out(cloud, skeleton, closed)?;
    let owned = cloud.iter().zip(&skeleton.nodes.owners);
    let places =
        collected(owned.map(|(&point, &node)| layout.place(&skeleton, node as usize, point)))?;
    Ok((places, free_directions(&layout.places, Some(bending_direction(&skeleton, &layout)))))
}

/// The layout of the first skeleton that has one: uneven sampling can spoil a fine one, and a
/// coarse one can miss the rims of a tube.
fn laid_out(
    cloud: &[Vector],
    first: Skeleton,
    closed: Option<usize>,
) -> Result<(Skeleton, Unrolling)> {
    let with_layout = |skeleton: Skeleton| {
        let layout = closed
            .map_or_else(|| unrolled(&skeleton), |d| unrolled_tube(&skeleton, DIRECTIONS[d]))?;
        Ok((skeleton, layout))
    };
    let again = |fineness: f64| Skeleton::of(cloud, fineness)?.map(with_layout).transpose();
    let outcome = COARSER
        .into_iter()
        .fold(with_layout(first), |outcome, fineness| retried(outcome, || again(fineness)));
    retried(outcome, || {
        let Some(usual) = closed.map_or(Ok(None), |_| Skeleton::of(cloud, 1.0))? else {
            return Ok(None);
        };
        // On an open sheet, a fine skeleton could take a gap between the points for a second rim.
        match unrolled(&usual) {
            Err(error) if is_refusal(&error) => again(FINER),
            sheet => sheet.map(|_| None),
        }
    })
}

fn is_refusal(error: &Error) -> bool {
    error.kind() == ErrorKind::BadValue
}

/// `first`, unless that is a refusal of the points and `again` finds something.
fn retried<T>(first: Result<T>, again: impl FnOnce() -> Result<Option<T>>) -> Result<T> {
    if !first.as_ref().is_err_and(is_refusal) {
        return first;
    }
    again().transpose().filter(|outcome| !outcome.as_ref().is_err_and(is_refusal)).unwrap_or(first)
}
