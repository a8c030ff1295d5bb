//! Fits and smoothing splines that leave out outliers.

use crate::common::*;
use crate::*;
use shinai::ErrorKind;
use shinai::data::Closure;
use shinai::fit::{FitSettings, fit_with_knots, fit_with_knots_and_settings, fit_with_settings};
use shinai::smooth::{SmoothSettings, Smoothing, smooth_with_settings};

fn settings(is_robust: bool) -> FitSettings<'static> {
    let mut settings = FitSettings::default();
    settings.is_robust = is_robust;
    settings
}

fn fitted(data: &Data, is_robust: bool) -> Curve {
    fit_with_settings(data, 3, &settings(is_robust)).unwrap()
}

fn smoothed(data: &Data, is_robust: bool) -> Curve {
    let mut settings = SmoothSettings::default();
    settings.is_robust = is_robust;
    smooth_with_settings(data, Smoothing::Automatic, &settings).unwrap()
}

fn left_out(curve: &Curve) -> Vec<usize> {
    let weights = &curve.details().robust_weights;
    (0..weights.len()).filter(|&i| weights[i] == 0.0).collect()
}

fn outliers(x: &[f64], y: &[f64]) -> Vec<usize> {
    left_out(&fit_with_knots_and_settings(&Data::function(x, y), 0, &[], &settings(true)).unwrap())
}

fn noisy(f: impl Fn(f64) -> f64, x: &[f64], noise: f64, seed: u64) -> Vec<f64> {
    let mut random = Random(seed);
    x.iter().map(|&x| f(x) + noise * random.gaussian()).collect()
}

#[test]
fn a_tenth_of_the_points_may_be_far_off() {
    let (x, sigma) = (linspace(0.0, 1.0, 400), [0.05; 400]);
    for (method, sigma) in
        [(fitted as fn(&Data, bool) -> Curve, None), (fitted, Some(&sigma[..])), (smoothed, None)]
    {
        // Plain on clean data; then robust on clean data, and with outliers on one side and on both.
        let mut errors = [0.0; 4];
        for seed in 0..4 {
            let (clean, mut random) = (noisy(peak, &x, 0.05, seed), Random(100 + seed));
            let mut spoilt = |low: f64| {
                let offsets = (0..x.len()).map(|_| [2.5, low].get(random.below(20)).copied());
                clean.iter().zip(offsets).map(|(y, offset)| y + offset.unwrap_or(0.0)).collect()
            };
            for (case, y) in
                [clean.clone(), clean.clone(), spoilt(2.5), spoilt(-2.5)].iter().enumerate()
            {
                let curve = method(&Data { sigma, ..Data::function(&x, y) }, case > 0);
                errors[case] += x.iter().map(|&x| (curve.value(x) - peak(x)).powi(2)).sum::<f64>();
            }
        }
        let [plain, clean, one_side, both] = errors.map(f64::sqrt);
        assert!(clean <= 1.15 * plain && one_side.max(both) <= 1.5 * clean, "{errors:?}");
    }
}

#[test]
fn the_curve_is_least_squares_on_the_rest_in_the_callers_order() {
    let (mut x, mut y) = noisy_peak(200, 3);
    x.reverse();
    y.reverse();
    let (mut sigma, knots) = (vec![0.05; 200], linspace(0.1, 0.9, 12));
    (y[20], y[21], y[150], y[90], sigma[90]) = (-999.0, 1e300, 4.0, f64::NAN, f64::INFINITY);
    let data = Data::function(&x, &y).with_sigma(&sigma);
    let curve = fit_with_knots_and_settings(&data, 3, &knots, &settings(true)).unwrap();
    assert_eq!(left_out(&curve), [20, 21, 90, 150]);
    let spline = smoothed(&data, true);
    assert_eq!((left_out(&spline), spline.report().points), (left_out(&curve), 196));
    assert_all_near(&spline.details().smoothed, &eval(&spline, &x, 0), 1e-10);
    assert!((0.005..0.05).contains(&spline.details().standard_errors[20]));
    assert_eq!(left_out(&Curve::load(&curve.save().unwrap()).unwrap()), left_out(&curve));

    left_out(&curve).into_iter().for_each(|i| sigma[i] = f64::INFINITY);
    let rest = Data::function(&x, &y).with_sigma(&sigma);
    let plain = fit_with_knots(&rest, 3, &knots, &Default::default()).unwrap();
    assert_eq!((eval(&curve, &x, 0), curve.report()), (eval(&plain, &x, 0), plain.report()));
}

#[test]
fn bursts_and_ends_are_left_out_and_the_domain_stays() {
    let (x, sine) = (linspace(0.0, 1.0, 200), |x: f64| (std::f64::consts::TAU * x).sin());
    let spoilt: Vec<usize> = (0..3).chain(90..102).chain([199]).collect();
    let mut y = noisy(sine, &x, 0.05, 4);
    spoilt.iter().for_each(|&i| y[i] += 2.5);
    let (data, mut periodic) = (Data::function(&x, &y), settings(true));
    periodic.options.closure = Closure::Closed;
    for curve in [
        fitted(&data, true),
        smoothed(&data, true),
        fit_with_settings(&data, 3, &periodic).unwrap(),
    ] {
        assert_eq!((left_out(&curve), curve.domain()), (spoilt.clone(), (0.0, 1.0)));
        assert_all_near(&eval(&curve, &x, 0), &x.iter().map(|&x| sine(x)).collect::<Vec<_>>(), 0.1);
        assert!(
            curve.report().largest_deviation < 0.2 && (0.04..0.06).contains(&curve.report().noise)
        );
    }
}

#[test]
fn sharp_features_and_coarse_readings_are_kept() {
    type Signal = (fn(f64) -> f64, f64);
    let signals: [Signal; 7] = [
        (|x| (-(x - 100.3).powi(2) / 4.0).exp(), 0.01),
        (|x| (-(x - 60.0).powi(2) / 18.0).exp(), 0.0),
        (|x| 1.0 / (1.0 + (x - 100.0).powi(2) / 4.0), 0.002),
        (|x| (x / 40.0).sin() + f64::from(x > 77.0), 0.01),
        (|x| (x - 80.5).abs(), 0.01),
        (|x| (-x / 4.0).exp(), 0.001),
        (|x| (3.0 * (x / 30.0).sin() + 0.6 * noise(x as usize)).round(), 0.0),
    ];
    let x = linspace(0.0, 199.0, 200);
    for (case, (f, noise)) in signals.into_iter().enumerate() {
        let mut y = noisy(f, &x, noise, 5);
        assert_eq!(outliers(&x, &y), [], "{case}");
        y[150] += 5.0;
        assert_eq!(outliers(&x, &y), [150], "{case}");
    }
}

#[test]
fn small_samples_lose_a_gross_outlier_and_nothing_else() {
    for n in [2, 4, 9, 12, 20] {
        let x = linspace(0.0, 1.0, n);
        let mut y = noisy(|x| x * x, &x, 0.01, n as u64);
        assert_eq!(outliers(&x, &y), []);
        y[n / 2] += 2.0;
        assert_eq!(outliers(&x, &y), if n > 4 { vec![n / 2] } else { vec![] });
    }
}

#[test]
fn sites_on_a_logarithmic_scale_keep_their_last_points() {
    let signals: [fn(f64) -> f64; 3] =
        [|x| (5.0 * x).sin(), |x| (3.0 * x).exp(), |x| (-5.0 * x).exp()];
    for (n, (case, f)) in
        [20, 50].into_iter().flat_map(|n| (0..).zip(signals).map(move |it| (n, it)))
    {
        let x: Vec<f64> =
            linspace(-4.0, 0.0, n).into_iter().map(|power| 10f64.powf(power)).collect();
        let mut y = noisy(f, &x, 0.01, case + 1);
        assert_eq!(outliers(&x, &y), [], "{n} {case}");
        y[n - 1] = -999.0;
        assert_eq!(outliers(&x, &y), [n - 1], "{n} {case}");
    }
}

#[test]
fn it_goes_with_a_shape_and_with_several_coordinates() {
    let x = linspace(0.0, 1.0, 100);
    let second = noisy(|x| 1e-6 * x.sqrt(), &x, 2e-8, 7);
    let mut y: Vec<f64> =
        noisy(|x| x * x, &x, 0.02, 6).into_iter().zip(second).flat_map(<[f64; 2]>::from).collect();
    (y[2 * 30], y[2 * 70 + 1]) = (3.0, 0.0);
    let mut settings = settings(true);
    settings.shape.increasing = true;
    let curve =
        fit_with_settings(&Data { dim: 2, ..Data::function(&x, &y) }, 3, &settings).unwrap();
    assert_eq!(left_out(&curve), [30, 70]);
    assert!(eval(&curve, &x, 1).iter().all(|&slope| slope > -1e-12));
    assert_near(at(&curve, x[30], 0), x[30] * x[30], 0.02);
    assert_refused(
        fit_with_settings(&Data::points(&y, 2), 3, &settings),
        ErrorKind::BadOption,
        "x is NULL",
    );
}
