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
