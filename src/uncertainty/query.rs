//! The question that a caller asks.

use super::{fitted, smoothed};
use crate::limits::check_len;
use crate::memory::zeros;
use crate::spline::error_model::ErrorModel;
use crate::spline::extrapolation::{with_slack, wrap};
use crate::{Curve, Extrapolation, Result};

impl Curve {
    /// Writes the standard error of a derivative (0 for the value) at each `x`: one number for a
    /// point, which holds for each of its coordinates. Outside the domain it follows the curve's rule.
    ///
    /// Least-squares fits and smoothing splines have one, and so do their copies. A curve that is
    /// derived from them, by differentiating or splitting for instance, has none.
    pub fn uncertainty(&self, x: &[f64], derivative: usize, errors: &mut [f64]) -> Result<()> {
        check_len("errors", errors.len(), x.len())?;
        let Some(model) = &self.details.error_model else {
            return Err(error!(
                Unsupported,
                "curve has no uncertainty: only a smoothing spline or a least-squares fit other \
                 than Dierckx's has, and no curve that is derived from one"
            ));
        };
        ensure!(
            model.basis().noise.is_finite(),
            Undetermined,
            "curve passes through all its points, which then show no noise: give sigma"
        );
        self.check_queries(x)?;
        let (degree, rule, domain) = (self.bspline()?.degree(), self.extrapolation, self.domain());
        let (low, high) = with_slack(domain);
        let mut write = |error_at: &mut dyn FnMut(f64) -> f64| {
            for (&x, error) in x.iter().zip(&mut *errors) {
                *error = match x {
                    _ if x.is_nan() => x,
                    _ if derivative > degree => 0.0,
                    _ if (low..=high).contains(&x) => error_at(x.clamp(domain.0, domain.1)),
                    _ if rule == Extrapolation::Wrap => error_at(wrap(x, domain)),
                    _ => error_at(x),
                };
                if error.is_nan() && !x.is_nan() {
                    // Only an overflow on the way leaves this.
                    *error = f64::INFINITY;
                }
            }
        };
        match model {
            ErrorModel::Fit(model) => {
                let mut value = zeros(self.dim())?;
                write(&mut |x| {
                    if !model.coefficients.is_empty() {
                        self.eval_checked(&[x], derivative, &mut value);
                    }
                    fitted::error_at(model, x, derivative, rule, &value)
                });
            }
            ErrorModel::Smoothing(model) => {
                let numbers = model.factors.get_or_make(|| smoothed::factorise(model))?;
                let factors = smoothed::Factors::of(model, &numbers);
                write(&mut |x| factors.error_at(x, derivative, rule));
            }
        }
        Ok(())
    }
}
