//! The classic Fortran routines: old argument lists over the same core.
//!
//! # Declaring a routine
//!
//! A routine is one function, generic in its precision, anywhere in its family's folder:
//!
//! ```text
//! classic!(
//!     /// The comment of the C header.
//!     #[export(pppack)]
//!     unsafe fn bchslv<R: RealKind>(w: In<R>, nbands: In<Int>, nrow: In<Int>, b: Out<R>) { ... }
//! );
//! ```
//!
//! That is its only declaration. The macro exports it, and `make bindings` writes from it the
//! family's header in `include/`, and the forwarders and the list of symbols in `tools/drop-ins/`.
//!
//! An argument is `In<T>` if it is only read, and `Out<T>` if it is written or is work space, where
//! `T` is `R`, `Int` or `Logical`. `External<R>` is a callback. A result is one of those `T`. The
//! header drops the underscore before the name of an unused argument.
//!
//! | `#[export(...)]` | in double | in single |
//! |---|---|---|
//! | `EDITION` | `shinai_EDITION_NAME` | `shinai_EDITION_NAME_r4` |
//! | `EDITION, double` | `shinai_EDITION_NAME` | none |
//! | `EDITION, single = OTHER` | `shinai_EDITION_NAME` | `shinai_EDITION_OTHER` |
//!
//! A routine is `unsafe` as a whole, and asks one thing of its caller: every argument is valid
//! for the size that the header gives it. Arguments may alias each other.
//!
//! # Guarding it
//!
//! A new routine takes the ordinary guard, `guarded`. One that evaluates a single point may follow
//! the one-point rule instead: it does not allocate or panic, touches the message only when it
//! fails, uses the host's rounding, and raises no invalid, zero or overflow trap on valid input.
//! `support/one_point.rs` has the checks that keep bad input from trapping too.
//! The three-pass screen of `support/screen.rs` gains no more users.
//!
//! # Families and editions
//!
//! A family is a folder with a `family.toml`, and has one header. An edition is a set of its
//! routines, named `FAMILY` or `FAMILY_SOMETHING`, as its libraries are.
//!
//! | key | meaning |
//! |---|---|
//! | `about` | the header's opening comment |
//! | `order` | optional: the routines that come first in each edition; the rest follow by file |
//! | `library.name` | the drop-in library is `libshinai_NAME` |
//! | `library.about` | a few words for the header's list of libraries |
//! | `library.editions` | what it holds; a later edition replaces an earlier one's routines by name |
//! | `library.precision` | `"double"` or `"single"`; without it, both, under their own names |
//! | `library.alias` | optional: a suffix with which each routine is exported again |

#![allow(unsafe_code, unsafe_op_in_unsafe_fn, clippy::too_many_arguments)]

#[macro_use]
mod support;

mod cline;
mod fitpack;
mod fmm;
mod gcvspl;
mod pppack;
mod recipes;
mod slatec;
