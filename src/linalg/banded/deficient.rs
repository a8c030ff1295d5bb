//! Banded least squares whose columns may depend on each other.
//!
//! Columns are taken in order, without pivoting, so the band survives. One that lies within a
//! tolerance of the span of those kept so far is replaced by its projection on that span. The
//! result is the shortest least-squares solution of the system so altered.
//!
//! See M. T. Heath, "Some extensions of an algorithm for sparse linear least squares problems",
//! 1982.

use super::band_qr::BandQr;
use super::symmetric::Symmetric;
use crate::Result;
use crate::linalg::vector::{add_multiple, dot};
use crate::memory::{TryGrow, collected, copied, zeros};

/// The seminormal equations find the shortest solution as accurately as rotations would, but leave
/// a larger residual. Two more passes take that away.
const PASSES: usize = 3;

/// A column's distance from others is rounding below this share of its length.
const ROUNDING: f64 = 1e-13;

/// A solution, and what became of each column.
#[derive(Debug, Default)]
pub struct RankedSolution {
    /// The unknowns.
    pub values: Vec<f64>,
    /// Each column's distance from the span of those kept before it, over the largest entry on
    /// the triangle's diagonal.
    pub distances: Vec<f64>,
    /// The number of columns kept.
    pub rank: usize,
    /// The largest of the `distances` of the other columns.
    pub largest_change: f64,
    /// If the last column is not kept, though more than rounding parts it from the others: what
    /// keeping it would take off the sum of squares.
    pub last_gain: f64,
}

/// Solves a system with one right side and no border. `share` is the tolerance over the largest
/// entry on the diagonal.
pub fn solve_ranked(system: &BandQr, share: f64) -> Result<RankedSolution> {
    let size = system.unknowns();
    let mut distances = collected((0..size).map(|j| system.diagonal(j)))?;
    let largest = distances.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let mut solution = RankedSolution { values: zeros(size)?, rank: size, ..Default::default() };
    if distances.iter().all(|&distance| distance > share * largest) {
        system.solve(&mut solution.values);
    } else {
        let (altered, kept) = without_dependent_columns(system, share * largest)?;
        distances.iter_mut().enumerate().for_each(|(j, distance)| *distance = altered.diagonal(j));
        let dropped = (0..size).filter(|j| kept.binary_search(j).is_err());
        solution.largest_change = dropped.map(|j| distances[j] / largest).fold(0.0, f64::max);
        let last = size - 1;
        let entries = (0..size).filter_map(|i| system.row(i).0.get(last - i));
        let length = entries.copied().fold(0.0, f64::hypot);
        if kept.last() != Some(&last) && distances[last] > ROUNDING * length {
            solution.last_gain = altered.row(last).2[0].powi(2);
        }
        solution.rank = kept.len();
        solve_shortest(&altered, &kept, &mut solution.values)?;
    }
    distances.iter_mut().for_each(|distance| *distance /= largest);
    Ok(RankedSolution { distances, ..solution })
}

/// The triangle again, with each row whose diagonal entry is too small passed on to the later
/// rows without that entry; and the rows that are kept. Adding the rows in turn keeps this linear.
fn without_dependent_columns(system: &BandQr, tolerance: f64) -> Result<(BandQr, Vec<usize>)> {
    let (size, width) = (system.unknowns(), system.row(0).0.len());
    let (mut altered, mut kept) = (BandQr::new(size, width, 1)?, Vec::new());
    for j in 0..size {
        let (band, _, right) = system.row(j);
        altered.add_row(j, band, right);
        if altered.diagonal(j) > tolerance {
            kept.try_push(j)?;
        } else if altered.diagonal(j) != 0.0 {
            let (band, _, right) = altered.row(j);
            let (rest, right) = (copied(&band[1..])?, right[0]);
            altered.add_row(j + 1, &rest, &[right]);
        }
    }
    Ok((altered, kept))
}

/// Adds to `values`, which are zeros, the shortest solution of these rows K of a triangle. That is
/// K' (K K')^-1 z, where K K' is factored by rotating the columns of K.
fn solve_shortest(triangle: &BandQr, rows: &[usize], values: &mut [f64]) -> Result<()> {
    let width = triangle.row(0).0.len();
    let (mut transposed, mut column) = (BandQr::new(rows.len(), width, 0)?, zeros(width)?);
    for j in 0..values.len() {
        let (first, end) =
            (rows.partition_point(|&i| i + width <= j), rows.partition_point(|&i| i <= j));
        for (entry, &i) in column.iter_mut().zip(&rows[first..end]) {
            *entry = triangle.row(i).0[j - i];
        }
        transposed.add_row(first, &column[..end - first], &[]);
    }
    let (factor, mut multiples) =
        (Symmetric::from_triangle(&transposed, width)?, zeros(rows.len())?);
    let (mut trial, mut least) = (copied(values)?, f64::INFINITY);
    for pass in 0..=PASSES {
        for (residual, &i) in multiples.iter_mut().zip(rows) {
            let (band, _, right) = triangle.row(i);
            *residual = right[0] - dot(band, &trial[i..]);
        }
        // On rows that are singular to rounding, a pass can do harm.
        let sum = dot(&multiples, &multiples);
        if sum < least {
            least = sum;
            values.copy_from_slice(&trial);
        }
        if pass < PASSES {
            factor.solve(&mut multiples);
            for (&multiple, &i) in multiples.iter().zip(rows) {
                add_multiple(&mut trial[i..], multiple, triangle.row(i).0);
            }
        }
    }
    Ok(())
}
