/* Written by `make bindings` from src/legacy/cline. Do not edit. */
/* Each symbol is compiled to its own object: see symbols.txt. */

#include "shinai_cline.h"

#if defined(FORWARD_cline_r8_curv1_)
void curv1_(const int *n, const double *x, const double *y, const double *slp1, const double *slpn,
    const int *islpsw, double *yp, double *temp, const double *sigma, int *ierr) {
    shinai_cline_curv1(n, x, y, slp1, slpn, islpsw, yp, temp, sigma, ierr);
}
#elif defined(FORWARD_cline_r8_curv1dp_)
void curv1dp_(const int *n, const double *x, const double *y, const double *slp1,
    const double *slpn, const int *islpsw, double *yp, double *temp, const double *sigma,
    int *ierr) {
    shinai_cline_curv1(n, x, y, slp1, slpn, islpsw, yp, temp, sigma, ierr);
}
#elif defined(FORWARD_cline_r8_curv2_)
double curv2_(const double *t, const int *n, const double *x, const double *y, const double *yp,
    const double *sigma) {
    return shinai_cline_curv2(t, n, x, y, yp, sigma);
}
#elif defined(FORWARD_cline_r8_curv2dp_)
double curv2dp_(const double *t, const int *n, const double *x, const double *y, const double *yp,
    const double *sigma) {
    return shinai_cline_curv2(t, n, x, y, yp, sigma);
}
#elif defined(FORWARD_cline_r8_curvd_)
double curvd_(const double *t, const int *n, const double *x, const double *y, const double *yp,
    const double *sigma) {
    return shinai_cline_curvd(t, n, x, y, yp, sigma);
}
#elif defined(FORWARD_cline_r8_curvddp_)
double curvddp_(const double *t, const int *n, const double *x, const double *y, const double *yp,
    const double *sigma) {
    return shinai_cline_curvd(t, n, x, y, yp, sigma);
}
#elif defined(FORWARD_cline_r8_curvi_)
double curvi_(const double *xl, const double *xu, const int *n, const double *x, const double *y,
    const double *yp, const double *sigma) {
    return shinai_cline_curvi(xl, xu, n, x, y, yp, sigma);
}
#elif defined(FORWARD_cline_r8_curvidp_)
double curvidp_(const double *xl, const double *xu, const int *n, const double *x, const double *y,
    const double *yp, const double *sigma) {
    return shinai_cline_curvi(xl, xu, n, x, y, yp, sigma);
}
#elif defined(FORWARD_cline_r8_curvp1_)
void curvp1_(const int *n, const double *x, const double *y, const double *p, double *yp,
    double *temp, const double *sigma, int *ierr) {
    shinai_cline_curvp1(n, x, y, p, yp, temp, sigma, ierr);
}
#elif defined(FORWARD_cline_r8_curvp1dp_)
void curvp1dp_(const int *n, const double *x, const double *y, const double *p, double *yp,
    double *temp, const double *sigma, int *ierr) {
    shinai_cline_curvp1(n, x, y, p, yp, temp, sigma, ierr);
}
#elif defined(FORWARD_cline_r8_curvp2_)
double curvp2_(const double *t, const int *n, const double *x, const double *y, const double *p,
    const double *yp, const double *sigma) {
    return shinai_cline_curvp2(t, n, x, y, p, yp, sigma);
}
#elif defined(FORWARD_cline_r8_curvp2dp_)
double curvp2dp_(const double *t, const int *n, const double *x, const double *y, const double *p,
    const double *yp, const double *sigma) {
    return shinai_cline_curvp2(t, n, x, y, p, yp, sigma);
}
#elif defined(FORWARD_cline_r8_curvpi_)
double curvpi_(const double *xl, const double *xu, const int *n, const double *x, const double *y,
    const double *p, const double *yp, const double *sigma) {
    return shinai_cline_curvpi(xl, xu, n, x, y, p, yp, sigma);
}
#elif defined(FORWARD_cline_r8_curvpidp_)
double curvpidp_(const double *xl, const double *xu, const int *n, const double *x,
    const double *y, const double *p, const double *yp, const double *sigma) {
    return shinai_cline_curvpi(xl, xu, n, x, y, p, yp, sigma);
}
#elif defined(FORWARD_cline_r8_kurv1_)
void kurv1_(const int *n, const double *x, const double *y, const double *slp1, const double *slpn,
    const int *islpsw, double *xp, double *yp, double *temp, double *s, const double *sigma,
    int *ierr) {
    shinai_cline_kurv1(n, x, y, slp1, slpn, islpsw, xp, yp, temp, s, sigma, ierr);
}
#elif defined(FORWARD_cline_r8_kurv1dp_)
void kurv1dp_(const int *n, const double *x, const double *y, const double *slp1,
    const double *slpn, const int *islpsw, double *xp, double *yp, double *temp, double *s,
    const double *sigma, int *ierr) {
    shinai_cline_kurv1(n, x, y, slp1, slpn, islpsw, xp, yp, temp, s, sigma, ierr);
}
#elif defined(FORWARD_cline_r8_kurv2_)
void kurv2_(const double *t, double *xs, double *ys, const int *n, const double *x,
    const double *y, const double *xp, const double *yp, const double *s, const double *sigma) {
    shinai_cline_kurv2(t, xs, ys, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r8_kurv2dp_)
void kurv2dp_(const double *t, double *xs, double *ys, const int *n, const double *x,
    const double *y, const double *xp, const double *yp, const double *s, const double *sigma) {
    shinai_cline_kurv2(t, xs, ys, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r8_kurvd_)
void kurvd_(const double *t, double *xs, double *ys, double *xst, double *yst, double *xstt,
    double *ystt, const int *n, const double *x, const double *y, const double *xp,
    const double *yp, const double *s, const double *sigma) {
    shinai_cline_kurvd(t, xs, ys, xst, yst, xstt, ystt, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r8_kurvddp_)
void kurvddp_(const double *t, double *xs, double *ys, double *xst, double *yst, double *xstt,
    double *ystt, const int *n, const double *x, const double *y, const double *xp,
    const double *yp, const double *s, const double *sigma) {
    shinai_cline_kurvd(t, xs, ys, xst, yst, xstt, ystt, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r8_kurvp1_)
void kurvp1_(const int *n, const double *x, const double *y, double *xp, double *yp, double *temp,
    double *s, const double *sigma, int *ierr) {
    shinai_cline_kurvp1(n, x, y, xp, yp, temp, s, sigma, ierr);
}
#elif defined(FORWARD_cline_r8_kurvp1dp_)
void kurvp1dp_(const int *n, const double *x, const double *y, double *xp, double *yp,
    double *temp, double *s, const double *sigma, int *ierr) {
    shinai_cline_kurvp1(n, x, y, xp, yp, temp, s, sigma, ierr);
}
#elif defined(FORWARD_cline_r8_kurvp2_)
void kurvp2_(const double *t, double *xs, double *ys, const int *n, const double *x,
    const double *y, const double *xp, const double *yp, const double *s, const double *sigma) {
    shinai_cline_kurvp2(t, xs, ys, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r8_kurvp2dp_)
void kurvp2dp_(const double *t, double *xs, double *ys, const int *n, const double *x,
    const double *y, const double *xp, const double *yp, const double *s, const double *sigma) {
    shinai_cline_kurvp2(t, xs, ys, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r8_kurvpd_)
void kurvpd_(const double *t, double *xs, double *ys, double *xst, double *yst, double *xstt,
    double *ystt, const int *n, const double *x, const double *y, const double *xp,
    const double *yp, const double *s, const double *sigma) {
    shinai_cline_kurvpd(t, xs, ys, xst, yst, xstt, ystt, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r8_kurvpddp_)
void kurvpddp_(const double *t, double *xs, double *ys, double *xst, double *yst, double *xstt,
    double *ystt, const int *n, const double *x, const double *y, const double *xp,
    const double *yp, const double *s, const double *sigma) {
    shinai_cline_kurvpd(t, xs, ys, xst, yst, xstt, ystt, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r8_curvs_)
void curvs_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *ys, double *ysp, const double *sigma, double *temp,
    int *ierr) {
    shinai_cline_curvs(n, x, y, d, isw, s, eps, ys, ysp, sigma, temp, ierr);
}
#elif defined(FORWARD_cline_r8_curvsdp_)
void curvsdp_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *ys, double *ysp, const double *sigma, double *temp,
    int *ierr) {
    shinai_cline_curvs(n, x, y, d, isw, s, eps, ys, ysp, sigma, temp, ierr);
}
#elif defined(FORWARD_cline_r8_curvss_)
void curvss_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *ys, double *ysp, const double *sigma,
    double *work1, double *work2, double *work3, double *work4, double *work5, double *work6,
    double *work7, double *work8, double *work9, int *ierr) {
    shinai_cline_curvss(n, x, y, d, isw, s, eps, ys, ysp, sigma, work1, work2, work3, work4, work5,
        work6, work7, work8, work9, ierr);
}
#elif defined(FORWARD_cline_r8_curvssdp_)
void curvssdp_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *ys, double *ysp, const double *sigma,
    double *work1, double *work2, double *work3, double *work4, double *work5, double *work6,
    double *work7, double *work8, double *work9, int *ierr) {
    shinai_cline_curvss(n, x, y, d, isw, s, eps, ys, ysp, sigma, work1, work2, work3, work4, work5,
        work6, work7, work8, work9, ierr);
}
#elif defined(FORWARD_cline_r8_curvps_)
void curvps_(const int *n, const double *x, const double *y, const double *p, const double *d,
    const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *temp, int *ierr) {
    shinai_cline_curvps(n, x, y, p, d, isw, s, eps, ys, ysp, sigma, temp, ierr);
}
#elif defined(FORWARD_cline_r8_curvpsdp_)
void curvpsdp_(const int *n, const double *x, const double *y, const double *p, const double *d,
    const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *temp, int *ierr) {
    shinai_cline_curvps(n, x, y, p, d, isw, s, eps, ys, ysp, sigma, temp, ierr);
}
#elif defined(FORWARD_cline_r8_curvpp_)
void curvpp_(const int *n, const double *x, const double *y, const double *p, const double *d,
    const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *work1, double *work2, double *work3, double *work4, double *work5,
    double *work6, double *work7, double *work8, double *work9, double *work10, double *work11,
    int *ierr) {
    shinai_cline_curvpp(n, x, y, p, d, isw, s, eps, ys, ysp, sigma, work1, work2, work3, work4,
        work5, work6, work7, work8, work9, work10, work11, ierr);
}
#elif defined(FORWARD_cline_r8_curvppdp_)
void curvppdp_(const int *n, const double *x, const double *y, const double *p, const double *d,
    const int *isw, const double *s, const double *eps, double *ys, double *ysp,
    const double *sigma, double *work1, double *work2, double *work3, double *work4, double *work5,
    double *work6, double *work7, double *work8, double *work9, double *work10, double *work11,
    int *ierr) {
    shinai_cline_curvpp(n, x, y, p, d, isw, s, eps, ys, ysp, sigma, work1, work2, work3, work4,
        work5, work6, work7, work8, work9, work10, work11, ierr);
}
#elif defined(FORWARD_cline_r8_curvs1_)
void curvs1_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *param, double *xs, double *ys, double *xsp,
    double *ysp, const double *sigma, double *temp, int *ierr) {
    shinai_cline_curvs1(n, x, y, d, isw, s, eps, param, xs, ys, xsp, ysp, sigma, temp, ierr);
}
#elif defined(FORWARD_cline_r8_curvs1dp_)
void curvs1dp_(const int *n, const double *x, const double *y, const double *d, const int *isw,
    const double *s, const double *eps, double *param, double *xs, double *ys, double *xsp,
    double *ysp, const double *sigma, double *temp, int *ierr) {
    shinai_cline_curvs1(n, x, y, d, isw, s, eps, param, xs, ys, xsp, ysp, sigma, temp, ierr);
}
#elif defined(FORWARD_cline_r8_curvs2_)
void curvs2_(const double *t, const int *n, const double *param, const double *xs,
    const double *ys, const double *xsp, const double *ysp, const double *sigma, double *xo,
    double *yo) {
    shinai_cline_curvs2(t, n, param, xs, ys, xsp, ysp, sigma, xo, yo);
}
#elif defined(FORWARD_cline_r8_curvs2dp_)
void curvs2dp_(const double *t, const int *n, const double *param, const double *xs,
    const double *ys, const double *xsp, const double *ysp, const double *sigma, double *xo,
    double *yo) {
    shinai_cline_curvs2(t, n, param, xs, ys, xsp, ysp, sigma, xo, yo);
}
#elif defined(FORWARD_cline_r8_surf1_)
void surf1_(const int *m, const int *n, const double *x, const double *y, const double *z,
    const int *iz, const double *zx1, const double *zxm, const double *zy1, const double *zyn,
    const double *zxy11, const double *zxym1, const double *zxy1n, const double *zxymn,
    const int *islpsw, double *zp, double *temp, const double *sigma, int *ierr) {
    shinai_cline_surf1(m, n, x, y, z, iz, zx1, zxm, zy1, zyn, zxy11, zxym1, zxy1n, zxymn, islpsw,
        zp, temp, sigma, ierr);
}
#elif defined(FORWARD_cline_r8_surf1dp_)
void surf1dp_(const int *m, const int *n, const double *x, const double *y, const double *z,
    const int *iz, const double *zx1, const double *zxm, const double *zy1, const double *zyn,
    const double *zxy11, const double *zxym1, const double *zxy1n, const double *zxymn,
    const int *islpsw, double *zp, double *temp, const double *sigma, int *ierr) {
    shinai_cline_surf1(m, n, x, y, z, iz, zx1, zxm, zy1, zyn, zxy11, zxym1, zxy1n, zxymn, islpsw,
        zp, temp, sigma, ierr);
}
#elif defined(FORWARD_cline_r8_surf2_)
double surf2_(const double *xx, const double *yy, const int *m, const int *n, const double *x,
    const double *y, const double *z, const int *iz, const double *zp, const double *sigma) {
    return shinai_cline_surf2(xx, yy, m, n, x, y, z, iz, zp, sigma);
}
#elif defined(FORWARD_cline_r8_surf2dp_)
double surf2dp_(const double *xx, const double *yy, const int *m, const int *n, const double *x,
    const double *y, const double *z, const int *iz, const double *zp, const double *sigma) {
    return shinai_cline_surf2(xx, yy, m, n, x, y, z, iz, zp, sigma);
}
#elif defined(FORWARD_cline_r4_curv1_)
void curv1_(const int *n, const float *x, const float *y, const float *slp1, const float *slpn,
    const int *islpsw, float *yp, float *temp, const float *sigma, int *ierr) {
    shinai_cline_curv1_r4(n, x, y, slp1, slpn, islpsw, yp, temp, sigma, ierr);
}
#elif defined(FORWARD_cline_r4_curv2_)
float curv2_(const float *t, const int *n, const float *x, const float *y, const float *yp,
    const float *sigma) {
    return shinai_cline_curv2_r4(t, n, x, y, yp, sigma);
}
#elif defined(FORWARD_cline_r4_curvd_)
float curvd_(const float *t, const int *n, const float *x, const float *y, const float *yp,
    const float *sigma) {
    return shinai_cline_curvd_r4(t, n, x, y, yp, sigma);
}
#elif defined(FORWARD_cline_r4_curvi_)
float curvi_(const float *xl, const float *xu, const int *n, const float *x, const float *y,
    const float *yp, const float *sigma) {
    return shinai_cline_curvi_r4(xl, xu, n, x, y, yp, sigma);
}
#elif defined(FORWARD_cline_r4_curvp1_)
void curvp1_(const int *n, const float *x, const float *y, const float *p, float *yp, float *temp,
    const float *sigma, int *ierr) {
    shinai_cline_curvp1_r4(n, x, y, p, yp, temp, sigma, ierr);
}
#elif defined(FORWARD_cline_r4_curvp2_)
float curvp2_(const float *t, const int *n, const float *x, const float *y, const float *p,
    const float *yp, const float *sigma) {
    return shinai_cline_curvp2_r4(t, n, x, y, p, yp, sigma);
}
#elif defined(FORWARD_cline_r4_curvpi_)
float curvpi_(const float *xl, const float *xu, const int *n, const float *x, const float *y,
    const float *p, const float *yp, const float *sigma) {
    return shinai_cline_curvpi_r4(xl, xu, n, x, y, p, yp, sigma);
}
#elif defined(FORWARD_cline_r4_kurv1_)
void kurv1_(const int *n, const float *x, const float *y, const float *slp1, const float *slpn,
    const int *islpsw, float *xp, float *yp, float *temp, float *s, const float *sigma, int *ierr) {
    shinai_cline_kurv1_r4(n, x, y, slp1, slpn, islpsw, xp, yp, temp, s, sigma, ierr);
}
#elif defined(FORWARD_cline_r4_kurv2_)
void kurv2_(const float *t, float *xs, float *ys, const int *n, const float *x, const float *y,
    const float *xp, const float *yp, const float *s, const float *sigma) {
    shinai_cline_kurv2_r4(t, xs, ys, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r4_kurvd_)
void kurvd_(const float *t, float *xs, float *ys, float *xst, float *yst, float *xstt, float *ystt,
    const int *n, const float *x, const float *y, const float *xp, const float *yp, const float *s,
    const float *sigma) {
    shinai_cline_kurvd_r4(t, xs, ys, xst, yst, xstt, ystt, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r4_kurvp1_)
void kurvp1_(const int *n, const float *x, const float *y, float *xp, float *yp, float *temp,
    float *s, const float *sigma, int *ierr) {
    shinai_cline_kurvp1_r4(n, x, y, xp, yp, temp, s, sigma, ierr);
}
#elif defined(FORWARD_cline_r4_kurvp2_)
void kurvp2_(const float *t, float *xs, float *ys, const int *n, const float *x, const float *y,
    const float *xp, const float *yp, const float *s, const float *sigma) {
    shinai_cline_kurvp2_r4(t, xs, ys, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r4_kurvpd_)
void kurvpd_(const float *t, float *xs, float *ys, float *xst, float *yst, float *xstt,
    float *ystt, const int *n, const float *x, const float *y, const float *xp, const float *yp,
    const float *s, const float *sigma) {
    shinai_cline_kurvpd_r4(t, xs, ys, xst, yst, xstt, ystt, n, x, y, xp, yp, s, sigma);
}
#elif defined(FORWARD_cline_r4_curvs_)
void curvs_(const int *n, const float *x, const float *y, const float *d, const int *isw,
    const float *s, const float *eps, float *ys, float *ysp, const float *sigma, float *temp,
    int *ierr) {
    shinai_cline_curvs_r4(n, x, y, d, isw, s, eps, ys, ysp, sigma, temp, ierr);
}
#elif defined(FORWARD_cline_r4_curvss_)
void curvss_(const int *n, const float *x, const float *y, const float *d, const int *isw,
    const float *s, const float *eps, float *ys, float *ysp, const float *sigma, float *work1,
    float *work2, float *work3, float *work4, float *work5, float *work6, float *work7,
    float *work8, float *work9, int *ierr) {
    shinai_cline_curvss_r4(n, x, y, d, isw, s, eps, ys, ysp, sigma, work1, work2, work3, work4,
        work5, work6, work7, work8, work9, ierr);
}
#elif defined(FORWARD_cline_r4_curvps_)
void curvps_(const int *n, const float *x, const float *y, const float *p, const float *d,
    const int *isw, const float *s, const float *eps, float *ys, float *ysp, const float *sigma,
    float *temp, int *ierr) {
    shinai_cline_curvps_r4(n, x, y, p, d, isw, s, eps, ys, ysp, sigma, temp, ierr);
}
#elif defined(FORWARD_cline_r4_curvpp_)
void curvpp_(const int *n, const float *x, const float *y, const float *p, const float *d,
    const int *isw, const float *s, const float *eps, float *ys, float *ysp, const float *sigma,
    float *work1, float *work2, float *work3, float *work4, float *work5, float *work6,
    float *work7, float *work8, float *work9, float *work10, float *work11, int *ierr) {
    shinai_cline_curvpp_r4(n, x, y, p, d, isw, s, eps, ys, ysp, sigma, work1, work2, work3, work4,
        work5, work6, work7, work8, work9, work10, work11, ierr);
}
#elif defined(FORWARD_cline_r4_curvs1_)
void curvs1_(const int *n, const float *x, const float *y, const float *d, const int *isw,
    const float *s, const float *eps, float *param, float *xs, float *ys, float *xsp, float *ysp,
    const float *sigma, float *temp, int *ierr) {
    shinai_cline_curvs1_r4(n, x, y, d, isw, s, eps, param, xs, ys, xsp, ysp, sigma, temp, ierr);
}
#elif defined(FORWARD_cline_r4_curvs2_)
void curvs2_(const float *t, const int *n, const float *param, const float *xs, const float *ys,
    const float *xsp, const float *ysp, const float *sigma, float *xo, float *yo) {
    shinai_cline_curvs2_r4(t, n, param, xs, ys, xsp, ysp, sigma, xo, yo);
}
#elif defined(FORWARD_cline_r4_surf1_)
void surf1_(const int *m, const int *n, const float *x, const float *y, const float *z,
    const int *iz, const float *zx1, const float *zxm, const float *zy1, const float *zyn,
    const float *zxy11, const float *zxym1, const float *zxy1n, const float *zxymn,
    const int *islpsw, float *zp, float *temp, const float *sigma, int *ierr) {
    shinai_cline_surf1_r4(m, n, x, y, z, iz, zx1, zxm, zy1, zyn, zxy11, zxym1, zxy1n, zxymn,
        islpsw, zp, temp, sigma, ierr);
}
#elif defined(FORWARD_cline_r4_surf2_)
float surf2_(const float *xx, const float *yy, const int *m, const int *n, const float *x,
    const float *y, const float *z, const int *iz, const float *zp, const float *sigma) {
    return shinai_cline_surf2_r4(xx, yy, m, n, x, y, z, iz, zp, sigma);
}
#else
#error "no symbol is selected"
#endif
