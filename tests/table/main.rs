//! Tables of any rank, and the one-point calls of curves, surfaces and tables.

#![allow(unsafe_code)]

#[path = "../hostile/allocator.rs"]
mod allocator;
#[path = "../common/mod.rs"]
mod common;

mod interpolation;
mod one_point;
mod queries;

use common::Random;
use shinai::Extrapolation;
use shinai::table::{AxisConditions, Table, TableAxis, TableData, interpolate};

const RULES: [Extrapolation; 6] = [
    Extrapolation::Extend,
    Extrapolation::Linear,
    Extrapolation::Hold,
    Extrapolation::Zero,
    Extrapolation::Wrap,
    Extrapolation::Error,
];

/// Every combination of an item from each list, the last running fastest.
fn combinations<T: Copy>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![vec![]], |all, list| {
        all.iter().flat_map(|head| list.iter().map(|&item| [head, &[item][..]].concat())).collect()
    })
}

fn through(axes: &[AxisConditions], values: &[f64], dim: usize) -> Table {
    let mut data = TableData::new(axes, values);
    data.dim = dim;
    let table = interpolate(&data).unwrap();
    assert_eq!(table.shortfall(), None);
    table
}

fn evaluated(table: &Table, x: &[f64], orders: &[usize]) -> Vec<f64> {
    let mut values = vec![0.0; x.len() / table.rank() * table.dim()];
    table.eval(x, orders, &mut values).unwrap();
    values
}

/// An unclamped knot vector on about [0, 1], with a double knot now and then.
fn random_knots(random: &mut Random, degree: usize) -> Vec<f64> {
    let inner = 2 + random.below(4);
    let mut knots = random.sites(inner);
    if degree > 1 && inner > 2 && random.below(2) == 0 {
        knots.insert(1, knots[1]);
    }
    for _ in 0..degree {
        knots.insert(0, knots[0] - 0.1);
        knots.push(knots[knots.len() - 1] + 0.2);
    }
    knots
}

fn random_table(
    random: &mut Random,
    degrees: &[usize],
    dim: usize,
    rules: &[Extrapolation],
) -> Table {
    let knots: Vec<_> = degrees.iter().map(|&degree| random_knots(random, degree)).collect();
    let axes: Vec<_> =
        (0..knots.len()).map(|a| TableAxis::new(&knots[a], degrees[a], rules[a])).collect();
    let len = axes.iter().map(|axis| axis.basis_count()).product::<usize>() * dim;
    Table::new(&axes, dim, random.values(len)).unwrap()
}

/// A point whose coordinates reach `beyond` widths past the domain.
fn random_point(random: &mut Random, table: &Table, beyond: f64) -> Vec<f64> {
    let place =
        |(start, end): (f64, f64)| start + (end - start) * random.between(-beyond, 1.0 + beyond);
    table.axes().map(TableAxis::domain).map(place).collect()
}

#[track_caller]
fn assert_agree(actual: &[f64], expected: &[f64], tolerance: f64) {
    let size = expected.iter().fold(1.0, |most, value| value.abs().max(most));
    common::assert_all_near(actual, expected, tolerance * size);
}
