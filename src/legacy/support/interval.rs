//! Finding the interval that holds a point, with the last answer as a hint.
//!
//! Numbers are compared or checked by their bits, so a search cannot trap.

use super::arguments::{In, Int};
use super::arrays::InArray;
use super::one_point::read_again;
use super::real::RealKind;
use crate::linalg::root::rank;
use crate::simd::{Pair, unlikely};
use std::sync::atomic::{AtomicU32, Ordering};

/// [`nearby_interval`] takes only numbers below 2 to this power.
const NEARBY_POWER: i16 = 100;

const SLOT_BITS: u32 = 7;

/// A prime near 2^32 over the golden ratio, for multiplicative hashing.
const HASH_MULTIPLIER: u32 = 0x9e37_79b1;

/// The low bits of a stack address, which vary within one thread.
const STACK_BITS: u32 = 16;

/// The last answer for some sites. It changes no later answer, as long as the sites are in order.
pub struct Hint(AtomicU32);

#[repr(align(64))]
struct Slot([Hint; 2]);

static SLOTS: [Slot; 1 << SLOT_BITS] =
    [const { Slot([const { Hint(AtomicU32::new(0)) }; 2]) }; 1 << SLOT_BITS];

impl Hint {
    /// Two hints, for the limits of an integral. The stack's address keeps threads apart, without
    /// the call that thread-local storage costs.
    #[inline(always)]
    pub fn pair_for<R: RealKind>(sites: InArray<R>) -> &'static [Self; 2] {
        Self::pair_at(sites.address())
    }

    #[inline(always)]
    fn pair_at(address: usize) -> &'static [Self; 2] {
        let key = (stack_address() >> STACK_BITS ^ address) as u32;
        &SLOTS[(key.wrapping_mul(HASH_MULTIPLIER) >> (32 - SLOT_BITS)) as usize].0
    }

    #[inline(always)]
    pub fn get(&self) -> usize {
        self.0.load(Ordering::Relaxed) as usize
    }

    #[inline(always)]
    pub fn set(&self, interval: usize) {
        self.0.store(interval as u32, Ordering::Relaxed);
    }

    /// The answer of [`interval`], which becomes the hint.
    #[inline(never)]
    pub fn search<R: RealKind>(&self, sites: InArray<R>, x: f64) -> usize {
        let (next, last, x) = (self.get() + 1, sites.len() - 1, rank(x));
        let found = if holds(sites, next, x) {
            next
        } else {
            let most = x.min(rank(sites.get(last)) - 1);
            sites.part(0, last).partition_point(|site| rank(site) <= most).saturating_sub(1)
        };
        self.set(found);
        found
    }
}

/// An address in this thread's stack. That of a local would cost the caller a frame.
#[inline(always)]
fn stack_address() -> usize {
    let address;
    #[cfg(target_arch = "x86_64")]
    // SAFETY: it only reads a register.
    unsafe {
        std::arch::asm!("mov {}, rsp", out(reg) address, options(pure, nomem, nostack, preserves_flags));
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        address = std::mem::MaybeUninit::<u8>::uninit().as_ptr().addr();
    }
    address
}

/// Whether interval `i` exists, and holds the point whose [`rank`] is `x`.
#[inline(always)]
pub fn holds<R: RealKind>(sites: InArray<R>, i: usize, x: i64) -> bool {
    i + 1 < sites.len() && rank(sites.get(i)) <= x && x < rank(sites.get(i + 1))
}

/// The last `i` with `sites[i] <= x` and `sites[i]` below the last site, or 0 if there is none.
#[inline(always)]
pub fn interval<R: RealKind>(sites: InArray<R>, x: f64) -> usize {
    let hint = &Hint::pair_for(sites)[0];
    let guess = hint.get();
    if holds(sites, guess, rank(x)) { guess } else { hint.search(sites, x) }
}

/// The last of the first `pieces` sites that is at most `x`, or 0. Any `guess` is safe, and an
/// answer that differs from it goes to `remember`. It calls nothing, and at random points it has
/// no branch that is hard to predict.
#[inline(always)]
pub fn piece_near<R: RealKind>(
    sites: InArray<R>,
    pieces: usize,
    x: f64,
    guess: usize,
    remember: impl FnOnce(usize),
) -> usize {
    const SIGN: u64 = 1 << 63;
    // These keys put any number on the right side of `x`, at less cost than its rank.
    let bits = if x.to_bits() == SIGN { 0 } else { x.to_bits() };
    let mask = ((bits as i64) >> 63) as u64 | SIGN;
    let (key, x) = (|site: f64| site.to_bits() ^ mask, bits ^ mask);
    if guess < sites.len() - 1 {
        let (start, end) = (key(sites.get(guess)), key(sites.get(guess + 1)));
        // One comparison: at random points the first of two would be a toss of a coin.
        if x.wrapping_sub(start) < end.saturating_sub(start) {
            return guess;
        }
    }
    let piece = sites.part(0, pieces).last_passing(|site| key(site) <= x);
    remember(piece);
    piece
}

/// As [`piece_near`], from the last answer for these sites.
#[inline(always)]
pub fn piece_of<R: RealKind>(sites: InArray<R>, pieces: usize, x: f64) -> usize {
    let hint = &Hint::pair_for(sites)[0];
    piece_near(sites, pieces, x, hint.get(), |piece| hint.set(piece))
}

/// Which of the `pieces` after `breaks` holds `x`, if it is the last one found or the next, as along
/// a path. It calls nothing. `bound` gives a running bound on the piece's other numbers, and with
/// `x` and the piece's ends they must all be moderate.
#[inline(always)]
pub unsafe fn nearby_interval<R: RealKind>(
    breaks: In<R>,
    pieces: Int,
    x: In<R>,
    bound: impl Fn(usize, Pair) -> Pair,
) -> Option<usize> {
    let hint = &Hint::pair_at(breaks.address())[0];
    let mut guess = hint.get();
    for _ in 0..2 {
        if guess as isize >= pieces as isize {
            break;
        }
        let ends = breaks.element(guess).array(2);
        if !bound(guess, Pair::new(x.get(), 0.0).abs().widest(ends.pair(0))).is_below(NEARBY_POWER)
        {
            break;
        }
        read_again();
        if x.get() < ends.get(1) {
            if x.get() < ends.get(0) {
                break;
            }
            return Some(guess);
        }
        unlikely();
        guess += 1;
        hint.set(guess);
    }
    unlikely();
    None
}
