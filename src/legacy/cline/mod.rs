//! Cline's splines under tension, as in NCAR's ngmath. `routines.txt` describes each routine.
//!
//! Their tension `sigma` is in units of the mean span, and `xp` and `yp` hold second derivatives.

mod evaluate;
mod piece;
mod prepare;

/// The core's tension, in units of 1/x, on `spans` spans of the given total length.
#[inline(always)]
fn tension(sigma: f64, spans: usize, length: f64) -> f64 {
    if sigma == 0.0 { 0.0 } else { sigma.abs() * f64::from(spans as i32) / length }
}
