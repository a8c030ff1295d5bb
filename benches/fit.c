/* Fits that choose their knots: against FITPACK's curfit, as the data grow, and on titanium. */
#include "bench.h"

void curfit_(const int *iopt, const int *m, const double *x, const double *y, const double *w, const double *xb,
             const double *xe, const int *k, const double *s, const int *nest, int *n, double *t, double *c,
             double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier);

/* The time of curfit's cubic for the residual sum s, and its coefficients. */
static double time_curfit(size_t n, const double *x, const double *y, double s, size_t *coefficients) {
    int fresh = 0, m = (int)n, degree = 3, nest = m / 2, lwrk = 4 * m + 16 * nest, knots, ier;
    double *w = doubles(n), *t = doubles(n), *c = doubles(n), *wrk = doubles((size_t)lwrk), sum, best;
    int *iwrk = (int *)doubles(n);
    for (size_t i = 0; i < n; i++) w[i] = 1;
    TIME(best, curfit_(&fresh, &m, x, y, w, x, x + n - 1, &degree, &s, &nest, &knots, t, c, &sum, wrk, &lwrk, iwrk, &ier));
    require(ier == 0, "curfit");
    *coefficients = (size_t)knots - 4;
    free(w), free(t), free(c), free(wrk), free(iwrk);
    return best;
}

/* The same for shinai_fit, whose sum is checked by evaluation. */
static double time_fit(size_t n, const double *x, const double *y, double s, size_t *coefficients) {
    double *sigma = doubles(n), *fitted = doubles(n), sum = 0, best;
    for (size_t i = 0; i < n; i++) sigma[i] = sqrt(s / (double)n);
    shinai_curve *curve = NULL;
    TIME(best, shinai_curve_free(curve); require(shinai_fit(n, 1, x, y, sigma, 3, NULL, &curve) == 0, "shinai_fit"));
    require(shinai_curve_eval(curve, n, x, 0, fitted) == 0, "evaluation");
    for (size_t i = 0; i < n; i++) sum += (fitted[i] - y[i]) * (fitted[i] - y[i]);
    require(sum <= s, "the residual sum is met");
    *coefficients = shinai_curve_coefficient_count(curve);
    shinai_curve_free(curve);
    free(sigma), free(fitted);
    return best;
}

static void run(const char *signal_name, enum signal signal, size_t n, double share, double target) {
    double s, *x = jittered_sites(n), *y = noisy_values(signal, n, x, &s);
    size_t ours, theirs;
    double our_time = time_fit(n, x, y, share * s, &ours);
    char name[96];
    if (target > 0) {
        double peer_time = time_curfit(n, x, y, share * s, &theirs);
        require(ours < theirs, "fewer knots than curfit");
        snprintf(name, sizeof name, "fit, %s, %.0e (%zu coefficients to %zu)", signal_name, (double)n, ours, theirs);
        print_ratio(name, "curfit", n, peer_time, our_time, target);
    } else {
        snprintf(name, sizeof name, "fit, %s, %.0e (%zu coefficients)", signal_name, (double)n, ours);
        print_time(name, n, our_time);
    }
    free(x), free(y);
}

static void titanium(void) {
    enum { N = 49 };
    const double best_known[] = {0.0639860, 0.00765276, 0.00335353, 0.00154778};
    const char *directory = getenv("SHINAI_REFERENCE_DATA");
    char line[4096];
    snprintf(line, sizeof line, "%s/titanium.csv", directory ? directory : ".");
    FILE *file = fopen(line, "r");
    if (!file) {
        puts("free knots on titanium: skipped without REFERENCE_DATA");
        return;
    }
    double x[N], y[N], best;
    require(fgets(line, sizeof line, file) != NULL, "titanium.csv");
    for (int i = 0; i < N; i++) require(fscanf(file, "%lf,%lf", x + i, y + i) == 2, "titanium.csv");
    fclose(file);
    for (size_t count = 4; count <= 7; count++) {
        shinai_curve *curve = NULL;
        shinai_report report = {.size = sizeof report};
        TIME(best, shinai_curve_free(curve);
             require(shinai_fit_free_knots(N, 1, x, y, NULL, 3, count, NULL, &curve) == 0, "free knots"));
        require(shinai_curve_report(curve, &report) == 0, "report");
        printf("%zu free knots on titanium: %.4f of the best known sum, %.1f ms (target 100 ms%s)\n", count,
               report.residual_sum / best_known[count - 4], 1e3 * best, best < 0.1 ? "" : ": MISSED");
        shinai_curve_free(curve);
    }
}

int main(void) {
    run("peak", PEAK, 100000, 1, 5);
    run("peak", PEAK, 1000000, 1, 0);
    run("chirp", CHIRP, 100000, 1, 0);
    run("half the noise", PEAK, 100000, 0.5, 0);
    run("half the noise", PEAK, 1000000, 0.5, 0);
    titanium();
    return 0;
}
