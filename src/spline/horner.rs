//! The fast evaluator for low degrees: each span as a polynomial, tabulated on demand.
//!
//! Eight points that share a span go through one vector; others find their span in constant time.
//! Every route rounds alike, so a value depends neither on its neighbours in the batch nor on
//! whether the table exists yet.

use super::locator::Locator;
use super::{BSpline, de_boor, knots};
use crate::Result;
use crate::linalg::scale::unit_scale;
use crate::memory::zeros;
use crate::simd::{LANES, Lanes, Simd};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Above this, the power form would lose digits that de Boor's algorithm keeps.
pub const MAX_TABULATED_DEGREE: usize = 5;

/// A point evaluated without the table costs about as much as tabulating this many spans.
const SPANS_PER_DIRECT_POINT: usize = 2;

/// Calls a function that is generic over a count from 1 to the highest tabulated order.
macro_rules! with_count {
    ($count:expr, $constant:ident => $body:expr) => {
        with_count!(@ $count, $constant, $body, 1 2 3 4 5 6)
    };
    (@ $count:expr, $constant:ident, $body:expr, $($value:literal)+) => {
        match $count {
            $($value => {
                const $constant: usize = $value;
                $body
            })+
            _ => unreachable!("the degree is not tabulated"),
        }
    };
}

/// The table, once enough points have been asked for to pay for it.
#[derive(Debug, Default)]
pub struct LazyTable {
    table: OnceLock<Table>,
    points_without: AtomicUsize,
}

/// A row for each span, and one for the domain's end: a scale, then each coordinate's
/// coefficients in powers of `(x - start) * scale`.
#[derive(Debug)]
struct Table {
    locator: Locator,
    rows: Vec<f64>,
}

impl LazyTable {
    /// Evaluates leading points of `x` while they are in the domain, and returns how many.
    /// The derivative is at most the degree.
    pub fn eval(&self, spline: &BSpline, x: &[f64], derivative: usize, y: &mut [f64]) -> usize {
        let order = spline.degree() + 1;
        let Some(table) = self.table_for(spline, x.len()) else {
            return with_count!(order, ORDER => eval_direct::<ORDER>(spline, x, derivative, y));
        };
        let (dim, domain) = (spline.dim(), spline.domain());
        with_count!(order - derivative, TERMS => if derivative == 0 && dim == 1 {
            dispatch!(|simd| Kernel::<_, TERMS>::new(simd, 0).run(table, domain, 1, x, y))
        } else {
            dispatch!(|simd| Kernel::<_, TERMS>::new(simd, derivative).run(table, domain, dim, x, y))
        })
    }

    fn table_for(&self, spline: &BSpline, points: usize) -> Option<&Table> {
        if let Some(table) = self.table.get() {
            return Some(table);
        }
        let asked = self.points_without.fetch_add(points, Ordering::Relaxed) + points;
        if asked.saturating_mul(SPANS_PER_DIRECT_POINT) < spline.coefficient_count() + 2 * LANES {
            return None;
        }
        match with_count!(spline.degree() + 1, ORDER => Table::new::<ORDER>(spline)) {
            Ok(table) => Some(self.table.get_or_init(|| table)),
            Err(_) => {
                // Without memory for the table, evaluation is slower and no less right.
                self.points_without.store(0, Ordering::Relaxed);
                None
            }
        }
    }
}

impl Table {
    fn new<const ORDER: usize>(spline: &BSpline) -> Result<Self> {
        let (knots, degree) = (spline.knot_vector(), ORDER - 1);
        let breaks = knots::breaks(knots, degree)?;
        let stride = 1 + ORDER * spline.dim();
        let mut rows = zeros(breaks.len().saturating_mul(stride))?;
        let (mut span, last_span) = (degree, spline.span_of(spline.domain().1));
        for (row, &start) in rows.chunks_exact_mut(stride).zip(&breaks) {
            while span < last_span && knots[span + 1] <= start {
                span += 1;
            }
            row[0] = unit_scale(knots[span + 1] - knots[span]);
            let scale = row[0];
            for (d, powers) in row[1..].chunks_exact_mut(ORDER).enumerate() {
                powers.copy_from_slice(&expand::<ORDER>(spline, span, d, start, scale));
            }
        }
        Ok(Self { locator: Locator::new(breaks)?, rows })
    }
}

/// One coordinate of a span, in powers of `(x - start) * scale`.
#[inline(always)]
fn expand<const ORDER: usize>(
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
    with_count!(powers.len() - derivative, TERMS => dispatch!(|simd| {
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
    fn vector(&self, powers: &[f64], u: S::Vector, scale: S::Vector) -> S::Vector {
        let powers = &powers[self.derivative..][..TERMS];
        let mut sum = self.simd.splat(powers[TERMS - 1] * self.factors[TERMS - 1]);
        for term in (0..TERMS - 1).rev() {
            sum = sum.mul_add(u, self.simd.splat(powers[term] * self.factors[term]));
        }
        for _ in 0..self.derivative {
            sum = sum * scale;
        }
        sum
    }

    #[inline(always)]
    fn row<'a>(&self, table: &'a Table, dim: usize, piece: usize) -> (f64, &'a [f64]) {
        let stride = 1 + (TERMS + self.derivative) * dim;
        let row = &table.rows[piece * stride..][..stride];
        (row[0], &row[1..])
    }

    /// Evaluates one point of the domain, and returns its piece.
    #[inline(always)]
    fn point(&self, table: &Table, dim: usize, x: f64, y: &mut [f64]) -> usize {
        let piece = table.locator.piece(x);
        let (scale, powers) = self.row(table, dim, piece);
        let u = (x - table.locator.bounds(piece).0) * scale;
        for d in 0..dim {
            y[d] = self.scalar(&powers[d * (TERMS + self.derivative)..], u, scale);
        }
        piece
    }

    /// Evaluates leading vectors of `x` while they lie on `piece`, and returns how many points.
    #[inline(always)]
    fn along(&self, table: &Table, dim: usize, piece: usize, x: &[f64], y: &mut [f64]) -> usize {
        let (start, end) = table.locator.bounds(piece);
        if end == f64::INFINITY {
            return 0;
        }
        let (scale, powers) = self.row(table, dim, piece);
        let simd = self.simd;
        let (start, end, scale) = (simd.splat(start), simd.splat(end), simd.splat(scale));
        let mut done = 0;
        for (x, y) in x.as_chunks().0.iter().zip(y.chunks_exact_mut(LANES * dim)) {
            let x = simd.load(x);
            if start.at_most(x) & x.less(end) != u8::MAX {
                break;
            }
            let u = (x - start) * scale;
            for d in 0..dim {
                let values = self.vector(&powers[d * (TERMS + self.derivative)..], u, scale);
                if dim == 1 {
                    values.store(y);
                } else {
                    let values = values.to_array();
                    (0..LANES).for_each(|lane| y[lane * dim + d] = values[lane]);
                }
            }
            done += LANES;
        }
        done
    }

    #[inline(always)]
    fn run(self, table: &Table, domain: (f64, f64), dim: usize, x: &[f64], y: &mut [f64]) -> usize {
        let (first, last) = (self.simd.splat(domain.0), self.simd.splat(domain.1));
        let mut done = 0;
        while let Some(block) = x[done..].first_chunk() {
            let vector = self.simd.load(block);
            if first.at_most(vector) & vector.at_most(last) != u8::MAX {
                break;
            }
            let values = &mut y[done * dim..][..LANES * dim];
            let mut pieces = [0; LANES];
            for lane in 0..LANES {
                pieces[lane] = self.point(table, dim, block[lane], &mut values[lane * dim..]);
            }
            done += LANES;
            if pieces[LANES - 1] == pieces[LANES / 2] {
                done += self.along(table, dim, pieces[LANES - 1], &x[done..], &mut y[done * dim..]);
            }
        }
        while done < x.len() && (domain.0..=domain.1).contains(&x[done]) {
            self.point(table, dim, x[done], &mut y[done * dim..]);
            done += 1;
        }
        done
    }
}
