//! The band system of an L-spline.
//!
//! The unknowns are each span's 2m weights. A site with k given values has 2m equations: those
//! values from both sides, and continuity of derivatives k to 2m - 1 - k. An end has m. Elimination
//! with row exchanges is followed by refinement, which makes the error small against each entry,
//! however uneven the spans.

use super::Operator;
use super::exponential::{Clusters, Column, Complex, SpanPoint};
use crate::Result;
use crate::error::Number;
use crate::limits::array_len;
use crate::linalg::band_lu::{BandLu, BandMatrix, Pivoting, folded};
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::linalg::sum::Sum;
use crate::memory::{copied, filled, zeros};

const REFINEMENTS: usize = 2;

/// A solution that rounding moves by more than this share is tried again, on balanced equations.
const SETTLED: f64 = 1e-11;
const ATTEMPTS: usize = 3;

/// A system is singular if rounding moves its solution by more than this share.
const LARGEST_DOUBT: f64 = 1e-6;

/// What is to be interpolated.
pub struct SiteConditions<'a> {
    pub operator: &'a Operator,
    pub layout: &'a Clusters,
    pub dim: usize,
    pub is_periodic: bool,
    /// For each site, the value and any derivatives, `dim` numbers each.
    pub sites: &'a [&'a [f64]],
    /// The further derivatives at each end, unless it is natural.
    pub ends: [Option<&'a [f64]>; 2],
}

/// The equations. Each row has the entries of the span before its site, then of the one after.
struct Equations {
    rows: Vec<f64>,
    /// `dim` right sides, and one of arbitrary data, which shows whether the system is singular.
    right: Vec<f64>,
}

/// A number between 1/2 and 1 in size, of either sign, that follows no pattern.
pub(super) fn arbitrary(i: usize) -> f64 {
    let bits = (i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let share =
        ((bits ^ bits >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 40) as f64 / f64::from(1 << 24);
    if share < 0.5 { share - 1.0 } else { share }
}

impl SiteConditions<'_> {
    /// The weights of the layout's functions, one coordinate after another.
    pub fn solve(&self) -> Result<Vec<Complex>> {
        let (size, sides) = (array_len("n", self.layout.span_count(), self.width())?, self.dim + 1);
        let mut equations = self.equations(size)?;
        let scale = unit_scale(largest_magnitude(&equations.right));
        equations.right.iter_mut().for_each(|value| *value *= scale);
        for row in 0..size {
            equations.right[self.position(row) * sides + self.dim] = arbitrary(row);
        }
        let mut attempt = 1;
        let solution = loop {
            let factors = self.factor(&equations.rows, size)?;
            let (solution, change) = self.refined(&equations, &factors)?;
            let (doubt, span) = self.doubt(&equations.rows, &factors, &solution, &change)?;
            if doubt < SETTLED || attempt == ATTEMPTS {
                break if doubt < LARGEST_DOUBT {
                    solution
                } else {
                    return Err(self.singular(span));
                };
            }
            self.balance(&mut equations, &solution);
            attempt += 1;
        };

        let nodes = self.layout.node_count();
        let mut weights = filled(nodes.saturating_mul(self.dim), Complex::ZERO)?;
        let basis = (0..self.layout.span_count()).flat_map(|span| self.layout.real_basis(span));
        for (column, (node, is_imaginary)) in basis.enumerate() {
            for d in 0..self.dim {
                let (value, weight) = (
                    solution[self.position(column) * sides + d] / scale,
                    &mut weights[d * nodes + node],
                );
                if is_imaginary { weight.im = -value } else { weight.re = value }
            }
        }
        Ok(weights)
    }

    /// The solutions, and their last correction.
    fn refined(&self, equations: &Equations, factors: &BandLu) -> Result<(Vec<f64>, Vec<f64>)> {
        let (len, sides) = (equations.right.len(), self.dim + 1);
        let (mut solution, mut change) = (zeros(len)?, copied(&equations.right)?);
        for pass in 0..=REFINEMENTS {
            for row in (0..len / sides).filter(|_| pass > 0) {
                for side in 0..sides {
                    let (index, mut residual) = (self.position(row) * sides + side, Sum::default());
                    residual += equations.right[index];
                    self.products(&equations.rows, row, &solution, side, |term| residual += -term);
                    change[index] = residual.total();
                }
            }
            factors.solve(&mut change, sides);
            solution.iter_mut().zip(&change).for_each(|(value, change)| *value += change);
        }
        Ok((solution, change))
    }

    /// The sum of the magnitudes of a row's terms, at the solution for the arbitrary data.
    fn row_size(&self, rows: &[f64], row: usize, solution: &[f64]) -> f64 {
        let mut size = 0.0;
        self.products(rows, row, solution, self.dim, |term| size += term.abs());
        size
    }

    /// Scales the equations to terms of one size, which steers the row exchanges (Skeel).
    fn balance(&self, equations: &mut Equations, solution: &[f64]) {
        let (len, sides) = (2 * self.width(), self.dim + 1);
        for row in 0..solution.len() / sides {
            let scale = unit_scale(self.row_size(&equations.rows, row, solution));
            let right = &mut equations.right[self.position(row) * sides..][..sides];
            equations.rows[row * len..][..len]
                .iter_mut()
                .chain(right)
                .for_each(|entry| *entry *= scale);
        }
    }

    /// The unknowns of a span.
    fn width(&self) -> usize {
        2 * self.operator.order()
    }

    /// Where a row or a column goes in the band.
    fn position(&self, index: usize) -> usize {
        if self.is_periodic {
            folded(index, self.layout.span_count() * self.width())
        } else {
            index
        }
    }

    /// The spans before and after a break.
    fn spans_at(&self, site: usize) -> [Option<usize>; 2] {
        let spans = self.layout.span_count();
        let around = |span| self.is_periodic.then_some(span);
        [
            site.checked_sub(1).or(around(spans - 1)),
            if site < spans { Some(site) } else { around(0) },
        ]
    }

    /// Passes a row's non-zero entries to `take`, each with the position of its column.
    fn entries(&self, rows: &[f64], row: usize, mut take: impl FnMut(usize, f64)) {
        let width = self.width();
        for (side, span) in self.spans_at((row + width / 2) / width).into_iter().enumerate() {
            let Some(span) = span else { continue };
            for (i, &entry) in rows[(2 * row + side) * width..][..width].iter().enumerate() {
                if entry != 0.0 {
                    take(self.position(span * width + i), entry);
                }
            }
        }
    }

    fn products(
        &self,
        rows: &[f64],
        row: usize,
        solution: &[f64],
        side: usize,
        mut take: impl FnMut(f64),
    ) {
        self.entries(rows, row, |column, entry| {
            take(entry * solution[column * (self.dim + 1) + side])
        });
    }

    fn equations(&self, size: usize) -> Result<Equations> {
        let (m, width, dim, spans) =
            (self.operator.order(), self.width(), self.dim, self.layout.span_count());
        let (mut rows, mut right) =
            (zeros(size.saturating_mul(2 * width))?, zeros(size.saturating_mul(dim + 1))?);
        let mut jets = [zeros(width * width)?, zeros(width * width)?];
        for site in 0..=spans {
            let (neighbours, given) = (self.spans_at(site), self.sites[site % self.sites.len()]);
            let k = given.len() / dim;
            // Derivatives are taken against the shortest length over which the pieces change.
            let widest = neighbours
                .into_iter()
                .flatten()
                .map(|span| self.layout.half_width(span))
                .fold(0.0, f64::max);
            let unit = widest.min(1.0 / self.operator.largest_root());
            let end = neighbours.iter().position(Option::is_none);
            let is_natural = end.is_some_and(|end| self.ends[end].is_none());
            for (side, span) in neighbours.into_iter().enumerate() {
                let Some(span) = span else { continue };
                let place = [SpanPoint::END, SpanPoint::START][side];
                self.jet(span, place, unit, &[], &mut jets[side]);
                if is_natural {
                    self.jet(
                        span,
                        place,
                        unit,
                        self.operator.end_roots(),
                        &mut jets[side][k * width..],
                    );
                }
            }
            // Equation i of a site is about derivative i from the left, or 2m - 1 - i from the right.
            for i in if site == 0 { m } else { 0 }..if site == spans { m } else { width } {
                let row = site * width + i - m;
                let entries = &mut rows[2 * row * width..][..2 * width];
                let (side, order) = if i < m { (0, i) } else { (1, width - 1 - i) };
                if order >= k && end.is_none() {
                    entries[..width].copy_from_slice(&jets[0][i * width..][..width]);
                    (0..width).for_each(|j| entries[width + j] = -jets[1][i * width + j]);
                    continue;
                }
                entries[side * width..][..width]
                    .copy_from_slice(&jets[side][order * width..][..width]);
                let values = match order.checked_sub(k) {
                    None => Some(&given[order * dim..]),
                    Some(further) => self.ends[1 - side].map(|values| &values[further * dim..]),
                };
                for (d, &value) in values.unwrap_or_default().iter().take(dim).enumerate() {
                    right[self.position(row) * (dim + 1) + d] =
                        (0..order).fold(value, |value, _| value * unit);
                }
            }
        }
        ensure!(
            largest_magnitude(&rows).max(largest_magnitude(&right)).is_finite(),
            Overflow,
            "the equations overflow: the sites are too uneven, or the derivatives too large"
        );
        Ok(Equations { rows, right })
    }

    /// Writes successive derivatives, with respect to `x / unit`, of the span's real basis after
    /// the operator with these roots has acted on it: a row for each, as many as `jet` holds.
    fn jet(&self, span: usize, place: SpanPoint, unit: f64, roots: &[Complex], jet: &mut [f64]) {
        let (half, mut values): (f64, Column) = (self.layout.half_width(span), [Complex::ZERO; _]);
        for (cluster, nodes) in self.layout.clusters(span) {
            let factor = cluster.values(place, &mut values).exp();
            values[..nodes.len()].iter_mut().for_each(|value| *value = *value * factor);
            roots
                .iter()
                .for_each(|&root| cluster.apply_to_values(root * half, unit / half, &mut values));
            let first =
                self.layout.real_basis(span).take_while(|basis| basis.0 < nodes.start).count();
            let parts = if cluster.centre.im == 0.0 { 1 } else { 2 };
            for row in jet.chunks_exact_mut(self.width()) {
                for (entries, value) in
                    row[first..].chunks_exact_mut(parts).zip(&values[..nodes.len()])
                {
                    entries[parts - 1] = value.im;
                    entries[0] = value.re;
                }
                cluster.apply_to_values(Complex::ZERO, unit / half, &mut values);
            }
        }
    }

    fn factor(&self, rows: &[f64], size: usize) -> Result<BandLu> {
        let reach = (3 * self.operator.order() - 1) * if self.is_periodic { 2 } else { 1 };
        let mut matrix =
            BandMatrix::new(size, reach.min(size), reach.min(size), Pivoting::Partial)?;
        for row in 0..size {
            self.entries(rows, row, |column, entry| {
                *matrix.entry(self.position(row), column) += entry
            });
        }
        let column_at = |position| (0..size).find(|&column| self.position(column) == position);
        matrix
            .factor()
            .map_err(|position| self.singular(column_at(position).unwrap_or(0) / self.width()))
    }

    /// The share by which the last `change` and one rounding of every entry move the solution, and
    /// the span where they move it most.
    fn doubt(
        &self,
        rows: &[f64],
        factors: &BandLu,
        solution: &[f64],
        change: &[f64],
    ) -> Result<(f64, usize)> {
        let (sides, probe, width) = (self.dim + 1, self.dim, self.width());
        let mut doubts = zeros(solution.len() / sides)?;
        for row in 0..doubts.len() {
            let mut size = self.row_size(rows, row, solution);
            for (side, span) in self.spans_at((row + width / 2) / width).into_iter().enumerate() {
                // A sine that is zero at a site is known only to a rounding of its cosine.
                for span in span.into_iter().filter(|&span| self.layout.oscillates(span)) {
                    let weights = (0..width)
                        .map(|i| solution[self.position(span * width + i) * sides + probe].abs());
                    let entries =
                        rows[(2 * row + side) * width..][..width].iter().map(|entry| entry.abs());
                    size += weights.fold(0.0, f64::max) * entries.fold(0.0, f64::max);
                }
            }
            doubts[self.position(row)] = f64::EPSILON * size * arbitrary(row + doubts.len());
        }
        factors.solve(&mut doubts, 1);
        let (mut largest, mut worst) = (0.0f64, (0.0, 0));
        for span in 0..self.layout.span_count() {
            let sizes = self.layout.clusters(span).flat_map(|(cluster, _)| {
                let parts = if cluster.centre.im == 0.0 { 1 } else { 2 };
                cluster.sizes().flat_map(move |size| std::iter::repeat_n(size, parts))
            });
            for (i, size) in sizes.enumerate() {
                let at = self.position(span * self.width() + i);
                largest = largest.max(size * solution[at * sides + probe].abs());
                let doubt = size * (doubts[at].abs() + change[at * sides + probe].abs());
                if doubt.is_nan() || doubt > worst.0 {
                    worst = (doubt, span);
                }
            }
        }
        Ok((worst.0 / largest, worst.1))
    }

    fn singular(&self, span: usize) -> crate::Error {
        let width = 2.0 * self.layout.half_width(span);
        let reaches = |part: fn(Complex) -> f64| {
            self.operator.roots().iter().any(|root| part(root.value).abs() * width > 1.0)
        };
        let has_natural_end = !self.is_periodic && self.ends.contains(&None);
        error!(
            Undetermined,
            "the system is singular to rounding near the span from x = {} to {}: {}",
            Number(self.layout.breaks[span]),
            Number(self.layout.breaks[span + 1]),
            if reaches(|root| root.im) {
                "the spans are too long against the period of the pieces, or too uneven"
            } else if has_natural_end && reaches(|root| root.re) {
                "the roots grow too fast for a natural end: give derivatives there"
            } else {
                "the spans are too uneven for this order"
            }
        )
    }
}
