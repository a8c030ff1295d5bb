//! Cutting sums of exponentials into stretches that each cross a level at most once.
//!
//! On a stretch that is short against every root that has not yet decayed, a piece is a
//! polynomial to rounding. The search for polynomials then finds where that one turns.

use super::cluster::{Cluster, terms_for};
use super::{Anchor, Complex, ExponentialPieces, MAX_NODES, SpanPoint};
use crate::limits::MAX_ORDER;
use crate::linalg::scale::unit_scale;
use crate::memory::{collected, copied};
use crate::spline::{Node, Piecewise};
use crate::{BSpline, Result};

/// The error of a value, against the size of its terms.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// Two sides of a break that agree to this share of their size are one value.
const NEGLIGIBLE_JUMP: f64 = 1e-9;

/// The length of a stretch, times the largest live node.
const STRIDE: f64 = 2.0;

/// The exponential of minus this is below rounding.
const DECAY_TO_ROUNDING: f64 = 40.0;

/// A power's coefficient below this share of the swing moves no root.
const NEGLIGIBLE_TERM: f64 = 1e-18;

type Visit<'a> = &'a mut dyn FnMut(Node) -> Result<()>;

/// See [`Piecewise::scan`].
pub fn scan(
    pieces: &ExponentialPieces,
    derivative: usize,
    d: usize,
    level: f64,
    visit: Visit,
) -> Result<()> {
    let spans = 0..pieces.layout.span_count();
    // What leaks through a span of unbounded tension is not a wave in the flat stretch beyond it.
    let least =
        f64::EPSILON * spans.clone().map(|span| size(pieces, span, 0, d)).fold(0.0, f64::max);
    let mut last_end: Option<(Node, f64)> = None;
    for span in spans {
        let mut magnitude = size(pieces, span, 0, d).max(least);
        if derivative == 1 {
            magnitude = (magnitude + size(pieces, span, 1, d)) / pieces.layout.half_width(span);
        }
        let piece =
            ScannedPiece { pieces, span, derivative, d, level, rounding: ROUNDING * magnitude };
        let first = piece.node(pieces.layout.breaks[span]);
        match last_end {
            Some((left, before))
                if (left.excess - first.excess).abs() <= NEGLIGIBLE_JUMP * (before + magnitude) =>
            {
                let agree = left.excess.signum() == first.excess.signum() && first.excess != 0.0;
                visit(Node { excess: if agree { left.excess } else { 0.0 }, ..left })?;
            }
            Some((left, _)) => visit(left).and_then(|()| visit(first))?,
            None => visit(first)?,
        }
        let is_flat = piece.visit_inside(visit)?;
        let last = piece.node(pieces.layout.breaks[span + 1]);
        let ends_flat_piece = is_flat && first.excess == 0.0 && last.excess == 0.0;
        last_end = Some((Node { ends_flat_piece, ..last }, magnitude));
    }
    last_end.map_or(Ok(()), |(last, _)| visit(last))
}

/// The size of the terms of a derivative with respect to the half-width.
fn size(pieces: &ExponentialPieces, span: usize, derivative: usize, d: usize) -> f64 {
    let (mut work, mut sum) = ([Complex::ZERO; MAX_NODES], 0.0);
    for (cluster, weights) in pieces.terms(span, d) {
        work[..weights.len()].copy_from_slice(weights);
        cluster.differentiate(derivative, 1.0, &mut work);
        sum += cluster.sizes().zip(&work).map(|(size, weight)| size * weight.abs()).sum::<f64>();
    }
    sum
}

/// How many half-widths from its anchor a cluster has decayed below rounding.
fn lifetime(cluster: &Cluster) -> f64 {
    let slowest = cluster.nodes.iter().map(|node| node.re.abs()).fold(f64::MAX, f64::min);
    (DECAY_TO_ROUNDING + 3.0 * cluster.nodes.len() as f64) / slowest
}

fn is_live(cluster: &Cluster, place: SpanPoint) -> bool {
    cluster.anchor == Anchor::Middle || place.from(cluster.anchor).abs() <= lifetime(cluster)
}

struct ScannedPiece<'a> {
    pieces: &'a ExponentialPieces,
    span: usize,
    derivative: usize,
    d: usize,
    level: f64,
    rounding: f64,
}

impl ScannedPiece<'_> {
    fn node(&self, x: f64) -> Node {
        let place = self.pieces.layout.place(self.span, x);
        let excess = self.pieces.eval_on(self.span, place, self.derivative, self.d) - self.level;
        let excess = if excess.abs() <= self.rounding { 0.0 } else { excess };
        Node { x, excess, ends_flat_piece: false }
    }

    /// Visits places strictly inside the span, and says whether it is at the level throughout.
    fn visit_inside(&self, visit: Visit) -> Result<bool> {
        let (layout, span) = (&self.pieces.layout, self.span);
        let (mut from, end, half) =
            (layout.breaks[span], layout.breaks[span + 1], layout.half_width(span));
        let (mut is_flat, mut visited) = (true, from);
        while from < end {
            let place = layout.place(span, from);
            let (mut step, mut rate) = (place.to_end, 0.0f64);
            for (cluster, _) in layout.clusters(span) {
                if is_live(&cluster, place) {
                    rate = rate.max(cluster.centre.abs() + cluster.radius);
                } else if cluster.anchor == Anchor::End {
                    step = step.min(place.to_end - 0.95 * lifetime(&cluster));
                }
            }
            step = step.min(STRIDE / rate);
            let to = if step < place.to_end {
                (from + step * half).max(from.next_up()).min(end)
            } else {
                end
            };
            let mut visit_at = |x: f64| {
                let is_new = visited < x && x < end;
                visited = visited.max(x);
                if is_new { visit(self.node(x)) } else { Ok(()) }
            };
            // Between neighbouring doubles there is nothing to find.
            if to > from.next_up() {
                let powers = &mut [0.0; MAX_ORDER];
                let powers = self.series(place, (to - from) / half, rate, powers);
                let is_level =
                    powers.iter().map(|power| power.abs()).sum::<f64>() <= 2.0 * self.rounding;
                is_flat &= is_level;
                if !is_level {
                    visit_turns(powers, self.rounding, &mut |turn| {
                        visit_at(from + turn.x * (to - from))
                    })?;
                }
            }
            visit_at(to)?;
            from = to;
        }
        Ok(is_flat)
    }

    /// The function less the level, in powers of the share of `step` beyond `place`.
    fn series<'a>(
        &self,
        place: SpanPoint,
        step: f64,
        rate: f64,
        powers: &'a mut [f64],
    ) -> &'a mut [f64] {
        let live = || self.pieces.terms(self.span, self.d).filter(|term| is_live(&term.0, place));
        let nodes = live().map(|term| term.1.len()).max().unwrap_or(0);
        let powers = &mut powers[..(nodes + terms_for(rate * step)).clamp(2, MAX_ORDER)];
        live().for_each(|term| {
            ExponentialPieces::add_series(term, self.derivative, (place, step), powers)
        });
        if self.derivative == 1 {
            powers.iter_mut().for_each(|power| *power /= self.pieces.layout.half_width(self.span));
        }
        powers[0] -= self.level;
        powers
    }
}

/// Visits places in [0, 1] between which a polynomial has at most one zero.
fn visit_turns(powers: &mut [f64], rounding: f64, visit: Visit) -> Result<()> {
    let swing: f64 = powers[1..].iter().map(|power| power.abs()).sum();
    let bend: f64 = (2..powers.len()).map(|k| k as f64 * powers[k].abs()).sum();
    if powers[0].abs() > swing + rounding
        || powers[1].abs() >= bend
        || !(bend + powers[0]).is_finite()
    {
        return Ok(());
    }
    let len =
        powers.iter().rposition(|power| power.abs() > NEGLIGIBLE_TERM * swing).unwrap_or(0) + 1;
    // Dividing by binomial coefficients and summing repeatedly gives the Bezier coefficients.
    let (bezier, mut factor) = (&mut powers[..len], unit_scale(swing));
    for k in 0..len {
        bezier[k] *= factor;
        factor *= (k + 1) as f64 / (len - 1 - k).max(1) as f64;
    }
    for pass in 1..len {
        (pass..len).rev().for_each(|k| bezier[k] += bezier[k - 1]);
    }
    if !bezier.iter().all(|value| value.abs() < 1e300) {
        return Ok(());
    }
    let knots = collected((0..2 * len).map(|i| (i / len) as f64))?;
    BSpline::new(len - 1, 1, knots, copied(bezier)?)?.scan(0, 0, 0.0, visit)
}
