//! Surfaces on given curved knot lines.

use crate::common::*;
use crate::evaluation::RULES;
use crate::{cells, grid, on_grid, points, shortfall, tabulate, value};
use shinai::spline::knots::clamped;
use shinai::spline::surface::{Curved, Direction, KnotLines, Surface, Tensor};
use shinai::surface::{SurfaceOptions, fit_with_lines};
use shinai::{BSpline, ErrorKind, Extrapolation};

const UNIT: (f64, f64) = (0.0, 1.0);

/// The parabolas offset + bend t^2.
fn parabolas(offsets: &[f64], bend: f64) -> BSpline {
    let points = tabulate(&[0.0, 0.0, bend], offsets, |rise, offset| rise + offset);
    BSpline::new(2, offsets.len(), clamped(2, UNIT, &[]).unwrap(), points).unwrap()
}

/// Curved both ways; one line of x leaves the domain, so its last knots are at 1.25.
fn doubly_curved() -> Surface {
    let lines = [
        KnotLines::new(3, UNIT, Some(parabolas(&[0.2, 0.45, 0.85], 0.4))),
        KnotLines::new(2, UNIT, Some(parabolas(&[0.4, 0.7], -0.2))),
    ];
    Surface::new(Curved::new(lines, 1, Random(14).values(35)).unwrap())
}

#[test]
fn values_follow_the_definition() {
    let (surface, mut random) = (doubly_curved(), Random(15));
    assert_eq!(surface.parameter_count(), 35 + 5 * 3);
    for _ in 0..200 {
        let (x, y) = (random.uniform(), random.uniform());
        let along_x = clamped(3, (0.0, 1.25), &[0.2, 0.45, 0.85].map(|t| t + 0.4 * y * y)).unwrap();
        let along_y = clamped(2, UNIT, &[0.4, 0.7].map(|t| t - 0.2 * x * x)).unwrap();
        let term =
            |i: usize| slow_basis(&along_x, 3, i / 5, x, 0) * slow_basis(&along_y, 2, i % 5, y, 0);
        let expected = (0..35).map(|i| surface.coefficients()[i] * term(i)).sum();
        assert_near(value(&surface, x, y, [0, 0]), expected, 1e-14);
    }
}

#[test]
fn derivatives_include_the_slopes_of_the_lines_under_every_rule() {
    let (sites, step) = ([-0.13, 0.11, 0.37, 0.58, 0.93, 1.09], 1e-6);
    for rules in RULES.iter().flat_map(|&a| RULES.map(|b| [a, b])) {
        let surface = doubly_curved().with_extrapolation(rules);
        let at = |x, y, orders| value(&surface, x, y, orders);
        let in_x = |dy| {
            tabulate(&sites, &sites, |x, y| {
                (at(x + step, y, [0, dy]) - at(x - step, y, [0, dy])) / (2.0 * step)
            })
        };
        let in_y = tabulate(&sites, &sites, |x, y| {
            (at(x, y + step, [0, 0]) - at(x, y - step, [0, 0])) / (2.0 * step)
        });
        assert_all_near(&on_grid(&surface, &sites, &sites, [1, 0]), &in_x(0), 1e-7);
        assert_all_near(&on_grid(&surface, &sites, &sites, [0, 1]), &in_y, 1e-7);
        assert_all_near(&on_grid(&surface, &sites, &sites, [1, 1]), &in_x(1), 1e-5);
    }
    let result = doubly_curved().eval(&[0.5], &[0.5], [2, 0], &mut [0.0]);
    assert_refused(result, ErrorKind::Unsupported, "dx = 2");
}

#[test]
fn straight_lines_give_the_tensor_product() {
    let (interior, coefficients) = ([vec![0.3, 0.3, 0.7], vec![]], Random(16).values(28 * 2));
    let lines = [0, 1].map(|d| KnotLines::straight(3, UNIT, &interior[d], UNIT).unwrap());
    let knots = [0, 1].map(|d| clamped(3, UNIT, &interior[d]).unwrap());
    let rules = [Extrapolation::Linear, Extrapolation::Extend];
    let curved = Surface::new(Curved::new(lines, 2, coefficients.clone()).unwrap())
        .with_extrapolation(rules);
    let plain = Surface::new(Tensor::new([3, 3], 2, knots, coefficients).unwrap())
        .with_extrapolation(rules);
    let x = linspace(-0.2, 1.2, 15);
    assert_eq!(curved.parameter_count(), 28);
    for orders in [[0, 0], [1, 0], [0, 1], [1, 1]] {
        assert_all_near(&on_grid(&curved, &x, &x, orders), &on_grid(&plain, &x, &x, orders), 1e-11);
    }
}

#[test]
fn a_fit_recovers_a_surface_on_its_own_lines() {
    let (truth, x) = (doubly_curved(), linspace(0.0, 1.0, 30));
    let lines = [Direction::X, Direction::Y].map(|d| truth.knot_lines(d).unwrap().unwrap());
    let (z, (px, py)) = (on_grid(&truth, &x, &x, [0, 0]), cells(&x, &x));
    for data in [grid(&x, &x, &z, 1.0), points(&px, &py, &z, None)] {
        let curves = [0, 1].map(|d| lines[d].bspline().ok());
        let surface = fit_with_lines(&data, [3, 2], curves, &Default::default()).unwrap();
        assert_all_near(&on_grid(&surface, &x, &x, [0, 0]), &z, 1e-7);
    }
}

#[test]
fn the_surface_jumps_where_lines_coincide() {
    let (x, fault) = (linspace(0.0, 1.0, 41), |y: f64| 0.2513 + 0.5 * y * y);
    let z = tabulate(&x, &x, |x, y| f64::from(x >= fault(y)) + 0.3 * y);
    for count in [4, 5] {
        let (lines, options) = (
            parabolas(&vec![0.2513; count], 0.5),
            SurfaceOptions { knots: [&[], &[0.5]], ..Default::default() },
        );
        let surface =
            fit_with_lines(&grid(&x, &x, &z, 1.0), [3, 3], [Some(&lines), None], &options).unwrap();
        assert_eq!(shortfall(&surface), None);
        for y in [0.0, 0.37, 0.9] {
            let sides = [fault(y) - 1e-13, fault(y) + 1e-13];
            assert_all_near(
                &on_grid(&surface, &sides, &[y], [0, 0]),
                &[0.3 * y, 1.0 + 0.3 * y],
                1e-7,
            );
            let section = surface.section(Direction::Y, y).unwrap();
            assert_all_near(&eval(&section, &x, 0), &on_grid(&surface, &x, &[y], [0, 0]), 1e-13);
        }
        assert_eq!(surface.knots(Direction::Y).unwrap(), [0.5]);
        assert_refused(
            surface.knots(Direction::X),
            ErrorKind::Unsupported,
            "curved knot lines in x",
        );
    }
}

#[test]
fn lines_that_cross_or_stop_short_are_refused() {
    let x = linspace(0.0, 1.0, 9);
    let z = tabulate(&x, &x, |x, y| x + y);
    let fit = |domain, points| {
        let lines = BSpline::new(1, 2, clamped(1, domain, &[]).unwrap(), points).unwrap();
        fit_with_lines(&grid(&x, &x, &z, 1.0), [1, 1], [None, Some(&lines)], &Default::default())
    };
    assert_refused(
        fit(UNIT, vec![0.3, 0.6, 0.6, 0.3]),
        ErrorKind::BadKnots,
        "line 1 of y_lines is before line 0",
    );
    assert_refused(
        fit((0.0, 0.9), vec![0.3, 0.6, 0.3, 0.6]),
        ErrorKind::BadKnots,
        "y_lines do not cover x",
    );
}

#[test]
fn lines_that_cross_far_from_the_origin_are_refused() {
    let points = [0.5, 0.5, 0.5, 0.499].map(|share| 1.7e9 + share).to_vec();
    let crossing = BSpline::new(1, 2, clamped(1, UNIT, &[]).unwrap(), points).unwrap();
    let lines =
        [KnotLines::new(1, (1.7e9, 1.7e9 + 1.0), Some(crossing)), KnotLines::new(1, UNIT, None)];
    assert_refused(Curved::new(lines, 1, vec![0.0; 8]), ErrorKind::BadKnots, "line 1 of x_lines");
}
