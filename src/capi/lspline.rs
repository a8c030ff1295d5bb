//! Tension, trigonometric and other L-splines.
