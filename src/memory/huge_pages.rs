//! Huge pages for large arrays: faulting one in by small pages takes as long as a linear method's
//! arithmetic.
//!
//! Advice belongs to a mapping and cannot be withdrawn. So only a block that is a mapping of its own
//! gets it. One in the host's heap has its pages made at once, which leaves no setting behind.

#![allow(unsafe_code)]

use std::fs::File;
use std::io::Read;
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicU8, Ordering};

/// The least bytes that are sure to hold a whole huge page.
pub const WORTHWHILE: usize = 2 * HUGE_PAGE;

const PAGE: usize = 4 << 10;
const HUGE_PAGE: usize = 2 << 20;

/// From Linux 6.1 on. Older kernels refuse it.
const MADV_COLLAPSE: libc::c_int = 25;

/// `block` is the whole of a new allocation, of at least [`WORTHWHILE`] bytes.
#[inline(always)]
pub fn ask_for<T>(block: &mut [MaybeUninit<T>]) {
    // SAFETY: these are the same bytes.
    ask_for_bytes(unsafe {
        std::slice::from_raw_parts_mut(block.as_mut_ptr().cast(), size_of_val(block))
    });
}

#[inline(never)]
fn ask_for_bytes(block: &mut [MaybeUninit<u8>]) {
    let (pages, advice) = if is_own_mapping(block) {
        (whole_pages(block, PAGE), libc::MADV_HUGEPAGE)
    } else if are_given_on_request() {
        let pages = whole_pages(block, HUGE_PAGE);
        // The kernel collapses only a range that has a page already.
        for first in pages.iter_mut().step_by(HUGE_PAGE) {
            // SAFETY: it is a byte of the block.
            unsafe { first.as_mut_ptr().write_volatile(0) };
        }
        (pages, MADV_COLLAPSE)
    } else {
        return;
    };
    // SAFETY: these are whole pages of the block, and neither request changes their contents.
    unsafe { libc::madvise(pages.as_mut_ptr().cast(), pages.len(), advice) };
}

fn whole_pages(block: &mut [MaybeUninit<u8>], page: usize) -> &mut [MaybeUninit<u8>] {
    let skipped = block.as_ptr().addr().wrapping_neg() % page;
    let len = (block.len() - skipped) / page * page;
    &mut block[skipped..][..len]
}

/// Whether glibc mapped the block by itself, and so will unmap it when it is freed. Such a block
/// follows a header at the start of a page, which ends with the mapping's size and a flag.
fn is_own_mapping(block: &[MaybeUninit<u8>]) -> bool {
    const HEADER: usize = 16;
    const IS_MMAPPED: usize = 2;
    if block.as_ptr().addr() % PAGE != HEADER {
        return false;
    }
    let header: usize;
    // SAFETY: the word is in the block's first page, whatever the allocator. Rust itself may not
    // read outside an allocation.
    unsafe {
        std::arch::asm!("mov {}, [{} - 8]", lateout(reg) header, in(reg) block.as_ptr(), options(readonly, nostack, preserves_flags));
    }
    header % PAGE == IS_MMAPPED && (block.len()..block.len() + 2 * PAGE).contains(&header)
}

/// Under Linux's other settings they come unasked, or are forbidden, which collapsing would ignore.
fn are_given_on_request() -> bool {
    const UNKNOWN: u8 = 2;
    static ANSWER: AtomicU8 = AtomicU8::new(UNKNOWN);
    if ANSWER.load(Ordering::Relaxed) == UNKNOWN {
        let (mut setting, wanted) = ([0; 64], b"[madvise]");
        let len = File::open("/sys/kernel/mm/transparent_hugepage/enabled")
            .and_then(|mut file| file.read(&mut setting))
            .unwrap_or(0);
        let is_chosen = setting[..len].windows(wanted.len()).any(|word| word == wanted);
        ANSWER.store(is_chosen.into(), Ordering::Relaxed);
    }
    ANSWER.load(Ordering::Relaxed) == u8::from(true)
}
