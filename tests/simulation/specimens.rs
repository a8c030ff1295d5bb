//! A spline of every kind, and all that can be read from one.

use crate::common::*;
use shinai::data::Closure;
use shinai::fit::{FitOptions, FitSettings, Pin, fit_with_knots, fit_with_settings};
use shinai::interpolate::interpolate_periodic;
use shinai::lspline::tension::{Keep, Tension, TensionOptions};
use shinai::lspline::{Operator, interpolate_lspline, interpolate_tension};
use shinai::smooth::{SmoothSettings, Smoothing, smooth, smooth_with_settings};
use shinai::spline::surface::{Curved, KnotLines, Surface, Tensor};
use shinai::surface::{GridData, SurfaceData};
use shinai::table::{AxisConditions, Table, TableData};
use shinai::{BSpline, Curve, Data, Extrapolation, Result};

#[allow(clippy::large_enum_variant)]
pub enum Spline {
    Curve(Curve),
    Surface(Surface),
    Table(Table),
}

/// Places in a domain and beyond it, as shares of its width.
const SHARES: [f64; 7] = [0.0, 0.137, 0.5, 0.81, 1.0, -0.21, 2.3];

impl Spline {
    pub fn save(&self) -> Vec<u8> {
        match self {
            Self::Curve(curve) => curve.save().unwrap(),
            Self::Surface(surface) => surface.save().unwrap(),
            Self::Table(table) => table.save().unwrap(),
        }
    }

    /// Loads the kind that `name` starts with.
    pub fn load(name: &str, bytes: &[u8]) -> Result<Self> {
        match name.split('-').next() {
            Some("curve") => Curve::load(bytes).map(Self::Curve),
            Some("surface") => Surface::load(bytes).map(Self::Surface),
            _ => Table::load(bytes).map(Self::Table),
        }
    }

    /// Values and first derivatives, at the places that the rules do not refuse; then any standard
    /// errors and robust weights.
    pub fn readings(&self) -> Vec<f64> {
        let (mut all, place) =
            (Vec::new(), |(a, b): (f64, f64), i: usize| a + SHARES[i % 7] * (b - a));
        for i in 0..SHARES.len() {
            let mut read = |len: usize, call: &dyn Fn(&mut [f64]) -> Result<()>| {
                let mut out = vec![0.0; len];
                if call(&mut out).is_ok() {
                    all.extend(out);
                }
            };
            match self {
                Self::Curve(curve) => read(2 * curve.dim(), &|out| {
                    curve.value_and_derivatives(place(curve.domain(), i), 1, out)
                }),
                Self::Surface(surface) => read(3 * surface.dim(), &|out| {
                    let [x, y] = [0, 1].map(|d| place(surface.domain()[d], i + d));
                    surface.value_and_derivatives(x, y, 1, out)
                }),
                Self::Table(table) => read((1 + table.rank()) * table.dim(), &|out| {
                    let x: Vec<f64> =
                        table.axes().zip(i..).map(|(a, i)| place(a.domain(), i)).collect();
                    table.value_and_derivatives(&x, 1, out)
                }),
            }
        }
        if let Self::Curve(curve) = self {
            let (x, mut errors) = ([0, 1, 2, 3].map(|i| place(curve.domain(), i)), [0.0; 4]);
            if curve.uncertainty(&x, 0, &mut errors).is_ok() {
                all.extend(errors);
            }
            all.extend(curve.details().robust_weights.iter());
        }
        all
    }

    /// The rules, the report and the lists, with every digit.
    pub fn description(&self) -> String {
        match self {
            Self::Curve(c) => format!("{:?}", (c.extrapolation(), c.report(), c.details())),
            Self::Surface(s) => format!("{:?}", (s.extrapolation(), s.report(), s.steps())),
            Self::Table(table) => format!("{:?}", table.axes().collect::<Vec<_>>()),
        }
    }
}

/// Fits and smoothing splines to noisy data with one outlier.
fn with_uncertainty() -> [(&'static str, Result<Curve>); 4] {
    let x = Random(3).sites(24);
    let mut y: Vec<f64> =
        x.iter().zip(0..).map(|(x, i)| (6.0 * x).sin() + 0.05 * noise(i)).collect();
    y[11] += 3.0;
    let sigma: Vec<f64> = x.iter().map(|x| 0.05 + 0.02 * x).collect();
    let data = Data { sigma: Some(&sigma), ..Data::function(&x, &y) };
    let (mut fitting, mut smoothing) = (FitSettings::default(), SmoothSettings::default());
    (fitting.is_robust, smoothing.is_robust) = (true, true);
    smoothing.options.closure = Closure::Period(1.05);
    let periodic = FitOptions { closure: Closure::Period(1.05), ..Default::default() };
    let pinned = FitOptions {
        start: Pin { value: Some(&[0.0]), tangent: None },
        end_slope: Some(&[6.0]),
        ..Default::default()
    };
    [
        ("curve-fitted-robust", fit_with_settings(&data, 3, &fitting)),
        ("curve-fitted-periodic", fit_with_knots(&data, 2, &[0.2, 0.5, 0.7], &periodic)),
        ("curve-fitted-pinned", fit_with_knots(&data, 3, &[0.3, 0.6], &pinned)),
        ("curve-smoothed-robust", smooth_with_settings(&data, Smoothing::Automatic, &smoothing)),
    ]
}

pub fn specimens() -> Vec<(&'static str, Spline)> {
    let x = Random(1).sites(9);
    let y: Vec<f64> = x.iter().zip(0..).map(|(x, i)| (6.0 * x).sin() + 0.3 * noise(i)).collect();
    let (data, points) = (Data::function(&x, &y), Random(2).values(12));
    let periodic = interpolate_periodic(&data, 1.0, 3, &Default::default()).unwrap();
    let shaped = TensionOptions { keep: Keep::Shape, ..Default::default() };
    let taut = interpolate_tension(&data, Tension::Uniform(90.0), &Default::default()).unwrap();
    let operator = Operator::from_roots(&[[-30.0, 0.0], [-1.0, 40.0], [-1.0, -40.0]]).unwrap();
    let line = BSpline::new(1, 1, vec![0.0, 0.0, 2.0, 2.0], vec![0.3, 0.6]).unwrap();
    let arc = BSpline::new(2, 2, vec![0.0, 0.0, 0.0, 0.4, 1.0, 1.0, 1.0], points[..8].to_vec());
    let weights = vec![1.0, 0.7, 2.5, 1.25];
    let curves = [
        ("curve-integrated", periodic.antiderivative()),
        ("curve-periodic", Ok(periodic)),
        ("curve-smoothed", smooth(&data, Smoothing::Automatic, &Default::default())),
        ("curve-fitted", shinai::fit::fit_by_insertion(&data, 2, &Default::default())),
        ("curve-tension-slope", taut.derivative(1)),
        ("curve-tension", Ok(taut)),
        (
            "curve-tensions",
            interpolate_tension(&Data::points(&points, 2), Tension::Uniform(1.0), &shaped),
        ),
        ("curve-lspline", interpolate_lspline(&data, &operator, &Default::default())),
        ("curve-rational", Curve::from_nurbs(arc.unwrap(), weights.clone())),
    ];
    let z: Vec<f64> = (0..81).map(|i| y[i / 9] * y[i % 9]).collect();
    let grid = SurfaceData::Grid(GridData::new(&x, &x, &z, 0.1));
    let ends = vec![0.0, 0.0, 1.0, 1.0];
    let tensor = Tensor::new([1, 1], 3, [ends.clone(), ends], points.clone()).unwrap();
    let lines = [KnotLines::new(2, (0.0, 1.0), Some(line)), KnotLines::new(2, (0.0, 2.0), None)];
    let curved = Surface::new(Curved::new(lines, 1, points).unwrap());
    let surfaces = [
        ("surface-rational", Surface::from_nurbs(tensor, weights)),
        ("surface-fitted", shinai::surface::fit_by_insertion(&grid, [3, 2], &Default::default())),
        (
            "surface-curved",
            Ok(curved.with_extrapolation([Extrapolation::Hold, Extrapolation::Linear])),
        ),
    ];
    let mut axes = [(4, 3), (3, 2), (2, 1)].map(|(n, degree)| AxisConditions::new(&x[..n], degree));
    (axes[1].period, axes[2].extrapolation) = (Some(0.5), Some(Extrapolation::Zero));
    axes[0].extrapolation = Some(Extrapolation::Error);
    let mut cells = TableData::new(&axes, &z[..48]);
    cells.dim = 2;
    let mut all = vec![("table", Spline::Table(shinai::table::interpolate(&cells).unwrap()))];
    let curves = curves.into_iter().chain(with_uncertainty());
    all.extend(curves.map(|(name, curve)| (name, Spline::Curve(curve.unwrap()))));
    all.extend(surfaces.map(|(name, surface)| (name, Spline::Surface(surface.unwrap()))));
    all
}
