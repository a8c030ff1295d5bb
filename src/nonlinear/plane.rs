//! Vectors of the plane.

use crate::linalg::plane::dot;
pub use crate::linalg::plane::{Flat as PlaneVector, cross, turned};

/// `a + factor * b`.
#[inline]
pub fn moved(a: PlaneVector, factor: f64, b: PlaneVector) -> PlaneVector {
    [a[0] + factor * b[0], a[1] + factor * b[1]]
}

/// The unit vector at this angle.
#[inline]
pub fn heading(angle: f64) -> PlaneVector {
    let (sin, cos) = angle.sin_cos();
    [cos, sin]
}

/// The angle from `a` to `b`, between -pi and pi.
pub fn angle_between(a: PlaneVector, b: PlaneVector) -> f64 {
    cross(a, b).atan2(dot(a, b))
}

/// The point at `u` of a Bezier curve with at most six control points.
pub fn bezier_point(points: &[PlaneVector], u: f64) -> PlaneVector {
    let mut work = [[0.0; 2]; 6];
    work[..points.len()].copy_from_slice(points);
    for len in (1..points.len()).rev() {
        (0..len).for_each(|i| work[i] = moved(work[i], u, moved(work[i + 1], -1.0, work[i])));
    }
    work[0]
}
