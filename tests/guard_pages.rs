//! The vector kernels, with every array against a page that may not be touched.
//!
//! The allocator puts each block, the library's own too, at the start or at the end of its pages, so
//! a stray load of any kind ends the test. Lengths run through every remainder of a vector, and with
//! them the alignments. `make test-simd` repeats this on each instruction set.

#![cfg(target_os = "linux")]
#![allow(unsafe_code)]

mod common;

use common::{Random, linspace};
use shinai::capi::curve::*;
use shinai::capi::dierckx::*;
use shinai::capi::fit::*;
use shinai::capi::interpolate::*;
use shinai::capi::local::*;
use shinai::capi::lspline::*;
use shinai::capi::one_point::*;
use shinai::capi::packed::*;
use shinai::capi::smooth::*;
use shinai::capi::surface::{handle::*, interpolate::*, query::*};
use shinai::capi::table::*;
use shinai::simd::LANES;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{null, null_mut};

#[derive(Clone, Copy)]
enum Fence {
    Before,
    After,
}

thread_local! {
    static FENCE: Cell<Option<Fence>> = const { Cell::new(None) };
}

/// While a thread has a fence, it frees only what it allocated meanwhile.
struct Fenced;

#[global_allocator]
static ALLOCATOR: Fenced = Fenced;

/// The size of a page, and of the pages that hold a block.
fn pages_for(layout: Layout) -> (usize, usize) {
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
    (page, layout.size().next_multiple_of(page))
}

unsafe impl GlobalAlloc for Fenced {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(fence) = FENCE.get() else { return unsafe { System.alloc(layout) } };
        let ((page, len), private) = (pages_for(layout), libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        unsafe {
            let mapping = libc::mmap(null_mut(), len + 2 * page, libc::PROT_NONE, private, -1, 0);
            let start = mapping.wrapping_byte_add(page);
            if libc::mprotect(start, len, libc::PROT_READ | libc::PROT_WRITE) != 0 {
                return null_mut();
            }
            match fence {
                Fence::Before => start.cast(),
                Fence::After => {
                    start.byte_add((len - layout.size()) & !(layout.align() - 1)).cast()
                }
            }
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if FENCE.get().is_none() {
            return unsafe { System.dealloc(block, layout) };
        }
        let (page, len) = pages_for(layout);
        unsafe {
            libc::munmap(block.wrapping_sub(block.addr() % page + page).cast(), len + 2 * page)
        };
    }
}

fn fenced<R>(fence: Fence, work: impl FnOnce() -> R) -> R {
    FENCE.set(Some(fence));
    let result = work();
    FENCE.set(None);
    result
}

/// A hash of every result, and a count of the calls that were refused.
#[derive(Debug, Default, PartialEq)]
struct Results {
    hash: u64,
    refusals: usize,
}

impl Results {
    /// Adds what a call writes to an array of exactly `len` values.
    fn add(&mut self, len: usize, call: impl FnOnce(*mut f64) -> i32) {
        let mut values = vec![0.0; len];
        self.refusals += usize::from(call(values.as_mut_ptr()) < 0);
        let mix = |hash: u64, value: &f64| hash.rotate_left(7) ^ value.to_bits();
        self.hash = values.iter().fold(self.hash, mix);
    }
}

fn assert_same_when_fenced(work: impl Fn(&mut Results)) {
    let run = || {
        let mut results = Results::default();
        work(&mut results);
        results
    };
    let wanted = run();
    assert!(wanted.refusals == 0 && wanted.hash != 0, "{wanted:?}");
    assert_eq!(fenced(Fence::Before, run), wanted);
    assert_eq!(fenced(Fence::After, run), wanted);
}

/// Uneven sites from 0 to 1, in a block of just their size.
fn sites(n: usize) -> Vec<f64> {
    linspace(0.0, 1.0, n).iter().map(|x| x * (1.0 + x) / 2.0).collect()
}

/// Scattered queries, with both ends of the domain.
fn scattered(m: usize) -> Vec<f64> {
    (0..m).map(|i| (i * 7 % 12) as f64 / 11.0).collect()
}

/// The kernels change with the size, so each remainder comes at a small one and at a large one.
fn lengths(least: usize, large: usize) -> impl Iterator<Item = usize> {
    (least..=least + 2 * LANES).chain(large..large + LANES)
}

unsafe fn read_curve(results: &mut Results, curve: *const shinai_curve, m: usize) {
    unsafe {
        let dim = shinai_curve_dim(curve);
        for (x, order) in [(sites(m.max(2)), 0), (scattered(m), 0), (sites(m.max(2)), 1)] {
            results.add(x.len() * dim, |y| shinai_curve_eval(curve, x.len(), x.as_ptr(), order, y));
        }
        for x in [0.0, 1.0] {
            results.add(3 * dim, |y| shinai_curve_value_and_derivatives(curve, x, 2, y));
        }
    }
}

#[test]
fn the_methods_on_curves_stay_inside_their_arrays() {
    assert_same_when_fenced(|results| unsafe {
        for (n, method) in lengths(8, 1100).flat_map(|n| (0..9).map(move |method| (n, method))) {
            let dim = if method % 2 == n / LANES % 2 { 1 } else { 1 + n % 3 };
            let (x, y, knots) = (sites(n), Random(1).values(n * dim), [0.3, 0.6]);
            let (x, y, mut curve, s) = (x.as_ptr(), y.as_ptr(), null_mut(), n as f64);
            let out = &raw mut curve;
            results.add(0, |_| match method {
                0 => shinai_interpolate(n, dim, x, y, 3, null(), out),
                1 => shinai_interpolate(n, dim, x, y, 5, null(), out),
                2 => shinai_interpolate_periodic(n, dim, x, y, 1.1, 3, null(), out),
                3 => shinai_interpolate_local(n, dim, x, y, n as i32 % 4, null(), out),
                4 => shinai_interpolate_tension(n, dim, x, y, s, null(), out),
                5 => shinai_smooth(n, dim, x, y, null(), s / 20.0, null(), out),
                6 => shinai_smooth_auto(n, dim, x, y, null(), null(), out),
                7 => shinai_fit_with_knots(n, dim, x, y, null(), 3, 2, knots.as_ptr(), null(), out),
                _ => shinai_fit_dierckx(n, dim, x, y, null(), 3, s * dim as f64 / 3.2, null(), out),
            });
            read_curve(results, curve, n.min(n % LANES + 5 * LANES));
            shinai_curve_free(curve);
        }
    });
}

#[test]
fn evaluating_curves_stays_inside_their_arrays_and_blocks() {
    assert_same_when_fenced(|results| unsafe {
        for (degree, dim) in (1..=7).flat_map(|degree| [(degree, 1), (degree, 3)]) {
            let (x, y, mut curve, mut len) = (sites(9), Random(2).values(9 * dim), null_mut(), 0);
            shinai_interpolate(9, dim, x.as_ptr(), y.as_ptr(), degree, null(), &mut curve);
            lengths(1, 300).for_each(|m| read_curve(results, curve, m));
            shinai_curve_pack(curve, 0, null_mut(), &mut len);
            let mut words = vec![0; len];
            results.add(0, |_| shinai_curve_pack(curve, len, words.as_mut_ptr(), null_mut()));
            shinai_curve_free(curve);
            read_curve(results, words.as_ptr().cast(), 3 * LANES + 1);
        }
    });
}

#[test]
fn surfaces_stay_inside_their_arrays() {
    assert_same_when_fenced(|results| unsafe {
        for (nx, degree) in lengths(6, 40).flat_map(|n| [(n, 3), (n, 1 + n as i32 % 5)]) {
            let (ny, m, mut surface) = (6 + nx * 3 % 17, 9 * nx, null_mut());
            let (x, y, z) = (sites(nx), sites(ny), Random(3).values(nx * ny));
            let (x, y, z, out) = (x.as_ptr(), y.as_ptr(), z.as_ptr(), &raw mut surface);
            results.add(0, |_| match degree {
                2 => shinai_surface_fit_dierckx(nx, x, ny, y, z, 1.0, 3, 20.0, null(), out),
                _ => shinai_surface_interpolate(nx, x, ny, y, z, degree, null(), out),
            });
            let (u, v) = (scattered(m), sites(m));
            results.add(nx * ny, |z| shinai_surface_eval_grid(surface, ny, y, nx, x, 0, 1, z));
            results.add(m, |z| shinai_surface_eval(surface, m, u.as_ptr(), v.as_ptr(), 0, 0, z));
            for at in [0.0, 1.0] {
                results.add(6, |z| shinai_surface_value_and_derivatives(surface, at, at, 2, z));
            }
            shinai_surface_free(surface);
        }
    });
}

#[test]
fn tables_stay_inside_their_arrays() {
    assert_same_when_fenced(|results| unsafe {
        for (rank, last) in (1..=4).flat_map(|rank| (4..4 + LANES).map(move |last| (rank, last))) {
            let counts: Vec<usize> = (1..=rank).map(|a| if a == rank { last } else { 4 }).collect();
            let axes: Vec<Vec<f64>> = counts.iter().map(|&count| sites(count)).collect();
            let axes: Vec<*const f64> = axes.iter().map(|axis| axis.as_ptr()).collect();
            let (values, mut table) = (Random(4).values(counts.iter().product()), null_mut());
            let (counts, axes, len) = (counts.as_ptr(), axes.as_ptr(), values.len());
            let degree = if last % 4 == 0 { 1 } else { 3 };
            shinai_table_interpolate(
                rank,
                counts,
                axes,
                values.as_ptr(),
                degree,
                null(),
                &mut table,
            );
            let points = scattered(last * rank);
            results.add(len, |out| shinai_table_eval_grid(table, counts, axes, null(), out));
            results.add(last, |out| shinai_table_eval(table, last, points.as_ptr(), null(), out));
            for corner in [vec![0.0; rank], vec![1.0; rank]] {
                let x = corner.as_ptr();
                results.add(1 + rank, |out| shinai_table_value_and_derivatives(table, x, 1, out));
            }
            shinai_table_free(table);
        }
    });
}

#[test]
fn a_load_one_value_outside_is_caught() {
    for (fence, index) in [(Fence::Before, -1), (Fence::After, 5)] {
        let mut status = 0;
        unsafe {
            let child = libc::fork();
            if child == 0 {
                libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
                libc::signal(libc::SIGSEGV, libc::SIG_DFL);
                fenced(fence, || sites(5)).leak().as_ptr().wrapping_offset(index).read_volatile();
                libc::_exit(0);
            }
            libc::waitpid(child, &mut status, 0);
        }
        assert!(libc::WIFSIGNALED(status) && libc::WTERMSIG(status) == libc::SIGSEGV);
    }
}
