//! Work and memory follow the size of the data.

use crate::common::*;
use crate::work::measured;
use crate::{at_points, cells, grid, on_grid, points, tabulate};
use shinai::dierckx::fit_surface_dierckx;
use shinai::spline::knots::clamped;
use shinai::spline::surface::{Surface, Tensor};
use shinai::surface::*;
use shinai::{ErrorKind, Progress};

/// Half the variance of the noise, so that a search needs knots in proportion to the sites.
const SIGMA: f64 = 0.204;

/// Asserts that four times the rows take at most eight times the bytes; a square would take 16.
#[track_caller]
fn assert_near_linear(rows: usize, method: impl Fn(&[f64], &[f64], &[f64]) -> Surface) {
    let [small, large] = [rows, 4 * rows].map(|n| {
        let (x, y, mut random) = (linspace(0.0, 1.0, n), linspace(0.0, 1.0, 4), Random(20));
        let z = tabulate(&x, &y, |x, _| (6.0 * x).sin() + random.uniform());
        let (surface, bytes) = measured(|| method(&x, &y, &z));
        assert!(surface.coefficient_count() > n / 2);
        bytes
    });
    assert!(large <= 8 * small, "{small} bytes, then {large}");
}

#[test]
fn direct_methods_are_linear() {
    let knots = |x: &[f64]| x[2..x.len() - 2].iter().step_by(2).copied().collect::<Vec<_>>();
    assert_near_linear(2000, |x, y, z| {
        let mask: Vec<u8> = (0..z.len()).map(|cell| u8::from(cell % 7 == 0)).collect();
        let data = GridData { mask: Some(&mask), ..GridData::new(x, y, z, 1.0) };
        interpolate(&data, [3, 3], &Default::default()).unwrap()
    });
    assert_near_linear(2000, |x, y, z| {
        fit_with_knots(&grid(x, y, z, 1.0), [3, 3], [&knots(x), &[]], &Default::default()).unwrap()
    });
    assert_near_linear(2000, |x, y, z| {
        let (px, py) = cells(x, y);
        fit_with_knots(&points(&px, &py, z, None), [3, 3], [&knots(x), &[]], &Default::default())
            .unwrap()
    });
}

#[test]
fn searches_reach_their_target_in_near_linear_work() {
    assert_near_linear(2000, |x, y, z| {
        fit_surface_dierckx([x, y], z, SIGMA, 3, z.len() as f64, &Default::default()).unwrap()
    });
    // What follows the first fit that meets the target has a fixed allowance.
    let options =
        SurfaceOptions { progress: Progress::new(&|done| done >= 0.4), ..Default::default() };
    assert_near_linear(1000, |x, y, z| {
        let surface = fit(&grid(x, y, z, SIGMA), [3, 3], &options).unwrap();
        assert!(surface.report().residual_sum <= z.len() as f64);
        surface
    });
}

#[test]
fn free_knots_move_beyond_one_block() {
    let (x, y, mut random) = (linspace(0.0, 1.0, 3000), linspace(0.0, 1.0, 4), Random(21));
    let even = &linspace(0.0, 1.0, 302)[1..301];
    let interior: Vec<f64> = even.iter().map(|knot| knot + random.between(-3e-4, 3e-4)).collect();
    let knots = [&interior[..], &[]].map(|interior| clamped(3, (0.0, 1.0), interior).unwrap());
    let truth = Surface::new(Tensor::new([3, 3], 1, knots, random.values(304 * 4)).unwrap());
    let z = on_grid(&truth, &x, &y, [0, 0]);
    let options = SurfaceOptions {
        knots: [even, &[]],
        progress: Progress::new(&|done| done >= 0.3),
        ..Default::default()
    };
    let surface = fit_free_knots(&grid(&x, &y, &z, 1.0), [3, 3], [300, 0], &options).unwrap();
    // The even knots that it starts from leave 0.03.
    assert_all_near(&on_grid(&surface, &x, &y, [0, 0]), &z, 1e-4);
}

#[test]
fn unsorted_queries_find_their_spans_among_many_knots() {
    let (mut random, count) = (Random(22), 100_000);
    let knots = [random.sites(count), vec![]].map(|inner| clamped(3, (0.0, 1.0), &inner).unwrap());
    // These coefficients give the plane z = x.
    let means = knots[0][1..count + 7].windows(3).map(|three| three.iter().sum::<f64>() / 3.0);
    let coefficients = means.flat_map(|mean| [mean; 4]).collect();
    let surface = Surface::new(Tensor::new([3, 3], 1, knots, coefficients).unwrap());
    let x: Vec<f64> = (0..count).map(|_| random.uniform()).collect();
    assert_all_near(&at_points(&surface, &x, &x), &x, 1e-14);
    assert_all_near(&on_grid(&surface, &x, &[0.5], [0, 0]), &x, 1e-14);
}

#[test]
fn a_band_too_large_to_hold_is_refused_at_once() {
    let (x, knots) = ([0.0, 1.0], &linspace(0.0, 1.0, 1000)[1..999]);
    let result = fit_with_knots(&points(&x, &x, &x, None), [3, 3], [knots; 2], &Default::default());
    assert_refused(result, ErrorKind::BadSize, "1002 by 1002 coefficients");
    let x = linspace(0.0, 1.0, 500);
    let (z, mut mask) = (vec![0.0; 250_000], vec![1; 250_000]);
    mask[0] = 0;
    let data = GridData { mask: Some(&mask), ..GridData::new(&x, &x, &z, 1.0) };
    let result = interpolate(&data, [3, 3], &Default::default());
    assert_refused(result, ErrorKind::BadSize, "a hole of 249999 cells at cell (0, 1)");
}
