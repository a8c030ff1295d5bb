//! The stored format of curves, surfaces and tables, which `docs/saving.md` specifies.
//!
//! Every release must open what any earlier one saved. So nothing here follows the layout of a
//! struct, and no number of the format ever changes its meaning. A loaded spline passes the checks
//! of one that a caller gives by its parts.

mod checksum;
mod curve;
mod error_model;
mod frame;
mod lspline;
mod parts;
mod section;
mod surface;
mod table;
mod words;

pub(crate) use frame::{Saved, load, saved_len, write};

use crate::memory::filled;
use crate::spline::surface::Surface;
use crate::spline::table::Table;
use crate::{Curve, Result};

macro_rules! save_and_load {
    ($($type:ty),+) => {$(
        impl $type {
            /// The spline as bytes that every later release can load, on any machine. Like a
            /// copy, they hold all but the shortfall.
            pub fn save(&self) -> Result<Vec<u8>> {
                let mut bytes = filled(saved_len(self), 0)?;
                write(self, &mut bytes);
                Ok(bytes)
            }

            /// The spline that [`Self::save`] wrote. Damaged bytes give an error.
            pub fn load(bytes: &[u8]) -> Result<Self> {
                load(bytes)
            }
        }
    )+};
}

save_and_load!(Curve, Surface, Table);
