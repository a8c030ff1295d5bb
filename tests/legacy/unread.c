/* Entries that a routine does not need may be unset, and one bad number spoils only the results
   that use it. It uses the prefixed names of all three families: -lshinai_pppack_r8. */
#include "expect.h"
#include "shinai_cline.h"
#include "shinai_fitpack.h"
#include "shinai_pppack.h"

enum { N = 12, K = 4, PIECES = N - K + 1 };

static const double clamped[N + K] = {0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 9, 9};
static double work[64], q[7 * N];

typedef struct { double bcoef[N], breaks[PIECES + 1], coef[K * PIECES], values[4]; } results;

static results on_knots(const double *t, const double *y) {
    double tau[N];
    int flag, pieces;
    results r;
    for (int i = 0; i < N; i++) tau[i] = (clamped[i + 1] + clamped[i + 2] + clamped[i + 3]) / 3;
    shinai_pppack_splint(tau, y, t, INT(N), INT(K), q, r.bcoef, &flag);
    EXPECT(flag == 1);
    shinai_pppack_bsplpp(t, r.bcoef, INT(N), INT(K), work, r.breaks, r.coef, &pieces);
    EXPECT(pieces == PIECES);
    for (int j = 0; j < 2; j++) r.values[j] = shinai_pppack_bvalue(t, r.bcoef, INT(N), INT(K), REAL(0.5), &j);
    shinai_fitpack_splev(t, INT(N + K), r.bcoef, INT(3), (double[]){0.5, 8.5}, r.values + 2, INT(2), &flag);
    EXPECT(flag == 0);
    return r;
}

static void the_first_and_last_knots(void) {
    const double junk[] = {-3, 0, 99, NAN, INFINITY}, *y = random_values(N);
    const results wanted = on_knots(clamped, y);
    for (int i = 0; i < 10; i++) {
        double *t = block(N + K, clamped, N + K);
        t[i % 2 * (N + K - 1)] = junk[i / 2];
        const results got = on_knots(t, y);
        EXPECT_SAME(&got, &wanted, 1);
    }
}

static void one_bad_coefficient(void) {
    const results sound = on_knots(clamped, random_values(N));
    results r = sound;
    double x[PIECES], y[PIECES];
    int pieces, ier;
    r.bcoef[5] = NAN;
    shinai_pppack_bsplpp(clamped, r.bcoef, INT(N), INT(K), work, r.breaks, r.coef, &pieces);
    EXPECT_MESSAGE("coef is not finite");
    EXPECT_SAME(r.breaks, sound.breaks, PIECES + 1);
    for (int i = 0; i < PIECES; i++) x[i] = i;
    shinai_fitpack_splev(clamped, INT(N + K), r.bcoef, INT(3), x, y, INT(PIECES), &ier);
    EXPECT(ier == 10);
    for (int i = 0; i < PIECES; i++) {
        if (i >= 2 && i <= 5) {
            EXPECT(isnan(r.coef[K * i]) && isnan(y[i]));
        } else {
            EXPECT_SAME(r.coef + K * i, sound.coef + K * i, K);
            EXPECT_NEAR(y[i], sound.coef[K * i], 1e-14);
        }
    }
    x[1] = NAN;
    shinai_fitpack_scipy_splev(clamped, INT(N + K), sound.bcoef, INT(3), x, y, INT(3), INT(0), &ier);
    EXPECT(ier == 10 && isnan(y[1]));
    EXPECT_NEAR(y[2], sound.coef[2 * K], 1e-14);
}

static void one_bad_column_or_coordinate(void) {
    const double t[] = {0, 0, 1, 1}, x[] = {0, 1}, zeros[] = {0, 0}, bad[] = {NAN, 2, 3, 4};
    double out[4] = {0}, b[] = {6, NAN};
    int flag;
    shinai_pppack_spli2d(x, bad, t, INT(2), INT(2), INT(2), work, q, out, &flag);
    EXPECT(flag == 2 && isnan(out[0]) && out[1] == 3 && out[3] == 4);
    shinai_pppack_banslv(bad + 1, INT(1), INT(2), INT(0), INT(0), b);
    EXPECT(b[0] == 3 && isnan(b[1]));
    shinai_cline_kurv2(REAL(0.5), out, out + 1, INT(2), bad, bad + 2, zeros, zeros, x, REAL(0));
    EXPECT(isnan(out[0]) && out[1] == 3.5);
}

static void a_line_has_no_negative_zero(void) {
    double *x = uneven_sites(N), *y = random_values(N), dy[N], a[4 * N];
    int ierr;
    for (int i = 0; i < N; i++) dy[i] = 1;
    shinai_pppack_smooth(x, y, dy, INT(N), REAL(1e6), q, a);
    for (int i = 2 * N; i < 4 * N; i++) EXPECT(a[i] == 0 && !signbit(a[i]));
    shinai_cline_curvs(INT(N), x, y, dy, INT(1), REAL(1e6), REAL(0.1), a, a + N, REAL(1), unset(9 * N), &ierr);
    for (int i = N; i < 2 * N; i++) EXPECT(ierr == 0 && a[i] == 0 && !signbit(a[i]));
}

int main(void) {
    the_first_and_last_knots();
    one_bad_coefficient();
    one_bad_column_or_coordinate();
    a_line_has_no_negative_zero();
    return 0;
}
