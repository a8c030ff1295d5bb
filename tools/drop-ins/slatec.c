/* Written by `make bindings` from src/legacy/slatec. Do not edit. */
/* Each symbol is compiled to its own object: see symbols.txt. */

#include "shinai_slatec.h"

#if defined(FORWARD_slatec_dpchim_)
void dpchim_(const int *n, const double *x, const double *f, double *d, const int *incfd,
    int *ierr) {
    shinai_slatec_dpchim(n, x, f, d, incfd, ierr);
}
#elif defined(FORWARD_slatec_pchim_)
void pchim_(const int *n, const float *x, const float *f, float *d, const int *incfd, int *ierr) {
    shinai_slatec_pchim(n, x, f, d, incfd, ierr);
}
#elif defined(FORWARD_slatec_dpchic_)
void dpchic_(const int *ic, const double *vc, const double *swtch, const int *n, const double *x,
    const double *f, double *d, const int *incfd, double *wk, const int *nwk, int *ierr) {
    shinai_slatec_dpchic(ic, vc, swtch, n, x, f, d, incfd, wk, nwk, ierr);
}
#elif defined(FORWARD_slatec_pchic_)
void pchic_(const int *ic, const float *vc, const float *swtch, const int *n, const float *x,
    const float *f, float *d, const int *incfd, float *wk, const int *nwk, int *ierr) {
    shinai_slatec_pchic(ic, vc, swtch, n, x, f, d, incfd, wk, nwk, ierr);
}
#elif defined(FORWARD_slatec_dpchsp_)
void dpchsp_(const int *ic, const double *vc, const int *n, const double *x, const double *f,
    double *d, const int *incfd, double *wk, const int *nwk, int *ierr) {
    shinai_slatec_dpchsp(ic, vc, n, x, f, d, incfd, wk, nwk, ierr);
}
#elif defined(FORWARD_slatec_pchsp_)
void pchsp_(const int *ic, const float *vc, const int *n, const float *x, const float *f, float *d,
    const int *incfd, float *wk, const int *nwk, int *ierr) {
    shinai_slatec_pchsp(ic, vc, n, x, f, d, incfd, wk, nwk, ierr);
}
#elif defined(FORWARD_slatec_dpchfe_)
void dpchfe_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    int *skip, const int *ne, const double *xe, double *fe, int *ierr) {
    shinai_slatec_dpchfe(n, x, f, d, incfd, skip, ne, xe, fe, ierr);
}
#elif defined(FORWARD_slatec_pchfe_)
void pchfe_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    int *skip, const int *ne, const float *xe, float *fe, int *ierr) {
    shinai_slatec_pchfe(n, x, f, d, incfd, skip, ne, xe, fe, ierr);
}
#elif defined(FORWARD_slatec_dpchfd_)
void dpchfd_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    int *skip, const int *ne, const double *xe, double *fe, double *de, int *ierr) {
    shinai_slatec_dpchfd(n, x, f, d, incfd, skip, ne, xe, fe, de, ierr);
}
#elif defined(FORWARD_slatec_pchfd_)
void pchfd_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    int *skip, const int *ne, const float *xe, float *fe, float *de, int *ierr) {
    shinai_slatec_pchfd(n, x, f, d, incfd, skip, ne, xe, fe, de, ierr);
}
#elif defined(FORWARD_slatec_dpchia_)
double dpchia_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    int *skip, const double *a, const double *b, int *ierr) {
    return shinai_slatec_dpchia(n, x, f, d, incfd, skip, a, b, ierr);
}
#elif defined(FORWARD_slatec_pchia_)
float pchia_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    int *skip, const float *a, const float *b, int *ierr) {
    return shinai_slatec_pchia(n, x, f, d, incfd, skip, a, b, ierr);
}
#elif defined(FORWARD_slatec_dpchid_)
double dpchid_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    int *skip, const int *ia, const int *ib, int *ierr) {
    return shinai_slatec_dpchid(n, x, f, d, incfd, skip, ia, ib, ierr);
}
#elif defined(FORWARD_slatec_pchid_)
float pchid_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    int *skip, const int *ia, const int *ib, int *ierr) {
    return shinai_slatec_pchid(n, x, f, d, incfd, skip, ia, ib, ierr);
}
#elif defined(FORWARD_slatec_dpchcm_)
void dpchcm_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    int *skip, int *ismon, int *ierr) {
    shinai_slatec_dpchcm(n, x, f, d, incfd, skip, ismon, ierr);
}
#elif defined(FORWARD_slatec_pchcm_)
void pchcm_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    int *skip, int *ismon, int *ierr) {
    shinai_slatec_pchcm(n, x, f, d, incfd, skip, ismon, ierr);
}
#elif defined(FORWARD_slatec_dpchbs_)
void dpchbs_(const int *n, const double *x, const double *f, const double *d, const int *incfd,
    const int *knotyp, int *nknots, double *t, double *bcoef, int *ndim, int *kord, int *ierr) {
    shinai_slatec_dpchbs(n, x, f, d, incfd, knotyp, nknots, t, bcoef, ndim, kord, ierr);
}
#elif defined(FORWARD_slatec_pchbs_)
void pchbs_(const int *n, const float *x, const float *f, const float *d, const int *incfd,
    const int *knotyp, int *nknots, float *t, float *bcoef, int *ndim, int *kord, int *ierr) {
    shinai_slatec_pchbs(n, x, f, d, incfd, knotyp, nknots, t, bcoef, ndim, kord, ierr);
}
#elif defined(FORWARD_slatec_dchfev_)
void dchfev_(const double *x1, const double *x2, const double *f1, const double *f2,
    const double *d1, const double *d2, const int *ne, const double *xe, double *fe, int *next,
    int *ierr) {
    shinai_slatec_dchfev(x1, x2, f1, f2, d1, d2, ne, xe, fe, next, ierr);
}
#elif defined(FORWARD_slatec_chfev_)
void chfev_(const float *x1, const float *x2, const float *f1, const float *f2, const float *d1,
    const float *d2, const int *ne, const float *xe, float *fe, int *next, int *ierr) {
    shinai_slatec_chfev(x1, x2, f1, f2, d1, d2, ne, xe, fe, next, ierr);
}
#elif defined(FORWARD_slatec_dchfdv_)
void dchfdv_(const double *x1, const double *x2, const double *f1, const double *f2,
    const double *d1, const double *d2, const int *ne, const double *xe, double *fe, double *de,
    int *next, int *ierr) {
    shinai_slatec_dchfdv(x1, x2, f1, f2, d1, d2, ne, xe, fe, de, next, ierr);
}
#elif defined(FORWARD_slatec_chfdv_)
void chfdv_(const float *x1, const float *x2, const float *f1, const float *f2, const float *d1,
    const float *d2, const int *ne, const float *xe, float *fe, float *de, int *next, int *ierr) {
    shinai_slatec_chfdv(x1, x2, f1, f2, d1, d2, ne, xe, fe, de, next, ierr);
}
#elif defined(FORWARD_slatec_dbint4_)
void dbint4_(const double *x, const double *y, const int *ndata, const int *ibcl, const int *ibcr,
    const double *fbcl, const double *fbcr, const int *kntopt, double *t, double *a, int *n,
    int *k, double *w) {
    shinai_slatec_dbint4(x, y, ndata, ibcl, ibcr, fbcl, fbcr, kntopt, t, a, n, k, w);
}
#elif defined(FORWARD_slatec_bint4_)
void bint4_(const float *x, const float *y, const int *ndata, const int *ibcl, const int *ibcr,
    const float *fbcl, const float *fbcr, const int *kntopt, float *t, float *a, int *n, int *k,
    float *w) {
    shinai_slatec_bint4(x, y, ndata, ibcl, ibcr, fbcl, fbcr, kntopt, t, a, n, k, w);
}
#elif defined(FORWARD_slatec_dbintk_)
void dbintk_(const double *x, const double *y, const double *t, const int *n, const int *k,
    double *a, double *q, double *work) {
    shinai_slatec_dbintk(x, y, t, n, k, a, q, work);
}
#elif defined(FORWARD_slatec_bintk_)
void bintk_(const float *x, const float *y, const float *t, const int *n, const int *k, float *a,
    float *q, float *work) {
    shinai_slatec_bintk(x, y, t, n, k, a, q, work);
}
#elif defined(FORWARD_slatec_dbnfac_)
void dbnfac_(double *w, const int *nroww, const int *nrow, const int *nbandl, const int *nbandu,
    int *iflag) {
    shinai_slatec_dbnfac(w, nroww, nrow, nbandl, nbandu, iflag);
}
#elif defined(FORWARD_slatec_bnfac_)
void bnfac_(float *w, const int *nroww, const int *nrow, const int *nbandl, const int *nbandu,
    int *iflag) {
    shinai_slatec_bnfac(w, nroww, nrow, nbandl, nbandu, iflag);
}
#elif defined(FORWARD_slatec_dbnslv_)
void dbnslv_(const double *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, double *b) {
    shinai_slatec_dbnslv(w, nroww, nrow, nbandl, nbandu, b);
}
#elif defined(FORWARD_slatec_bnslv_)
void bnslv_(const float *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, float *b) {
    shinai_slatec_bnslv(w, nroww, nrow, nbandl, nbandu, b);
}
#elif defined(FORWARD_slatec_dbvalu_)
double dbvalu_(const double *t, const double *a, const int *n, const int *k, const int *ideriv,
    const double *x, int *inbv, double *work) {
    return shinai_slatec_dbvalu(t, a, n, k, ideriv, x, inbv, work);
}
#elif defined(FORWARD_slatec_bvalu_)
float bvalu_(const float *t, const float *a, const int *n, const int *k, const int *ideriv,
    const float *x, int *inbv, float *work) {
    return shinai_slatec_bvalu(t, a, n, k, ideriv, x, inbv, work);
}
#elif defined(FORWARD_slatec_dbsqad_)
void dbsqad_(const double *t, const double *a, const int *n, const int *k, const double *x1,
    const double *x2, double *bquad, double *work) {
    shinai_slatec_dbsqad(t, a, n, k, x1, x2, bquad, work);
}
#elif defined(FORWARD_slatec_bsqad_)
void bsqad_(const float *t, const float *a, const int *n, const int *k, const float *x1,
    const float *x2, float *bquad, float *work) {
    shinai_slatec_bsqad(t, a, n, k, x1, x2, bquad, work);
}
#elif defined(FORWARD_slatec_dintrv_)
void dintrv_(const double *xt, const int *lxt, const double *x, int *ilo, int *ileft, int *mflag) {
    shinai_slatec_dintrv(xt, lxt, x, ilo, ileft, mflag);
}
#elif defined(FORWARD_slatec_intrv_)
void intrv_(const float *xt, const int *lxt, const float *x, int *ilo, int *ileft, int *mflag) {
    shinai_slatec_intrv(xt, lxt, x, ilo, ileft, mflag);
}
#elif defined(FORWARD_slatec_dbspvn_)
void dbspvn_(const double *t, const int *jhigh, const int *k, const int *index, const double *x,
    const int *ileft, double *vnikx, double *work, int *iwork) {
    shinai_slatec_dbspvn(t, jhigh, k, index, x, ileft, vnikx, work, iwork);
}
#elif defined(FORWARD_slatec_bspvn_)
void bspvn_(const float *t, const int *jhigh, const int *k, const int *index, const float *x,
    const int *ileft, float *vnikx, float *work, int *iwork) {
    shinai_slatec_bspvn(t, jhigh, k, index, x, ileft, vnikx, work, iwork);
}
#elif defined(FORWARD_slatec_dbspvd_)
void dbspvd_(const double *t, const int *k, const int *nderiv, const double *x, const int *ileft,
    const int *ldvnik, double *vnikx, double *work) {
    shinai_slatec_dbspvd(t, k, nderiv, x, ileft, ldvnik, vnikx, work);
}
#elif defined(FORWARD_slatec_bspvd_)
void bspvd_(const float *t, const int *k, const int *nderiv, const float *x, const int *ileft,
    const int *ldvnik, float *vnikx, float *work) {
    shinai_slatec_bspvd(t, k, nderiv, x, ileft, ldvnik, vnikx, work);
}
#elif defined(FORWARD_slatec_dbspdr_)
void dbspdr_(const double *t, const double *a, const int *n, const int *k, const int *nderiv,
    double *ad) {
    shinai_slatec_dbspdr(t, a, n, k, nderiv, ad);
}
#elif defined(FORWARD_slatec_bspdr_)
void bspdr_(const float *t, const float *a, const int *n, const int *k, const int *nderiv,
    float *ad) {
    shinai_slatec_bspdr(t, a, n, k, nderiv, ad);
}
#elif defined(FORWARD_slatec_dbspev_)
void dbspev_(const double *t, const double *ad, const int *n, const int *k, const int *nderiv,
    const double *x, int *inev, double *svalue, double *work) {
    shinai_slatec_dbspev(t, ad, n, k, nderiv, x, inev, svalue, work);
}
#elif defined(FORWARD_slatec_bspev_)
void bspev_(const float *t, const float *ad, const int *n, const int *k, const int *nderiv,
    const float *x, int *inev, float *svalue, float *work) {
    shinai_slatec_bspev(t, ad, n, k, nderiv, x, inev, svalue, work);
}
#elif defined(FORWARD_slatec_dbsppp_)
void dbsppp_(const double *t, const double *a, const int *n, const int *k, const int *ldc,
    double *c, double *xi, int *lxi, double *work) {
    shinai_slatec_dbsppp(t, a, n, k, ldc, c, xi, lxi, work);
}
#elif defined(FORWARD_slatec_bsppp_)
void bsppp_(const float *t, const float *a, const int *n, const int *k, const int *ldc, float *c,
    float *xi, int *lxi, float *work) {
    shinai_slatec_bsppp(t, a, n, k, ldc, c, xi, lxi, work);
}
#elif defined(FORWARD_slatec_dppval_)
double dppval_(const int *ldc, const double *c, const double *xi, const int *lxi, const int *k,
    const int *ideriv, const double *x, int *inppv) {
    return shinai_slatec_dppval(ldc, c, xi, lxi, k, ideriv, x, inppv);
}
#elif defined(FORWARD_slatec_ppval_)
float ppval_(const int *ldc, const float *c, const float *xi, const int *lxi, const int *k,
    const int *ideriv, const float *x, int *inppv) {
    return shinai_slatec_ppval(ldc, c, xi, lxi, k, ideriv, x, inppv);
}
#elif defined(FORWARD_slatec_dppqad_)
void dppqad_(const int *ldc, const double *c, const double *xi, const int *lxi, const int *k,
    const double *x1, const double *x2, double *pquad) {
    shinai_slatec_dppqad(ldc, c, xi, lxi, k, x1, x2, pquad);
}
#elif defined(FORWARD_slatec_ppqad_)
void ppqad_(const int *ldc, const float *c, const float *xi, const int *lxi, const int *k,
    const float *x1, const float *x2, float *pquad) {
    shinai_slatec_ppqad(ldc, c, xi, lxi, k, x1, x2, pquad);
}
#elif defined(FORWARD_slatec_db2ink_)
void db2ink_(const double *x, const int *nx, const double *y, const int *ny, const double *fcn,
    const int *ldf, const int *kx, const int *ky, double *tx, double *ty, double *bcoef,
    double *work, int *iflag) {
    shinai_slatec_db2ink(x, nx, y, ny, fcn, ldf, kx, ky, tx, ty, bcoef, work, iflag);
}
#elif defined(FORWARD_slatec_b2ink_)
void b2ink_(const float *x, const int *nx, const float *y, const int *ny, const float *fcn,
    const int *ldf, const int *kx, const int *ky, float *tx, float *ty, float *bcoef, float *work,
    int *iflag) {
    shinai_slatec_b2ink(x, nx, y, ny, fcn, ldf, kx, ky, tx, ty, bcoef, work, iflag);
}
#elif defined(FORWARD_slatec_db3ink_)
void db3ink_(const double *x, const int *nx, const double *y, const int *ny, const double *z,
    const int *nz, const double *fcn, const int *ldf1, const int *ldf2, const int *kx,
    const int *ky, const int *kz, double *tx, double *ty, double *tz, double *bcoef, double *work,
    int *iflag) {
    shinai_slatec_db3ink(x, nx, y, ny, z, nz, fcn, ldf1, ldf2, kx, ky, kz, tx, ty, tz, bcoef, work,
        iflag);
}
#elif defined(FORWARD_slatec_b3ink_)
void b3ink_(const float *x, const int *nx, const float *y, const int *ny, const float *z,
    const int *nz, const float *fcn, const int *ldf1, const int *ldf2, const int *kx,
    const int *ky, const int *kz, float *tx, float *ty, float *tz, float *bcoef, float *work,
    int *iflag) {
    shinai_slatec_b3ink(x, nx, y, ny, z, nz, fcn, ldf1, ldf2, kx, ky, kz, tx, ty, tz, bcoef, work,
        iflag);
}
#elif defined(FORWARD_slatec_db2val_)
double db2val_(const double *xval, const double *yval, const int *idx, const int *idy,
    const double *tx, const double *ty, const int *nx, const int *ny, const int *kx, const int *ky,
    const double *bcoef, double *work) {
    return shinai_slatec_db2val(xval, yval, idx, idy, tx, ty, nx, ny, kx, ky, bcoef, work);
}
#elif defined(FORWARD_slatec_b2val_)
float b2val_(const float *xval, const float *yval, const int *idx, const int *idy, const float *tx,
    const float *ty, const int *nx, const int *ny, const int *kx, const int *ky,
    const float *bcoef, float *work) {
    return shinai_slatec_b2val(xval, yval, idx, idy, tx, ty, nx, ny, kx, ky, bcoef, work);
}
#elif defined(FORWARD_slatec_db3val_)
double db3val_(const double *xval, const double *yval, const double *zval, const int *idx,
    const int *idy, const int *idz, const double *tx, const double *ty, const double *tz,
    const int *nx, const int *ny, const int *nz, const int *kx, const int *ky, const int *kz,
    const double *bcoef, double *work) {
    return shinai_slatec_db3val(xval, yval, zval, idx, idy, idz, tx, ty, tz, nx, ny, nz, kx, ky,
        kz, bcoef, work);
}
#elif defined(FORWARD_slatec_b3val_)
float b3val_(const float *xval, const float *yval, const float *zval, const int *idx,
    const int *idy, const int *idz, const float *tx, const float *ty, const float *tz,
    const int *nx, const int *ny, const int *nz, const int *kx, const int *ky, const int *kz,
    const float *bcoef, float *work) {
    return shinai_slatec_b3val(xval, yval, zval, idx, idy, idz, tx, ty, tz, nx, ny, nz, kx, ky, kz,
        bcoef, work);
}
#elif defined(FORWARD_slatec_dbknot_)
void dbknot_(const double *x, const int *n, const int *k, double *t) {
    shinai_slatec_dbknot(x, n, k, t);
}
#elif defined(FORWARD_slatec_bknot_)
void bknot_(const float *x, const int *n, const int *k, float *t) {
    shinai_slatec_bknot(x, n, k, t);
}
#else
#error "no symbol is selected"
#endif
