//! Summaries that spare a small query a pass over the whole spline.

use super::array::Array;
use super::packer::{Pack, Packer};
use crate::Result;
use std::borrow::Cow;
use std::sync::OnceLock;

/// Numbers that are worked out from a spline on first use. They are few beside the spline's own,
/// so a block takes them along; it is never written to, so they must be made before packing.
#[derive(Debug, Default)]
pub(crate) struct Summary {
    numbers: OnceLock<Array<f64>>,
    is_packed: bool,
    stays_behind: bool,
}

impl Summary {
    /// One that no block takes along, for numbers that are seldom worth their time.
    pub fn staying_behind() -> Self {
        Self { stays_behind: true, ..Self::default() }
    }

    /// Whether it is one of those.
    pub fn stays_behind(&self) -> bool {
        self.stays_behind
    }

    /// Whether each use must make the numbers again.
    pub fn is_left_out(&self) -> bool {
        self.is_packed && self.stays_behind
    }

    /// The numbers. Threads that find none each make them, and the first to finish leaves its own.
    pub fn get_or_make(&self, make: impl FnOnce() -> Result<Vec<f64>>) -> Result<Cow<'_, [f64]>> {
        if let Some(numbers) = self.numbers.get() {
            return Ok(Cow::Borrowed(numbers));
        }
        let made = make()?;
        if self.is_packed {
            return Ok(Cow::Owned(made));
        }
        Ok(Cow::Borrowed(self.numbers.get_or_init(|| made.into())))
    }
}

unsafe impl Pack for Summary {
    unsafe fn pack(&self, packer: &mut Packer) -> Self {
        let taken = self.numbers.get().filter(|_| !self.stays_behind);
        let numbers =
            taken.map_or_else(OnceLock::new, |numbers| unsafe { numbers.pack(packer) }.into());
        Self { numbers, is_packed: true, ..*self }
    }
}
