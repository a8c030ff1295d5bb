use crate::common::*;
use shinai::Data;
use shinai::fit::{FitOptions, fit_by_insertion};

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
