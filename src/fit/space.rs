//! The splines that a fit may choose from, once the knots are known.

use crate::Result;
use crate::spline::knots;
use std::ops::Range;

/// What is prescribed at one end of an open curve: `dim` values each.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pin<'a> {
    /// The value.
    pub value: Option<&'a [f64]>,
    /// The first derivative.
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
}

impl Space<'_> {
    /// Splines with no conditions but, perhaps, periodicity.
    pub fn new(degree: usize, domain: (f64, f64), is_periodic: bool) -> Self {
        Self { degree, domain, is_periodic, pins: Default::default() }
    }

    /// The whole knot vector.
    pub fn knot_vector(&self, interior: &[f64]) -> Result<Vec<f64>> {
        let build = if self.is_periodic { knots::periodic } else { knots::clamped };
        build(self.degree, self.domain, interior)
    }

    /// The B-splines whose coefficients are unknown, given the number of interior knots.
    /// Each of the others repeats one of these, is fixed, or follows its neighbour.
    pub fn free(&self, knot_count: usize) -> Range<usize> {
        if self.is_periodic {
            return 0..knot_count + 1;
        }
        self.pins[0].count()..knot_count + self.degree + 1 - self.pins[1].count()
    }

    /// The free B-spline whose coefficient that of B-spline `i` follows, unless it is fixed.
    #[inline]
    pub fn leader(&self, i: usize, free: &Range<usize>) -> Option<usize> {
        if self.is_periodic {
            Some(i % free.end)
        } else if i < free.start {
            self.pins[0].value.is_none().then_some(free.start)
        } else if i >= free.end {
            self.pins[1].value.is_none().then(|| free.end - 1)
        } else {
            Some(i)
        }
    }

    /// The fewest interior knots with which the pins do not interfere.
    pub fn least_knots(&self) -> usize {
        (self.pins[0].reach() + self.pins[1].reach()).saturating_sub(self.degree + 1)
    }
}
