//! What every export is built from. Nothing here is in the header.

pub(crate) mod float_mode;
pub(crate) mod guard;
pub(crate) mod message;
pub(crate) mod panics;
pub(crate) mod pointers;
pub(crate) mod thread_word;
