//! An allocator that counts what each thread holds, and fails when told to.

#![allow(dead_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering};

/// The cases are small, so a request beyond this is refused, as on a machine with a limit.
const LARGEST_REQUEST: usize = 1 << 30;

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
    static MOST: Cell<isize> = const { Cell::new(0) };
    static REQUESTS: Cell<u64> = const { Cell::new(0) };
    /// The numbers of the requests that fail.
    static FAILING: Cell<(u64, u64)> = const { Cell::new((0, 0)) };
}

static PEAK: AtomicIsize = AtomicIsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (request, (first, end)) = (REQUESTS.replace(REQUESTS.get() + 1), FAILING.get());
        if (first..end).contains(&request) || layout.size() > LARGEST_REQUEST {
            return std::ptr::null_mut();
        }
        HELD.set(HELD.get() + layout.size() as isize);
        MOST.set(MOST.get().max(HELD.get()));
        if HELD.get() > PEAK.load(Ordering::Relaxed) {
            PEAK.fetch_max(HELD.get(), Ordering::Relaxed);
        }
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        unsafe { System.dealloc(pointer, layout) }
    }
}

pub fn held_bytes() -> isize {
    HELD.get()
}

pub fn peak_bytes() -> isize {
    PEAK.load(Ordering::Relaxed)
}

/// The most bytes that `work` adds to those that this thread holds.
pub fn most_added<R>(work: impl FnOnce() -> R) -> isize {
    let before = HELD.get();
    MOST.set(before);
    work();
    MOST.get() - before
}

/// Runs `work` with its requests `first..end` failing, and also returns how many it made.
pub fn failing<R>((first, end): (u64, u64), work: impl FnOnce() -> R) -> (R, u64) {
    REQUESTS.set(0);
    FAILING.set((first, end));
    let result = work();
    FAILING.set((0, 0));
    (result, REQUESTS.get())
}
