//! The fast evaluator for low degrees: each span as a polynomial, tabulated on demand.
//!
//! Eight points that share a span share its coefficients; others find their spans in constant
//! time, and their rows are transposed into vectors.
//! Every route rounds alike, so a value depends neither on its neighbours in the batch nor on
//! whether the table exists yet.

use super::locator::Locator;
use super::table::{HEAD, PowerTable};
use super::{cubic_rows, de_boor};
use crate::Result;
use crate::limits::MAX_MAGNITUDE;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::{filled, zeros};
use crate::simd::{LANES, Lanes, Simd};
use crate::spline::{BSpline, knots};

/// A point evaluated without the table costs about as much as tabulating this many spans.
const SPANS_PER_DIRECT_POINT: usize = 2;

/// The most that differentiation multiplies a term by, at any degree that is tabulated.
const FACTORIAL_BOUND: f64 = 120.0;

/// The vectors of points that are located together.
const BATCH: usize = 16;

impl BSpline {
    /// Evaluates leading points of `x` while they are in the domain, and returns how many.
    /// The derivative is at most the degree.
    pub(crate) fn eval_by_horner(&self, x: &[f64], derivative: usize, y: &mut [f64]) -> usize {
        let order = self.degree() + 1;
        let Some(table) = self.table_for(x.len()) else {
            return with_order!(order, ORDER in 1..=6 => eval_direct::<ORDER>(self, x, derivative, y));
        };
        let (dim, domain) = (self.dim(), self.domain());
        with_order!(order - derivative, TERMS in 1..=6 => if derivative == 0 && dim == 1 {
            dispatch!(|simd| Kernel::<_, TERMS>::new(simd, 0).run(table, domain, 1, x, y))
        } else {
            dispatch!(|simd| Kernel::<_, TERMS>::new(simd, derivative).run(table, domain, dim, x, y))
        })
    }

    /// Makes the table now, and says whether it could.
    pub(crate) fn make_table(&self) -> bool {
        self.table_for(self.coefficient_count() + LANES).is_some()
    }

    #[inline(always)]
    pub(super) fn table_for(&self, points: usize) -> Option<&PowerTable> {
        self.table.get().or_else(|| self.table_on_demand(points))
    }

    #[inline(never)]
    fn table_on_demand(&self, points: usize) -> Option<&PowerTable> {
        let price = (self.coefficient_count() + 2 * LANES).div_ceil(SPANS_PER_DIRECT_POINT);
        self.table.demand(points, price, || PowerTable::new(self))
    }
}

impl PowerTable {
    fn new(spline: &BSpline) -> Result<Self> {
        let (degree, dim) = (spline.degree(), spline.dim());
        let breaks = knots::breaks(spline.knot_vector(), degree)?;
        let (mut cubic, mut other) = (Vec::new(), Vec::new());
        let stride = HEAD + (degree + 1) * dim;
        let (rows, done) = if (degree, dim) == (3, 1) {
            let padding = [f64::INFINITY, 0.0, 0.0, 0.0, 0.0, 0.0];
            cubic = filled(breaks.len() + LANES.div_ceil(stride), padding)?;
            cubic_rows::fill(spline.knot_vector(), spline.coefficients(), &mut cubic);
            (cubic.as_flattened_mut(), breaks.len() - 1)
        } else {
            other = zeros(breaks.len().saturating_mul(stride).saturating_add(LANES))?;
            (&mut other[..], 0)
        };
        let (starts, rest) = (&breaks[done..], &mut rows[done * stride..]);
        with_order!(degree + 1, ORDER in 1..=6 => fill_rows::<ORDER>(spline, starts, rest));
        // Positive doubles order as their bits do.
        let scales = rows.chunks_exact(stride).map(|row| row[1].to_bits());
        let largest_scale = f64::from_bits(scales.fold(1f64.to_bits(), u64::max));
        let size = FACTORIAL_BOUND * largest_magnitude(spline.coefficients());
        Ok(Self {
            locator: Locator::new(breaks)?,
            cubic_rows: cubic.into(),
            other_rows: other.into(),
            has_tame_derivatives: (0..degree).fold(size, |size, _| size * largest_scale)
                < MAX_MAGNITUDE,
        })
    }
}

/// Writes the row of each of these breaks.
fn fill_rows<const ORDER: usize>(spline: &BSpline, starts: &[f64], rows: &mut [f64]) {
    let knots = spline.knot_vector();
    let (mut span, last_span) = (spline.span_of(starts[0]), spline.span_of(spline.domain().1));
    for (row, &start) in rows.chunks_exact_mut(HEAD + ORDER * spline.dim()).zip(starts) {
        while span < last_span && knots[span + 1] <= start {
            span += 1;
        }
        let scale = unit_scale(knots[span + 1] - knots[span]);
        row[..HEAD].copy_from_slice(&[start, scale]);
        for (d, powers) in row[HEAD..].chunks_exact_mut(ORDER).enumerate() {
            powers.copy_from_slice(&expand::<ORDER>(spline, span, d, start, scale));
        }
    }
}

/// One coordinate of a span, in powers of `(x - start) * scale`.
#[inline(always)]
pub(super) fn expand<const ORDER: usize>(
    spline: &BSpline,
    span: usize,
    coordinate: usize,
    start: f64,
    scale: f64,
) -> [f64; ORDER] {
    let (mut work, mut powers) = ([0.0; ORDER], [0.0; ORDER]);
    spline.gather(span, coordinate, &mut work);
    let window = de_boor::window(spline.knot_vector(), ORDER - 1, span);
    de_boor::taylor::<ORDER>(window, &mut work, start, scale, &mut powers);
    powers
}

fn eval_direct<const ORDER: usize>(
    spline: &BSpline,
    x: &[f64],
    derivative: usize,
    y: &mut [f64],
) -> usize {
    let (knots, (first, last)) = (spline.knot_vector(), spline.domain());
    let inside = x.iter().take_while(|x| (first..=last).contains(x));
    let mut done = 0;
    for (&x, point) in inside.zip(y.chunks_exact_mut(spline.dim())) {
        let span = spline.span_of(x);
        let start = if x == last { last } else { knots[span] };
        let scale = unit_scale(knots[span + 1] - knots[span]);
        for (d, value) in point.iter_mut().enumerate() {
            let powers = expand::<ORDER>(spline, span, d, start, scale);
            *value = one_value(&powers, derivative, x - start, scale);
        }
        done += 1;
    }
    done
}

fn one_value(powers: &[f64], derivative: usize, offset: f64, scale: f64) -> f64 {
    with_order!(powers.len() - derivative, TERMS in 1..=6 => dispatch!(|simd| {
        Kernel::<_, TERMS>::new(simd, derivative).scalar(powers, offset * scale, scale)
    }))
}

/// Horner's rule for a derivative that has `TERMS` terms.
#[derive(Clone, Copy)]
struct Kernel<S, const TERMS: usize> {
    simd: S,
    derivative: usize,
    /// What differentiation multiplies each term by.
    factors: [f64; TERMS],
}

impl<S: Simd, const TERMS: usize> Kernel<S, TERMS> {
    #[inline(always)]
    fn new(simd: S, derivative: usize) -> Self {
        let mut factors = [1.0; TERMS];
        for term in 0..TERMS {
            for step in 0..derivative {
                factors[term] *= (term + step + 1) as f64;
            }
        }
        Self { simd, derivative, factors }
    }

    #[inline(always)]
    fn scalar(&self, powers: &[f64], u: f64, scale: f64) -> f64 {
        let powers = &powers[self.derivative..][..TERMS];
        let mut sum = powers[TERMS - 1] * self.factors[TERMS - 1];
        for term in (0..TERMS - 1).rev() {
            sum = self.simd.mul_add(sum, u, powers[term] * self.factors[term]);
        }
        for _ in 0..self.derivative {
            sum *= scale;
        }
        sum
    }

    #[inline(always)]
    fn vector(&self, terms: &[S::Vector], u: S::Vector, scale: S::Vector) -> S::Vector {
        let mut sum = terms[TERMS - 1] * self.simd.splat(self.factors[TERMS - 1]);
        for term in (0..TERMS - 1).rev() {
            sum = sum.mul_add(u, terms[term] * self.simd.splat(self.factors[term]));
        }
        for _ in 0..self.derivative {
            sum = sum * scale;
        }
        sum
    }

    #[inline(always)]
    fn order(&self) -> usize {
        TERMS + self.derivative
    }

    #[inline(always)]
    fn row<'a>(&self, rows: &'a [f64], dim: usize, piece: usize) -> &'a [f64] {
        let stride = HEAD + self.order() * dim;
        &rows[piece * stride..][..stride]
    }

    /// The vectors at `offset` in the rows of these pieces.
    #[inline(always)]
    fn columns(
        &self,
        rows: &[f64],
        dim: usize,
        pieces: &[u32; LANES],
        offset: usize,
    ) -> [S::Vector; LANES] {
        let stride = HEAD + self.order() * dim;
        let mut square = [&[0.0; LANES]; LANES];
        for lane in 0..LANES {
            let first = pieces[lane] as usize * stride + offset;
            square[lane] = rows[first..first + LANES].try_into().expect("a whole vector");
        }
        self.simd.transpose(square)
    }

    /// Evaluates a vector of points, each on its own piece.
    #[inline(always)]
    fn scattered(
        &self,
        rows: &[f64],
        dim: usize,
        pieces: &[u32; LANES],
        x: S::Vector,
        y: &mut [f64],
    ) {
        let head = self.columns(rows, dim, pieces, 0);
        let (u, scale) = ((x - head[0]) * head[1], head[1]);
        if dim == 1 && self.derivative == 0 {
            return self.vector(&head[HEAD..], u, scale).store(y);
        }
        for d in 0..dim {
            let terms = self.columns(rows, dim, pieces, HEAD + d * self.order() + self.derivative);
            store_coordinate(self.vector(&terms, u, scale), dim, d, y);
        }
    }

    /// Evaluates leading vectors of `x` while they lie on `piece`, and returns how many points.
    #[inline(always)]
    fn along(
        &self,
        table: &PowerTable,
        dim: usize,
        piece: usize,
        x: &[f64],
        y: &mut [f64],
    ) -> usize {
        let (start, end) = table.locator.bounds(piece);
        if end == f64::INFINITY {
            return 0;
        }
        let (simd, row) = (self.simd, self.row(table.rows(), dim, piece));
        let (start, end, scale) = (simd.splat(start), simd.splat(end), simd.splat(row[1]));
        let mut done = 0;
        for (x, y) in x.as_chunks().0.iter().zip(y.chunks_exact_mut(LANES * dim)) {
            let x = simd.load(x);
            if start.at_most(x) & x.less(end) != u8::MAX {
                break;
            }
            let u = (x - start) * scale;
            for d in 0..dim {
                let mut terms = [scale; TERMS];
                for term in 0..TERMS {
                    terms[term] = simd.splat(row[HEAD + d * self.order() + self.derivative + term]);
                }
                store_coordinate(self.vector(&terms, u, scale), dim, d, y);
            }
            done += LANES;
        }
        done
    }

    #[inline(always)]
    fn run(
        self,
        table: &PowerTable,
        domain: (f64, f64),
        dim: usize,
        x: &[f64],
        y: &mut [f64],
    ) -> usize {
        let (simd, rows, locator) = (self.simd, table.rows(), table.locator.view());
        let (first, last) = (simd.splat(domain.0), simd.splat(domain.1));
        let mut pieces = [[0; LANES]; BATCH];
        let mut done = 0;
        loop {
            // Locating a batch before evaluating it lets the processor overlap the lookups.
            let (blocks, mut located, mut has_settled) = (x[done..].as_chunks().0, 0, false);
            while located < BATCH.min(blocks.len()) && !has_settled {
                let vector = simd.load(&blocks[located]);
                if first.at_most(vector) & vector.at_most(last) != u8::MAX {
                    break;
                }
                let pieces = &mut pieces[located];
                locator.pieces(simd, &blocks[located], pieces);
                has_settled = pieces[0] == pieces[LANES - 1];
                located += 1;
            }
            if located == 0 {
                break;
            }
            for (block, pieces) in blocks.iter().zip(&pieces[..located]) {
                self.scattered(rows, dim, pieces, simd.load(block), &mut y[done * dim..]);
                done += LANES;
            }
            if has_settled {
                let piece = pieces[located - 1][0] as usize;
                done += self.along(table, dim, piece, &x[done..], &mut y[done * dim..]);
            }
        }
        while done < x.len() && (domain.0..=domain.1).contains(&x[done]) {
            let row = self.row(rows, dim, locator.piece(x[done]));
            let (u, scale) = ((x[done] - row[0]) * row[1], row[1]);
            for d in 0..dim {
                y[done * dim + d] = self.scalar(&row[HEAD + d * self.order()..], u, scale);
            }
            done += 1;
        }
        done
    }
}

#[inline(always)]
fn store_coordinate(values: impl Lanes, dim: usize, d: usize, y: &mut [f64]) {
    if dim == 1 {
        return values.store(y);
    }
    let values = values.to_array();
    for lane in 0..LANES {
        y[lane * dim + d] = values[lane];
    }
}
