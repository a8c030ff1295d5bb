//! A curve at one point of its domain, from its table, for calls that do without the guard.
//!
//! Nothing here allocates, panics or traps, and it rounds as the batch evaluator does. `None`
//! leaves a query to that one.

use super::table::{HEAD, MAX_TABULATED_DEGREE, PowerTable};
use crate::simd::Simd;
use crate::spline::BSpline;

const MOST_TERMS: usize = MAX_TABULATED_DEGREE + 1;

/// `FACTORS[j][i]` is what `j` derivatives multiply the term that then has power `i` by.
const FACTORS: [[f64; MOST_TERMS]; MOST_TERMS] = {
    let (mut factors, mut entry) = ([[1.0; MOST_TERMS]; MOST_TERMS], MOST_TERMS);
    while entry < MOST_TERMS * MOST_TERMS {
        let (j, i) = (entry / MOST_TERMS, entry % MOST_TERMS);
        factors[j][i] = factors[j - 1][i] * (i + j) as f64;
        entry += 1;
    }
    factors
};

/// A query on its span.
#[derive(Clone, Copy)]
struct Place<'a> {
    /// Those of each coordinate in turn.
    powers: &'a [f64],
    u: f64,
    scale: f64,
}

impl PowerTable {
    /// The place of `x`, where a row has `len` powers.
    #[inline(always)]
    fn place<S: Simd>(&self, simd: S, x: f64, len: usize) -> Option<Place<'_>> {
        let (x, piece) = self.locator.locate(simd, x)?;
        // Knowing that a piece has 32 bits spares a check for overflow.
        let first = piece as u32 as usize * (HEAD + len);
        Place::on(self.rows().get(first..first + HEAD + len)?, x)
    }

    /// The place of `x`, if this is a cubic that has one coordinate.
    #[inline(always)]
    fn cubic_place<S: Simd>(&self, simd: S, x: f64) -> Option<Place<'_>> {
        let (x, row) = self.locator.row(simd, x, &self.cubic_rows, |row| row[0])?;
        Place::on(row, x)
    }
}

impl<'a> Place<'a> {
    #[inline(always)]
    fn on(row: &'a [f64], x: f64) -> Option<Self> {
        let (&[start, scale], powers) = row.split_first_chunk()?;
        Some(Self { powers, u: (x - start) * scale, scale })
    }

    /// Derivative `j` of coordinate `d`, which has `order` powers.
    #[inline(always)]
    fn derivative<S: Simd>(self, simd: S, order: usize, d: usize, j: usize) -> Option<f64> {
        if j >= order {
            return Some(0.0);
        }
        let (powers, factors) = (self.powers.get(d * order + j..(d + 1) * order)?, FACTORS.get(j)?);
        let mut term = order - j - 1;
        let mut sum = powers.get(term)? * factors.get(term)?;
        while term > 0 {
            term -= 1;
            sum = simd.mul_add(sum, self.u, powers.get(term)? * factors.get(term)?);
        }
        for _ in 0..j {
            sum *= self.scale;
        }
        Some(sum)
    }
}

impl BSpline {
    /// The value of a cubic that has one coordinate. The limit on coefficients keeps any value
    /// from overflowing.
    #[inline(always)]
    pub(crate) fn cubic_value<S: Simd>(&self, simd: S, x: f64) -> Option<f64> {
        self.table.get()?.cubic_place(simd, x)?.derivative(simd, 4, 0, 0)
    }

    /// Writes the leading coordinates of one derivative. Any but the value may overflow, and so trap.
    #[inline(always)]
    pub(crate) fn tabulated_derivative<S: Simd>(
        &self,
        simd: S,
        x: f64,
        j: usize,
        out: &mut [f64],
    ) -> Option<()> {
        let order = self.degree() + 1;
        let place = self.table.get()?.place(simd, x, order * self.dim())?;
        for d in 0..out.len() {
            out[d] = place.derivative(simd, order, d, j)?;
        }
        Some(())
    }

    /// Writes each derivative up to `highest`, with all its coordinates.
    #[inline(always)]
    pub(crate) fn tabulated_jet<S: Simd>(
        &self,
        simd: S,
        x: f64,
        highest: usize,
        out: &mut [f64],
    ) -> Option<()> {
        let (table, order, dim) = (self.table.get()?, self.degree() + 1, self.dim());
        if !table.has_tame_derivatives {
            return None;
        }
        if table.is_cubic_function() && highest < 4 {
            let place = table.cubic_place(simd, x)?;
            macro_rules! each_order {
                ($($j:literal)+) => {$(
                    if let Some(value) = out.get_mut($j) {
                        *value = place.derivative(simd, 4, 0, $j)?;
                    }
                )+};
            }
            each_order!(0 1 2 3);
            return Some(());
        }
        let place = table.place(simd, x, order * dim)?;
        for j in 0..highest + 1 {
            for d in 0..dim {
                *out.get_mut(j * dim + d)? = place.derivative(simd, order, d, j)?;
            }
        }
        Some(())
    }
}
