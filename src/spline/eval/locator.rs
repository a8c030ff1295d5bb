//! Finding the piece that holds a point: constant time for fairly even breaks, O(log n) at worst.

use crate::Result;
use crate::memory::{TryGrow, filled};
use crate::simd::{LANES, Lanes, Simd};
use crate::spline::storage::{Array, packable};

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
    ends: Array<f64>,
    /// For each bucket, the last break that lies in an earlier one.
    first_piece: Array<u32>,
    origin: f64,
    buckets_per_unit: f64,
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
        breaks.try_push(f64::INFINITY)?;
        Ok(Self { ends: breaks.into(), first_piece: first_piece.into(), origin, buckets_per_unit })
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

#[cold]
#[inline(never)]
fn search(ends: &[f64], first: u32, last: u32, x: f64) -> u32 {
    first + ends[first as usize..last as usize].partition_point(|&end| end <= x) as u32
}
