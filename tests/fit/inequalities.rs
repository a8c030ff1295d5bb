//! Banded least squares under inequalities, against a dense quadratic programme.

use crate::common::{Random, assert_all_near, assert_near, dense_solve};
use shinai::linalg::band_qr::BandQr;
use shinai::linalg::inequalities::{ConstrainedSolution, Inequalities};

/// The first unknown, the entries, and the right side or lower bound.
pub type Row = (usize, Vec<f64>, f64);

const DIFFERENCES: [&[f64]; 3] = [&[1.0], &[-1.0, 1.0], &[1.0, -2.0, 1.0]];

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn dense((first, entries, _): &Row, n: usize) -> Vec<f64> {
    let mut row = vec![0.0; n];
    entries.iter().enumerate().for_each(|(i, entry)| row[(first + i) % n] += entry);
    row
}

fn solve(n: usize, border: usize, data: &[Row], limits: &[Row]) -> Option<ConstrainedSolution> {
    let width = data.iter().map(|row| row.1.len()).max().unwrap();
    let (mut system, mut all) =
        (BandQr::with_border(n, width, border, 1).unwrap(), Inequalities::default());
    data.iter().for_each(|(first, entries, right)| system.add_row(*first, entries, &[*right]));
    limits
        .iter()
        .for_each(|(first, entries, bound)| all.at_least(*first, entries, *bound).unwrap());
    all.minimize(&system).unwrap()
}

/// Lawson and Hanson's nonnegative least squares; `columns` are those of the matrix.
fn nonnegative(columns: &[Vec<f64>], right: &[f64]) -> Vec<f64> {
    let (mut x, mut free) = (vec![0.0; columns.len()], Vec::<usize>::new());
    loop {
        let fitted = |i: usize| free.iter().map(|&j| columns[j][i] * x[j]).sum::<f64>();
        let rest: Vec<f64> = (0..right.len()).map(|i| right[i] - fitted(i)).collect();
        let gains =
            (0..x.len()).filter(|j| !free.contains(j)).map(|j| (dot(&columns[j], &rest), j));
        match gains.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((gain, j)) if gain > 1e-12 => free.push(j),
            _ => return x,
        }
        loop {
            let row = |i: usize| free.iter().map(|&j| columns[j][i]).collect();
            let trial = dense_solve(&(0..right.len()).map(row).collect::<Vec<_>>(), right);
            let blocked = free.iter().zip(&trial).filter(|(_, t)| **t <= 0.0);
            let stop =
                blocked.map(|(&j, t)| (x[j] / (x[j] - t), j)).min_by(|a, b| a.0.total_cmp(&b.0));
            let share = stop.map_or(1.0, |stop| stop.0);
            free.iter().zip(&trial).for_each(|(&j, t)| x[j] += share * (t - x[j]));
            let Some((_, j)) = stop else { break };
            x[j] = 0.0;
            free.retain(|&other| other != j);
        }
    }
}

/// The solution and its multipliers, by Lawson and Hanson's reduction to a least distance.
pub fn dense_programme(n: usize, data: &[Row], limits: &[Row]) -> Option<(Vec<f64>, Vec<f64>)> {
    let rows: Vec<_> = data.iter().map(|row| dense(row, n)).collect();
    let plain = dense_solve(&rows, &data.iter().map(|row| row.2).collect::<Vec<_>>());
    let unit = |i: usize| (0..rows.len()).map(|j| f64::from(i == j)).collect::<Vec<_>>();
    let inverse: Vec<_> = (0..rows.len()).map(|i| dense_solve(&rows, &unit(i))).collect();
    let column = |limit: &Row| {
        let normal = dense(limit, n);
        let mut column: Vec<_> = inverse.iter().map(|response| dot(&normal, response)).collect();
        let length = dot(&column, &column).sqrt();
        column.push(limit.2 - dot(&normal, &plain));
        column.iter().map(|entry| entry / length).collect()
    };
    let columns: Vec<Vec<f64>> = limits.iter().map(column).collect();
    let mut right = vec![0.0; rows.len() + 1];
    right[rows.len()] = 1.0;
    let weights = nonnegative(&columns, &right);
    let fitted = |i: usize| columns.iter().zip(&weights).map(|(c, w)| c[i] * w).sum::<f64>();
    let depth = 1.0 - fitted(rows.len());
    let moved = |j: usize| (0..rows.len()).map(|i| inverse[i][j] * fitted(i) / depth).sum::<f64>();
    (depth > 1e-9).then(|| ((0..n).map(|j| plain[j] + moved(j)).collect(), weights.clone()))
}

/// Noisy local means of a wave, twice for each unknown.
fn wave(random: &mut Random, n: usize, width: usize, is_cyclic: bool, noise: f64) -> Vec<Row> {
    let turns = random.between(0.5, 9.0);
    let row = |i: usize| {
        let (first, weight) = (i / 2, random.between(0.3, 3.0));
        let len = if is_cyclic { width } else { width.min(n - first) };
        let mut entries: Vec<_> =
            (0..len).map(|_| weight * random.uniform() / len as f64).collect();
        entries[0] += weight;
        let value = (turns * first as f64 / n as f64).sin() + noise * random.gaussian();
        let right = entries.iter().sum::<f64>() * value;
        (first, entries, right)
    };
    (0..2 * n).map(row).collect()
}

/// `sign` times each difference of an order is at least `bound`.
fn differences(n: usize, order: usize, sign: f64, bound: f64) -> Vec<Row> {
    let entries: Vec<_> = DIFFERENCES[order].iter().map(|entry| sign * entry).collect();
    (0..n.saturating_sub(order)).map(|first| (first, entries.clone(), bound)).collect()
}

#[test]
fn shapes_and_bounds_together_agree_with_a_dense_programme() {
    let (mut random, mut conflicts) = (Random(1), 0);
    for case in 0..1500 {
        let (n, width) = (1 + random.below(16), 1 + random.below(6));
        let border = if case % 5 == 0 { width.max(3) - 1 } else { 0 };
        let data = wave(&mut random, n, width, border > 0, 0.3);
        let mut limits = Vec::new();
        for _ in 0..1 + random.below(4) {
            let (order, sign) = (random.below(3), [-1.0, 1.0][random.below(2)]);
            let bound = if order == 0 { [0.0, 0.5, -0.5][random.below(3)] } else { 0.0 };
            limits.extend(differences(n, order, sign, bound));
        }
        if border > 0 && n > 2 {
            limits.push((n - 1, random.values(3), -0.1));
        }
        match (solve(n, border, &data, &limits), dense_programme(n, &data, &limits)) {
            (Some(ours), Some((wanted, _))) => {
                assert_all_near(&ours.unknowns, &wanted, 1e-9);
                let square = |row: &Row| (dot(&dense(row, n), &wanted) - row.2).powi(2);
                assert_near(ours.residual_sum, data.iter().map(square).sum(), 1e-7);
            }
            (None, None) => conflicts += 1,
            (ours, wanted) => panic!("case {case}: {ours:?}, not {wanted:?}"),
        }
    }
    assert!((30..300).contains(&conflicts), "{conflicts} conflicts");
}

#[test]
fn random_inequalities_bind_where_the_dense_multipliers_are_positive() {
    let (mut random, mut solved) = (Random(2), 0);
    for case in 0..600 {
        let n = 4 + random.below(12);
        let data = wave(&mut random, n, 4, false, 0.3);
        let limits: Vec<Row> = (0..1 + random.below(2 * n))
            .map(|_| (random.below(n - 3), random.values(2 + case % 3), random.between(-1.0, 0.3)))
            .collect();
        let (ours, wanted) = (solve(n, 0, &data, &limits), dense_programme(n, &data, &limits));
        assert_eq!(ours.is_some(), wanted.is_some(), "case {case}");
        if let (Some(ours), Some((unknowns, multipliers))) = (ours, wanted) {
            assert_all_near(&ours.unknowns, &unknowns, 1e-9 * (1.0 + ours.residual_sum));
            assert_eq!(ours.is_binding, multipliers.iter().map(|&m| m > 0.0).collect::<Vec<_>>());
            solved += 1;
        }
    }
    assert!(solved > 400, "{solved} solved");
}

#[test]
fn units_and_origins_do_not_matter() {
    let (mut random, n) = (Random(3), 30);
    let data = wave(&mut random, n, 4, false, 0.3);
    for shapes in [[(2, -1.0), (1, 1.0)], [(2, -1.0), (2, 1.0)], [(1, -1.0), (1, 1.0)]] {
        let limits = shapes.map(|(order, sign)| differences(n, order, sign, 0.0)).concat();
        let wanted = dense_programme(n, &data, &limits).unwrap().0;
        for (weight, size, origin) in [(1e-60, 1e-60, 0.0), (1e60, 1e60, 0.0), (1.0, 1.0, 1e9)] {
            let moved = |(first, entries, right): &Row| {
                let right = weight * (size * right + origin * entries.iter().sum::<f64>());
                (*first, entries.iter().map(|entry| entry * weight).collect(), right)
            };
            let ours = solve(n, 0, &data.iter().map(moved).collect::<Vec<_>>(), &limits).unwrap();
            let back: Vec<_> = ours.unknowns.iter().map(|x| (x - origin) / size).collect();
            assert_all_near(&back, &wanted, 1e-10 + 1e-13 * origin);
        }
    }
}

#[test]
fn narrow_conflicts_and_empty_rows_are_told_from_equalities() {
    let data = wave(&mut Random(4), 50, 4, false, 0.3);
    for (gap, is_feasible) in [(1e-9, true), (0.0, true), (-1e-9, false), (-1.0, false)] {
        let mut limits = differences(50, 1, 1.0, 0.0);
        limits.extend([
            (3, vec![1.0], 0.25),
            (45, vec![-1.0], -0.25 - gap),
            (0, vec![1.0], -1e300),
        ]);
        assert_eq!(solve(50, 0, &data, &limits).is_some(), is_feasible, "{gap}");
    }
    assert!(solve(50, 0, &data, &[(7, vec![0.0], 1.0)]).is_none());
    assert_eq!(solve(50, 0, &data, &[(7, vec![0.0], 0.0)]).unwrap().steps, 0);
}

#[test]
fn long_problems_take_few_steps() {
    for (n, noise) in [(100, 0.3), (3000, 0.3), (3000, 0.0)] {
        let data = wave(&mut Random(5), n, 4, false, noise);
        for shapes in [&[(1, 1.0)][..], &[(2, -1.0)], &[(2, 1.0), (1, 1.0), (0, 1.0)]] {
            let limits: Vec<_> =
                shapes.iter().flat_map(|&(order, sign)| differences(n, order, sign, 0.0)).collect();
            let ours = solve(n, 0, &data, &limits).unwrap();
            assert!(ours.steps <= 80, "{} steps for {n} unknowns", ours.steps);
            let x = &ours.unknowns;
            assert!(limits.iter().all(|(first, entries, _)| dot(entries, &x[*first..]) > -1e-13));
            // On a cone, the residual of the minimum is orthogonal to the fit.
            let fitted =
                data.iter().map(|(first, entries, right)| (dot(entries, &x[*first..]), right));
            assert_near(fitted.map(|(fit, right)| fit * (right - fit)).sum(), 0.0, 1e-8 * n as f64);
        }
    }
}

/// The concave cubic for these values sends Mehrotra's steps round in a circle.
#[test]
fn a_search_that_circles_still_ends() {
    let values = [4, 7, 3, 1, 3, 9, 5, 3, 2, 4, 1, 0].map(f64::from);
    let t = [0, 0, 0, 0, 2, 3, 4, 5, 6, 7, 8, 9, 11, 11, 11, 11].map(f64::from);
    let n = t.len() - 4;
    let point = |i: usize| {
        let span = (t.partition_point(|&knot| knot <= i as f64) - 1).min(n - 1);
        let mut row = vec![0.0; 4];
        shinai::spline::basis::values(&t, 3, span, i as f64, &mut row);
        (span - 3, row, values[i])
    };
    let bend = |j: usize| {
        let (left, right) = (t[j + 4] - t[j + 1], t[j + 5] - t[j + 2]);
        (j, vec![-right, left + right, -left], 0.0)
    };
    let (data, limits): (Vec<Row>, Vec<Row>) =
        ((0..values.len()).map(point).collect(), (0..n - 2).map(bend).collect());
    let wanted = dense_programme(n, &data, &limits).unwrap().0;
    assert_all_near(&solve(n, 0, &data, &limits).unwrap().unknowns, &wanted, 1e-9);
}
