/* Splines under tension against Cline's curv1 and curv2, and the cost of the other L-splines.
   Our times include allocating and freeing the curve. */
#include "bench.h"

void curv1dp_(const int *n, const double *x, const double *y, const double *slp1, const double *slpn,
              const int *islpsw, double *yp, double *temp, const double *sigma, int *ierr);
double curv2dp_(const double *t, const int *n, const double *x, const double *y, const double *yp,
                const double *sigma);

typedef struct {
    int n;
    double sigma, *x, *y, *yp, *temp;
} problem;

static const double slope = 1;

static void peer_build(problem *p) {
    const int both_slopes = 0;
    int ierr;
    curv1dp_(&p->n, p->x, p->y, &slope, &slope, &both_slopes, p->yp, p->temp, &p->sigma, &ierr);
}

static void peer_eval(const problem *p, size_t m, const double *at, double *values) {
    for (size_t i = 0; i < m; i++) values[i] = curv2dp_(at + i, &p->n, p->x, p->y, p->yp, &p->sigma);
}

static shinai_curve *our_build(const problem *p) {
    shinai_tension_options options = {.size = sizeof options, .start_slope = &slope, .end_slope = &slope};
    double tension = p->sigma * (p->n - 1) / (p->x[p->n - 1] - p->x[0]);
    shinai_curve *curve;
    require(shinai_interpolate_tension((size_t)p->n, 1, p->x, p->y, tension, &options, &curve) == 0, "tension");
    return curve;
}

static void our_job(const problem *p, size_t m, const double *at, double *values) {
    shinai_curve *curve = our_build(p);
    shinai_curve_eval(curve, m, at, 0, values);
    shinai_curve_free(curve);
}

/* Builds on n sites, and evaluates at m points. */
static void compare(const char *name, int n, size_t m, double sigma, int is_sorted) {
    problem p = {n, sigma, jittered_sites((size_t)n), NULL, doubles((size_t)n), doubles((size_t)n)};
    p.y = noisy_values(PEAK, (size_t)n, p.x, NULL);
    double *at = doubles(m), *ours = doubles(m), *theirs = doubles(m), peer_time, our_time;
    for (size_t i = 0; i < m; i++) {
        at[i] = p.x[0] + (p.x[n - 1] - p.x[0]) * (is_sorted ? ((double)i + 0.5) / (double)m : uniform());
    }
    peer_build(&p);
    peer_eval(&p, m, at, theirs);
    our_job(&p, m, at, ours);
    require(largest_difference(m, ours, theirs) < 1e-9, "agreement with curv2");

    int batch = m < 100000 ? 20 : 1;
    TIME_BATCH(peer_time, batch, peer_build(&p), peer_eval(&p, m, at, theirs));
    TIME_BATCH(our_time, batch, our_job(&p, m, at, ours));
    print_ratio(name, "curv1+2", m, peer_time, our_time, 2);
    if ((size_t)n == m && is_sorted) {
        TIME_BATCH(peer_time, batch, peer_build(&p));
        TIME_BATCH(our_time, batch, shinai_curve_free(our_build(&p)));
        print_time("  of which building", m, our_time);
        printf("  (curv1 alone, on the caller's memory: %.2f ns)\n", peer_time * 1e9 / (double)m);
    }
    double *arrays[] = {p.x, p.y, p.yp, p.temp, at, ours, theirs};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) free(arrays[i]);
}

static void others(size_t n) {
    double *x = jittered_sites(n), *y = noisy_values(PEAK, n, x, NULL), *values = doubles(n), time;
    shinai_tension_options shape = {.size = sizeof shape, .keep = SHINAI_KEEP_SHAPE};
    shinai_curve *curve;
    TIME(time, require(shinai_interpolate_tension(n, 1, x, y, 0, &shape, &curve) == 0, "shape"),
         shinai_curve_free(curve));
    print_time("automatic tension, 1e4 noisy points", n, time);
    TIME(time, require(shinai_interpolate_trigonometric(n, 1, x, y, 3, 500, NULL, &curve) == 0, "order 3"),
         shinai_curve_free(curve));
    print_time("trigonometric of order 3, 1e4 points", n, time);
    shinai_interpolate_trigonometric(n, 1, x, y, 3, 500, NULL, &curve);
    TIME(time, shinai_curve_eval(curve, n, x, 0, values));
    require(largest_difference(n, values, y) < 1e-12, "interpolation");
    print_time("  evaluating it", n, time);
    shinai_curve_free(curve);
}

int main(void) {
    compare("tension 1, 1e3 sites, 1e3 sorted points", 1000, 1000, 1, 1);
    compare("tension 1, 1e6 sites, 1e6 sorted points", 1000000, 1000000, 1, 1);
    compare("tension 10, 1e6 sites, 1e6 sorted points", 1000000, 1000000, 10, 1);
    compare("tension 1, 1e3 sites, 1e6 sorted points", 1000, 1000000, 1, 1);
    compare("tension 1, 1e3 sites, 1e6 random points", 1000, 1000000, 1, 0);
    compare("tension 2, 1e3 sites, 1e6 random points", 1000, 1000000, 2, 0);
    compare("tension 10, 1e3 sites, 1e6 random points", 1000, 1000000, 10, 0);
    others(10000);
    return 0;
}
