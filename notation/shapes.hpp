// The number and the shape of the arguments of the notation's functions.
#pragma once

#include "notation/syntax.hpp"

namespace holomel {

/// Throws BadInput unless `part` is an expression, or an equation of two, in which every function of the notation
/// has the arguments that it needs.
void check_shapes(const Tree& part);

}  // namespace holomel
