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

// include inputs.hpp

// include errors.hpp

// include arguments.hpp

// generate options

// include curve.hpp

// include surface.hpp

// generate options-with-splines

// include table.hpp

// include parts.hpp

// generate methods

} // namespace shinai

#endif // SHINAI_HPP
