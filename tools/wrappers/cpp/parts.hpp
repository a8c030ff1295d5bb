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
