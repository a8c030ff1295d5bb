//! New curves from old: more or fewer knots, a higher degree, a part, the other direction.
//! Each result has clamped ends.

use crate::Result;
use crate::error::Number;
use crate::limits::{check_degree, check_finite, check_positive};
use crate::memory::{TryGrow, collected, reserved};
use crate::spline::{BSpline, Curve, Extrapolation, knots};

impl Curve {
    /// The same curve with these knots added. They lie strictly inside the domain, in any order.
    pub fn insert_knots(&self, added: &[f64]) -> Result<Self> {
        let spline = self.bspline()?.clamped()?;
        check_finite("knots", added)?;
        knots::check_strictly_inside("knots", added, self.domain())?;
        let mut fine = collected(spline.knot_vector().iter().chain(added).copied())?;
        fine.sort_unstable_by(f64::total_cmp);
        let most = spline.degree() + 1;
        if let Some(run) = fine.chunk_by(|a, b| a == b).find(|run| run.len() > most) {
            let (i, knot) = (added.iter().rposition(|&t| t == run[0]).unwrap_or(0), Number(run[0]));
            return Err(error!(BadKnots, "knots[{i}] = {knot} would occur more than {most} times"));
        }
        Ok(self.reshaped(spline.refined(fine)?))
    }

    /// A curve on as few of the knots as could be found, with the same end points, whose point at
    /// every x is within `tolerance` of this one's. A periodic curve stays as smooth at its seam.
    pub fn remove_knots(&self, tolerance: f64) -> Result<Self> {
        check_positive("tolerance", tolerance)?;
        let spline = self.bspline()?.clamped()?;
        let has_seam = self.extrapolation() == Extrapolation::Wrap;
        let held = if has_seam { spline.degree().max(1) } else { 1 };
        Ok(self.reshaped(spline.simplified(tolerance, held)?))
    }

    /// The same curve at a degree that is no lower.
    pub fn elevate(&self, degree: usize) -> Result<Self> {
        let spline = self.bspline()?;
        check_degree(degree, spline.degree())?;
        let clamped = spline.clamped()?;
        Ok(self.reshaped(if degree > spline.degree() {
            clamped.elevated(degree)?
        } else {
            clamped
        }))
    }

    /// The part of the curve on `from < to`, within the domain. A part does not wrap.
    pub fn trim(&self, from: f64, to: f64) -> Result<Self> {
        let (from, to) = (self.inside("from", from)?, self.inside("to", to)?);
        ensure!(
            from < to,
            BadValue,
            "from = {} is not less than to = {}",
            Number(from),
            Number(to)
        );
        let part = self.reshaped(self.bspline()?.trimmed(from, to)?);
        let wraps = self.extrapolation() == Extrapolation::Wrap;
        Ok(if wraps { part.with_extrapolation(Extrapolation::Extend) } else { part })
    }

    /// The parts before and after `x`, which is strictly inside the domain.
    pub fn split(&self, x: f64) -> Result<[Self; 2]> {
        let ((start, end), x) = (self.domain(), self.inside("x", x)?);
        ensure!(start < x && x < end, BadValue, "x = {} is an end of the domain", Number(x));
        Ok([self.trim(start, x)?, self.trim(x, end)?])
    }

    /// The curve run backwards over the same domain.
    pub fn reverse(&self) -> Result<Self> {
        let (spline, (start, end)) = (self.bspline()?.clamped()?, self.domain());
        let mirror =
            |&knot: &f64| if knot == start { end } else { (start + (end - knot)).min(end) };
        let knots = collected(spline.knot_vector().iter().rev().map(mirror))?;
        ensure!(
            knots::check_sequence("knots", &knots, spline.degree() + 1).is_ok(),
            BadKnots,
            "curve has knots so close to one end that they coincide at the other"
        );
        let mut points = reserved(spline.coefficients().len())?;
        points.try_extend(spline.coefficients().rchunks_exact(self.dim()).flatten().copied())?;
        Ok(self.reshaped(BSpline::from_solution(spline.degree(), self.dim(), knots, points)?))
    }
}
