//! The handle API for C: pointers in, slices out, no mathematics.
//!
//! The doc comments here address the C reader and become `include/shinai.h` (`make bindings`),
//! in the order of these modules. Every function asks one thing of its caller: a pointer is
//! null, or valid for the length that its comment gives.

#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

pub mod version;

pub mod status;

mod support;

pub mod choices;

pub mod report;

mod curves;

mod methods;

pub mod surface;

pub mod patch;

pub mod table;

pub mod one_point;

pub mod kernel;

pub mod dierckx;

pub mod saved;

pub mod packed;

pub use curves::{calculus, convert, curve, geometry, uncertainty};
pub use methods::{approximate, fit, interpolate, local, lspline, nonlinear, smooth};
pub(crate) use support::{float_mode, guard, panics, pointers, thread_word};
