// Infinite sums.
#include "notation/interpret_calls.hpp"

namespace holomel {

Constant infinite_sum(const Tree&, long, const Bindings&) { throw Unsupported("an infinite sum"); }

Function power_series(const Tree&, const FunctionScope&) { throw OutsideNormalForm("an infinite sum"); }

}  // namespace holomel
