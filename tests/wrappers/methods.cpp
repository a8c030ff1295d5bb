// Every method that makes a curve, each kind of option, and the faults that the wrapper finds itself.
#include "checks.hpp"

using namespace shinai;

static const double pi = std::acos(-1.0);
static const Vector x = spaced(41, 2 * pi), sigma(41, 0.04);
static const Vector sine = mapped(x, [](double t) { return std::sin(t); });
static const Vector y = mapped(x, [](double t) { return std::sin(t) + 0.05 * std::cos(1e3 * t * t); });
static const std::vector<std::array<double, 2>> square{{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

static void interpolation() {
    InterpolateOptions clamped;
    clamped.start_type = End::Clamped;
    clamped.start_derivatives = {5, 6};
    EXPECT(near(interpolate({0, 1, 2, 3}, square, 3, clamped).point(0, 1), {5, 6}));
    EXPECT(near(interpolate(x, y, 5, clamped).point(0, 2), {6}, 1e-8));
    EXPECT(near(interpolate({x.data(), 5}, Values(y.data(), 5)).point(x[3]), {y[3]}));
    EXPECT(near(interpolate_periodic({0, 1, 2}, {4, 5, 7}, 3).point(4), {5}));
    EXPECT(near(interpolate_periodic(parametric, square).parameters(), {0, 0.25, 0.5, 0.75}));
    EXPECT(near(interpolate_hermite({0, 2}, {0, 0, 8, 12}, {2, 2}).point(1), {1}));
}

static void other_interpolation() {
    TensionOptions tense;
    tense.start_slope = {3};
    tense.tensions = {1, 2};
    const Curve taut = interpolate_tension({0, 1, 2}, {0, 1, 0}, 0, tense);
    EXPECT(near(taut.point(0, 1), {3}) && near(taut.tensions(), {1, 2}));
    ConversionOptions quintic;
    quintic.degree = 5;
    const Curve spline = taut.to_bspline(1e-6, quintic);
    EXPECT(spline.degree() == 5 && near({spline(0.3)}, {taut(0.3)}, 1e-6));
    EXPECT_ERROR(SHINAI_ERROR_UNSUPPORTED, "", taut.bezier());
    const std::complex<double> i(0, 1);
    EXPECT(near(interpolate_lspline(x, sine, {i, -i}).point(1), {std::sin(1)}));
    const auto root_of_x = [](double at, double *a) {
        if (at > 4) throw Error(SHINAI_ERROR_OVERFLOW, "the callback's own");
        a[0] = 0;
        a[1] = std::sqrt(at);
    };
    EXPECT(near(interpolate_lspline_varying({1, 4}, {0, 2}, 1, root_of_x).point(2), {1}, 1e-7));
    EXPECT_ERROR(SHINAI_ERROR_OVERFLOW, "own", interpolate_lspline_varying({1, 5}, {0, 2}, 1, root_of_x));
    EXPECT_ERROR(SHINAI_ERROR_NULL_POINTER, "coefficients", interpolate_lspline_varying({1, 4}, {0, 2}, 1, {}));
    LsplineOptions hermite;
    hermite.counts = {2, 2};
    EXPECT(near(interpolate_trigonometric({0, 1}, {0, 1, std::sin(1), std::cos(1)}, 1, 1, hermite).point(0.5),
                {std::sin(0.5)}));
    NonlinearOptions batten;
    batten.end_slope = {0.25};
    EXPECT(near(interpolate_nonlinear({0, 1, 2}, {0, 0.2, 0}, batten).point(2, 1), {0.25}, 1e-8));
    NonlinearPlaneOptions closed;
    closed.periodic = true;
    EXPECT(near(interpolate_nonlinear_plane(square, closed).eval({0.5, 1.25}), {-1, 0, 0, 1}, 1e-6));
}

static void smoothing() {
    EXPECT(near({smooth(x, y, 40, sigma).report().residual_sum,
                 smooth_to_mean_deviation(x, y, 0.05).report().residual_sum,
                 smooth_to_tolerance(x, y, 0.1).report().largest_deviation, smooth_with_lambda(x, y, 3).report().p,
                 smooth_with_p(x, y, 0.5).report().lambda,
                 smooth_with_degrees_of_freedom(x, y, 6).report().degrees_of_freedom},
                {40, 41 * 0.05 * 0.05, 0.1, 0.25, 1, 6}, 1e-3));
    const Curve curve = smooth_auto(x, y);
    EXPECT(near(curve.smoothed_values(), curve.eval(x)) && curve.standard_errors().size() == x.size());
    SmoothOptions quintic;
    quintic.degree = 5;
    EXPECT(smooth_auto(x, y, {}, quintic).degree() == 5);
    const Curve shortfall = smooth({0, 0, 1}, {0, 1, 0}, 0.1);
    EXPECT(near({shortfall(0)}, {0.5}));
    EXPECT(Curve(shortfall).status() == SHINAI_TARGET_NOT_REACHED && !shortfall.message().empty());
}

static void fitting() {
    const Curve fits[] = {fit(x, y, sigma), fit_with_knots(x, y, {2, 4}), fit_free_knots(x, y, 2, {}, 4),
                          fit_by_insertion(x, y, sigma), fit_to_tolerance(x, y, 0.08), fit_dierckx(x, y, 40, sigma)};
    for (const Curve &curve : fits) EXPECT(near(curve.eval(x), sine, 0.15));
    EXPECT(near(fits[1].knots(), {2, 4}) && fits[2].coefficient_count() == 7);
    const Steps steps = fits[3].steps();
    const Report report = fits[3].report();
    EXPECT(near({steps.knots.front(), steps.residual_sums.back(), steps.variances.back(), steps.aics.back()},
                {0, report.residual_sum, report.variance, report.aic}, 1e-8));
    FitOptions cornered;
    cornered.corners = {10};
    const Vector vee = mapped(x, [](double t) { return std::abs(t - x[10]); });
    EXPECT(near(fit_to_tolerance(x, vee, 1e-6, 3, cornered).knots(), {x[10], x[10], x[10]}));
}

static void progress() {
    int calls = 0;
    FitOptions options;
    options.progress = [&](double done) { return ++calls < 0 || done > 1; };
    EXPECT(fit(x, y, sigma, 3, options).status() == SHINAI_OK && calls > 0);
    options.progress = [](double) { return true; };
    EXPECT(fit(x, y, sigma, 3, options).status() == SHINAI_CANCELLED);
    options.progress = [](double) -> bool { throw 42; };
    try {
        fit(x, y, sigma, 3, options);
        fail(__LINE__, "the callback's exception was lost");
    } catch (int thrown) {
        EXPECT(thrown == 42);
    }
}

static void faults() {
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "x has 2 values, but needs 41", interpolate({0, 1}, y));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "x has 0 values", interpolate(Vector(), y));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "y has 41 values", interpolate(parametric, Points(y, 2)));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "y has 41 values", interpolate(parametric, Points(y, 0)));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "sigma has 1 values", smooth_auto(x, y, {1}));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "y has 3 values", interpolate_hermite({0, 1}, {0, 1, 2}, {SIZE_MAX, 4}));
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "a point has 1 values, but needs 2", interpolate_nonlinear_plane(y));
    SmoothOptions options;
    options.start_slope = {1};
    EXPECT_ERROR(SHINAI_ERROR_BAD_SIZE, "start_slope", smooth_auto(parametric, square, {}, options));
    EXPECT_ERROR(SHINAI_ERROR_TIED_SITES, "x[2] = 1 repeats x[1]", interpolate({0, 1, 1}, {0, 1, 2}, 1));
}

int main() {
    interpolation();
    other_interpolation();
    smoothing();
    fitting();
    progress();
    faults();
}
