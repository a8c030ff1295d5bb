//! The sections of a loft, sampled, matched and given their common parameter.

use super::alignment::{Alignment, align};
use super::features::{features, offset};
use super::rib::Rib;
use super::section::Section;
use super::tracks::Tracks;
use super::vector::{Vector, vector};
use super::warp::Warp;
use crate::error::Number;
use crate::fit::{Tracing, evaluate_curve, reachable, sample};
use crate::linalg::scale::{distance, unit_scale};
use crate::memory::{TryGrow, reserved};
use crate::{Curve, Progress, Result};

/// Ends meet, and a section is a point, within this share of the tolerance.
const COINCIDENT: f64 = 0.5;

pub struct Frame<'a> {
    /// The sections that are more than a point.
    pub ribs: Vec<Rib<'a>>,
    /// For each section, the point that it is.
    pub points: Vec<Option<Vector>>,
    /// The values of u at which pieces end; none if the sections are periodic.
    pub creases: Vec<f64>,
    pub is_closed: bool,
    /// The power of two that all lengths were multiplied by.
    pub scale: f64,
    /// The largest coordinate, roughly.
    pub magnitude: f64,
    /// The caller's, or the least that rounding allows.
    pub tolerance: f64,
}

impl<'a> Frame<'a> {
    /// `closed` has what the caller asks for in u and in v.
    pub fn new(
        curves: &[&'a Curve],
        degree: usize,
        tolerance: f64,
        closed: [bool; 2],
        progress: Progress,
    ) -> Result<Self> {
        let magnitude = magnitude(curves)?;
        let scale = if (1e-30..1e30).contains(&magnitude) { 1.0 } else { unit_scale(magnitude) };
        let given = reachable(tolerance, magnitude);
        let mut is_closed = true;
        for (i, curve) in curves.iter().enumerate() {
            let (mut ends, (start, end)) = ([[0.0; 3]; 2], curve.domain());
            evaluate_curve(curve, start, &mut ends[0])?;
            evaluate_curve(curve, end, &mut ends[1])?;
            let gap = Number(distance(&ends[0], &ends[1]));
            is_closed &= gap.0 <= COINCIDENT * given;
            ensure!(
                is_closed || !closed[0],
                BadValue,
                "u is closed, but the ends of sections[{i}] are {gap} apart"
            );
        }
        let (mut sections, mut points) = (Vec::new(), reserved(curves.len())?);
        for (index, &curve) in curves.iter().enumerate() {
            let tracing = Tracing {
                name: format_args!("sections[{index}]"),
                evaluate: &|x, point| evaluate_curve(curve, x, point),
                dim: 3,
                degree,
                tolerance: given,
                is_geometric: true,
                is_closed,
                corner_angle: None,
            };
            let mut trace = sample(&tracing, &curve.pieces().breaks()?, progress)?;
            let is_near = |point: &[f64]| distance(point, trace.point(0)) <= COINCIDENT * given;
            let is_point = trace.y.chunks_exact(3).all(is_near);
            trace.y.iter_mut().for_each(|part| *part *= scale);
            points.try_push(is_point.then(|| vector(trace.point(0))))?;
            if !is_point {
                sections.try_push(Section::new(index, curve, trace, is_closed)?)?;
            }
        }
        ensure!(
            !sections.is_empty(),
            BadValue,
            "every section is a point, to within the tolerance"
        );
        let warp = Warp::new(match_sections(&mut sections, closed[1])?)?;
        let mut ribs = reserved(sections.len())?;
        for (i, section) in sections.into_iter().enumerate() {
            let lap = warp.parameters(i, &section.shares)?;
            ribs.try_push(Rib::new(section, lap, scale)?)?;
        }
        let (creases, magnitude, tolerance) = (warp.creases()?, magnitude * scale, given * scale);
        Ok(Self { ribs, points, creases, is_closed, scale, magnitude, tolerance })
    }
}

/// The largest coordinate at the ends and the middles of the curves' pieces.
fn magnitude(curves: &[&Curve]) -> Result<f64> {
    let (mut most, mut point) = (0.0f64, [0.0; 3]);
    for curve in curves {
        let breaks = curve.pieces().breaks()?;
        let middles = breaks.windows(2).map(|piece| piece[0].midpoint(piece[1]));
        for x in breaks.iter().copied().chain(middles) {
            evaluate_curve(curve, x, &mut point)?;
            most = point.iter().fold(most, |most, part| part.abs().max(most));
        }
    }
    Ok(most)
}

/// Turns the sections to run alike, and follows their features. A `ring` returns to its first.
fn match_sections(sections: &mut [Section], is_ring: bool) -> Result<Tracks> {
    let (last, is_closed) = (sections.len() - 1, sections[0].is_closed);
    let mut tracks = Tracks { all: Vec::new(), starts: Vec::new(), is_closed };
    for i in 0..=last {
        let alignment =
            if i == 0 { Alignment::default() } else { align(&sections[i - 1], &sections[i]) };
        if alignment.is_opposed {
            sections[i].reverse();
        }
        tracks.extend(features(&sections[i])?, alignment)?;
    }
    if is_ring && is_closed && tracks.all.is_empty() {
        // A ring that is not plane comes back turned, and all its sections share that twist.
        let twist = offset(tracks.starts[last] + align(&sections[last], &sections[0]).shift);
        (0..=last).for_each(|i| tracks.starts[i] -= twist * i as f64 / (last + 1) as f64);
    }
    Ok(tracks)
}
