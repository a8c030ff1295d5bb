//! Least squares on given knots, against a dense solution.

use crate::common::*;
use crate::{at_points, cells, grid, on_grid, points, shortfall, tabulate, value};
use shinai::spline::surface::{Direction, Surface};
use shinai::surface::{GridData, SurfaceData, SurfaceOptions, fit_with_knots};
use shinai::{ErrorKind, ShortfallKind};

fn fit(data: &SurfaceData, degrees: [usize; 2], knots: [&[f64]; 2]) -> Surface {
    fit_with_knots(data, degrees, knots, &SurfaceOptions::default()).unwrap()
}

/// Fits on [0, 1]^2, which no site touches, and compares with a dense solution for the points.
fn assert_dense(data: &SurfaceData, degrees: [usize; 2], knots: [&[f64]; 2], all: [&[f64]; 4]) {
    let options = SurfaceOptions { domain: Some([(0.0, 1.0); 2]), ..Default::default() };
    let (surface, [x, y, z, sigma]) =
        (fit_with_knots(data, degrees, knots, &options).unwrap(), all);
    assert_eq!(shortfall(&surface), None);
    let vectors = [Direction::X, Direction::Y].map(|d| surface.knot_vector(d).unwrap());
    let (counts, dim) = (surface.basis_counts(), surface.dim());
    let basis = |d: usize, x: f64| -> Vec<f64> {
        (0..counts[d]).map(|i| slow_basis(&vectors[d], degrees[d], i, x, 0)).collect()
    };
    let row = |i: usize| tabulate(&basis(0, x[i]), &basis(1, y[i]), |a, b| a * b / sigma[i]);
    let rows: Vec<Vec<f64>> = (0..x.len()).map(row).collect();
    for d in 0..dim {
        let right: Vec<f64> = (0..x.len()).map(|i| z[i * dim + d] / sigma[i]).collect();
        let ours: Vec<f64> = surface.coefficients().iter().skip(d).step_by(dim).copied().collect();
        assert_all_near(&ours, &dense_solve(&rows, &right), 1e-9);
    }
    let (fitted, report) = (at_points(&surface, x, y), surface.report());
    let square =
        |i: usize| (i * dim..(i + 1) * dim).map(|j| (z[j] - fitted[j]).powi(2)).sum::<f64>();
    let kept = || (0..x.len()).filter(|&i| sigma[i].is_finite());
    let sum: f64 = kept().map(|i| square(i) / sigma[i].powi(2)).sum();
    assert_near(report.residual_sum, sum, 1e-9 * sum);
    assert_near(report.largest_deviation, kept().map(square).fold(0.0, f64::max).sqrt(), 1e-9);
    assert_eq!((report.points, report.coefficients), (kept().count(), counts[0] * counts[1]));
}

#[test]
fn the_separable_solve_agrees_with_a_dense_one() {
    let mut random = Random(5);
    for (degrees, dim) in [([3, 3], 1), ([1, 4], 3), ([0, 2], 2)] {
        let (mut x, mut y) = (random.sites(19), random.sites(23));
        x.swap(2, 11);
        y.reverse();
        x[5] = x[6];
        let mut errors = |n| (0..n).map(|_| random.between(0.5, 3.0)).collect::<Vec<_>>();
        let (u, mut v) = (errors(19), errors(23));
        v[9] = f64::INFINITY;
        let z = random.values(19 * 23 * dim);
        let data =
            GridData { dim, site_sigma: [Some(&u), Some(&v)], ..GridData::new(&x, &y, &z, 0.2) };
        let ((px, py), sigma) = (cells(&x, &y), tabulate(&u, &v, |u, v| 0.2 * u * v));
        let knots: [&[f64]; 2] = [&[0.3, 0.5, 0.8], &[0.4, 0.4, 0.7]];
        assert_dense(&SurfaceData::Grid(data), degrees, knots, [&px, &py, &z, &sigma]);

        let mask: Vec<u8> = (0..px.len()).map(|i| u8::from(i % 11 == 3)).collect();
        let own: Vec<f64> = (0..px.len()).map(|i| 1.0 + (i % 3) as f64).collect();
        let sigma: Vec<f64> =
            (0..px.len()).map(|i| sigma[i] * own[i] / f64::from(1 - mask[i])).collect();
        let data = GridData { mask: Some(&mask), cell_sigma: Some(&own), ..data };
        assert_dense(&SurfaceData::Grid(data), degrees, knots, [&px, &py, &z, &sigma]);
    }
}

#[test]
fn scattered_points_agree_with_a_dense_solve_whatever_their_weights() {
    let mut random = Random(6);
    let cases: [(_, [&[f64]; 2]); 3] = [
        ([3, 3], [&[0.3, 0.6], &[0.2, 0.4, 0.6, 0.8]]),
        ([2, 1], [&[0.2, 0.5, 0.5, 0.5, 0.7], &[0.5]]),
        ([5, 5], [&[], &[]]),
    ];
    for (degrees, knots) in cases {
        let mut draw = || (0..900).map(|_| random.uniform()).collect::<Vec<_>>();
        let (x, y, mut sigma) = (draw(), draw(), draw());
        sigma.iter_mut().for_each(|sigma| *sigma += 0.5);
        sigma[0] = 1e-6;
        let z = random.values(1800);
        assert_dense(&points(&x, &y, &z, Some(&sigma)), degrees, knots, [&x, &y, &z, &sigma]);
    }
}

#[test]
fn a_missing_cell_is_named_or_left_out() {
    let x = linspace(0.0, 7.0, 8);
    let (mut z, mut mask) = (tabulate(&x, &x, |x, y| x + y), [0; 64]);
    (z[63], mask[63]) = (f64::NAN, 1);
    let result = fit_with_knots(&grid(&x, &x, &z, 1.0), [3, 3], [&[], &[]], &Default::default());
    assert_refused(result, ErrorKind::NotFinite, "z[63] = NaN is not finite, in cell (7, 7)");
    let masked =
        SurfaceData::Grid(GridData { mask: Some(&mask), ..GridData::new(&x, &x, &z, 1.0) });
    for (knots, undetermined) in [(&[3.5][..], 0), (&[2.0, 3.0, 4.0, 5.0], 1)] {
        let surface = fit(&masked, [3, 3], [knots; 2]);
        assert_near(value(&surface, 1.5, 1.5, [0, 0]), 3.0, 1e-12);
        assert_near(value(&surface, 7.0, 7.0, [0, 0]), 14.0, 1e-5);
        assert_eq!((surface.report().points, surface.report().undetermined), (63, undetermined));
    }
}

#[test]
fn an_empty_span_of_a_complete_grid_is_named() {
    let (x, y) =
        ([linspace(0.0, 1.0, 10), linspace(9.0, 10.0, 10)].concat(), linspace(0.0, 1.0, 5));
    let (z, knots) = (tabulate(&x, &y, |x, _| x), [3.0, 4.0, 5.0, 6.0, 7.0]);
    let result = fit_with_knots(&grid(&x, &y, &z, 1.0), [3, 3], [&knots, &[]], &Default::default());
    assert_refused(result, ErrorKind::Undetermined, "x from 3 to 7");
}

#[test]
fn holes_are_filled_without_overshoot() {
    let truth = |x: f64, y: f64| (3.0 * x).sin() * (2.0 * y).cos();
    let holes: [fn(f64, f64) -> bool; 3] = [
        |x, y| (x - 0.5).hypot(y - 0.5) < 0.25,
        |x, y| x + y > 1.5,
        |x, y| (x - 0.4).hypot(y - 0.6) < 0.11,
    ];
    let (knots, fine) = (&linspace(0.0, 1.0, 21)[1..20], linspace(0.0, 1.0, 90));
    for (is_hole, noise) in holes.into_iter().flat_map(|hole| [(hole, 0.0), (hole, 0.02)]) {
        let mut random = Random(7);
        let all = (0..6000).map(|_| (random.uniform(), random.uniform()));
        let (x, y): (Vec<f64>, Vec<f64>) = all.filter(|&(x, y)| !is_hole(x, y)).unzip();
        let z: Vec<f64> =
            (0..x.len()).map(|i| truth(x[i], y[i]) + noise * random.gaussian()).collect();
        let surface = fit(&points(&x, &y, &z, None), [3, 3], [knots; 2]);
        let error = largest_difference(
            &on_grid(&surface, &fine, &fine, [0, 0]),
            &tabulate(&fine, &fine, truth),
        );
        assert!(error < 0.5, "{error}");
        assert!(surface.report().variance.sqrt() < 1.05 * noise + 1e-5);
        let is_filled = surface.report().undetermined > 0;
        assert_eq!(shortfall(&surface), is_filled.then_some(ShortfallKind::Regularized));
        assert!(is_filled || !is_hole(0.6, 0.4) && !is_hole(0.9, 0.9));
    }
}

#[test]
fn points_on_a_line_or_too_few_still_give_a_bounded_surface() {
    let (x, fine) = (linspace(0.0, 1.0, 40), linspace(0.0, 1.0, 15));
    for x in [&x[..], &[0.0, 1.0]] {
        let surface = fit(&points(x, x, x, None), [3, 3], [&[0.5]; 2]);
        assert_eq!(shortfall(&surface), Some(ShortfallKind::Regularized));
        assert_all_near(&at_points(&surface, x, x), x, 1e-8);
        assert_all_near(&on_grid(&surface, &fine, &fine, [0, 0]), &[0.5; 225], 0.6);
    }
}
