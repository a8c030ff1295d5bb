//! Tensor products against the recursive definition, and against curves.

use crate::common::*;
use crate::{cells, on_grid, tabulate, value};
use shinai::spline::knots::clamped;
use shinai::spline::surface::{Direction, Surface, Tensor};
use shinai::{BSpline, Curve, ErrorKind, Extrapolation};

pub const RULES: [Extrapolation; 5] = [
    Extrapolation::Extend,
    Extrapolation::Linear,
    Extrapolation::Hold,
    Extrapolation::Zero,
    Extrapolation::Wrap,
];

fn random_surface(random: &mut Random, degrees: [usize; 2], dim: usize) -> Surface {
    let knots = [0, 1].map(|d| clamped(degrees[d], (0.0, 1.0), &random.sites(5 + 9 * d)).unwrap());
    let coefficients = random.values((degrees[0] + 6) * (degrees[1] + 15) * dim);
    Surface::new(Tensor::new(degrees, dim, knots, coefficients).unwrap())
}

#[test]
fn grids_and_points_follow_the_definition() {
    let mut random = Random(1);
    let cases =
        [([3, 3], 1, 700), ([3, 3], 3, 200), ([0, 1], 1, 9), ([5, 2], 2, 3), ([1, 8], 1, 37)];
    for (degrees, dim, my) in cases {
        let surface = random_surface(&mut random, degrees, dim);
        let mut draw = |n| (0..n).map(|_| random.uniform()).collect::<Vec<_>>();
        let (x, y, counts) = (draw(11), draw(my), surface.basis_counts());
        for orders in [[0, 0], [1, 0], [2, 1], [0, 4]] {
            let basis = |direction, sites: &[f64]| -> Vec<Vec<f64>> {
                let (knots, d) = (surface.knot_vector(direction).unwrap(), direction as usize);
                let all = |x| (0..counts[d]).map(move |i| (i, x));
                let one = |(i, x)| slow_basis(&knots, degrees[d], i, x, orders[d]);
                sites.iter().map(|&x| all(x).map(one).collect()).collect()
            };
            let (wx, wy) = (basis(Direction::X, &x), basis(Direction::Y, &y));
            let mut expected = vec![0.0; x.len() * my * dim];
            for (cell, point) in expected.chunks_mut(dim).enumerate() {
                for (c, control) in surface.coefficients().chunks(dim).enumerate() {
                    let weight = wx[cell / my][c / counts[1]] * wy[cell % my][c % counts[1]];
                    point.iter_mut().zip(control).for_each(|(z, c)| *z += weight * c);
                }
            }
            let tolerance = 1e-13 * expected.iter().fold(1.0, |most, z| z.abs().max(most));
            assert_all_near(&on_grid(&surface, &x, &y, orders), &expected, tolerance);
            let ((px, py), mut z) = (cells(&x, &y), vec![0.0; expected.len()]);
            surface.eval(&px, &py, orders, &mut z).unwrap();
            assert_all_near(&z, &expected, tolerance);
        }
    }
}

#[test]
fn grids_with_as_many_knots_as_queries_agree_with_points() {
    let mut random = Random(23);
    let cases = [([3, 3], 1, 700), ([3, 3], 3, 203), ([7, 0], 2, 61), ([1, 9], 1, 45)];
    for (degrees, dim, spans) in cases {
        let inner = [random.sites(60), random.sites(spans)];
        let knots = [0, 1].map(|d| clamped(degrees[d], (0.0, 1.0), &inner[d]).unwrap());
        let coefficients = random.values((degrees[0] + 61) * (degrees[1] + spans + 1) * dim);
        let surface = Surface::new(Tensor::new(degrees, dim, knots, coefficients).unwrap())
            .with_extrapolation([Extrapolation::Linear, Extrapolation::Zero]);
        let (mut x, sorted) = (linspace(1.1, -0.1, 43), linspace(-0.01, 1.0, spans + 2));
        x.swap(3, 30);
        let mut mixed = sorted.clone();
        mixed.swap(1, spans - 1);
        for (y, orders) in [(&sorted, [0, 0]), (&sorted, [1, 2]), (&mixed, [0, 0])] {
            let ((px, py), mut z) = (cells(&x, y), vec![0.0; x.len() * y.len() * dim]);
            surface.eval(&px, &py, orders, &mut z).unwrap();
            let tolerance = 1e-13 * z.iter().fold(1.0, |most, z| z.abs().max(most));
            assert_all_near(&on_grid(&surface, &x, y, orders), &z, tolerance);
        }
        (x[5], x[6]) = (f64::NAN, f64::INFINITY);
        let z = on_grid(&surface, &x, &sorted, [0, 0]);
        assert!(z.iter().enumerate().all(|(at, z)| z.is_nan() == (at / dim / sorted.len() == 5)));
    }
}

#[test]
fn a_product_of_curves_follows_their_rules_outside() {
    let mut random = Random(2);
    let knots = [3, 2].map(|degree| clamped(degree, (0.0, 1.0), &[0.3, 0.6]).unwrap());
    let factors = [random.values(6), random.values(5)];
    let product = tabulate(&factors[0], &factors[1], |a, b| a * b);
    let x = [-1.3, -0.2, 0.0, 0.45, 1.0, 1.1, 2.7];
    for rules in RULES.iter().flat_map(|&a| RULES.map(|b| [a, b])) {
        let tensor = Tensor::new([3, 2], 1, knots.clone(), product.clone()).unwrap();
        let surface = Surface::new(tensor).with_extrapolation(rules);
        let [f, g] = [0, 1].map(|d| {
            let spline = BSpline::new(3 - d, 1, knots[d].clone(), factors[d].clone()).unwrap();
            Curve::new(spline).with_extrapolation(rules[d])
        });
        for [dx, dy] in [[0, 0], [1, 0], [1, 1], [0, 2]] {
            let expected = tabulate(&x, &x, |x, y| at(&f, x, dx) * at(&g, y, dy));
            assert_all_near(&on_grid(&surface, &x, &x, [dx, dy]), &expected, 1e-9);
        }
        for (along_x, along_y) in [((0.35, 0.5), (0.9, 0.1)), ((-0.7, 0.4), (0.7, 2.2))] {
            let (mut whole, mut of_f, mut of_g) = ([0.0], [0.0], [0.0]);
            surface.integral(along_x, along_y, &mut whole).unwrap();
            f.integral(along_x.0, along_x.1, &mut of_f).unwrap();
            g.integral(along_y.0, along_y.1, &mut of_g).unwrap();
            assert_near(whole[0], of_f[0] * of_g[0], 1e-12);
        }
        for fixed in [0.45, 1.2] {
            let section = |direction| eval(&surface.section(direction, fixed).unwrap(), &x, 0);
            assert_all_near(
                &section(Direction::X),
                &on_grid(&surface, &[fixed], &x, [0, 0]),
                1e-10,
            );
            assert_all_near(
                &section(Direction::Y),
                &on_grid(&surface, &x, &[fixed], [0, 0]),
                1e-10,
            );
        }
    }
}

#[test]
fn only_a_nan_query_gives_nan() {
    let x = [f64::NEG_INFINITY, -1e300, 0.5, 1e120, f64::INFINITY];
    for rule in &RULES[..4] {
        let surface = random_surface(&mut Random(3), [3, 3], 2).with_extrapolation([*rule; 2]);
        for orders in [[0, 0], [1, 2], [5, 0]] {
            assert!(on_grid(&surface, &x, &x, orders).iter().all(|z| !z.is_nan()));
            let z = on_grid(&surface, &[0.5, f64::NAN], &[f64::NAN, 0.5, 7.0], orders);
            let is_nan: Vec<bool> = z.iter().step_by(2).map(|z| z.is_nan()).collect();
            assert_eq!(is_nan, [true, false, false, true, true, true]);
        }
    }
}

#[test]
fn high_degrees_and_tiny_domains_keep_a_constant() {
    for (degree, width) in [(25, 1.0), (63, 1.0), (3, 1e-310)] {
        let knots = [0, 1].map(|_| clamped(degree, (0.0, width), &[]).unwrap());
        let ones = vec![1.0; (degree + 1) * (degree + 1)];
        let surface = Surface::new(Tensor::new([degree; 2], 1, knots, ones).unwrap());
        let x = linspace(0.0, width, 40);
        assert_all_near(&on_grid(&surface, &x, &x, [0, 0]), &[1.0; 1600], 1e-13);
        assert_eq!(value(&surface, x[7], x[9], [degree + 1, 0]), 0.0);
    }
}

#[test]
fn a_refused_query_is_named_and_nothing_is_written() {
    let surface = random_surface(&mut Random(4), [3, 3], 1)
        .with_extrapolation([Extrapolation::Extend, Extrapolation::Error]);
    let mut z = [7.0; 2];
    let result = surface.eval_grid(&[5.0], &[0.5, 1.5], [0, 0], &mut z);
    assert_refused(result, ErrorKind::OutOfDomain, "y[1] = 1.5");
    assert_eq!(z, [7.0; 2]);
    let result = surface.integral((0.0, 3.0), (0.0, 2.0), &mut z[..1]);
    assert_refused(result, ErrorKind::OutOfDomain, "y_to = 2");
}

/// The B-splines overflow so far outside, but the powers of x y do not.
#[test]
fn a_grid_far_outside_a_high_degree_follows_the_polynomial() {
    let degree = 32;
    let knots = [(); 2].map(|()| clamped(degree, (0.0, 1.0), &[0.5]).unwrap());
    let means: Vec<f64> = knots[0][1..]
        .windows(degree)
        .take(degree + 2)
        .map(|run| run.iter().sum::<f64>() / 32.0)
        .collect();
    let pairs = |x: &[f64], y: &[f64]| {
        let (x, y) = cells(x, y);
        x.into_iter().zip(y)
    };
    let points = pairs(&means, &means).flat_map(|(x, y)| [x * y, 2.0 - y]).collect();
    let surface = Surface::new(Tensor::new([degree; 2], 2, knots, points).unwrap());
    let (x, y) = ([-1e20, 3e15, 1e30], [0.25, -2f64.powi(40), 0.75, 2f64.powi(70)]);
    let mut z = [0.0; 24];
    surface.eval_grid(&x, &y, [0, 0], &mut z).unwrap();
    for (found, (x, y)) in z.chunks(2).zip(pairs(&x, &y)) {
        assert_all_near(&[found[0] / (x * y), found[1] / (2.0 - y)], &[1.0; 2], 1e-12);
    }
}
