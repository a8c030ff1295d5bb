//! Finding the interval that holds a point, with the last answer as a hint.
//!
//! Numbers are compared or checked by their bits, so a search cannot trap.

use super::arrays::InArray;
use super::real::RealKind;
use crate::linalg::root::rank;
use crate::simd::Pair;
use std::sync::atomic::{AtomicU32, Ordering};

/// [`nearby_interval`] takes only numbers below 2 to this power.
pub const NEARBY_POWER: i16 = 100;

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
        let local = std::mem::MaybeUninit::<u8>::uninit();
        let key = (local.as_ptr().addr() >> STACK_BITS ^ sites.address()) as u32;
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

#[inline(always)]
fn holds<R: RealKind>(sites: InArray<R>, i: usize, x: i64) -> bool {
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

/// The answer of [`interval`] if it is the last one or the next, as along a path, and the distance
/// from its start to `x`. It calls nothing.
#[inline(always)]
pub fn nearby_interval<R: RealKind>(sites: InArray<R>, x: f64) -> Option<(usize, f64)> {
    let (hint, x) = (&Hint::pair_for(sites)[0], Pair::splat(x));
    let mut guess = hint.get();
    for _ in 0..2 {
        if guess + 2 > sites.len() || !x.abs().widest(sites.pair(guess)).is_below(NEARBY_POWER) {
            return None;
        }
        let (x, [start, end]) =
            (x.held_back().to_array()[0], sites.pair(guess).held_back().to_array());
        if x < end {
            return (start <= x).then_some((guess, x - start));
        }
        guess += 1;
        hint.set(guess);
    }
    None
}
