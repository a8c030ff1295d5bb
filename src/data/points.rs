//! The caller's points, as they were given.

/// Points as the caller has them, in any order.
#[derive(Clone, Copy, Debug)]
pub struct Data<'a> {
    /// The sites, or `None` for a parametric curve on [0, 1].
    pub x: Option<&'a [f64]>,
    /// The values: `y[i * dim + d]` is point `i`.
    pub y: &'a [f64],
    /// The coordinates of a value.
    pub dim: usize,
    /// The standard errors. An infinite one leaves its point out.
    pub sigma: Option<&'a [f64]>,
}

impl<'a> Data<'a> {
    /// Samples of a function with one value at each site.
    pub fn function(x: &'a [f64], y: &'a [f64]) -> Self {
        Self { x: Some(x), y, dim: 1, sigma: None }
    }

    /// Points along a curve, in order.
    pub fn points(y: &'a [f64], dim: usize) -> Self {
        Self { x: None, y, dim, sigma: None }
    }

    /// The same points with these standard errors.
    pub fn with_sigma(self, sigma: &'a [f64]) -> Self {
        Self { sigma: Some(sigma), ..self }
    }

    /// The distance that, at every point, gives this sum of (distance / sigma)^2. Only points
    /// without sites have a use for it; others get 0.
    pub(crate) fn slack_for(&self, sum: f64) -> f64 {
        let total = match self.sigma {
            _ if self.x.is_some() => return 0.0,
            Some(sigma) => sigma.iter().map(|sigma| sigma.powi(-2)).sum(),
            None => self.y.len() as f64 / self.dim as f64,
        };
        (sum / total).sqrt()
    }
}
