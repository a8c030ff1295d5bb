use crate::common::*;
use crate::*;
use shinai::fit::{FitOptions, fit, fit_by_insertion, fit_free_knots, fit_to_tolerance};
use shinai::{Progress, Result};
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
fn no_fit_is_wild_however_small_the_target() {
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
