//! A surface's value and derivatives at one point.

use super::{Axis, Form, NAMES, Surface};
use crate::Result;
use crate::limits::{array_len, check_len};
use crate::spline::rational::check_derivative;

impl Surface {
    /// The first coordinate at a point, or NaN for a NaN query and where [`Self::eval`] gives an
    /// error.
    pub fn value(&self, x: f64, y: f64) -> f64 {
        self.try_value(x, y).unwrap_or(f64::NAN)
    }

    pub(crate) fn try_value(&self, x: f64, y: f64) -> Result<f64> {
        let ([x, y], mut value) = (self.checked_point([x, y])?, [0.0]);
        self.eval_checked(&[x], &[y], [0, 0], &mut value);
        Ok(value[0])
    }

    /// The number of values that [`Self::value_and_derivatives`] writes.
    pub(crate) fn jet_len(&self, order: usize) -> Result<usize> {
        ensure!(
            !matches!(self.form(), Form::Curved(_)) || order <= 1,
            Unsupported,
            "order = {order}, but with curved knot lines it is at most 1"
        );
        if let Form::Rational(_) = self.form() {
            check_derivative("order", order)?;
        }
        let terms = order.saturating_add(1).saturating_mul(order.saturating_add(2)) / 2;
        array_len("dim", self.dim(), terms)
    }

    /// Writes each derivative up to the total `order`, `dim` values each: f, fx, fy, fxx, fxy, fyy
    /// and so on. A NaN query gives NaN. After an error, `out` is untouched.
    pub fn value_and_derivatives(
        &self,
        x: f64,
        y: f64,
        order: usize,
        out: &mut [f64],
    ) -> Result<()> {
        check_len("out", out.len(), self.jet_len(order)?)?;
        let [x, y] = self.checked_point([x, y])?;
        if let Form::Rational(rational) = self.form()
            && self.domain().iter().zip([x, y]).all(|(&(start, end), x)| (start..=end).contains(&x))
        {
            rational.up_to([x, y], order, out);
            return Ok(());
        }
        self.tabulate();
        if let Some(product) = self.product()
            && dispatch_quads!(|simd| product.up_to(simd, [x, y], order, out)).is_some()
        {
            return Ok(());
        }
        let terms = (0..=order).flat_map(|total| (0..=total).map(move |dy| [total - dy, dy]));
        for (orders, point) in terms.zip(out.chunks_exact_mut(self.dim())) {
            self.eval_checked(&[x], &[y], orders, point);
        }
        Ok(())
    }

    /// A point that has a value, brought into the domain along the axes that wrap.
    fn checked_point(&self, mut point: [f64; 2]) -> Result<[f64; 2]> {
        let (rules, domain) = (self.extrapolation(), self.domain());
        for d in 0..2 {
            rules[d].check_one(NAMES[d], point[d], domain[d])?;
            if let Form::Tensor(tensor) = self.form() {
                point[d] = Axis { rule: Some(rules[d]), ..tensor.view().axes[d] }.folded(point[d]);
            }
        }
        Ok(point)
    }
}
