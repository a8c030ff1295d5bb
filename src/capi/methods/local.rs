//! Interpolation by local slopes.

use crate::capi::choices::{
    check_reserved, choice, closure_from, extrapolation_from, parameterization_from,
};
use crate::capi::curve::shinai_curve;
use crate::capi::pointers::{SizedStruct, data, deliver, read_options};
use crate::capi::status::shinai_status;
use crate::interpolate::{LocalOptions, SlopeRule, interpolate_local};
use std::ptr::null;

/// The slopes of Fritsch and Butland, as in PCHIP. Each piece is monotone.
pub const SHINAI_SLOPES_PCHIP: i32 = 0;
/// Steffen's slopes. Each piece is monotone, and an end takes the slope of its chord.
pub const SHINAI_SLOPES_STEFFEN: i32 = 1;
/// Akima's slopes. They follow straight runs, and may overshoot.
pub const SHINAI_SLOPES_AKIMA: i32 = 2;
/// Modified Akima slopes. They also keep every run of three equal values flat.
pub const SHINAI_SLOPES_MAKIMA: i32 = 3;

/// The options of `shinai_interpolate_local`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_local_options {
    /// The size of this struct.
    pub size: usize,
    /// A SHINAI_EXTRAPOLATE_ constant.
    pub extrapolation: i32,
    /// A SHINAI_PARAMETERS_ constant, for when x is NULL.
    pub parameterization: i32,
    /// 1 for a periodic curve whose sites span one period, or for a closed curve if x is NULL.
    pub periodic: i32,
    /// Must be 0.
    pub reserved: i32,
    /// If not 0, the curve is periodic with this period.
    pub period: f64,
}

unsafe impl SizedStruct for shinai_local_options {}

/// The piecewise cubic through `n` points, at least two, whose slope at each site follows from its
/// neighbours by `rule`, a SHINAI_SLOPES_ constant. It has one continuous derivative. With PCHIP's
/// or Steffen's slopes it stays between the two values of each span, to rounding, so it never
/// overshoots and monotone data give a monotone curve. Each coordinate is treated by itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_interpolate_local(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    rule: i32,
    options: *const shinai_local_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    use SlopeRule::*;
    unsafe {
        deliver(out, || {
            let (data, given) = (data(n, dim, x, y, null())?, read_options(options)?);
            let rules = [Pchip, Steffen, Akima, Makima];
            check_reserved(given.reserved)?;
            let options = LocalOptions {
                closure: closure_from(given.periodic, given.period)?,
                parameterization: parameterization_from(given.parameterization)?,
                extrapolation: extrapolation_from(given.extrapolation)?,
            };
            interpolate_local(&data, choice("rule", rule, SHINAI_SLOPES_PCHIP, &rules)?, &options)
        })
    }
}
