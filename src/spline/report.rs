//! What a method found out while it made a spline.

use super::error_model::ErrorModel;
use super::storage::{Array, packable};
use crate::Result;
use crate::memory::copied;

/// The statistics of a result. A field that does not apply to the method is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The observations that counted.
    pub points: usize,
    /// The free coefficients of each coordinate.
    pub coefficients: usize,
    /// The steps of the method's search.
    pub iterations: usize,
    /// The coefficients that the data left open and a faint penalty filled in.
    pub undetermined: usize,
    /// The sum of (residual / sigma)^2.
    pub residual_sum: f64,
    /// The residual sum over the residual degrees of freedom.
    pub variance: f64,
    /// Akaike's criterion, N ln(residual sum) + 2c.
    pub aic: f64,
    /// The largest distance of a point from the result.
    pub largest_deviation: f64,
    /// The standard error estimated from the data.
    pub noise: f64,
    /// The weight of the roughness penalty; infinite for the limit curve.
    pub lambda: f64,
    /// De Boor's smoothing parameter, 1 / (1 + lambda).
    pub p: f64,
    /// The trace of the map from the data to the fitted values.
    pub degrees_of_freedom: f64,
    /// The generalised cross-validation score.
    pub gcv: f64,
    /// The bending energy.
    pub energy: f64,
    /// The bending energy of the cubic spline through the same points.
    pub cubic_energy: f64,
    /// The stretch of x under which a minimum-energy spline was solved.
    pub scale: f64,
    /// The cost per unit length added to keep a minimum-energy curve finite.
    pub length_cost: f64,
    /// The degrees of freedom that cross-validation asked for, if the likelihood overruled it.
    pub overruled_degrees_of_freedom: f64,
}

impl Report {
    /// The report of a least-squares fit.
    pub fn of_fit(points: usize, coefficients: usize, residual_sum: f64) -> Self {
        let spare = points.saturating_sub(coefficients);
        Self {
            points,
            coefficients,
            residual_sum,
            variance: if spare > 0 { residual_sum / spare as f64 } else { 0.0 },
            aic: points as f64 * residual_sum.max(f64::MIN_POSITIVE).ln()
                + 2.0 * coefficients as f64,
            degrees_of_freedom: coefficients as f64,
            ..Self::default()
        }
    }
}

/// The lists that a method makes along with a curve. One that does not apply is empty.
/// Those with an entry for each data point are in the caller's order.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Details {
    /// The parameter of each point, if the method chose them.
    pub parameters: Array<f64>,
    /// The smoothed value at each point, `dim` to a point.
    pub smoothed: Array<f64>,
    /// The standard error of each smoothed value.
    pub standard_errors: Array<f64>,
    /// The fits along the way, when knots were inserted one at a time.
    pub steps: Array<Step>,
    /// The tension on each span.
    pub tensions: Array<f64>,
    /// The weight that a robust method left each point: 1, or 0 if it did not count.
    pub robust_weights: Array<f64>,
    pub(crate) error_model: Option<ErrorModel>,
}

packable!(Details {
    parameters,
    smoothed,
    standard_errors,
    steps,
    tensions,
    robust_weights,
    error_model
});

impl Details {
    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            parameters: copied(&self.parameters)?.into(),
            smoothed: copied(&self.smoothed)?.into(),
            standard_errors: copied(&self.standard_errors)?.into(),
            steps: copied(&self.steps)?.into(),
            tensions: copied(&self.tensions)?.into(),
            robust_weights: copied(&self.robust_weights)?.into(),
            error_model: self.error_model.as_ref().map(ErrorModel::try_clone).transpose()?,
        })
    }
}

/// One fit in a sequence of knot insertions; the fields are those of [`Report`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The knot inserted before this fit. For the first fit, the start of the domain.
    pub knot: f64,
    /// The sum of (residual / sigma)^2.
    pub residual_sum: f64,
    /// The residual sum over the residual degrees of freedom.
    pub variance: f64,
    /// Akaike's criterion.
    pub aic: f64,
}
