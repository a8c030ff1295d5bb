//! The enumerations and callbacks that several methods' options share.

use super::panics::in_host;
use crate::data::Closure;
use crate::{Extrapolation, Parameterization, Result};
use libc::{c_int, c_void};

/// The highest degree.
pub const SHINAI_MAX_DEGREE: c_int = 63;
const _: () = assert!(SHINAI_MAX_DEGREE as usize == crate::limits::MAX_DEGREE);

/// Outside the domain: the method's own rule. That is to wrap if the spline is periodic, to
/// continue as a line if its ends are natural, and otherwise to extend the end piece.
pub const SHINAI_EXTRAPOLATE_DEFAULT: i32 = 0;
/// Outside the domain: the end piece continues.
pub const SHINAI_EXTRAPOLATE_EXTEND: i32 = 1;
/// Outside the domain: the tangent line at the end continues.
pub const SHINAI_EXTRAPOLATE_LINEAR: i32 = 2;
/// Outside the domain: the end value is held.
pub const SHINAI_EXTRAPOLATE_HOLD: i32 = 3;
/// Outside the domain: the value is zero.
pub const SHINAI_EXTRAPOLATE_ZERO: i32 = 4;
/// Outside the domain: the call returns SHINAI_ERROR_OUT_OF_DOMAIN and writes nothing.
pub const SHINAI_EXTRAPOLATE_ERROR: i32 = 5;
/// Outside the domain: the domain repeats.
pub const SHINAI_EXTRAPOLATE_WRAP: i32 = 6;

/// When x is NULL, the parameter advances by the distance between points.
pub const SHINAI_PARAMETERS_CHORD_LENGTH: i32 = 0;
/// When x is NULL, the parameter advances by the square root of the distance between points.
pub const SHINAI_PARAMETERS_CENTRIPETAL: i32 = 1;
/// When x is NULL, the parameter advances by equal steps.
pub const SHINAI_PARAMETERS_UNIFORM: i32 = 2;

/// Called on the caller's thread during a long search, with the share done (0 to 1) and the
/// options' `progress_context`. Return 0 to go on. Anything else ends the search, which then
/// returns its best result so far with SHINAI_CANCELLED. It must not throw or jump out.
pub type shinai_progress = Option<unsafe extern "C" fn(done: f64, context: *mut c_void) -> c_int>;

/// A function that the caller computes: it writes its `values` at x, and gets the `context` that
/// came with it. It is called on the caller's thread, at any x of the domain and in any order.
/// Return 0 to go on. Anything else ends the call with SHINAI_ERROR_BAD_VALUE. It must not throw
/// or jump out.
pub type shinai_function =
    Option<unsafe extern "C" fn(x: f64, values: *mut f64, context: *mut c_void) -> c_int>;

/// The entry of `table` that the number `code` stands for, `first` standing for its first.
pub(crate) fn choice<T: Copy>(name: &str, code: i32, first: i32, table: &[T]) -> Result<T> {
    let entry = usize::try_from(code.saturating_sub(first)).ok().and_then(|i| table.get(i));
    entry.copied().ok_or_else(|| error!(BadOption, "{name} = {code} is not one of its constants"))
}

/// `None` leaves the rule to the method.
pub(crate) fn extrapolation_from(code: i32) -> Result<Option<Extrapolation>> {
    let is_given = code != SHINAI_EXTRAPOLATE_DEFAULT;
    is_given.then(|| choice("extrapolation", code, 1, &Extrapolation::NUMBERED)).transpose()
}

pub(crate) fn extrapolation_code(rule: Extrapolation) -> i32 {
    rule.number() as i32
}

pub(crate) fn parameterization_from(code: i32) -> Result<Parameterization> {
    use Parameterization::*;
    choice("parameterization", code, 0, &[ChordLength, Centripetal, Uniform])
}

/// An option that is 0 or 1.
pub(crate) fn flag_from(name: &str, code: i32) -> Result<bool> {
    ensure!(code == 0 || code == 1, BadOption, "{name} = {code} is neither 0 nor 1");
    Ok(code == 1)
}

/// The options `periodic` and `period`: giving a period implies the first.
pub(crate) fn closure_from(periodic: i32, period: f64) -> Result<Closure> {
    Ok(match flag_from("periodic", periodic)? {
        _ if period != 0.0 => Closure::Period(period),
        true => Closure::Closed,
        false => Closure::Open,
    })
}

/// The caller's callback as a closure, for [`crate::Progress::new`].
pub(crate) unsafe fn progress_from(
    callback: shinai_progress,
    context: *mut c_void,
) -> impl Fn(f64) -> bool {
    move |done| callback.is_some_and(|callback| in_host(|| unsafe { callback(done, context) }) != 0)
}

/// The caller's callback as a closure, for [`crate::Function::new`].
pub(crate) unsafe fn function_from(
    name: &str,
    callback: shinai_function,
    context: *mut c_void,
) -> Result<impl Fn(f64, &mut [f64]) -> bool> {
    let callback = callback.ok_or_else(|| error!(NullPointer, "{name} is NULL"))?;
    Ok(move |x, values: &mut [f64]| {
        in_host(|| unsafe { callback(x, values.as_mut_ptr(), context) }) != 0
    })
}

pub(crate) fn check_reserved(reserved: i32) -> Result<()> {
    ensure!(reserved == 0, BadOption, "reserved = {reserved} is not 0");
    Ok(())
}
