/* Calls classic routines and the handle API, which must share one copy of the library. */
#include <string.h>

#include <shinai.h>

void splev_(double *t, int *n, double *c, int *k, double *x, double *y, int *m, int *ier);
double curv2_(double *t, int *n, double *x, double *y, double *yp, double *sigma);

int main(void) {
    double t[] = {0, 0, 2, 2}, c[] = {1, 5, 0, 0}, x = 0.5, y = 0;
    int n = 4, k = 1, m = 1, ier;
    splev_(t, &n, c, &k, &x, &y, &m, &ier);
    if (ier != 0 || y != 2) return 1;
#ifdef WITH_CLINE
    int two = 2;
    double yp[] = {0, 0}, sigma = 0;
    if (curv2_(&x, &two, t + 1, c, yp, &sigma) != 2) return 2;
#endif
    m = 0;
    splev_(t, &n, c, &k, &x, &y, &m, &ier);
    if (ier != 10 || !strstr(shinai_last_error(), "m = 0")) return 3;
    shinai_curve *line;
    if (shinai_interpolate(2, 1, t + 1, c, 1, NULL, &line) != SHINAI_OK) return 4;
    shinai_curve_free(line);
    return 0;
}
