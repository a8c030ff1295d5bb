//! The functions of one cluster of roots on one span.
//!
//! Distances `s` are in half-widths of the span, from the cluster's anchor, and the nodes `z` are
//! the roots in those units. Function j is the divided difference of exp(z s) over nodes 0 to j.
//! Together they are the first column of exp(s Z), where Z has the nodes on its diagonal and ones
//! below it (Opitz), so differentiation is multiplication by Z.
//!
//! See Opitz, "Steigungsmatrizen" (1964).

use super::Complex;

/// The most nodes of a cluster. Each integration adds one to the cluster at zero.
pub const MAX_NODES: usize = 64;

/// A Taylor term below this changes no digit of a sum near 1.
const NEGLIGIBLE_TERM: f64 = 1e-18;

/// A bound on the length of a Taylor series.
const MAX_TAYLOR_TERMS: usize = 128;

/// Below this, an exponential is zero in double precision.
const UNDERFLOW_EXPONENT: f64 = -800.0;

/// A number for each function of a cluster.
pub type Column = [Complex; MAX_NODES];

/// Where a cluster's distances are measured from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// A place against a span, in half-widths. Each distance keeps its digits near its own end.
#[derive(Clone, Copy)]
pub struct SpanPoint {
    pub from_start: f64,
    pub to_end: f64,
}

impl SpanPoint {
    pub const START: Self = Self { from_start: 0.0, to_end: 2.0 };
    pub const MIDDLE: Self = Self { from_start: 1.0, to_end: 1.0 };
    pub const END: Self = Self { from_start: 2.0, to_end: 0.0 };

    #[inline]
    pub fn from(self, anchor: Anchor) -> f64 {
        match anchor {
            Anchor::Start => self.from_start,
            Anchor::Middle => 0.5 * self.from_start - 0.5 * self.to_end,
            Anchor::End => -self.to_end,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Cluster<'a> {
    pub nodes: &'a [Complex],
    pub centre: Complex,
    /// The largest distance of a node from the centre.
    pub radius: f64,
    pub anchor: Anchor,
}

/// How many terms after the first a series needs, if they fall as `reach^n / n!`.
pub fn terms_for(reach: f64) -> usize {
    let mut term = 1.0;
    let is_negligible = |&n: &usize| {
        term *= reach / (n + 1) as f64;
        term < NEGLIGIBLE_TERM
    };
    (0..MAX_TAYLOR_TERMS).find(is_negligible).unwrap_or(MAX_TAYLOR_TERMS)
}

impl Cluster<'_> {
    /// Writes the functions' values, short of a factor exp(e), and returns e.
    pub fn values(&self, place: SpanPoint, values: &mut [Complex]) -> f64 {
        let (s, len) = (place.from(self.anchor).clamp(f64::MIN, f64::MAX), self.nodes.len());
        let (values, reach) = (&mut values[..len], self.radius * s.abs());
        let mut exponent = self.centre.re * s;
        if exponent + reach < UNDERFLOW_EXPONENT {
            values.fill(Complex::ZERO);
            return 0.0;
        }
        if len == 1 {
            values[0] = Complex::real(1.0);
        } else if reach <= 3.0 + len.min(32) as f64 / 2.0 {
            divided_exponentials(self.nodes, self.centre, s, terms_for(reach), values);
        } else {
            exponent = self.nodes.iter().map(|z| z.re * s).fold(f64::MIN, f64::max);
            self.by_squaring(s, exponent, values);
        }
        let mut factor = Complex::turn(self.centre.im * s);
        for value in values {
            (*value, factor) = (*value * factor, factor * s);
        }
        exponent
    }

    /// [`divided_exponentials`] at any distance, over exp(`exponent`).
    #[inline(never)]
    fn by_squaring(&self, s: f64, exponent: f64, values: &mut [Complex]) {
        let (len, centre) = (self.nodes.len(), Complex { re: exponent / s, im: self.centre.im });
        let halvings = (self.radius.log2() + s.abs().log2()).clamp(0.0, 1022.0) as i32 + 1;
        let (mut step, mut table) = (s * 0.5f64.powi(halvings), LowerTriangle::new(len));
        for j in 0..len {
            divided_exponentials(&self.nodes[j..], centre, step, terms_for(2.0), values);
            (j..len).for_each(|i| table.set(i, j, values[i - j]));
        }
        for _ in 0..halvings {
            table.square(0.5);
            step *= 2.0;
            (0..len).for_each(|i| table.set(i, i, ((self.nodes[i] - centre) * step).exp()));
        }
        (0..len).for_each(|i| values[i] = table.get(i, 0));
    }

    /// Turns the functions' values into those of (D - `root`) applied to them, times `factor`.
    pub fn apply_to_values(&self, root: Complex, factor: f64, values: &mut [Complex]) {
        let mut before = Complex::ZERO;
        for (value, &node) in values.iter_mut().zip(self.nodes) {
            (*value, before) = (((node - root) * *value + before) * factor, *value);
        }
    }

    /// Turns a combination's weights into those of its derivative with respect to `s / factor`.
    pub fn differentiate(&self, order: usize, factor: f64, weights: &mut [Complex]) {
        let weights = &mut weights[..self.nodes.len()];
        if order > MAX_NODES {
            return self.differentiate_by_squaring(order, factor, weights);
        }
        for _ in 0..order {
            let mut after = Complex::ZERO;
            for (weight, &node) in weights.iter_mut().zip(self.nodes).rev() {
                (*weight, after) = ((node * *weight + after) * factor, *weight);
            }
        }
    }

    #[inline(never)]
    fn differentiate_by_squaring(&self, order: usize, factor: f64, weights: &mut [Complex]) {
        let (len, mut power) = (weights.len(), LowerTriangle::new(weights.len()));
        (0..len).for_each(|i| power.set(i, i, self.nodes[i] * factor));
        (1..len).for_each(|i| power.set(i, i - 1, Complex::real(factor)));
        for bit in 0..=order.ilog2() {
            for j in (0..len).filter(|_| order >> bit & 1 == 1) {
                weights[j] =
                    (j..len).fold(Complex::ZERO, |sum, i| sum + power.get(i, j) * weights[i]);
            }
            power.square(1.0);
        }
    }

    /// Turns a combination's weights into those of an antiderivative; no node is near zero.
    pub fn integrate(&self, factor: f64, weights: &mut [Complex]) {
        let mut after = Complex::ZERO;
        for (weight, &node) in weights[..self.nodes.len()].iter_mut().zip(self.nodes).rev() {
            after = (*weight * factor - after) / node;
            *weight = after;
        }
    }

    /// Roughly the largest magnitude of each function on the span.
    pub fn sizes(self) -> impl Iterator<Item = f64> {
        let (anchor, rate, mut size) = (self.anchor, self.centre.re.abs(), 1.0);
        self.nodes.iter().zip(1..).map(move |(node, j)| {
            let is_central = anchor == Anchor::Middle;
            let this =
                if is_central { size * (1.0 + node.re * node.re / f64::from(2 * j)) } else { size };
            size = if is_central {
                this / f64::from(j)
            } else {
                this * (2.0 / f64::from(j)).min(1.0 / rate)
            };
            this
        })
    }
}

/// Writes the divided differences of exp over the leading points `(nodes[j] - centre) * s`.
fn divided_exponentials(
    nodes: &[Complex],
    centre: Complex,
    s: f64,
    terms: usize,
    out: &mut [Complex],
) {
    // Term n of difference j is the sum of the points' monomials of degree n, over (n + j)!.
    let (mut latest, mut first) = ([Complex::ZERO; MAX_NODES], 1.0);
    for j in 0..nodes.len() {
        (latest[j], out[j]) = (Complex::real(first), Complex::real(first));
        first /= (j + 1) as f64;
    }
    for n in 1..=terms {
        let mut before = Complex::ZERO;
        for (j, &node) in nodes.iter().enumerate() {
            before = ((node - centre) * s * latest[j] + before) * (1.0 / (n + j) as f64);
            (latest[j], out[j]) = (before, out[j] + before);
        }
    }
}

/// A lower triangular matrix.
struct LowerTriangle {
    len: usize,
    entries: [Complex; MAX_NODES * (MAX_NODES + 1) / 2],
}

impl LowerTriangle {
    #[inline(always)]
    fn new(len: usize) -> Self {
        Self { len, entries: [Complex::ZERO; _] }
    }

    fn get(&self, row: usize, column: usize) -> Complex {
        self.entries[row * (row + 1) / 2 + column]
    }

    fn set(&mut self, row: usize, column: usize, value: Complex) {
        self.entries[row * (row + 1) / 2 + column] = value;
    }

    /// Squares it, and multiplies diagonal k below the main one by `ratio^k`.
    fn square(&mut self, ratio: f64) {
        // An entry depends only on itself and on entries nearer to the diagonal.
        for below in (0..self.len).rev() {
            let factor = ratio.powi(below as i32);
            for (j, i) in (below..self.len).enumerate() {
                let sum =
                    (j..=i).fold(Complex::ZERO, |sum, k| sum + self.get(i, k) * self.get(k, j));
                self.set(i, j, sum * factor);
            }
        }
    }
}
