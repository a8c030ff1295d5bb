/* Time and peak memory a point at 1e5, 1e6 and 1e7 points, for each method that should be linear,
   and the latency of a problem of ten points. Each size runs in a process of its own. */
#include "growth.h"

typedef struct {
    size_t n;
    double *x, *y, *sigma, *gentle, *clean, *across, noise_sum;
} problem;

static shinai_status cubic(const problem *p, shinai_curve **out) {
    return shinai_interpolate(p->n, 1, p->x, p->y, 3, NULL, out);
}

static shinai_status natural_septic(const problem *p, shinai_curve **out) {
    shinai_interpolate_options ends = {
        .size = sizeof ends, .start_type = SHINAI_END_NATURAL, .end_type = SHINAI_END_NATURAL};
    return shinai_interpolate(p->n, 1, p->x, p->y, 7, &ends, out);
}

static shinai_status periodic(const problem *p, shinai_curve **out) {
    return shinai_interpolate_periodic(p->n, 1, p->x, p->y, 1, 3, NULL, out);
}

static shinai_status smooth(const problem *p, shinai_curve **out) {
    return shinai_smooth(p->n, 1, p->x, p->y, NULL, p->noise_sum, NULL, out);
}

static shinai_status smooth_periodic(const problem *p, shinai_curve **out) {
    shinai_smooth_options options = {.size = sizeof options, .period = 1};
    return shinai_smooth(p->n, 1, p->x, p->y, NULL, 1.05 * p->noise_sum, &options, out);
}

static shinai_status smooth_auto(const problem *p, shinai_curve **out) {
    return shinai_smooth_auto(p->n, 1, p->x, p->y, NULL, NULL, out);
}

static shinai_status fit_with_knots(const problem *p, shinai_curve **out) {
    double knots[100];
    size_t count = p->n > 1000 ? 100 : 2;
    for (size_t i = 0; i < count; i++) knots[i] = (double)(i + 1) / (double)(count + 1);
    return shinai_fit_with_knots(p->n, 1, p->x, p->y, NULL, 3, count, knots, NULL, out);
}

static shinai_status fit_by_insertion(const problem *p, shinai_curve **out) {
    return shinai_fit_by_insertion(p->n, 1, p->x, p->y, p->sigma, 3, NULL, out);
}

static shinai_status fit(const problem *p, shinai_curve **out) {
    return shinai_fit(p->n, 1, p->x, p->y, NULL, 3, NULL, out);
}

static shinai_status fit_to_tolerance(const problem *p, shinai_curve **out) {
    return shinai_fit_to_tolerance(p->n, 1, p->x, p->clean, 3, 1e-4, NULL, out);
}

static shinai_status fit_dierckx(const problem *p, shinai_curve **out) {
    return shinai_fit_dierckx(p->n, 1, p->x, p->y, NULL, 3, p->noise_sum, NULL, out);
}

static shinai_status tension(const problem *p, shinai_curve **out) {
    return shinai_interpolate_tension(p->n, 1, p->x, p->y, (double)p->n, NULL, out);
}

static shinai_status trigonometric(const problem *p, shinai_curve **out) {
    return shinai_interpolate_trigonometric(p->n, 1, p->x, p->y, 1, (double)p->n / 4, NULL, out);
}

static shinai_status nonlinear(const problem *p, shinai_curve **out) {
    return shinai_interpolate_nonlinear(p->n, p->x, p->gentle, NULL, out);
}

/* The surfaces are freed here. A grid is as nearly square as it can be. */
static shinai_status surface_interpolate(const problem *p, shinai_curve **out) {
    size_t side = (size_t)sqrt((double)p->n);
    shinai_surface *surface;
    shinai_status status =
        shinai_surface_interpolate(side, p->x, side, p->x, p->y, side > 3 ? 3 : 2, NULL, &surface);
    shinai_surface_free(surface);
    *out = NULL;
    return status;
}

static shinai_status surface_scattered(const problem *p, shinai_curve **out) {
    double knots[20];
    size_t count = p->n > 1000 ? 20 : 0;
    for (size_t i = 0; i < count; i++) knots[i] = (double)(i + 1) / (double)(count + 1);
    shinai_surface *surface;
    shinai_status status = shinai_surface_fit_scattered_with_knots(
        p->n, p->x, p->across, p->y, NULL, count ? 3 : 2, count, knots, count, knots, NULL, &surface);
    shinai_surface_free(surface);
    *out = NULL;
    return status;
}

typedef struct {
    const char *name;
    shinai_status (*run)(const problem *, shinai_curve **);
} method;

static const method METHODS[] = {
    {"interpolate, cubic", cubic},
    {"interpolate, degree 7, natural", natural_septic},
    {"interpolate_periodic, cubic", periodic},
    {"smooth", smooth},
    {"smooth, periodic", smooth_periodic},
    {"smooth_auto", smooth_auto},
    {"fit_with_knots, 100 knots", fit_with_knots},
    {"fit_by_insertion", fit_by_insertion},
    {"fit", fit},
    {"fit_to_tolerance", fit_to_tolerance},
    {"fit_dierckx", fit_dierckx},
    {"interpolate_tension", tension},
    {"interpolate_trigonometric, q = 1", trigonometric},
    {"interpolate_nonlinear", nonlinear},
    {"surface_interpolate", surface_interpolate},
    {"surface_fit_scattered_with_knots", surface_scattered},
};

static problem make_problem(size_t n) {
    problem p = {.n = n, .x = jittered_sites(n), .sigma = doubles(n), .gentle = doubles(n),
                 .clean = doubles(n), .across = doubles(n)};
    p.y = noisy_values(PEAK, n, p.x, &p.noise_sum);
    for (size_t i = 0; i < n; i++) {
        p.sigma[i] = 0.05;
        p.gentle[i] = sin(0.5 * (double)n * p.x[i]) / (double)n;
        p.clean[i] = sin(12 * p.x[i]);
        p.across[i] = uniform();
    }
    return p;
}

static void solve(const method *m, const problem *p) {
    shinai_curve *curve;
    require(m->run(p, &curve) >= 0, m->name);
    shinai_curve_free(curve);
}

static void measure(const method *m, const problem *p) {
    if (in_child(m->name)) {
        double before = peak_bytes(), time;
        TIME_FOR(time, 0, 1, solve(m, p));
        /* A virtual machine's first touch of a page can cost more than a quick method does. */
        if (time < 10) TIME(time, solve(m, p));
        printf(" %8.1f ns %5.0f B", 1e9 * time / (double)p->n, (peak_bytes() - before) / (double)p->n);
        exit(0);
    }
}

int main(void) {
    const problem sizes[] = {make_problem(10), make_problem(100000), make_problem(1000000), make_problem(10000000)};
    printf("%-34s %12s %19s %19s %19s\n", "shinai_", "10 points", "1e5, a point", "1e6", "1e7");
    for (const method *m = METHODS; m < METHODS + sizeof METHODS / sizeof *METHODS; m++) {
        double latency;
        TIME_BATCH(latency, 20, solve(m, sizes));
        printf("%-34s %9.2f us", m->name, 1e6 * latency);
        for (int size = 1; size <= 3; size++) measure(m, sizes + size);
        putchar('\n');
    }
    return 0;
}
