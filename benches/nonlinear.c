/* The nonlinear spline: its growth with the number of points, and the cost of the scale search. */
#include "bench.h"

/* The time for n points of a wave, about one apart and ten to a period. */
static double run(const char *name, size_t n, double height, shinai_status expected) {
    double *x = jittered_sites(n), *y = doubles(n), time;
    for (size_t i = 0; i < n; i++) {
        x[i] *= (double)n;
        y[i] = height * (sin(0.6 * x[i]) + 0.1 * (uniform() - 0.5));
    }
    shinai_curve *curve;
    shinai_report report = {.size = sizeof report};
    TIME(time, require(shinai_interpolate_nonlinear(n, x, y, NULL, &curve) == expected, name),
         shinai_curve_report(curve, &report), shinai_curve_free(curve));
    require(report.energy < report.cubic_energy, "less energy than the cubic");
    print_time(name, n, time);
    free(x);
    free(y);
    return time;
}

int main(void) {
    double small = run("nonlinear, 1e3 gentle points", 1000, 1, SHINAI_OK);
    double medium = run("nonlinear, 1e4 gentle points", 10000, 1, SHINAI_OK);
    double large = run("nonlinear, 1e5 gentle points", 100000, 1, SHINAI_OK);
    run("nonlinear, 1e3 steep points", 1000, 100, SHINAI_SCALED);
    printf("nonlinear, 1e4 gentle points: %.3f s  (target 1 s%s)\n", medium, medium > 1 ? ": MISSED" : "");
    printf("nonlinear, time a point at 1e5 against 1e3: %.2fx\n", large / small / 100);
    return 0;
}
