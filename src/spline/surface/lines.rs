//! The knot lines of one direction: knots that are splines in the other variable.

use super::jet::Scalar;
use super::{Axis, NAMES};
use crate::error::Number;
use crate::limits::{MAX_ORDER, check_degree, check_finite};
use crate::memory::{copied, zeros};
use crate::spline::extrapolation::with_slack;
use crate::spline::storage::packable;
use crate::spline::{basis, knots};
use crate::{BSpline, Result};

/// Where their control points do not prove that lines are in order, each span is sampled this often.
const SAMPLES_PER_SPAN: usize = 32;

/// Lines may cross by this share of the domain's width, and by the rounding of its position.
const CROSSING_TOLERANCE: f64 = 1e-12;

/// One direction of a surface with curved knot lines.
#[derive(Debug)]
pub struct KnotLines {
    /// The surface's degree in this direction.
    pub(crate) degree: usize,
    pub(crate) domain: (f64, f64),
    /// The end knots: the domain, widened to hold every control point of the lines.
    pub(crate) ends: (f64, f64),
    /// Coordinate `i` is line `i`.
    lines: Option<BSpline>,
}

packable!(KnotLines { lines });

/// The lines' own B-splines at one value of the other variable.
struct Crossing<'a> {
    points: &'a [f64],
    values: &'a [f64],
    slopes: &'a [f64],
}

impl KnotLines {
    /// Coordinate `i` of `lines`, at any value of the other variable, is interior knot `i`.
    /// The lines may touch, and may leave the domain.
    pub fn new(degree: usize, domain: (f64, f64), lines: Option<BSpline>) -> Self {
        let points = lines.as_ref().map_or(&[][..], BSpline::coefficients);
        let ends = points.iter().fold(domain, |(low, high), &p| (p.min(low), p.max(high)));
        Self { degree, domain, ends, lines }
    }

    /// Straight lines at these interior knots; `across` is the other variable's domain.
    pub fn straight(
        degree: usize,
        domain: (f64, f64),
        interior: &[f64],
        across: (f64, f64),
    ) -> Result<Self> {
        let lines =
            || BSpline::new(0, interior.len(), knots::clamped(0, across, &[])?, copied(interior)?);
        Ok(Self::new(degree, domain, (!interior.is_empty()).then(lines).transpose()?))
    }

    /// Checks a caller's lines for `direction`.
    pub(crate) fn check(&self, direction: usize, across: (f64, f64)) -> Result<()> {
        let (name, other, (start, end)) = (NAMES[direction], NAMES[1 - direction], self.domain);
        check_degree(self.degree, 0)?;
        check_finite("domain", &[start, end])?;
        let shown = (Number(start), Number(end));
        ensure!(
            start < end,
            BadValue,
            "the domain of {name}, {} to {}, is empty",
            shown.0,
            shown.1
        );
        ensure!((self.ends.1 - self.ends.0).is_finite(), Overflow, "the range of {name} overflows");
        let Some(lines) = &self.lines else { return Ok(()) };
        let (low, high) = with_slack(lines.domain());
        ensure!(
            low <= across.0 && across.1 <= high,
            BadKnots,
            "{name}_lines do not cover {other} from {} to {}",
            Number(across.0),
            Number(across.1)
        );
        if lines.coefficients().chunks_exact(lines.dim()).all(<[f64]>::is_sorted) {
            return Ok(());
        }
        let tolerance =
            CROSSING_TOLERANCE * (end - start) + 16.0 * f64::EPSILON * start.abs().max(end.abs());
        for span in lines.spans() {
            let (from, to) = (lines.knot_vector()[span], lines.knot_vector()[span + 1]);
            for step in 0..=SAMPLES_PER_SPAN {
                let at = from + (to - from) * (step as f64 / SAMPLES_PER_SPAN as f64);
                let line = |i| lines.eval_on(span, at, 0, i);
                let crossed = (1..lines.dim()).find(|&i| line(i) < line(i - 1) - tolerance);
                if let Some(i) = crossed.filter(|_| across.0 <= at && at <= across.1) {
                    let (at, before) = (Number(at), i - 1);
                    return Err(error!(
                        BadKnots,
                        "line {i} of {name}_lines is before line {before} at {other} = {at}"
                    ));
                }
            }
        }
        Ok(())
    }

    /// A copy.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { lines: self.lines.as_ref().map(BSpline::try_clone).transpose()?, ..*self })
    }

    /// The lines as the coordinates of one spline, if there are any.
    pub fn lines(&self) -> Option<&BSpline> {
        self.lines.as_ref()
    }

    /// The number of lines.
    pub fn line_count(&self) -> usize {
        self.lines.as_ref().map_or(0, BSpline::dim)
    }

    /// The number of B-splines in this direction.
    pub fn count(&self) -> usize {
        self.line_count() + self.degree + 1
    }

    /// The coefficients of the lines that are not straight.
    pub fn parameter_count(&self) -> usize {
        self.lines.as_ref().map_or(0, |lines| {
            let (points, dim) = (lines.coefficients(), lines.dim());
            let is_curved = |&i: &usize| points[i..].iter().step_by(dim).any(|&p| p != points[i]);
            (0..dim).filter(is_curved).count() * lines.coefficient_count()
        })
    }

    /// The whole knot vector where the other variable is `across`.
    pub fn knot_vector(&self, across: f64) -> Result<Vec<f64>> {
        let mut knots = zeros(self.count() + self.degree + 1)?;
        self.write_knot_vector(across, &mut knots);
        Ok(knots)
    }

    pub(crate) fn write_knot_vector(&self, across: f64, knots: &mut [f64]) {
        let order = self.degree + 1;
        knots[..order].fill(self.ends.0);
        knots[self.count()..].fill(self.ends.1);
        self.with_crossing(across, false, |crossing| {
            for i in order..self.count() {
                knots[i] = self.line::<f64>(crossing, i - order, 0).max(knots[i - 1]);
            }
        });
    }

    fn with_crossing<R>(&self, across: f64, slopes: bool, then: impl FnOnce(&Crossing) -> R) -> R {
        let Some(lines) = &self.lines else {
            return then(&Crossing { points: &[], values: &[], slopes: &[] });
        };
        let axis = Axis::new(lines.knot_vector(), lines.degree());
        let (span, order) = (axis.span_of(across), axis.degree + 1);
        let mut weights = [0.0; 2 * MAX_ORDER];
        let (values, derivatives) = weights[..2 * order].split_at_mut(order);
        basis::values(axis.knots, axis.degree, span, across, values);
        if slopes {
            basis::derivatives(axis.knots, axis.degree, span, across, 1, 1.0, derivatives);
        }
        let points = &lines.coefficients()[(span - axis.degree) * lines.dim()..];
        then(&Crossing { points, values, slopes: derivatives })
    }

    /// Line `i`, as a function of the variable of direction `across`, kept within the end knots.
    #[inline]
    fn line<T: Scalar>(&self, crossing: &Crossing, i: usize, across: usize) -> T {
        let (points, dim) = (&crossing.points[i..], self.line_count());
        // Offsets from one control point keep a straight line exactly straight.
        let sum = |weights: &[f64]| -> f64 {
            (1..weights.len()).map(|l| weights[l] * (points[l * dim] - points[0])).sum()
        };
        let value = points[0] + sum(crossing.values);
        if self.ends.0 <= value && value <= self.ends.1 {
            T::of(across, value, || sum(crossing.slopes))
        } else {
            T::constant(value.max(self.ends.0).min(self.ends.1))
        }
    }

    /// Writes the `degree + 1` B-splines that live at a point, of which these are the lines of
    /// `direction`, and returns the first. `window` is scratch for `2 * degree` knots.
    pub(super) fn basis<T: Scalar>(
        &self,
        direction: usize,
        point: [f64; 2],
        window: &mut [T],
        values: &mut [T],
    ) -> usize {
        let (x, across, degree) = (point[direction], 1 - direction, self.degree);
        let has_slopes = size_of::<T>() > size_of::<f64>();
        let first = self.with_crossing(point[across], has_slopes, |crossing| {
            let (mut first, mut after) = (0, self.line_count());
            while first < after {
                let middle = first.midpoint(after);
                let knot: f64 = self.line(crossing, middle, across);
                if knot <= x.max(self.ends.0) && knot < self.ends.1 {
                    first = middle + 1;
                } else {
                    after = middle;
                }
            }
            for (i, knot) in window[..2 * degree].iter_mut().enumerate() {
                *knot = match (first + i).checked_sub(degree) {
                    None => T::constant(self.ends.0),
                    Some(line) if line < self.line_count() => self.line(crossing, line, across),
                    Some(_) => T::constant(self.ends.1),
                };
            }
            first
        });
        // Lines that cross, by rounding or beyond the domain, are taken to coincide.
        for i in 1..degree {
            if window[degree + i].value() < window[degree + i - 1].value() {
                window[degree + i] = window[degree + i - 1];
            }
            if window[degree - 1 - i].value() > window[degree - i].value() {
                window[degree - 1 - i] = window[degree - i];
            }
        }
        values[0] = T::constant(1.0);
        for step in 1..=degree {
            basis::raise(window, step, degree - 1, T::of(direction, x, || 1.0), values);
        }
        first
    }

    /// The values alone, as [`Self::basis`] gives them.
    pub fn values(
        &self,
        direction: usize,
        point: [f64; 2],
        window: &mut [f64],
        values: &mut [f64],
    ) -> usize {
        self.basis(direction, point, window, values)
    }
}
