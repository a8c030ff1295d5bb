/*
 * Dierckx's FITPACK. k is the degree. t(n) holds all knots and c the n - k - 1 coefficients, those
 * of coordinate d starting at c((d - 1) n + 1). Points are interleaved, x(idim, m). On a grid and in
 * a surface's c, y runs fastest. ier = 10 is bad input, and shinai_last_error() gives the cause. No
 * result is then written, except that an evaluation gives all the values that a NaN has not spoiled.
 *
 * A fit aims at fp = s, where fp is the sum of (w * residual)^2. iopt is 0 to start, 1 to continue
 * from the last call's n, t, wrk and iwrk, and -1 for least squares on the interior knots
 * t(k + 2 .. n - k - 1). Its ier is 0 if fp is within 0.001 s of s or the knots were given, -1 for
 * the interpolant, -2 for the polynomial, 1 if nest was reached, and 2 or 3 if smoothing missed s.
 *
 * Every argument goes by reference, arrays are column-major, and indices start at 1. An output
 * may be the same array as an input. Pointers are not checked. On a failure, a routine sets its
 * flag or else fills its result with NaN, and shinai_last_error() of shinai.h names the cause.
 *
 * libshinai has the prefixed names. For the classic ones (lower case and an underscore), link a
 * drop-in library and define its macro before including this file:
 *     SHINAI_FITPACK_R8          -lshinai_fitpack_r8          double
 *     SHINAI_FITPACK_R4          -lshinai_fitpack_r4          float
 *     SHINAI_FITPACK_SCIPY       -lshinai_fitpack_scipy       double, the argument lists of SciPy 0.9 to 1.9
 *     SHINAI_FITPACK_SCIPY111    -lshinai_fitpack_scipy111    double, those of SciPy 1.11 to 1.15
 *
 * Part of Shinai. MIT OR Apache-2.0.
 */

/* Written by `make bindings` from src/legacy/fitpack. Do not edit. */

#ifndef SHINAI_FITPACK_H
#define SHINAI_FITPACK_H

#ifdef __cplusplus
extern "C" {
#endif

/**
 * A smoothing spline on [xb, xe], k from 1 to 5. t, c and iwrk have nest entries, and
 * lwrk >= m (k + 1) + nest (7 + 3 k).
 */
void shinai_fitpack_curfit(const int *iopt, const int *m, const double *x, const double *y,
    const double *w, const double *xb, const double *xe, const int *k, const double *s,
    const int *nest, int *n, double *t, double *c, double *fp, double *wrk, const int *lwrk,
    int *iwrk, int *ier);
void shinai_fitpack_curfit_r4(const int *iopt, const int *m, const float *x, const float *y,
    const float *w, const float *xb, const float *xe, const int *k, const float *s,
    const int *nest, int *n, float *t, float *c, float *fp, float *wrk, const int *lwrk, int *iwrk,
    int *ier);

/**
 * As curfit, with period x(m) - x(1); y(m) and w(m) are not read.
 * lwrk >= m (k + 1) + nest (8 + 5 k).
 */
void shinai_fitpack_percur(const int *iopt, const int *m, const double *x, const double *y,
    const double *w, const int *k, const double *s, const int *nest, int *n, double *t, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier);
void shinai_fitpack_percur_r4(const int *iopt, const int *m, const float *x, const float *y,
    const float *w, const int *k, const float *s, const int *nest, int *n, float *t, float *c,
    float *fp, float *wrk, const int *lwrk, int *iwrk, int *ier);

/**
 * A smoothing curve in up to 10 dimensions. ipar = 0 sets u to the chord length on [0, 1], and
 * ub and ue. mx >= m idim, nc >= nest idim, and lwrk >= m (k + 1) + nest (6 + idim + 3 k).
 */
void shinai_fitpack_parcur(const int *iopt, const int *ipar, const int *idim, const int *m,
    double *u, const int *mx, const double *x, const double *w, double *ub, double *ue,
    const int *k, const double *s, const int *nest, int *n, double *t, const int *nc, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier);
void shinai_fitpack_parcur_r4(const int *iopt, const int *ipar, const int *idim, const int *m,
    float *u, const int *mx, const float *x, const float *w, float *ub, float *ue, const int *k,
    const float *s, const int *nest, int *n, float *t, const int *nc, float *c, float *fp,
    float *wrk, const int *lwrk, int *iwrk, int *ier);

/**
 * As parcur, closed: the last point repeats the first.
 * lwrk >= m (k + 1) + nest (7 + idim + 5 k).
 */
void shinai_fitpack_clocur(const int *iopt, const int *ipar, const int *idim, const int *m,
    double *u, const int *mx, const double *x, const double *w, const int *k, const double *s,
    const int *nest, int *n, double *t, const int *nc, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, int *ier);
void shinai_fitpack_clocur_r4(const int *iopt, const int *ipar, const int *idim, const int *m,
    float *u, const int *mx, const float *x, const float *w, const int *k, const float *s,
    const int *nest, int *n, float *t, const int *nc, float *c, float *fp, float *wrk,
    const int *lwrk, int *iwrk, int *ier);

/**
 * A smoothing surface for z(my, mx). c has (nxest - kx - 1) (nyest - ky - 1) entries,
 * lwrk >= 4 + nxest (my + 2 kx + 5) + nyest (2 ky + 5) + mx (kx + 1) + my (ky + 1) +
 * max(my, nxest), and kwrk >= 3 + mx + my + nxest + nyest.
 */
void shinai_fitpack_regrid(const int *iopt, const int *mx, const double *x, const int *my,
    const double *y, const double *z, const double *xb, const double *xe, const double *yb,
    const double *ye, const int *kx, const int *ky, const double *s, const int *nxest,
    const int *nyest, int *nx, double *tx, int *ny, double *ty, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void shinai_fitpack_regrid_r4(const int *iopt, const int *mx, const float *x, const int *my,
    const float *y, const float *z, const float *xb, const float *xe, const float *yb,
    const float *ye, const int *kx, const int *ky, const float *s, const int *nxest,
    const int *nyest, int *nx, float *tx, int *ny, float *ty, float *c, float *fp, float *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier);

/**
 * The values at m points that do not decrease. Points outside the domain are moved to its
 * edge.
 */
void shinai_fitpack_splev(const double *t, const int *n, const double *c, const int *k,
    const double *x, double *y, const int *m, int *ier);
void shinai_fitpack_splev_r4(const float *t, const int *n, const float *c, const int *k,
    const float *x, float *y, const int *m, int *ier);

/**
 * As splev, for derivative nu, from 0 to k. wrk(n) gets its n - k - 1 - nu coefficients.
 */
void shinai_fitpack_splder(const double *t, const int *n, const double *c, const int *k,
    const int *nu, const double *x, double *y, const int *m, double *wrk, int *ier);
void shinai_fitpack_splder_r4(const float *t, const int *n, const float *c, const int *k,
    const int *nu, const float *x, float *y, const int *m, float *wrk, int *ier);

/**
 * The k1 = k + 1 derivatives, from the value on, at a point of the domain.
 */
void shinai_fitpack_spalde(const double *t, const int *n, const double *c, const int *k1,
    const double *x, double *d, int *ier);
void shinai_fitpack_spalde_r4(const float *t, const int *n, const float *c, const int *k1,
    const float *x, float *d, int *ier);

/**
 * The integral from a to b, the spline being 0 outside its domain. wrk(n) gets each
 * B-spline's.
 */
double shinai_fitpack_splint(const double *t, const int *n, const double *c, const int *k,
    const double *a, const double *b, double *wrk);
float shinai_fitpack_splint_r4(const float *t, const int *n, const float *c, const int *k,
    const float *a, const float *b, float *wrk);

/**
 * The m distinct zeros of a cubic with simple interior knots, in order. ier = 1: more than
 * mest.
 */
void shinai_fitpack_sproot(const double *t, const int *n, const double *c, double *zero,
    const int *mest, int *m, int *ier);
void shinai_fitpack_sproot_r4(const float *t, const int *n, const float *c, float *zero,
    const int *mest, int *m, int *ier);

/**
 * The same spline with one more knot, at x; nest > n. iopt other than 0 keeps it periodic.
 * tt may be t, nn may be n, and cc may be c.
 */
void shinai_fitpack_insert(const int *iopt, const double *t, const int *n, const double *c,
    const int *k, const double *x, double *tt, int *nn, double *cc, const int *nest, int *ier);
void shinai_fitpack_insert_r4(const int *iopt, const float *t, const int *n, const float *c,
    const int *k, const float *x, float *tt, int *nn, float *cc, const int *nest, int *ier);

/**
 * As splev, for a curve: x(idim, m), and mx >= m idim.
 */
void shinai_fitpack_curev(const int *idim, const double *t, const int *n, const double *c,
    const int *nc, const int *k, const double *u, const int *m, double *x, const int *mx, int *ier);
void shinai_fitpack_curev_r4(const int *idim, const float *t, const int *n, const float *c,
    const int *nc, const int *k, const float *u, const int *m, float *x, const int *mx, int *ier);

/**
 * As spalde, for a curve: d(idim, k1), and nd >= k1 idim.
 */
void shinai_fitpack_cualde(const int *idim, const double *t, const int *n, const double *c,
    const int *nc, const int *k1, const double *u, double *d, const int *nd, int *ier);
void shinai_fitpack_cualde_r4(const int *idim, const float *t, const int *n, const float *c,
    const int *nc, const int *k1, const float *u, float *d, const int *nd, int *ier);

/**
 * The values z(my, mx) on a grid whose lines do not decrease, moved into the domain.
 * lwrk >= mx (kx + 1) + my (ky + 1), and kwrk >= mx + my.
 */
void shinai_fitpack_bispev(const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const double *x, const int *mx, const double *y,
    const int *my, double *z, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void shinai_fitpack_bispev_r4(const float *tx, const int *nx, const float *ty, const int *ny,
    const float *c, const int *kx, const int *ky, const float *x, const int *mx, const float *y,
    const int *my, float *z, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);

/**
 * As bispev, for a derivative with nux < kx and nuy < ky.
 * lwrk >= (nx - kx - 1) (ny - ky - 1) + mx (kx + 1 - nux) + my (ky + 1 - nuy).
 */
void shinai_fitpack_parder(const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const int *nux, const int *nuy, const double *x,
    const int *mx, const double *y, const int *my, double *z, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier);
void shinai_fitpack_parder_r4(const float *tx, const int *nx, const float *ty, const int *ny,
    const float *c, const int *kx, const int *ky, const int *nux, const int *nuy, const float *x,
    const int *mx, const float *y, const int *my, float *z, float *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);

/**
 * The integral over a rectangle, the surface being 0 outside its domain.
 * wrk has nx + ny - kx - ky - 2 entries.
 */
double shinai_fitpack_dblint(const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const double *xb, const double *xe,
    const double *yb, const double *ye, double *wrk);
float shinai_fitpack_dblint_r4(const float *tx, const int *nx, const float *ty, const int *ny,
    const float *c, const int *kx, const int *ky, const float *xb, const float *xe,
    const float *yb, const float *ye, float *wrk);

/**
 * The coefficients of the section x = u (iopt = 0, nu >= ny) or y = u (nu >= nx).
 */
void shinai_fitpack_profil(const int *iopt, const double *tx, const int *nx, const double *ty,
    const int *ny, const double *c, const int *kx, const int *ky, const double *u, const int *nu,
    double *cu, int *ier);
void shinai_fitpack_profil_r4(const int *iopt, const float *tx, const int *nx, const float *ty,
    const int *ny, const float *c, const int *kx, const int *ky, const float *u, const int *nu,
    float *cu, int *ier);

/**
 * The least-squares cubic on all n knots with e(j) s''(t(j + 3)) <= 0, j = 1 .. n - 6; those e
 * become their signs. sq is the sum of squares, sx(m) the values at the sites, and bind(j) says
 * whether constraint j binds. ier = 1 if more than maxbin do.
 * lwrk >= 4 m + 7 n + maxbin (maxbin + n + 1), and kwrk >= 4 maxtr + 2 (maxbin + 1).
 */
void shinai_fitpack_cocosp(const int *m, const double *x, const double *y, const double *w,
    const int *n, const double *t, double *e, const int *maxtr, const int *maxbin, double *c,
    double *sq, double *sx, int *bind, double *wrk, const int *lwrk, int *iwrk, const int *kwrk,
    int *ier);
void shinai_fitpack_cocosp_r4(const int *m, const float *x, const float *y, const float *w,
    const int *n, const float *t, float *e, const int *maxtr, const int *maxbin, float *c,
    float *sq, float *sx, int *bind, float *wrk, const int *lwrk, int *iwrk, const int *kwrk,
    int *ier);

/**
 * As cocosp with v(i) s''(x(i)) <= 0 at every site, adding knots until sq <= s; iopt = 1 continues
 * from n and t. ier = -1 if no knot would help, -2 at n = m + 4 and -3 at n = nest, each with the
 * last fit; 4 or 5 if the signs of v alone need more than nest or m + 4 knots.
 * lwrk >= 4 m + 8 nest + maxbin (maxbin + nest + 1).
 */
void shinai_fitpack_concon(const int *iopt, const int *m, const double *x, const double *y,
    const double *w, double *v, const double *s, const int *nest, const int *maxtr,
    const int *maxbin, int *n, double *t, double *c, double *sq, double *sx, int *bind,
    double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void shinai_fitpack_concon_r4(const int *iopt, const int *m, const float *x, const float *y,
    const float *w, float *v, const float *s, const int *nest, const int *maxtr, const int *maxbin,
    int *n, float *t, float *c, float *sq, float *sx, int *bind, float *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier);

/**
 * As parcur on [u(1), u(m)], with k 1, 3 or 5, and the derivatives 0 .. ib - 1 at the start fixed
 * to db(idim, ib) and 0 .. ie - 1 at the end to de(idim, ie); ib and ie are at most (k + 1) / 2.
 * The point at such an end is ignored. cp gets a polynomial that meets the conditions, and xx
 * gets x less that polynomial. np >= 2 (k + 1) idim; the other sizes are as for parcur.
 */
void shinai_fitpack_concur(const int *iopt, const int *idim, const int *m, const double *u,
    const int *mx, const double *x, double *xx, const double *w, const int *ib, const double *db,
    const int *nb, const int *ie, const double *de, const int *ne, const int *k, const double *s,
    const int *nest, int *n, double *t, const int *nc, double *c, const int *np, double *cp,
    double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier);
void shinai_fitpack_concur_r4(const int *iopt, const int *idim, const int *m, const float *u,
    const int *mx, const float *x, float *xx, const float *w, const int *ib, const float *db,
    const int *nb, const int *ie, const float *de, const int *ne, const int *k, const float *s,
    const int *nest, int *n, float *t, const int *nc, float *c, const int *np, float *cp,
    float *fp, float *wrk, const int *lwrk, int *iwrk, int *ier);

/**
 * For a cubic with n >= 10 and no repeated knot in its domain: the integrals there of
 * s(x) sin(alfa(i) x), in ress(i), and of s(x) cos(alfa(i) x), in resc(i), for i = 1 .. m.
 */
void shinai_fitpack_fourco(const double *t, const int *n, const double *c, const double *alfa,
    const int *m, double *ress, double *resc, double *wrk1, double *wrk2, int *ier);
void shinai_fitpack_fourco_r4(const float *t, const int *n, const float *c, const float *alfa,
    const int *m, float *ress, float *resc, float *wrk1, float *wrk2, int *ier);

/**
 * A bicubic regrid on [u(1), u(mu)] by [v(1), v(mv)] for f(mv, mu, idim), idim from 1 to 3. c has
 * (nu - 4) (nv - 4) entries for each coordinate in turn. ipar(1) = 1 makes u periodic and ipar(2) = 1
 * v; that direction's last line of f is not read. lwrk >= 4 + nuest (mv idim + 11 + 4 ipar(1)) +
 * nvest (11 + 4 ipar(2)) + 4 (mu + mv) + idim max(nuest, mv); kwrk >= 3 + mu + mv + nuest + nvest.
 */
void shinai_fitpack_parsur(const int *iopt, const int *ipar, const int *idim, const int *mu,
    const double *u, const int *mv, const double *v, const double *f, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void shinai_fitpack_parsur_r4(const int *iopt, const int *ipar, const int *idim, const int *mu,
    const float *u, const int *mv, const float *v, const float *f, const float *s,
    const int *nuest, const int *nvest, int *nu, float *tu, int *nv, float *tv, float *c,
    float *fp, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);

/**
 * bispev for each coordinate of a surface from parsur, into f(mv, mu, idim).
 * mf >= mu mv idim, lwrk >= 4 (mu + mv), and kwrk >= mu + mv.
 */
void shinai_fitpack_surev(const int *idim, const double *tu, const int *nu, const double *tv,
    const int *nv, const double *c, const double *u, const int *mu, const double *v, const int *mv,
    double *f, const int *mf, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void shinai_fitpack_surev_r4(const int *idim, const float *tu, const int *nu, const float *tv,
    const int *nv, const float *c, const float *u, const int *mu, const float *v, const int *mv,
    float *f, const int *mf, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);

/**
 * A bicubic smoothing surface for r(mv, mu) on a sphere: u is in (0, pi), and v has the period 2 pi
 * from v(1), which is in [-pi, pi). iopt(1) is as for regrid. For the pole at 0, ider(1) says that r0
 * is absent (-1), observed (0) or exact (1), iopt(2) = 1 asks for a tangent plane, and ider(2) = 1
 * for a level one; ider(3), r1, iopt(3) and ider(4) serve the pole at pi. fp leaves out the poles.
 * lwrk >= 12 + nuest (mv + nvest + 3) + 24 nvest + 4 mu + 8 mv + max(nuest, mv + nvest), and
 * kwrk >= 5 + mu + mv + nuest + nvest.
 */
void shinai_fitpack_spgrid(const int *iopt, const int *ider, const int *mu, const double *u,
    const int *mv, const double *v, const double *r, const double *r0, const double *r1,
    const double *s, const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv,
    double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void shinai_fitpack_spgrid_r4(const int *iopt, const int *ider, const int *mu, const float *u,
    const int *mv, const float *v, const float *r, const float *r0, const float *r1,
    const float *s, const int *nuest, const int *nvest, int *nu, float *tu, int *nv, float *tv,
    float *c, float *fp, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);

/**
 * As spgrid for z(mv, mu) on a disc: u is in (0, r], z0 is the datum of the one pole, and
 * iopt(3) = 1 makes the surface 0 at u = r. fp includes an observed pole's squared residual.
 * lwrk >= 8 + nuest (mv + nvest + 3) + 21 nvest + 4 mu + 6 mv + max(nuest, mv + nvest), and
 * kwrk >= 4 + mu + mv + nuest + nvest.
 */
void shinai_fitpack_pogrid(const int *iopt, const int *ider, const int *mu, const double *u,
    const int *mv, const double *v, const double *z, const double *z0, const double *r,
    const double *s, const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv,
    double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void shinai_fitpack_pogrid_r4(const int *iopt, const int *ider, const int *mu, const float *u,
    const int *mv, const float *v, const float *z, const float *z0, const float *r, const float *s,
    const int *nuest, const int *nvest, int *nu, float *tu, int *nv, float *tv, float *c,
    float *fp, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);

/**
 * The k + 1 B-splines that live on the span from t(l) to t(l + 1), at x, which may lie outside it.
 */
void shinai_fitpack_fpbspl(const double *t, const int *n, const int *k, const double *x,
    const int *l, double *h);
void shinai_fitpack_fpbspl_r4(const float *t, const int *n, const int *k, const float *x,
    const int *l, float *h);

/**
 * The (nx - kx - 1 - nux) (ny - ky - 1 - nuy) coefficients of a derivative with nux < kx and
 * nuy < ky, y running fastest.
 */
void shinai_fitpack_pardtc(const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const int *nux, const int *nuy, double *newc,
    int *ier);
void shinai_fitpack_pardtc_r4(const float *tx, const int *nx, const float *ty, const int *ny,
    const float *c, const int *kx, const int *ky, const int *nux, const int *nuy, float *newc,
    int *ier);

/**
 * ier = 0 if the sorted sites x determine a spline on the knots t, and else 10.
 */
void shinai_fitpack_fpchec(const double *x, const int *m, const double *t, const int *n,
    const int *k, int *ier);
void shinai_fitpack_fpchec_r4(const float *x, const int *m, const float *t, const int *n,
    const int *k, int *ier);

/**
 * As fpchec, for a periodic spline; x(m) closes the period.
 */
void shinai_fitpack_fpchep(const double *x, const int *m, const double *t, const int *n,
    const int *k, int *ier);
void shinai_fitpack_fpchep_r4(const float *x, const int *m, const float *t, const int *n,
    const int *k, int *ier);

/**
 * As curfit, with tied sites and zero weights allowed. fp is to be within tol s of s, after at
 * most maxit trials. iopt = 1 continues from n and the first n entries of fpint and nrdata; if ier
 * is then not 0, the first batch is one knot, and success without a new knot leaves ier as it is.
 */
void shinai_fitpack_fpcurf(const int *iopt, const double *x, const double *y, const double *w,
    const int *m, const double *xb, const double *xe, const int *k, const double *s,
    const int *nest, const double *tol, const int *maxit, const int *k1, const int *k2, int *n,
    double *t, double *c, double *fp, double *fpint, double *z, double *a, double *b, double *g,
    double *q, int *nrdata, int *ier);
void shinai_fitpack_fpcurf_r4(const int *iopt, const float *x, const float *y, const float *w,
    const int *m, const float *xb, const float *xe, const int *k, const float *s, const int *nest,
    const float *tol, const int *maxit, const int *k1, const int *k2, int *n, float *t, float *c,
    float *fp, float *fpint, float *z, float *a, float *b, float *g, float *q, int *nrdata,
    int *ier);

/**
 * As surfit, for a bicubic surface in u = sqrt(x^2 + y^2) / rad(v) <= 1 and v = atan2(y, x). It
 * returns those for each point, and a continued call reads them. iopt(2) = g is the order of
 * continuity at the origin, 0 to 2, and iopt(3) = e is 1 to vanish on the rim, else 0.
 * m >= 4 - g - e; nuest, nvest >= 8; and given knots need nu >= 9 and nv >= 9 + g (g + 1). c has
 * (nuest - 4) (nvest - 4) entries. With p = nuest - 7, q = nvest - 7 and h = 1, 3 or 6 by g,
 * lwrk1 >= 128 + h + 10 p + 21 q + p q + (h + q (p + 2 - g - e)) (1 + 8 q + h) + 8 m and
 * kwrk >= m + p q.
 */
void shinai_fitpack_polar(const int *iopt, const int *m, const double *x, const double *y,
    const double *z, const double *w, double (*rad)(const double *), const double *s,
    const int *nuest, const int *nvest, const double *eps, int *nu, double *tu, int *nv,
    double *tv, double *u, double *v, double *c, double *fp, double *wrk1, const int *lwrk1,
    double *wrk2, const int *lwrk2, int *iwrk, const int *kwrk, int *ier);
void shinai_fitpack_polar_r4(const int *iopt, const int *m, const float *x, const float *y,
    const float *z, const float *w, float (*rad)(const float *), const float *s, const int *nuest,
    const int *nvest, const float *eps, int *nu, float *tu, int *nv, float *tv, float *u, float *v,
    float *c, float *fp, float *wrk1, const int *lwrk1, float *wrk2, const int *lwrk2, int *iwrk,
    const int *kwrk, int *ier);

/**
 * The surface of polar at (x, y). A point beyond the rim is moved to it, and where rad <= 0, to
 * the origin.
 */
double shinai_fitpack_evapol(const double *tu, const int *nu, const double *tv, const int *nv,
    const double *c, double (*rad)(const double *), const double *x, const double *y);
float shinai_fitpack_evapol_r4(const float *tu, const int *nu, const float *tv, const int *nv,
    const float *c, float (*rad)(const float *), const float *x, const float *y);

/**
 * As surfit, for a bicubic surface on the sphere: m >= 2 values r at 0 <= teta <= pi and
 * 0 <= phi <= 2 pi. It is periodic in phi, with one value and one tangent plane at each pole.
 * ntest, npest >= 8, and given knots need np >= 9. c has (ntest - 4) (npest - 4) entries. With
 * u = ntest - 7 and v = npest - 7, lwrk1 >= 185 + 52 v + 10 u + 14 u v + 8 (u - 1) v^2 + 8 m
 * and kwrk >= m + u v.
 */
void shinai_fitpack_sphere(const int *iopt, const int *m, const double *teta, const double *phi,
    const double *r, const double *w, const double *s, const int *ntest, const int *npest,
    const double *eps, int *nt, double *tt, int *np, double *tp, double *c, double *fp,
    double *wrk1, const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk, const int *kwrk,
    int *ier);
void shinai_fitpack_sphere_r4(const int *iopt, const int *m, const float *teta, const float *phi,
    const float *r, const float *w, const float *s, const int *ntest, const int *npest,
    const float *eps, int *nt, float *tt, int *np, float *tp, float *c, float *fp, float *wrk1,
    const int *lwrk1, float *wrk2, const int *lwrk2, int *iwrk, const int *kwrk, int *ier);

/**
 * A smoothing surface for m points in any order, m >= (kx + 1) (ky + 1). tx and ty have
 * nmax >= nxest, nyest entries. With u = nxest - kx - 1 and v = nyest - ky - 1, c has u v
 * entries and kwrk >= m + (u - kx) (v - ky). With k = max(kx, ky) + 1, e = max(nxest, nyest),
 * and b1, b2 = kx v + ky + 1, (kx + 1) v + 1 or, if that b1 is smaller, ky u + kx + 1,
 * (ky + 1) u + 1: lwrk1 >= u v (2 + b1 + b2) + 2 (u + v - kx - ky + k (m + e) + e) + b2.
 * wrk1(2..) returns the last triangle's diagonal over its largest entry; one whose square is
 * at most eps, which is between 0 and 1, lowers the rank.
 * ier may also be minus the rank, if that is not full; 4 or 5 if no more knots can be placed;
 * or above 10, the lwrk2 with which to continue.
 */
void shinai_fitpack_surfit(const int *iopt, const int *m, const double *x, const double *y,
    const double *z, const double *w, const double *xb, const double *xe, const double *yb,
    const double *ye, const int *kx, const int *ky, const double *s, const int *nxest,
    const int *nyest, const int *nmax, const double *eps, int *nx, double *tx, int *ny, double *ty,
    double *c, double *fp, double *wrk1, const int *lwrk1, double *wrk2, const int *lwrk2,
    int *iwrk, const int *kwrk, int *ier);
void shinai_fitpack_surfit_r4(const int *iopt, const int *m, const float *x, const float *y,
    const float *z, const float *w, const float *xb, const float *xe, const float *yb,
    const float *ye, const int *kx, const int *ky, const float *s, const int *nxest,
    const int *nyest, const int *nmax, const float *eps, int *nx, float *tx, int *ny, float *ty,
    float *c, float *fp, float *wrk1, const int *lwrk1, float *wrk2, const int *lwrk2, int *iwrk,
    const int *kwrk, int *ier);

/**
 * As in the netlib edition, and x may have ties and w zeros if s is not 0.
 */
void shinai_fitpack_scipy_curfit(const int *iopt, const int *m, const double *x, const double *y,
    const double *w, const double *xb, const double *xe, const int *k, const double *s,
    const int *nest, int *n, double *t, double *c, double *fp, double *wrk, const int *lwrk,
    int *iwrk, int *ier);

/**
 * The values at m points in any order. Outside the domain, e = 0 extends the end piece, 1
 * gives 0, 2 gives ier = 1, and 3 gives the end value.
 */
void shinai_fitpack_scipy_splev(const double *t, const int *n, const double *c, const int *k,
    const double *x, double *y, const int *m, const int *e, int *ier);

/**
 * As splev, for derivative nu, from 0 to k; e = 3 acts as 0. wrk(n) gets its coefficients.
 */
void shinai_fitpack_scipy_splder(const double *t, const int *n, const double *c, const int *k,
    const int *nu, const double *x, double *y, const int *m, const int *e, double *wrk, int *ier);

/**
 * The values at m scattered points, moved into the domain. lwrk >= kx + ky + 2.
 */
void shinai_fitpack_scipy_bispeu(const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const double *x, const double *y, double *z,
    const int *m, double *wrk, const int *lwrk, int *ier);

/**
 * As bispeu, for a derivative. The work arrays are those of parder with mx = my = m.
 */
void shinai_fitpack_scipy_pardeu(const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const int *nux, const int *nuy, const double *x,
    const double *y, double *z, const int *m, double *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);

/**
 * As the earlier curfit, with fpchec's codes for given knots.
 * iopt = 1 resumes with a batch of one knot. If it adds none, a sound result has ier = 10.
 */
void shinai_fitpack_scipy111_curfit(const int *iopt, const int *m, const double *x,
    const double *y, const double *w, const double *xb, const double *xe, const int *k,
    const double *s, const int *nest, int *n, double *t, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, int *ier);

/**
 * As the earlier parcur, with fpchec's codes for given knots.
 */
void shinai_fitpack_scipy111_parcur(const int *iopt, const int *ipar, const int *idim,
    const int *m, double *u, const int *mx, const double *x, const double *w, double *ub,
    double *ue, const int *k, const double *s, const int *nest, int *n, double *t, const int *nc,
    double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier);

/**
 * As the earlier regrid, with fpchec's codes for given knots.
 */
void shinai_fitpack_scipy111_regrid(const int *iopt, const int *mx, const double *x, const int *my,
    const double *y, const double *z, const double *xb, const double *xe, const double *yb,
    const double *ye, const int *kx, const int *ky, const double *s, const int *nxest,
    const int *nyest, int *nx, double *tx, int *ny, double *ty, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier);

/**
 * As the earlier splev, with nc, the length of c, which is not read.
 */
void shinai_fitpack_scipy111_splev(const double *t, const int *n, const double *c, const int *nc,
    const int *k, const double *x, double *y, const int *m, const int *e, int *ier);

/**
 * As the earlier splder, with nc, the length of c, which is not read.
 */
void shinai_fitpack_scipy111_splder(const double *t, const int *n, const double *c, const int *nc,
    const int *k, const int *nu, const double *x, double *y, const int *m, const int *e,
    double *wrk, int *ier);

/**
 * As the earlier spalde, with nc, the length of c, which is not read.
 */
void shinai_fitpack_scipy111_spalde(const double *t, const int *n, const double *c, const int *nc,
    const int *k1, const double *x, double *d, int *ier);

/**
 * As the earlier splint, with nc, the length of c, which is not read.
 */
double shinai_fitpack_scipy111_splint(const double *t, const int *n, const double *c,
    const int *nc, const int *k, const double *a, const double *b, double *wrk);

/**
 * As the earlier sproot, with nc, the length of c, which is not read.
 */
void shinai_fitpack_scipy111_sproot(const double *t, const int *n, const double *c, const int *nc,
    double *zero, const int *mest, int *m, int *ier);

/**
 * ier is 0, or 10 times the first condition that fails: 1, the number of knots; 2, the order
 * of those at the ends; 3, of the rest; 4, sites within the domain; 5, a site for each B-spline.
 */
void shinai_fitpack_scipy111_fpchec(const double *x, const int *m, const double *t, const int *n,
    const int *k, int *ier);

/**
 * As the earlier parsur, with fpchec's codes for given knots.
 */
void shinai_fitpack_scipy111_parsur(const int *iopt, const int *ipar, const int *idim,
    const int *mu, const double *u, const int *mv, const double *v, const double *f,
    const double *s, const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv,
    double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);

/**
 * As the earlier spgrid, with fpchec's codes for given knots.
 */
void shinai_fitpack_scipy111_spgrid(const int *iopt, const int *ider, const int *mu,
    const double *u, const int *mv, const double *v, const double *r, const double *r0,
    const double *r1, const double *s, const int *nuest, const int *nvest, int *nu, double *tu,
    int *nv, double *tv, double *c, double *fp, double *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);

/**
 * As the earlier pogrid, with fpchec's codes for given knots.
 */
void shinai_fitpack_scipy111_pogrid(const int *iopt, const int *ider, const int *mu,
    const double *u, const int *mv, const double *v, const double *z, const double *z0,
    const double *r, const double *s, const int *nuest, const int *nvest, int *nu, double *tu,
    int *nv, double *tv, double *c, double *fp, double *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);

/**
 * As the earlier cocosp, with fpchec's codes for given knots.
 */
void shinai_fitpack_scipy111_cocosp(const int *m, const double *x, const double *y,
    const double *w, const int *n, const double *t, double *e, const int *maxtr, const int *maxbin,
    double *c, double *sq, double *sx, int *bind, double *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);

#if defined(SHINAI_FITPACK_R8)
void curfit_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest, int *n,
    double *t, double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier);
void percur_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const int *k, const double *s, const int *nest, int *n, double *t, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier);
void parcur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, double *ub, double *ue, const int *k,
    const double *s, const int *nest, int *n, double *t, const int *nc, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier);
void clocur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, const int *k, const double *s,
    const int *nest, int *n, double *t, const int *nc, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, int *ier);
void regrid_(const int *iopt, const int *mx, const double *x, const int *my, const double *y,
    const double *z, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest, int *nx,
    double *tx, int *ny, double *ty, double *c, double *fp, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier);
void splev_(const double *t, const int *n, const double *c, const int *k, const double *x,
    double *y, const int *m, int *ier);
void splder_(const double *t, const int *n, const double *c, const int *k, const int *nu,
    const double *x, double *y, const int *m, double *wrk, int *ier);
void spalde_(const double *t, const int *n, const double *c, const int *k1, const double *x,
    double *d, int *ier);
double splint_(const double *t, const int *n, const double *c, const int *k, const double *a,
    const double *b, double *wrk);
void sproot_(const double *t, const int *n, const double *c, double *zero, const int *mest, int *m,
    int *ier);
void insert_(const int *iopt, const double *t, const int *n, const double *c, const int *k,
    const double *x, double *tt, int *nn, double *cc, const int *nest, int *ier);
void curev_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k, const double *u, const int *m, double *x, const int *mx, int *ier);
void cualde_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k1, const double *u, double *d, const int *nd, int *ier);
void bispev_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *x, const int *mx, const double *y, const int *my,
    double *z, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void parder_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const double *x, const int *mx,
    const double *y, const int *my, double *z, double *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);
double dblint_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *xb, const double *xe, const double *yb,
    const double *ye, double *wrk);
void profil_(const int *iopt, const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const double *u, const int *nu, double *cu,
    int *ier);
void cocosp_(const int *m, const double *x, const double *y, const double *w, const int *n,
    const double *t, double *e, const int *maxtr, const int *maxbin, double *c, double *sq,
    double *sx, int *bind, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void concon_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    double *v, const double *s, const int *nest, const int *maxtr, const int *maxbin, int *n,
    double *t, double *c, double *sq, double *sx, int *bind, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier);
void concur_(const int *iopt, const int *idim, const int *m, const double *u, const int *mx,
    const double *x, double *xx, const double *w, const int *ib, const double *db, const int *nb,
    const int *ie, const double *de, const int *ne, const int *k, const double *s, const int *nest,
    int *n, double *t, const int *nc, double *c, const int *np, double *cp, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier);
void fourco_(const double *t, const int *n, const double *c, const double *alfa, const int *m,
    double *ress, double *resc, double *wrk1, double *wrk2, int *ier);
void parsur_(const int *iopt, const int *ipar, const int *idim, const int *mu, const double *u,
    const int *mv, const double *v, const double *f, const double *s, const int *nuest,
    const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void surev_(const int *idim, const double *tu, const int *nu, const double *tv, const int *nv,
    const double *c, const double *u, const int *mu, const double *v, const int *mv, double *f,
    const int *mf, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void spgrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *r, const double *r0, const double *r1, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void pogrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *z, const double *z0, const double *r, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void fpbspl_(const double *t, const int *n, const int *k, const double *x, const int *l, double *h);
void pardtc_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, double *newc, int *ier);
void fpchec_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier);
void fpchep_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier);
void fpcurf_(const int *iopt, const double *x, const double *y, const double *w, const int *m,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest,
    const double *tol, const int *maxit, const int *k1, const int *k2, int *n, double *t,
    double *c, double *fp, double *fpint, double *z, double *a, double *b, double *g, double *q,
    int *nrdata, int *ier);
void polar_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, double (*rad)(const double *), const double *s, const int *nuest,
    const int *nvest, const double *eps, int *nu, double *tu, int *nv, double *tv, double *u,
    double *v, double *c, double *fp, double *wrk1, const int *lwrk1, double *wrk2,
    const int *lwrk2, int *iwrk, const int *kwrk, int *ier);
double evapol_(const double *tu, const int *nu, const double *tv, const int *nv, const double *c,
    double (*rad)(const double *), const double *x, const double *y);
void sphere_(const int *iopt, const int *m, const double *teta, const double *phi, const double *r,
    const double *w, const double *s, const int *ntest, const int *npest, const double *eps,
    int *nt, double *tt, int *np, double *tp, double *c, double *fp, double *wrk1,
    const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk, const int *kwrk, int *ier);
void surfit_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest,
    const int *nmax, const double *eps, int *nx, double *tx, int *ny, double *ty, double *c,
    double *fp, double *wrk1, const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk,
    const int *kwrk, int *ier);
#elif defined(SHINAI_FITPACK_R4)
void curfit_(const int *iopt, const int *m, const float *x, const float *y, const float *w,
    const float *xb, const float *xe, const int *k, const float *s, const int *nest, int *n,
    float *t, float *c, float *fp, float *wrk, const int *lwrk, int *iwrk, int *ier);
void percur_(const int *iopt, const int *m, const float *x, const float *y, const float *w,
    const int *k, const float *s, const int *nest, int *n, float *t, float *c, float *fp,
    float *wrk, const int *lwrk, int *iwrk, int *ier);
void parcur_(const int *iopt, const int *ipar, const int *idim, const int *m, float *u,
    const int *mx, const float *x, const float *w, float *ub, float *ue, const int *k,
    const float *s, const int *nest, int *n, float *t, const int *nc, float *c, float *fp,
    float *wrk, const int *lwrk, int *iwrk, int *ier);
void clocur_(const int *iopt, const int *ipar, const int *idim, const int *m, float *u,
    const int *mx, const float *x, const float *w, const int *k, const float *s, const int *nest,
    int *n, float *t, const int *nc, float *c, float *fp, float *wrk, const int *lwrk, int *iwrk,
    int *ier);
void regrid_(const int *iopt, const int *mx, const float *x, const int *my, const float *y,
    const float *z, const float *xb, const float *xe, const float *yb, const float *ye,
    const int *kx, const int *ky, const float *s, const int *nxest, const int *nyest, int *nx,
    float *tx, int *ny, float *ty, float *c, float *fp, float *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);
void splev_(const float *t, const int *n, const float *c, const int *k, const float *x, float *y,
    const int *m, int *ier);
void splder_(const float *t, const int *n, const float *c, const int *k, const int *nu,
    const float *x, float *y, const int *m, float *wrk, int *ier);
void spalde_(const float *t, const int *n, const float *c, const int *k1, const float *x, float *d,
    int *ier);
float splint_(const float *t, const int *n, const float *c, const int *k, const float *a,
    const float *b, float *wrk);
void sproot_(const float *t, const int *n, const float *c, float *zero, const int *mest, int *m,
    int *ier);
void insert_(const int *iopt, const float *t, const int *n, const float *c, const int *k,
    const float *x, float *tt, int *nn, float *cc, const int *nest, int *ier);
void curev_(const int *idim, const float *t, const int *n, const float *c, const int *nc,
    const int *k, const float *u, const int *m, float *x, const int *mx, int *ier);
void cualde_(const int *idim, const float *t, const int *n, const float *c, const int *nc,
    const int *k1, const float *u, float *d, const int *nd, int *ier);
void bispev_(const float *tx, const int *nx, const float *ty, const int *ny, const float *c,
    const int *kx, const int *ky, const float *x, const int *mx, const float *y, const int *my,
    float *z, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void parder_(const float *tx, const int *nx, const float *ty, const int *ny, const float *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const float *x, const int *mx,
    const float *y, const int *my, float *z, float *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);
float dblint_(const float *tx, const int *nx, const float *ty, const int *ny, const float *c,
    const int *kx, const int *ky, const float *xb, const float *xe, const float *yb,
    const float *ye, float *wrk);
void profil_(const int *iopt, const float *tx, const int *nx, const float *ty, const int *ny,
    const float *c, const int *kx, const int *ky, const float *u, const int *nu, float *cu,
    int *ier);
void cocosp_(const int *m, const float *x, const float *y, const float *w, const int *n,
    const float *t, float *e, const int *maxtr, const int *maxbin, float *c, float *sq, float *sx,
    int *bind, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void concon_(const int *iopt, const int *m, const float *x, const float *y, const float *w,
    float *v, const float *s, const int *nest, const int *maxtr, const int *maxbin, int *n,
    float *t, float *c, float *sq, float *sx, int *bind, float *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);
void concur_(const int *iopt, const int *idim, const int *m, const float *u, const int *mx,
    const float *x, float *xx, const float *w, const int *ib, const float *db, const int *nb,
    const int *ie, const float *de, const int *ne, const int *k, const float *s, const int *nest,
    int *n, float *t, const int *nc, float *c, const int *np, float *cp, float *fp, float *wrk,
    const int *lwrk, int *iwrk, int *ier);
void fourco_(const float *t, const int *n, const float *c, const float *alfa, const int *m,
    float *ress, float *resc, float *wrk1, float *wrk2, int *ier);
void parsur_(const int *iopt, const int *ipar, const int *idim, const int *mu, const float *u,
    const int *mv, const float *v, const float *f, const float *s, const int *nuest,
    const int *nvest, int *nu, float *tu, int *nv, float *tv, float *c, float *fp, float *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void surev_(const int *idim, const float *tu, const int *nu, const float *tv, const int *nv,
    const float *c, const float *u, const int *mu, const float *v, const int *mv, float *f,
    const int *mf, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void spgrid_(const int *iopt, const int *ider, const int *mu, const float *u, const int *mv,
    const float *v, const float *r, const float *r0, const float *r1, const float *s,
    const int *nuest, const int *nvest, int *nu, float *tu, int *nv, float *tv, float *c,
    float *fp, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void pogrid_(const int *iopt, const int *ider, const int *mu, const float *u, const int *mv,
    const float *v, const float *z, const float *z0, const float *r, const float *s,
    const int *nuest, const int *nvest, int *nu, float *tu, int *nv, float *tv, float *c,
    float *fp, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void fpbspl_(const float *t, const int *n, const int *k, const float *x, const int *l, float *h);
void pardtc_(const float *tx, const int *nx, const float *ty, const int *ny, const float *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, float *newc, int *ier);
void fpchec_(const float *x, const int *m, const float *t, const int *n, const int *k, int *ier);
void fpchep_(const float *x, const int *m, const float *t, const int *n, const int *k, int *ier);
void fpcurf_(const int *iopt, const float *x, const float *y, const float *w, const int *m,
    const float *xb, const float *xe, const int *k, const float *s, const int *nest,
    const float *tol, const int *maxit, const int *k1, const int *k2, int *n, float *t, float *c,
    float *fp, float *fpint, float *z, float *a, float *b, float *g, float *q, int *nrdata,
    int *ier);
void polar_(const int *iopt, const int *m, const float *x, const float *y, const float *z,
    const float *w, float (*rad)(const float *), const float *s, const int *nuest,
    const int *nvest, const float *eps, int *nu, float *tu, int *nv, float *tv, float *u, float *v,
    float *c, float *fp, float *wrk1, const int *lwrk1, float *wrk2, const int *lwrk2, int *iwrk,
    const int *kwrk, int *ier);
float evapol_(const float *tu, const int *nu, const float *tv, const int *nv, const float *c,
    float (*rad)(const float *), const float *x, const float *y);
void sphere_(const int *iopt, const int *m, const float *teta, const float *phi, const float *r,
    const float *w, const float *s, const int *ntest, const int *npest, const float *eps, int *nt,
    float *tt, int *np, float *tp, float *c, float *fp, float *wrk1, const int *lwrk1, float *wrk2,
    const int *lwrk2, int *iwrk, const int *kwrk, int *ier);
void surfit_(const int *iopt, const int *m, const float *x, const float *y, const float *z,
    const float *w, const float *xb, const float *xe, const float *yb, const float *ye,
    const int *kx, const int *ky, const float *s, const int *nxest, const int *nyest,
    const int *nmax, const float *eps, int *nx, float *tx, int *ny, float *ty, float *c, float *fp,
    float *wrk1, const int *lwrk1, float *wrk2, const int *lwrk2, int *iwrk, const int *kwrk,
    int *ier);
#elif defined(SHINAI_FITPACK_SCIPY)
void percur_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const int *k, const double *s, const int *nest, int *n, double *t, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier);
void parcur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, double *ub, double *ue, const int *k,
    const double *s, const int *nest, int *n, double *t, const int *nc, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier);
void clocur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, const int *k, const double *s,
    const int *nest, int *n, double *t, const int *nc, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, int *ier);
void regrid_(const int *iopt, const int *mx, const double *x, const int *my, const double *y,
    const double *z, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest, int *nx,
    double *tx, int *ny, double *ty, double *c, double *fp, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier);
void spalde_(const double *t, const int *n, const double *c, const int *k1, const double *x,
    double *d, int *ier);
double splint_(const double *t, const int *n, const double *c, const int *k, const double *a,
    const double *b, double *wrk);
void sproot_(const double *t, const int *n, const double *c, double *zero, const int *mest, int *m,
    int *ier);
void insert_(const int *iopt, const double *t, const int *n, const double *c, const int *k,
    const double *x, double *tt, int *nn, double *cc, const int *nest, int *ier);
void curev_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k, const double *u, const int *m, double *x, const int *mx, int *ier);
void cualde_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k1, const double *u, double *d, const int *nd, int *ier);
void bispev_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *x, const int *mx, const double *y, const int *my,
    double *z, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void parder_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const double *x, const int *mx,
    const double *y, const int *my, double *z, double *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);
double dblint_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *xb, const double *xe, const double *yb,
    const double *ye, double *wrk);
void profil_(const int *iopt, const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const double *u, const int *nu, double *cu,
    int *ier);
void cocosp_(const int *m, const double *x, const double *y, const double *w, const int *n,
    const double *t, double *e, const int *maxtr, const int *maxbin, double *c, double *sq,
    double *sx, int *bind, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void concon_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    double *v, const double *s, const int *nest, const int *maxtr, const int *maxbin, int *n,
    double *t, double *c, double *sq, double *sx, int *bind, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier);
void concur_(const int *iopt, const int *idim, const int *m, const double *u, const int *mx,
    const double *x, double *xx, const double *w, const int *ib, const double *db, const int *nb,
    const int *ie, const double *de, const int *ne, const int *k, const double *s, const int *nest,
    int *n, double *t, const int *nc, double *c, const int *np, double *cp, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier);
void fourco_(const double *t, const int *n, const double *c, const double *alfa, const int *m,
    double *ress, double *resc, double *wrk1, double *wrk2, int *ier);
void parsur_(const int *iopt, const int *ipar, const int *idim, const int *mu, const double *u,
    const int *mv, const double *v, const double *f, const double *s, const int *nuest,
    const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void surev_(const int *idim, const double *tu, const int *nu, const double *tv, const int *nv,
    const double *c, const double *u, const int *mu, const double *v, const int *mv, double *f,
    const int *mf, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void spgrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *r, const double *r0, const double *r1, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void pogrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *z, const double *z0, const double *r, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void fpbspl_(const double *t, const int *n, const int *k, const double *x, const int *l, double *h);
void pardtc_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, double *newc, int *ier);
void fpchec_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier);
void fpchep_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier);
void fpcurf_(const int *iopt, const double *x, const double *y, const double *w, const int *m,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest,
    const double *tol, const int *maxit, const int *k1, const int *k2, int *n, double *t,
    double *c, double *fp, double *fpint, double *z, double *a, double *b, double *g, double *q,
    int *nrdata, int *ier);
void polar_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, double (*rad)(const double *), const double *s, const int *nuest,
    const int *nvest, const double *eps, int *nu, double *tu, int *nv, double *tv, double *u,
    double *v, double *c, double *fp, double *wrk1, const int *lwrk1, double *wrk2,
    const int *lwrk2, int *iwrk, const int *kwrk, int *ier);
double evapol_(const double *tu, const int *nu, const double *tv, const int *nv, const double *c,
    double (*rad)(const double *), const double *x, const double *y);
void sphere_(const int *iopt, const int *m, const double *teta, const double *phi, const double *r,
    const double *w, const double *s, const int *ntest, const int *npest, const double *eps,
    int *nt, double *tt, int *np, double *tp, double *c, double *fp, double *wrk1,
    const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk, const int *kwrk, int *ier);
void surfit_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest,
    const int *nmax, const double *eps, int *nx, double *tx, int *ny, double *ty, double *c,
    double *fp, double *wrk1, const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk,
    const int *kwrk, int *ier);
void curfit_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest, int *n,
    double *t, double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier);
void splev_(const double *t, const int *n, const double *c, const int *k, const double *x,
    double *y, const int *m, const int *e, int *ier);
void splder_(const double *t, const int *n, const double *c, const int *k, const int *nu,
    const double *x, double *y, const int *m, const int *e, double *wrk, int *ier);
void bispeu_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *x, const double *y, double *z, const int *m,
    double *wrk, const int *lwrk, int *ier);
void pardeu_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const double *x, const double *y,
    double *z, const int *m, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
#elif defined(SHINAI_FITPACK_SCIPY111)
void percur_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const int *k, const double *s, const int *nest, int *n, double *t, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier);
void clocur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, const int *k, const double *s,
    const int *nest, int *n, double *t, const int *nc, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, int *ier);
void insert_(const int *iopt, const double *t, const int *n, const double *c, const int *k,
    const double *x, double *tt, int *nn, double *cc, const int *nest, int *ier);
void curev_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k, const double *u, const int *m, double *x, const int *mx, int *ier);
void cualde_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k1, const double *u, double *d, const int *nd, int *ier);
void bispev_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *x, const int *mx, const double *y, const int *my,
    double *z, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void parder_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const double *x, const int *mx,
    const double *y, const int *my, double *z, double *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier);
double dblint_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *xb, const double *xe, const double *yb,
    const double *ye, double *wrk);
void profil_(const int *iopt, const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const double *u, const int *nu, double *cu,
    int *ier);
void concon_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    double *v, const double *s, const int *nest, const int *maxtr, const int *maxbin, int *n,
    double *t, double *c, double *sq, double *sx, int *bind, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier);
void concur_(const int *iopt, const int *idim, const int *m, const double *u, const int *mx,
    const double *x, double *xx, const double *w, const int *ib, const double *db, const int *nb,
    const int *ie, const double *de, const int *ne, const int *k, const double *s, const int *nest,
    int *n, double *t, const int *nc, double *c, const int *np, double *cp, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier);
void fourco_(const double *t, const int *n, const double *c, const double *alfa, const int *m,
    double *ress, double *resc, double *wrk1, double *wrk2, int *ier);
void surev_(const int *idim, const double *tu, const int *nu, const double *tv, const int *nv,
    const double *c, const double *u, const int *mu, const double *v, const int *mv, double *f,
    const int *mf, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void fpbspl_(const double *t, const int *n, const int *k, const double *x, const int *l, double *h);
void pardtc_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, double *newc, int *ier);
void fpchep_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier);
void fpcurf_(const int *iopt, const double *x, const double *y, const double *w, const int *m,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest,
    const double *tol, const int *maxit, const int *k1, const int *k2, int *n, double *t,
    double *c, double *fp, double *fpint, double *z, double *a, double *b, double *g, double *q,
    int *nrdata, int *ier);
void polar_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, double (*rad)(const double *), const double *s, const int *nuest,
    const int *nvest, const double *eps, int *nu, double *tu, int *nv, double *tv, double *u,
    double *v, double *c, double *fp, double *wrk1, const int *lwrk1, double *wrk2,
    const int *lwrk2, int *iwrk, const int *kwrk, int *ier);
double evapol_(const double *tu, const int *nu, const double *tv, const int *nv, const double *c,
    double (*rad)(const double *), const double *x, const double *y);
void sphere_(const int *iopt, const int *m, const double *teta, const double *phi, const double *r,
    const double *w, const double *s, const int *ntest, const int *npest, const double *eps,
    int *nt, double *tt, int *np, double *tp, double *c, double *fp, double *wrk1,
    const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk, const int *kwrk, int *ier);
void surfit_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest,
    const int *nmax, const double *eps, int *nx, double *tx, int *ny, double *ty, double *c,
    double *fp, double *wrk1, const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk,
    const int *kwrk, int *ier);
void bispeu_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *x, const double *y, double *z, const int *m,
    double *wrk, const int *lwrk, int *ier);
void pardeu_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const double *x, const double *y,
    double *z, const int *m, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void curfit_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest, int *n,
    double *t, double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier);
void parcur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, double *ub, double *ue, const int *k,
    const double *s, const int *nest, int *n, double *t, const int *nc, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier);
void regrid_(const int *iopt, const int *mx, const double *x, const int *my, const double *y,
    const double *z, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest, int *nx,
    double *tx, int *ny, double *ty, double *c, double *fp, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier);
void splev_(const double *t, const int *n, const double *c, const int *nc, const int *k,
    const double *x, double *y, const int *m, const int *e, int *ier);
void splder_(const double *t, const int *n, const double *c, const int *nc, const int *k,
    const int *nu, const double *x, double *y, const int *m, const int *e, double *wrk, int *ier);
void spalde_(const double *t, const int *n, const double *c, const int *nc, const int *k1,
    const double *x, double *d, int *ier);
double splint_(const double *t, const int *n, const double *c, const int *nc, const int *k,
    const double *a, const double *b, double *wrk);
void sproot_(const double *t, const int *n, const double *c, const int *nc, double *zero,
    const int *mest, int *m, int *ier);
void fpchec_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier);
void parsur_(const int *iopt, const int *ipar, const int *idim, const int *mu, const double *u,
    const int *mv, const double *v, const double *f, const double *s, const int *nuest,
    const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void spgrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *r, const double *r0, const double *r1, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void pogrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *z, const double *z0, const double *r, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
void cocosp_(const int *m, const double *x, const double *y, const double *w, const int *n,
    const double *t, double *e, const int *maxtr, const int *maxbin, double *c, double *sq,
    double *sx, int *bind, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier);
#endif

#ifdef __cplusplus
}
#endif

#endif
