//! The classic Fortran routines: old argument lists over the same core.
//!
//! Each routine is one function, generic in its precision, that [`export!`] exports as
//! `shinai_FAMILY_NAME` and `shinai_FAMILY_NAME_r4`. Each family's `routines.txt` gives the C
//! header and the forwarders that carry the classic symbols (see `tools/drop_ins.awk`).
//!
//! A routine is `unsafe` as a whole, and asks one thing of its caller: every argument is valid
//! for the size that the header gives it. Arguments may alias each other.

#![allow(unsafe_code, unsafe_op_in_unsafe_fn, clippy::too_many_arguments)]

/// Exports `NAME::<f64>` and `NAME::<f32>`; `export!(double ...)` exports only the first.
/// The arguments' types come from the function, and `-> R` marks one that returns a real.
macro_rules! export {
    (@as $suffix:literal, $real:ty, $family:ident: $name:ident($($arg:ident),+) $(-> $result:ident)?) => {
        const _: () = {
            type R = $real;
            #[unsafe(export_name = concat!("shinai_", stringify!($family), "_", stringify!($name), $suffix))]
            unsafe extern "C" fn exported($($arg: *mut ()),+) $(-> $result)? {
                $name::<R>($($crate::legacy::arguments::Arg::new($arg)),+)
            }
        };
    };
    (double $family:ident: $($signature:tt)+) => {
        export!(@as "", f64, $family: $($signature)+);
    };
    ($family:ident: $($signature:tt)+) => {
        export!(@as "", f64, $family: $($signature)+);
        export!(@as "_r4", f32, $family: $($signature)+);
    };
}

mod arguments;
mod checks;
mod guard;
mod interval;
mod scratch;
mod screen;

mod cline;
mod fitpack;
mod pppack;
