//! Tables that are made on demand.

use super::packer::{Pack, Packer};
use crate::Result;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A table that speeds evaluation, made once there is the demand to pay for it. In a block it is
/// there from the start, or never.
#[derive(Debug)]
pub(crate) struct Lazy<T> {
    table: OnceLock<T>,
    demand: AtomicUsize,
    is_packed: bool,
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self { table: OnceLock::new(), demand: AtomicUsize::new(0), is_packed: false }
    }
}

impl<T> Lazy<T> {
    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        self.table.get()
    }

    /// The table, if there is one or the demand has now reached its `price`.
    #[inline(always)]
    pub fn demand(
        &self,
        more: usize,
        price: usize,
        make: impl FnOnce() -> Result<T>,
    ) -> Option<&T> {
        let table = self.get();
        if table.is_some() || self.is_packed {
            return table;
        }
        if self.demand.fetch_add(more, Ordering::Relaxed).saturating_add(more) < price {
            return None;
        }
        // Without memory for the table, evaluation is slower and no less right.
        self.demand.store(0, Ordering::Relaxed);
        make().ok().map(|table| self.table.get_or_init(|| table))
    }
}

unsafe impl<T: Pack> Pack for Lazy<T> {
    unsafe fn pack(&self, packer: &mut Packer) -> Self {
        let table =
            self.get().map_or_else(OnceLock::new, |table| unsafe { table.pack(packer) }.into());
        Self { table, demand: AtomicUsize::new(0), is_packed: true }
    }
}
