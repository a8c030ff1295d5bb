//! Every method that makes a surface, run on one grid in both orientations.

use crate::common::*;
use crate::{cells, on_grid, tabulate};
use Kind::*;
use shinai::dierckx::fit_surface_dierckx;
use shinai::spline::knots::clamped;
use shinai::spline::surface::{Direction, Surface};
use shinai::surface::*;
use shinai::{BSpline, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Interpolate,
    Dierckx,
    Knots,
    Lines,
    FreeKnots,
    Fit,
    Insertion,
    Curved,
}

pub const SEARCHES: &[Kind] = &[Fit, Insertion, Curved];
pub const LEAST_SQUARES: &[Kind] = &[Knots, Lines, FreeKnots, Fit, Insertion, Curved];
pub const ALL: &[Kind] = &[Interpolate, Dierckx, Knots, Lines, FreeKnots, Fit, Insertion, Curved];

/// A grid, its standard error, the degree, and the knots in u of the methods that take some.
#[derive(Clone)]
pub struct Case {
    pub u: Vec<f64>,
    pub v: Vec<f64>,
    pub z: Vec<f64>,
    pub sigma: f64,
    pub degree: usize,
    pub knots: Vec<f64>,
    pub mask: Option<Vec<u8>>,
}

impl Case {
    pub fn new(u: &[f64], v: &[f64], sigma: f64, f: impl FnMut(f64, f64) -> f64) -> Self {
        let knots = [0.3, 0.7].map(|share| u[0] + share * (u[u.len() - 1] - u[0])).to_vec();
        let (z, u, v) = (tabulate(u, v, f), u.to_vec(), v.to_vec());
        Self { u, v, z, sigma, degree: 3, knots, mask: None }
    }

    pub fn with_noise(mut self, size: f64) -> Self {
        self.z.iter_mut().enumerate().for_each(|(i, z)| *z += size * noise(i));
        self
    }
}

/// If it is turned, u is the surface's y.
#[derive(Clone, Copy, Debug)]
pub struct Method {
    pub kind: Kind,
    pub is_scattered: bool,
    pub is_turned: bool,
}

pub fn methods(kinds: &[Kind]) -> impl Iterator<Item = Method> {
    let forms = [(false, false), (false, true), (true, false), (true, true)];
    let all = kinds.iter().flat_map(move |&kind| {
        forms.map(|(is_scattered, is_turned)| Method { kind, is_scattered, is_turned })
    });
    all.filter(|method| !method.is_scattered || LEAST_SQUARES.contains(&method.kind))
}

fn transposed<T: Copy>(table: &[T], rows: usize) -> Vec<T> {
    (0..table.len()).map(|at| table[at % rows * (table.len() / rows) + at / rows]).collect()
}

impl Method {
    /// From u first to x first, or back.
    pub fn ordered<T>(self, [a, b]: [T; 2]) -> [T; 2] {
        if self.is_turned { [b, a] } else { [a, b] }
    }

    pub fn laid_out<T: Copy>(self, table: &[T], rows: usize) -> Vec<T> {
        if self.is_turned { transposed(table, rows) } else { table.to_vec() }
    }

    pub fn name(self) -> &'static str {
        self.ordered(["x", "y"])[0]
    }

    pub fn directions(self) -> [Direction; 2] {
        self.ordered([Direction::X, Direction::Y])
    }

    pub fn attempt(self, case: &Case) -> Result<Surface> {
        let Case { u, v, sigma, degree, .. } = case;
        let ([x, y], z) = (self.ordered([&u[..], v]), self.laid_out(&case.z, u.len()));
        let mask = case.mask.as_ref().map(|mask| self.laid_out(mask, u.len()));
        let (mask, (px, py), errors) = (mask.as_deref(), cells(x, y), vec![*sigma; z.len()]);
        let grid = GridData { mask, ..GridData::new(x, y, &z, *sigma) };
        let points = ScatteredData { sites: [&px, &py], z: &z, dim: 1, sigma: Some(&errors), mask };
        let data = &if self.is_scattered {
            SurfaceData::Scattered(points)
        } else {
            SurfaceData::Grid(grid)
        };
        let (degrees, options) = ([*degree; 2], &SurfaceOptions::default());
        match self.kind {
            Interpolate => interpolate(&grid, degrees, &Default::default()),
            Dierckx => fit_surface_dierckx(
                [x, y],
                &z,
                *sigma,
                *degree,
                z.len() as f64,
                &Default::default(),
            ),
            Knots => fit_with_knots(data, degrees, self.ordered([&case.knots, &[]]), options),
            Lines => {
                let across = v.iter().fold((v[0], v[0]), |(a, b), &v| (v.min(a), v.max(b)));
                let tilted = case.knots.iter().map(|knot| knot + 0.01 * (case.knots[0] - u[0]));
                let points = case.knots.iter().copied().chain(tilted).collect();
                let lines = BSpline::new(1, case.knots.len(), clamped(1, across, &[])?, points);
                fit_with_lines(data, degrees, self.ordered([lines.as_ref().ok(), None]), options)
            }
            FreeKnots => {
                fit_free_knots(data, degrees, self.ordered([case.knots.len(), 0]), options)
            }
            Fit => fit(data, degrees, options),
            Insertion => fit_by_insertion(data, degrees, options),
            Curved => fit_curved(data, degrees, options),
        }
    }

    pub fn made(self, case: &Case) -> Surface {
        self.attempt(case).unwrap_or_else(|error| panic!("{self:?}: {error:?}"))
    }

    /// A derivative in u, with u's index running slowest.
    pub fn eval(self, surface: &Surface, u: &[f64], v: &[f64], order: usize) -> Vec<f64> {
        let [x, y] = self.ordered([u, v]);
        self.laid_out(&on_grid(surface, x, y, self.ordered([order, 0])), x.len())
    }

    pub fn values(self, case: &Case, u: &[f64], v: &[f64]) -> Vec<f64> {
        self.eval(&self.made(case), u, v, 0)
    }

    pub fn error(self, case: &Case, u: &[f64], v: &[f64], truth: fn(f64, f64) -> f64) -> f64 {
        largest_difference(&self.values(case, u, v), &tabulate(u, v, truth))
    }

    /// The interpolant with these conditions in u.
    pub fn through(self, case: &Case, edges: Edges) -> Result<Surface> {
        let ([x, y], rows) = (self.ordered([&case.u, &case.v]), case.u.len());
        let (z, mask) = (self.laid_out(&case.z, rows), case.mask.as_ref());
        let mask = mask.map(|mask| self.laid_out(mask, rows));
        let edges = self.ordered([edges, Edges::default()]);
        let grid = GridData { mask: mask.as_deref(), ..GridData::new(x, y, &z, 1.0) };
        interpolate(&grid, [case.degree; 2], &SurfaceInterpolateOptions { edges, corners: None })
    }
}

/// Collects every method's failure, so that one does not hide another.
#[track_caller]
pub fn each(kinds: &[Kind], tolerance: f64, error: impl Fn(Method) -> f64) {
    let errors = methods(kinds).map(|method| (method, error(method)));
    let failures: Vec<_> =
        errors.filter(|(_, error)| error.is_nan() || *error > tolerance).collect();
    assert!(failures.is_empty(), "{failures:?}");
}
