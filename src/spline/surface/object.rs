//! The surface that every method returns.

use super::axis::{Answer, answer};
use super::{Axis, Curved, Direction, KnotLines, NAMES, Tensor, TensorView};
use crate::error::Number;
use crate::limits::{MAX_ORDER, array_len, check_finite_value, check_len};
use crate::memory::{collected, copied, zeros};
use crate::spline::Step;
use crate::spline::eval::product::Product;
use crate::spline::rational::{Rational, Weights, check_derivative};
use crate::spline::storage::{Array, Origin, Summary, packable};
use crate::{BSpline, Curve, Extrapolation, Report, Result, Shortfall};
use std::borrow::Cow;

/// How any surface becomes a polynomial tensor product.
const CONVERSION: &str =
    "sample it with shinai_surface_eval_grid, and convert the grid with shinai_surface_interpolate";

/// The kinds of surface.
#[derive(Debug)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant)] // a box could abort the host
pub enum Form {
    /// Straight knot lines.
    Tensor(Tensor),
    /// Curved knot lines.
    Curved(Curved),
    /// Straight knot lines, and weights.
    Rational(Rational),
}

packable! { enum Form { Tensor, Curved, Rational } }

impl From<Tensor> for Form {
    fn from(tensor: Tensor) -> Self {
        Self::Tensor(tensor)
    }
}

impl From<Curved> for Form {
    fn from(curved: Curved) -> Self {
        Self::Curved(curved)
    }
}

/// One fit in a sequence of insertions, and the direction of the knot inserted before it.
pub type SurfaceStep = (Direction, Step);

/// A spline in two variables, its rule outside the domain in each, and what the method that made
/// it found out. Any number of threads may read one.
#[derive(Debug)]
#[repr(C)]
pub struct Surface {
    origin: Origin,
    form: Form,
    rules: [Extrapolation; 2],
    pub(crate) report: Report,
    pub(crate) shortfall: Option<Shortfall>,
    pub(crate) steps: Array<SurfaceStep>,
    /// The tree for finding closest points.
    pub(in crate::spline) boxes: Summary,
}

packable!(Surface { origin, form, shortfall, steps, boxes });

impl Surface {
    /// A surface that extends its edge pieces.
    pub fn new(form: impl Into<Form>) -> Self {
        let ((rules, report, steps, boxes), origin) = (Default::default(), Origin::OWNED);
        let mut surface =
            Self { origin, form: form.into(), rules, report, shortfall: None, steps, boxes };
        surface.report.coefficients = surface.coefficient_count();
        surface
    }

    /// The rational surface whose control points, those of `tensor`, have these positive weights.
    /// They are within a factor of 1e12 of each other. If they are all equal, it is the tensor product.
    pub fn from_nurbs(tensor: Tensor, weights: Vec<f64>) -> Result<Self> {
        let count = tensor.view().coefficients.len() / tensor.view().dim;
        Ok(match Weights::new(weights, count)? {
            Some(weights) => Self::new(Form::Rational(Rational { unweighted: tensor, weights })),
            None => Self::new(tensor),
        })
    }

    /// The same surface under other rules outside its domain, x's first.
    pub fn with_extrapolation(self, rules: [Extrapolation; 2]) -> Self {
        Self { rules, ..self }
    }

    /// A copy, with the report and the steps.
    pub fn try_clone(&self) -> Result<Self> {
        let form = match &self.form {
            Form::Tensor(tensor) => tensor.try_clone()?.into(),
            Form::Curved(curved) => curved.try_clone()?.into(),
            Form::Rational(rational) => Form::Rational(rational.try_clone()?),
        };
        let (steps, boxes) = (copied(&self.steps)?.into(), Summary::default());
        Ok(Self { origin: Origin::OWNED, form, shortfall: None, steps, boxes, ..*self })
    }

    /// Its representation.
    pub fn form(&self) -> &Form {
        &self.form
    }

    /// The weights of the control points, if the surface is rational.
    pub fn weights(&self) -> Option<&[f64]> {
        if let Form::Rational(rational) = &self.form {
            Some(rational.weights.values())
        } else {
            None
        }
    }

    /// The knots, the control points and any weights of a surface whose knot lines are straight.
    pub(crate) fn net(&self) -> Result<(TensorView<'_>, Option<&Weights>)> {
        match &self.form {
            Form::Tensor(tensor) => Ok((tensor.view(), None)),
            Form::Rational(Rational { unweighted, weights }) => {
                Ok((unweighted.view(), Some(weights)))
            }
            Form::Curved(_) => {
                Err(error!(Unsupported, "surface has curved knot lines: {CONVERSION}"))
            }
        }
    }

    /// The coordinates of a value.
    #[inline]
    pub fn dim(&self) -> usize {
        match &self.form {
            Form::Tensor(tensor) | Form::Rational(Rational { unweighted: tensor, .. }) => {
                tensor.view().dim
            }
            Form::Curved(curved) => curved.dim,
        }
    }

    fn each<T>(&self, straight: fn(Axis) -> T, curved: fn(&KnotLines) -> T) -> [T; 2] {
        match &self.form {
            Form::Tensor(tensor) | Form::Rational(Rational { unweighted: tensor, .. }) => {
                tensor.view().axes.map(straight)
            }
            Form::Curved(surface) => surface.lines.each_ref().map(curved),
        }
    }

    /// The degrees in x and in y.
    pub fn degrees(&self) -> [usize; 2] {
        self.each(|axis| axis.degree, |lines| lines.degree)
    }

    /// The ends of the domain in x and in y.
    pub fn domain(&self) -> [(f64, f64); 2] {
        self.each(|axis| axis.domain(), |lines| lines.domain)
    }

    /// The numbers of B-splines in x and in y.
    pub fn basis_counts(&self) -> [usize; 2] {
        self.each(|axis| axis.count(), KnotLines::count)
    }

    /// The number of control points.
    pub fn coefficient_count(&self) -> usize {
        self.basis_counts().iter().product()
    }

    /// The control points, and the coefficients of the knot lines that are not straight.
    pub fn parameter_count(&self) -> usize {
        self.coefficient_count()
            + self.each(|_| 0, KnotLines::parameter_count).iter().sum::<usize>()
    }

    /// The control points, y's index running fastest. They are not multiplied by any weights.
    pub fn coefficients(&self) -> &[f64] {
        match &self.form {
            Form::Tensor(tensor) | Form::Rational(Rational { unweighted: tensor, .. }) => {
                tensor.view().coefficients
            }
            Form::Curved(curved) => &curved.coefficients,
        }
    }

    /// The rules outside the domain.
    pub fn extrapolation(&self) -> [Extrapolation; 2] {
        self.rules
    }

    /// The statistics of the method that made the surface.
    pub fn report(&self) -> Report {
        self.report
    }

    /// How the surface falls short of what was asked, if it does.
    pub fn shortfall(&self) -> Option<&Shortfall> {
        self.shortfall.as_ref()
    }

    /// The fits along the way, when knots were inserted one at a time.
    pub fn steps(&self) -> &[SurfaceStep] {
        &self.steps
    }

    /// The whole knot vector of a direction whose lines are straight.
    pub fn knot_vector(&self, direction: Direction) -> Result<Vec<f64>> {
        let d = direction as usize;
        match &self.form {
            Form::Tensor(tensor) | Form::Rational(Rational { unweighted: tensor, .. }) => {
                copied(tensor.view().axes[d].knots)
            }
            Form::Curved(curved) => {
                let (lines, name) = (&curved.lines[d], NAMES[d]);
                let is_straight = lines.parameter_count() == 0;
                ensure!(is_straight, Unsupported, "surface has curved knot lines in {name}");
                lines.knot_vector(self.domain()[1 - d].0)
            }
        }
    }

    /// The interior knots of a direction whose lines are straight.
    pub fn knots(&self, direction: Direction) -> Result<Vec<f64>> {
        let degree = self.degrees()[direction as usize];
        copied(Axis::new(&self.knot_vector(direction)?, degree).interior())
    }

    /// The interior knots of a direction as a curve in the other variable, with a coordinate for
    /// each; `None` if there are none.
    pub fn knot_lines(&self, direction: Direction) -> Result<Option<Curve>> {
        let (d, domain) = (direction as usize, self.domain());
        let curve = |lines: &KnotLines| {
            Ok(lines.lines().map(BSpline::try_clone).transpose()?.map(Curve::new))
        };
        match &self.form {
            Form::Curved(curved) => curve(&curved.lines[d]),
            Form::Tensor(_) | Form::Rational(_) => {
                curve(&KnotLines::straight(0, domain[d], &self.knots(direction)?, domain[1 - d])?)
            }
        }
    }

    /// Refuses queries that have no value, and derivatives that the surface does not offer.
    #[inline]
    pub(crate) fn check_queries(&self, x: &[f64], y: &[f64], orders: [usize; 2]) -> Result<()> {
        let [dx, dy] = orders;
        ensure!(
            !matches!(self.form, Form::Curved(_)) || dx.max(dy) <= 1,
            Unsupported,
            "dx = {dx} and dy = {dy}, but with curved knot lines each is at most 1"
        );
        if let Form::Rational(_) = self.form {
            check_derivative("dx", dx).and_then(|()| check_derivative("dy", dy))?;
        }
        if !self.rules.iter().any(|rule| rule.can_refuse()) {
            return Ok(());
        }
        let domain = self.domain();
        self.rules[0].check("x", x, domain[0])?;
        self.rules[1].check("y", y, domain[1])
    }

    /// Writes the derivative of these orders at each `(x[i], y[i])` to `z[i * dim..]`.
    /// A NaN query gives NaN. After an error, `z` is untouched.
    #[inline]
    pub fn eval(&self, x: &[f64], y: &[f64], orders: [usize; 2], z: &mut [f64]) -> Result<()> {
        check_len("y", y.len(), x.len())?;
        check_len("z", z.len(), array_len("m", x.len(), self.dim())?)?;
        self.check_queries(x, y, orders)?;
        self.eval_checked(x, y, orders, z);
        Ok(())
    }

    /// [`Self::eval`], for queries that [`Self::check_queries`] passed.
    /// For one point, `z` may leave out coordinates.
    pub(crate) fn eval_checked(&self, x: &[f64], y: &[f64], orders: [usize; 2], z: &mut [f64]) {
        match &self.form {
            Form::Curved(curved) => curved.eval(self.rules, orders, &|i| [x[i], y[i]], z),
            Form::Rational(rational) => rational.eval(self.rules, orders, &|i| [x[i], y[i]], z),
            Form::Tensor(tensor) => tensor.eval(self.rules, x, y, orders, z),
        }
    }

    /// Makes now the tables that evaluation would make, and says whether it could.
    pub(crate) fn tabulate(&self) -> bool {
        if let Form::Tensor(tensor) = &self.form { tensor.tabulate() } else { true }
    }

    /// The form that evaluates one point quickest, if the surface has one and has been evaluated.
    #[inline(always)]
    pub(crate) fn product(&self) -> Option<Product<'_, 2>> {
        if let Form::Tensor(tensor) = &self.form { tensor.product() } else { None }
    }

    /// As [`Self::eval`], at each `(x[i], y[j])`, to `z[(i * y.len() + j) * dim..]`.
    pub fn eval_grid(&self, x: &[f64], y: &[f64], orders: [usize; 2], z: &mut [f64]) -> Result<()> {
        check_len("z", z.len(), array_len("mx", x.len(), array_len("my", y.len(), self.dim())?)?)?;
        self.check_queries(x, y, orders)?;
        let site = |i: usize| [x[i / y.len()], y[i % y.len()]];
        match &self.form {
            Form::Curved(curved) => curved.eval(self.rules, orders, &site, z),
            Form::Rational(rational) if orders == [0, 0] && rational.eval_grid(x, y, z)? => {}
            Form::Rational(rational) => rational.eval(self.rules, orders, &site, z),
            Form::Tensor(tensor) => {
                let gain = tensor.under(self.rules).eval_grid(x, y, orders, z);
                tensor.mend(self.rules, orders, gain, &site, y.len() * self.dim(), z);
            }
        }
        Ok(())
    }

    /// As [`Self::eval_grid`] for the values, but with its scratch on the heap. A search's own frames
    /// and that scratch would not both fit on a small stack.
    pub(crate) fn values_on_grid(&self, x: &[f64], y: &[f64], z: &mut [f64]) -> Result<()> {
        let Form::Tensor(tensor) = &self.form else { return self.eval_grid(x, y, [0, 0], z) };
        debug_assert_eq!(z.len(), x.len() * y.len() * self.dim());
        self.check_queries(x, y, [0, 0])?;
        let gain = tensor.under(self.rules).values_on_grid(x, y, z)?;
        let site = |i: usize| [x[i / y.len()], y[i % y.len()]];
        tensor.mend(self.rules, [0, 0], gain, &site, y.len() * self.dim(), z);
        Ok(())
    }

    /// Writes the `dim` integrals of a tensor product over a rectangle, whose limits may be in
    /// either order and outside the domain. After an error, `integrals` is untouched.
    pub fn integral(&self, x: (f64, f64), y: (f64, f64), integrals: &mut [f64]) -> Result<()> {
        check_len("integrals", integrals.len(), self.dim())?;
        let limits = [("x_from", x.0), ("x_to", x.1), ("y_from", y.0), ("y_to", y.1)];
        for (i, (name, limit)) in limits.into_iter().enumerate() {
            check_finite_value(name, limit)?;
            self.rules[i / 2].check_one(name, limit, self.domain()[i / 2])?;
        }
        match &self.form {
            Form::Tensor(tensor) => tensor.integral(self.rules, [x, y], integrals),
            Form::Rational(_) => Err(error!(Unsupported, "surface is rational: {CONVERSION}")),
            Form::Curved(_) => {
                Err(error!(Unsupported, "surface has curved knot lines, and so no exact integral"))
            }
        }
    }

    /// The curve in the other variable along which that of `fixed` is `at`. The knot lines of
    /// `fixed` must be straight.
    pub fn section(&self, fixed: Direction, at: f64) -> Result<Curve> {
        let (d, degrees, dim) = (fixed as usize, self.degrees(), self.dim());
        check_finite_value("at", at)?;
        self.rules[d].check_one("at", at, self.domain()[d])?;
        let across = match &self.form {
            Form::Tensor(tensor) => Cow::Borrowed(tensor.view().axes[d].knots),
            Form::Rational(rational) => {
                let shape = rational.section(d, self.rules[d], at)?;
                return Ok(Curve::new(shape).with_extrapolation(self.rules[1 - d]));
            }
            Form::Curved(_) => Cow::Owned(self.knot_vector(fixed)?),
        };
        let mut weights = [0.0; MAX_ORDER];
        let axis = Axis { knots: &across, degree: degrees[d], rule: Some(self.rules[d]) };
        let (first, counts) = (axis.weights(at, 0, 0, &mut weights), self.basis_counts());
        let (steps, points) = ([counts[1] * dim, dim], self.coefficients());
        let mut coefficients = zeros(counts[1 - d] * dim)?;
        for (i, value) in coefficients.iter_mut().enumerate() {
            let run = &points[first * steps[d] + i / dim * steps[1 - d] + i % dim..];
            *value = (0..=degrees[d]).map(|j| weights[j] * run[j * steps[d]]).sum();
        }
        let spline = match &self.form {
            Form::Tensor(tensor) | Form::Rational(Rational { unweighted: tensor, .. }) => {
                let knots = copied(tensor.view().axes[1 - d].knots)?;
                BSpline::from_solution(degrees[1 - d], dim, knots, coefficients)?
            }
            Form::Curved(curved) => {
                let (lines, (start, end)) = (&curved.lines[1 - d], self.domain()[d]);
                let place = match answer(axis.rule, (start, end), at, 0) {
                    Answer::At(place) if (start..=end).contains(&place) => Some(place),
                    Answer::Constant(_) => Some(start),
                    _ => (lines.parameter_count() == 0).then_some(start),
                };
                let place = place.ok_or_else(|| {
                    let (at, name) = (Number(at), NAMES[d]);
                    error!(
                        OutOfDomain,
                        "at = {at} is outside the domain of {name}, where curved knot lines end"
                    )
                })?;
                without_empty(lines.degree, dim, &lines.knot_vector(place)?, &coefficients)?
                    .restricted(lines.domain.0, lines.domain.1)?
            }
        };
        Ok(Curve::new(spline).with_extrapolation(self.rules[1 - d]))
    }
}

/// The spline that is left without the B-splines whose knots all coincide.
fn without_empty(degree: usize, dim: usize, knots: &[f64], points: &[f64]) -> Result<BSpline> {
    let is_kept = |i: usize| knots.get(i + degree + 1) != Some(&knots[i]);
    let kept_knots = collected((0..knots.len()).filter(|&i| is_kept(i)).map(|i| knots[i]))?;
    let kept = collected((0..points.len()).filter(|&i| is_kept(i / dim)).map(|i| points[i]))?;
    BSpline::from_solution(degree, dim, kept_knots, kept)
}
