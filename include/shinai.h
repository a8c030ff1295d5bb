/*
 * Shinai: splines for interpolation, smoothing and fitting. MIT OR Apache-2.0.
 *
 * Status     0 is done; positive, a usable result that falls short; negative, no result, and
 *            *out is NULL. shinai_last_error() names the cause.
 * Handles    Curves, surfaces and tables never change, and any number of threads may read one.
 * Points     y[i*dim + d] is coordinate d of point i. x may come in any order; x == NULL means a
 *            parametric curve on [0, 1]. A grid is z[i*ny + j].
 * sigma      A standard error: a residual counts as (r/sigma)^2. NULL means all 1 unless stated,
 *            and an infinite sigma leaves its point out.
 * degree     The degree, never the order: 3 is cubic.
 * knots      Interior knots only. A knot_vector has the end knots too.
 * Ends       "Start" is the least x. A slope is a first derivative, by the parameter if x is NULL.
 * Axes       A surface's variables are x and y. Those of a patch in space are also called u and v.
 * Options    Zero the struct and set its size. Zero in a field is its default; NULL is all defaults.
 * Lists      A function that lists takes (capacity, array, count). *count gets the number of items,
 *            unless count is NULL. Pass 0 and NULL to ask for the count alone. If capacity is too
 *            small, the status is SHINAI_ERROR_BUFFER_TOO_SMALL and the array is untouched.
 * The host   No call prints, aborts or starts a thread; only a fault in the library that coincides
 *            with a lack of memory can end the process. No call traps, or changes the floating-point
 *            mode or flags, except the one-point functions: see shinai_curve_value.
 */

#ifndef SHINAI_H
#define SHINAI_H

/* Written by `make bindings` from src/capi. Do not edit. */

#include <stddef.h>
#include <stdint.h>

/**
 * The header's major version. A program built against one release works with every later one.
 */
#define SHINAI_VERSION_MAJOR 1

/**
 * The header's minor version, which rises when something is added.
 */
#define SHINAI_VERSION_MINOR 2

/**
 * The header's patch level.
 */
#define SHINAI_VERSION_PATCH 0

/**
 * The header's version as one number: 10000 major + 100 minor + patch.
 */
#define SHINAI_VERSION_COMBINED 10200

/**
 * The highest degree.
 */
#define SHINAI_MAX_DEGREE 63

/**
 * Outside the domain: the method's own rule. That is to wrap if the spline is periodic, to
 * continue as a line if its ends are natural, and otherwise to extend the end piece.
 */
#define SHINAI_EXTRAPOLATE_DEFAULT 0

/**
 * Outside the domain: the end piece continues.
 */
#define SHINAI_EXTRAPOLATE_EXTEND 1

/**
 * Outside the domain: the tangent line at the end continues.
 */
#define SHINAI_EXTRAPOLATE_LINEAR 2

/**
 * Outside the domain: the end value is held.
 */
#define SHINAI_EXTRAPOLATE_HOLD 3

/**
 * Outside the domain: the value is zero.
 */
#define SHINAI_EXTRAPOLATE_ZERO 4

/**
 * Outside the domain: the call returns SHINAI_ERROR_OUT_OF_DOMAIN and writes nothing.
 */
#define SHINAI_EXTRAPOLATE_ERROR 5

/**
 * Outside the domain: the domain repeats.
 */
#define SHINAI_EXTRAPOLATE_WRAP 6

/**
 * When x is NULL, the parameter advances by the distance between points.
 */
#define SHINAI_PARAMETERS_CHORD_LENGTH 0

/**
 * When x is NULL, the parameter advances by the square root of the distance between points.
 */
#define SHINAI_PARAMETERS_CENTRIPETAL 1

/**
 * When x is NULL, the parameter advances by equal steps.
 */
#define SHINAI_PARAMETERS_UNIFORM 2

/**
 * An extremum that the curve falls to.
 */
#define SHINAI_MINIMUM -1

/**
 * An extremum that the curve rises to.
 */
#define SHINAI_MAXIMUM 1

/**
 * Type III, for degree 2m - 1: no condition; the m - 1 sites next to the end are not knots.
 * It is the only end for an even degree, whose knots lie midway between the sites.
 */
#define SHINAI_END_NOT_A_KNOT 0

/**
 * Type I: derivatives 1 to m - 1 are given. For a cubic, the slope.
 */
#define SHINAI_END_CLAMPED 1

/**
 * Type II: derivatives m to 2m - 2 are given. For a cubic, the second derivative.
 */
#define SHINAI_END_HIGH_DERIVATIVES 2

/**
 * Type II': derivatives m to 2m - 2 are zero.
 */
#define SHINAI_END_NATURAL 3

/**
 * The slopes of Fritsch and Butland, as in PCHIP. Each piece is monotone.
 */
#define SHINAI_SLOPES_PCHIP 0

/**
 * Steffen's slopes. Each piece is monotone, and an end takes the slope of its chord.
 */
#define SHINAI_SLOPES_STEFFEN 1

/**
 * Akima's slopes. They follow straight runs, and may overshoot.
 */
#define SHINAI_SLOPES_AKIMA 2

/**
 * Modified Akima slopes. They also keep every run of three equal values flat.
 */
#define SHINAI_SLOPES_MAKIMA 3

/**
 * The curve never falls. A fit's `shape` is a sum of these constants.
 */
#define SHINAI_SHAPE_INCREASING 1

/**
 * The curve never rises.
 */
#define SHINAI_SHAPE_DECREASING 2

/**
 * The curve's slope never falls.
 */
#define SHINAI_SHAPE_CONVEX 4

/**
 * The curve's slope never rises.
 */
#define SHINAI_SHAPE_CONCAVE 8

/**
 * The curve is never below 0.
 */
#define SHINAI_SHAPE_NONNEGATIVE 16

/**
 * Tensions are used as given.
 */
#define SHINAI_KEEP_NOTHING 0

/**
 * Tensions are raised until the curve rises or falls where the data do, except on the spans
 * beside a turning point of the data.
 */
#define SHINAI_KEEP_MONOTONICITY 1

/**
 * Tensions are raised until f'' has, at each site, the sign of the data's second difference.
 */
#define SHINAI_KEEP_CONVEXITY 2

/**
 * Tensions are raised until the curve keeps both monotonicity and convexity.
 */
#define SHINAI_KEEP_SHAPE 3

/**
 * A surface's first variable, whose index runs slowest in grids and coefficients.
 */
#define SHINAI_AXIS_X 0

/**
 * A surface's second variable.
 */
#define SHINAI_AXIS_Y 1

/**
 * Insertion scores a span by Hatano's rule: for each row of the grid within it, the square of
 * the sum of residual / sigma, over the row's length. Those sums can cancel, so a step that gains
 * no more than noise would is taken by SHINAI_SCORE_SQUARES instead.
 */
#define SHINAI_SCORE_SIGNED_SUMS 0

/**
 * Insertion scores a span by its sum of (residual / sigma)^2.
 */
#define SHINAI_SCORE_SQUARES 1

/**
 * The most axes of a table.
 */
#define SHINAI_MAX_RANK 16

/**
 * A curve. It never changes, so any number of threads may read one at once.
 * Free it with `shinai_curve_free`.
 */
typedef struct shinai_curve shinai_curve;

/**
 * A surface. It never changes, so any number of threads may read one at once.
 * Free it with `shinai_surface_free`.
 */
typedef struct shinai_surface shinai_surface;

/**
 * A spline in any number of variables. It never changes, so any number of threads may read one
 * at once. Free it with `shinai_table_free`.
 */
typedef struct shinai_table shinai_table;

/**
 * What a call did: 0, done; positive, a usable result that falls short; negative, no result.
 * `shinai_last_error` explains any status but 0.
 */
typedef int32_t shinai_status;

/**
 * What a method found out. Set `size` to `sizeof(shinai_report)` before asking for one.
 * A field that does not apply to the method is 0.
 */
typedef struct shinai_report {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * N, the observations that counted.
     */
    size_t points;
    /**
     * c, the free coefficients of each coordinate.
     */
    size_t coefficients;
    /**
     * The steps of the method's search.
     */
    size_t iterations;
    /**
     * The coefficients that the data left open and a faint penalty filled in.
     */
    size_t undetermined;
    /**
     * The sum of (residual / sigma)^2.
     */
    double residual_sum;
    /**
     * The residual sum over N less the degrees of freedom.
     */
    double variance;
    /**
     * Akaike's criterion, N ln(residual_sum) + 2c.
     */
    double aic;
    /**
     * The largest distance of a point from the result, not divided by sigma.
     */
    double largest_deviation;
    /**
     * The standard error estimated from the data, where the method estimates it.
     */
    double noise;
    /**
     * The weight of the roughness penalty; infinite for the limit curve.
     */
    double lambda;
    /**
     * De Boor's smoothing parameter, 1 / (1 + lambda).
     */
    double p;
    /**
     * The trace of the map from the data to the fitted values.
     */
    double degrees_of_freedom;
    /**
     * The generalised cross-validation score.
     */
    double gcv;
    /**
     * The bending energy.
     */
    double energy;
    /**
     * The bending energy of the cubic spline through the same points.
     */
    double cubic_energy;
    /**
     * The stretch of x under which a minimum-energy spline was solved.
     */
    double scale;
    /**
     * The cost per unit length added to keep a minimum-energy curve finite.
     */
    double length_cost;
    /**
     * The degrees of freedom that cross-validation asked for, if the likelihood overruled it.
     */
    double overruled_degrees_of_freedom;
} shinai_report;

/**
 * The options of interpolation. "Start" is the least x, and "end" the greatest.
 */
typedef struct shinai_interpolate_options {
    /**
     * The size of this struct.
     */
    size_t size;
    /**
     * A SHINAI_EXTRAPOLATE_ constant.
     */
    int32_t extrapolation;
    /**
     * A SHINAI_PARAMETERS_ constant, for when x is NULL.
     */
    int32_t parameterization;
    /**
     * A SHINAI_END_ constant for the start.
     */
    int32_t start_type;
    /**
     * A SHINAI_END_ constant for the end.
     */
    int32_t end_type;
    /**
     * The number of `start_derivatives`: m - 1 if the type takes any.
     */
    size_t start_derivative_count;
    /**
     * The derivatives at the start, lowest first, `dim` values each.
     */
    const double *start_derivatives;
    /**
     * The number of `end_derivatives`: m - 1 if the type takes any.
     */
    size_t end_derivative_count;
    /**
     * The derivatives at the end, lowest first, `dim` values each.
     */
    const double *end_derivatives;
    /**
     * The number of `knots`: that of all the conditions less `degree + 1`, or, if periodic, that
     * of the distinct sites less 1.
     */
    size_t knot_count;
    /**
     * Interior knots to use. By default the sites and the ends decide them.
     */
    const double *knots;
} shinai_interpolate_options;

/**
 * The options of `shinai_interpolate_local`.
 */
typedef struct shinai_local_options {
    /**
     * The size of this struct.
     */
    size_t size;
    /**
     * A SHINAI_EXTRAPOLATE_ constant.
     */
    int32_t extrapolation;
    /**
     * A SHINAI_PARAMETERS_ constant, for when x is NULL.
     */
    int32_t parameterization;
    /**
     * 1 for a periodic curve whose sites span one period, or for a closed curve if x is NULL.
     */
    int32_t periodic;
    /**
     * Must be 0.
     */
    int32_t reserved;
    /**
     * If not 0, the curve is periodic with this period.
     */
    double period;
} shinai_local_options;

/**
 * Called on the caller's thread during a long search, with the share done (0 to 1) and the
 * options' `progress_context`. Return 0 to go on. Anything else ends the search, which then
 * returns its best result so far with SHINAI_CANCELLED. It must not throw or jump out.
 */
typedef int (*shinai_progress)(double done, void *context);

/**
 * The options of `shinai_smooth` and its variants. Zero in a field is its default.
 * With x NULL, slopes are derivatives in the parameter, which runs from 0 to 1.
 */
typedef struct shinai_smooth_options {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * The first derivative at the first site, `dim` values. NULL leaves it free; a cubic then
     * has f'' = 0. Degree 1 takes none.
     */
    const double *start_slope;
    /**
     * The same at the last site.
     */
    const double *end_slope;
    /**
     * The value at the first site, `dim` values. With NULL it is smoothed like the rest.
     */
    const double *start_value;
    /**
     * The same at the last site.
     */
    const double *end_value;
    /**
     * The period, which implies `periodic`. Sites beyond the first period are folded into it.
     */
    double period;
    /**
     * 1 for a periodic curve, or a closed one if x is NULL. Without `period`, the last site is
     * one period after the first; both observations count, and they need not agree.
     */
    int32_t periodic;
    /**
     * A SHINAI_PARAMETERS_ constant, for when x is NULL.
     */
    int32_t parameterization;
    /**
     * A SHINAI_EXTRAPOLATE_ constant. By default a periodic curve wraps, one with a given slope
     * extends its end pieces, and any other continues as a line.
     */
    int32_t extrapolation;
    /**
     * Must be 0.
     */
    int32_t reserved;
    /**
     * Called between the sweeps of the search for lambda, or NULL.
     */
    shinai_progress progress;
    /**
     * Passed to `progress`.
     */
    void *progress_context;
    /**
     * An odd degree 2m - 1, up to 31; the default is 3. The roughness is the integral of the square
     * of the m-th derivative. Take 5 for the second derivative of noisy data. With free ends it
     * needs m distinct sites, and tends to the polynomial of degree m - 1.
     */
    int32_t degree;
    /**
     * 1 finds outliers and leaves them out, which needs x; `shinai_curve_robust_weights` says
     * which. `shinai_smooth` and `shinai_smooth_to_tolerance` refuse it.
     */
    int32_t robust;
} shinai_smooth_options;

/**
 * A function that the caller computes: it writes its `values` at x, and gets the `context` that
 * came with it. It is called on the caller's thread, at any x of the domain and in any order.
 * Return 0 to go on. Anything else ends the call with SHINAI_ERROR_BAD_VALUE. It must not throw
 * or jump out.
 */
typedef int (*shinai_function)(double x, double *values, void *context);

/**
 * The options of the `shinai_fit` functions. Zero the struct, then set `size`.
 */
typedef struct shinai_fit_options {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * 1 for a periodic curve, whose x spans one period, or a closed one if x is NULL.
     */
    int32_t periodic;
    /**
     * When x is NULL: a SHINAI_PARAMETERS_ constant.
     */
    int32_t parameterization;
    /**
     * A SHINAI_EXTRAPOLATE_ constant.
     */
    int32_t extrapolation;
    /**
     * For `shinai_fit_to_tolerance`: 1 lets the curve miss its first and last points, within
     * the tolerance.
     */
    int32_t free_ends;
    /**
     * The period, if x does not span exactly one. It implies `periodic`.
     */
    double period;
    /**
     * The curve's value at its start, `dim` numbers; NULL leaves it free.
     */
    const double *start_value;
    /**
     * In place of `start_slope`, for when x is NULL and only the direction is known.
     * `shinai_fit_to_tolerance` chooses the speed, which is positive; the least-squares fits take
     * the length of the polygon through y. With x given the two are the same.
     */
    const double *start_tangent;
    /**
     * As `start_value`, at the end.
     */
    const double *end_value;
    /**
     * As `start_tangent`, at the end.
     */
    const double *end_tangent;
    /**
     * The number of `knots`.
     */
    size_t knot_count;
    /**
     * The interior knots that a search starts from. Only insertion keeps them as they are.
     */
    const double *knots;
    /**
     * The most interior knots that a search may use; 0 for no limit.
     */
    size_t max_knots;
    /**
     * The number of `phi`, at most 10; 0 for the default.
     */
    size_t phi_count;
    /**
     * For insertion: `phi[i]` is the least share of points within i + 1 sigma of the curve, and
     * shares not given are 1. The default is 0.68, 0.95, 0.99, and from 1000 points up it allows
     * for chance.
     */
    const double *phi;
    /**
     * For insertion: once the variance is below this, the knots also move after each insertion.
     */
    double move_below;
    /**
     * The number of `corners`.
     */
    size_t corner_count;
    /**
     * For `shinai_fit_to_tolerance`: the indices, from 0, of points that the curve passes through
     * and at which it may have a corner.
     */
    const size_t *corners;
    /**
     * Told of a search's progress, and may cancel it; or NULL.
     */
    shinai_progress progress;
    /**
     * Passed to `progress`.
     */
    void *progress_context;
    /**
     * The curve's first derivative at its start, `dim` numbers; NULL leaves it free.
     */
    const double *start_slope;
    /**
     * As `start_slope`, at the end.
     */
    const double *end_slope;
    /**
     * For `shinai_fit` with `sigma`: 1 lets the sum of (residual / sigma)^2 exceed the number of
     * points by three of its standard deviations, as that of the noise itself can.
     */
    int32_t allow_chance;
    /**
     * For `shinai_fit_to_tolerance`: 1 holds the tolerance along the sides of the points' polygon
     * too, so that long straight sides stay straight.
     */
    int32_t follow_polygon;
    /**
     * In radians, or 0. For `shinai_fit_to_tolerance` when x is NULL: a point at which the polygon
     * turns by more is a corner. For an approximation: a kink that turns by less is rounded.
     */
    double corner_angle;
    /**
     * For `shinai_fit` and `shinai_fit_with_knots`: a sum of SHINAI_SHAPE_ constants, which then
     * hold of each coordinate on the whole domain. By default the curve continues beyond that as a
     * line, or holds its end values if it is nonnegative or has a bound.
     */
    int32_t shape;
    /**
     * For the same two: 1 finds outliers and leaves them out, which needs x.
     * `shinai_curve_robust_weights` says which.
     */
    int32_t robust;
    /**
     * For the same two: the curve's least value, `dim` numbers. NULL or minus infinity for none.
     */
    const double *lower_bound;
    /**
     * Its greatest value, `dim` numbers. NULL or infinity for none.
     */
    const double *upper_bound;
} shinai_fit_options;

/**
 * The options of a spline under tension. "Start" is the least x, and "end" the greatest.
 */
typedef struct shinai_tension_options {
    /**
     * The size of this struct.
     */
    size_t size;
    /**
     * A SHINAI_KEEP_ constant. Each span gets the least tension, not below the given one, that
     * keeps that feature of the data in every coordinate.
     */
    int32_t keep;
    /**
     * 1 for a periodic curve, or a closed one if x is NULL. Without `period`, the last site is
     * one period after the first and has the same value.
     */
    int32_t periodic;
    /**
     * A SHINAI_PARAMETERS_ constant, for when x is NULL.
     */
    int32_t parameterization;
    /**
     * A SHINAI_EXTRAPOLATE_ constant.
     */
    int32_t extrapolation;
    /**
     * The period, which implies `periodic`. The sites span at most one.
     */
    double period;
    /**
     * The slope at the start, `dim` values; NULL for f'' = 0.
     */
    const double *start_slope;
    /**
     * The slope at the end, `dim` values; NULL for f'' = 0.
     */
    const double *end_slope;
    /**
     * The number of `tensions`: that of the distinct sites, less 1 unless the curve is periodic.
     */
    size_t tension_count;
    /**
     * A tension for each span, in order of increasing x. The argument `tension` must then be 0.
     */
    const double *tensions;
} shinai_tension_options;

/**
 * The options of an L-spline whose pieces have 2m terms. Derivatives come lowest first, `dim`
 * values each.
 */
typedef struct shinai_lspline_options {
    /**
     * The size of this struct.
     */
    size_t size;
    /**
     * 1 for a periodic curve, or a closed one if x is NULL. Without `period`, the last site is
     * one period after the first and has the same value.
     */
    int32_t periodic;
    /**
     * A SHINAI_PARAMETERS_ constant, for when x is NULL.
     */
    int32_t parameterization;
    /**
     * A SHINAI_EXTRAPOLATE_ constant.
     */
    int32_t extrapolation;
    /**
     * Must be 0.
     */
    int32_t reserved;
    /**
     * The period, which implies `periodic`. The sites span at most one.
     */
    double period;
    /**
     * For Hermite data, `n` counts from 1 to m: site i has a value and `counts[i] - 1`
     * derivatives, and `y` holds them site by site, the value first. NULL means all 1.
     */
    const size_t *counts;
    /**
     * The number of `start_derivatives`: m - k, where k is the count of the first site.
     */
    size_t start_derivative_count;
    /**
     * Derivatives k to m - 1 at the least x; NULL for a natural end.
     */
    const double *start_derivatives;
    /**
     * The number of `end_derivatives`: m - k, where k is the count of the last site.
     */
    size_t end_derivative_count;
    /**
     * Derivatives k to m - 1 at the greatest x; NULL for a natural end.
     */
    const double *end_derivatives;
} shinai_lspline_options;

/**
 * The options of an L-spline with varying coefficients. All but `accuracy` are as in
 * `shinai_lspline_options`.
 */
typedef struct shinai_varying_options {
    /**
     * The size of this struct.
     */
    size_t size;
    /**
     * 1 for a periodic curve, or a closed one if x is NULL.
     */
    int32_t periodic;
    /**
     * A SHINAI_PARAMETERS_ constant, for when x is NULL.
     */
    int32_t parameterization;
    /**
     * A SHINAI_EXTRAPOLATE_ constant.
     */
    int32_t extrapolation;
    /**
     * Must be 0.
     */
    int32_t reserved;
    /**
     * The period, which implies `periodic`.
     */
    double period;
    /**
     * For Hermite data, `n` counts from 1 to m; NULL means all 1.
     */
    const size_t *counts;
    /**
     * The number of `start_derivatives`.
     */
    size_t start_derivative_count;
    /**
     * The further derivatives, up to m - 1, at the least x; NULL for a natural end.
     */
    const double *start_derivatives;
    /**
     * The number of `end_derivatives`.
     */
    size_t end_derivative_count;
    /**
     * The further derivatives, up to m - 1, at the greatest x; NULL for a natural end.
     */
    const double *end_derivatives;
    /**
     * The distance allowed from the exact L-spline, as a share of the range of y; below 1. The
     * default is 1e-8.
     */
    double accuracy;
} shinai_varying_options;

/**
 * The options of `shinai_curve_to_bspline`.
 */
typedef struct shinai_conversion_options {
    /**
     * The size of this struct.
     */
    size_t size;
    /**
     * The degree, from 1 to 9. The default is 3; a tight tolerance needs far fewer knots at 5.
     */
    int32_t degree;
    /**
     * Must be 0.
     */
    int32_t reserved;
    /**
     * Refinement stops short of more interior knots than this, with SHINAI_LIMIT_REACHED. The
     * curve's breaks are always knots. The default is 16 times those and a million more,
     * and the call gives up early if it sees that the tolerance cannot be met.
     */
    size_t max_knots;
} shinai_conversion_options;

/**
 * The options of `shinai_interpolate_nonlinear`.
 */
typedef struct shinai_nonlinear_options {
    /**
     * The size of this struct.
     */
    size_t size;
    /**
     * A SHINAI_EXTRAPOLATE_ constant. By default a curve with free ends continues as a line.
     */
    int32_t extrapolation;
    /**
     * Must be 0.
     */
    int32_t reserved;
    /**
     * The relative error allowed in the energy, from 1e-12 to below 1. The default is 1e-6.
     */
    double accuracy;
    /**
     * The slope at the least x; NULL leaves that end free.
     */
    const double *start_slope;
    /**
     * The slope at the greatest x; NULL leaves that end free.
     */
    const double *end_slope;
    /**
     * Called before each step; NULL for none.
     */
    shinai_progress progress;
    /**
     * Passed to `progress`.
     */
    void *progress_context;
} shinai_nonlinear_options;

/**
 * The options of `shinai_interpolate_nonlinear_plane`.
 */
typedef struct shinai_nonlinear_plane_options {
    /**
     * The size of this struct.
     */
    size_t size;
    /**
     * A SHINAI_EXTRAPOLATE_ constant. By default a closed curve wraps, and one with free ends
     * continues as a line.
     */
    int32_t extrapolation;
    /**
     * 1 for a closed curve, whether or not the first point is repeated.
     */
    int32_t periodic;
    /**
     * The relative error allowed in the energy, from 1e-12 to below 1. The default is 1e-6.
     */
    double accuracy;
    /**
     * The direction of travel at the first point, 2 values of any length; NULL leaves it free.
     */
    const double *start_direction;
    /**
     * The direction of travel at the last point, 2 values of any length; NULL leaves it free.
     */
    const double *end_direction;
    /**
     * Called before each step; NULL for none.
     */
    shinai_progress progress;
    /**
     * Passed to `progress`.
     */
    void *progress_context;
} shinai_nonlinear_plane_options;

/**
 * The options of `shinai_surface_interpolate`. Zero the struct, then set `size`. An end of a
 * direction of degree 2m - 1 whose type takes derivatives has m - 1 of them, lowest first, each
 * with `dim` values for every site of the other direction.
 */
typedef struct shinai_surface_interpolate_options {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * The coordinates of a value; 0 for 1.
     */
    size_t dim;
    /**
     * The degree in y; 0 for that in x.
     */
    int32_t y_degree;
    /**
     * Must be 0.
     */
    int32_t reserved;
    /**
     * A SHINAI_EXTRAPOLATE_ constant for x.
     */
    int32_t x_extrapolation;
    /**
     * A SHINAI_EXTRAPOLATE_ constant for y.
     */
    int32_t y_extrapolation;
    /**
     * A SHINAI_END_ constant for the edge of least x.
     */
    int32_t x_start_type;
    /**
     * A SHINAI_END_ constant for the edge of greatest x.
     */
    int32_t x_end_type;
    /**
     * A SHINAI_END_ constant for the edge of least y.
     */
    int32_t y_start_type;
    /**
     * A SHINAI_END_ constant for the edge of greatest y.
     */
    int32_t y_end_type;
    /**
     * Derivative r in x, at the least x and `y[j]`: `x_start_derivatives[(r*ny + j)*dim + d]`.
     */
    const double *x_start_derivatives;
    /**
     * As `x_start_derivatives`, at the greatest x.
     */
    const double *x_end_derivatives;
    /**
     * Derivative s in y, at `x[i]` and the least y: `y_start_derivatives[(s*nx + i)*dim + d]`.
     */
    const double *y_start_derivatives;
    /**
     * As `y_start_derivatives`, at the greatest y.
     */
    const double *y_end_derivatives;
    /**
     * Where two edges with derivatives meet, the mixed ones: for each of the corners (least x,
     * least y), (least x, greatest y), (greatest x, least y) and (greatest x, greatest y), for
     * each r, for each s, `dim` values. For a bicubic with clamped ends these are the four
     * twists. With NULL they are estimated from the derivatives in x.
     */
    const double *corner_derivatives;
    /**
     * Not 0 to make the surface periodic in x, as in `shinai_interpolate_periodic`.
     */
    double x_period;
    /**
     * As `x_period`, in y.
     */
    double y_period;
    /**
     * The number of `x_knots`, as in `shinai_interpolate_options`.
     */
    size_t x_knot_count;
    /**
     * Interior knots in x to use. By default the sites and the ends decide them.
     */
    const double *x_knots;
    /**
     * The number of `y_knots`.
     */
    size_t y_knot_count;
    /**
     * As `x_knots`, in y.
     */
    const double *y_knots;
    /**
     * `mask[i*ny + j]` is not 0 for each cell to leave out; or NULL. The surface is filled in
     * smoothly there, with the status SHINAI_REGULARIZED. It still passes through every other cell.
     */
    const uint8_t *mask;
} shinai_surface_interpolate_options;

/**
 * The options of the `shinai_surface_fit` functions. Zero the struct, then set `size`.
 * On a grid, a cell's standard error is `sigma` times all the factors that are given here, and
 * an infinite factor leaves the cell out.
 */
typedef struct shinai_surface_options {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * The coordinates of a value; 0 for 1. A residual is then a Euclidean distance.
     */
    size_t dim;
    /**
     * The degree in y; 0 for that in x.
     */
    int32_t y_degree;
    /**
     * For insertion: a SHINAI_SCORE_ constant.
     */
    int32_t span_score;
    /**
     * A SHINAI_EXTRAPOLATE_ constant for x.
     */
    int32_t x_extrapolation;
    /**
     * A SHINAI_EXTRAPOLATE_ constant for y.
     */
    int32_t y_extrapolation;
    /**
     * On a grid: a factor of the standard error for each `x[i]`; or NULL.
     */
    const double *x_sigma;
    /**
     * On a grid: a factor of the standard error for each `y[j]`; or NULL.
     */
    const double *y_sigma;
    /**
     * On a grid: a factor for each cell, `cell_sigma[i*ny + j]`; or NULL. With it, or with masked
     * cells, a grid is solved as scattered points are, which is slower.
     */
    const double *cell_sigma;
    /**
     * Not 0 for each cell or point to leave out, whatever its value; or NULL.
     */
    const uint8_t *mask;
    /**
     * The start and the end of x, then those of y, which must hold every point; or NULL for the
     * least rectangle that does.
     */
    const double *domain;
    /**
     * The number of `x_knots`.
     */
    size_t x_knot_count;
    /**
     * The interior knots in x that a search starts from, or that stand in for NULL `x_lines`.
     */
    const double *x_knots;
    /**
     * The number of `y_knots`.
     */
    size_t y_knot_count;
    /**
     * As `x_knots`, in y.
     */
    const double *y_knots;
    /**
     * The greatest `shinai_surface_parameter_count` that a search may reach; 0 for no limit.
     */
    size_t max_parameters;
    /**
     * For insertion: the number of `phi`, at most 10; 0 for the default.
     */
    size_t phi_count;
    /**
     * For insertion: as in `shinai_fit_options`.
     */
    const double *phi;
    /**
     * For insertion: once the variance is below this, the knots also move after each insertion.
     */
    double move_below;
    /**
     * Told of a search's progress, and may cancel it; or NULL.
     */
    shinai_progress progress;
    /**
     * Passed to `progress`.
     */
    void *progress_context;
    /**
     * 1 for a surface that is periodic in x, whose sites, or whose `domain`, span exactly one
     * period. Curved knot lines cannot be periodic.
     */
    int32_t x_periodic;
    /**
     * As `x_periodic`, in y.
     */
    int32_t y_periodic;
    /**
     * Not 0 for a surface with this period in x, from the least site or the start of `domain`.
     * Other sites are folded into it, also from outside `domain`. A periodic direction has a fixed
     * knot at its start, and by default wraps outside.
     */
    double x_period;
    /**
     * As `x_period`, in y.
     */
    double y_period;
} shinai_surface_options;

/**
 * The options of `shinai_surface_fit_scattered_dierckx`. Zero the struct, then set `size`.
 */
typedef struct shinai_scattered_dierckx_options {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * The degree in y; 0 for the same as in x.
     */
    int32_t y_degree;
    /**
     * 1 returns the least-squares spline on the knots that `s` calls for, without smoothing it.
     */
    int32_t least_squares;
    /**
     * Outside the domain of x: a SHINAI_EXTRAPOLATE_ constant.
     */
    int32_t x_extrapolation;
    /**
     * As `x_extrapolation`, for y.
     */
    int32_t y_extrapolation;
    /**
     * The start and the end of x, then those of y, which must hold every point; or NULL for the
     * least rectangle that does.
     */
    const double *domain;
    /**
     * The most interior knots in x; 0 for 100.
     */
    size_t x_max_knots;
    /**
     * As `x_max_knots`, in y.
     */
    size_t y_max_knots;
    /**
     * Told of each knot, and may cancel the search; or NULL.
     */
    shinai_progress progress;
    /**
     * Passed to `progress`.
     */
    void *progress_context;
} shinai_scattered_dierckx_options;

/**
 * The options of `shinai_surface_fit_sphere`. Zero the struct, then set `size`.
 */
typedef struct shinai_sphere_options {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * 1 returns the least-squares spline on the knots that `s` calls for, without smoothing it.
     */
    int32_t least_squares;
    /**
     * Must be 0.
     */
    int32_t reserved;
    /**
     * The most interior knots in colatitude; 0 for 100.
     */
    size_t x_max_knots;
    /**
     * As `x_max_knots`, in longitude. Below 3, the surface depends on the colatitude alone.
     */
    size_t y_max_knots;
    /**
     * Told of each knot, and may cancel the search; or NULL.
     */
    shinai_progress progress;
    /**
     * Passed to `progress`.
     */
    void *progress_context;
} shinai_sphere_options;

/**
 * The options of a patch: a surface in space, on the unit square, whose first variable is u and
 * whose second is v. Zero the struct, then set `size`.
 */
typedef struct shinai_patch_options {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * 1 for a surface that is periodic in u, and as smooth at the seam as at any knot.
     */
    int32_t u_periodic;
    /**
     * As `u_periodic`, in v.
     */
    int32_t v_periodic;
    /**
     * The degree in v; 0 for that in u.
     */
    int32_t v_degree;
    /**
     * Must be 0.
     */
    int32_t reserved;
    /**
     * The most control points, those that a closed direction repeats included; 0 for no limit.
     */
    size_t max_coefficients;
    /**
     * The curve that the edge u = 0 must be, to rounding; NULL leaves the edge free. It is a
     * polynomial B-spline in space, on any domain and in either sense.
     */
    const struct shinai_curve *u_start_edge;
    /**
     * As `u_start_edge`, at u = 1.
     */
    const struct shinai_curve *u_end_edge;
    /**
     * As `u_start_edge`, at v = 0.
     */
    const struct shinai_curve *v_start_edge;
    /**
     * As `u_start_edge`, at v = 1.
     */
    const struct shinai_curve *v_end_edge;
    /**
     * A surface on which `u_start_edge` lies, whose tangent planes the patch shares along that
     * edge; NULL leaves them free.
     */
    const struct shinai_surface *u_start_neighbour;
    /**
     * As `u_start_neighbour`, for `u_end_edge`.
     */
    const struct shinai_surface *u_end_neighbour;
    /**
     * As `u_start_neighbour`, for `v_start_edge`.
     */
    const struct shinai_surface *v_start_neighbour;
    /**
     * As `u_start_neighbour`, for `v_end_edge`.
     */
    const struct shinai_surface *v_end_neighbour;
    /**
     * Told of the search's progress, and may cancel it; or NULL.
     */
    shinai_progress progress;
    /**
     * Passed to `progress`.
     */
    void *progress_context;
} shinai_patch_options;

/**
 * The options of `shinai_table_interpolate`. Zero the struct, then set `size`. Each array has an
 * entry for each axis, or is NULL for all zeros.
 */
typedef struct shinai_table_options {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * The coordinates of a value; 0 for 1.
     */
    size_t dim;
    /**
     * 1 if the first axis runs fastest in the values and the derivatives given here, as in
     * Fortran. What the table's functions write is laid out in C's order all the same.
     */
    int32_t first_axis_fastest;
    /**
     * Must be 0.
     */
    int32_t reserved;
    /**
     * The degrees; 0 for the argument `degree`.
     */
    const int32_t *degrees;
    /**
     * SHINAI_EXTRAPOLATE_ constants.
     */
    const int32_t *extrapolations;
    /**
     * Not 0 to make an axis periodic, as in `shinai_interpolate_periodic`.
     */
    const double *periods;
    /**
     * SHINAI_END_ constants for the faces at each axis's least site.
     */
    const int32_t *start_types;
    /**
     * SHINAI_END_ constants for the faces at each axis's greatest site.
     */
    const int32_t *end_types;
    /**
     * For an axis of degree 2m - 1 whose start takes derivatives, the m - 1 of them, lowest first,
     * each laid out as the values are without that axis; NULL for any other axis. Where two such
     * faces meet, the mixed derivatives are estimated.
     */
    const double *const *start_derivatives;
    /**
     * As `start_derivatives`, at the greatest site.
     */
    const double *const *end_derivatives;
} shinai_table_options;

/**
 * A curve, or one direction of a surface, as CAD kernels take it.
 */
typedef struct shinai_kernel_form {
    /**
     * The caller sets this to the size of the struct.
     */
    size_t size;
    /**
     * The coordinates of a pole, 2 or 3. A spline of one coordinate is given as its graph.
     */
    size_t dim;
    /**
     * The poles along this direction. If it is periodic, none is repeated.
     */
    size_t pole_count;
    /**
     * The distinct knots, from the start of the domain to its end.
     */
    size_t knot_count;
    /**
     * From 1 to 25.
     */
    int32_t degree;
    /**
     * 1 if the spline wraps and closes; otherwise 0, and its ends are clamped.
     */
    int32_t is_periodic;
    /**
     * 1 if the spline has weights that differ.
     */
    int32_t is_rational;
    /**
     * Always 0.
     */
    int32_t reserved;
} shinai_kernel_form;

/**
 * The options of `shinai_fit_dierckx`. Zero the struct, then set `size`.
 */
typedef struct shinai_dierckx_options {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * 1 for a periodic curve, whose x spans one period, or a closed one if x is NULL.
     */
    int32_t periodic;
    /**
     * When x is NULL: a SHINAI_PARAMETERS_ constant.
     */
    int32_t parameterization;
    /**
     * A SHINAI_EXTRAPOLATE_ constant.
     */
    int32_t extrapolation;
    /**
     * 1 returns the least-squares spline on the knots that `s` calls for, without smoothing it.
     */
    int32_t least_squares;
    /**
     * The period, if x does not span exactly one. It implies `periodic`.
     */
    double period;
    /**
     * The most interior knots; 0 for no limit.
     */
    size_t max_knots;
    /**
     * Told of each batch of knots, and may cancel the search; or NULL.
     */
    shinai_progress progress;
    /**
     * Passed to `progress`.
     */
    void *progress_context;
} shinai_dierckx_options;

/**
 * The options of `shinai_surface_fit_dierckx`. Zero the struct, then set `size`.
 */
typedef struct shinai_surface_dierckx_options {
    /**
     * The size of this struct, set by the caller.
     */
    size_t size;
    /**
     * The degree in y; 0 for the same as in x.
     */
    int32_t y_degree;
    /**
     * 1 returns the least-squares spline on the knots that `s` calls for, without smoothing it.
     */
    int32_t least_squares;
    /**
     * Outside the domain of x: a SHINAI_EXTRAPOLATE_ constant.
     */
    int32_t x_extrapolation;
    /**
     * As `x_extrapolation`, for y.
     */
    int32_t y_extrapolation;
    /**
     * The most interior knots in x; 0 for no limit.
     */
    size_t x_max_knots;
    /**
     * As `x_max_knots`, in y.
     */
    size_t y_max_knots;
    /**
     * Told of each batch of knots, and may cancel the search; or NULL.
     */
    shinai_progress progress;
    /**
     * Passed to `progress`.
     */
    void *progress_context;
} shinai_surface_dierckx_options;

/**
 * Done.
 */
#define SHINAI_OK 0

/**
 * The target is out of reach; the result is the closest to it.
 */
#define SHINAI_TARGET_NOT_REACHED 1

/**
 * A limit on knots or iterations ended the search; the result is the best so far.
 */
#define SHINAI_LIMIT_REACHED 2

/**
 * The data had to be scaled before a solution existed; the report gives the scale.
 */
#define SHINAI_SCALED 3

/**
 * The progress callback ended the search; the result is the best so far.
 */
#define SHINAI_CANCELLED 4

/**
 * The result is that of a simpler method, which the message names.
 */
#define SHINAI_FALLBACK 5

/**
 * A small penalty settled what the data left open.
 */
#define SHINAI_REGULARIZED 6

/**
 * A required pointer is NULL.
 */
#define SHINAI_ERROR_NULL_POINTER -1

/**
 * A count, a dimension or a struct's size is zero, inconsistent or beyond the limits.
 */
#define SHINAI_ERROR_BAD_SIZE -2

/**
 * The degree is out of range, or does not suit the request.
 */
#define SHINAI_ERROR_BAD_DEGREE -3

/**
 * A number is NaN or infinite.
 */
#define SHINAI_ERROR_NOT_FINITE -4

/**
 * A finite argument is out of range.
 */
#define SHINAI_ERROR_BAD_VALUE -5

/**
 * An option is unknown or conflicts with another.
 */
#define SHINAI_ERROR_BAD_OPTION -6

/**
 * The method needs more distinct points.
 */
#define SHINAI_ERROR_TOO_FEW_POINTS -7

/**
 * Two points to interpolate share a site and differ in value.
 */
#define SHINAI_ERROR_TIED_SITES -8

/**
 * Knots are out of order, out of range or repeated too often.
 */
#define SHINAI_ERROR_BAD_KNOTS -9

/**
 * The data and conditions do not determine a spline.
 */
#define SHINAI_ERROR_UNDETERMINED -10

/**
 * A query lies outside the domain, where it has no value.
 */
#define SHINAI_ERROR_OUT_OF_DOMAIN -11

/**
 * An output array is too short; nothing was written to it.
 */
#define SHINAI_ERROR_BUFFER_TOO_SMALL -12

/**
 * The operation does not apply to this kind of curve or surface.
 */
#define SHINAI_ERROR_UNSUPPORTED -13

/**
 * The result does not fit in double precision.
 */
#define SHINAI_ERROR_OVERFLOW -14

/**
 * An allocation failed.
 */
#define SHINAI_ERROR_OUT_OF_MEMORY -15

/**
 * A fault in the library was caught. Please report it, with the message.
 */
#define SHINAI_ERROR_INTERNAL -16

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The version of the library in use, as "major.minor.patch".
 */
const char *shinai_version(void);

/**
 * The version of the library in use, to compare with SHINAI_VERSION_COMBINED.
 */
int32_t shinai_version_number(void);

/**
 * The message that goes with the last status returned on this thread, such as
 * "x[3] = 2 repeats x[2] with a different y"; indices start at 0. It is empty after SHINAI_OK
 * and never NULL. The text is valid until this thread's next call that returns a status.
 */
const char *shinai_last_error(void);

/**
 * Makes a B-spline curve from `coefficient_count` control points, `coefficients[i*dim + d]`,
 * and a whole `knot_vector` of `coefficient_count + degree + 1` knots that do not decrease.
 * The domain runs from `knot_vector[degree]` to `knot_vector[coefficient_count]`.
 * `extrapolation` is a SHINAI_EXTRAPOLATE_ constant. Both arrays are copied.
 */
shinai_status shinai_curve_from_bspline(size_t coefficient_count,
                                        size_t dim,
                                        const double *knot_vector,
                                        const double *coefficients,
                                        int degree,
                                        int32_t extrapolation,
                                        struct shinai_curve **out);

/**
 * As `shinai_curve_from_bspline`, for a rational curve. The control points are not multiplied by
 * their `weights`, which are positive and within a factor of 1e12 of each other. If those are NULL
 * or all equal, the curve is the plain B-spline.
 */
shinai_status shinai_curve_from_nurbs(size_t coefficient_count,
                                      size_t dim,
                                      const double *knot_vector,
                                      const double *coefficients,
                                      const double *weights,
                                      int degree,
                                      int32_t extrapolation,
                                      struct shinai_curve **out);

/**
 * A copy of a curve under another rule outside its domain, a SHINAI_EXTRAPOLATE_ constant.
 * With SHINAI_EXTRAPOLATE_DEFAULT it is a plain copy.
 */
shinai_status shinai_curve_copy(const struct shinai_curve *curve,
                                int32_t extrapolation,
                                struct shinai_curve **out);

/**
 * Frees a curve. NULL is allowed, and so is a packed curve, which is left as it is.
 */
void shinai_curve_free(struct shinai_curve *curve);

/**
 * Writes a derivative (0 for the value) at each of the `m` points `x[i]` to `y[i*dim + d]`.
 * The points may come in any order, though sorted ones are fastest, and `y` may be `x`.
 * At a knot the piece on the right counts, and at the domain's end the one on the left.
 * A NaN query gives NaN. For a rational curve `derivative` is at most 15.
 */
shinai_status shinai_curve_eval(const struct shinai_curve *curve,
                                size_t m,
                                const double *x,
                                int derivative,
                                double *y);

/**
 * The coordinates of the curve's points; 0 for NULL.
 */
size_t shinai_curve_dim(const struct shinai_curve *curve);

/**
 * The degree; -1 for NULL, or for a curve that is neither a B-spline nor rational.
 */
int shinai_curve_degree(const struct shinai_curve *curve);

/**
 * The number of control points; 0 for NULL, or for a curve that is neither a B-spline nor rational.
 * The last `degree` of a periodic curve's repeat its first.
 */
size_t shinai_curve_coefficient_count(const struct shinai_curve *curve);

/**
 * The curve's rule outside its domain, as a SHINAI_EXTRAPOLATE_ constant; 0 for NULL.
 */
int32_t shinai_curve_extrapolation(const struct shinai_curve *curve);

/**
 * Writes the start and the end of the domain to `domain[0]` and `domain[1]`.
 */
shinai_status shinai_curve_domain(const struct shinai_curve *curve, double *domain);

/**
 * Lists the interior knots, as the fitting functions take them.
 */
shinai_status shinai_curve_knots(const struct shinai_curve *curve,
                                 size_t capacity,
                                 double *knots,
                                 size_t *count);

/**
 * Lists the whole knot vector: `degree + 1` more knots than control points.
 */
shinai_status shinai_curve_knot_vector(const struct shinai_curve *curve,
                                       size_t capacity,
                                       double *knot_vector,
                                       size_t *count);

/**
 * Lists the control points, `coefficients[i*dim + d]`; `capacity` and `count` are in points.
 * Those of a rational curve go with `shinai_curve_weights`, and are not multiplied by them.
 */
shinai_status shinai_curve_coefficients(const struct shinai_curve *curve,
                                        size_t capacity,
                                        double *coefficients,
                                        size_t *count);

/**
 * 1 for a rational curve; 0 for any other, and for NULL.
 */
int32_t shinai_curve_is_rational(const struct shinai_curve *curve);

/**
 * Lists the weight of each control point. They are all 1 if the curve is not rational.
 */
shinai_status shinai_curve_weights(const struct shinai_curve *curve,
                                   size_t capacity,
                                   double *weights,
                                   size_t *count);

/**
 * Lists the parameter of each data point, in the caller's order, for a curve that was made
 * with `x` NULL. For any other curve the list is empty.
 */
shinai_status shinai_curve_parameters(const struct shinai_curve *curve,
                                      size_t capacity,
                                      double *parameters,
                                      size_t *count);

/**
 * Fills `report`, whose `size` the caller has set, with the statistics of the curve's method.
 */
shinai_status shinai_curve_report(const struct shinai_curve *curve, struct shinai_report *report);

/**
 * The derivative of order `derivative` as a new curve. It agrees with `shinai_curve_eval`
 * outside the domain too. That of a rational curve is rational, of `derivative + 1` times its degree.
 */
shinai_status shinai_curve_derivative(const struct shinai_curve *curve,
                                      int derivative,
                                      struct shinai_curve **out);

/**
 * The integral from the start of the domain as a new curve. It agrees with
 * `shinai_curve_integral` outside the domain too: that of a periodic curve gains the same amount
 * in each period.
 */
shinai_status shinai_curve_antiderivative(const struct shinai_curve *curve,
                                          struct shinai_curve **out);

/**
 * Writes the `dim` integrals from `from` to `to`. The limits may be in either order, and outside
 * the domain, where the curve follows its own rule.
 */
shinai_status shinai_curve_integral(const struct shinai_curve *curve,
                                    double from,
                                    double to,
                                    double *integrals);

/**
 * Lists, in order, every x of the domain at which coordinate `coordinate` (from 0) equals
 * `level`, to rounding. A multiple root counts once, and so does the seam of a periodic curve.
 * Where the curve is at the level on whole pieces, the two ends of that stretch are listed.
 * A jump across the level is not a root.
 */
shinai_status shinai_curve_roots(const struct shinai_curve *curve,
                                 size_t coordinate,
                                 double level,
                                 size_t capacity,
                                 double *x,
                                 size_t *count);

/**
 * Lists, in order, every place where the slope of coordinate `coordinate` (from 0) changes
 * sign, corners included: its `x`, its value `y`, and its kind, SHINAI_MINIMUM or SHINAI_MAXIMUM.
 * `y` and `kinds` may be NULL. A flat top is listed once, at its middle. The ends of the domain
 * are not listed, except for the seam of a periodic curve.
 */
shinai_status shinai_curve_extrema(const struct shinai_curve *curve,
                                   size_t coordinate,
                                   size_t capacity,
                                   double *x,
                                   double *y,
                                   int32_t *kinds,
                                   size_t *count);

/**
 * For each of the `m` values `y[i]`, writes to `x[i]` the place in the domain where coordinate
 * `coordinate` (from 0) has that value: the start of a flat stretch, or the place of a jump across
 * it. `x` may be `y`, and a NaN gives NaN. The coordinate must rise or fall over the whole domain,
 * or the status is SHINAI_ERROR_UNSUPPORTED. A value beyond those at the domain's ends gives
 * SHINAI_ERROR_OUT_OF_DOMAIN, under any rule outside the domain. The first call on a curve takes
 * linear time; after that a point takes logarithmic time.
 */
shinai_status shinai_curve_inverse(const struct shinai_curve *curve,
                                   size_t coordinate,
                                   size_t m,
                                   const double *y,
                                   double *x);

/**
 * Makes a curve from `piece_count` polynomials between `piece_count + 1` increasing `breaks`.
 * The coefficient of (x - breaks[i])^j in piece i is `coefficients[(i*(degree + 1) + j)*dim + d]`.
 * Each break gets the fewest knots that the pieces' measured smoothness there allows.
 */
shinai_status shinai_curve_from_power_form(size_t piece_count,
                                           size_t dim,
                                           const double *breaks,
                                           const double *coefficients,
                                           int degree,
                                           int32_t extrapolation,
                                           struct shinai_curve **out);

/**
 * Lists the polynomial pieces, laid out as `shinai_curve_from_power_form` takes them.
 * `capacity` and `count` are in pieces; `breaks` needs room for one more. Either may be NULL.
 */
shinai_status shinai_curve_power_form(const struct shinai_curve *curve,
                                      size_t capacity,
                                      double *breaks,
                                      double *coefficients,
                                      size_t *count);

/**
 * Lists the Bezier segments: control point j of segment i, which runs from `breaks[i]` to
 * `breaks[i + 1]`, is `points[(i*(degree + 1) + j)*dim + d]`. `capacity` and `count` are in
 * segments; `breaks` needs room for one more. Either may be NULL.
 */
shinai_status shinai_curve_bezier(const struct shinai_curve *curve,
                                  size_t capacity,
                                  double *breaks,
                                  double *points,
                                  size_t *count);

/**
 * Lists the distinct knots of the whole knot vector, and how often each occurs, for any curve
 * that has knots; see also `shinai_curve_kernel_form`. `multiplicities` may be NULL.
 */
shinai_status shinai_curve_distinct_knots(const struct shinai_curve *curve,
                                          size_t capacity,
                                          double *knots,
                                          int32_t *multiplicities,
                                          size_t *count);

/**
 * Evaluates the B-splines on a `knot_vector` of `coefficient_count + degree + 1` knots at `m`
 * points of its domain. At `x[i]` only B-splines `first[i]` to `first[i] + degree`, numbered from
 * 0, can be non-zero; a derivative (0 for the value) of these goes to `values[i*(degree + 1) + j]`.
 * With over 256 knots a point, only those at the ends and around each point are checked.
 */
shinai_status shinai_basis_eval(size_t coefficient_count,
                                const double *knot_vector,
                                int degree,
                                size_t m,
                                const double *x,
                                int derivative,
                                size_t *first,
                                double *values);

/**
 * The same curve with `knot_count` more knots, strictly inside the domain and in any order.
 * This and the other edits return a curve with clamped ends.
 */
shinai_status shinai_curve_insert_knots(const struct shinai_curve *curve,
                                        size_t knot_count,
                                        const double *knots,
                                        struct shinai_curve **out);

/**
 * A curve on as few of the knots as could be found, with the same end points. At every x its
 * point is within `tolerance` of the original's; the bound is proved, not sampled. A periodic
 * curve stays as smooth at its seam.
 */
shinai_status shinai_curve_remove_knots(const struct shinai_curve *curve,
                                        double tolerance,
                                        struct shinai_curve **out);

/**
 * The same curve at the given `degree`, which is no lower than its own.
 */
shinai_status shinai_curve_elevate(const struct shinai_curve *curve,
                                   int degree,
                                   struct shinai_curve **out);

/**
 * The part of the curve on `from < to`, within the domain. A part of a periodic curve does not wrap.
 */
shinai_status shinai_curve_trim(const struct shinai_curve *curve,
                                double from,
                                double to,
                                struct shinai_curve **out);

/**
 * The parts of the curve before and after `x`, which is strictly inside the domain.
 * After a failure both are NULL.
 */
shinai_status shinai_curve_split(const struct shinai_curve *curve,
                                 double x,
                                 struct shinai_curve **before,
                                 struct shinai_curve **after);

/**
 * The curve run backwards over the same domain.
 */
shinai_status shinai_curve_reverse(const struct shinai_curve *curve, struct shinai_curve **out);

/**
 * Writes the arc length between two places in the domain; it is negative if `to` is before
 * `from`. Here and in the measures below, a curve of one coordinate is its graph (x, f(x)).
 */
shinai_status shinai_curve_length(const struct shinai_curve *curve,
                                  double from,
                                  double to,
                                  double *length);

/**
 * Writes `m` places to `x`, from one end of the domain to the other, with equal arc lengths
 * between them, and the curve's values there to `y` unless it is NULL. `m` is at least 2.
 */
shinai_status shinai_curve_even_lengths(const struct shinai_curve *curve,
                                        size_t m,
                                        double *x,
                                        double *y);

/**
 * For each of `m` points, writes the closest place in the domain to `x`, and the distance to
 * `distances` unless it is NULL. The search is global. A point has `dim` coordinates, or 2 for a
 * graph.
 */
shinai_status shinai_curve_closest(const struct shinai_curve *curve,
                                   size_t m,
                                   const double *points,
                                   double *x,
                                   double *distances);

/**
 * Writes the curvature at each of `m` places. In the plane it is positive where the curve turns
 * left; in more dimensions it has no sign. Where the first derivative is zero it is infinite.
 */
shinai_status shinai_curve_curvature(const struct shinai_curve *curve,
                                     size_t m,
                                     const double *x,
                                     double *curvatures);

/**
 * Lists the vertices of a polyline from one end of the curve to the other, as places `x` and
 * values `y[i*dim + d]`; either may be NULL. The curve stays within `tolerance` of it; the bound
 * is proved, not sampled.
 */
shinai_status shinai_curve_polyline(const struct shinai_curve *curve,
                                    double tolerance,
                                    size_t capacity,
                                    double *x,
                                    double *y,
                                    size_t *count);

/**
 * Writes the standard error of a derivative (0 for the value) at each of the `m` points `x[i]` to
 * `errors[i]`: one number for a point, which holds for each of its coordinates. The curve plus or
 * minus 1.96 of them is about a 95% band; docs/laboratory.md says where it is too narrow or too wide.
 * `errors` may be `x`, and a NaN query gives NaN.
 *
 * Given sigmas are taken at their word; without them the residuals show the noise. The errors
 * allow for bias, unless the caller gave the knots. Outside the domain they follow the curve's rule.
 *
 * Smoothing splines and the least-squares fits but Dierckx's have them, and keep them when copied,
 * packed or saved. Any other curve, and one derived from these, gives SHINAI_ERROR_UNSUPPORTED.
 */
shinai_status shinai_curve_uncertainty(const struct shinai_curve *curve,
                                       size_t m,
                                       const double *x,
                                       int derivative,
                                       double *errors);

/**
 * Lists the weight that the option `robust` left each of the caller's points, in the caller's
 * order: 1, or 0 for an outlier and for a point whose sigma is infinite. For a curve that was made
 * without that option the list is empty.
 */
shinai_status shinai_curve_robust_weights(const struct shinai_curve *curve,
                                          size_t capacity,
                                          double *weights,
                                          size_t *count);

/**
 * The spline of any degree from 1 up through `n` points. A point given twice counts once; two
 * values at one site are refused. To interpolate many data sets on the same sites, pass them as
 * the `dim` coordinates: the system is factored once.
 */
shinai_status shinai_interpolate(size_t n,
                                 size_t dim,
                                 const double *x,
                                 const double *y,
                                 int degree,
                                 const struct shinai_interpolate_options *options,
                                 struct shinai_curve **out);

/**
 * The periodic spline through `n` points, which may be fewer than the degree. The sites span
 * less than `period`, or exactly one period with the last value equal to the first. With `x`
 * NULL it is a closed curve of period 1, whether or not the first point is repeated, and
 * `period` is not read.
 */
shinai_status shinai_interpolate_periodic(size_t n,
                                          size_t dim,
                                          const double *x,
                                          const double *y,
                                          double period,
                                          int degree,
                                          const struct shinai_interpolate_options *options,
                                          struct shinai_curve **out);

/**
 * The spline of odd degree 2m - 1 that has, at site i, a given value and `counts[i] - 1` given
 * derivatives; `counts[i]` is from 1 to m. `y` holds them site by site, the value first, `dim`
 * values each. The site's knot is repeated `counts[i]` times, less those that a
 * not-a-knot end drops. An end whose site has k values
 * takes only the m - k conditions that remain: derivatives k to m - 1 if clamped, and otherwise
 * m to 2m - 1 - k.
 */
shinai_status shinai_interpolate_hermite(size_t n,
                                         size_t dim,
                                         const double *x,
                                         const double *y,
                                         const size_t *counts,
                                         int degree,
                                         const struct shinai_interpolate_options *options,
                                         struct shinai_curve **out);

/**
 * The piecewise cubic through `n` points, at least two, whose slope at each site follows from its
 * neighbours by `rule`, a SHINAI_SLOPES_ constant. It has one continuous derivative. With PCHIP's
 * or Steffen's slopes it stays between the two values of each span, to rounding, so it never
 * overshoots and monotone data give a monotone curve. Each coordinate is treated by itself.
 */
shinai_status shinai_interpolate_local(size_t n,
                                       size_t dim,
                                       const double *x,
                                       const double *y,
                                       int32_t rule,
                                       const struct shinai_local_options *options,
                                       struct shinai_curve **out);

/**
 * The smoothest spline whose residual sum S, the sum of (|y_i - f(x_i)| / sigma_i)^2, is at
 * most `s`. It minimises S + lambda * integral |f''|^2, with lambda chosen so that S is within
 * 1e-8 of `s`, relatively, unless the limit curve (a line, for free ends) already meets it.
 * That is for a cubic; the options have other degrees.
 * If `sigma` holds true standard errors, `s` near `n * dim` is right; 0 interpolates.
 *
 * `y[i*dim + d]` is point i. `x` may be in any order and have ties, or be NULL for a parametric
 * curve on [0, 1]; two distinct sites are enough. `sigma` NULL means all 1, and an infinite one
 * leaves its point out. If ties or pinned ends keep S above `s`, the result is the closest curve
 * and the status SHINAI_TARGET_NOT_REACHED.
 */
shinai_status shinai_smooth(size_t n,
                            size_t dim,
                            const double *x,
                            const double *y,
                            const double *sigma,
                            double s,
                            const struct shinai_smooth_options *options,
                            struct shinai_curve **out);

/**
 * As `shinai_smooth`, with s the sum of (deviation / sigma_i)^2: the weighted root mean square
 * distance of the points from their smoothed values is `deviation`.
 */
shinai_status shinai_smooth_to_mean_deviation(size_t n,
                                              size_t dim,
                                              const double *x,
                                              const double *y,
                                              const double *sigma,
                                              double deviation,
                                              const struct shinai_smooth_options *options,
                                              struct shinai_curve **out);

/**
 * As `shinai_smooth`, but no point is further than `tolerance` from its smoothed value, and the
 * furthest is within 0.1% of that unless the limit curve already meets it. The distance is not
 * divided by sigma.
 */
shinai_status shinai_smooth_to_tolerance(size_t n,
                                         size_t dim,
                                         const double *x,
                                         const double *y,
                                         const double *sigma,
                                         double tolerance,
                                         const struct shinai_smooth_options *options,
                                         struct shinai_curve **out);

/**
 * As `shinai_smooth`, with lambda given: 0 interpolates, and infinity gives the limit curve.
 */
shinai_status shinai_smooth_with_lambda(size_t n,
                                        size_t dim,
                                        const double *x,
                                        const double *y,
                                        const double *sigma,
                                        double lambda,
                                        const struct shinai_smooth_options *options,
                                        struct shinai_curve **out);

/**
 * As `shinai_smooth`, with de Boor's p = 1 / (1 + lambda): 1 interpolates, and 0 gives the
 * limit curve.
 */
shinai_status shinai_smooth_with_p(size_t n,
                                   size_t dim,
                                   const double *x,
                                   const double *y,
                                   const double *sigma,
                                   double p,
                                   const struct shinai_smooth_options *options,
                                   struct shinai_curve **out);

/**
 * As `shinai_smooth`, with the trace of the map from the data to the smoothed values given.
 * For free ends it runs from (degree + 1) / 2, which is 2 for a cubic, to the number
 * of distinct sites.
 */
shinai_status shinai_smooth_with_degrees_of_freedom(size_t n,
                                                    size_t dim,
                                                    const double *x,
                                                    const double *y,
                                                    const double *sigma,
                                                    double degrees_of_freedom,
                                                    const struct shinai_smooth_options *options,
                                                    struct shinai_curve **out);

/**
 * As `shinai_smooth`, with the lambda that minimises the generalised cross-validation score
 * N S / (N - degrees of freedom)^2. Where that follows the noise, the restricted likelihood
 * chooses instead, and the report has `overruled_degrees_of_freedom`. A curve that still
 * interpolates noisy data, or swings far beyond them, gets `SHINAI_TARGET_NOT_REACHED`. It needs
 * only the ratios of the sigmas, not their size.
 */
shinai_status shinai_smooth_auto(size_t n,
                                 size_t dim,
                                 const double *x,
                                 const double *y,
                                 const double *sigma,
                                 const struct shinai_smooth_options *options,
                                 struct shinai_curve **out);

/**
 * Writes the smoothed value of each of the caller's points to `values[i*dim + d]`, in the
 * caller's order. `capacity` and `*count` are in points; `count` may be NULL, and `values` NULL
 * with `capacity` 0 asks for the count. It is 0 for a curve that was not made by smoothing.
 */
shinai_status shinai_curve_smoothed_values(const struct shinai_curve *curve,
                                           size_t capacity,
                                           double *values,
                                           size_t *count);

/**
 * As `shinai_curve_smoothed_values`, for one standard error a point, which holds for each of its
 * coordinates: sigma_i sqrt(H_ii), where H maps the data to the smoothed values. If `sigma` was
 * NULL, the report's `noise` stands for it. A point that was left out gets infinity.
 */
shinai_status shinai_curve_standard_errors(const struct shinai_curve *curve,
                                           size_t capacity,
                                           double *errors,
                                           size_t *count);

/**
 * Makes a B-spline with few control points that is everywhere within `tolerance` of the continuous
 * curve whose `dim` coordinates `f` computes from `start` to `end`. Its kinks become corners.
 * `degree` is 1 to 25.
 * With 2 to 16 coordinates it follows the shape, by a fair curve on [0, 1] whose parameter is its
 * own. Otherwise, or with SHINAI_PARAMETERS_UNIFORM, it has the same domain and is near `f` at
 * every x. The options are those of `shinai_fit_to_tolerance`, but for `corners` and
 * `follow_polygon`. The report has the largest distance that a search between the samples found.
 */
shinai_status shinai_curve_approximate(size_t dim,
                                       shinai_function f,
                                       void *context,
                                       double start,
                                       double end,
                                       int degree,
                                       double tolerance,
                                       const struct shinai_fit_options *options,
                                       struct shinai_curve **out);

/**
 * As `shinai_curve_approximate`, for an `original` of any kind over its domain. A periodic curve
 * stays periodic unless an end is pinned.
 */
shinai_status shinai_curve_refit(const struct shinai_curve *original,
                                 int degree,
                                 double tolerance,
                                 const struct shinai_fit_options *options,
                                 struct shinai_curve **out);

/**
 * The recommended fit: few knots, whose spacing changes gradually so that derivatives are sound,
 * and repeated knots only where the data prove a corner or a jump. The sum of
 * (residual / sigma)^2 is at most the number of points. If `sigma` is NULL, it estimates the
 * noise, which the report gives, and keeps the knots that stand out from it.
 */
shinai_status shinai_fit(size_t n,
                         size_t dim,
                         const double *x,
                         const double *y,
                         const double *sigma,
                         int degree,
                         const struct shinai_fit_options *options,
                         struct shinai_curve **out);

/**
 * Fits with as few control points as it can find, with every point within `tolerance`.
 * If x is NULL that is the distance to the curve, and `shinai_curve_parameters` gives the place
 * of each point on it. The curve passes through its first and last points unless the options'
 * `free_ends` is set, and has no overshoot between points. If x is NULL it is also fair: a hook,
 * a cusp or a crossing that the points lack is removed, or reported as SHINAI_TARGET_NOT_REACHED.
 */
shinai_status shinai_fit_to_tolerance(size_t n,
                                      size_t dim,
                                      const double *x,
                                      const double *y,
                                      int degree,
                                      double tolerance,
                                      const struct shinai_fit_options *options,
                                      struct shinai_curve **out);

/**
 * Fits with `knot_count` interior knots, placed for the least sum of (residual / sigma)^2 by a
 * global search that gives the same result for the same input. Knots may come together.
 * If the options have knots to start from, they must be as many.
 */
shinai_status shinai_fit_free_knots(size_t n,
                                    size_t dim,
                                    const double *x,
                                    const double *y,
                                    const double *sigma,
                                    int degree,
                                    size_t knot_count,
                                    const struct shinai_fit_options *options,
                                    struct shinai_curve **out);

/**
 * Fits the least-squares spline on `knot_count` interior `knots`, which do not decrease and may
 * each occur up to `degree + 1` times. Where the data do not determine it, the status is
 * SHINAI_ERROR_UNDETERMINED and the message names the span.
 */
shinai_status shinai_fit_with_knots(size_t n,
                                    size_t dim,
                                    const double *x,
                                    const double *y,
                                    const double *sigma,
                                    int degree,
                                    size_t knot_count,
                                    const double *knots,
                                    const struct shinai_fit_options *options,
                                    struct shinai_curve **out);

/**
 * Fits by Hatano's method: starting from one polynomial, it halves the span with the largest
 * sum of (residual / sigma)^2 until the residuals are distributed as the options' `phi` asks.
 * `shinai_curve_steps` gives the statistics of every step.
 */
shinai_status shinai_fit_by_insertion(size_t n,
                                      size_t dim,
                                      const double *x,
                                      const double *y,
                                      const double *sigma,
                                      int degree,
                                      const struct shinai_fit_options *options,
                                      struct shinai_curve **out);

/**
 * Reads the fits that `shinai_fit_by_insertion` made on its way: for each, the knot inserted
 * before it (for the first, the start of the domain), the sum of (residual / sigma)^2, the
 * variance and the AIC. `*count` gets their number. Each array holds `capacity` values or is NULL.
 */
shinai_status shinai_curve_steps(const struct shinai_curve *curve,
                                 size_t capacity,
                                 double *knots,
                                 double *residual_sums,
                                 double *variances,
                                 double *aics,
                                 size_t *count);

/**
 * The spline under tension through `n` points: on each span a combination of 1, x, exp(t x) and
 * exp(-t x), with f'' continuous and by default 0 at the ends. `tension` is t, in units of 1/x
 * and not negative. At 0 this is the cubic spline, and as t times the spacing grows past 10 it
 * nears the polygon. With `x` NULL the curve is parametric on [0, 1].
 */
shinai_status shinai_interpolate_tension(size_t n,
                                         size_t dim,
                                         const double *x,
                                         const double *y,
                                         double tension,
                                         const struct shinai_tension_options *options,
                                         struct shinai_curve **out);

/**
 * Lists the tension on each span, in order of increasing x, of a curve made with the option
 * `keep` or `tensions`. For any other curve the list is empty. A span that has to be straight
 * has a tension of 1e20 over its width.
 */
shinai_status shinai_curve_tensions(const struct shinai_curve *curve,
                                    size_t capacity,
                                    double *tensions,
                                    size_t *count);

/**
 * The function through `n` points with the least integral of (L f)^2, where
 * L = (D - r_1) ... (D - r_m) and m = `order`, from 1 to 16. `roots[2*j]` and `roots[2*j + 1]`
 * are the real and imaginary parts of root j, in units of 1/x, as in an array of m complex
 * numbers. A root that is not real needs its conjugate in the list. NULL means all 0, which gives
 * the polynomial spline of degree 2m - 1. At a natural end, L f and its first m - 2 derivatives
 * are 0. Returns SHINAI_ERROR_UNDETERMINED if the data do not single out one function.
 */
shinai_status shinai_interpolate_lspline(size_t n,
                                         size_t dim,
                                         const double *x,
                                         const double *y,
                                         int order,
                                         const double *roots,
                                         const struct shinai_lspline_options *options,
                                         struct shinai_curve **out);

/**
 * The function through `n` points with the least integral of (L f)^2, where
 * L = a_0(x) + a_1(x) D + ... + a_m(x) D^m and m = `order`, from 1 to 8. `coefficients` writes
 * a_0 to a_m at x. They may jump, but a_m must keep its sign and never reach 0. The result is a
 * B-spline of degree 2m + 5, and the report's `energy` is the integral. Returns
 * SHINAI_ERROR_UNDETERMINED if the data do not single out one function.
 */
shinai_status shinai_interpolate_lspline_varying(size_t n,
                                                 size_t dim,
                                                 const double *x,
                                                 const double *y,
                                                 int order,
                                                 shinai_function coefficients,
                                                 void *context,
                                                 const struct shinai_varying_options *options,
                                                 struct shinai_curve **out);

/**
 * The trigonometric spline through `n` points: on each span a combination of 1, x, and
 * cos(j w x) and sin(j w x) for j from 1 to q, with 2q continuous derivatives. q = `order` is from
 * 1 to 15, and w = `frequency` is in radians per unit of x. In the options m is q + 1, and at a
 * natural end derivatives m to 2m - 2 are 0. When spans are long against the period the system
 * can be singular, which gives SHINAI_ERROR_UNDETERMINED.
 */
shinai_status shinai_interpolate_trigonometric(size_t n,
                                               size_t dim,
                                               const double *x,
                                               const double *y,
                                               int order,
                                               double frequency,
                                               const struct shinai_lspline_options *options,
                                               struct shinai_curve **out);

/**
 * A B-spline whose distance from `curve` is at most `tolerance` at every x of the domain, with
 * the same rule outside it. The report's `largest_deviation` is the distance measured. A curve
 * that is already a B-spline is copied with its report, at its own degree. A tolerance below
 * rounding gives SHINAI_TARGET_NOT_REACHED.
 */
shinai_status shinai_curve_to_bspline(const struct shinai_curve *curve,
                                      double tolerance,
                                      const struct shinai_conversion_options *options,
                                      struct shinai_curve **out);

/**
 * The shape of a batten through `n` points: the function with locally least bending energy, the
 * integral of curvature^2 along it. x and y are in the same unit. The result is a quintic
 * B-spline with two continuous derivatives. The report gives `energy`, `cubic_energy`, `scale`
 * and `iterations`.
 *
 * On steep data no such function exists. Then x is stretched by the least scale at which one
 * does, to within 9%, and the result is shrunk back: the status is SHINAI_SCALED. If that curve
 * has more energy than the cubic spline, the cubic is returned, with SHINAI_FALLBACK.
 */
shinai_status shinai_interpolate_nonlinear(size_t n,
                                           const double *x,
                                           const double *y,
                                           const struct shinai_nonlinear_options *options,
                                           struct shinai_curve **out);

/**
 * The shape of a batten through `n` points of the plane, `y[2*i]` and `y[2*i + 1]`, in order. It
 * turns with the points. The result is a quintic B-spline on [0, 1] whose parameter is nearly the
 * share of its length; `shinai_curve_parameters` gives that of each point. The report gives
 * `energy`, `cubic_energy`, `length_cost` and `iterations`.
 *
 * Where the batten would slide out without limit, the least cost per unit length that holds it
 * is added to the energy: the status is SHINAI_REGULARIZED. If the result has more bending energy
 * than the cubic spline by chord length, that cubic is returned, with SHINAI_FALLBACK.
 */
shinai_status shinai_interpolate_nonlinear_plane(size_t n,
                                                 const double *y,
                                                 const struct shinai_nonlinear_plane_options *options,
                                                 struct shinai_curve **out);

/**
 * Makes a tensor-product surface from `x_count` by `y_count` control points,
 * `coefficients[(a*y_count + b)*dim + d]`, and whole knot vectors of `x_count + x_degree + 1`
 * and `y_count + y_degree + 1` knots. The rules are SHINAI_EXTRAPOLATE_ constants.
 * The arrays are copied.
 */
shinai_status shinai_surface_from_bspline(size_t x_count,
                                          size_t y_count,
                                          size_t dim,
                                          const double *x_knot_vector,
                                          const double *y_knot_vector,
                                          const double *coefficients,
                                          int x_degree,
                                          int y_degree,
                                          int32_t x_extrapolation,
                                          int32_t y_extrapolation,
                                          struct shinai_surface **out);

/**
 * As `shinai_surface_from_bspline`, for a rational surface. The control points are not multiplied
 * by their `weights[a*y_count + b]`, which are positive and within a factor of 1e12 of each other.
 * If those are NULL or all equal, the surface is the plain tensor product.
 */
shinai_status shinai_surface_from_nurbs(size_t x_count,
                                        size_t y_count,
                                        size_t dim,
                                        const double *x_knot_vector,
                                        const double *y_knot_vector,
                                        const double *coefficients,
                                        const double *weights,
                                        int x_degree,
                                        int y_degree,
                                        int32_t x_extrapolation,
                                        int32_t y_extrapolation,
                                        struct shinai_surface **out);

/**
 * Makes a surface with curved knot lines on the rectangle `domain`: x from `domain[0]` to
 * `domain[1]`, y from `domain[2]` to `domain[3]`. Coordinate i of the curve `x_lines`, at y, is
 * the i-th interior knot in x there; `y_lines` is likewise a function of x. NULL means no lines.
 * Lines may touch but not cross, and where `degree + 1` coincide the surface jumps. They may
 * leave the domain: the end knots then move out as far as the lines' farthest control points.
 * Each direction has `degree + 1` more B-splines than lines, `coefficient_count` is the product
 * of those two numbers, and the layout is that of `shinai_surface_from_bspline`.
 */
shinai_status shinai_surface_from_lines(size_t coefficient_count,
                                        size_t dim,
                                        const double *domain,
                                        const struct shinai_curve *x_lines,
                                        const struct shinai_curve *y_lines,
                                        const double *coefficients,
                                        int x_degree,
                                        int y_degree,
                                        int32_t x_extrapolation,
                                        int32_t y_extrapolation,
                                        struct shinai_surface **out);

/**
 * A copy of a surface under other rules outside its domain, which are SHINAI_EXTRAPOLATE_
 * constants. SHINAI_EXTRAPOLATE_DEFAULT keeps a direction's rule.
 */
shinai_status shinai_surface_copy(const struct shinai_surface *surface,
                                  int32_t x_extrapolation,
                                  int32_t y_extrapolation,
                                  struct shinai_surface **out);

/**
 * Frees a surface. NULL is allowed, and so is a packed surface, which is left as it is.
 */
void shinai_surface_free(struct shinai_surface *surface);

/**
 * The coordinates of the surface's points; 0 for NULL.
 */
size_t shinai_surface_dim(const struct shinai_surface *surface);

/**
 * The degree along a SHINAI_AXIS_ constant; -1 for NULL or any other `axis`.
 */
int shinai_surface_degree(const struct shinai_surface *surface, int32_t axis);

/**
 * The number of B-splines along a SHINAI_AXIS_ constant; 0 for NULL or any other `axis`.
 */
size_t shinai_surface_basis_count(const struct shinai_surface *surface, int32_t axis);

/**
 * The number of control points, which is the product of the two basis counts; 0 for NULL.
 */
size_t shinai_surface_coefficient_count(const struct shinai_surface *surface);

/**
 * The number of control points, plus the coefficients of every knot line that is not straight;
 * 0 for NULL.
 */
size_t shinai_surface_parameter_count(const struct shinai_surface *surface);

/**
 * 1 for a surface that was made with curved knot lines; 0 for a tensor product, and for NULL.
 */
int32_t shinai_surface_is_curved(const struct shinai_surface *surface);

/**
 * The rule outside the domain along a SHINAI_AXIS_ constant, as a SHINAI_EXTRAPOLATE_ constant;
 * 0 for NULL or any other `axis`.
 */
int32_t shinai_surface_extrapolation(const struct shinai_surface *surface, int32_t axis);

/**
 * Writes the start and the end of x, then those of y, to `domain[0]` to `domain[3]`.
 */
shinai_status shinai_surface_domain(const struct shinai_surface *surface, double *domain);

/**
 * Lists the interior knots along a SHINAI_AXIS_ constant, as the fitting functions take them.
 * If that axis has curved lines, the status is SHINAI_ERROR_UNSUPPORTED.
 */
shinai_status shinai_surface_knots(const struct shinai_surface *surface,
                                   int32_t axis,
                                   size_t capacity,
                                   double *knots,
                                   size_t *count);

/**
 * As `shinai_surface_knots`, for the whole knot vector: `degree + 1` more knots than B-splines.
 */
shinai_status shinai_surface_knot_vector(const struct shinai_surface *surface,
                                         int32_t axis,
                                         size_t capacity,
                                         double *knot_vector,
                                         size_t *count);

/**
 * Makes the knot lines of a SHINAI_AXIS_ constant, straight or curved, into one new curve as
 * `shinai_surface_from_lines` takes it. If there are no lines, `*out` is NULL with SHINAI_OK.
 */
shinai_status shinai_surface_knot_lines(const struct shinai_surface *surface,
                                        int32_t axis,
                                        struct shinai_curve **out);

/**
 * Lists the control points, `coefficients[(a*y_count + b)*dim + d]`, where `y_count` is the basis
 * count of y; `capacity` and `count` are in points. Those of a rational surface go with
 * `shinai_surface_weights`, and are not multiplied by them.
 */
shinai_status shinai_surface_coefficients(const struct shinai_surface *surface,
                                          size_t capacity,
                                          double *coefficients,
                                          size_t *count);

/**
 * 1 for a rational surface; 0 for any other, and for NULL.
 */
int32_t shinai_surface_is_rational(const struct shinai_surface *surface);

/**
 * Lists the weight of each control point, in their order. They are all 1 if the surface is not
 * rational.
 */
shinai_status shinai_surface_weights(const struct shinai_surface *surface,
                                     size_t capacity,
                                     double *weights,
                                     size_t *count);

/**
 * Fills `report`, whose `size` the caller has set, with the statistics of the surface's method.
 */
shinai_status shinai_surface_report(const struct shinai_surface *surface,
                                    struct shinai_report *report);

/**
 * Writes the derivative of order `dx` in x and `dy` in y (0 and 0 for the value) at each of the
 * `m` points `(x[i], y[i])` to `z[i*dim + d]`. `z` may be `x` or `y`. On a knot line the piece
 * with the greater coordinate counts. A NaN query gives NaN. With curved knot lines, `dx` and
 * `dy` are at most 1, and for a rational surface 15.
 */
shinai_status shinai_surface_eval(const struct shinai_surface *surface,
                                  size_t m,
                                  const double *x,
                                  const double *y,
                                  int dx,
                                  int dy,
                                  double *z);

/**
 * As `shinai_surface_eval`, at every `(x[i], y[j])`, to `z[(i*my + j)*dim + d]`. It is much the
 * faster way. The queries may come in any order, though a sorted `x` is fastest.
 */
shinai_status shinai_surface_eval_grid(const struct shinai_surface *surface,
                                       size_t mx,
                                       const double *x,
                                       size_t my,
                                       const double *y,
                                       int dx,
                                       int dy,
                                       double *z);

/**
 * Writes the `dim` integrals over a rectangle. Limits may be in either order, and outside the
 * domain. With curved knot lines or weights the status is SHINAI_ERROR_UNSUPPORTED.
 */
shinai_status shinai_surface_integral(const struct shinai_surface *surface,
                                      double x_from,
                                      double x_to,
                                      double y_from,
                                      double y_to,
                                      double *integrals);

/**
 * Makes the curve along which the variable of `axis`, a SHINAI_AXIS_ constant, is fixed at `at`:
 * with SHINAI_AXIS_X, a curve in y. The knot lines of `axis` must be straight.
 */
shinai_status shinai_surface_section(const struct shinai_surface *surface,
                                     int32_t axis,
                                     double at,
                                     struct shinai_curve **out);

/**
 * The same surface with `knot_count` more knots along a SHINAI_AXIS_ constant, strictly inside the
 * domain and in any order. This and the other edits clamp the ends of the directions that they
 * change, and need straight knot lines.
 */
shinai_status shinai_surface_insert_knots(const struct shinai_surface *surface,
                                          int32_t axis,
                                          size_t knot_count,
                                          const double *knots,
                                          struct shinai_surface **out);

/**
 * A surface on as few of the knots of both axes as could be found, with the same corners. At
 * every (x, y) its point is within `tolerance` of the original's; the bound is proved, not sampled.
 * A periodic direction stays as smooth at its seam.
 */
shinai_status shinai_surface_remove_knots(const struct shinai_surface *surface,
                                          double tolerance,
                                          struct shinai_surface **out);

/**
 * The part of the surface on `x_from < x_to` and `y_from < y_to`, within the domain. In a periodic
 * direction the limits may lie anywhere, across the seam too, up to a period apart. Only a whole
 * period still wraps.
 */
shinai_status shinai_surface_trim(const struct shinai_surface *surface,
                                  double x_from,
                                  double x_to,
                                  double y_from,
                                  double y_to,
                                  struct shinai_surface **out);

/**
 * The parts of the surface before and after `at`, which is strictly inside the domain of a
 * SHINAI_AXIS_ constant. After a failure both are NULL.
 */
shinai_status shinai_surface_split(const struct shinai_surface *surface,
                                   int32_t axis,
                                   double at,
                                   struct shinai_surface **before,
                                   struct shinai_surface **after);

/**
 * For each of `m` points, writes the closest place in the domain to `x` and `y`, and the distance
 * to `distances` unless it is NULL. The search is global, and needs straight knot lines. Here and
 * in the measures below, a surface of one coordinate is its graph (x, y, f(x, y)). A point has
 * `dim` coordinates, or 3 for a graph.
 */
shinai_status shinai_surface_closest(const struct shinai_surface *surface,
                                     size_t m,
                                     const double *points,
                                     double *x,
                                     double *y,
                                     double *distances);

/**
 * Writes the unit normal at each of the `m` places `(x[i], y[i])` to `normals[i*3 + d]`: the
 * derivative in x crossed with that in y, so that a graph's points up. At a pole or a degenerate
 * edge it is the limit from inside. `dim` is 3 or 1. Where the surface is only a curve or a point,
 * the status is SHINAI_ERROR_UNDETERMINED.
 */
shinai_status shinai_surface_normals(const struct shinai_surface *surface,
                                     size_t m,
                                     const double *x,
                                     const double *y,
                                     double *normals);

/**
 * As `shinai_surface_normals`, for the principal curvatures: the greater to `curvatures[2*i]`, and
 * the lesser after it. They are positive where the surface bends towards its normal, and infinite
 * where they grow without bound, as at a cone's apex. Their product is Gauss's curvature. The unit
 * tangent along the greater goes to `directions[i*3 + d]`, unless that is NULL.
 */
shinai_status shinai_surface_curvatures(const struct shinai_surface *surface,
                                        size_t m,
                                        const double *x,
                                        const double *y,
                                        double *curvatures,
                                        double *directions);

/**
 * The tensor-product spline, of any degree from 1 up, through `z[(i*ny + j)*dim + d]` at
 * `(x[i], y[j])`. The sites may come in any order. A value that is not finite is refused, and
 * the message names its cell.
 */
shinai_status shinai_surface_interpolate(size_t nx,
                                         const double *x,
                                         size_t ny,
                                         const double *y,
                                         const double *z,
                                         int degree,
                                         const struct shinai_surface_interpolate_options *options,
                                         struct shinai_surface **out);

/**
 * The recommended fit to `z[(i*ny + j)*dim + d]` at `(x[i], y[j])`, whose standard error is
 * `sigma`: few coefficients, on graded knot lines, with a sum of (residual / sigma)^2 of at most the
 * number of cells. The sites may come in any order. A value that is not finite is refused, and the
 * message names its cell, unless the options' `mask` leaves it out.
 */
shinai_status shinai_surface_fit(size_t nx,
                                 const double *x,
                                 size_t ny,
                                 const double *y,
                                 const double *z,
                                 double sigma,
                                 int degree,
                                 const struct shinai_surface_options *options,
                                 struct shinai_surface **out);

/**
 * Fits the least-squares surface on given interior knots, which do not decrease and may each occur
 * up to `degree + 1` times. Where masked cells leave coefficients open, a penalty fills them in and
 * the status is SHINAI_REGULARIZED. Where a complete grid does, it is SHINAI_ERROR_UNDETERMINED and
 * the message names the span.
 */
shinai_status shinai_surface_fit_with_knots(size_t nx,
                                            const double *x,
                                            size_t ny,
                                            const double *y,
                                            const double *z,
                                            double sigma,
                                            int degree,
                                            size_t x_knot_count,
                                            const double *x_knots,
                                            size_t y_knot_count,
                                            const double *y_knots,
                                            const struct shinai_surface_options *options,
                                            struct shinai_surface **out);

/**
 * Fits by Hatano's method: starting from one patch, it halves the span with the highest score, in
 * either direction, until the residuals are distributed as the options' `phi` asks.
 * `shinai_surface_steps` gives the statistics of every step.
 */
shinai_status shinai_surface_fit_by_insertion(size_t nx,
                                              const double *x,
                                              size_t ny,
                                              const double *y,
                                              const double *z,
                                              double sigma,
                                              int degree,
                                              const struct shinai_surface_options *options,
                                              struct shinai_surface **out);

/**
 * Fits with given numbers of interior knots, moved to the least residual sum that it can find.
 * The options' knots, if there are any, are one of its starting points.
 */
shinai_status shinai_surface_fit_free_knots(size_t nx,
                                            const double *x,
                                            size_t ny,
                                            const double *y,
                                            const double *z,
                                            double sigma,
                                            int degree,
                                            size_t x_knot_count,
                                            size_t y_knot_count,
                                            const struct shinai_surface_options *options,
                                            struct shinai_surface **out);

/**
 * Fits the least-squares surface on given knot lines, as `shinai_surface_from_lines` takes them.
 * Where `x_lines` or `y_lines` is NULL, the options' knots give straight lines.
 */
shinai_status shinai_surface_fit_with_lines(size_t nx,
                                            const double *x,
                                            size_t ny,
                                            const double *y,
                                            const double *z,
                                            double sigma,
                                            int degree,
                                            const struct shinai_curve *x_lines,
                                            const struct shinai_curve *y_lines,
                                            const struct shinai_surface_options *options,
                                            struct shinai_surface **out);

/**
 * As `shinai_surface_fit`, with knot lines that bend to follow the fronts and ridges that it finds
 * in the data. Unless that saves a quarter of the parameters, the result is that of
 * `shinai_surface_fit`; `shinai_surface_is_curved` tells which. It takes several times as long.
 */
shinai_status shinai_surface_fit_curved(size_t nx,
                                        const double *x,
                                        size_t ny,
                                        const double *y,
                                        const double *z,
                                        double sigma,
                                        int degree,
                                        const struct shinai_surface_options *options,
                                        struct shinai_surface **out);

/**
 * Reads the fits that insertion made on its way, as `shinai_curve_steps` does; `axes` gets the
 * SHINAI_AXIS_ constant of each knot. Each array holds `capacity` values or is NULL.
 */
shinai_status shinai_surface_steps(const struct shinai_surface *surface,
                                   size_t capacity,
                                   int32_t *axes,
                                   double *knots,
                                   double *residual_sums,
                                   double *variances,
                                   double *aics,
                                   size_t *count);

/**
 * As `shinai_surface_fit`, for `n` values `z[i*dim + d]` at `(x[i], y[i])`, with the standard errors
 * `sigma[i]`. NULL means all 1, and an infinite one leaves its point out. Where holes leave
 * coefficients open, a penalty fills them in and the status is SHINAI_REGULARIZED.
 */
shinai_status shinai_surface_fit_scattered(size_t n,
                                           const double *x,
                                           const double *y,
                                           const double *z,
                                           const double *sigma,
                                           int degree,
                                           const struct shinai_surface_options *options,
                                           struct shinai_surface **out);

/**
 * As `shinai_surface_fit_with_knots`, on points as
 * `shinai_surface_fit_scattered` takes them.
 */
shinai_status shinai_surface_fit_scattered_with_knots(size_t n,
                                                      const double *x,
                                                      const double *y,
                                                      const double *z,
                                                      const double *sigma,
                                                      int degree,
                                                      size_t x_knot_count,
                                                      const double *x_knots,
                                                      size_t y_knot_count,
                                                      const double *y_knots,
                                                      const struct shinai_surface_options *options,
                                                      struct shinai_surface **out);

/**
 * As `shinai_surface_fit_by_insertion`, on points as
 * `shinai_surface_fit_scattered` takes them.
 */
shinai_status shinai_surface_fit_scattered_by_insertion(size_t n,
                                                        const double *x,
                                                        const double *y,
                                                        const double *z,
                                                        const double *sigma,
                                                        int degree,
                                                        const struct shinai_surface_options *options,
                                                        struct shinai_surface **out);

/**
 * As `shinai_surface_fit_free_knots`, on points as
 * `shinai_surface_fit_scattered` takes them.
 */
shinai_status shinai_surface_fit_scattered_free_knots(size_t n,
                                                      const double *x,
                                                      const double *y,
                                                      const double *z,
                                                      const double *sigma,
                                                      int degree,
                                                      size_t x_knot_count,
                                                      size_t y_knot_count,
                                                      const struct shinai_surface_options *options,
                                                      struct shinai_surface **out);

/**
 * As `shinai_surface_fit_with_lines`, on points as
 * `shinai_surface_fit_scattered` takes them.
 */
shinai_status shinai_surface_fit_scattered_with_lines(size_t n,
                                                      const double *x,
                                                      const double *y,
                                                      const double *z,
                                                      const double *sigma,
                                                      int degree,
                                                      const struct shinai_curve *x_lines,
                                                      const struct shinai_curve *y_lines,
                                                      const struct shinai_surface_options *options,
                                                      struct shinai_surface **out);

/**
 * As `shinai_surface_fit_curved`, on points as
 * `shinai_surface_fit_scattered` takes them.
 */
shinai_status shinai_surface_fit_scattered_curved(size_t n,
                                                  const double *x,
                                                  const double *y,
                                                  const double *z,
                                                  const double *sigma,
                                                  int degree,
                                                  const struct shinai_surface_options *options,
                                                  struct shinai_surface **out);

/**
 * Fits `n` values `z[i]` at `(x[i], y[i])` by Dierckx's method, as FITPACK's `surfit` does, at a
 * degree from 1 to 5. It adds knots until the sum of (residual / sigma)^2 falls below `s`, and then
 * smooths until the sum is within 0.1% of `s`. With true sigmas, `s` a little above `n` suits. NULL
 * `sigma` means all 1, and an infinite one leaves its point out. If the data leave coefficients
 * open, the status is SHINAI_REGULARIZED.
 */
shinai_status shinai_surface_fit_scattered_dierckx(size_t n,
                                                   const double *x,
                                                   const double *y,
                                                   const double *z,
                                                   const double *sigma,
                                                   int degree,
                                                   double s,
                                                   const struct shinai_scattered_dierckx_options *options,
                                                   struct shinai_surface **out);

/**
 * As `shinai_surface_fit_scattered_dierckx`, and as FITPACK's `sphere` does, for values on the
 * sphere: `x` is the colatitude from 0 to pi, and `y` is any longitude, both in radians. The surface
 * is bicubic, wraps in y, and has one value and one tangent plane at each pole.
 */
shinai_status shinai_surface_fit_sphere(size_t n,
                                        const double *x,
                                        const double *y,
                                        const double *z,
                                        const double *sigma,
                                        double s,
                                        const struct shinai_sphere_options *options,
                                        struct shinai_surface **out);

/**
 * Makes a surface on the unit square that is within `tolerance` of each of `count` sections, in
 * their order along v. They are curves in space of any kind and in either sense, and one may be a
 * point. Their corners and bends are matched, so that each runs along one value of u. If the ends
 * of every section meet, they may start anywhere and the surface is periodic in u; `u_periodic`
 * insists on that. `degree` is at most 15, and that in v is below `count` unless `v_periodic` is set.
 * The options' edges do not apply.
 */
shinai_status shinai_surface_loft(size_t count,
                                  const struct shinai_curve *const *sections,
                                  int degree,
                                  double tolerance,
                                  const struct shinai_patch_options *options,
                                  struct shinai_surface **out);

/**
 * Fits a surface with few control points to a grid of points in space,
 * `points[(i*nv + j)*3 + d]`, so that each is within `tolerance` of it. The domain is the unit
 * square, u follows i, and the outermost rows lie along the edges. A closed direction may repeat
 * its first row or not. `degree` is 1 to 9. With SHINAI_OK the surface also has no fold, follows
 * the grid between its points, and is within 0.01 degrees of each neighbour's tangent planes.
 */
shinai_status shinai_surface_fit_to_tolerance(size_t nu,
                                              size_t nv,
                                              const double *points,
                                              int degree,
                                              double tolerance,
                                              const struct shinai_patch_options *options,
                                              struct shinai_surface **out);

/**
 * As `shinai_surface_fit_to_tolerance`, for points in any order, `points[i*3 + d]`. They lie on
 * one sheet of any outline, or on a tube if one direction is closed, and the surface covers a
 * rectangle around them. Anything else, such as a whole sphere, two sheets, a volume or a line,
 * is SHINAI_ERROR_BAD_VALUE, with a message that says what was found.
 */
shinai_status shinai_surface_fit_cloud(size_t n,
                                       const double *points,
                                       int degree,
                                       double tolerance,
                                       const struct shinai_patch_options *options,
                                       struct shinai_surface **out);

/**
 * The tensor-product spline, of any degree from 1 up, through the values on a grid of `rank` axes.
 * Axis a has the `counts[a]` sites `axes[a][i]`, in any order. The last axis runs fastest: at rank
 * 3, `values[((i*counts[1] + j)*counts[2] + k)*dim + d]`. If rounding makes the table miss a
 * value, the status is SHINAI_TARGET_NOT_REACHED.
 */
shinai_status shinai_table_interpolate(size_t rank,
                                       const size_t *counts,
                                       const double *const *axes,
                                       const double *values,
                                       int degree,
                                       const struct shinai_table_options *options,
                                       struct shinai_table **out);

/**
 * Frees a table. NULL is allowed, and so is a packed table, which is left as it is.
 */
void shinai_table_free(struct shinai_table *table);

/**
 * Writes a derivative at each of the `m` points `x[i*rank + a]` to `values[i*dim + d]`.
 * `derivatives[a]` is its order along axis a; NULL is the value. `values` may be `x`. A NaN query
 * gives NaN.
 */
shinai_status shinai_table_eval(const struct shinai_table *table,
                                size_t m,
                                const double *x,
                                const int *derivatives,
                                double *values);

/**
 * As `shinai_table_eval`, on a grid that is given and laid out as in `shinai_table_interpolate`.
 */
shinai_status shinai_table_eval_grid(const struct shinai_table *table,
                                     const size_t *counts,
                                     const double *const *axes,
                                     const int *derivatives,
                                     double *values);

/**
 * Writes the `dim` integrals over the box from `from[a]` to `to[a]` along each axis a. Limits may
 * be in either order, and outside the domain.
 */
shinai_status shinai_table_integral(const struct shinai_table *table,
                                    const double *from,
                                    const double *to,
                                    double *integrals);

/**
 * Makes the table, of one rank less, in which the variable of `axis` (from 0) is fixed at `at`.
 */
shinai_status shinai_table_section(const struct shinai_table *table,
                                   size_t axis,
                                   double at,
                                   struct shinai_table **out);

/**
 * The number of axes; 0 for NULL.
 */
size_t shinai_table_rank(const struct shinai_table *table);

/**
 * The coordinates of the table's values; 0 for NULL.
 */
size_t shinai_table_dim(const struct shinai_table *table);

/**
 * The degree along `axis` (from 0); -1 for NULL, or if there is no such axis.
 */
int shinai_table_degree(const struct shinai_table *table, size_t axis);

/**
 * The number of B-splines along `axis`; 0 for NULL, or if there is no such axis.
 */
size_t shinai_table_basis_count(const struct shinai_table *table, size_t axis);

/**
 * The rule outside the domain along `axis`, as a SHINAI_EXTRAPOLATE_ constant; 0 for NULL, or if
 * there is no such axis.
 */
int32_t shinai_table_extrapolation(const struct shinai_table *table, size_t axis);

/**
 * Writes the start and the end of each axis a to `domain[2*a]` and `domain[2*a + 1]`.
 */
shinai_status shinai_table_domain(const struct shinai_table *table, double *domain);

/**
 * Lists the interior knots along `axis`.
 */
shinai_status shinai_table_knots(const struct shinai_table *table,
                                 size_t axis,
                                 size_t capacity,
                                 double *knots,
                                 size_t *count);

/**
 * Lists the whole knot vector along `axis`: `degree + 1` more knots than B-splines.
 */
shinai_status shinai_table_knot_vector(const struct shinai_table *table,
                                       size_t axis,
                                       size_t capacity,
                                       double *knot_vector,
                                       size_t *count);

/**
 * Lists the control points, as many along each axis as its basis count, the last axis running
 * fastest; `capacity` and `count` are in points.
 */
shinai_status shinai_table_coefficients(const struct shinai_table *table,
                                        size_t capacity,
                                        double *coefficients,
                                        size_t *count);

/**
 * The first coordinate at `x`, or NaN where `shinai_curve_eval` gives a negative status.
 *
 * The one-point functions are for inner loops. They agree with the batch functions to rounding,
 * do not allocate on each call, and change `shinai_last_error` only when they fail. They may
 * compute in the host's floating-point mode, and leave flags raised. On valid input they raise no
 * invalid, zero or overflow trap, but a number below 2.2e-308 can raise that of underflow or denormal.
 */
double shinai_curve_value(const struct shinai_curve *curve,
                          double x);

/**
 * As `shinai_curve_value`, for a surface.
 */
double shinai_surface_value(const struct shinai_surface *surface, double x, double y);

/**
 * As `shinai_curve_value`, for a table at the point that has a coordinate `x[a]` for each axis.
 */
double shinai_table_value(const struct shinai_table *table, const double *x);

/**
 * Writes every derivative at `x` up to `order`, lowest first: derivative j to `out[j*dim + d]`.
 * `order` is at most SHINAI_MAX_DEGREE. A NaN query gives NaN. See `shinai_curve_value`.
 */
shinai_status shinai_curve_value_and_derivatives(const struct shinai_curve *curve,
                                                 double x,
                                                 int order,
                                                 double *out);

/**
 * Writes every derivative up to the total `order`, `dim` values each: f, fx, fy, fxx, fxy, fyy,
 * fxxx and so on. With curved knot lines `order` is at most 1. See `shinai_curve_value`.
 */
shinai_status shinai_surface_value_and_derivatives(const struct shinai_surface *surface,
                                                   double x,
                                                   double y,
                                                   int order,
                                                   double *out);

/**
 * Writes the value; from `order` 1, the gradient; and at `order` 2, the highest, the Hessian's
 * upper triangle by rows. Each has `dim` values. `out` may be `x`. See `shinai_curve_value`.
 */
shinai_status shinai_table_value_and_derivatives(const struct shinai_table *table,
                                                 const double *x,
                                                 int order,
                                                 double *out);

/**
 * `shinai_curve_value_and_derivatives` for a wrapper, and in the form that a pure Fortran procedure
 * may call: `out` has room for `capacity` values, and the status goes to `*status` unless NULL.
 */
void shinai_curve_value_and_derivatives_into(const struct shinai_curve *curve,
                                             double x,
                                             int order,
                                             size_t capacity,
                                             double *out,
                                             shinai_status *status);

/**
 * As `shinai_curve_value_and_derivatives_into`, for `shinai_surface_value_and_derivatives`.
 */
void shinai_surface_value_and_derivatives_into(const struct shinai_surface *surface,
                                               double x,
                                               double y,
                                               int order,
                                               size_t capacity,
                                               double *out,
                                               shinai_status *status);

/**
 * As `shinai_curve_value_and_derivatives_into`, for `shinai_table_value_and_derivatives`.
 */
void shinai_table_value_and_derivatives_into(const struct shinai_table *table,
                                             const double *x,
                                             int order,
                                             size_t capacity,
                                             double *out,
                                             shinai_status *status);

/**
 * Gives a curve as the arguments of a CAD kernel's constructor, such as Open CASCADE's
 * `Geom_BSplineCurve`: `form`, the `poles[i*dim + d]` (not multiplied by their weights), their
 * `weights` (1 if it is not rational), the distinct `knots` and their `multiplicities`. Any array
 * may be NULL, so a first call with only `form` gives the sizes. A curve that wraps and closes is
 * periodic, with as smooth a seam as it has; any other is clamped.
 *
 * Beyond the kernels' limits the status is SHINAI_ERROR_UNSUPPORTED, and the message names the
 * remedy: a degree outside 1 to 25, more than 3 coordinates, a jump, or knots a rounding apart.
 */
shinai_status shinai_curve_kernel_form(const struct shinai_curve *curve,
                                       struct shinai_kernel_form *form,
                                       size_t pole_capacity,
                                       double *poles,
                                       double *weights,
                                       size_t knot_capacity,
                                       double *knots,
                                       int32_t *multiplicities);

/**
 * As `shinai_curve_kernel_form`, in each direction of a surface. Pole (a, b) is number
 * `a*y_form->pole_count + b`. `knot_capacity` is that of each of the last four arrays.
 */
shinai_status shinai_surface_kernel_form(const struct shinai_surface *surface,
                                         struct shinai_kernel_form *x_form,
                                         struct shinai_kernel_form *y_form,
                                         size_t pole_capacity,
                                         double *poles,
                                         double *weights,
                                         size_t knot_capacity,
                                         double *x_knots,
                                         int32_t *x_multiplicities,
                                         double *y_knots,
                                         int32_t *y_multiplicities);

/**
 * Fits by Dierckx's method, as FITPACK's `curfit`, `percur`, `parcur` and `clocur` do, at a degree
 * from 1 to 5. It puts knots on the sites until the sum of (residual / sigma)^2 falls below `s`,
 * and then smooths until the sum is within 0.1% of `s`. With true sigmas, `s` near `n * dim` suits.
 * `s` = 0 interpolates, and a large `s` gives the least-squares polynomial.
 */
shinai_status shinai_fit_dierckx(size_t n,
                                 size_t dim,
                                 const double *x,
                                 const double *y,
                                 const double *sigma,
                                 int degree,
                                 double s,
                                 const struct shinai_dierckx_options *options,
                                 struct shinai_curve **out);

/**
 * As `shinai_fit_dierckx`, and as FITPACK's `regrid` does, for the grid `z[i*ny + j]` at
 * `(x[i], y[j])`. Every value has the standard error `sigma`; if it is true, `s` near `nx * ny`
 * suits.
 */
shinai_status shinai_surface_fit_dierckx(size_t nx,
                                         const double *x,
                                         size_t ny,
                                         const double *y,
                                         const double *z,
                                         double sigma,
                                         int degree,
                                         double s,
                                         const struct shinai_surface_dierckx_options *options,
                                         struct shinai_surface **out);

/**
 * Lists the whole curve as bytes, for a file or a message: its pieces, its rule outside the
 * domain, its report and its lists. This release and every later one can load them, on any
 * machine. The format is specified in docs/saving.md.
 */
shinai_status shinai_curve_save(const struct shinai_curve *curve,
                                size_t capacity,
                                unsigned char *bytes,
                                size_t *count);

/**
 * Makes the curve that `shinai_curve_save` listed as `count` bytes, which need no alignment.
 * Bytes that are cut off give SHINAI_ERROR_BAD_SIZE; damaged ones, SHINAI_ERROR_BAD_VALUE; and
 * those that only a later release can load, SHINAI_ERROR_UNSUPPORTED.
 */
shinai_status shinai_curve_load(size_t count,
                                const unsigned char *bytes,
                                struct shinai_curve **out);

/**
 * As `shinai_curve_save`, for a surface.
 */
shinai_status shinai_surface_save(const struct shinai_surface *surface,
                                  size_t capacity,
                                  unsigned char *bytes,
                                  size_t *count);

/**
 * As `shinai_curve_load`, for a surface.
 */
shinai_status shinai_surface_load(size_t count,
                                  const unsigned char *bytes,
                                  struct shinai_surface **out);

/**
 * As `shinai_curve_save`, for a table.
 */
shinai_status shinai_table_save(const struct shinai_table *table,
                                size_t capacity,
                                unsigned char *bytes,
                                size_t *count);

/**
 * As `shinai_curve_load`, for a table.
 */
shinai_status shinai_table_load(size_t count,
                                const unsigned char *bytes,
                                struct shinai_table **out);

/**
 * Lists the whole curve as opaque words, for a language or an arena that copies and frees memory
 * by itself. The address of the words, or of any copy of them, is then a `const shinai_curve *`
 * that holds its evaluation tables too, and that the library only reads. The words are valid only
 * in this process, while this library stays loaded; elsewhere they give SHINAI_ERROR_BAD_VALUE.
 * For files and messages, use `shinai_curve_save`.
 */
shinai_status shinai_curve_pack(const struct shinai_curve *curve,
                                size_t capacity,
                                int64_t *words,
                                size_t *count);

/**
 * As `shinai_curve_pack`: the address of the words is a `const shinai_surface *`.
 */
shinai_status shinai_surface_pack(const struct shinai_surface *surface,
                                  size_t capacity,
                                  int64_t *words,
                                  size_t *count);

/**
 * As `shinai_curve_pack`: the address of the words is a `const shinai_table *`.
 */
shinai_status shinai_table_pack(const struct shinai_table *table,
                                size_t capacity,
                                int64_t *words,
                                size_t *count);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SHINAI_H */
