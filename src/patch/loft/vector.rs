//! Points and directions in space.

use crate::linalg::scale::norm;

pub type Vector = [f64; 3];

pub fn vector(values: &[f64]) -> Vector {
    [values[0], values[1], values[2]]
}

pub fn minus(a: Vector, b: Vector) -> Vector {
    plus(a, -1.0, b)
}

/// `a` plus `factor` times `b`.
pub fn plus(a: Vector, factor: f64, b: Vector) -> Vector {
    [0, 1, 2].map(|d| a[d] + factor * b[d])
}

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The direction of a vector, or zero if it has none.
pub fn unit(a: Vector) -> Vector {
    let length = norm(&a);
    if length.is_normal() { a.map(|part| part / length) } else { [0.0; 3] }
}
