//! The classic Fortran routines: old argument lists over the same core.
