//! The B-splines of one axis of a tensor product, as polynomials on each span.
//!
//! The table grows with the axis and not with the cells, and a query's four weights take three
//! vector operations. A lower degree is padded with zeros to a cubic's four.

use super::locator::Locator;
use crate::Result;
use crate::memory::{TryGrow, reserved};
use crate::simd::{QUAD, Quads};
use crate::spline::storage::{Fixed, packable};
use crate::spline::{basis, knots};

/// With spans in this range and coefficients below [`TAME_MAGNITUDE`], neither the polynomials nor
/// a second derivative of the product can overflow.
const TAME_WIDTHS: std::ops::Range<f64> = 1e-60..1e60;
const TAME_MAGNITUDE: f64 = 1e150;

/// The tables may take as many words as the coefficients, or this many.
const FREE_WORDS: usize = 1 << 17;

/// The words of a span, with its share of the locator.
const WORDS_PER_SPAN: usize = size_of::<Span>() / size_of::<f64>() + 3;

/// One span, or the domain's end.
#[derive(Clone, Copy, Debug)]
struct Span {
    /// For each power of `x - start`, its factor in each of the four B-splines.
    powers: [[f64; QUAD]; QUAD],
    start: f64,
    /// The first of those B-splines, times the stride.
    first: u32,
}

/// The table of one axis.
#[derive(Debug)]
pub struct BasisTable {
    locator: Locator,
    /// One that starts at infinity closes them.
    spans: Fixed<Span>,
    /// From one B-spline's coefficient to the next one's.
    pub(super) stride: u32,
}

packable!(BasisTable { locator, spans });

/// A query on its span.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    powers: &'a [[f64; QUAD]; QUAD],
    offset: f64,
    pub first: u32,
}

impl BasisTable {
    /// Whether a product on these knot vectors, each with its degree, takes tables. It has `len`
    /// coefficients, none beyond `largest`.
    pub fn suits<'a>(
        mut axes: impl Iterator<Item = (&'a [f64], usize)> + Clone,
        len: usize,
        largest: f64,
    ) -> bool {
        let spans: usize = axes.clone().map(|(knots, _)| knots.len()).sum();
        let is_tame =
            |span: &[f64]| span[0] == span[1] || TAME_WIDTHS.contains(&(span[1] - span[0]));
        largest < TAME_MAGNITUDE
            && spans * WORDS_PER_SPAN <= len.max(FREE_WORDS)
            && axes.all(|(knots, degree)| {
                degree < QUAD && knots.len() > degree + QUAD && knots.windows(2).all(is_tame)
            })
    }

    /// The table of an axis that [`Self::suits`] passed.
    pub fn new(knots: &[f64], degree: usize, stride: usize) -> Result<Self> {
        let (breaks, count) = (knots::breaks(knots, degree)?, knots.len() - degree - 1);
        let mut spans = reserved(breaks.len() + 1)?;
        for &start in &breaks {
            let span = knots::find_span(knots, degree, start);
            let first = (span - degree).min(count - QUAD);
            let (mut powers, mut factorial) = ([[0.0; QUAD]; QUAD], 1.0);
            for (power, factors) in powers.iter_mut().enumerate() {
                let factors = &mut factors[span - degree - first..];
                basis::derivatives(knots, degree, span, start, power, 1.0, factors);
                factors.iter_mut().for_each(|factor| *factor /= factorial);
                factorial *= (power + 1) as f64;
            }
            spans.try_push(Span { powers, start, first: (first * stride) as u32 })?;
        }
        spans.try_push(Span { start: f64::INFINITY, ..spans[0] })?;
        Ok(Self { locator: Locator::new(breaks)?, spans: spans.into(), stride: stride as u32 })
    }

    /// The place of an `x` of the domain. It cannot trap or panic.
    #[inline(always)]
    pub(super) fn place<S: Quads>(&self, simd: S, x: f64) -> Option<Place<'_>> {
        let (x, span) = self.locator.row(simd, x, &self.spans, |span| span.start)?;
        Some(Place { powers: &span.powers, offset: x - span.start, first: span.first })
    }
}

impl Place<'_> {
    /// A derivative of the four B-splines.
    #[inline(always)]
    pub fn weights<S: Quads>(self, simd: S, order: usize) -> S::Quad {
        let ([a, b, c, d], u) = (*self.powers, self.offset);
        let (a, b, c, d) = (simd.quad(a), simd.quad(b), simd.quad(c), simd.quad(d));
        match order {
            0 => simd.scaled_plus(simd.scaled_plus(simd.scaled_plus(d, u, c), u, b), u, a),
            1 => simd.scaled_plus(simd.scaled_plus(d, 1.5 * u, c), 2.0 * u, b),
            2 => simd.scaled(simd.scaled_plus(d, 3.0 * u, c), 2.0),
            3 => simd.scaled(d, 6.0),
            _ => simd.quad([0.0; QUAD]),
        }
    }
}
