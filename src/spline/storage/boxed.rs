//! Trait objects that are owned or packed.

use super::packer::{Pack, Packer, beyond};
use crate::Result;
use crate::memory::{TryGrow, reserved};

/// A type that can be seen as the trait object `Dyn`.
pub(crate) trait Upcast<Dyn: ?Sized>: Send + Sync + 'static {
    fn upcast(&self) -> &Dyn;
}

/// A value of any type behind the trait object `Dyn`: on the heap, or further on in the block.
pub(crate) struct Boxed<Dyn: ?Sized + 'static>(Holder<Dyn>);

enum Holder<Dyn: ?Sized + 'static> {
    Owned(Box<dyn ArrayOfOne<Dyn>>),
    Packed { offset: usize, with_type: WithType<Dyn> },
}

type WithType<Dyn> = fn(*const u8) -> *const dyn ArrayOfOne<Dyn>;

/// An array of one, which unlike a plain value can be boxed without the risk of an abort.
trait ArrayOfOne<Dyn: ?Sized>: Send + Sync {
    fn item(&self) -> &Dyn;
    fn place(&self, packer: &mut Packer) -> (usize, WithType<Dyn>);
}

impl<Dyn: ?Sized, T: Upcast<Dyn> + Pack> ArrayOfOne<Dyn> for [T; 1] {
    fn item(&self) -> &Dyn {
        self[0].upcast()
    }

    fn place(&self, packer: &mut Packer) -> (usize, WithType<Dyn>) {
        (packer.place(self), |address| address.cast::<Self>())
    }
}

impl<Dyn: ?Sized> Boxed<Dyn> {
    pub fn new<T: Upcast<Dyn> + Pack>(value: T) -> Result<Self> {
        let mut one = reserved(1)?;
        one.try_push(value)?;
        let boxed: Box<[T; 1]> = one.try_into().ok().expect("one element");
        Ok(Self(Holder::Owned(boxed)))
    }

    fn array(&self) -> &dyn ArrayOfOne<Dyn> {
        match self.0 {
            Holder::Owned(ref boxed) => &**boxed,
            // SAFETY: `self` is in a block, where `pack` wrote a value of this type at this distance.
            Holder::Packed { offset, with_type } => unsafe { &*with_type(beyond(self, offset)) },
        }
    }

    pub fn get(&self) -> &Dyn {
        self.array().item()
    }
}

unsafe impl<Dyn: ?Sized> Pack for Boxed<Dyn> {
    unsafe fn pack(&self, packer: &mut Packer) -> Self {
        let (byte, with_type) = self.array().place(packer);
        Self(Holder::Packed { offset: packer.offset_from(self, byte), with_type })
    }
}
