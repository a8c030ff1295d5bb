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
