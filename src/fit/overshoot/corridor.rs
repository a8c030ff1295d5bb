//! The bound on a fit's overshoot between its points.
//!
//! Each gap between sites has a corridor around its chord. The width is a share of how far the
//! neighbouring points stray from that chord's line, so it is several times the overshoot of any
//! smooth curve through them, and nil on straight data. It fades along the following gaps as a
//! spline's ringing does. The residuals at the gap's ends and the error allowed at a point widen
//! it.

use crate::Result;
use crate::fit::effort::Effort;
use crate::least_squares::{Points, SplineView, basis_at, first_at_or_after};
use crate::linalg::scale::distance;
use crate::memory::{filled, zeros};
use crate::simd::LANES;
use std::cell::{OnceCell, RefCell};

/// The share of a width that passes to the next gap.
const FADE: f64 = 0.6;

/// The share of the neighbours' distance that counts where the data run on in one direction.
const ONWARD_SHARE: f64 = 0.05;

/// A gap is wide if the points within its length of it are this many on each side.
const POINTS_BESIDE_WIDE_GAP: usize = 4;

/// How the width of a corridor is chosen.
#[derive(Clone, Copy, Debug)]
pub struct CorridorWidth {
    /// The share of the neighbours' distance from the chord.
    pub share: f64,
    /// What is added for a point of weight 1.
    pub error: f64,
}

impl CorridorWidth {
    /// The share for the fits that promise least squares, where only a gross overshoot is
    /// prevented.
    pub const LEAST_SQUARES: f64 = 1.0;
    /// The share for the recommended fit: just above the 0.2 that an interpolating cubic needs
    /// over two high points, or on a wave of four points a period.
    pub const RECOMMENDED: f64 = 0.21;
    /// The share for a fit to a tolerance. A circle's arc takes 1/8.
    pub const TOLERANCE: f64 = 0.3;
}

/// A place where a curve leaves its corridor.
#[derive(Clone, Copy, Debug)]
pub struct Overshoot {
    pub x: f64,
    /// The point before it.
    pub gap: usize,
    /// The corridor's width there.
    pub width: f64,
    /// The distance from the chord over the width.
    pub ratio: f64,
}

#[derive(Debug)]
pub struct Corridor<'a> {
    pub points: Points<'a>,
    /// For a periodic curve, where the first point comes again.
    pub period_end: Option<f64>,
    width_rule: CorridorWidth,
    /// How many times the usual share a wide gap gets.
    pub wide_gap_factor: f64,
    /// Sampling is charged to this.
    pub effort: &'a Effort<'a>,
    pub widest_gap: f64,
    /// Spans with many points need no widths, so they are found on first use.
    widths: OnceCell<Vec<f64>>,
    work: RefCell<(Vec<f64>, Vec<[f64; LANES]>)>,
}

impl<'a> Corridor<'a> {
    pub fn new(
        points: Points<'a>,
        degree: usize,
        period_end: Option<f64>,
        width_rule: CorridorWidth,
        effort: &'a Effort<'a>,
    ) -> Result<Self> {
        let x = points.x;
        let closing = period_end.map_or(0.0, |end| end - x[x.len() - 1]);
        let bits = dispatch!(|_simd| x
            .iter()
            .zip(&x[1..])
            .fold(0, |most, (a, b)| (b - a).abs().to_bits().max(most)));
        let widest_gap = f64::from_bits(bits).max(closing);
        let work =
            RefCell::new((zeros(points.dim + degree + 1)?, filled(degree + 1, [0.0; LANES])?));
        Ok(Self {
            points,
            period_end,
            width_rule,
            wide_gap_factor: 1.0,
            effort,
            widest_gap,
            widths: OnceCell::new(),
            work,
        })
    }

    /// The site and index of the point after `gap`, if there is one.
    #[inline]
    pub fn gap_end(&self, gap: usize) -> Option<(f64, usize)> {
        self.points.x.get(gap + 1).map(|&x| (x, gap + 1)).or(self.period_end.map(|end| (end, 0)))
    }

    /// The width of the corridor after each point.
    pub fn widths(&self) -> Result<&[f64]> {
        if let Some(widths) = self.widths.get() {
            return Ok(widths);
        }
        let n = self.points.x.len();
        let mut widths = zeros(n)?;
        widths.iter_mut().enumerate().for_each(|(gap, width)| *width = self.straying(gap));
        let laps = if self.period_end.is_some() { 2 } else { 1 };
        for is_backward in [false, true] {
            let mut carried = 0.0;
            for i in (0..laps).flat_map(|_| 0..n) {
                let gap = if is_backward { n - 1 - i } else { i };
                if self.gap_end(gap).is_some_and(|(end, _)| end > self.points.x[gap]) {
                    carried = widths[gap].max(FADE * carried);
                    widths[gap] = carried;
                }
            }
        }
        for (gap, width) in widths.iter_mut().enumerate() {
            let next = self.gap_end(gap).map_or(gap, |(_, next)| next);
            let weight = self.points.weight(gap).max(self.points.weight(next));
            *width = self.width_rule.share * *width + self.width_rule.error / weight;
        }
        Ok(self.widths.get_or_init(|| widths))
    }

    /// How far points within a gap's length of it lie from its chord's line.
    fn straying(&self, gap: usize) -> f64 {
        let (points, n) = (&self.points, self.points.x.len());
        let (start, Some((end, next))) = (points.x[gap], self.gap_end(gap)) else { return 0.0 };
        let (first, second, period) =
            (points.value(gap), points.value(next), self.period_end.map(|end| end - points.x[0]));
        // The point on each side that is farthest from that end of the gap, and its distance.
        let (mut from_line, mut farthest) = (0.0f64, [(first, 0.0), (second, 0.0)]);
        let mut is_wide = true;
        for is_before in [true, false].into_iter().filter(|_| end > start) {
            for stride in (0..usize::BITS).map(|doublings| 1 << doublings).take_while(|&s| s < n) {
                let place = if is_before { n + gap - stride } else { n + gap + 1 + stride };
                let (i, site) = match period {
                    Some(period) => {
                        (place % n, points.x[place % n] + period * ((place / n) as f64 - 1.0))
                    }
                    None => {
                        (place.clamp(n, 2 * n - 1) - n, points.x[place.clamp(n, 2 * n - 1) - n])
                    }
                };
                let share = ((site - start) / (end - start)).clamp(-1e30, 1e30);
                let (outside, near) =
                    if is_before { (-share, first) } else { (share - 1.0, second) };
                from_line = from_line
                    .max(off_chord(points.value(i), first, second, share) / outside.max(1.0));
                let (from_end, side) = (distance(points.value(i), near), usize::from(!is_before));
                if from_end > farthest[side].1 {
                    farthest[side] = (points.value(i), from_end);
                }
                if outside > 0.75 {
                    is_wide &= stride >= POINTS_BESIDE_WIDE_GAP;
                    break;
                }
            }
        }
        // Data that come from one side and go on to the other give no reason to pass the ends.
        let [(before, back), (after, ahead)] = farthest;
        let along: f64 =
            (0..points.dim).map(|d| (before[d] - first[d]) * (after[d] - second[d])).sum();
        let onward = if along < 0.0 { -along / back.max(ahead) } else { 0.0 };
        let from_ends = back.max(ahead) - (1.0 - ONWARD_SHARE) * onward;
        let factor = if is_wide { self.wide_gap_factor } else { 1.0 };
        factor * from_line.min(from_ends.max(distance(first, second)))
    }

    /// The largest ratio of an [`Overshoot`], or at most 1 if the curve stays in the corridor.
    pub fn overshoot(&self, curve: SplineView) -> Result<f64> {
        let mut most = 0.0f64;
        self.visit_overshoots(curve, &mut |overshoot| {
            most = most.max(overshoot.ratio);
            Ok(())
        })?;
        Ok(most)
    }

    /// Samples each span, and shows `visit` the places outside the corridor in order.
    pub fn visit_overshoots(
        &self,
        curve: SplineView,
        visit: &mut dyn FnMut(Overshoot) -> Result<()>,
    ) -> Result<()> {
        match (curve.degree, curve.dim) {
            // A step function cannot overshoot.
            (0, _) => Ok(()),
            (3, 1) => self.sample(SplineView { degree: 3, dim: 1, ..curve }, visit),
            _ => self.sample(curve, visit),
        }
    }

    #[inline(always)]
    fn sample(
        &self,
        curve: SplineView,
        visit: &mut dyn FnMut(Overshoot) -> Result<()>,
    ) -> Result<()> {
        let (points, order) = (&Points { dim: curve.dim, ..self.points }, curve.degree + 1);
        let (work, table) = &mut *self.work.borrow_mut();
        let ((value, basis), table) = (work.split_at_mut(points.dim), &mut table[..order]);
        let (samples, domain) = (samples_in_span(curve.degree), curve.domain());
        // Up to a cubic, the charge for a solve covers the sampling.
        let (basis, cost) = (&mut basis[..order], (order * order).saturating_sub(16) as f64 / 80.0);
        // The last gap whose ends were measured, and the larger residual there.
        let (mut after, mut measured) = (0, (usize::MAX, 0.0));
        for span in 0..curve.span_count() {
            let (start, end) = curve.span_ends(span);
            // A share of the width, and not a multiple of the pitch, which may underflow.
            let offset = |i: usize| (end - start) * ((i as f64 + 0.5) / samples as f64);
            let pitch = (end - start) / samples as f64;
            if pitch >= self.widest_gap || start == end {
                continue;
            }
            let widths = self.widths()?;
            for first in (0..samples).step_by(LANES) {
                let (offsets, mut has_table) =
                    (std::array::from_fn(|lane| offset(first + lane)), false);
                for lane in 0..LANES {
                    let x = start + offsets[lane];
                    if points.x.get(after).is_some_and(|&site| site < x) {
                        after = first_at_or_after(points.x, after + 1, after + 1, x);
                    }
                    let gap = after.saturating_sub(1);
                    let (left, Some((right, next))) = (points.x[gap], self.gap_end(gap)) else {
                        continue;
                    };
                    // The domain starts before the points if an outlier was left out there.
                    if right - left <= pitch || x < left {
                        continue;
                    }
                    if !std::mem::replace(&mut has_table, true) {
                        basis_at(&curve.knots[span..][..2 * order], &offsets, table);
                        self.effort.charge(cost);
                    }
                    basis.iter_mut().zip(&*table).for_each(|(basis, row)| *basis = row[lane]);
                    curve.combine(span, basis, value);
                    let share = ((start - left) + offsets[lane]) / (right - left);
                    let mut off = off_chord(value, points.value(gap), points.value(next), share);
                    if off <= widths[gap] {
                        continue;
                    }
                    // On each side of a jump in this gap, the curve follows that side's point.
                    let window = &curve.knots[span..][..2 * order];
                    if start > left && window[0] == start {
                        off = off.min(distance(value, points.value(next)));
                    } else if end <= right && window[2 * order - 1] == end && end < domain.1 {
                        off = off.min(distance(value, points.value(gap)));
                    }
                    if measured.0 != gap {
                        measured = (gap, 0.0f64);
                        for (site, i) in [(left, gap), (right, next)] {
                            if (domain.0..=domain.1).contains(&site) {
                                curve.value(site, basis, value);
                                measured.1 = measured.1.max(distance(value, points.value(i)));
                            }
                        }
                    }
                    let width = widths[gap] + 2.0 * measured.1;
                    off = if off.is_nan() { f64::INFINITY } else { off };
                    if off > width {
                        visit(Overshoot { x, gap, width, ratio: off / width })?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// A polynomial that is bounded at this many even places in a span, a multiple of 8, is nearly so
/// on all of it.
pub fn samples_in_span(degree: usize) -> usize {
    ((degree + 1).pow(2) / 2).next_multiple_of(LANES).clamp(LANES, 16 * LANES)
}

/// The distance of `point` from the place `share` of the way from `first` to `second`.
#[inline(always)]
pub fn off_chord(point: &[f64], first: &[f64], second: &[f64], share: f64) -> f64 {
    let parts = point.iter().zip(first).zip(second).map(|((p, a), b)| (p - a) - share * (b - a));
    match point {
        [_] => parts.sum::<f64>().abs(),
        _ => parts.map(|part| part * part).sum::<f64>().sqrt(),
    }
}
