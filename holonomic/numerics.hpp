// Numerical values of iterated integrals.
#pragma once

#include "holonomic/function.hpp"

namespace holomel {

/// The period of a word along the path on the given side (+1 or -1), as a ball of about the given precision.
Ball period_value(const Word& word, int side, long precision);

}  // namespace holomel
