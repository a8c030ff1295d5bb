//! Arrays that are reached without a branch, for calls on one point.

use super::packer::{Pack, Packer};
use std::fmt::{self, Debug};
use std::ops::Deref;
use std::ptr::{from_ref, with_exposed_provenance};

/// As an [`Array`](super::Array) that never changes. Its items start at `offset` plus the bits of
/// its own address that are in `mask`: none if it owns them, and all in a block.
pub(crate) struct Fixed<T> {
    mask: usize,
    offset: usize,
    len: usize,
    _owned: Vec<T>,
}

impl<T> Deref for Fixed<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        let start = (from_ref(self).expose_provenance() & self.mask) + self.offset;
        // SAFETY: that is the vector's address, or where `pack` wrote the items in this block.
        unsafe {
            std::hint::assert_unchecked(start != 0);
            std::slice::from_raw_parts(with_exposed_provenance(start), self.len)
        }
    }
}

impl<T> From<Vec<T>> for Fixed<T> {
    fn from(items: Vec<T>) -> Self {
        Self {
            mask: 0,
            offset: items.as_ptr().expose_provenance(),
            len: items.len(),
            _owned: items,
        }
    }
}

impl<T: Debug> Debug for Fixed<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self[..].fmt(f)
    }
}

unsafe impl<T: Copy> Pack for Fixed<T> {
    unsafe fn pack(&self, packer: &mut Packer) -> Self {
        let byte = packer.copy(self);
        let offset = packer.offset_from(self, byte);
        Self { mask: usize::MAX, offset, len: self.len, _owned: Vec::new() }
    }
}
