/* What the growth benchmarks share: the time and the peak memory of a call, in a process of its own. */
#ifndef GROWTH_H
#define GROWTH_H

#include <malloc.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

static inline double peak_bytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1024 * (double)usage.ru_maxrss;
}

/* Returns 1 in a child, whose peak starts from what it holds; and 0 in the parent, once the child has succeeded. */
static inline int in_child(const char *name) {
    fflush(stdout);
    if (fork() == 0) {
        /* Every run faults its memory in afresh, as a program's only call would. */
        mallopt(M_MMAP_THRESHOLD, 1 << 17);
        return 1;
    }
    int status;
    require(wait(&status) > 0 && status == 0, name);
    return 0;
}

/* A job makes its data at a size, makes its calls inside MEASURE, and checks the result.
   Its process ends with it, so it frees nothing. */
typedef struct {
    const char *name, *unit;
    size_t usual;
    void (*run)(size_t size);
} job;

typedef struct {
    double seconds, bytes;
} cost;

static cost *measured;

/* Processor time, unless the call is so short that a virtual machine may not have counted it. */
static inline double time_since(double wall_start, clock_t start) {
    const double countable_seconds = 0.002;
    double wall = seconds() - wall_start, own = (double)(clock() - start) / CLOCKS_PER_SEC;
    return own < countable_seconds ? wall : own;
}

/* A further child keeps the making of the data out of the peak. */
#define MEASURE(...)                                                          \
    do {                                                                      \
        malloc_trim(0);                                                       \
        if (!in_child(__func__)) exit(0);                                     \
        double bytes_ = peak_bytes(), wall_ = seconds();                      \
        clock_t start_ = clock();                                             \
        __VA_ARGS__;                                                          \
        *measured = (cost){time_since(wall_, start_), peak_bytes() - bytes_}; \
    } while (0)

#define OK(call) require((call) == SHINAI_OK, #call)
#define CHECK(condition) require(condition, #condition)

/* The least of up to three runs. */
static inline cost cost_of(const job *j, size_t size) {
    const double enough_seconds = 0.1;
    cost least = {INFINITY, INFINITY};
    for (int run = 0; run < 3 && (run == 0 || least.seconds < enough_seconds); run++) {
        if (in_child(j->name)) {
            j->run(size);
            exit(0);
        }
        least = (cost){fmin(least.seconds, measured->seconds), fmin(least.bytes, measured->bytes)};
    }
    return least;
}

/* Runs each job at its usual size and at ten times that. A first argument keeps to the jobs whose
   names hold it, and a second replaces their usual size. */
static inline int run_jobs(const job *jobs, size_t count, int argc, char **argv) {
    measured = mmap(NULL, sizeof *measured, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    require(measured != MAP_FAILED, "memory");
    printf("%-44s %25s %22s %22s %7s\n", "", "usual size", "at that size", "at ten times it", "growth");
    for (const job *j = jobs; j < jobs + count; j++) {
        if (argc > 1 && !strstr(j->name, argv[1])) continue;
        size_t size = argc > 2 ? (size_t)atof(argv[2]) : j->usual;
        cost usual = cost_of(j, size), tenfold = cost_of(j, 10 * size);
        printf("%-44s %8zu %-16s %9.1f ms %6.1f MB %9.1f ms %6.1f MB %6.1fx\n", j->name, size, j->unit,
               1e3 * usual.seconds, 1e-6 * usual.bytes, 1e3 * tenfold.seconds, 1e-6 * tenfold.bytes,
               tenfold.seconds / usual.seconds);
    }
    return 0;
}

#define RUN_JOBS(jobs) \
    int main(int argc, char **argv) { return run_jobs(jobs, sizeof jobs / sizeof *jobs, argc, argv); }

/* `count` even steps, from `start` to `end` inclusive. */
static inline double *even_sites(size_t count, double start, double end) {
    double *x = doubles(count);
    for (size_t i = 0; i < count; i++) x[i] = start + (end - start) * ((double)i / (double)(count - 1));
    return x;
}

static inline double *random_sites(size_t count, double start, double end) {
    double *x = doubles(count);
    for (size_t i = 0; i < count; i++) x[i] = start + (end - start) * uniform();
    return x;
}

static inline double *values_of(double (*f)(double), size_t count, const double *x) {
    double *y = doubles(count);
    for (size_t i = 0; i < count; i++) y[i] = f(x[i]);
    return y;
}

static inline double *with_noise(double noise, size_t count, const double *clean) {
    double *y = doubles(count);
    for (size_t i = 0; i < count; i++) y[i] = clean[i] + noise * gaussian();
    return y;
}

static inline double *filled(size_t count, double value) {
    double *values = doubles(count);
    for (size_t i = 0; i < count; i++) values[i] = value;
    return values;
}

/* The side of a grid of about `count` points. */
static inline size_t side_of(size_t count, int rank) {
    return (size_t)lround(pow((double)count, 1.0 / rank));
}

static inline double wave(double x) { return sin(12 * x); }

/* It rises, and is concave. */
static inline double saturation(double x) { return 1 - exp(-5 * x); }

#endif
