// A tour of shinai.hpp. Build it with: c++ -std=c++17 tour.cpp -lshinai
#include <shinai.hpp>

#include <cmath>
#include <cstdio>
#include <cstdlib>

static void expect(bool holds, const char *what) {
    if (holds) return;
    std::fprintf(stderr, "failed: %s\n", what);
    std::exit(EXIT_FAILURE);
}

int main() {
    const double pi = std::acos(-1.0);
    std::vector<double> x, y, noisy;
    for (int i = 0; i < 60; ++i) {
        x.push_back(6.0 * i / 59);
        y.push_back(std::sin(x.back()));
        noisy.push_back(y.back() + 0.01 * std::cos(1e3 * x.back() * x.back()));
    }

    // Sizes come from the containers, and lists come back as vectors.
    shinai::InterpolateOptions options;
    options.extrapolation = shinai::Extrapolation::Error;
    const shinai::Curve wave = shinai::interpolate(x, y, 5, options);
    const std::vector<double> turns = wave.derivative().roots();
    expect(turns.size() == 2 && std::abs(turns[0] - pi / 2) < 1e-6, "the slope is zero at pi/2");

    // An error is an exception.
    try {
        wave(7.0);
        expect(false, "7 is outside the domain");
    } catch (const shinai::Error &error) {
        std::printf("status %d: %s\n", error.status(), error.what());
    }

    // A result that falls short is not: it has a positive status() and a message().
    const shinai::Curve fitted = shinai::fit(x, noisy, std::vector<double>(x.size(), 0.01));
    std::printf("%zu coefficients, within %g\n", fitted.coefficient_count(), fitted.report().largest_deviation);
    expect(fitted.status() == SHINAI_OK, fitted.message().c_str());
    expect(std::abs(fitted(2.0) - std::sin(2.0)) < 0.03, "the fit follows the sine");

    // A closed curve in the plane.
    const std::vector<std::array<double, 2>> square{{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const shinai::Curve loop = shinai::interpolate_periodic(shinai::parametric, square, 0, 7);
    expect(std::abs(loop.length() - 2 * pi) < 0.01, "the loop is round");

    // A grid is z[i*ny + j].
    const std::vector<double> across{0, 1, 2, 3};
    std::vector<double> heights;
    for (double height : y) {
        for (double factor : across) heights.push_back(height * factor);
    }
    const shinai::Surface terrain = shinai::surface_interpolate(x, across, heights);
    expect(std::abs(terrain(2.0, 0.5) - std::sin(2.0) / 2) < 1e-5, "the height is right");
}
