//! The sections of a loft, sampled, matched and given their common parameter.

use super::alignment::{Alignment, align};
use super::features::{features, offset};
use super::rib::Rib;
use super::section::Section;
use super::tracks::Tracks;
use super::warp::Warp;
use crate::error::Number;
use crate::fit::{Tracing, evaluate_curve, reachable, sample};
use crate::linalg::scale::{distance, unit_scale};
use crate::linalg::space::{Vector, vector};
use crate::memory::{TryGrow, collected, reserved};
use crate::{Curve, Progress, Result};

/// Ends meet, and a section is a point, within this share of the tolerance.
const COINCIDENT: f64 = 0.5;

/// A ring's last gap may turn its features by this share of a lap more than any other gap does.
const SEAM_TWIST: f64 = 0.1;

/// Coordinates of these sizes are used as they are: their products stay in range.
const UNSCALED: std::ops::Range<f64> = 1e-30..1e30;

pub struct Ribbing<'a> {
    /// The sections that are more than a point.
    pub ribs: Vec<Rib<'a>>,
    /// For each section, the point that it is.
    pub points: Vec<Option<Vector>>,
    /// The values of u at which pieces end; none if the sections are periodic.
    pub creases: Vec<f64>,
    pub is_closed: bool,
    /// Whether a ring comes back reversed or turned, so that its last gap must undo that.
    pub is_twisted: bool,
    /// The power of two that all lengths were multiplied by.
    pub scale: f64,
    /// The largest coordinate, roughly.
    pub magnitude: f64,
    /// The caller's, or the least that rounding allows.
    pub tolerance: f64,
}

impl<'a> Ribbing<'a> {
    /// `closed` has what the caller asks for in u and in v.
    pub fn new(
        curves: &[&'a Curve],
        degree: usize,
        tolerance: f64,
        closed: [bool; 2],
        progress: Progress,
    ) -> Result<Self> {
        let magnitude = magnitude(curves)?;
        let scale = if UNSCALED.contains(&magnitude) { 1.0 } else { unit_scale(magnitude) };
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
                "u is periodic, but the ends of sections[{i}] are {gap} apart"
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
        let mut tracks = match_sections(&mut sections)?;
        // No twist passes through a point.
        let is_ring = closed[1] && sections.len() == curves.len();
        let is_twisted = is_ring && !close_ring(&sections, &mut tracks)?;
        let warp = Warp::new(tracks)?;
        let mut ribs = reserved(sections.len())?;
        for (i, section) in sections.into_iter().enumerate() {
            let lap = warp.parameters(i, &section.shares)?;
            ribs.try_push(Rib::new(section, lap, scale)?)?;
        }
        let (creases, magnitude, tolerance) = (warp.creases()?, magnitude * scale, given * scale);
        Ok(Self { ribs, points, creases, is_closed, is_twisted, scale, magnitude, tolerance })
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

/// Turns the sections to run alike, and follows their features.
fn match_sections(sections: &mut [Section]) -> Result<Tracks> {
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
    Ok(tracks)
}

/// Leads a ring back to its first section, and tells whether it arrives without a sudden twist.
fn close_ring(sections: &[Section], tracks: &mut Tracks) -> Result<bool> {
    let (count, last) = (sections.len(), sections.len() - 1);
    let closing = align(&sections[last], &sections[0]);
    if closing.is_opposed || !tracks.is_closed {
        return Ok(!closing.is_opposed);
    }
    if tracks.all.is_empty() {
        // A ring that is not plane comes back turned. The gaps share that twist by their widths, so
        // that a last section that repeats the first lies on it.
        let width = |i: usize| distance(&sections[i].centre, &sections[(i + 1) % count].centre);
        let widths = collected((0..count).map(width))?;
        let total = widths.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let (twist, mut way) = (offset(tracks.starts[last] + closing.shift), 0.0);
        for (start, width) in tracks.starts.iter_mut().zip(widths) {
            *start -= twist * (way / total);
            way += width;
        }
        return Ok(true);
    }
    let twist = |from: usize, to: usize, shift: f64| {
        let slides = tracks.all.iter().map(|it| offset(it.shares[to] - it.shares[from] - shift));
        slides.map(f64::abs).sum::<f64>() / tracks.all.len() as f64
    };
    let others = (0..last).map(|i| twist(i, i + 1, tracks.starts[i + 1] - tracks.starts[i]));
    Ok(twist(last, 0, closing.shift) <= SEAM_TWIST + others.fold(0.0, f64::max))
}
