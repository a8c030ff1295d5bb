/* Written by `make bindings` from src/legacy/pppack. Do not edit. */
/* Each symbol is compiled to its own object: see symbols.txt. */

#include "shinai_pppack.h"

#if defined(FORWARD_pppack_r8_cubspl_)
void cubspl_(const double *tau, double *c, const int *n, const int *ibcbeg, const int *ibcend) {
    shinai_pppack_cubspl(tau, c, n, ibcbeg, ibcend);
}
#elif defined(FORWARD_pppack_r8_ppvalu_)
double ppvalu_(const double *breaks, const double *coef, const int *l, const int *k,
    const double *x, const int *jderiv) {
    return shinai_pppack_ppvalu(breaks, coef, l, k, x, jderiv);
}
#elif defined(FORWARD_pppack_r8_bvalue_)
double bvalue_(const double *t, const double *bcoef, const int *n, const int *k, const double *x,
    const int *jderiv) {
    return shinai_pppack_bvalue(t, bcoef, n, k, x, jderiv);
}
#elif defined(FORWARD_pppack_r8_interv_)
void interv_(const double *xt, const int *lxt, const double *x, int *left, int *mflag) {
    shinai_pppack_interv(xt, lxt, x, left, mflag);
}
#elif defined(FORWARD_pppack_r8_bsplvb_)
void bsplvb_(const double *t, const int *jhigh, const int *index, const double *x, const int *left,
    double *biatx) {
    shinai_pppack_bsplvb(t, jhigh, index, x, left, biatx);
}
#elif defined(FORWARD_pppack_r8_bsplvd_)
void bsplvd_(const double *t, const int *k, const double *x, const int *left, double *a,
    double *dbiatx, const int *nderiv) {
    shinai_pppack_bsplvd(t, k, x, left, a, dbiatx, nderiv);
}
#elif defined(FORWARD_pppack_r8_bsplpp_)
void bsplpp_(const double *t, const double *bcoef, const int *n, const int *k, double *scrtch,
    double *breaks, double *coef, int *l) {
    shinai_pppack_bsplpp(t, bcoef, n, k, scrtch, breaks, coef, l);
}
#elif defined(FORWARD_pppack_r8_bspp2d_)
void bspp2d_(const double *t, const double *bcoef, const int *n, const int *k, const int *m,
    double *scrtch, double *breaks, double *coef) {
    shinai_pppack_bspp2d(t, bcoef, n, k, m, scrtch, breaks, coef);
}
#elif defined(FORWARD_pppack_r8_splint_)
void splint_(const double *tau, const double *gtau, const double *t, const int *n, const int *k,
    double *q, double *bcoef, int *iflag) {
    shinai_pppack_splint(tau, gtau, t, n, k, q, bcoef, iflag);
}
#elif defined(FORWARD_pppack_r8_spli2d_)
void spli2d_(const double *tau, const double *gtau, const double *t, const int *n, const int *k,
    const int *m, double *work, double *q, double *bcoef, int *iflag) {
    shinai_pppack_spli2d(tau, gtau, t, n, k, m, work, q, bcoef, iflag);
}
#elif defined(FORWARD_pppack_r8_banfac_)
void banfac_(double *w, const int *nroww, const int *nrow, const int *nbandl, const int *nbandu,
    int *iflag) {
    shinai_pppack_banfac(w, nroww, nrow, nbandl, nbandu, iflag);
}
#elif defined(FORWARD_pppack_r8_banslv_)
void banslv_(const double *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, double *b) {
    shinai_pppack_banslv(w, nroww, nrow, nbandl, nbandu, b);
}
#elif defined(FORWARD_pppack_r8_bchfac_)
void bchfac_(double *w, const int *nbands, const int *nrow, double *diag) {
    shinai_pppack_bchfac(w, nbands, nrow, diag);
}
#elif defined(FORWARD_pppack_r8_bchslv_)
void bchslv_(const double *w, const int *nbands, const int *nrow, double *b) {
    shinai_pppack_bchslv(w, nbands, nrow, b);
}
#elif defined(FORWARD_pppack_r8_l2knts_)
void l2knts_(const double *breaks, const int *l, const int *k, double *t, int *n) {
    shinai_pppack_l2knts(breaks, l, k, t, n);
}
#elif defined(FORWARD_pppack_r8_newnot_)
void newnot_(const double *breaks, const double *coef, const int *l, const int *k, double *brknew,
    const int *lnew, double *coefg) {
    shinai_pppack_newnot(breaks, coef, l, k, brknew, lnew, coefg);
}
#elif defined(FORWARD_pppack_r8_splopt_)
void splopt_(const double *tau, const int *n, const int *k, double *scrtch, double *t, int *iflag) {
    shinai_pppack_splopt(tau, n, k, scrtch, t, iflag);
}
#elif defined(FORWARD_pppack_r8_tautsp_)
void tautsp_(const double *tau, const double *gtau, const int *ntau, const double *gamma,
    double *s, double *breaks, double *coef, int *l, int *k, int *iflag) {
    shinai_pppack_tautsp(tau, gtau, ntau, gamma, s, breaks, coef, l, k, iflag);
}
#elif defined(FORWARD_pppack_r8_smooth_)
double smooth_(const double *x, const double *y, const double *dy, const int *npoint,
    const double *s, double *v, double *a) {
    return shinai_pppack_smooth(x, y, dy, npoint, s, v, a);
}
#elif defined(FORWARD_pppack_r4_cubspl_)
void cubspl_(const float *tau, float *c, const int *n, const int *ibcbeg, const int *ibcend) {
    shinai_pppack_cubspl_r4(tau, c, n, ibcbeg, ibcend);
}
#elif defined(FORWARD_pppack_r4_ppvalu_)
float ppvalu_(const float *breaks, const float *coef, const int *l, const int *k, const float *x,
    const int *jderiv) {
    return shinai_pppack_ppvalu_r4(breaks, coef, l, k, x, jderiv);
}
#elif defined(FORWARD_pppack_r4_bvalue_)
float bvalue_(const float *t, const float *bcoef, const int *n, const int *k, const float *x,
    const int *jderiv) {
    return shinai_pppack_bvalue_r4(t, bcoef, n, k, x, jderiv);
}
#elif defined(FORWARD_pppack_r4_interv_)
void interv_(const float *xt, const int *lxt, const float *x, int *left, int *mflag) {
    shinai_pppack_interv_r4(xt, lxt, x, left, mflag);
}
#elif defined(FORWARD_pppack_r4_bsplvb_)
void bsplvb_(const float *t, const int *jhigh, const int *index, const float *x, const int *left,
    float *biatx) {
    shinai_pppack_bsplvb_r4(t, jhigh, index, x, left, biatx);
}
#elif defined(FORWARD_pppack_r4_bsplvd_)
void bsplvd_(const float *t, const int *k, const float *x, const int *left, float *a,
    float *dbiatx, const int *nderiv) {
    shinai_pppack_bsplvd_r4(t, k, x, left, a, dbiatx, nderiv);
}
#elif defined(FORWARD_pppack_r4_bsplpp_)
void bsplpp_(const float *t, const float *bcoef, const int *n, const int *k, float *scrtch,
    float *breaks, float *coef, int *l) {
    shinai_pppack_bsplpp_r4(t, bcoef, n, k, scrtch, breaks, coef, l);
}
#elif defined(FORWARD_pppack_r4_bspp2d_)
void bspp2d_(const float *t, const float *bcoef, const int *n, const int *k, const int *m,
    float *scrtch, float *breaks, float *coef) {
    shinai_pppack_bspp2d_r4(t, bcoef, n, k, m, scrtch, breaks, coef);
}
#elif defined(FORWARD_pppack_r4_splint_)
void splint_(const float *tau, const float *gtau, const float *t, const int *n, const int *k,
    float *q, float *bcoef, int *iflag) {
    shinai_pppack_splint_r4(tau, gtau, t, n, k, q, bcoef, iflag);
}
#elif defined(FORWARD_pppack_r4_spli2d_)
void spli2d_(const float *tau, const float *gtau, const float *t, const int *n, const int *k,
    const int *m, float *work, float *q, float *bcoef, int *iflag) {
    shinai_pppack_spli2d_r4(tau, gtau, t, n, k, m, work, q, bcoef, iflag);
}
#elif defined(FORWARD_pppack_r4_banfac_)
void banfac_(float *w, const int *nroww, const int *nrow, const int *nbandl, const int *nbandu,
    int *iflag) {
    shinai_pppack_banfac_r4(w, nroww, nrow, nbandl, nbandu, iflag);
}
#elif defined(FORWARD_pppack_r4_banslv_)
void banslv_(const float *w, const int *nroww, const int *nrow, const int *nbandl,
    const int *nbandu, float *b) {
    shinai_pppack_banslv_r4(w, nroww, nrow, nbandl, nbandu, b);
}
#elif defined(FORWARD_pppack_r4_bchfac_)
void bchfac_(float *w, const int *nbands, const int *nrow, float *diag) {
    shinai_pppack_bchfac_r4(w, nbands, nrow, diag);
}
#elif defined(FORWARD_pppack_r4_bchslv_)
void bchslv_(const float *w, const int *nbands, const int *nrow, float *b) {
    shinai_pppack_bchslv_r4(w, nbands, nrow, b);
}
#elif defined(FORWARD_pppack_r4_l2knts_)
void l2knts_(const float *breaks, const int *l, const int *k, float *t, int *n) {
    shinai_pppack_l2knts_r4(breaks, l, k, t, n);
}
#elif defined(FORWARD_pppack_r4_newnot_)
void newnot_(const float *breaks, const float *coef, const int *l, const int *k, float *brknew,
    const int *lnew, float *coefg) {
    shinai_pppack_newnot_r4(breaks, coef, l, k, brknew, lnew, coefg);
}
#elif defined(FORWARD_pppack_r4_splopt_)
void splopt_(const float *tau, const int *n, const int *k, float *scrtch, float *t, int *iflag) {
    shinai_pppack_splopt_r4(tau, n, k, scrtch, t, iflag);
}
#elif defined(FORWARD_pppack_r4_tautsp_)
void tautsp_(const float *tau, const float *gtau, const int *ntau, const float *gamma, float *s,
    float *breaks, float *coef, int *l, int *k, int *iflag) {
    shinai_pppack_tautsp_r4(tau, gtau, ntau, gamma, s, breaks, coef, l, k, iflag);
}
#elif defined(FORWARD_pppack_r4_smooth_)
float smooth_(const float *x, const float *y, const float *dy, const int *npoint, const float *s,
    float *v, float *a) {
    return shinai_pppack_smooth_r4(x, y, dy, npoint, s, v, a);
}
#else
#error "no symbol is selected"
#endif
