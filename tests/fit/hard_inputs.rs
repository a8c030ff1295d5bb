use crate::common::*;
use crate::*;
use shinai::fit::{FitOptions, fit, fit_by_insertion, fit_free_knots, fit_to_tolerance};
use shinai::{ErrorKind, Progress, Result};
use std::cell::Cell;

/// Every search, aiming at this error.
fn searches(
    x: &[f64],
    y: &[f64],
    error: f64,
    count: usize,
    options: &FitOptions,
) -> [Result<Curve>; 5] {
    let (plain, sigma) = (Data::function(x, y), vec![error; x.len()]);
    [
        fit(&plain, 3, options),
        fit(&plain.with_sigma(&sigma), 3, options),
        fit_by_insertion(&plain.with_sigma(&sigma), 3, options),
        fit_free_knots(&plain, 3, count, options),
        fit_to_tolerance(&plain, 3, error, options),
    ]
}

#[test]
fn no_fit_overshoots_however_small_the_target() {
    let mut random = Random(11);
    let even = linspace(0.0, 1.0, 36);
    let scattered: Vec<f64> = even.iter().map(|_| random.uniform()).collect();
    let gapped: Vec<f64> = even.iter().map(|&x| if x > 0.5 { x + 5.0 } else { x }).collect();
    let tied: Vec<f64> = (0..36).map(|i| (i / 2) as f64 / 18.0).collect();
    let shapes: [fn(usize, f64) -> f64; 4] = [
        |i, x| (6.0 * x).sin() + 0.3 * noise(i),
        |_, _| 2.0,
        |i, _| f64::from(i == 20),
        |_, x| f64::from(x > 0.3),
    ];
    for (case, x) in [even, scattered, gapped, tied].iter().enumerate() {
        for (kind, shape) in shapes.iter().enumerate() {
            let y: Vec<f64> = x.iter().enumerate().map(|(i, &x)| shape(i, x)).collect();
            let (low, high) =
                y.iter().fold((9.0, -9.0), |(low, high), y| (y.min(low), y.max(high)));
            let results = searches(x, &y, [1e-9, 1e-200][kind % 2], 13, &FitOptions::default());
            for (method, curve) in results.into_iter().map(Result::unwrap).enumerate() {
                let dense = eval(&curve, &linspace(curve.domain().0, curve.domain().1, 5000), 0);
                let beyond =
                    largest_difference(&dense, &[low.midpoint(high); 5000]) - (high - low) / 2.0;
                assert!(beyond <= high - low + 1e-12, "{case} {kind} {method}: {beyond}");
                assert!(curve.report().aic.is_finite() && curve.report().variance.is_finite());
            }
        }
    }
}

#[test]
fn ties_and_near_ties_give_the_same_closest_curve() {
    for shift in [0.0, 1e-12] {
        let (x, y) =
            ([0.0, 1.0, 2.0, 3.0, 3.0 + shift, 4.0, 5.0], [0.0, 1.0, 0.0, 1.0, 3.0, 0.0, 1.0]);
        let curve =
            fit(&Data::function(&x, &y).with_sigma(&[0.1; 7]), 3, &FitOptions::default()).unwrap();
        assert_eq!(shortfall(&curve), Some(ShortfallKind::TargetNotReached));
        assert_near(at(&curve, 3.0, 0), 2.0, 1e-3);
        assert!(at(&curve, 3.0, 1).abs() < 5.0);
    }
}

/// The largest magnitude of a function, at 33 places in each span.
fn height(curve: &Curve) -> f64 {
    let breaks = [&[curve.domain().0], knots(curve), &[curve.domain().1]].concat();
    let places: Vec<f64> =
        breaks.windows(2).flat_map(|span| linspace(span[0], span[1], 33)).collect();
    eval(curve, &places, 0).iter().fold(0.0, |most, value| value.abs().max(most))
}

#[test]
fn a_cluster_does_not_vouch_for_an_oscillating_polynomial() {
    for spacing in [5e-322, 1e-15] {
        let x: Vec<f64> = (0..17).map(|i| i as f64 * spacing).chain([0.87, 0.91, 0.97]).collect();
        let y: Vec<f64> = (0..20).map(|i| f64::from(i > 17)).collect();
        for curve in searches(&x, &y, 0.03, 1, &FitOptions::default()) {
            assert!(height(&curve.unwrap()) < 2.0);
        }
    }
}

#[test]
fn subnormal_sites_give_bounded_curves_that_meet_their_targets() {
    let x: Vec<f64> = (0..24).map(|i| (i + i / 12 * 40) as f64 * 1e-321).collect();
    let y: Vec<f64> = (0..24).map(noise).collect();
    for (method, curve) in searches(&x, &y, 0.01, 9, &FitOptions::default()).into_iter().enumerate()
    {
        let curve = curve.unwrap();
        assert!(height(&curve) < 1.5, "{method}");
        assert!(![1, 4].contains(&method) || shortfall(&curve).is_none());
    }
}

#[test]
fn a_knot_may_move_beside_subnormal_sites() {
    let x: Vec<f64> = (0..40).map(|i| i as f64 * if i < 8 { 3e-322 } else { 0.025 }).collect();
    let y: Vec<f64> = (0..40).map(|i| f64::from(i == 8)).collect();
    for count in [1, 4, 5] {
        let curve = fit_free_knots(&Data::function(&x, &y), 2, count, &FitOptions::default());
        assert!(height(&curve.unwrap()) < 2.0);
    }
}

#[test]
fn a_far_site_does_not_tie_the_others() {
    let x: Vec<f64> = (0..30).map(f64::from).chain([1e10]).collect();
    let y: Vec<f64> = (0..31).map(|i| (0.9 * i as f64).sin()).collect();
    let curve = fit_to_tolerance(&Data::function(&x, &y), 3, 0.01, &FitOptions::default()).unwrap();
    assert_all_near(&eval(&curve, &x, 0), &y, 0.01);
    assert!(shortfall(&curve).is_none() && height(&curve) < 3.0);
}

#[test]
fn corners_may_cut_off_pieces_a_few_roundings_long() {
    let x: Vec<f64> = (0..12).map(|i| 1e9 + 1e-7 * 3f64.powi(i)).collect();
    let y: Vec<f64> = (0..12).map(noise).collect();
    for (degree, corner) in [(3, 1), (5, 1), (5, 2), (7, 3)] {
        let options = FitOptions { corners: &[corner], ..Default::default() };
        let curve = fit_to_tolerance(&Data::function(&x, &y), degree, 0.05, &options).unwrap();
        assert_all_near(&eval(&curve, &x, 0), &y, 0.05);
        assert!(height(&curve) < 2.0);
    }
}

#[test]
fn too_many_free_knots_for_near_ties_is_said_so() {
    let x: Vec<f64> = (0..9).map(|i| i as f64 * 1e-14).chain([0.7, 0.8, 0.9]).collect();
    let result = fit_free_knots(&Data::function(&x, &x), 3, 5, &FitOptions::default());
    assert_refused(result, ErrorKind::Undetermined, "knot_count = 5 is too many");
}

#[test]
fn the_work_on_few_points_is_small_at_any_degree() {
    let (x, y) = (Random(14).sites(16), (0..16).map(noise).collect::<Vec<_>>());
    let steps = Cell::new(0);
    let callback = |_| steps.replace(steps.get() + 1) == usize::MAX;
    let options = FitOptions { progress: Progress::new(&callback), ..Default::default() };
    let curve = fit_to_tolerance(&Data::function(&x, &y), 25, 0.01, &options).unwrap();
    assert_all_near(&eval(&curve, &x, 0), &y, 0.01);
    assert!(steps.get() < 1000, "{}", steps.get());
}

#[test]
fn a_cancelled_search_returns_its_best_curve_so_far() {
    let (x, y) = noisy_peak(300, 12);
    for method in 0..5 {
        for patience in [0, 6] {
            let (calls, last) = (Cell::new(0), Cell::new(0.0));
            let callback = |done: f64| {
                assert!(done >= last.replace(done) && done <= 1.0 && calls.get() <= patience);
                calls.replace(calls.get() + 1) == patience
            };
            let options = FitOptions { progress: Progress::new(&callback), ..Default::default() };
            let (plain, sigma) = (Data::function(&x, &y), [0.05; 300]);
            let curve = match method {
                0 => fit(&plain, 3, &options),
                1 => fit(&plain.with_sigma(&sigma), 3, &options),
                2 => fit_by_insertion(&plain.with_sigma(&sigma), 3, &options),
                3 => fit_free_knots(&plain, 3, 9, &options),
                _ => fit_to_tolerance(&plain, 3, 0.1, &options),
            }
            .unwrap();
            assert_eq!(shortfall(&curve), Some(ShortfallKind::Cancelled));
            assert!(curve.report().largest_deviation < 3.0);
            assert!(method != 3 || knots(&curve).len() == 9);
        }
    }
}

#[test]
fn a_degree_too_high_for_its_sites_falls_back_on_a_lower_one() {
    let steps = (0..100).map(|i| 10f64.powf(7.0 * noise(i) - 3.5));
    let x: Vec<f64> =
        steps.scan(0.0, |sum, step| Some(*sum + step).inspect(|x| *sum = *x)).collect();
    let (y, sigma) = ((0..100).map(noise).collect::<Vec<_>>(), [0.01; 100]);
    let data = Data::function(&x, &y).with_sigma(&sigma);
    let curve = fit(&data, 8, &FitOptions::default()).unwrap();
    assert_eq!(shortfall(&curve), Some(ShortfallKind::Fallback));
    assert_eq!(curve.bspline().unwrap().degree(), 8);
    assert!(measured_sum(&curve, &data) <= 100.0);
    // The values are within 0.5, and a wide gap's corridor is two thirds of their range at most.
    assert!(height(&curve) < 1.17);
}
