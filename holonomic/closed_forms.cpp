#include "holonomic/closed_forms.hpp"

#include "holonomic/euler_sums.hpp"

namespace holomel {

std::optional<Constant> closed_form(const Word& lyndon) { return euler_sum(lyndon); }

}  // namespace holomel
