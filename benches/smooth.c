/* Smoothing to a residual sum, against Cline's curvs, and how its time and memory grow. */
#include "bench.h"

#include <sys/resource.h>

void curvsdp_(const int *n, const double *x, const double *y, const double *d, const int *one_sigma,
              const double *s, const double *eps, double *ys, double *ysp, const double *tension,
              double *work, int *error);

struct points {
    size_t n;
    double *x, *y, s;
};

static struct points peak(size_t n) {
    struct points points = {.n = n, .x = jittered_sites(n)};
    points.y = noisy_values(PEAK, n, points.x, &points.s);
    return points;
}

static double residual_sum(const struct points *points, const double *f) {
    double sum = 0;
    for (size_t i = 0; i < points->n; i++) sum += (f[i] - points->y[i]) * (f[i] - points->y[i]);
    return sum;
}

static shinai_curve *to_s(const struct points *points, const shinai_smooth_options *options) {
    shinai_curve *curve;
    require(shinai_smooth(points->n, 1, points->x, points->y, NULL, points->s, options, &curve) == SHINAI_OK,
            "smoothing");
    return curve;
}

static shinai_curve *with_lambda(const struct points *points, double lambda) {
    shinai_curve *curve;
    require(shinai_smooth_with_lambda(points->n, 1, points->x, points->y, NULL, lambda, NULL, &curve) == SHINAI_OK,
            "smoothing with a given lambda");
    return curve;
}

static shinai_curve *automatic(const struct points *points) {
    shinai_curve *curve;
    require(shinai_smooth_auto(points->n, 1, points->x, points->y, NULL, NULL, &curve) == SHINAI_OK,
            "automatic smoothing");
    return curve;
}

/* Evaluates our curve into f, and checks that it meets s. */
static void check_ours(const struct points *points, double *f) {
    shinai_curve *curve = to_s(points, NULL);
    require(shinai_curve_eval(curve, points->n, points->x, 0, f) == SHINAI_OK, "evaluation");
    require(fabs(residual_sum(points, f) / points->s - 1) <= 1e-8, "S within 1e-8 of s");
    shinai_curve_free(curve);
}

static double peak_bytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * (double)usage.ru_maxrss;
}

/* Both searches take more steps on some noise than on other, so several sets are timed. */
static double against_curvs(void) {
    enum { N = 1000, SETS = 8 };
    const int n = N, one_sigma = 1;
    const double sigma = 1, eps = 0.01, tension = 0;
    double *ours = doubles(N), *theirs = doubles(N), *second = doubles(N), *work = doubles(9 * N);
    double our_total = 0, their_total = 0, time;
    for (int set = 0; set < SETS; set++) {
        struct points points = peak(N);
        int error;
        TIME(time, curvsdp_(&n, points.x, points.y, &sigma, &one_sigma, &points.s, &eps, theirs, second,
                            &tension, work, &error));
        their_total += time;
        require(error == 0 && fabs(residual_sum(&points, theirs) / points.s - 1) <= eps, "curvs within 1% of s");
        struct points reached = points;
        reached.s = residual_sum(&points, theirs);
        check_ours(&reached, ours);
        require(largest_difference(N, ours, theirs) < 1e-6, "the same curve as curvs at the same S");
        check_ours(&points, ours);
        TIME(time, shinai_curve_free(to_s(&points, NULL)));
        our_total += time;
    }
    print_ratio("smoothing to s, 1e3 points", "curvs", N * SETS, their_total, our_total, 1.5);
    return our_total / (N * SETS);
}

int main(void) {
    struct points small = peak(1000), large = peak(1000000);
    double before = peak_bytes(), time;
    shinai_curve_free(to_s(&large, NULL));
    double bytes = (peak_bytes() - before) / (double)large.n;

    double small_time = against_curvs();
    check_ours(&large, doubles(large.n));
    TIME(time, shinai_curve_free(to_s(&large, NULL)));
    print_time("smoothing to s, 1e6 points", large.n, time);
    double growth = time / (double)large.n / small_time;
    printf("  %.2fx the time a point at 1e3 (target at most 3x%s)\n", growth, growth > 3 ? ": MISSED" : "");
    printf("  %.0f bytes a point, result included (target at most 200%s)\n", bytes, bytes > 200 ? ": MISSED" : "");

    const shinai_smooth_options periodic = {.size = sizeof periodic, .period = 1};
    TIME(time, shinai_curve_free(to_s(&small, &periodic)));
    print_time("periodic smoothing to s, 1e3 points", small.n, time);
    TIME(time, shinai_curve_free(with_lambda(&small, 1e-6)));
    print_time("smoothing with a given lambda, 1e3 points", small.n, time);
    TIME(time, shinai_curve_free(with_lambda(&large, 1e-6)));
    print_time("smoothing with a given lambda, 1e6 points", large.n, time);
    TIME(time, shinai_curve_free(automatic(&large)));
    print_time("automatic smoothing, 1e6 points", large.n, time);
    for (int degree = 5; degree <= 7; degree += 2) {
        const shinai_smooth_options higher = {.size = sizeof higher, .degree = degree};
        TIME(time, shinai_curve_free(to_s(&small, &higher)));
        print_time(degree == 5 ? "quintic to s, 1e3 points" : "heptic to s, 1e3 points", small.n, time);
        TIME(time, shinai_curve_free(to_s(&large, &higher)));
        print_time(degree == 5 ? "quintic to s, 1e6 points" : "heptic to s, 1e6 points", large.n, time);
    }
    return 0;
}
