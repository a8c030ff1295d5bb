/* The timing loop of turns.py, so that no call pays for Python. */
#include <stddef.h>
#include <time.h>

#define FIRST_6(a) a[0], a[1], a[2], a[3], a[4], a[5]
#define FIRST_10(a) FIRST_6(a), a[6], a[7], a[8], a[9]
#define FIRST_14(a) FIRST_10(a), a[10], a[11], a[12], a[13]
#define FIRST_20(a) FIRST_14(a), a[14], a[15], a[16], a[17], a[18], a[19]
#define FIRST_32(a) FIRST_20(a), FIRST_6((a + 20)), FIRST_6((a + 26))

#define TWO void *, void *
#define TYPES_6 TWO, TWO, TWO
#define TYPES_10 TYPES_6, TWO, TWO
#define TYPES_14 TYPES_10, TWO, TWO
#define TYPES_20 TYPES_14, TYPES_6
#define TYPES_32 TYPES_20, TYPES_6, TYPES_6

/* A Fortran routine takes only pointers, and ignores any beyond its own. */
#define CALL_WITH(count)                                                                      \
    for (size_t call = 0, list = 0; call < calls; call++) {                                   \
        results[list] = ((double (*)(TYPES_##count))routine)(FIRST_##count(arguments[list])); \
        list = list + 1 == lists ? 0 : list + 1;                                              \
    }

/* The seconds that `calls` calls take, going round the lists of arguments. `results` gets the
   value for each list, if the routine is a function. */
double repeat(void (*routine)(void), size_t count, void *(*arguments)[32], size_t lists, size_t calls,
              double *results) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    if (count <= 6) CALL_WITH(6)
    else if (count <= 10) CALL_WITH(10)
    else if (count <= 14) CALL_WITH(14)
    else if (count <= 20) CALL_WITH(20)
    else CALL_WITH(32)
    clock_gettime(CLOCK_MONOTONIC, &end);
    return (double)(end.tv_sec - start.tv_sec) + 1e-9 * (double)(end.tv_nsec - start.tv_nsec);
}
