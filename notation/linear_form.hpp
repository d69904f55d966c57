// An equation that is linear in an unknown function, taken apart.
#pragma once

#include "notation/syntax.hpp"

namespace holomel {

/// The sum of coefficient * call over the terms equals `right`.
struct LinearForm {
  struct Term {
    Tree call;
    Tree coefficient;
  };
  std::string unknown;
  std::vector<Term> terms;
  Tree right;
};

/// A part without `=` stands for part = 0. Throws BadInput if it has no unknown, or two, and Unsupported if it is not
/// linear.
LinearForm linear_form(const Tree& part);

/// Whether the tree calls a function that the notation does not know.
bool has_unknown(const Tree& tree);

}  // namespace holomel
