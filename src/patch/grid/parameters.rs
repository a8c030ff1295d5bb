//! The first parameters of a grid, and the knots that interpolate at them.

use super::lattice::Lattice;
use crate::Result;
use crate::linalg::vector::add_multiple;
use crate::memory::{TryGrow, collected, zeros};

/// Rows whose parameters differ by less than this are one row.
const SAME_ROW: f64 = 1e-5;

/// The share of the mean chords in a line's own. It gives parameters to a line that is a pole.
const BORROWED: f64 = 1e-3;

/// Sets the parameter of direction `d` by chord length, along each line by itself, so that it does
/// not depend on how the lines were sampled.
pub fn set_parameters(lattice: &mut Lattice, d: usize) -> Result<()> {
    let (steps, lines) = (lattice.steps(d), lattice.counts[1 - d]);
    let (mut chords, mut means) = (zeros(steps * lines)?, zeros(steps)?);
    for j in 0..lines {
        for i in 0..steps {
            chords[j * steps + i] = lattice.chord(d, i, j);
            means[i] += chords[j * steps + i] / lines as f64;
        }
    }
    for (j, chords) in chords.chunks_exact_mut(steps).enumerate() {
        add_multiple(chords, BORROWED, &means);
        let (total, mut sum) = (chords.iter().sum::<f64>(), 0.0);
        for i in 0..lattice.counts[d] {
            let index = lattice.index(d, i, j);
            lattice.sites[index].start[d] = sum / total;
            sum += chords.get(i).unwrap_or(&0.0);
        }
    }
    Ok(())
}

/// The interior knots on which a spline of this degree can pass through each row of direction `d`.
pub fn interpolating_knots(lattice: &Lattice, d: usize, degree: usize) -> Result<Vec<f64>> {
    let mut rows = collected((0..lattice.counts[d]).map(|i| lattice.mean_parameter(d, i)))?;
    rows.try_extend([0.0, 1.0])?;
    rows.sort_unstable_by(f64::total_cmp);
    rows.dedup_by(|later, earlier| *later - *earlier < SAME_ROW);
    let inner = rows.get(1..rows.len() - 1).unwrap_or(&[]);
    // De Boor's averages, which a closed direction has no ends to need.
    let window = if lattice.closed[d] { 1 } else { degree };
    collected(inner.windows(window).map(|rows| rows.iter().sum::<f64>() / window as f64))
}
