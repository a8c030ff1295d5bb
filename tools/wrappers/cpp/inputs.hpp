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
