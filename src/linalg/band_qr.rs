//! Least squares with a band matrix, by orthogonal factorisation.
