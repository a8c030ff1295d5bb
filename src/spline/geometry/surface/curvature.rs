//! Normals and principal curvatures.
//!
//! At a pole or a degenerate edge the tangents span no plane, and close to one rounding spoils the
//! curvatures. There the result is the limit from inside the patch: a parabola through three
//! places on a short ray, continued back to the point.

use super::patches::Patches;
use crate::Extrapolation;
use crate::Result;
use crate::error::Number;
use crate::limits::check_len;
use crate::linalg::scale::{norm, unit_scale};
use crate::linalg::space::{Vector, cross, dot, normalised, plus};
use crate::memory::{TryGrow, reserved};
use crate::spline::extrapolation::{with_slack, wrap};
use crate::spline::rational::{Weights, expand};
use crate::spline::surface::{Form, Surface, TensorView};

/// Control points this close, against their size, are one point that was rounded twice.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// Tangents at a smaller angle are parallel.
const LEAST_SINE: f64 = 64.0 * f64::EPSILON;

/// The longest step along the ray, as a share of the span.
const LONGEST_STEP: f64 = 1.0 / 16.0;

/// The ray's slope in each direction: unequal, so that it does not follow a diagonal fold.
const RAY: [f64; 2] = [1.0, 0.618];

/// A curvature that grows by this factor as the distance halves has no limit, as at a cone's apex.
const DIVERGENCE: f64 = 1.3;

/// The derivatives x, y, xx, xy and yy.
const ORDERS: [[usize; 2]; 5] = [[1, 0], [0, 1], [2, 0], [1, 1], [0, 2]];

/// How a surface bends at a point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curvatures {
    /// The unit normal: the derivative in x crossed with that in y. A graph's points up.
    pub normal: [f64; 3],
    /// The greatest and the least normal curvature, positive where the surface bends towards the
    /// normal. Their product is Gauss's curvature.
    pub principal: [f64; 2],
    /// The unit tangent along which the curvature is greatest.
    pub direction: [f64; 3],
}

impl Surface {
    /// The unit normal at each `(x[i], y[i])`, of a surface in space or a graph. At a pole or a
    /// degenerate edge it is the limit from inside. A NaN query gives NaN.
    pub fn normals(&self, x: &[f64], y: &[f64]) -> Result<Vec<[f64; 3]>> {
        self.at_each(x, y, false, |found| found.normal)
    }

    /// As [`Self::normals`], with the curvatures. One that grows without bound is infinite.
    pub fn curvatures(&self, x: &[f64], y: &[f64]) -> Result<Vec<Curvatures>> {
        self.net()?;
        self.at_each(x, y, true, |found| found)
    }

    fn at_each<T>(
        &self,
        x: &[f64],
        y: &[f64],
        bends: bool,
        read: fn(Curvatures) -> T,
    ) -> Result<Vec<T>> {
        let dim = self.dim();
        ensure!(
            self.space_dim() == 3,
            Unsupported,
            "surface has dim = {dim}, but only one in space (3) or a graph (1) has a normal"
        );
        check_len("y", y.len(), x.len())?;
        self.check_queries(x, y, [0, 0])?;
        let mut all = reserved(x.len())?;
        for (i, (&x, &y)) in x.iter().zip(y).enumerate() {
            let found = if x.is_nan() || y.is_nan() {
                let nan = [f64::NAN; 3];
                Some(Curvatures { normal: nan, principal: [f64::NAN; 2], direction: nan })
            } else if let Some(point) = self.place_on_patch([x, y]) {
                let (view, weights) = self.net()?;
                on_patch(view, weights, point)
            } else {
                self.by_rule([x, y], bends)
            };
            let found = found.ok_or_else(|| {
                let (x, y) = (Number(x), Number(y));
                error!(
                    Undetermined,
                    "surface has no normal at x[{i}] = {x}, y[{i}] = {y}: it is only a curve or a \
                     point there, or its derivatives overflow"
                )
            })?;
            all.try_push(read(found))?;
        }
        Ok(all)
    }

    /// The point of the domain that a query stands for, if it is on a patch that may be degenerate.
    fn place_on_patch(&self, mut point: [f64; 2]) -> Option<[f64; 2]> {
        if self.dim() == 1 || matches!(self.form(), Form::Curved(_)) {
            return None;
        }
        for (d, domain) in self.domain().into_iter().enumerate() {
            let (low, high) = with_slack(domain);
            point[d] = match (low..=high).contains(&point[d]) {
                true => point[d].clamp(domain.0, domain.1),
                false if self.extrapolation()[d] == Extrapolation::Wrap => wrap(point[d], domain),
                false => return None,
            };
        }
        Some(point)
    }

    fn by_rule(&self, [x, y]: [f64; 2], bends: bool) -> Option<Curvatures> {
        let mut jet = [[0.0; 3]; 5];
        (jet[0][0], jet[1][1]) = (1.0, 1.0);
        for (vector, orders) in jet.iter_mut().zip(ORDERS).take(if bends { 5 } else { 2 }) {
            self.eval_checked(&[x], &[y], orders, &mut vector[3 - self.dim()..]);
        }
        // The tangents of a steep graph are nearly parallel, but exact.
        from_derivatives(jet, if self.dim() == 1 { 0.0 } else { LEAST_SINE })
    }
}

fn on_patch(view: TensorView, weights: Option<&Weights>, point: [f64; 2]) -> Option<Curvatures> {
    let spans = [0, 1].map(|d| view.axes[d].span_of(point[d]));
    let patches = Patches { view, weights, dim: 3 };
    let sides = [0, 1, 2].map(|d| patches.side(&spans.map(|span| span..span + 1), d));
    let size = sides.iter().fold(0.0, |most, [low, high]| high.max(-low).max(most));
    let extent = sides.iter().fold(0.0, |most, [low, high]| (high - low).max(most));
    let scale = unit_scale(extent);
    let derivatives = |point: [f64; 2]| {
        let mut jet = [[0.0; 3]; 5];
        expand(view, weights, point, [2, 2], ROUNDING * size, &mut |d, series| {
            for (vector, orders) in jet.iter_mut().zip(ORDERS) {
                vector[d] =
                    series.term(orders) * scale * if orders.contains(&2) { 2.0 } else { 1.0 };
            }
        });
        jet
    };
    // Rounding grows as the inverse square of the step, and the parabola's error as its cube.
    let step = (f64::EPSILON * size / extent).sqrt().sqrt().min(LONGEST_STEP);
    let jet @ [x, y, xx, xy, yy] = derivatives(point);
    let growth = |a: Vector, b: Vector| norm(&plus(cross(a, y), 1.0, cross(x, b)));
    let is_regular = norm(&cross(x, y)) > step * (growth(xx, xy) + growth(xy, yy));
    let found = is_regular.then(|| from_derivatives(jet, LEAST_SINE)).flatten().or_else(|| {
        let [near, middle, far] = [1.0, 2.0, 3.0].map(|steps| {
            let place = [0, 1].map(|d| {
                let [from, to] = patches.ends(d, spans[d]);
                let inwards = if point[d] - from < to - point[d] { to - from } else { from - to };
                point[d] + steps * step * RAY[d] * inwards
            });
            from_derivatives(derivatives(place), LEAST_SINE)
        });
        limit([near?, middle?, far?], step)
    })?;
    Some(Curvatures { principal: found.principal.map(|curvature| curvature * scale), ..found })
}

/// What the surface tends to, one step before three even ones. Curvatures below `noise` are flat.
fn limit([near, middle, far]: [Curvatures; 3], noise: f64) -> Option<Curvatures> {
    let continued = |near: Vector, middle: Vector, far: Vector| {
        let aligned = |other: Vector| other.map(|value| value * dot(near, other).signum());
        plus(aligned(far), 3.0, plus(near, -1.0, aligned(middle)))
    };
    let normal = normalised(continued(near.normal, middle.normal, far.normal))?;
    let direction = continued(near.direction, middle.direction, far.direction);
    let direction = normalised(plus(direction, -dot(direction, normal), normal))?;
    let [first, second] = [0, 1].map(|i| {
        let [near, middle, far] = [near, middle, far].map(|found| found.principal[i]);
        let diverges =
            near.abs() > noise.max(DIVERGENCE * middle.abs()) && middle.abs() > far.abs();
        let value = far + 3.0 * (near - middle);
        if diverges || value.is_nan() { f64::INFINITY.copysign(near) } else { value }
    });
    Some(Curvatures { normal, principal: [first.max(second), first.min(second)], direction })
}

/// The second fundamental form in an orthonormal frame, whose eigenvalues keep their digits where
/// they are nearly equal.
fn from_derivatives([x, y, xx, xy, yy]: [Vector; 5], least_sine: f64) -> Option<Curvatures> {
    let (first, speeds) = (normalised(x)?, [norm(&x), norm(&y)]);
    let (across, cosine) = (cross(first, normalised(y)?), dot(first, y) / speeds[1]);
    let sine = norm(&across);
    let normal = normalised(across).filter(|_| sine > least_sine)?;
    let form = |bend: Vector, a: usize, b: usize| dot(bend, normal) / speeds[a] / speeds[b];
    let (l, m, n) = (form(xx, 0, 0), form(xy, 0, 1), form(yy, 1, 1));
    let (twist, last) =
        ((m - cosine * l) / sine, (n - cosine * (2.0 * m - cosine * l)) / sine / sine);
    let (mean, half_gap) = (l.midpoint(last), (l - last) / 2.0);
    let (radius, angle) = (half_gap.hypot(twist), twist.atan2(half_gap) / 2.0);
    let direction = plus(first.map(|value| value * angle.cos()), angle.sin(), cross(normal, first));
    let principal = [mean + radius, mean - radius];
    (mean.is_finite() && radius.is_finite()).then_some(Curvatures { normal, principal, direction })
}
