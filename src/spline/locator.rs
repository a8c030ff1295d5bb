//! Finding the piece that holds a point: constant time for fairly even breaks, O(log n) at worst.

use crate::Result;
use crate::memory::{TryGrow, filled};

/// Enough that a bucket seldom holds two breaks.
const BUCKETS_PER_PIECE: usize = 3;

/// Increasing breaks, with a table of evenly spaced buckets over them.
#[derive(Debug)]
pub struct Locator {
    /// The breaks, then infinity.
    breaks: Vec<f64>,
    /// For each bucket, the last break that lies in an earlier one.
    first_piece: Vec<u32>,
    origin: f64,
    buckets_per_unit: f64,
}

impl Locator {
    /// Tabulates two or more strictly increasing, finite breaks.
    pub fn new(mut breaks: Vec<f64>) -> Result<Self> {
        let count = breaks.len();
        let buckets = (BUCKETS_PER_PIECE * count).min(i32::MAX as usize - 2);
        let buckets_per_unit = (buckets as f64 / (breaks[count - 1] - breaks[0])).min(f64::MAX);
        breaks.try_push(f64::INFINITY)?;
        let mut locator =
            Self { origin: breaks[0], breaks, first_piece: Vec::new(), buckets_per_unit };
        // Placing the breaks by the queries' own formula makes rounding harmless.
        let mut first_piece = filled(buckets + 3, 0u32)?;
        for &inner in &locator.breaks[1..count] {
            first_piece[locator.bucket(inner) + 1] += 1;
        }
        for bucket in 1..first_piece.len() {
            first_piece[bucket] += first_piece[bucket - 1];
        }
        locator.first_piece = first_piece;
        Ok(locator)
    }

    #[inline(always)]
    fn bucket(&self, x: f64) -> usize {
        // Adding 2^52 rounds to an integer in the low bits, faster than a saturating cast.
        const SHIFT: f64 = (1u64 << 52) as f64;
        ((x - self.origin) * self.buckets_per_unit + SHIFT).to_bits() as u32 as usize
    }

    /// The start of piece `piece`, and that of the next; the last break's piece never ends.
    #[inline(always)]
    pub fn bounds(&self, piece: usize) -> (f64, f64) {
        (self.breaks[piece], self.breaks[piece + 1])
    }

    /// The index of the last break at or before `x`, which lies between the first and the last.
    #[inline(always)]
    pub fn piece(&self, x: f64) -> usize {
        let bucket = self.bucket(x);
        let mut piece = self.first_piece[bucket] as usize;
        piece += usize::from(x >= self.breaks[piece + 1]);
        if x >= self.breaks[piece + 1] { self.search_crowded(bucket, piece, x) } else { piece }
    }

    #[inline(never)]
    fn search_crowded(&self, bucket: usize, piece: usize, x: f64) -> usize {
        let last = self.first_piece[bucket + 1] as usize;
        piece + self.breaks[piece + 1..=last].partition_point(|&start| start <= x)
    }
}
