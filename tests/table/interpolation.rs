//! The solve, against dense systems and closed forms.

use crate::allocator::most_added;
use crate::common::*;
use crate::*;
use shinai::interpolate::End;
use shinai::{ErrorKind, ShortfallKind};
use std::f64::consts::TAU;

/// The knots of the not-a-knot spline.
fn slow_knots(x: &[f64], degree: usize) -> Vec<f64> {
    let inner = (0..x.len() - degree - 1)
        .map(|i| (x[i + degree.div_ceil(2)] + x[i + 1 + degree / 2]) / 2.0);
    [vec![x[0]; degree + 1], inner.collect(), vec![x[x.len() - 1]; degree + 1]].concat()
}

#[test]
fn the_coefficients_solve_the_dense_kronecker_system() {
    let mut random = Random(1);
    for degrees in [&[3][..], &[3, 5], &[1, 3, 2], &[3, 3, 3], &[1, 2, 1, 1]] {
        let sites: Vec<_> = degrees.iter().map(|degree| random.sites(degree + 2)).collect();
        let axes: Vec<_> =
            sites.iter().zip(degrees).map(|(x, &k)| AxisConditions::new(x, k)).collect();
        let knots: Vec<_> = sites.iter().zip(degrees).map(|(x, &k)| slow_knots(x, k)).collect();
        let indices =
            combinations(&sites.iter().map(|x| (0..x.len()).collect()).collect::<Vec<_>>());
        let entry = |a: usize, i: usize, j: usize| match i + 1 == sites[a].len() {
            true => f64::from(i == j),
            false => slow_basis(&knots[a], degrees[a], j, sites[a][i], 0),
        };
        let row = |cell: &Vec<usize>| {
            indices
                .iter()
                .map(|b| (0..b.len()).map(|a| entry(a, cell[a], b[a])).product())
                .collect()
        };
        let (rows, values): (Vec<_>, _) =
            (indices.iter().map(row).collect(), random.values(indices.len()));
        assert_agree(
            through(&axes, &values, 1).coefficients(),
            &dense_solve(&rows, &values),
            1e-11,
        );
    }
}

#[test]
fn a_product_of_polynomials_is_reproduced_at_every_rank() {
    let mut random = Random(2);
    for rank in 1..=9 {
        let degree = |a: usize| if rank > 6 { 1 + a % 2 } else { 3 - a % 3 };
        let sites: Vec<_> = (0..rank).map(|a| random.sites(degree(a) + 2)).collect();
        let f = |x: &[f64]| {
            let product = (0..rank).map(|a| 1.0 + x[a].powi(degree(a) as i32)).product();
            [product, x.iter().sum()]
        };
        let values: Vec<f64> = combinations(&sites).iter().flat_map(|x| f(x)).collect();
        let axes: Vec<_> = (0..rank).map(|a| AxisConditions::new(&sites[a], degree(a))).collect();
        let table = through(&axes, &values, 2);
        for _ in 0..20 {
            let x = random_point(&mut random, &table, 0.05);
            assert_agree(&evaluated(&table, &x, &vec![0; rank]), &f(&x), 1e-11);
        }
    }
}

#[test]
fn given_faces_reproduce_a_cubic_with_mixed_derivatives() {
    let mut random = Random(3);
    let sites = [random.sites(5), random.sites(6), random.sites(4)];
    let factor = |x: f64, order: usize| [x * x * x + x + 1.0, 3.0 * x * x + 1.0, 6.0 * x][order];
    let f =
        |x: &[f64], orders: [usize; 3]| (0..3).map(|a| factor(x[a], orders[a])).product::<f64>();
    let face = |a: usize, side: usize, order: usize| -> Vec<f64> {
        let (mut lists, mut orders) = (sites.clone(), [0; 3]);
        (lists[a], orders[a]) = (vec![sites[a][side * (sites[a].len() - 1)]], order);
        combinations(&lists).iter().map(|x| f(x, orders)).collect()
    };
    let faces = [face(0, 0, 1), face(0, 1, 2), face(1, 1, 1), face(2, 0, 2), face(2, 1, 1)];
    let mut axes = sites.each_ref().map(|x| AxisConditions::new(x, 3));
    axes[0].ends = [End::Clamped(&faces[0]), End::HighDerivatives(&faces[1])];
    axes[1].ends[1] = End::Clamped(&faces[2]);
    axes[2].ends = [End::HighDerivatives(&faces[3]), End::Clamped(&faces[4])];
    let values: Vec<_> = combinations(&sites).iter().map(|x| f(x, [0; 3])).collect();
    let table = through(&axes, &values, 1);
    for _ in 0..50 {
        let x = random_point(&mut random, &table, 0.0);
        assert_agree(&[table.value(&x)], &[f(&x, [0; 3])], 1e-12);
    }

    // Faces that no polynomial has are met all the same.
    let slopes = random.values(20);
    axes[1].ends[1] = End::Clamped(&slopes);
    let edge = combinations(&[sites[0].clone(), vec![sites[1][5]], sites[2].clone()]).concat();
    assert_agree(&evaluated(&through(&axes, &values, 1), &edge, &[0, 1, 0]), &slopes, 1e-11);
}

#[test]
fn periods_natural_ends_ties_and_any_order_of_sites_or_axes() {
    let mut random = Random(4);
    let sites = [vec![0.5, 0.1, 0.9, 0.1, 0.3, 0.7], linspace(0.0, TAU, 8), linspace(1.0, -1.0, 5)];
    let f = |x: &[f64]| [x[0].exp() * x[1].sin() + x[2] * x[2], x[1].cos() * x[2]];
    for degree in [2, 3, 5] {
        let mut axes = [0, 1, 2].map(|a| AxisConditions::new(&sites[a], [3, degree, 3][a]));
        (axes[0].ends, axes[1].period) = ([End::Natural; 2], Some(TAU));
        let cells = combinations(&sites);
        let values: Vec<f64> = cells.iter().flat_map(|x| f(x)).collect();
        let table = through(&axes, &values, 2);
        assert_agree(&evaluated(&table, &cells.concat(), &[0; 3]), &values, 1e-13);
        let rules: Vec<_> = table.axes().map(|axis| axis.extrapolation).collect();
        assert_eq!(rules, [Extrapolation::Linear, Extrapolation::Wrap, Extrapolation::Extend]);
        let z = random.uniform();
        assert_agree(&evaluated(&table, &[0.1, 2.0, z], &[2, 0, 0]), &[0.0; 2], 1e-11);
        let slope = |angle: f64| evaluated(&table, &[0.4, angle, z], &[0, 1, 0]);
        assert_agree(&slope(0.0), &slope(TAU), 1e-12);

        let backwards = combinations(&[sites[2].clone(), sites[1].clone(), sites[0].clone()]);
        let values: Vec<f64> = backwards.iter().flat_map(|x| f(&[x[2], x[1], x[0]])).collect();
        let mut data = TableData::new(&axes, &values);
        (data.dim, data.is_first_axis_fastest) = (2, true);
        assert_eq!(interpolate(&data).unwrap().coefficients(), table.coefficients());
    }
}

#[test]
fn bad_grids_are_refused_by_name() {
    let (x, tied) = ([0.0, 1.0, 2.0], [0.0, 1.0, 1.0]);
    let mut values = linspace(0.0, 8.0, 9);
    let make = |y: &[f64], degree: usize, values: &[f64]| {
        interpolate(&TableData::new(
            &[AxisConditions::new(&x, 1), AxisConditions::new(y, degree)],
            values,
        ))
    };
    assert_refused(make(&x, 3, &values), ErrorKind::TooFewPoints, "along axes[1]");
    assert_refused(make(&[], 1, &[]), ErrorKind::TooFewPoints, "counts[1] = 0");
    assert_refused(make(&x, 1, &values[1..]), ErrorKind::BadSize, "values has 8");
    let text = "axes[1][2] = 1 repeats axes[1][1] with a different values[2]";
    assert_refused(make(&tied, 1, &values), ErrorKind::TiedSites, text);
    values[7] = f64::NAN;
    assert_refused(make(&x, 1, &values), ErrorKind::NotFinite, "values[7] = NaN");
}

#[test]
fn errors_that_compound_over_the_axes_are_a_shortfall() {
    let x = [0.0, 0.3, 0.3 + 1e-5, 0.6, 1.0];
    let (axes, values) = ([AxisConditions::new(&x, 3); 3], Random(5).values(125));
    through(&axes[..1], &values[..5], 1);
    let table = interpolate(&TableData::new(&axes, &values)).unwrap();
    let cells = combinations(&[x.to_vec(), x.to_vec(), x.to_vec()]).concat();
    assert!(largest_difference(&evaluated(&table, &cells, &[0; 3]), &values) > 1e-8);
    assert_eq!(
        table.shortfall().map(|notice| notice.kind()),
        Some(ShortfallKind::TargetNotReached)
    );
}

#[test]
fn memory_is_at_most_three_times_the_values() {
    let values: Vec<f64> = (0..1 << 18).map(|i| (f64::from(i) * 1e-3).sin()).collect();
    for counts in [&[1 << 18][..], &[512, 512], &[16, 1 << 14], &[64; 3], &[8; 6]] {
        let sites: Vec<_> = counts.iter().map(|&n| Random(6).sites(n)).collect();
        let axes: Vec<_> = sites.iter().map(|x| AxisConditions::new(x, 3)).collect();
        let share =
            most_added(|| through(&axes, &values, 1)) as f64 / size_of_val(&values[..]) as f64;
        assert!(share <= 3.0, "{counts:?}: {share}");
    }
}
