//! The recommended fit against the function behind its data.

use crate::common::*;
use crate::*;
use shinai::fit::{FitOptions, FitSettings, fit, fit_with_settings};
use shinai::smooth::{Smoothing, smooth};
use std::f64::consts::{PI, TAU};

type Function = fn(f64) -> f64;

fn fitted(x: &[f64], y: &[f64], sigma: Option<f64>) -> Curve {
    let sigma = sigma.map(|sigma| vec![sigma; x.len()]);
    let data = Data { sigma: sigma.as_deref(), ..Data::function(x, y) };
    let curve = fit(&data, 3, &FitOptions::default()).unwrap();
    assert_eq!(shortfall(&curve), None);
    assert!(sigma.is_none() || measured_sum(&curve, &data) <= x.len() as f64);
    curve
}

fn noisy(f: impl Fn(f64) -> f64, x: &[f64], noise: f64, seed: u64) -> Vec<f64> {
    let mut random = Random(seed);
    x.iter().map(|&x| f(x) + noise * random.gaussian()).collect()
}

/// The mean squares of the error in value, and of its first and second differences.
fn squared_errors(curve: &Curve, f: impl Fn(f64) -> f64) -> [f64; 3] {
    let probes = linspace(curve.domain().0, curve.domain().1, 2001);
    let mut misses: Vec<f64> = probes.iter().map(|&x| curve.value(x) - f(x)).collect();
    [0; 3].map(|_| {
        let mean = misses.iter().map(|miss| miss * miss).sum::<f64>() / misses.len() as f64;
        misses = misses.windows(2).map(|pair| pair[1] - pair[0]).collect();
        mean
    })
}

/// The repeated knots, each with its multiplicity.
fn repeats(curve: &Curve) -> Vec<(f64, usize)> {
    let runs = knots(curve).chunk_by(|a, b| a == b);
    runs.filter(|run| run.len() > 1).map(|run| (run[0], run.len())).collect()
}

fn range_between(curve: &Curve, from: f64, to: f64) -> (f64, f64) {
    let values = eval(curve, &linspace(from, to, 4001), 0);
    values.iter().fold((f64::MAX, f64::MIN), |(low, high), y| (y.min(low), y.max(high)))
}

#[test]
fn values_and_derivatives_are_closer_than_the_smoothing_spline_s() {
    let signals: [(Function, usize, f64); 5] = [
        (|x| (12.0 * x).sin(), 200, 0.1),
        (|x| (-5.0 * x).exp(), 100, 0.01),
        (|x| 1.0 / (1.0 + 100.0 * (x - 0.5).powi(2)), 150, 0.02),
        (|x| ((x - 0.6) / 0.02).tanh() + x, 400, 0.05),
        (peak, 1000, 0.05),
    ];
    let mut log_ratios = [0.0; 3];
    for (f, n, noise) in signals {
        let (x, mut sums) = (linspace(0.0, 1.0, n), [[0.0; 3]; 2]);
        for seed in 0..5 {
            let y = noisy(f, &x, noise, seed);
            let curve = fitted(&x, &y, None);
            assert_eq!(repeats(&curve), []);
            let peer = smooth(&Data::function(&x, &y), Smoothing::Automatic, &Default::default());
            for (sums, curve) in sums.iter_mut().zip([curve, peer.unwrap()]) {
                sums.iter_mut().zip(squared_errors(&curve, f)).for_each(|(sum, e)| *sum += e);
            }
        }
        for order in 0..3 {
            let ratio = (sums[0][order] / sums[1][order]).sqrt();
            assert!(ratio < 1.5, "{n} points, order {order}: {ratio}");
            log_ratios[order] += ratio.ln() / signals.len() as f64;
        }
    }
    assert!(log_ratios.iter().all(|mean| mean.exp() < 0.85), "{log_ratios:?}");
}

#[test]
fn the_excess_of_the_noise_is_spent_evenly_or_allowed_for() {
    let (x, sine) = (linspace(0.0, 1.0, 1000), |x: f64| (12.0 * x).sin());
    let y = noisy(sine, &x, 0.1, 1);
    let own: f64 = x.iter().zip(&y).map(|(&x, y)| (y - sine(x)).powi(2)).sum();
    // The noise's own sum is then 1080, which is two standard deviations high.
    let sigma = (own / 1080.0).sqrt();
    let literal = fitted(&x, &y, Some(sigma));
    let widths: Vec<f64> = knots(&literal).windows(2).map(|span| span[1] - span[0]).collect();
    assert!(widths.windows(2).all(|pair| (0.4..2.5).contains(&(pair[1] / pair[0]))), "{widths:?}");

    let (mut settings, sigma) = (FitSettings::default(), vec![sigma; 1000]);
    settings.allows_chance = true;
    let lenient = fit_with_settings(&Data::function(&x, &y).with_sigma(&sigma), 3, &settings);
    let lenient = lenient.unwrap();
    assert!(shortfall(&lenient).is_none() && knots(&lenient).len() <= 10);
    assert!(squared_errors(&lenient, sine)[0] < 0.5 * squared_errors(&literal, sine)[0]);
}

#[test]
fn corners_and_jumps_get_their_repeated_knots() {
    let cases: [(Function, &[(f64, usize)]); 5] = [
        (|x| (x - 0.437).abs() * 3.0, &[(0.437, 3)]),
        (|x| (5.0 * x).sin().abs(), &[(PI / 5.0, 3)]),
        (|x| (7.0 * x).sin() + 0.7 * f64::from(x > 0.352), &[(0.352, 4)]),
        (|x| x * x + f64::from((0.4..0.47).contains(&x)), &[(0.4, 4), (0.47, 4)]),
        (|x| (x * 2.5).fract(), &[(0.4, 4), (0.8, 4)]),
    ];
    for (case, (f, expected)) in cases.into_iter().enumerate() {
        for sigma in [None, Some(0.0052)] {
            let x = Random(case as u64).sites(400);
            let found = repeats(&fitted(&x, &noisy(f, &x, 0.005, 2), sigma));
            let agrees =
                |(a, b): (&(f64, usize), &(f64, usize))| (a.0 - b.0).abs() < 0.004 && a.1 == b.1;
            assert!(
                found.len() == expected.len() && found.iter().zip(expected).all(agrees),
                "{case}: {found:?}"
            );
        }
    }
}

#[test]
fn copies_of_the_rows_change_nothing() {
    let x = Random(3).sites(90);
    let y = noisy(|x| (6.0 * x).sin(), &x, 0.1, 3);
    let once = eval(&fitted(&x, &y, None), &x, 0);
    for copies in [2, 5] {
        assert_all_near(
            &eval(&fitted(&x.repeat(copies), &y.repeat(copies), None), &x, 0),
            &once,
            0.02,
        );
    }
}

#[test]
fn a_wave_of_few_points_a_period_is_not_noise() {
    for (n, period) in [(60, 4.0), (120, 3.3), (90, 5.0), (2500, 4.0)] {
        let (x, wave) = (linspace(0.0, n as f64 - 1.0, n), |x: f64| (TAU * x / period + 0.4).sin());
        let y = noisy(wave, &x, 0.03, 4);
        let smoothed = smooth(&Data::function(&x, &y), Smoothing::Automatic, &Default::default());
        for curve in [fitted(&x, &y, None), smoothed.unwrap()] {
            let sum: f64 = x.iter().map(|&x| (curve.value(x) - wave(x)).powi(2)).sum();
            assert!((sum / n as f64).sqrt() < 0.06, "{n} points, period {period}");
            assert_eq!(shortfall(&curve), None);
        }
    }
}

#[test]
fn coarse_rounding_and_noise_that_grows_are_not_followed() {
    let (x, sine) = (linspace(0.0, 1.0, 200), |x: f64| 3.0 * (5.0 * x).sin());
    let rounded: Vec<f64> = x.iter().map(|&x| sine(x).round()).collect();
    assert!(squared_errors(&fitted(&x, &rounded, None), sine)[0].sqrt() < 0.15);
    for seed in 0..12 {
        let mut random = Random(seed);
        let x = random.sites(150);
        let y: Vec<f64> = x.iter().map(|x| x + 0.3 * x * x * random.gaussian()).collect();
        let error = squared_errors(&fitted(&x, &y, None), |x| x)[0].sqrt();
        assert!(error < 0.07, "seed {seed}: {error}");
    }
}

#[test]
fn a_pulse_and_a_pause_are_not_overshot_but_a_gap_may_hide_a_crest() {
    for (n, at) in [(40, 17), (25, 9), (64, 30)] {
        let x = linspace(0.0, n as f64 - 1.0, n);
        let y: Vec<f64> = (0..n).map(|i| f64::from(i == at || i == at + 1)).collect();
        let (low, high) = range_between(&fitted(&x, &y, Some(0.01)), 0.0, x[n - 1]);
        assert!(low > -0.3 && high < 1.3, "{low} to {high}");
    }
    for (n, pause) in [(50, 200.0), (80, 100.0), (40, 2000.0)] {
        let stop = n as f64 - 1.0;
        let x: Vec<f64> =
            (0..2 * n).map(|i| i as f64 + if i < n { 0.0 } else { pause - 1.0 }).collect();
        let y: Vec<f64> = (0..2 * n).map(|i| (i - i / n) as f64 + 0.5 * noise(i)).collect();
        let (low, high) = range_between(&fitted(&x, &y, None), stop, stop + pause);
        assert!((stop - low).max(high - stop) < 0.1 * stop, "{low} to {high}");
    }
    let mut x = Random(5).sites(200);
    x.retain(|x| !(0.42..0.6).contains(x));
    let sine = |x: f64| (14.0 * x).sin();
    assert!(squared_errors(&fitted(&x, &noisy(sine, &x, 0.02, 5), None), sine)[0].sqrt() < 0.05);
}

#[test]
fn many_jumps_do_not_pass_for_noise() {
    let (x, square) = (linspace(0.0, 119.0, 120), |x: f64| (x / 20.0).floor() % 2.0);
    for (noise, seed) in [(0.0, 0), (0.02, 1), (0.02, 2), (0.02, 3)] {
        let curve = fitted(&x, &noisy(square, &x, noise, seed), None);
        let truth: Vec<f64> = x.iter().map(|&x| square(x)).collect();
        assert_all_near(&eval(&curve, &x, 0), &truth, 1e-9 + 3.0 * noise);
    }
}

#[test]
fn a_jump_may_lie_at_the_seam() {
    let x = &linspace(0.0, 1.0, 101)[..100];
    let options = FitOptions { closure: shinai::data::Closure::Period(1.0), ..Default::default() };
    let curve = fit(&Data::function(x, &noisy(|x| x, x, 0.01, 6)), 3, &options).unwrap();
    let (low, high) = range_between(&curve, 0.0, 1.0);
    assert!(matches!(repeats(&curve)[..], [(at, 4)] if at > 0.99) && low > -0.04 && high < 1.04);
}

#[test]
fn a_track_that_starts_at_rest_gets_a_fair_curve() {
    for seed in 0..6 {
        let mut random = Random(seed);
        let mut points: Vec<f64> = (0..30).map(|_| 0.002 * random.gaussian()).collect();
        points.extend(linspace(0.0, 1.0, 100).into_iter().flat_map(|s| [s, (3.0 * s).sin()]));
        let curve =
            shinai::fit::fit_to_tolerance(&Data::points(&points, 2), 3, 0.01, &Default::default());
        let curve = curve.unwrap();
        assert!(
            shortfall(&curve).is_none() && curve.report().largest_deviation <= 0.01,
            "seed {seed}"
        );
    }
}
