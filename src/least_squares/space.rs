//! The splines that a fit may choose from, once the knots are known.

use super::view::SplineView;
use crate::Result;
use crate::memory::collected;
use crate::spline::knots;
use std::ops::Range;

/// What is prescribed at one end of an open curve: `dim` values each.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pin<'a> {
    /// The value.
    pub value: Option<&'a [f64]>,
    /// The first derivative. If there are no sites, only its direction counts.
    pub tangent: Option<&'a [f64]>,
}

impl Pin<'_> {
    /// The number of conditions.
    pub fn count(&self) -> usize {
        usize::from(self.value.is_some()) + usize::from(self.tangent.is_some())
    }

    /// The coefficients that the conditions involve.
    pub fn reach(&self) -> usize {
        if self.tangent.is_some() { 2 } else { self.count() }
    }
}

/// The rest of a longer spline, beyond one end of a window on it, which a fit must leave alone.
#[derive(Clone, Copy, Debug)]
pub struct Held<'a> {
    /// The `degree` knots outside the window. The first `degree - 1` inside must not move either.
    pub knots: &'a [f64],
    /// The coefficients of the `degree` B-splines that reach outside.
    pub coefficients: &'a [f64],
}

/// A degree, a domain and the conditions at its ends.
#[derive(Clone, Copy, Debug)]
pub struct Space<'a> {
    /// The degree.
    pub degree: usize,
    /// The ends of the domain, which holds every site.
    pub domain: (f64, f64),
    /// Whether the domain is one period. Its start is then a simple knot, and nothing is pinned.
    pub is_periodic: bool,
    /// The conditions at the start and at the end. They must not involve the same coefficient.
    pub pins: [Pin<'a>; 2],
    /// Instead of a pin, what is held beyond that end.
    pub held: [Option<Held<'a>>; 2],
}

impl<'a> Space<'a> {
    /// Splines with no conditions but, perhaps, periodicity.
    pub fn new(degree: usize, domain: (f64, f64), is_periodic: bool) -> Self {
        Self { degree, domain, is_periodic, pins: Default::default(), held: [None; 2] }
    }

    /// The space of a window on some spans of one of this space's splines.
    pub fn window(&self, curve: SplineView<'a>, spans: Range<usize>) -> Self {
        let (part, degree) = (curve.part(spans.clone()), self.degree);
        let mut window = Self { pins: self.pins, ..Self::new(degree, part.domain(), false) };
        let ends = [
            (spans.start > 0, 0, 0),
            (spans.end < curve.span_count(), part.knots.len() - degree, spans.len()),
        ];
        for (end, (is_cut, knot, point)) in ends.into_iter().enumerate() {
            if is_cut || self.is_periodic {
                let coefficients = &part.coefficients[point * curve.dim..][..degree * curve.dim];
                window.held[end] =
                    Some(Held { knots: &part.knots[knot..][..degree], coefficients });
                window.pins[end] = Pin::default();
            }
        }
        window
    }

    /// Interior knots that divide the domain evenly.
    pub fn even_knots(&self, count: usize) -> Result<Vec<f64>> {
        let (start, end) = self.domain;
        collected((1..=count).map(|i| start + (end - start) * (i as f64 / (count + 1) as f64)))
    }

    /// The whole knot vector.
    pub fn knot_vector(&self, interior: &[f64]) -> Result<Vec<f64>> {
        let build = if self.is_periodic { knots::periodic } else { knots::clamped };
        let mut vector = build(self.degree, self.domain, interior)?;
        for (held, first) in self.held.iter().zip([0, vector.len() - self.degree]) {
            if let Some(held) = held {
                vector[first..][..self.degree].copy_from_slice(held.knots);
            }
        }
        Ok(vector)
    }

    /// Whether the coefficients at an end (0 or 1) that are not free are fixed outright.
    #[inline]
    pub fn is_fixed(&self, end: usize) -> bool {
        self.pins[end].value.is_some() || self.held[end].is_some()
    }

    /// The B-splines whose coefficients are unknown, given the number of interior knots.
    /// Each of the others repeats one of these, is fixed, or follows its neighbour.
    pub fn free(&self, knot_count: usize) -> Range<usize> {
        if self.is_periodic {
            return 0..knot_count + 1;
        }
        let bound = |end: usize| self.held[end].map_or(self.pins[end].count(), |_| self.degree);
        bound(0)..knot_count + self.degree + 1 - bound(1)
    }

    /// The free B-spline whose coefficient that of B-spline `i` follows, unless it is fixed.
    #[inline]
    pub fn leader(&self, i: usize, free: &Range<usize>) -> Option<usize> {
        if self.is_periodic {
            Some(i % free.end)
        } else if i < free.start {
            (!self.is_fixed(0)).then_some(free.start)
        } else if i >= free.end {
            (!self.is_fixed(1)).then(|| free.end - 1)
        } else {
            Some(i)
        }
    }

    /// Turns `entries`, weights on the B-splines from `first` on, into weights on the unknowns.
    /// Returns the first of those, which may run on cyclically, and the weights.
    #[inline]
    pub fn fold<'e>(
        &self,
        free: &Range<usize>,
        first: usize,
        entries: &'e mut [f64],
    ) -> (usize, &'e [f64]) {
        if self.is_periodic {
            return (first, entries);
        }
        let end = first + entries.len();
        for i in (first..free.start.min(end)).chain(free.end.max(first)..end) {
            if let Some(leader) = self.leader(i, free) {
                entries[leader - first] += entries[i - first];
            }
        }
        let (from, to) = (first.max(free.start), end.min(free.end));
        (from - free.start, entries.get(from - first..to.max(from) - first).unwrap_or_default())
    }

    /// The fewest distinct sites that can determine a spline. One at a pinned value does not help.
    pub fn least_sites(&self, knot_count: usize) -> usize {
        let pinned = self.pins.iter().filter(|pin| pin.value.is_some()).count();
        (self.free(knot_count).len() + pinned).max(if self.is_periodic { 1 } else { 2 })
    }

    /// The fewest interior knots with which the pins do not interfere.
    pub fn least_knots(&self) -> usize {
        (self.pins[0].reach() + self.pins[1].reach()).saturating_sub(self.degree + 1)
    }
}
