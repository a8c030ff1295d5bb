//! Arithmetic on short arrays whose lengths are whole vectors.

use crate::simd::{LANES, Lanes, Numbers, Simd, Vectors};
use std::f64::consts::FRAC_1_PI;

#[inline(always)]
pub fn dot<S: Simd, const LEN: usize>(simd: S, a: &[f64; LEN], b: &[f64; LEN]) -> f64 {
    let mut sum = simd.load_from(a) * simd.load_from(b);
    for vector in 1..LEN / LANES {
        let i = vector * LANES;
        sum = simd.load_from(&a[i..]).mul_add(simd.load_from(&b[i..]), sum);
    }
    sum.sum()
}

#[inline(always)]
pub fn add_multiple<S: Simd, const LEN: usize>(
    simd: S,
    target: &mut [f64; LEN],
    factor: f64,
    source: &[f64; LEN],
) {
    for vector in 0..LEN / LANES {
        let (target, source) = (&mut target[vector * LANES..], &source[vector * LANES..]);
        simd.load_from(source).mul_add(simd.splat(factor), simd.load_from(target)).store(target);
    }
}

/// The sum of `rows[i]` times `factors[i]`.
#[inline(always)]
pub fn combination<S: Simd, const COUNT: usize, const LEN: usize>(
    simd: S,
    factors: &[f64; COUNT],
    rows: &[[f64; LEN]; COUNT],
) -> [f64; LEN] {
    // Two chains halve the wait for the result.
    let (mut even, mut odd) = ([0.0; LEN], [0.0; LEN]);
    for pair in 0..COUNT / 2 {
        add_multiple(simd, &mut even, factors[2 * pair], &rows[2 * pair]);
        add_multiple(simd, &mut odd, factors[2 * pair + 1], &rows[2 * pair + 1]);
    }
    add_multiple(simd, &mut even, 1.0, &odd);
    even
}

/// The cosines and the sines of angles of no more than a few thousand turns.
#[inline(always)]
pub fn headings<S: Simd>(simd: S, angles: S::Vector) -> [S::Vector; 2] {
    /// pi in two parts, of which the first has exact multiples.
    const PI_PARTS: [f64; 2] = [3.141_592_653_468_251_2, 1.215_420_101_301_238_4e-10];
    // Adding this and taking it away rounds to an integer.
    let shift = simd.splat((3u64 << 51) as f64);
    let half_turns = angles.mul_add(simd.splat(FRAC_1_PI), shift) - shift;
    let turns = half_turns.mul_add(simd.splat(0.5), shift) - shift;
    let sign = (half_turns - turns - turns).abs().mul_add(simd.splat(-2.0), simd.splat(1.0));
    let rest = half_turns.mul_add(simd.splat(-PI_PARTS[0]), angles);
    let rest = half_turns.mul_add(simd.splat(-PI_PARTS[1]), rest);
    let (n, z) = (Vectors(simd), -(rest * rest));
    [sign * n.series(0, z), sign * rest * n.series(1, z)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::Portable;

    #[test]
    fn headings_agree_with_the_standard_library() {
        for angle in (-2000..2000).map(|i| f64::from(i) * 0.0137) {
            let [cos, sin] = headings(Portable, Portable.splat(angle)).map(|v| v.to_array()[0]);
            assert!((cos - angle.cos()).abs() + (sin - angle.sin()).abs() < 1e-15, "{angle}");
        }
    }
}
