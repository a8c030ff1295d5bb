//! One direction of a net: its knots on [0, 1], and its B-splines as polynomials on each span.

use crate::Result;
use crate::memory::{TryGrow, collected, copied, reserved};
use crate::spline::{basis, knots};

/// The highest order of a fitted patch. Beyond it the normal equations lose too many digits.
pub const MAX_PATCH_ORDER: usize = 10;

/// The order for which the inner loops are unrolled.
pub const CUBIC: usize = 4;

/// The B-splines that live at one parameter.
pub struct Basis<const N: usize> {
    pub first: usize,
    pub values: [f64; N],
    pub slopes: [f64; N],
}

pub struct Axis {
    pub degree: usize,
    pub is_closed: bool,
    /// The whole knot vector.
    pub knots: Vec<f64>,
    /// The distinct knots from 0 to 1. Spans are numbered by these.
    pub breaks: Vec<f64>,
    /// For each span, its first B-spline and the reciprocal of its width.
    spans: Vec<(usize, f64)>,
    /// For each span and each power of the distance from its middle, a value for each B-spline.
    powers: Vec<f64>,
}

impl Axis {
    pub fn new(degree: usize, is_closed: bool, interior: &[f64]) -> Result<Self> {
        let make = if is_closed { knots::periodic } else { knots::clamped };
        let knots = make(degree, (0.0, 1.0), interior)?;
        let (breaks, order) = (knots::breaks(&knots, degree)?, degree + 1);
        let (mut spans, mut powers) = (reserved(breaks.len())?, Vec::new());
        for ends in breaks.windows(2) {
            let (span, width) = (knots::find_span(&knots, degree, ends[0]), ends[1] - ends[0]);
            spans.try_push((span - degree, 1.0 / width))?;
            let (middle, mut row, mut factorial) =
                (ends[0] + 0.5 * width, [0.0; MAX_PATCH_ORDER], 1.0);
            for power in 0..order {
                basis::derivatives(&knots, degree, span, middle, power, width, &mut row);
                powers.try_extend(row[..order].iter().map(|value| value / factorial))?;
                factorial *= (power + 1) as f64;
            }
        }
        Ok(Self { degree, is_closed, knots, breaks, spans, powers })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let (knots, breaks) = (copied(&self.knots)?, copied(&self.breaks)?);
        Ok(Self {
            knots,
            breaks,
            spans: copied(&self.spans)?,
            powers: copied(&self.powers)?,
            ..*self
        })
    }

    /// The B-splines, with those that a closed direction repeats.
    pub fn count(&self) -> usize {
        self.knots.len() - self.degree - 1
    }

    /// The B-splines that differ.
    pub fn distinct_count(&self) -> usize {
        self.count() - if self.is_closed { self.degree } else { 0 }
    }

    pub fn interior(&self) -> &[f64] {
        &self.knots[self.degree + 1..self.count()]
    }

    pub fn span_count(&self) -> usize {
        self.spans.len()
    }

    #[inline(always)]
    pub fn span_of(&self, x: f64) -> usize {
        self.breaks[1..self.spans.len()].partition_point(|&knot| knot <= x)
    }

    pub fn width(&self, span: usize) -> f64 {
        self.breaks[span + 1] - self.breaks[span]
    }

    /// The span of `x`, and which of its `parts` equal parts holds `x`.
    #[inline]
    pub fn part_of(&self, x: f64, parts: usize) -> (usize, usize) {
        let span = self.span_of(x);
        let share = (x - self.breaks[span]) * self.spans[span].1;
        (span, ((share * parts as f64) as usize).min(parts - 1))
    }

    /// The starts of `parts` equal parts of each span.
    pub fn subdivided(&self, parts: usize) -> Result<Vec<f64>> {
        collected((0..self.span_count() * parts).map(|i| {
            self.breaks[i / parts] + self.width(i / parts) * (i % parts) as f64 / parts as f64
        }))
    }

    /// The parameter in [0, 1] that stands for `x`.
    #[inline(always)]
    pub fn confined(&self, x: f64) -> f64 {
        match x {
            0.0..=1.0 => x,
            _ if self.is_closed => x - x.floor(),
            _ => f64::from(x > 0.0),
        }
    }

    /// The order, as a constant if `N` is [`CUBIC`]. Otherwise `N` is only an upper bound.
    #[inline(always)]
    pub fn order<const N: usize>(&self) -> usize {
        if N == CUBIC { CUBIC } else { (self.degree + 1).min(N) }
    }

    #[inline(always)]
    pub fn basis<const N: usize>(&self, x: f64) -> Basis<N> {
        let (span, order) = (self.span_of(x), self.order::<N>());
        let (first, scale) = self.spans[span];
        let t = (x - self.breaks[span]) * scale - 0.5;
        let powers = &self.powers[span * order * order..][..order * order];
        let (mut values, mut slopes) = ([0.0; N], [0.0; N]);
        for power in (0..order).rev() {
            for i in 0..order {
                slopes[i] = slopes[i] * t + values[i];
                values[i] = values[i] * t + powers[power * order + i];
            }
        }
        for slope in &mut slopes {
            *slope *= scale;
        }
        Basis { first, values, slopes }
    }
}
