//! Accuracy on many random sites, where the five-diagonal system in doubles has none.

use crate::common::{Random, assert_all_near, assert_near, eval};
use crate::double_double::{Wide, wide};
use crate::{free, residual_sum};
use shinai::Data;
use shinai::smooth::Smoothing;

/// sin 12x with noise of 0.1, at sorted uniform sites.
fn noisy_sine(n: usize) -> (Vec<f64>, Vec<f64>) {
    let mut random = Random(n as u64);
    let mut x: Vec<f64> = (0..n).map(|_| random.uniform()).collect();
    x.sort_by(f64::total_cmp);
    let y = x.iter().map(|x| (12.0 * x).sin() + 0.1 * random.gaussian()).collect();
    (x, y)
}

/// The smoothed values by Reinsch's system (R + lambda Q'Q) f'' = Q'y, in double-double.
fn reinsch(x: &[f64], y: &[f64], lambda: f64) -> Vec<f64> {
    let (m, lambda) = (x.len() - 2, wide(lambda));
    let h: Vec<Wide> = x.windows(2).map(|x| wide(x[1]) - wide(x[0])).collect();
    let difference = |h: &[Wide]| {
        let (left, right) = (wide(1.0) / h[0], wide(1.0) / h[1]);
        [left, wide(0.0) - left - right, right]
    };
    let q: Vec<[Wide; 3]> = h.windows(2).map(difference).collect();
    let (mut band, mut second) = (vec![[wide(0.0); 3]; m + 2], vec![wide(0.0); m + 2]);
    for i in 0..m {
        let rough = [(h[i] + h[i + 1]) / wide(3.0), h[i + 1] / wide(6.0), wide(0.0)];
        for k in 0..3.min(m - i) {
            band[i][k] = (k..3).fold(rough[k], |sum, j| sum + lambda * q[i][j] * q[i + k][j - k]);
        }
        second[i] = (0..3).fold(wide(0.0), |sum, j| sum + q[i][j] * wide(y[i + j]));
    }
    for i in 0..m {
        for k in 1..3 {
            let factor = band[i][k] / band[i][0];
            for j in k..3 {
                band[i + k][j - k] = band[i + k][j - k] - factor * band[i][j];
            }
            second[i + k] = second[i + k] - factor * second[i];
        }
    }
    let mut f: Vec<Wide> = y.iter().map(|&y| wide(y)).collect();
    for i in (0..m).rev() {
        let known = band[i][1] * second[i + 1] + band[i][2] * second[i + 2];
        second[i] = (second[i] - known) / band[i][0];
        for j in 0..3 {
            f[i + j] = f[i + j] - lambda * q[i][j] * second[i];
        }
    }
    f.iter().map(|f| f.0).collect()
}

#[test]
fn a_million_random_sites_meet_s() {
    let (x, y) = noisy_sine(1_000_000);
    let data = Data::function(&x, &y);
    let s = 0.01 * x.len() as f64 * 1.005;
    let curve = free(&data, Smoothing::ResidualSum(s));
    println!("S / s - 1 = {:e}", residual_sum(&curve, &data) / s - 1.0);
    assert!(curve.shortfall().is_none() && curve.report().iterations <= 5);
    assert_near(residual_sum(&curve, &data) / s, 1.0, 1e-8);
    assert_near(curve.report().residual_sum / s, 1.0, 1e-8);
}

#[test]
fn a_hundred_thousand_random_sites_agree_with_extended_precision() {
    let (x, y) = noisy_sine(100_000);
    for lambda in [1e-12, 1e-6, 1e-3, 0.1] {
        let curve = free(&Data::function(&x, &y), Smoothing::Lambda(lambda));
        let (ours, exact) = (eval(&curve, &x, 0), reinsch(&x, &y, lambda));
        println!("lambda = {lambda:e}: {:e}", crate::common::largest_difference(&ours, &exact));
        assert_all_near(&ours, &exact, 1e-10);
        assert_all_near(&curve.details().smoothed, &exact, 1e-10);
    }
}

#[test]
fn cross_validation_recovers_the_signal_from_a_million_points() {
    let (x, y) = noisy_sine(1_000_000);
    let data = Data::function(&x, &y);
    let curve = free(&data, Smoothing::Automatic);
    let signal: Vec<f64> = x.iter().map(|x| (12.0 * x).sin()).collect();
    assert_all_near(&curve.details().smoothed, &signal, 0.01);
    let report = curve.report();
    assert_near(report.noise, 0.1, 3e-4);
    for factor in [0.9, 1.1] {
        assert!(free(&data, Smoothing::Lambda(report.lambda * factor)).report().gcv > report.gcv);
    }
}
