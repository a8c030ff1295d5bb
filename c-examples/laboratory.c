/* Fits with a shape, without outliers and with an error band, and draws the manual's figures of them,
 * on the data of the programs printed there. */
#include "check.h"
#include "plot.h"

enum { N = 120, WIDTH = 760, PROBES = 1000 };

static double x[N], y[N];

static double peak(double t) { return sin(6 * t) + 2 * exp(-2500 * pow(t - 0.4, 2)); }

static void shape(void) {
    const double one = 1;
    const shinai_fit_options distribution = {.size = sizeof distribution,
                                             .shape = SHINAI_SHAPE_INCREASING + SHINAI_SHAPE_NONNEGATIVE,
                                             .upper_bound = &one};
    shinai_curve *plain, *shaped;
    for (int i = 0; i < N; i++) y[i] = erfc(9 * (0.45 - x[i])) / 2 + 0.05 * sin(i * i);
    check(shinai_fit(N, 1, x, y, NULL, 3, NULL, &plain));
    check(shinai_fit(N, 1, x, y, NULL, 3, &distribution, &shaped));
    for (int i = 0; i <= PROBES; i++) {
        double f[2];
        check(shinai_curve_value_and_derivatives(shaped, (double)i / PROBES, 1, f));
        expect(f[0] > -1e-14 && f[0] < 1 + 1e-14 && f[1] > -1e-12, "it is a distribution function");
    }
    plot figure;
    plot_open(&figure, "shape.svg", WIDTH);
    plot_panel(&figure, "A distribution function", "x", "y", 280);
    plot_points(&figure, N, x, y, 1, PLOT_GREY, NULL);
    plot_curve(&figure, plain, PLOT_RED, "plain");
    plot_curve(&figure, shaped, PLOT_BLUE, "increasing, from 0 to 1");
    expect(plot_close(&figure), "the figure is written");
    shinai_curve_free(plain);
    shinai_curve_free(shaped);
}

static int is_spoilt(int i) { return i == 0 || i == 19 || i == 64 || (i >= 85 && i < 90) || i == 109; }

static void outliers(void) {
    const shinai_fit_options robust = {.size = sizeof robust, .robust = 1};
    shinai_curve *plain, *curve;
    double weights[N];
    for (int i = 0; i < N; i++) y[i] = peak(x[i]) + 0.05 * sin(i * i) + (is_spoilt(i) ? 1.5 : 0);
    expect(shinai_fit(N, 1, x, y, NULL, 3, NULL, &plain) >= 0, "there is a plain fit");
    check(shinai_fit(N, 1, x, y, NULL, 3, &robust, &curve));
    check(shinai_curve_robust_weights(curve, N, weights, NULL));
    for (int i = 0; i < N; i++) expect(weights[i] == !is_spoilt(i), "the outliers are found, and the peak is kept");
    plot figure;
    plot_open(&figure, "outliers.svg", WIDTH);
    plot_panel(&figure, "Outliers, a burst and a true peak", "x", "y", 280);
    plot_points(&figure, N, x, y, 1, PLOT_GREY, NULL);
    plot_outliers(&figure, N, x, y, weights, PLOT_BLACK, "left out");
    plot_curve(&figure, plain, PLOT_RED, "plain");
    plot_curve(&figure, curve, PLOT_BLUE, "robust");
    expect(plot_close(&figure), "the figure is written");
    shinai_curve_free(plain);
    shinai_curve_free(curve);
}

static void band(void) {
    shinai_curve *curve;
    double truth[2][N], fitted[N], errors[N];
    for (int i = 0; i < N; i++) {
        truth[0][i] = exp(-2 * x[i]) * sin(11 * x[i]);
        truth[1][i] = 11 * exp(-2 * x[i]) * cos(11 * x[i]) - 2 * truth[0][i];
        y[i] = truth[0][i] + 0.1 * sin(i * i);
    }
    check(shinai_fit(N, 1, x, y, NULL, 3, NULL, &curve));
    plot figure;
    plot_open(&figure, "band.svg", WIDTH);
    for (int order = 0; order < 2; order++) {
        check(shinai_curve_eval(curve, N, x, order, fitted));
        check(shinai_curve_uncertainty(curve, N, x, order, errors));
        for (int i = 0; i < N; i++)
            expect(fabs(fitted[i] - truth[order][i]) < 4 * errors[i], "the truth is within four errors");
        plot_panel(&figure, order ? "Its slope" : "A fit", "x", order ? "dy/dx" : "y", 220);
        if (order == 0) plot_points(&figure, N, x, y, 1, PLOT_GREY, NULL);
        plot_band(&figure, curve, order, PLOT_BLUE, "95% band");
        plot_line(&figure, N, x, fitted, 1, PLOT_BLUE, "fit");
        plot_line(&figure, N, x, truth[order], 1, PLOT_RED, "truth");
    }
    expect(plot_close(&figure), "the figure is written");
    shinai_curve_free(curve);
}

int main(void) {
    for (int i = 0; i < N; i++) x[i] = (double)i / (N - 1);
    shape();
    outliers();
    band();
    return 0;
}
