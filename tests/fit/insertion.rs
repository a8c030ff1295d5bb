use crate::common::*;
use crate::*;
use shinai::fit::{FitOptions, fit_by_insertion, fit_with_knots};

#[test]
#[ignore = "needs the reference data"]
fn reference_titanium_gets_the_published_knots() {
    let columns = reference_columns("titanium.csv");
    let sigma = vec![0.02; columns[0].len()];
    let data = Data::function(&columns[0], &columns[1]).with_sigma(&sigma);
    let curve = fit_by_insertion(&data, 3, &FitOptions::default()).unwrap();
    let inserted: Vec<f64> = curve.details().steps[1..].iter().map(|step| step.knot).collect();
    assert_eq!(inserted, [835.0, 955.0, 895.0, 925.0, 910.0, 865.0, 880.0]);
    assert_near(curve.report().residual_sum, 27.883, 5e-4);
    assert_near(curve.report().variance, 0.73377, 5e-6);
    assert_near(curve.report().aic, 185.07, 5e-3);
}

#[test]
fn gaussian_noise_alone_gets_no_knots_on_a_large_sample() {
    let mut random = Random(4);
    let x = random.sites(100_000);
    let y: Vec<f64> = x.iter().map(|x| x * x + random.gaussian()).collect();
    let curve = fit_by_insertion(&Data::function(&x, &y), 3, &FitOptions::default()).unwrap();
    assert!(curve.shortfall().is_none());
    assert_eq!(curve.report().coefficients, 4);
}

/// Enough knots for the later steps to be solved in windows.
#[test]
fn every_step_is_the_least_squares_fit_and_the_last_is_the_first_to_meet_phi() {
    let (n, mut random) = (4000, Random(13));
    let (x, sigma, phi) = (random.sites(n), vec![0.05; n], [0.6, 0.93, 0.99, 0.998]);
    let y: Vec<f64> = x.iter().map(|x| (200.0 * x * x).sin() + 0.05 * random.gaussian()).collect();
    let data = Data::function(&x, &y).with_sigma(&sigma);
    let options = FitOptions { phi: Some(&phi), knots: &[0.3], ..Default::default() };
    let curve = fit_by_insertion(&data, 3, &options).unwrap();
    let (steps, mut inserted) = (&curve.details().steps, vec![0.3]);
    assert!(steps.len() > 110);
    for (i, step) in steps.iter().enumerate().skip(1) {
        inserted.insert(inserted.partition_point(|&knot| knot < step.knot), step.knot);
        let direct = fit_with_knots(&data, 3, &inserted, &options).unwrap();
        assert_near(step.residual_sum, direct.report().residual_sum, 1e-9 * step.residual_sum);
        assert_near(step.aic, direct.report().aic, 1e-5);
        let fitted = eval(&direct, &x, 0);
        let within = |level: usize| {
            (0..n).filter(|&j| (fitted[j] - y[j]).abs() <= 0.05 * level as f64).count()
        };
        let meets = (0..10).all(|l| within(l + 1) as f64 >= phi.get(l).unwrap_or(&1.0) * n as f64);
        assert_eq!(meets, i + 1 == steps.len());
    }
}

#[test]
fn moving_saves_knots_and_a_limit_is_reported() {
    let ((x, y), sigma) = (noisy_peak(400, 14), [0.06; 400]);
    let run = |options| {
        fit_by_insertion(&Data::function(&x, &y).with_sigma(&sigma), 3, &options).unwrap()
    };
    let plain = run(FitOptions::default());
    let moved = run(FitOptions { move_below: 100.0, ..Default::default() });
    assert!(shortfall(&moved).is_none() && knots(&moved).len() < knots(&plain).len());
    let limited = run(FitOptions { max_knots: Some(3), ..Default::default() });
    assert_eq!(
        (shortfall(&limited), knots(&limited).len()),
        (Some(ShortfallKind::LimitReached), 3)
    );
}
