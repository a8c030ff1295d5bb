//! Failures and shortfalls, each with a message that names its cause.

use std::fmt::{self, Write};

/// The result of anything that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A required pointer is null.
    NullPointer,
    /// A count or dimension is zero, inconsistent or beyond the limits.
    BadSize,
    /// The degree is out of range, or does not suit the request.
    BadDegree,
    /// A number is NaN or infinite.
    NotFinite,
    /// A finite argument is out of range.
    BadValue,
    /// An option is unknown or conflicts with another.
    BadOption,
    /// The method needs more distinct points.
    TooFewPoints,
    /// Two points share a site and differ in value.
    TiedSites,
    /// Knots are out of order, out of range or repeated too often.
    BadKnots,
    /// The data and conditions do not determine a spline.
    Undetermined,
    /// A query lies outside the domain.
    OutOfDomain,
    /// An output array is too short.
    BufferTooSmall,
    /// The operation does not apply to this kind of curve or surface.
    Unsupported,
    /// The result does not fit in double precision.
    Overflow,
    /// An allocation failed.
    OutOfMemory,
    /// A fault in the library.
    Internal,
}

/// How a usable result falls short of the request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShortfallKind {
    /// The target is out of reach; this is the closest result.
    TargetNotReached,
    /// A limit on knots or iterations ended the search.
    LimitReached,
    /// The data had to be scaled before a solution existed.
    Scaled,
    /// The progress callback ended the search; this is the best result so far.
    Cancelled,
    /// A simpler method's result is returned instead.
    Fallback,
    /// A small penalty settled what the data left open.
    Regularized,
}

/// A kind and its message. Making one never aborts: without memory the message is generic.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.message())]
pub struct Notice<Kind> {
    kind: Kind,
    message: String,
}

/// A failure: there is no result.
pub type Error = Notice<ErrorKind>;

/// A caveat that comes with a usable result.
pub type Shortfall = Notice<ShortfallKind>;

pub(crate) const MESSAGE_CAPACITY: usize = 384;

impl<Kind> Notice<Kind> {
    #[cold]
    pub(crate) fn new(kind: Kind, text: fmt::Arguments) -> Self {
        let mut message = String::new();
        if message.try_reserve_exact(MESSAGE_CAPACITY).is_ok() {
            // An overlong message is cut short, which is all that this can report.
            let _ = WithinCapacity(&mut message).write_fmt(text);
        }
        Self { kind, message }
    }

    /// What happened.
    pub fn kind(&self) -> Kind
    where
        Kind: Copy,
    {
        self.kind
    }

    /// The cause, with the argument, the index and the value where they apply.
    pub fn message(&self) -> &str {
        if self.message.is_empty() { "out of memory" } else { &self.message }
    }
}

struct WithinCapacity<'a>(&'a mut String);

impl Write for WithinCapacity<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.0.len() + text.len() > self.0.capacity() {
            return Err(fmt::Error);
        }
        self.0.push_str(text);
        Ok(())
    }
}

/// Shows a number in a message: every digit that matters, and an exponent when it is far from 1.
#[derive(Clone, Copy)]
pub(crate) struct Number(pub f64);

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0 == 0.0 || (1e-4..1e15).contains(&self.0.abs()) {
            write!(f, "{}", self.0)
        } else {
            write!(f, "{:e}", self.0)
        }
    }
}

/// Makes an [`Error`]: `error!(BadValue, "s = {} is negative", Number(s))`.
macro_rules! error {
    ($kind:ident, $($text:tt)+) => {
        $crate::Error::new($crate::ErrorKind::$kind, format_args!($($text)+))
    };
}

/// Returns an [`Error`] unless the condition holds. A comparison with NaN does not hold.
macro_rules! ensure {
    ($condition:expr, $kind:ident, $($text:tt)+) => {{
        let holds: bool = $condition;
        if !holds {
            return Err(error!($kind, $($text)+));
        }
    }};
}

/// Makes a [`Shortfall`], as `error!` makes an [`Error`].
macro_rules! shortfall {
    ($kind:ident, $($text:tt)+) => {
        $crate::Shortfall::new($crate::ShortfallKind::$kind, format_args!($($text)+))
    };
}
