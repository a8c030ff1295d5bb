//! What the families of classic routines share.

#[macro_use]
mod declare;

pub mod arguments;
pub mod arrays;
pub mod checks;
pub mod cubic;
pub mod guard;
pub mod interval;
pub mod one_point;
pub mod real;
pub mod scratch;
pub mod screen;
