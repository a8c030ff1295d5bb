//! Least-squares splines, and the choice of their knots.
