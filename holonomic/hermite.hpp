// Hermite reduction for hyperexponential functions (Bostan, Chen, Chyzak, Li, Xin 2013):
// r h = (g h)' + a combination of letters, which is zero exactly if r h has a hyperexponential antiderivative.
#pragma once

#include "holonomic/function.hpp"

namespace holomel {

struct HermiteReduction {
  RationalFunction exact;  ///< g
  Span<Letter, Number> remainder;
};

HermiteReduction hermite_reduce(const RationalFunction& r, const Hyperexponential& h);

}  // namespace holomel
