//! Writing an object, and all that it owns, into a block.

use crate::Shortfall;
use std::mem::MaybeUninit;

/// The unit of a block, which sets its alignment.
pub(crate) type Word = MaybeUninit<i64>;

/// What can be part of a block. Implement it with `packable!`.
///
/// # Safety
/// The result owns no memory, and each of its fields is made from that same field of `self`.
pub unsafe trait Pack: Sized {
    /// Writes what `self` owns to the block, and returns what takes the place of `self` there.
    ///
    /// # Safety
    /// `self` lies within the object being placed, and the result is read only in its place.
    unsafe fn pack(&self, packer: &mut Packer) -> Self;
}

/// Implements [`Pack`], given the variants, or the fields that are not `Copy`. One that is left out
/// does not compile.
macro_rules! packable {
    (enum $type:ty { $($variant:ident),+ $(,)? }) => {
        packable!(@ $type, |this, packer| match this {
            $(Self::$variant(inner) => Self::$variant(inner.pack(packer)),)+
        });
    };
    ($type:ty { $($field:ident),+ $(,)? }) => {
        packable!(@ $type, |this, packer| Self { $($field: this.$field.pack(packer),)+ ..*this });
    };
    (@ $type:ty, |$this:ident, $packer:ident| $body:expr) => {
        #[allow(unsafe_code, clippy::needless_update)]
        unsafe impl $crate::spline::storage::Pack for $type {
            unsafe fn pack(&self, $packer: &mut $crate::spline::storage::Packer) -> Self {
                let $this = self;
                unsafe { $body }
            }
        }
    };
}
pub(crate) use packable;

/// Fills a block, or only measures it.
pub struct Packer<'a> {
    block: Option<&'a mut [Word]>,
    used: usize,
    /// From an address in the object being placed to its byte in the block.
    shift: usize,
}

/// Packs `value` into `block`, if there is one, and returns the number of words that it takes.
pub(crate) fn pack<T: Pack>(value: &T, block: Option<&mut [Word]>) -> usize {
    let mut packer = Packer { block, used: 0, shift: 0 };
    packer.place(value);
    packer.used
}

impl Packer<'_> {
    /// Takes room for `len` items, and returns its first byte and its address in the block, if any.
    fn room<T>(&mut self, len: usize) -> (usize, Option<*mut T>) {
        const { assert!(align_of::<T>() <= align_of::<Word>()) };
        let start = self.used;
        self.used += (len * size_of::<T>()).div_ceil(size_of::<Word>());
        let address = self.block.as_mut().map(|block| block[start..self.used].as_mut_ptr().cast());
        (start * size_of::<Word>(), address)
    }

    /// Writes the items of an array, and returns their first byte.
    pub(super) fn copy<T: Copy>(&mut self, items: &[T]) -> usize {
        let (byte, address) = self.room::<T>(items.len());
        if let Some(address) = address {
            // SAFETY: the room was taken for these items.
            unsafe { address.copy_from_nonoverlapping(items.as_ptr(), items.len()) };
        }
        byte
    }

    /// Writes an object and all that it owns, and returns its first byte.
    pub(super) fn place<T: Pack>(&mut self, value: &T) -> usize {
        let (byte, _) = self.room::<T>(1);
        let outer = std::mem::replace(&mut self.shift, byte.wrapping_sub(address_of(value)));
        // SAFETY: `shift` is now that of `value`, and the copy goes to the room taken for it.
        unsafe {
            let copy = value.pack(self);
            if let Some(block) = &mut self.block {
                block[..self.used].as_mut_ptr().byte_add(byte).cast::<T>().write(copy);
            }
        }
        self.shift = outer;
        byte
    }

    /// How far a byte of the block is beyond the place that `field` will have there.
    pub(super) fn offset_from<T>(&self, field: &T, byte: usize) -> usize {
        byte - address_of(field).wrapping_add(self.shift)
    }
}

#[inline(always)]
fn address_of<T>(value: &T) -> usize {
    std::ptr::from_ref(value).expose_provenance()
}

/// The memory that lies `offset` bytes beyond a field of a block.
#[inline(always)]
pub(super) fn beyond<T>(field: &T, offset: usize) -> *const u8 {
    std::ptr::with_exposed_provenance(address_of(field) + offset)
}

unsafe impl<T: Pack> Pack for Option<T> {
    unsafe fn pack(&self, packer: &mut Packer) -> Self {
        self.as_ref().map(|value| unsafe { value.pack(packer) })
    }
}

unsafe impl<T: Pack, const LEN: usize> Pack for [T; LEN] {
    unsafe fn pack(&self, packer: &mut Packer) -> Self {
        self.each_ref().map(|value| unsafe { value.pack(packer) })
    }
}

/// Like any copy, a block leaves out the shortfall.
unsafe impl Pack for Option<Shortfall> {
    unsafe fn pack(&self, _: &mut Packer) -> Self {
        None
    }
}
