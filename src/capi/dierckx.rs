//! Fitting by Dierckx's method.
