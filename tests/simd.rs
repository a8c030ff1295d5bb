//! Each instruction set that is present, against arithmetic on one double.

use shinai::simd::*;

const AWKWARD: [f64; LANES] = [-0.0, 1.5, f64::NAN, -7.25, f64::INFINITY, 0.1, 5e-324, 0.0];

fn turned(by: usize) -> [f64; LANES] {
    std::array::from_fn(|lane| AWKWARD[(lane + by) % LANES])
}

#[track_caller]
fn assert_lanes(got: impl Lanes, wanted: impl Fn(usize) -> f64) {
    for (lane, got) in got.to_array().into_iter().enumerate() {
        let wanted = wanted(lane);
        let is_same = got.to_bits() == wanted.to_bits() || got.is_nan() && wanted.is_nan();
        assert!(is_same, "lane {lane} is {got}, not {wanted}");
    }
}

fn check_vectors<S: Simd>(simd: S) {
    for by in 0..LANES {
        let (a, b, c) = (AWKWARD, turned(by), turned(by + 3));
        let (u, v, w) = (simd.load(&a), simd.load(&b), simd.load(&c));
        assert_lanes(u + v, |i| a[i] + b[i]);
        assert_lanes(u - v, |i| a[i] - b[i]);
        assert_lanes(u * v, |i| a[i] * b[i]);
        assert_lanes(u / v, |i| a[i] / b[i]);
        assert_lanes(-v, |i| -b[i]);
        assert_lanes(v.abs(), |i| b[i].abs());
        assert_lanes(v.sqrt(), |i| b[i].sqrt());
        assert_lanes(u.mul_add(v, w), |i| simd.mul_add(a[i], b[i], c[i]));
        assert_lanes(u.min(v), |i| if a[i] < b[i] { a[i] } else { b[i] });
        assert_lanes(u.max(v), |i| if a[i] > b[i] { a[i] } else { b[i] });
        assert_lanes(u.if_less(v, w, u), |i| if a[i] < b[i] { c[i] } else { a[i] });
        for i in 0..LANES {
            assert_eq!(u.less(v) >> i & 1 == 1, a[i] < b[i]);
            assert_eq!(u.at_most(v) >> i & 1 == 1, a[i] <= b[i]);
        }
    }
    let square: [[f64; LANES]; LANES] =
        std::array::from_fn(|i| std::array::from_fn(|j| (10 * i + j) as f64));
    for (j, column) in simd.transpose(square.each_ref()).into_iter().enumerate() {
        assert_lanes(column, |i| square[i][j]);
    }
}

/// The rounding error of a product survives only a fused multiply-add.
fn check_fusion<S: Quads>(simd: S, is_fused: bool) {
    let factor = 1.0 + f64::EPSILON;
    let error = if is_fused { f64::EPSILON * f64::EPSILON } else { 0.0 };
    let (vector, rounded) = (simd.splat(factor), -(factor * factor));
    assert_lanes(vector.mul_add(vector, simd.splat(rounded)), |_| error);
    let quad = simd.scaled_plus(simd.quad([factor; QUAD]), factor, simd.quad([rounded; QUAD]));
    assert_eq!(simd.values(quad), [error; QUAD]);
}

fn check_quads<S: Quads>(simd: S) {
    let (a, b) = (simd.quad([1.0, 2.0, 3.0, 4.0]), simd.quad([1e3, 1e2, 1e1, 1.0]));
    assert_eq!(simd.values(simd.scaled(a, 2.0)), [2.0, 4.0, 6.0, 8.0]);
    assert_eq!(simd.values(simd.scaled_plus(a, 2.0, b)), [1002.0, 104.0, 16.0, 9.0]);
    assert_eq!(simd.dot(a, b), 1234.0);
}

fn check_all<S: Quads>(simd: S, is_fused: bool) {
    check_vectors(simd);
    check_quads(simd);
    check_fusion(simd, is_fused);
}

#[test]
fn the_portable_code_computes_as_doubles_do() {
    check_all(Portable, false);
}

#[test]
fn the_chosen_instructions_compute_as_doubles_do() {
    match level() {
        // Every ARM64 processor has NEON.
        Level::Portable(_) => {
            assert!(!cfg!(target_arch = "aarch64") || std::env::var_os("SHINAI_SIMD").is_some())
        }
        #[cfg(target_arch = "x86_64")]
        Level::Avx2(simd) => check_all(simd, true),
        #[cfg(target_arch = "x86_64")]
        Level::Avx512(simd) => check_vectors(simd),
        #[cfg(target_arch = "aarch64")]
        Level::Neon(simd) => check_all(simd, true),
    }
}

#[test]
fn the_bound_of_pairs_is_strict_and_holds_in_each_place() {
    let bound = 2f64.powi(100);
    let passing = [0.0, -0.0, 5e-324, -1.0, bound.next_down(), -bound.next_down()];
    let failing = [bound, -bound, f64::MAX, f64::NEG_INFINITY, f64::NAN, -f64::NAN];
    for place in 0..4 {
        let passes = |value: f64| {
            let mut all = [1.9999; 4];
            all[place] = value;
            Pair::new(all[0], all[1]).abs().widest(Pair::new(all[2], all[3])).is_below(100)
        };
        assert!(passing.into_iter().all(passes) && !failing.into_iter().any(passes));
    }
}
