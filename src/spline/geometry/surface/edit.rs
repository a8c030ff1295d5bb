//! New surfaces from old: more or fewer knots, or a part. An edited direction has clamped ends.

use crate::error::Number;
use crate::limits::{check_finite_value, check_positive};
use crate::memory::copied;
use crate::spline::extrapolation::with_slack;
use crate::spline::geometry::net::Net;
use crate::spline::surface::{Direction, Surface, Tensor};
use crate::{Extrapolation, Result};

impl Surface {
    /// The same surface with these knots added along a direction. They lie strictly inside the
    /// domain, in any order.
    pub fn insert_knots(&self, direction: Direction, added: &[f64]) -> Result<Self> {
        let mut net = self.homogeneous()?;
        net.edit(direction as usize, |spline| spline.with_knots(added))?;
        Self::from_net(&net, self.extrapolation())
    }

    /// A surface on as few of the knots as could be found, with the same corners, whose point at
    /// every (x, y) is within `tolerance` of this one's. A periodic direction stays as smooth at
    /// its seam.
    pub fn remove_knots(&self, tolerance: f64) -> Result<Self> {
        check_positive("tolerance", tolerance)?;
        let mut net = self.homogeneous()?;
        net.simplify(tolerance, &self.extrapolation())?;
        Self::from_net(&net, self.extrapolation())
    }

    /// The part of the surface on a rectangle within the domain, each pair being `from < to`. In a
    /// periodic direction it may lie anywhere, across the seam too, and be up to a period long.
    /// Only a whole period still wraps.
    pub fn trim(&self, x: (f64, f64), y: (f64, f64)) -> Result<Self> {
        let (mut net, mut rules) = (self.homogeneous()?, self.extrapolation());
        for (d, (from, to)) in [x, y].into_iter().enumerate() {
            let [first, last] = [["x_from", "x_to"], ["y_from", "y_to"]][d];
            check_finite_value(first, from)?;
            check_finite_value(last, to)?;
            let ((start, end), (low, high)) = (self.domain()[d], with_slack(self.domain()[d]));
            // Limits that are many periods away have been rounded there.
            let slack = 2.0 * (high - end).max(f64::EPSILON * from.abs().max(to.abs()));
            let period = end - start;
            if rules[d] == Extrapolation::Wrap {
                let (from, to) = (Number(from), Number(to));
                ensure!(
                    to.0 - from.0 <= period + slack,
                    BadValue,
                    "{first} = {from} and {last} = {to} are more than a period apart"
                );
                if from.0 < low || to.0 > high {
                    ensure!(
                        net.unroll(d, ((from.0 - start) / period).floor() * period)?,
                        BadValue,
                        "{first} = {from} is in a period whose knots cannot be told apart"
                    );
                }
                if to.0 - from.0 < period - slack {
                    rules[d] = Extrapolation::Extend;
                }
            }
            let domain = net.axis(d).domain();
            Extrapolation::Error.check_one(first, from, domain)?;
            Extrapolation::Error.check_one(last, to, domain)?;
            let [from, to] = [from, to].map(|limit| Number(limit.clamp(domain.0, domain.1)));
            ensure!(from.0 < to.0, BadValue, "{first} = {from} is not less than {last} = {to}");
            net.edit(d, |spline| spline.trimmed(from.0, to.0))?;
        }
        Self::from_net(&net, rules)
    }

    /// The parts before and after `at`, which is strictly inside the domain of `direction`.
    pub fn split(&self, direction: Direction, at: f64) -> Result<[Self; 2]> {
        let (d, domain) = (direction as usize, self.domain());
        let (start, end) = domain[d];
        check_finite_value("at", at)?;
        Extrapolation::Error.check_one("at", at, domain[d])?;
        ensure!(start < at && at < end, BadValue, "at = {} is an end of the domain", Number(at));
        let part =
            |range| if d == 0 { self.trim(range, domain[1]) } else { self.trim(domain[0], range) };
        Ok([part((start, at))?, part((at, end))?])
    }

    pub(super) fn homogeneous(&self) -> Result<Net> {
        let (view, weights) = self.net()?;
        Net::new(view, weights)
    }

    pub(super) fn from_net(net: &Net, rules: [Extrapolation; 2]) -> Result<Self> {
        let (points, weights) = net.unweighted()?;
        let knots = [copied(&net.knots[0])?, copied(&net.knots[1])?];
        let tensor = Tensor::from_solution(net.degrees, net.dim, knots, points)?;
        let surface = match weights {
            Some(weights) => Self::from_nurbs(tensor, weights)?,
            None => Self::new(tensor),
        };
        Ok(surface.with_extrapolation(rules))
    }
}
