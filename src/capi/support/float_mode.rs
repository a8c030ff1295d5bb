//! Shielding the host's floating-point mode from the library, and the library from it.
//!
//! Old Fortran programs often trap invalid operations, and some hosts flush subnormals or round
//! another way. The library computes in the default mode and hands the host's back, flags too.

/// Holds the default mode until it is dropped.
pub(crate) struct DefaultMode {
    host: u32,
}

impl DefaultMode {
    #[inline(always)]
    pub(crate) fn enter() -> Self {
        let host = register::read();
        if host & register::CONTROLS != register::DEFAULT {
            register::write(register::DEFAULT);
        }
        Self { host }
    }

    /// As [`Self::enter`], but a host in the default mode keeps the flags that are raised.
    #[inline(always)]
    pub(crate) fn enter_if_needed() -> Option<Self> {
        (register::read() & register::CONTROLS != register::DEFAULT).then(Self::enter)
    }

    /// As dropping it, after arithmetic. Writing the host's mode unread is quicker than reading it.
    #[inline(always)]
    pub(crate) fn leave_inexact(self) {
        let is_default = self.host & register::CONTROLS == register::DEFAULT;
        register::write(if is_default { self.host | register::INEXACT } else { self.host });
        std::mem::forget(self);
    }
}

impl Drop for DefaultMode {
    #[inline(always)]
    fn drop(&mut self) {
        if (register::read() ^ self.host) & !register::INEXACT != 0 {
            register::write(self.host);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    pub(crate) const DEFAULT: u32 = 0x1f80;
    pub(crate) const CONTROLS: u32 = 0xffc0;
    pub(crate) const INEXACT: u32 = 0x20;

    #[inline(always)]
    pub(crate) fn read() -> u32 {
        let mut mode = std::mem::MaybeUninit::<u32>::uninit();
        // SAFETY: the instruction writes all four bytes of `mode`.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) mode.as_mut_ptr(), options(nostack));
            mode.assume_init()
        }
    }

    #[inline(always)]
    pub(crate) fn write(mode: u32) {
        // SAFETY: the mode is the default, or the host's on the way back to it.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const mode, options(nostack)) };
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod register {
    pub(crate) const DEFAULT: u32 = 0;
    pub(crate) const CONTROLS: u32 = 0;
    pub(crate) const INEXACT: u32 = 0;

    pub(crate) fn read() -> u32 {
        DEFAULT
    }

    pub(crate) fn write(_mode: u32) {}
}
