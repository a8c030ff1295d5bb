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
