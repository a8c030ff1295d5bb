//! What both forms start from: the accuracy asked for, and the cubic spline as a first guess.

use crate::data::Samples;
use crate::error::Number;
use crate::interpolate::{self, End};
use crate::limits::check_positive;
use crate::memory::zeros;
use crate::{BSpline, Data, Result};

/// The accuracy of the traced curve, unless the caller gives one.
const DEFAULT_ACCURACY: f64 = 1e-6;

pub fn accuracy_from(accuracy: Option<f64>) -> Result<f64> {
    let accuracy = accuracy.unwrap_or(DEFAULT_ACCURACY);
    check_positive("accuracy", accuracy)?;
    ensure!(
        (1e-12..1.0).contains(&accuracy),
        BadValue,
        "accuracy = {} is outside 1e-12 to 1",
        Number(accuracy)
    );
    Ok(accuracy)
}

/// The cubic spline with these end slopes, and otherwise natural or periodic, and its slopes at
/// the sites.
pub fn cubic_through(
    samples: &Samples,
    slopes: [Option<&[f64]>; 2],
) -> Result<(BSpline, Vec<f64>)> {
    let data = Data { x: Some(&samples.x), y: &samples.y, dim: samples.dim, sigma: None };
    let [start, end] = slopes.map(|slope| slope.map_or(End::Natural, End::Clamped));
    let cubic = if samples.is_periodic {
        interpolate::interpolate_periodic(&data, 1.0, 3, &Default::default())
    } else {
        interpolate::interpolate(
            &data,
            3,
            &interpolate::InterpolateOptions { start, end, ..Default::default() },
        )
    };
    // The table that evaluation builds goes with this curve, and not with the copy.
    let (cubic, mut slopes) = (cubic?, zeros(samples.y.len())?);
    cubic.pieces().eval_inside(&samples.x, 1, &mut slopes);
    Ok((cubic.bspline()?.try_clone()?, slopes))
}
