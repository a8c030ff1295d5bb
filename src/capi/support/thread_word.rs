//! A word for each thread, under one of the system's thread keys.
//!
//! `thread_local!` will not do. In a library that `dlopen` loaded, a thread's first use of any such
//! variable allocates, and the process ends if that fails; so it does on macOS and MinGW. Static
//! thread storage would make `dlopen` itself fail once the loader's small reserve was spent.
//!
//! A key is taken when its word is first set, and given back when the library is unloaded. Nothing
//! here takes a lock, so a forked child can go on.

use libc::c_void;
use std::ptr::{from_ref, null_mut, with_exposed_provenance_mut};
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};

const NO_KEY: usize = usize::MAX;

/// The latest of the words that have a key.
static LATEST: AtomicPtr<ThreadWord> = AtomicPtr::new(null_mut());

/// A number that each thread has for itself, and that starts as 0.
pub(crate) struct ThreadWord {
    key: AtomicUsize,
    owns_block: bool,
    earlier: AtomicPtr<ThreadWord>,
}

impl ThreadWord {
    pub const fn new() -> Self {
        Self {
            key: AtomicUsize::new(NO_KEY),
            owns_block: false,
            earlier: AtomicPtr::new(null_mut()),
        }
    }

    /// A word whose block is freed when its thread ends.
    ///
    /// # Safety
    /// It is set only to addresses from `malloc`.
    pub(super) const unsafe fn owning_block() -> Self {
        Self { owns_block: true, ..Self::new() }
    }

    #[inline(always)]
    pub fn get(&self) -> usize {
        match self.key.load(Ordering::Acquire) {
            NO_KEY => 0,
            // SAFETY: the key is ours.
            key => unsafe { system::get(key) }.expose_provenance(),
        }
    }

    /// Says whether it was stored. If the system has no key or no memory for it, the word stays 0.
    #[inline(always)]
    pub fn set(&'static self, word: usize) -> bool {
        let mut key = self.key.load(Ordering::Acquire);
        if key == NO_KEY {
            key = self.take_key();
        }
        // SAFETY: the key is ours.
        key != NO_KEY && unsafe { system::set(key, with_exposed_provenance_mut(word)) }
    }

    #[cold]
    #[inline(never)]
    fn take_key(&'static self) -> usize {
        let Some(key) = system::create(self.owns_block) else { return NO_KEY };
        if let Err(other) =
            self.key.compare_exchange(NO_KEY, key, Ordering::AcqRel, Ordering::Acquire)
        {
            // SAFETY: no other thread has seen this key.
            unsafe { system::delete(key) };
            return other;
        }
        let _ = LATEST.fetch_update(Ordering::AcqRel, Ordering::Acquire, |latest| {
            self.earlier.store(latest, Ordering::Relaxed);
            Some(from_ref(self).cast_mut())
        });
        key
    }

    /// Frees this thread's block, if the word owns one.
    #[cfg(not(target_vendor = "apple"))]
    fn free_block(&'static self) {
        let block = self.get();
        if self.owns_block && block != 0 && self.set(0) {
            // SAFETY: promised to `owning_block`.
            unsafe { libc::free(with_exposed_provenance_mut(block)) };
        }
    }
}

/// This word, and those that took their keys before it.
#[cfg(not(target_vendor = "apple"))]
fn words_from(latest: *mut ThreadWord) -> impl Iterator<Item = &'static ThreadWord> {
    // SAFETY: the list holds only statics.
    let word = |address: *mut ThreadWord| unsafe { address.as_ref() };
    std::iter::successors(word(latest), move |later| word(later.earlier.load(Ordering::Relaxed)))
}

/// Gives the keys back. The blocks of other threads stay: this also runs as the process exits,
/// when they may still be in use. Apple's loader never unloads a Rust library.
#[cfg(not(target_vendor = "apple"))]
extern "C" fn unload() {
    for word in words_from(LATEST.swap(null_mut(), Ordering::AcqRel)) {
        word.free_block();
        // SAFETY: the key was ours, and a later call takes a new one.
        unsafe { system::delete(word.key.swap(NO_KEY, Ordering::AcqRel)) };
    }
}

#[cfg(unix)]
mod system {
    use super::c_void;
    use libc::pthread_key_t;

    /// The low number puts it after the host's own destructors, which may read the message.
    #[cfg(not(target_vendor = "apple"))]
    #[used]
    #[unsafe(link_section = ".fini_array.00101")]
    static ON_UNLOAD: extern "C" fn() = super::unload;

    pub fn create(owns_block: bool) -> Option<usize> {
        // A linker takes from an archive only what is referred to.
        #[cfg(not(target_vendor = "apple"))]
        std::hint::black_box(&ON_UNLOAD);
        // The destructor is the C library's, so a thread may end while this library is unloaded.
        let destructor = owns_block.then_some(libc::free as unsafe extern "C" fn(*mut c_void));
        let mut key = 0;
        // SAFETY: it writes only the key.
        (unsafe { libc::pthread_key_create(&mut key, destructor) } == 0).then_some(key as usize)
    }

    pub unsafe fn delete(key: usize) {
        unsafe { libc::pthread_key_delete(key as pthread_key_t) };
    }

    #[inline(always)]
    pub unsafe fn get(key: usize) -> *mut c_void {
        unsafe { libc::pthread_getspecific(key as pthread_key_t) }
    }

    #[inline(always)]
    pub unsafe fn set(key: usize, value: *mut c_void) -> bool {
        unsafe { libc::pthread_setspecific(key as pthread_key_t, value) == 0 }
    }
}

#[cfg(windows)]
mod system {
    use super::{LATEST, Ordering, ThreadWord, c_void, unload, words_from};

    const TLS_OUT_OF_INDEXES: u32 = u32::MAX;
    const DLL_PROCESS_DETACH: u32 = 0;
    const DLL_THREAD_DETACH: u32 = 3;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn TlsAlloc() -> u32;
        fn TlsFree(index: u32) -> i32;
        fn TlsGetValue(index: u32) -> *mut c_void;
        fn TlsSetValue(index: u32, value: *mut c_void) -> i32;
    }

    unsafe extern "C" {
        /// The directory through which the loader finds [`ON_DETACH`].
        static _tls_used: u8;
    }

    #[used]
    #[unsafe(link_section = ".CRT$XLY")]
    static ON_DETACH: extern "system" fn(*mut c_void, u32, *mut c_void) = detach;

    extern "system" fn detach(_module: *mut c_void, reason: u32, _reserved: *mut c_void) {
        match reason {
            DLL_THREAD_DETACH => {
                words_from(LATEST.load(Ordering::Acquire)).for_each(ThreadWord::free_block);
            }
            DLL_PROCESS_DETACH => unload(),
            _ => {}
        }
    }

    pub fn create(_owns_block: bool) -> Option<usize> {
        // A linker takes from an archive only what is referred to.
        std::hint::black_box((&ON_DETACH, &raw const _tls_used));
        let index = TlsAlloc();
        (index != TLS_OUT_OF_INDEXES).then_some(index as usize)
    }

    pub unsafe fn delete(key: usize) {
        unsafe { TlsFree(key as u32) };
    }

    #[inline(always)]
    pub unsafe fn get(key: usize) -> *mut c_void {
        unsafe { TlsGetValue(key as u32) }
    }

    #[inline(always)]
    pub unsafe fn set(key: usize, value: *mut c_void) -> bool {
        unsafe { TlsSetValue(key as u32, value) != 0 }
    }
}
