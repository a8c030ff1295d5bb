/*
 * Cline's splines under tension, with the argument lists of NCAR's ngmath.
 *
 * The tension is |sigma| over the mean span length: 0 is the cubic spline, and a large value is
 * nearly the polygon. xp and yp hold second derivatives at the points. ierr returns 0 for success;
 * its highest code also stands for any number that is not finite. temp is accepted and not used.
 *
 * Every argument goes by reference, arrays are column-major, and indices start at 1. An output
 * may be the same array as an input. Pointers are not checked. On a failure, a routine sets its
 * flag or else fills its result with NaN, and shinai_last_error() of shinai.h names the cause.
 *
 * libshinai has the prefixed names. For the classic ones (lower case and an underscore), link a
 * drop-in library and define its macro before including this file:
 *     SHINAI_CLINE_R8    -lshinai_cline_r8    double
 *     SHINAI_CLINE_R4    -lshinai_cline_r4    float
 *
 * Part of Shinai. MIT OR Apache-2.0.
 */

/* Written by `make bindings` from src/legacy/cline. Do not edit. */

#ifndef SHINAI_CLINE_H
#define SHINAI_CLINE_H

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Solves for yp(n), for the function through (x(i), y(i)). islpsw: 0, both end slopes are
 * given; 1, only slp1; 2, only slpn; 3, neither. A missing one comes from the three points at
 * that end.
 * ierr: 1, n < 2; 2, x is not increasing. temp(n) is work.
 */
void shinai_cline_curv1(const int *n, const double *x, const double *y, const double *slp1,
    const double *slpn, const int *islpsw, double *yp, double *temp, const double *sigma,
    int *ierr);
void shinai_cline_curv1_r4(const int *n, const float *x, const float *y, const float *slp1,
    const float *slpn, const int *islpsw, float *yp, float *temp, const float *sigma, int *ierr);

/**
 * The value at t of curv1's function. The end pieces extend.
 */
double shinai_cline_curv2(const double *t, const int *n, const double *x, const double *y,
    const double *yp, const double *sigma);
float shinai_cline_curv2_r4(const float *t, const int *n, const float *x, const float *y,
    const float *yp, const float *sigma);

/**
 * Its slope at t.
 */
double shinai_cline_curvd(const double *t, const int *n, const double *x, const double *y,
    const double *yp, const double *sigma);
float shinai_cline_curvd_r4(const float *t, const int *n, const float *x, const float *y,
    const float *yp, const float *sigma);

/**
 * Its integral from xl to xu.
 */
double shinai_cline_curvi(const double *xl, const double *xu, const int *n, const double *x,
    const double *y, const double *yp, const double *sigma);
float shinai_cline_curvi_r4(const float *xl, const float *xu, const int *n, const float *x,
    const float *y, const float *yp, const float *sigma);

/**
 * Solves for yp(n), for the function of period p > x(n) - x(1).
 * ierr: 1, n < 2; 2, p is too small; 3, x is not increasing. temp(2n) is work.
 */
void shinai_cline_curvp1(const int *n, const double *x, const double *y, const double *p,
    double *yp, double *temp, const double *sigma, int *ierr);
void shinai_cline_curvp1_r4(const int *n, const float *x, const float *y, const float *p,
    float *yp, float *temp, const float *sigma, int *ierr);

/**
 * The value at any t of curvp1's function.
 */
double shinai_cline_curvp2(const double *t, const int *n, const double *x, const double *y,
    const double *p, const double *yp, const double *sigma);
float shinai_cline_curvp2_r4(const float *t, const int *n, const float *x, const float *y,
    const float *p, const float *yp, const float *sigma);

/**
 * Its integral from xl to xu, over any number of periods.
 */
double shinai_cline_curvpi(const double *xl, const double *xu, const int *n, const double *x,
    const double *y, const double *p, const double *yp, const double *sigma);
float shinai_cline_curvpi_r4(const float *xl, const float *xu, const int *n, const float *x,
    const float *y, const float *p, const float *yp, const float *sigma);

/**
 * Solves for xp(n) and yp(n), for the plane curve through (x(i), y(i)). s(n) returns the chord
 * lengths, summed from s(1) = 0. slp1 and slpn are angles in radians, and islpsw is as in
 * curv1.
 * ierr: 1, n < 2; 2, a point repeats the one before. temp(n) is work.
 */
void shinai_cline_kurv1(const int *n, const double *x, const double *y, const double *slp1,
    const double *slpn, const int *islpsw, double *xp, double *yp, double *temp, double *s,
    const double *sigma, int *ierr);
void shinai_cline_kurv1_r4(const int *n, const float *x, const float *y, const float *slp1,
    const float *slpn, const int *islpsw, float *xp, float *yp, float *temp, float *s,
    const float *sigma, int *ierr);

/**
 * The point (xs, ys) of kurv1's curve at the share t of its chord length.
 */
void shinai_cline_kurv2(const double *t, double *xs, double *ys, const int *n, const double *x,
    const double *y, const double *xp, const double *yp, const double *s, const double *sigma);
void shinai_cline_kurv2_r4(const float *t, float *xs, float *ys, const int *n, const float *x,
    const float *y, const float *xp, const float *yp, const float *s, const float *sigma);

/**
 * As kurv2, with the first and second derivatives by t.
 */
void shinai_cline_kurvd(const double *t, double *xs, double *ys, double *xst, double *yst,
    double *xstt, double *ystt, const int *n, const double *x, const double *y, const double *xp,
    const double *yp, const double *s, const double *sigma);
void shinai_cline_kurvd_r4(const float *t, float *xs, float *ys, float *xst, float *yst,
    float *xstt, float *ystt, const int *n, const float *x, const float *y, const float *xp,
    const float *yp, const float *s, const float *sigma);

/**
 * As kurv1, for a closed curve whose first point is not repeated. s(1) returns the closing
 * chord, and so s(n) the perimeter. temp(2n) is work.
 */
void shinai_cline_kurvp1(const int *n, const double *x, const double *y, double *xp, double *yp,
    double *temp, double *s, const double *sigma, int *ierr);
void shinai_cline_kurvp1_r4(const int *n, const float *x, const float *y, float *xp, float *yp,
    float *temp, float *s, const float *sigma, int *ierr);

/**
 * The point (xs, ys) of kurvp1's curve at the share t of its perimeter, from the first point.
 * t has period 1.
 */
void shinai_cline_kurvp2(const double *t, double *xs, double *ys, const int *n, const double *x,
    const double *y, const double *xp, const double *yp, const double *s, const double *sigma);
void shinai_cline_kurvp2_r4(const float *t, float *xs, float *ys, const int *n, const float *x,
    const float *y, const float *xp, const float *yp, const float *s, const float *sigma);

/**
 * As kurvp2, with the first and second derivatives by t.
 */
void shinai_cline_kurvpd(const double *t, double *xs, double *ys, double *xst, double *yst,
    double *xstt, double *ystt, const int *n, const double *x, const double *y, const double *xp,
    const double *yp, const double *s, const double *sigma);
void shinai_cline_kurvpd_r4(const float *t, float *xs, float *ys, float *xst, float *yst,
    float *xstt, float *ystt, const int *n, const float *x, const float *y, const float *xp,
    const float *yp, const float *s, const float *sigma);

#if defined(SHINAI_CLINE_R8)
void curv1_(const int *n, const double *x, const double *y, const double *slp1, const double *slpn,
    const int *islpsw, double *yp, double *temp, const double *sigma, int *ierr);
void curv1dp_(const int *n, const double *x, const double *y, const double *slp1,
    const double *slpn, const int *islpsw, double *yp, double *temp, const double *sigma,
    int *ierr);
double curv2_(const double *t, const int *n, const double *x, const double *y, const double *yp,
    const double *sigma);
double curv2dp_(const double *t, const int *n, const double *x, const double *y, const double *yp,
    const double *sigma);
double curvd_(const double *t, const int *n, const double *x, const double *y, const double *yp,
    const double *sigma);
double curvddp_(const double *t, const int *n, const double *x, const double *y, const double *yp,
    const double *sigma);
double curvi_(const double *xl, const double *xu, const int *n, const double *x, const double *y,
    const double *yp, const double *sigma);
double curvidp_(const double *xl, const double *xu, const int *n, const double *x, const double *y,
    const double *yp, const double *sigma);
void curvp1_(const int *n, const double *x, const double *y, const double *p, double *yp,
    double *temp, const double *sigma, int *ierr);
void curvp1dp_(const int *n, const double *x, const double *y, const double *p, double *yp,
    double *temp, const double *sigma, int *ierr);
double curvp2_(const double *t, const int *n, const double *x, const double *y, const double *p,
    const double *yp, const double *sigma);
double curvp2dp_(const double *t, const int *n, const double *x, const double *y, const double *p,
    const double *yp, const double *sigma);
double curvpi_(const double *xl, const double *xu, const int *n, const double *x, const double *y,
    const double *p, const double *yp, const double *sigma);
double curvpidp_(const double *xl, const double *xu, const int *n, const double *x,
    const double *y, const double *p, const double *yp, const double *sigma);
void kurv1_(const int *n, const double *x, const double *y, const double *slp1, const double *slpn,
    const int *islpsw, double *xp, double *yp, double *temp, double *s, const double *sigma,
    int *ierr);
void kurv1dp_(const int *n, const double *x, const double *y, const double *slp1,
    const double *slpn, const int *islpsw, double *xp, double *yp, double *temp, double *s,
    const double *sigma, int *ierr);
void kurv2_(const double *t, double *xs, double *ys, const int *n, const double *x,
    const double *y, const double *xp, const double *yp, const double *s, const double *sigma);
void kurv2dp_(const double *t, double *xs, double *ys, const int *n, const double *x,
    const double *y, const double *xp, const double *yp, const double *s, const double *sigma);
void kurvd_(const double *t, double *xs, double *ys, double *xst, double *yst, double *xstt,
    double *ystt, const int *n, const double *x, const double *y, const double *xp,
    const double *yp, const double *s, const double *sigma);
void kurvddp_(const double *t, double *xs, double *ys, double *xst, double *yst, double *xstt,
    double *ystt, const int *n, const double *x, const double *y, const double *xp,
    const double *yp, const double *s, const double *sigma);
void kurvp1_(const int *n, const double *x, const double *y, double *xp, double *yp, double *temp,
    double *s, const double *sigma, int *ierr);
void kurvp1dp_(const int *n, const double *x, const double *y, double *xp, double *yp,
    double *temp, double *s, const double *sigma, int *ierr);
void kurvp2_(const double *t, double *xs, double *ys, const int *n, const double *x,
    const double *y, const double *xp, const double *yp, const double *s, const double *sigma);
void kurvp2dp_(const double *t, double *xs, double *ys, const int *n, const double *x,
    const double *y, const double *xp, const double *yp, const double *s, const double *sigma);
void kurvpd_(const double *t, double *xs, double *ys, double *xst, double *yst, double *xstt,
    double *ystt, const int *n, const double *x, const double *y, const double *xp,
    const double *yp, const double *s, const double *sigma);
void kurvpddp_(const double *t, double *xs, double *ys, double *xst, double *yst, double *xstt,
    double *ystt, const int *n, const double *x, const double *y, const double *xp,
    const double *yp, const double *s, const double *sigma);
#elif defined(SHINAI_CLINE_R4)
void curv1_(const int *n, const float *x, const float *y, const float *slp1, const float *slpn,
    const int *islpsw, float *yp, float *temp, const float *sigma, int *ierr);
float curv2_(const float *t, const int *n, const float *x, const float *y, const float *yp,
    const float *sigma);
float curvd_(const float *t, const int *n, const float *x, const float *y, const float *yp,
    const float *sigma);
float curvi_(const float *xl, const float *xu, const int *n, const float *x, const float *y,
    const float *yp, const float *sigma);
void curvp1_(const int *n, const float *x, const float *y, const float *p, float *yp, float *temp,
    const float *sigma, int *ierr);
float curvp2_(const float *t, const int *n, const float *x, const float *y, const float *p,
    const float *yp, const float *sigma);
float curvpi_(const float *xl, const float *xu, const int *n, const float *x, const float *y,
    const float *p, const float *yp, const float *sigma);
void kurv1_(const int *n, const float *x, const float *y, const float *slp1, const float *slpn,
    const int *islpsw, float *xp, float *yp, float *temp, float *s, const float *sigma, int *ierr);
void kurv2_(const float *t, float *xs, float *ys, const int *n, const float *x, const float *y,
    const float *xp, const float *yp, const float *s, const float *sigma);
void kurvd_(const float *t, float *xs, float *ys, float *xst, float *yst, float *xstt, float *ystt,
    const int *n, const float *x, const float *y, const float *xp, const float *yp, const float *s,
    const float *sigma);
void kurvp1_(const int *n, const float *x, const float *y, float *xp, float *yp, float *temp,
    float *s, const float *sigma, int *ierr);
void kurvp2_(const float *t, float *xs, float *ys, const int *n, const float *x, const float *y,
    const float *xp, const float *yp, const float *s, const float *sigma);
void kurvpd_(const float *t, float *xs, float *ys, float *xst, float *yst, float *xstt,
    float *ystt, const int *n, const float *x, const float *y, const float *xp, const float *yp,
    const float *s, const float *sigma);
#endif

#ifdef __cplusplus
}
#endif

#endif
