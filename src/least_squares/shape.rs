//! Least squares among the splines of a given shape.
//!
//! A spline lies within the range of its coefficients, and its derivative is a spline whose
//! coefficients are their divided differences. So inequalities on a few neighbouring coefficients
//! give it a shape everywhere, at any degree. Above degree 2 they ask a little more than the shape
//! does, by less as the knots get closer.

use super::span_fit::SpanFit;
use super::view::combination;
use crate::Result;
use crate::linalg::band_qr::BandQr;
use crate::linalg::inequalities::Inequalities;
use crate::memory::{TryGrow, collected, copied, reserved};
use crate::spline::de_boor::between;
use std::ops::Range;

/// What pins alone decide may miss by this share of the terms, which is their rounding.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// The shape of one coordinate, in the units of the fit.
#[derive(Clone, Copy, Debug)]
pub struct CoordinateShape {
    /// The sign of the slope: 1, -1, or 0 for any.
    pub slope: f64,
    /// That of the second derivative.
    pub bend: f64,
    /// The bounds, which may be infinite.
    pub lower: f64,
    pub upper: f64,
}

/// The coefficients that are best among those of these shapes, one for each coordinate, given the
/// solved plain fit. `None` if the pins leave no such spline on its knots.
pub fn shaped_coefficients(fit: &SpanFit, shapes: &[CoordinateShape]) -> Result<Option<Vec<f64>>> {
    ensure!(
        fit.coefficients().iter().all(|c| c.is_finite()),
        Undetermined,
        "the coefficients overflow: x is too uneven, or a pin too large, for a shape at degree {}",
        fit.space.degree
    );
    let (mut coefficients, dim) = (copied(fit.coefficients())?, shapes.len());
    for (d, shape) in shapes.iter().enumerate() {
        let mut coordinate = Coordinate::new(fit, d)?;
        coordinate.require_shape(shape)?;
        let own_system = (dim > 1).then(|| one_side(fit, d)).transpose()?;
        let Some(mut column) = coordinate.solve(own_system.as_ref().unwrap_or(fit.system()))?
        else {
            return Ok(None);
        };
        coordinate.make_exact(shape, &mut column);
        if shape.bend != 0.0 {
            coordinate.take_hull(shape.bend, &mut column)?;
            coordinate.make_exact(shape, &mut column);
        }
        coefficients[d..].iter_mut().step_by(dim).zip(column).for_each(|(to, c)| *to = c);
    }
    Ok(Some(coefficients))
}

/// The fit's system with the right side of one coordinate alone.
fn one_side(fit: &SpanFit, d: usize) -> Result<BandQr> {
    let (all, degree) = (fit.system(), fit.space.degree);
    let border = if fit.space.is_periodic { degree } else { 0 };
    let mut system = BandQr::with_border(all.unknowns(), degree + 1, border, 1)?;
    for unknown in 0..all.unknowns() {
        let (band, border, right) = all.row(unknown);
        system.add_bordered_row(unknown, band, border, &right[d..=d]);
    }
    Ok(system)
}

/// The inequalities of one coordinate, on the unknowns that its pins leave.
struct Coordinate<'a> {
    fit: &'a SpanFit<'a>,
    free: Range<usize>,
    /// What each coefficient is beyond the unknown that it follows, if any.
    offsets: Vec<f64>,
    inequalities: Inequalities,
    pins_conflict: bool,
}

impl<'a> Coordinate<'a> {
    fn new(fit: &'a SpanFit, d: usize) -> Result<Self> {
        let (free, dim) = (fit.space.free(fit.span_count() - 1), fit.points.dim);
        let plain = |i: usize| fit.coefficients()[i * dim + d];
        let offset = |i: usize| plain(i) - fit.space.leader(i, &free).map_or(0.0, plain);
        let offsets = collected((0..fit.coefficients().len() / dim).map(offset))?;
        Ok(Self { fit, free, offsets, inequalities: Inequalities::default(), pins_conflict: false })
    }

    fn require_shape(&mut self, shape: &CoordinateShape) -> Result<()> {
        let (knots, degree) = (self.fit.knot_vector(), self.fit.space.degree);
        let count = if self.fit.space.is_periodic { self.free.len() } else { self.offsets.len() };
        // The last difference of coefficients that gave a slope, and the width that divides it.
        let mut previous = None::<(usize, f64)>;
        for i in 0..count {
            for (sign, bound) in [(1.0, shape.lower), (-1.0, -shape.upper)] {
                if bound > f64::NEG_INFINITY {
                    self.require(i, &mut [sign], bound)?;
                }
            }
            if i + 1 == count {
                break;
            }
            if shape.slope != 0.0 {
                self.require(i, &mut [-shape.slope, shape.slope], 0.0)?;
            }
            let width = knots[i + degree + 1] - knots[i + 1];
            if shape.bend != 0.0 && width == 0.0 {
                // A convex curve has no jump.
                self.require(i, &mut [1.0, -1.0], 0.0)?;
                self.require(i, &mut [-1.0, 1.0], 0.0)?;
            } else if shape.bend != 0.0
                && let Some((first, earlier)) = previous.replace((i, width))
            {
                let [before, after] = [width, earlier].map(|w| shape.bend * w / width.max(earlier));
                let mut row = [before, -before, 0.0, 0.0];
                row[i - first] -= after;
                row[i - first + 1] += after;
                self.require(first, &mut row[..i - first + 2], 0.0)?;
            }
        }
        Ok(())
    }

    /// Asks that the coefficients from `first` on, under these weights, sum to `bound` or more.
    fn require(&mut self, first: usize, weights: &mut [f64], bound: f64) -> Result<()> {
        let offsets = &self.offsets[first..];
        let size: f64 = weights.iter().zip(offsets).map(|(weight, c)| (weight * c).abs()).sum();
        let bound = bound - combination(weights, offsets, 1) - ROUNDING * size;
        // A row holds the leader of each of its coefficients, unless it has only one.
        let leader = self.fit.space.leader(first, &self.free).filter(|_| weights.len() == 1);
        let first = leader.unwrap_or(first);
        let (first, weights) = self.fit.space.fold(&self.free, first, weights);
        if weights.iter().all(|&weight| weight == 0.0) {
            self.pins_conflict |= bound > 0.0;
            return Ok(());
        }
        self.inequalities.at_least(first, weights, bound)
    }

    fn solve(&self, system: &BandQr) -> Result<Option<Vec<f64>>> {
        if self.pins_conflict {
            return Ok(None);
        }
        let Some(solution) = self.inequalities.minimize(system)? else { return Ok(None) };
        let unknown = |leader: usize| solution.unknowns[leader - self.free.start];
        let coefficient = |(i, offset): (usize, &f64)| {
            offset + self.fit.space.leader(i, &self.free).map_or(0.0, unknown)
        };
        collected(self.offsets.iter().enumerate().map(coefficient)).map(Some)
    }

    /// On ill-conditioned data the solver can miss a bend by far more than rounding. This moves the
    /// control polygon onto its hull, and leaves the ends and their pinned slopes.
    fn take_hull(&self, bend: f64, column: &mut [f64]) -> Result<()> {
        let (knots, space) = (self.fit.knot_vector(), self.fit.space);
        let [first, last] = space.pins.map(|pin| usize::from(pin.tangent.is_some()));
        let (start, end) = space.domain;
        let width = |i: usize| (knots[i + space.degree + 1] - knots[i + 1]) / (end - start);
        // The sides of the hull, each with its two control points and its width.
        let mut sides: Vec<(usize, usize, f64)> = reserved(column.len())?;
        for i in first..(column.len() - 1).saturating_sub(last) {
            let (mut from, mut run) = (i, width(i));
            while let Some(&(before, _, earlier)) = sides.last()
                && bend
                    * ((column[from] - column[before]) * run
                        - (column[i + 1] - column[from]) * earlier)
                    > 0.0
            {
                (from, run) = (before, earlier + run);
                sides.pop();
            }
            sides.try_push((from, i + 1, run))?;
        }
        for (from, to, run) in sides.into_iter().filter(|side| side.2 > 0.0) {
            let mut along = 0.0;
            for i in from + 1..to {
                along += width(i - 1);
                column[i] = between(column[from], column[to], along / run);
            }
        }
        Ok(())
    }

    /// The solver meets its inequalities to rounding. This makes the order of the coefficients and
    /// their bounds exact, and leaves those that are fixed.
    fn make_exact(&self, shape: &CoordinateShape, column: &mut [f64]) {
        let movable = (0..column.len()).filter(|&i| self.fit.space.leader(i, &self.free).is_some());
        for i in movable.clone() {
            column[i] = column[i].clamp(shape.lower, shape.upper);
            if i > 0 && shape.slope * (column[i] - column[i - 1]) < 0.0 {
                column[i] = column[i - 1];
            }
        }
        for i in movable.rev() {
            if column.get(i + 1).is_some_and(|next| shape.slope * (next - column[i]) < 0.0) {
                column[i] = column[i + 1];
            }
        }
    }
}
