// Fitting a linear combination of sequences to given terms.
#pragma once

#include "recurrence/interlacing.hpp"

namespace holomel {

struct Fit {
  std::vector<Constant> coefficients;
  std::vector<Constant> conditions;  ///< the combination matches all terms exactly if these vanish
  bool unique = true;                ///< whether the terms tell the sequences apart
};

/// For sequences without constants, and the terms from `first` on.
Fit fit(const std::vector<Interlacing>& basis, long first, const std::vector<Constant>& terms);

}  // namespace holomel
