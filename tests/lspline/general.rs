//! General L-splines, and trigonometric ones.

use crate::common::*;
use crate::{X, Y, quadrature, under_tension, with_roots};
use shinai::data::Closure;
use shinai::interpolate::{self, End};
use shinai::lspline::{
    LSplineOptions, Operator, interpolate_lspline, interpolate_trigonometric, tension,
};
use shinai::{Curve, Data, ErrorKind};

fn clamped<'a>(start: &'a [f64], end: &'a [f64]) -> LSplineOptions<'a> {
    LSplineOptions {
        start_derivatives: Some(start),
        end_derivatives: Some(end),
        ..LSplineOptions::default()
    }
}

fn periodic(period: f64) -> LSplineOptions<'static> {
    LSplineOptions { closure: Closure::Period(period), ..LSplineOptions::default() }
}

#[track_caller]
fn assert_same(curve: &Curve, expected: &Curve, tolerance: f64) {
    let queries = linspace(curve.domain().0, curve.domain().1, 211);
    for order in 0..2 {
        let expected = eval(expected, &queries, order);
        let size = expected.iter().fold(1.0, |most, value| value.abs().max(most));
        assert_all_near(&eval(curve, &queries, order), &expected, tolerance * size);
    }
}

#[test]
fn the_polynomial_case_is_the_ordinary_interpolant() {
    let mut random = Random(6);
    for m in 1..=8 {
        let (x, y, ends) = (random.sites(24), random.values(48), random.values(2 * (m - 1)));
        let (data, operator) =
            (Data { dim: 2, ..Data::function(&x, &y) }, Operator::polynomial(m).unwrap());
        let ordinary = |end| {
            interpolate::interpolate(
                &data,
                2 * m - 1,
                &interpolate::InterpolateOptions { start: end, end, ..Default::default() },
            )
        };
        for (options, expected) in [
            (LSplineOptions::default(), ordinary(End::Natural)),
            (clamped(&ends, &ends), ordinary(End::Clamped(&ends))),
            (
                periodic(1.0),
                interpolate::interpolate_periodic(&data, 1.0, 2 * m - 1, &Default::default()),
            ),
        ] {
            let tolerance = if m <= 5 { 1e-12 } else { 1e-10 };
            assert_same(
                &interpolate_lspline(&data, &operator, &options).unwrap(),
                &expected.unwrap(),
                tolerance,
            );
        }
    }
}

#[test]
fn polynomial_hermite_data_give_the_ordinary_interpolant() {
    let (x, counts, y) = ([2.0, 0.0, 0.7, 3.0, 1.5], [1, 2, 3, 1, 2], Random(7).values(9));
    let (data, end) = (Data::function(&x, &y), [0.5, -2.0]);
    let options = LSplineOptions {
        counts: Some(&counts),
        end_derivatives: Some(&end),
        ..LSplineOptions::default()
    };
    let ends = interpolate::InterpolateOptions {
        start: End::Natural,
        end: End::Clamped(&end),
        ..Default::default()
    };
    let expected = interpolate::interpolate_hermite(&data, &counts, 5, &ends).unwrap();
    assert_same(&with_roots(&x, &y, &[[0.0; 2]; 3], &options), &expected, 1e-13);
}

#[test]
fn roots_zero_and_t_give_the_spline_under_tension() {
    let x = [0.0, 0.4, 2.0, 3.0, 3.1, 5.0, 6.0];
    for t in [1e-9, 0.1, 1.0, 3.0, 10.0, 300.0, 1e6] {
        let roots = [[0.0, 0.0], [t, 0.0]];
        let slopes = tension::TensionOptions {
            start_slope: Some(&[1.0]),
            end_slope: Some(&[-2.0]),
            ..Default::default()
        };
        assert_same(
            &with_roots(&x, &Y, &roots, &clamped(&[1.0], &[-2.0])),
            &under_tension(&x, &Y, t, &slopes),
            1e-13,
        );
        let closed =
            tension::TensionOptions { closure: Closure::Period(7.5), ..Default::default() };
        assert_same(
            &with_roots(&x, &Y, &roots, &periodic(7.5)),
            &under_tension(&x, &Y, t, &closed),
            1e-13,
        );
    }
}

#[test]
fn the_trigonometric_right_values() {
    let data = (X.map(|x| x / 4.0), Y);
    let curve = interpolate_trigonometric(
        &Data::function(&data.0, &data.1),
        3,
        1.0,
        &clamped(&[0.0; 3], &[0.0; 3]),
    )
    .unwrap();
    let expected = [0.310301249619, 2.402560623905, 1.127642055671];
    assert_all_near(&eval(&curve, &[0.125, 0.625, 1.375], 0), &expected, 6e-13);
}

#[test]
fn a_trigonometric_polynomial_is_reproduced() {
    let mut random = Random(8);
    for (q, frequency) in [(1, 0.01), (1, 20.0), (2, 6.0), (3, 1.0), (3, 17.0), (6, 5.0), (15, 2.0)]
    {
        let phases = random.values(q + 1);
        let f = |x: f64, order: usize| -> f64 {
            let wave = |j: usize| {
                let rate = j as f64 * frequency;
                rate.powi(order as i32)
                    * (rate * x + 3.0 * phases[j] + order as f64 * std::f64::consts::FRAC_PI_2)
                        .cos()
            };
            (0..=q).map(wave).sum()
        };
        let x = random.sites(24);
        let y: Vec<f64> = x.iter().map(|&x| f(x, 0)).collect();
        let [start, end] =
            [x[0], x[23]].map(|x| (1..=q).map(|order| f(x, order)).collect::<Vec<_>>());
        let curve = interpolate_trigonometric(
            &Data::function(&x, &y),
            q,
            frequency,
            &clamped(&start, &end),
        )
        .unwrap();
        // A datum is off by a rounding of each of its waves and of their angles. The spline of
        // that datum alone spreads the error, and so would exact arithmetic.
        let queries = linspace(x[0], x[23], 97);
        let mut bounds = vec![0.0; queries.len()];
        for datum in 0..24 + 2 * q {
            let unit: Vec<f64> = (0..24 + 2 * q).map(|i| f64::from(i == datum)).collect();
            let (data, ends) =
                (Data::function(&x, &unit[..24]), clamped(&unit[24..][..q], &unit[24 + q..]));
            let cardinal = interpolate_trigonometric(&data, q, frequency, &ends).unwrap();
            let order = datum.checked_sub(24).map_or(0, |i| i % q + 1) as i32;
            let rates = (0..=q).map(|j| j as f64 * frequency);
            let size: f64 =
                rates.map(|rate| rate.powi(order) * (4.0 + rate + f64::from(order))).sum();
            for (bound, value) in bounds.iter_mut().zip(eval(&cardinal, &queries, 0)) {
                *bound += 0.5 * f64::EPSILON * size * value.abs();
            }
        }
        for (x, bound) in queries.into_iter().zip(bounds) {
            let tolerance = if q <= 6 { bound.min(1e-13 * q as f64) } else { bound };
            assert_near(at(&curve, x, 0), f(x, 0), tolerance);
        }
    }
}

#[test]
fn order_one_is_the_same_by_either_system() {
    let mut random = Random(10);
    for (n, frequency) in [(2, 1.0), (3, 2.0), (5, 1e-7), (40, 3.0), (40, 49.0)] {
        let (x, y, slopes) = (random.sites(n), random.values(2 * n), random.values(2));
        let (data, counts) = (Data { dim: 2, ..Data::function(&x, &y) }, vec![1; n]);
        let one_end = LSplineOptions { end_derivatives: Some(&slopes), ..Default::default() };
        for options in
            [LSplineOptions::default(), clamped(&slopes, &slopes), one_end, periodic(1.0)]
        {
            // Hermite data always take the band system.
            let [tridiagonal, band] =
                [options, LSplineOptions { counts: Some(&counts), ..options }].map(|options| {
                    interpolate_trigonometric(&data, 1, frequency, &options).unwrap()
                });
            assert_same(&tridiagonal, &band, 1e-14);
        }
    }
}

#[test]
fn a_natural_end_is_blamed_for_its_growth() {
    let operator = Operator::from_roots(&[[40.0, 0.0], [41.0, 0.0], [42.0, 0.0]]).unwrap();
    let solve = |options| interpolate_lspline(&Data::function(&X, &Y), &operator, &options);
    assert_refused(solve(LSplineOptions::default()), ErrorKind::Undetermined, "natural end");
    assert_all_near(&eval(&solve(clamped(&[0.0; 2], &[0.0; 2])).unwrap(), &X, 0), &Y, 1e-13);
}

#[test]
fn a_solution_is_reproduced_whatever_the_roots() {
    for rate in [1e-3, 0.8, 2.9, 3.1, 5.0, 12.0, 80.0] {
        // The roots are double and complex, so x exp(-r x) cos(2 r x) is a solution.
        let roots =
            [[-rate, 2.0 * rate], [-rate, -2.0 * rate], [-rate, -2.0 * rate], [-rate, 2.0 * rate]];
        let wave = |x: f64, k: i32| {
            (rate * 5f64.sqrt()).powi(k)
                * (-rate * x).exp()
                * (2.0 * rate * x + f64::from(k) * 2f64.atan2(-1.0)).cos()
        };
        let f = |x: f64, k: i32| (1.0 + x) * wave(x, k) + f64::from(k) * wave(x, k - 1);
        let [start, end] = [0.0, 6.0].map(|x| [1, 2, 3].map(|k| f(x, k)));
        let curve = with_roots(&X, &X.map(|x| f(x, 0)), &roots, &clamped(&start, &end));
        for x in linspace(0.0, 6.0, 601) {
            assert_near(at(&curve, x, 0), f(x, 0), 1e-12);
        }
    }
}

#[test]
fn the_integral_of_lf_squared_is_least() {
    // The roots of L, and its coefficients in rising powers of D.
    let operators: [(&[[f64; 2]], &[f64]); 4] = [
        (&[[-1.5, 0.0]], &[1.5, 1.0]),
        (&[[0.0, 1.0], [0.0, -1.0]], &[1.0, 0.0, 1.0]),
        (&[[0.0, 0.0], [8.0, 0.0]], &[0.0, -8.0, 1.0]),
        (&[[2.0, 0.0], [-1.0, 4.0], [-1.0, -4.0]], &[-34.0, 13.0, 0.0, 1.0]),
    ];
    let mut random = Random(9);
    for (roots, coefficients) in operators {
        let curve = with_roots(&X, &Y, roots, &LSplineOptions::default());
        let apply = |curve: &Curve, x| -> f64 {
            coefficients.iter().enumerate().map(|(k, c)| c * at(curve, x, k)).sum()
        };
        for _ in 0..4 {
            // A smooth function that is zero at the sites, and free at the ends.
            let values: Vec<f64> =
                (0..19).map(|i| if i % 3 == 0 { 0.0 } else { random.gaussian() }).collect();
            let sites = linspace(0.0, 6.0, 19);
            let bump =
                interpolate::interpolate(&Data::function(&sites, &values), 7, &Default::default())
                    .unwrap();
            let energy = |share: f64| {
                quadrature(|x| (apply(&curve, x) + share * apply(&bump, x)).powi(2), 0.0, 6.0, 360)
            };
            let least = energy(0.0);
            assert!([1e-5, -1e-5, 0.1].into_iter().all(|share| energy(share) > least), "{roots:?}");
        }
    }
}

#[test]
fn periodic_hermite_data_have_the_stated_smoothness() {
    let (x, counts, y) =
        ([0.0, 1.0, 2.5, 4.0], [2, 1, 3, 2], [1.0, 0.5, -1.0, 2.0, 0.0, 3.0, 1.0, 0.5]);
    let options = LSplineOptions {
        counts: Some(&counts),
        closure: Closure::Closed,
        ..LSplineOptions::default()
    };
    let curve = with_roots(&x, &y, &[[1.0, 0.0], [0.0, 0.5], [0.0, -0.5]], &options);
    assert_all_near(
        &[at(&curve, 0.0, 1), at(&curve, 1.0, 0), at(&curve, 2.5, 2)],
        &[0.5, -1.0, 3.0],
        1e-13,
    );
    for (left, right, count) in
        [(4.0, 0.0, 2), (1f64.next_down(), 1.0, 1), (2.5f64.next_down(), 2.5, 3)]
    {
        let jump = |order| (at(&curve, left, order) - at(&curve, right, order)).abs();
        assert!((0..6 - count).all(|order| jump(order) < 1e-11) && jump(6 - count) > 0.1);
    }
}

#[test]
fn a_singular_system_is_refused() {
    use std::f64::consts::{PI, TAU};
    for y in [Y, [0.0; 7]] {
        let data = Data::function(&X, &y);
        for (frequency, options) in
            [(TAU, clamped(&[0.0], &[0.0])), (PI, LSplineOptions::default())]
        {
            let result = interpolate_trigonometric(&data, 1, frequency, &options);
            assert_refused(result, ErrorKind::Undetermined, "too long against the period");
        }
        let sine = Operator::from_roots(&[[0.0, PI], [0.0, -PI]]).unwrap();
        assert_refused(
            interpolate_lspline(&data, &sine, &LSplineOptions::default()),
            ErrorKind::Undetermined,
            "singular",
        );
    }
}
