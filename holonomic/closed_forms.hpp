// The periods that have a closed form in classical constants.
#pragma once

#include "holonomic/function.hpp"

namespace holomel {

/// The period along the path, for the kinds of Lyndon words whose value is known. In a Lyndon word the label 0 is the
/// least letter and the label 1 the greatest.
std::optional<Constant> closed_form(const Word& lyndon);

}  // namespace holomel
