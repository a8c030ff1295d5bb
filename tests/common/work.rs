//! The bytes that a method allocates stand in for its time, since every pass over the data
//! allocates what it writes.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATED: Cell<usize> = const { Cell::new(0) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}

/// The result of a job, and the bytes that it allocated.
pub fn measured<T>(job: impl FnOnce() -> T) -> (T, usize) {
    let before = allocated();
    (job(), allocated() - before)
}

/// The bytes that this thread has allocated so far.
pub fn allocated() -> usize {
    ALLOCATED.get()
}
