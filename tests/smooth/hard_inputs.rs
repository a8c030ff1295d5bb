//! Ties, units, origins and extremes.

use crate::cases::{Case, KINDS, PERIODIC};
use crate::common::{Random, assert_all_near, assert_near, at, eval, linspace, noise};
use crate::{free, residual_sum};
use shinai::smooth::{SmoothOptions, Smoothing, smooth};
use shinai::{Data, ErrorKind, ShortfallKind};

const TIED_Y: [f64; 7] = [0.0, 1.0, 0.0, 1.0, 3.0, 0.0, 1.0];

fn noisy_sine() -> (Vec<f64>, Vec<f64>) {
    let u: Vec<f64> = (0..100).map(|i| i as f64 / 99.0).collect();
    let y = (0..100).map(|i| (std::f64::consts::TAU * u[i]).sin() + 0.4 * noise(i)).collect();
    (u, y)
}

#[test]
fn tied_sites() {
    let data = Data::function(&[0.0, 1.0, 2.0, 3.0, 3.0, 4.0, 5.0], &TIED_Y);
    assert_near(at(&free(&data, Smoothing::Lambda(1.0)), 3.0, 0), 1.201931385006, 1e-12);
    let met = free(&data, Smoothing::ResidualSum(2.5));
    assert!(met.shortfall().is_none());
    assert_near(residual_sum(&met, &data), 2.5, 2.5e-8);
    let closest = free(&data, Smoothing::ResidualSum(1.0));
    assert_eq!(closest.shortfall().unwrap().kind(), ShortfallKind::TargetNotReached);
    assert_near(closest.report().residual_sum, 2.0, 1e-14);
}

#[test]
fn nearly_tied_sites() {
    let data = Data::function(&[0.0, 1.0, 2.0, 3.0, 3.0 + 1e-12, 4.0, 5.0], &TIED_Y);
    let curve = free(&data, Smoothing::Lambda(1.0));
    assert_near(at(&curve, 3.0, 0), 1.201931385006, 2e-12);
    assert_near(at(&curve, 3.0, 1), 0.0199237611, 1e-10);
    assert_near(at(&curve, 3.0 + 5e-13, 1), 0.0199237611, 1e-10);
}

#[test]
fn a_curve_that_parts_a_near_tie_says_that_it_has_lost_digits() {
    let data = Data::function(&[0.0, 1.0, 2.0, 3.0, 3.0 + 1e-13, 4.0, 5.0], &TIED_Y);
    for smoothing in [Smoothing::ResidualSum(1.0), Smoothing::Tolerance(0.1), Smoothing::P(1.0)] {
        let curve = free(&data, smoothing);
        let shortfall = curve.shortfall().unwrap();
        assert_eq!(shortfall.kind(), ShortfallKind::TargetNotReached);
        assert!(shortfall.to_string().contains("x[3] and x[4]"), "{shortfall}");
    }
    assert!(free(&data, Smoothing::ResidualSum(2.5)).shortfall().is_none());
}

#[test]
fn a_near_tie_at_an_end_keeps_the_slope_that_continues_the_curve() {
    let tied = free(
        &Data::function(&[0.3, 0.3, 1.0, 2.0, 3.0, 4.0, 4.0], &TIED_Y),
        Smoothing::Lambda(1.0),
    );
    let x = [0.3, 0.1 + 0.2, 1.0, 2.0, 3.0, 4.0 - 1e-13, 4.0];
    let near = free(&Data::function(&x, &TIED_Y), Smoothing::Lambda(1.0));
    for derivative in 0..3 {
        let places = [-2.0, 0.3, 0.5, 4.0, 9.0];
        assert_all_near(
            &eval(&near, &places, derivative),
            &eval(&tied, &places, derivative),
            1e-11,
        );
    }
    // Both sites stay knots if the curve has to tell them apart.
    let through = free(&Data::function(&x[1..], &TIED_Y[1..]), Smoothing::Lambda(0.0));
    assert_eq!(through.bspline().unwrap().interior_knots().len(), 4);
    assert_all_near(&through.details().smoothed, &TIED_Y[1..], 1e-13);
}

#[test]
fn automatic_smoothing_ignores_the_units_and_the_origin_of_x() {
    let (u, y) = noisy_sine();
    let expected = free(&Data::function(&u, &y), Smoothing::Automatic);
    let scaled =
        [1e-300, 1e-6, 1e-3, 7.0, 1e3, 1e6, 1e300].map(|l| u.iter().map(|u| l * u).collect());
    let far: Vec<f64> = (0..100).map(|i| 1.7e9 + i as f64).collect();
    for x in scaled.iter().chain([&far]) {
        let curve = free(&Data::function(x, &y), Smoothing::Automatic);
        assert_near(curve.report().degrees_of_freedom, 8.654, 5e-4);
        assert_near(curve.report().gcv, 0.0162104, 5e-8);
        assert_all_near(&eval(&curve, x, 0), &expected.details().smoothed, 1e-11);
    }
}

#[test]
fn the_units_and_the_origin_of_y_and_sigma_change_nothing() {
    let (x, y) = noisy_sine();
    let ways = |unit: f64| {
        [Smoothing::ResidualSum(100.0), Smoothing::Tolerance(0.22 * unit), Smoothing::Automatic]
    };
    let expected =
        ways(1.0).map(|way| free(&Data::function(&x, &y).with_sigma(&[0.125; 100]), way));
    for (unit, origin, tolerance) in [(1e-300, 0.0, 1e-8), (1e290, 0.0, 1e-8), (1.0, 1e9, 1e-5)] {
        let (moved, sigma): (Vec<f64>, _) =
            (y.iter().map(|y| origin + unit * y).collect(), [0.125 * unit; 100]);
        for (way, expected) in ways(unit).into_iter().zip(&expected) {
            let curve = free(&Data::function(&x, &moved).with_sigma(&sigma), way);
            let back: Vec<f64> = eval(&curve, &x, 0).iter().map(|f| (f - origin) / unit).collect();
            assert_all_near(&back, &expected.details().smoothed, tolerance);
            let errors: Vec<f64> =
                curve.details().standard_errors.iter().map(|e| e / unit).collect();
            assert_all_near(&errors, &expected.details().standard_errors, tolerance);
        }
    }
}

#[test]
fn large_lambda_gives_the_least_squares_line() {
    let x = linspace(0.0, 1.0, 50);
    let y: Vec<f64> = x.iter().map(|x| x * x).collect();
    // By symmetry the line has slope 1.
    let line: Vec<f64> = x.iter().map(|x| x - 0.5 + y.iter().sum::<f64>() / 50.0).collect();
    for (lambda, tolerance) in [(1e12, 1e-11), (1e300, 1e-15), (f64::INFINITY, 1e-15)] {
        let curve = free(&Data::function(&x, &y), Smoothing::Lambda(lambda));
        assert_all_near(&eval(&curve, &x, 0), &line, tolerance);
    }
}

#[test]
fn two_sites_constant_data_and_exact_lines_give_the_line() {
    let x = linspace(-1.0, 4.0, 30);
    let line: Vec<f64> = x.iter().map(|x| 0.3 * x - 0.7).collect();
    for (x, y) in [(&x[..2], &line[..2]), (&x, &line), (&x, &[0.0; 30]), (&x, &[0.1; 30])] {
        for smoothing in
            [Smoothing::ResidualSum(1e-20), Smoothing::Tolerance(1e-9), Smoothing::Automatic]
        {
            let curve = free(&Data::function(x, y), smoothing);
            assert!(curve.shortfall().is_none());
            assert_eq!(
                (curve.report().lambda, curve.report().degrees_of_freedom),
                (f64::INFINITY, 2.0)
            );
            assert_all_near(&eval(&curve, x, 0), y, 1e-15);
        }
    }
}

#[test]
fn an_infinite_sigma_leaves_its_point_out() {
    let (x, mut y) = noisy_sine();
    let mut sigma = [0.1; 100];
    let expected =
        free(&Data::function(&x[1..], &y[1..]).with_sigma(&sigma[1..]), Smoothing::Automatic);
    (y[0], sigma[0]) = (f64::NAN, f64::INFINITY);
    let curve = free(&Data::function(&x, &y).with_sigma(&sigma), Smoothing::Automatic);
    assert_eq!(curve.report(), expected.report());
    assert_all_near(&curve.details().smoothed, &eval(&expected, &x, 0), 1e-14);
    assert_eq!(curve.details().standard_errors[0], f64::INFINITY);
    assert_eq!(curve.details().standard_errors[1..], expected.details().standard_errors[..]);
}

#[test]
fn sites_too_close_to_tell_apart_are_reported() {
    let data = Data::function(&[0.0, 1e-200, 1.0, 2.0], &[0.0, 1.0, 0.0, 1.0]);
    let curve = smooth(&data, Smoothing::Lambda(0.0), &SmoothOptions::default()).unwrap();
    assert!(curve.shortfall().unwrap().message().contains("too close"));
    assert_all_near(&curve.details().smoothed, &[0.5, 0.5, 0.0, 1.0], 1e-14);
}

#[test]
fn extreme_numbers_give_a_refusal_or_a_result_without_nan() {
    let mut random = Random(16);
    let sizes = [5e-324, 1e-310, 1e-200, 1e-45, 1e-17, 1.0, 1e17, 1e45, 1e200, 1e301, 5e307];
    let mut results = 0;
    for trial in 0..12_000 {
        let (n, kind) = (2 + random.below(7), trial % KINDS.count());
        let mut case =
            Case::new(&mut random, n, 1 + trial % 2, kind, 4, [0.0, 8.0, 24.0][trial % 3]);
        for values in [&mut case.x, &mut case.y, &mut case.sigma].into_iter().chain(&mut case.given)
        {
            let (way, all) = (random.below(4), sizes[random.below(sizes.len())]);
            for value in values {
                *value *= [1.0, 1.0, all, sizes[random.below(sizes.len())]][way];
            }
        }
        let size = sizes[random.below(sizes.len())] * random.below(3) as f64;
        let smoothing = [
            Smoothing::ResidualSum(size),
            Smoothing::MeanDeviation(size),
            Smoothing::Tolerance(size),
            Smoothing::Lambda(size),
            Smoothing::DegreesOfFreedom(random.between(0.0, 9.0)),
            Smoothing::Automatic,
        ][random.below(6)];
        match smooth(&case.data(), smoothing, &case.options()) {
            Ok(curve) => {
                let text =
                    format!("{:?} {:?} {:?}", curve.report(), curve.details(), curve.shortfall());
                assert!(!text.contains("NaN"), "trial {trial}: {text}");
                results += 1;
            }
            Err(error) => {
                let expected = [
                    ErrorKind::Overflow,
                    ErrorKind::BadValue,
                    ErrorKind::NotFinite,
                    ErrorKind::TooFewPoints,
                ];
                assert!(expected.contains(&error.kind()), "trial {trial}: {error}");
                assert!(
                    !error.message().contains("NaN"),
                    "trial {trial}: {error} {smoothing:?} {:?} {:?}",
                    case.data(),
                    case.options()
                );
            }
        }
    }
    assert!(results > 6000, "only {results} results");
}

#[test]
fn a_small_stack_is_enough_for_many_coordinates() {
    let search = || {
        let case = Case::new(&mut Random(17), 90, 200, PERIODIC, 9, 1.0);
        let ways = [Smoothing::ResidualSum(1e5), Smoothing::Tolerance(3.0), Smoothing::Automatic];
        for curve in ways.map(|way| case.smooth(way)) {
            assert_near(
                residual_sum(&curve, &case.data()) / curve.report().residual_sum,
                1.0,
                1e-9,
            );
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(search).unwrap().join().unwrap();
}
