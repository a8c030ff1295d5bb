//! Dierckx's way of choosing knots and smoothing on them.
