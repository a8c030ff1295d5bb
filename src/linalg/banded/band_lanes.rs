//! Eight band systems at once, one in each lane, eliminated as their rows arrive.
//! There is no pivoting, and the band is as wide below the diagonal as above.

use crate::simd::{LANES, Lanes, Simd};

/// One number of each system.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Lane(pub [f64; LANES]);

/// Eliminates row `row`, whose `entries` are centred on the diagonal, from itself and from its
/// `dim` right sides. `upper` gets the row's entries above the diagonal, over the pivot.
#[inline(always)]
pub fn eliminate<S: Simd>(
    simd: S,
    row: usize,
    entries: &mut [S::Vector],
    upper: &mut [Lane],
    right: &mut [Lane],
    dim: usize,
) {
    let half = entries.len() / 2;
    for j in 0..half {
        if row + j >= half {
            let above = &upper[(row + j - half) * half..][..half];
            for i in 0..half {
                entries[j + 1 + i] =
                    (-entries[j]).mul_add(simd.load(&above[i].0), entries[j + 1 + i]);
            }
        }
    }
    let reciprocal = simd.splat(1.0) / entries[half];
    for i in 0..half {
        upper[row * half + i].0 = (entries[half + 1 + i] * reciprocal).to_array();
    }
    for d in 0..dim {
        let mut value = simd.load(&right[row * dim + d].0);
        for j in 0..half {
            if row + j >= half {
                value =
                    (-entries[j]).mul_add(simd.load(&right[(row + j - half) * dim + d].0), value);
            }
        }
        right[row * dim + d].0 = (value * reciprocal).to_array();
    }
}

/// Turns the eliminated right sides into the solutions.
#[inline(always)]
pub fn substitute<S: Simd>(simd: S, half: usize, upper: &[Lane], right: &mut [Lane], dim: usize) {
    let rows = right.len() / dim;
    for row in (0..rows).rev() {
        for d in 0..dim {
            let mut value = simd.load(&right[row * dim + d].0);
            for i in (0..half).rev() {
                if let Some(known) = right.get((row + 1 + i) * dim + d) {
                    value =
                        (-simd.load(&upper[row * half + i].0)).mul_add(simd.load(&known.0), value);
                }
            }
            right[row * dim + d].0 = value.to_array();
        }
    }
}
