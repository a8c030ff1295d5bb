//! Shapes with closed forms, random ones, and their values straight from the definition.

use crate::common::*;
use shinai::spline::knots;
use shinai::spline::surface::{Direction, Surface, Tensor};
use shinai::{BSpline, Curve, Extrapolation};
use std::f64::consts::FRAC_1_SQRT_2;

pub fn nurbs(degree: usize, dim: usize, knots: &[f64], points: &[f64], weights: &[f64]) -> Curve {
    let spline = BSpline::new(degree, dim, knots.to_vec(), points.to_vec()).unwrap();
    Curve::from_nurbs(spline, weights.to_vec()).unwrap()
}

pub fn circle(radius: f64) -> Curve {
    let knots = [0.0, 0.0, 0.0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1.0, 1.0, 1.0];
    let square = [1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1, 1, 0];
    let weights: Vec<f64> = (0..9).map(|i| [1.0, FRAC_1_SQRT_2][i % 2]).collect();
    nurbs(2, 2, &knots, &square.map(|x| radius * f64::from(x)), &weights)
        .with_extrapolation(Extrapolation::Wrap)
}

/// A profile (r, z), moved out by `shift`, turned about the z axis along x.
pub fn revolved(profile: &Curve, shift: f64) -> Surface {
    let circle = circle(1.0);
    let (round, along) = (circle.nurbs().unwrap(), profile.nurbs().unwrap());
    let (mut points, mut weights) = (Vec::new(), Vec::new());
    for (turn, weight) in round.coefficients.chunks(2).zip(round.weights.unwrap()) {
        for (b, point) in along.coefficients.chunks(2).enumerate() {
            points.extend([turn[0] * (point[0] + shift), turn[1] * (point[0] + shift), point[1]]);
            weights.push(weight * along.weights.map_or(1.0, |weights| weights[b]));
        }
    }
    let knots = [round, along].map(|curve| curve.knot_vector.to_vec());
    let tensor = Tensor::new([2, along.degree], 3, knots, points).unwrap();
    let rules = [Extrapolation::Wrap, profile.extrapolation()];
    Surface::from_nurbs(tensor, weights).unwrap().with_extrapolation(rules)
}

/// From the south pole to the north.
pub fn sphere(r: f64) -> Surface {
    let (points, w) = ([0.0, -r, r, -r, r, 0.0, r, r, 0.0, r], FRAC_1_SQRT_2);
    let knots = [0.0, 0.0, 0.0, 0.5, 0.5, 1.0, 1.0, 1.0];
    revolved(&nurbs(2, 2, &knots, &points, &[1.0, w, 1.0, w, 1.0]), 0.0)
}

/// From radius `bottom` at z = 0 to `top` at z = 4.
pub fn cone(bottom: f64, top: f64) -> Surface {
    revolved(&nurbs(1, 2, &[0.0, 0.0, 1.0, 1.0], &[bottom, 0.0, top, 4.0], &[1.0; 2]), 0.0)
}

pub fn torus() -> Surface {
    revolved(&circle(30.0), 100.0)
}

/// A knot vector on [0, 1], clamped or periodic, some of whose knots are double.
pub fn random_knots(random: &mut Random, degree: usize, is_periodic: bool) -> Vec<f64> {
    let mut interior = Vec::new();
    let count = 1 + random.below(5);
    for site in random.sites(count) {
        let repeats = if degree > 1 && random.below(4) == 0 { 2 } else { 1 };
        interior.extend(std::iter::repeat_n(0.1 + 0.8 * site, repeats));
    }
    let make = if is_periodic { knots::periodic } else { knots::clamped };
    make(degree, (0.0, 1.0), &interior).unwrap()
}

pub fn random_weights(random: &mut Random, count: usize) -> Vec<f64> {
    random.values(count).into_iter().map(|power| 3f64.powf(power)).collect()
}

pub fn random_curve(random: &mut Random, degree: usize, dim: usize) -> Curve {
    let is_unclamped = random.below(2) == 0;
    let knots = random_knots(random, degree, is_unclamped);
    let count = knots.len() - degree - 1;
    nurbs(degree, dim, &knots, &random.values(count * dim), &random_weights(random, count))
}

/// A surface with degrees from 1 to 4. If it is periodic, that is in x.
pub fn random_surface(
    random: &mut Random,
    dim: usize,
    is_rational: bool,
    is_periodic: bool,
) -> Surface {
    let degrees = if random.below(3) == 0 { [3, 3] } else { [0; 2].map(|_| 1 + random.below(4)) };
    let knots = [0, 1].map(|d| random_knots(random, degrees[d], is_periodic && d == 0));
    let [nx, ny] = [0, 1].map(|d| knots[d].len() - degrees[d] - 1);
    let distinct = ny * if is_periodic { nx - degrees[0] } else { nx };
    let points = random.values(distinct * dim).into_iter().cycle().take(nx * ny * dim).collect();
    let weights = if is_rational { random_weights(random, distinct) } else { vec![1.0] };
    let weights = weights.into_iter().cycle().take(nx * ny).collect();
    let rule = if is_periodic { Extrapolation::Wrap } else { Extrapolation::Extend };
    let surface = Surface::from_nurbs(Tensor::new(degrees, dim, knots, points).unwrap(), weights);
    surface.unwrap().with_extrapolation([rule, Extrapolation::Extend])
}

/// Every kind in turn: graphs and surfaces in space, rational or not, periodic or not.
pub fn assorted(seed: u64, count: usize) -> impl Iterator<Item = Surface> {
    let mut random = Random(seed);
    (0..count).map(move |i| random_surface(&mut random, [3, 1, 3][i % 3], i % 2 == 0, i % 5 < 2))
}

pub fn point(surface: &Surface, x: f64, y: f64, orders: [usize; 2]) -> Vec<f64> {
    let mut z = vec![0.0; surface.dim()];
    surface.eval(&[x], &[y], orders, &mut z).unwrap();
    z
}

pub fn grid(surface: &Surface, x: &[f64], y: &[f64]) -> Vec<f64> {
    let mut z = vec![0.0; x.len() * y.len() * surface.dim()];
    surface.eval_grid(x, y, [0, 0], &mut z).unwrap();
    z
}

/// The weighted mean of control points, given each one's product of B-splines.
pub fn slow_mean(points: &[f64], weights: &[f64], basis: impl Fn(usize) -> f64) -> Vec<f64> {
    let dim = points.len() / weights.len();
    let shares: Vec<f64> = (0..weights.len()).map(|i| weights[i] * basis(i)).collect();
    let sum = |d: usize| (0..shares.len()).map(|i| shares[i] * points[i * dim + d]).sum::<f64>();
    (0..dim).map(|d| sum(d) / shares.iter().sum::<f64>()).collect()
}

pub fn slow_point(surface: &Surface, x: f64, y: f64) -> Vec<f64> {
    let [tx, ty] = [Direction::X, Direction::Y].map(|d| surface.knot_vector(d).unwrap());
    let ([kx, ky], ny) = (surface.degrees(), surface.basis_counts()[1]);
    let basis = |i: usize| slow_basis(&tx, kx, i / ny, x, 0) * slow_basis(&ty, ky, i % ny, y, 0);
    slow_mean(surface.coefficients(), surface.weights().unwrap(), basis)
}

/// The derivative of `f` at 0, by central differences.
pub fn slope(f: impl Fn(f64) -> Vec<f64>) -> Vec<f64> {
    const STEP: f64 = 1e-6;
    f(STEP).iter().zip(f(-STEP)).map(|(a, b)| (a - b) / (2.0 * STEP)).collect()
}

#[track_caller]
pub fn assert_relatively_near(actual: &[f64], expected: &[f64], tolerance: f64) {
    let size = expected.iter().fold(1.0, |most, value| value.abs().max(most));
    assert_all_near(actual, expected, tolerance * size);
}

pub fn gap(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}
