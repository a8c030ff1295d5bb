// What the C++ tests share.
#pragma once

#include <shinai.hpp>

#include <cmath>
#include <cstdlib>
#include <cstring>

using Vector = std::vector<double>;

[[noreturn]] inline void fail(int line, const char *what) {
    std::fprintf(stderr, "line %d: %s\n", line, what);
    std::exit(EXIT_FAILURE);
}

inline bool near(shinai::Values actual, shinai::Values wanted, double tolerance = 1e-9) {
    if (actual.size() != wanted.size()) return false;
    for (std::size_t i = 0; i < actual.size(); ++i) {
        if (!(std::abs(actual.data()[i] - wanted.data()[i]) <= tolerance)) return false;
    }
    return true;
}

template <class Function>
Vector mapped(const Vector &x, Function function) {
    Vector y;
    for (double value : x) y.push_back(function(value));
    return y;
}

inline Vector spaced(std::size_t n, double last) {
    Vector x(n);
    for (std::size_t i = 0; i < n; ++i) x[i] = last * static_cast<double>(i) / static_cast<double>(n - 1);
    return x;
}

#define EXPECT(...) ((__VA_ARGS__) ? void() : fail(__LINE__, #__VA_ARGS__))

#define EXPECT_ERROR(wanted, words, ...)                                                             \
    try {                                                                                            \
        (void)(__VA_ARGS__);                                                                         \
        fail(__LINE__, "nothing was thrown");                                                        \
    } catch (const shinai::Error &error) {                                                           \
        if (error.status() != (wanted) || !std::strstr(error.what(), words)) fail(__LINE__, error.what()); \
    }
