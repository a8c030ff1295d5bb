//! Fits that are periodic in x, in y or in both.

use crate::common::*;
use crate::{at_points, cells, grid, on_grid, points, shortfall, sum_of_squares, tabulate};
use shinai::data::Closure::{self, Closed, Open, Period};
use shinai::spline::knots::{clamped, periodic};
use shinai::spline::surface::{Direction, Surface, Tensor};
use shinai::surface::*;
use shinai::{ErrorKind, Extrapolation, ShortfallKind};
use std::f64::consts::TAU;

const UNIT: (f64, f64) = (0.0, 1.0);
const CLOSURES: [[Closure; 2]; 3] = [[Period(1.0), Open], [Open, Period(1.0)], [Period(1.0); 2]];

/// `count` even sites of the unit period, without its end.
fn around(count: usize) -> Vec<f64> {
    linspace(0.0, 1.0, count + 1)[..count].to_vec()
}

fn on_unit_square() -> SurfaceOptions<'static> {
    SurfaceOptions { domain: Some([UNIT; 2]), ..Default::default() }
}

fn cubic(
    data: &SurfaceData,
    knots: [&[f64]; 2],
    closures: [Closure; 2],
) -> shinai::Result<Surface> {
    fit_periodic_with_knots(data, [3, 3], knots, Periodicity::new(closures), &Default::default())
}

/// The distinct B-splines at `x`, each summed over its repeats.
fn basis(degree: usize, interior: &[f64], closure: Closure, x: f64) -> Vec<f64> {
    let knots = if closure == Open { clamped } else { periodic }(degree, UNIT, interior).unwrap();
    let count = interior.len() + degree + 1;
    let mut values = vec![0.0; if closure == Open { count } else { interior.len() + 1 }];
    for i in 0..count {
        let distinct = values.len();
        values[i % distinct] += slow_basis(&knots, degree, i, x, 0);
    }
    values
}

/// Asserts that all derivatives below the degree agree on both sides of each seam, and a period on.
#[track_caller]
fn assert_seamless(surface: &Surface, closures: [Closure; 2]) {
    let across = linspace(0.0, 0.9, 7);
    for d in (0..2).filter(|&d| closures[d] != Open) {
        let at = |site: f64, order: usize| match d {
            0 => on_grid(surface, &[site], &across, [order, 0]),
            _ => on_grid(surface, &across, &[site], [0, order]),
        };
        for order in 0..surface.degrees()[d] {
            let tolerance = 1e-10 * 100f64.powi(order as i32);
            assert_all_near(&at(1.0 - 1e-15, order), &at(0.0, order), tolerance);
            assert_all_near(&at(-1.75, order), &at(0.25, order), tolerance);
        }
    }
}

#[test]
fn given_knots_agree_with_a_dense_solve() {
    let (mut random, many) = (Random(40), [0.1, 0.22, 0.3, 0.45, 0.6, 0.6, 0.72, 0.8, 0.9]);
    let (x, y) = (tabulate(&around(31), &[0.0], |x, _| x + 0.02 * random.uniform()), around(23));
    let ((px, py), z) = (cells(&x, &y), random.values(31 * 23 * 2));
    let errors = [x.len(), y.len()].map(|n| (0..n).map(|i| 1.0 + noise(i)).collect::<Vec<_>>());
    let sigma = tabulate(&errors[0], &errors[1], |a, b| a * b);
    let site_sigma = [Some(&errors[0][..]), Some(&errors[1][..])];
    let as_grid =
        SurfaceData::Grid(GridData { dim: 2, site_sigma, ..GridData::new(&x, &y, &z, 1.0) });
    let cases: [([usize; 2], [&[f64]; 2]); 6] = [
        ([3, 3], [&many, &[0.3, 0.55]]),
        ([3, 2], [&[], &many]),
        ([1, 5], [&many[..5], &[0.4]]),
        ([2, 0], [&[0.5], &[0.2, 0.7]]),
        ([3, 1], [&many, &[]]),
        ([2, 2], [&many[..5], &many[5..]]),
    ];
    for (closures, (degrees, knots)) in CLOSURES.iter().flat_map(|&c| cases.map(|case| (c, case))) {
        let row = |i: usize| {
            let [a, b] =
                [0, 1].map(|d| basis(degrees[d], knots[d], closures[d], [px[i], py[i]][d]));
            tabulate(&a, &b, |a, b| a * b / sigma[i])
        };
        let rows: Vec<_> = (0..px.len()).map(row).collect();
        let right: Vec<_> = (0..px.len()).map(|i| z[2 * i + 1] / sigma[i]).collect();
        let solution = dense_solve(&rows, &right);
        let fitted = |i: usize| rows[i].iter().zip(&solution).map(|(a, c)| a * c).sum::<f64>();
        let expected: Vec<_> = (0..px.len()).map(|i| fitted(i) * sigma[i]).collect();
        for data in [as_grid, points(&px, &py, &z, Some(&sigma))] {
            let (periodicity, options) = (Periodicity::new(closures), on_unit_square());
            let surface =
                fit_periodic_with_knots(&data, degrees, knots, periodicity, &options).unwrap();
            let values = at_points(&surface, &px, &py);
            let second: Vec<_> = values.iter().copied().skip(1).step_by(2).collect();
            assert_all_near(&second, &expected, 1e-10);
            assert_eq!(
                (surface.report().coefficients, shortfall(&surface)),
                (solution.len(), None)
            );
            let square = |i: usize| ((values[i] - z[i]) / sigma[i / 2]).powi(2);
            assert_near(surface.report().residual_sum, (0..z.len()).map(square).sum(), 1e-9);
            assert_seamless(&surface, closures);
        }
    }
}

#[test]
fn sites_are_folded_as_those_of_a_curve() {
    let (knots, y): ([&[f64]; 2], _) = ([&[1.5, 3.0, 4.5], &[]], linspace(0.0, 1.0, 6));
    let exact = linspace(0.0, TAU, 13);
    let z = tabulate(&exact, &y, |x, y| (x.sin() + y).exp());
    let expected = cubic(&grid(&exact, &y, &z, 1.0), knots, [Closed, Open]).unwrap();
    assert_eq!((expected.domain()[0], expected.report().points), ((0.0, TAU), z.len()));
    let (mut rounded, mut later) = (exact.clone(), exact.clone());
    (rounded[12], later[3], later[7]) = (TAU - 2e-5, exact[3] + TAU, exact[7] + 3.0 * TAU);
    for x in [exact, rounded, later] {
        let (px, py) = cells(&x, &y);
        for data in [grid(&x, &y, &z, 1.0), points(&px, &py, &z, None)] {
            let surface = cubic(&data, knots, [Period(TAU), Open]).unwrap();
            assert_all_near(surface.coefficients(), expected.coefficients(), 1e-12);
        }
        let turned = tabulate(&y, &linspace(0.0, TAU, 13), |y, x| (x.sin() + y).exp());
        let surface = cubic(&grid(&y, &x, &turned, 1.0), [&[], knots[0]], [Open, Period(TAU)]);
        let values = at_points(&surface.unwrap(), &py, &px);
        assert_all_near(&values, &at_points(&expected, &px, &py), 1e-12);
    }
}

#[test]
fn searches_meet_their_targets_with_no_seam() {
    let shape = |x: f64, y: f64| {
        (3.0 * (TAU * x + 0.2).cos() - 3.0).exp() * (TAU * y).sin() + 0.3 * (2.0 * TAU * y).cos()
    };
    let (mut random, x, y) = (Random(41), around(48), around(40));
    let [px, py] = [(); 2].map(|()| (0..1500).map(|_| random.uniform()).collect::<Vec<_>>());
    let z = tabulate(&x, &y, |x, y| shape(x, y) + 0.01 * random.gaussian());
    let pz: Vec<_> = (0..1500).map(|i| shape(px[i], py[i]) + 0.01 * random.gaussian()).collect();
    let (sigma, options) = ([0.0105; 1500], on_unit_square());
    for data in [grid(&x, &y, &z, 0.0105), points(&px, &py, &pz, Some(&sigma))] {
        let open = fit(&data, [3, 3], &options).unwrap().report().coefficients;
        for closures in CLOSURES {
            // An open direction ends with the grid's last site.
            let [u, v] = closures.map(|c| linspace(0.0, if c == Open { 0.975 } else { 1.0 }, 97));
            let (truth, periodicity) = (tabulate(&u, &v, shape), Periodicity::new(closures));
            let surfaces = [
                fit_periodic(&data, [3, 3], periodicity, &options),
                fit_periodic_by_insertion(&data, [3, 3], periodicity, &options),
                fit_periodic_free_knots(&data, [3, 3], [7, 7], periodicity, &options),
            ];
            for (method, surface) in surfaces.map(Result::unwrap).iter().enumerate() {
                let values = on_grid(surface, &u, &v, [0, 0]);
                let error = (sum_of_squares(&values, &truth) / truth.len() as f64).sqrt();
                let report = surface.report();
                let case = format!("{closures:?}, {method}: {}, {error}", report.coefficients);
                assert!(
                    error < 0.008 && (method > 0 || 10 * report.coefficients < 12 * open),
                    "{case}"
                );
                assert!(method == 1 || report.residual_sum <= report.points as f64, "{case}");
                assert_seamless(surface, closures);
            }
            // Spare knots follow the noise, which few scattered points hold at an open edge.
            let [u, v] =
                closures.map(|c| if c == Open { linspace(0.05, 0.95, 97) } else { around(97) });
            let spare = fit_periodic_free_knots(&data, [3, 3], [10, 12], periodicity, &options);
            let values = on_grid(&spare.unwrap(), &u, &v, [0, 0]);
            let error = sum_of_squares(&values, &tabulate(&u, &v, shape)) / values.len() as f64;
            assert!(error.sqrt() < 0.005, "{closures:?}: {}", error.sqrt());
        }
    }
}

#[test]
fn free_knots_find_those_of_a_periodic_surface() {
    let (x, mut random) = (around(40), Random(42));
    let interior: [&[f64]; 2] = [&[0.13, 0.37, 0.56, 0.69, 0.88], &[0.28, 0.61]];
    let own = random.values(6 * 3);
    let coefficients = (0..9 * 6).map(|i| own[i / 6 % 6 * 3 + i % 3]).collect();
    let knots = interior.map(|interior| periodic(3, UNIT, interior).unwrap());
    let truth = Surface::new(Tensor::new([3, 3], 1, knots, coefficients).unwrap());
    let (z, (px, py), sigma) = (on_grid(&truth, &x, &x, [0, 0]), cells(&x, &x), [1e-6; 1600]);
    for data in [grid(&x, &x, &z, 1e-6), points(&px, &py, &z, Some(&sigma))] {
        let both = Periodicity::new([Period(1.0); 2]);
        let surface =
            fit_periodic_free_knots(&data, [3, 3], [5, 2], both, &Default::default()).unwrap();
        assert_all_near(&surface.knots(Direction::X).unwrap(), interior[0], 1e-5);
        assert_all_near(&surface.knots(Direction::Y).unwrap(), interior[1], 1e-5);
    }
}

#[test]
fn a_tight_target_is_met_at_every_degree_and_on_few_sites() {
    for (degree, count) in (1..=5).flat_map(|degree| [1, 2, 3, 8, 9].map(|count| (degree, count))) {
        let (x, y, z) = (around(count), around(6), Random(43).values(6 * count));
        let (data, both) = (grid(&x, &y, &z, 1e-6), Periodicity::new([Period(1.0); 2]));
        let surface = fit_periodic(&data, [degree; 2], both, &Default::default()).unwrap();
        assert_eq!(shortfall(&surface), None, "{degree}, {count}");
        assert_all_near(&on_grid(&surface, &x, &y, [0, 0]), &z, 1e-5);
        let fine = on_grid(&surface, &around(50), &around(50), [0, 0]);
        assert!(fine.iter().all(|z| z.abs() < 3.0), "{degree}, {count}");
    }
}

#[test]
fn a_hole_across_the_seams_is_filled_from_both_sides() {
    let (x, shape) = (around(48), |x: f64, y: f64| (TAU * x).sin() + (TAU * y).sin());
    let (z, knots) = (tabulate(&x, &x, shape), &around(24)[1..]);
    let is_near = |site: f64| !(0.11..0.89).contains(&site);
    let hole = tabulate(&x, &x, |x, y| f64::from(is_near(x) && is_near(y)));
    let mask: Vec<u8> = hole.iter().map(|&cell| cell as u8).collect();
    let data = SurfaceData::Grid(GridData { mask: Some(&mask), ..GridData::new(&x, &x, &z, 1.0) });
    let surface = cubic(&data, [knots; 2], [Period(1.0); 2]).unwrap();
    assert_eq!(shortfall(&surface), Some(ShortfallKind::Regularized));
    assert_all_near(&on_grid(&surface, &x, &x, [0, 0]), &z, 0.02);
    assert_seamless(&surface, [Period(1.0); 2]);
}

#[test]
fn a_wide_gap_is_crossed_calmly_wherever_the_seam_lies_in_it() {
    let (y, mut random) = (linspace(0.0, 1.0, 12), Random(44));
    let periodicity = Periodicity::new([Period(1.0), Open]);
    for (from, to) in [(0.0, 0.6), (0.2, 0.8), (0.392, 0.992), (0.686, 0.986), (0.7, 1.0)] {
        let x = linspace(from, to, 40);
        let wave = |x: f64, y: f64| (30.0 * x).sin() * (1.0 - y / 2.0) + 0.01 * random.gaussian();
        let z = tabulate(&x, &y, wave);
        for search in [fit_periodic, fit_periodic_by_insertion] {
            let surface =
                search(&grid(&x, &y, &z, 0.011), [3, 3], periodicity, &on_unit_square()).unwrap();
            assert!(matches!(shortfall(&surface), None | Some(ShortfallKind::Regularized)));
            let values = on_grid(&surface, &around(200), &y, [0, 0]);
            let largest = values.iter().fold(0.0, |most: f64, z| most.max(z.abs()));
            assert!(largest < 3.0, "{from} to {to}: {largest}");
        }
    }
}

#[test]
fn sites_are_folded_into_a_domain_from_either_side() {
    let (x, y, z) = (around(12), around(5), Random(47).values(60));
    let (knots, periodicity) = ([&[0.3, 0.5, 0.8][..], &[]], Periodicity::new(CLOSURES[0]));
    let fitted = |data: SurfaceData| {
        fit_periodic_with_knots(&data, [3, 1], knots, periodicity, &on_unit_square()).unwrap()
    };
    let expected = fitted(grid(&x, &y, &z, 1.0));
    let mut moved: Vec<_> = (0..12).map(|i| x[i] + (i % 5) as f64 - 2.0).collect();
    moved[0] = -1e-17;
    let (px, py) = cells(&moved, &y);
    for data in [grid(&moved, &y, &z, 1.0), points(&px, &py, &z, None)] {
        assert_all_near(fitted(data).coefficients(), expected.coefficients(), 1e-12);
    }
}

#[test]
fn sites_that_nearly_tie_across_the_seam_count_as_one() {
    let (mut x, y, mut random) = (around(16), linspace(0.0, 1.0, 10), Random(48));
    let (shape, periodicity) = (|x: f64, y| (TAU * x).sin() + y, Periodicity::new(CLOSURES[0]));
    x.push(1.0 - 1e-13);
    let z = tabulate(&x, &y, |x, y| shape(x, y) + 0.01 * random.gaussian());
    let (data, options) = (grid(&x, &y, &z, 0.001), Default::default());
    let surface = fit_periodic(&data, [3, 3], periodicity, &options).unwrap();
    assert_eq!(shortfall(&surface), Some(ShortfallKind::TargetNotReached));
    let fine = around(200);
    assert_all_near(&on_grid(&surface, &fine, &y, [0, 0]), &tabulate(&fine, &y, shape), 0.05);
    let one_for_each = fit_periodic_free_knots(&data, [3, 3], [16, 0], periodicity, &options);
    assert_refused(one_for_each, ErrorKind::TooFewPoints, "the sites allow 15");
}

#[test]
fn the_rule_outside_and_the_limit_on_parameters_are_kept() {
    let (x, z) = (around(20), Random(45).values(400));
    let mut periodicity = Periodicity::new([Period(1.0); 2]);
    periodicity.extrapolation[1] = Some(Extrapolation::Zero);
    let options = SurfaceOptions { max_parameters: Some(100), ..Default::default() };
    let surface = fit_periodic(&grid(&x, &x, &z, 0.01), [3, 3], periodicity, &options).unwrap();
    assert_eq!(surface.extrapolation(), [Extrapolation::Wrap, Extrapolation::Zero]);
    assert_eq!(shortfall(&surface), Some(ShortfallKind::LimitReached));
    assert!(surface.parameter_count() <= 100);
}

#[test]
fn what_cannot_be_periodic_is_refused() {
    let (x, z) = (around(8), Random(46).values(64));
    let (data, none) = (grid(&x, &x, &z, 1.0), [&[][..]; 2]);
    assert_refused(cubic(&data, none, [Open, Period(-1.0)]), ErrorKind::BadValue, "y_period = -1");
    assert_refused(cubic(&data, none, [Period(1e308), Open]), ErrorKind::Overflow, "range of x");
    let crowded = cubic(&data, [&[0.01, 0.02, 0.03, 0.04, 0.5], &[]], CLOSURES[0]);
    assert_refused(crowded, ErrorKind::Undetermined, "the span of x from 0 to 0.04");
    let on_knots = |degree: usize, period: f64| {
        let periodicity = Periodicity::new([Period(period), Open]);
        fit_periodic_with_knots(&data, [degree, 1], [&x[1..], &[]], periodicity, &on_unit_square())
    };
    assert_refused(on_knots(3, 2.0), ErrorKind::BadOption, "but x_period = 2");
    // On an even number of sites, a quadratic with its knots there cannot alternate.
    assert_refused(on_knots(2, 1.0), ErrorKind::Undetermined, "the span of x from 0 to 1");
}
