/*
 * Cline's splines under tension, with the argument lists of NCAR's ngmath.
 *
 * The tension is |sigma| over the mean span length: 0 is the cubic spline, and a large value is
 * nearly the polygon. xp and yp hold second derivatives at the points. ierr returns 0 for success;
 * a number that is not finite gives a code too. Work arrays are accepted and not used.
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

/**
 * Smooths (x(i), y(i)) until the sum of ((y(i) - ys(i)) / d(i))^2 is within s eps of s, or
 * gives the least-squares line if that is close enough. ys(n) and ysp(n) are for curv2, curvd
 * and curvi. With isw = 1, d is one number for all points.
 * ierr: 1, n < 2; 2, s < 0; 3, eps is outside [0, 1]; 4, x is not increasing; 5, a d <= 0.
 * temp(9n) is work.
 */
void shinai_cline_curvs(const int *n, const double *x, const double *y, const double *d,
    const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *temp, int *ierr);
void shinai_cline_curvs_r4(const int *n, const float *x, const float *y, const float *d,
    const int *isw, const float *s, const float *eps, float *ys, float *ysp, const float *sigma,
    float *temp, int *ierr);

/**
 * As curvs, with nine work arrays of length n.
 */
void shinai_cline_curvss(const int *n, const double *x, const double *y, const double *d,
    const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *work1, double *work2, double *work3, double *work4, double *work5,
    double *work6, double *work7, double *work8, double *work9, int *ierr);
void shinai_cline_curvss_r4(const int *n, const float *x, const float *y, const float *d,
    const int *isw, const float *s, const float *eps, float *ys, float *ysp, const float *sigma,
    float *work1, float *work2, float *work3, float *work4, float *work5, float *work6,
    float *work7, float *work8, float *work9, int *ierr);

/**
 * As curvs, with period p, for curvp2 and curvpi. ierr = 6: p is not above x(n) - x(1).
 * temp(11n) is work.
 */
void shinai_cline_curvps(const int *n, const double *x, const double *y, const double *p,
    const double *d, const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *temp, int *ierr);
void shinai_cline_curvps_r4(const int *n, const float *x, const float *y, const float *p,
    const float *d, const int *isw, const float *s, const float *eps, float *ys, float *ysp,
    const float *sigma, float *temp, int *ierr);

/**
 * As curvps, with eleven work arrays of length n.
 */
void shinai_cline_curvpp(const int *n, const double *x, const double *y, const double *p,
    const double *d, const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *work1, double *work2, double *work3, double *work4, double *work5,
    double *work6, double *work7, double *work8, double *work9, double *work10, double *work11,
    int *ierr);
void shinai_cline_curvpp_r4(const int *n, const float *x, const float *y, const float *p,
    const float *d, const int *isw, const float *s, const float *eps, float *ys, float *ysp,
    const float *sigma, float *work1, float *work2, float *work3, float *work4, float *work5,
    float *work6, float *work7, float *work8, float *work9, float *work10, float *work11,
    int *ierr);

/**
 * A smooth plane curve, for curvs2. param(n) returns the chord lengths, scaled to [0, 1]. x
 * and y are each smoothed against it as by curvs, each with the whole of s. ierr = 4: a point
 * repeats the one before. temp(19n) is work.
 */
void shinai_cline_curvs1(const int *n, const double *x, const double *y, const double *d,
    const int *isw, const double *s, const double *eps, double *param, double *xs, double *ys,
    double *xsp, double *ysp, const double *sigma, double *temp, int *ierr);
void shinai_cline_curvs1_r4(const int *n, const float *x, const float *y, const float *d,
    const int *isw, const float *s, const float *eps, float *param, float *xs, float *ys,
    float *xsp, float *ysp, const float *sigma, float *temp, int *ierr);

/**
 * The point (xo, yo) of curvs1's curve at t, which runs from 0 to 1.
 */
void shinai_cline_curvs2(const double *t, const int *n, const double *param, const double *xs,
    const double *ys, const double *xsp, const double *ysp, const double *sigma, double *xo,
    double *yo);
void shinai_cline_curvs2_r4(const float *t, const int *n, const float *param, const float *xs,
    const float *ys, const float *xsp, const float *ysp, const float *sigma, float *xo, float *yo);

/**
 * Solves for zp(m,n,3), the derivatives yy, xx and xxyy of the surface through z(iz,n) on the
 * grid x(m), y(n). zx1(n) and zxm(n) are its slopes in x on the first and last x, zy1(m) and
 * zyn(m) those in y, and the next four its mixed derivatives at the corners. Bits 0 to 7 of
 * islpsw stand for these eight: if one is set, that argument is estimated and not read.
 * ierr: 1, m < 2, n < 2 or iz < m; 2, x or y is not increasing. temp(2n+m) is work.
 */
void shinai_cline_surf1(const int *m, const int *n, const double *x, const double *y,
    const double *z, const int *iz, const double *zx1, const double *zxm, const double *zy1,
    const double *zyn, const double *zxy11, const double *zxym1, const double *zxy1n,
    const double *zxymn, const int *islpsw, double *zp, double *temp, const double *sigma,
    int *ierr);
void shinai_cline_surf1_r4(const int *m, const int *n, const float *x, const float *y,
    const float *z, const int *iz, const float *zx1, const float *zxm, const float *zy1,
    const float *zyn, const float *zxy11, const float *zxym1, const float *zxy1n,
    const float *zxymn, const int *islpsw, float *zp, float *temp, const float *sigma, int *ierr);

/**
 * The value at (xx, yy) of surf1's surface. The edge pieces extend.
 */
double shinai_cline_surf2(const double *xx, const double *yy, const int *m, const int *n,
    const double *x, const double *y, const double *z, const int *iz, const double *zp,
    const double *sigma);
float shinai_cline_surf2_r4(const float *xx, const float *yy, const int *m, const int *n,
    const float *x, const float *y, const float *z, const int *iz, const float *zp,
    const float *sigma);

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
void curvs_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *ys, double *ysp, const double *sigma, double *temp,
    int *ierr);
void curvsdp_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *ys, double *ysp, const double *sigma, double *temp,
    int *ierr);
void curvss_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *ys, double *ysp, const double *sigma,
    double *work1, double *work2, double *work3, double *work4, double *work5, double *work6,
    double *work7, double *work8, double *work9, int *ierr);
void curvssdp_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *ys, double *ysp, const double *sigma,
    double *work1, double *work2, double *work3, double *work4, double *work5, double *work6,
    double *work7, double *work8, double *work9, int *ierr);
void curvps_(const int *n, const double *x, const double *y, const double *p, const double *d,
    const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *temp, int *ierr);
void curvpsdp_(const int *n, const double *x, const double *y, const double *p, const double *d,
    const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *temp, int *ierr);
void curvpp_(const int *n, const double *x, const double *y, const double *p, const double *d,
    const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *work1, double *work2, double *work3, double *work4, double *work5,
    double *work6, double *work7, double *work8, double *work9, double *work10, double *work11,
    int *ierr);
void curvppdp_(const int *n, const double *x, const double *y, const double *p, const double *d,
    const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *work1, double *work2, double *work3, double *work4, double *work5,
    double *work6, double *work7, double *work8, double *work9, double *work10, double *work11,
    int *ierr);
void curvs1_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *param, double *xs, double *ys, double *xsp,
    double *ysp, const double *sigma, double *temp, int *ierr);
void curvs1dp_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *param, double *xs, double *ys, double *xsp,
    double *ysp, const double *sigma, double *temp, int *ierr);
void curvs2_(const double *t, const int *n, const double *param, const double *xs,
    const double *ys, const double *xsp, const double *ysp, const double *sigma, double *xo,
    double *yo);
void curvs2dp_(const double *t, const int *n, const double *param, const double *xs,
    const double *ys, const double *xsp, const double *ysp, const double *sigma, double *xo,
    double *yo);
void surf1_(const int *m, const int *n, const double *x, const double *y, const double *z,
    const int *iz, const double *zx1, const double *zxm, const double *zy1, const double *zyn,
    const double *zxy11, const double *zxym1, const double *zxy1n, const double *zxymn,
    const int *islpsw, double *zp, double *temp, const double *sigma, int *ierr);
void surf1dp_(const int *m, const int *n, const double *x, const double *y, const double *z,
    const int *iz, const double *zx1, const double *zxm, const double *zy1, const double *zyn,
    const double *zxy11, const double *zxym1, const double *zxy1n, const double *zxymn,
    const int *islpsw, double *zp, double *temp, const double *sigma, int *ierr);
double surf2_(const double *xx, const double *yy, const int *m, const int *n, const double *x,
    const double *y, const double *z, const int *iz, const double *zp, const double *sigma);
double surf2dp_(const double *xx, const double *yy, const int *m, const int *n, const double *x,
    const double *y, const double *z, const int *iz, const double *zp, const double *sigma);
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
void curvs_(const int *n, const float *x, const float *y, const float *d, const int *isw,
    const float *s, const float *eps, float *ys, float *ysp, const float *sigma, float *temp,
    int *ierr);
void curvss_(const int *n, const float *x, const float *y, const float *d, const int *isw,
    const float *s, const float *eps, float *ys, float *ysp, const float *sigma, float *work1,
    float *work2, float *work3, float *work4, float *work5, float *work6, float *work7,
    float *work8, float *work9, int *ierr);
void curvps_(const int *n, const float *x, const float *y, const float *p, const float *d,
    const int *isw, const float *s, const float *eps, float *ys, float *ysp, const float *sigma,
    float *temp, int *ierr);
void curvpp_(const int *n, const float *x, const float *y, const float *p, const float *d,
    const int *isw, const float *s, const float *eps, float *ys, float *ysp, const float *sigma,
    float *work1, float *work2, float *work3, float *work4, float *work5, float *work6,
    float *work7, float *work8, float *work9, float *work10, float *work11, int *ierr);
void curvs1_(const int *n, const float *x, const float *y, const float *d, const int *isw,
    const float *s, const float *eps, float *param, float *xs, float *ys, float *xsp, float *ysp,
    const float *sigma, float *temp, int *ierr);
void curvs2_(const float *t, const int *n, const float *param, const float *xs, const float *ys,
    const float *xsp, const float *ysp, const float *sigma, float *xo, float *yo);
void surf1_(const int *m, const int *n, const float *x, const float *y, const float *z,
    const int *iz, const float *zx1, const float *zxm, const float *zy1, const float *zyn,
    const float *zxy11, const float *zxym1, const float *zxy1n, const float *zxymn,
    const int *islpsw, float *zp, float *temp, const float *sigma, int *ierr);
float surf2_(const float *xx, const float *yy, const int *m, const int *n, const float *x,
    const float *y, const float *z, const int *iz, const float *zp, const float *sigma);
#endif

#ifdef __cplusplus
}
#endif

#endif
