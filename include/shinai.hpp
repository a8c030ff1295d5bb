// Shinai for C++17. MIT OR Apache-2.0. Written by `make bindings` from tools/wrappers/cpp. Do not edit.
//
// `shinai::name` is `shinai_name` in shinai.h, which documents it. Sizes come from the arrays, a
// negative status is thrown as shinai::Error, and a positive one is the result's status().

#ifndef SHINAI_HPP
#define SHINAI_HPP

#include "shinai.h"

#include <array>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace shinai {

/// Someone else's contiguous array, for the length of a call. `{}` is an array left out.
template <class T>
class Span {
    template <class Range>
    using IfHolds = std::enable_if_t<
        std::is_convertible_v<decltype(std::data(std::declval<Range &>())), T *>>;

public:
    constexpr Span() noexcept = default;
    constexpr Span(T *data, std::size_t size) noexcept : data_(data), size_(size), is_given_(true) {}
    /// A std::vector, std::array, std::span, C array, or anything with data() and size().
    template <class Range, class = IfHolds<Range>,
              class = std::enable_if_t<!std::is_same_v<std::decay_t<Range>, Span>>>
    constexpr Span(Range &&range) : Span(std::data(range), static_cast<std::size_t>(std::size(range))) {}
    constexpr Span(std::initializer_list<std::remove_const_t<T>> list) noexcept
        : Span(list.begin(), list.size()) {}

    constexpr T *data() const noexcept { return data_; }
    constexpr std::size_t size() const noexcept { return size_; }
    constexpr T *begin() const noexcept { return data_; }
    constexpr T *end() const noexcept { return data_ + size_; }
    /// An empty container is still given, so it is never taken for a default.
    constexpr bool is_given() const noexcept { return is_given_; }

private:
    T *data_ = nullptr;
    std::size_t size_ = 0;
    bool is_given_ = false;
};

using Values = Span<const double>;

/// In place of x: a parametric curve on [0, 1].
constexpr Values parametric{};

/// Points of `dim` coordinates, one after another. A plain array has one coordinate.
class Points {
public:
    Points(Values values, std::size_t dim) noexcept : values_(values), dim_(dim) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<const Range &, Values>>>
    Points(const Range &range) : values_(range) {}
    Points(std::initializer_list<double> list) noexcept : values_(list) {}
    template <std::size_t N>
    Points(const std::vector<std::array<double, N>> &points) noexcept
        : values_(reinterpret_cast<const double *>(points.data()), N * points.size()), dim_(N) {
        static_assert(sizeof(std::array<double, N>) == N * sizeof(double));
    }

    Values values() const noexcept { return values_; }
    std::size_t dim() const noexcept { return dim_; }
    std::size_t size() const noexcept { return dim_ == 0 ? 0 : values_.size() / dim_; }

private:
    Values values_;
    std::size_t dim_ = 1;
};

/// Told the share of a search that is done, from 0 to 1; it returns true to cancel. If it throws,
/// the search ends and the call that began it throws the same exception.
using Progress = std::function<bool(double)>;

/// A function that the caller computes: it writes its values at x. If it throws, the call that
/// asked ends and throws the same exception.
using Callback = std::function<void(double x, double *values)>;

/// A negative status, with its message as what().
class Error : public std::runtime_error {
public:
    Error(shinai_status status, const char *message) : std::runtime_error(message), status_(status) {}
    /// A SHINAI_ERROR_ constant.
    shinai_status status() const noexcept { return status_; }

private:
    shinai_status status_;
};

namespace detail {

inline void check(shinai_status status) {
    if (status < 0) throw Error(status, shinai_last_error());
}

/// A shared handle, and the status and message with which it was made.
/// Not `Handle`, which is a macro in Open CASCADE.
template <class Raw, void (*Free)(Raw *)>
class Owner {
public:
    /// Empty: its functions throw, except those that in C have an answer for NULL.
    Owner() noexcept = default;

    /// Takes over what a C function has just made, or throws if `status` is negative.
    explicit Owner(Raw *made, shinai_status status = SHINAI_OK) : status_(status) {
        check(status);
        if (made) raw_.reset(made, [](Raw *raw) { Free(raw); });
        if (status > 0) message_ = shinai_last_error();
    }

    explicit operator bool() const noexcept { return raw_ != nullptr; }
    /// The C handle, which stays owned.
    const Raw *handle() const noexcept { return raw_.get(); }
    /// SHINAI_OK, or the positive status of a result that falls short.
    shinai_status status() const noexcept { return status_; }
    /// How it falls short; empty if it does not.
    const std::string &message() const noexcept { return message_; }

private:
    std::shared_ptr<Raw> raw_;
    shinai_status status_ = SHINAI_OK;
    std::string message_;
};

/// Calls a C function whose last argument receives a handle.
template <class Result, class Function, class... Arguments>
Result make(Function function, Arguments... arguments) {
    typename Result::Raw *made = nullptr;
    const shinai_status status = function(arguments..., &made);
    return Result(made, status);
}

/// Calls a C function that ends in (capacity, array, count), for items of `width` numbers.
template <class Function, class... Arguments>
std::vector<double> list(std::size_t width, Function function, Arguments... arguments) {
    std::size_t count = 0;
    check(function(arguments..., 0, nullptr, &count));
    std::vector<double> items(count * width);
    if (count > 0) check(function(arguments..., count, items.data(), nullptr));
    return items;
}

/// As `list`, for a function that saves a spline.
template <class Function, class Raw>
std::vector<unsigned char> saved(Function save, const Raw *handle) {
    std::size_t count = 0;
    check(save(handle, 0, nullptr, &count));
    std::vector<unsigned char> bytes(count);
    check(save(handle, count, bytes.data(), nullptr));
    return bytes;
}

} // namespace detail

namespace detail {

/// A product that saturates, so that no size can wrap round to match an array.
inline std::size_t product(std::initializer_list<std::size_t> factors) noexcept {
    std::size_t total = 1;
    for (std::size_t factor : factors) {
        total = factor != 0 && total > SIZE_MAX / factor ? SIZE_MAX : total * factor;
    }
    return total;
}

[[noreturn]] inline void refuse_size(const char *name, std::size_t size, const char *need, std::size_t wanted) {
    // Not std::to_string: its tables are unique symbols, which keep a plugin from being unloaded.
    char message[160];
    std::snprintf(message, sizeof message, "%s has %zu values, but needs %s%zu", name, size, need, wanted);
    throw Error(SHINAI_ERROR_BAD_SIZE, message);
}

/// The data of an array whose size must be the product of `extents`; null if it is left out.
template <class T>
T *sized(const char *name, Span<T> array, std::initializer_list<std::size_t> extents) {
    const std::size_t wanted = product(extents);
    if (array.is_given() && array.size() != wanted) refuse_size(name, array.size(), "", wanted);
    return array.data();
}

/// The number of items, of `width` values each, in an array.
inline std::size_t count_of(const char *name, std::size_t size, std::size_t width) {
    if (width == 0) return 0;
    if (size % width != 0) refuse_size(name, size, "a multiple of ", width);
    return size / width;
}

/// It saturates, and the library refuses an order that high.
inline int order_of(Span<const std::complex<double>> roots) noexcept {
    return roots.size() < INT16_MAX ? static_cast<int>(roots.size()) : INT16_MAX;
}

/// In options, an empty vector is an array left out.
template <class T>
Span<const T> unless_empty(const std::vector<T> &array) {
    return array.empty() ? Span<const T>() : Span<const T>(array);
}

/// The sizes of a call, and its callbacks.
struct Arguments {
    std::size_t n = 0, dim = 1, values = 0, nx = 0, ny = 1, nu = 0, nv = 0, x_orders = 0, y_orders = 0;
    const Progress *progress = nullptr;
    const Callback *function = nullptr;
    std::exception_ptr thrown;

    /// With `counts`, there are as many values as their sum.
    void measure_points(Points y, Span<const std::size_t> counts = {}) noexcept {
        dim = y.dim();
        n = values = y.size();
        if (!counts.is_given()) return;
        n = counts.size();
        values = 0;
        for (std::size_t count : counts) values = count > SIZE_MAX - values ? SIZE_MAX : values + count;
    }

    void measure_grid(Values x, Values y, Points z) noexcept {
        dim = z.dim();
        nx = x.size();
        ny = y.size();
    }

    void measure_space_grid(std::size_t rows, std::size_t columns, Points points) noexcept {
        dim = points.dim();
        nu = rows;
        nv = columns;
    }

    /// The options treat scattered points as a grid of n by 1.
    void measure_scattered(Points z) noexcept {
        measure_points(z);
        nx = n;
    }

    /// The derivatives that each edge of a surface takes.
    void measure_orders(int degree, int y_degree) noexcept {
        x_orders = degree > 0 ? static_cast<std::size_t>(degree / 2) : 0;
        y_orders = y_degree > 0 ? static_cast<std::size_t>(y_degree / 2) : x_orders;
    }

    void require_dim(std::size_t wanted) const {
        if (dim != wanted) refuse_size("a point", dim, "", wanted);
    }

    shinai_progress relay(const Progress &callback) noexcept {
        progress = &callback;
        return callback ? relay_progress : nullptr;
    }

    /// The C callback, through which no exception may pass.
    static int relay_progress(double done, void *context) noexcept {
        Arguments &given = *static_cast<Arguments *>(context);
        if (given.thrown) return 1;
        try {
            return (*given.progress)(done) ? 1 : 0;
        } catch (...) {
            given.thrown = std::current_exception();
            return 1;
        }
    }

    shinai_function relay(const Callback &callback) noexcept {
        function = &callback;
        return callback ? relay_values : nullptr;
    }

    static int relay_values(double x, double *values, void *context) noexcept {
        Arguments &given = *static_cast<Arguments *>(context);
        try {
            (*given.function)(x, values);
            return 0;
        } catch (...) {
            given.thrown = std::current_exception();
            return 1;
        }
    }

    /// As detail::make, but the callback's exception comes first.
    template <class Result, class Function, class... Rest>
    Result make(Function method, Rest... rest) {
        typename Result::Raw *made = nullptr;
        const shinai_status status = method(rest..., &made);
        Result result(made, thrown ? SHINAI_OK : status);
        if (thrown) std::rethrow_exception(thrown);
        return result;
    }
};

} // namespace detail

enum class Extrapolation : std::int32_t {
    Default = SHINAI_EXTRAPOLATE_DEFAULT,
    Extend = SHINAI_EXTRAPOLATE_EXTEND,
    Linear = SHINAI_EXTRAPOLATE_LINEAR,
    Hold = SHINAI_EXTRAPOLATE_HOLD,
    Zero = SHINAI_EXTRAPOLATE_ZERO,
    Error = SHINAI_EXTRAPOLATE_ERROR,
    Wrap = SHINAI_EXTRAPOLATE_WRAP,
};

enum class Parameterization : std::int32_t {
    ChordLength = SHINAI_PARAMETERS_CHORD_LENGTH,
    Centripetal = SHINAI_PARAMETERS_CENTRIPETAL,
    Uniform = SHINAI_PARAMETERS_UNIFORM,
};

enum class End : std::int32_t {
    NotAKnot = SHINAI_END_NOT_A_KNOT,
    Clamped = SHINAI_END_CLAMPED,
    HighDerivatives = SHINAI_END_HIGH_DERIVATIVES,
    Natural = SHINAI_END_NATURAL,
};

enum class Keep : std::int32_t {
    Nothing = SHINAI_KEEP_NOTHING,
    Monotonicity = SHINAI_KEEP_MONOTONICITY,
    Convexity = SHINAI_KEEP_CONVEXITY,
    Shape = SHINAI_KEEP_SHAPE,
};

enum class Shape : std::int32_t {
    Increasing = SHINAI_SHAPE_INCREASING,
    Decreasing = SHINAI_SHAPE_DECREASING,
    Convex = SHINAI_SHAPE_CONVEX,
    Concave = SHINAI_SHAPE_CONCAVE,
    Nonnegative = SHINAI_SHAPE_NONNEGATIVE,
};

enum class Slopes : std::int32_t {
    Pchip = SHINAI_SLOPES_PCHIP,
    Steffen = SHINAI_SLOPES_STEFFEN,
    Akima = SHINAI_SLOPES_AKIMA,
    Makima = SHINAI_SLOPES_MAKIMA,
};

enum class Score : std::int32_t {
    SignedSums = SHINAI_SCORE_SIGNED_SUMS,
    Squares = SHINAI_SCORE_SQUARES,
};

enum class Axis : std::int32_t {
    X = SHINAI_AXIS_X,
    Y = SHINAI_AXIS_Y,
};

/// See `shinai_interpolate_options`. Zero or empty is the default.
struct InterpolateOptions {
    Extrapolation extrapolation{};
    Parameterization parameterization{};
    End start_type{};
    End end_type{};
    std::vector<double> start_derivatives{};
    std::vector<double> end_derivatives{};
    std::vector<double> knots{};
};

namespace detail {
inline shinai_interpolate_options lower(const InterpolateOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_interpolate_options raw{};
    raw.size = sizeof raw;
    raw.extrapolation = static_cast<std::int32_t>(options.extrapolation);
    raw.parameterization = static_cast<std::int32_t>(options.parameterization);
    raw.start_type = static_cast<std::int32_t>(options.start_type);
    raw.end_type = static_cast<std::int32_t>(options.end_type);
    raw.start_derivative_count = count_of("start_derivatives", options.start_derivatives.size(),
        given.dim);
    raw.start_derivatives = unless_empty(options.start_derivatives).data();
    raw.end_derivative_count = count_of("end_derivatives", options.end_derivatives.size(),
        given.dim);
    raw.end_derivatives = unless_empty(options.end_derivatives).data();
    raw.knot_count = options.knots.size();
    raw.knots = unless_empty(options.knots).data();
    return raw;
}
} // namespace detail

/// See `shinai_local_options`. Zero or empty is the default.
struct LocalOptions {
    Extrapolation extrapolation{};
    Parameterization parameterization{};
    bool periodic{};
    double period{};
};

namespace detail {
inline shinai_local_options lower(const LocalOptions &options, [[maybe_unused]] Arguments &given) {
    shinai_local_options raw{};
    raw.size = sizeof raw;
    raw.extrapolation = static_cast<std::int32_t>(options.extrapolation);
    raw.parameterization = static_cast<std::int32_t>(options.parameterization);
    raw.periodic = options.periodic ? 1 : 0;
    raw.period = options.period;
    return raw;
}
} // namespace detail

/// See `shinai_smooth_options`. Zero or empty is the default.
struct SmoothOptions {
    std::vector<double> start_slope{};
    std::vector<double> end_slope{};
    std::vector<double> start_value{};
    std::vector<double> end_value{};
    double period{};
    bool periodic{};
    Parameterization parameterization{};
    Extrapolation extrapolation{};
    Progress progress{};
    int degree{};
    bool robust{};
};

namespace detail {
inline shinai_smooth_options lower(const SmoothOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_smooth_options raw{};
    raw.size = sizeof raw;
    raw.start_slope = detail::sized("start_slope", unless_empty(options.start_slope), {given.dim});
    raw.end_slope = detail::sized("end_slope", unless_empty(options.end_slope), {given.dim});
    raw.start_value = detail::sized("start_value", unless_empty(options.start_value), {given.dim});
    raw.end_value = detail::sized("end_value", unless_empty(options.end_value), {given.dim});
    raw.period = options.period;
    raw.periodic = options.periodic ? 1 : 0;
    raw.parameterization = static_cast<std::int32_t>(options.parameterization);
    raw.extrapolation = static_cast<std::int32_t>(options.extrapolation);
    raw.progress = given.relay(options.progress);
    raw.progress_context = &given;
    raw.degree = options.degree;
    raw.robust = options.robust ? 1 : 0;
    return raw;
}
} // namespace detail

/// See `shinai_fit_options`. Zero or empty is the default.
struct FitOptions {
    bool periodic{};
    Parameterization parameterization{};
    Extrapolation extrapolation{};
    bool free_ends{};
    double period{};
    std::vector<double> start_value{};
    std::vector<double> start_tangent{};
    std::vector<double> end_value{};
    std::vector<double> end_tangent{};
    std::vector<double> knots{};
    std::size_t max_knots{};
    std::vector<double> phi{};
    double move_below{};
    std::vector<std::size_t> corners{};
    Progress progress{};
    std::vector<double> start_slope{};
    std::vector<double> end_slope{};
    bool allow_chance{};
    bool follow_polygon{};
    double corner_angle{};
    Shape shape{};
    bool robust{};
    std::vector<double> lower_bound{};
    std::vector<double> upper_bound{};
};

namespace detail {
inline shinai_fit_options lower(const FitOptions &options, [[maybe_unused]] Arguments &given) {
    shinai_fit_options raw{};
    raw.size = sizeof raw;
    raw.periodic = options.periodic ? 1 : 0;
    raw.parameterization = static_cast<std::int32_t>(options.parameterization);
    raw.extrapolation = static_cast<std::int32_t>(options.extrapolation);
    raw.free_ends = options.free_ends ? 1 : 0;
    raw.period = options.period;
    raw.start_value = detail::sized("start_value", unless_empty(options.start_value), {given.dim});
    raw.start_tangent = detail::sized("start_tangent", unless_empty(options.start_tangent),
        {given.dim});
    raw.end_value = detail::sized("end_value", unless_empty(options.end_value), {given.dim});
    raw.end_tangent = detail::sized("end_tangent", unless_empty(options.end_tangent), {given.dim});
    raw.knot_count = options.knots.size();
    raw.knots = unless_empty(options.knots).data();
    raw.max_knots = options.max_knots;
    raw.phi_count = options.phi.size();
    raw.phi = unless_empty(options.phi).data();
    raw.move_below = options.move_below;
    raw.corner_count = options.corners.size();
    raw.corners = unless_empty(options.corners).data();
    raw.progress = given.relay(options.progress);
    raw.progress_context = &given;
    raw.start_slope = detail::sized("start_slope", unless_empty(options.start_slope), {given.dim});
    raw.end_slope = detail::sized("end_slope", unless_empty(options.end_slope), {given.dim});
    raw.allow_chance = options.allow_chance ? 1 : 0;
    raw.follow_polygon = options.follow_polygon ? 1 : 0;
    raw.corner_angle = options.corner_angle;
    raw.shape = static_cast<std::int32_t>(options.shape);
    raw.robust = options.robust ? 1 : 0;
    raw.lower_bound = detail::sized("lower_bound", unless_empty(options.lower_bound), {given.dim});
    raw.upper_bound = detail::sized("upper_bound", unless_empty(options.upper_bound), {given.dim});
    return raw;
}
} // namespace detail

/// See `shinai_tension_options`. Zero or empty is the default.
struct TensionOptions {
    Keep keep{};
    bool periodic{};
    Parameterization parameterization{};
    Extrapolation extrapolation{};
    double period{};
    std::vector<double> start_slope{};
    std::vector<double> end_slope{};
    std::vector<double> tensions{};
};

namespace detail {
inline shinai_tension_options lower(const TensionOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_tension_options raw{};
    raw.size = sizeof raw;
    raw.keep = static_cast<std::int32_t>(options.keep);
    raw.periodic = options.periodic ? 1 : 0;
    raw.parameterization = static_cast<std::int32_t>(options.parameterization);
    raw.extrapolation = static_cast<std::int32_t>(options.extrapolation);
    raw.period = options.period;
    raw.start_slope = detail::sized("start_slope", unless_empty(options.start_slope), {given.dim});
    raw.end_slope = detail::sized("end_slope", unless_empty(options.end_slope), {given.dim});
    raw.tension_count = options.tensions.size();
    raw.tensions = unless_empty(options.tensions).data();
    return raw;
}
} // namespace detail

/// See `shinai_lspline_options`. Zero or empty is the default.
struct LsplineOptions {
    bool periodic{};
    Parameterization parameterization{};
    Extrapolation extrapolation{};
    double period{};
    std::vector<std::size_t> counts{};
    std::vector<double> start_derivatives{};
    std::vector<double> end_derivatives{};
};

namespace detail {
inline shinai_lspline_options lower(const LsplineOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_lspline_options raw{};
    raw.size = sizeof raw;
    raw.periodic = options.periodic ? 1 : 0;
    raw.parameterization = static_cast<std::int32_t>(options.parameterization);
    raw.extrapolation = static_cast<std::int32_t>(options.extrapolation);
    raw.period = options.period;
    raw.counts = unless_empty(options.counts).data();
    raw.start_derivative_count = count_of("start_derivatives", options.start_derivatives.size(),
        given.dim);
    raw.start_derivatives = unless_empty(options.start_derivatives).data();
    raw.end_derivative_count = count_of("end_derivatives", options.end_derivatives.size(),
        given.dim);
    raw.end_derivatives = unless_empty(options.end_derivatives).data();
    return raw;
}
} // namespace detail

/// See `shinai_varying_options`. Zero or empty is the default.
struct VaryingOptions {
    bool periodic{};
    Parameterization parameterization{};
    Extrapolation extrapolation{};
    double period{};
    std::vector<std::size_t> counts{};
    std::vector<double> start_derivatives{};
    std::vector<double> end_derivatives{};
    double accuracy{};
};

namespace detail {
inline shinai_varying_options lower(const VaryingOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_varying_options raw{};
    raw.size = sizeof raw;
    raw.periodic = options.periodic ? 1 : 0;
    raw.parameterization = static_cast<std::int32_t>(options.parameterization);
    raw.extrapolation = static_cast<std::int32_t>(options.extrapolation);
    raw.period = options.period;
    raw.counts = unless_empty(options.counts).data();
    raw.start_derivative_count = count_of("start_derivatives", options.start_derivatives.size(),
        given.dim);
    raw.start_derivatives = unless_empty(options.start_derivatives).data();
    raw.end_derivative_count = count_of("end_derivatives", options.end_derivatives.size(),
        given.dim);
    raw.end_derivatives = unless_empty(options.end_derivatives).data();
    raw.accuracy = options.accuracy;
    return raw;
}
} // namespace detail

/// See `shinai_conversion_options`. Zero or empty is the default.
struct ConversionOptions {
    int degree{};
    std::size_t max_knots{};
};

namespace detail {
inline shinai_conversion_options lower(const ConversionOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_conversion_options raw{};
    raw.size = sizeof raw;
    raw.degree = options.degree;
    raw.max_knots = options.max_knots;
    return raw;
}
} // namespace detail

/// See `shinai_nonlinear_options`. Zero or empty is the default.
struct NonlinearOptions {
    Extrapolation extrapolation{};
    double accuracy{};
    std::vector<double> start_slope{};
    std::vector<double> end_slope{};
    Progress progress{};
};

namespace detail {
inline shinai_nonlinear_options lower(const NonlinearOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_nonlinear_options raw{};
    raw.size = sizeof raw;
    raw.extrapolation = static_cast<std::int32_t>(options.extrapolation);
    raw.accuracy = options.accuracy;
    raw.start_slope = detail::sized("start_slope", unless_empty(options.start_slope), {given.dim});
    raw.end_slope = detail::sized("end_slope", unless_empty(options.end_slope), {given.dim});
    raw.progress = given.relay(options.progress);
    raw.progress_context = &given;
    return raw;
}
} // namespace detail

/// See `shinai_nonlinear_plane_options`. Zero or empty is the default.
struct NonlinearPlaneOptions {
    Extrapolation extrapolation{};
    bool periodic{};
    double accuracy{};
    std::vector<double> start_direction{};
    std::vector<double> end_direction{};
    Progress progress{};
};

namespace detail {
inline shinai_nonlinear_plane_options lower(const NonlinearPlaneOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_nonlinear_plane_options raw{};
    raw.size = sizeof raw;
    raw.extrapolation = static_cast<std::int32_t>(options.extrapolation);
    raw.periodic = options.periodic ? 1 : 0;
    raw.accuracy = options.accuracy;
    raw.start_direction = detail::sized("start_direction", unless_empty(options.start_direction),
        {given.dim});
    raw.end_direction = detail::sized("end_direction", unless_empty(options.end_direction),
        {given.dim});
    raw.progress = given.relay(options.progress);
    raw.progress_context = &given;
    return raw;
}
} // namespace detail

/// See `shinai_surface_interpolate_options`. Zero or empty is the default.
struct SurfaceInterpolateOptions {
    int y_degree{};
    Extrapolation x_extrapolation{};
    Extrapolation y_extrapolation{};
    End x_start_type{};
    End x_end_type{};
    End y_start_type{};
    End y_end_type{};
    std::vector<double> x_start_derivatives{};
    std::vector<double> x_end_derivatives{};
    std::vector<double> y_start_derivatives{};
    std::vector<double> y_end_derivatives{};
    std::vector<double> corner_derivatives{};
    double x_period{};
    double y_period{};
    std::vector<double> x_knots{};
    std::vector<double> y_knots{};
    std::vector<std::uint8_t> mask{};
};

namespace detail {
inline shinai_surface_interpolate_options lower(const SurfaceInterpolateOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_surface_interpolate_options raw{};
    raw.size = sizeof raw;
    raw.dim = given.dim;
    raw.y_degree = options.y_degree;
    raw.x_extrapolation = static_cast<std::int32_t>(options.x_extrapolation);
    raw.y_extrapolation = static_cast<std::int32_t>(options.y_extrapolation);
    raw.x_start_type = static_cast<std::int32_t>(options.x_start_type);
    raw.x_end_type = static_cast<std::int32_t>(options.x_end_type);
    raw.y_start_type = static_cast<std::int32_t>(options.y_start_type);
    raw.y_end_type = static_cast<std::int32_t>(options.y_end_type);
    raw.x_start_derivatives = detail::sized("x_start_derivatives",
        unless_empty(options.x_start_derivatives), {given.dim, given.ny, given.x_orders});
    raw.x_end_derivatives = detail::sized("x_end_derivatives",
        unless_empty(options.x_end_derivatives), {given.dim, given.ny, given.x_orders});
    raw.y_start_derivatives = detail::sized("y_start_derivatives",
        unless_empty(options.y_start_derivatives), {given.dim, given.nx, given.y_orders});
    raw.y_end_derivatives = detail::sized("y_end_derivatives",
        unless_empty(options.y_end_derivatives), {given.dim, given.nx, given.y_orders});
    raw.corner_derivatives = detail::sized("corner_derivatives",
        unless_empty(options.corner_derivatives), {given.dim, given.y_orders, given.x_orders, 4});
    raw.x_period = options.x_period;
    raw.y_period = options.y_period;
    raw.x_knot_count = options.x_knots.size();
    raw.x_knots = unless_empty(options.x_knots).data();
    raw.y_knot_count = options.y_knots.size();
    raw.y_knots = unless_empty(options.y_knots).data();
    raw.mask = detail::sized("mask", unless_empty(options.mask), {given.nx, given.ny});
    return raw;
}
} // namespace detail

/// See `shinai_surface_options`. Zero or empty is the default.
struct SurfaceOptions {
    int y_degree{};
    Score span_score{};
    Extrapolation x_extrapolation{};
    Extrapolation y_extrapolation{};
    std::vector<double> x_sigma{};
    std::vector<double> y_sigma{};
    std::vector<double> cell_sigma{};
    std::vector<std::uint8_t> mask{};
    std::vector<double> domain{};
    std::vector<double> x_knots{};
    std::vector<double> y_knots{};
    std::size_t max_parameters{};
    std::vector<double> phi{};
    double move_below{};
    Progress progress{};
    bool x_periodic{};
    bool y_periodic{};
    double x_period{};
    double y_period{};
};

namespace detail {
inline shinai_surface_options lower(const SurfaceOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_surface_options raw{};
    raw.size = sizeof raw;
    raw.dim = given.dim;
    raw.y_degree = options.y_degree;
    raw.span_score = static_cast<std::int32_t>(options.span_score);
    raw.x_extrapolation = static_cast<std::int32_t>(options.x_extrapolation);
    raw.y_extrapolation = static_cast<std::int32_t>(options.y_extrapolation);
    raw.x_sigma = detail::sized("x_sigma", unless_empty(options.x_sigma), {given.nx});
    raw.y_sigma = detail::sized("y_sigma", unless_empty(options.y_sigma), {given.ny});
    raw.cell_sigma = detail::sized("cell_sigma", unless_empty(options.cell_sigma), {1, given.nx,
        given.ny});
    raw.mask = detail::sized("mask", unless_empty(options.mask), {given.nx, given.ny});
    raw.domain = detail::sized("domain", unless_empty(options.domain), {4});
    raw.x_knot_count = options.x_knots.size();
    raw.x_knots = unless_empty(options.x_knots).data();
    raw.y_knot_count = options.y_knots.size();
    raw.y_knots = unless_empty(options.y_knots).data();
    raw.max_parameters = options.max_parameters;
    raw.phi_count = options.phi.size();
    raw.phi = unless_empty(options.phi).data();
    raw.move_below = options.move_below;
    raw.progress = given.relay(options.progress);
    raw.progress_context = &given;
    raw.x_periodic = options.x_periodic ? 1 : 0;
    raw.y_periodic = options.y_periodic ? 1 : 0;
    raw.x_period = options.x_period;
    raw.y_period = options.y_period;
    return raw;
}
} // namespace detail

/// See `shinai_scattered_dierckx_options`. Zero or empty is the default.
struct ScatteredDierckxOptions {
    int y_degree{};
    bool least_squares{};
    Extrapolation x_extrapolation{};
    Extrapolation y_extrapolation{};
    std::vector<double> domain{};
    std::size_t x_max_knots{};
    std::size_t y_max_knots{};
    Progress progress{};
};

namespace detail {
inline shinai_scattered_dierckx_options lower(const ScatteredDierckxOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_scattered_dierckx_options raw{};
    raw.size = sizeof raw;
    raw.y_degree = options.y_degree;
    raw.least_squares = options.least_squares ? 1 : 0;
    raw.x_extrapolation = static_cast<std::int32_t>(options.x_extrapolation);
    raw.y_extrapolation = static_cast<std::int32_t>(options.y_extrapolation);
    raw.domain = detail::sized("domain", unless_empty(options.domain), {4});
    raw.x_max_knots = options.x_max_knots;
    raw.y_max_knots = options.y_max_knots;
    raw.progress = given.relay(options.progress);
    raw.progress_context = &given;
    return raw;
}
} // namespace detail

/// See `shinai_sphere_options`. Zero or empty is the default.
struct SphereOptions {
    bool least_squares{};
    std::size_t x_max_knots{};
    std::size_t y_max_knots{};
    Progress progress{};
};

namespace detail {
inline shinai_sphere_options lower(const SphereOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_sphere_options raw{};
    raw.size = sizeof raw;
    raw.least_squares = options.least_squares ? 1 : 0;
    raw.x_max_knots = options.x_max_knots;
    raw.y_max_knots = options.y_max_knots;
    raw.progress = given.relay(options.progress);
    raw.progress_context = &given;
    return raw;
}
} // namespace detail

/// See `shinai_dierckx_options`. Zero or empty is the default.
struct DierckxOptions {
    bool periodic{};
    Parameterization parameterization{};
    Extrapolation extrapolation{};
    bool least_squares{};
    double period{};
    std::size_t max_knots{};
    Progress progress{};
};

namespace detail {
inline shinai_dierckx_options lower(const DierckxOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_dierckx_options raw{};
    raw.size = sizeof raw;
    raw.periodic = options.periodic ? 1 : 0;
    raw.parameterization = static_cast<std::int32_t>(options.parameterization);
    raw.extrapolation = static_cast<std::int32_t>(options.extrapolation);
    raw.least_squares = options.least_squares ? 1 : 0;
    raw.period = options.period;
    raw.max_knots = options.max_knots;
    raw.progress = given.relay(options.progress);
    raw.progress_context = &given;
    return raw;
}
} // namespace detail

/// See `shinai_surface_dierckx_options`. Zero or empty is the default.
struct SurfaceDierckxOptions {
    int y_degree{};
    bool least_squares{};
    Extrapolation x_extrapolation{};
    Extrapolation y_extrapolation{};
    std::size_t x_max_knots{};
    std::size_t y_max_knots{};
    Progress progress{};
};

namespace detail {
inline shinai_surface_dierckx_options lower(const SurfaceDierckxOptions &options,
        [[maybe_unused]] Arguments &given) {
    shinai_surface_dierckx_options raw{};
    raw.size = sizeof raw;
    raw.y_degree = options.y_degree;
    raw.least_squares = options.least_squares ? 1 : 0;
    raw.x_extrapolation = static_cast<std::int32_t>(options.x_extrapolation);
    raw.y_extrapolation = static_cast<std::int32_t>(options.y_extrapolation);
    raw.x_max_knots = options.x_max_knots;
    raw.y_max_knots = options.y_max_knots;
    raw.progress = given.relay(options.progress);
    raw.progress_context = &given;
    return raw;
}
} // namespace detail

using Report = shinai_report;

/// Both shapes at once.
constexpr Shape operator|(Shape first, Shape second) noexcept {
    return static_cast<Shape>(static_cast<std::int32_t>(first) | static_cast<std::int32_t>(second));
}

struct Extremum {
    double x, y;
    bool is_maximum;
};

/// Polynomial pieces between `breaks`: term j of piece i is `terms[(i*(degree + 1) + j)*dim + d]`.
struct Pieces {
    std::vector<double> breaks, terms;
};

struct DistinctKnots {
    std::vector<double> knots;
    std::vector<std::int32_t> multiplicities;
};

/// Places on a curve, and its values `y[i*dim + d]` there.
struct Vertices {
    std::vector<double> x, y;
};

struct Closest {
    std::vector<double> x, distances;
};

/// A curve, or one direction of a surface, as CAD kernels take it. See shinai_kernel_form.
struct KernelAxis : DistinctKnots {
    int degree = 0;
    std::size_t pole_count = 0;
    bool is_periodic = false;

    KernelAxis() = default;
    /// With room for the knots.
    explicit KernelAxis(const shinai_kernel_form &form)
        : DistinctKnots{std::vector<double>(form.knot_count), std::vector<std::int32_t>(form.knot_count)},
          degree(form.degree), pole_count(form.pole_count), is_periodic(form.is_periodic != 0) {}
};

/// `poles[i*dim + d]`, and a weight for each.
struct KernelPoles {
    std::size_t dim = 0;
    bool is_rational = false;
    std::vector<double> poles, weights;

    KernelPoles() = default;
    /// With room for `count` poles.
    KernelPoles(const shinai_kernel_form &form, std::size_t count)
        : dim(form.dim), is_rational(form.is_rational != 0), poles(count * form.dim), weights(count) {}
};

struct KernelCurve : KernelPoles, KernelAxis {};

/// The fits that insertion made on its way.
struct Steps {
    std::vector<double> knots, residual_sums, variances, aics;
};

/// A curve. Copies share it, it never changes, and any number of threads may use it.
/// A member `name` is `shinai_curve_name` in shinai.h, which documents it.
class Curve : public detail::Owner<shinai_curve, shinai_curve_free> {
public:
    using Raw = shinai_curve;
    using Owner::Owner;

    std::size_t dim() const noexcept { return shinai_curve_dim(handle()); }
    int degree() const noexcept { return shinai_curve_degree(handle()); }
    std::size_t coefficient_count() const noexcept { return shinai_curve_coefficient_count(handle()); }
    bool is_rational() const noexcept { return shinai_curve_is_rational(handle()) != 0; }
    Extrapolation extrapolation() const noexcept {
        return static_cast<Extrapolation>(shinai_curve_extrapolation(handle()));
    }

    std::array<double, 2> domain() const {
        std::array<double, 2> ends{};
        detail::check(shinai_curve_domain(handle(), ends.data()));
        return ends;
    }

    /// Bytes for a file or a message, which `curve_load` reads.
    std::vector<unsigned char> save() const { return detail::saved(shinai_curve_save, handle()); }

    Report report() const {
        Report found{};
        found.size = sizeof found;
        detail::check(shinai_curve_report(handle(), &found));
        return found;
    }

    /// The first coordinate, or NaN where `eval` would throw. It is the quickest call for one point.
    double value(double x) const noexcept { return shinai_curve_value(handle(), x); }

    /// `out` has room for at least the derivatives up to `order`.
    void value_and_derivatives(double x, int order, Span<double> out) const {
        shinai_status status = SHINAI_OK;
        shinai_curve_value_and_derivatives_into(handle(), x, order, out.size(), out.data(), &status);
        detail::check(status);
    }

    /// The value of a curve of one coordinate.
    double operator()(double x, int derivative = 0) const {
        require_scalar("the curve has several coordinates: use point");
        double y = 0;
        detail::check(shinai_curve_eval(handle(), 1, &x, derivative, &y));
        return y;
    }

    std::vector<double> point(double x, int derivative = 0) const { return eval({x}, derivative); }

    /// `y[i*dim + d]`
    std::vector<double> eval(Values x, int derivative = 0) const {
        std::vector<double> y(detail::product({x.size(), dim()}));
        eval_into(x, y, derivative);
        return y;
    }

    /// As `eval`, without allocating. `y` may be `x`.
    void eval_into(Values x, Span<double> y, int derivative = 0) const {
        if (*this) detail::sized("y", y, {x.size(), dim()});
        detail::check(shinai_curve_eval(handle(), x.size(), x.data(), derivative, y.data()));
    }

    /// The standard error of a derivative, which holds for each coordinate.
    double uncertainty(double x, int derivative = 0) const {
        double error = 0;
        detail::check(shinai_curve_uncertainty(handle(), 1, &x, derivative, &error));
        return error;
    }

    std::vector<double> uncertainty(Values x, int derivative = 0) const {
        std::vector<double> errors(x.size());
        detail::check(shinai_curve_uncertainty(handle(), x.size(), x.data(), derivative, errors.data()));
        return errors;
    }

    /// The integral of a curve of one coordinate.
    double integral(double from, double to) const {
        require_scalar("the curve has several coordinates: use integrals");
        return integrals(from, to)[0];
    }

    std::vector<double> integrals(double from, double to) const {
        std::vector<double> sums(dim());
        detail::check(shinai_curve_integral(handle(), from, to, sums.data()));
        return sums;
    }

    std::vector<double> roots(double level = 0, std::size_t coordinate = 0) const {
        return detail::list(1, shinai_curve_roots, handle(), coordinate, level);
    }

    /// The x at which a monotone coordinate is `y`.
    double inverse(double y, std::size_t coordinate = 0) const {
        double x = 0;
        detail::check(shinai_curve_inverse(handle(), coordinate, 1, &y, &x));
        return x;
    }

    std::vector<double> inverse(Values y, std::size_t coordinate = 0) const {
        std::vector<double> x(y.size());
        detail::check(shinai_curve_inverse(handle(), coordinate, y.size(), y.data(), x.data()));
        return x;
    }

    std::vector<Extremum> extrema(std::size_t coordinate = 0) const {
        std::size_t n = 0;
        detail::check(shinai_curve_extrema(handle(), coordinate, 0, nullptr, nullptr, nullptr, &n));
        std::vector<double> x(n), y(n);
        std::vector<std::int32_t> kinds(n);
        detail::check(shinai_curve_extrema(handle(), coordinate, n, x.data(), y.data(), kinds.data(), nullptr));
        std::vector<Extremum> found(n);
        for (std::size_t i = 0; i < n; ++i) found[i] = {x[i], y[i], kinds[i] == SHINAI_MAXIMUM};
        return found;
    }

    std::vector<double> knots() const { return detail::list(1, shinai_curve_knots, handle()); }
    std::vector<double> knot_vector() const { return detail::list(1, shinai_curve_knot_vector, handle()); }
    std::vector<double> coefficients() const { return detail::list(dim(), shinai_curve_coefficients, handle()); }
    std::vector<double> weights() const { return detail::list(1, shinai_curve_weights, handle()); }
    std::vector<double> parameters() const { return detail::list(1, shinai_curve_parameters, handle()); }
    std::vector<double> tensions() const { return detail::list(1, shinai_curve_tensions, handle()); }
    std::vector<double> smoothed_values() const { return detail::list(dim(), shinai_curve_smoothed_values, handle()); }
    std::vector<double> standard_errors() const { return detail::list(1, shinai_curve_standard_errors, handle()); }
    std::vector<double> robust_weights() const { return detail::list(1, shinai_curve_robust_weights, handle()); }
    Pieces power_form() const { return pieces(shinai_curve_power_form); }
    Pieces bezier() const { return pieces(shinai_curve_bezier); }

    DistinctKnots distinct_knots() const {
        std::size_t n = 0;
        detail::check(shinai_curve_distinct_knots(handle(), 0, nullptr, nullptr, &n));
        DistinctKnots found{std::vector<double>(n), std::vector<std::int32_t>(n)};
        detail::check(shinai_curve_distinct_knots(handle(), n, found.knots.data(), found.multiplicities.data(), &n));
        return found;
    }

    KernelCurve kernel_form() const {
        shinai_kernel_form form{};
        form.size = sizeof form;
        detail::check(shinai_curve_kernel_form(handle(), &form, 0, nullptr, nullptr, 0, nullptr, nullptr));
        KernelCurve found{KernelPoles(form, form.pole_count), KernelAxis(form)};
        detail::check(shinai_curve_kernel_form(handle(), &form, form.pole_count, found.poles.data(), found.weights.data(),
                                               form.knot_count, found.knots.data(), found.multiplicities.data()));
        return found;
    }

    Steps steps() const {
        std::size_t n = 0;
        detail::check(shinai_curve_steps(handle(), 0, nullptr, nullptr, nullptr, nullptr, &n));
        const std::vector<double> column(n);
        Steps found{column, column, column, column};
        detail::check(shinai_curve_steps(handle(), n, found.knots.data(), found.residual_sums.data(),
                                         found.variances.data(), found.aics.data(), &n));
        return found;
    }

    Curve copy(Extrapolation rule) const { return derive(shinai_curve_copy, static_cast<std::int32_t>(rule)); }
    Curve derivative(int order = 1) const { return derive(shinai_curve_derivative, order); }
    Curve antiderivative() const { return derive(shinai_curve_antiderivative); }
    Curve insert_knots(Values more) const { return derive(shinai_curve_insert_knots, more.size(), more.data()); }
    Curve remove_knots(double tolerance) const { return derive(shinai_curve_remove_knots, tolerance); }
    Curve elevate(int new_degree) const { return derive(shinai_curve_elevate, new_degree); }
    Curve trim(double from, double to) const { return derive(shinai_curve_trim, from, to); }
    Curve reverse() const { return derive(shinai_curve_reverse); }

    Curve to_bspline(double tolerance, const ConversionOptions &options = {}) const {
        detail::Arguments given;
        const shinai_conversion_options raw = detail::lower(options, given);
        return derive(shinai_curve_to_bspline, tolerance, &raw);
    }

    std::pair<Curve, Curve> split(double x) const {
        Raw *before = nullptr, *after = nullptr;
        detail::check(shinai_curve_split(handle(), x, &before, &after));
        std::unique_ptr<Raw, void (*)(Raw *)> pending(after, shinai_curve_free);
        Curve first(before);
        return {std::move(first), Curve(pending.release())};
    }

    double length(double from, double to) const {
        double measured = 0;
        detail::check(shinai_curve_length(handle(), from, to, &measured));
        return measured;
    }

    double length() const {
        const std::array<double, 2> ends = domain();
        return length(ends[0], ends[1]);
    }

    Vertices even_lengths(std::size_t m) const {
        Vertices found = vertices(m);
        detail::check(shinai_curve_even_lengths(handle(), m, found.x.data(), found.y.data()));
        return found;
    }

    /// Each of `points` has `dim` coordinates, or 2 for a graph. They may be in a plain array.
    Closest closest(Points points) const {
        const std::size_t width = dim() < 2 ? 2 : dim();
        if (points.dim() != 1 && points.dim() != width) detail::refuse_size("a point", points.dim(), "", width);
        const std::size_t m = detail::count_of("points", points.values().size(), width);
        Closest found{std::vector<double>(m), std::vector<double>(m)};
        detail::check(shinai_curve_closest(handle(), m, points.values().data(), found.x.data(), found.distances.data()));
        return found;
    }

    std::vector<double> curvature(Values x) const {
        std::vector<double> curvatures(x.size());
        detail::check(shinai_curve_curvature(handle(), x.size(), x.data(), curvatures.data()));
        return curvatures;
    }

    Vertices polyline(double tolerance) const {
        std::size_t n = 0;
        detail::check(shinai_curve_polyline(handle(), tolerance, 0, nullptr, nullptr, &n));
        Vertices found = vertices(n);
        detail::check(shinai_curve_polyline(handle(), tolerance, n, found.x.data(), found.y.data(), &n));
        return found;
    }

private:
    template <class Function, class... Rest>
    Curve derive(Function function, Rest... rest) const {
        return detail::make<Curve>(function, handle(), rest...);
    }

    void require_scalar(const char *message) const {
        if (dim() > 1) throw Error(SHINAI_ERROR_BAD_SIZE, message);
    }

    Vertices vertices(std::size_t n) const {
        return {std::vector<double>(n), std::vector<double>(detail::product({n, dim()}))};
    }

    Pieces pieces(decltype(&shinai_curve_bezier) list) const {
        std::size_t n = 0;
        detail::check(list(handle(), 0, nullptr, nullptr, &n));
        const std::size_t order = static_cast<std::size_t>(degree() + 1);
        Pieces found{std::vector<double>(n + 1), std::vector<double>(n * order * dim())};
        detail::check(list(handle(), n, found.breaks.data(), found.terms.data(), &n));
        return found;
    }
};

namespace detail {
inline std::vector<const shinai_curve *> handles(Span<const Curve> curves) {
    std::vector<const shinai_curve *> all;
    for (const Curve &curve : curves) all.push_back(curve.handle());
    return all;
}
} // namespace detail

/// The fits that insertion made on its way, with the axis of each knot.
struct SurfaceSteps : Steps {
    std::vector<Axis> axes;
};

struct SurfaceClosest {
    std::vector<double> x, y, distances;
};

/// At place i, the greater curvature is `principal[2*i]`, along `directions[i*3 + d]`; the lesser follows it.
struct Curvatures {
    std::vector<double> principal, directions;
};

/// Pole (a, b) is number `a*y.pole_count + b`.
struct KernelSurface : KernelPoles {
    KernelAxis x, y;
};

/// A surface, shared as a Curve is. A member `name` is `shinai_surface_name` in shinai.h.
class Surface : public detail::Owner<shinai_surface, shinai_surface_free> {
public:
    using Raw = shinai_surface;
    using Owner::Owner;

    std::size_t dim() const noexcept { return shinai_surface_dim(handle()); }
    int degree(Axis axis) const noexcept { return shinai_surface_degree(handle(), code(axis)); }
    std::size_t basis_count(Axis axis) const noexcept { return shinai_surface_basis_count(handle(), code(axis)); }
    std::size_t coefficient_count() const noexcept { return shinai_surface_coefficient_count(handle()); }
    std::size_t parameter_count() const noexcept { return shinai_surface_parameter_count(handle()); }
    bool is_curved() const noexcept { return shinai_surface_is_curved(handle()) != 0; }
    bool is_rational() const noexcept { return shinai_surface_is_rational(handle()) != 0; }
    Extrapolation extrapolation(Axis axis) const noexcept {
        return static_cast<Extrapolation>(shinai_surface_extrapolation(handle(), code(axis)));
    }

    /// The start and the end of x, then those of y.
    std::array<double, 4> domain() const {
        std::array<double, 4> ends{};
        detail::check(shinai_surface_domain(handle(), ends.data()));
        return ends;
    }

    /// Bytes for a file or a message, which `surface_load` reads.
    std::vector<unsigned char> save() const { return detail::saved(shinai_surface_save, handle()); }

    Report report() const {
        Report found{};
        found.size = sizeof found;
        detail::check(shinai_surface_report(handle(), &found));
        return found;
    }

    /// The first coordinate, or NaN where `eval` would throw. It is the quickest call for one point.
    double value(double x, double y) const noexcept { return shinai_surface_value(handle(), x, y); }

    /// `out` has room for at least the derivatives up to `order`.
    void value_and_derivatives(double x, double y, int order, Span<double> out) const {
        shinai_status status = SHINAI_OK;
        shinai_surface_value_and_derivatives_into(handle(), x, y, order, out.size(), out.data(), &status);
        detail::check(status);
    }

    /// The value of a surface of one coordinate.
    double operator()(double x, double y, int dx = 0, int dy = 0) const {
        require_scalar("the surface has several coordinates: use point");
        double z = 0;
        detail::check(shinai_surface_eval(handle(), 1, &x, &y, dx, dy, &z));
        return z;
    }

    std::vector<double> point(double x, double y, int dx = 0, int dy = 0) const { return eval({x}, {y}, dx, dy); }

    /// `z[i*dim + d]`, at `(x[i], y[i])`.
    std::vector<double> eval(Values x, Values y, int dx = 0, int dy = 0) const {
        std::vector<double> z(detail::product({x.size(), dim()}));
        eval_into(x, y, z, dx, dy);
        return z;
    }

    void eval_into(Values x, Values y, Span<double> z, int dx = 0, int dy = 0) const {
        detail::sized("y", y, {x.size()});
        if (*this) detail::sized("z", z, {x.size(), dim()});
        detail::check(shinai_surface_eval(handle(), x.size(), x.data(), y.data(), dx, dy, z.data()));
    }

    /// `z[(i*y.size() + j)*dim + d]`, at `(x[i], y[j])`.
    std::vector<double> eval_grid(Values x, Values y, int dx = 0, int dy = 0) const {
        std::vector<double> z(detail::product({x.size(), y.size(), dim()}));
        eval_grid_into(x, y, z, dx, dy);
        return z;
    }

    void eval_grid_into(Values x, Values y, Span<double> z, int dx = 0, int dy = 0) const {
        if (*this) detail::sized("z", z, {x.size(), y.size(), dim()});
        detail::check(shinai_surface_eval_grid(handle(), x.size(), x.data(), y.size(), y.data(), dx, dy, z.data()));
    }

    /// The integral of a surface of one coordinate.
    double integral(double x_from, double x_to, double y_from, double y_to) const {
        require_scalar("the surface has several coordinates: use integrals");
        return integrals(x_from, x_to, y_from, y_to)[0];
    }

    std::vector<double> integrals(double x_from, double x_to, double y_from, double y_to) const {
        std::vector<double> sums(dim());
        detail::check(shinai_surface_integral(handle(), x_from, x_to, y_from, y_to, sums.data()));
        return sums;
    }

    std::vector<double> knots(Axis axis) const { return detail::list(1, shinai_surface_knots, handle(), code(axis)); }
    std::vector<double> knot_vector(Axis axis) const {
        return detail::list(1, shinai_surface_knot_vector, handle(), code(axis));
    }
    std::vector<double> coefficients() const { return detail::list(dim(), shinai_surface_coefficients, handle()); }
    std::vector<double> weights() const { return detail::list(1, shinai_surface_weights, handle()); }

    KernelSurface kernel_form() const {
        shinai_kernel_form x{};
        x.size = sizeof x;
        shinai_kernel_form y = x;
        detail::check(shinai_surface_kernel_form(handle(), &x, &y, 0, nullptr, nullptr, 0, nullptr, nullptr, nullptr, nullptr));
        KernelSurface found{KernelPoles(x, x.pole_count * y.pole_count), KernelAxis(x), KernelAxis(y)};
        detail::check(shinai_surface_kernel_form(handle(), &x, &y, found.weights.size(), found.poles.data(),
                                                 found.weights.data(), x.knot_count + y.knot_count, found.x.knots.data(),
                                                 found.x.multiplicities.data(), found.y.knots.data(),
                                                 found.y.multiplicities.data()));
        return found;
    }

    SurfaceSteps steps() const {
        std::size_t n = 0;
        detail::check(shinai_surface_steps(handle(), 0, nullptr, nullptr, nullptr, nullptr, nullptr, &n));
        const std::vector<double> column(n);
        std::vector<std::int32_t> codes(n);
        SurfaceSteps found{{column, column, column, column}, {}};
        detail::check(shinai_surface_steps(handle(), n, codes.data(), found.knots.data(), found.residual_sums.data(),
                                           found.variances.data(), found.aics.data(), &n));
        for (std::int32_t axis : codes) found.axes.push_back(static_cast<Axis>(axis));
        return found;
    }

    /// Empty if the axis has no lines.
    Curve knot_lines(Axis axis) const { return detail::make<Curve>(shinai_surface_knot_lines, handle(), code(axis)); }

    Curve section(Axis axis, double at) const {
        return detail::make<Curve>(shinai_surface_section, handle(), code(axis), at);
    }

    Surface copy(Extrapolation x_rule, Extrapolation y_rule) const {
        return detail::make<Surface>(shinai_surface_copy, handle(), static_cast<std::int32_t>(x_rule),
                                     static_cast<std::int32_t>(y_rule));
    }

    Surface insert_knots(Axis axis, Values more) const {
        return detail::make<Surface>(shinai_surface_insert_knots, handle(), code(axis), more.size(), more.data());
    }

    Surface remove_knots(double tolerance) const {
        return detail::make<Surface>(shinai_surface_remove_knots, handle(), tolerance);
    }

    Surface trim(double x_from, double x_to, double y_from, double y_to) const {
        return detail::make<Surface>(shinai_surface_trim, handle(), x_from, x_to, y_from, y_to);
    }

    std::pair<Surface, Surface> split(Axis axis, double at) const {
        Raw *before = nullptr, *after = nullptr;
        detail::check(shinai_surface_split(handle(), code(axis), at, &before, &after));
        std::unique_ptr<Raw, void (*)(Raw *)> pending(after, shinai_surface_free);
        Surface first(before);
        return {std::move(first), Surface(pending.release())};
    }

    /// Each of `points` has `dim` coordinates, or 3 for a graph. They may be in a plain array.
    SurfaceClosest closest(Points points) const {
        const std::size_t width = dim() < 2 ? 3 : dim();
        if (points.dim() != 1 && points.dim() != width) detail::refuse_size("a point", points.dim(), "", width);
        const std::vector<double> column(detail::count_of("points", points.values().size(), width));
        SurfaceClosest found{column, column, column};
        detail::check(shinai_surface_closest(handle(), column.size(), points.values().data(), found.x.data(),
                                             found.y.data(), found.distances.data()));
        return found;
    }

    /// `normals[i*3 + d]`, at `(x[i], y[i])`.
    std::vector<double> normals(Values x, Values y) const {
        std::vector<double> found(3 * x.size());
        detail::check(shinai_surface_normals(handle(), x.size(), x.data(), detail::sized("y", y, {x.size()}), found.data()));
        return found;
    }

    Curvatures curvatures(Values x, Values y) const {
        Curvatures found{std::vector<double>(2 * x.size()), std::vector<double>(3 * x.size())};
        detail::check(shinai_surface_curvatures(handle(), x.size(), x.data(), detail::sized("y", y, {x.size()}),
                                                found.principal.data(), found.directions.data()));
        return found;
    }

private:
    static std::int32_t code(Axis axis) noexcept { return static_cast<std::int32_t>(axis); }

    void require_scalar(const char *message) const {
        if (dim() > 1) throw Error(SHINAI_ERROR_BAD_SIZE, message);
    }
};

/// See `shinai_patch_options`. Zero or empty is the default.
struct PatchOptions {
    bool u_periodic{};
    bool v_periodic{};
    int v_degree{};
    std::size_t max_coefficients{};
    Curve u_start_edge{};
    Curve u_end_edge{};
    Curve v_start_edge{};
    Curve v_end_edge{};
    Surface u_start_neighbour{};
    Surface u_end_neighbour{};
    Surface v_start_neighbour{};
    Surface v_end_neighbour{};
    Progress progress{};
};

namespace detail {
inline shinai_patch_options lower(const PatchOptions &options, [[maybe_unused]] Arguments &given) {
    shinai_patch_options raw{};
    raw.size = sizeof raw;
    raw.u_periodic = options.u_periodic ? 1 : 0;
    raw.v_periodic = options.v_periodic ? 1 : 0;
    raw.v_degree = options.v_degree;
    raw.max_coefficients = options.max_coefficients;
    raw.u_start_edge = options.u_start_edge.handle();
    raw.u_end_edge = options.u_end_edge.handle();
    raw.v_start_edge = options.v_start_edge.handle();
    raw.v_end_edge = options.v_end_edge.handle();
    raw.u_start_neighbour = options.u_start_neighbour.handle();
    raw.u_end_neighbour = options.u_end_neighbour.handle();
    raw.v_start_neighbour = options.v_start_neighbour.handle();
    raw.v_end_neighbour = options.v_end_neighbour.handle();
    raw.progress = given.relay(options.progress);
    raw.progress_context = &given;
    return raw;
}
} // namespace detail

/// See `shinai_table_options`. Each vector has an entry for each axis, or is empty for the default.
struct TableOptions {
    bool first_axis_fastest{};
    std::vector<std::int32_t> degrees{};
    std::vector<Extrapolation> extrapolations{};
    std::vector<double> periods{};
    std::vector<End> start_types{}, end_types{};
    /// An axis whose end takes no derivatives has an empty vector.
    std::vector<std::vector<double>> start_derivatives{}, end_derivatives{};
};

/// The sites of each axis of a grid: `{x, y, z}`.
using Axes = std::vector<Values>;

namespace detail {

/// Axes as C takes them.
struct Grid {
    std::vector<std::size_t> counts;
    std::vector<const double *> sites;
    std::size_t cells = 1;

    explicit Grid(const Axes &axes) {
        for (Values axis : axes) {
            counts.push_back(axis.size());
            sites.push_back(axis.data());
            cells = product({cells, axis.size()});
        }
    }

    /// An option's entries, or zeros.
    template <class T>
    std::vector<std::int32_t> codes(const char *name, const std::vector<T> &given) const {
        sized(name, unless_empty(given), {counts.size()});
        std::vector<std::int32_t> all(counts.size());
        for (std::size_t a = 0; a < given.size(); ++a) all[a] = static_cast<std::int32_t>(given[a]);
        return all;
    }

    std::vector<const double *> faces(const char *name, const std::vector<std::vector<double>> &given,
                                      const std::vector<std::int32_t> &degrees, std::size_t dim) const {
        sized(name, unless_empty(given), {counts.size()});
        std::vector<const double *> all(counts.size());
        for (std::size_t a = 0; a < given.size(); ++a) {
            if (degrees[a] < 0 || counts[a] == 0) continue;
            const auto orders = static_cast<std::size_t>(degrees[a] / 2);
            all[a] = sized(name, unless_empty(given[a]), {orders, cells / counts[a], dim});
        }
        return all;
    }
};

} // namespace detail

/// A table, shared as a Curve is. A member `name` is `shinai_table_name` in shinai.h.
class Table : public detail::Owner<shinai_table, shinai_table_free> {
public:
    using Raw = shinai_table;
    using Owner::Owner;
    /// The order of a derivative along each axis; `{}` for the value.
    using Orders = Span<const int>;

    std::size_t rank() const noexcept { return shinai_table_rank(handle()); }
    std::size_t dim() const noexcept { return shinai_table_dim(handle()); }
    int degree(std::size_t axis) const noexcept { return shinai_table_degree(handle(), axis); }
    std::size_t basis_count(std::size_t axis) const noexcept { return shinai_table_basis_count(handle(), axis); }
    Extrapolation extrapolation(std::size_t axis) const noexcept {
        return static_cast<Extrapolation>(shinai_table_extrapolation(handle(), axis));
    }

    /// Bytes for a file or a message, which `table_load` reads.
    std::vector<unsigned char> save() const { return detail::saved(shinai_table_save, handle()); }

    /// The start and the end of each axis in turn.
    std::vector<double> domain() const {
        std::vector<double> ends(2 * rank());
        detail::check(shinai_table_domain(handle(), ends.data()));
        return ends;
    }

    /// The first coordinate, or NaN where `eval` would throw.
    double value(Values x) const noexcept { return shinai_table_value(handle(), x.size() == rank() ? x.data() : nullptr); }

    /// `out` has room for at least the derivatives up to `order`.
    void value_and_derivatives(Values x, int order, Span<double> out) const {
        shinai_status status = SHINAI_OK;
        shinai_table_value_and_derivatives_into(handle(), each("x", x), order, out.size(), out.data(), &status);
        detail::check(status);
    }

    /// `values[i*dim + d]`, at the points `x[i*rank + a]`.
    std::vector<double> eval(Values x, Orders derivatives = {}) const {
        std::vector<double> values(detail::product({detail::count_of("x", x.size(), rank()), dim()}));
        eval_into(x, values, derivatives);
        return values;
    }

    void eval_into(Values x, Span<double> values, Orders derivatives = {}) const {
        const std::size_t m = detail::count_of("x", x.size(), rank());
        if (*this) detail::sized("values", values, {m, dim()});
        detail::check(shinai_table_eval(handle(), m, x.data(), each("derivatives", derivatives), values.data()));
    }

    /// The last axis runs fastest.
    std::vector<double> eval_grid(const Axes &axes, Orders derivatives = {}) const {
        const detail::Grid grid(axes);
        std::vector<double> values(detail::product({grid.cells, dim()}));
        detail::check(shinai_table_eval_grid(handle(), each<const std::size_t>("axes", grid.counts), grid.sites.data(),
                                             each("derivatives", derivatives), values.data()));
        return values;
    }

    /// The integral of a table of one coordinate.
    double integral(Values from, Values to) const {
        if (dim() > 1) throw Error(SHINAI_ERROR_BAD_SIZE, "the table has several coordinates: use integrals");
        return integrals(from, to)[0];
    }

    std::vector<double> integrals(Values from, Values to) const {
        std::vector<double> sums(dim());
        detail::check(shinai_table_integral(handle(), each("from", from), each("to", to), sums.data()));
        return sums;
    }

    Table section(std::size_t axis, double at) const { return detail::make<Table>(shinai_table_section, handle(), axis, at); }

    std::vector<double> knots(std::size_t axis) const { return detail::list(1, shinai_table_knots, handle(), axis); }
    std::vector<double> knot_vector(std::size_t axis) const { return detail::list(1, shinai_table_knot_vector, handle(), axis); }
    std::vector<double> coefficients() const { return detail::list(dim(), shinai_table_coefficients, handle()); }

private:
    /// An array that has an entry for each axis.
    template <class T>
    T *each(const char *name, Span<T> array) const {
        return *this ? detail::sized(name, array, {rank()}) : nullptr;
    }
};

inline Table table_interpolate(const Axes &axes, Points values, int degree = 3, const TableOptions &options = {}) {
    const detail::Grid grid(axes);
    detail::sized("values", values.values(), {grid.cells, values.dim() > 0 ? values.dim() : 1});
    auto degrees = grid.codes("degrees", options.degrees);
    for (std::int32_t &own : degrees) own = own == 0 ? degree : own;
    const auto rules = grid.codes("extrapolations", options.extrapolations);
    const auto starts = grid.codes("start_types", options.start_types), ends = grid.codes("end_types", options.end_types);
    shinai_table_options raw{};
    raw.size = sizeof raw;
    raw.dim = values.dim() > 0 ? values.dim() : 1;
    const auto start_faces = grid.faces("start_derivatives", options.start_derivatives, degrees, raw.dim);
    const auto end_faces = grid.faces("end_derivatives", options.end_derivatives, degrees, raw.dim);
    raw.first_axis_fastest = options.first_axis_fastest;
    raw.degrees = degrees.data();
    raw.extrapolations = rules.data();
    raw.periods = detail::sized("periods", detail::unless_empty(options.periods), {axes.size()});
    raw.start_types = starts.data();
    raw.end_types = ends.data();
    raw.start_derivatives = start_faces.data();
    raw.end_derivatives = end_faces.data();
    return detail::make<Table>(shinai_table_interpolate, axes.size(), grid.counts.data(), grid.sites.data(),
                               values.values().data(), degree, &raw);
}

namespace detail {

/// The number of B-splines on a knot vector; 0, which the library refuses, if it is too short.
inline std::size_t basis_count(Values knot_vector, int degree) noexcept {
    const std::size_t order = static_cast<std::size_t>(degree) + 1;
    return degree >= 0 && knot_vector.size() > order ? knot_vector.size() - order : 0;
}

} // namespace detail

inline Curve curve_from_bspline(Values knot_vector, Points coefficients, int degree,
                                Extrapolation rule = Extrapolation::Default) {
    const std::size_t n = detail::basis_count(knot_vector, degree), dim = coefficients.dim();
    if (n > 0) detail::sized("coefficients", coefficients.values(), {n, dim});
    return detail::make<Curve>(shinai_curve_from_bspline, n, dim, knot_vector.data(), coefficients.values().data(),
                               degree, static_cast<std::int32_t>(rule));
}

inline Curve curve_from_nurbs(Values knot_vector, Points coefficients, Values weights, int degree,
                              Extrapolation rule = Extrapolation::Default) {
    const std::size_t n = detail::basis_count(knot_vector, degree), dim = coefficients.dim();
    if (n > 0) detail::sized("coefficients", coefficients.values(), {n, dim});
    if (n > 0) detail::sized("weights", weights, {n});
    return detail::make<Curve>(shinai_curve_from_nurbs, n, dim, knot_vector.data(), coefficients.values().data(),
                               weights.data(), degree, static_cast<std::int32_t>(rule));
}

inline Curve curve_from_power_form(Values breaks, Points coefficients, int degree,
                                   Extrapolation rule = Extrapolation::Default) {
    const std::size_t n = breaks.size() == 0 ? 0 : breaks.size() - 1, dim = coefficients.dim();
    const std::size_t order = static_cast<std::size_t>(degree) + 1;
    if (degree >= 0) detail::sized("coefficients", coefficients.values(), {n, order, dim});
    return detail::make<Curve>(shinai_curve_from_power_form, n, dim, breaks.data(), coefficients.values().data(),
                               degree, static_cast<std::int32_t>(rule));
}

inline Surface surface_from_bspline(Values x_knot_vector, Values y_knot_vector, Points coefficients, int x_degree,
                                    int y_degree, Extrapolation x_rule = Extrapolation::Default,
                                    Extrapolation y_rule = Extrapolation::Default) {
    const std::size_t nx = detail::basis_count(x_knot_vector, x_degree);
    const std::size_t ny = detail::basis_count(y_knot_vector, y_degree), dim = coefficients.dim();
    if (nx > 0 && ny > 0) detail::sized("coefficients", coefficients.values(), {nx, ny, dim});
    return detail::make<Surface>(shinai_surface_from_bspline, nx, ny, dim, x_knot_vector.data(), y_knot_vector.data(),
                                 coefficients.values().data(), x_degree, y_degree, static_cast<std::int32_t>(x_rule),
                                 static_cast<std::int32_t>(y_rule));
}

inline Surface surface_from_nurbs(Values x_knot_vector, Values y_knot_vector, Points coefficients, Values weights,
                                  int x_degree, int y_degree, Extrapolation x_rule = Extrapolation::Default,
                                  Extrapolation y_rule = Extrapolation::Default) {
    const std::size_t nx = detail::basis_count(x_knot_vector, x_degree);
    const std::size_t ny = detail::basis_count(y_knot_vector, y_degree), dim = coefficients.dim();
    if (nx > 0 && ny > 0) {
        detail::sized("coefficients", coefficients.values(), {nx, ny, dim});
        detail::sized("weights", weights, {nx, ny});
    }
    return detail::make<Surface>(shinai_surface_from_nurbs, nx, ny, dim, x_knot_vector.data(), y_knot_vector.data(),
                                 coefficients.values().data(), weights.data(), x_degree, y_degree,
                                 static_cast<std::int32_t>(x_rule), static_cast<std::int32_t>(y_rule));
}

/// An empty curve means no lines.
inline Surface surface_from_lines(Values domain, const Curve &x_lines, const Curve &y_lines, Points coefficients,
                                  int x_degree, int y_degree, Extrapolation x_rule = Extrapolation::Default,
                                  Extrapolation y_rule = Extrapolation::Default) {
    const std::size_t n = detail::count_of("coefficients", coefficients.values().size(), coefficients.dim());
    return detail::make<Surface>(shinai_surface_from_lines, n, coefficients.dim(), detail::sized("domain", domain, {4}),
                                 x_lines.handle(), y_lines.handle(), coefficients.values().data(), x_degree, y_degree,
                                 static_cast<std::int32_t>(x_rule), static_cast<std::int32_t>(y_rule));
}

/// At x[i], B-spline `first[i] + j` is `values[i*(degree + 1) + j]`.
struct Basis {
    std::vector<std::size_t> first;
    std::vector<double> values;
};

inline Basis basis_eval(Values knot_vector, int degree, Values x, int derivative = 0) {
    const std::size_t n = detail::basis_count(knot_vector, degree);
    const std::size_t order = n == 0 ? 0 : knot_vector.size() - n;
    Basis basis{std::vector<std::size_t>(x.size()), std::vector<double>(detail::product({x.size(), order}))};
    detail::check(shinai_basis_eval(n, knot_vector.data(), degree, x.size(), x.data(), derivative, basis.first.data(),
                                    basis.values.data()));
    return basis;
}

inline const char *version() noexcept { return shinai_version(); }
inline std::int32_t version_number() noexcept { return shinai_version_number(); }

inline Curve curve_load(Span<const unsigned char> bytes) {
    return detail::make<Curve>(shinai_curve_load, bytes.size(), bytes.data());
}

inline Surface surface_load(Span<const unsigned char> bytes) {
    return detail::make<Surface>(shinai_surface_load, bytes.size(), bytes.data());
}

inline Table table_load(Span<const unsigned char> bytes) {
    return detail::make<Table>(shinai_table_load, bytes.size(), bytes.data());
}

inline Curve interpolate(Values x, Points y, int degree = 3,
        const InterpolateOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_interpolate_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_interpolate, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        degree, &raw);
}

inline Curve interpolate_periodic(Values x, Points y, double period = 0, int degree = 3,
        const InterpolateOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_interpolate_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_interpolate_periodic, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        period, degree, &raw);
}

inline Curve interpolate_hermite(Values x, Points y, Span<const std::size_t> counts, int degree = 3,
        const InterpolateOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y, counts);
    const shinai_interpolate_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_interpolate_hermite, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        counts.data(), degree, &raw);
}

inline Curve interpolate_local(Values x, Points y, Slopes rule, const LocalOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_local_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_interpolate_local, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        static_cast<std::int32_t>(rule), &raw);
}

inline Curve smooth(Values x, Points y, double s, Values sigma = {},
        const SmoothOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_smooth_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_smooth, given.n, given.dim, detail::sized("x", x, {given.n}),
        detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), s, &raw);
}

inline Curve smooth_to_mean_deviation(Values x, Points y, double deviation, Values sigma = {},
        const SmoothOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_smooth_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_smooth_to_mean_deviation, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), deviation, &raw);
}

inline Curve smooth_to_tolerance(Values x, Points y, double tolerance, Values sigma = {},
        const SmoothOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_smooth_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_smooth_to_tolerance, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), tolerance, &raw);
}

inline Curve smooth_with_lambda(Values x, Points y, double lambda, Values sigma = {},
        const SmoothOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_smooth_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_smooth_with_lambda, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), lambda, &raw);
}

inline Curve smooth_with_p(Values x, Points y, double p, Values sigma = {},
        const SmoothOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_smooth_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_smooth_with_p, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), p, &raw);
}

inline Curve smooth_with_degrees_of_freedom(Values x, Points y, double degrees_of_freedom,
        Values sigma = {}, const SmoothOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_smooth_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_smooth_with_degrees_of_freedom, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degrees_of_freedom, &raw);
}

inline Curve smooth_auto(Values x, Points y, Values sigma = {}, const SmoothOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_smooth_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_smooth_auto, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), &raw);
}

inline Curve curve_approximate(std::size_t dim, const Callback &f, double start, double end,
        double tolerance, int degree = 3, const FitOptions &options = {}) {
    detail::Arguments given;
    given.dim = dim;
    const shinai_fit_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_curve_approximate, dim, given.relay(f), &given, start, end,
        degree, tolerance, &raw);
}

inline Curve curve_refit(const Curve &original, double tolerance, int degree = 3,
        const FitOptions &options = {}) {
    detail::Arguments given;
    given.dim = original.dim();
    const shinai_fit_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_curve_refit, original.handle(), degree, tolerance, &raw);
}

inline Curve fit(Values x, Points y, Values sigma = {}, int degree = 3,
        const FitOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_fit_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_fit, given.n, given.dim, detail::sized("x", x, {given.n}),
        detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, &raw);
}

inline Curve fit_to_tolerance(Values x, Points y, double tolerance, int degree = 3,
        const FitOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_fit_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_fit_to_tolerance, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        degree, tolerance, &raw);
}

inline Curve fit_free_knots(Values x, Points y, std::size_t knot_count, Values sigma = {},
        int degree = 3, const FitOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_fit_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_fit_free_knots, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, knot_count, &raw);
}

inline Curve fit_with_knots(Values x, Points y, Values knots, Values sigma = {}, int degree = 3,
        const FitOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_fit_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_fit_with_knots, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, knots.size(), knots.data(), &raw);
}

inline Curve fit_by_insertion(Values x, Points y, Values sigma = {}, int degree = 3,
        const FitOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_fit_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_fit_by_insertion, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, &raw);
}

inline Curve interpolate_tension(Values x, Points y, double tension,
        const TensionOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_tension_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_interpolate_tension, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        tension, &raw);
}

inline Curve interpolate_lspline(Values x, Points y, Span<const std::complex<double>> roots,
        const LsplineOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y, detail::unless_empty(options.counts));
    const shinai_lspline_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_interpolate_lspline, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::order_of(roots), reinterpret_cast<const double *>(roots.data()), &raw);
}

inline Curve interpolate_lspline_varying(Values x, Points y, int order,
        const Callback &coefficients, const VaryingOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y, detail::unless_empty(options.counts));
    const shinai_varying_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_interpolate_lspline_varying, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        order, given.relay(coefficients), &given, &raw);
}

inline Curve interpolate_trigonometric(Values x, Points y, int order, double frequency,
        const LsplineOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y, detail::unless_empty(options.counts));
    const shinai_lspline_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_interpolate_trigonometric, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        order, frequency, &raw);
}

inline Curve interpolate_nonlinear(Values x, Points y, const NonlinearOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    given.require_dim(1);
    const shinai_nonlinear_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_interpolate_nonlinear, given.n,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        &raw);
}

inline Curve interpolate_nonlinear_plane(Points y, const NonlinearPlaneOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    given.require_dim(2);
    const shinai_nonlinear_plane_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_interpolate_nonlinear_plane, given.n,
        detail::sized("y", y.values(), {given.dim, given.values}), &raw);
}

inline Surface surface_interpolate(Values x, Values y, Points z, int degree = 3,
        const SurfaceInterpolateOptions &options = {}) {
    detail::Arguments given;
    given.measure_grid(x, y, z);
    given.measure_orders(degree, options.y_degree);
    const shinai_surface_interpolate_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_interpolate, given.nx,
        detail::sized("x", x, {given.nx}), given.ny, detail::sized("y", y, {given.ny}),
        detail::sized("z", z.values(), {given.dim, given.nx, given.ny}), degree, &raw);
}

inline Surface surface_fit(Values x, Values y, Points z, double sigma, int degree = 3,
        const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_grid(x, y, z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit, given.nx, detail::sized("x", x, {given.nx}),
        given.ny, detail::sized("y", y, {given.ny}),
        detail::sized("z", z.values(), {given.dim, given.nx, given.ny}), sigma, degree, &raw);
}

inline Surface surface_fit_with_knots(Values x, Values y, Points z, double sigma, Values x_knots,
        Values y_knots, int degree = 3, const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_grid(x, y, z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_with_knots, given.nx,
        detail::sized("x", x, {given.nx}), given.ny, detail::sized("y", y, {given.ny}),
        detail::sized("z", z.values(), {given.dim, given.nx, given.ny}), sigma, degree,
        x_knots.size(), x_knots.data(), y_knots.size(), y_knots.data(), &raw);
}

inline Surface surface_fit_by_insertion(Values x, Values y, Points z, double sigma, int degree = 3,
        const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_grid(x, y, z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_by_insertion, given.nx,
        detail::sized("x", x, {given.nx}), given.ny, detail::sized("y", y, {given.ny}),
        detail::sized("z", z.values(), {given.dim, given.nx, given.ny}), sigma, degree, &raw);
}

inline Surface surface_fit_free_knots(Values x, Values y, Points z, double sigma,
        std::size_t x_knot_count, std::size_t y_knot_count, int degree = 3,
        const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_grid(x, y, z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_free_knots, given.nx,
        detail::sized("x", x, {given.nx}), given.ny, detail::sized("y", y, {given.ny}),
        detail::sized("z", z.values(), {given.dim, given.nx, given.ny}), sigma, degree,
        x_knot_count, y_knot_count, &raw);
}

inline Surface surface_fit_with_lines(Values x, Values y, Points z, double sigma,
        const Curve &x_lines, const Curve &y_lines, int degree = 3,
        const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_grid(x, y, z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_with_lines, given.nx,
        detail::sized("x", x, {given.nx}), given.ny, detail::sized("y", y, {given.ny}),
        detail::sized("z", z.values(), {given.dim, given.nx, given.ny}), sigma, degree,
        x_lines.handle(), y_lines.handle(), &raw);
}

inline Surface surface_fit_curved(Values x, Values y, Points z, double sigma, int degree = 3,
        const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_grid(x, y, z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_curved, given.nx,
        detail::sized("x", x, {given.nx}), given.ny, detail::sized("y", y, {given.ny}),
        detail::sized("z", z.values(), {given.dim, given.nx, given.ny}), sigma, degree, &raw);
}

inline Surface surface_fit_scattered(Values x, Values y, Points z, Values sigma = {},
        int degree = 3, const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_scattered(z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_scattered, given.n,
        detail::sized("x", x, {given.n}), detail::sized("y", y, {given.n}),
        detail::sized("z", z.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, &raw);
}

inline Surface surface_fit_scattered_with_knots(Values x, Values y, Points z, Values x_knots,
        Values y_knots, Values sigma = {}, int degree = 3, const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_scattered(z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_scattered_with_knots, given.n,
        detail::sized("x", x, {given.n}), detail::sized("y", y, {given.n}),
        detail::sized("z", z.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, x_knots.size(), x_knots.data(),
        y_knots.size(), y_knots.data(), &raw);
}

inline Surface surface_fit_scattered_by_insertion(Values x, Values y, Points z, Values sigma = {},
        int degree = 3, const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_scattered(z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_scattered_by_insertion, given.n,
        detail::sized("x", x, {given.n}), detail::sized("y", y, {given.n}),
        detail::sized("z", z.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, &raw);
}

inline Surface surface_fit_scattered_free_knots(Values x, Values y, Points z,
        std::size_t x_knot_count, std::size_t y_knot_count, Values sigma = {}, int degree = 3,
        const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_scattered(z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_scattered_free_knots, given.n,
        detail::sized("x", x, {given.n}), detail::sized("y", y, {given.n}),
        detail::sized("z", z.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, x_knot_count, y_knot_count, &raw);
}

inline Surface surface_fit_scattered_with_lines(Values x, Values y, Points z, const Curve &x_lines,
        const Curve &y_lines, Values sigma = {}, int degree = 3,
        const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_scattered(z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_scattered_with_lines, given.n,
        detail::sized("x", x, {given.n}), detail::sized("y", y, {given.n}),
        detail::sized("z", z.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, x_lines.handle(), y_lines.handle(), &raw);
}

inline Surface surface_fit_scattered_curved(Values x, Values y, Points z, Values sigma = {},
        int degree = 3, const SurfaceOptions &options = {}) {
    detail::Arguments given;
    given.measure_scattered(z);
    const shinai_surface_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_scattered_curved, given.n,
        detail::sized("x", x, {given.n}), detail::sized("y", y, {given.n}),
        detail::sized("z", z.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, &raw);
}

inline Surface surface_fit_scattered_dierckx(Values x, Values y, Points z, double s,
        Values sigma = {}, int degree = 3, const ScatteredDierckxOptions &options = {}) {
    detail::Arguments given;
    given.measure_scattered(z);
    given.require_dim(1);
    const shinai_scattered_dierckx_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_scattered_dierckx, given.n,
        detail::sized("x", x, {given.n}), detail::sized("y", y, {given.n}),
        detail::sized("z", z.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, s, &raw);
}

inline Surface surface_fit_sphere(Values x, Values y, Points z, double s, Values sigma = {},
        const SphereOptions &options = {}) {
    detail::Arguments given;
    given.measure_scattered(z);
    given.require_dim(1);
    const shinai_sphere_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_sphere, given.n, detail::sized("x", x, {given.n}),
        detail::sized("y", y, {given.n}), detail::sized("z", z.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), s, &raw);
}

inline Surface surface_loft(Span<const Curve> sections, double tolerance, int degree = 3,
        const PatchOptions &options = {}) {
    detail::Arguments given;
    given.n = sections.size();
    const shinai_patch_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_loft, given.n, detail::handles(sections).data(),
        degree, tolerance, &raw);
}

inline Surface surface_fit_to_tolerance(std::size_t nu, std::size_t nv, Points points,
        double tolerance, int degree = 3, const PatchOptions &options = {}) {
    detail::Arguments given;
    given.measure_space_grid(nu, nv, points);
    given.require_dim(3);
    const shinai_patch_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_to_tolerance, given.nu, given.nv,
        detail::sized("points", points.values(), {given.dim, given.nu, given.nv}), degree,
        tolerance, &raw);
}

inline Surface surface_fit_cloud(Points points, double tolerance, int degree = 3,
        const PatchOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(points);
    given.require_dim(3);
    const shinai_patch_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_cloud, given.n,
        detail::sized("points", points.values(), {given.dim, given.values}), degree, tolerance,
        &raw);
}

inline Curve fit_dierckx(Values x, Points y, double s, Values sigma = {}, int degree = 3,
        const DierckxOptions &options = {}) {
    detail::Arguments given;
    given.measure_points(y);
    const shinai_dierckx_options raw = detail::lower(options, given);
    return given.make<Curve>(shinai_fit_dierckx, given.n, given.dim,
        detail::sized("x", x, {given.n}), detail::sized("y", y.values(), {given.dim, given.values}),
        detail::sized("sigma", sigma, {given.n}), degree, s, &raw);
}

inline Surface surface_fit_dierckx(Values x, Values y, Points z, double sigma, double s,
        int degree = 3, const SurfaceDierckxOptions &options = {}) {
    detail::Arguments given;
    given.measure_grid(x, y, z);
    given.require_dim(1);
    const shinai_surface_dierckx_options raw = detail::lower(options, given);
    return given.make<Surface>(shinai_surface_fit_dierckx, given.nx,
        detail::sized("x", x, {given.nx}), given.ny, detail::sized("y", y, {given.ny}),
        detail::sized("z", z.values(), {given.dim, given.nx, given.ny}), sigma, degree, s, &raw);
}

} // namespace shinai

#endif // SHINAI_HPP
