//! New curves from old: more or fewer knots, a higher degree, a part, the other direction.
//! Each result has clamped ends.

use super::net::{Net, as_column};
use super::remove::Held;
use crate::Result;
use crate::error::Number;
use crate::limits::{check_degree, check_positive};
use crate::memory::{TryGrow, collected, copied, reserved};
use crate::spline::rational::RationalSpline;
use crate::spline::{BSpline, Curve, Extrapolation, Shape, knots};

impl Curve {
    /// The same curve with these knots added. They lie strictly inside the domain, in any order.
    pub fn insert_knots(&self, added: &[f64]) -> Result<Self> {
        self.edited(|spline| spline.with_knots(added))
    }

    /// A curve on as few of the knots as could be found, with the same end points, whose point at
    /// every x is within `tolerance` of this one's. A periodic curve stays as smooth at its seam.
    pub fn remove_knots(&self, tolerance: f64) -> Result<Self> {
        check_positive("tolerance", tolerance)?;
        if let Some(spline) = self.polynomial() {
            let wraps = self.extrapolation() == Extrapolation::Wrap;
            let held = if wraps { Held::Seam } else { Held::Points };
            return Ok(self.reshaped(spline.clamped()?.simplified(tolerance, held, self.dim())?));
        }
        let mut net = self.homogeneous()?;
        net.simplify(tolerance, &[self.extrapolation()])?;
        Ok(self.reshaped(shape_of(&net)?))
    }

    /// The same curve at a degree that is no lower.
    pub fn elevate(&self, degree: usize) -> Result<Self> {
        self.edited(|spline| {
            check_degree(degree, spline.degree())?;
            let clamped = spline.clamped()?;
            if degree > spline.degree() { clamped.elevated(degree) } else { Ok(clamped) }
        })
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
        let part = self.edited(|spline| spline.trimmed(from, to))?;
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
        self.edited(reversed)
    }

    /// The graph of a rational function, as a rational curve in the plane; otherwise `None`.
    pub(super) fn rational_graph(&self) -> Result<Option<Self>> {
        let is_needed = self.dim() == 1 && self.rational().is_some();
        is_needed.then(|| shape_of(&self.homogeneous()?.graph(1)?).map(Self::new)).transpose()
    }

    fn homogeneous(&self) -> Result<Net> {
        Net::new(as_column(self.unweighted()?), self.rational().map(|rational| &rational.weights))
    }

    /// The result of a linear edit, which a rational curve takes in homogeneous form.
    fn edited(&self, edit: impl FnOnce(&BSpline) -> Result<BSpline>) -> Result<Self> {
        if self.rational().is_none() {
            return Ok(self.reshaped(edit(self.bspline()?)?));
        }
        let mut net = self.homogeneous()?;
        net.edit(0, edit)?;
        Ok(self.reshaped(shape_of(&net)?))
    }
}

fn shape_of(net: &Net) -> Result<Shape> {
    let (points, weights) = net.unweighted()?;
    let spline = BSpline::from_solution(net.degrees[0], net.dim, copied(&net.knots[0])?, points)?;
    match weights {
        Some(weights) => RationalSpline::shape(spline, weights),
        None => Ok(spline.into()),
    }
}

fn reversed(spline: &BSpline) -> Result<BSpline> {
    let (spline, (start, end)) = (spline.clamped()?, spline.domain());
    let mirror = |&knot: &f64| if knot == start { end } else { (start + (end - knot)).min(end) };
    let knots = collected(spline.knot_vector().iter().rev().map(mirror))?;
    ensure!(
        knots::check_sequence("knots", &knots, spline.degree() + 1).is_ok(),
        BadKnots,
        "curve has knots so close to one end that they coincide at the other"
    );
    let mut points = reserved(spline.coefficients().len())?;
    points.try_extend(spline.coefficients().rchunks_exact(spline.dim()).flatten().copied())?;
    BSpline::from_solution(spline.degree(), spline.dim(), knots, points)
}
