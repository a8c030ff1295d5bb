/* Calls a classic routine, under each of its names, and the handle API. It needs no C library. */
#include <shinai.h>

typedef void evaluation(double *t, int *n, double *c, int *k, double *x, double *y, int *m, int *ier);
evaluation splev_, SPLEV;

static int works(evaluation *splev) {
    static double t[] = {0, 0, 2, 2}, c[] = {1, 5, 0, 0};
    double x = 0.5, y = 0;
    int n = 4, k = 1, m = 1, ier;
    splev(t, &n, c, &k, &x, &y, &m, &ier);
    if (ier != 0 || y != 2) return 0;
    m = 0;
    splev(t, &n, c, &k, &x, &y, &m, &ier);
    return ier == 10 && *shinai_last_error();
}

int main(void) {
    static const double x[] = {0, 1, 2, 3}, y[] = {0, 1, 8, 27};
    shinai_curve *cube;
    if (!works(splev_)) return 1;
#ifdef _WIN32
    if (!works(SPLEV)) return 2;
#endif
    if (shinai_interpolate(4, 1, x, y, 3, NULL, &cube) != SHINAI_OK) return 3;
    double error = shinai_curve_value(cube, 1.5) - 3.375;
    shinai_curve_free(cube);
    return error * error < 1e-24 ? 0 : 4;
}
