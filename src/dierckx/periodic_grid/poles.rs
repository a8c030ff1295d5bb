//! The rows of coefficients at a pole, which give the surface one value there and one tangent plane.
//!
//! A pole's row is its value a. If it is smooth, the next is a + (h/3) (a1 cos + a2 sin), where h
//! is the end span, and cos and sin are the periodic splines that match those at the knots. So each
//! unknown adds a *profile* along u times a *shape* along v. What the free rows leave of the
//! profiles makes the sum of squares a quadratic in these few unknowns.

use super::lines::{DEGREE, LineEnds, LineSystem, ORDER};
use crate::Result;
use crate::dierckx::grid::matrix::{Matrix, MatrixView};
use crate::dierckx::grid::projection::Projection;
use crate::dierckx::scattered::unknowns::periodic_interpolants;
use crate::linalg::semidefinite::least_norm_solution;
use crate::linalg::vector::add_multiple;
use crate::memory::copied;
use std::array::from_fn;

/// The shapes 1, cos and sin.
const SHAPES: usize = 3;

/// The value and the two slopes of each pole.
pub const POLE_UNKNOWNS: usize = 2 * SHAPES;

/// Each pole has one profile for its value and one for its slopes.
const PROFILES: usize = 4;

/// With fewer interior knots in v, the slopes are 0.
pub(super) const KNOTS_FOR_SLOPES: usize = 3;

/// An unknown has no effect if the free rows leave at most this share of its squared profile.
const NO_EFFECT: f64 = 1e-16;

/// What is known of a pole's value.
#[derive(Clone, Copy, Debug)]
pub enum Datum {
    Absent,
    Observed(f64),
    Exact(f64),
}

/// A point at which all lines of constant v meet.
#[derive(Clone, Copy, Debug)]
pub struct Pole {
    pub datum: Datum,
    /// Whether the surface has a tangent plane there.
    pub is_smooth: bool,
    /// Whether that plane is level.
    pub is_level: bool,
}

/// What lies at the end of u.
#[derive(Clone, Copy, Debug)]
pub enum FarEnd {
    /// A sphere's other pole.
    Pole(Pole),
    /// A disc's boundary.
    Free,
    /// A disc's boundary, on which the surface is 0.
    Zero,
}

/// The ends of u in a polar grid.
#[derive(Clone, Copy, Debug)]
pub struct PolarEnds {
    pub near: Pole,
    pub far: FarEnd,
    /// The unknowns as an earlier call left them, if this one continues it.
    pub saved: Option<[f64; POLE_UNKNOWNS]>,
}

impl PolarEnds {
    /// Each pole, after the index of its end.
    pub fn poles(&self) -> impl Iterator<Item = (usize, Pole)> + use<> {
        let far = if let FarEnd::Pole(pole) = self.far { Some((1, pole)) } else { None };
        [(0, self.near)].into_iter().chain(far)
    }

    /// The rows at each end that are not free.
    pub fn fixed_rows(&self) -> [usize; 2] {
        let mut rows = [0, usize::from(matches!(self.far, FarEnd::Zero))];
        self.poles().for_each(|(end, pole)| rows[end] = 1 + usize::from(pole.is_smooth));
        rows
    }

    /// The squared residual of an observed pole whose value is `value`, if it counts in the sum
    /// that a fit reports. It does on a disc and not on a sphere.
    pub fn reported_square(&self, value: f64) -> f64 {
        match (self.near.datum, self.far) {
            (Datum::Observed(datum), FarEnd::Free | FarEnd::Zero) => (datum - value).powi(2),
            _ => 0.0,
        }
    }
}

/// The poles' unknowns, and the rows that they make on the present knots.
pub(super) struct PoleRows {
    /// The data are in the units of the grid.
    pub ends: PolarEnds,
    /// As the last least-squares fit left them.
    pub unknowns: [f64; POLE_UNKNOWNS],
    /// Whether the unknowns stay as they are.
    pub is_held: bool,
    /// A column for each profile, and room for one for each shape.
    profiles: Matrix,
    shapes: Matrix,
}

/// The columns of the profile and of the shape of an unknown.
fn factors(unknown: usize) -> (usize, usize) {
    let (end, shape) = (unknown / SHAPES, unknown % SHAPES);
    (2 * end + shape.min(1), shape)
}

fn column_product(matrix: &Matrix, a: usize, b: usize) -> f64 {
    matrix.values.chunks_exact(matrix.stride).map(|row| row[a] * row[b]).sum()
}

impl PoleRows {
    /// `grid` is the caller's values times `scale`. With `is_exact`, no datum is a mere observation.
    pub fn new(mut ends: PolarEnds, grid: MatrixView, scale: f64, is_exact: bool) -> Self {
        let far = if let FarEnd::Pole(pole) = &mut ends.far { Some(pole) } else { None };
        for pole in [&mut ends.near].into_iter().chain(far) {
            pole.datum = match pole.datum {
                Datum::Absent => Datum::Absent,
                Datum::Observed(datum) if !is_exact => Datum::Observed(datum * scale),
                Datum::Observed(datum) | Datum::Exact(datum) => Datum::Exact(datum * scale),
            };
        }
        let mut unknowns = [0.0; POLE_UNKNOWNS];
        for (end, pole) in ends.poles() {
            let (own, ring) = (&mut unknowns[end * SHAPES..], grid.row(end * (grid.rows - 1)));
            let saved = |i: usize| ends.saved.map(|saved| saved[end * SHAPES + i] * scale);
            own[0] = match (pole.datum, saved(0)) {
                (Datum::Exact(value), _) | (_, Some(value)) | (Datum::Observed(value), _) => value,
                (Datum::Absent, None) => ring.iter().sum::<f64>() / ring.len() as f64,
            };
            if pole.is_smooth && !pole.is_level {
                (1..SHAPES).for_each(|i| own[i] = saved(i).unwrap_or(0.0));
            }
        }
        let (profiles, shapes) = (Matrix::default(), Matrix::default());
        Self { ends, unknowns, is_held: false, profiles, shapes }
    }

    pub fn line_ends(&self) -> LineEnds {
        LineEnds::Fixed(self.ends.fixed_rows())
    }

    /// Takes the knot vectors of u and v.
    pub fn set_knots(&mut self, [u, v]: [&[f64]; 2]) -> Result<()> {
        let rows = u.len() - ORDER;
        self.profiles = Matrix::zeros(rows, PROFILES + SHAPES)?;
        for (end, pole) in self.ends.poles() {
            let (own, next) = [(0, 1), (rows - 1, rows - 2)][end];
            let span = [u[ORDER] - u[DEGREE], u[rows] - u[rows - 1]][end];
            let (entries, stride) = (&mut self.profiles.values, self.profiles.stride);
            entries[own * stride + 2 * end] = 1.0;
            if pole.is_smooth {
                entries[next * stride + 2 * end..][..2].copy_from_slice(&[1.0, span / 3.0]);
            }
        }
        self.shapes = shapes_on(v)?;
        Ok(())
    }

    /// Whether an unknown is to be found. The starting fit, with no interior knot, has no slopes.
    fn is_free(&self, unknown: usize) -> bool {
        let is_start = self.profiles.rows == ORDER && self.shapes.rows == ORDER;
        self.ends.poles().any(|(end, pole)| match unknown.checked_sub(end * SHAPES) {
            Some(0) => !matches!(pole.datum, Datum::Exact(_)),
            Some(1..SHAPES) => pole.is_smooth && !pole.is_level && !is_start,
            _ => false,
        })
    }

    fn observation(&self, unknown: usize) -> Option<f64> {
        self.ends.poles().find_map(|(end, pole)| match pole.datum {
            Datum::Observed(datum) if unknown == end * SHAPES => Some(datum),
            _ => None,
        })
    }

    /// The squared residual of the pole at an end, if it is observed.
    pub fn square_at(&self, end: usize) -> f64 {
        let unknown = end * SHAPES;
        self.observation(unknown).map_or(0.0, |datum| (datum - self.unknowns[unknown]).powi(2))
    }

    /// The unknowns that give the least sum of squares and are nearest to the present ones. If any
    /// has no effect, all stay. `components` has a row for each B-spline of v.
    pub fn minimizer(
        &self,
        [along_u, along_v]: &[LineSystem; 2],
        projection_v: &Projection,
        components: &Matrix,
    ) -> Result<[f64; POLE_UNKNOWNS]> {
        let is_free: [bool; POLE_UNKNOWNS] = from_fn(|i| !self.is_held && self.is_free(i));
        if !is_free.contains(&true) {
            return Ok(self.unknowns);
        }
        // The data enter only through their products with the shapes.
        let (weights, mut moments) =
            (projection_v.components_of(&self.shapes)?, Matrix::zeros(SHAPES, components.columns)?);
        for (shape, moment) in moments.values.chunks_exact_mut(components.stride).enumerate() {
            for j in 0..components.rows {
                add_multiple(moment, weights.view().row(j)[shape], components.view().row(j));
            }
        }
        let mut data = Matrix::zeros(self.profiles.rows, PROFILES + SHAPES)?;
        for (i, row) in data.values.chunks_exact_mut(data.stride).enumerate() {
            (0..SHAPES).for_each(|shape| row[PROFILES + shape] = moments.view().row(shape)[i]);
        }
        let mut fitted = Matrix { values: copied(&self.profiles.values)?, ..self.profiles };
        along_u.fit(&data, &mut fitted)?;
        let left = along_u.residuals(&fitted, Some(&data))?;
        let (whole, round) =
            (along_u.residuals(&self.profiles, None)?, along_v.residuals(&self.shapes, None)?);

        let mut matrix = [[0.0; POLE_UNKNOWNS]; POLE_UNKNOWNS];
        let mut downhill = [0.0; POLE_UNKNOWNS];
        for i in (0..POLE_UNKNOWNS).filter(|&i| is_free[i]) {
            let (profile, shape) = factors(i);
            downhill[i] = -column_product(&left, profile, PROFILES + shape);
            for j in 0..POLE_UNKNOWNS {
                let (other_profile, other_shape) = factors(j);
                let entry = column_product(&left, profile, other_profile)
                    * column_product(&round, shape, other_shape);
                downhill[i] -= entry * self.unknowns[j];
                matrix[i][j] = if is_free[j] { entry } else { 0.0 };
            }
            let size =
                column_product(&whole, profile, profile) * column_product(&round, shape, shape);
            match self.observation(i) {
                Some(datum) => {
                    matrix[i][i] += 1.0;
                    downhill[i] += datum - self.unknowns[i];
                }
                None if matrix[i][i] <= NO_EFFECT * size => return Ok(self.unknowns),
                None => {}
            }
        }
        let change = least_norm_solution(matrix, downhill);
        Ok(from_fn(|i| self.unknowns[i] + change[i]))
    }

    /// Adds the rows that `unknowns` make to `coefficients`.
    pub fn write(&self, unknowns: &[f64; POLE_UNKNOWNS], coefficients: &mut Matrix) {
        for (i, row) in coefficients.values.chunks_exact_mut(coefficients.stride).enumerate() {
            for (unknown, value) in unknowns.iter().enumerate() {
                let (profile, shape) = factors(unknown);
                let factor = value * self.profiles.view().row(i)[profile];
                if factor != 0.0 {
                    (0..self.shapes.rows)
                        .for_each(|j| row[j] += factor * self.shapes.view().row(j)[shape]);
                }
            }
        }
    }
}

/// The coefficients of the shapes on a periodic knot vector, a column for each.
fn shapes_on(knots: &[f64]) -> Result<Matrix> {
    let mut shapes = Matrix::zeros(knots.len() - ORDER, SHAPES)?;
    let has_slopes = knots.len() >= 2 * ORDER + KNOTS_FOR_SLOPES;
    let waves =
        periodic_interpolants(knots, |v| if has_slopes { [v.cos(), v.sin()] } else { [0.0; 2] })?;
    for (row, &[cos, sin]) in
        shapes.values.chunks_exact_mut(shapes.stride).zip(waves.iter().cycle())
    {
        row[..SHAPES].copy_from_slice(&[1.0, cos, sin]);
    }
    Ok(shapes)
}
