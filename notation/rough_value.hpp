// Rough values of elementary expressions, for decisions about how to read or write them.
#pragma once

#include <complex>
#include <map>
#include <string>

#include "notation/syntax.hpp"

namespace holomel {

using RoughValue = std::complex<long double>;

/// NaN where the tree has a name without a value, or a function that is not elementary.
RoughValue rough_value(const Tree& tree, const std::map<std::string, RoughValue>& values = {});

}  // namespace holomel
