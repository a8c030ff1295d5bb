//! How a spline's coefficients follow from the unknowns of its fit.
//!
//! The coefficients form a row for each B-spline of the slow direction. On a rectangle each is an
//! unknown. The rows next to a pole share a few unknowns, which make the surface smooth there.
//! The order and the scale of the unknowns are FITPACK's: they decide the rank, the shortest
//! solution and the first p.

use super::region::{CUBIC, Disc, Region, Shape};
use crate::Result;
use crate::linalg::band_qr::BandQr;
use crate::linalg::vector::dot;
use crate::memory::{TryGrow, collected, reserved, zeros};
use crate::spline::basis;
use std::ops::Range;

/// One row of coefficients.
enum Row {
    /// Each distinct coefficient is an unknown, from this one on.
    Free(usize),
    /// All are this unknown.
    Constant(usize),
    /// Each combines these unknowns, by its own run of the factors.
    Tied(Range<usize>, Vec<f64>),
    Zero,
}

pub(super) struct Unknowns {
    pub count: usize,
    /// The direction that numbers the rows.
    pub slow: usize,
    /// The coefficients in a row, and how many of them do not repeat others.
    pub columns: usize,
    pub distinct: usize,
    rows: Vec<Row>,
    /// The row that FITPACK's jumps across the rows take to be the first row again.
    flattened: Option<usize>,
}

impl Unknowns {
    /// Those of a spline on these knots. About a pole, a spline with no knot in the angle is the
    /// starting polynomial, which depends on the first variable alone.
    pub fn new(region: &Region, knots: &[Vec<f64>; 2], slow: usize) -> Result<Self> {
        let [height, columns] = [slow, 1 - slow].map(|d| knots[d].len() - region.degrees[d] - 1);
        let distinct = if region.is_angle(1) { columns - CUBIC } else { columns };
        let mut all =
            Self { count: 0, slow, columns, distinct, rows: reserved(height)?, flattened: None };
        match region.shape {
            Shape::Rectangle => all.free_rows(height)?,
            Shape::Sphere if distinct == 1 => {
                all.rows.try_extend([0, 0, 1, 1].map(Row::Constant))?
            }
            Shape::Sphere => all.sphere_rows(&knots[1], height)?,
            Shape::Disc(disc) => all.disc_rows(disc, knots, height)?,
        }
        all.count = all.reach(0..height).end;
        Ok(all)
    }

    /// Adds free rows until there are `height` in all.
    fn free_rows(&mut self, height: usize) -> Result<()> {
        let (first, distinct) = (self.reach(0..self.rows.len()).end, self.distinct);
        self.rows.try_extend((0..height - self.rows.len()).map(|i| Row::Free(first + i * distinct)))
    }

    /// A value and a tangent plane at each pole.
    fn sphere_rows(&mut self, angles: &[f64], height: usize) -> Result<()> {
        let circle = periodic_interpolants(angles, |angle| [angle.cos(), angle.sin()])?;
        self.rows.try_push(Row::Constant(0))?;
        self.rows.try_push(tied(0, &circle, |[cos, sin]| [1.0, cos, sin])?)?;
        self.free_rows(height - 2)?;
        let first = self.reach(0..height - 2).end;
        self.rows.try_push(tied(first, &circle, |[cos, sin]| [cos, sin, 1.0])?)?;
        self.rows.try_push(Row::Constant(first + 2))
    }

    /// Taylor's polynomial at the origin, to the order of continuity.
    fn disc_rows(&mut self, disc: Disc, knots: &[Vec<f64>; 2], height: usize) -> Result<()> {
        self.rows.try_push(Row::Constant(0))?;
        if self.distinct == 1 {
            self.rows.try_extend((0..disc.continuity).map(|_| Row::Constant(0)))?;
        } else if disc.continuity > 0 {
            let rim = periodic_interpolants(&knots[1], |angle| {
                let radius = (disc.radius)(angle);
                let (x, y) = (radius * angle.cos(), radius * angle.sin());
                [x, y, x * x, y * y, x * y]
            })?;
            let mut used = rim.iter().flat_map(|all| &all[..3 * disc.continuity - 1]);
            ensure!(used.all(|v| v.is_finite()), NotFinite, "rad overflows or is NaN at a knot");
            self.rows.try_push(tied(0, &rim, |[x, y, ..]| [1.0, x, y])?)?;
            if disc.continuity == 2 {
                let growth = 1.0 + knots[0][CUBIC + 2] / knots[0][CUBIC + 1];
                let factors =
                    |[x, y, xx, yy, xy]: [f64; 5]| [1.0, growth * x, growth * y, xx, yy, xy];
                self.rows.try_push(tied(0, &rim, factors)?)?;
                self.flattened = Some(1);
            }
        }
        self.free_rows(height - usize::from(disc.is_zero_on_rim))?;
        self.rows.try_extend(disc.is_zero_on_rim.then_some(Row::Zero))
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The unknowns on which these rows depend.
    pub fn reach(&self, rows: Range<usize>) -> Range<usize> {
        let ranges = self.rows[rows].iter().filter_map(|row| match row {
            Row::Free(first) => Some(*first..first + self.distinct),
            Row::Constant(unknown) => Some(*unknown..unknown + 1),
            Row::Tied(unknowns, _) => Some(unknowns.clone()),
            Row::Zero => None,
        });
        ranges.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default()
    }

    /// A band that holds any combination of `depth` consecutive rows.
    pub fn width(&self, depth: usize) -> usize {
        let reach = |first: usize| self.reach(first..self.height().min(first + depth)).len();
        (0..self.height()).map(reach).max().unwrap_or(0)
    }

    /// A coefficient, as the factors of consecutive unknowns and the first of those.
    #[inline]
    pub fn terms(&self, row: usize, column: usize) -> (usize, &[f64]) {
        let column = if column < self.distinct { column } else { column % self.distinct };
        match &self.rows[row] {
            Row::Free(first) => (first + column, &[1.0]),
            Row::Constant(unknown) => (*unknown, &[1.0]),
            Row::Tied(unknowns, factors) => {
                (unknowns.start, &factors[column * unknowns.len()..][..unknowns.len()])
            }
            Row::Zero => (0, &[]),
        }
    }

    /// The row that stands for this one in the jumps across the rows.
    pub fn row_in_jumps(&self, row: usize) -> usize {
        if self.flattened == Some(row) { 0 } else { row }
    }

    /// The coefficients for these values of the unknowns, the second variable running fastest.
    pub fn coefficients(&self, values: &[f64]) -> Result<Vec<f64>> {
        let (height, columns) = (self.height(), self.columns);
        collected((0..height * columns).map(|i| {
            let (first, factors) = match self.slow {
                0 => self.terms(i / columns, i % columns),
                _ => self.terms(i % height, i / height),
            };
            dot(factors, &values[first..])
        }))
    }
}

/// The row whose distinct coefficients have `factors` of each entry of `profile`, for the unknowns
/// from `first` on.
fn tied<const GIVEN: usize, const USED: usize>(
    first: usize,
    profile: &[[f64; GIVEN]],
    factors: impl Fn([f64; GIVEN]) -> [f64; USED],
) -> Result<Row> {
    Ok(Row::Tied(first..first + USED, collected(profile.iter().copied().flat_map(factors))?))
}

/// The distinct coefficients of the periodic cubic splines that meet some functions at the knots.
pub(in crate::dierckx) fn periodic_interpolants<const COUNT: usize>(
    knots: &[f64],
    functions: impl Fn(f64) -> [f64; COUNT],
) -> Result<Vec<[f64; COUNT]>> {
    let distinct = knots.len() - 2 * CUBIC - 1;
    let mut system = BandQr::with_border(distinct, CUBIC, CUBIC - 1, COUNT)?;
    for first in 0..distinct {
        let (knot, mut values) = (knots[first + CUBIC], [0.0; CUBIC + 1]);
        basis::values(knots, CUBIC, first + CUBIC, knot, &mut values);
        system.add_row(first, &values[..CUBIC], &functions(knot));
    }
    let mut solution = zeros(distinct * COUNT)?;
    system.solve(&mut solution);
    collected(solution.as_chunks().0.iter().copied())
}
