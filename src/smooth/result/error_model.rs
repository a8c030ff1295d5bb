//! What a smoothing spline keeps of its problem, to give standard errors at any x.

use crate::Result;
use crate::memory::{collected, copied};
use crate::smooth::problem::SmoothingProblem;
use crate::spline::error_model::{ErrorBasis, ErrorModel, SmoothingErrors};
use std::borrow::Cow;

impl SmoothingProblem<'_> {
    /// `noise` is the standard error of a point of weight 1.
    pub fn into_error_model(
        self,
        degree: usize,
        log_lambda: f64,
        noise: f64,
    ) -> Result<ErrorModel> {
        let (chain, is_periodic) = (self.chain, self.samples.is_periodic);
        let (mut weights, pins) =
            (chain.weights, self.ends.map(|end| [end.value.is_some(), end.slope.is_some()]));
        drop((chain.values, self.samples, self.ties));
        if weights.iter().all(|&weight| weight == 1.0) {
            weights = Vec::new();
        } else {
            weights.rotate_right(chain.seam);
        }
        let sites = match chain.sites {
            Cow::Owned(sites) if !is_periodic => sites,
            sites if !is_periodic => copied(&sites)?,
            sites => collected(sites.iter().copied().chain([chain.end]))?,
        };
        Ok(ErrorModel::Smoothing(SmoothingErrors {
            basis: ErrorBasis { degree, is_periodic, pins, noise },
            sites: sites.into(),
            weights: weights.into(),
            log_lambda,
            factors: Default::default(),
        }))
    }
}
