//! Fitting curves under conditions: on their ends, or on their convexity.

pub(super) mod convex;
mod ends;
