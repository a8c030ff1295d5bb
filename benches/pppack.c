/* PPPACK at everyday sizes: 200 uneven sites, cubic, REAL*8. The original is in no registry, so the
   peer is release 1.1.0, whose libshinai.so is named by SHINAI_RELEASED_LIBRARY. */
#include <dlfcn.h>
#include <string.h>

#include "bench.h"
#include "shinai_pppack.h"

enum { N = 200, K = 4, QUERIES = 1000, RUNS = 600 };

static void *released;

/* The least of many short runs, in which the two sides take turns. `outputs` are then compared. */
#define ROW(name, target, calls, outputs, count, call)                                        \
    do {                                                                                      \
        union { void *address; __typeof__(shinai_pppack_##name) *routine; } old = {           \
            dlsym(released, "shinai_pppack_" #name)};                                         \
        require(old.routine != NULL && old.routine != shinai_pppack_##name, "the old " #name); \
        double best[2] = {INFINITY, INFINITY}, theirs[count];                                 \
        for (int run = 0; run < 2 * RUNS; run++) {                                            \
            __typeof__(old.routine) routine = run % 2 ? shinai_pppack_##name : old.routine;   \
            double began = seconds();                                                         \
            for (int q = 0; q < calls; q++) call;                                             \
            best[run % 2] = fmin(best[run % 2], seconds() - began);                           \
            if (run == 0) memcpy(theirs, outputs, sizeof theirs);                             \
        }                                                                                     \
        double size = largest_difference(count, theirs, (double[count]){0});                  \
        require(largest_difference(count, theirs, outputs) <= 1e-11 * size, #name);           \
        print_ratio("drop-in " #name ", 200 sites", "1.1.0", calls, best[0], best[1], target); \
    } while (0)

int main(void) {
    const char *path = getenv("SHINAI_RELEASED_LIBRARY");
    require(path && (released = dlopen(path, RTLD_NOW | RTLD_DEEPBIND)), "release 1.1.0");
    const int n = N, k = K, pieces = N - 1, zero = 0, one = 1, three = 3;
    const double s = N, *x = jittered_sites(N);
    static double y[N], dy[N], c[K * N], t[N + K], work[7 * N], bcoef[N], a[4 * N], path_x[QUERIES];
    static double values[3 * K * QUERIES];
    int left[QUERIES], flag;
    for (int i = 0; i < N; i++) c[K * i] = y[i] = sin(9 * x[i]) + 0.03 * gaussian(), dy[i] = 0.03;
    for (int i = 0; i < N + K; i++) t[i] = x[i < K ? 0 : i < N ? i - 2 : N - 1];
    for (int q = 0; q < QUERIES; q++) {
        path_x[q] = x[0] + (x[N - 1] - x[0]) * (q + 0.5) / QUERIES;
        shinai_pppack_interv(t, &(int){N + K}, path_x + q, left + q, &flag);
    }
    ROW(smooth, 3, 2, a, 4 * N, routine(x, y, dy, &n, &s, work, a));
    ROW(bsplvb, 3, QUERIES, values, K * QUERIES, routine(t, &k, &one, path_x + q, left + q, values + K * q));
    ROW(bsplvd, 2.5, QUERIES, values, 3 * K * QUERIES,
        routine(t, &k, path_x + q, left + q, work, values + 3 * K * q, &three));
    ROW(cubspl, 1.6, 10, c, K * N, routine(x, c, &n, &zero, &zero));
    ROW(splint, 2, 5, bcoef, N, routine(x, y, t, &n, &k, work, bcoef, &flag));
    ROW(ppvalu, 1.8, QUERIES, values, QUERIES, values[q] = routine(x, c, &pieces, &k, path_x + q, &zero));
    ROW(bvalue, 1.6, QUERIES, values, QUERIES, values[q] = routine(t, bcoef, &n, &k, path_x + q, &zero));
    return 0;
}
