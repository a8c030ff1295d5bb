/* Ending the demo with a message, and allocation that does so when it fails. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __GNUC__
__attribute__((noreturn, format(printf, 1, 2)))
#endif
static inline void
fail(const char *format, ...) {
    va_list arguments;
    fflush(stdout);
    fputs("demo: ", stderr);
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(EXIT_FAILURE);
}

/* Zeroed room for `count` items and a terminator. */
static inline void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) fail("out of memory");
    return memory;
}

/* Makes room for item `index` in an array that grows by doubling. */
static inline void *grow(void *items, size_t *capacity, size_t index, size_t size) {
    if (index < *capacity) return items;
    *capacity = 2 * index + 64;
    items = *capacity <= (size_t)-1 / size ? realloc(items, *capacity * size) : NULL;
    if (!items) fail("out of memory");
    return items;
}

#endif
