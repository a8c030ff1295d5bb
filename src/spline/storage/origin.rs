//! The mark that tells a usable spline from a block that another process packed.
//!
//! A block may hold addresses of code, and its layout is that of one build. So it starts with a
//! stamp that is drawn anew each time the library is loaded, and which a forked process shares.

use super::packer::{Pack, Packer};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{SystemTime, UNIX_EPOCH};

/// The mark of a spline that owns its memory. It is even, as no stamp is.
const OWNED: u64 = 0x5348_494e;

/// The stamp of this process's blocks, or [`OWNED`] until the first is packed.
static STAMP: AtomicU64 = AtomicU64::new(OWNED);

/// The first field of every spline that can be a handle.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Origin(u64);

impl Origin {
    pub const OWNED: Self = Self(OWNED);

    /// Whether the spline that starts with this is a block.
    pub fn is_packed(self) -> bool {
        self.0 != OWNED
    }

    /// Whether the spline that starts with this may be read.
    #[inline(always)]
    pub fn is_here(self) -> bool {
        self.0 == OWNED || self.0 == STAMP.load(Ordering::Relaxed)
    }
}

fn stamp() -> u64 {
    let known = STAMP.load(Ordering::Relaxed);
    if known != OWNED {
        return known;
    }
    let time = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_nanos());
    let place = (&raw const STAMP).addr() as u64;
    let fresh = (time as u64 ^ place.rotate_left(16) ^ u64::from(std::process::id()) << 40) | 1;
    let exchanged = STAMP.compare_exchange(OWNED, fresh, Ordering::Relaxed, Ordering::Relaxed);
    exchanged.err().unwrap_or(fresh)
}

unsafe impl Pack for Origin {
    unsafe fn pack(&self, _: &mut Packer) -> Self {
        Self(stamp())
    }
}
