//! Values, grids, integrals and sections, against products of one-dimensional weights.

use crate::common::*;
use crate::*;
use shinai::{BSpline, Curve, ErrorKind};

const DEGREES: [&[usize]; 9] = [
    &[3],
    &[3, 3],
    &[0, 2],
    &[5, 1],
    &[3, 3, 3],
    &[2, 1, 3],
    &[3, 7, 2],
    &[3, 1, 3, 2],
    &[2, 2, 3, 2, 2],
];

/// The curve whose coordinates are an axis's B-splines.
fn basis_of(axis: TableAxis) -> Curve {
    let n = axis.basis_count();
    let identity = (0..n * n).map(|i| f64::from(i % (n + 1) == 0)).collect();
    let spline = BSpline::new(axis.degree, n, axis.knot_vector.to_vec(), identity).unwrap();
    Curve::new(spline).with_extrapolation(axis.extrapolation)
}

/// The sum of all the coefficients, each times a weight from every axis.
fn slow_sum(table: &Table, weights: impl Fn(usize, TableAxis) -> Vec<f64>) -> Vec<f64> {
    let weights: Vec<_> = table.axes().enumerate().map(|(a, axis)| weights(a, axis)).collect();
    let mut sums = vec![0.0; table.dim()];
    for (factors, point) in
        combinations(&weights).iter().zip(table.coefficients().chunks(table.dim()))
    {
        let weight: f64 = factors.iter().product();
        sums.iter_mut().zip(point).for_each(|(sum, value)| *sum += weight * value);
    }
    sums
}

fn each_table(mut check: impl FnMut(&mut Random, &Table)) {
    let mut random = Random(7);
    for degrees in DEGREES {
        for dim in [1, 1, 3] {
            let rules: Vec<_> = degrees.iter().map(|_| RULES[random.below(5)]).collect();
            let table = random_table(&mut random, degrees, dim, &rules);
            check(&mut random, &table);
        }
    }
}

fn random_orders(random: &mut Random, table: &Table) -> Vec<usize> {
    table.axes().map(|_| [0, 0, 0, 1, 1, 2, 3, 4][random.below(8)]).collect()
}

#[test]
fn derivatives_are_those_of_the_recursive_definition() {
    each_table(|random, table| {
        for _ in 0..8 {
            let (x, orders) = (random_point(random, table, 0.0), random_orders(random, table));
            let weights = |a: usize, axis: TableAxis| {
                let one = |i| slow_basis(axis.knot_vector, axis.degree, i, x[a], orders[a]);
                (0..axis.basis_count()).map(one).collect()
            };
            assert_agree(&evaluated(table, &x, &orders), &slow_sum(table, weights), 1e-11);
        }
    });
}

#[test]
fn each_axis_follows_its_rule_as_a_curve_does() {
    each_table(|random, table| {
        let (from, to) = (random_point(random, table, 0.7), random_point(random, table, 0.7));
        let orders = random_orders(random, table);
        let expected = slow_sum(table, |a, axis| eval(&basis_of(axis), &[to[a]], orders[a]));
        assert_agree(&evaluated(table, &to, &orders), &expected, 1e-9);
        let areas = |a: usize, axis: TableAxis| {
            let mut areas = vec![0.0; axis.basis_count()];
            basis_of(axis).integral(from[a], to[a], &mut areas).unwrap();
            areas
        };
        let mut integrals = vec![0.0; table.dim()];
        table.integral(&from, &to, &mut integrals).unwrap();
        assert_agree(&integrals, &slow_sum(table, areas), 1e-10);
    });
}

#[test]
fn grids_and_sections_agree_with_points() {
    each_table(|random, table| {
        for count in [1, 4] {
            let points: Vec<_> = (0..count).map(|_| random_point(random, table, 0.2)).collect();
            let sites: Vec<Vec<f64>> =
                (0..table.rank()).map(|a| points.iter().map(|x| x[a]).collect()).collect();
            let orders = random_orders(random, table);
            let expected = evaluated(table, &combinations(&sites).concat(), &orders);
            let (queries, mut values): (Vec<_>, _) =
                (sites.iter().map(|x| &x[..]).collect(), expected.clone());
            values.fill(0.0);
            table.eval_grid(&queries, &orders, &mut values).unwrap();
            assert_agree(&values, &expected, 1e-10);
        }
        for fixed in (0..table.rank()).filter(|_| table.rank() > 1) {
            let mut x = random_point(random, table, 0.2);
            let expected = evaluated(table, &x, &vec![0; x.len()]);
            let section = table.section(fixed, x.remove(fixed)).unwrap();
            assert_agree(&evaluated(&section, &x, &vec![0; x.len()]), &expected, 1e-10);
        }
    });
}

#[test]
fn far_queries_give_no_nan_and_refused_ones_write_nothing() {
    let rules = [Extrapolation::Extend, Extrapolation::Error];
    let table = random_table(&mut Random(8), &[3, 3], 1, &rules);
    let y = table.axis(1).unwrap().domain().0;
    assert!(table.value(&[1e200, y]).is_infinite() && table.value(&[f64::NAN, y]).is_nan());
    let mut values = [7.0; 2];
    assert_refused(
        table.eval(&[0.5, y, 0.5, 9.0], &[0; 2], &mut values),
        ErrorKind::OutOfDomain,
        "x[3] = 9",
    );
    let outside = table.eval_grid(&[&[0.5], &[y, 9.0]], &[0; 2], &mut values);
    assert_refused(outside, ErrorKind::OutOfDomain, "axes[1][1] = 9");
    assert_refused(table.section(2, 0.5), ErrorKind::BadValue, "axis = 2");
    assert_eq!(values, [7.0; 2]);
}
