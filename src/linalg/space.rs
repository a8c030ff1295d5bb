//! Points and directions in space.

use super::scale::norm;

pub type Vector = [f64; 3];

#[inline]
pub fn vector(values: &[f64]) -> Vector {
    [values[0], values[1], values[2]]
}

#[inline]
pub fn minus(a: Vector, b: Vector) -> Vector {
    plus(a, -1.0, b)
}

/// `a` plus `factor` times `b`.
#[inline]
pub fn plus(a: Vector, factor: f64, b: Vector) -> Vector {
    [0, 1, 2].map(|d| a[d] + factor * b[d])
}

#[inline]
pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline]
pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The unit vector along one that is finite and not zero.
#[inline]
pub fn normalised(a: Vector) -> Option<Vector> {
    let length = norm(&a);
    length.is_normal().then(|| a.map(|part| part / length))
}

/// As [`normalised`], but zero if there is none.
#[inline]
pub fn unit(a: Vector) -> Vector {
    normalised(a).unwrap_or([0.0; 3])
}
