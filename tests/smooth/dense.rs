//! A slow solution that shares nothing with the library's: a polynomial plus a truncated power at
//! each point, from a dense system in double-double.

use crate::double_double::{Wide, wide};

/// One coordinate's conditions.
#[derive(Clone, Copy, Debug)]
pub enum Ends {
    /// The value and the slope, at the start and at the end.
    Open([[Option<f64>; 2]; 2]),
    /// The end of the period.
    Periodic(f64),
}

pub struct Dense {
    degree: usize,
    sites: Vec<f64>,
    start: f64,
    coefficients: Vec<Wide>,
    /// The diagonal of the hat matrix.
    pub leverages: Vec<f64>,
}

/// A derivative at `x` of each power, then of each truncated power if `has_jumps`.
fn terms(
    degree: usize,
    sites: &[f64],
    start: f64,
    x: f64,
    order: usize,
    has_jumps: bool,
) -> Vec<Wide> {
    let power = |from: f64, degree: usize| match degree.checked_sub(order) {
        Some(left) => {
            (1..=left).fold(wide(1.0), |p, k| p * (wide(x) - wide(from)) / wide(k as f64))
        }
        None => wide(0.0),
    };
    let jump = |&site: &f64| if has_jumps && x >= site { power(site, degree) } else { wide(0.0) };
    (0..=degree).map(|degree| power(start, degree)).chain(sites.iter().map(jump)).collect()
}

impl Dense {
    /// The cubic.
    pub fn new(x: &[f64], y: &[f64], sigma: &[f64], lambda: f64, ends: Ends) -> Self {
        Self::of_degree(3, x, y, sigma, lambda, ends)
    }

    /// At each point, lambda sigma^2 times the jump in the highest derivative equals the residual,
    /// but for its sign.
    pub fn of_degree(
        degree: usize,
        x: &[f64],
        y: &[f64],
        sigma: &[f64],
        lambda: f64,
        ends: Ends,
    ) -> Self {
        let (n, powers, half) = (x.len(), degree + 1, degree.div_ceil(2));
        let lambda = if half % 2 == 0 { lambda } else { -lambda };
        let start = x.iter().copied().fold(f64::INFINITY, f64::min);
        let last = x.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let mut rows = Vec::new();
        // The right-hand sides are the data, then each unit vector.
        let mut equation = |mut row: Vec<Wide>, value: f64, point: Option<usize>| {
            row.push(wide(value));
            row.extend((0..n).map(|i| wide(f64::from(point == Some(i)))));
            rows.push(row);
        };
        let softness = |i: usize| wide(lambda) * wide(sigma[i]) * wide(sigma[i]);
        for i in 0..n {
            let mut row = terms(degree, x, start, x[i], 0, true);
            row[powers + i] = softness(i);
            equation(row, y[i], Some(i));
        }
        for order in 0..powers {
            let (side, given) = (order / half, order % half);
            let (row, value) = match ends {
                Ends::Periodic(end) => {
                    let before = terms(degree, x, start, start, order, false);
                    let after = terms(degree, x, start, end, order, true);
                    (after.iter().zip(before).map(|(&a, b)| a - b).collect(), 0.0)
                }
                Ends::Open(ends) => {
                    let value = ends[side].get(given).copied().flatten();
                    let order = if value.is_some() { given } else { degree - given };
                    let row = terms(degree, x, start, [start, last][side], order, side == 1);
                    (row, value.unwrap_or(0.0))
                }
            };
            equation(row, value, None);
        }
        eliminate(&mut rows);
        let leverage =
            |i: usize| (wide(1.0) - softness(i) * rows[powers + i][n + powers + 1 + i]).0;
        Self {
            degree,
            sites: x.to_vec(),
            start,
            coefficients: rows.iter().map(|row| row[n + powers]).collect(),
            leverages: (0..n).map(leverage).collect(),
        }
    }

    pub fn eval(&self, x: &[f64], order: usize) -> Vec<f64> {
        let at = |&x: &f64| {
            let terms = terms(self.degree, &self.sites, self.start, x, order, true);
            terms.iter().zip(&self.coefficients).fold(wide(0.0), |sum, (&t, &c)| sum + t * c).0
        };
        x.iter().map(at).collect()
    }
}

/// Gauss-Jordan elimination with row exchanges.
fn eliminate(rows: &mut [Vec<Wide>]) {
    for j in 0..rows.len() {
        let size = |&i: &usize| rows[i][j].0.abs().to_bits();
        rows.swap(j, (j..rows.len()).max_by_key(size).unwrap());
        let pivot: Vec<Wide> = rows[j].iter().map(|&entry| entry / rows[j][j]).collect();
        for row in rows.iter_mut() {
            let factor = row[j];
            row.iter_mut().zip(&pivot).skip(j).for_each(|(entry, &p)| *entry = *entry - factor * p);
        }
        rows[j] = pivot;
    }
}
