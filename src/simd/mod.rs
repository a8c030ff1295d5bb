//! Vectors of eight doubles, on the best instructions that the processor has.
//!
//! A kernel is an `#[inline(always)]` function generic over [`Simd`], entered through `dispatch!`.
//! All that it calls must be inlined too, closures included, or it loses the wider instructions.
//! The environment variable `SHINAI_SIMD` (`portable` or `avx2`) caps the choice. Under Valgrind
//! the default is `portable`.

#![doc(hidden)]
#![allow(unsafe_code)]

use std::sync::atomic::{AtomicU8, Ordering};

/// Implements the arithmetic operators of a vector type from one expression each.
macro_rules! operators {
    ($vector:ty, |$a:ident, $b:ident| $($trait:ident $method:ident => $body:expr),+ $(,)?) => {
        $(impl std::ops::$trait for $vector {
            type Output = Self;
            #[inline(always)]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        })+
    };
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod lanes;
#[cfg(target_arch = "aarch64")]
mod neon;
mod numbers;
mod pair;
mod portable;
mod quad;

#[cfg(target_arch = "x86_64")]
pub use {avx2::Avx2, avx512::Avx512};

#[cfg(target_arch = "aarch64")]
pub use neon::Neon;

pub use lanes::{LANES, Lanes, Simd};
pub use numbers::{Arithmetic, FusedScalars, Numbers, Pairs, SERIES_LIMIT, Scalars, Vectors};
pub use pair::Pair;
pub use portable::Portable;
pub use quad::{Cube, QUAD, Quads};

/// Starts to bring these values into the cache.
#[inline(always)]
pub fn prefetch(values: &[f64]) {
    for line in values.chunks(LANES) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: it is part of SSE, and only a hint.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(line.as_ptr().cast());
        }
        #[cfg(target_arch = "aarch64")]
        // SAFETY: it is only a hint.
        unsafe {
            std::arch::asm!("prfm pldl1keep, [{}]", in(reg) line.as_ptr(), options(readonly, nostack, preserves_flags));
        }
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let _ = line;
    }
}

/// The instruction set in use.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    /// Whatever the build's target guarantees.
    Portable(Portable),
    /// AVX2 with fused multiply-add.
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    /// AVX-512.
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    /// NEON with fused multiply-add.
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
}

const UNKNOWN: u8 = 0;
const PORTABLE: u8 = 1;
#[cfg(target_arch = "x86_64")]
const AVX2: u8 = 2;
#[cfg(target_arch = "x86_64")]
const AVX512: u8 = 3;
#[cfg(target_arch = "aarch64")]
const NEON: u8 = 2;

static CHOICE: AtomicU8 = AtomicU8::new(UNKNOWN);

/// Whether [`level`] has chosen AVX2 or better. It makes no call, and so costs no stack frame.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn has_chosen_avx2() -> bool {
    CHOICE.load(Ordering::Relaxed) >= AVX2
}

/// The best instruction set that is present and allowed.
#[inline]
pub fn level() -> Level {
    let mut choice = CHOICE.load(Ordering::Relaxed);
    if choice == UNKNOWN {
        choice = detect();
        CHOICE.store(choice, Ordering::Relaxed);
    }
    match choice {
        #[cfg(target_arch = "x86_64")]
        AVX512 => Level::Avx512(Avx512(())),
        #[cfg(target_arch = "x86_64")]
        AVX2 => Level::Avx2(Avx2(())),
        #[cfg(target_arch = "aarch64")]
        NEON => Level::Neon(Neon),
        _ => Level::Portable(Portable),
    }
}

#[cold]
fn detect() -> u8 {
    use std::ffi::CStr;
    // `std::env::var` allocates, and so could abort.
    // SAFETY: `getenv` returns null or a C string.
    let variable = |name: &CStr| unsafe {
        let value = libc::getenv(name.as_ptr());
        if value.is_null() { c"" } else { CStr::from_ptr(value) }
    };
    // Valgrind 3.19 offers AVX2, but kills the program at a form of `vmovq` that LLVM emits.
    let is_under_valgrind =
        variable(c"LD_PRELOAD").to_str().is_ok_and(|list| list.contains("vgpreload"));
    let cap = variable(c"SHINAI_SIMD");
    let cap = if cap.is_empty() && is_under_valgrind { c"portable" } else { cap };
    match cap.to_bytes() {
        b"portable" => PORTABLE,
        #[cfg(target_arch = "x86_64")]
        cap if cap != b"avx2" && Avx512::is_present() => AVX512,
        #[cfg(target_arch = "x86_64")]
        _ if Avx2::is_present() => AVX2,
        #[cfg(target_arch = "aarch64")]
        _ => NEON,
        #[cfg(not(target_arch = "aarch64"))]
        _ => PORTABLE,
    }
}

/// Evaluates an expression with the best instructions: `dispatch!(|simd| kernel(simd, x))`.
macro_rules! dispatch {
    (|$simd:ident| $body:expr) => {
        match $crate::simd::level() {
            $crate::simd::Level::Portable($simd) => dispatch!(@enter $simd, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx2($simd) => dispatch!(@enter $simd, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx512($simd) => dispatch!(@enter $simd, $body),
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Level::Neon($simd) => dispatch!(@enter $simd, $body),
        }
    };
    (@enter $simd:ident, $body:expr) => {
        $crate::simd::Simd::enter($simd, #[inline(always)] || $body)
    };
}

/// As `dispatch!`, for a kernel on [`Quads`], which gains nothing from AVX-512.
macro_rules! dispatch_quads {
    (|$simd:ident| $body:expr) => {
        match $crate::simd::level() {
            $crate::simd::Level::Portable($simd) => dispatch!(@enter $simd, $body),
            #[cfg(target_arch = "x86_64")]
            _ => {
                let $simd = $crate::simd::Avx2::chosen();
                dispatch!(@enter $simd, $body)
            }
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Level::Neon($simd) => dispatch!(@enter $simd, $body),
        }
    };
}

/// As `dispatch_quads!`, for the whole body of an export that takes a few nanoseconds. It passes
/// the arguments on in their registers and jumps. The body is unsafe code, and must not panic.
macro_rules! jump_to_quads {
    (|$simd:ident, $($argument:ident: $type:ty),+| -> $result:ty $body:block) => {{
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,fma")]
        unsafe extern "C" fn wide($($argument: $type),+) -> $result {
            let $simd = $crate::simd::Avx2::enabled();
            unsafe { $body }
        }
        #[inline(never)]
        unsafe extern "C" fn any($($argument: $type),+) -> $result {
            match $crate::simd::level() {
                $crate::simd::Level::Portable($simd) => unsafe { $body },
                #[cfg(target_arch = "x86_64")]
                _ => unsafe { wide($($argument),+) },
                #[cfg(target_arch = "aarch64")]
                $crate::simd::Level::Neon($simd) => unsafe { $body },
            }
        }
        #[cfg(target_arch = "x86_64")]
        if $crate::simd::has_chosen_avx2() {
            return unsafe { wide($($argument),+) };
        }
        unsafe { any($($argument),+) }
    }};
}

#[cfg(target_arch = "x86_64")]
impl Avx2 {
    /// The proof, once [`level`] has chosen these instructions or better.
    #[inline(always)]
    pub(crate) fn chosen() -> Self {
        assert!(has_chosen_avx2());
        Self(())
    }

    /// The proof, in code that is compiled for these instructions.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(crate) fn enabled() -> Self {
        Self(())
    }
}

/// The same number, on which the compiler can do no arithmetic ahead of this point.
#[inline(always)]
pub fn held_back(mut value: f64) -> f64 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: there is no instruction.
    unsafe {
        std::arch::asm!("/* {} */", inout(xmm_reg) value, options(nomem, nostack, preserves_flags));
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: there is no instruction.
    unsafe {
        std::arch::asm!("/* {:d} */", inout(vreg) value, options(nomem, nostack, preserves_flags));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    {
        value = std::hint::black_box(value);
    }
    value
}

/// Tells the compiler to lay this branch out of the way. It leaves no call.
#[cold]
#[inline(always)]
pub fn unlikely() {}
