//! The triangular factor of a narrow band, by rotations without square roots.
//!
//! This is Gentleman's form of the rotations in `band_qr`, as stable as those. A row is
//! kept as a weight and entries that start with 1, so a rotation costs one division and back
//! substitution none. The width is a constant, which keeps the travelling row in registers. It
//! suits a search that refactors the whole band at every step, in units that keep squares in range.
//!
//! A cyclic problem has a *border*, its last unknowns, which may appear in any row. They and the
//! right sides are a row's *tail*.
//!
//! See Gentleman, "Least squares computations by Givens transformations without square roots"
//! (1973).

use crate::Result;
use crate::memory::TryGrow;
use crate::simd::Pair;

/// The border is searched for decayed entries once in this many columns, to keep that cheap.
const FLUSH_INTERVAL: usize = 16;

/// Repeats a statement for each index below a constant of at most 7, the index being a constant.
macro_rules! unrolled {
    ($index:ident < $bound:expr => $body:expr) => {
        unrolled!(@ $index, $bound, $body, 0 1 2 3 4 5 6)
    };
    (@ $index:ident, $bound:expr, $body:expr, $($value:literal)+) => {{
        $(if $value < $bound {
            let $index: usize = $value;
            $body;
        })+
    }};
}

pub(crate) use unrolled;

/// A weighted square below this is taken as zero. A row that is carried along a run of spans with
/// one point each decays in the band and not in its tail, and its weight must not underflow.
const NEGLIGIBLE: f64 = 1e-150;

/// The border's entries decay along the band. They are dropped here, since subnormals are slow.
const DECAYED: f64 = 1e-100;

/// The step that removes one entry, the pivot, from a travelling row.
#[derive(Clone, Copy, Debug)]
pub struct Rotation {
    pub pivot: f64,
    /// The share of itself that the triangle's row keeps.
    pub keep: f64,
    /// The multiple of the travelling row that it takes.
    pub take: f64,
}

impl Rotation {
    const NONE: Self = Self { pivot: 0.0, keep: 1.0, take: 0.0 };

    /// Updates the weights of the triangle's row and of the travelling one.
    #[inline(always)]
    fn new(kept_weight: &mut f64, weight: &mut f64, pivot: f64) -> Option<Self> {
        let weighted = *weight * pivot;
        let square = weighted * pivot;
        if square < NEGLIGIBLE {
            return None;
        }
        let grown = *kept_weight + square;
        let inverse = 1.0 / grown;
        let (keep, take) = (*kept_weight * inverse, weighted * inverse);
        (*kept_weight, *weight) = (grown, *weight * keep);
        Some(Self { pivot, keep, take })
    }

    #[inline(always)]
    fn apply(self, kept: &mut f64, added: &mut f64) {
        (*kept, *added) = (self.keep * *kept + self.take * *added, *added - self.pivot * *kept);
    }

    /// Tails are short, so pairs serve them better than the compiler's own vector loop.
    #[inline(always)]
    fn apply_to_each(self, kept: &mut [f64], added: &mut [f64]) {
        let ((kept, odd_kept), (added, odd_added)) = (kept.as_chunks_mut(), added.as_chunks_mut());
        let [keep, take, pivot] = [self.keep, self.take, self.pivot].map(Pair::splat);
        for (kept, added) in kept.iter_mut().zip(added) {
            let ([a, b], [c, d]) = (*kept, *added);
            let (old, new) = (Pair::new(a, b), Pair::new(c, d));
            (*kept, *added) =
                ((keep * old + take * new).to_array(), (new - pivot * old).to_array());
        }
        if let ([kept], [added]) = (odd_kept, odd_added) {
            self.apply(kept, added);
        }
    }
}

/// Rotates a row into `W` consecutive rows of a triangle, none of which reaches further than it
/// does. Each holds its weight, the `W - 1` entries after its diagonal, and its tail.
/// `weight` and `tail` become those of what is left.
#[inline(always)]
pub fn absorb<const W: usize>(
    rows: &mut [f64],
    weight: &mut f64,
    mut entries: [f64; W],
    tail: &mut [f64],
) -> [Option<Rotation>; W] {
    let (stride, mut rotations) = (W + tail.len(), [None; W]);
    let rows = &mut rows[..W * stride];
    unrolled!(j < W => if entries[j] != 0.0 {
        let (row, row_tail) = rows[j * stride..][..stride].split_at_mut(W);
        rotations[j] = Rotation::new(&mut row[0], weight, entries[j]);
        if let Some(rotation) = rotations[j] {
            (j + 1..W).for_each(|i| rotation.apply(&mut row[i - j], &mut entries[i]));
            rotation.apply_to_each(row_tail, tail);
        }
    });
    rotations
}

/// The entries of a stored row, which is row `offset` of a window of `W` unknowns.
#[inline(always)]
pub fn spread<const W: usize>(band: &[f64], offset: usize) -> [f64; W] {
    let mut entries = [0.0; W];
    unrolled!(j < W => if j == offset {
        entries[j] = 1.0;
    } else if j > offset && j - offset < band.len() {
        entries[j] = band[j - offset];
    });
    entries
}

/// The factor of the rows added so far. Methods take the width as `W`; `PLAIN` says that a tail
/// is one right side.
#[derive(Debug, Default)]
pub struct Triangle {
    unknowns: usize,
    /// The unknowns before the border.
    banded: usize,
    stride: usize,
    /// As in [`absorb`], with spare rows so that every window is whole.
    rows: Vec<f64>,
    /// The least sum of squares.
    pub residual_sum: f64,
}

impl Triangle {
    /// Becomes an empty system. A border is at least `width - 1` unknowns, or all of them.
    pub fn reset(
        &mut self,
        unknowns: usize,
        width: usize,
        border: usize,
        sides: usize,
    ) -> Result<()> {
        (self.unknowns, self.banded) = (unknowns, unknowns - border);
        (self.stride, self.residual_sum) = (width + border + sides, 0.0);
        self.rows.clear();
        self.rows.try_resize((unknowns + width).saturating_mul(self.stride), 0.0)
    }

    pub fn unknowns(&self) -> usize {
        self.unknowns
    }

    pub fn border(&self) -> usize {
        self.unknowns - self.banded
    }

    /// An unknown's weight, the entries after its diagonal, and its tail.
    #[inline(always)]
    pub fn row(&self, unknown: usize) -> &[f64] {
        &self.rows[unknown * self.stride..][..self.stride]
    }

    /// The diagonal of the factor in its usual form.
    pub fn diagonal(&self) -> impl Iterator<Item = f64> {
        self.rows.iter().step_by(self.stride).take(self.unknowns).map(|weight| weight.sqrt())
    }

    /// The order in which to add rows, by their first unknown: those that wrap round come first.
    #[inline(always)]
    pub fn order(&self, firsts: usize) -> impl Iterator<Item = usize> + use<> {
        let wrapping = firsts.saturating_sub(if self.border() > 0 { self.banded } else { firsts });
        (0..firsts).map(move |i| if i < wrapping { firsts - wrapping + i } else { i - wrapping })
    }

    /// Adds the equation `sum(entries[i] * unknown[first + i]) = right`, with indices modulo the
    /// number of unknowns if there is a border. `tail` is work space.
    #[inline(always)]
    pub fn add<const W: usize, const PLAIN: bool>(
        &mut self,
        mut first: usize,
        weight: f64,
        mut entries: [f64; W],
        right: &[f64],
        tail: &mut [f64],
    ) {
        let (border, sides) = tail.split_at_mut(tail.len() - right.len());
        sides.copy_from_slice(right);
        border.fill(0.0);
        if !border.is_empty() && first + W > self.banded {
            (first, entries) = self.fold(first, entries, border);
        }
        self.add_folded::<W, PLAIN>(first, weight, entries, right.len(), tail);
    }

    /// Moves the entries that fall in the border there, and returns the rest as a band row.
    fn fold<const W: usize>(
        &self,
        first: usize,
        entries: [f64; W],
        border: &mut [f64],
    ) -> (usize, [f64; W]) {
        let (start, mut band) = (if first < self.banded { first } else { 0 }, [0.0; W]);
        let mut unknown = first;
        for entry in entries {
            match unknown.checked_sub(self.banded) {
                Some(place) => border[place] += entry,
                None => band[unknown - start] += entry,
            }
            unknown = if unknown + 1 == self.unknowns { 0 } else { unknown + 1 };
        }
        (start, band)
    }

    #[inline(always)]
    fn add_folded<const W: usize, const PLAIN: bool>(
        &mut self,
        first: usize,
        mut weight: f64,
        entries: [f64; W],
        sides: usize,
        tail: &mut [f64],
    ) {
        if !PLAIN {
            return self.add_with_tail(first, weight, entries, sides, tail);
        }
        absorb(&mut self.rows[first * (W + 1)..], &mut weight, entries, &mut tail[..1]);
        self.residual_sum += weight * tail[0] * tail[0];
    }

    #[inline(never)]
    fn add_with_tail<const W: usize>(
        &mut self,
        first: usize,
        mut weight: f64,
        entries: [f64; W],
        sides: usize,
        tail: &mut [f64],
    ) {
        let (stride, border) = (W + tail.len(), tail.len() - sides);
        absorb(&mut self.rows[first * stride..], &mut weight, entries, tail);
        if border > 0 && first % FLUSH_INTERVAL == FLUSH_INTERVAL - 1 {
            for row in self.rows[first * stride..].chunks_exact_mut(stride).take(W) {
                row[W..W + border].iter_mut().filter(|v| v.abs() < DECAYED).for_each(|v| *v = 0.0);
            }
        }
        for i in 0..border {
            let (kept_weight, row) = self.rows[(self.banded + i) * stride..].split_at_mut(1);
            if let Some(rotation) = Rotation::new(&mut kept_weight[0], &mut weight, tail[i]) {
                rotation.apply_to_each(&mut row[W + i..stride - 1], &mut tail[i + 1..]);
            }
        }
        tail[border..].iter().for_each(|right| self.residual_sum += weight * right * right);
    }

    /// Adds a row with no tail, and returns its rotations and the weight of what is left.
    #[inline(always)]
    pub fn record<const W: usize>(
        &mut self,
        first: usize,
        entries: [f64; W],
    ) -> ([Rotation; W], f64) {
        let mut weight = 1.0;
        let rotations = absorb(&mut self.rows[first * W..], &mut weight, entries, &mut []);
        (rotations.map(|rotation| rotation.unwrap_or(Rotation::NONE)), weight)
    }

    /// Becomes the factor of `base`, of width `W - 1`, together with the rows `jumps` times the
    /// root of `weight`. Jump `i` starts at unknown `i`. Merging them in order takes linear time.
    #[inline(always)]
    pub fn merge<const W: usize, const PLAIN: bool>(
        &mut self,
        base: &Self,
        (jumps, weight): (&[[f64; W]], f64),
        zeros: &[f64],
        tail: &mut [f64],
    ) -> Result<()> {
        let (sides, border) = (zeros.len(), tail.len() - zeros.len());
        self.reset(base.unknowns, W, border, sides)?;
        for first in base.banded..jumps.len() {
            self.add::<W, PLAIN>(first, weight, jumps[first], zeros, tail);
        }
        for unknown in 0..base.unknowns {
            let (band, own_tail) = base.row(unknown).split_at(W - 1);
            tail.copy_from_slice(own_tail);
            if unknown >= base.banded {
                tail[unknown - base.banded] = 1.0;
                self.add_folded::<W, PLAIN>(0, band[0], [0.0; W], sides, tail);
                continue;
            }
            match unknown.checked_sub(1) {
                Some(before) => {
                    self.add_folded::<W, PLAIN>(before, band[0], spread(band, 1), sides, tail)
                }
                None => self.add_folded::<W, PLAIN>(0, band[0], spread(band, 0), sides, tail),
            }
            if let Some(&jump) = jumps.get(unknown) {
                self.add::<W, PLAIN>(unknown, weight, jump, zeros, tail);
            }
        }
        Ok(())
    }

    /// What the row of `unknown` leaves for that unknown, given those after it. `solution` has
    /// `W` spare unknowns.
    #[inline(always)]
    fn implied<const W: usize>(
        &self,
        unknown: usize,
        (border, sides, side): (usize, usize, usize),
        solution: &[f64],
    ) -> f64 {
        let row = &self.rows[unknown * (W + border + sides)..][..W + border + sides];
        let near = &solution[unknown * sides + side..][..(W - 1) * sides + 1];
        let mut value = row[W + border + side];
        for i in (unknown + 1).saturating_sub(self.banded).min(border)..border {
            value -= row[W + i] * solution[(self.banded + i) * sides + side];
        }
        (1..W).rev().fold(value, |value, i| value - row[i] * near[i * sides])
    }

    /// Writes the solution, `sides` values to an unknown, and then `W` unknowns that repeat it
    /// if it is cyclic. An unknown that no row determines is 0.
    #[inline(always)]
    pub fn solve<const W: usize>(
        &self,
        (border, sides): (usize, usize),
        solution: &mut Vec<f64>,
    ) -> Result<()> {
        let len = self.unknowns * sides;
        solution.try_resize(len + W * sides, 0.0)?;
        solution[self.banded * sides..].fill(0.0);
        let solution = &mut solution[..];
        for unknown in (0..self.unknowns).rev() {
            for side in 0..sides {
                let value = self.implied::<W>(unknown, (border, sides, side), solution);
                solution[unknown * sides + side] = value;
            }
        }
        if border > 0 {
            (len..solution.len()).for_each(|i| solution[i] = solution[i - len]);
        }
        Ok(())
    }

    /// How much more than the least the sum of squares is at `trial`.
    #[inline(always)]
    pub fn excess<const W: usize>(&self, (border, sides): (usize, usize), trial: &[f64]) -> f64 {
        let mut sum = 0.0;
        for unknown in 0..self.unknowns {
            for side in 0..sides {
                let implied = self.implied::<W>(unknown, (border, sides, side), trial);
                let gap = trial[unknown * sides + side] - implied;
                sum += self.rows[unknown * self.stride] * gap * gap;
            }
        }
        sum
    }
}
