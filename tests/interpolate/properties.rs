use crate::common::*;
use crate::*;
use shinai::Parameterization;
use shinai::interpolate::interpolate_hermite;

fn polynomial(powers: &[f64], x: f64, derivative: usize) -> f64 {
    let factor = |power: usize| (0..derivative).map(|i| (power - i) as f64).product::<f64>();
    (derivative..powers.len()).rev().fold(0.0, |sum, j| sum * x + powers[j] * factor(j))
}

/// The end of type `kind` (0 to 2) that a polynomial satisfies at `x`, beside `given` values.
fn end_of(powers: &[f64], x: f64, kind: usize, given: usize) -> End<'static> {
    let m = powers.len() / 2;
    let values = |orders: std::ops::Range<usize>| {
        &*orders.map(|j| polynomial(powers, x, j)).collect::<Vec<_>>().leak()
    };
    match kind {
        0 => End::NotAKnot,
        1 => End::Clamped(values(given..m)),
        _ => End::HighDerivatives(values(m..2 * m - given)),
    }
}

#[track_caller]
fn assert_is_polynomial(curve: &Curve, powers: &[f64]) {
    let x = linspace(curve.domain().0, curve.domain().1, 101);
    assert_all_near(&eval(curve, &x, 0), &mapped(&x, |x| polynomial(powers, x, 0)), 1e-11);
}

#[test]
fn polynomials_are_reproduced_with_every_pair_of_ends() {
    let mut random = Random(1);
    for degree in 1..=11 {
        for pair in 0..if degree % 2 == 1 { 9 } else { 1 } {
            // The larger size takes the tiled route.
            for n in [degree + 1, degree + 2 + random.below(20), 2500] {
                let (powers, x) = (random.values(degree + 1), random.sites(n));
                let y = mapped(&x, |x| polynomial(&powers, x, 0));
                let options = ends(
                    end_of(&powers, x[0], pair % 3, 1),
                    end_of(&powers, x[n - 1], pair / 3, 1),
                );
                assert_is_polynomial(
                    &interpolate(&Data::function(&x, &y), degree, &options).unwrap(),
                    &powers,
                );
            }
        }
    }
}

#[test]
fn hermite_data_reproduce_polynomials_in_any_order() {
    let mut random = Random(2);
    for case in 0..180 {
        let m = 1 + case % 5;
        let (powers, mut x) = (random.values(2 * m), random.sites(2 * m + case % 7));
        x.reverse();
        let counts: Vec<usize> = x.iter().map(|_| 1 + random.below(m)).collect();
        let orders = x.iter().zip(&counts).flat_map(|(&x, &count)| (0..count).map(move |j| (x, j)));
        let y: Vec<f64> = orders.map(|(x, j)| polynomial(&powers, x, j)).collect();
        let last = x.len() - 1;
        let options = ends(
            end_of(&powers, x[last], random.below(3), counts[last]),
            end_of(&powers, x[0], random.below(3), counts[0]),
        );
        let curve =
            interpolate_hermite(&Data::function(&x, &y), &counts, 2 * m - 1, &options).unwrap();
        assert_is_polynomial(&curve, &powers);
    }
}

#[test]
fn hermite_conditions_hold_and_continuity_is_as_stated() {
    let (mut random, degree, counts) = (Random(3), 7, [2, 1, 4, 2, 3, 1, 3]);
    let (x, y) = (mapped(&random.sites(7), |x| 7.0 * x), random.values(2 * 16));
    let data = Data { dim: 2, ..Data::function(&x, &y) };
    let curve =
        interpolate_hermite(&data, &counts, degree, &ends(End::Natural, End::Natural)).unwrap();
    let orders = x.iter().zip(counts).flat_map(|(&x, count)| (0..count).map(move |j| (x, j)));
    assert_all_near(
        &orders.flat_map(|(x, j)| eval(&curve, &[x], j)).collect::<Vec<_>>(),
        &y,
        1e-11,
    );
    for i in 1..6 {
        let jump = |j| (at(&curve, x[i], j) - at(&curve, x[i].next_down(), j)).abs();
        assert!(
            (0..=degree - counts[i]).all(|j| jump(j) < 1e-7) && jump(degree - counts[i] + 1) > 1e-2
        );
    }
    for (site, zero_orders) in [(x[0], 4..6), (x[6], 4..5)] {
        zero_orders.for_each(|j| assert_near(at(&curve, site, j), 0.0, 1e-8));
    }
}

#[test]
fn given_knots_agree_with_a_dense_solve() {
    let mut random = Random(4);
    for degree in 1..=6 {
        let (x, y) = (random.sites(15), random.values(15));
        let averages = x[1..14].windows(degree).map(|w| w.iter().sum::<f64>() / degree as f64);
        let knots: Vec<f64> = averages.collect();
        let options = InterpolateOptions { knots: Some(&knots), ..InterpolateOptions::default() };
        let curve = interpolate(&Data::function(&x, &y), degree, &options).unwrap();
        let spline = curve.bspline().unwrap();
        assert_eq!(spline.interior_knots(), knots);
        let row = |&site: &f64| {
            (0..15)
                .map(|i| {
                    slow_basis(spline.knot_vector(), degree, i, site.min(x[14].next_down()), 0)
                })
                .collect()
        };
        let expected = dense_solve(&x.iter().map(row).collect::<Vec<_>>(), &y);
        assert_all_near(spline.coefficients(), &expected, 1e-10);
    }
}

#[track_caller]
fn assert_closes_smoothly(curve: &Curve, degree: usize) {
    let (start, end) = curve.domain();
    for j in 0..degree {
        let inside = eval(curve, &linspace(start, end, 200), j);
        let size = inside.iter().fold(1.0, |most, v| v.abs().max(most));
        assert_all_near(&eval(curve, &[start], j), &eval(curve, &[end], j), 1e-8 * size);
    }
}

#[test]
fn periodic_splines_interpolate_and_close_at_any_size() {
    let mut random = Random(5);
    for degree in 1..=9 {
        for n in [1, 2, 3, degree, degree + 1, 40, 1500] {
            let (x, y) = (random.sites(n), random.values(n));
            let curve = periodic(&x, &y, 1.0, degree);
            assert_eq!(curve.domain(), (x[0], x[0] + 1.0));
            assert_all_near(&eval(&curve, &x, 0), &y, 1e-11);
            assert_all_near(&eval(&curve, &mapped(&x, |x| x - 3.0), 0), &y, 1e-10);
            assert_closes_smoothly(&curve, degree);
        }
    }
}

#[test]
fn periodic_splines_take_given_knots() {
    let mut random = Random(6);
    for degree in 1..=5 {
        let (x, y) = (random.sites(12), random.values(12));
        let knots = mapped(&x[1..], |x| x + 0.01);
        let options = InterpolateOptions { knots: Some(&knots), ..InterpolateOptions::default() };
        let curve = interpolate_periodic(&Data::function(&x, &y), 1.0, degree, &options).unwrap();
        assert_eq!(curve.bspline().unwrap().interior_knots(), knots);
        assert_all_near(&eval(&curve, &x, 0), &y, 1e-12);
        assert_closes_smoothly(&curve, degree);
    }
}

#[test]
fn long_problems_equal_the_serial_solution() {
    let mut random = Random(7);
    for (degree, dim) in [(2, 1), (3, 1), (3, 3), (4, 2), (5, 1), (7, 1)] {
        for is_wild in [false, true] {
            let n = 20_000 + random.below(100);
            let mut x = vec![0.0; n];
            for i in 1..n {
                x[i] = x[i - 1] + if is_wild { random.between(-4.0, 0.0).exp() } else { 1.0 };
            }
            let y = random.values(n * dim);
            let data = Data { dim, ..Data::function(&x, &y) };
            let tiled = interpolate(&data, degree, &InterpolateOptions::default()).unwrap();
            let tiled = tiled.bspline().unwrap();
            // Given knots are always solved serially.
            let options = InterpolateOptions {
                knots: Some(tiled.interior_knots()),
                ..InterpolateOptions::default()
            };
            let serial = interpolate(&data, degree, &options).unwrap();
            let serial = serial.bspline().unwrap().coefficients();
            let size = serial.iter().fold(1.0, |most, c| c.abs().max(most));
            assert_all_near(tiled.coefficients(), serial, 1e-11 * size);
        }
    }
}

#[test]
fn shifting_or_scaling_x_changes_nothing() {
    let mut random = Random(8);
    let (x, y) = ((0..20).map(|i| f64::from(i * i + 9 * i)).collect::<Vec<_>>(), random.values(20));
    let queries = linspace(0.0, 512.0, 1025);
    for (degree, end) in
        [(3, End::Natural), (4, End::NotAKnot), (9, End::Natural), (15, End::Natural)]
    {
        let values = |shift: f64, scale: f64| {
            let moved = |x: &[f64]| mapped(x, |x| shift + scale * x);
            let curve =
                interpolate(&Data::function(&moved(&x), &y), degree, &ends(end, end)).unwrap();
            eval(&curve, &moved(&queries), 0)
        };
        for (shift, scale) in
            [(1.7e9, 1.0), (0.0, 1e-6), (0.0, 1e6), (0.0, 1e-200), (0.0, 1e200), (0.0, -1.0)]
        {
            assert_all_near(&values(shift, scale), &values(0.0, 1.0), 1e-10);
        }
    }
}

#[test]
fn many_data_sets_equal_their_own_interpolants() {
    let mut random = Random(9);
    let (x, y) = (random.sites(30), random.values(30 * 50));
    let options = ends(End::Natural, End::NotAKnot);
    let all = interpolate(&Data { dim: 50, ..Data::function(&x, &y) }, 5, &options).unwrap();
    for set in 0..50 {
        let values: Vec<f64> = y.iter().skip(set).step_by(50).copied().collect();
        let one = interpolate(&Data::function(&x, &values), 5, &options).unwrap();
        assert_near(eval(&all, &[0.31], 0)[set], at(&one, 0.31, 0), 1e-14);
    }
}

#[test]
fn parameters_follow_their_rule() {
    let points = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 4.0, 0.0, 1.0, 4.0, 9.0];
    for (parameterization, expected) in [
        (Parameterization::ChordLength, [0.0, 1.0 / 14.0, 5.0 / 14.0, 1.0]),
        (Parameterization::Centripetal, [0.0, 1.0 / 6.0, 0.5, 1.0]),
        (Parameterization::Uniform, [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0]),
    ] {
        let options = InterpolateOptions { parameterization, ..InterpolateOptions::default() };
        let curve = interpolate(&Data::points(&points, 3), 3, &options).unwrap();
        assert_all_near(&curve.details().parameters, &expected, 1e-15);
        assert_all_near(&eval(&curve, &expected, 0), &points, 1e-13);
    }
}
