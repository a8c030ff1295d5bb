//! Sums of exponentials as the pieces of a curve.

use super::cluster::{Anchor, SpanPoint};
use super::complex::Complex;
use super::pieces::{ExponentialPieces, MAX_TERMS, TABULATED_DERIVATIVES, integrated};
use crate::Result;
use crate::linalg::sum::Sum;
use crate::memory::{copied, filled};
use crate::spline::finder::{overlaps, search};
use crate::spline::long_integral::LongIntegral;
use crate::spline::{Node, Piecewise, Shape, knots};

impl ExponentialPieces {
    fn long_integral(&self) -> LongIntegral<'_, impl Fn(f64, f64, usize) -> f64> {
        LongIntegral {
            breaks: &self.layout.breaks,
            dim: self.dim,
            sums: &self.integrals,
            by_pieces: |from, to, coordinate| self.integrate(from, to, coordinate),
        }
    }

    fn integrate(&self, from: f64, to: f64, coordinate: usize) -> f64 {
        let mut sum = Sum::default();
        for (span, from, to) in overlaps(&self.layout.breaks, from, to) {
            let primitive = |x| self.primitive(span, self.layout.place(span, x), coordinate);
            sum += primitive(to) - primitive(from);
        }
        sum.total()
    }
}

impl Piecewise for ExponentialPieces {
    fn dim(&self) -> usize {
        self.dim
    }

    fn domain(&self) -> (f64, f64) {
        (self.layout.breaks[0], self.layout.breaks[self.layout.span_count()])
    }

    fn breaks(&self) -> Result<Vec<f64>> {
        copied(&self.layout.breaks)
    }

    fn eval_inside(&self, x: &[f64], derivative: usize, y: &mut [f64]) -> usize {
        let ((start, end), dim) = (self.domain(), self.dim);
        let count = x.iter().take_while(|x| (start..=end).contains(x)).count();
        let (finder, mut series, mut own) = (&self.finder, self.series.get(), None);
        for d in 0..dim {
            // A series made for one span rounds as the table does.
            let (mut span, mut expanded) = (0, (usize::MAX, 0));
            for (i, &x) in x[..count].iter().enumerate() {
                span = finder.near(&self.layout.breaks, span, x);
                let (place, index) = (self.layout.place(span, x), span * dim + d);
                let powers = match series {
                    _ if derivative > TABULATED_DERIVATIVES => &[][..],
                    Some(table) => &table.powers[table.first[index]..table.first[index + 1]],
                    None => {
                        let own = own.get_or_insert([0.0; MAX_TERMS]);
                        if expanded.0 != span {
                            (expanded, series) =
                                ((span, self.expand(span, d, own)), self.series_after(1));
                        }
                        &own[..expanded.1]
                    }
                };
                let (s, half) = (place.from(Anchor::Middle), self.layout.half_width(span));
                let terms = powers.iter().enumerate().skip(derivative).rev();
                y[i * dim + d] = match derivative {
                    _ if powers.is_empty() => self.eval_on(span, place, derivative, d),
                    0 => terms.fold(0.0, |sum, (_, c)| sum * s + c),
                    1 => terms.fold(0.0, |sum, (k, c)| sum * s + c * k as f64) / half,
                    _ => {
                        terms.fold(0.0, |sum, (k, c)| sum * s + c * (k * (k - 1)) as f64)
                            / half
                            / half
                    }
                };
            }
        }
        count
    }

    fn tabulate(&self) -> bool {
        self.finder.tabulate(&self.layout.breaks) && self.series_after(self.weights.len()).is_some()
    }

    fn eval_extended(&self, x: f64, derivative: usize, coordinate: usize) -> f64 {
        let span = search(&self.layout.breaks, x);
        self.eval_on(span, self.layout.place(span, x), derivative, coordinate)
    }

    fn integral(&self, from: f64, to: f64, coordinate: usize) -> f64 {
        self.long_integral().between(from, to, coordinate)
    }

    fn breaks_around(&self, from: f64, to: f64) -> Result<Vec<f64>> {
        knots::breaks_around(&self.layout.breaks, from, to)
    }

    fn break_list(&self) -> &[f64] {
        &self.layout.breaks
    }

    fn as_any(&self) -> Option<&dyn std::any::Any> {
        Some(self)
    }

    fn summarise(&self) -> Result<()> {
        self.long_integral().prepare()
    }

    fn scan(
        &self,
        derivative: usize,
        coordinate: usize,
        level: f64,
        visit: &mut dyn FnMut(Node) -> Result<()>,
    ) -> Result<()> {
        super::scan::scan(self, derivative, coordinate, level, visit)
    }

    fn derivative(&self, order: usize) -> Result<Shape> {
        let (layout, mut weights) = (self.layout.try_clone()?, copied(&self.weights)?);
        for weights in weights.chunks_exact_mut(layout.node_count()) {
            for span in 0..layout.span_count() {
                for (cluster, nodes) in layout.clusters(span) {
                    cluster.differentiate(
                        order,
                        1.0 / layout.half_width(span),
                        &mut weights[nodes],
                    );
                }
            }
        }
        Shape::other(Self::new(layout, self.dim, weights)?)
    }

    fn antiderivative(&self) -> Result<Shape> {
        let layout = self.integrated_layout()?;
        let mut weights = filled(layout.node_count().saturating_mul(self.dim), Complex::ZERO)?;
        for (d, weights) in weights.chunks_exact_mut(layout.node_count()).enumerate() {
            let (mut sum, mut next) = (Sum::default(), 0);
            for span in 0..layout.span_count() {
                let (constant, half) = (next, layout.half_width(span));
                for (i, term) in self.terms(span, d).enumerate() {
                    next += integrated(term, i == 0, half, &mut weights[next..]);
                }
                let at_start = self.primitive(span, SpanPoint::START, d);
                weights[constant].re = sum.total() - at_start;
                sum += self.primitive(span, SpanPoint::END, d) - at_start;
            }
        }
        Shape::other(Self::new(layout, self.dim, weights)?)
    }
}
