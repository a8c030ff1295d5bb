//! Shielding the host's floating-point mode from the library, and the library from it.
//!
//! Old Fortran programs often trap invalid operations, and some hosts flush subnormals or round
//! another way. The library computes in the default mode and hands the host's back, flags too.

// Each form of `register` packs a processor's controls and flags into one `Mode`. Rust's own
// arithmetic on x86 is SSE's, but the C library's is the x87's on MinGW and in 32-bit programs.
#[cfg(target_arch = "aarch64")]
use arm as register;
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
use none as register;
#[cfg(all(target_arch = "x86_64", not(all(windows, target_env = "gnu"))))]
use sse as register;
#[cfg(any(target_arch = "x86", all(target_arch = "x86_64", windows, target_env = "gnu")))]
use sse_and_x87 as register;

/// Holds the default mode until it is dropped.
pub(crate) struct DefaultMode {
    host: register::Mode,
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
    pub(crate) fn leave(self) {
        register::write(self.host);
        std::mem::forget(self);
    }
}

impl Drop for DefaultMode {
    #[inline(always)]
    fn drop(&mut self) {
        if register::read() != self.host {
            register::write(self.host);
        }
    }
}

/// MXCSR.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod sse {
    use std::arch::asm;

    pub(crate) type Mode = u32;
    pub(crate) const DEFAULT: Mode = 0x1f80;
    pub(crate) const CONTROLS: Mode = 0xffc0;

    #[inline(always)]
    pub(crate) fn read() -> Mode {
        let mut mode = std::mem::MaybeUninit::<Mode>::uninit();
        // SAFETY: the instruction writes all four bytes of `mode`.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) mode.as_mut_ptr(), options(nostack));
            mode.assume_init()
        }
    }

    #[inline(always)]
    pub(crate) fn write(mode: Mode) {
        // SAFETY: the mode is the default, or the host's on the way back to it.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const mode, options(nostack)) };
    }
}

/// From the low end: MXCSR, the x87's control word, and its flags.
#[cfg(any(target_arch = "x86", all(target_arch = "x86_64", windows, target_env = "gnu")))]
mod sse_and_x87 {
    use super::sse;
    use std::arch::asm;

    /// All traps masked, rounding to nearest, and the 64 bits that the C library counts on.
    const X87_DEFAULT: u16 = 0x033f;
    const X87_CONTROLS: u16 = 0x0f3f;
    const X87_FLAGS: u16 = 0x3f;

    pub(crate) type Mode = u64;
    pub(crate) const DEFAULT: Mode = packed(sse::DEFAULT, X87_DEFAULT, 0);
    pub(crate) const CONTROLS: Mode = packed(sse::CONTROLS, X87_CONTROLS, 0);

    const fn packed(sse: sse::Mode, controls: u16, flags: u16) -> Mode {
        sse as Mode | (controls as Mode) << 32 | (flags as Mode) << 48
    }

    #[inline(always)]
    fn read_x87() -> [u16; 2] {
        let mut words = [0u16; 2];
        // SAFETY: each instruction writes one of the words.
        unsafe {
            asm!("fnstcw [{0}]", "fnstsw [{0} + 2]", in(reg) &raw mut words, options(nostack));
        }
        [words[0] & X87_CONTROLS, words[1] & X87_FLAGS]
    }

    #[inline(always)]
    pub(crate) fn read() -> Mode {
        let [controls, flags] = read_x87();
        packed(sse::read(), controls, flags)
    }

    #[inline(always)]
    pub(crate) fn write(mode: Mode) {
        sse::write(mode as sse::Mode);
        let wanted = [(mode >> 32) as u16, (mode >> 48) as u16];
        if read_x87() != wanted {
            write_x87(wanted);
        }
    }

    /// Both at once: a flag of the library's would trap as soon as the host's controls were back.
    #[cold]
    fn write_x87([controls, flags]: [u16; 2]) {
        /// The flags, and the bits that sum them up, which the processor works out again.
        const EXCEPTION_STATE: u16 = 0x80ff;
        let mut environment = [0u32; 7];
        // SAFETY: the environment has 28 bytes, and only its controls and flags are changed.
        unsafe {
            asm!("fnstenv [{}]", in(reg) &raw mut environment, options(nostack));
            environment[0] = environment[0] & !u32::from(X87_CONTROLS) | u32::from(controls);
            environment[1] = environment[1] & !u32::from(EXCEPTION_STATE) | u32::from(flags);
            asm!("fldenv [{}]", in(reg) &raw const environment, options(nostack));
        }
    }
}

/// FPSR in the low half, and FPCR in the high one.
#[cfg(target_arch = "aarch64")]
mod arm {
    use std::arch::asm;

    pub(crate) type Mode = u64;
    pub(crate) const DEFAULT: Mode = 0;
    pub(crate) const CONTROLS: Mode = Mode::MAX << 32;

    #[inline(always)]
    fn controls() -> u64 {
        let controls;
        // SAFETY: any program may read the register.
        unsafe { asm!("mrs {}, fpcr", out(reg) controls, options(nostack)) };
        controls
    }

    #[inline(always)]
    pub(crate) fn read() -> Mode {
        let flags: u64;
        // SAFETY: any program may read the register.
        unsafe { asm!("mrs {}, fpsr", out(reg) flags, options(nostack)) };
        controls() << 32 | flags & !CONTROLS
    }

    #[inline(always)]
    pub(crate) fn write(mode: Mode) {
        // SAFETY: the mode is the default, or the host's on the way back to it.
        unsafe {
            // Writing the controls stalls the processor even if they stay the same.
            if controls() != mode >> 32 {
                asm!("msr fpcr, {}", in(reg) mode >> 32, options(nostack));
            }
            asm!("msr fpsr, {}", in(reg) mode & !CONTROLS, options(nostack));
        }
    }
}

/// On other processors the library computes in the host's mode.
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
mod none {
    pub(crate) type Mode = u32;
    pub(crate) const DEFAULT: Mode = 0;
    pub(crate) const CONTROLS: Mode = 0;

    pub(crate) fn read() -> Mode {
        DEFAULT
    }

    pub(crate) fn write(_mode: Mode) {}
}
