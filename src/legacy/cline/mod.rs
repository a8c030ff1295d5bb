//! Cline's splines under tension, as in NCAR's ngmath. See Cline, "Scalar- and planar-valued
//! curve fitting using splines under tension" (1974).
//!
//! Their tension `sigma` is in units of the mean span, and `xp` and `yp` hold second derivatives.

mod filter;
mod function;
mod piece;
mod plane;
mod prepare;
mod sites;
mod smooth;
mod smoother;
mod surface;
mod surface_value;

use crate::legacy::support::arguments::In;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::screen::Screen;

/// The plain case is the one without tension.
#[inline(always)]
fn screened_sigma<R: RealKind>(sigma: In<R>, screen: Screen) -> Option<f64> {
    match screen {
        Screen::Plain => (sigma.get().to_bits() << 1 == 0).then_some(0.0),
        _ => screen.one(sigma.get()),
    }
}

/// The core's tension, in units of 1/x, on `spans` spans of the given total length.
#[inline(always)]
fn tension(sigma: f64, spans: usize, length: f64) -> f64 {
    if sigma == 0.0 { 0.0 } else { sigma.abs() * (spans as i64 as f64) / length }
}
