//! The limits on tensions.

use super::Tension;
use crate::Result;
use crate::error::Number;
use crate::limits::{check_finite, check_finite_value};

/// The largest t h. Long before it the spline is the polygon, to rounding.
const MAX_TAUTNESS: f64 = 1e100;

pub(super) fn check_tension(tension: Tension, breaks: &[f64]) -> Result<()> {
    let check = |name: std::fmt::Arguments, tension: f64, spans: &[f64]| {
        let shown = Number(tension);
        ensure!(tension >= 0.0, BadValue, "{name} = {shown} is negative");
        let is_in_range = |span: &[f64]| tension * (span[span.len() - 1] - span[0]) <= MAX_TAUTNESS;
        ensure!(
            is_in_range(spans) || spans.windows(2).all(is_in_range),
            BadValue,
            "{name} = {shown} is too large: times the width of a span it exceeds 1e100"
        );
        Ok(())
    };
    match tension {
        Tension::Uniform(tension) => {
            check_finite_value("tension", tension)?;
            check(format_args!("tension"), tension, breaks)
        }
        Tension::PerSpan(tensions) => {
            let (count, spans) = (tensions.len(), breaks.len() - 1);
            ensure!(
                count == spans,
                BadSize,
                "tension_count = {count}, but there are {spans} spans"
            );
            check_finite("tensions", tensions)?;
            (0..spans).try_for_each(|i| {
                check(format_args!("tensions[{i}]"), tensions[i], &breaks[i..i + 2])
            })
        }
    }
}
