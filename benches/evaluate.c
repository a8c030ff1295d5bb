/* Evaluating a cubic of 1000 spans at 1e6 points, against GSL with its accelerator. */
#include <gsl/gsl_spline.h>

#include "bench.h"

enum { SITES = 1001, POINTS = 1000000 };

static int by_value(const void *a, const void *b) {
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

static void peer_eval(const gsl_spline *spline, gsl_interp_accel *accel, const double *x, double *y) {
    for (size_t i = 0; i < POINTS; i++) y[i] = gsl_spline_eval(spline, x[i], accel);
}

int main(void) {
    double *sites = jittered_sites(SITES), *values = noisy_values(PEAK, SITES, sites, NULL);
    gsl_spline *spline = gsl_spline_alloc(gsl_interp_cspline, SITES);
    gsl_interp_accel *accel = gsl_interp_accel_alloc();
    gsl_spline_init(spline, sites, values, SITES);
    shinai_interpolate_options natural = {
        .size = sizeof natural, .start_type = SHINAI_END_NATURAL, .end_type = SHINAI_END_NATURAL};
    shinai_curve *curve;
    require(shinai_interpolate(SITES, 1, sites, values, 3, &natural, &curve) == SHINAI_OK, "interpolate");

    double *x = doubles(POINTS), *ours = doubles(POINTS), *theirs = doubles(POINTS);
    for (size_t i = 0; i < POINTS; i++) x[i] = sites[0] + (sites[SITES - 1] - sites[0]) * uniform();
    for (int is_sorted = 0; is_sorted <= 1; is_sorted++) {
        if (is_sorted) qsort(x, POINTS, sizeof *x, by_value);
        peer_eval(spline, accel, x, theirs);
        require(shinai_curve_eval(curve, POINTS, x, 0, ours) == SHINAI_OK, "evaluate");
        require(largest_difference(POINTS, ours, theirs) < 1e-12, "agreement with GSL");

        double peer_time, our_time;
        TIME(peer_time, peer_eval(spline, accel, x, theirs));
        TIME(our_time, shinai_curve_eval(curve, POINTS, x, 0, ours));
        print_ratio(is_sorted ? "evaluate a cubic, 1e6 sorted points" : "evaluate a cubic, 1e6 random points",
                    "GSL", POINTS, peer_time, our_time, is_sorted ? 10 : 12);
    }
    return 0;
}
