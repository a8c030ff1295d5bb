//! The most memory that a cubic fit holds at once.

#![allow(unsafe_code)]

use crate::*;
use shinai::Progress;
use shinai::fit::{FitOptions, fit, fit_with_knots};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The bytes that this thread holds, and the most so far.
    static BYTES: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(change: isize) {
    let (held, most) = BYTES.get();
    BYTES.set((held + change, most.max(held + change)));
}

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[test]
fn fits_with_many_knots_take_at_most_200_bytes_a_point() {
    const N: usize = 10_000;
    let ((x, y), sigma) = (noisy_peak(N, 13), vec![0.01; N]);
    let data = Data::function(&x, &y).with_sigma(&sigma);
    // The late part of a search holds no more, and is slow.
    let callback = |done: f64| done > 0.6;
    let options = FitOptions { progress: Progress::new(&callback), ..Default::default() };
    for is_given in [true, false] {
        BYTES.set((0, 0));
        let curve = match is_given {
            true => fit_with_knots(&data, 3, &x[2..N - 2], &options),
            false => fit(&data, 3, &options),
        };
        let (bytes, count) = (BYTES.get().1 as usize / N, curve.unwrap().report().coefficients);
        println!("{count} coefficients for {N} points: {bytes} bytes a point");
        assert!(bytes <= 200 && count > N / 2);
    }
}
