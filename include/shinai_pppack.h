/*
 * The routines of de Boor's PPPACK (A Practical Guide to Splines).
 *
 * k is the order: 4 is cubic. A B-form is t(n+k) and bcoef(n). A pp-form is breaks(l+1) and
 * coef(k,l), where coef(j,i) is derivative j-1 at breaks(i), from the right. iflag returns 1 for
 * success and 2 for failure. Work arrays are accepted and not used.
 *
 * Every argument goes by reference, arrays are column-major, and indices start at 1. An output
 * may be the same array as an input. Pointers are not checked. On a failure, a routine sets its
 * flag or else fills its result with NaN, and shinai_last_error() of shinai.h names the cause.
 *
 * libshinai has the prefixed names. For the classic ones (lower case and an underscore), link a
 * drop-in library and define its macro before including this file:
 *     SHINAI_PPPACK_R8    -lshinai_pppack_r8    double
 *     SHINAI_PPPACK_R4    -lshinai_pppack_r4    float
 *
 * Part of Shinai. MIT OR Apache-2.0.
 */

/* Written by `make bindings` from src/legacy/pppack. Do not edit. */

#ifndef SHINAI_PPPACK_H
#define SHINAI_PPPACK_H

#ifdef __cplusplus
extern "C" {
#endif

/**
 * The cubic through (tau(i), c(1,i)), as the pp-form c(4,n); c(2,n) is the last slope.
 * ibcbeg, ibcend: 0 not-a-knot, 1 a slope, 2 a second derivative, given in c(2,1) and c(2,n).
 * With too few points for not-a-knot, the result has the lowest degree that fits.
 */
void shinai_pppack_cubspl(const double *tau, double *c, const int *n, const int *ibcbeg,
    const int *ibcend);
void shinai_pppack_cubspl_r4(const float *tau, float *c, const int *n, const int *ibcbeg,
    const int *ibcend);

/**
 * Derivative jderiv of a pp-form at x, from the right. The end pieces extend.
 */
double shinai_pppack_ppvalu(const double *breaks, const double *coef, const int *l, const int *k,
    const double *x, const int *jderiv);
float shinai_pppack_ppvalu_r4(const float *breaks, const float *coef, const int *l, const int *k,
    const float *x, const int *jderiv);

/**
 * Derivative jderiv of a B-form at x, from the right except at the last knot.
 * It is 0 outside [t(1), t(n+k)]. The ends need not be clamped.
 */
double shinai_pppack_bvalue(const double *t, const double *bcoef, const int *n, const int *k,
    const double *x, const int *jderiv);
float shinai_pppack_bvalue_r4(const float *t, const float *bcoef, const int *n, const int *k,
    const float *x, const int *jderiv);

/**
 * left is the largest i with xt(i) <= x and xt(i) < xt(lxt), or 1 if there is none.
 * mflag is -1 if x is below xt(1), 1 if it is above xt(lxt), and otherwise 0.
 */
void shinai_pppack_interv(const double *xt, const int *lxt, const double *x, int *left, int *mflag);
void shinai_pppack_interv_r4(const float *xt, const int *lxt, const float *x, int *left,
    int *mflag);

/**
 * biatx(jhigh): the B-splines of order jhigh that live on [t(left), t(left+1)], at x.
 * index = 1 starts afresh. index = 2 continues from this thread's last call, with the same t,
 * x, left and biatx, to order max(jhigh, the last order + 1).
 */
void shinai_pppack_bsplvb(const double *t, const int *jhigh, const int *index, const double *x,
    const int *left, double *biatx);
void shinai_pppack_bsplvb_r4(const float *t, const int *jhigh, const int *index, const float *x,
    const int *left, float *biatx);

/**
 * dbiatx(k,nderiv): those B-splines of order k and their derivatives up to nderiv - 1.
 * nderiv counts as at least 1 and at most k. a(k,k) is work.
 */
void shinai_pppack_bsplvd(const double *t, const int *k, const double *x, const int *left,
    double *a, double *dbiatx, const int *nderiv);
void shinai_pppack_bsplvd_r4(const float *t, const int *k, const float *x, const int *left,
    float *a, float *dbiatx, const int *nderiv);

/**
 * From B-form to pp-form, on [t(k), t(n+1)]. scrtch(k,k) is work.
 */
void shinai_pppack_bsplpp(const double *t, const double *bcoef, const int *n, const int *k,
    double *scrtch, double *breaks, double *coef, int *l);
void shinai_pppack_bsplpp_r4(const float *t, const float *bcoef, const int *n, const int *k,
    float *scrtch, float *breaks, float *coef, int *l);

/**
 * As bsplpp, for m splines: from bcoef(n,m) to coef(m,k,l). scrtch(k,k,m) is work.
 */
void shinai_pppack_bspp2d(const double *t, const double *bcoef, const int *n, const int *k,
    const int *m, double *scrtch, double *breaks, double *coef);
void shinai_pppack_bspp2d_r4(const float *t, const float *bcoef, const int *n, const int *k,
    const int *m, float *scrtch, float *breaks, float *coef);

/**
 * The B-form on the knots t that takes the values gtau(n) at tau(n). q(2k-1,n) returns the
 * factors as banfac leaves them, with k-1 bands on each side, for banslv to use on other
 * values.
 */
void shinai_pppack_splint(const double *tau, const double *gtau, const double *t, const int *n,
    const int *k, double *q, double *bcoef, int *iflag);
void shinai_pppack_splint_r4(const float *tau, const float *gtau, const float *t, const int *n,
    const int *k, float *q, float *bcoef, int *iflag);

/**
 * As splint, for the columns of gtau(n,m). The result is transposed: bcoef(m,n). work(n) is
 * work.
 */
void shinai_pppack_spli2d(const double *tau, const double *gtau, const double *t, const int *n,
    const int *k, const int *m, double *work, double *q, double *bcoef, int *iflag);
void shinai_pppack_spli2d_r4(const float *tau, const float *gtau, const float *t, const int *n,
    const int *k, const int *m, float *work, float *q, float *bcoef, int *iflag);

/**
 * L U of a band matrix, in place and without pivoting; L has a unit diagonal. w is
 * w(nroww,nrow), and A(i,j) is w(nbandu+1+i-j, j). A zero pivot is a failure.
 */
void shinai_pppack_banfac(double *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, int *iflag);
void shinai_pppack_banfac_r4(float *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, int *iflag);

/**
 * Solves for b(nrow) in place, with the factors from banfac.
 */
void shinai_pppack_banslv(const double *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, double *b);
void shinai_pppack_banslv_r4(const float *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, float *b);

/**
 * L D L' of a symmetric band matrix, in place. w is w(nbands,nrow), C(j+i-1,j) is w(i,j), and
 * row 1 returns 1/D. A pivot that is negligible against its original entry has its column
 * zeroed, so that its unknown comes out as 0. diag(nrow) is work.
 */
void shinai_pppack_bchfac(double *w, const int *nbands, const int *nrow, double *diag);
void shinai_pppack_bchfac_r4(float *w, const int *nbands, const int *nrow, float *diag);

/**
 * Solves for b(nrow) in place, with the factors from bchfac.
 */
void shinai_pppack_bchslv(const double *w, const int *nbands, const int *nrow, double *b);
void shinai_pppack_bchslv_r4(const float *w, const int *nbands, const int *nrow, float *b);

/**
 * t(n+k): the breaks as simple knots, with k-fold ends. n returns l + k - 1.
 */
void shinai_pppack_l2knts(const double *breaks, const int *l, const int *k, double *t, int *n);
void shinai_pppack_l2knts_r4(const float *breaks, const int *l, const int *k, float *t, int *n);

/**
 * brknew(lnew+1): breaks that share out the k-th root of the pp-form's k-th derivative, as its
 * jumps estimate it. coefg(2,l) returns the pp-form of that root's integral.
 */
void shinai_pppack_newnot(const double *breaks, const double *coef, const int *l, const int *k,
    double *brknew, const int *lnew, double *coefg);
void shinai_pppack_newnot_r4(const float *breaks, const float *coef, const int *l, const int *k,
    float *brknew, const int *lnew, float *coefg);

/**
 * t(n+k): the knots for optimal recovery from values at tau(n). It needs n >= k, and k >= 3
 * unless n = k. scrtch((n-k)(2k+3)+5k+3) is work.
 */
void shinai_pppack_splopt(const double *tau, const int *n, const int *k, double *scrtch, double *t,
    int *iflag);
void shinai_pppack_splopt_r4(const float *tau, const int *n, const int *k, float *scrtch, float *t,
    int *iflag);

/**
 * The taut cubic through ntau >= 4 points, as a pp-form of at most 2 ntau - 4 pieces; k
 * returns 4. gamma = 0 is the not-a-knot cubic. Up to 3, extra breaks keep out inflections
 * that the data do not have; from 3 to 6, they go into intervals where the data inflect too.
 * s(ntau,6) is work.
 */
void shinai_pppack_tautsp(const double *tau, const double *gtau, const int *ntau,
    const double *gamma, double *s, double *breaks, double *coef, int *l, int *k, int *iflag);
void shinai_pppack_tautsp_r4(const float *tau, const float *gtau, const int *ntau,
    const float *gamma, float *s, float *breaks, float *coef, int *l, int *k, int *iflag);

/**
 * The smoothest cubic spline with S = sum ((y(i) - f(x(i))) / dy(i))^2 within 1% of s, or the
 * least-squares line if its S is at most s. s <= 0 interpolates. Returns S. a(npoint,4)
 * returns f, f', f'' and f''' at each site. v(npoint,7) is work.
 */
double shinai_pppack_smooth(const double *x, const double *y, const double *dy, const int *npoint,
    const double *s, double *v, double *a);
float shinai_pppack_smooth_r4(const float *x, const float *y, const float *dy, const int *npoint,
    const float *s, float *v, float *a);

#if defined(SHINAI_PPPACK_R8)
void cubspl_(const double *tau, double *c, const int *n, const int *ibcbeg, const int *ibcend);
double ppvalu_(const double *breaks, const double *coef, const int *l, const int *k,
    const double *x, const int *jderiv);
double bvalue_(const double *t, const double *bcoef, const int *n, const int *k, const double *x,
    const int *jderiv);
void interv_(const double *xt, const int *lxt, const double *x, int *left, int *mflag);
void bsplvb_(const double *t, const int *jhigh, const int *index, const double *x, const int *left,
    double *biatx);
void bsplvd_(const double *t, const int *k, const double *x, const int *left, double *a,
    double *dbiatx, const int *nderiv);
void bsplpp_(const double *t, const double *bcoef, const int *n, const int *k, double *scrtch,
    double *breaks, double *coef, int *l);
void bspp2d_(const double *t, const double *bcoef, const int *n, const int *k, const int *m,
    double *scrtch, double *breaks, double *coef);
void splint_(const double *tau, const double *gtau, const double *t, const int *n, const int *k,
    double *q, double *bcoef, int *iflag);
void spli2d_(const double *tau, const double *gtau, const double *t, const int *n, const int *k,
    const int *m, double *work, double *q, double *bcoef, int *iflag);
void banfac_(double *w, const int *nroww, const int *nrow, const int *nbandl, const int *nbandu,
    int *iflag);
void banslv_(const double *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, double *b);
void bchfac_(double *w, const int *nbands, const int *nrow, double *diag);
void bchslv_(const double *w, const int *nbands, const int *nrow, double *b);
void l2knts_(const double *breaks, const int *l, const int *k, double *t, int *n);
void newnot_(const double *breaks, const double *coef, const int *l, const int *k, double *brknew,
    const int *lnew, double *coefg);
void splopt_(const double *tau, const int *n, const int *k, double *scrtch, double *t, int *iflag);
void tautsp_(const double *tau, const double *gtau, const int *ntau, const double *gamma,
    double *s, double *breaks, double *coef, int *l, int *k, int *iflag);
double smooth_(const double *x, const double *y, const double *dy, const int *npoint,
    const double *s, double *v, double *a);
#elif defined(SHINAI_PPPACK_R4)
void cubspl_(const float *tau, float *c, const int *n, const int *ibcbeg, const int *ibcend);
float ppvalu_(const float *breaks, const float *coef, const int *l, const int *k, const float *x,
    const int *jderiv);
float bvalue_(const float *t, const float *bcoef, const int *n, const int *k, const float *x,
    const int *jderiv);
void interv_(const float *xt, const int *lxt, const float *x, int *left, int *mflag);
void bsplvb_(const float *t, const int *jhigh, const int *index, const float *x, const int *left,
    float *biatx);
void bsplvd_(const float *t, const int *k, const float *x, const int *left, float *a,
    float *dbiatx, const int *nderiv);
void bsplpp_(const float *t, const float *bcoef, const int *n, const int *k, float *scrtch,
    float *breaks, float *coef, int *l);
void bspp2d_(const float *t, const float *bcoef, const int *n, const int *k, const int *m,
    float *scrtch, float *breaks, float *coef);
void splint_(const float *tau, const float *gtau, const float *t, const int *n, const int *k,
    float *q, float *bcoef, int *iflag);
void spli2d_(const float *tau, const float *gtau, const float *t, const int *n, const int *k,
    const int *m, float *work, float *q, float *bcoef, int *iflag);
void banfac_(float *w, const int *nroww, const int *nrow, const int *nbandl, const int *nbandu,
    int *iflag);
void banslv_(const float *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, float *b);
void bchfac_(float *w, const int *nbands, const int *nrow, float *diag);
void bchslv_(const float *w, const int *nbands, const int *nrow, float *b);
void l2knts_(const float *breaks, const int *l, const int *k, float *t, int *n);
void newnot_(const float *breaks, const float *coef, const int *l, const int *k, float *brknew,
    const int *lnew, float *coefg);
void splopt_(const float *tau, const int *n, const int *k, float *scrtch, float *t, int *iflag);
void tautsp_(const float *tau, const float *gtau, const int *ntau, const float *gamma, float *s,
    float *breaks, float *coef, int *l, int *k, int *iflag);
float smooth_(const float *x, const float *y, const float *dy, const int *npoint, const float *s,
    float *v, float *a);
#endif

#ifdef __cplusplus
}
#endif

#endif
