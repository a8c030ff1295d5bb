/* Smooths and fits a file of x, y and optionally sigma; prints a table and draws a plot. */
#include <time.h>

#include "../plot.h"
#include "decode.h"
#include "points.h"
#include "shinai.h"
#include "support.h"

/* A curve that follows the data to within their noise has a residual sum near N. */
static shinai_status smooth(const points *p, shinai_curve **out) {
    return shinai_smooth(p->n, 1, p->x, p->y, p->sigma, (double)(p->n - p->outliers), NULL, out);
}

static int degree_for(const points *p) { return p->sites > 3 ? 3 : (int)p->sites - 1; }

static shinai_status fit_by_insertion(const points *p, shinai_curve **out) {
    return shinai_fit_by_insertion(p->n, 1, p->x, p->y, p->sigma, degree_for(p), NULL, out);
}

static shinai_status fit(const points *p, shinai_curve **out) {
    return shinai_fit(p->n, 1, p->x, p->y, p->sigma, degree_for(p), NULL, out);
}

static const struct {
    const char *name, *colour;
    shinai_status (*run)(const points *, shinai_curve **);
    int chooses_knots; /* the others have a knot at every site, not worth drawing */
    int shows_band;    /* one band is enough */
} METHODS[] = {
    {"shinai_smooth", PLOT_BLUE, smooth, 0, 0},
    {"shinai_fit_by_insertion", PLOT_RED, fit_by_insertion, 1, 0},
    {"shinai_fit", PLOT_GREEN, fit, 1, 1},
};

enum { METHOD_COUNT = sizeof METHODS / sizeof *METHODS, DETAIL_POINTS = 200, LISTED_OUTLIERS = 10 };

typedef struct {
    shinai_curve *curve; /* NULL if the method failed */
    double *residuals;
    char message[400];
} result;

/* Leaves the outliers out for every method. Which they are does not depend on the fit, so the
 * cheapest will do. */
static void leave_out_outliers(points *p) {
    const shinai_fit_options robust = {.size = sizeof robust, .robust = 1};
    shinai_curve *level;
    p->weights = allocate(p->n, sizeof(double));
    if (shinai_fit_with_knots(p->n, 1, p->x, p->y, p->sigma, 0, 0, NULL, &robust, &level) < 0 ||
        shinai_curve_robust_weights(level, p->n, p->weights, NULL) < 0)
        fail("%s", shinai_last_error());
    shinai_curve_free(level);
    for (size_t i = 0; i < p->n; i++) p->outliers += p->weights[i] == 0;
    printf("  note   outliers left out: %zu", p->outliers);
    for (size_t i = 0, listed = 0; i < p->n; i++) {
        if (p->weights[i] > 0) continue;
        p->sigma[i] = INFINITY;
        if (listed++ >= LISTED_OUTLIERS) continue;
        if (listed == 1) printf(", on line%s", p->outliers > 1 ? "s" : "");
        printf("%s %zu", listed > 1 ? "," : "", p->lines[i]);
    }
    puts(p->outliers > LISTED_OUTLIERS ? " and more" : "");
}

/* Runs a method and prints its row of the table. */
static result run_method(int m, const points *p) {
    result r = {NULL, allocate(p->n, sizeof(double)), ""};
    clock_t start = clock();
    shinai_status status = METHODS[m].run(p, &r.curve);
    double milliseconds = 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC;
    double kept = (double)(p->n - p->outliers), weighted = 0, rms = 0, largest = 0;
    snprintf(r.message, sizeof r.message, "%s", shinai_last_error());
    if (status < 0) return r;
    if (shinai_curve_eval(r.curve, p->n, p->x, 0, r.residuals) < 0) fail("%s", shinai_last_error());
    for (size_t i = 0; i < p->n; i++) {
        double residual = p->y[i] - r.residuals[i];
        r.residuals[i] = isinf(p->sigma[i]) ? NAN : residual;
        if (isinf(p->sigma[i])) continue;
        weighted += pow(residual / p->sigma[i], 2) / kept;
        rms = hypot(rms, residual / sqrt(kept));
        largest = fmax(largest, fabs(residual));
    }
    printf("%-24s%13zu%10.3f%14.4g%11.4g%9.2f\n", METHODS[m].name,
           shinai_curve_coefficient_count(r.curve), weighted, rms, largest, milliseconds);
    return r;
}

static void draw_curves(plot *figure, const points *p, const result *results, int has_detail) {
    plot_points(figure, p->n, p->x, p->y, 1, "#999", "data");
    if (p->outliers > 0) plot_outliers(figure, p->n, p->x, p->y, p->weights, PLOT_BLACK, "outliers");
    for (int m = 0; m < METHOD_COUNT; m++) {
        if (!results[m].curve) continue;
        /* The band of a curve with many turns shows only in the detail. */
        int is_hidden = has_detail && 5 * shinai_curve_coefficient_count(results[m].curve) > PLOT_BAND_SAMPLES;
        if (METHODS[m].shows_band && !is_hidden) plot_band(figure, results[m].curve, 0, METHODS[m].colour, "95% band");
        plot_curve(figure, results[m].curve, METHODS[m].colour, METHODS[m].name);
        if (METHODS[m].chooses_knots) plot_knots(figure, results[m].curve, METHODS[m].colour);
    }
}

/* In a long record the curves hide each other, so its middle is drawn again, enlarged. */
static void draw_detail(plot *figure, const points *p, const result *results, const char *x_name,
                        const char *y_name) {
    size_t count = p->n / 20 > DETAIL_POINTS ? p->n / 20 : DETAIL_POINTS;
    size_t first = (p->n - count) / 2, last = first + count - 1;
    double low = INFINITY, high = -INFINITY;
    points part = *p;
    if (p->x[first] == p->x[last]) return;
    for (size_t i = first; i <= last; i++)
        if (!isinf(p->sigma[i])) low = fmin(low, p->y[i]), high = fmax(high, p->y[i]);
    plot_panel(figure, "Detail", x_name, y_name, 220);
    plot_x_range(figure, p->x[first], p->x[last]);
    plot_y_range(figure, low - 0.15 * (high - low), high + 0.05 * (high - low));
    part.n = count, part.x += first, part.y += first;
    if (part.weights) part.weights += first;
    draw_curves(figure, &part, results, 0);
}

static void draw(const char *path, const points *p, const result *results) {
    char *x_name = to_utf8(p->x_name), *y_name = to_utf8(p->y_name);
    double largest = 0;
    plot figure;
    plot_open(&figure, path, 1000);
    plot_panel(&figure, "Data, curves and knots (ticks)", x_name, y_name, 320);
    int has_detail = p->n >= 3 * DETAIL_POINTS;
    draw_curves(&figure, p, results, has_detail);
    if (has_detail) draw_detail(&figure, p, results, x_name, y_name);
    for (int m = 0; m < METHOD_COUNT; m++)
        for (size_t i = 0; i < p->n; i++) largest = fmax(largest, fabs(results[m].residuals[i]));
    for (int m = 0; m < METHOD_COUNT; m++) {
        if (!results[m].curve) continue;
        plot_panel(&figure, "Residuals", x_name, "data - curve", 120);
        plot_y_range(&figure, -1.1 * largest, 1.1 * largest);
        plot_points(&figure, p->n, p->x, results[m].residuals, 1, METHODS[m].colour,
                    METHODS[m].name);
    }
    if (!plot_close(&figure)) fail("cannot write the plot to %s", path);
    free(x_name);
    free(y_name);
}

int main(int argc, char **argv) {
    settings given = read_settings(argc, argv);
    points p = read_points(&given);
    result results[METHOD_COUNT];
    int failures = 0;

    if (given.is_robust) leave_out_outliers(&p);
    printf("\n%-24s%13s%10s%14s%11s%9s\n", "method", "coefficients", "chi^2/N", "rms residual",
           "largest", "ms");
    for (int m = 0; m < METHOD_COUNT; m++) results[m] = run_method(m, &p);
    for (int m = 0; m < METHOD_COUNT; m++) {
        failures += !results[m].curve;
        if (*results[m].message)
            printf("%s %s: %s\n", METHODS[m].name, results[m].curve ? "fell short" : "failed",
                   results[m].message);
    }
    draw(given.plot, &p, results);
    printf("\nThe plot is in %s\n", given.plot);

    for (int m = 0; m < METHOD_COUNT; m++) {
        shinai_curve_free(results[m].curve);
        free(results[m].residuals);
    }
    free_points(&p);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
