//! Values, derivatives and integrals of sums of exponentials.

use super::cluster::{Cluster, terms_for};
use super::{Clusters, Column, Complex, MAX_NODES, SpanPoint};
use crate::Result;
use crate::limits::MAX_MAGNITUDE;
use crate::memory::{TryGrow, copied, reserved};
use crate::spline::finder::SpanFinder;
use crate::spline::storage::{Array, Lazy, Summary, packable};
use std::iter::once;

/// The highest derivative that is taken from the tabulated series.
pub(super) const TABULATED_DERIVATIVES: usize = 2;

/// The largest radius for which a span is tabulated.
const TABULATED_RADIUS: f64 = 4.0;

/// No series on a span of that radius has more terms.
pub(super) const MAX_TERMS: usize = MAX_NODES + 40;

/// Terms up to this exponent are added without rescaling: they are far from overflow.
const SAFE_EXPONENT: f64 = 40.0;

/// Weights on the functions of a [`Clusters`], one coordinate after another.
#[derive(Debug)]
pub struct ExponentialPieces {
    pub(super) layout: Clusters,
    pub(super) dim: usize,
    pub(super) weights: Array<Complex>,
    pub(super) finder: SpanFinder,
    pub(super) integrals: Summary,
    pub(super) series: Lazy<Series>,
}

packable!(ExponentialPieces { layout, weights, finder, integrals, series });

/// For each span that has only a small cluster about zero, its Taylor series about its middle.
#[derive(Debug)]
pub(super) struct Series {
    pub(super) first: Array<usize>,
    pub(super) powers: Array<f64>,
}

packable!(Series { first, powers });

impl ExponentialPieces {
    /// Refuses weights that overflowed.
    pub fn new(layout: Clusters, dim: usize, weights: Vec<Complex>) -> Result<Self> {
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
            integrals: Summary::default(),
            series: Lazy::default(),
        })
    }

    pub fn layout(&self) -> &Clusters {
        &self.layout
    }

    pub fn weights(&self) -> &[Complex] {
        &self.weights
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

    pub(super) fn eval_on(
        &self,
        span: usize,
        place: SpanPoint,
        derivative: usize,
        d: usize,
    ) -> f64 {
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
        (place, step): (SpanPoint, f64),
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
    pub(super) fn expand(&self, span: usize, d: usize, powers: &mut [f64; MAX_TERMS]) -> usize {
        let mut terms = self.terms(span, d);
        match (terms.next(), terms.next()) {
            (Some(term), None) if term.0.radius <= TABULATED_RADIUS => {
                let extra = if term.0.radius > 0.0 { TABULATED_DERIVATIVES } else { 0 };
                let powers = &mut powers[..term.1.len() + terms_for(term.0.radius) + extra];
                powers.fill(0.0);
                Self::add_series(term, 0, (SpanPoint::MIDDLE, 1.0), powers);
                powers.len()
            }
            _ => 0,
        }
    }

    /// The table, once as many series as it holds have been made without it.
    pub(super) fn series_after(&self, expansions: usize) -> Option<&Series> {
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
    pub(super) fn primitive(&self, span: usize, place: SpanPoint, d: usize) -> f64 {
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
    pub(super) fn integrated_layout(&self) -> Result<Clusters> {
        let spans = self.layout.span_count();
        let mut layout =
            Clusters::new(copied(&self.layout.breaks)?, self.layout.node_count() / spans + 1)?;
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
pub(super) fn integrated(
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
    fn add(&mut self, cluster: Cluster, weights: &[Complex], place: SpanPoint) {
        let mut values = [Complex::ZERO; MAX_NODES];
        let exponent = cluster.values(place, &mut values).min(f64::MAX);
        let amplitude = real_product(&weights[..cluster.nodes.len()], &values);
        if exponent == self.exponent {
            self.amplitude += amplitude;
        } else if exponent < self.exponent.max(SAFE_EXPONENT) {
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
