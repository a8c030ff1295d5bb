//! Banded least squares by Givens rotations, one row at a time.
//!
//! Only the triangle, the rotated right sides and the residual sum are kept. A row costs
//! `width` rotations if rows come in order of their first unknown. Any other order is correct
//! too, but the row then travels on to the last unknown reached so far. The method is backward
//! stable, also when the rows differ widely in weight.
//!
//! A cyclic problem has a *border*: its first few unknowns, which are eliminated last and may
//! appear in any row. A row that runs past the last unknown continues at the first.

use crate::Result;
use crate::linalg::scale::SAFE_SQUARES;
use crate::linalg::vector::subtract_multiple;
use crate::memory::{TryGrow, copied};

/// Rows at least this long are rotated with the widest vectors.
const LONG_ROW: usize = 24;

/// The triangular factor of the rows added so far.
#[derive(Debug, Default)]
pub struct BandQr {
    unknowns: usize,
    width: usize,
    border: usize,
    sides: usize,
    /// For each unknown in order of elimination: `width` entries from the diagonal on, then the
    /// border, then the right sides. The border's own rows use only the last two parts.
    rows: Vec<f64>,
    /// The row being added, laid out in the same way.
    work: Vec<f64>,
    /// No row has an entry in the band at or after this column.
    reach: usize,
    residual_sum: f64,
}

/// The cosine, sine and length of the rotation that takes `(a, b)` to `(length, 0)`; `b` is not 0.
#[inline(always)]
pub fn rotation(a: f64, b: f64) -> (f64, f64, f64) {
    let square = a * a + b * b;
    let length = if SAFE_SQUARES.contains(&square) { square.sqrt() } else { a.hypot(b) };
    (a / length, b / length, length)
}

#[inline(always)]
fn rotate(cos: f64, sin: f64, kept: &mut [f64], added: &mut [f64]) {
    for (kept, added) in kept.iter_mut().zip(added) {
        (*kept, *added) = (cos * *kept + sin * *added, cos * *added - sin * *kept);
    }
}

impl BandQr {
    /// An empty system whose rows have up to `width` consecutive entries and `sides` right sides.
    pub fn new(unknowns: usize, width: usize, sides: usize) -> Result<Self> {
        Self::with_border(unknowns, width, 0, sides)
    }

    /// As [`Self::new`], with a border. `width - 1` is enough for any cyclic row.
    pub fn with_border(unknowns: usize, width: usize, border: usize, sides: usize) -> Result<Self> {
        let mut system = Self::default();
        system.reshape(unknowns, width, border, sides)?;
        Ok(system)
    }

    /// Becomes an empty system of another shape, in the same memory if that is enough.
    pub fn reshape(
        &mut self,
        unknowns: usize,
        width: usize,
        border: usize,
        sides: usize,
    ) -> Result<()> {
        let (width, border) = (width.max(1), border.min(unknowns));
        let stride = width + border + sides;
        self.rows.try_resize(unknowns.saturating_mul(stride), 0.0)?;
        self.work.try_resize(stride, 0.0)?;
        (self.unknowns, self.width, self.border, self.sides) = (unknowns, width, border, sides);
        self.reset();
        Ok(())
    }

    /// Forgets every row.
    pub fn reset(&mut self) {
        self.rows.fill(0.0);
        (self.reach, self.residual_sum) = (0, 0.0);
    }

    /// A copy.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { rows: copied(&self.rows)?, work: copied(&self.work)?, ..*self })
    }

    /// The number of unknowns.
    pub fn unknowns(&self) -> usize {
        self.unknowns
    }

    /// The least sum of squares of the rows so far, over all right sides.
    pub fn residual_sum(&self) -> f64 {
        self.residual_sum
    }

    /// The diagonal entry of an unknown: not negative, and 0 if no row determines it.
    pub fn diagonal(&self, unknown: usize) -> f64 {
        let (band, border, _) = self.row(unknown);
        if unknown < self.border { border[unknown] } else { band[0] }
    }

    /// The triangle's row for an unknown: its entries for the unknowns from that one on (all 0 if
    /// it is in the border), those for the border, and its right sides.
    #[inline]
    pub fn row(&self, unknown: usize) -> (&[f64], &[f64], &[f64]) {
        let (stride, banded) = (self.work.len(), self.unknowns - self.border);
        let place = if unknown < self.border { banded + unknown } else { unknown - self.border };
        let (band, rest) = self.rows[place * stride..][..stride].split_at(self.width);
        let (border, right) = rest.split_at(self.border);
        (&band[..self.width.min(banded.saturating_sub(place))], border, right)
    }

    /// Adds the equation `sum(entries[i] * unknown[first + i]) = right`, with indices taken modulo
    /// the number of unknowns if there is a border.
    #[inline]
    pub fn add_row(&mut self, first: usize, entries: &[f64], right: &[f64]) {
        let is_plain = self.border == 0
            && entries.len() == self.width
            && (self.reach..=self.unknowns).contains(&(first + self.width));
        match (is_plain, self.width, right) {
            (true, 2, &[right]) => self.add_short_row::<2>(first, entries, right),
            (true, 3, &[right]) => self.add_short_row::<3>(first, entries, right),
            (true, 4, &[right]) => self.add_short_row::<4>(first, entries, right),
            (true, 5, &[right]) => self.add_short_row::<5>(first, entries, right),
            (true, 6, &[right]) => self.add_short_row::<6>(first, entries, right),
            (true, 7, &[right]) => self.add_short_row::<7>(first, entries, right),
            _ => self.add_bordered_row(first, entries, &[], right),
        }
    }

    /// A row that comes in order, with one right side. It stays in registers, and the processor
    /// overlaps its rotations with those of the next.
    fn add_short_row<const WIDTH: usize>(&mut self, first: usize, entries: &[f64], mut right: f64) {
        let mut added: [f64; WIDTH] = std::array::from_fn(|i| entries[i]);
        let rows = &mut self.rows[first * (WIDTH + 1)..][..WIDTH * (WIDTH + 1)];
        for i in 0..WIDTH {
            let row = &mut rows[i * (WIDTH + 1)..][..WIDTH + 1];
            if added[i] != 0.0 {
                let (cos, sin, length) = rotation(row[0], added[i]);
                row[0] = length;
                rotate(cos, sin, &mut row[1..WIDTH - i], &mut added[i + 1..]);
                rotate(cos, sin, &mut row[WIDTH..], std::slice::from_mut(&mut right));
            }
        }
        self.reach = first + WIDTH;
        self.residual_sum += right * right;
    }

    /// As [`Self::add_row`], with further entries for the unknowns of the border.
    pub fn add_bordered_row(
        &mut self,
        first: usize,
        entries: &[f64],
        border: &[f64],
        right: &[f64],
    ) {
        let (band, rest) = self.work.split_at_mut(self.width);
        let (edge, sides) = rest.split_at_mut(self.border);
        sides.copy_from_slice(right);
        let start = first.saturating_sub(self.border);
        if self.border == 0 {
            for (i, entry) in band.iter_mut().enumerate() {
                *entry = entries.get(i).copied().unwrap_or(0.0);
            }
        } else {
            band.fill(0.0);
            edge.fill(0.0);
            edge[..border.len()].copy_from_slice(border);
            for (i, entry) in entries.iter().enumerate() {
                let unknown = first + i;
                match if unknown < self.unknowns { unknown } else { unknown % self.unknowns } {
                    unknown if unknown < self.border => edge[unknown] += entry,
                    unknown => band[unknown - self.border - start] += entry,
                }
            }
        }
        let end = (first + entries.len()).min(self.unknowns).saturating_sub(self.border);
        self.reach = self.reach.max(end);
        if self.work.len() < LONG_ROW {
            self.absorb(start);
        } else {
            dispatch!(|_simd| self.absorb(start));
        }
    }

    /// Rotates the work row, whose band starts at column `start`, into the triangle.
    #[inline(always)]
    fn absorb(&mut self, start: usize) {
        let (width, stride) = (self.width, self.work.len());
        let (band, rest) = self.work.split_at_mut(width);
        // The work row's band is a ring: `head` is the place of the current column.
        let mut head = 0;
        for column in start..self.reach {
            let pivot = std::mem::take(&mut band[head]);
            head += 1;
            if pivot != 0.0 {
                let (row, row_rest) = self.rows[column * stride..][..stride].split_at_mut(width);
                let (cos, sin, length) = rotation(row[0], pivot);
                row[0] = length;
                let live = width.min(self.reach - column);
                let (near, far) = row[1..live].split_at_mut((width - head).min(live - 1));
                rotate(cos, sin, near, &mut band[head..]);
                rotate(cos, sin, far, band);
                rotate(cos, sin, row_rest, rest);
            }
            if head == width {
                head = 0;
            }
        }
        let banded = self.unknowns - self.border;
        for i in 0..self.border {
            // The border's entries decay along the band, and subnormal numbers are slow.
            if rest[i].abs() >= f64::MIN_POSITIVE {
                let row = &mut self.rows[(banded + i) * stride..][width + i..stride];
                let (cos, sin, length) = rotation(row[0], rest[i]);
                row[0] = length;
                rotate(cos, sin, &mut row[1..], &mut rest[i + 1..]);
            }
        }
        self.residual_sum += rest[self.border..].iter().map(|r| r * r).sum::<f64>();
    }

    /// Writes the least-squares solution to `solution[unknown * sides + side]`.
    /// An unknown whose diagonal entry is 0 is set to 0.
    pub fn solve(&self, solution: &mut [f64]) {
        if self.sides < LONG_ROW {
            self.substitute(solution);
        } else {
            dispatch!(|_simd| self.substitute(solution));
        }
    }

    /// Solves with the transposed triangle, in place, for `values[unknown * columns + column]`.
    pub fn solve_transposed(&self, values: &mut [f64], columns: usize) {
        for unknown in (self.border..self.unknowns).chain(0..self.border) {
            let (own, border) = self.row_from_diagonal(unknown);
            let (before, rest) = values.split_at_mut(unknown * columns);
            let (value, after) = rest.split_at_mut(columns);
            let inverse = if own[0] == 0.0 { 0.0 } else { 1.0 / own[0] };
            value.iter_mut().for_each(|v| *v *= inverse);
            for (entries, later) in [(border, before), (&own[1..], after)] {
                for (i, &entry) in entries.iter().enumerate() {
                    subtract_multiple(&mut later[i * columns..], entry, value);
                }
            }
        }
    }

    /// The variance of `sum(entries[i] * unknown[first + i])` under unit errors in the rows.
    /// Its terms decay along the band, and are followed for `depth` unknowns beyond the entries.
    pub fn variance(
        &self,
        first: usize,
        entries: &[f64],
        depth: usize,
        work: &mut Vec<f64>,
    ) -> Result<f64> {
        let (start, len) = (first.max(self.border), entries.len() + depth);
        work.clear();
        work.try_resize(self.border + len + self.width, 0.0)?;
        let (edge, band) = work.split_at_mut(self.border);
        for (unknown, entry) in (first..).zip(entries) {
            match if unknown < self.unknowns { unknown } else { unknown % self.unknowns } {
                unknown if unknown < self.border => edge[unknown] += entry,
                unknown => band[unknown - start] += entry,
            }
        }
        let mut sum = 0.0;
        for (i, unknown) in (start..self.unknowns.min(start + len)).enumerate() {
            let (own, border) = self.row_from_diagonal(unknown);
            let term = band[i] / own[0];
            subtract_multiple(&mut band[i + 1..], term, &own[1..]);
            subtract_multiple(edge, term, border);
            sum += term * term;
        }
        for unknown in 0..self.border {
            let own = self.row_from_diagonal(unknown).0;
            let term = edge[unknown] / own[0];
            subtract_multiple(&mut edge[unknown + 1..], term, &own[1..]);
            sum += term * term;
        }
        Ok(sum)
    }

    /// A row's entries from its diagonal on, and those for the border if they are others.
    #[inline(always)]
    fn row_from_diagonal(&self, unknown: usize) -> (&[f64], &[f64]) {
        let (band, border, _) = self.row(unknown);
        if unknown < self.border { (&border[unknown..], &[]) } else { (band, border) }
    }

    #[inline(always)]
    fn substitute(&self, solution: &mut [f64]) {
        let sides = self.sides;
        for unknown in (0..self.border).rev().chain((self.border..self.unknowns).rev()) {
            let ((own, border), right) = (self.row_from_diagonal(unknown), self.row(unknown).2);
            let (before, rest) = solution.split_at_mut(unknown * sides);
            let (value, after) = rest.split_at_mut(sides);
            if sides == 1 {
                let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
                value[0] = right[0] - dot(border, before) - dot(&own[1..], after);
            } else {
                value.copy_from_slice(right);
                for (entries, known) in [(border, &*before), (&own[1..], &*after)] {
                    for (i, &entry) in entries.iter().enumerate() {
                        subtract_multiple(value, entry, &known[i * sides..]);
                    }
                }
            }
            value.iter_mut().for_each(|v| *v = if own[0] == 0.0 { 0.0 } else { *v / own[0] });
        }
    }
}
