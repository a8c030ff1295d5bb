//! The report that is read from a handle.

use super::pointers::SizedStruct;
use crate::Report;

/// What a method found out. Set `size` to `sizeof(shinai_report)` before asking for one.
/// A field that does not apply to the method is 0.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct shinai_report {
    /// The size of this struct, set by the caller.
    pub size: usize,
    /// N, the observations that counted.
    pub points: usize,
    /// c, the free coefficients of each coordinate.
    pub coefficients: usize,
    /// The steps of the method's search.
    pub iterations: usize,
    /// The coefficients that the data left open and a faint penalty filled in.
    pub undetermined: usize,
    /// The sum of (residual / sigma)^2.
    pub residual_sum: f64,
    /// The residual sum over N less the degrees of freedom.
    pub variance: f64,
    /// Akaike's criterion, N ln(residual_sum) + 2c.
    pub aic: f64,
    /// The largest distance of a point from the result, not divided by sigma.
    pub largest_deviation: f64,
    /// The standard error estimated from the data, where the method estimates it.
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

unsafe impl SizedStruct for shinai_report {}

impl From<Report> for shinai_report {
    fn from(report: Report) -> Self {
        Self {
            size: size_of::<Self>(),
            points: report.points,
            coefficients: report.coefficients,
            iterations: report.iterations,
            undetermined: report.undetermined,
            residual_sum: report.residual_sum,
            variance: report.variance,
            aic: report.aic,
            largest_deviation: report.largest_deviation,
            noise: report.noise,
            lambda: report.lambda,
            p: report.p,
            degrees_of_freedom: report.degrees_of_freedom,
            gcv: report.gcv,
            energy: report.energy,
            cubic_energy: report.cubic_energy,
            scale: report.scale,
            length_cost: report.length_cost,
            overruled_degrees_of_freedom: report.overruled_degrees_of_freedom,
        }
    }
}
