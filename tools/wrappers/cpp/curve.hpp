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
