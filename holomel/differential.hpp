// What solve() and solve_all() do with a differential equation. Not installed.
#pragma once

#include "holomel/results.hpp"

namespace holomel {

/// An equation and its initial values. Throws NoClosedForm with a proof.
Formula solve_differential(const std::vector<Tree>& parts);

Solutions solve_all_differential(const Tree& equation);

}  // namespace holomel
