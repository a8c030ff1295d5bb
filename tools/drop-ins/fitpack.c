/* Written by `make bindings` from src/legacy/fitpack. Do not edit. */
/* Each symbol is compiled to its own object: see symbols.txt. */

#include "shinai_fitpack.h"

#if defined(FORWARD_fitpack_r8_curfit_)
void curfit_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest, int *n,
    double *t, double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_curfit(iopt, m, x, y, w, xb, xe, k, s, nest, n, t, c, fp, wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_percur_)
void percur_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const int *k, const double *s, const int *nest, int *n, double *t, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_percur(iopt, m, x, y, w, k, s, nest, n, t, c, fp, wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_parcur_)
void parcur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, double *ub, double *ue, const int *k,
    const double *s, const int *nest, int *n, double *t, const int *nc, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_parcur(iopt, ipar, idim, m, u, mx, x, w, ub, ue, k, s, nest, n, t, nc, c, fp,
        wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_clocur_)
void clocur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, const int *k, const double *s,
    const int *nest, int *n, double *t, const int *nc, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_clocur(iopt, ipar, idim, m, u, mx, x, w, k, s, nest, n, t, nc, c, fp, wrk, lwrk,
        iwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_regrid_)
void regrid_(const int *iopt, const int *mx, const double *x, const int *my, const double *y,
    const double *z, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest, int *nx,
    double *tx, int *ny, double *ty, double *c, double *fp, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_regrid(iopt, mx, x, my, y, z, xb, xe, yb, ye, kx, ky, s, nxest, nyest, nx, tx,
        ny, ty, c, fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_splev_)
void splev_(const double *t, const int *n, const double *c, const int *k, const double *x,
    double *y, const int *m, int *ier) {
    shinai_fitpack_splev(t, n, c, k, x, y, m, ier);
}
#elif defined(FORWARD_fitpack_r8_splder_)
void splder_(const double *t, const int *n, const double *c, const int *k, const int *nu,
    const double *x, double *y, const int *m, double *wrk, int *ier) {
    shinai_fitpack_splder(t, n, c, k, nu, x, y, m, wrk, ier);
}
#elif defined(FORWARD_fitpack_r8_spalde_)
void spalde_(const double *t, const int *n, const double *c, const int *k1, const double *x,
    double *d, int *ier) {
    shinai_fitpack_spalde(t, n, c, k1, x, d, ier);
}
#elif defined(FORWARD_fitpack_r8_splint_)
double splint_(const double *t, const int *n, const double *c, const int *k, const double *a,
    const double *b, double *wrk) {
    return shinai_fitpack_splint(t, n, c, k, a, b, wrk);
}
#elif defined(FORWARD_fitpack_r8_sproot_)
void sproot_(const double *t, const int *n, const double *c, double *zero, const int *mest, int *m,
    int *ier) {
    shinai_fitpack_sproot(t, n, c, zero, mest, m, ier);
}
#elif defined(FORWARD_fitpack_r8_insert_)
void insert_(const int *iopt, const double *t, const int *n, const double *c, const int *k,
    const double *x, double *tt, int *nn, double *cc, const int *nest, int *ier) {
    shinai_fitpack_insert(iopt, t, n, c, k, x, tt, nn, cc, nest, ier);
}
#elif defined(FORWARD_fitpack_r8_curev_)
void curev_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k, const double *u, const int *m, double *x, const int *mx, int *ier) {
    shinai_fitpack_curev(idim, t, n, c, nc, k, u, m, x, mx, ier);
}
#elif defined(FORWARD_fitpack_r8_cualde_)
void cualde_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k1, const double *u, double *d, const int *nd, int *ier) {
    shinai_fitpack_cualde(idim, t, n, c, nc, k1, u, d, nd, ier);
}
#elif defined(FORWARD_fitpack_r8_bispev_)
void bispev_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *x, const int *mx, const double *y, const int *my,
    double *z, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_bispev(tx, nx, ty, ny, c, kx, ky, x, mx, y, my, z, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_parder_)
void parder_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const double *x, const int *mx,
    const double *y, const int *my, double *z, double *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier) {
    shinai_fitpack_parder(tx, nx, ty, ny, c, kx, ky, nux, nuy, x, mx, y, my, z, wrk, lwrk, iwrk,
        kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_dblint_)
double dblint_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *xb, const double *xe, const double *yb,
    const double *ye, double *wrk) {
    return shinai_fitpack_dblint(tx, nx, ty, ny, c, kx, ky, xb, xe, yb, ye, wrk);
}
#elif defined(FORWARD_fitpack_r8_profil_)
void profil_(const int *iopt, const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const double *u, const int *nu, double *cu,
    int *ier) {
    shinai_fitpack_profil(iopt, tx, nx, ty, ny, c, kx, ky, u, nu, cu, ier);
}
#elif defined(FORWARD_fitpack_r8_cocosp_)
void cocosp_(const int *m, const double *x, const double *y, const double *w, const int *n,
    const double *t, double *e, const int *maxtr, const int *maxbin, double *c, double *sq,
    double *sx, int *bind, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_cocosp(m, x, y, w, n, t, e, maxtr, maxbin, c, sq, sx, bind, wrk, lwrk, iwrk,
        kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_concon_)
void concon_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    double *v, const double *s, const int *nest, const int *maxtr, const int *maxbin, int *n,
    double *t, double *c, double *sq, double *sx, int *bind, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_concon(iopt, m, x, y, w, v, s, nest, maxtr, maxbin, n, t, c, sq, sx, bind, wrk,
        lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_concur_)
void concur_(const int *iopt, const int *idim, const int *m, const double *u, const int *mx,
    const double *x, double *xx, const double *w, const int *ib, const double *db, const int *nb,
    const int *ie, const double *de, const int *ne, const int *k, const double *s, const int *nest,
    int *n, double *t, const int *nc, double *c, const int *np, double *cp, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_concur(iopt, idim, m, u, mx, x, xx, w, ib, db, nb, ie, de, ne, k, s, nest, n, t,
        nc, c, np, cp, fp, wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_fourco_)
void fourco_(const double *t, const int *n, const double *c, const double *alfa, const int *m,
    double *ress, double *resc, double *wrk1, double *wrk2, int *ier) {
    shinai_fitpack_fourco(t, n, c, alfa, m, ress, resc, wrk1, wrk2, ier);
}
#elif defined(FORWARD_fitpack_r8_parsur_)
void parsur_(const int *iopt, const int *ipar, const int *idim, const int *mu, const double *u,
    const int *mv, const double *v, const double *f, const double *s, const int *nuest,
    const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_parsur(iopt, ipar, idim, mu, u, mv, v, f, s, nuest, nvest, nu, tu, nv, tv, c,
        fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_surev_)
void surev_(const int *idim, const double *tu, const int *nu, const double *tv, const int *nv,
    const double *c, const double *u, const int *mu, const double *v, const int *mv, double *f,
    const int *mf, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_surev(idim, tu, nu, tv, nv, c, u, mu, v, mv, f, mf, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_spgrid_)
void spgrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *r, const double *r0, const double *r1, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_spgrid(iopt, ider, mu, u, mv, v, r, r0, r1, s, nuest, nvest, nu, tu, nv, tv, c,
        fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_pogrid_)
void pogrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *z, const double *z0, const double *r, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_pogrid(iopt, ider, mu, u, mv, v, z, z0, r, s, nuest, nvest, nu, tu, nv, tv, c,
        fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_fpbspl_)
void fpbspl_(const double *t, const int *n, const int *k, const double *x, const int *l, double *h) {
    shinai_fitpack_fpbspl(t, n, k, x, l, h);
}
#elif defined(FORWARD_fitpack_r8_pardtc_)
void pardtc_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, double *newc, int *ier) {
    shinai_fitpack_pardtc(tx, nx, ty, ny, c, kx, ky, nux, nuy, newc, ier);
}
#elif defined(FORWARD_fitpack_r8_fpchec_)
void fpchec_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier) {
    shinai_fitpack_fpchec(x, m, t, n, k, ier);
}
#elif defined(FORWARD_fitpack_r8_fpchep_)
void fpchep_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier) {
    shinai_fitpack_fpchep(x, m, t, n, k, ier);
}
#elif defined(FORWARD_fitpack_r8_fpcurf_)
void fpcurf_(const int *iopt, const double *x, const double *y, const double *w, const int *m,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest,
    const double *tol, const int *maxit, const int *k1, const int *k2, int *n, double *t,
    double *c, double *fp, double *fpint, double *z, double *a, double *b, double *g, double *q,
    int *nrdata, int *ier) {
    shinai_fitpack_fpcurf(iopt, x, y, w, m, xb, xe, k, s, nest, tol, maxit, k1, k2, n, t, c, fp,
        fpint, z, a, b, g, q, nrdata, ier);
}
#elif defined(FORWARD_fitpack_r8_polar_)
void polar_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, double (*rad)(const double *), const double *s, const int *nuest,
    const int *nvest, const double *eps, int *nu, double *tu, int *nv, double *tv, double *u,
    double *v, double *c, double *fp, double *wrk1, const int *lwrk1, double *wrk2,
    const int *lwrk2, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_polar(iopt, m, x, y, z, w, rad, s, nuest, nvest, eps, nu, tu, nv, tv, u, v, c,
        fp, wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_evapol_)
double evapol_(const double *tu, const int *nu, const double *tv, const int *nv, const double *c,
    double (*rad)(const double *), const double *x, const double *y) {
    return shinai_fitpack_evapol(tu, nu, tv, nv, c, rad, x, y);
}
#elif defined(FORWARD_fitpack_r8_sphere_)
void sphere_(const int *iopt, const int *m, const double *teta, const double *phi, const double *r,
    const double *w, const double *s, const int *ntest, const int *npest, const double *eps,
    int *nt, double *tt, int *np, double *tp, double *c, double *fp, double *wrk1,
    const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_sphere(iopt, m, teta, phi, r, w, s, ntest, npest, eps, nt, tt, np, tp, c, fp,
        wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r8_surfit_)
void surfit_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest,
    const int *nmax, const double *eps, int *nx, double *tx, int *ny, double *ty, double *c,
    double *fp, double *wrk1, const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk,
    const int *kwrk, int *ier) {
    shinai_fitpack_surfit(iopt, m, x, y, z, w, xb, xe, yb, ye, kx, ky, s, nxest, nyest, nmax, eps,
        nx, tx, ny, ty, c, fp, wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_curfit_)
void curfit_(const int *iopt, const int *m, const float *x, const float *y, const float *w,
    const float *xb, const float *xe, const int *k, const float *s, const int *nest, int *n,
    float *t, float *c, float *fp, float *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_curfit_r4(iopt, m, x, y, w, xb, xe, k, s, nest, n, t, c, fp, wrk, lwrk, iwrk,
        ier);
}
#elif defined(FORWARD_fitpack_r4_percur_)
void percur_(const int *iopt, const int *m, const float *x, const float *y, const float *w,
    const int *k, const float *s, const int *nest, int *n, float *t, float *c, float *fp,
    float *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_percur_r4(iopt, m, x, y, w, k, s, nest, n, t, c, fp, wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_parcur_)
void parcur_(const int *iopt, const int *ipar, const int *idim, const int *m, float *u,
    const int *mx, const float *x, const float *w, float *ub, float *ue, const int *k,
    const float *s, const int *nest, int *n, float *t, const int *nc, float *c, float *fp,
    float *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_parcur_r4(iopt, ipar, idim, m, u, mx, x, w, ub, ue, k, s, nest, n, t, nc, c, fp,
        wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_clocur_)
void clocur_(const int *iopt, const int *ipar, const int *idim, const int *m, float *u,
    const int *mx, const float *x, const float *w, const int *k, const float *s, const int *nest,
    int *n, float *t, const int *nc, float *c, float *fp, float *wrk, const int *lwrk, int *iwrk,
    int *ier) {
    shinai_fitpack_clocur_r4(iopt, ipar, idim, m, u, mx, x, w, k, s, nest, n, t, nc, c, fp, wrk,
        lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_regrid_)
void regrid_(const int *iopt, const int *mx, const float *x, const int *my, const float *y,
    const float *z, const float *xb, const float *xe, const float *yb, const float *ye,
    const int *kx, const int *ky, const float *s, const int *nxest, const int *nyest, int *nx,
    float *tx, int *ny, float *ty, float *c, float *fp, float *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier) {
    shinai_fitpack_regrid_r4(iopt, mx, x, my, y, z, xb, xe, yb, ye, kx, ky, s, nxest, nyest, nx,
        tx, ny, ty, c, fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_splev_)
void splev_(const float *t, const int *n, const float *c, const int *k, const float *x, float *y,
    const int *m, int *ier) {
    shinai_fitpack_splev_r4(t, n, c, k, x, y, m, ier);
}
#elif defined(FORWARD_fitpack_r4_splder_)
void splder_(const float *t, const int *n, const float *c, const int *k, const int *nu,
    const float *x, float *y, const int *m, float *wrk, int *ier) {
    shinai_fitpack_splder_r4(t, n, c, k, nu, x, y, m, wrk, ier);
}
#elif defined(FORWARD_fitpack_r4_spalde_)
void spalde_(const float *t, const int *n, const float *c, const int *k1, const float *x, float *d,
    int *ier) {
    shinai_fitpack_spalde_r4(t, n, c, k1, x, d, ier);
}
#elif defined(FORWARD_fitpack_r4_splint_)
float splint_(const float *t, const int *n, const float *c, const int *k, const float *a,
    const float *b, float *wrk) {
    return shinai_fitpack_splint_r4(t, n, c, k, a, b, wrk);
}
#elif defined(FORWARD_fitpack_r4_sproot_)
void sproot_(const float *t, const int *n, const float *c, float *zero, const int *mest, int *m,
    int *ier) {
    shinai_fitpack_sproot_r4(t, n, c, zero, mest, m, ier);
}
#elif defined(FORWARD_fitpack_r4_insert_)
void insert_(const int *iopt, const float *t, const int *n, const float *c, const int *k,
    const float *x, float *tt, int *nn, float *cc, const int *nest, int *ier) {
    shinai_fitpack_insert_r4(iopt, t, n, c, k, x, tt, nn, cc, nest, ier);
}
#elif defined(FORWARD_fitpack_r4_curev_)
void curev_(const int *idim, const float *t, const int *n, const float *c, const int *nc,
    const int *k, const float *u, const int *m, float *x, const int *mx, int *ier) {
    shinai_fitpack_curev_r4(idim, t, n, c, nc, k, u, m, x, mx, ier);
}
#elif defined(FORWARD_fitpack_r4_cualde_)
void cualde_(const int *idim, const float *t, const int *n, const float *c, const int *nc,
    const int *k1, const float *u, float *d, const int *nd, int *ier) {
    shinai_fitpack_cualde_r4(idim, t, n, c, nc, k1, u, d, nd, ier);
}
#elif defined(FORWARD_fitpack_r4_bispev_)
void bispev_(const float *tx, const int *nx, const float *ty, const int *ny, const float *c,
    const int *kx, const int *ky, const float *x, const int *mx, const float *y, const int *my,
    float *z, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_bispev_r4(tx, nx, ty, ny, c, kx, ky, x, mx, y, my, z, wrk, lwrk, iwrk, kwrk,
        ier);
}
#elif defined(FORWARD_fitpack_r4_parder_)
void parder_(const float *tx, const int *nx, const float *ty, const int *ny, const float *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const float *x, const int *mx,
    const float *y, const int *my, float *z, float *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier) {
    shinai_fitpack_parder_r4(tx, nx, ty, ny, c, kx, ky, nux, nuy, x, mx, y, my, z, wrk, lwrk, iwrk,
        kwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_dblint_)
float dblint_(const float *tx, const int *nx, const float *ty, const int *ny, const float *c,
    const int *kx, const int *ky, const float *xb, const float *xe, const float *yb,
    const float *ye, float *wrk) {
    return shinai_fitpack_dblint_r4(tx, nx, ty, ny, c, kx, ky, xb, xe, yb, ye, wrk);
}
#elif defined(FORWARD_fitpack_r4_profil_)
void profil_(const int *iopt, const float *tx, const int *nx, const float *ty, const int *ny,
    const float *c, const int *kx, const int *ky, const float *u, const int *nu, float *cu,
    int *ier) {
    shinai_fitpack_profil_r4(iopt, tx, nx, ty, ny, c, kx, ky, u, nu, cu, ier);
}
#elif defined(FORWARD_fitpack_r4_cocosp_)
void cocosp_(const int *m, const float *x, const float *y, const float *w, const int *n,
    const float *t, float *e, const int *maxtr, const int *maxbin, float *c, float *sq, float *sx,
    int *bind, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_cocosp_r4(m, x, y, w, n, t, e, maxtr, maxbin, c, sq, sx, bind, wrk, lwrk, iwrk,
        kwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_concon_)
void concon_(const int *iopt, const int *m, const float *x, const float *y, const float *w,
    float *v, const float *s, const int *nest, const int *maxtr, const int *maxbin, int *n,
    float *t, float *c, float *sq, float *sx, int *bind, float *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier) {
    shinai_fitpack_concon_r4(iopt, m, x, y, w, v, s, nest, maxtr, maxbin, n, t, c, sq, sx, bind,
        wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_concur_)
void concur_(const int *iopt, const int *idim, const int *m, const float *u, const int *mx,
    const float *x, float *xx, const float *w, const int *ib, const float *db, const int *nb,
    const int *ie, const float *de, const int *ne, const int *k, const float *s, const int *nest,
    int *n, float *t, const int *nc, float *c, const int *np, float *cp, float *fp, float *wrk,
    const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_concur_r4(iopt, idim, m, u, mx, x, xx, w, ib, db, nb, ie, de, ne, k, s, nest, n,
        t, nc, c, np, cp, fp, wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_fourco_)
void fourco_(const float *t, const int *n, const float *c, const float *alfa, const int *m,
    float *ress, float *resc, float *wrk1, float *wrk2, int *ier) {
    shinai_fitpack_fourco_r4(t, n, c, alfa, m, ress, resc, wrk1, wrk2, ier);
}
#elif defined(FORWARD_fitpack_r4_parsur_)
void parsur_(const int *iopt, const int *ipar, const int *idim, const int *mu, const float *u,
    const int *mv, const float *v, const float *f, const float *s, const int *nuest,
    const int *nvest, int *nu, float *tu, int *nv, float *tv, float *c, float *fp, float *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_parsur_r4(iopt, ipar, idim, mu, u, mv, v, f, s, nuest, nvest, nu, tu, nv, tv, c,
        fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_surev_)
void surev_(const int *idim, const float *tu, const int *nu, const float *tv, const int *nv,
    const float *c, const float *u, const int *mu, const float *v, const int *mv, float *f,
    const int *mf, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_surev_r4(idim, tu, nu, tv, nv, c, u, mu, v, mv, f, mf, wrk, lwrk, iwrk, kwrk,
        ier);
}
#elif defined(FORWARD_fitpack_r4_spgrid_)
void spgrid_(const int *iopt, const int *ider, const int *mu, const float *u, const int *mv,
    const float *v, const float *r, const float *r0, const float *r1, const float *s,
    const int *nuest, const int *nvest, int *nu, float *tu, int *nv, float *tv, float *c,
    float *fp, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_spgrid_r4(iopt, ider, mu, u, mv, v, r, r0, r1, s, nuest, nvest, nu, tu, nv, tv,
        c, fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_pogrid_)
void pogrid_(const int *iopt, const int *ider, const int *mu, const float *u, const int *mv,
    const float *v, const float *z, const float *z0, const float *r, const float *s,
    const int *nuest, const int *nvest, int *nu, float *tu, int *nv, float *tv, float *c,
    float *fp, float *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_pogrid_r4(iopt, ider, mu, u, mv, v, z, z0, r, s, nuest, nvest, nu, tu, nv, tv,
        c, fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_fpbspl_)
void fpbspl_(const float *t, const int *n, const int *k, const float *x, const int *l, float *h) {
    shinai_fitpack_fpbspl_r4(t, n, k, x, l, h);
}
#elif defined(FORWARD_fitpack_r4_pardtc_)
void pardtc_(const float *tx, const int *nx, const float *ty, const int *ny, const float *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, float *newc, int *ier) {
    shinai_fitpack_pardtc_r4(tx, nx, ty, ny, c, kx, ky, nux, nuy, newc, ier);
}
#elif defined(FORWARD_fitpack_r4_fpchec_)
void fpchec_(const float *x, const int *m, const float *t, const int *n, const int *k, int *ier) {
    shinai_fitpack_fpchec_r4(x, m, t, n, k, ier);
}
#elif defined(FORWARD_fitpack_r4_fpchep_)
void fpchep_(const float *x, const int *m, const float *t, const int *n, const int *k, int *ier) {
    shinai_fitpack_fpchep_r4(x, m, t, n, k, ier);
}
#elif defined(FORWARD_fitpack_r4_fpcurf_)
void fpcurf_(const int *iopt, const float *x, const float *y, const float *w, const int *m,
    const float *xb, const float *xe, const int *k, const float *s, const int *nest,
    const float *tol, const int *maxit, const int *k1, const int *k2, int *n, float *t, float *c,
    float *fp, float *fpint, float *z, float *a, float *b, float *g, float *q, int *nrdata,
    int *ier) {
    shinai_fitpack_fpcurf_r4(iopt, x, y, w, m, xb, xe, k, s, nest, tol, maxit, k1, k2, n, t, c, fp,
        fpint, z, a, b, g, q, nrdata, ier);
}
#elif defined(FORWARD_fitpack_r4_polar_)
void polar_(const int *iopt, const int *m, const float *x, const float *y, const float *z,
    const float *w, float (*rad)(const float *), const float *s, const int *nuest,
    const int *nvest, const float *eps, int *nu, float *tu, int *nv, float *tv, float *u, float *v,
    float *c, float *fp, float *wrk1, const int *lwrk1, float *wrk2, const int *lwrk2, int *iwrk,
    const int *kwrk, int *ier) {
    shinai_fitpack_polar_r4(iopt, m, x, y, z, w, rad, s, nuest, nvest, eps, nu, tu, nv, tv, u, v,
        c, fp, wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_evapol_)
float evapol_(const float *tu, const int *nu, const float *tv, const int *nv, const float *c,
    float (*rad)(const float *), const float *x, const float *y) {
    return shinai_fitpack_evapol_r4(tu, nu, tv, nv, c, rad, x, y);
}
#elif defined(FORWARD_fitpack_r4_sphere_)
void sphere_(const int *iopt, const int *m, const float *teta, const float *phi, const float *r,
    const float *w, const float *s, const int *ntest, const int *npest, const float *eps, int *nt,
    float *tt, int *np, float *tp, float *c, float *fp, float *wrk1, const int *lwrk1, float *wrk2,
    const int *lwrk2, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_sphere_r4(iopt, m, teta, phi, r, w, s, ntest, npest, eps, nt, tt, np, tp, c, fp,
        wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_r4_surfit_)
void surfit_(const int *iopt, const int *m, const float *x, const float *y, const float *z,
    const float *w, const float *xb, const float *xe, const float *yb, const float *ye,
    const int *kx, const int *ky, const float *s, const int *nxest, const int *nyest,
    const int *nmax, const float *eps, int *nx, float *tx, int *ny, float *ty, float *c, float *fp,
    float *wrk1, const int *lwrk1, float *wrk2, const int *lwrk2, int *iwrk, const int *kwrk,
    int *ier) {
    shinai_fitpack_surfit_r4(iopt, m, x, y, z, w, xb, xe, yb, ye, kx, ky, s, nxest, nyest, nmax,
        eps, nx, tx, ny, ty, c, fp, wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_percur_)
void percur_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const int *k, const double *s, const int *nest, int *n, double *t, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_percur(iopt, m, x, y, w, k, s, nest, n, t, c, fp, wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_parcur_)
void parcur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, double *ub, double *ue, const int *k,
    const double *s, const int *nest, int *n, double *t, const int *nc, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_parcur(iopt, ipar, idim, m, u, mx, x, w, ub, ue, k, s, nest, n, t, nc, c, fp,
        wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_clocur_)
void clocur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, const int *k, const double *s,
    const int *nest, int *n, double *t, const int *nc, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_clocur(iopt, ipar, idim, m, u, mx, x, w, k, s, nest, n, t, nc, c, fp, wrk, lwrk,
        iwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_regrid_)
void regrid_(const int *iopt, const int *mx, const double *x, const int *my, const double *y,
    const double *z, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest, int *nx,
    double *tx, int *ny, double *ty, double *c, double *fp, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_regrid(iopt, mx, x, my, y, z, xb, xe, yb, ye, kx, ky, s, nxest, nyest, nx, tx,
        ny, ty, c, fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_spalde_)
void spalde_(const double *t, const int *n, const double *c, const int *k1, const double *x,
    double *d, int *ier) {
    shinai_fitpack_spalde(t, n, c, k1, x, d, ier);
}
#elif defined(FORWARD_fitpack_scipy_splint_)
double splint_(const double *t, const int *n, const double *c, const int *k, const double *a,
    const double *b, double *wrk) {
    return shinai_fitpack_splint(t, n, c, k, a, b, wrk);
}
#elif defined(FORWARD_fitpack_scipy_sproot_)
void sproot_(const double *t, const int *n, const double *c, double *zero, const int *mest, int *m,
    int *ier) {
    shinai_fitpack_sproot(t, n, c, zero, mest, m, ier);
}
#elif defined(FORWARD_fitpack_scipy_insert_)
void insert_(const int *iopt, const double *t, const int *n, const double *c, const int *k,
    const double *x, double *tt, int *nn, double *cc, const int *nest, int *ier) {
    shinai_fitpack_insert(iopt, t, n, c, k, x, tt, nn, cc, nest, ier);
}
#elif defined(FORWARD_fitpack_scipy_curev_)
void curev_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k, const double *u, const int *m, double *x, const int *mx, int *ier) {
    shinai_fitpack_curev(idim, t, n, c, nc, k, u, m, x, mx, ier);
}
#elif defined(FORWARD_fitpack_scipy_cualde_)
void cualde_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k1, const double *u, double *d, const int *nd, int *ier) {
    shinai_fitpack_cualde(idim, t, n, c, nc, k1, u, d, nd, ier);
}
#elif defined(FORWARD_fitpack_scipy_bispev_)
void bispev_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *x, const int *mx, const double *y, const int *my,
    double *z, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_bispev(tx, nx, ty, ny, c, kx, ky, x, mx, y, my, z, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_parder_)
void parder_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const double *x, const int *mx,
    const double *y, const int *my, double *z, double *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier) {
    shinai_fitpack_parder(tx, nx, ty, ny, c, kx, ky, nux, nuy, x, mx, y, my, z, wrk, lwrk, iwrk,
        kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_dblint_)
double dblint_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *xb, const double *xe, const double *yb,
    const double *ye, double *wrk) {
    return shinai_fitpack_dblint(tx, nx, ty, ny, c, kx, ky, xb, xe, yb, ye, wrk);
}
#elif defined(FORWARD_fitpack_scipy_profil_)
void profil_(const int *iopt, const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const double *u, const int *nu, double *cu,
    int *ier) {
    shinai_fitpack_profil(iopt, tx, nx, ty, ny, c, kx, ky, u, nu, cu, ier);
}
#elif defined(FORWARD_fitpack_scipy_cocosp_)
void cocosp_(const int *m, const double *x, const double *y, const double *w, const int *n,
    const double *t, double *e, const int *maxtr, const int *maxbin, double *c, double *sq,
    double *sx, int *bind, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_cocosp(m, x, y, w, n, t, e, maxtr, maxbin, c, sq, sx, bind, wrk, lwrk, iwrk,
        kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_concon_)
void concon_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    double *v, const double *s, const int *nest, const int *maxtr, const int *maxbin, int *n,
    double *t, double *c, double *sq, double *sx, int *bind, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_concon(iopt, m, x, y, w, v, s, nest, maxtr, maxbin, n, t, c, sq, sx, bind, wrk,
        lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_concur_)
void concur_(const int *iopt, const int *idim, const int *m, const double *u, const int *mx,
    const double *x, double *xx, const double *w, const int *ib, const double *db, const int *nb,
    const int *ie, const double *de, const int *ne, const int *k, const double *s, const int *nest,
    int *n, double *t, const int *nc, double *c, const int *np, double *cp, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_concur(iopt, idim, m, u, mx, x, xx, w, ib, db, nb, ie, de, ne, k, s, nest, n, t,
        nc, c, np, cp, fp, wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_fourco_)
void fourco_(const double *t, const int *n, const double *c, const double *alfa, const int *m,
    double *ress, double *resc, double *wrk1, double *wrk2, int *ier) {
    shinai_fitpack_fourco(t, n, c, alfa, m, ress, resc, wrk1, wrk2, ier);
}
#elif defined(FORWARD_fitpack_scipy_parsur_)
void parsur_(const int *iopt, const int *ipar, const int *idim, const int *mu, const double *u,
    const int *mv, const double *v, const double *f, const double *s, const int *nuest,
    const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_parsur(iopt, ipar, idim, mu, u, mv, v, f, s, nuest, nvest, nu, tu, nv, tv, c,
        fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_surev_)
void surev_(const int *idim, const double *tu, const int *nu, const double *tv, const int *nv,
    const double *c, const double *u, const int *mu, const double *v, const int *mv, double *f,
    const int *mf, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_surev(idim, tu, nu, tv, nv, c, u, mu, v, mv, f, mf, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_spgrid_)
void spgrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *r, const double *r0, const double *r1, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_spgrid(iopt, ider, mu, u, mv, v, r, r0, r1, s, nuest, nvest, nu, tu, nv, tv, c,
        fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_pogrid_)
void pogrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *z, const double *z0, const double *r, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_pogrid(iopt, ider, mu, u, mv, v, z, z0, r, s, nuest, nvest, nu, tu, nv, tv, c,
        fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_fpbspl_)
void fpbspl_(const double *t, const int *n, const int *k, const double *x, const int *l, double *h) {
    shinai_fitpack_fpbspl(t, n, k, x, l, h);
}
#elif defined(FORWARD_fitpack_scipy_pardtc_)
void pardtc_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, double *newc, int *ier) {
    shinai_fitpack_pardtc(tx, nx, ty, ny, c, kx, ky, nux, nuy, newc, ier);
}
#elif defined(FORWARD_fitpack_scipy_fpchec_)
void fpchec_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier) {
    shinai_fitpack_fpchec(x, m, t, n, k, ier);
}
#elif defined(FORWARD_fitpack_scipy_fpchep_)
void fpchep_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier) {
    shinai_fitpack_fpchep(x, m, t, n, k, ier);
}
#elif defined(FORWARD_fitpack_scipy_fpcurf_)
void fpcurf_(const int *iopt, const double *x, const double *y, const double *w, const int *m,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest,
    const double *tol, const int *maxit, const int *k1, const int *k2, int *n, double *t,
    double *c, double *fp, double *fpint, double *z, double *a, double *b, double *g, double *q,
    int *nrdata, int *ier) {
    shinai_fitpack_fpcurf(iopt, x, y, w, m, xb, xe, k, s, nest, tol, maxit, k1, k2, n, t, c, fp,
        fpint, z, a, b, g, q, nrdata, ier);
}
#elif defined(FORWARD_fitpack_scipy_polar_)
void polar_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, double (*rad)(const double *), const double *s, const int *nuest,
    const int *nvest, const double *eps, int *nu, double *tu, int *nv, double *tv, double *u,
    double *v, double *c, double *fp, double *wrk1, const int *lwrk1, double *wrk2,
    const int *lwrk2, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_polar(iopt, m, x, y, z, w, rad, s, nuest, nvest, eps, nu, tu, nv, tv, u, v, c,
        fp, wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_evapol_)
double evapol_(const double *tu, const int *nu, const double *tv, const int *nv, const double *c,
    double (*rad)(const double *), const double *x, const double *y) {
    return shinai_fitpack_evapol(tu, nu, tv, nv, c, rad, x, y);
}
#elif defined(FORWARD_fitpack_scipy_sphere_)
void sphere_(const int *iopt, const int *m, const double *teta, const double *phi, const double *r,
    const double *w, const double *s, const int *ntest, const int *npest, const double *eps,
    int *nt, double *tt, int *np, double *tp, double *c, double *fp, double *wrk1,
    const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_sphere(iopt, m, teta, phi, r, w, s, ntest, npest, eps, nt, tt, np, tp, c, fp,
        wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_surfit_)
void surfit_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest,
    const int *nmax, const double *eps, int *nx, double *tx, int *ny, double *ty, double *c,
    double *fp, double *wrk1, const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk,
    const int *kwrk, int *ier) {
    shinai_fitpack_surfit(iopt, m, x, y, z, w, xb, xe, yb, ye, kx, ky, s, nxest, nyest, nmax, eps,
        nx, tx, ny, ty, c, fp, wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_curfit_)
void curfit_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest, int *n,
    double *t, double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_scipy_curfit(iopt, m, x, y, w, xb, xe, k, s, nest, n, t, c, fp, wrk, lwrk, iwrk,
        ier);
}
#elif defined(FORWARD_fitpack_scipy_splev_)
void splev_(const double *t, const int *n, const double *c, const int *k, const double *x,
    double *y, const int *m, const int *e, int *ier) {
    shinai_fitpack_scipy_splev(t, n, c, k, x, y, m, e, ier);
}
#elif defined(FORWARD_fitpack_scipy_splder_)
void splder_(const double *t, const int *n, const double *c, const int *k, const int *nu,
    const double *x, double *y, const int *m, const int *e, double *wrk, int *ier) {
    shinai_fitpack_scipy_splder(t, n, c, k, nu, x, y, m, e, wrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_bispeu_)
void bispeu_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *x, const double *y, double *z, const int *m,
    double *wrk, const int *lwrk, int *ier) {
    shinai_fitpack_scipy_bispeu(tx, nx, ty, ny, c, kx, ky, x, y, z, m, wrk, lwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy_pardeu_)
void pardeu_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const double *x, const double *y,
    double *z, const int *m, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_scipy_pardeu(tx, nx, ty, ny, c, kx, ky, nux, nuy, x, y, z, m, wrk, lwrk, iwrk,
        kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_percur_)
void percur_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const int *k, const double *s, const int *nest, int *n, double *t, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_percur(iopt, m, x, y, w, k, s, nest, n, t, c, fp, wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_clocur_)
void clocur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, const int *k, const double *s,
    const int *nest, int *n, double *t, const int *nc, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_clocur(iopt, ipar, idim, m, u, mx, x, w, k, s, nest, n, t, nc, c, fp, wrk, lwrk,
        iwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_insert_)
void insert_(const int *iopt, const double *t, const int *n, const double *c, const int *k,
    const double *x, double *tt, int *nn, double *cc, const int *nest, int *ier) {
    shinai_fitpack_insert(iopt, t, n, c, k, x, tt, nn, cc, nest, ier);
}
#elif defined(FORWARD_fitpack_scipy111_curev_)
void curev_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k, const double *u, const int *m, double *x, const int *mx, int *ier) {
    shinai_fitpack_curev(idim, t, n, c, nc, k, u, m, x, mx, ier);
}
#elif defined(FORWARD_fitpack_scipy111_cualde_)
void cualde_(const int *idim, const double *t, const int *n, const double *c, const int *nc,
    const int *k1, const double *u, double *d, const int *nd, int *ier) {
    shinai_fitpack_cualde(idim, t, n, c, nc, k1, u, d, nd, ier);
}
#elif defined(FORWARD_fitpack_scipy111_bispev_)
void bispev_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *x, const int *mx, const double *y, const int *my,
    double *z, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_bispev(tx, nx, ty, ny, c, kx, ky, x, mx, y, my, z, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_parder_)
void parder_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const double *x, const int *mx,
    const double *y, const int *my, double *z, double *wrk, const int *lwrk, int *iwrk,
    const int *kwrk, int *ier) {
    shinai_fitpack_parder(tx, nx, ty, ny, c, kx, ky, nux, nuy, x, mx, y, my, z, wrk, lwrk, iwrk,
        kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_dblint_)
double dblint_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *xb, const double *xe, const double *yb,
    const double *ye, double *wrk) {
    return shinai_fitpack_dblint(tx, nx, ty, ny, c, kx, ky, xb, xe, yb, ye, wrk);
}
#elif defined(FORWARD_fitpack_scipy111_profil_)
void profil_(const int *iopt, const double *tx, const int *nx, const double *ty, const int *ny,
    const double *c, const int *kx, const int *ky, const double *u, const int *nu, double *cu,
    int *ier) {
    shinai_fitpack_profil(iopt, tx, nx, ty, ny, c, kx, ky, u, nu, cu, ier);
}
#elif defined(FORWARD_fitpack_scipy111_concon_)
void concon_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    double *v, const double *s, const int *nest, const int *maxtr, const int *maxbin, int *n,
    double *t, double *c, double *sq, double *sx, int *bind, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_concon(iopt, m, x, y, w, v, s, nest, maxtr, maxbin, n, t, c, sq, sx, bind, wrk,
        lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_concur_)
void concur_(const int *iopt, const int *idim, const int *m, const double *u, const int *mx,
    const double *x, double *xx, const double *w, const int *ib, const double *db, const int *nb,
    const int *ie, const double *de, const int *ne, const int *k, const double *s, const int *nest,
    int *n, double *t, const int *nc, double *c, const int *np, double *cp, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_concur(iopt, idim, m, u, mx, x, xx, w, ib, db, nb, ie, de, ne, k, s, nest, n, t,
        nc, c, np, cp, fp, wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_fourco_)
void fourco_(const double *t, const int *n, const double *c, const double *alfa, const int *m,
    double *ress, double *resc, double *wrk1, double *wrk2, int *ier) {
    shinai_fitpack_fourco(t, n, c, alfa, m, ress, resc, wrk1, wrk2, ier);
}
#elif defined(FORWARD_fitpack_scipy111_surev_)
void surev_(const int *idim, const double *tu, const int *nu, const double *tv, const int *nv,
    const double *c, const double *u, const int *mu, const double *v, const int *mv, double *f,
    const int *mf, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_surev(idim, tu, nu, tv, nv, c, u, mu, v, mv, f, mf, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_fpbspl_)
void fpbspl_(const double *t, const int *n, const int *k, const double *x, const int *l, double *h) {
    shinai_fitpack_fpbspl(t, n, k, x, l, h);
}
#elif defined(FORWARD_fitpack_scipy111_pardtc_)
void pardtc_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, double *newc, int *ier) {
    shinai_fitpack_pardtc(tx, nx, ty, ny, c, kx, ky, nux, nuy, newc, ier);
}
#elif defined(FORWARD_fitpack_scipy111_fpchep_)
void fpchep_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier) {
    shinai_fitpack_fpchep(x, m, t, n, k, ier);
}
#elif defined(FORWARD_fitpack_scipy111_fpcurf_)
void fpcurf_(const int *iopt, const double *x, const double *y, const double *w, const int *m,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest,
    const double *tol, const int *maxit, const int *k1, const int *k2, int *n, double *t,
    double *c, double *fp, double *fpint, double *z, double *a, double *b, double *g, double *q,
    int *nrdata, int *ier) {
    shinai_fitpack_fpcurf(iopt, x, y, w, m, xb, xe, k, s, nest, tol, maxit, k1, k2, n, t, c, fp,
        fpint, z, a, b, g, q, nrdata, ier);
}
#elif defined(FORWARD_fitpack_scipy111_polar_)
void polar_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, double (*rad)(const double *), const double *s, const int *nuest,
    const int *nvest, const double *eps, int *nu, double *tu, int *nv, double *tv, double *u,
    double *v, double *c, double *fp, double *wrk1, const int *lwrk1, double *wrk2,
    const int *lwrk2, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_polar(iopt, m, x, y, z, w, rad, s, nuest, nvest, eps, nu, tu, nv, tv, u, v, c,
        fp, wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_evapol_)
double evapol_(const double *tu, const int *nu, const double *tv, const int *nv, const double *c,
    double (*rad)(const double *), const double *x, const double *y) {
    return shinai_fitpack_evapol(tu, nu, tv, nv, c, rad, x, y);
}
#elif defined(FORWARD_fitpack_scipy111_sphere_)
void sphere_(const int *iopt, const int *m, const double *teta, const double *phi, const double *r,
    const double *w, const double *s, const int *ntest, const int *npest, const double *eps,
    int *nt, double *tt, int *np, double *tp, double *c, double *fp, double *wrk1,
    const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_sphere(iopt, m, teta, phi, r, w, s, ntest, npest, eps, nt, tt, np, tp, c, fp,
        wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_surfit_)
void surfit_(const int *iopt, const int *m, const double *x, const double *y, const double *z,
    const double *w, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest,
    const int *nmax, const double *eps, int *nx, double *tx, int *ny, double *ty, double *c,
    double *fp, double *wrk1, const int *lwrk1, double *wrk2, const int *lwrk2, int *iwrk,
    const int *kwrk, int *ier) {
    shinai_fitpack_surfit(iopt, m, x, y, z, w, xb, xe, yb, ye, kx, ky, s, nxest, nyest, nmax, eps,
        nx, tx, ny, ty, c, fp, wrk1, lwrk1, wrk2, lwrk2, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_bispeu_)
void bispeu_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const double *x, const double *y, double *z, const int *m,
    double *wrk, const int *lwrk, int *ier) {
    shinai_fitpack_scipy_bispeu(tx, nx, ty, ny, c, kx, ky, x, y, z, m, wrk, lwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_pardeu_)
void pardeu_(const double *tx, const int *nx, const double *ty, const int *ny, const double *c,
    const int *kx, const int *ky, const int *nux, const int *nuy, const double *x, const double *y,
    double *z, const int *m, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_scipy_pardeu(tx, nx, ty, ny, c, kx, ky, nux, nuy, x, y, z, m, wrk, lwrk, iwrk,
        kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_curfit_)
void curfit_(const int *iopt, const int *m, const double *x, const double *y, const double *w,
    const double *xb, const double *xe, const int *k, const double *s, const int *nest, int *n,
    double *t, double *c, double *fp, double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_scipy111_curfit(iopt, m, x, y, w, xb, xe, k, s, nest, n, t, c, fp, wrk, lwrk,
        iwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_parcur_)
void parcur_(const int *iopt, const int *ipar, const int *idim, const int *m, double *u,
    const int *mx, const double *x, const double *w, double *ub, double *ue, const int *k,
    const double *s, const int *nest, int *n, double *t, const int *nc, double *c, double *fp,
    double *wrk, const int *lwrk, int *iwrk, int *ier) {
    shinai_fitpack_scipy111_parcur(iopt, ipar, idim, m, u, mx, x, w, ub, ue, k, s, nest, n, t, nc,
        c, fp, wrk, lwrk, iwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_regrid_)
void regrid_(const int *iopt, const int *mx, const double *x, const int *my, const double *y,
    const double *z, const double *xb, const double *xe, const double *yb, const double *ye,
    const int *kx, const int *ky, const double *s, const int *nxest, const int *nyest, int *nx,
    double *tx, int *ny, double *ty, double *c, double *fp, double *wrk, const int *lwrk,
    int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_scipy111_regrid(iopt, mx, x, my, y, z, xb, xe, yb, ye, kx, ky, s, nxest, nyest,
        nx, tx, ny, ty, c, fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_splev_)
void splev_(const double *t, const int *n, const double *c, const int *nc, const int *k,
    const double *x, double *y, const int *m, const int *e, int *ier) {
    shinai_fitpack_scipy111_splev(t, n, c, nc, k, x, y, m, e, ier);
}
#elif defined(FORWARD_fitpack_scipy111_splder_)
void splder_(const double *t, const int *n, const double *c, const int *nc, const int *k,
    const int *nu, const double *x, double *y, const int *m, const int *e, double *wrk, int *ier) {
    shinai_fitpack_scipy111_splder(t, n, c, nc, k, nu, x, y, m, e, wrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_spalde_)
void spalde_(const double *t, const int *n, const double *c, const int *nc, const int *k1,
    const double *x, double *d, int *ier) {
    shinai_fitpack_scipy111_spalde(t, n, c, nc, k1, x, d, ier);
}
#elif defined(FORWARD_fitpack_scipy111_splint_)
double splint_(const double *t, const int *n, const double *c, const int *nc, const int *k,
    const double *a, const double *b, double *wrk) {
    return shinai_fitpack_scipy111_splint(t, n, c, nc, k, a, b, wrk);
}
#elif defined(FORWARD_fitpack_scipy111_sproot_)
void sproot_(const double *t, const int *n, const double *c, const int *nc, double *zero,
    const int *mest, int *m, int *ier) {
    shinai_fitpack_scipy111_sproot(t, n, c, nc, zero, mest, m, ier);
}
#elif defined(FORWARD_fitpack_scipy111_fpchec_)
void fpchec_(const double *x, const int *m, const double *t, const int *n, const int *k, int *ier) {
    shinai_fitpack_scipy111_fpchec(x, m, t, n, k, ier);
}
#elif defined(FORWARD_fitpack_scipy111_parsur_)
void parsur_(const int *iopt, const int *ipar, const int *idim, const int *mu, const double *u,
    const int *mv, const double *v, const double *f, const double *s, const int *nuest,
    const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c, double *fp, double *wrk,
    const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_scipy111_parsur(iopt, ipar, idim, mu, u, mv, v, f, s, nuest, nvest, nu, tu, nv,
        tv, c, fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_spgrid_)
void spgrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *r, const double *r0, const double *r1, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_scipy111_spgrid(iopt, ider, mu, u, mv, v, r, r0, r1, s, nuest, nvest, nu, tu,
        nv, tv, c, fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_pogrid_)
void pogrid_(const int *iopt, const int *ider, const int *mu, const double *u, const int *mv,
    const double *v, const double *z, const double *z0, const double *r, const double *s,
    const int *nuest, const int *nvest, int *nu, double *tu, int *nv, double *tv, double *c,
    double *fp, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_scipy111_pogrid(iopt, ider, mu, u, mv, v, z, z0, r, s, nuest, nvest, nu, tu, nv,
        tv, c, fp, wrk, lwrk, iwrk, kwrk, ier);
}
#elif defined(FORWARD_fitpack_scipy111_cocosp_)
void cocosp_(const int *m, const double *x, const double *y, const double *w, const int *n,
    const double *t, double *e, const int *maxtr, const int *maxbin, double *c, double *sq,
    double *sx, int *bind, double *wrk, const int *lwrk, int *iwrk, const int *kwrk, int *ier) {
    shinai_fitpack_scipy111_cocosp(m, x, y, w, n, t, e, maxtr, maxbin, c, sq, sx, bind, wrk, lwrk,
        iwrk, kwrk, ier);
}
#else
#error "no symbol is selected"
#endif
