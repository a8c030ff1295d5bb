//! The inverse of a monotone curve.
//!
//! A curve is monotone if its values are in order at its breaks, on both sides, and at its turning
//! points. That is found once and kept. A query then bisects the breaks, and searches one piece.

use crate::error::Number;
use crate::limits::check_len;
use crate::linalg::root::find_root;
use crate::memory::{TryGrow, collected, reserved};
use crate::spline::{Curve, Piecewise};
use crate::{ErrorKind, Result};
use std::borrow::Cow;

/// A step back of this share of the larger end value is rounding.
const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// Pieces that are not polynomials meet only as well as their system was solved.
const NEGLIGIBLE_JUMP: f64 = 1e-9;

/// A point of up to this many coordinates is evaluated whole, by the curve's tables.
const FEW_COORDINATES: usize = 8;

/// In place of the x at which a coordinate turns back: it never does.
const NOWHERE: f64 = f64::INFINITY;

/// One coordinate, with the sign that makes it end no lower than it starts.
struct Rising<'a> {
    curve: &'a Curve,
    coordinate: usize,
    sign: f64,
    /// Its values at the ends of the domain.
    range: (f64, f64),
}

impl Curve {
    /// Writes to `x[i]` the place in the domain where a monotone coordinate equals `y[i]`: the
    /// start of a flat stretch, or the place of a jump across it. A NaN gives NaN.
    ///
    /// The first call proves that the coordinate is monotone, in linear time; after that a point
    /// takes logarithmic time. After an error, `x` is untouched.
    pub fn inverse(&self, coordinate: usize, y: &[f64], x: &mut [f64]) -> Result<()> {
        self.check_coordinate(coordinate)?;
        check_len("x", x.len(), y.len())?;
        let turn = self.turns_back()?[coordinate];
        ensure!(
            turn == NOWHERE,
            Unsupported,
            "curve is not monotone, and so has no inverse: it turns back near x = {}",
            Number(turn)
        );
        let rising = Rising::new(self, coordinate);
        rising.check_levels(y)?;
        for (x, &y) in x.iter_mut().zip(y) {
            *x = if y.is_nan() { y } else { rising.place_of(rising.sign * y)? };
        }
        Ok(())
    }

    /// Makes now the summaries that the first long integral, search or inverse would make.
    pub(crate) fn summarise(&self) -> Result<()> {
        self.pieces().summarise()?;
        match self.turns_back() {
            Err(error) if error.kind() == ErrorKind::OutOfMemory => Err(error),
            _ => Ok(()),
        }
    }

    /// For each coordinate, a place where it turns back, or [`NOWHERE`].
    fn turns_back(&self) -> Result<Cow<'_, [f64]>> {
        self.reversals.get_or_make(|| {
            let mut places = reserved(self.dim())?;
            for coordinate in 0..self.dim() {
                places.try_push(Rising::new(self, coordinate).turns_back()?.unwrap_or(NOWHERE))?;
            }
            Ok(places)
        })
    }
}

impl<'a> Rising<'a> {
    fn new(curve: &'a Curve, coordinate: usize) -> Self {
        let plain = Self { curve, coordinate, sign: 1.0, range: (0.0, 0.0) };
        let (first, last) = (plain.at(curve.domain().0), plain.at(curve.domain().1));
        let sign = if last < first { -1.0 } else { 1.0 };
        Self { sign, range: (sign * first, sign * last), ..plain }
    }

    fn pieces(&self) -> &dyn Piecewise {
        self.curve.pieces()
    }

    #[inline]
    fn at(&self, x: f64) -> f64 {
        let mut point = [0.0; FEW_COORDINATES];
        let value = match point.get_mut(..self.curve.dim()) {
            Some([_]) if !self.curve.wraps_steps() => self.curve.value(x),
            Some(point) => {
                self.pieces().eval_inside(&[x], 0, point);
                point[self.coordinate]
            }
            None => self.pieces().eval_extended(x, 0, self.coordinate),
        };
        self.sign * value
    }

    fn size(&self) -> f64 {
        self.range.0.abs().max(self.range.1.abs())
    }

    fn turns_back(&self) -> Result<Option<f64>> {
        if self.has_rising_control_points() {
            return Ok(None);
        }
        // Most curves that are not monotone show it at their breaks, which is quick to see.
        let breaks = self.pieces().break_list();
        let at_breaks = breaks.iter().map(|&x| (x, self.at(x)));
        if let Some(place) = self.first_fall(at_breaks) {
            return Ok(Some(place));
        }
        let turns = match self.pieces().turning_places(self.coordinate)? {
            Some(turns) => turns,
            None => collected(self.curve.extrema(self.coordinate)?.iter().map(|turn| turn.x))?,
        };
        let is_exact = self.curve.polynomial().is_some();
        let least_jump = if is_exact { 0.0 } else { NEGLIGIBLE_JUMP * self.size() };
        let pieces = breaks.windows(2).filter(|ends| ends[0] < ends[1]);
        let mut later = &turns[..];
        let trace = pieces.flat_map(|ends| {
            let count = later.iter().take_while(|&&x| x < ends[1]).count();
            let inside = later.split_off(..count).into_iter().flatten().map(|&x| (x, self.at(x)));
            let (left, right) = (self.at(ends[1].next_down()), self.at(ends[1]));
            let before_jump = ((left - right).abs() > least_jump).then_some((ends[1], left));
            inside.chain(before_jump).chain([(ends[1], right)])
        });
        Ok(self.first_fall(trace))
    }

    fn has_rising_control_points(&self) -> bool {
        self.curve.polynomial().is_some_and(|spline| {
            let points = spline.coefficients().chunks_exact(spline.dim());
            points.map(|point| self.sign * point[self.coordinate]).is_sorted()
        })
    }

    /// The place of the highest value before the first that lies lower by more than rounding.
    fn first_fall(&self, points: impl Iterator<Item = (f64, f64)>) -> Option<f64> {
        let (mut peak, rounding) = ((self.curve.domain().0, self.range.0), ROUNDING * self.size());
        for (x, value) in points {
            if value >= peak.1 {
                peak = (x, value);
            } else if value < peak.1 - rounding {
                return Some(peak.0);
            }
        }
        None
    }

    fn check_levels(&self, y: &[f64]) -> Result<()> {
        // An end value is rounded as its own piece's values are, which may be far below the rest.
        let ((low, high), breaks) = (self.range, self.pieces().break_list());
        let slack = |end: f64, next: f64| ROUNDING * end.abs().max(self.at(next).abs());
        let (below, above) = (slack(low, breaks[1]), slack(high, breaks[breaks.len() - 2]));
        let (first, last) = (Number(self.sign * low), Number(self.sign * high));
        ensure!(
            self.size().is_finite(),
            Overflow,
            "curve runs from {first} to {last}, which overflows"
        );
        ensure!(low < high, Unsupported, "curve is constant at {first}, and so has no inverse");
        match y.iter().position(|y| self.sign * y < low - below || self.sign * y > high + above) {
            None => Ok(()),
            Some(i) => Err(error!(
                OutOfDomain,
                "y[{i}] = {} is outside the curve's values, which run from {first} to {last}",
                Number(y[i])
            )),
        }
    }

    fn place_of(&self, level: f64) -> Result<f64> {
        let (breaks, level) = (self.pieces().break_list(), level.min(self.range.1));
        if level <= self.range.0 {
            return Ok(breaks[0]);
        }
        let (mut low, mut high) = ((0, self.range.0), (breaks.len() - 1, self.range.1));
        // The breaks around the first control point that reaches the level most often hold it.
        let guesses = self.curve.polynomial().filter(|spline| spline.dim() == 1).map(|spline| {
            let first = spline.coefficients().partition_point(|c| self.sign * c < level);
            [first.saturating_sub(spline.degree()), first]
        });
        let mut guesses = guesses.into_iter().flatten();
        while high.0 - low.0 > 1 {
            let guess = guesses.find(|&i| low.0 < i && i < high.0);
            let middle = guess.unwrap_or(low.0.midpoint(high.0));
            let trial = (middle, self.at(breaks[middle]));
            *(if trial.1 < level { &mut low } else { &mut high }) = trial;
        }
        let bracket = [low, high].map(|(i, value)| (breaks[i], value - level));
        let [best, other] = find_root(|x| Ok(self.at(x) - level), bracket, 0.0, 0.0)?;
        let is_at_jump = best.1 != 0.0 && other.0 == bracket[1].0;
        Ok(if is_at_jump { other.0 } else { best.0 })
    }
}
