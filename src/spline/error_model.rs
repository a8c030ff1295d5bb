//! What a curve keeps so that it can give its own standard errors. The layer `uncertainty` makes
//! and reads these; here they are only numbers, which evaluation and `drop` need nothing of.

use super::storage::{Array, Summary, packable};
use crate::Result;
use crate::memory::copied;

#[derive(Debug)]
pub(crate) enum ErrorModel {
    Fit(FitErrors),
    Smoothing(SmoothingErrors),
}

packable!(
    enum ErrorModel {
        Fit,
        Smoothing,
    }
);

/// What both kinds have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ErrorBasis {
    /// The degree of the splines among which the curve may err.
    pub degree: usize,
    pub is_periodic: bool,
    /// At the start and at the end: whether the value is pinned, and whether the slope is.
    pub pins: [[bool; 2]; 2],
    /// The standard error of a point of weight 1, or infinity if nothing shows it.
    pub noise: f64,
}

#[derive(Debug)]
pub(crate) struct FitErrors {
    pub basis: ErrorBasis,
    /// A whole knot vector.
    pub knots: Array<f64>,
    /// The triangular factor of the least-squares problem on those knots.
    pub triangle: Array<f64>,
    /// That problem's solution, if it is richer than the curve and so shows its bias.
    pub coefficients: Array<f64>,
    /// The share of the squared difference between the two that the residuals bear out.
    pub bias_share: f64,
}

packable!(FitErrors { knots, triangle, coefficients });

#[derive(Debug)]
pub(crate) struct SmoothingErrors {
    pub basis: ErrorBasis,
    /// The distinct sites, and the end of the period if there is one.
    pub sites: Array<f64>,
    /// The weight of each site's squared residual; empty if all are 1.
    pub weights: Array<f64>,
    /// The logarithm of lambda for those weights, on a domain of length 1.
    pub log_lambda: f64,
    /// The factors that queries read. Most curves are never asked, so they are made on first use.
    pub factors: Summary,
}

packable!(SmoothingErrors { sites, weights, factors });

impl ErrorModel {
    pub fn basis(&self) -> ErrorBasis {
        match self {
            Self::Fit(model) => model.basis,
            Self::Smoothing(model) => model.basis,
        }
    }

    pub fn try_clone(&self) -> Result<Self> {
        let copy = |numbers: &[f64]| copied(numbers).map(Array::from);
        Ok(match self {
            Self::Fit(model) => Self::Fit(FitErrors {
                knots: copy(&model.knots)?,
                triangle: copy(&model.triangle)?,
                coefficients: copy(&model.coefficients)?,
                ..*model
            }),
            Self::Smoothing(model) => Self::Smoothing(SmoothingErrors {
                sites: copy(&model.sites)?,
                weights: copy(&model.weights)?,
                factors: Summary::default(),
                ..*model
            }),
        })
    }
}
