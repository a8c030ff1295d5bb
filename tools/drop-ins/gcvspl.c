/* Written by `make bindings` from src/legacy/gcvspl. Do not edit. */
/* Each symbol is compiled to its own object: see symbols.txt. */

#include "shinai_gcvspl.h"

#if defined(FORWARD_gcvspl_gcvspl_)
void gcvspl_(const double *x, const double *y, const int *ny, const double *wx, const double *wy,
    const int *m, const int *n, const int *k, const int *md, const double *val, double *c,
    const int *nc, double *wk, int *ier) {
    shinai_gcvspl_gcvspl(x, y, ny, wx, wy, m, n, k, md, val, c, nc, wk, ier);
}
#elif defined(FORWARD_gcvspl_splder_)
double splder_(const int *ider, const int *m, const int *n, const double *t, const double *x,
    const double *c, int *l, double *q) {
    return shinai_gcvspl_splder(ider, m, n, t, x, c, l, q);
}
#elif defined(FORWARD_gcvspl_cubgcv_)
void cubgcv_(const double *x, const double *f, const double *df, const int *n, double *y,
    double *c, const int *ic, double *var, const int *job, double *se, double *wk, int *ier) {
    shinai_gcvspl_cubgcv(x, f, df, n, y, c, ic, var, job, se, wk, ier);
}
#else
#error "no symbol is selected"
#endif
