//! Fitting curves under conditions: on their ends, or on their convexity.

mod convex;
mod ends;
