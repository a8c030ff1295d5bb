/* Written by `make bindings` from src/legacy/recipes. Do not edit. */
/* Each symbol is compiled to its own object: see symbols.txt. */

#include "shinai_recipes.h"

#if defined(FORWARD_recipes_r8_spline_)
void spline_(const double *x, const double *y, const int *n, const double *yp1, const double *ypn,
    double *y2) {
    shinai_recipes_spline(x, y, n, yp1, ypn, y2);
}
#elif defined(FORWARD_recipes_r8_splint_)
void splint_(const double *xa, const double *ya, const double *y2a, const int *n, const double *x,
    double *y) {
    shinai_recipes_splint(xa, ya, y2a, n, x, y);
}
#elif defined(FORWARD_recipes_r8_splie2_)
void splie2_(const double *x1a, const double *x2a, const double *ya, const int *m, const int *n,
    double *y2a) {
    shinai_recipes_splie2(x1a, x2a, ya, m, n, y2a);
}
#elif defined(FORWARD_recipes_r8_splin2_)
void splin2_(const double *x1a, const double *x2a, const double *ya, const double *y2a,
    const int *m, const int *n, const double *x1, const double *x2, double *y) {
    shinai_recipes_splin2(x1a, x2a, ya, y2a, m, n, x1, x2, y);
}
#elif defined(FORWARD_recipes_r4_spline_)
void spline_(const float *x, const float *y, const int *n, const float *yp1, const float *ypn,
    float *y2) {
    shinai_recipes_spline_r4(x, y, n, yp1, ypn, y2);
}
#elif defined(FORWARD_recipes_r4_splint_)
void splint_(const float *xa, const float *ya, const float *y2a, const int *n, const float *x,
    float *y) {
    shinai_recipes_splint_r4(xa, ya, y2a, n, x, y);
}
#elif defined(FORWARD_recipes_r4_splie2_)
void splie2_(const float *x1a, const float *x2a, const float *ya, const int *m, const int *n,
    float *y2a) {
    shinai_recipes_splie2_r4(x1a, x2a, ya, m, n, y2a);
}
#elif defined(FORWARD_recipes_r4_splin2_)
void splin2_(const float *x1a, const float *x2a, const float *ya, const float *y2a, const int *m,
    const int *n, const float *x1, const float *x2, float *y) {
    shinai_recipes_splin2_r4(x1a, x2a, ya, y2a, m, n, x1, x2, y);
}
#else
#error "no symbol is selected"
#endif
