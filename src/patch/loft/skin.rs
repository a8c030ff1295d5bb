//! The surface through the sections' control points, and its distance from the sections.
//!
//! All control points of a section are one point of a fit to a tolerance in v. That fit has at most
//! one control point for each section, unless it needs more to keep from swinging between them.

use super::knot_search::RibFits;
use super::ribbing::Ribbing;
use crate::data::Closure;
use crate::error::Number;
use crate::fit::{Crossings, FitOptions, Plane, Tracing, fit_to_tolerance};
use crate::least_squares::{Points, SplineView};
use crate::linalg::scale::distance;
use crate::memory::{TryGrow, collected, copied, reserved, zeros};
use crate::{Curve, Data, Result, Shortfall};

/// A section within this share of the tolerance repeats the one before it.
const REPEATED: f64 = 1e-3;

/// The shares of the way from one section to the next at which crossings are sought.
const BETWEEN: [f64; 3] = [0.5, 0.25, 0.75];

pub struct Skin {
    pub degrees: [usize; 2],
    pub knots: [Vec<f64>; 2],
    pub coefficients: Vec<f64>,
    /// The largest distance of a section.
    pub distance: f64,
    /// A section whose fit crosses itself though it does not, and the value of u there.
    pub crossing: Option<(usize, f64)>,
    /// How the surface falls short between the sections.
    pub caveat: Option<Shortfall>,
}

impl Skin {
    /// The control points of the sections move by at most `slack`.
    pub fn new(
        ribbing: &Ribbing,
        net: &RibFits,
        (degree, is_ring): (usize, bool),
        slack: f64,
    ) -> Result<Self> {
        let (width, count) = (net.width(), ribbing.points.len());
        let (dim, mut rows) = (3 * width, reserved(3 * width * (count + 1))?);
        let mut fitted = net.rows.iter();
        for point in &ribbing.points {
            match point {
                Some(point) => rows.try_extend(point.iter().copied().cycle().take(dim))?,
                None => rows.try_extend(fitted.next().into_iter().flatten().copied())?,
            }
        }
        if is_ring {
            (0..dim).try_for_each(|i| rows.try_push(rows[i]))?;
        }
        let sites = sites(&rows, dim, count, ribbing.tolerance)?;
        // A last section that closes the ring is the first.
        if is_ring && sites.len() == count {
            rows.copy_within(..dim, (count - 1) * dim);
        }
        let data = Data { x: Some(&sites), y: &rows[..sites.len() * dim], dim, sigma: None };
        let closure = if is_ring { Closure::Closed } else { Closure::Open };
        let degree = if is_ring { degree } else { degree.min(count - 1) };
        let (options, mut reached) =
            (FitOptions { closure, ..Default::default() }, zeros(count * dim)?);
        // That fit's distance is the root of the sum over all control points, and mostly spread.
        let mut share = 0.5 * (width as f64).sqrt();
        let mut curve = loop {
            let curve = fit_to_tolerance(&data, degree, share.max(1.0) * slack, &options)?;
            curve.eval(&sites[..count], 0, &mut reached)?;
            let mut moves = reached.chunks_exact(3).zip(data.y.chunks_exact(3));
            if share <= 1.0 || moves.all(|(to, from)| distance(to, from) <= slack) {
                break curve;
            }
            share *= 0.5;
        };
        let caveat = curve
            .shortfall
            .take()
            .filter(|_| curve.report.largest_deviation <= share.max(1.0) * slack);
        let caveat = match caveat {
            Some(it) => Some(Shortfall::new(it.kind(), format_args!("in v: {it}"))),
            None => crossing_between(ribbing, net, &curve, &sites)?,
        };
        let (across, columns) = curve.into_bspline()?.into_parts();
        let height = columns.len() / dim;
        let coefficients = collected((0..columns.len()).map(|i| {
            let (point, d) = (i / 3, i % 3);
            columns[point % height * dim + point / height * 3 + d]
        }))?;
        let (degrees, knots) = ([net.degree, degree], [copied(&net.knots)?, across]);
        let mut skin = Self { degrees, knots, coefficients, distance: 0.0, crossing: None, caveat };
        skin.measure(ribbing, net, &reached)?;
        Ok(skin)
    }

    /// The number of control points.
    pub fn count(&self) -> usize {
        self.coefficients.len() / 3
    }

    /// Compares each section with the surface's curve there, whose control points are `reached`.
    fn measure(&mut self, ribbing: &Ribbing, net: &RibFits, reached: &[f64]) -> Result<()> {
        let row = |index: usize| &reached[3 * net.width() * index..][..3 * net.width()];
        for (index, point) in ribbing.points.iter().enumerate() {
            let Some(point) = point else { continue };
            let distances = row(index).chunks_exact(3).map(|control| distance(control, point));
            self.distance = distances.fold(self.distance, f64::max);
        }
        for rib in &ribbing.ribs {
            let curve = SplineView { coefficients: row(rib.index), ..net.row(0) };
            let tracing = Tracing {
                name: format_args!("a section"),
                evaluate: &|u, point| rib.evaluate(u, point),
                dim: 3,
                degree: net.degree,
                tolerance: ribbing.tolerance,
                is_geometric: true,
                is_closed: ribbing.is_closed,
                corner_angle: None,
            };
            self.distance = self.distance.max(tracing.distance(&rib.trace, curve, &rib.trace.x)?);
            let distinct = rib.trace.x.len() - usize::from(ribbing.is_closed);
            let points = Points { x: &rib.trace.x, y: &rib.trace.y, dim: 3, weights: None };
            if self.crossing.is_none() {
                let test =
                    Crossings::new(points.part(0..distinct), ribbing.is_closed, ribbing.tolerance);
                self.crossing = test.find(curve)?.map(|u| (rib.index, u));
            }
        }
        Ok(())
    }
}

/// A plane curve of the surface that crosses itself, between two sections that do not. The control
/// points of such curves are the values of `rows`, and the sections are at the `sites`.
fn crossing_between(
    ribbing: &Ribbing,
    net: &RibFits,
    rows: &Curve,
    sites: &[f64],
) -> Result<Option<Shortfall>> {
    let mut row = zeros(3 * net.width())?;
    let mut crossing_at = |v: f64| -> Result<Option<f64>> {
        rows.eval(&[v], 0, &mut row)?;
        // The two sides of an open trailing edge may overlap by the tolerance.
        let gap = distance(&row[..3], &row[row.len() - 3..]);
        let controls = Points { x: &net.knots[..net.width()], y: &row, dim: 3, weights: None };
        match Plane::of(&controls, ribbing.tolerance) {
            Some(plane) if ribbing.is_closed || gap > ribbing.tolerance => {
                plane.curve_crossing(SplineView { coefficients: &row, ..net.row(0) })
            }
            _ => Ok(None),
        }
    };
    for (i, ends) in sites.windows(2).enumerate() {
        for v in BETWEEN.map(|share| ends[0] + share * (ends[1] - ends[0])) {
            let Some(u) = crossing_at(v)? else { continue };
            if crossing_at(ends[0])?.or(crossing_at(ends[1])?).is_some() {
                break;
            }
            return Ok(Some(shortfall!(
                TargetNotReached,
                "the surface is within the tolerance, but crosses itself between sections[{i}] and \
                 sections[{}] near u = {}, v = {}",
                (i + 1) % ribbing.points.len(),
                Number(u),
                Number(v)
            )));
        }
    }
    Ok(None)
}

/// The value of v at each row, by the mean distance between their control points. The rows after
/// the first `count` close a ring, and are left out if the last section has done so.
fn sites(rows: &[f64], dim: usize, count: usize, tolerance: f64) -> Result<Vec<f64>> {
    let (mut sites, mut total) = (copied(&[0.0])?, 0.0);
    for i in 1..rows.len() / dim {
        let pairs =
            rows[(i - 1) * dim..].chunks_exact(3).zip(rows[i * dim..][..dim].chunks_exact(3));
        let step = pairs.map(|(from, to)| distance(from, to)).sum::<f64>() / (dim / 3) as f64;
        if i == count && step <= tolerance {
            ensure!(
                count > 3,
                TooFewPoints,
                "sections[2] repeats sections[0], but a ring needs 3 that differ"
            );
            break;
        }
        ensure!(
            total + step > total && step > REPEATED * tolerance,
            TiedSites,
            "sections[{i}] repeats sections[{}]",
            i - 1
        );
        total += step;
        sites.try_push(total)?;
    }
    sites.iter_mut().for_each(|site| *site /= total);
    Ok(sites)
}
