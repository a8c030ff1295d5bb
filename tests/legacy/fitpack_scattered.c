/* With -lshinai_fitpack_r4, the scattered fits at the edges of what they take. */
#define SHINAI_FITPACK_R4
#include "expect.h"
#include "shinai_fitpack.h"

enum { M = 200, NEST = 20, LWRK = 60000 };

static const int m = M, nest = NEST, lwrk = LWRK;
static const float pi = (float)M_PI, eps = 1e-6f;
static float x[M], y[M], z[M], w[M], u[M], v[M];

static struct { float t[2][NEST], c[NEST * NEST], fp, wrk[LWRK]; int n[2], iwrk[LWRK], ier; } out;

static int on_sphere(int iopt, float s) {
    sphere_(&iopt, &m, x, y, z, w, &s, &nest, &nest, &eps, out.n, out.t[0], out.n + 1, out.t[1], out.c,
            &out.fp, out.wrk, &lwrk, out.wrk, &lwrk, out.iwrk, &lwrk, &out.ier);
    return out.ier;
}

static double true_sum(void) {
    double sum = 0;
    for (int i = 0; i < M; i++) {
        float value, wrk[8];
        int iwrk[2], ier;
        bispev_(out.t[0], out.n, out.t[1], out.n + 1, out.c, INT(3), INT(3), x + i, INT(1), y + i, INT(1),
                &value, wrk, INT(8), iwrk, INT(2), &ier);
        sum += pow(w[i] * (value - z[i]), 2);
    }
    return sum;
}

static void sphere(void) {
    for (int i = 0; i < M; i++) {
        /* In single precision pi rounds up. */
        x[i] = i == 0 ? pi : (float)acos(2 * uniform() - 1);
        y[i] = i == 1 ? 2 * pi : (float)(2 * M_PI * uniform());
        z[i] = (float)(sin(x[i]) * cos(y[i]) + 0.1 * uniform());
        w[i] = 30;
    }
    EXPECT(on_sphere(0, M) == 0);
    const float fresh = out.fp;
    EXPECT_NEAR(true_sum(), fresh, 1e-4 * M);

    /* These knots in phi are not opposite each other. */
    out.t[1][4] /= 2;
    EXPECT(on_sphere(1, M) == 0 && out.fp == fresh);

    /* The original overruns its band on one knot in phi and four in teta. It reads no s. */
    out.n[0] = 12, out.n[1] = 9, out.t[1][4] = 2;
    for (int i = 0; i < 4; i++) out.t[0][4 + i] = 0.6f * (float)(i + 1);
    EXPECT(on_sphere(-1, NAN) < 1);
    EXPECT_NEAR(true_sum(), out.fp, 1e-4 * out.fp);

    const float before = out.fp;
    z[4] = NAN;
    EXPECT(on_sphere(0, M) == 10 && out.fp == before && out.n[0] == 12);
    EXPECT_MESSAGE("r(5)");
}

static float radius(const float *angle) { return 2 + 0.5f * cosf(*angle); }

static void points_on_the_rim(void) {
    for (int i = 0; i < M; i++) {
        const float angle = (float)(2 * uniform() - 1) * pi, share = i % 2 ? 1 : (float)uniform();
        x[i] = share * radius(&angle) * cosf(angle);
        y[i] = share * radius(&angle) * sinf(angle);
        z[i] = x[i] - y[i];
    }
    polar_((int[]){0, 1, 0}, &m, x, y, z, w, radius, &(float){M}, &nest, &nest, &eps, out.n, out.t[0],
           out.n + 1, out.t[1], u, v, out.c, &out.fp, out.wrk, &lwrk, out.wrk, &lwrk, out.iwrk, &lwrk, &out.ier);
    EXPECT(out.ier == 0);
    for (int i = 0; i < M; i++) {
        EXPECT(u[i] <= 1);
        EXPECT_NEAR(evapol_(out.t[0], out.n, out.t[1], out.n + 1, out.c, radius, x + i, y + i), z[i], 0.2);
    }
}

static void a_plane_with_an_s_of_zero(void) {
    for (int i = 0; i < M; i++) x[i] = (float)(i % 17), y[i] = (float)(i % 13), z[i] = x[i] - 2 * y[i];
    const float start = 0, end = 16;
    surfit_(INT(0), &m, x, y, z, w, &start, &end, &start, &end, INT(3), INT(3), &start, &nest, &nest, &nest,
            &(float){1e-12f}, out.n, out.t[0], out.n + 1, out.t[1], out.c, &out.fp, out.wrk, &lwrk,
            out.wrk, &lwrk, out.iwrk, &lwrk, &out.ier);
    EXPECT(out.ier == -1 && out.n[0] == 8 && out.n[1] == 8 && out.fp == 0 && true_sum() < 1e-3);
}

int main(void) {
    sphere();
    points_on_the_rim();
    a_plane_with_an_s_of_zero();
    return 0;
}
