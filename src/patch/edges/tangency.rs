//! The places along a pinned edge at which the patch is held to its neighbour's tangent plane.

use super::boundary::Boundary;
use crate::memory::{TryGrow, collected, filled};
use crate::patch::frame::{Frame, Rounded};
use crate::patch::net::{Axis, Net, Vector};
use crate::patch::options::EACH_EDGE;
use crate::{Error, Result};

/// The sine that a station allows: that of 0.008 degrees, so that 0.01 holds between stations.
const ALLOWED_SINE: f64 = 1.4e-4;

/// The stations in each span, for each of its B-splines.
const PER_BSPLINE: usize = 3;

#[derive(Clone, Copy)]
pub struct Station {
    /// The direction across the edge.
    pub across: usize,
    pub name: &'static str,
    pub at: [f64; 2],
    /// The neighbour's unit normal.
    pub normal: Vector,
    /// The angle between the tangent planes, as a share of what is allowed.
    pub error: f64,
    /// What turns the cross derivative's part along `normal` into `error`.
    pub gain: f64,
    /// The weight that Lawson's rule has given it.
    pub weight: f64,
}

impl Station {
    pub fn measure(&mut self, net: &Net) {
        let tangents = net.jet(self.at).tangents;
        let away = tangents[self.across].across(tangents[1 - self.across].unit());
        // Beside a pole there is no plane to match.
        let speed = away.length().max(ALLOWED_SINE);
        self.gain = 1.0 / (ALLOWED_SINE * speed);
        self.error = self.gain * tangents[self.across].dot(self.normal).abs();
    }

    pub fn degrees(&self) -> f64 {
        (self.error * ALLOWED_SINE).min(1.0).asin().to_degrees()
    }
}

/// Adds stations wherever these axes have too few.
pub fn add_stations(
    stations: &mut Vec<Station>,
    boundary: &Boundary,
    axes: &[Axis; 2],
    frame: &Frame,
    tolerance: f64,
) -> Result<()> {
    for (d, side) in EACH_EDGE {
        let Some(pin) = &boundary.pins[d][side] else { continue };
        let Some(neighbour) = pin.neighbour else { continue };
        let (name, axis) = (pin.name, &axes[1 - d]);
        let parts = PER_BSPLINE * (axis.degree + 1);
        let mut is_taken = filled(axis.span_count() * parts, false)?;
        let mut places = Vec::new();
        for station in stations.iter().filter(|station| station.name == name) {
            let (span, part) = axis.part_of(station.at[1 - d], parts);
            is_taken[span * parts + part] = true;
        }
        if !is_taken.contains(&true) {
            places.try_extend([0.0, 1.0])?;
        }
        for (t, _) in axis.subdivided(parts)?.into_iter().zip(is_taken).filter(|(_, taken)| !taken)
        {
            places.try_push(t + 0.5 * axis.width(axis.span_of(t)) / parts as f64)?;
        }
        let points = collected(places.iter().flat_map(|&t| frame.outward(pin.point(t))))?;
        let named =
            |error: Error| Error::new(error.kind(), format_args!("{name}_neighbour: {error}"));
        let feet = neighbour.closest(&points).map_err(named)?;
        let distance = feet.iter().map(|foot| foot.distance).fold(0.0, f64::max);
        ensure!(
            distance <= frame.shown(tolerance + frame.rounding).0,
            BadValue,
            "{name}_edge is {} from {name}_neighbour, on which it must lie",
            Rounded(distance)
        );
        let (x, y) = (
            collected(feet.iter().map(|foot| foot.x))?,
            collected(feet.iter().map(|foot| foot.y))?,
        );
        for (t, normal) in places.into_iter().zip(neighbour.normals(&x, &y).map_err(named)?) {
            let normal = Vector::new(normal);
            let mut at = [t; 2];
            at[d] = side as f64;
            let (error, gain, weight) = (0.0, 1.0 / ALLOWED_SINE, 1.0);
            stations.try_push(Station { across: d, name, at, normal, error, gain, weight })?;
        }
    }
    Ok(())
}
