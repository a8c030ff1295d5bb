/* Inputs on which the original PPPACK hangs, overruns or returns NaN: -lshinai_pppack_r8. */
#define SHINAI_PPPACK_R8
#include "expect.h"
#include "shinai_pppack.h"

static int compare(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double residual_sum(int n, const double *y, const double *dy, const double *a) {
    double sum = 0;
    for (int i = 0; i < n; i++) sum += dy[i] == 0 ? 0 : pow((y[i] - a[i]) / dy[i], 2);
    return sum;
}

/* In single precision some hundreds of these sites tie. */
static void smooth_on_random_sites(void) {
    enum { N = 100000 };
    static float single[3][N], single_a[4 * N], single_v[7 * N];
    double *x = unset(N), *y = unset(N), *dy = unset(N), *a = unset(4 * N);
    for (int i = 0; i < N; i++) x[i] = uniform();
    qsort(x, N, sizeof *x, compare);
    for (int i = 0; i < N; i++) {
        y[i] = sin(12 * x[i]) + 0.1 * sqrt(12) * (uniform() - 0.5), dy[i] = 0.1;
        single[0][i] = (float)x[i], single[1][i] = (float)y[i], single[2][i] = 0.1f;
    }
    double sum = smooth_(x, y, dy, INT(N), REAL(N), unset(7 * N), a);
    EXPECT_NEAR(sum, N, 0.01 * N);
    EXPECT_NEAR(residual_sum(N, y, dy, a), sum, 1e-9 * N);
    sum = shinai_pppack_smooth_r4(single[0], single[1], single[2], INT(N), &(float){N}, single_v, single_a);
    EXPECT_NEAR(sum, N, 0.01 * N);
    for (int i = 0; i < N; i++) {
        EXPECT_NEAR(a[i], sin(12 * x[i]), 0.1);
        EXPECT_NEAR(single_a[i], a[i], 1e-4);
    }
}

static void smooth_at_its_limits(void) {
    enum { N = 20 };
    double *x = uneven_sites(N), *y = random_values(N), *dy = unset(N), *v = unset(7 * N);
    double *a = unset(4 * N), *nearly = unset(4 * N);
    for (int i = 0; i < N; i++) dy[i] = 0.2;
    EXPECT(smooth_(x, y, dy, INT(N), REAL(-1), v, a) == 0);
    for (int i = 0; i < N; i++) EXPECT_NEAR(a[i], y[i], 1e-14);

    /* dy = 0 pins a point, as the limit of a small dy. */
    dy[0] = dy[N - 1] = 1e-6;
    smooth_(x, y, dy, INT(N), REAL(N), v, nearly);
    dy[0] = dy[N - 1] = 0;
    EXPECT_NEAR(smooth_(x, y, dy, INT(N), REAL(N), v, a), N, 0.01 * N);
    EXPECT_NEAR(residual_sum(N, y, dy, a), N, 0.01 * N);
    EXPECT_NEAR(a[N - 1], y[N - 1], 1e-14);
    for (int i = 0; i < N; i++) EXPECT_NEAR(a[i], nearly[i], 1e-8);
    dy[7] = dy[8] = 0;
    EXPECT_NEAR(smooth_(x, y, dy, INT(N), REAL(N), v, a), N, 0.01 * N);
    EXPECT_NEAR(a[7], y[7], 1e-14);

    /* Tied sites with values 2 apart keep S from falling below 2. */
    const double tied[] = {0, 1, 2, 3, 3, 4, 5}, values[] = {0, 1, 0, 1, 3, 0, 1};
    const double ones[] = {1, 1, 1, 1, 1, 1, 1};
    EXPECT_NEAR(smooth_(tied, values, ones, INT(7), REAL(2.5), v, a), 2.5, 0.025);
    EXPECT_NEAR(smooth_(tied, values, ones, INT(7), REAL(1), v, a), 2, 1e-12);

    x[3] = -5;
    EXPECT(isnan(smooth_(x, y, dy, INT(N), REAL(N), v, a)) && isnan(a[0]) && isnan(a[4 * N - 1]));
    EXPECT_MESSAGE("x(4) = -5 is not above x(3)");
}

/* On one span the B-splines are Bernstein's polynomials: with coefficients i/(k-1) they sum to x. */
static void high_order(int k) {
    double *t = unset(2 * k), *c = unset(k), *b = unset(k), *table = unset(2 * k), *work = unset(k * k);
    double *coef = unset(k * k), *breaks = unset(2), *x = REAL(0.3), value = 0, slope = 0;
    int pieces;
    for (int i = 0; i < k; i++) t[i] = 0, t[k + i] = 1, c[i] = i / (k - 1.0);
    EXPECT_NEAR(bvalue_(t, c, &k, &k, x, INT(0)), 0.3, 1e-14);
    EXPECT_NEAR(bvalue_(t, c, &k, &k, x, INT(1)), 1, 1e-13);
    EXPECT(bvalue_(t, c, &k, &k, x, &k) == 0);
    bsplvb_(t, INT(k - 1), INT(1), x, &k, b);
    bsplvb_(t, INT(0), INT(2), x, &k, b);
    bsplvd_(t, &k, x, &k, work, table, INT(2));
    for (int i = 0; i < k; i++) value += b[i] * c[i], slope += table[k + i] * c[i];
    EXPECT_NEAR(value, 0.3, 1e-14);
    EXPECT_NEAR(slope, 1, 1e-12);
    for (int i = 0; i < k; i++) c[i] = i;
    bsplpp_(t, c, &k, &k, work, breaks, coef, &pieces);
    EXPECT_NEAR(ppvalu_(breaks, coef, &pieces, &k, x, INT(0)), 0.3 * (k - 1), 1e-13);
}

static void interpolation_of_order_25(void) {
    enum { N = 60, K = 25 };
    double *x = uneven_sites(N), *y = unset(N), *t = unset(N + K), *c = unset(N);
    int flag;
    for (int i = 0; i < N; i++) y[i] = sin(x[i] / 5);
    splopt_(x, INT(N), INT(K), unset((N - K) * (2 * K + 3) + 5 * K + 3), t, &flag);
    EXPECT(flag == 1);
    splint_(x, y, t, INT(N), INT(K), unset((2 * K - 1) * N), c, &flag);
    EXPECT(flag == 1);
    EXPECT_NEAR(bvalue_(t, c, INT(N), INT(K), REAL(30.25), INT(0)), sin(30.25 / 5), 1e-12);
}

/* Straight runs that meet in corners, at every distance from the ends, stay as they are. */
static void taut_corners(void) {
    enum { N = 9 };
    double x[N], y[N], work[6 * N], breaks[2 * N], coef[8 * N];
    int pieces, k, flag;
    for (int corner = 2; corner < N - 2; corner++) {
        for (int i = 0; i < N; i++) x[i] = i, y[i] = abs(i - corner);
        tautsp_(x, y, INT(N), REAL(2.5), work, breaks, coef, &pieces, &k, &flag);
        EXPECT(flag == 1 && pieces == N - 1);
        for (double u = 0.25; u < N - 1; u += 0.5)
            EXPECT_NEAR(ppvalu_(breaks, coef, &pieces, &k, &u, INT(0)), fabs(u - corner), 1e-14);

        /* Tenths are straight only to rounding. */
        for (int i = 0; i < N; i++) x[i] *= 0.1, y[i] *= 0.3;
        tautsp_(x, y, INT(N), REAL(5.5), work, breaks, coef, &pieces, &k, &flag);
        EXPECT(flag == 1);
        for (double u = 0.25; u < N - 1; u += 0.5) {
            double value = ppvalu_(breaks, coef, &pieces, &k, REAL(0.1 * u), INT(0));
            EXPECT_NEAR(value, 0.3 * fabs(u - corner), 1e-13);
        }
    }
}

static void refusals(void) {
    double x[] = {0, 1, 1, 2}, c[16] = {5}, t[8], work[64];
    int flag;
    cubspl_(x, c, INT(4), INT(0), INT(0));
    EXPECT(c[0] == 5 && isnan(c[1]) && isnan(c[15]));
    EXPECT_MESSAGE("tau(3) = 1 is not above tau(2) = 1");
    splopt_(x, INT(3), INT(4), work, t, &flag);
    EXPECT(flag == 2);
    EXPECT_MESSAGE("n = 3 is less than 4");
    splopt_(x, INT(2), INT(2), work, t, &flag);
    EXPECT(flag == 1 && t[1] == 0 && t[2] == 1);
    bsplvb_(x, INT(2), INT(1), REAL(1), INT(2), t);
    EXPECT(isnan(t[0]) && isnan(t[1]));
    EXPECT_MESSAGE("a span is empty");

    /* A refusal spares an input that is also the output. */
    double huge[] = {1e308, -1e308, 1e308, -1e308}, ends[] = {0, 0, 0, 0, 1, 1, 1, 1};
    splint_((double[]){0, 0.3, 0.6, 1}, huge, ends, INT(4), INT(4), work, huge, &flag);
    EXPECT(flag == 2 && huge[0] == 1e308 && huge[3] == -1e308);
    newnot_(x, c, INT(1), INT(4), x, INT(0), work);
    EXPECT(x[0] == 0);
}

int main(void) {
    smooth_on_random_sites();
    smooth_at_its_limits();
    high_order(25);
    high_order(150);
    interpolation_of_order_25();
    taut_corners();
    refusals();
    return 0;
}
