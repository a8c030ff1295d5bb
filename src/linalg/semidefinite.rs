//! Small symmetric systems that may be singular, by Jacobi's rotations.

use super::vector::{add_multiple, dot};

/// An eigenvalue of at most this share of the largest is rounding.
const NEGLIGIBLE: f64 = 1e-13;

/// The rotations converge quadratically, so this many sweeps are more than enough.
const SWEEPS: usize = 12;

/// The eigenvalues of a symmetric matrix, in no order, and a unit eigenvector for each.
pub fn eigensystem<const N: usize>(mut matrix: [[f64; N]; N]) -> ([f64; N], [[f64; N]; N]) {
    let mut vectors: [[f64; N]; N] =
        std::array::from_fn(|i| std::array::from_fn(|j| f64::from(i == j)));
    let pairs = (0..N).flat_map(|i| (i + 1..N).map(move |j| (i, j)));
    for (i, j) in std::iter::repeat_n(pairs, SWEEPS).flatten() {
        let (a, b, off) = (matrix[i][i], matrix[j][j], matrix[i][j]);
        if off.abs() <= f64::EPSILON * a.abs().sqrt() * b.abs().sqrt() {
            continue;
        }
        let (sin, cos) = (0.5 * (2.0 * off / (a - b)).atan()).sin_cos();
        let turn = |x: f64, y: f64| (cos * x + sin * y, cos * y - sin * x);
        for k in 0..N {
            (matrix[i][k], matrix[j][k]) = turn(matrix[i][k], matrix[j][k]);
            (vectors[i][k], vectors[j][k]) = turn(vectors[i][k], vectors[j][k]);
        }
        matrix.iter_mut().for_each(|row| (row[i], row[j]) = turn(row[i], row[j]));
    }
    (std::array::from_fn(|i| matrix[i][i]), vectors)
}

/// The shortest x that minimises `x' matrix x / 2 - right' x`, for a positive semidefinite matrix.
pub fn least_norm_solution<const N: usize>(matrix: [[f64; N]; N], right: [f64; N]) -> [f64; N] {
    let (values, vectors) = eigensystem(matrix);
    let (largest, mut solution) = (values.into_iter().fold(0.0, f64::max), [0.0; N]);
    for i in (0..N).filter(|&i| values[i] > NEGLIGIBLE * largest) {
        let share = dot(&vectors[i], &right) / values[i];
        add_multiple(&mut solution, share, &vectors[i]);
    }
    solution
}
