//! A packed spline is the same spline, wherever its words are copied.

#![allow(unsafe_code)]

mod common;

use common::*;
use shinai::capi::curve::*;
use shinai::capi::interpolate::shinai_interpolate;
use shinai::capi::lspline::*;
use shinai::capi::packed::shinai_curve_pack;
use shinai::capi::status::*;
use std::ptr::{null, null_mut};

fn packed(curve: *const shinai_curve) -> Vec<i64> {
    let mut count = 0;
    assert_eq!(unsafe { shinai_curve_pack(curve, 0, null_mut(), &mut count) }, SHINAI_OK);
    let mut words = vec![0; count];
    let mut fill = |room| unsafe { shinai_curve_pack(curve, room, words.as_mut_ptr(), null_mut()) };
    assert_eq!((fill(count - 1), fill(count)), (SHINAI_ERROR_BUFFER_TOO_SMALL, SHINAI_OK));
    let moved = words.clone();
    words.fill(-1);
    std::hint::black_box(words);
    moved
}

/// Values and slopes, one at a time and in a batch, and then the parameters.
fn readings(curve: *const shinai_curve, n: usize) -> Vec<f64> {
    let mut random = Random(2);
    let x: Vec<f64> =
        (0..n.max(50)).map(|i| random.uniform() + f64::from(i % 30_000 == 7)).collect();
    let mut all = Vec::new();
    for (m, derivative) in [(1, 0), (9, 1), (x.len(), 0), (1, 0)] {
        let mut y = vec![0.0; 2 * m];
        assert_eq!(
            unsafe { shinai_curve_eval(curve, m, x.as_ptr(), derivative, y.as_mut_ptr()) },
            0
        );
        all.extend(y);
    }
    let mut parameters = vec![0.0; n];
    assert_eq!(
        unsafe { shinai_curve_parameters(curve, n, parameters.as_mut_ptr(), null_mut()) },
        0
    );
    [all, parameters].concat()
}

#[test]
fn every_kind_of_curve_reads_the_same_once_packed() {
    for (n, kind) in [12, 70_000].into_iter().flat_map(|n| (0..4).map(move |kind| (n, kind))) {
        let (values, mut curve) = (Random(1).values(2 * n), null_mut());
        let (y, out) = (values.as_ptr(), &raw mut curve);
        let status = unsafe {
            match kind {
                0 => shinai_interpolate(n, 2, null(), y, 3, null(), out),
                1 => shinai_interpolate(n, 2, null(), y, 7, null(), out),
                2 => shinai_interpolate_tension(n, 2, null(), y, n as f64, null(), out),
                _ => shinai_interpolate_trigonometric(n, 2, null(), y, 1, 5.0, null(), out),
            }
        };
        assert_eq!(status, SHINAI_OK);
        let (words, expected) = (packed(curve), readings(curve, n));
        assert_eq!(packed(curve).len(), words.len(), "evaluation changed the size");
        unsafe { shinai_curve_free(curve) };
        let before = words.clone();
        assert!(readings(words.as_ptr().cast(), n) == expected, "kind {kind}, n = {n}");
        unsafe { shinai_curve_free(words.as_ptr().cast_mut().cast()) };
        let again = packed(words.as_ptr().cast());
        assert!(words == before, "a packed curve was written to");
        drop(words);
        assert!(readings(again.as_ptr().cast(), n) == expected, "kind {kind}, n = {n}");
    }
}

#[test]
fn a_block_is_not_packed_over_itself() {
    let (y, mut curve) = (Random(1).values(12), null_mut());
    assert_eq!(unsafe { shinai_interpolate(12, 1, null(), y.as_ptr(), 3, null(), &mut curve) }, 0);
    let block = packed(curve);
    unsafe { shinai_curve_free(curve) };
    let (len, mut words) = (block.len(), block.repeat(3));
    let mut pack_middle_to = |start: usize| unsafe {
        let words = words.as_mut_ptr();
        shinai_curve_pack(words.add(len).cast(), len, words.add(start), null_mut())
    };
    for start in [1, len, 2 * len - 1] {
        assert_status(pack_middle_to(start), SHINAI_ERROR_BAD_VALUE, "words overlaps");
    }
    assert_eq!([0, 2 * len].map(pack_middle_to), [SHINAI_OK; 2]);
    assert!(words[len..2 * len] == block);
}
