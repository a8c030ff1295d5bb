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

    pub(super) const DEFAULT: u32 = 0x1f80;
    pub(super) const CONTROLS: u32 = 0xffc0;
    pub(super) const INEXACT: u32 = 0x20;

    #[inline(always)]
    pub(super) fn read() -> u32 {
        let mut mode = 0u32;
        // SAFETY: it writes four bytes to `mode`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut mode, options(nostack)) };
        mode
    }

    #[inline(always)]
    pub(super) fn write(mode: u32) {
        // SAFETY: the mode is the default, or the host's on the way back to it.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const mode, options(nostack)) };
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod register {
    pub(super) const DEFAULT: u32 = 0;
    pub(super) const CONTROLS: u32 = 0;
    pub(super) const INEXACT: u32 = 0;

    pub(super) fn read() -> u32 {
        DEFAULT
    }

    pub(super) fn write(_mode: u32) {}
}
