//! The handle API for C: pointers in, slices out, no mathematics.
//!
//! The doc comments here address the C reader and become `include/shinai.h` (`make bindings`),
//! in the order of these modules. Every function asks one thing of its caller: a pointer is
//! null, or valid for the length that its comment gives.

#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

pub mod version;

pub mod status;

pub(crate) mod float_mode;
pub(crate) mod guard;
pub(crate) mod pointers;

pub mod choices;

pub mod report;

pub mod curve;

pub mod calculus;

pub mod convert;

pub mod geometry;

pub mod interpolate;

pub mod smooth;

pub mod fit;

pub mod lspline;

pub mod nonlinear;

pub mod surface;

pub mod dierckx;

pub mod packed;
