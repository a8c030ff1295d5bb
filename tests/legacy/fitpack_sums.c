/* With -lshinai_fitpack_r8, the polar grids' fp is the surface's own, and the convex fits have their
   shape, and the least sum, at sizes where the originals take minutes. */
#define SHINAI_FITPACK_R8
#include "expect.h"
#include "shinai_fitpack.h"

enum { MU = 9, MV = 10, EST = 20, WORK = 200000, M = 400, NEST = M + 4 };

static double wrk[WORK];
static int iwrk[WORK], ier;

static void polar_sums(void) {
    double u[MU], v[MV], z[MU * MV], f[MU * MV], tu[EST], tv[EST], c[EST * EST], fp, datum = 3;
    int nu, nv, interpolants_off_the_pole = 0;
    for (int i = 0; i < MU; i++) u[i] = 0.3 * (i + 0.5 + 0.4 * uniform());
    for (int j = 0; j < MV; j++) v[j] = 0.6 * (j + 0.4 * uniform()) - 3;
    for (int i = 0; i < MU * MV; i++) z[i] = sin(u[i / MV]) * cos(v[i % MV]) + 0.1 * uniform();
    for (int choice = 0; choice < 96; choice++) {
        int is_disc = choice % 2, iopt[] = {0, choice / 2 % 2, choice / 4 % 2};
        int ider[] = {choice / 8 % 3 - 1, 0, 0, 0};
        double s = (double[]){0, 1e-9, 0.05, 20}[choice / 24], sum = 0;
        if (is_disc)
            pogrid_(iopt, ider, INT(MU), u, INT(MV), v, z, &datum, REAL(3), &s, INT(EST), INT(EST), &nu,
                    tu, &nv, tv, c, &fp, wrk, INT(WORK), iwrk, INT(WORK), &ier);
        else
            spgrid_(iopt, ider, INT(MU), u, INT(MV), v, z, &datum, &datum, &s, INT(EST), INT(EST), &nu,
                    tu, &nv, tv, c, &fp, wrk, INT(WORK), iwrk, INT(WORK), &ier);
        int flag = ier;
        EXPECT(flag != 10);
        surev_(INT(1), tu, &nu, tv, &nv, c, u, INT(MU), v, INT(MV), f, INT(MU * MV), wrk, INT(WORK), iwrk,
               INT(WORK), &ier);
        for (int i = 0; i < MU * MV; i++) sum += pow(f[i] - z[i], 2);
        if (is_disc && ider[0] == 0) sum += pow(c[0] - datum, 2);
        EXPECT_NEAR(fp, sum, 1e-8 * sum + 1e-18);
        EXPECT(flag != 0 || fabs(fp - s) <= 0.001 * s);
        interpolants_off_the_pole += flag == -1 && fp > 1e-18;
    }
    EXPECT(interpolants_off_the_pole > 0);
}

static void expect_concave(const double *t, int n, const double *c, const double *x, const double *y, double sq) {
    double f[M], sum = 0;
    splder_(t, &n, c, INT(3), INT(2), x, f, INT(M), wrk, &ier);
    for (int i = 0; i < M; i++) EXPECT(f[i] < 1e-12);
    splev_(t, &n, c, INT(3), x, f, INT(M), &ier);
    for (int i = 0; i < M; i++) sum += pow(f[i] - y[i], 2);
    EXPECT_NEAR(sq, sum, 1e-10 * sum);
}

static void concave_fits(void) {
    double *x = uneven_sites(M), y[M], w[M], e[M], t[NEST], c[NEST], sx[M], sq, noise = 0;
    int bind[NEST], n = 106;
    for (int i = 0; i < M; i++) {
        double error = 0.2 * (uniform() - 0.5);
        y[i] = sqrt(x[i] / M) + error, w[i] = e[i] = 1, noise += error * error;
    }
    for (int j = 0; j < n; j++) t[j] = x[j < 4 ? 0 : j >= n - 4 ? M - 1 : 4 * (j - 3)];
    cocosp_(INT(M), x, y, w, &n, t, e, INT(1), INT(150), c, &sq, sx, bind, wrk, INT(WORK), iwrk, INT(WORK), &ier);
    EXPECT(ier == 0 && sq < noise);
    expect_concave(t, n, c, x, y, sq);
    concon_(INT(0), INT(M), x, y, w, e, REAL(0), INT(NEST), INT(1), INT(150), &n, t, c, &sq, sx, bind, wrk,
            INT(WORK), iwrk, INT(WORK), &ier);
    EXPECT(ier == -1 && sq < noise);
    expect_concave(t, n, c, x, y, sq);
}

/* The spline whose second derivative rises from 0 to 1 across span j; for j = -1, it is 1 throughout. */
static double ramp(const double *breaks, int count, int j, double x) {
    if (j < 0) return pow(x - breaks[0], 2) / 2;
    if (j == count - 1) return 0;
    double cubes = pow(fmax(x - breaks[j], 0), 3) - pow(fmax(x - breaks[j + 1], 0), 3);
    return cubes / (6 * (breaks[j + 1] - breaks[j]));
}

/* The conditions of Karush, Kuhn and Tucker, on few knots and on many: the residuals pull on no line,
   and on the bend at a knot only if that is bound, and then against its sign. */
static void least_sums(void) {
    enum { SITES = 90 };
    double *x = uneven_sites(SITES), y[SITES], w[SITES], e[SITES], t[SITES], c[SITES], sx[SITES], sq;
    int bind[SITES], bound = 0;
    for (int trial = 0; trial < 240; trial++) {
        int count = 2 + trial % 40, n = count + 6;
        for (int i = 0; i < SITES; i++) {
            y[i] = sin(x[i] / 15) + uniform();
            w[i] = trial < 200 ? 0.5 + uniform() : pow(10, -6 * uniform());
            e[i] = trial / 40 % 2 ? 1 : floor(3 * uniform()) - 1;
        }
        for (int j = 0; j < n; j++) t[j] = x[j < 4 ? 0 : j >= n - 4 ? SITES - 1 : SITES * (j - 3) / (count - 1)];
        cocosp_(INT(SITES), x, y, w, &n, t, e, INT(1), INT(150), c, &sq, sx, bind, wrk, INT(WORK), iwrk, INT(WORK),
                &ier);
        EXPECT(ier == 0);
        for (int j = -2; j < count; j++) {
            double pull = 0, size = 0, bend;
            for (int i = 0; i < SITES; i++) {
                double shape = j < 0 ? pow(x[i], j + 2) : ramp(t + 3, count, j - 1, x[i]) - ramp(t + 3, count, j, x[i]);
                pull += w[i] * w[i] * (y[i] - sx[i]) * shape, size += fabs(shape);
            }
            if (j >= 0 && bind[j]) EXPECT(e[j] * pull > 0);
            else EXPECT_NEAR(pull, 0, 1e-9 * size);
            if (j < 0) continue;
            splder_(t, &n, c, INT(3), INT(2), t + 3 + j, &bend, INT(1), wrk, &ier);
            EXPECT((bind[j] ? fabs(bend) : e[j] * bend) < 1e-9);
            bound += bind[j];
        }
    }
    EXPECT(bound > 1000);
}

int main(void) {
    polar_sums();
    concave_fits();
    least_sums();
    return 0;
}
