use crate::common::*;
use crate::*;
use shinai::data::Closure;
use shinai::fit::{FitOptions, Pin, fit, fit_with_knots};

#[test]
fn co2_takes_few_coefficients_and_its_knots_can_be_passed_back() {
    let columns = data_columns("mauna_loa_co2_weekly.csv");
    let sigma = vec![0.4; columns[1].len()];
    let data = Data::function(&columns[1], &columns[2]).with_sigma(&sigma);
    let curve = fit(&data, 3, &FitOptions::default()).unwrap();
    let sum = measured_sum(&curve, &data);
    println!("CO2: {} coefficients", curve.report().coefficients);
    assert!(shortfall(&curve).is_none() && sum <= sigma.len() as f64);
    assert!(curve.report().coefficients <= 150);
    assert!(knots(&curve).windows(2).all(|span| span[1] - span[0] >= 7.0));
    let again = fit_with_knots(&data, 3, knots(&curve), &FitOptions::default()).unwrap();
    assert!(again.report().residual_sum <= sum * (1.0 + 1e-10));
}

#[test]
fn the_noise_is_estimated_in_any_units() {
    let (x, y) = noisy_peak(3000, 7);
    for (origin, unit, height) in [(0.0, 1.0, 1.0), (1.7e9, 3000.0, 1e-200), (0.0, 1e-200, 1e200)] {
        let sites: Vec<f64> = x.iter().map(|x| origin + unit * x).collect();
        let values: Vec<f64> = y.iter().map(|y| height * y).collect();
        let curve = fit(&Data::function(&sites, &values), 3, &FitOptions::default()).unwrap();
        assert_near(curve.report().noise / height, 0.05, 0.002);
        assert!(curve.report().coefficients <= 18);
        let fitted: Vec<f64> = eval(&curve, &sites, 0).iter().map(|f| f / height).collect();
        assert_all_near(&fitted, &x.iter().map(|&x| peak(x)).collect::<Vec<_>>(), 0.06);
    }
}

#[test]
fn a_long_closed_curve_is_smooth_at_its_seam() {
    let (n, mut random) = (1500, Random(8));
    let x: Vec<f64> = random.sites(n).iter().map(|t| std::f64::consts::TAU * t).collect();
    let y: Vec<f64> = x.iter().flat_map(|t| [(19.0 * t).sin(), (7.0 * t).cos()]).collect();
    let sigma = vec![0.02; n];
    let data = Data { x: Some(&x), y: &y, dim: 2, sigma: Some(&sigma) };
    let options =
        FitOptions { closure: Closure::Period(std::f64::consts::TAU), ..Default::default() };
    let curve = fit(&data, 3, &options).unwrap();
    assert!(measured_sum(&curve, &data) <= n as f64 && curve.report().coefficients < 80);
    let (start, end) = curve.domain();
    for order in 0..3 {
        assert_all_near(&eval(&curve, &[start], order), &eval(&curve, &[end], order), 1e-8);
    }
}

#[test]
fn pins_hold_and_a_knot_limit_is_reported() {
    let (x, y) = noisy_peak(500, 9);
    let sigma = vec![0.055; 500];
    let data = Data::function(&x, &y).with_sigma(&sigma);
    let start = Pin { value: Some(&[0.0]), tangent: Some(&[12.0]) };
    let options = FitOptions {
        start,
        end: Pin { value: None, tangent: Some(&[10.0]) },
        ..Default::default()
    };
    for (max_knots, expected) in [(None, None), (Some(4), Some(ShortfallKind::LimitReached))] {
        let curve = fit(&data, 3, &FitOptions { max_knots, ..options }).unwrap();
        assert_eq!(shortfall(&curve), expected);
        assert_eq!(measured_sum(&curve, &data) <= 500.0, max_knots.is_none());
        assert!(knots(&curve).len() <= max_knots.unwrap_or(12));
        assert_all_near(
            &[at(&curve, x[0], 0), at(&curve, x[0], 1), at(&curve, x[499], 1)],
            &[0.0, 12.0, 10.0],
            1e-9,
        );
    }
}

#[test]
fn a_target_below_the_noise_is_met_with_many_knots() {
    let (x, sigma) = (linspace(0.0, 1.0, 600), vec![24f64.sqrt().recip(); 600]);
    let y: Vec<f64> = (0..600).map(|i| (6.0 * x[i]).sin() + noise(i)).collect();
    let data = Data::function(&x, &y).with_sigma(&sigma);
    let curve = fit(&data, 3, &FitOptions::default()).unwrap();
    assert!(measured_sum(&curve, &data) <= 600.0 && curve.report().coefficients < 200);
}
