//! Splines for interpolation, smoothing and fitting, behind a C ABI.
//!
//! ```
//! use shinai::BSpline;
//!
//! let line = BSpline::new(1, 1, vec![0.0, 0.0, 2.0, 2.0], vec![1.0, 5.0])?;
//! let mut y = [0.0];
//! shinai::Curve::new(line).eval(&[0.5], 0, &mut y)?;
//! assert_eq!(y, [2.0]);
//! # Ok::<(), shinai::Error>(())
//! ```
//!
//! No function prints, aborts or starts a thread, and a failed allocation is an [`Error`].

#![cfg_attr(not(test), deny(clippy::disallowed_macros, clippy::disallowed_methods))]
#![warn(missing_docs)]

// Each layer uses only those before it.
#[macro_use]
mod error;

#[macro_use]
pub mod simd;

#[macro_use]
mod order;

pub mod limits;

pub mod memory;

mod function;
mod progress;

pub mod linalg;

pub mod spline;

pub mod data;

pub mod interpolate;
mod least_squares;

mod robust;

mod uncertainty;

pub mod smooth;

pub mod fit;

pub mod surface;

pub mod patch;

pub mod table;

pub mod dierckx;

pub mod lspline;

pub mod nonlinear;

mod saved;

pub mod capi;

pub mod legacy;

pub use data::{Data, Parameterization};
pub use error::{Error, ErrorKind, Result, Shortfall, ShortfallKind};
pub use function::Function;
pub use progress::Progress;
pub use spline::{BSpline, Curve, Extrapolation, Report};
