//! Linear interpolation in a sorted list.

/// The gap of a sorted `list` that holds `value`, or the nearest, and the share of the way across.
pub fn locate(list: &[f64], value: f64) -> (usize, f64) {
    let gap = list[1..list.len() - 1].partition_point(|&item| item <= value);
    let along = (value - list[gap]) / (list[gap + 1] - list[gap]);
    (gap, if along > 0.0 { along.min(1.0) } else { 0.0 })
}

/// The value in the polygon through `to` at the place where that through `from` has `value`.
pub fn look_up(from: &[f64], to: &[f64], value: f64) -> f64 {
    let (gap, along) = locate(from, value);
    to[gap] + along * (to[gap + 1] - to[gap])
}
