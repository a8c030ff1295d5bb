//! The curve that every method returns.

use super::extrapolation::{with_slack, wrap};
use super::{BSpline, Details, Extrapolation, Piecewise, Report};
use crate::limits::{array_len, check_len};
use crate::{Result, Shortfall};

/// Points outside the domain are brought inside this many at a time.
const BLOCK: usize = 64;

/// Pieces, the rule outside their domain, and what the method that made them found out.
/// Any number of threads may read one.
#[derive(Debug)]
pub struct Curve {
    shape: Shape,
    pub(crate) extrapolation: Extrapolation,
    pub(crate) report: Report,
    pub(crate) shortfall: Option<Shortfall>,
    pub(crate) details: Details,
}

#[derive(Debug)]
enum Shape {
    Polynomial(BSpline),
}

impl Curve {
    /// A curve that extends its end pieces.
    pub fn new(spline: BSpline) -> Self {
        Self {
            report: Report { coefficients: spline.coefficient_count(), ..Report::default() },
            shape: Shape::Polynomial(spline),
            extrapolation: Extrapolation::Extend,
            shortfall: None,
            details: Details::default(),
        }
    }

    /// The same curve under another rule outside its domain.
    pub fn with_extrapolation(mut self, extrapolation: Extrapolation) -> Self {
        self.extrapolation = extrapolation;
        self
    }

    pub(crate) fn pieces(&self) -> &dyn Piecewise {
        match &self.shape {
            Shape::Polynomial(spline) => spline,
        }
    }

    /// The B-spline form, if the pieces are polynomials.
    pub fn bspline(&self) -> Result<&BSpline> {
        match &self.shape {
            Shape::Polynomial(spline) => Ok(spline),
        }
    }

    /// The coordinates of a value.
    pub fn dim(&self) -> usize {
        self.pieces().dim()
    }

    /// The ends of the domain.
    pub fn domain(&self) -> (f64, f64) {
        self.pieces().domain()
    }

    /// The rule outside the domain.
    pub fn extrapolation(&self) -> Extrapolation {
        self.extrapolation
    }

    /// The statistics of the method that made the curve.
    pub fn report(&self) -> Report {
        self.report
    }

    /// How the curve falls short of what was asked, if it does.
    pub fn shortfall(&self) -> Option<&Shortfall> {
        self.shortfall.as_ref()
    }

    /// The lists that the method made along with the curve.
    pub fn details(&self) -> &Details {
        &self.details
    }

    /// Writes a derivative (0 for the value) at each `x[i]` to `y[i * dim..]`.
    /// A NaN query gives NaN. After an error, `y` is untouched.
    pub fn eval(&self, x: &[f64], derivative: usize, y: &mut [f64]) -> Result<()> {
        check_len("y", y.len(), array_len("m", x.len(), self.dim())?)?;
        self.check_queries(x)?;
        self.eval_checked(x, derivative, y);
        Ok(())
    }

    pub(crate) fn check_queries(&self, x: &[f64]) -> Result<()> {
        self.extrapolation.check("x", x, self.domain())
    }

    /// [`Self::eval`], for queries that [`Self::check_queries`] passed.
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
    }

    fn eval_mixed(&self, x: &[f64], derivative: usize, y: &mut [f64]) {
        let (pieces, domain) = (self.pieces(), self.domain());
        let nearest = &mut [0.0; BLOCK][..x.len()];
        for (nearest, &x) in nearest.iter_mut().zip(x) {
            let wraps = self.extrapolation == Extrapolation::Wrap;
            *nearest = if wraps { wrap(x, domain) } else { x }.max(domain.0).min(domain.1);
        }
        pieces.eval_inside(nearest, derivative, y);

        let (low, high) = with_slack(domain);
        for ((&x, &end), point) in x.iter().zip(&*nearest).zip(y.chunks_exact_mut(self.dim())) {
            if x.is_nan() {
                point.fill(f64::NAN);
            } else if x < low || x > high {
                for (d, value) in point.iter_mut().enumerate() {
                    *value = self.beyond(end, *value, x, derivative, d);
                }
            }
        }
    }

    /// A derivative at `x` outside the domain, given its value at the `nearest` point inside.
    fn beyond(&self, nearest: f64, there: f64, x: f64, derivative: usize, d: usize) -> f64 {
        match (self.extrapolation, derivative) {
            (Extrapolation::Extend, _) => self.pieces().eval_extended(x, derivative, d),
            (Extrapolation::Linear, 0) => {
                let slope = self.pieces().eval_extended(nearest, 1, d);
                if slope == 0.0 { there } else { there + slope * (x - nearest) }
            }
            (Extrapolation::Linear, 1) | (Extrapolation::Hold, 0) => there,
            (Extrapolation::Wrap | Extrapolation::Error, _) => there,
            (Extrapolation::Linear | Extrapolation::Hold | Extrapolation::Zero, _) => 0.0,
        }
    }
}
