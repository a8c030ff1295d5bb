/* Setting the floating-point mode as a host program would, on each platform. */
#ifndef HOST_MODE_H
#define HOST_MODE_H

#include <fenv.h>
#include <stdint.h>

#ifdef __x86_64__
#include <xmmintrin.h>

static inline uint16_t x87_controls(void) {
    uint16_t word;
    __asm__ volatile("fnstcw %0" : "=m"(word));
    return word;
}

static inline void set_x87_controls(uint16_t word) { __asm__ volatile("fldcw %0" : : "m"(word)); }

/* Everything but the flags. */
static inline uint64_t controls(void) { return (uint64_t)x87_controls() << 32 | (_mm_getcsr() & 0xffc0); }

/* As in a host built with -Ofast. */
static inline void flush_subnormals(int is_on) { _mm_setcsr((_mm_getcsr() & ~0x8040u) | (is_on ? 0x8040u : 0)); }
#else
static inline uint64_t controls(void) {
    uint64_t word;
    __asm__ volatile("mrs %0, fpcr" : "=r"(word));
    return word;
}

static inline void flush_subnormals(int is_on) {
    const uint64_t bit = 1 << 24;
    __asm__ volatile("msr fpcr, %0" : : "r"((controls() & ~bit) | (is_on ? bit : 0)));
}
#endif

#ifdef _WIN32
/* MinGW's FE_ constants are the bits of the x87's masks, and MXCSR has them seven places higher. */
static inline void feenableexcept(int traps) {
    set_x87_controls(x87_controls() & ~traps);
    _mm_setcsr(_mm_getcsr() & ~(traps << 7));
}

static inline void fedisableexcept(int traps) {
    /* A trap that the x87 has left pending happens here. */
    __asm__ volatile("fwait");
    set_x87_controls(x87_controls() | traps);
    _mm_setcsr(_mm_getcsr() | traps << 7);
}
#endif

#endif
