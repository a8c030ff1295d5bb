/* Interpolating 1e6 points, against GSL and FITPACK; allocation and freeing included. */
#include <gsl/gsl_spline.h>

#include "bench.h"

void curfit_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
             const double *xb, const double *xe, const int *k, const double *s, const int *nest, int *n,
             double *t, double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier);

enum { N = 1000000 };

static shinai_curve *ours(const double *x, const double *y, int degree, int is_periodic) {
    shinai_interpolate_options natural = {
        .size = sizeof natural, .start_type = SHINAI_END_NATURAL, .end_type = SHINAI_END_NATURAL};
    shinai_curve *curve;
    shinai_status status =
        is_periodic ? shinai_interpolate_periodic(N, 1, x, y, x[N - 1] - x[0], degree, NULL, &curve)
                    : shinai_interpolate(N, 1, x, y, degree, degree == 3 ? &natural : NULL, &curve);
    require(status == SHINAI_OK, "interpolate");
    return curve;
}

static gsl_spline *gsl_cubic(const double *x, const double *y, int is_periodic) {
    gsl_spline *spline = gsl_spline_alloc(is_periodic ? gsl_interp_cspline_periodic : gsl_interp_cspline, N);
    gsl_spline_init(spline, x, y, N);
    return spline;
}

static void cubic(const double *x, const double *y, int is_periodic) {
    shinai_curve *curve = ours(x, y, 3, is_periodic);
    gsl_spline *spline = gsl_cubic(x, y, is_periodic);
    for (size_t i = 0; i < N - 1; i += 37) {
        double middle = (x[i] + x[i + 1]) / 2, value;
        shinai_curve_eval(curve, 1, &middle, 0, &value);
        require(fabs(value - gsl_spline_eval(spline, middle, NULL)) < 1e-9, "agreement with GSL");
    }
    shinai_curve_free(curve);
    gsl_spline_free(spline);

    double peer_time, our_time;
    TIME(peer_time, gsl_spline_free(gsl_cubic(x, y, is_periodic)));
    TIME(our_time, shinai_curve_free(ours(x, y, 3, is_periodic)));
    print_ratio(is_periodic ? "periodic cubic interpolation, 1e6 points" : "cubic interpolation, 1e6 points",
                "GSL", N, peer_time, our_time, 2.5);
}

static void quintic(const double *x, const double *y) {
    const int start = 0, m = N, k = 5, nest = N + 6, lwrk = 6 * N + 22 * nest;
    const double s = 0;
    double *w = doubles(N), *t = doubles(nest), *c = doubles(nest), *wrk = doubles(lwrk), fp;
    int *iwrk = (int *)doubles(nest), n, ier;
    for (size_t i = 0; i < N; i++) w[i] = 1;

    double peer_time, our_time;
    TIME(peer_time, curfit_(&start, &m, x, y, w, x, x + N - 1, &k, &s, &nest, &n, t, c, &fp, wrk, &lwrk, iwrk, &ier));
    shinai_curve *curve = ours(x, y, 5, 0);
    require(ier == -1 && shinai_curve_coefficients(curve, N, w, NULL) == SHINAI_OK, "curfit");
    require(largest_difference(N, w, c) < 1e-11, "agreement with curfit");
    shinai_curve_free(curve);
    TIME(our_time, shinai_curve_free(ours(x, y, 5, 0)));
    print_ratio("quintic interpolation, 1e6 points", "curfit", N, peer_time, our_time, 4);
}

int main(void) {
    double *x = jittered_sites(N), *y = noisy_values(PEAK, N, x, NULL);
    y[N - 1] = y[0];
    cubic(x, y, 0);
    cubic(x, y, 1);
    quintic(x, y);
    return 0;
}
