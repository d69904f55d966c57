#include "holonomic/numerics.hpp"

namespace holomel {

Ball period_value(const Word&, int, long) { throw Unsupported("the numerical value of an iterated integral"); }

}  // namespace holomel
