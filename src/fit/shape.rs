//! A caller's shape: its checks, against itself and against the pins, and the solve under it.

use super::options::ShapeRules;
use super::problem::FitProblem;
use crate::error::Number;
use crate::least_squares::{CoordinateShape, SpanFit, shaped_coefficients};
use crate::limits::check_len;
use crate::memory::{TryGrow, reserved};
use crate::{Curve, Error, Extrapolation, Result};

/// A shape that suits its problem, in the problem's units.
pub(super) struct CheckedShape {
    coordinates: Vec<CoordinateShape>,
    /// The default outside the domain, under which the shape goes on.
    extrapolation: Option<Extrapolation>,
}

impl CheckedShape {
    /// Gives `None` if the rules ask for nothing.
    pub fn new(problem: &FitProblem, rules: &ShapeRules) -> Result<Option<Self>> {
        let (space, dim) = (problem.space(), problem.scaled.samples.dim);
        if rules.is_empty() {
            return Ok(None);
        }
        let sign = |up: bool, down: bool, [up_name, down_name]: [&str; 2]| {
            ensure!(!(up && down), BadOption, "shape is both {up_name} and {down_name}");
            let name = if up { up_name } else { down_name };
            let is_possible = !(space.is_periodic && (up || down));
            ensure!(is_possible, BadOption, "shape is {name}, which no periodic curve is");
            Ok(f64::from(up) - f64::from(down))
        };
        let slope = sign(rules.increasing, rules.decreasing, SLOPE_NAMES)?;
        let bend = sign(rules.convex, rules.concave, BEND_NAMES)?;
        let can_bend = bend == 0.0 || space.degree > 0;
        ensure!(can_bend, BadDegree, "shape is {}, but degree = 0", name_of(bend, BEND_NAMES));
        let (mut coordinates, scale) = (reserved(dim)?, problem.scaled.value_scale);
        for d in 0..dim {
            let (lower, upper) = bounds_of(rules, d, dim)?;
            let shape = CoordinateShape { slope, bend, lower: lower * scale, upper: upper * scale };
            check_pins(problem, &shape, d)?;
            coordinates.try_push(shape)?;
        }
        let is_bounded = coordinates.iter().any(|it| it.lower.is_finite() || it.upper.is_finite());
        let rule = if is_bounded { Extrapolation::Hold } else { Extrapolation::Linear };
        let is_default = problem.options.extrapolation.is_none() && !space.is_periodic;
        Ok(Some(Self { coordinates, extrapolation: is_default.then_some(rule) }))
    }

    /// Gives a solved fit the best coefficients of this shape. Says whether the pins allow any.
    pub fn impose(&self, fit: &mut SpanFit) -> Result<bool> {
        let coefficients = shaped_coefficients(fit, &self.coordinates)?;
        Ok(coefficients.map(|coefficients| fit.set_coefficients(coefficients)).is_some())
    }

    pub fn set_extrapolation(&self, curve: &mut Curve) {
        curve.extrapolation = self.extrapolation.unwrap_or(curve.extrapolation);
    }

    /// The error for pins that pass the checks, and still leave no spline of the shape.
    pub fn conflict() -> Error {
        error!(
            BadOption,
            "no spline on these knots has the shape and meets the pins: a pinned slope may need a \
             knot nearer its end"
        )
    }
}

const SLOPE_NAMES: [&str; 2] = ["increasing", "decreasing"];
const BEND_NAMES: [&str; 2] = ["convex", "concave"];

fn name_of(sign: f64, names: [&'static str; 2]) -> &'static str {
    names[usize::from(sign < 0.0)]
}

/// The bounds of a coordinate, in the caller's units.
fn bounds_of(rules: &ShapeRules, d: usize, dim: usize) -> Result<(f64, f64)> {
    let read = |name: &str, given: Option<&[f64]>, absent: f64| {
        let Some(given) = given else { return Ok(absent) };
        check_len(name, given.len(), dim)?;
        let is_valid = given[d].is_finite() || given[d] == absent;
        ensure!(is_valid, NotFinite, "{name}[{d}] = {} is not finite", Number(given[d]));
        Ok(given[d])
    };
    let lower = read("lower_bound", rules.lower_bound, f64::NEG_INFINITY)?;
    let upper = read("upper_bound", rules.upper_bound, f64::INFINITY)?;
    let (low, high) = (Number(lower), Number(upper));
    ensure!(
        lower <= upper,
        BadOption,
        "lower_bound[{d}] = {low} is above upper_bound[{d}] = {high}"
    );
    let allows_zero = !rules.nonnegative || upper >= 0.0;
    ensure!(allows_zero, BadOption, "shape is nonnegative, but upper_bound[{d}] = {high}");
    Ok((if rules.nonnegative { lower.max(0.0) } else { lower }, upper))
}

/// Refuses pins that no curve of the shape can meet, on any knots.
fn check_pins(problem: &FitProblem, shape: &CoordinateShape, d: usize) -> Result<()> {
    /// Pins on one line may miss it by this share of their values.
    const ROUNDING: f64 = 8.0 * f64::EPSILON;
    let (space, shown) = (problem.space(), |value: f64| Number(value / problem.scaled.value_scale));
    let values = space.pins.map(|pin| pin.value.map(|value| value[d]));
    let slopes = space.pins.map(|pin| pin.tangent.map(|slope| slope[d]));
    let (direction, bend) = (name_of(shape.slope, SLOPE_NAMES), name_of(shape.bend, BEND_NAMES));
    for (end, (name, inwards)) in [("start", 1.0), ("end", -1.0)].into_iter().enumerate() {
        let slope = slopes[end].unwrap_or(0.0);
        let is_along = shape.slope * slope >= 0.0;
        ensure!(
            is_along,
            BadOption,
            "shape is {direction}, but {name}_slope[{d}] = {}",
            shown(slope)
        );
        let Some(value) = values[end] else { continue };
        for (side, sign, bound) in [("below", 1.0, shape.lower), ("above", -1.0, shape.upper)] {
            let (pin, limit) = (shown(value), shown(bound));
            ensure!(
                sign * (value - bound) >= 0.0,
                BadOption,
                "{name}_value[{d}] = {pin} is {side} the shape's bound of {limit}"
            );
            ensure!(
                value != bound || sign * inwards * slope >= 0.0,
                BadOption,
                "{name}_slope[{d}] = {} takes the curve {side} the shape's bound of {limit}",
                shown(slope)
            );
        }
    }
    if let [Some(start), Some(end)] = slopes {
        let (first, last) = (shown(start), shown(end));
        ensure!(
            shape.bend * (end - start) >= 0.0,
            BadOption,
            "shape is {bend}, but start_slope[{d}] = {first} and end_slope[{d}] = {last}"
        );
    }
    if let [Some(start), Some(end)] = values {
        let (first, last) = (shown(start), shown(end));
        ensure!(
            shape.slope * (end - start) >= 0.0,
            BadOption,
            "shape is {direction}, but start_value[{d}] = {first} and end_value[{d}] = {last}"
        );
    }
    let length = space.domain.1 - space.domain.0;
    for (slope, (name, side)) in slopes.into_iter().zip([("start", 1.0), ("end", -1.0)]) {
        let Some(slope) = slope.filter(|_| shape.bend != 0.0) else { continue };
        // A free end takes the bound that suits the slope best.
        let (sign, bounds) = (shape.bend * side, [shape.lower, shape.upper]);
        let start = values[0].unwrap_or(bounds[usize::from(sign < 0.0)]);
        let end = values[1].unwrap_or(bounds[usize::from(sign > 0.0)]);
        let limits =
            if values.contains(&None) { "that the bounds allow" } else { "of the pinned values" };
        ensure!(
            sign * (end - start - slope * length) >= -ROUNDING * (start.abs() + end.abs()),
            BadOption,
            "shape is {bend}, but {name}_slope[{d}] = {} and the chord {limits} has {}",
            shown(slope),
            shown((end - start) / length)
        );
    }
    Ok(())
}
