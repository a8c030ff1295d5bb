use crate::common::*;
use crate::*;
use shinai::BSpline;
use shinai::data::Closure;
use shinai::fit::{FitOptions, Pin, fit_free_knots, fit_with_knots};
use shinai::spline::knots::{clamped, periodic};

#[test]
#[ignore = "needs the reference data"]
fn reference_titanium_reaches_the_best_known_sums_mirrored_and_rescaled() {
    let columns = reference_columns("titanium.csv");
    for (count, best) in [(4, 0.0639860), (5, 0.00765276), (6, 0.00335353), (7, 0.00154778)] {
        for (origin, unit, height) in [(0.0, 1.0, 1.0), (0.0, -1.0, 1.0), (1e3, 1e-3, -1e40)] {
            let x: Vec<f64> = columns[0].iter().map(|x| origin + unit * x).collect();
            let y: Vec<f64> = columns[1].iter().map(|y| height * y).collect();
            let data = Data::function(&x, &y);
            let curve = fit_free_knots(&data, 3, count, &FitOptions::default()).unwrap();
            assert_near(measured_sum(&curve, &data) / (height * height), best, 1e-3 * best);
        }
    }
}

#[test]
fn noiseless_samples_give_their_knots_back() {
    let mut random = Random(5);
    let x = linspace(0.0, 1.0, 151);
    for case in 0..24 {
        let (degree, dim, count) = (1 + case % 4, [1, 2, 14][case % 3], 2 + random.below(4));
        let hidden: Vec<f64> = random.sites(count).iter().map(|t| 0.1 + 0.85 * t).collect();
        let is_periodic = case >= 16;
        let vector = if is_periodic { periodic } else { clamped }(degree, (0.0, 1.0), &hidden);
        let free = random.values(dim * (count + 1 + if is_periodic { 0 } else { degree }));
        let coefficients = free.iter().cycle().take(dim * (count + degree + 1)).copied().collect();
        let truth = Curve::new(BSpline::new(degree, dim, vector.unwrap(), coefficients).unwrap());
        let (y, slope) = (eval(&truth, &x, 0), eval(&truth, &[0.0], 1));
        let mut options = FitOptions::default();
        match case / 8 {
            0 => {}
            1 => options.start = Pin { value: Some(&y[..dim]), tangent: Some(&slope) },
            _ => options.closure = Closure::Closed,
        }
        let data = Data { x: Some(&x), y: &y, dim, sigma: None };
        let curve = fit_free_knots(&data, degree, count, &options).unwrap();
        assert!(largest_difference(knots(&curve), &hidden) < 1e-7, "case {case}");
    }
}

#[test]
fn knots_come_together_at_a_kink() {
    let x = linspace(0.0, 1.0, 100);
    let y: Vec<f64> = x.iter().map(|x| (x - 0.372f64).abs() + x * x).collect();
    let curve = fit_free_knots(&Data::function(&x, &y), 3, 3, &FitOptions::default()).unwrap();
    assert!(curve.report().largest_deviation < 1e-12);
    assert_all_near(knots(&curve), &[0.372; 3], 0.01);
}

#[test]
fn steps_are_found_at_degree_zero() {
    let x = linspace(0.0, 1.0, 200);
    let y: Vec<f64> = x.iter().map(|&x| f64::from(x > 0.2) - 3.0 * f64::from(x > 0.27)).collect();
    let curve = fit_free_knots(&Data::function(&x, &y), 0, 2, &FitOptions::default()).unwrap();
    assert_all_near(knots(&curve), &[0.2, 0.27], 0.005);
}

/// With this many points the search merges summaries, while given knots read every point.
#[test]
fn the_result_is_a_repeatable_minimum_of_the_true_sum() {
    let (x, y) = noisy_peak(20_000, 6);
    let (data, options) = (Data::function(&x, &y), FitOptions::default());
    let curve = fit_free_knots(&data, 3, 8, &options).unwrap();
    assert_eq!(knots(&curve), knots(&fit_free_knots(&data, 3, 8, &options).unwrap()));
    let sum =
        |knots: &[f64]| fit_with_knots(&data, 3, knots, &options).unwrap().report().residual_sum;
    let least = sum(knots(&curve));
    assert_near(curve.report().residual_sum, least, 1e-10 * least);
    for i in 0..16 {
        let mut moved = knots(&curve).to_vec();
        moved[i / 2] += [1e-3, -1e-3][i % 2];
        moved.sort_by(f64::total_cmp);
        assert!(sum(&moved) > least);
    }
}

#[test]
fn knots_are_placed_for_many_coordinates_at_once() {
    let (x, dim) = (linspace(0.0, 1.0, 400), 70);
    let y: Vec<f64> =
        (0..400 * dim).map(|i| peak(x[i / dim]) * (i % dim) as f64 + noise(i)).collect();
    let data = Data { x: Some(&x), y: &y, dim, sigma: None };
    let even = fit_with_knots(&data, 3, &linspace(0.1, 0.9, 12), &FitOptions::default()).unwrap();
    let moved = fit_free_knots(&data, 3, 12, &FitOptions::default()).unwrap();
    let sum = measured_sum(&moved, &data);
    assert_near(moved.report().residual_sum, sum, 1e-9 * sum);
    assert!(sum < 0.1 * measured_sum(&even, &data));
}
