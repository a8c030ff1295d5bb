//! Whether the data determine a spline: the conditions of Schoenberg and Whitney.
//!
//! Each free B-spline needs a site of its own at which it is not zero. Giving each in turn the
//! first site that is left finds such an assignment if there is one.

use super::SpanFit;

/// A periodic system can be singular although the conditions hold. Its least diagonal entry is
/// then rounding, at most this share of the lightest point's weight.
const SINGULAR: f64 = 1e-13;

impl SpanFit<'_> {
    /// An interval with too few distinct sites for the B-splines within it, if there is one.
    /// It needs [`Self::set_knots`] only.
    pub fn undetermined(&self) -> Option<(f64, f64)> {
        let (x, knots, degree) = (self.points.x, self.knot_vector(), self.space.degree);
        let (n, spans) = (x.len(), self.span_count());
        let free = self.space.free(spans - 1);
        // Periodic sites and spans are numbered on through the following periods.
        let lap = |i: usize, len: usize| if i < len { (0, i) } else { (i / len, i % len) };
        let start_of = |span: usize| {
            let (laps, span) = lap(span, spans);
            laps * n + self.span_points(span).start
        };
        let after_ties = |i: usize| {
            let from = &x[lap(i, n).1..];
            let is_tied = from.get(1) == Some(&from[0]);
            i + if is_tied { from.partition_point(|&other| other == from[0]) } else { 1 }
        };
        // The sites at which a B-spline on these spans is not zero.
        let support = |first: usize, last: usize, is_closed: bool| {
            let (from, span) = (start_of(first), lap(first, spans).1);
            let is_on_knot = x.get(self.span_points(span).start) == Some(&self.span_ends(span).0);
            (if is_on_knot && !is_closed { after_ties(from) } else { from }, start_of(last + 1))
        };
        let (mut next, mut crowd_start) = (0, self.space.domain.0);
        if self.space.is_periodic {
            let mut after_first_lap = 0;
            for i in 0..2 * spans {
                let (start, end) =
                    (self.span_ends(i % spans).0, self.span_ends((i + degree) % spans).1);
                let is_closed = knots.get(i % spans + 2 * degree) == Some(&start);
                let (from, to) = support(i, i + degree, is_closed);
                if from >= next {
                    (next, crowd_start) = (from, start);
                }
                if next >= to {
                    return Some((crowd_start, end));
                }
                next = after_ties(next);
                if i + 1 == spans {
                    after_first_lap = next;
                }
            }
            return (next > after_first_lap + n).then_some(self.space.domain);
        }
        let before_end = x.partition_point(|&site| site < self.space.domain.1);
        let [leads_start, leads_end] = [0, 1].map(|end| !self.space.is_fixed(end));
        for i in free.clone() {
            let is_closed = knots[i] == knots[i + degree] || (i == free.start && leads_start);
            let (from, to) = support(i.saturating_sub(degree), i.min(spans - 1), is_closed);
            let to = if i + 1 == free.end && leads_end { to } else { to.min(before_end) };
            if from >= next {
                (next, crowd_start) = (from, knots[i]);
            }
            if next >= to {
                return Some((crowd_start, knots[i + degree + 1]));
            }
            next = after_ties(next);
        }
        None
    }

    /// Whether the last solve met a diagonal entry that is lost in rounding.
    pub fn is_singular(&self) -> bool {
        let system = self.system();
        let least = (0..system.unknowns()).map(|i| system.diagonal(i)).fold(f64::MAX, f64::min);
        let lightest =
            || self.points.weights.map_or(1.0, |w| w.iter().copied().fold(1.0, f64::min));
        least == 0.0
            || (self.space.is_periodic && least < SINGULAR && least < SINGULAR * lightest())
    }
}
