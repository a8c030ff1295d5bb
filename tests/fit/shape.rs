//! Fits with a shape, against a dense quadratic programme and the truth.

use crate::common::*;
use crate::inequalities::{Row, dense_programme};
use crate::*;
use shinai::ErrorKind;
use shinai::data::Closure;
use shinai::fit::{FitSettings, fit_with_knots_and_settings, fit_with_settings};

/// The settings for a sum of C's constants.
fn shaped(sum: usize) -> FitSettings<'static> {
    let mut settings = FitSettings::default();
    let shape = &mut settings.shape;
    [shape.increasing, shape.decreasing, shape.convex, shape.concave, shape.nonnegative] =
        [1, 2, 4, 8, 16].map(|part| sum & part != 0);
    settings
}

/// The signs of the value, the slope and the second derivative.
fn signs(sum: usize) -> [f64; 3] {
    let has = |part: usize| f64::from(sum & part != 0);
    [has(16), has(1) - has(2), has(4) - has(8)]
}

/// Checks differences of the values, which see corners and jumps too.
#[track_caller]
fn assert_shape(curve: &Curve, sum: usize) {
    let mut values = eval(curve, &linspace(curve.domain().0, curve.domain().1, 1001), 0);
    for sign in signs(sum) {
        assert!(values.iter().all(|value| sign * value > -1e-11), "shape {sum}");
        values = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    }
}

/// The coefficients of a derivative, each as weights on the spline's own.
fn derivative_rows(knots: &[f64], degree: usize, order: usize) -> Vec<Vec<f64>> {
    let n = knots.len() - degree - 1;
    let mut rows: Vec<Vec<f64>> =
        (0..n).map(|i| (0..n).map(|j| f64::from(i == j)).collect()).collect();
    for step in 1..=order {
        let width =
            |i: usize| if step > degree { 1.0 } else { knots[i + degree + 1] - knots[i + step] };
        let row = |i: usize| (0..n).map(|j| (rows[i + 1][j] - rows[i][j]) / width(i)).collect();
        rows = (0..rows.len() - 1).map(row).collect();
    }
    rows
}

#[test]
fn given_knots_agree_with_a_dense_programme() {
    /// The weight with which the dense problem meets a pin.
    const PIN: f64 = 1e5;
    for seed in 0..120 {
        let mut random = Random(seed);
        let (degree, x) = (1 + random.below(5), random.sites(50));
        let y: Vec<f64> = x.iter().map(|x| (7.0 * x).sin() + 0.3 * random.gaussian()).collect();
        let sigma: Vec<f64> = x.iter().map(|_| random.between(0.5, 2.0)).collect();
        let count = 1 + random.below(6);
        let knots: Vec<f64> = random.sites(count).iter().map(|t| 0.1 + 0.8 * t).collect();
        let sum = random.below(3) + 4 * random.below(3) + 16 * random.below(2);
        let (mut settings, upper, pinned) = (shaped(sum), [random.between(0.4, 1.0)], [0.2]);
        settings.shape.upper_bound = Some(&upper);
        settings.options.start.value = (seed % 3 == 0).then_some(&pinned);
        let data = Data::function(&x, &y).with_sigma(&sigma);
        let curve = fit_with_knots_and_settings(&data, degree, &knots, &settings).unwrap();
        assert_shape(&curve, sum);

        let spline = curve.bspline().unwrap();
        let (all, n) = (spline.knot_vector(), spline.coefficient_count());
        let row = |i: usize| {
            let basis = |j| slow_basis(all, degree, j, x[i].min(x[49] - 1e-15), 0) / sigma[i];
            (0, (0..n).map(basis).collect(), y[i] / sigma[i])
        };
        let mut rows: Vec<Row> = (0..x.len()).map(row).collect();
        rows.extend(settings.options.start.value.map(|value| (0, vec![PIN], PIN * value[0])));
        let mut limits: Vec<Row> = (0..n).map(|i| (i, vec![-1.0], -upper[0])).collect();
        for (order, sign) in signs(sum).into_iter().enumerate().filter(|(_, sign)| *sign != 0.0) {
            let signed = |row: &Vec<f64>| (0, row.iter().map(|entry| sign * entry).collect(), 0.0);
            limits.extend(derivative_rows(all, degree, order).iter().map(signed));
        }
        assert_all_near(
            spline.coefficients(),
            &dense_programme(n, &rows, &limits).unwrap().0,
            1e-7,
        );
        assert_near(curve.report().residual_sum, measured_sum(&curve, &data), 1e-9);
    }
}

#[test]
fn corners_jumps_steps_periods_and_coordinates_keep_their_shapes() {
    let (x, y) = noisy_peak(80, 1);
    let data = Data::function(&x, &y);
    for (degree, sum) in [(0, 1), (0, 18), (1, 4), (2, 9), (3, 4), (3, 2), (9, 21)] {
        let knots = [vec![0.3; degree.max(1)], vec![0.6; degree + 1]].concat();
        let curve = fit_with_knots_and_settings(&data, degree, &knots, &shaped(sum)).unwrap();
        assert_shape(&curve, sum);
    }
    let (mut settings, knots) = (shaped(16), linspace(0.1, 0.9, 9));
    settings.options.closure = Closure::Period(1.0);
    let single = fit_with_knots_and_settings(&data, 3, &knots, &settings).unwrap();
    assert_shape(&single, 16);
    assert_near(at(&single, x[0], 1), at(&single, single.domain().1, 1), 1e-9);
    let pairs: Vec<f64> = y.iter().flat_map(|&y| [-y, y]).collect();
    let both = Data { y: &pairs, dim: 2, ..data };
    let both = fit_with_knots_and_settings(&both, 3, &knots, &settings).unwrap();
    let second: Vec<f64> = eval(&both, &x, 0).into_iter().skip(1).step_by(2).collect();
    assert_all_near(&second, &eval(&single, &x, 0), 1e-9);
}

#[test]
fn a_distribution_function_is_monotone_and_closer_to_the_truth() {
    let (x, truth) = (linspace(0.0, 1.0, 150), |x: f64| 0.5 + 0.5 * (14.0 * (x - 0.4)).tanh());
    let (mut settings, sigma, mut errors) = (shaped(17), [0.03; 150], [0.0; 2]);
    (settings.shape.upper_bound, settings.allows_chance) = (pin(&[1.0]), true);
    for seed in 0..10 {
        let mut random = Random(seed);
        let y: Vec<f64> = x.iter().map(|&x| truth(x) + 0.03 * random.gaussian()).collect();
        let data = Data { sigma: (seed % 2 == 0).then_some(&sigma), ..Data::function(&x, &y) };
        let curves = [settings, shaped(0)].map(|it| fit_with_settings(&data, 3, &it).unwrap());
        assert_shape(&curves[0], 17);
        assert!(shortfall(&curves[0]).is_none() && curves[0].value(9.0) <= 1.0);
        for (error, curve) in errors.iter_mut().zip(&curves) {
            *error += x.iter().map(|&x| (curve.value(x) - truth(x)).powi(2)).sum::<f64>();
        }
    }
    assert!(errors[0] < errors[1], "{errors:?}");
}

#[test]
fn the_promise_of_sigma_is_kept_or_reported() {
    let (x, sigma) = (linspace(0.0, 1.0, 200), [1e-4; 200]);
    let bell: Vec<f64> = x.iter().map(|x| (-200.0 * (x - 0.5) * (x - 0.5)).exp()).collect();
    let data = Data::function(&x, &bell).with_sigma(&sigma);
    let curve = fit_with_settings(&data, 3, &shaped(16)).unwrap();
    assert_shape(&curve, 16);
    assert!(shortfall(&curve).is_none() && measured_sum(&curve, &data) <= 200.0);
    let curve = fit_with_settings(&data, 3, &shaped(1)).unwrap();
    assert_shape(&curve, 1);
    assert!(curve.shortfall().unwrap().message().contains("the data lack that shape"));
}

#[test]
fn a_steep_pinned_slope_gets_a_knot_or_an_error() {
    let x = linspace(0.0, 1.0, 60);
    let y: Vec<f64> = (0..60).map(|i| x[i] + 0.05 * noise(i)).collect();
    let (data, mut settings) = (Data::function(&x, &y), shaped(1));
    (settings.options.start.value, settings.options.start_slope) = (pin(&[0.0]), pin(&[40.0]));
    (settings.options.end.value, settings.options.max_knots) = (pin(&[1.0]), None);
    let refusal = fit_with_knots_and_settings(&data, 3, &[0.5], &settings);
    assert_refused(refusal, ErrorKind::BadOption, "a knot nearer its end");
    let curve = fit_with_settings(&data, 3, &settings).unwrap();
    assert_shape(&curve, 1);
    assert_all_near(
        &[at(&curve, 0.0, 0), at(&curve, 0.0, 1), at(&curve, 1.0, 0)],
        &[0.0, 40.0, 1.0],
        1e-9,
    );
}

#[test]
fn a_bound_holds_where_only_the_slope_is_pinned() {
    let x = linspace(0.0, 1.0, 40);
    let y: Vec<f64> = x.iter().map(|x| 0.6 - 4.0 * (x - 0.5) * (x - 0.5)).collect();
    let mut settings = shaped(16);
    (settings.options.start_slope, settings.options.end_slope) = (pin(&[4.0]), pin(&[-4.0]));
    let curve = fit_with_knots_and_settings(&Data::function(&x, &y), 3, &[0.5], &settings).unwrap();
    assert_shape(&curve, 16);
    assert_all_near(
        &[eval(&curve, &[0.0, 1.0], 0), eval(&curve, &[0.0, 1.0], 1)].concat(),
        &[0.0, 0.0, 4.0, -4.0],
        1e-9,
    );
}

#[test]
fn contradictions_are_named() {
    type Change = fn(&mut FitSettings);
    let cases: [(usize, Change, &str); 12] = [
        (0, |it| it.corner_angle = Some(0.5), "corner_angle is set"),
        (0, |it| it.follows_polygon = true, "follow_polygon is set"),
        (
            20,
            |it| (it.options.start_slope, it.options.end.value) = (pin(&[1.0]), pin(&[0.6])),
            "convex, but start_slope[0] = 1 and the chord that the bounds allow",
        ),
        (3, |_| {}, "both increasing and decreasing"),
        (4, |it| it.options.closure = Closure::Closed, "convex, which no periodic curve is"),
        (16, |it| it.shape.upper_bound = pin(&[-1.0]), "nonnegative, but upper_bound[0] = -1"),
        (16, |it| it.options.end.value = pin(&[-2.0]), "end_value[0] = -2 is below"),
        (2, |it| it.options.start_slope = pin(&[1.0]), "decreasing, but start_slope[0] = 1"),
        (
            1,
            |it| (it.options.start.value, it.options.end.value) = (pin(&[1.0]), pin(&[0.0])),
            "increasing, but start_value[0] = 1 and end_value[0] = 0",
        ),
        (
            8,
            |it| (it.options.start_slope, it.options.end_slope) = (pin(&[0.0]), pin(&[1.0])),
            "concave, but start_slope[0] = 0 and end_slope[0] = 1",
        ),
        (
            16,
            |it| (it.options.start.value, it.options.start_slope) = (pin(&[0.0]), pin(&[-1.0])),
            "takes the curve below",
        ),
        (
            0,
            |it| (it.shape.lower_bound, it.shape.upper_bound) = (pin(&[1.0]), pin(&[0.0])),
            "lower_bound[0] = 1 is above upper_bound[0] = 0",
        ),
    ];
    let (x, y) = noisy_peak(30, 2);
    for (sum, change, text) in cases {
        let (data, mut settings) = (Data::function(&x, &y), shaped(sum));
        change(&mut settings);
        assert_refused(fit_with_settings(&data, 3, &settings), ErrorKind::BadOption, text);
        assert_refused(
            fit_with_knots_and_settings(&data, 3, &[0.5], &settings),
            ErrorKind::BadOption,
            text,
        );
    }
}

#[test]
fn a_conflict_does_not_hide_in_a_tiny_span() {
    // Only a constant is increasing between equal values.
    let ((x, y), mut settings) = (noisy_peak(40, 3), shaped(9));
    (settings.options.start.value, settings.options.end.value) = (pin(&[0.0]), pin(&[0.0]));
    settings.options.start_slope = pin(&[1.0]);
    let result = fit_with_settings(&Data::function(&x, &y), 3, &settings);
    assert_refused(result, ErrorKind::BadOption, "meets the pins");
}

#[test]
fn a_square_wave_with_a_jump_at_its_seam_has_bounds_and_errors() {
    for seed in 0..8 {
        let x = Random(seed).sites(150);
        let y: Vec<f64> = x.iter().map(|&x| f64::from(x > 0.5)).collect();
        for mut settings in [shaped(0), shaped(16)] {
            settings.options.closure = Closure::Period(1.1);
            let curve = fit_with_settings(&Data::function(&x, &y), 3, &settings).unwrap();
            assert_shape(&curve, 16 * usize::from(settings.shape.nonnegative));
            assert_all_near(&eval(&curve, &[0.25, 0.75], 0), &[0.0, 1.0], 0.01);
            let mut error = [f64::NAN];
            curve.uncertainty(&[0.25], 0, &mut error).unwrap();
            assert!(error[0] < 0.01);
        }
    }
}

#[test]
fn very_uneven_sites_take_a_shape() {
    let x: Vec<f64> =
        linspace(-5.0, 0.0, 12).iter().map(|&t| 1.7e9 + 3600.0 * 10f64.powf(t)).collect();
    let y: Vec<f64> = (0..12).map(|i| f64::from(i == 11)).collect();
    let mut settings = shaped(21);
    settings.options.end.value = pin(&[1.0]);
    let curve = fit_with_settings(&Data::function(&x, &y), 3, &settings).unwrap();
    assert_all_near(&eval(&curve, &x, 0), &y, 0.05);
    assert_shape(&curve, 17);
}
