//! Insertion, free knots and the recommended fit.

use crate::common::*;
use crate::{at_points, cells, grid, on_grid, points, shortfall, sum_of_squares, tabulate};
use shinai::spline::knots::clamped;
use shinai::spline::surface::{Direction, Surface, Tensor};
use shinai::surface::{
    GridData, SpanScore, SurfaceData, SurfaceOptions, fit, fit_by_insertion, fit_curved,
    fit_free_knots, fit_with_knots,
};
use shinai::{ErrorKind, Progress, ShortfallKind};

pub type Method = fn(&SurfaceData, [usize; 2], &SurfaceOptions) -> shinai::Result<Surface>;
const SEARCHES: [Method; 3] = [fit, fit_by_insertion, fit_curved];

fn bump(x: f64, y: f64) -> f64 {
    (-60.0 * (x - 0.3).powi(2) - 25.0 * (y - 0.6).powi(2)).exp() + x * y
}

fn noisy_bump(nx: usize, ny: usize) -> [Vec<f64>; 3] {
    let (x, y, mut random) = (linspace(0.0, 1.0, nx), linspace(0.0, 1.0, ny), Random(10));
    let z = tabulate(&x, &y, |x, y| bump(x, y) + 0.01 * random.gaussian());
    [x, y, z]
}

/// The grid of a file whose first column is the row number.
fn terrain(columns: &[Vec<f64>]) -> [Vec<f64>; 3] {
    let y: Vec<f64> = (1..columns.len()).map(|j| j as f64).collect();
    let z = (0..columns[0].len()).flat_map(|i| columns[1..].iter().map(move |column| column[i]));
    [columns[0].clone(), y, z.collect()]
}

/// The recommended fit's coefficients, once its residual sum is checked afresh.
fn fewest([x, y, z]: &[Vec<f64>; 3], sigma: f64) -> usize {
    let surface = fit(&grid(x, y, z, sigma), [3, 3], &Default::default()).unwrap();
    let sum = sum_of_squares(&on_grid(&surface, x, y, [0, 0]), z) / (sigma * sigma);
    println!("{:?} coefficients, d2 = {sum} for N = {}", surface.basis_counts(), z.len());
    assert!(sum <= z.len() as f64 && shortfall(&surface).is_none());
    assert_near(surface.report().residual_sum, sum, 1e-9 * sum);
    surface.coefficient_count()
}

#[test]
#[ignore = "needs the reference data"]
fn reference_volcano() {
    let columns = reference_columns("volcano.csv");
    let x: Vec<f64> = columns[0].iter().copied().step_by(61).collect();
    let data = [x, columns[1][..61].to_vec(), columns[2].clone()];
    assert!(fewest(&data, 1.0) <= 275);
    let inserted =
        fit_by_insertion(&grid(&data[0], &data[1], &data[2], 1.0), [3, 3], &Default::default());
    let spans = inserted.unwrap().basis_counts().map(|count| count - 3);
    println!("insertion: {spans:?} spans");
    assert!(spans[0].abs_diff(21) <= 3 && spans[1].abs_diff(15) <= 3);
}

#[test]
#[ignore = "needs the reference data"]
fn reference_terrain() {
    assert!(fewest(&terrain(&reference_columns("jacksboro_dem.csv")), 10.0) <= 10400);
}

#[test]
fn the_recommended_fit_needs_less_than_insertion_on_terrain() {
    let data = terrain(&data_columns("jacksboro_crop.csv"));
    let inserted =
        fit_by_insertion(&grid(&data[0], &data[1], &data[2], 10.0), [3, 3], &Default::default());
    assert!(fewest(&data, 10.0) < inserted.unwrap().coefficient_count());
}

#[test]
fn free_knots_find_those_of_a_spline() {
    let (x, y, mut random) = (linspace(0.0, 1.0, 50), linspace(0.0, 1.0, 40), Random(11));
    let interior = [vec![0.17, 0.42, 0.81], vec![0.33, 0.58]];
    let knots = [0, 1].map(|d| clamped(3, (0.0, 1.0), &interior[d]).unwrap());
    let truth = Surface::new(Tensor::new([3, 3], 2, knots, random.values(84)).unwrap());
    let (z, (px, py)) = (on_grid(&truth, &x, &y, [0, 0]), cells(&x, &y));
    let sigma = vec![1e-7; px.len()];
    let on_a_grid = SurfaceData::Grid(GridData { dim: 2, ..GridData::new(&x, &y, &z, 1e-7) });
    for data in [on_a_grid, points(&px, &py, &z, Some(&sigma))] {
        let surface = fit_free_knots(&data, [3, 3], [3, 2], &Default::default()).unwrap();
        assert_all_near(&surface.knots(Direction::X).unwrap(), &interior[0], 1e-6);
        assert_all_near(&surface.knots(Direction::Y).unwrap(), &interior[1], 1e-6);
        assert_eq!(fit(&data, [3, 3], &Default::default()).unwrap().basis_counts(), [7, 6]);
    }
}

#[test]
fn a_grid_and_its_points_lead_to_equally_good_knots() {
    let (x, y) = (linspace(0.0, 39.0, 40), linspace(0.0, 23.0, 24));
    let mut z = tabulate(&x, &y, |x, y| (x / 6.2).sin() * (y / 6.0).cos());
    z.iter_mut().enumerate().for_each(|(i, z)| *z += 0.1 * noise(i));
    let ((px, py), sigma) = (cells(&x, &y), vec![0.03; z.len()]);
    let [on_a_grid, scattered] = [grid(&x, &y, &z, 0.03), points(&px, &py, &z, Some(&sigma))]
        .map(|data| fit_free_knots(&data, [3, 3], [2, 2], &Default::default()).unwrap().report());
    assert_near(scattered.residual_sum, on_a_grid.residual_sum, 0.01 * on_a_grid.residual_sum);
}

#[test]
fn insertion_halves_spans_and_stops_by_the_rule() {
    let ([x, y, z], mut counts) = (noisy_bump(45, 35), Vec::new());
    let modes =
        [(SpanScore::SignedSums, 0.0), (SpanScore::Squares, 0.0), (SpanScore::Squares, 1e3)];
    for (span_score, move_below) in modes {
        let options = SurfaceOptions { span_score, move_below, ..Default::default() };
        let surface = fit_by_insertion(&grid(&x, &y, &z, 0.01), [3, 3], &options).unwrap();
        let (steps, fitted) = (surface.steps(), on_grid(&surface, &x, &y, [0, 0]));
        let within = z.iter().zip(&fitted).filter(|(z, f)| (*z - *f).abs() <= 0.02).count();
        assert!(shortfall(&surface).is_none() && within as f64 >= 0.93 * z.len() as f64);
        assert_eq!(steps.len() + 7, surface.basis_counts().iter().sum::<usize>());
        assert!(steps.windows(2).all(|pair| pair[1].1.residual_sum <= pair[0].1.residual_sum));
        assert_eq!(steps[steps.len() - 1].1.residual_sum, surface.report().residual_sum);
        assert!(
            move_below > 0.0 || steps.iter().all(|(_, step)| (step.knot * 256.0).fract() == 0.0)
        );
        counts.push(surface.coefficient_count());
    }
    assert!(counts[2] < counts[1], "{counts:?}");
}

#[test]
fn insertion_goes_on_where_signed_sums_cancel() {
    let x = linspace(-1.0, 1.0, 40);
    let z = tabulate(&x, &x, |x, y| (9.0 * x).sin() * y);
    let surface = fit_by_insertion(&grid(&x, &x, &z, 0.01), [3, 3], &Default::default()).unwrap();
    assert_eq!(shortfall(&surface), None);
    assert!(surface.coefficient_count() < 300, "{:?}", surface.basis_counts());
}

#[test]
fn scattered_points_with_a_hole_meet_the_target_and_stay_near_the_truth() {
    let (mut random, fine) = (Random(12), linspace(0.0, 1.0, 60));
    let all = (0..3000).map(|_| (random.uniform(), random.uniform()));
    let (x, y): (Vec<f64>, Vec<f64>) = all.filter(|(x, y)| (x - 0.7).hypot(y - 0.3) > 0.2).unzip();
    let sigma: Vec<f64> = x.iter().map(|x| 0.01 + 0.01 * x).collect();
    let z: Vec<f64> =
        (0..x.len()).map(|i| bump(x[i], y[i]) + sigma[i] * random.gaussian()).collect();
    for search in SEARCHES {
        let surface =
            search(&points(&x, &y, &z, Some(&sigma)), [3, 3], &Default::default()).unwrap();
        let fitted = at_points(&surface, &x, &y);
        let sum: f64 = (0..x.len()).map(|i| ((z[i] - fitted[i]) / sigma[i]).powi(2)).sum();
        assert_near(surface.report().residual_sum, sum, 1e-8 * sum);
        assert!(sum <= x.len() as f64 || !surface.steps().is_empty());
        assert!(surface.parameter_count() < 200, "{}", surface.parameter_count());
        assert_all_near(
            &on_grid(&surface, &fine, &fine, [0, 0]),
            &tabulate(&fine, &fine, bump),
            0.2,
        );
    }
}

#[test]
fn the_result_does_not_depend_on_units_or_origin() {
    let [x, y, z] = noisy_bump(33, 17);
    let moved = |all: &[f64], scale: f64, shift: f64| -> Vec<f64> {
        all.iter().map(|v| (v + shift) * scale).collect()
    };
    for search in SEARCHES {
        let plain = search(&grid(&x, &y, &z, 0.012), [3, 3], &Default::default()).unwrap();
        for (scale, shift) in [(2f64.powi(-600), 0.0), (2f64.powi(600), 0.0), (1.0, 1e6)] {
            let (x, y, z) =
                (moved(&x, scale, shift), moved(&y, 1.0 / scale, shift), moved(&z, scale, shift));
            let other =
                search(&grid(&x, &y, &z, 0.012 * scale), [3, 3], &Default::default()).unwrap();
            assert_eq!(other.parameter_count(), plain.parameter_count());
            assert_near(other.report().residual_sum, plain.report().residual_sum, 0.5);
        }
    }
}

#[test]
fn knots_passed_back_give_the_same_fit() {
    let [x, y, z] = noisy_bump(30, 30);
    let (data, options) = (grid(&x, &y, &z, 0.01), SurfaceOptions::default());
    let first = fit(&data, [2, 4], &options).unwrap();
    let knots = [Direction::X, Direction::Y].map(|d| first.knots(d).unwrap());
    let again = fit_with_knots(&data, [2, 4], [&knots[0], &knots[1]], &options).unwrap();
    assert_eq!(again.coefficients(), first.coefficients());
}

#[test]
fn limits_cancellation_and_hopeless_targets_are_reported() {
    let [x, y, z] = noisy_bump(14, 12);
    let (twice, doubled) =
        ([&x[..], &x].concat(), [z.clone(), z.iter().map(|z| z + 1.0).collect()].concat());
    for search in SEARCHES {
        let options = SurfaceOptions { max_parameters: Some(40), ..Default::default() };
        let limited = search(&grid(&x, &y, &z, 1e-3), [3, 3], &options).unwrap();
        assert!(limited.parameter_count() <= 40);
        assert_eq!(shortfall(&limited), Some(ShortfallKind::LimitReached));
        let options = SurfaceOptions { progress: Progress::new(&|_| true), ..Default::default() };
        let cancelled = search(&grid(&x, &y, &z, 1e-3), [3, 3], &options).unwrap();
        assert_eq!(shortfall(&cancelled), Some(ShortfallKind::Cancelled));
        let tied = search(&grid(&twice, &y, &doubled, 0.01), [3, 3], &Default::default()).unwrap();
        assert_eq!(shortfall(&tied), Some(ShortfallKind::TargetNotReached));
    }
    let through = fit(&grid(&x, &y, &z, 1e-12), [3, 3], &Default::default()).unwrap();
    assert_eq!((through.basis_counts(), shortfall(&through)), ([14, 12], None));
}

#[test]
fn extreme_inputs_give_a_result_or_a_refusal_and_never_nan() {
    let mut random = Random(13);
    let scales = [1.0, 1.0, 1e-310, 1e-200, 1e200, 1e307, 0.0];
    let mut results = [0; SEARCHES.len() + 1];
    for round in 0..300 {
        let (nx, ny, degrees) =
            (1 + random.below(9), 1 + random.below(9), [0, 0].map(|_| random.below(4)));
        let mut draw = |n: usize| {
            let (scale, is_tied) =
                (scales[random.below(if round % 2 == 0 { 2 } else { 7 })], random.below(4) == 0);
            let tie = |v: f64| if is_tied { (3.0 * v).round() } else { v };
            random.values(n).iter().map(|&v| tie(v) * scale).collect::<Vec<_>>()
        };
        let (x, y, z, sigma) = (draw(nx), draw(ny), draw(nx * ny), draw(nx * ny));
        let ((px, py), sigma) =
            (cells(&x, &y), sigma.iter().map(|s| s.abs() / 9.0).collect::<Vec<_>>());
        let data = if round % 4 < 2 {
            grid(&x, &y, &z, sigma[0])
        } else {
            points(&px, &py, &z, Some(&sigma))
        };
        let free: Method = |data, degrees, options| fit_free_knots(data, degrees, [2, 1], options);
        for (search, results) in SEARCHES.into_iter().chain([free]).zip(&mut results) {
            let surface = match search(&data, degrees, &Default::default()) {
                Ok(surface) => surface,
                Err(error) => {
                    let is_extreme = round % 2 == 1;
                    let has_cause = match error.kind() {
                        ErrorKind::TooFewPoints => true,
                        ErrorKind::BadDegree => degrees.contains(&0),
                        ErrorKind::BadValue => is_extreme || sigma.contains(&0.0),
                        ErrorKind::Overflow => is_extreme,
                        _ => false,
                    };
                    assert!(has_cause, "round {round}: {error:?}");
                    continue;
                }
            };
            *results += 1;
            let report = format!("{:?} {:?}", surface.report(), surface.steps());
            assert!(!report.contains("NaN"), "round {round}: {report}");
            assert!(
                on_grid(&surface, &x, &y, [0, 0]).iter().all(|z| z.is_finite()),
                "round {round}"
            );
        }
    }
    assert!(results.iter().all(|&count| count >= 20), "too few results: {results:?}");
}
