//! A spline under tension as the pieces of a curve.

use super::checks::check_tension;
use super::hyperbolic::{by_tension, slack, taut};
use super::{Span, System, Tension};
use crate::Result;
use crate::limits::{MAX_MAGNITUDE, check_len, first_beyond};
use crate::linalg::root::find_root;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::linalg::sum::Sum;
use crate::lspline::exponential::{Clusters, Complex, ExponentialPieces};
use crate::memory::{TryGrow, copied, reserved, zeros};
use crate::simd::{LANES, Lanes, Numbers, SERIES_LIMIT, Scalars, Simd, Vectors};
use crate::spline::finder::{SpanFinder, overlaps, search};
use crate::spline::long_integral::LongIntegral;
use crate::spline::storage::{Array, Summary, packable};
use crate::spline::{Node, Piecewise, Shape, knots};
use std::iter::once;

/// The vectors of points that are located together.
const BATCH: usize = 8;

/// Values and second derivatives at the breaks, one coordinate after another.
#[derive(Debug)]
pub struct TensionPieces {
    pub breaks: Array<f64>,
    pub values: Array<f64>,
    /// With respect to `scale * x`, so that the unit of x cannot make them overflow.
    pub seconds: Array<f64>,
    pub scale: f64,
    /// One for each span; empty if all are `uniform`.
    pub tensions: Array<f64>,
    pub uniform: f64,
    pub is_periodic: bool,
    finder: SpanFinder,
    integrals: Summary,
}

packable!(TensionPieces { breaks, values, seconds, tensions, finder, integrals });

impl TensionPieces {
    /// Pieces that are yet to be solved.
    pub fn new(
        breaks: Vec<f64>,
        values: Vec<f64>,
        tension: Tension,
        is_periodic: bool,
    ) -> Result<Self> {
        let (uniform, tensions) = match tension {
            Tension::Uniform(tension) => (tension, Vec::new()),
            Tension::PerSpan(tensions) => (0.0, copied(tensions)?),
        };
        let (scale, seconds) =
            (unit_scale(breaks[breaks.len() - 1] - breaks[0]), zeros(values.len())?);
        let [breaks, values, seconds, tensions] =
            [breaks, values, seconds, tensions].map(Array::from);
        Ok(Self {
            breaks,
            values,
            seconds,
            scale,
            tensions,
            uniform,
            is_periodic,
            finder: SpanFinder::default(),
            integrals: Summary::default(),
        })
    }

    /// Checks and takes pieces that were solved before, on valid breaks.
    pub fn solved(
        breaks: Vec<f64>,
        values: Vec<f64>,
        tension: Tension,
        (scale, seconds): (f64, Vec<f64>),
    ) -> Result<Self> {
        check_tension(tension, &breaks)?;
        check_len("seconds", seconds.len(), values.len())?;
        let pieces = Self { seconds: seconds.into(), ..Self::new(breaks, values, tension, false)? };
        ensure!(scale == pieces.scale, BadValue, "the scale does not suit the breaks");
        pieces.check_magnitudes()?;
        for (d, values) in pieces.values.chunks_exact(pieces.breaks.len()).enumerate() {
            let is_too_steep = |&i: &usize| {
                let [start, end] = pieces.span(i, d).sites;
                !((values[i + 1] - values[i]) / (end - start)).is_finite()
            };
            if let Some(i) = (0..values.len() - 1).find(is_too_steep) {
                return Err(error!(Overflow, "the slope of span {i} overflows"));
            }
        }
        Ok(pieces)
    }

    #[inline(always)]
    pub fn tension(&self) -> Tension<'_> {
        if self.tensions.is_empty() {
            Tension::Uniform(self.uniform)
        } else {
            Tension::PerSpan(&self.tensions)
        }
    }

    /// Finds the second derivatives for the present tensions and these end slopes.
    pub fn solve(&mut self, slopes: [Option<&[f64]>; 2]) -> Result<()> {
        let (len, mut all) = (self.breaks.len(), std::mem::take(&mut self.seconds));
        let count = len - usize::from(self.is_periodic);
        let mut scratch = zeros(if self.is_periodic { 2 * count } else { count })?;
        let system = System::new(&self.breaks[..count], self.tension()).scaled(self.scale);
        for (d, (values, seconds)) in
            self.values.chunks_exact(len).zip(all.chunks_exact_mut(len)).enumerate()
        {
            if !self.is_periodic {
                let ends = slopes.map(|slopes| slopes.map(|slopes| [slopes[d] / self.scale]));
                system.solve([values], ends, [seconds], &mut scratch);
            } else if count > 1 {
                let closing = self.breaks[count] - self.breaks[count - 1];
                system.solve_periodic(closing, [values], [&mut *seconds], &mut scratch);
                seconds[count] = seconds[0];
            }
        }
        self.seconds = all;
        self.check_magnitudes()
    }

    fn check_magnitudes(&self) -> Result<()> {
        ensure!(
            first_beyond(&self.seconds, MAX_MAGNITUDE).is_none()
                && largest_magnitude(&self.values) <= MAX_MAGNITUDE,
            Overflow,
            "the curve or its bending is beyond the limit of 1e302: the values are too large, or \
             the sites too close for them"
        );
        Ok(())
    }

    /// One coordinate of a span, as a function of `scale * x`.
    pub fn span(&self, span: usize, d: usize) -> Span {
        let first = d * self.breaks.len() + span;
        Span {
            sites: [self.breaks[span] * self.scale, self.breaks[span + 1] * self.scale],
            values: [self.values[first], self.values[first + 1]],
            seconds: [self.seconds[first], self.seconds[first + 1]],
            tension: (self.tension().on(span) / self.scale).min(f64::MAX),
        }
    }

    fn eval_on(&self, index: usize, x: f64, derivative: usize, d: usize) -> f64 {
        let (span, x, scale) = (self.span(index, d), x * self.scale, self.scale);
        let value = match derivative {
            0 => return span.value(x),
            1 => return span.slope(x) * scale,
            _ if derivative.is_multiple_of(2) => span.second_derivative(x) * scale * scale,
            _ => span.third_derivative(x) * scale * scale * scale,
        };
        let growth = self.tension().on(index).powf((derivative / 2 * 2 - 2) as f64);
        if value == 0.0 || growth == 0.0 { 0.0 } else { value * growth }
    }

    /// Finds the spans of a vector of points of the domain, which may follow span `guess`.
    #[inline(always)]
    fn locate<S: Simd>(
        &self,
        simd: S,
        finder: &SpanFinder,
        x: &[f64; LANES],
        mut guess: usize,
        spans: &mut [u32; LANES],
    ) {
        let breaks = &self.breaks[..];
        let (start, end, vector) = (breaks[guess], breaks[guess + 1], simd.load(x));
        if simd.splat(start).at_most(vector) & vector.less(simd.splat(end)) == u8::MAX {
            *spans = [guess as u32; LANES];
        } else if let Some(table) = finder.table() {
            table.view().pieces(simd, x, spans);
            for span in spans {
                *span = (*span).min(breaks.len() as u32 - 2);
            }
        } else {
            for lane in 0..LANES {
                guess = finder.near(breaks, guess, x[lane]);
                spans[lane] = guess as u32;
            }
        }
    }

    /// Derivative 0, 1 or 2 of every coordinate, at a vector of points on their spans.
    /// As many points are written as `y` has room for.
    #[inline(always)]
    fn eval_vector<S: Simd>(
        &self,
        simd: S,
        x: S::Vector,
        spans: &[u32; LANES],
        order: i32,
        dim: usize,
        y: &mut [f64],
    ) {
        let (breaks, per_span) = (&self.breaks[..], &self.tensions[..]);
        let ([start, end], scale) = (gather(simd, breaks, spans), simd.splat(self.scale));
        let (width, mut tensions) = (end - start, [self.uniform; LANES]);
        if !per_span.is_empty() {
            for lane in 0..LANES {
                tensions[lane] = per_span[spans[lane] as usize];
            }
        }
        let (p, [u, w]) = (simd.load(&tensions) * width, [(x - start) / width, (end - x) / width]);
        let (n, scaled_width) = (Vectors(simd), width * scale);
        let shapes = by_tension!(simd, p, slack(n, order, p, [u, w]), taut(n, order, p, [u, w]));
        for d in 0..dim {
            let seconds = gather(simd, &self.seconds[d * breaks.len()..], spans);
            let [first, last] = gather(simd, &self.values[d * breaks.len()..], spans);
            let (rise, [far, near]) =
                (last - first, [seconds[1] * shapes[0], seconds[0] * shapes[1]]);
            let result = match order {
                0 => {
                    u.if_less(w, first + rise * u, last - rise * w)
                        + (far + near) * scaled_width * scaled_width
                }
                1 => (rise / scaled_width + (far - near) * scaled_width) * scale,
                _ => (far + near) * scale * scale,
            };
            if dim == 1 && y.len() >= LANES {
                return result.store(y);
            }
            for (value, out) in result.to_array().into_iter().zip(y[d..].iter_mut().step_by(dim)) {
                *out = value;
            }
        }
    }

    /// Evaluates leading whole vectors while they are in the domain, and returns how many points.
    #[inline(always)]
    fn eval_vectors<S: Simd>(&self, simd: S, x: &[f64], order: i32, y: &mut [f64]) -> usize {
        let ((start, end), dim) = (self.domain(), self.dim());
        let (mut spans, mut guess, mut done) = ([[0; LANES]; BATCH], 0, 0);
        let finder = &self.finder;
        // Locating a batch before evaluating it lets the processor overlap the lookups.
        for batch in x.as_chunks::<LANES>().0.chunks(BATCH) {
            let mut located = 0;
            for (x, spans) in batch.iter().zip(&mut spans) {
                if simd.splat(start).at_most(simd.load(x)) & simd.load(x).at_most(simd.splat(end))
                    != u8::MAX
                {
                    break;
                }
                self.locate(simd, finder, x, guess, spans);
                (guess, located) = (spans[LANES - 1] as usize, located + 1);
            }
            for (x, spans) in batch.iter().zip(&spans[..located]) {
                self.eval_vector(
                    simd,
                    simd.load(x),
                    spans,
                    order,
                    dim,
                    &mut y[done * LANES * dim..],
                );
                done += 1;
            }
            if located < batch.len() {
                break;
            }
        }
        done * LANES
    }

    /// The same function in the form that is closed under calculus.
    fn to_exponentials(&self) -> Result<ExponentialPieces> {
        let mut layout = Clusters::new(copied(&self.breaks)?, 4)?;
        let node = |span: usize| {
            0.5 * self.tension().on(span) * (self.breaks[span + 1] - self.breaks[span])
        };
        for q in (0..layout.span_count()).map(node) {
            if q <= SERIES_LIMIT {
                layout.add_span([0.0, 0.0, -q, q].into_iter().map(Complex::real))?;
                continue;
            }
            layout.add_span([Complex::ZERO; 2].into_iter())?;
            for root in [-q, q].map(Complex::real) {
                layout.add_cluster(root, once(root))?;
            }
        }
        let mut weights = reserved(layout.node_count().saturating_mul(self.dim()))?;
        for d in 0..self.dim() {
            for span in 0..layout.span_count() {
                weights.try_extend(
                    exponential_weights(self.span(span, d), node(span)).map(Complex::real),
                )?;
            }
        }
        ExponentialPieces::new(layout, self.dim(), weights)
    }
}

/// The mean of two values, and half of their difference.
fn split([first, last]: [f64; 2]) -> (f64, f64) {
    (first.midpoint(last), 0.5 * (last - first))
}

/// A span's weights on 1, s, (cosh(q s) - 1) / q^2 and (sinh(q s) - q s) / q^3, where s is in
/// half-widths from its middle and z = q^2 is within the series' reach, of either sign.
pub fn series_weights(span: Span, z: f64) -> [f64; 4] {
    let ((mean, rise), half) = (split(span.values), 0.5 * (span.sites[1] - span.sites[0]));
    let (even, odd) = split(span.seconds.map(|second| second * half * half));
    let tails = [2, 3].map(|k| Scalars.series(k, z));
    let (even, odd) = (even / (1.0 + z * tails[0]), odd / (1.0 + z * tails[1]));
    [mean - even * tails[0], rise - odd * tails[1], even, odd]
}

/// A span's weights on the divided differences over the nodes 0, 0, -q, q; or, if q is large, on
/// a line and the two exponentials.
fn exponential_weights(span: Span, q: f64) -> [f64; 4] {
    if q <= SERIES_LIMIT {
        let [constant, linear, even, odd] = series_weights(span, q * q);
        return [constant, linear, even, odd + q * even];
    }
    let ((mean, rise), half) = (split(span.values), 0.5 * (span.sites[1] - span.sites[0]));
    let [first, last] = span.seconds.map(|second| second * (half / q) * (half / q));
    let ((even, odd), across) = (split([first, last]), Scalars.decay(2.0 * q));
    let whole = 1.0 - across * across;
    [mean - even, rise - odd, (first - across * last) / whole, (last - across * first) / whole]
}

/// The entries of `values` at the start and the end of each span.
#[inline(always)]
fn gather<S: Simd>(simd: S, values: &[f64], spans: &[u32; LANES]) -> [S::Vector; 2] {
    let (mut starts, mut ends) = ([0.0; LANES], [0.0; LANES]);
    for lane in 0..LANES {
        let span = spans[lane] as usize;
        (ends[lane], starts[lane]) = (values[span + 1], values[span]);
    }
    [simd.load(&starts), simd.load(&ends)]
}

impl TensionPieces {
    fn long_integral(&self) -> LongIntegral<'_, impl Fn(f64, f64, usize) -> f64> {
        LongIntegral {
            breaks: &self.breaks,
            dim: self.dim(),
            sums: &self.integrals,
            by_pieces: |from, to, coordinate| self.integrate(from, to, coordinate),
        }
    }

    fn integrate(&self, from: f64, to: f64, coordinate: usize) -> f64 {
        let mut sum = Sum::default();
        for (index, from, to) in overlaps(&self.breaks, from, to) {
            let (span, limits) =
                (self.span(index, coordinate), [from * self.scale, to * self.scale]);
            sum += if limits == span.sites {
                span.whole_integral()
            } else {
                span.integral(limits[0], limits[1])
            };
        }
        sum.total() / self.scale
    }
}

impl Piecewise for TensionPieces {
    fn dim(&self) -> usize {
        self.values.len() / self.breaks.len()
    }

    fn domain(&self) -> (f64, f64) {
        (self.breaks[0], self.breaks[self.breaks.len() - 1])
    }

    fn breaks(&self) -> Result<Vec<f64>> {
        copied(&self.breaks)
    }

    fn eval_inside(&self, x: &[f64], derivative: usize, y: &mut [f64]) -> usize {
        let ((start, end), dim) = (self.domain(), self.dim());
        let leading = |x: &[f64]| x.iter().take_while(|x| (start..=end).contains(x)).count();
        if derivative > 2 {
            let count = leading(x);
            for (&x, point) in x[..count].iter().zip(y.chunks_exact_mut(dim)) {
                (0..dim).for_each(|d| point[d] = self.eval_extended(x, derivative, d));
            }
            return count;
        }
        let vectors = |x: &[f64], y: &mut [f64]| {
            dispatch!(|simd| self.eval_vectors(simd, x, derivative as i32, y))
        };
        let done = if x.len() >= LANES { vectors(x, y) } else { 0 };
        // Padding the rest makes a value the same wherever it comes in the batch.
        let rest = leading(&x[done..]);
        if rest > 0 {
            let padded: [f64; LANES] = std::array::from_fn(|lane| x[done + lane.min(rest - 1)]);
            vectors(&padded, &mut y[done * dim..][..rest * dim]);
        }
        done + rest
    }

    fn tabulate(&self) -> bool {
        self.finder.tabulate(&self.breaks)
    }

    fn eval_extended(&self, x: f64, derivative: usize, coordinate: usize) -> f64 {
        self.eval_on(search(&self.breaks, x), x, derivative, coordinate)
    }

    fn integral(&self, from: f64, to: f64, coordinate: usize) -> f64 {
        self.long_integral().between(from, to, coordinate)
    }

    fn breaks_around(&self, from: f64, to: f64) -> Result<Vec<f64>> {
        knots::breaks_around(&self.breaks, from, to)
    }

    fn break_list(&self) -> &[f64] {
        &self.breaks
    }

    fn as_any(&self) -> Option<&dyn std::any::Any> {
        Some(self)
    }

    /// The slope is monotone on either side of a span's one inflection.
    fn turning_places(&self, coordinate: usize) -> Result<Option<Vec<f64>>> {
        let mut places = Vec::new();
        for span in (0..self.breaks.len() - 1).map(|index| self.span(index, coordinate)) {
            let ([start, end], [first, last]) = (span.sites, span.seconds);
            let has_inflection = first.min(last) < 0.0 && first.max(last) > 0.0;
            let cut = if has_inflection { span.inflection().max(start).min(end) } else { end };
            let [start, cut, end] = [start, cut, end].map(|x| (x, span.slope(x)));
            for ends in [[start, cut], [cut, end]] {
                if (ends[0].1 < 0.0) != (ends[1].1 < 0.0) {
                    let width = f64::EPSILON * (end.0 - start.0);
                    let [turn, _] = find_root(|x| Ok(span.slope(x)), ends, width, 0.0)?;
                    places.try_push(turn.0 / self.scale)?;
                }
            }
        }
        Ok(Some(places))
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
        self.to_exponentials()?.scan(derivative, coordinate, level, visit)
    }

    fn derivative(&self, order: usize) -> Result<Shape> {
        if order > 0 {
            return self.to_exponentials()?.derivative(order);
        }
        let (breaks, values) = (copied(&self.breaks)?, copied(&self.values)?);
        let (seconds, tensions) = (copied(&self.seconds)?, copied(&self.tensions)?);
        let [breaks, values, seconds, tensions] =
            [breaks, values, seconds, tensions].map(Array::from);
        Shape::other(Self {
            breaks,
            values,
            seconds,
            tensions,
            finder: SpanFinder::default(),
            integrals: Summary::default(),
            ..*self
        })
    }

    fn antiderivative(&self) -> Result<Shape> {
        self.to_exponentials()?.antiderivative()
    }
}
