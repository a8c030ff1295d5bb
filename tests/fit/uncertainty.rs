//! Standard errors, against the response to each datum and against the truth.

use crate::common::*;
use crate::*;
use shinai::data::Closure;
use shinai::fit::{
    FitOptions, FitSettings, fit, fit_by_insertion, fit_free_knots, fit_with_knots,
    fit_with_settings,
};
use shinai::smooth::{SmoothOptions, Smoothing, smooth, smooth_of_degree};
use shinai::{ErrorKind, Extrapolation};

const RULES: [Extrapolation; 5] = [
    Extrapolation::Extend,
    Extrapolation::Linear,
    Extrapolation::Hold,
    Extrapolation::Zero,
    Extrapolation::Wrap,
];

fn errors(curve: &Curve, x: &[f64], derivative: usize) -> Vec<f64> {
    let mut errors = vec![0.0; x.len()];
    curve.uncertainty(x, derivative, &mut errors).unwrap();
    errors
}

/// The curves that a linear method makes of one standard error at each point alone.
fn responses(sigma: &[f64], method: impl Fn(&[f64]) -> Curve) -> Vec<Curve> {
    let n = sigma.len();
    (0..n)
        .map(|i| method(&(0..n).map(|j| f64::from(i == j) * sigma[i]).collect::<Vec<_>>()))
        .collect()
}

fn scatter(responses: &[Curve], x: &[f64], derivative: usize) -> Vec<f64> {
    x.iter()
        .map(|&x| responses.iter().fold(0.0, |sum, it| at(it, x, derivative).hypot(sum)))
        .collect()
}

#[track_caller]
fn assert_proportion(found: &[f64], expected: &[f64], tolerance: f64) {
    // Where pins settle the curve, its errors are 0 but for rounding.
    let floor = 1e-3 * expected.iter().copied().fold(1e-3, f64::max);
    let misses: Vec<f64> =
        found.iter().zip(expected).map(|(a, b)| (a - b) / b.max(floor)).collect();
    assert_all_near(&misses, &vec![0.0; found.len()], tolerance);
}

#[test]
fn on_given_knots_they_are_the_propagated_errors_under_every_rule() {
    let places = linspace(-0.2, 1.3, 23);
    for seed in 0..40 {
        let mut random = Random(seed);
        let (x, degree, count) = (random.sites(60), 1 + random.below(6), 1 + random.below(12));
        let sigma: Vec<f64> = x.iter().map(|_| random.between(0.2, 2.0)).collect();
        let knots: Vec<f64> = random.sites(count).iter().map(|t| 0.1 + 0.8 * t).collect();
        let mut options =
            FitOptions { extrapolation: Some(RULES[random.below(5)]), ..Default::default() };
        match seed % 4 {
            0 => options.closure = Closure::Period(1.0),
            1 => (options.start.value, options.end_slope) = (pin(&[0.0]), pin(&[0.0])),
            2 => (options.end.value, options.end_slope) = (pin(&[0.0]), pin(&[0.0])),
            _ => {}
        }
        let method = |y: &[f64]| {
            fit_with_knots(&Data::function(&x, y).with_sigma(&sigma), degree, &knots, &options)
                .unwrap()
        };
        let (curve, responses) = (method(&random.values(60)), responses(&sigma, method));
        for order in 0..=degree + 1 {
            assert_proportion(
                &errors(&curve, &places, order),
                &scatter(&responses, &places, order),
                1e-6,
            );
        }
    }
}

#[test]
fn without_sigma_a_line_has_the_textbooks_errors() {
    let (x, y) = ([0.0, 1.0, 2.0, 3.0], [0.0, 2.0, 1.0, 3.0]);
    let line = fit_with_knots(&Data::function(&x, &y), 1, &[], &Default::default()).unwrap();
    // The residual sum is 1.8, on two degrees of freedom, and x has a sum of squares of 5.
    assert_all_near(
        &errors(&line, &[1.5, 0.0], 0),
        &[(0.9f64 / 4.0).sqrt(), 0.63f64.sqrt()],
        1e-14,
    );
    assert_near(errors(&line, &[7.0], 1)[0], (0.9f64 / 5.0).sqrt(), 1e-14);
    let cubic = fit_with_knots(&Data::function(&x, &y), 3, &[], &Default::default()).unwrap();
    assert_refused(cubic.uncertainty(&[1.0], 0, &mut [0.0]), ErrorKind::Undetermined, "give sigma");
}

#[test]
fn a_smoothing_spline_has_its_standard_errors_and_widens_the_noise_by_as_much() {
    for seed in 0..32 {
        let mut random = Random(seed);
        let mut x = random.sites(70);
        (x[11], x[41], x[42]) = (x[10], x[40] + 1e-13, x[40] + 2e-13);
        let sigma: Vec<f64> = x.iter().map(|_| random.between(0.5, 2.0)).collect();
        let cases = [
            (3, 1e-6),
            (3, 1e-3),
            (3, 1.0),
            (3, f64::INFINITY),
            (1, 0.1),
            (5, 1e-7),
            (7, 1e-9),
            (11, 1e-15),
        ];
        let (degree, lambda) = cases[seed as usize / 4];
        let mut options = SmoothOptions::default();
        match seed % 4 {
            0 => options.closure = Closure::Period(1.0),
            _ if degree == 1 => options.end.value = pin(&[0.0]),
            1 => (options.start.value, options.end.slope) = (pin(&[0.0]), pin(&[0.0])),
            2 => (options.start.value, options.start.slope) = (pin(&[0.0]), pin(&[0.0])),
            _ => {}
        }
        let method = |y: &[f64]| {
            smooth_of_degree(
                &Data::function(&x, y).with_sigma(&sigma),
                degree,
                Smoothing::Lambda(lambda),
                &options,
            )
            .unwrap()
        };
        let (curve, responses) = (method(&random.values(70)), responses(&sigma, method));
        assert_proportion(&errors(&curve, &x, 0), &curve.details().standard_errors, 1e-3);
        let places = linspace(0.1, 0.9, 12);
        let (values, of_noise) = (errors(&curve, &places, 0), scatter(&responses, &places, 0));
        // Higher derivatives see the knots that heavy smoothing lets the errors do without.
        for order in (1..=degree.div_ceil(2).min(3)).filter(|_| lambda.is_finite()) {
            let mut expected = scatter(&responses, &places, order);
            (0..places.len()).for_each(|i| expected[i] *= values[i] / of_noise[i]);
            assert_proportion(&errors(&curve, &places, order), &expected, 0.02);
        }
    }
}

#[test]
fn a_band_of_95_percent_covers_the_truth_that_often() {
    type Signal = (fn(f64) -> f64, usize, f64);
    let signals: [Signal; 4] = [
        (|x| (12.0 * x).sin(), 200, 0.1),
        (|x| (-5.0 * x).exp(), 100, 0.01),
        (|x| 1.0 / (1.0 + 100.0 * (x - 0.5).powi(2)), 150, 0.02),
        (|x| (5.0 * x).sin(), 25, 0.1),
    ];
    let (places, mut shares) = (linspace(0.0, 1.0, 100), [[0.0; 2]; 3]);
    for ((f, n, noise), seed) in signals.iter().flat_map(|&it| (0..8).map(move |seed| (it, seed))) {
        let (x, mut random) = (linspace(0.0, 1.0, n), Random(seed));
        let y: Vec<f64> = x.iter().map(|&x| f(x) + noise * random.gaussian()).collect();
        let (data, sigma, options) = (Data::function(&x, &y), vec![noise; n], Default::default());
        let curves = [
            fit(&data, 3, &options),
            fit_by_insertion(&data.with_sigma(&sigma), 3, &options),
            smooth(&data, Smoothing::Automatic, &Default::default()),
        ];
        for (shares, curve) in shares.iter_mut().zip(curves.map(Result::unwrap)) {
            for (order, share) in shares.iter_mut().enumerate() {
                let truth = |x: f64| [f(x), (f(x + 1e-6) - f(x - 1e-6)) / 2e-6][order];
                for (&x, error) in places.iter().zip(errors(&curve, &places, order)) {
                    *share +=
                        f64::from((at(&curve, x, order) - truth(x)).abs() <= 1.96 * error) / 3200.0;
                }
            }
        }
    }
    assert!(shares.as_flattened().iter().all(|share| (0.9..0.98).contains(share)), "{shares:?}");
}

#[test]
fn they_follow_the_units_and_survive_copies_but_not_edits() {
    let ((x, y), places) = (noisy_peak(120, 5), linspace(-0.1, 1.1, 9));
    let methods: [fn(&Data) -> shinai::Result<Curve>; 3] = [
        |data| fit_with_knots(data, 3, &[], &Default::default()),
        |data| fit_free_knots(data, 3, 2, &Default::default()),
        |data| smooth(data, Smoothing::DegreesOfFreedom(9.0), &Default::default()),
    ];
    for method in methods {
        let curve = method(&Data::function(&x, &y)).unwrap();
        let expected = errors(&curve, &places, 1);
        for copy in [curve.clone(), Curve::load(&curve.save().unwrap()).unwrap()] {
            assert_eq!(errors(&copy, &places, 1), expected);
        }
        let times =
            |values: &[f64], factor: f64| values.iter().map(|v| v * factor).collect::<Vec<_>>();
        let other = method(&Data::function(&times(&x, 1e-100), &times(&y, 1e150))).unwrap();
        assert_proportion(
            &errors(&other, &times(&places, 1e-100), 1),
            &times(&expected, 1e250),
            1e-3,
        );
        assert!(errors(&curve, &[f64::NAN], 0)[0].is_nan());
        let slope = curve.derivative(1).unwrap();
        assert_refused(slope.uncertainty(&[0.5], 0, &mut [0.0]), ErrorKind::Unsupported, "derived");
        let strict = curve.with_extrapolation(Extrapolation::Error);
        assert_refused(
            strict.uncertainty(&[2.0], 0, &mut [0.0]),
            ErrorKind::OutOfDomain,
            "x[0] = 2",
        );
    }
}

#[test]
fn between_sparse_standards_the_band_is_of_the_size_of_the_error() {
    let x: Vec<f64> =
        [0.0, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0].into_iter().flat_map(|x| [x; 3]).collect();
    let (truth, places) = (|x: f64| x / (x + 20.0), linspace(0.0, 100.0, 50));
    let (sigma, mut settings, mut share) = ([0.01; 24], FitSettings::default(), 0.0);
    settings.allows_chance = true;
    for (seed, is_shaped) in (0..10).flat_map(|seed| [(seed, false), (seed, true)]) {
        let mut random = Random(seed);
        let y: Vec<f64> = x.iter().map(|&x| truth(x) + 0.01 * random.gaussian()).collect();
        (settings.shape.increasing, settings.shape.concave) = (is_shaped, is_shaped);
        let data = Data::function(&x, &y).with_sigma(&sigma);
        let curve = fit_with_settings(&data, 3, &settings).unwrap();
        for (&x, error) in places.iter().zip(errors(&curve, &places, 0)) {
            assert!(error < 1.0, "the error at {x} is {error}, above the range of the data");
            share += f64::from((curve.value(x) - truth(x)).abs() <= 1.96 * error) / 1000.0;
        }
    }
    assert!(share > 0.9, "{share}");
}
