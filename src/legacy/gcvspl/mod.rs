//! Smoothing by generalised cross-validation. See Woltring, "A Fortran package for generalized,
//! cross-validatory spline smoothing and differentiation" (1986), and Hutchinson, "Algorithm 642: a
//! fast procedure for calculating minimum cross-validation cubic smoothing splines" (1986).

mod basis;
mod cubic;
mod flag;
mod search;
mod smooth;
