//! Allocation that returns an error instead of aborting the host.
//!
//! The library allocates only through this module; `clippy.toml` bans the other ways.
//! `Vec::clone` aborts too and cannot be banned: use [`copied`].

#![doc(hidden)]
#![allow(clippy::disallowed_methods)]

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod huge_pages;

use crate::{Error, Result};
use std::mem::MaybeUninit;

#[cold]
fn exhausted<T>(len: usize) -> Error {
    error!(OutOfMemory, "out of memory for {len} items of {} bytes", size_of::<T>())
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[inline(always)]
fn prefer_huge_pages<T>(block: &mut [MaybeUninit<T>]) {
    if size_of_val(block) >= huge_pages::WORTHWHILE {
        huge_pages::ask_for(block);
    }
}

#[cfg(not(all(target_os = "linux", target_arch = "x86_64")))]
fn prefer_huge_pages<T>(_block: &mut [MaybeUninit<T>]) {}

/// An empty vector with room for `capacity` items.
#[inline]
pub fn reserved<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity).map_err(|_| exhausted::<T>(capacity))?;
    prefer_huge_pages(items.spare_capacity_mut());
    Ok(items)
}

/// `len` copies of `value`.
#[inline]
pub fn filled<T: Copy>(len: usize, value: T) -> Result<Vec<T>> {
    let mut items = reserved(len)?;
    items.resize(len, value);
    Ok(items)
}

/// `len` zeros.
#[inline]
pub fn zeros(len: usize) -> Result<Vec<f64>> {
    filled(len, 0.0)
}

/// A copy of `items`.
pub fn copied<T: Copy>(items: &[T]) -> Result<Vec<T>> {
    let mut copy = reserved(items.len())?;
    copy.extend_from_slice(items);
    Ok(copy)
}

/// The items of an iterator.
#[inline(always)]
pub fn collected<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let items = items.into_iter();
    let mut all = reserved(items.size_hint().0)?;
    all.try_extend(items)?;
    Ok(all)
}

/// The growing operations of a vector.
pub trait TryGrow<T> {
    /// Makes room for `additional` more items.
    fn try_room(&mut self, additional: usize) -> Result<()>;
    /// As `Vec::push`.
    fn try_push(&mut self, item: T) -> Result<()>;
    /// As `Vec::insert`.
    fn try_insert(&mut self, index: usize, item: T) -> Result<()>;
    /// As `Vec::extend`.
    fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()>;
    /// As `Vec::resize`.
    fn try_resize(&mut self, len: usize, value: T) -> Result<()>
    where
        T: Copy;
}

impl<T> TryGrow<T> for Vec<T> {
    #[inline(always)]
    fn try_room(&mut self, additional: usize) -> Result<()> {
        if additional <= self.capacity() - self.len() {
            return Ok(());
        }
        let len = self.len().saturating_add(additional);
        self.try_reserve(additional).map_err(|_| exhausted::<T>(len))
    }

    #[inline(always)]
    fn try_push(&mut self, item: T) -> Result<()> {
        self.try_room(1)?;
        self.push(item);
        Ok(())
    }

    fn try_insert(&mut self, index: usize, item: T) -> Result<()> {
        self.try_room(1)?;
        self.insert(index, item);
        Ok(())
    }

    #[inline(always)]
    fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        let mut items = items.into_iter();
        let (least, most) = items.size_hint();
        self.try_room(least)?;
        if most != Some(least) {
            return items.try_for_each(|item| self.try_push(item));
        }
        self.extend(items);
        Ok(())
    }

    fn try_resize(&mut self, len: usize, value: T) -> Result<()>
    where
        T: Copy,
    {
        self.try_room(len.saturating_sub(self.len()))?;
        self.resize(len, value);
        Ok(())
    }
}
