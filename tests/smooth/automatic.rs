//! The automatic choice does not follow the noise.

use crate::common::*;
use crate::free;
use shinai::dierckx::fit_dierckx;
use shinai::smooth::Smoothing;
use shinai::{Curve, Data};

fn automatic(x: &[f64], y: &[f64]) -> Curve {
    free(&Data::function(x, y), Smoothing::Automatic)
}

fn largest_error(curve: &Curve, truth: impl Fn(f64) -> f64) -> f64 {
    let x = linspace(curve.domain().0, curve.domain().1, 1000);
    largest_difference(&eval(curve, &x, 0), &x.iter().map(|&x| truth(x)).collect::<Vec<_>>())
}

fn wave(x: f64) -> f64 {
    (6.0 * x).sin()
}

#[test]
fn repeated_rows_count_once() {
    let x: Vec<f64> = (0..100).map(|i| (i as f64 + 0.9 * noise(i + 5)) / 100.0).collect();
    let y: Vec<f64> = (0..100).map(|i| wave(x[i]) + 0.3 * noise(i)).collect();
    for row in [0, 7, 50] {
        let curve = automatic(&[&x, &x[row..=row]].concat(), &[&y, &y[row..=row]].concat());
        assert!(largest_error(&curve, wave) < 0.08, "row {row}");
    }
    let (once, thrice) = (automatic(&x, &y), automatic(&x.repeat(3), &y.repeat(3)));
    assert_all_near(&eval(&thrice, &x, 0), &eval(&once, &x, 0), 1e-6);
}

#[test]
fn small_samples_are_never_wild() {
    let (mut random, mut overruled) = (Random(5), 0);
    for draw in 0..300 {
        let x: Vec<f64> = (0..30 + 30 * (draw % 2)).map(|_| random.uniform()).collect();
        let y: Vec<f64> = x.iter().map(|&x| wave(x) + 0.1 * random.gaussian()).collect();
        let curve = automatic(&x, &y);
        assert!(largest_error(&curve, wave) < 0.6 && curve.shortfall().is_none(), "draw {draw}");
        overruled += usize::from(curve.report().overruled_degrees_of_freedom > 0.0);
    }
    assert!((10..100).contains(&overruled), "{overruled}");
}

#[test]
fn close_triples_are_smoothed_at_a_minimum_of_the_likelihood() {
    let x: Vec<f64> = (0..18).map(|i| (i / 3) as f64 / 5.0 + 0.001 * (i % 3) as f64).collect();
    let drift = |i: usize| 0.02 * ((i % 3) as f64 - 1.0) + 0.001 * noise(i);
    let y: Vec<f64> = (0..18).map(|i| x[i] * x[i] + drift(i)).collect();
    let curve = automatic(&x, &y);
    assert!(
        largest_error(&curve, |x| x * x) < 0.04
            && curve.report().overruled_degrees_of_freedom > 10.0
    );
    // There the variance from the residuals is that from the penalised sum, y'(I - H)y.
    let cost: f64 = y.iter().zip(eval(&curve, &x, 0)).map(|(y, f)| y * (y - f)).sum();
    assert_near(curve.report().variance / (cost / 16.0), 1.0, 1e-3);
}

#[test]
fn a_season_of_four_points_is_kept() {
    let x = linspace(0.0, 119.0, 120);
    let truth = |x: f64| (std::f64::consts::FRAC_PI_2 * x + 0.4).sin() + (x / 20.0).sin();
    let y: Vec<f64> = (0..120).map(|i| truth(x[i]) + 0.1 * noise(i)).collect();
    assert!(largest_error(&automatic(&x, &y), truth) < 0.3);
}

#[test]
fn only_an_interpolant_of_noisy_data_falls_short() {
    let (x, mut random, mut interpolants) = (linspace(0.0, 1.0, 9), Random(2), 0);
    for _ in 0..40 {
        let y: Vec<f64> = x.iter().map(|&x| wave(x) + 0.05 * random.gaussian()).collect();
        let curve = automatic(&x, &y);
        assert!(curve.details().standard_errors.iter().all(|&error| error > 1e-3));
        interpolants += usize::from(curve.shortfall().is_some());
    }
    assert!(interpolants > 0);
    let x = linspace(0.0, 1.0, 40);
    let exact = automatic(&x, &x.iter().map(|&x| wave(x)).collect::<Vec<_>>());
    assert!(exact.shortfall().is_none() && largest_error(&exact, wave) < 1e-2);
}

#[test]
fn a_dense_noisy_arc_keeps_its_length() {
    let mut random = Random(8);
    for (n, sigma) in [(400, 0.02), (150, 0.02), (3000, 0.01)] {
        let on_arc = linspace(0.0, 5.0, n).into_iter().flat_map(|a| [a.cos(), a.sin()]);
        let points: Vec<f64> = on_arc.map(|value| value + sigma * random.gaussian()).collect();
        let (data, s) = (Data::points(&points, 2), 2.0 * n as f64 * sigma * sigma);
        for curve in [
            free(&data, Smoothing::Automatic),
            free(&data, Smoothing::ResidualSum(s)),
            free(&data, Smoothing::Tolerance(4.5 * sigma)),
            fit_dierckx(&data, 3, s, &Default::default()).unwrap(),
        ] {
            let path = eval(&curve, &linspace(0.0, 1.0, 5000), 0);
            let steps = path.windows(4).step_by(2).map(|p| (p[2] - p[0]).hypot(p[3] - p[1]));
            assert_near(steps.sum::<f64>(), 5.0, 0.25);
            assert!(curve.details().parameters.is_sorted_by(|a, b| a < b));
        }
    }
}
