/* The host's floating-point mode changes no result, and comes back as it was: -lshinai_cline_r8. */
#include "expect.h"
#include "host_mode.h"
#include "shinai_cline.h"
#include "shinai_fitpack.h"

enum { N = 40, METHODS = 6, TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };

static double x[N], y[N], subnormal[N], places[N];

/* Between them they use each guard, and the C library's exp, log, sin and fmod. */
static void compute(double results[METHODS + 2][N]) {
    shinai_curve *curves[METHODS];
    EXPECT(shinai_interpolate(N, 1, x, y, 5, NULL, &curves[0]) >= 0);
    EXPECT(shinai_smooth_auto(N, 1, x, y, NULL, NULL, &curves[1]) >= 0);
    EXPECT(shinai_fit(N, 1, x, y, NULL, 3, NULL, &curves[2]) >= 0);
    EXPECT(shinai_interpolate_tension(N, 1, x, y, 7, NULL, &curves[3]) >= 0);
    EXPECT(shinai_interpolate(N, 1, x, subnormal, 1, NULL, &curves[4]) >= 0);
    EXPECT(shinai_curve_copy(curves[0], SHINAI_EXTRAPOLATE_WRAP, &curves[5]) >= 0);
    for (int i = 0; i < METHODS; i++) EXPECT(shinai_curve_eval(curves[i], N, places, 0, results[i]) >= 0);

    double work[N];
    int flag;
    shinai_cline_curv1(INT(N), x, y, REAL(0), REAL(0), INT(3), results[METHODS], work, REAL(9), &flag);
    EXPECT(flag == 0);
    shinai_fitpack_splev(x, INT(N), y, INT(3), x + 5, results[METHODS + 1], INT(N - 10), &flag);
    EXPECT(flag == 0);

    /* These are invalid operations inside the library. */
    shinai_curve_eval(curves[5], 1, REAL(INFINITY), 0, work);
    shinai_cline_curvp2(REAL(INFINITY), INT(N), x, y, REAL(N + 1), results[METHODS], REAL(9));
    for (int i = 0; i < METHODS; i++) shinai_curve_free(curves[i]);
}

/* The table for one point is made on demand, so the calls are repeated. */
static void call_with_full_guard(void) {
    shinai_curve *curve;
    double value;
    EXPECT(shinai_interpolate(N, 1, x, subnormal, 3, NULL, &curve) >= 0);
    for (int i = 0; i < 20 * N; i++) {
        EXPECT(shinai_curve_eval(curve, 1, &places[i % N], 0, &value) == 0);
        EXPECT(shinai_curve_integral(curve, x[3], x[4], &value) == 0);
    }
    shinai_curve_free(curve);
}

static void flags_stay_clear_and_nothing_traps(void) {
    feclearexcept(FE_ALL_EXCEPT);
    call_with_full_guard();
    EXPECT(fetestexcept(FE_ALL_EXCEPT) == 0);

    double slopes[N], work[N], values[N];
    int flag;
    feenableexcept(FE_ALL_EXCEPT);
    call_with_full_guard();
    shinai_cline_curv1(INT(N), x, subnormal, REAL(0), REAL(0), INT(3), slopes, work, REAL(9), &flag);
    shinai_fitpack_splev(x, INT(N), subnormal, INT(3), x + 5, values, INT(N - 10), &flag);
    fedisableexcept(FE_ALL_EXCEPT);
}

int main(void) {
    static double wanted[METHODS + 2][N], got[METHODS + 2][N];
    for (int i = 0; i < N; i++) {
        x[i] = i + 0.6 * uniform();
        y[i] = sin(x[i] / 4) + 0.1 * uniform();
        subnormal[i] = 1e-310 * y[i];
        places[i] = 1.2 * N * uniform();
    }
    compute(wanted);
    flags_stay_clear_and_nothing_traps();
    const uint64_t usual = controls();

    const int roundings[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (int mode = 1; mode < 16; mode++) {
        int is_trapping = mode & 8;
        feclearexcept(FE_ALL_EXCEPT);
        feraiseexcept(is_trapping ? 0 : FE_DIVBYZERO);
        /* Read back, since Valgrind keeps no flags. */
        int flags = fetestexcept(TRAPS | FE_UNDERFLOW);
        EXPECT(fesetround(roundings[mode % 4]) == 0);
        flush_subnormals(mode & 4);
        if (is_trapping) feenableexcept(TRAPS);
        uint64_t before = controls();
        compute(got);
        EXPECT(controls() == before);
        /* Where traps cannot be turned on, one mode is the usual one, in which curvp2 leaves its flag. */
        EXPECT(before == usual || fetestexcept(TRAPS | FE_UNDERFLOW) == flags);
        fedisableexcept(TRAPS);
        EXPECT_SAME(got, wanted, METHODS + 2);
    }
    return 0;
}
