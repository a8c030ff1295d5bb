//! Status numbers, which never change, and the message that goes with them.

use crate::{ErrorKind, ShortfallKind};
use libc::c_char;

/// What a call did: 0, done; positive, a usable result that falls short; negative, no result.
/// `shinai_last_error` explains any status but 0.
pub type shinai_status = i32;

/// Done.
pub const SHINAI_OK: shinai_status = 0;
/// The target is out of reach; the result is the closest to it.
pub const SHINAI_TARGET_NOT_REACHED: shinai_status = 1;
/// A limit on knots or iterations ended the search; the result is the best so far.
pub const SHINAI_LIMIT_REACHED: shinai_status = 2;
/// The data had to be scaled before a solution existed; the report gives the scale.
pub const SHINAI_SCALED: shinai_status = 3;
/// The progress callback ended the search; the result is the best so far.
pub const SHINAI_CANCELLED: shinai_status = 4;
/// The result is that of a simpler method, which the message names.
pub const SHINAI_FALLBACK: shinai_status = 5;
/// A small penalty settled what the data left open.
pub const SHINAI_REGULARIZED: shinai_status = 6;
/// A required pointer is NULL.
pub const SHINAI_ERROR_NULL_POINTER: shinai_status = -1;
/// A count, a dimension or a struct's size is zero, inconsistent or beyond the limits.
pub const SHINAI_ERROR_BAD_SIZE: shinai_status = -2;
/// The degree is out of range, or does not suit the request.
pub const SHINAI_ERROR_BAD_DEGREE: shinai_status = -3;
/// A number is NaN or infinite.
pub const SHINAI_ERROR_NOT_FINITE: shinai_status = -4;
/// A finite argument is out of range.
pub const SHINAI_ERROR_BAD_VALUE: shinai_status = -5;
/// An option is unknown or conflicts with another.
pub const SHINAI_ERROR_BAD_OPTION: shinai_status = -6;
/// The method needs more distinct points.
pub const SHINAI_ERROR_TOO_FEW_POINTS: shinai_status = -7;
/// Two points to interpolate share a site and differ in value.
pub const SHINAI_ERROR_TIED_SITES: shinai_status = -8;
/// Knots are out of order, out of range or repeated too often.
pub const SHINAI_ERROR_BAD_KNOTS: shinai_status = -9;
/// The data and conditions do not determine a spline.
pub const SHINAI_ERROR_UNDETERMINED: shinai_status = -10;
/// A query lies outside the domain, where it has no value.
pub const SHINAI_ERROR_OUT_OF_DOMAIN: shinai_status = -11;
/// An output array is too short; nothing was written to it.
pub const SHINAI_ERROR_BUFFER_TOO_SMALL: shinai_status = -12;
/// The operation does not apply to this kind of curve or surface.
pub const SHINAI_ERROR_UNSUPPORTED: shinai_status = -13;
/// The result does not fit in double precision.
pub const SHINAI_ERROR_OVERFLOW: shinai_status = -14;
/// An allocation failed.
pub const SHINAI_ERROR_OUT_OF_MEMORY: shinai_status = -15;
/// A fault in the library was caught. Please report it, with the message.
pub const SHINAI_ERROR_INTERNAL: shinai_status = -16;

pub(crate) fn of_shortfall(kind: ShortfallKind) -> shinai_status {
    match kind {
        ShortfallKind::TargetNotReached => SHINAI_TARGET_NOT_REACHED,
        ShortfallKind::LimitReached => SHINAI_LIMIT_REACHED,
        ShortfallKind::Scaled => SHINAI_SCALED,
        ShortfallKind::Cancelled => SHINAI_CANCELLED,
        ShortfallKind::Fallback => SHINAI_FALLBACK,
        ShortfallKind::Regularized => SHINAI_REGULARIZED,
    }
}

pub(crate) fn of_error(kind: ErrorKind) -> shinai_status {
    match kind {
        ErrorKind::NullPointer => SHINAI_ERROR_NULL_POINTER,
        ErrorKind::BadSize => SHINAI_ERROR_BAD_SIZE,
        ErrorKind::BadDegree => SHINAI_ERROR_BAD_DEGREE,
        ErrorKind::NotFinite => SHINAI_ERROR_NOT_FINITE,
        ErrorKind::BadValue => SHINAI_ERROR_BAD_VALUE,
        ErrorKind::BadOption => SHINAI_ERROR_BAD_OPTION,
        ErrorKind::TooFewPoints => SHINAI_ERROR_TOO_FEW_POINTS,
        ErrorKind::TiedSites => SHINAI_ERROR_TIED_SITES,
        ErrorKind::BadKnots => SHINAI_ERROR_BAD_KNOTS,
        ErrorKind::Undetermined => SHINAI_ERROR_UNDETERMINED,
        ErrorKind::OutOfDomain => SHINAI_ERROR_OUT_OF_DOMAIN,
        ErrorKind::BufferTooSmall => SHINAI_ERROR_BUFFER_TOO_SMALL,
        ErrorKind::Unsupported => SHINAI_ERROR_UNSUPPORTED,
        ErrorKind::Overflow => SHINAI_ERROR_OVERFLOW,
        ErrorKind::OutOfMemory => SHINAI_ERROR_OUT_OF_MEMORY,
        ErrorKind::Internal => SHINAI_ERROR_INTERNAL,
    }
}

/// The message that goes with the last status returned on this thread, such as
/// "x[3] = 2 repeats x[2] with a different y"; indices start at 0. It is empty after SHINAI_OK
/// and never NULL. The text is valid until this thread's next call that returns a status.
#[unsafe(no_mangle)]
pub extern "C" fn shinai_last_error() -> *const c_char {
    super::support::message::message()
}
