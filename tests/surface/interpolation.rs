//! Interpolation on a grid, against polynomials and products of curves.

use crate::common::*;
use crate::{on_grid, shortfall, tabulate, value};
use shinai::interpolate::{self as curves, End};
use shinai::surface::{Edges, GridData, SurfaceInterpolateOptions, interpolate};
use shinai::{Data, ErrorKind, Extrapolation, ShortfallKind};

/// A derivative of (1 + x + y/2)^degree + (xy)^degree.
fn polynomial(degree: usize, x: f64, y: f64, [dx, dy]: [usize; 2]) -> f64 {
    let power = |base: f64, order: usize| {
        let factor: f64 = (0..order).map(|i| degree as f64 - i as f64).product();
        factor * base.powi(degree.saturating_sub(order) as i32)
    };
    power(1.0 + x + y / 2.0, dx + dy) * 0.5f64.powi(dy as i32) + power(x, dx) * power(y, dy)
}

#[test]
fn every_mixture_of_ends_reproduces_a_polynomial() {
    let mut random = Random(8);
    let (mut x, y, fine) = (random.sites(9), random.sites(11), linspace(0.1, 0.9, 7));
    let bounds = [[x[0], x[8]], [y[0], y[10]]];
    x.swap(0, 4);
    for (degree, mixture) in [3, 5].into_iter().flat_map(|degree| (0..81).map(move |m| (degree, m)))
    {
        let f = |x, y, orders| polynomial(degree, x, y, orders);
        let kinds = [mixture % 3, mixture / 3 % 3, mixture / 9 % 3, mixture / 27];
        let orders = |end: usize| (1..=degree / 2).map(move |r| r + degree / 2 * (kinds[end] / 2));
        let along = |end: usize, r: usize| match end {
            0 | 1 => tabulate(&[bounds[0][end]], &y, |x, y| f(x, y, [r, 0])),
            _ => tabulate(&x, &[bounds[1][end - 2]], |x, y| f(x, y, [0, r])),
        };
        let given =
            [0, 1, 2, 3].map(|end| orders(end).flat_map(|r| along(end, r)).collect::<Vec<_>>());
        let end = |i: usize| {
            [End::NotAKnot, End::Clamped(&given[i]), End::HighDerivatives(&given[i])][kinds[i]]
        };
        let mut corners = Vec::new();
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            for r in orders(i) {
                corners.extend(orders(2 + j).map(|s| f(bounds[0][i], bounds[1][j], [r, s])));
            }
        }
        let edges = [0, 2].map(|i| Edges { ends: [end(i), end(i + 1)], ..Edges::default() });
        let options =
            SurfaceInterpolateOptions { edges, corners: (mixture % 2 == 0).then_some(&corners) };
        let z = tabulate(&x, &y, |x, y| f(x, y, [0, 0]));
        let surface = interpolate(&GridData::new(&x, &y, &z, 1.0), [degree; 2], &options).unwrap();
        let expected = tabulate(&fine, &fine, |x, y| f(x, y, [0, 0]));
        assert_all_near(&on_grid(&surface, &fine, &fine, [0, 0]), &expected, 1e-10);
    }
}

#[test]
fn a_natural_and_periodic_surface_is_the_product_of_its_curves() {
    let mut random = Random(9);
    let (x, y, f, g) = (random.sites(8), random.sites(6), random.values(8), random.values(18));
    let z = tabulate(&f, &g, |f, g| f * g);
    let edges = [
        Edges { ends: [End::Natural; 2], ..Edges::default() },
        Edges { period: Some(1.0), ..Edges::default() },
    ];
    let data = GridData { dim: 3, ..GridData::new(&x, &y, &z, 1.0) };
    let surface =
        interpolate(&data, [3, 2], &SurfaceInterpolateOptions { edges, corners: None }).unwrap();
    assert_eq!(surface.extrapolation(), [Extrapolation::Linear, Extrapolation::Wrap]);
    assert_all_near(&on_grid(&surface, &x, &y, [0, 0]), &z, 1e-14);

    let natural =
        curves::InterpolateOptions { start: End::Natural, end: End::Natural, ..Default::default() };
    let f = curves::interpolate(&Data::function(&x, &f), 3, &natural).unwrap();
    let g = Data { dim: 3, ..Data::function(&y, &g) };
    let (g, wide) = (
        curves::interpolate_periodic(&g, 1.0, 2, &Default::default()).unwrap(),
        linspace(-1.0, 2.0, 20),
    );
    let expected = tabulate(&eval(&f, &wide, 0), &eval(&g, &wide, 1), |f, g| f * g);
    assert_all_near(&on_grid(&surface, &wide, &wide, [0, 1]), &expected, 1e-10);
}

#[test]
fn a_missing_cell_is_named_or_filled_in() {
    let (x, options) = (linspace(0.0, 7.0, 8), SurfaceInterpolateOptions::default());
    let (mut z, mut mask) = (tabulate(&x, &x, |x, y| x + y), [0; 64]);
    (z[63], mask[63]) = (f64::NAN, 1);
    let data = GridData::new(&x, &x, &z, 1.0);
    assert_refused(interpolate(&data, [3, 3], &options), ErrorKind::NotFinite, "cell (7, 7)");
    let surface = interpolate(&GridData { mask: Some(&mask), ..data }, [3, 3], &options).unwrap();
    assert_near(value(&surface, 1.5, 1.5, [0, 0]), 3.0, 1e-12);
    assert_eq!(shortfall(&surface), Some(ShortfallKind::Regularized));
}

#[test]
fn a_masked_grid_is_still_interpolated_exactly() {
    let mut random = Random(24);
    let mut draw = |n| (0..n).map(|_| random.uniform()).collect::<Vec<_>>();
    let (mut x, y) = (draw(40), draw(30));
    x[9] = x[2];
    let is_hole = |x: f64, y: f64| (x - 0.5).hypot(y - 0.5) < 0.2 || x + y > 1.6;
    let mut mask: Vec<u8> =
        tabulate(&x, &y, |x, y| is_hole(x, y).into()).iter().map(|&m| m as u8).collect();
    mask[2 * 30..3 * 30].fill(1);
    // One coordinate is rough, and the other a plane, which the holes must continue.
    let plane = tabulate(&x, &y, |x, y| 3.0 * x - y);
    let rough = tabulate(&x, &y, |x, y| (1e3 * x * y).sin());
    let truth: Vec<f64> = rough.iter().zip(&plane).flat_map(|(&a, &b)| [a, b]).collect();
    let z: Vec<f64> =
        (0..2400).map(|at| if mask[at / 2] == 0 { truth[at] } else { f64::NAN }).collect();
    for ends in [[End::NotAKnot; 2], [End::Natural; 2]] {
        let data = GridData { dim: 2, mask: Some(&mask), ..GridData::new(&x, &y, &z, 1.0) };
        let options = SurfaceInterpolateOptions {
            edges: [Edges { ends, ..Edges::default() }; 2],
            corners: None,
        };
        let surface = interpolate(&data, [3, 3], &options).unwrap();
        for (at, found) in on_grid(&surface, &x, &y, [0, 0]).into_iter().enumerate() {
            if mask[at / 2] == 0 || at % 2 == 1 {
                assert_near(found, truth[at], 1e-10);
            }
        }
        let kept = mask.iter().filter(|&&m| m == 0).count();
        assert_eq!(
            (surface.report().points, surface.report().undetermined),
            (kept, 39 * 30 - kept)
        );
    }
}

#[test]
fn a_repeated_site_must_repeat_its_values() {
    let (x, y, options) = ([0.0, 1.0], [0.0, 1.0, 1.0, 2.0], SurfaceInterpolateOptions::default());
    let mut z = tabulate(&x, &y, |x, y| x + y);
    let surface = interpolate(&GridData::new(&x, &y, &z, 1.0), [1, 2], &options).unwrap();
    assert_near(value(&surface, 0.5, 1.5, [0, 0]), 2.0, 1e-14);
    let result = interpolate(&GridData::new(&x, &y, &z, 1.0), [1, 3], &options);
    assert_refused(result, ErrorKind::TooFewPoints, "along y");
    z[6] = 9.0;
    let result = interpolate(&GridData::new(&x, &y, &z, 1.0), [1, 2], &options);
    assert_refused(result, ErrorKind::TiedSites, "y[2] = 1 repeats y[1]");

    let (x, slopes) = ([0.0, 1.0, 2.0], [1.0, 1.0, 5.0, 1.0]);
    let edges = [
        Edges { ends: [End::Clamped(&slopes), End::Natural], ..Edges::default() },
        Edges::default(),
    ];
    let options = SurfaceInterpolateOptions { edges, corners: None };
    let result = interpolate(&GridData::new(&x, &y, &[0.0; 12], 1.0), [3, 1], &options);
    assert_refused(result, ErrorKind::TiedSites, "with a different x_start_derivatives[2]");
}
