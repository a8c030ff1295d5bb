//! Values, derivatives and integrals of sums of exponentials.

use super::cluster::{Cluster, terms_for};
use super::{Anchor, Column, Complex, Layout, MAX_NODES, Place};
use crate::Result;
use crate::limits::MAX_MAGNITUDE;
use crate::linalg::sum::Sum;
use crate::memory::{TryGrow, copied, filled, reserved};
use crate::spline::finder::{SpanFinder, overlaps, search};
use crate::spline::storage::{Array, Lazy, packable};
use crate::spline::{Node, Piecewise, Shape};
use std::iter::once;

/// The highest derivative that is taken from the tabulated series.
const TABULATED_DERIVATIVES: usize = 2;

/// The largest radius for which a span is tabulated.
const TABULATED_RADIUS: f64 = 4.0;

/// No series on a span of that radius has more terms.
const MAX_TERMS: usize = MAX_NODES + 40;

/// Weights on the functions of a [`Layout`], one coordinate after another.
#[derive(Debug)]
pub struct ExponentialPieces {
    pub(super) layout: Layout,
    dim: usize,
    weights: Array<Complex>,
    finder: SpanFinder,
    series: Lazy<Series>,
}

packable!(ExponentialPieces { layout, weights, finder, series });

/// For each span that has only a small cluster about zero, its Taylor series about its middle.
#[derive(Debug)]
struct Series {
    first: Array<usize>,
    powers: Array<f64>,
}

packable!(Series { first, powers });

impl ExponentialPieces {
    /// Refuses weights that overflowed.
    pub fn new(layout: Layout, dim: usize, weights: Vec<Complex>) -> Result<Self> {
        ensure!(
            weights.iter().all(|weight| weight.re.abs() + weight.im.abs() <= MAX_MAGNITUDE),
            Overflow,
            "the curve is beyond the limit of 1e302: the values are too large, or the sites too \
             close for them"
        );
        Ok(Self {
            layout,
            dim,
            weights: weights.into(),
            finder: SpanFinder::default(),
            series: Lazy::default(),
        })
    }

    /// One coordinate of a span: its clusters, each with its weights.
    pub(super) fn terms(
        &self,
        span: usize,
        d: usize,
    ) -> impl Iterator<Item = (Cluster<'_>, &[Complex])> {
        let weights = &self.weights[d * self.layout.node_count()..];
        self.layout.clusters(span).map(move |(cluster, nodes)| (cluster, &weights[nodes]))
    }

    pub(super) fn eval_on(&self, span: usize, place: Place, derivative: usize, d: usize) -> f64 {
        let (mut total, mut work) = (Total::default(), [Complex::ZERO; MAX_NODES]);
        for (cluster, weights) in self.terms(span, d).filter(|term| !term.1.is_empty()) {
            work[..weights.len()].copy_from_slice(weights);
            cluster.differentiate(derivative, 1.0 / self.layout.half_width(span), &mut work);
            total.add(cluster, &work, place);
        }
        total.value()
    }

    /// Adds to `powers` the Taylor series at `place`, in steps of `step` half-widths, of a
    /// derivative with respect to the half-width.
    pub(super) fn add_series(
        (cluster, weights): (Cluster, &[Complex]),
        derivative: usize,
        (place, step): (Place, f64),
        powers: &mut [f64],
    ) {
        let (mut values, mut work): (Column, Column) = ([Complex::ZERO; _], [Complex::ZERO; _]);
        let (factor, work) = (cluster.values(place, &mut values).exp(), &mut work[..weights.len()]);
        work.copy_from_slice(weights);
        cluster.differentiate(derivative, 1.0, work);
        for (k, power) in powers.iter_mut().enumerate() {
            *power += factor * real_product(work, &values);
            cluster.differentiate(1, step / (k + 1) as f64, work);
        }
    }

    /// Writes one coordinate's series on a span and returns its length, which is 0 if it has none.
    fn expand(&self, span: usize, d: usize, powers: &mut [f64; MAX_TERMS]) -> usize {
        let mut terms = self.terms(span, d);
        match (terms.next(), terms.next()) {
            (Some(term), None) if term.0.radius <= TABULATED_RADIUS => {
                let extra = if term.0.radius > 0.0 { TABULATED_DERIVATIVES } else { 0 };
                let powers = &mut powers[..term.1.len() + terms_for(term.0.radius) + extra];
                powers.fill(0.0);
                Self::add_series(term, 0, (Place::MIDDLE, 1.0), powers);
                powers.len()
            }
            _ => 0,
        }
    }

    /// The table, once as many series as it holds have been made without it.
    fn series_after(&self, expansions: usize) -> Option<&Series> {
        let count = self.layout.span_count() * self.dim;
        self.series.demand(expansions, count, || {
            let (mut first, mut powers, mut one) = (reserved(count + 1)?, Vec::new(), [0.0; _]);
            for index in 0..count {
                first.try_push(powers.len())?;
                let len = self.expand(index / self.dim, index % self.dim, &mut one);
                powers.try_extend(one[..len].iter().copied())?;
            }
            first.try_push(powers.len())?;
            Ok(Series { first: first.into(), powers: powers.into() })
        })
    }

    /// An antiderivative on one span, at one place.
    fn primitive(&self, span: usize, place: Place, d: usize) -> f64 {
        let (mut total, half) = (Total::default(), self.layout.half_width(span));
        let (mut work, mut nodes): (Column, Column) = ([Complex::ZERO; _], [Complex::ZERO; _]);
        for (i, (cluster, weights)) in self.terms(span, d).enumerate() {
            let len = integrated((cluster, weights), i == 0, half, &mut work);
            nodes[len - weights.len()..len].copy_from_slice(cluster.nodes);
            total.add(Cluster { nodes: &nodes[..len], ..cluster }, &work, place);
        }
        total.value()
    }

    /// The layout with one more node at zero on every span.
    fn integrated_layout(&self) -> Result<Layout> {
        let spans = self.layout.span_count();
        let mut layout =
            Layout::new(copied(&self.layout.breaks)?, self.layout.node_count() / spans + 1)?;
        for span in 0..spans {
            for (i, (cluster, _)) in self.layout.clusters(span).enumerate() {
                let nodes = cluster.nodes.iter().copied();
                if i > 0 {
                    layout.add_cluster(cluster.centre, nodes)?;
                    continue;
                }
                let has_room = nodes.len() + 1 < MAX_NODES;
                ensure!(has_room, BadDegree, "curve has been integrated as often as it can be");
                layout.add_span(once(Complex::ZERO).chain(nodes))?;
            }
        }
        Ok(layout)
    }
}

/// Writes the weights of an antiderivative and returns their number. The cluster about zero gains
/// a first node at zero, whose weight is the constant.
fn integrated(
    (cluster, weights): (Cluster, &[Complex]),
    is_about_zero: bool,
    half_width: f64,
    out: &mut [Complex],
) -> usize {
    if is_about_zero {
        out[0] = Complex::ZERO;
        out[1..].iter_mut().zip(weights).for_each(|(out, &weight)| *out = weight * half_width);
        return weights.len() + 1;
    }
    out[..weights.len()].copy_from_slice(weights);
    cluster.integrate(half_width, out);
    weights.len()
}

fn real_product(weights: &[Complex], values: &[Complex]) -> f64 {
    let terms = weights.iter().zip(values).filter(|(weight, _)| **weight != Complex::ZERO);
    terms.fold(0.0, |sum, (&weight, &value)| sum + (weight * value).re)
}

/// A sum over clusters, as `amplitude * exp(exponent)`: the fastest growth decides an overflow.
#[derive(Default)]
struct Total {
    amplitude: f64,
    exponent: f64,
}

impl Total {
    fn add(&mut self, cluster: Cluster, weights: &[Complex], place: Place) {
        let mut values = [Complex::ZERO; MAX_NODES];
        let exponent = cluster.values(place, &mut values).min(f64::MAX);
        let amplitude = real_product(&weights[..cluster.nodes.len()], &values);
        if exponent == self.exponent {
            self.amplitude += amplitude;
        } else if exponent < self.exponent.max(40.0) {
            self.amplitude += amplitude * (exponent - self.exponent).exp();
        } else if amplitude != 0.0 {
            let earlier =
                self.amplitude.clamp(f64::MIN, f64::MAX) * (self.exponent - exponent).exp();
            *self = Self { amplitude: amplitude + earlier, exponent };
        }
    }

    fn value(self) -> f64 {
        let root = if self.exponent == 0.0 || self.amplitude == 0.0 {
            1.0
        } else {
            (0.5 * self.exponent).exp()
        };
        let value = self.amplitude * root * root;
        if value.is_nan() { f64::INFINITY } else { value }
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
        let mut sum = Sum::default();
        for (span, from, to) in overlaps(&self.layout.breaks, from, to) {
            let primitive = |x| self.primitive(span, self.layout.place(span, x), coordinate);
            sum += primitive(to) - primitive(from);
        }
        sum.total()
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
                let at_start = self.primitive(span, Place::START, d);
                weights[constant].re = sum.total() - at_start;
                sum += self.primitive(span, Place::END, d) - at_start;
            }
        }
        Shape::other(Self::new(layout, self.dim, weights)?)
    }
}
