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
