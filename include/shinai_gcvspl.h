/*
 * Woltring's GCVSPL and Hutchinson's CUBGCV: smoothing splines chosen by cross-validation.
 *
 * Both are in double precision only. This splder is not FITPACK's, so a program can link only one of
 * the two under that name. ier returns 0 for success; after a failure nothing else is written.
 *
 * Every argument goes by reference, arrays are column-major, and indices start at 1. An output
 * may be the same array as an input. Pointers are not checked. On a failure, a routine sets its
 * flag or else fills its result with NaN, and shinai_last_error() of shinai.h names the cause.
 *
 * libshinai has the prefixed names. For the classic ones (lower case and an underscore), link a
 * drop-in library and define its macro before including this file:
 *     SHINAI_GCVSPL    -lshinai_gcvspl    double
 *
 * Part of Shinai. MIT OR Apache-2.0.
 */

/* Written by `make bindings` from src/legacy/gcvspl. Do not edit. */

#ifndef SHINAI_GCVSPL_H
#define SHINAI_GCVSPL_H

#ifdef __cplusplus
extern "C" {
#endif

/**
 * For each column of y(ny,k), the natural spline of degree 2m - 1 on the sites x(n) that
 * minimises sum wx(i) (y(i) - f(x(i)))^2 + p * integral (f^(m))^2; splder evaluates c(nc,k).
 * wy(k) weighs the columns in the choice of p. |md| = 1 takes p = val; 2 cross-validates;
 * 3 takes val as the variance; 4 makes T = n - trace H equal val. With md < 0, m and n are
 * those of the last call, and a search starts from wk(4). wk(1..6) returns the GCV score, the
 * mean square residual, T, p, and estimates of the true mean square error and the variance.
 * ier: 1, m is outside 1 to 16, n < 2m, or k, ny or nc is too small; 2, x does not increase, a
 * weight is not positive, a number is not finite, or rounding spoils c because m is too high for
 * so little smoothing; 3, md or val is not valid.
 */
void shinai_gcvspl_gcvspl(const double *x, const double *y, const int *ny, const double *wx,
    const double *wy, const int *m, const int *n, const int *k, const int *md, const double *val,
    double *c, const int *nc, double *wk, int *ier);

/**
 * Derivative ider at t, from the right, of the spline of degree 2m - 1 that gcvspl gave in a
 * column c(n) for the sites x(n). Outside them it is a polynomial of degree m - 1. l is a hint,
 * and returns the number of sites up to t; ider >= 2m gives 0 and leaves it. q(2m) is work.
 */
double shinai_gcvspl_splder(const int *ider, const int *m, const int *n, const double *t,
    const double *x, const double *c, int *l, double *q);

/**
 * The cubic smoothing spline of f(n) at the sites x(n), whose errors are in proportion to df(n).
 * On span i it is y(i) + c(i,1) u + c(i,2) u^2 + c(i,3) u^3, with u the distance from x(i) and
 * c(ic,3). var > 0 is the variance where df = 1, and 0 interpolates; var < 0 cross-validates, and
 * returns its estimate. job = 1 also gives the standard errors se(n). wk(1..7) returns
 * rho / (1 + rho), n - trace H, the GCV score, the mean square residual, estimates of the true
 * mean square error and the variance, and the mean of df^2.
 * ier: 129, ic < n - 1; 130, n < 3; 131, x does not increase; 132, a df is not positive, or
 * another number is not finite; 133, job is not 0 or 1.
 */
void shinai_gcvspl_cubgcv(const double *x, const double *f, const double *df, const int *n,
    double *y, double *c, const int *ic, double *var, const int *job, double *se, double *wk,
    int *ier);

#if defined(SHINAI_GCVSPL)
void gcvspl_(const double *x, const double *y, const int *ny, const double *wx, const double *wy,
    const int *m, const int *n, const int *k, const int *md, const double *val, double *c,
    const int *nc, double *wk, int *ier);
double splder_(const int *ider, const int *m, const int *n, const double *t, const double *x,
    const double *c, int *l, double *q);
void cubgcv_(const double *x, const double *f, const double *df, const int *n, double *y,
    double *c, const int *ic, double *var, const int *job, double *se, double *wk, int *ier);
#endif

#ifdef __cplusplus
}
#endif

#endif
