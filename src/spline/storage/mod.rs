//! Splines packed into one block of memory, which may be copied and discarded as plain bytes.
//!
//! The block starts with the spline itself. Its arrays follow, each found by its distance from the
//! field that holds it, so any copy of the block is a spline too. A packed spline is only ever
//! borrowed: it is never moved out, changed or dropped.

#![allow(unsafe_code)]

mod array;
mod boxed;
mod fixed;
mod lazy;
mod origin;
mod packer;
mod summary;

pub use array::Array;
pub(crate) use boxed::{Boxed, Upcast};
pub(crate) use fixed::Fixed;
pub(crate) use lazy::Lazy;
pub(crate) use origin::Origin;
pub(crate) use packer::{Pack, Packer, Word, pack, packable};
pub(crate) use summary::Summary;
