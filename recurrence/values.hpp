// The exact terms of a sequence in normal form, from partial sums that all its words share.
#pragma once

#include "recurrence/interlacing.hpp"

namespace holomel {

/// The terms from `first` >= 0 to `last`. Throws BadInput at a pole.
std::vector<Constant> values(const Sequence& a, long first, long last);
std::vector<Constant> values(const Interlacing& a, long first, long last);

inline Constant value(const Interlacing& a, long n) { return values(a, n, n)[0]; }

}  // namespace holomel
