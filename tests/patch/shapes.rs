//! Surfaces in closed form on the unit square, and points on them.

use crate::common::{Random, linspace};
use std::f64::consts::{PI, TAU};

pub type Point = [f64; 3];

/// A twisted, tapered blade of NACA sections, with a sharp trailing edge at u = 0 and 1.
pub fn blade(u: f64, v: f64) -> Point {
    let (x, m, p, t) = ((1.0 + (TAU * u).cos()) / 2.0, 0.04, 0.4, 0.18 - 0.09 * v);
    let camber = match x < p {
        true => m * (2.0 * p * x - x * x) / (p * p),
        false => m * (1.0 - 2.0 * p + 2.0 * p * x - x * x) / (1.0 - p).powi(2),
    };
    let half =
        5.0 * t * (0.2969 * x.sqrt() + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
    let chord = 200.0 - 120.0 * v + 60.0 * (PI * v).sin();
    let (x, y) = (chord * (x - 0.3), chord * (camber + if u < 0.5 { half } else { -half }));
    let (sin, cos) = (35f64.to_radians() * (1.0 - v).powi(2)).sin_cos();
    [x * cos - y * sin + 40.0 * v * v, x * sin + y * cos, 1000.0 * v]
}

pub fn bump(u: f64, v: f64) -> Point {
    let (x, y) = (100.0 * u, 100.0 * v);
    let hill = 20.0 * (-((x - 60.0).powi(2) + (y - 40.0).powi(2)) / 200.0).exp();
    [x, y, hill + 5.0 * (x / 20.0).sin() * (y / 25.0).cos()]
}

pub fn whole_torus(u: f64, v: f64) -> Point {
    let radius = 100.0 + 30.0 * (TAU * v).cos();
    [radius * (TAU * u).cos(), radius * (TAU * u).sin(), 30.0 * (TAU * v).sin()]
}

pub fn torus(u: f64, v: f64) -> Point {
    whole_torus(0.75 * u, 0.5 * v)
}

pub fn pipe(u: f64, v: f64) -> Point {
    let radius = 50.0 + 10.0 * (3.0 * v).sin() + 4.0 * (3.0 * TAU * u).cos();
    [radius * (TAU * u).cos(), radius * (TAU * u).sin(), 200.0 * v]
}

/// It spans 170 degrees for u up to 1.
pub fn shell(u: f64, v: f64) -> Point {
    let (radius, (sin, cos)) = (50.0 + 5.0 * (3.0 * v).sin(), (170f64.to_radians() * u).sin_cos());
    [radius * cos, 120.0 * v, radius * sin]
}

pub fn sphere(u: f64, v: f64) -> Point {
    let (sin, cos) = (PI * v).sin_cos();
    [50.0 * sin * (TAU * u).cos(), 50.0 * sin * (TAU * u).sin(), 50.0 * cos]
}

pub fn plane(u: f64, v: f64) -> Point {
    [100.0 * u + 20.0 * v, 60.0 * v, 30.0 * u]
}

pub fn grid_at(shape: impl Fn(f64, f64) -> Point, us: &[f64], vs: &[f64]) -> Vec<f64> {
    us.iter()
        .flat_map(|&u| vs.iter().map(move |&v| (u, v)))
        .flat_map(|(u, v)| shape(u, v))
        .collect()
}

pub fn grid(shape: impl Fn(f64, f64) -> Point, [nu, nv]: [usize; 2]) -> Vec<f64> {
    grid_at(shape, &linspace(0.0, 1.0, nu), &linspace(0.0, 1.0, nv))
}

/// Those of `count` random points that are inside an outline.
pub fn cloud_within(
    shape: impl Fn(f64, f64) -> Point,
    count: usize,
    is_inside: fn(f64, f64) -> bool,
) -> Vec<f64> {
    let mut random = Random(count as u64);
    let places = (0..count).map(|_| (random.uniform(), random.uniform()));
    places.filter(|&(u, v)| is_inside(u, v)).flat_map(|(u, v)| shape(u, v)).collect()
}

pub fn cloud(shape: impl Fn(f64, f64) -> Point, count: usize) -> Vec<f64> {
    cloud_within(shape, count, |_, _| true)
}

pub fn noisy(points: Vec<f64>, sigma: f64) -> Vec<f64> {
    let mut random = Random(7);
    points.into_iter().map(|x| x + sigma * random.gaussian()).collect()
}
