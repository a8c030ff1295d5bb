/*
 * SLATEC's PCHIP (Fritsch) and B-splines (Amos), and CMLIB's grids (Boisvert). A name with a
 * leading d takes double, and the same name without it takes float.
 *
 * PCHIP's curve has the value f(1,i) and the slope d(1,i) at x(i), in arrays of incfd rows whose
 * other rows are never touched. ierr returns -1 for n < 2, -2 for incfd < 1 and -3 for an x that
 * does not increase, and then nothing is written. skip is a LOGICAL: if it is not 0 the order of x
 * is not checked, and it is set once x has passed. ierr = -8 says that a number was not finite, and
 * the results that use it are NaN, or that memory ran out.
 *
 * For the B-splines k is the order: 4 is cubic. A B-form is t(n+k) and a(n), on [t(k), t(n+1)]; it
 * is continuous from the right, except at t(n+1). A pp-form is xi(lxi+1) and c(ldc,lxi), where
 * c(j,i) is derivative j-1 at xi(i), from the right. inbv, inev, inppv and ilo are hints for the
 * search, which may hold any value. Arrays named work are accepted and not used.
 *
 * Every argument goes by reference, arrays are column-major, and indices start at 1. An output
 * may be the same array as an input. Pointers are not checked. On a failure, a routine sets its
 * flag or else fills its result with NaN, and shinai_last_error() of shinai.h names the cause.
 *
 * libshinai has the prefixed names. For the classic ones (lower case and an underscore), link a
 * drop-in library and define its macro before including this file:
 *     SHINAI_SLATEC    -lshinai_slatec    double and float
 *
 * Part of Shinai. MIT OR Apache-2.0.
 */

/* Written by `make bindings` from src/legacy/slatec. Do not edit. */

#ifndef SHINAI_SLATEC_H
#define SHINAI_SLATEC_H

#ifdef __cplusplus
extern "C" {
#endif

/**
 * The slopes d that keep the curve monotone wherever the data are. ierr counts their turns.
 */
void shinai_slatec_dpchim(const int *n, const double *x, const double *f, double *d,
    const int *incfd, int *ierr);
void shinai_slatec_pchim(const int *n, const float *x, const float *f, float *d, const int *incfd,
    int *ierr);

/**
 * As pchim, with a choice of ends and of turns. Unless swtch is 0 the curve may pass beyond an
 * extreme of the data; if it is positive, by at most that share of the changes nearby.
 * ic(2), at each end: 0 as pchim, 1 the slope vc, 2 the second derivative vc, 3 or 4 the slope of
 * the polynomial through that many points, 5 a continuous second derivative at the next site.
 * A code above n counts as 0. A negative one also keeps the end span monotone, and if that
 * changes the slope ierr gains 1 at the first end and 2 at the last. ierr = -4, -5 or -6 for a bad
 * code at the first end, the last or both, and -7 for nwk < 2(n-1). wk returns the spans' lengths,
 * then their chords' slopes.
 */
void shinai_slatec_dpchic(const int *ic, const double *vc, const double *swtch, const int *n,
    const double *x, const double *f, double *d, const int *incfd, double *wk, const int *nwk,
    int *ierr);
void shinai_slatec_pchic(const int *ic, const float *vc, const float *swtch, const int *n,
    const float *x, const float *f, float *d, const int *incfd, float *wk, const int *nwk,
    int *ierr);

/**
 * The slopes d of the spline with a continuous second derivative. ic(2), at each end:
 * 0 not-a-knot, and 1 to 4 as in pchic. A code above n counts as 0. ierr = -4, -5 or -6 for a bad
 * code at the first end, the last or both, and -7 for nwk < 2n. wk is not used.
 */
void shinai_slatec_dpchsp(const int *ic, const double *vc, const int *n, const double *x,
    const double *f, double *d, const int *incfd, double *wk, const int *nwk, int *ierr);
void shinai_slatec_pchsp(const int *ic, const float *vc, const int *n, const float *x,
    const float *f, float *d, const int *incfd, float *wk, const int *nwk, int *ierr);

/**
 * fe(ne): the values at xe(ne), in any order. The end pieces extend, and ierr counts the points
 * outside. ierr = -4 for ne < 1.
 */
void shinai_slatec_dpchfe(const int *n, const double *x, const double *f, const double *d,
    const int *incfd, int *skip, const int *ne, const double *xe, double *fe, int *ierr);
void shinai_slatec_pchfe(const int *n, const float *x, const float *f, const float *d,
    const int *incfd, int *skip, const int *ne, const float *xe, float *fe, int *ierr);

/**
 * As pchfe, with the slopes in de(ne).
 */
void shinai_slatec_dpchfd(const int *n, const double *x, const double *f, const double *d,
    const int *incfd, int *skip, const int *ne, const double *xe, double *fe, double *de,
    int *ierr);
void shinai_slatec_pchfd(const int *n, const float *x, const float *f, const float *d,
    const int *incfd, int *skip, const int *ne, const float *xe, float *fe, float *de, int *ierr);

/**
 * The integral from a to b, in either order. The end pieces extend; ierr is 1 if a is outside,
 * plus 2 if b is.
 */
double shinai_slatec_dpchia(const int *n, const double *x, const double *f, const double *d,
    const int *incfd, int *skip, const double *a, const double *b, int *ierr);
float shinai_slatec_pchia(const int *n, const float *x, const float *f, const float *d,
    const int *incfd, int *skip, const float *a, const float *b, int *ierr);

/**
 * The integral from x(ia) to x(ib). ierr = -4 for an index outside 1 to n.
 */
double shinai_slatec_dpchid(const int *n, const double *x, const double *f, const double *d,
    const int *incfd, int *skip, const int *ia, const int *ib, int *ierr);
float shinai_slatec_pchid(const int *n, const float *x, const float *f, const float *d,
    const int *incfd, int *skip, const int *ia, const int *ib, int *ierr);

/**
 * ismon(i), for span i: 0 constant, 1 rising, -1 falling, 2 not monotone, and 3 or -3 too close
 * to call. ismon(n) says the same of the whole curve.
 */
void shinai_slatec_dpchcm(const int *n, const double *x, const double *f, const double *d,
    const int *incfd, int *skip, int *ismon, int *ierr);
void shinai_slatec_pchcm(const int *n, const float *x, const float *f, const float *d,
    const int *incfd, int *skip, int *ismon, int *ierr);

/**
 * The B-form bcoef(ndim) on the double knots t(nknots), where ndim = 2n, kord = 4 and nknots =
 * 2n+4. The outer knots are at the end sites for knotyp = 0, one end span beyond for 1, and the
 * other end's span beyond for 2. For knotyp < 0, t and nknots are given. ierr = -1 for
 * knotyp > 2, -2 for a wrong nknots, and -3 for n < 2 or incfd < 1. x is not checked.
 */
void shinai_slatec_dpchbs(const int *n, const double *x, const double *f, const double *d,
    const int *incfd, const int *knotyp, int *nknots, double *t, double *bcoef, int *ndim,
    int *kord, int *ierr);
void shinai_slatec_pchbs(const int *n, const float *x, const float *f, const float *d,
    const int *incfd, const int *knotyp, int *nknots, float *t, float *bcoef, int *ndim, int *kord,
    int *ierr);

/**
 * fe(ne): the values at xe(ne) of the cubic with the values f1, f2 and the slopes d1, d2 at x1,
 * x2. next(1) and next(2) count the points below and above that interval.
 * ierr = -1 for ne < 1, and -2 for x1 = x2.
 */
void shinai_slatec_dchfev(const double *x1, const double *x2, const double *f1, const double *f2,
    const double *d1, const double *d2, const int *ne, const double *xe, double *fe, int *next,
    int *ierr);
void shinai_slatec_chfev(const float *x1, const float *x2, const float *f1, const float *f2,
    const float *d1, const float *d2, const int *ne, const float *xe, float *fe, int *next,
    int *ierr);

/**
 * As chfev, with the slopes in de(ne).
 */
void shinai_slatec_dchfdv(const double *x1, const double *x2, const double *f1, const double *f2,
    const double *d1, const double *d2, const int *ne, const double *xe, double *fe, double *de,
    int *next, int *ierr);
void shinai_slatec_chfdv(const float *x1, const float *x2, const float *f1, const float *f2,
    const float *d1, const float *d2, const int *ne, const float *xe, float *fe, float *de,
    int *next, int *ierr);

/**
 * The cubic B-form through (x(i), y(i)), with n = ndata + 2 and k = 4. Its derivative of order
 * ibcl, 1 or 2, is fbcl at x(1), and likewise at the right. The three outer knots at each end:
 * kntopt = 1 repeats the end site, 2 mirrors the next three sites, and 3 reads them from w(1:3)
 * and w(4:6).
 */
void shinai_slatec_dbint4(const double *x, const double *y, const int *ndata, const int *ibcl,
    const int *ibcr, const double *fbcl, const double *fbcr, const int *kntopt, double *t,
    double *a, int *n, int *k, double *w);
void shinai_slatec_bint4(const float *x, const float *y, const int *ndata, const int *ibcl,
    const int *ibcr, const float *fbcl, const float *fbcr, const int *kntopt, float *t, float *a,
    int *n, int *k, float *w);

/**
 * The B-form on the knots t that takes the values y(n) at x(n). q(2k-1,n) returns the factors as
 * bnfac leaves them, with k-1 bands on each side, for bnslv to use on other values.
 */
void shinai_slatec_dbintk(const double *x, const double *y, const double *t, const int *n,
    const int *k, double *a, double *q, double *work);
void shinai_slatec_bintk(const float *x, const float *y, const float *t, const int *n,
    const int *k, float *a, float *q, float *work);

/**
 * L U of a band matrix, in place and without pivoting. w is w(nroww,nrow), and A(i,j) is
 * w(nbandu+1+i-j, j). iflag returns 1 for success and 2 for failure.
 */
void shinai_slatec_dbnfac(double *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, int *iflag);
void shinai_slatec_bnfac(float *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, int *iflag);

/**
 * Solves for b(nrow) in place, with the factors from bnfac or bintk.
 */
void shinai_slatec_dbnslv(const double *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, double *b);
void shinai_slatec_bnslv(const float *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, float *b);

/**
 * Derivative ideriv, from 0 to k-1, of a B-form at an x in its domain.
 */
double shinai_slatec_dbvalu(const double *t, const double *a, const int *n, const int *k,
    const int *ideriv, const double *x, int *inbv, double *work);
float shinai_slatec_bvalu(const float *t, const float *a, const int *n, const int *k,
    const int *ideriv, const float *x, int *inbv, float *work);

/**
 * bquad: the integral of a B-form from x1 to x2, which are in its domain, in either order.
 */
void shinai_slatec_dbsqad(const double *t, const double *a, const int *n, const int *k,
    const double *x1, const double *x2, double *bquad, double *work);
void shinai_slatec_bsqad(const float *t, const float *a, const int *n, const int *k,
    const float *x1, const float *x2, float *bquad, float *work);

/**
 * ileft is the largest i with xt(i) <= x, or 1 if there is none. mflag is -1 if x is below
 * xt(1), 1 if it is at or above xt(lxt), and otherwise 0.
 */
void shinai_slatec_dintrv(const double *xt, const int *lxt, const double *x, int *ilo, int *ileft,
    int *mflag);
void shinai_slatec_intrv(const float *xt, const int *lxt, const float *x, int *ilo, int *ileft,
    int *mflag);

/**
 * vnikx(jhigh): the B-splines of order jhigh <= k that live on [t(ileft), t(ileft+1)], at an x
 * there. index = 1 starts afresh. index = 2 continues from the last call on the same vnikx and
 * iwork, to order max(jhigh, iwork + 1). iwork returns the order reached.
 */
void shinai_slatec_dbspvn(const double *t, const int *jhigh, const int *k, const int *index,
    const double *x, const int *ileft, double *vnikx, double *work, int *iwork);
void shinai_slatec_bspvn(const float *t, const int *jhigh, const int *k, const int *index,
    const float *x, const int *ileft, float *vnikx, float *work, int *iwork);

/**
 * vnikx(ldvnik,nderiv): those B-splines of order k, and their derivatives up to nderiv - 1.
 * nderiv is from 1 to k.
 */
void shinai_slatec_dbspvd(const double *t, const int *k, const int *nderiv, const double *x,
    const int *ileft, const int *ldvnik, double *vnikx, double *work);
void shinai_slatec_bspvd(const float *t, const int *k, const int *nderiv, const float *x,
    const int *ileft, const int *ldvnik, float *vnikx, float *work);

/**
 * ad: for j from 0 to nderiv-1, end to end, the n-j coefficients of derivative j on the knots
 * from t(1+j). nderiv is from 1 to k. A B-spline that has no width gets 0.
 */
void shinai_slatec_dbspdr(const double *t, const double *a, const int *n, const int *k,
    const int *nderiv, double *ad);
void shinai_slatec_bspdr(const float *t, const float *a, const int *n, const int *k,
    const int *nderiv, float *ad);

/**
 * svalue(nderiv): the derivatives 0 to nderiv-1 at an x in the domain, from the table of bspdr.
 */
void shinai_slatec_dbspev(const double *t, const double *ad, const int *n, const int *k,
    const int *nderiv, const double *x, int *inev, double *svalue, double *work);
void shinai_slatec_bspev(const float *t, const float *ad, const int *n, const int *k,
    const int *nderiv, const float *x, int *inev, float *svalue, float *work);

/**
 * From B-form to pp-form. xi returns the distinct knots of the domain.
 */
void shinai_slatec_dbsppp(const double *t, const double *a, const int *n, const int *k,
    const int *ldc, double *c, double *xi, int *lxi, double *work);
void shinai_slatec_bsppp(const float *t, const float *a, const int *n, const int *k,
    const int *ldc, float *c, float *xi, int *lxi, float *work);

/**
 * Derivative ideriv, from 0 to k-1, of a pp-form at x, from the right. The end pieces extend.
 */
double shinai_slatec_dppval(const int *ldc, const double *c, const double *xi, const int *lxi,
    const int *k, const int *ideriv, const double *x, int *inppv);
float shinai_slatec_ppval(const int *ldc, const float *c, const float *xi, const int *lxi,
    const int *k, const int *ideriv, const float *x, int *inppv);

/**
 * pquad: the integral of a pp-form from x1 to x2, in either order. The end pieces extend.
 */
void shinai_slatec_dppqad(const int *ldc, const double *c, const double *xi, const int *lxi,
    const int *k, const double *x1, const double *x2, double *pquad);
void shinai_slatec_ppqad(const int *ldc, const float *c, const float *xi, const int *lxi,
    const int *k, const float *x1, const float *x2, float *pquad);

/**
 * bcoef(nx,ny): the spline of orders kx and ky through fcn(ldf,ny) on the grid x(nx), y(ny).
 * iflag = 0 chooses tx(nx+kx) and ty(ny+ky) as bknot does, and 1 takes them as given.
 * It returns 1 for success and 2 for a bad iflag. For x it returns 3 for nx < 3 or ldf < nx,
 * 4 for kx outside 2 to nx-1, 5 for sites that do not increase, and 6 for knots that decrease or
 * do not suit the sites; for y, 7 to 10. 15 says that a value is not finite, or memory ran out.
 */
void shinai_slatec_db2ink(const double *x, const int *nx, const double *y, const int *ny,
    const double *fcn, const int *ldf, const int *kx, const int *ky, double *tx, double *ty,
    double *bcoef, double *work, int *iflag);
void shinai_slatec_b2ink(const float *x, const int *nx, const float *y, const int *ny,
    const float *fcn, const int *ldf, const int *kx, const int *ky, float *tx, float *ty,
    float *bcoef, float *work, int *iflag);

/**
 * As b2ink, from fcn(ldf1,ldf2,nz) to bcoef(nx,ny,nz). The codes for z are 11 to 14.
 */
void shinai_slatec_db3ink(const double *x, const int *nx, const double *y, const int *ny,
    const double *z, const int *nz, const double *fcn, const int *ldf1, const int *ldf2,
    const int *kx, const int *ky, const int *kz, double *tx, double *ty, double *tz, double *bcoef,
    double *work, int *iflag);
void shinai_slatec_b3ink(const float *x, const int *nx, const float *y, const int *ny,
    const float *z, const int *nz, const float *fcn, const int *ldf1, const int *ldf2,
    const int *kx, const int *ky, const int *kz, float *tx, float *ty, float *tz, float *bcoef,
    float *work, int *iflag);

/**
 * The partial derivative of orders idx and idy at (xval, yval), of the spline from b2ink.
 * It is 0 if a coordinate is below its first knot or above its last.
 */
double shinai_slatec_db2val(const double *xval, const double *yval, const int *idx, const int *idy,
    const double *tx, const double *ty, const int *nx, const int *ny, const int *kx, const int *ky,
    const double *bcoef, double *work);
float shinai_slatec_b2val(const float *xval, const float *yval, const int *idx, const int *idy,
    const float *tx, const float *ty, const int *nx, const int *ny, const int *kx, const int *ky,
    const float *bcoef, float *work);

/**
 * As b2val, for the spline from b3ink.
 */
double shinai_slatec_db3val(const double *xval, const double *yval, const double *zval,
    const int *idx, const int *idy, const int *idz, const double *tx, const double *ty,
    const double *tz, const int *nx, const int *ny, const int *nz, const int *kx, const int *ky,
    const int *kz, const double *bcoef, double *work);
float shinai_slatec_b3val(const float *xval, const float *yval, const float *zval, const int *idx,
    const int *idy, const int *idz, const float *tx, const float *ty, const float *tz,
    const int *nx, const int *ny, const int *nz, const int *kx, const int *ky, const int *kz,
    const float *bcoef, float *work);

/**
 * t(n+k): not-a-knot knots for the sites x(n). The last k lie a tenth of a span beyond x(n).
 */
void shinai_slatec_dbknot(const double *x, const int *n, const int *k, double *t);
void shinai_slatec_bknot(const float *x, const int *n, const int *k, float *t);

#if defined(SHINAI_SLATEC)
void dpchim_(const int *n, const double *x, const double *f, double *d, const int *incfd,
    int *ierr);
void pchim_(const int *n, const float *x, const float *f, float *d, const int *incfd, int *ierr);
void dpchic_(const int *ic, const double *vc, const double *swtch, const int *n, const double *x,
    const double *f, double *d, const int *incfd, double *wk, const int *nwk, int *ierr);
void pchic_(const int *ic, const float *vc, const float *swtch, const int *n, const float *x,
    const float *f, float *d, const int *incfd, float *wk, const int *nwk, int *ierr);
void dpchsp_(const int *ic, const double *vc, const int *n, const double *x, const double *f,
    double *d, const int *incfd, double *wk, const int *nwk, int *ierr);
void pchsp_(const int *ic, const float *vc, const int *n, const float *x, const float *f, float *d,
    const int *incfd, float *wk, const int *nwk, int *ierr);
void dpchfe_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    int *skip, const int *ne, const double *xe, double *fe, int *ierr);
void pchfe_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    int *skip, const int *ne, const float *xe, float *fe, int *ierr);
void dpchfd_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    int *skip, const int *ne, const double *xe, double *fe, double *de, int *ierr);
void pchfd_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    int *skip, const int *ne, const float *xe, float *fe, float *de, int *ierr);
double dpchia_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    int *skip, const double *a, const double *b, int *ierr);
float pchia_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    int *skip, const float *a, const float *b, int *ierr);
double dpchid_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    int *skip, const int *ia, const int *ib, int *ierr);
float pchid_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    int *skip, const int *ia, const int *ib, int *ierr);
void dpchcm_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    int *skip, int *ismon, int *ierr);
void pchcm_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    int *skip, int *ismon, int *ierr);
void dpchbs_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    const int *knotyp, int *nknots, double *t, double *bcoef, int *ndim, int *kord, int *ierr);
void pchbs_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    const int *knotyp, int *nknots, float *t, float *bcoef, int *ndim, int *kord, int *ierr);
void dchfev_(const double *x1, const double *x2, const double *f1, const double *f2,
    const double *d1, const double *d2, const int *ne, const double *xe, double *fe, int *next,
    int *ierr);
void chfev_(const float *x1, const float *x2, const float *f1, const float *f2, const float *d1,
    const float *d2, const int *ne, const float *xe, float *fe, int *next, int *ierr);
void dchfdv_(const double *x1, const double *x2, const double *f1, const double *f2,
    const double *d1, const double *d2, const int *ne, const double *xe, double *fe, double *de,
    int *next, int *ierr);
void chfdv_(const float *x1, const float *x2, const float *f1, const float *f2, const float *d1,
    const float *d2, const int *ne, const float *xe, float *fe, float *de, int *next, int *ierr);
void dbint4_(const double *x, const double *y, const int *ndata, const int *ibcl, const int *ibcr,
    const double *fbcl, const double *fbcr, const int *kntopt, double *t, double *a, int *n,
    int *k, double *w);
void bint4_(const float *x, const float *y, const int *ndata, const int *ibcl, const int *ibcr,
    const float *fbcl, const float *fbcr, const int *kntopt, float *t, float *a, int *n, int *k,
    float *w);
void dbintk_(const double *x, const double *y, const double *t, const int *n, const int *k,
    double *a, double *q, double *work);
void bintk_(const float *x, const float *y, const float *t, const int *n, const int *k, float *a,
    float *q, float *work);
void dbnfac_(double *w, const int *nroww, const int *nrow, const int *nbandl, const int *nbandu,
    int *iflag);
void bnfac_(float *w, const int *nroww, const int *nrow, const int *nbandl, const int *nbandu,
    int *iflag);
void dbnslv_(const double *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, double *b);
void bnslv_(const float *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, float *b);
double dbvalu_(const double *t, const double *a, const int *n, const int *k, const int *ideriv,
    const double *x, int *inbv, double *work);
float bvalu_(const float *t, const float *a, const int *n, const int *k, const int *ideriv,
    const float *x, int *inbv, float *work);
void dbsqad_(const double *t, const double *a, const int *n, const int *k, const double *x1,
    const double *x2, double *bquad, double *work);
void bsqad_(const float *t, const float *a, const int *n, const int *k, const float *x1,
    const float *x2, float *bquad, float *work);
void dintrv_(const double *xt, const int *lxt, const double *x, int *ilo, int *ileft, int *mflag);
void intrv_(const float *xt, const int *lxt, const float *x, int *ilo, int *ileft, int *mflag);
void dbspvn_(const double *t, const int *jhigh, const int *k, const int *index, const double *x,
    const int *ileft, double *vnikx, double *work, int *iwork);
void bspvn_(const float *t, const int *jhigh, const int *k, const int *index, const float *x,
    const int *ileft, float *vnikx, float *work, int *iwork);
void dbspvd_(const double *t, const int *k, const int *nderiv, const double *x, const int *ileft,
    const int *ldvnik, double *vnikx, double *work);
void bspvd_(const float *t, const int *k, const int *nderiv, const float *x, const int *ileft,
    const int *ldvnik, float *vnikx, float *work);
void dbspdr_(const double *t, const double *a, const int *n, const int *k, const int *nderiv,
    double *ad);
void bspdr_(const float *t, const float *a, const int *n, const int *k, const int *nderiv,
    float *ad);
void dbspev_(const double *t, const double *ad, const int *n, const int *k, const int *nderiv,
    const double *x, int *inev, double *svalue, double *work);
void bspev_(const float *t, const float *ad, const int *n, const int *k, const int *nderiv,
    const float *x, int *inev, float *svalue, float *work);
void dbsppp_(const double *t, const double *a, const int *n, const int *k, const int *ldc,
    double *c, double *xi, int *lxi, double *work);
void bsppp_(const float *t, const float *a, const int *n, const int *k, const int *ldc, float *c,
    float *xi, int *lxi, float *work);
double dppval_(const int *ldc, const double *c, const double *xi, const int *lxi, const int *k,
    const int *ideriv, const double *x, int *inppv);
float ppval_(const int *ldc, const float *c, const float *xi, const int *lxi, const int *k,
    const int *ideriv, const float *x, int *inppv);
void dppqad_(const int *ldc, const double *c, const double *xi, const int *lxi, const int *k,
    const double *x1, const double *x2, double *pquad);
void ppqad_(const int *ldc, const float *c, const float *xi, const int *lxi, const int *k,
    const float *x1, const float *x2, float *pquad);
void db2ink_(const double *x, const int *nx, const double *y, const int *ny, const double *fcn,
    const int *ldf, const int *kx, const int *ky, double *tx, double *ty, double *bcoef,
    double *work, int *iflag);
void b2ink_(const float *x, const int *nx, const float *y, const int *ny, const float *fcn,
    const int *ldf, const int *kx, const int *ky, float *tx, float *ty, float *bcoef, float *work,
    int *iflag);
void db3ink_(const double *x, const int *nx, const double *y, const int *ny, const double *z,
    const int *nz, const double *fcn, const int *ldf1, const int *ldf2, const int *kx,
    const int *ky, const int *kz, double *tx, double *ty, double *tz, double *bcoef, double *work,
    int *iflag);
void b3ink_(const float *x, const int *nx, const float *y, const int *ny, const float *z,
    const int *nz, const float *fcn, const int *ldf1, const int *ldf2, const int *kx,
    const int *ky, const int *kz, float *tx, float *ty, float *tz, float *bcoef, float *work,
    int *iflag);
double db2val_(const double *xval, const double *yval, const int *idx, const int *idy,
    const double *tx, const double *ty, const int *nx, const int *ny, const int *kx, const int *ky,
    const double *bcoef, double *work);
float b2val_(const float *xval, const float *yval, const int *idx, const int *idy, const float *tx,
    const float *ty, const int *nx, const int *ny, const int *kx, const int *ky,
    const float *bcoef, float *work);
double db3val_(const double *xval, const double *yval, const double *zval, const int *idx,
    const int *idy, const int *idz, const double *tx, const double *ty, const double *tz,
    const int *nx, const int *ny, const int *nz, const int *kx, const int *ky, const int *kz,
    const double *bcoef, double *work);
float b3val_(const float *xval, const float *yval, const float *zval, const int *idx,
    const int *idy, const int *idz, const float *tx, const float *ty, const float *tz,
    const int *nx, const int *ny, const int *nz, const int *kx, const int *ky, const int *kz,
    const float *bcoef, float *work);
void dbknot_(const double *x, const int *n, const int *k, double *t);
void bknot_(const float *x, const int *n, const int *k, float *t);
#endif

#ifdef __cplusplus
}
#endif

#endif
