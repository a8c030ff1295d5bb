/* Smooths a digitised outline in two pieces that still join with the same point and tangent. */
#include "check.h"

enum { PIECE = 61, N = 2 * PIECE - 1 };

static const double tolerance = 0.04;

/* The distance along the polygon through n points. */
static void chord_lengths(size_t n, const double *points, double *t) {
    t[0] = 0;
    for (size_t i = 1; i < n; i++)
        t[i] = t[i - 1] + hypot(points[2 * i] - points[2 * i - 2], points[2 * i + 1] - points[2 * i - 1]);
}

int main(void) {
    /* The upper half of a cam, with digitising errors of up to 0.025 in each coordinate. */
    double points[2 * N], t[N];
    for (int i = 0; i < N; i++) {
        double angle = 3.141592653589793 * i / (N - 1), radius = 5 + cos(angle) + 0.4 * cos(3 * angle);
        points[2 * i] = radius * cos(angle) + 0.05 * noise(2 * i);
        points[2 * i + 1] = radius * sin(angle) + 0.05 * noise(2 * i + 1);
    }
    /* One parameter runs along both pieces, so that equal slopes are equal tangent vectors. */
    chord_lengths(N, points, t);

    /* Smoothing the whole outline says where the joint is and which way it points. */
    const double joint = t[PIECE - 1];
    double point[2], tangent[2];
    shinai_curve *whole, *pieces[2];
    check(shinai_smooth_auto(N, 2, t, points, NULL, NULL, &whole));
    check(shinai_curve_eval(whole, 1, &joint, 0, point));
    check(shinai_curve_eval(whole, 1, &joint, 1, tangent));
    shinai_curve_free(whole);

    /* Each piece then gets its own lambda, and is pinned and clamped at the joint. */
    const shinai_smooth_options options[2] = {
        {.size = sizeof *options, .end_value = point, .end_slope = tangent},
        {.size = sizeof *options, .start_value = point, .start_slope = tangent},
    };
    double at_joint[2][4];
    for (int k = 0; k < 2; k++) {
        int first = k * (PIECE - 1);
        check(shinai_smooth_to_tolerance(PIECE, 2, t + first, points + 2 * first, NULL, tolerance, &options[k],
                                         &pieces[k]));
        check(shinai_curve_eval(pieces[k], 1, &joint, 0, at_joint[k]));
        check(shinai_curve_eval(pieces[k], 1, &joint, 1, at_joint[k] + 2));

        double smoothed[2 * PIECE], farthest = 0;
        check(shinai_curve_eval(pieces[k], PIECE, t + first, 0, smoothed));
        for (int i = 0; i < PIECE; i++) {
            const double *given = points + 2 * (first + i);
            farthest = fmax(farthest, hypot(smoothed[2 * i] - given[0], smoothed[2 * i + 1] - given[1]));
        }
        expect(farthest <= tolerance, "every point is within the tolerance");
        expect_near("largest deviation", farthest, tolerance, 1e-3 * tolerance);
        shinai_curve_free(pieces[k]);
    }

    const char *names[] = {"x at the joint", "y at the joint", "dx/dt at the joint", "dy/dt at the joint"};
    for (int i = 0; i < 4; i++) expect_near(names[i], at_joint[1][i], at_joint[0][i], 1e-12);
    return 0;
}
