//! What status 0 promises, checked by evaluating the spline that was returned.
//!
//! Each allowance is for rounding alone, and is the one that the manual states.

pub mod geometry;
pub mod points;
pub mod probe;
pub mod shape;

use crate::case::Case;

macro_rules! promises {
    ($($name:ident),+ $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Promise { $($name),+ }
        pub const PROMISES: &[Promise] = &[$(Promise::$name),+];
    };
}

promises!(
    CurveInterpolation,
    LSplineInterpolation,
    NonlinearInterpolation,
    SurfaceInterpolation,
    TableInterpolation,
    SmoothingTarget,
    FitTarget,
    SurfaceTarget,
    DierckxTarget,
    ReportedSum,
    ReportedDeviation,
    PinnedValue,
    SmoothingTolerance,
    FitTolerance,
    ApproximationTolerance,
    RemovalTolerance,
    ConversionTolerance,
    PatchTolerance,
    CloudTolerance,
    LoftTolerance,
    PinnedEdge,
    FitShape,
    FitBounds,
    LocalMonotonicity,
    KeptMonotonicity,
    KeptConvexity,
    Inverse,
    ClosestPoint,
);

/// A linear solve on uneven sites may cost this share of the range of the values.
const SHARE_OF_RANGE: f64 = 1e-9;

/// Storing and evaluating coefficients costs this share of their size: some 450 roundings, which
/// covers coefficients a hundred times the values.
const SHARE_OF_SIZE: f64 = 1e-13;

/// What evaluation may cost a point of `dim` coordinates of this size.
pub fn rounding(size: f64, dim: usize) -> f64 {
    (SHARE_OF_SIZE * size * (dim as f64).sqrt()).max(f64::MIN_POSITIVE)
}

pub fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

/// It is infinite if a coordinate is NaN.
pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    let length = a.iter().zip(b).fold(0.0, |length: f64, (a, b)| length.hypot(a - b));
    if length.is_nan() { f64::INFINITY } else { length }
}

/// An argument of a call that succeeded, which so has its stated length unless it is null.
pub fn array<'a, T>(start: *const T, len: usize) -> &'a [T] {
    if start.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(start, len) } }
}

impl Case {
    /// Counts one check of the last call's promise: each figure is at most its limit.
    pub fn hold(&self, promise: Promise, figures: impl IntoIterator<Item = (f64, f64)>) {
        let mut figures = figures.into_iter().enumerate().peekable();
        if figures.peek().is_none() {
            return;
        }
        self.count_promise(promise);
        if let Some((i, (figure, limit))) = figures.find(|(_, (a, b))| a > b || (a + b).is_nan()) {
            self.broke(promise, format!("figure {i} is {figure:e}, above {limit:e}"));
        }
    }
}
