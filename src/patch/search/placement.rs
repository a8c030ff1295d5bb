//! Knots that spread a fit's errors evenly, by de Boor's rule: the error of a span varies as its
//! width to the power of the order.

use crate::Result;
use crate::memory::{TryGrow, collected, copied, filled};
use crate::patch::net::Axis;
use crate::patch::polygon::look_up;

/// The most by which the density of knots changes from one span to the next.
const GRADING: f64 = 2.5;

/// A span counts as having at least this share of the largest error: its own may be small by luck.
const LEAST_SHARE: f64 = 0.03;

/// No span is cut that is narrower than this: a kernel would take its knots for one.
const NARROWEST: f64 = 1e-6;

/// The knots that each span of an axis deserves.
pub struct Demand<'a> {
    axis: &'a Axis,
    /// The sum up to each break. A span with an error of 1 adds 1.
    sums: Vec<f64>,
    /// The interior knots that must stay.
    needed: &'a [f64],
    /// The sums at the ends of the stretches between those.
    stops: Vec<f64>,
    /// The power of the width that the error follows.
    power: f64,
    least_spans: usize,
}

impl<'a> Demand<'a> {
    pub fn new(
        axis: &'a Axis,
        errors: &[f64],
        scale: f64,
        is_joined: bool,
        needed: &'a [f64],
    ) -> Result<Self> {
        let (count, power) = (errors.len(), (axis.degree + 1) as f64);
        let floor = (LEAST_SHARE * errors.iter().copied().fold(0.0, f64::max)).max(f64::EPSILON);
        let density =
            |span: usize| (scale * errors[span].max(floor)).powf(1.0 / power) / axis.width(span);
        let mut densities = collected((0..count).map(density))?;
        let laps = if axis.is_closed { 2 * count } else { count };
        for (from, to) in (1..laps).map(|i| (i - 1, i)).chain((1..laps).rev().map(|i| (i, i - 1))) {
            // A sliver between two needed knots says nothing of its neighbours.
            let (from, to) = (from % count, to % count);
            let ratio = (axis.width(to) / axis.width(from)).max(1.0);
            densities[to] =
                densities[to].max(densities[from] / GRADING.max(ratio * ratio / GRADING));
        }
        let mut sums = filled(count + 1, 0.0)?;
        (0..count)
            .for_each(|span| sums[span + 1] = sums[span] + densities[span] * axis.width(span));
        let inner = needed.chunk_by(|a, b| a == b).map(|run| sums[axis.span_of(run[0])]);
        let stops = collected([0.0].into_iter().chain(inner).chain([sums[count]]))?;
        // A ring needs enough control points to go round.
        let least_spans = match is_joined {
            _ if axis.is_closed => axis.degree.max(3),
            true => 4_usize.saturating_sub(axis.degree).max(1),
            false => 1,
        };
        Ok(Self { axis, sums, needed, stops, power, least_spans })
    }

    /// The fewest spans that the axis can have.
    pub fn least_spans(&self) -> usize {
        (self.stops.len() - 1).max(self.least_spans)
    }

    /// The control points along the axis if it has this many spans.
    pub fn control_points(&self, spans: usize) -> usize {
        spans + self.axis.count() - self.axis.span_count()
    }

    /// How many of `spans` each stretch gets, and the largest demand that is left on one.
    fn shared(&self, spans: usize) -> Result<(Vec<usize>, f64)> {
        let stretches = self.stops.len() - 1;
        let demand = |i: usize| self.stops[i + 1] - self.stops[i];
        let spare = spans.saturating_sub(stretches) as f64 / self.stops[stretches];
        let mut counts = collected((0..stretches).map(|i| ((spare * demand(i)) as usize).max(1)))?;
        let load = |counts: &[usize], i: usize| demand(i) / counts[i] as f64;
        let worst = |counts: &[usize]| {
            (0..stretches).max_by(|&a, &b| load(counts, a).total_cmp(&load(counts, b))).unwrap_or(0)
        };
        for _ in counts.iter().sum::<usize>()..spans {
            let i = worst(&counts);
            counts[i] += 1;
        }
        let largest = load(&counts, worst(&counts));
        Ok((counts, largest))
    }

    /// The error to expect of this many spans.
    pub fn error(&self, spans: usize) -> Result<f64> {
        Ok(self.shared(spans)?.1.powf(self.power))
    }

    /// The interior knots of this many spans.
    pub fn knots(&self, spans: usize) -> Result<Vec<f64>> {
        let mut knots = copied(self.needed)?;
        for (ends, count) in self.stops.windows(2).zip(self.shared(spans)?.0) {
            for i in 1..count {
                let sum = ends[0] + (ends[1] - ends[0]) * i as f64 / count as f64;
                add_knot(&mut knots, look_up(&self.sums, &self.axis.breaks, sum))?;
            }
        }
        Ok(knots)
    }
}

/// Adds an interior knot in its place, unless it is too near another.
pub fn add_knot(knots: &mut Vec<f64>, knot: f64) -> Result<()> {
    let next = knots.partition_point(|&other| other < knot);
    let (before, after) = (knots[..next].last().unwrap_or(&0.0), knots.get(next).unwrap_or(&1.0));
    if (knot - before).min(after - knot) >= NARROWEST {
        knots.try_insert(next, knot)
    } else {
        Ok(())
    }
}

/// The axis with the fewest spans that has the needed knots.
pub fn first_axis(degree: usize, is_closed: bool, is_joined: bool, needed: &[f64]) -> Result<Axis> {
    let axis = Axis::new(degree, is_closed, needed)?;
    let errors =
        collected((0..axis.span_count()).map(|span| axis.width(span).powi(degree as i32 + 1)))?;
    let demand = Demand::new(&axis, &errors, 1.0, is_joined, needed)?;
    Axis::new(degree, is_closed, &demand.knots(demand.least_spans())?)
}

/// The interior knots of an axis, and the middle of each span whose error is at least `limit`.
pub fn halved(axis: &Axis, errors: &[f64], limit: f64) -> Result<Vec<f64>> {
    let mut knots = copied(axis.interior())?;
    for span in (0..errors.len()).filter(|&span| errors[span] >= limit) {
        add_knot(&mut knots, axis.breaks[span] + 0.5 * axis.width(span))?;
    }
    Ok(knots)
}
