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
}
