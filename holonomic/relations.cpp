#include "holonomic/relations.hpp"

#include "algebra/radicals.hpp"
#include "holonomic/period.hpp"

namespace holomel {

Constant reduced(const Constant& constant) { return with_normal_radicals(linearized(constant)); }

Constant shortened(const Constant& constant) { return reduced(constant); }

}  // namespace holomel
