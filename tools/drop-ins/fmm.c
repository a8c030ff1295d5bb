/* Written by `make bindings` from src/legacy/fmm. Do not edit. */
/* Each symbol is compiled to its own object: see symbols.txt. */

#include "shinai_fmm.h"

#if defined(FORWARD_fmm_r8_spline_)
void spline_(const int *n, const double *x, const double *y, double *b, double *c, double *d) {
    shinai_fmm_spline(n, x, y, b, c, d);
}
#elif defined(FORWARD_fmm_r8_seval_)
double seval_(const int *n, const double *u, const double *x, const double *y, const double *b,
    const double *c, const double *d) {
    return shinai_fmm_seval(n, u, x, y, b, c, d);
}
#elif defined(FORWARD_fmm_r4_spline_)
void spline_(const int *n, const float *x, const float *y, float *b, float *c, float *d) {
    shinai_fmm_spline_r4(n, x, y, b, c, d);
}
#elif defined(FORWARD_fmm_r4_seval_)
float seval_(const int *n, const float *u, const float *x, const float *y, const float *b,
    const float *c, const float *d) {
    return shinai_fmm_seval_r4(n, u, x, y, b, c, d);
}
#else
#error "no symbol is selected"
#endif
