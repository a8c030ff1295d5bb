//! Splines packed into one block of memory, which may be copied and discarded as plain bytes.
//!
//! The block starts with the spline itself. Its arrays follow, each found by its distance from the
//! field that holds it, so any copy of the block is a spline too. A packed spline is only ever
//! borrowed: it is never moved out, changed or dropped.

#![allow(unsafe_code)]

use super::Piecewise;
use crate::memory::{TryGrow, reserved};
use crate::{Result, Shortfall};
use std::fmt::{self, Debug};
use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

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
        unsafe impl $crate::spline::packed::Pack for $type {
            unsafe fn pack(&self, $packer: &mut $crate::spline::packed::Packer) -> Self {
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
    keeps_tables: bool,
    used: usize,
    /// From an address in the object being placed to its byte in the block.
    shift: usize,
}

/// Packs `value` into `block`, if there is one, and returns the number of words that it takes.
pub(crate) fn pack<T: Pack>(value: &T, keeps_tables: bool, block: Option<&mut [Word]>) -> usize {
    let mut packer = Packer { block, keeps_tables, used: 0, shift: 0 };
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

    /// Writes an object and all that it owns, and returns its first byte.
    fn place<T: Pack>(&mut self, value: &T) -> usize {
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
    fn offset_from<T>(&self, field: &T, byte: usize) -> usize {
        byte - address_of(field).wrapping_add(self.shift)
    }
}

#[inline(always)]
fn address_of<T>(value: &T) -> usize {
    std::ptr::from_ref(value).expose_provenance()
}

/// The memory that lies `offset` bytes beyond a field of a block.
#[inline(always)]
fn beyond<T>(field: &T, offset: usize) -> *const u8 {
    std::ptr::with_exposed_provenance(address_of(field) + offset)
}

/// An array of a spline: its own vector, or a part of its block.
pub struct Array<T>(Items<T>);

enum Items<T> {
    Owned(Vec<T>),
    Packed { offset: usize, len: usize },
}

impl<T> Deref for Array<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self.0 {
            Items::Owned(ref items) => items,
            // SAFETY: `self` is in a block, where `pack` wrote the items at this distance.
            Items::Packed { offset, len } => unsafe {
                std::slice::from_raw_parts(beyond(self, offset).cast(), len)
            },
        }
    }
}

impl<T> Array<T> {
    /// Whether it, and so the spline that holds it, is in a block.
    pub(crate) fn is_packed(&self) -> bool {
        matches!(self.0, Items::Packed { .. })
    }

    /// The vector of a spline that is being made.
    #[inline(always)]
    pub(crate) fn vector(&mut self) -> &mut Vec<T> {
        match &mut self.0 {
            Items::Owned(items) => items,
            Items::Packed { .. } => unreachable!("a packed spline is never changed"),
        }
    }
}

impl<T> DerefMut for Array<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        self.vector()
    }
}

impl<T> From<Vec<T>> for Array<T> {
    fn from(items: Vec<T>) -> Self {
        Self(Items::Owned(items))
    }
}

impl<T> Default for Array<T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<T: Debug> Debug for Array<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self[..].fmt(f)
    }
}

impl<T: PartialEq, Other: AsRef<[T]>> PartialEq<Other> for Array<T> {
    fn eq(&self, other: &Other) -> bool {
        self[..] == *other.as_ref()
    }
}

impl<T> AsRef<[T]> for Array<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<'a, T> IntoIterator for &'a Array<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

unsafe impl<T: Copy> Pack for Array<T> {
    unsafe fn pack(&self, packer: &mut Packer) -> Self {
        let (byte, address) = packer.room::<T>(self.len());
        if let Some(address) = address {
            unsafe { address.copy_from_nonoverlapping(self.as_ptr(), self.len()) };
        }
        Self(Items::Packed { offset: packer.offset_from(self, byte), len: self.len() })
    }
}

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
        let kept = self.get().filter(|_| packer.keeps_tables);
        let table = kept.map_or_else(OnceLock::new, |table| unsafe { table.pack(packer) }.into());
        Self { table, demand: AtomicUsize::new(0), is_packed: true }
    }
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

/// Pieces of any type: on the heap, or further on in the block.
pub struct BoxedPieces(Holder);

enum Holder {
    Owned(Box<dyn Single>),
    Packed { offset: usize, with_type: WithType },
}

type WithType = fn(*const u8) -> *const dyn Single;

/// An array of one, which unlike a plain value can be boxed without the risk of an abort.
trait Single: Send + Sync {
    fn pieces(&self) -> &dyn Piecewise;
    fn place(&self, packer: &mut Packer) -> (usize, WithType);
}

impl<T: Piecewise + Pack + 'static> Single for [T; 1] {
    fn pieces(&self) -> &dyn Piecewise {
        &self[0]
    }

    fn place(&self, packer: &mut Packer) -> (usize, WithType) {
        (packer.place(self), |address| address.cast::<Self>())
    }
}

impl BoxedPieces {
    pub(crate) fn new<T: Piecewise + Pack + 'static>(pieces: T) -> Result<Self> {
        let mut one = reserved(1)?;
        one.try_push(pieces)?;
        let boxed: Box<[T; 1]> = one.try_into().expect("one element");
        Ok(Self(Holder::Owned(boxed)))
    }

    fn single(&self) -> &dyn Single {
        match self.0 {
            Holder::Owned(ref boxed) => &**boxed,
            // SAFETY: `self` is in a block, where `pack` wrote pieces of this type at this distance.
            Holder::Packed { offset, with_type } => unsafe { &*with_type(beyond(self, offset)) },
        }
    }

    pub(crate) fn pieces(&self) -> &dyn Piecewise {
        self.single().pieces()
    }
}

impl Debug for BoxedPieces {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.pieces().fmt(f)
    }
}

unsafe impl Pack for BoxedPieces {
    unsafe fn pack(&self, packer: &mut Packer) -> Self {
        let (byte, with_type) = self.single().place(packer);
        Self(Holder::Packed { offset: packer.offset_from(self, byte), with_type })
    }
}
