//! The integral over a few spans, from their power form. It rounds alike with the table and without.

use super::horner::expand;
use super::table::{HEAD, PowerTable};
use crate::linalg::scale::unit_scale;
use crate::simd::{Portable, Simd};
use crate::spline::BSpline;

/// The most spans of a short integral.
const SHORT_SPANS: usize = 4;

/// A short integral that is this many times smaller than its terms is left to the slower method,
/// which keeps its digits beside a zero.
const MOST_CANCELLATION: f64 = 64.0;

/// A span as a polynomial in `(x - start) * scale`.
struct Piece<const ORDER: usize> {
    start: f64,
    end: f64,
    scale: f64,
    powers: [f64; ORDER],
}

impl BSpline {
    /// The integral of a curve of one coordinate, if it meets only a few spans of the domain and
    /// loses few digits to cancellation.
    pub(crate) fn short_integral(&self, from: f64, to: f64) -> Option<f64> {
        let (start, end) = self.domain();
        let is_inside = (start..=end).contains(&from) && (start..=end).contains(&to);
        if !(self.suits_table && self.dim() == 1 && is_inside) {
            return None;
        }
        let table = self.table_for(1);
        if self.degree() == 3 {
            return dispatch_quads!(|simd| self.over_spans::<_, 4>(simd, table, from, to));
        }
        with_order!(self.degree() + 1, ORDER in 1..=6 => self.over_spans::<_, ORDER>(Portable, table, from, to))
    }

    /// [`Self::short_integral`] for a cubic that has its table. It neither allocates nor panics.
    #[inline(always)]
    pub(crate) fn tabulated_integral<S: Simd>(&self, simd: S, from: f64, to: f64) -> Option<f64> {
        let (table, (sign, from, to)) = (self.table.get()?, ordered(from, to)?);
        let rows = table.cubic_rows.get(table.locator.locate(simd, from)?.1..)?;
        let piece = |i: usize, _| {
            let &[[start, scale, a, b, c, d], [end, ..]] = rows.get(i..i + 2)? else { return None };
            // A row that ends at infinity is that of the domain's end.
            (end < f64::INFINITY).then_some(Piece { start, end, scale, powers: [a, b, c, d] })
        };
        Some(sign * sum_of_pieces(simd, from, to, piece)?)
    }

    /// Both limits are in the domain.
    #[inline(always)]
    fn over_spans<S: Simd, const ORDER: usize>(
        &self,
        simd: S,
        table: Option<&PowerTable>,
        from: f64,
        to: f64,
    ) -> Option<f64> {
        let (sign, from, to) = ordered(from, to)?;
        let first = if let Some(table) = table { table.locator.view().piece(from) } else { 0 };
        let piece = |i: usize, low: f64| -> Option<Piece<ORDER>> {
            let Some(table) = table else {
                let (knots, span) = (self.knot_vector(), self.span_of(low));
                let (start, end) = (knots[span], knots[span + 1]);
                let scale = unit_scale(end - start);
                return Some(Piece {
                    start,
                    end,
                    scale,
                    powers: expand(self, span, 0, start, scale),
                });
            };
            let row = &table.rows()[(first + i) * (HEAD + ORDER)..];
            let (end, powers) = (row[HEAD + ORDER], *row[HEAD..].first_chunk()?);
            Some(Piece { start: row[0], end, scale: row[1], powers })
        };
        Some(sign * sum_of_pieces(simd, from, to, piece)?)
    }
}

/// The sign of an integral, and its limits in order, unless they are equal or NaN.
#[inline(always)]
fn ordered(from: f64, to: f64) -> Option<(f64, f64, f64)> {
    if from < to { Some((1.0, from, to)) } else { (to < from).then_some((-1.0, to, from)) }
}

/// `piece` is given the number of pieces so far, and where the next takes over.
#[inline(always)]
fn sum_of_pieces<S: Simd, const ORDER: usize>(
    simd: S,
    from: f64,
    to: f64,
    piece: impl Fn(usize, f64) -> Option<Piece<ORDER>>,
) -> Option<f64> {
    let (mut low, mut sum, mut size) = (from, 0.0, 0.0);
    for i in 0..SHORT_SPANS {
        let Piece { start, end, scale, powers } = piece(i, low)?;
        // The mean is a divided difference of the antiderivative: Horner's rule at both limits.
        let high = if to < end { to } else { end };
        let (near, far) = ((low - start) * scale, (high - start) * scale);
        let mut at_near = powers[ORDER - 1] * (1.0 / ORDER as f64);
        let (mut mean, mut bound) = (at_near, powers[ORDER - 1].abs());
        for power in (0..ORDER - 1).rev() {
            let term = powers[power] * (1.0 / (power + 1) as f64);
            at_near = if i == 0 { simd.mul_add(at_near, near, term) } else { term };
            mean = simd.mul_add(mean, far, at_near);
            bound += powers[power].abs();
        }
        (sum, size) = (simd.mul_add(mean, high - low, sum), simd.mul_add(bound, high - low, size));
        if to <= end {
            return (size <= MOST_CANCELLATION * sum.abs() && size.is_finite()).then_some(sum);
        }
        low = end;
    }
    None
}
