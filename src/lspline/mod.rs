//! L-splines: under tension, trigonometric, and for any constant coefficients.
