//! The values, derivatives and integrals of a curve, inside its domain and out.

use super::outside::BLOCK;
use crate::Result;
use crate::error::Number;
use crate::limits::{array_len, check_finite_value, check_len};
use crate::memory::collected;
use crate::simd::Simd;
use crate::spline::extrapolation::with_slack;
use crate::spline::{BSpline, Curve};

/// A point of up to this many coordinates is evaluated whole, on the stack.
const FEW_COORDINATES: usize = 8;

impl Curve {
    /// The first coordinate at `x`, or NaN for a NaN query and where [`Self::eval`] gives an error.
    ///
    /// It equals the value from `eval`: exactly for up to eight coordinates, and to rounding for
    /// more. Many points are quicker in one call of `eval`.
    ///
    /// ```
    /// use shinai::{BSpline, Curve, Extrapolation};
    ///
    /// let line = Curve::new(BSpline::new(1, 1, vec![0.0, 0.0, 2.0, 2.0], vec![1.0, 5.0])?);
    /// assert_eq!(line.value(0.5), 2.0);
    /// assert!(line.with_extrapolation(Extrapolation::Error).value(3.0).is_nan());
    /// # Ok::<(), shinai::Error>(())
    /// ```
    pub fn value(&self, x: f64) -> f64 {
        if let Some(value) = dispatch_quads!(|simd| self.tabulated_value(simd, x)) {
            return value;
        }
        if self.extrapolation.refuses(x, self.domain()) {
            return f64::NAN;
        }
        let mut point = [0.0; FEW_COORDINATES];
        let Some(point) = point.get_mut(..self.dim()) else { return self.coordinate_at(x, 0) };
        self.eval_checked(&[x], 0, point);
        point[0]
    }

    /// [`Self::value`], with the cause of a NaN.
    pub(crate) fn try_value(&self, x: f64) -> Result<f64> {
        self.extrapolation.check_one("x", x, self.domain())?;
        Ok(self.value(x))
    }

    /// The B-spline form, if its table agrees with the curve throughout the domain.
    #[inline(always)]
    pub(crate) fn for_one_point(&self) -> Option<&BSpline> {
        let spline = self.polynomial()?;
        if self.wraps_steps() { None } else { Some(spline) }
    }

    /// [`Self::value`], if the curve's table has it. It cannot trap or panic.
    #[inline(always)]
    pub(crate) fn tabulated_value<S: Simd>(&self, simd: S, x: f64) -> Option<f64> {
        let (spline, mut value) = (self.for_one_point()?, [0.0]);
        if spline.dim() > FEW_COORDINATES {
            return None;
        }
        spline.tabulated_derivative(simd, x, 0, &mut value)?;
        Some(value[0])
    }

    /// Writes each derivative `j` at `x`, from 0 to `order`, to `out[j * dim..]`.
    /// A NaN query gives NaN. After an error, `out` is untouched.
    pub fn value_and_derivatives(&self, x: f64, order: usize, out: &mut [f64]) -> Result<()> {
        check_len("out", out.len(), array_len("order", order.saturating_add(1), self.dim())?)?;
        self.check_order("order", order)?;
        self.extrapolation.check_one("x", x, self.domain())?;
        for (derivative, point) in out.chunks_exact_mut(self.dim()).enumerate() {
            self.eval_checked(&[x], derivative, point);
        }
        Ok(())
    }

    /// Writes a derivative (0 for the value) at each `x[i]` to `y[i * dim..]`.
    /// A NaN query gives NaN. After an error, `y` is untouched.
    #[inline]
    pub fn eval(&self, x: &[f64], derivative: usize, y: &mut [f64]) -> Result<()> {
        check_len("y", y.len(), array_len("m", x.len(), self.dim())?)?;
        self.check_order("derivative", derivative)?;
        self.check_queries(x)?;
        self.eval_checked(x, derivative, y);
        Ok(())
    }

    #[inline]
    pub(crate) fn check_queries(&self, x: &[f64]) -> Result<()> {
        self.extrapolation.check("x", x, self.domain())
    }

    /// [`Self::eval`], for queries that [`Self::check_queries`] passed.
    #[inline]
    pub(crate) fn eval_checked(&self, x: &[f64], derivative: usize, y: &mut [f64]) {
        let (pieces, dim) = (self.pieces(), self.dim());
        let mut done = 0;
        while done < x.len() {
            done += pieces.eval_inside(&x[done..], derivative, &mut y[done * dim..]);
            if done < x.len() {
                let end = x.len().min(done + BLOCK);
                self.eval_mixed(&x[done..end], derivative, &mut y[done * dim..end * dim]);
                done = end;
            }
        }
        if self.wraps_steps() {
            let ((start, end), (_, high)) = (self.domain(), with_slack(self.domain()));
            for (x, point) in x.iter().zip(y.chunks_exact_mut(dim)) {
                if (end..=high).contains(x) {
                    pieces.eval_inside(&[start], derivative, point);
                }
            }
        }
    }

    /// Writes the `dim` integrals from `from` to `to`, which may be in either order and outside
    /// the domain. After an error, `integrals` is untouched.
    pub fn integral(&self, from: f64, to: f64, integrals: &mut [f64]) -> Result<()> {
        if let ([integral], Some(spline)) = (&mut *integrals, self.polynomial())
            && let Some(found) = spline.short_integral(from, to)
        {
            *integral = found;
            return Ok(());
        }
        check_len("integrals", integrals.len(), self.dim())?;
        if self.rational().is_some() {
            self.bspline()?;
        }
        for (name, limit) in [("from", from), ("to", to)] {
            check_finite_value(name, limit)?;
            self.extrapolation.check_one(name, limit, self.domain())?;
        }
        let sign = if from <= to { 1.0 } else { -1.0 };
        let of =
            |d| if from == to { 0.0 } else { sign * self.integrate(from.min(to), from.max(to), d) };
        let values = collected((0..self.dim()).map(of))?;
        let (from, to) = (Number(from), Number(to));
        ensure!(
            values.iter().all(|v| v.is_finite()),
            Overflow,
            "the integral from {from} to {to} overflows"
        );
        integrals.copy_from_slice(&values);
        Ok(())
    }
}
