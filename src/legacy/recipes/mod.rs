//! Cubic splines with the argument lists of Press and others, Numerical Recipes in Fortran 77.

mod evaluate;
mod prepare;
