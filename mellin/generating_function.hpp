// Generating functions of nested sums as iterated integrals (sections 7.1 and 7.2 of the paper).
//
// Each h(n) S(n) satisfies a first-order recurrence whose right-hand side has a shorter word. If the quotient of h has
// degree one, that is a first-order differential equation for the generating function. A rational factor acts as an
// operator in x d/dx.
#pragma once

#include "holonomic/function.hpp"
#include "recurrence/recurrence.hpp"

namespace holomel {

/// The function x -> value(scale * x). The scale moves every singularity but 0 out of the unit disc.
struct ScaledFunction {
  Function value;
  Rational scale = 1;
};

/// The sum of a(n) x^n over n >= first. Throws BadInput if a term does not exist, and NotIterated.
ScaledFunction generating_function(const ClosedForm& a, long first);

/// The same for the solution of a recurrence that is not in nested sums, through its differential equation.
Function generating_function(const Recurrence& recurrence, long first);

/// If a has a term like 1/(2n)!, whose generating function needs the root of x: the sequence with a(n) at 2n and zeros
/// between, for n >= first.
std::optional<ClosedForm> spread(const ClosedForm& a, long first);

/// The sum of a(n) over n >= first. Throws BadInput if it diverges.
Constant infinite_sum(const ClosedForm& a, long first);

}  // namespace holomel
