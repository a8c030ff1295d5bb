//! Vectors of the plane, which are also turns and scalings, as complex numbers are.

pub type Flat = [f64; 2];

#[inline]
pub fn plus(a: Flat, b: Flat) -> Flat {
    [a[0] + b[0], a[1] + b[1]]
}

#[inline]
pub fn minus(a: Flat, b: Flat) -> Flat {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline]
pub fn dot(a: Flat, b: Flat) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

#[inline]
pub fn cross(a: Flat, b: Flat) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// `a`, turned and scaled as `by` is from the first axis.
#[inline]
pub fn turned(a: Flat, by: Flat) -> Flat {
    [a[0] * by[0] - a[1] * by[1], a[0] * by[1] + a[1] * by[0]]
}

/// The turn from `a` to `b`, times their lengths.
#[inline]
pub fn turn_between(a: Flat, b: Flat) -> Flat {
    [dot(a, b), cross(a, b)]
}

/// The vector of length 1 in this direction; the first axis if there is none.
#[inline]
pub fn unit(a: Flat) -> Flat {
    let length = dot(a, a).sqrt();
    if length > 0.0 { a.map(|x| x / length) } else { [1.0, 0.0] }
}
