//! Finding the piece that holds a point: constant time for fairly even breaks, O(log n) at worst.

use crate::Result;
use crate::memory::{TryGrow, filled};
use crate::simd::{LANES, Lanes, Portable, Simd, held_back, unlikely};
use crate::spline::storage::{Fixed, packable};
use std::hint::select_unpredictable;

/// Enough that a bucket seldom holds two breaks.
const BUCKETS_PER_PIECE: usize = 3;

/// Marks a bucket that holds more than one break.
const CROWDED: u32 = 1 << 31;

/// Adding this rounds to an integer in the low bits, faster than a saturating cast.
const ROUNDING_SHIFT: f64 = (1u64 << 52) as f64;

/// The bits that a [`fine_place`] has below its bucket.
const FINE_BITS: u32 = 20;

/// In those units, more than any way of rounding can move a place. A break that is this near the
/// edge of its bucket counts in the next one too, so the table holds in the host's rounding mode.
const SLACK: u64 = 16;

/// With more buckets than this to a unit, a host that flushes subnormals would move a place further.
const FINEST: f64 = 1e280;

/// The buckets that one store fills.
const RUN: usize = 8;

/// Increasing breaks, with a table of evenly spaced buckets over them.
#[derive(Debug)]
pub struct Locator {
    /// The breaks after the first, then infinity.
    ends: Fixed<f64>,
    /// For each bucket, the last break that lies in an earlier one.
    first_piece: Fixed<u32>,
    origin: f64,
    buckets_per_unit: f64,
    /// The [`ordinal`] of the first break, and the number of doubles from it to the last.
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
        let (mut first_piece, mut next) = (filled(buckets + 1 + RUN, 0u32)?, 0);
        for (piece, &end) in breaks.iter().enumerate() {
            let place = fine_place(Portable, end - origin, buckets_per_unit);
            let (low, high) = (bucket_at(place - SLACK), bucket_at(place + SLACK));
            if low < next {
                first_piece[low] |= CROWDED;
                first_piece[next - 1] |= CROWDED;
            }
            // A run may go too far: the later breaks write over that.
            while next <= high {
                first_piece[next..next + RUN].fill(piece as u32);
                next += RUN;
            }
            next = high + 1;
        }
        first_piece[next..].fill(breaks.len() as u32);
        // Either zero is within a domain that ends at zero.
        let (least, most) = (ordinal(-(0.0 - origin)), ordinal(breaks[breaks.len() - 1] + 0.0));
        let count = if buckets_per_unit < FINEST { most.wrapping_sub(least) + 1 } else { 0 };
        let ordinals = (least, count);
        breaks.try_push(f64::INFINITY)?;
        let (ends, first_piece) = (breaks.into(), first_piece.into());
        Ok(Self { ends, first_piece, origin, buckets_per_unit, ordinals })
    }

    /// For calls without the guard: `x` and its piece, if it is between the first and the last
    /// break. It cannot trap or panic.
    #[inline(always)]
    pub(crate) fn locate<S: Simd>(&self, simd: S, x: f64) -> Option<(f64, usize)> {
        let (x, bucket, first) = self.look_up(simd, x)?;
        if let Some(&end) = self.ends.get(first) {
            return Some((x, first + usize::from(x >= end)));
        }
        unlikely();
        Some((x, self.piece_if_crowded(bucket, first, x)?))
    }

    /// As [`Self::locate`], and quicker, for a table whose rows hold their own `start`. It has one
    /// for each break, and then one that starts at infinity.
    #[inline(always)]
    pub(crate) fn row<'a, S: Simd, Row>(
        &self,
        simd: S,
        x: f64,
        rows: &'a [Row],
        start: impl Fn(&Row) -> f64,
    ) -> Option<(f64, &'a Row)> {
        let (x, bucket, first) = self.look_up(simd, x)?;
        if let Some([row, next]) = rows.get(first..first + 2) {
            return Some((x, select_unpredictable(x >= start(next), next, row)));
        }
        unlikely();
        Some((x, rows.get(self.piece_if_crowded(bucket, first, x)?)?))
    }

    /// An `x` of the domain, its bucket, and what that holds.
    #[inline(always)]
    fn look_up<S: Simd>(&self, simd: S, x: f64) -> Option<(f64, usize, usize)> {
        if ordinal(x).wrapping_sub(self.ordinals.0) >= self.ordinals.1 {
            return None;
        }
        let x = held_back(x);
        let bucket = bucket_at(fine_place(simd, x - self.origin, self.buckets_per_unit));
        Some((x, bucket, *self.first_piece.get(bucket)? as usize))
    }

    #[inline(always)]
    fn piece_if_crowded(&self, bucket: usize, first: usize, x: f64) -> Option<usize> {
        let mut piece = first.checked_sub(CROWDED as usize)?;
        let mut left = (self.first_piece.get(bucket + 2)? & !CROWDED) as usize - piece;
        while left > 0 {
            let step = left.div_ceil(2);
            let is_past = *self.ends.get(piece + step - 1)? <= x;
            (piece, left) = (select_unpredictable(is_past, piece + step, piece), left - step);
        }
        Some(piece)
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
            None => search(self.ends, first & !CROWDED, self.first_piece[bucket + 2] & !CROWDED, x),
        }
    }
}

/// The place of a distance from the origin among the buckets, in fixed point. Its half stands for
/// the rounding to nearest of [`ROUNDING_SHIFT`].
#[inline(always)]
fn fine_place<S: Simd>(simd: S, distance: f64, buckets_per_unit: f64) -> u64 {
    const SHIFT: f64 = ROUNDING_SHIFT / (1 << FINE_BITS) as f64 + 0.5;
    simd.mul_add(distance, buckets_per_unit, SHIFT).to_bits()
}

#[inline(always)]
fn bucket_at(fine_place: u64) -> usize {
    (fine_place >> FINE_BITS) as u32 as usize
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
