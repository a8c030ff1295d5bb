/* A contrast is a sum of neighbouring y that cancels the curve and has the variance of one point:
 * a divided difference across sites, or a difference within a tie. The estimate is the root mean
 * square of the contrasts, less those that their median marks as outliers. */
#include "noise.h"

#include <math.h>
#include <string.h>

#include "support.h"

enum { HIGHEST_ORDER = 4 };

#define NORMAL_MEDIAN 0.6745 /* of |z| */
#define OUTLIER_SIGMAS 4.0

typedef struct {
    double x, mean, count;
    size_t first;
} site;

typedef struct {
    double *sizes, largest;
    size_t count, worst;
} contrasts;

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double median(size_t n, const double *values) {
    double *sorted = allocate(n, sizeof(double)), middle;
    memcpy(sorted, values, n * sizeof(double));
    qsort(sorted, n, sizeof(double), ascending);
    middle = sorted[n / 2];
    free(sorted);
    return middle;
}

static void add(contrasts *c, double contrast, size_t point) {
    if (!isfinite(contrast)) return;
    c->sizes[c->count++] = fabs(contrast);
    if (fabs(contrast) > c->largest) c->largest = fabs(contrast), c->worst = point;
}

/* Merges ties into sites, in units of `unit`. Each tied point is set against its site's mean. */
static size_t merge_ties(size_t n, const double *x, const double *y, double unit, site *sites,
                         contrasts *c) {
    size_t count = 0;
    for (size_t i = 0, end; i < n; i = end) {
        site s = {x[i], 0, 0, i};
        for (end = i; end < n && x[end] == x[i]; end++)
            s.mean += (y[end] / unit - s.mean) / ++s.count;
        for (size_t j = i; j < end && s.count > 1; j++)
            add(c, (y[j] / unit - s.mean) * sqrt(s.count / (s.count - 1)), j);
        sites[count++] = s;
    }
    /* Ties that all agree are copies of one measurement. */
    if (c->largest == 0) {
        c->count = 0;
        for (size_t k = 0; k < count; k++) sites[k].count = 1;
    }
    return count;
}

static double divided_difference(const site *s, size_t order) {
    double span = s[order].x - s[0].x, sum = 0, variance = 0;
    for (size_t j = 0; j <= order; j++) {
        double weight = 1;
        for (size_t k = 0; k <= order; k++)
            if (k != j) weight *= span / (s[j].x - s[k].x);
        sum += weight * (s[j].mean - s[0].mean), variance += weight * weight / s[j].count;
    }
    return sum / sqrt(variance);
}

/* Leaves out contrasts above `limit`, and those within `reach` of one: they share its points. */
static double rms_up_to(const contrasts *c, double limit, size_t reach) {
    double sum = 0, count = 0;
    for (size_t i = 0; i < c->count; i++) {
        int is_clean = 1;
        for (size_t j = i > reach ? i - reach : 0; j <= i + reach && j < c->count; j++)
            if (c->sizes[j] > limit) is_clean = 0;
        if (is_clean) sum += c->sizes[i] * c->sizes[i], count++;
    }
    return count > 0 ? sqrt(sum / count) : 0;
}

noise_estimate estimate_noise(size_t n, const double *x, const double *y) {
    site *sites = allocate(n, sizeof(site));
    contrasts c = {allocate(2 * n, sizeof(double)), 0, 0, 0};
    double low = y[0], high = y[0], unit, least, overall, level, apart;
    size_t count, order;
    noise_estimate noise;
    for (size_t i = 0; i < n; i++) low = fmin(low, y[i]), high = fmax(high, y[i]);
    unit = fmax(fabs(low), fabs(high));
    if (unit == 0) unit = 1;
    least = high > low ? fmax(1e-6 * (high / unit - low / unit), 1e-14) : 1e-6;

    count = merge_ties(n, x, y, unit, sites, &c);
    order = count < 5 ? 2 : count < 8 ? 3 : HIGHEST_ORDER;
    for (size_t k = 0; k + order < count; k++)
        add(&c, divided_difference(sites + k, order), sites[k + order / 2].first);

    /* Coarsely rounded data make most contrasts zero, and then the median says nothing. */
    overall = rms_up_to(&c, INFINITY, 0);
    level = median(c.count, c.sizes) / NORMAL_MEDIAN;
    if (level < 1e-6 * least) level = overall;
    for (int pass = 0; pass < 3; pass++) level = rms_up_to(&c, OUTLIER_SIGMAS * level, 0);
    apart = rms_up_to(&c, OUTLIER_SIGMAS * level, order);
    if (apart > level / 2) level = apart; /* or else too few contrasts are left to tell */

    noise.level = fmax(level, least) * unit, noise.is_floor = level < least;
    noise.has_outliers = overall > sqrt(2) * fmax(level, least), noise.worst = c.worst;
    free(sites);
    free(c.sizes);
    return noise;
}
