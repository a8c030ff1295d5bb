/*
 * Cubic splines with the argument lists of Numerical Recipes in Fortran 77.
 *
 * A spline is its sites, its values and its second derivatives there. No routine has a flag, or a
 * limit on its sizes.
 *
 * Every argument goes by reference, arrays are column-major, and indices start at 1. An output
 * may be the same array as an input. Pointers are not checked. On a failure, a routine sets its
 * flag or else fills its result with NaN, and shinai_last_error() of shinai.h names the cause.
 *
 * libshinai has the prefixed names. For the classic ones (lower case and an underscore), link a
 * drop-in library and define its macro before including this file:
 *     SHINAI_RECIPES_R8    -lshinai_recipes_r8    double
 *     SHINAI_RECIPES_R4    -lshinai_recipes_r4    float
 *
 * Part of Shinai. MIT OR Apache-2.0.
 */

/* Written by `make bindings` from src/legacy/recipes. Do not edit. */

#ifndef SHINAI_RECIPES_H
#define SHINAI_RECIPES_H

#ifdef __cplusplus
extern "C" {
#endif

/**
 * y2(n): the second derivatives of the cubic through (x(i), y(i)), for n >= 2. The ends have
 * the slopes yp1 and ypn; one above 0.99e30 asks for a second derivative of 0 instead.
 * x may increase or decrease.
 */
void shinai_recipes_spline(const double *x, const double *y, const int *n, const double *yp1,
    const double *ypn, double *y2);
void shinai_recipes_spline_r4(const float *x, const float *y, const int *n, const float *yp1,
    const float *ypn, float *y2);

/**
 * y: the value at x of the spline with the values ya(n) and the second derivatives y2a(n) at
 * the increasing sites xa(n). The end pieces extend.
 */
void shinai_recipes_splint(const double *xa, const double *ya, const double *y2a, const int *n,
    const double *x, double *y);
void shinai_recipes_splint_r4(const float *xa, const float *ya, const float *y2a, const int *n,
    const float *x, float *y);

/**
 * y2a(m,n): the second derivatives of the natural spline through each row of ya(m,n), against
 * x2a(n). x1a is not read.
 */
void shinai_recipes_splie2(const double *x1a, const double *x2a, const double *ya, const int *m,
    const int *n, double *y2a);
void shinai_recipes_splie2_r4(const float *x1a, const float *x2a, const float *ya, const int *m,
    const int *n, float *y2a);

/**
 * y: the value at (x1, x2) of the surface through ya(m,n), with y2a(m,n) from splie2. It is
 * the natural spline, against x1a(m), through the rows' values at x2. The end pieces extend.
 */
void shinai_recipes_splin2(const double *x1a, const double *x2a, const double *ya,
    const double *y2a, const int *m, const int *n, const double *x1, const double *x2, double *y);
void shinai_recipes_splin2_r4(const float *x1a, const float *x2a, const float *ya,
    const float *y2a, const int *m, const int *n, const float *x1, const float *x2, float *y);

#if defined(SHINAI_RECIPES_R8)
void spline_(const double *x, const double *y, const int *n, const double *yp1, const double *ypn,
    double *y2);
void splint_(const double *xa, const double *ya, const double *y2a, const int *n, const double *x,
    double *y);
void splie2_(const double *x1a, const double *x2a, const double *ya, const int *m, const int *n,
    double *y2a);
void splin2_(const double *x1a, const double *x2a, const double *ya, const double *y2a,
    const int *m, const int *n, const double *x1, const double *x2, double *y);
#elif defined(SHINAI_RECIPES_R4)
void spline_(const float *x, const float *y, const int *n, const float *yp1, const float *ypn,
    float *y2);
void splint_(const float *xa, const float *ya, const float *y2a, const int *n, const float *x,
    float *y);
void splie2_(const float *x1a, const float *x2a, const float *ya, const int *m, const int *n,
    float *y2a);
void splin2_(const float *x1a, const float *x2a, const float *ya, const float *y2a, const int *m,
    const int *n, const float *x1, const float *x2, float *y);
#endif

#ifdef __cplusplus
}
#endif

#endif
