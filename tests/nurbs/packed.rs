//! Packed surfaces, as every Fortran surface is.

#![allow(unsafe_code)]

use crate::common::*;
use shinai::capi::packed::shinai_surface_pack;
use shinai::capi::surface::geometry::shinai_surface_closest;
use shinai::spline::knots::clamped;
use shinai::spline::surface::{Surface, Tensor};
use std::ptr::{from_ref, null_mut};

fn waves(side: usize) -> Surface {
    let knots = clamped(3, (0.0, 1.0), &linspace(0.0, 1.0, side - 2)[1..side - 3]).unwrap();
    let all = linspace(0.0, 1.0, side);
    let point = |i: usize| {
        let (x, y) = (all[i / side], all[i % side]);
        [x, y, 0.2 * (5.0 * x).sin() * (4.0 * y).cos()]
    };
    let points = (0..side * side).flat_map(point).collect();
    Surface::new(Tensor::new([3, 3], 3, [knots.clone(), knots], points).unwrap())
}

fn packed(surface: &Surface) -> Vec<i64> {
    let (handle, mut count) = (from_ref(surface).cast(), 0);
    assert_eq!(unsafe { shinai_surface_pack(handle, 0, null_mut(), &mut count) }, 0);
    let mut words = vec![0; count];
    assert_eq!(unsafe { shinai_surface_pack(handle, count, words.as_mut_ptr(), &mut count) }, 0);
    words
}

fn distances(words: &[i64], points: &[f64]) -> Vec<f64> {
    let m = points.len() / 3;
    let mut found = [0; 3].map(|_| vec![0.0; m]);
    let [x, y, distances] = found.each_mut().map(|column| column.as_mut_ptr());
    let handle = words.as_ptr().cast();
    assert_eq!(unsafe { shinai_surface_closest(handle, m, points.as_ptr(), x, y, distances) }, 0);
    found[2].clone()
}

#[test]
fn packing_adds_little_for_a_search_that_may_never_come() {
    for side in [30, 67, 70] {
        assert!(packed(&waves(side)).len() < 2 * 3 * side * side, "{side}");
    }
}

#[test]
fn a_packed_surface_finds_the_same_distances_singly_and_in_a_batch() {
    let points = Random(1).values(3 * 40);
    for side in [8, 30] {
        let searched = waves(side);
        let wanted: Vec<f64> =
            searched.closest(&points).unwrap().iter().map(|found| found.distance).collect();
        for words in [packed(&waves(side)), packed(&searched)] {
            let singly: Vec<f64> = points.chunks(3).flat_map(|at| distances(&words, at)).collect();
            assert_all_near(&singly, &wanted, 1e-13);
            assert_all_near(&distances(&words, &points), &wanted, 1e-13);
        }
    }
}
