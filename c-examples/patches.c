/* Fits a closed pipe in two pieces that join smoothly, and a scan with a hole in it. It draws their
 * lines of constant u and v in patches.svg. */
#include "check.h"
#include "wireframe.h"

enum { AROUND = 49, ALONG = 11, SCANNED = 1200 };

static const double pi = 3.14159265358979323846;

/* Rows of a pipe whose axis is x, from `start` to half its length further on. */
static void pipe_rows(double start, double *points) {
    for (int k = 0; k < AROUND * ALONG; k++) {
        double angle = 2 * pi * (k / ALONG) / (AROUND - 1), along = start + 0.5 * (k % ALONG) / (ALONG - 1);
        double radius = 50 + 10 * sin(3 * along) + 4 * cos(3 * angle);
        points[3 * k] = 200 * along;
        points[3 * k + 1] = radius * cos(angle);
        points[3 * k + 2] = radius * sin(angle);
    }
}

/* Noisy points of a shell in no order, with none near its middle. Gives their number. */
static size_t scan(double *points) {
    size_t n = 0;
    for (int k = 0; k < SCANNED; k++) {
        double u = fmod(k * 0.7548776662, 1), v = fmod(k * 0.5698402910, 1), radius = 50 + 5 * sin(3 * v);
        if (hypot(u - 0.5, v - 0.5) < 0.25) continue;
        points[3 * n] = 310 + 120 * v;
        points[3 * n + 1] = -radius * sin(3 * u - 0.45);
        points[3 * n + 2] = radius * cos(3 * u - 0.45) + 0.03 * noise(k);
        n++;
    }
    return n;
}

static void expect_within(const char *name, const shinai_surface *surface, double tolerance) {
    shinai_report report = {0};
    report.size = sizeof report;
    check(shinai_surface_report(surface, &report));
    printf("%s: %zu control points, within %.3f\n", name, shinai_surface_coefficient_count(surface),
           report.largest_deviation);
    expect(report.largest_deviation <= tolerance, "every point is within the tolerance");
}

int main(void) {
    static double points[3 * SCANNED], xy[SCANNED][2];
    shinai_surface *first, *second, *shell;
    shinai_curve *joint;
    shinai_patch_options options = {0};
    options.size = sizeof options;
    options.u_periodic = 1;
    pipe_rows(0, points);
    check(shinai_surface_fit_to_tolerance(AROUND, ALONG, points, 3, 0.05, &options, &first));
    expect_within("first piece", first, 0.05);

    check(shinai_surface_section(first, SHINAI_AXIS_Y, 1, &joint));
    options.v_start_edge = joint;
    options.v_start_neighbour = first;
    pipe_rows(0.5, points);
    check(shinai_surface_fit_to_tolerance(AROUND, ALONG, points, 3, 0.05, &options, &second));
    expect_within("second piece", second, 0.05);
    expect_near("the joint", shinai_surface_value(second, 0.3, 0), shinai_surface_value(first, 0.3, 1), 1e-11);

    size_t n = scan(points);
    check(shinai_surface_fit_cloud(n, points, 3, 0.06, NULL, &shell));
    expect_within("scan", shell, 0.06);

    plot figure;
    plot_open(&figure, "patches.svg", 900);
    plot_panel(&figure, "A pipe from two grids, and a shell from a scan with a hole", NULL, NULL, 360);
    plot_equal_aspect(&figure);
    for (size_t k = 0; k < n; k++) plot_project(&points[3 * k], xy[k]);
    plot_points(&figure, n, &xy[0][0], &xy[0][1], 2, PLOT_GREY, NULL);
    plot_wireframe(&figure, first, 24, 3, PLOT_BLUE);
    plot_wireframe(&figure, second, 24, 3, PLOT_RED);
    plot_wireframe(&figure, shell, 8, 8, PLOT_GREEN);
    expect(plot_close(&figure), "the plot is written");

    shinai_curve_free(joint);
    shinai_surface_free(first);
    shinai_surface_free(second);
    shinai_surface_free(shell);
    return 0;
}
