//! Fronts on the unit square, for the search for curved knot lines.

pub type Shape = fn(f64, f64) -> f64;

fn step(distance: f64, width: f64) -> f64 {
    (1.0 + (distance / width).tanh()) / 2.0
}

pub fn parabola(x: f64, y: f64) -> f64 {
    step(x - 0.25 - 0.5 * y * y, 0.015) + 0.3 * x * y
}

pub fn wave(x: f64, y: f64) -> f64 {
    step(x - 0.5 - 0.15 * (7.0 * y).sin(), 0.02) + 0.2 * x - 0.3 * y * y
}

pub fn ridge(x: f64, y: f64) -> f64 {
    (1.0 - 0.4 * y) * (-((x - 0.3 - 1.6 * y * (1.0 - y)) / 0.03).powi(2)).exp() + 0.2 * x
}

pub fn diagonal(x: f64, y: f64) -> f64 {
    step(x + 0.3 - 1.5 * y, 0.025) + 0.3 * (2.0 * x + y).sin()
}

pub fn fault(x: f64, y: f64) -> f64 {
    f64::from(x > 0.3 + 0.3 * y + 0.2 * y * y * y) + 0.3 * x * y
}

pub fn two_fronts(x: f64, y: f64) -> f64 {
    step(x - 0.15 - 0.25 * y * y, 0.015) - 0.7 * step(x - 0.85 + 0.25 * y, 0.02)
}

pub fn ring(x: f64, y: f64) -> f64 {
    0.5 * (((x - 0.5).hypot(y - 0.5) - 0.3) / 0.015).tanh()
}

pub fn crossing(x: f64, y: f64) -> f64 {
    0.5 * ((x - 0.35 - 0.3 * y * y) / 0.015).tanh()
        + 0.4 * ((y - 0.4 - 0.15 * (3.0 * x).sin()) / 0.015).tanh()
}

/// Other fronts that cross.
pub const PAIRS: [(&str, Shape); 6] = [
    ("two diagonals", |x, y| step(x - 0.1 - 0.8 * y, 0.02) + 0.7 * step(y - 0.9 + 0.9 * x, 0.02)),
    ("a wave and an arch", |x, y| {
        step(x - 0.5 - 0.12 * (6.0 * y).sin(), 0.02)
            - 0.8 * step(y - 0.3 - 1.2 * x * (1.0 - x), 0.015)
    }),
    ("a ridge and a step", |x, y| {
        0.8 * (-((x - 0.7 + 0.4 * y * y) / 0.035).powi(2)).exp() + step(y - 0.3 - 0.35 * x, 0.015)
    }),
    ("a corner", |x, y| {
        step(x - 0.6 + 0.3 * y * y, 0.015) * step(y - 0.25 - 0.4 * x * x, 0.02) + 0.3 * x * y
    }),
    ("strong and faint, on a slope", |x, y| {
        let fronts = step(x - 0.3 - 0.4 * y, 0.015) + 0.2 * step(y - 0.7 + 0.4 * x * x, 0.015);
        fronts + 0.4 * (2.0 * x + y).sin()
    }),
    ("at a sharp angle", |x, y| {
        step(x - 0.25 - 0.5 * y, 0.02) + 0.8 * step(x - 0.8 + 0.5 * y + 0.1 * y * y, 0.02)
    }),
];
