/* What the recorded calls of GCVSPL and CUBGCV leave out: -lshinai_gcvspl. */
#define SHINAI_GCVSPL
#include "shinai_gcvspl.h"

#include "expect.h"

static double *ones(int n) {
    double *values = unset(n);
    for (int i = 0; i < n; i++) values[i] = 1;
    return values;
}

static double at(int ider, int m, int n, double t, const double *x, const double *c) {
    double q[32];
    return splder_(&ider, &m, &n, &t, x, c, INT(-5), q);
}

/* Up to high orders and with a near tie, splder gives the curve of the handle API. */
static void agrees_with_the_handle_api(void) {
    enum { N = 40 };
    double *x = uneven_sites(N), *y = random_values(N), *w = ones(N), *c = unset(N), wk[6];
    x[20] = x[19] + 1e-9;
    for (int m = 1, ier; m <= 6; m++) {
        gcvspl_(x, y, INT(N), w, w, &m, INT(N), INT(1), INT(1), REAL(3), c, INT(N), wk, &ier);
        const shinai_smooth_options options = {.size = sizeof options, .degree = 2 * m - 1};
        shinai_curve *curve;
        EXPECT(ier == 0 && shinai_smooth_with_lambda(N, 1, x, y, NULL, 3, &options, &curve) == SHINAI_OK);
        for (double t = x[0], f; t < x[N - 1]; t += 0.37)
            for (int ider = 0; ider < m; ider++) {
                shinai_curve_eval(curve, 1, &t, ider, &f);
                EXPECT_NEAR(at(ider, m, N, t, x, c), f, 1e-9);
            }
        EXPECT(at(m, m, N, -1, x, c) == 0 && at(m, m, N, N + 1, x, c) == 0);
        shinai_curve_free(curve);
    }
}

/* A parabola under alternating noise asks for the polynomial, and so does a huge p. */
static void ends_at_the_polynomial(void) {
    enum { N = 30 };
    double *x = unset(N), *y = unset(N), *w = ones(N), *c = unset(N), *given = unset(N), wk[6], bound = NAN;
    int ier;
    for (int i = 0; i < N; i++) x[i] = i, y[i] = 0.5 * i * i + (i % 2 ? 1 : -1);
    gcvspl_(x, y, INT(N), w, w, INT(3), INT(N), INT(1), INT(1), REAL(1e300), given, INT(N), wk, &ier);
    EXPECT(ier == 0 && (bound = wk[3]) < 1e20);
    gcvspl_(x, y, INT(N), w, w, INT(3), INT(N), INT(1), INT(2), REAL(0), c, INT(N), wk, &ier);
    EXPECT(ier == 0 && wk[3] == bound);
    EXPECT_SAME(c, given, N);
    EXPECT_NEAR(wk[2], N - 3, 1e-10);
    EXPECT_NEAR(at(2, 3, N, 7.5, x, c), 1, 1e-10);
}

/* Here the best p is beyond the original's bound, and far short of the polynomial's. */
static void follows_a_long_record(void) {
    enum { N = 3000 };
    double *x = unset(N), *y = random_values(N), *w = ones(N), *c = unset(N), wk[6], bound = NAN;
    int ier;
    for (int i = 0; i < N; i++) x[i] = i, y[i] = sin(12.0 * i / N) + 0.1 * y[i];
    gcvspl_(x, y, INT(N), w, w, INT(4), INT(N), INT(1), INT(1), REAL(1e300), c, INT(N), wk, &ier);
    bound = wk[3];
    gcvspl_(x, y, INT(N), w, w, INT(4), INT(N), INT(1), INT(2), REAL(0), c, INT(N), wk, &ier);
    EXPECT(ier == 0 && wk[3] > bound);
    for (int i = 0; i < N; i += 50) EXPECT_NEAR(at(0, 4, N, i, x, c), sin(12.0 * i / N), 0.03);
}

/* At a high order the coefficients of an interpolant cancel: it meets its points, or is refused. */
static void refuses_what_rounding_spoils(void) {
    enum { N = 40 };
    double *x = uneven_sites(N), *y = random_values(N), *w = ones(N), wk[6];
    for (int m = 1, ier; m <= 16; m++) {
        double *c = ones(N);
        gcvspl_(x, y, INT(N), w, w, &m, INT(N), INT(1), INT(1), REAL(0), c, INT(N), wk, &ier);
        EXPECT(m <= 8 ? ier == 0 : m < 16 || ier == 2);
        for (int i = 0; i < N && ier == 0; i++) EXPECT_NEAR(at(0, m, N, x[i], x, c), y[i], 2e-3);
        if (ier == 0) continue;
        EXPECT_MESSAGE("rounding in c");
        EXPECT_SAME(c, w, N);
        gcvspl_(x, y, INT(N), w, w, &m, INT(N), INT(1), INT(4), REAL(N - m - 1), c, INT(N), wk, &ier);
        EXPECT(ier == 0);
    }
}

static void takes_one_array_for_input_and_output(void) {
    enum { N = 12 };
    double *x = uneven_sites(N), *y = random_values(N), *w = ones(N), *apart = unset(N), wk[7];
    double *same = block(N, y, N), *pieces = unset(3 * (N - 1));
    int ier;
    gcvspl_(x, y, INT(N), w, w, INT(2), INT(N), INT(1), INT(4), REAL(6), apart, INT(N), wk, &ier);
    gcvspl_(x, same, INT(N), w, w, INT(2), INT(N), INT(1), INT(4), REAL(6), same, INT(N), wk, &ier);
    EXPECT_SAME(same, apart, N);
    cubgcv_(x, y, w, INT(N), apart, pieces, INT(N - 1), REAL(0.1), INT(0), NULL, wk, &ier);
    cubgcv_(x, y, w, INT(N), y, pieces, INT(N - 1), REAL(0.1), INT(0), NULL, wk, &ier);
    EXPECT(ier == 0);
    EXPECT_SAME(y, apart, N);
}

static void names_bad_input_and_writes_nothing(void) {
    enum { N = 40 };
    double *x = uneven_sites(N), *y = random_values(N), *w = ones(N), *c = ones(3 * N), *wk = ones(7);
    int ier;
    gcvspl_(x, y, INT(N), w, w, INT(17), INT(N), INT(1), INT(2), REAL(0), c, INT(N), wk, &ier);
    EXPECT(ier == 1);
    EXPECT_MESSAGE("m = 17");
    y[4] = NAN;
    gcvspl_(x, y, INT(N), w, w, INT(2), INT(N), INT(1), INT(2), REAL(0), c, INT(N), wk, &ier);
    EXPECT(ier == 2);
    EXPECT_MESSAGE("y(5,1) = NaN");
    cubgcv_(x, y, w, INT(N), c, c, INT(N), REAL(-1), INT(1), c, wk, &ier);
    EXPECT(ier == 132);
    EXPECT_MESSAGE("f(5) = NaN");
    EXPECT_SAME(c, w, N);
    EXPECT_SAME(wk, w, 7);
    EXPECT(isnan(at(-1, 2, N, 1, x, c)));
    EXPECT_MESSAGE("ider = -1");
}

int main(void) {
    agrees_with_the_handle_api();
    ends_at_the_polynomial();
    follows_a_long_record();
    refuses_what_rounding_spoils();
    takes_one_array_for_input_and_output();
    names_bad_input_and_writes_nothing();
    return 0;
}
