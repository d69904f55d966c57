// Other conventions for the Mellin transform, as rewritings of trees in x and n. Not installed.
#pragma once

#include "holomel/translation.hpp"
#include "notation/syntax.hpp"

namespace holomel {

/// The integrand whose moments against x^n are those that the conventions mean by f.
Tree standard_integrand(const Tree& f, long shift, bool plus);

/// The tree with each M(f, a) of the conventions as one that means x^a.
Tree standard_moments(const Tree& tree, const Conventions& conventions);

/// The inverse, for results.
Tree users_moments(const Tree& tree, const Conventions& conventions);

}  // namespace holomel
