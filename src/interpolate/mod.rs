//! Splines through given points.
