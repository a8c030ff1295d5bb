//! Arrays that are owned or packed.

use super::packer::{Pack, Packer, beyond};
use std::fmt::{self, Debug};
use std::ops::{Deref, DerefMut};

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
        let byte = packer.copy(self);
        Self(Items::Packed { offset: packer.offset_from(self, byte), len: self.len() })
    }
}
