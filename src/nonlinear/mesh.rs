//! The batten as a B-spline.
//!
//! Quintic pieces take the batten's position, direction and curvature at their ends, so the spline
//! is C^2 and passes through the points. A piece is halved until its energy and its middle agree
//! with the batten's.

use super::batten::{Batten, Chord};
use super::energy::Meter;
use super::plane::{PlaneVector, bezier_point, cross, heading, moved, turned};
use super::segment::{AngleBasis, Segment};
use crate::memory::{TryGrow, reserved};
use crate::{BSpline, Result};
use std::iter::repeat_n;

/// The most halvings within one segment.
const SPLIT_LIMIT: usize = 400;

/// A segment that needs more is traced again, with this many times the error allowed.
const LOOSENING: f64 = 16.0;

/// The shortest piece, as a share of its segment.
const SHORTEST: f64 = 1e-6;

/// What the spline's parameter is.
#[derive(Clone, Copy, PartialEq)]
pub enum TraceParameter {
    /// The first coordinate, shrunk by this scale. The second is the value.
    Graph(f64),
    /// The share of the length. Both coordinates are the value.
    Plane,
}

/// The points, and how the spline is to follow the batten through them.
pub struct Tracing<'a> {
    pub batten: &'a Batten,
    pub basis: &'a AngleBasis,
    pub form: TraceParameter,
    /// The parameter at each point, and at the return to the first if the curve is closed.
    pub breaks: &'a [f64],
    pub values: &'a [f64],
    pub accuracy: f64,
}

/// A place on a segment whose chord is 1.
#[derive(Clone, Copy)]
struct ArcPoint {
    share: f64,
    /// With respect to the first coordinate for a graph, and otherwise to length.
    velocity: PlaneVector,
    acceleration: PlaneVector,
}

/// The part of a segment that ends at a station.
#[derive(Clone, Copy)]
struct Part {
    end: ArcPoint,
    displacement: PlaneVector,
    /// How far the parameter advances.
    advance: f64,
    energy: f64,
}

/// A knot of the spline, with the batten's expansion about it.
#[derive(Clone, Copy)]
struct Knot {
    parameter: f64,
    value: PlaneVector,
    station: ArcPoint,
    chord: f64,
    /// The parameter's advance for each unit of the station's.
    unit: f64,
}

impl Tracing<'_> {
    /// The spline, unless rounding has run the breaks together.
    pub fn spline(&self) -> Result<Option<BSpline>> {
        let (supports, dim) =
            (&self.batten.supports, if self.form == TraceParameter::Plane { 2 } else { 1 });
        if !self.breaks.is_sorted_by(|a, b| a < b) {
            return Ok(None);
        }
        let mean_energy = self.batten.energy().0 / supports.chords.len() as f64;
        let (mut quintic, mut work) = (Quintic::new(self.breaks.len(), dim)?, Work::default());
        for (i, (segment, &chord)) in self.batten.segments.iter().zip(&supports.chords).enumerate()
        {
            let mut arc = Arc { tracing: self, segment, chord, accuracy: self.accuracy };
            let ends = [(0.0, i), (1.0, supports.after(i))].map(|(share, point)| {
                arc.station(share, Some(self.curvature_at(point) * chord.length))
            });
            let energy = segment.energy(0.0) + mean_energy * chord.length;
            while !arc.divide(ends, 0.25 * arc.accuracy * energy, &mut work)? && arc.accuracy < 1.0
            {
                arc.accuracy *= LOOSENING;
            }

            arc.close(&mut work.parts);

            let (start, end) = (self.breaks[i], self.breaks[i + 1]);
            let unit = match self.form {
                TraceParameter::Graph(scale) => chord.length / scale,
                TraceParameter::Plane => (end - start) * segment.straightness,
            };
            let knot = |parameter, point: usize, offset, station| {
                let mut value = [0.0; 2];
                value[2 - dim..].copy_from_slice(&self.values[point * dim..][..dim]);
                Knot {
                    parameter,
                    value: moved(value, chord.length, offset),
                    station,
                    chord: chord.length,
                    unit,
                }
            };
            quintic.add(knot(start, i, [0.0; 2], ends[0]))?;
            let (mut offset, mut advance, mut latest) = ([0.0; 2], 0.0, start);
            for part in &work.parts[..work.parts.len() - 1] {
                (offset, advance) = (moved(offset, 1.0, part.displacement), advance + part.advance);
                let parameter = start + advance * unit;
                if latest < parameter && parameter < end {
                    // The station moves to where its parameter was rounded.
                    let (slip, mut station) = ((parameter - start) / unit - advance, part.end);
                    let offset = moved(
                        offset,
                        slip,
                        moved(station.velocity, 0.5 * slip, station.acceleration),
                    );
                    station.velocity = moved(station.velocity, slip, station.acceleration);
                    quintic.add(knot(parameter, i, offset, station))?;
                    latest = parameter;
                }
            }
            if i + 1 == supports.chords.len() {
                quintic.add(knot(end, supports.after(i), [0.0; 2], ends[1]))?;
            }
        }
        quintic.finish()
    }

    /// The curvature at a point. Of its two segments, the longer knows it better.
    fn curvature_at(&self, point: usize) -> f64 {
        let Batten { supports, segments } = self.batten;
        let count = segments.len();
        let before = point.checked_sub(1).or(supports.is_closed().then_some(count - 1));
        let sides = [before.map(|i| (i, 1.0)), (point < count).then_some((point, 0.0))];
        if sides
            .iter()
            .zip(supports.is_clamped)
            .any(|(side, is_clamped)| side.is_none() && !is_clamped)
        {
            return 0.0;
        }
        let (turn, length) =
            sides.into_iter().flatten().fold((0.0, 0.0), |(turn, length), (i, share)| {
                (
                    turn + segments[i].angle(self.basis, share).1 * segments[i].straightness,
                    length + supports.chords[i].length,
                )
            });
        turn / length
    }
}

/// The quintic with triple knots that has the expansions added so far.
struct Quintic {
    dim: usize,
    knot_vector: Vec<f64>,
    coefficients: Vec<f64>,
    /// The last knot, whose control points await the next.
    latest: Option<Knot>,
}

impl Quintic {
    fn new(points: usize, dim: usize) -> Result<Self> {
        let (knot_vector, coefficients) = (reserved(3 * points + 6)?, reserved(3 * dim * points)?);
        Ok(Self { dim, knot_vector, coefficients, latest: None })
    }

    fn add(&mut self, next: Knot) -> Result<()> {
        match self.latest.replace(next) {
            Some(knot) => self.write(knot, next.parameter),
            None => self.knot_vector.try_extend(repeat_n(next.parameter, 3)),
        }
    }

    fn write(&mut self, knot: Knot, after: f64) -> Result<()> {
        let before = self.knot_vector[self.knot_vector.len() - 1];
        self.knot_vector.try_extend(repeat_n(knot.parameter, 3))?;
        let [back, on] = [before, after].map(|other| (other - knot.parameter) / knot.unit);
        // A control point is the blossom at the knot, three times, and at two of its neighbours.
        for (a, b) in [(back, back), (back, on), (on, on)] {
            let ArcPoint { velocity, acceleration, .. } = knot.station;
            let offset = moved(velocity.map(|v| v * (a + b) / 5.0), a * b / 20.0, acceleration);
            let point = moved(knot.value, knot.chord, offset);
            self.coefficients.try_extend(point.into_iter().skip(2 - self.dim))?;
        }
        Ok(())
    }

    /// The spline, unless it overflows.
    fn finish(mut self) -> Result<Option<BSpline>> {
        let Some(last) = self.latest else { return Ok(None) };
        self.write(last, last.parameter)?;
        self.knot_vector.try_extend(repeat_n(last.parameter, 3))?;
        Ok(BSpline::from_solution(5, self.dim, self.knot_vector, self.coefficients).ok())
    }
}

#[derive(Default)]
struct Work {
    meter: Meter,
    /// The parts that are yet to be tried, the next one last.
    pending: Vec<Part>,
    parts: Vec<Part>,
}

/// One segment, turned to its chord's direction.
struct Arc<'a> {
    tracing: &'a Tracing<'a>,
    segment: &'a Segment,
    chord: Chord,
    accuracy: f64,
}

impl Arc<'_> {
    fn station(&self, share: f64, curvature: Option<f64>) -> ArcPoint {
        let (angle, rate) = self.segment.angle(self.tracing.basis, share);
        let curvature = curvature.unwrap_or(rate * self.segment.straightness);
        let [cos, sin] = turned(heading(angle), self.chord.direction);
        let (velocity, acceleration) = match self.tracing.form {
            TraceParameter::Graph(_) => ([1.0, sin / cos], [0.0, curvature / cos / cos / cos]),
            TraceParameter::Plane => ([cos, sin], [-curvature * sin, curvature * cos]),
        };
        ArcPoint { share, velocity, acceleration }
    }

    fn part(&self, from: f64, end: ArcPoint) -> Part {
        let (width, straightness) = (end.share - from, self.segment.straightness);
        let (displacement, energy) = self.segment.stretch(self.tracing.basis, from, end.share);
        let displacement = turned(displacement, self.chord.direction);
        let advance = if self.tracing.form == TraceParameter::Plane {
            width / straightness
        } else {
            displacement[0]
        };
        Part { end, displacement, advance, energy }
    }

    /// Fills `work.parts` with parts on which the quintics' energy is off by `allowed` in all, and
    /// says whether [`SPLIT_LIMIT`] was enough for that.
    fn divide(
        &self,
        [mut start, end]: [ArcPoint; 2],
        allowed: f64,
        work: &mut Work,
    ) -> Result<bool> {
        let (straightness, direction) = (self.segment.straightness, self.chord.direction);
        let advance = if self.tracing.form == TraceParameter::Plane {
            1.0 / straightness
        } else {
            direction[0]
        };
        work.parts.clear();
        work.pending.try_push(Part {
            end,
            displacement: direction,
            advance,
            energy: self.segment.energy(0.0),
        })?;
        let mut splits = 0;
        while let Some(part) = work.pending.pop() {
            let width = part.end.share - start.share;
            if splits < SPLIT_LIMIT && width > SHORTEST {
                let half = self.part(start.share, self.station(start.share + 0.5 * width, None));
                if !self.is_followed(start, &part, &half, allowed * width, &mut work.meter)? {
                    work.pending.try_extend([self.part(half.end.share, part.end), half])?;
                    splits += 1;
                    continue;
                }
            }
            work.parts.try_push(part)?;
            start = part.end;
        }
        Ok(splits < SPLIT_LIMIT)
    }

    /// Spreads over the parts the gap by which they miss the chord's end. Left to the last part,
    /// which may be very short, it would bend that sharply.
    fn close(&self, parts: &mut [Part]) {
        let gap = parts
            .iter()
            .fold(self.chord.direction, |gap, part| moved(gap, -1.0, part.displacement));
        let mut from = 0.0;
        for part in parts {
            part.displacement = moved(part.displacement, part.end.share - from, gap);
            if self.tracing.form != TraceParameter::Plane {
                part.advance = part.displacement[0];
            }
            from = part.end.share;
        }
    }

    /// Whether the quintic on a part has its energy, and passes by the end of its first half.
    fn is_followed(
        &self,
        start: ArcPoint,
        part: &Part,
        half: &Part,
        allowed: f64,
        meter: &mut Meter,
    ) -> Result<bool> {
        let inner = |from: PlaneVector, station: ArcPoint, step: f64| {
            let next = moved(from, step / 5.0, station.velocity);
            [
                next,
                moved(
                    moved(next, step / 5.0, station.velocity),
                    step * step / 20.0,
                    station.acceleration,
                ),
            ]
        };
        let ([second, third], [fifth, fourth]) = (
            inner([0.0; 2], start, part.advance),
            inner(part.displacement, part.end, -part.advance),
        );
        let points = [[0.0; 2], second, third, fourth, fifth, part.displacement];
        let miss =
            moved(bezier_point(&points, half.advance / part.advance), -1.0, half.displacement);
        let along = half.end.velocity;
        if cross(along, miss).abs() > 0.25 * self.accuracy * along[0].hypot(along[1]) {
            return Ok(false);
        }
        let velocities: [PlaneVector; 5] =
            std::array::from_fn(|i| moved(points[i + 1], -1.0, points[i]).map(|v| 5.0 * v));
        // Rounding the control points bends the quintic by about this angle.
        let blur = 64.0 * f64::EPSILON;
        Ok((meter.energy(&velocities)? - part.energy).abs()
            <= allowed + blur * blur / (part.end.share - start.share).powi(3))
    }
}
