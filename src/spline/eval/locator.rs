//! Finding the piece that holds a point: constant time for fairly even breaks, O(log n) at worst.

use crate::Result;
use crate::memory::{TryGrow, filled};
use crate::simd::{LANES, Lanes, Simd, held_back, unlikely};
use crate::spline::storage::{Fixed, packable};
use std::hint::select_unpredictable;

/// Enough that a bucket seldom holds two breaks.
const BUCKETS_PER_PIECE: usize = 3;

/// Marks a bucket that holds more than one break.
const CROWDED: u32 = 1 << 31;

/// Adding this rounds to an integer in the low bits, faster than a saturating cast.
const ROUNDING_SHIFT: f64 = (1u64 << 52) as f64;

/// Increasing breaks, with a table of evenly spaced buckets over them.
#[derive(Debug)]
pub struct Locator {
    /// The breaks after the first, then infinity.
    ends: Fixed<f64>,
    /// For each bucket, the last break that lies in an earlier one.
    first_piece: Fixed<u32>,
    origin: f64,
    buckets_per_unit: f64,
    /// The [`ordinal`] of the first break, and how far beyond it that of the last is.
    ordinals: (u64, u64),
}

packable!(Locator { ends, first_piece });

/// A borrowed [`Locator`], which a loop keeps in registers.
#[derive(Clone, Copy)]
pub struct LocatorView<'a> {
    ends: &'a [f64],
    first_piece: &'a [u32],
    origin: f64,
    buckets_per_unit: f64,
}

impl Locator {
    /// Tabulates two or more strictly increasing, finite breaks.
    pub fn new(mut breaks: Vec<f64>) -> Result<Self> {
        let buckets = (BUCKETS_PER_PIECE * breaks.len()).min(i32::MAX as usize - 2);
        let origin = breaks.remove(0);
        let buckets_per_unit = (buckets as f64 / (breaks[breaks.len() - 1] - origin)).min(f64::MAX);
        // Placing the breaks by the queries' own formula makes rounding harmless.
        let formula = LocatorView { ends: &[], first_piece: &[], origin, buckets_per_unit };
        let mut first_piece = filled(buckets + 2, 0u32)?;
        for &end in &breaks {
            first_piece[formula.bucket(end)] += 1;
        }
        let mut before = 0;
        for entry in &mut first_piece {
            let held = *entry;
            *entry = before | if held > 1 { CROWDED } else { 0 };
            before += held;
        }
        // Either zero is within a domain that ends at zero.
        let (least, most) = (ordinal(-(0.0 - origin)), ordinal(breaks[breaks.len() - 1] + 0.0));
        let ordinals = (least, most.wrapping_sub(least));
        breaks.try_push(f64::INFINITY)?;
        let (ends, first_piece) = (breaks.into(), first_piece.into());
        Ok(Self { ends, first_piece, origin, buckets_per_unit, ordinals })
    }

    /// For calls without the guard: `x` and a piece that ends beyond it, if `x` is between the
    /// first and the last break. It cannot trap or panic. The host may round another way than the
    /// table was made, so the caller must check that the piece does not start beyond `x`.
    #[inline(always)]
    pub(crate) fn propose(&self, x: f64) -> Option<(f64, usize)> {
        if ordinal(x).wrapping_sub(self.ordinals.0) > self.ordinals.1 {
            return None;
        }
        let (x, view) = (held_back(x), self.view());
        let bucket = view.bucket(x);
        let first = *view.first_piece.get(bucket)?;
        let mut piece = first as usize;
        if let Some(&end) = view.ends.get(piece) {
            piece += usize::from(x >= end);
        } else {
            unlikely();
            piece = (first & !CROWDED) as usize;
            let mut left = ((view.first_piece.get(bucket + 1)? & !CROWDED) - piece as u32) as usize;
            while left > 0 {
                let step = left.div_ceil(2);
                let is_past = *view.ends.get(piece + step - 1)? <= x;
                (piece, left) = (select_unpredictable(is_past, piece + step, piece), left - step);
            }
        }
        if x < *view.ends.get(piece)? { Some((x, piece)) } else { None }
    }

    /// The start of piece `piece`, and that of the next; the last break's piece never ends.
    #[inline(always)]
    pub fn bounds(&self, piece: usize) -> (f64, f64) {
        (if piece == 0 { self.origin } else { self.ends[piece - 1] }, self.ends[piece])
    }

    /// The form that searches.
    #[inline(always)]
    pub fn view(&self) -> LocatorView<'_> {
        let Self { origin, buckets_per_unit, .. } = *self;
        LocatorView { ends: &self.ends, first_piece: &self.first_piece, origin, buckets_per_unit }
    }
}

impl LocatorView<'_> {
    #[inline(always)]
    fn bucket(self, x: f64) -> usize {
        ((x - self.origin) * self.buckets_per_unit + ROUNDING_SHIFT).to_bits() as u32 as usize
    }

    /// The index of the last break at or before `x`, which lies between the first and the last.
    #[inline(always)]
    pub fn piece(self, x: f64) -> usize {
        self.piece_in(self.bucket(x), x) as usize
    }

    /// [`Self::piece`] for a vector of points.
    #[inline(always)]
    pub fn pieces<S: Simd>(self, simd: S, x: &[f64; LANES], pieces: &mut [u32; LANES]) {
        let places = (simd.load(x) - simd.splat(self.origin)) * simd.splat(self.buckets_per_unit);
        let buckets = (places + simd.splat(ROUNDING_SHIFT)).to_array();
        for lane in 0..LANES {
            pieces[lane] = self.piece_in(buckets[lane].to_bits() as u32 as usize, x[lane]);
        }
    }

    #[inline(always)]
    fn piece_in(self, bucket: usize, x: f64) -> u32 {
        let first = self.first_piece[bucket];
        // The mark of a crowded bucket puts it out of range.
        match self.ends.get(first as usize) {
            Some(&end) => first + u32::from(x >= end),
            None => search(self.ends, first & !CROWDED, self.first_piece[bucket + 1] & !CROWDED, x),
        }
    }
}

/// The place of `x` among the doubles, modulo 2^64. Unlike a comparison, it cannot trap on a NaN.
#[inline(always)]
fn ordinal(x: f64) -> u64 {
    let bits = x.to_bits();
    bits ^ ((bits as i64 >> 63) as u64 >> 1)
}

#[cold]
#[inline(never)]
fn search(ends: &[f64], first: u32, last: u32, x: f64) -> u32 {
    first + ends[first as usize..last as usize].partition_point(|&end| end <= x) as u32
}
