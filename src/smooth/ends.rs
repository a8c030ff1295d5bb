//! End conditions.

/// What is given at one end, with a number for each coordinate. With neither, the end is free.
#[derive(Clone, Copy, Debug, Default)]
pub struct End<'a> {
    /// The value, which is otherwise smoothed like the rest.
    pub value: Option<&'a [f64]>,
    /// The first derivative. Without one, a cubic's second derivative is zero.
    pub slope: Option<&'a [f64]>,
}

impl End<'_> {
    pub(super) const NAMES: [&'static str; 2] = ["start", "end"];
}
