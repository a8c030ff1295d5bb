//! Surfaces: the object, interpolation, least squares and the searches for knot lines.

#![allow(unsafe_code)]

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/work.rs"]
mod work;

mod c_api;
mod cancelling;
mod curved;
mod evaluation;
mod fronts;
mod given_knots;
mod graded;
mod growth;
mod hard_inputs;
mod interpolation;
mod methods;
mod periodic;
mod searches;
mod shapes;
mod uneven;

use shinai::spline::surface::Surface;
use shinai::surface::{GridData, ScatteredData, SurfaceData};

fn on_grid(surface: &Surface, x: &[f64], y: &[f64], orders: [usize; 2]) -> Vec<f64> {
    let mut z = vec![0.0; x.len() * y.len() * surface.dim()];
    surface.eval_grid(x, y, orders, &mut z).unwrap();
    z
}

/// The first coordinate at one point.
fn value(surface: &Surface, x: f64, y: f64, orders: [usize; 2]) -> f64 {
    on_grid(surface, &[x], &[y], orders)[0]
}

fn tabulate(x: &[f64], y: &[f64], mut f: impl FnMut(f64, f64) -> f64) -> Vec<f64> {
    x.iter().flat_map(|&x| y.iter().map(move |&y| (x, y))).map(|(x, y)| f(x, y)).collect()
}

/// The cells of a grid as scattered points.
fn cells(x: &[f64], y: &[f64]) -> (Vec<f64>, Vec<f64>) {
    (tabulate(x, y, |x, _| x), tabulate(x, y, |_, y| y))
}

fn grid<'a>(x: &'a [f64], y: &'a [f64], z: &'a [f64], sigma: f64) -> SurfaceData<'a> {
    SurfaceData::Grid(GridData::new(x, y, z, sigma))
}

fn points<'a>(
    x: &'a [f64],
    y: &'a [f64],
    z: &'a [f64],
    sigma: Option<&'a [f64]>,
) -> SurfaceData<'a> {
    SurfaceData::Scattered(ScatteredData {
        sites: [x, y],
        z,
        dim: z.len() / x.len(),
        sigma,
        mask: None,
    })
}

fn at_points(surface: &Surface, x: &[f64], y: &[f64]) -> Vec<f64> {
    let mut z = vec![0.0; x.len() * surface.dim()];
    surface.eval(x, y, [0, 0], &mut z).unwrap();
    z
}

fn sum_of_squares(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

fn shortfall(surface: &Surface) -> Option<shinai::ShortfallKind> {
    surface.shortfall().map(|shortfall| shortfall.kind())
}
