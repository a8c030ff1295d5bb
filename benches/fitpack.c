/* The FITPACK drop-in against the original's curve routines, on large calls with targets.
   originals.py has every routine at three sizes. */
#include <dlfcn.h>
#include <string.h>

#include "bench.h"

#define SHINAI_FITPACK_R8 /* declares the classic names, which the peer defines here */
#include "shinai_fitpack.h"

enum { LARGE = 100000, MANY = 1000000 };

static const int zero = 0, k = 3;
static int ier;

/* Ours are called as an old program would call them: through the drop-in library's forwarders. */
static void *drop_in(const char *name) {
    void *library = dlopen("libshinai_fitpack_r8.so", RTLD_NOW);
    require(library != NULL, "libshinai_fitpack_r8.so");
    return dlsym(library, name);
}

/* Times a statement that calls `routine`, for the peer and for us, and compares `outputs`. */
#define ROW(label, name, points, target, outputs, count, ...)                               \
    do {                                                                                    \
        union { void *address; __typeof__(name##_) *routine; } ours = {drop_in(#name "_")}; \
        double times[2], *theirs = doubles(count);                                          \
        for (int side = 0; side < 2; side++) {                                              \
            __typeof__(name##_) *routine = side ? ours.routine : name##_;                   \
            memset(outputs, 0, (count) * sizeof(double));                                   \
            TIME(times[side], __VA_ARGS__);                                                 \
            require(ier <= 0, label);                                                       \
            if (side == 0) memcpy(theirs, outputs, (count) * sizeof(double));               \
        }                                                                                   \
        double size = 1;                                                                    \
        for (int i = 0; i < (count); i++) size = fmax(size, fabs(theirs[i]));               \
        require(largest_difference(count, theirs, outputs) <= 1e-7 * size, label);          \
        print_ratio("drop-in " label, #name, points, times[0], times[1], target);           \
        free(theirs);                                                                       \
    } while (0)

/* Data, and the arrays of a fit. */
struct fit {
    int m, nest, n, lwrk, *iwrk;
    double *x, *y, *w, s, *t, *c, fp, *wrk;
};

static struct fit prepare(enum signal signal, int m) {
    struct fit f = {.m = m, .nest = m + 12, .lwrk = 6 * m + 40 * (m + 12)};
    f.x = jittered_sites(m);
    f.y = noisy_values(signal, m, f.x, &f.s);
    f.w = doubles(m), f.t = doubles(f.nest), f.c = doubles(2 * f.nest), f.wrk = doubles(f.lwrk);
    f.iwrk = (int *)doubles(f.nest);
    for (int i = 0; i < m; i++) f.w[i] = 1;
    return f;
}

#define WORK &f.fp, f.wrk, &f.lwrk, f.iwrk, &ier
#define CURFIT(iopt, k, s) \
    routine(&iopt, &f.m, f.x, f.y, f.w, f.x, f.x + f.m - 1, &k, &s, &f.nest, &f.n, f.t, f.c, WORK)

int main(void) {
    const int five = 5, many = MANY;
    const double none = 0;
    struct fit f = prepare(PEAK, LARGE);
    ROW("curfit, peak, 1e5 points", curfit, LARGE, 20, f.c, 16, CURFIT(zero, k, f.s));
    f = prepare(CHIRP, LARGE);
    ROW("curfit, chirp, 1e5 points", curfit, LARGE, 50, f.c, 1000, CURFIT(zero, k, f.s));
    ROW("curfit, quintic, s = 0, 1e5 points", curfit, LARGE, 1, f.c, LARGE, CURFIT(zero, five, none));

    f = prepare(PEAK, 1003);
    shinai_fitpack_curfit(&zero, &f.m, f.x, f.y, f.w, f.x, f.x + f.m - 1, &k, &none, &f.nest, &f.n,
                          f.t, f.c, WORK);
    double *x = jittered_sites(MANY), *y = doubles(MANY);
    ROW("splev, 1000 spans, 1e6 points", splev, MANY, 15, y, MANY,
        routine(f.t, &f.n, f.c, &k, x, y, &many, &ier));
    return 0;
}
